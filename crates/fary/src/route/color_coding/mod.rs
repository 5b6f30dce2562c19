//! Section 5: tries labellings of the vertices as left or right until one has a short route.

mod circuit;
mod families;
mod lanes;

use fearless_simd::{Level, dispatch};

use super::budget::{Budget, Spent};
use super::dual::Dual;
use crate::graph::Dart;
use crate::parallel::*;
use circuit::{Circuit, Trial};
use families::{Family, Random, Universal};
use lanes::Lanes;

/// A task for one thread passes about this many gates, if no lane dies early.
const GATES_PER_TASK: usize = 1 << 20;
const MAX_TASKS_PER_BATCH: u64 = 256;
const GATES_PER_UNIT_OF_WORK: usize = 128;

#[derive(Clone, Copy)]
pub(super) enum Labellings {
    /// Random ones, which miss a route with at most this probability.
    Random { failure_probability: f64, seed: u64 },
    /// A fixed family that misses no route.
    Universal,
}

pub(super) struct Findings {
    pub(super) route: Option<Vec<Dart>>,
    /// The searches for fewer crossings than this were run to their end, and found nothing.
    pub(super) searched_below: usize,
    /// Proven, unlike what random labellings rule out.
    pub(super) lower_bound: usize,
    /// How many labellings were tried.
    pub(super) tried: u64,
}

/// Looks for a route with `curved` crossings, then with one more, and so on, staying under `below`.
/// `None` is a bug: a labelling passed the circuit, but has no route.
pub(super) fn search(
    dual: Dual,
    curved: usize,
    below: usize,
    labellings: Labellings,
    budget: &mut Budget,
) -> Option<Findings> {
    let route = (curved == 0).then(Vec::new);
    let mut findings = Findings { route, searched_below: curved, lower_bound: curved, tried: 0 };
    while findings.route.is_none() && findings.searched_below < below {
        let most = findings.searched_below;
        let circuit = Circuit::new(dual, curved, most);
        let strength = circuit.labels_per_route();
        let setup = dual.plane.edge_count() / 4 + circuit.size() * (most - curved + 1) / 16;
        let labelling = budget.spend(setup).and_then(|()| match labellings {
            Labellings::Random { failure_probability, seed } => {
                let seed = fastrand::Rng::with_seed(seed).u64(..).wrapping_add(most as u64);
                findings.try_all(
                    &circuit,
                    &Random::new(strength, failure_probability, seed),
                    budget,
                )
            }
            Labellings::Universal => {
                let family = Universal::new(circuit.free_labels(), strength).ok_or(Spent)?;
                findings.try_all(&circuit, &family, budget)
            }
        });
        match labelling {
            Ok(Some(labelling)) => findings.route = Some(circuit.route(dual, &labelling)?),
            Ok(None) => findings.searched_below += 1,
            Err(Spent) => break,
        }
        if matches!(labellings, Labellings::Universal) {
            findings.lower_bound = findings.searched_below;
        }
    }
    Some(findings)
}

impl Findings {
    /// The first labelling of `family` that has a route. Tasks and batches do not depend on the
    /// number of threads, so neither does the result.
    fn try_all(
        &mut self,
        circuit: &Circuit,
        family: &impl Family,
        budget: &mut Budget,
    ) -> Result<Option<Vec<bool>>, Spent> {
        let level = Level::new();
        let total = family.blocks();
        let per_task = (GATES_PER_TASK / circuit.size()).max(16) as u64;
        let (mut done, mut tasks) = (0, 1);
        while done < total {
            budget.spend(0)?;
            budget.report(None, Some(self.lower_bound), Some(done as f64 / total as f64));
            let end = total.min(done + tasks * per_task);
            let firsts: Vec<_> = (done..end).step_by(per_task as usize).collect();
            let run = |&first: &u64| {
                let (mut labeller, blocks) = (family.labeller(first), per_task.min(end - first));
                dispatch!(level, _simd => circuit.run(&mut labeller, blocks))
            };
            let trials: Vec<Trial> = firsts.par_iter().map(run).collect();
            let work: usize = trials.iter().map(|trial| trial.work + circuit.size()).sum();
            if let Some(labelling) = trials.into_iter().find_map(|trial| trial.labelling) {
                return Ok(Some(labelling));
            }
            self.tried += (end - done) * Lanes::COUNT;
            budget.spend(work / GATES_PER_UNIT_OF_WORK)?;
            done = end;
            if work < GATES_PER_TASK * MAX_TASKS_PER_BATCH as usize / 4 {
                tasks = MAX_TASKS_PER_BATCH.min(2 * tasks);
            }
        }
        Ok(None)
    }
}
