//! Drawings that can take the place of one edge.
//!
//! If two vertices are corners of a drawing's convex hull, a projective map takes the rest into a
//! thin rhombus between them. Such a map keeps lines straight, and so keeps the crossings.

use crate::Point;
use crate::geometry::{Bounds, Vector, round_a_circle, seem_to_cross};
use crate::graph::{Graph, Vertex};
use crate::layout::tuning;

/// A drawing with vertex 0 at (0, 0), `far` at (1, 0), and the rest where |y| ≤ min(x, 1 − x).
pub(super) struct Shape {
    pub(super) far: Vertex,
    /// The distance between its two ends as it was drawn.
    pub(super) span: f64,
    spots: Vec<Point>,
}

impl Shape {
    /// None unless vertex 0 and `far` are corners. Without `far`, the farthest vertex serves.
    pub(super) fn between_corners(points: &[Point], far: Option<Vertex>) -> Option<Self> {
        let distance = |&at: &usize| points[0].distance(points[at]);
        let farthest = || (1..points.len()).max_by(|a, b| distance(a).total_cmp(&distance(b)));
        let far = far.or_else(|| farthest().map(Vertex::new))?;
        let (start, end) = (points[0], points[far]);
        let (forth, back) = (inward(points, Vertex(0), 0.0)?, inward(points, far, 0.0)?);
        let axis = start.to(end);
        let project = |&point: &Point| {
            let ahead = forth.dot(start.to(point)) / forth.dot(axis);
            let depth = ahead - back.dot(end.to(point)) / back.dot(axis);
            Point::new(ahead / depth, axis.cross(start.to(point)) / depth)
        };
        let mut spots: Vec<_> = points.iter().map(project).collect();
        let slopes = spots.iter().filter(|spot| spot.y != 0.0);
        let slopes = slopes.map(|spot| spot.y.abs() / spot.x.min(1.0 - spot.x));
        let steepest = slopes.fold(1e-3 * axis.dot(axis), f64::max);
        spots.iter_mut().for_each(|spot| spot.y /= steepest);
        Some(Self { far, span: axis.length(), spots })
    }

    /// As `between_corners`, after the two vertices have been pulled out where they are no corners.
    /// That may add crossings.
    pub(super) fn pulled_out(
        graph: &Graph,
        mut points: Vec<Point>,
        far: Option<Vertex>,
    ) -> Option<Self> {
        pull_out(graph, &mut points, Vertex(0), None);
        if let Some(far) = far {
            pull_out(graph, &mut points, far, Some(Vertex(0)));
        }
        Self::between_corners(&points, far)
    }

    /// The points of the drawing along a segment, in the rhombus whose sides have this slope.
    pub(super) fn along(&self, [from, to]: [Point; 2], slope: f64) -> impl Iterator<Item = Point> {
        let axis = from.to(to);
        let across = Vector::new(-axis.y, axis.x) * slope;
        self.spots.iter().map(move |spot| from.moved(axis * spot.x + across * spot.y))
    }
}

pub(super) fn is_corner(points: &[Point], vertex: Vertex) -> bool {
    inward(points, vertex, tuning::BLUNT).is_some()
}

/// The direction that halves the angle of the hull at `corner`, if its cosine to each other point
/// is above `margin`.
fn inward(points: &[Point], corner: Vertex, margin: f64) -> Option<Vector> {
    let others = points.iter().enumerate().filter(|&(at, _)| at != corner.index());
    let ways = others.map(|(_, &point)| points[corner].to(point).unit());
    let left = ways.clone().reduce(|best, way| if best.cross(way) > 0.0 { way } else { best })?;
    let right = ways.clone().reduce(|best, way| if best.cross(way) < 0.0 { way } else { best })?;
    // The sum alone is too short in a wide angle, and the turned difference in a narrow one.
    let middle = (left + right + Vector::new(left.y - right.y, right.x - left.x)).unit();
    ways.into_iter().all(|way| way.dot(middle) > margin).then_some(middle)
}

/// Moves `vertex`, unless it is a corner, to the place outside where its edges cross the fewest.
/// The corner `kept` stays one.
fn pull_out(graph: &Graph, points: &mut [Point], vertex: Vertex, kept: Option<Vertex>) {
    if is_corner(points, vertex) {
        return;
    }
    let bounds = Bounds::of(points.iter().copied());
    let centre = bounds.low.moved(bounds.low.to(bounds.high) * 0.5);
    let mut best = (usize::MAX, points[vertex]);
    for way in round_a_circle(tuning::WAYS_OUT) {
        let way = Point::default().to(way);
        let reach = points.iter().map(|&point| centre.to(point).dot(way)).fold(0.0, f64::max);
        let before = std::mem::replace(
            &mut points[vertex],
            centre.moved(way * (reach + 0.1 * bounds.diagonal())),
        );
        if kept.is_none_or(|kept| inward(points, kept, 0.0).is_some()) {
            let crossed = |other: Vertex| {
                let segment = [points[vertex], points[other]];
                graph
                    .edges()
                    .filter(|&(a, b)| seem_to_cross(segment, [points[a], points[b]]))
                    .count()
            };
            let count = graph.neighbours(vertex).map(crossed).sum();
            if count < best.0 {
                best = (count, points[vertex]);
            }
        }
        points[vertex] = before;
    }
    points[vertex] = best.1;
}
