//! Drawings of one graph that compete, and the annealing that they go through together.

use rayon::prelude::*;

use super::anneal::{Annealer, Model, Phase, Weights};
use super::task::Round;
use crate::Point;

/// A drawing in the annealer's units.
#[derive(Clone)]
pub(super) struct Entrant {
    pub(super) points: Vec<Point>,
    pub(super) crossings: usize,
    /// Its energy, but for the length of edges.
    pub(super) score: f64,
}

/// Some phases of annealing, and how to judge their results.
pub(super) struct Heat<'a> {
    pub(super) model: &'a Model,
    pub(super) phases: &'a [Phase],
    pub(super) judge: Weights,
    /// The work of a whole round. Each phase takes its share, for all drawings together.
    pub(super) work: f64,
}

impl Heat<'_> {
    /// Anneals the drawing that `start` makes of each seed, in parallel. After a stop, only the
    /// first is sure to be there.
    pub(super) fn run<Seed: Sync>(
        &self,
        seeds: &[Seed],
        round: &mut Round,
        start: impl Fn(&Seed, &mut fastrand::Rng) -> Vec<Point> + Sync,
    ) -> Vec<Entrant> {
        let dice: Vec<_> = seeds.iter().map(|_| round.rng.fork()).collect();
        let (gauge, count) = (round.gauge, seeds.len() as f64);
        let jobs = seeds.par_iter().zip(dice).enumerate().with_max_len(1);
        let wanted = jobs.filter(|&(at, _)| at == 0 || !gauge.control.should_stop());
        let annealed = wanted.map(|(_, (seed, mut rng))| {
            let mut annealer = Annealer::new(self.model, &start(seed, &mut rng), rng);
            for phase in self.phases {
                annealer.run(phase, self.work * phase.share / count, gauge.control);
            }
            let entrant = Entrant::of(&annealer, self.model, &self.judge);
            let share: f64 = self.phases.iter().map(|phase| phase.share).sum();
            gauge.advance(share / count, Some(entrant.crossings));
            entrant
        });
        annealed.collect()
    }
}

impl Entrant {
    pub(super) fn judged(model: &Model, points: &[Point], judge: &Weights) -> Self {
        Self::of(&Annealer::new(model, points, fastrand::Rng::with_seed(0)), model, judge)
    }

    fn of(annealer: &Annealer, model: &Model, judge: &Weights) -> Self {
        let (points, flaws) = (annealer.points(), annealer.flaws(judge));
        let away = points.iter().zip(&model.homes).map(|(at, &home)| at.to(home).dot(at.to(home)));
        let score = flaws.price
            + f64::from(judge.stress) * model.stress(&points).sum
            + f64::from(judge.home) * away.sum::<f64>();
        Self { points, crossings: flaws.crossings, score }
    }
}

/// The best `count` entrants, the best first. Crossings past `allowed` count three times.
pub(super) fn best_of(mut entrants: Vec<Entrant>, count: usize, allowed: usize) -> Vec<Entrant> {
    let score =
        |entrant: &Entrant| entrant.score + 2.0 * entrant.crossings.saturating_sub(allowed) as f64;
    entrants.sort_by(|a, b| score(a).total_cmp(&score(b)));
    entrants.truncate(count);
    entrants
}
