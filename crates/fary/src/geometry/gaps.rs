//! How near the parts of a drawing come to each other.

use super::{Bounds, Disc, DiscTree, Point};
use crate::graph::{Graph, Vertex};

/// A gap of this share of the largest coordinate survives all rounding in doubles by a wide margin.
const STURDY_GAP: f64 = 1e-12;

/// The least distances in a drawing. They are infinite where there is nothing to measure.
#[derive(Clone, Copy)]
pub(crate) struct Gaps {
    pub(crate) between_vertices: f64,
    /// From a vertex to another vertex, or to an edge that is not its own.
    pub(crate) least: f64,
    largest_coordinate: f64,
}

impl Gaps {
    /// About O((n + m) log n).
    pub(crate) fn of(graph: &Graph, points: &[Point]) -> Self {
        let tree =
            DiscTree::new(graph.vertices().map(|v| (v, Disc { centre: points[v], radius: 0.0 })));
        let narrow = |mut least: f64, [a, b]: [Vertex; 2]| {
            if least > 0.0 {
                tree.near_segment([points[a], points[b]], least, |vertex| {
                    if vertex != a && vertex != b {
                        let at = points[vertex];
                        least = least.min(at.distance(at.nearest_on(points[a], points[b])));
                    }
                });
            }
            least
        };
        let first = if let [a, b, ..] = *points { a.distance(b) } else { f64::INFINITY };
        let between_vertices = graph.vertices().map(|vertex| [vertex; 2]).fold(first, narrow);
        let least = graph.edge_ids().map(|edge| graph.ends(edge)).fold(between_vertices, narrow);
        let largest_coordinate = Bounds::of(points.iter().copied()).largest_coordinate();
        Self { between_vertices, least, largest_coordinate }
    }

    /// Whether the drawing can be turned, scaled and moved in doubles without changing what meets.
    pub(crate) fn are_sturdy(self) -> bool {
        self.least > STURDY_GAP * self.largest_coordinate
    }
}

/// The largest power of two that is at most `value`, a normal number. Scaling by it is exact.
pub(crate) fn power_of_two_below(value: f64) -> f64 {
    f64::from_bits(value.to_bits() & f64::INFINITY.to_bits())
}
