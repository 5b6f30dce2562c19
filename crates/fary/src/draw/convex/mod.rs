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
/// A drawing is crushed if an edge has less than this share of its length in the spread one.
const CRUSHED: f64 = 1e-3;
/// Below this share, lengths tell only of rounding.
const UNMEASURABLE: f64 = 1e-10;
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
        // An edge that is stretched more than its neighbours pulls harder the next time.
        let mut is_crushed = false;
        for dart in plane.darts() {
            let length = |at: &[Point]| at[plane.tail(dart)].distance(at[plane.head(dart)]);
            let stretch = (length(&points) / (scale * length(spread)))
                .max(UNMEASURABLE)
                .min(UNMEASURABLE.recip());
            is_crushed |= stretch < CRUSHED;
            weights[dart] *= stretch.sqrt();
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
