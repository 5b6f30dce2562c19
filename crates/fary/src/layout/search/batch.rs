//! Drawings of one graph that compete, and the annealing that they go through together.

use crate::Point;
use crate::geometry::Estimate;
use crate::graph::Edge;
use crate::layout::anneal::{Budget, Model, Phase};
use crate::layout::energy::Weights;
use crate::layout::task::Round;
use crate::parallel::*;
use crate::sort::SortOn;

/// A drawing in edge lengths.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) points: Vec<Point>,
    pub(super) crossings: usize,
    /// Its energy, but for the length of edges and the angles.
    score: f64,
}

impl Candidate {
    pub(super) fn evaluated(model: Model, points: Vec<Point>, weights: &Weights) -> Self {
        let problem = model.problem;
        let price = |edge: Edge| problem.edges[edge].price(weights.guard);
        let found = Estimate::priced(&problem.graph, &points, price);
        let offsets = points.iter().zip(model.anchors).map(|(at, anchor)| at.to(anchor.point));
        let stress = model.distances.map_or(0.0, |all| all.stress(problem, &points).0);
        let score = f64::from(weights.crossing) * found.price
            + f64::from(weights.stress) * stress
            + f64::from(weights.anchor) * offsets.map(|offset| offset.dot(offset)).sum::<f64>()
            + model.crowding(&points, weights);
        Self { points, crossings: found.count(), score }
    }
}

/// The best `count` candidates, the best first. Crossings past `allowed` count three times.
pub(super) fn best_of(mut all: Vec<Candidate>, count: usize, allowed: usize) -> Vec<Candidate> {
    let score = |one: &Candidate| one.score + 2.0 * one.crossings.saturating_sub(allowed) as f64;
    all.sort_on(score);
    all.truncate(count);
    all
}

/// Some phases of annealing, and the weights by which their results are compared.
pub(super) struct Batch<'a> {
    pub(super) model: Model<'a>,
    pub(super) phases: &'a [Phase],
    pub(super) weights: Weights,
    /// The work of a whole round. Each phase takes its share, for all drawings together.
    pub(super) work: f64,
}

impl Batch<'_> {
    /// Anneals the drawing that `start` makes of each seed, in parallel. After a stop, only the
    /// first is sure to be there.
    pub(super) fn run<Seed: Sync>(
        &self,
        seeds: &[Seed],
        round: &mut Round,
        start: impl Fn(&Seed, &mut fastrand::Rng) -> Vec<Point> + Sync,
    ) -> Vec<Candidate> {
        let rngs: Vec<_> = seeds.iter().map(|_| round.rng.fork()).collect();
        let (meter, of_all, count) = (round.meter, round.share, seeds.len() as f64);
        let jobs = seeds.par_iter().zip(rngs).enumerate().with_max_len(1);
        let wanted = jobs.filter(|&(at, _)| at == 0 || !meter.control.should_stop());
        let annealed = wanted.map(|(_, (seed, mut rng))| {
            let (mut points, budget) = (start(seed, &mut rng), Budget::of_work(self.work / count));
            for phase in self.phases {
                self.model.anneal(&mut points, &[*phase], budget, &mut rng, meter.control);
            }
            let candidate = Candidate::evaluated(self.model, points, &self.weights);
            let share: f64 = self.phases.iter().map(|phase| phase.share).sum();
            meter.advance(of_all * share / count, Some(candidate.crossings));
            candidate
        });
        annealed.collect()
    }
}
