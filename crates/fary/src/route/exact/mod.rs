//! The fewest crossings, with a proof.
//!
//! Each round solves a relaxation that keeps only some vertices on one side, and only over a part
//! of the way. Its cheapest walk gives a lower bound. If the walk is consistent it is optimal;
//! otherwise its conflicts are remembered in the next round, which rules it out. A dive from each
//! round's walk looks for a better route.

mod diagram;
mod dive;
mod memory;
mod sweep;

use super::approx;
use super::budget::{Budget, Spent};
use super::corridor::{Corridor, Step};
use super::dual::Dual;
use crate::graph::{Dart, Groups};
use memory::Memory;

/// What an exact search knows.
#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    /// The best consistent route found.
    pub(crate) best: Option<Vec<Dart>>,
    /// No consistent route has fewer crossings.
    pub(crate) lower: usize,
}

/// Searches for the shortest consistent route of fewer than `below` crossings over the `allowed`
/// steps. If it proves that there is none, the lower bound is at least `below`.
pub(crate) fn search(
    dual: Dual,
    allowed: impl Fn(Dart) -> bool,
    below: usize,
    budget: &mut Budget,
) -> Bounds {
    let Some(curve) = dual.search(&allowed) else {
        return Bounds { best: None, lower: usize::MAX };
    };
    let mut bounds = Bounds { best: None, lower: curve.len() };
    if curve.len() < below && dual.is_consistent(&curve) {
        bounds.best = Some(curve);
    }
    bounds.close(dual, allowed, below, budget);
    bounds
}

impl Bounds {
    /// Whether the best route is proven optimal.
    pub(super) fn meet(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.len() == self.lower)
    }

    /// Tightens both bounds until they meet, the lower one reaches `below`, or `budget` is spent.
    /// The lower bound must start at no less than a curve's crossings.
    pub(super) fn close(
        &mut self,
        dual: Dual,
        allowed: impl Fn(Dart) -> bool,
        below: usize,
        budget: &mut Budget,
    ) {
        let below = self.ceiling(below);
        if self.lower < below && budget.spend(0).is_ok() {
            // The bounds hold at all times, so running out needs no handling.
            self.refine(dual, allowed, below, budget).unwrap_or(());
        }
    }

    /// Only routes with fewer crossings than this are of interest.
    fn ceiling(&self, below: usize) -> usize {
        self.best.as_ref().map_or(below, |best| best.len().min(below))
    }

    fn refine(
        &mut self,
        dual: Dual,
        allowed: impl Fn(Dart) -> bool,
        below: usize,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let corridor = &Corridor::new(dual, &allowed, below - 1);
        let by_room = corridor.steps().iter().map(|step| (step.to.index(), *step));
        let entrances = Groups::sorted(corridor.room_count(), by_room);
        let mut memory = Memory::new(corridor);
        while self.lower < self.ceiling(below) && !memory.is_too_wide() {
            budget.report(self.best.as_ref().map(Vec::len), self.lower, None);
            budget.spend(corridor.vertex_count / 4)?;
            // A best route enters no room twice.
            let limit = self.ceiling(below).min(corridor.room_count()) as u32;
            let Some(walk) = sweep::cheapest_walk(corridor, &entrances, &memory, limit, budget)?
            else {
                self.lower = self.ceiling(below);
                break;
            };
            self.lower = self.lower.max(walk.cost);
            let strayed = walk.steps.iter().any(|step| memory.is_remote(step.to));
            if strayed || walk.cost > walk.steps.len() {
                memory.fine *= 2;
            }
            let darts = |steps: &[Step]| steps.iter().map(|step| step.dart).collect::<Vec<_>>();
            if !memory.learn(&walk.steps) {
                self.best = Some(darts(&walk.steps));
            } else if let Some(path) = dive::dive(corridor, &memory, &walk.steps, budget)? {
                let route = approx::reroute(dual, &darts(&path));
                if route.len() < self.ceiling(below) && route.iter().all(|&step| allowed(step)) {
                    self.best = Some(route);
                }
            }
        }
        Ok(())
    }
}
