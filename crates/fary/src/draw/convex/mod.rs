//! Drawings of 3-connected planar graphs in which every face is strictly convex.
//!
//! With the outer face on a convex polygon, and every other vertex at a weighted mean of its
//! neighbours, all faces are strictly convex (Tutte; for any positive weights, Floater). Equal weights
//! crush nested parts, so the weights are read off a well spread drawing. `means` solves for the
//! places, and `even_out` then brings each face nearer to a regular polygon.

mod even_out;
mod means;
mod sheet;

pub(crate) use sheet::stretched_over;

use std::cmp::Ordering;

use crate::geometry::{Bounds, Coordinates, Point, is_plane};
use crate::graph::{Dart, Vertex};
use crate::plane::{Face, PlaneGraph};
use crate::{Control, Error};

/// The tangent of half an angle is kept within this factor of 1, so that each weight is positive.
const STEEPEST_TANGENT: f64 = 1e6;
/// In a face with more than three corners it is at most this, which keeps corners from being flat.
const FLATTEST_TANGENT: f64 = 4.0;
/// A drawing is crushed if the edges at a vertex have less than this share of their length in the spread one.
const CRUSHED: f64 = 1e-3;
/// Below this share, lengths tell only of rounding.
const UNMEASURABLE: f64 = 1e-10;
/// The largest factor on a weight in one round, and the most rounds.
const LARGEST_CORRECTION: f64 = 3.0;
const MOST_CORRECTIONS: usize = 40;

/// A strictly convex drawing with the vertices of the `outer` face on `polygon`, which is strictly
/// convex and runs clockwise. `spread` is any drawing with that outer face. None if doubles cannot
/// hold the result.
pub(crate) fn within_polygon(
    plane: &PlaneGraph,
    outer: Face,
    polygon: &[Point],
    spread: &[Point],
    control: &Control,
) -> Result<Option<Vec<Point>>, Error> {
    let mut fixed = vec![None; plane.vertex_count()];
    for (&dart, &corner) in plane.boundary(outer).iter().zip(polygon) {
        fixed[plane.tail(dart)] = Some(corner);
    }
    let mut weights = mean_value_weights(plane, spread);
    let scale = Bounds::of(polygon.iter().copied()).diagonal()
        / Bounds::of(spread.iter().copied()).diagonal();
    let mut found = None;
    for _ in 0..MOST_CORRECTIONS {
        let points = means::solve(plane, &weights, &fixed, control)?;
        let stretches = stretches(plane, spread, &points, scale);
        let is_crushed = stretches.iter().any(|&stretch| stretch < CRUSHED);
        // A neighbour in a more crushed place pulls less the next time.
        for dart in plane.darts() {
            let ratio = stretches[plane.head(dart)] / stretches[plane.tail(dart)];
            weights[dart] *= ratio.clamp(LARGEST_CORRECTION.recip(), LARGEST_CORRECTION);
        }
        if Coordinates::given(plane, &points).is_ok_and(|at| is_strictly_convex(plane, outer, &at))
        {
            found = Some(points);
        }
        if found.is_some() && (!is_crushed || control.should_stop()) {
            break;
        }
    }
    if let Some(points) = &mut found {
        even_out::faces(plane, outer, points, control);
    }
    Ok(found)
}

/// For each vertex, the geometric mean of its edges' lengths over those in `spread` times `scale`.
fn stretches(plane: &PlaneGraph, spread: &[Point], points: &[Point], scale: f64) -> Vec<f64> {
    let mut logarithms = vec![0.0; points.len()];
    for dart in plane.darts() {
        let (tail, head) = (plane.tail(dart), plane.head(dart));
        let stretch =
            points[tail].distance(points[head]) / (scale * spread[tail].distance(spread[head]));
        let measurable = if stretch.is_finite() { stretch.max(UNMEASURABLE) } else { 1.0 };
        logarithms[tail] += libm::log(measurable) / plane.degree(tail) as f64;
    }
    logarithms.into_iter().map(libm::exp).collect()
}

/// Whether the drawing has no crossings, and each face turns the same way at every corner. Exact.
pub(crate) fn is_strictly_convex(plane: &PlaneGraph, outer: Face, at: &Coordinates) -> bool {
    let is_convex_after = |dart: Dart| {
        let wanted = if plane.left(dart) == outer { Ordering::Less } else { Ordering::Greater };
        let [a, b, c] = corner_after(plane, dart);
        at.turn(a, b, c) == wanted
    };
    plane.darts().all(is_convex_after) && is_plane(plane, at)
}

/// The corner of the face on the left of `dart` at its head, in walking order.
fn corner_after(plane: &PlaneGraph, dart: Dart) -> [Vertex; 3] {
    [plane.tail(dart), plane.head(dart), plane.head(plane.next(dart))]
}

/// For each dart, the pull of its head on its tail. A vertex whose corners are all convex is at the
/// mean of its neighbours under these weights (Floater's mean value coordinates).
fn mean_value_weights(plane: &PlaneGraph, points: &[Point]) -> Vec<f64> {
    let arm = |dart: Dart| points[plane.tail(dart)].to(points[plane.head(dart)]);
    let mut weights = vec![0.0; 2 * plane.edge_count()];
    for dart in plane.darts() {
        let next = plane.clockwise(dart);
        let (from, to) = (arm(next).unit(), arm(dart).unit());
        let tangent = (1.0 - from.dot(to)) / from.cross(to);
        let tangent = match from.cross(to) > 0.0 {
            true if plane.boundary(plane.left(next)).len() == 3 => tangent.min(STEEPEST_TANGENT),
            true => tangent.min(FLATTEST_TANGENT),
            false => FLATTEST_TANGENT,
        };
        for side in [dart, next] {
            weights[side] += tangent.max(STEEPEST_TANGENT.recip()) / arm(side).length();
        }
    }
    weights.into_iter().map(|weight| if weight.is_normal() { weight } else { 1.0 }).collect()
}
