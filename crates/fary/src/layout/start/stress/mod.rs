//! Drawings whose distances resemble the graph's: the starts of the searches for few crossings.
//!
//! Stress is lowered by stochastic gradient descent (Zheng, Pawar and Goodman): one spring at a
//! time is moved towards its length, by steps that shrink from round to round. A small graph has
//! a spring between every two vertices. In a large one only near vertices have, and a few pivots
//! stand in for the far ones (Ortmann, Klimenta and Brandes).

mod pivots;
mod springs;
#[cfg(test)]
mod tests;

use fastrand::Rng;

use crate::geometry::jittered;
use crate::layout::problem::Problem;
use crate::layout::tuning;
use crate::{Control, Point};
use pivots::Pivots;
use springs::Spring;

/// A drawing of a connected graph with low stress and edges of about unit length. Seeds give
/// different local minima. Points are in general position by chance only.
///
/// Takes O(n·m) time up to 600 vertices, and O(n + m) beyond.
pub(in crate::layout) fn layout(problem: &Problem, seed: u64, control: &Control) -> Vec<Point> {
    let mut rng = Rng::with_seed(seed);
    let mut points = jittered(&vec![Point::default(); problem.vertices.len()], 1.0, &mut rng);
    if points.len() > tuning::MOST_FOR_ALL_PAIRS {
        relax_sparse(problem, &mut points, &mut rng, control);
    } else {
        relax_all_pairs(problem, &mut points, &mut rng, control);
    }
    // Equal springs can pull twins onto one point, and a path onto one line.
    jittered(&points, 1e-3, &mut rng)
}

fn relax_all_pairs(problem: &Problem, points: &mut [Point], rng: &mut Rng, control: &Control) {
    let mut springs = springs::between_all(problem);
    rng.shuffle(&mut springs);
    let diameter = springs.iter().map(Spring::length).fold(1.0, f64::max);
    // Shuffling batches is as good as shuffling springs, and far cheaper.
    let mut batches: Vec<_> = springs.chunks(points.len().div_ceil(8).max(1)).collect();
    for step in steps(diameter * diameter).take_while(|_| !control.is_stopped()) {
        rng.shuffle(&mut batches);
        batches.iter().for_each(|batch| springs::relax(batch, points, step));
    }
}

fn relax_sparse(problem: &Problem, points: &mut [Point], rng: &mut Rng, control: &Control) {
    let pivots = Pivots::choose(problem, rng, control);
    pivots.add_projection(&problem.graph, points, rng);
    let springs = springs::between_near(problem, tuning::NEAR_SPRINGS, rng);
    let mut order: Vec<_> = (0..pivots.count()).collect();
    for step in steps(16.0).take_while(|_| !control.should_stop()) {
        rng.shuffle(&mut order);
        let batches = springs.chunks(springs.len().div_ceil(order.len()).max(1));
        for (&pivot, batch) in order.iter().zip(batches) {
            pivots.relax(pivot, points, step);
            springs::relax(batch, points, step);
        }
    }
}

/// Steps that fall geometrically. Square roots, unlike powers, are the same on every machine.
fn steps(first: f64) -> impl Iterator<Item = f64> {
    let decay = (0..tuning::STRESS_ROUNDS_LOG)
        .fold(tuning::LAST_STRESS_STEP / first, |ratio, _| ratio.sqrt());
    std::iter::successors(Some(first), move |step| Some(step * decay))
        .take((1 << tuning::STRESS_ROUNDS_LOG) + 1)
}
