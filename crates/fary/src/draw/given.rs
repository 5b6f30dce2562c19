//! Staying near a drawing that the user already has.

use super::{improve, straight};
use crate::Control;
use crate::geometry::{Bounds, Coordinates, Gaps, Point, Vector, is_plane, survey, turn};
use crate::graph::{Dart, Graph, Vertex};
use crate::plane::PlaneGraph;
use crate::route::Route;

/// Outside this range of sizes, the squares and cubes of lengths would not fit in doubles.
const USABLE_SIZES: std::ops::Range<f64> = 1e-60..1e60;

/// Whether `points` are a crossing-free drawing of the plane graph in its embedding.
pub(super) fn draws(plane: &PlaneGraph, points: &[Point]) -> bool {
    if points.len() != plane.vertex_count() || !points.iter().all(|point| point.is_finite()) {
        return false;
    }
    let at = Coordinates::Doubles(points.to_vec());
    is_plane(plane, &at) && {
        let drawn = at.ordered(plane);
        let agree =
            |vertex| drawn.darts_from(vertex).windows(2).all(|d| plane.clockwise(d[0]) == d[1]);
        plane.vertices().all(agree)
    }
}

/// The given drawing itself if it realises the route, or else a bent copy if one is found.
pub(super) fn adapted(
    plane: &PlaneGraph,
    route: &Route,
    given: &[Point],
    control: &Control,
) -> Option<Vec<Point>> {
    let ends = [route.source(), route.target()];
    let mut wanted = route.crossed().to_vec();
    wanted.sort_unstable();
    let is_valid =
        || survey(&plane.with_edge(ends), &Coordinates::Doubles(given.to_vec())).faults.is_empty();
    if straight::crossed(plane, ends, given) == wanted && is_valid() {
        return Some(given.to_vec());
    }
    let can_move = is_usable(given) && Gaps::of(plane, given).are_sturdy();
    can_move.then(|| improve::bend(plane, route, given, control))?
}

fn is_usable(points: &[Point]) -> bool {
    USABLE_SIZES.contains(&Bounds::of(points.iter().copied()).largest_coordinate())
}

/// A dart with the outer face of the component of `vertex` on its left.
pub(super) fn outer_dart(graph: &Graph, given: &[Point], vertex: Vertex) -> Option<Dart> {
    let members = graph.hops_from([vertex]).into_iter().map(|(member, _)| member);
    let place = |vertex: Vertex| (given[vertex].x, given[vertex].y);
    let leftmost = members.reduce(|a, b| if place(b) < place(a) { b } else { a })?;
    let head = |dart: &Dart| given[graph.head(*dart)];
    graph
        .darts_from(leftmost)
        .iter()
        .copied()
        .max_by(|a, b| turn(given[leftmost], head(b), head(a)))
}

/// Turns, scales and moves a new drawing to lie over the given one, if rounding allows.
pub(super) fn align(graph: &Graph, points: &mut [Point], given: &[Point]) {
    let centre = |points: &[Point]| {
        let sum = points.iter().fold(Vector::default(), |sum, &point| sum + points[0].to(point));
        points[0].moved(sum * (points.len() as f64).recip())
    };
    let (from, to) = (centre(points), centre(given));
    let (mut turning, mut own_spread, mut given_spread) = (Vector::default(), 0.0, 0.0);
    for (own, other) in points.iter().zip(given).map(|(&a, &b)| (from.to(a), to.to(b))) {
        turning += Vector::new(own.dot(other), own.cross(other));
        own_spread += own.dot(own);
        given_spread += other.dot(other);
    }
    let Vector { x: cosine, y: sine } =
        turning * ((given_spread / own_spread).sqrt() / turning.length());
    let offsets = points.iter().map(|&point| from.to(point));
    let moved: Vec<_> =
        offsets.map(|v| to.moved(v * cosine + Vector::new(-v.y, v.x) * sine)).collect();
    let is_safe = |points: &[Point]| {
        points.iter().all(|point| point.is_finite())
            && is_usable(points)
            && Gaps::of(graph, points).are_sturdy()
    };
    if is_safe(points) && is_safe(&moved) {
        points.copy_from_slice(&moved);
    }
}
