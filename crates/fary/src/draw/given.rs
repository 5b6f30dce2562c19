//! Staying near a drawing that the user already has.

use super::improve::Sheet;
use super::median;
use crate::Control;
use crate::geometry::{Bounds, Coordinates, Gaps, Point, Vector, is_plane, turn};
use crate::graph::{Dart, Graph, Vertex};
use crate::plane::PlaneGraph;
use crate::route::Route;

/// Outside this range of sizes, the squares and cubes of lengths would not fit in doubles.
const USABLE_SIZES: std::ops::Range<f64> = 1e-60..1e60;
/// A move of more than this many edge lengths leaves slivers behind it.
const LONG_MOVE: f64 = 1.5;

/// Whether `points` are a crossing-free drawing of the plane graph in its embedding.
pub(crate) fn draws(plane: &PlaneGraph, points: &[Point]) -> bool {
    let Ok(at) = Coordinates::given(plane, points) else { return false };
    is_plane(plane, &at) && {
        let drawn = at.ordered(plane);
        let agree =
            |vertex| drawn.darts_from(vertex).windows(2).all(|d| plane.clockwise(d[0]) == d[1]);
        plane.vertices().all(agree)
    }
}

/// Brings a fresh drawing that realises the route as near to the given one as it will go.
pub(super) fn approach(
    plane: &PlaneGraph,
    route: &Route,
    points: &mut Vec<Point>,
    given: &[Point],
    control: &Control,
) {
    let whole = plane.with_edge([route.source(), route.target()]);
    let laid_over = aligned(points, given);
    if !can_move(&whole, points) || !can_move(&whole, &laid_over) {
        return;
    }
    *points = laid_over;
    // A drawing with another outer face is inside out, and would only be crushed.
    let outer_face = |at| outer_dart(plane, at, route.source()).map(|dart| plane.left(dart));
    if outer_face(points) == outer_face(given) && can_move(plane, given) {
        *points = Sheet::new(plane, route, given).settled(points, control);
    }
}

/// Spreads long moves over the whole drawing, which then looks bent and not torn. `points` realise
/// the route, and are `given` with some vertices moved. `None` if no move is long.
pub(crate) fn smoothed(
    plane: &PlaneGraph,
    route: &Route,
    points: &[Point],
    given: &[Point],
    control: &Control,
) -> Option<Vec<Point>> {
    let usual = median(plane.edges().map(|(a, b)| given[a].distance(given[b])).collect())?;
    let has_long_move =
        points.iter().zip(given).any(|(new, &old)| new.distance(old) > LONG_MOVE * usual);
    let whole = plane.with_edge([route.source(), route.target()]);
    (has_long_move && can_move(&whole, points))
        .then(|| Sheet::new(plane, route, given).settled(points, control))
}

fn can_move(graph: &Graph, points: &[Point]) -> bool {
    has_usable_size(points) && Gaps::of(graph, points).are_sturdy()
}

pub(super) fn has_usable_size(points: &[Point]) -> bool {
    points.iter().all(|point| point.is_finite())
        && USABLE_SIZES.contains(&Bounds::of(points.iter().copied()).largest_coordinate())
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

/// `points` turned, scaled and moved to lie over `given`.
fn aligned(points: &[Point], given: &[Point]) -> Vec<Point> {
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
    offsets.map(|v| to.moved(v * cosine + Vector::new(-v.y, v.x) * sine)).collect()
}
