//! How large things look in a drawing, and which of them hide the new edge.

use crate::Size;
use crate::draw::median;
use crate::geometry::{Bounds, Point, Vector, quantile};
use crate::graph::{Graph, Vertex};

/// A segment that passes a vertex within this share of its scale seems to end there.
pub(super) const GRAZING: f64 = 0.04;
/// Boxes are taken to be in another unit than the positions if this share of the edges is too
/// short for the boxes at their ends.
const CRAMMED_EDGES: f64 = 0.25;
/// The share of such an edge that its boxes then cover.
const COVERED: f64 = 0.6;

/// The vertices that the segment between `ends` grazes, or whose boxes it meets.
pub(crate) fn in_the_way(
    graph: &Graph,
    ends: [Vertex; 2],
    points: &[Point],
    sizes: Option<&[Size]>,
) -> Vec<Vertex> {
    let segment @ [source, target] = ends.map(|end| points[end]);
    let usual = usual_length(graph, points);
    let factor = sizes.map_or(1.0, |sizes| box_factor(graph, points, sizes));
    let is_in_the_way = |&vertex: &Vertex| {
        let gap = points[vertex].distance(points[vertex].nearest_on(source, target));
        let size = sizes.map_or(Size::default(), |sizes| sizes[vertex]);
        let half = Vector::new(size.width, size.height) * (0.5 * factor);
        (gap < GRAZING * usual && gap < GRAZING * scale(graph, points, vertex, usual))
            || (gap < half.length() && Bounds::round(points[vertex], half).is_met_by(segment))
    };
    graph.vertices().filter(|vertex| !ends.contains(vertex)).filter(is_in_the_way).collect()
}

/// The median length of an edge, unless the vertices lie much closer together than that.
pub(super) fn usual_length(graph: &Graph, points: &[Point]) -> f64 {
    let lengths = graph.edges().map(|(a, b)| points[a].distance(points[b])).collect();
    let spacing = spacing(points);
    median(lengths).map_or(spacing, |length| length.min(spacing))
}

/// The *scale* of a vertex: the median length of its edges, but at most the `usual` length.
pub(super) fn scale(graph: &Graph, points: &[Point], vertex: Vertex, usual: f64) -> f64 {
    let lengths = graph.neighbours(vertex).map(|other| points[vertex].distance(points[other]));
    median(lengths.collect()).map_or(usual, |length| length.min(usual))
}

/// The factor that brings boxes to the unit of the positions: 1 if they fit as they are. A map in
/// degrees has labels in points, and its picture is enlarged until they fit.
pub(crate) fn box_factor(graph: &Graph, points: &[Point], sizes: &[Size]) -> f64 {
    let fits = graph.edges().map(|(a, b)| {
        let apart = points[a].to(points[b]);
        let across = apart.x.abs() / sizes[a].width.midpoint(sizes[b].width);
        across.max(apart.y.abs() / sizes[a].height.midpoint(sizes[b].height)).min(f64::MAX)
    });
    // Where edges are few or long, the boxes must still fit between the vertices.
    let side =
        quantile(sizes.iter().map(|size| (size.width * size.height).sqrt()), 1.0 - CRAMMED_EDGES);
    match quantile(fits, CRAMMED_EDGES).min(spacing(points) / side) {
        fit if fit < 1.0 && fit.is_normal() => COVERED * fit,
        _ => 1.0,
    }
}

/// About the distance between neighbouring vertices, if they are spread evenly.
fn spacing(points: &[Point]) -> f64 {
    Bounds::of(points.iter().copied()).diagonal() / (points.len() as f64).sqrt()
}
