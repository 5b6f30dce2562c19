//! Removes the coincidences that rounded arithmetic, or a given start, can leave in a drawing.

use fastrand::Rng;

use super::{Bounds, Coordinates, Gaps, Vector, survey};
use crate::graph::Graph;
use crate::{Fault, Point};

/// The first nudge, as a share of the drawing's size. Each round of nudges is twice as large.
const FIRST_NUDGE: f64 = 1e-7;
const ROUNDS: usize = 80;

/// Nudges vertices until the drawing is valid. `fixed` may be empty, and its vertices must be
/// valid among themselves.
pub(crate) fn nudge_apart(graph: &Graph, points: &mut [Point], fixed: &[bool]) {
    if Gaps::of(graph, points).are_sturdy() {
        return;
    }
    let mut rng = Rng::with_seed(0);
    let bounds = Bounds::of(points.iter().copied());
    let size = bounds.largest_coordinate().min(bounds.width().max(bounds.height()));
    let mut nudge = if size > 0.0 { (size * FIRST_NUDGE).max(f64::MIN_POSITIVE) } else { 1.0 };
    for _ in 0..ROUNDS {
        let faults = faults(graph, points);
        if faults.is_empty() {
            return;
        }
        for vertex in faults.into_iter().flat_map(suspects) {
            let moved = points[vertex].moved(Vector::random(&mut rng) * nudge);
            if fixed.get(vertex) != Some(&true) && moved.is_finite() {
                points[vertex] = moved;
            }
        }
        nudge = (2.0 * nudge).min(f64::MAX);
    }
}

pub(crate) fn faults(graph: &Graph, points: &[Point]) -> Vec<Fault> {
    survey(graph, &Coordinates::Doubles(points.to_vec())).faults
}

/// The vertices of a fault, the likeliest culprit first.
pub(crate) fn suspects(fault: Fault) -> Vec<usize> {
    match fault {
        Fault::SharedPoint(first, second) => vec![second, first],
        Fault::VertexOnEdge { vertex, edge } => vec![vertex, edge.0, edge.1],
    }
}
