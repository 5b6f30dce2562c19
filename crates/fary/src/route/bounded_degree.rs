//! Theorems 1 and 2: up to degree 5, a shortest route can be made consistent at no cost.

use crate::graph::{Dart, Vertex};
use crate::plane::PlaneGraph;

pub(super) const MAX_DEGREE: usize = 5;

/// Makes a shortest route consistent, in linear time, if no degree exceeds [`MAX_DEGREE`].
///
/// A shortest route has a vertex of so small a degree on both sides only if that is a cut vertex
/// between the blocks of two successive steps. One of the blocks has just two edges there, and the
/// route may as well cross the other one. The new edge's far end may be the next cut vertex, in
/// either direction, so the swaps can run on; but each step is swapped at most once at either end.
pub(super) fn reroute(plane: &PlaneGraph, curve: &[Dart]) -> Vec<Dart> {
    let mut route = curve.to_vec();
    // Joint `i` lies between steps `i - 1` and `i`.
    let mut joints: Vec<usize> = (1..route.len()).rev().collect();
    while let Some(joint) = joints.pop() {
        if joint == 0 || joint == route.len() {
            continue;
        }
        let Some(vertex) = conflict(plane, route[joint - 1], route[joint]) else { continue };
        if let Some(step) = other_way_round(plane, route[joint], vertex) {
            route[joint] = step;
            joints.push(joint + 1);
        } else if let Some(step) = other_way_round(plane, route[joint - 1], vertex) {
            route[joint - 1] = step;
            joints.push(joint - 1);
        }
    }
    route
}

/// The vertex that is on the left of one step and on the right of the other.
pub(super) fn conflict(plane: &PlaneGraph, a: Dart, b: Dart) -> Option<Vertex> {
    let shared = |a, b| (plane.head(a) == plane.tail(b)).then(|| plane.head(a));
    shared(a, b).or(shared(b, a))
}

/// A step between the same two faces as `step` that has `vertex` on its other side.
pub(super) fn other_way_round(plane: &PlaneGraph, step: Dart, vertex: Vertex) -> Option<Dart> {
    let was_left = plane.tail(step) == vertex;
    let mut others = plane.darts_from(vertex).iter().map(|&d| if was_left { d.twin() } else { d });
    others.find(|&d| plane.right(d) == plane.right(step) && plane.left(d) == plane.left(step))
}
