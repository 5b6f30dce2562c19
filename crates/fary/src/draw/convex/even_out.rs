//! Brings the faces of a convex drawing nearer to regular polygons with one length of side.
//!
//! Each corner of a face spans a triangle. One vertex at a time moves to where its triangles are least
//! distorted, and never so far that one of them becomes flat.

use std::f64::consts::PI;

use super::corner_after;
use crate::Control;
use crate::draw::scaffold::{Mover, Wedge};
use crate::geometry::Point;
use crate::graph::Groups;
use crate::plane::{Face, PlaneGraph};

/// The steps that all vertices take together, and the limits on those of one.
const STEPS: usize = 4_000_000;
const FEWEST_SWEEPS: usize = 20;
const MOST_SWEEPS: usize = 500;

pub(super) fn faces(plane: &PlaneGraph, outer: Face, points: &mut [Point], control: &Control) {
    let side = even_side(plane, outer, points);
    let mut wedges = Vec::new();
    for dart in plane.darts().filter(|&dart| plane.left(dart) != outer) {
        let corners = corner_after(plane, dart);
        let angle = PI - 2.0 * PI / plane.boundary(plane.left(dart)).len() as f64;
        let (sine, cosine) = libm::sincos(angle);
        let shape =
            [Point::new(side * cosine, side * sine), Point::default(), Point::new(side, 0.0)];
        for first in 0..3 {
            let order = [first, (first + 1) % 3, (first + 2) % 3];
            let others = [corners[order[1]], corners[order[2]]];
            wedges.push((corners[first].index(), Wedge::shaped(others, order.map(|at| shape[at]))));
        }
    }
    let wedges = Groups::sorted(plane.vertex_count(), wedges.into_iter());
    let is_inner = |&vertex: &_| plane.faces_at(vertex).all(|face| face != outer);
    let inner: Vec<_> = plane.vertices().filter(is_inner).collect();
    for _ in 0..(STEPS / plane.vertex_count()).clamp(FEWEST_SWEEPS, MOST_SWEEPS) {
        if control.should_stop() {
            break;
        }
        for &vertex in &inner {
            Mover::free(vertex).relax(&wedges[vertex.index()], points);
        }
    }
}

/// The side at which regular polygons in place of the inner faces would just fill the outer one.
fn even_side(plane: &PlaneGraph, outer: Face, points: &[Point]) -> f64 {
    let mut area = 0.0;
    for &dart in plane.boundary(outer) {
        let [from, to] = [plane.tail(dart), plane.head(dart)].map(|end| points[0].to(points[end]));
        area += to.cross(from) / 2.0;
    }
    let mut unit_areas = 0.0;
    for face in plane.faces().filter(|&face| face != outer) {
        let corners = plane.boundary(face).len() as f64;
        unit_areas += corners / (4.0 * libm::tan(PI / corners));
    }
    (area / unit_areas).sqrt()
}
