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

use crate::geometry::{Coordinates, Point, is_plane};
use crate::graph::{Dart, Vertex};
use crate::plane::{Face, PlaneGraph};
use crate::{Control, Error};

/// The tangent of half an angle is kept within this factor of 1, so that each weight is positive.
const STEEPEST_TANGENT: f64 = 1e6;
/// In a face with more than three corners, the tangent is at most one of these. A low one gives
/// rounder corners, and a high one stays nearer to the spread drawing, which deep nesting needs.
const TANGENT_LIMITS: [f64; 3] = [4.0, 64.0, 4096.0];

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
    for limit in TANGENT_LIMITS {
        let mut points =
            means::solve(plane, &mean_value_weights(plane, spread, limit), &fixed, control)?;
        if Coordinates::given(plane, &points).is_ok_and(|at| is_strictly_convex(plane, outer, &at))
        {
            even_out::faces(plane, outer, &mut points, control);
            return Ok(Some(points));
        }
    }
    Ok(None)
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
fn mean_value_weights(plane: &PlaneGraph, points: &[Point], limit: f64) -> Vec<f64> {
    let arm = |dart: Dart| points[plane.tail(dart)].to(points[plane.head(dart)]);
    let mut weights = vec![0.0; 2 * plane.edge_count()];
    for dart in plane.darts() {
        let next = plane.clockwise(dart);
        let (from, to) = (arm(next).unit(), arm(dart).unit());
        let tangent = (1.0 - from.dot(to)) / from.cross(to);
        let tangent = match from.cross(to) > 0.0 {
            true if plane.boundary(plane.left(next)).len() == 3 => tangent.min(STEEPEST_TANGENT),
            true => tangent.min(limit),
            false => limit,
        };
        for side in [dart, next] {
            weights[side] += tangent.max(STEEPEST_TANGENT.recip()) / arm(side).length();
        }
    }
    weights.into_iter().map(|weight| if weight.is_normal() { weight } else { 1.0 }).collect()
}
