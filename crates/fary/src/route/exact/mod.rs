//! The cheapest consistent route, with a proof.
//!
//! Each round solves a relaxation that keeps only some vertices on one side, and only over a part
//! of the way. Its cheapest walk gives a lower bound. If the walk is consistent it is optimal;
//! otherwise its conflicts are remembered in the next round, which rules it out. A dive from each
//! round's walk looks for a better route.

mod diagram;
mod dive;
mod memory;
mod sweep;

use super::budget::{Budget, Spent};
use super::corridor::{Corridor, Step};
use super::costs::{NEVER, Price};
use super::network::Network;
use super::weight::{self, Weight};
use crate::graph::{Dart, Groups};
use memory::Memory;

/// What an exact search knows.
#[derive(Clone, Debug)]
pub(super) struct Bounds {
    /// The best consistent route found, and its price or [`NEVER`].
    pub(super) best: Option<Vec<Dart>>,
    pub(super) upper: Price,
    /// No consistent route costs less.
    pub(super) lower: Price,
}

/// Searches for the cheapest consistent route that costs less than `below`. If it proves that
/// there is none, the lower bound is at least `below`.
pub(super) fn search(network: &impl Network, below: Price, budget: &mut Budget) -> Bounds {
    let Some(curve) = network.cheapest() else { return Bounds::new(network, None, NEVER) };
    let curved = network.price_of(&curve);
    let is_best = curved < below && network.is_consistent(&curve);
    let mut bounds = Bounds::new(network, is_best.then_some(curve), curved);
    bounds.close(network, below, budget);
    bounds
}

impl Bounds {
    /// A consistent route counts only if all its steps may be taken.
    pub(super) fn new(network: &impl Network, route: Option<Vec<Dart>>, lower: Price) -> Self {
        let upper = route.as_ref().map_or(NEVER, |route| network.price_of(route));
        Self { best: route.filter(|_| upper != NEVER), upper, lower }
    }

    /// Whether the best route is proven optimal.
    pub(super) fn meet(&self) -> bool {
        self.upper == self.lower
    }

    /// Tightens both bounds until they meet, the lower one reaches `below`, or `budget` is spent.
    /// The lower bound must start at no less than a curve's price.
    pub(super) fn close(&mut self, network: &impl Network, below: Price, budget: &mut Budget) {
        let below = self.upper.min(below);
        if self.lower < below && budget.spend(0).is_ok() {
            let refined = if weight::is_narrow(below.min(network.dearest())) {
                self.refine::<u32>(network, below, budget)
            } else {
                self.refine::<Price>(network, below, budget)
            };
            // The bounds hold at all times, so running out needs no handling.
            refined.unwrap_or(());
        }
    }

    fn refine<W: Weight>(
        &mut self,
        network: &impl Network,
        below: Price,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let corridor = &Corridor::<W>::new(network, below - 1);
        let by_room = corridor.steps().iter().map(|step| (step.to.index(), *step));
        let entrances = Groups::sorted(corridor.room_count(), by_room);
        let mut memory = Memory::new(corridor);
        // A best route enters no room twice.
        let dearest_exit = |room| corridor.exits(room).iter().map(|step| step.price.price()).max();
        let dearest = network.dearest().min(corridor.rooms().filter_map(dearest_exit).sum());
        while self.lower < self.upper.min(below) && !memory.is_too_wide() {
            let count = |price| usize::try_from(price).ok().filter(|_| network.is_uniform());
            budget.report(self.best.as_ref().map(Vec::len), count(self.lower), None);
            budget.spend(corridor.vertex_count / 4)?;
            let limit = W::of(self.upper.min(below).min(dearest + 1));
            let Some(walk) = sweep::cheapest_walk(corridor, &entrances, &memory, limit, budget)?
            else {
                self.lower = self.upper.min(below);
                break;
            };
            self.lower = self.lower.max(walk.cost.price());
            let darts = |steps: &[Step<W>]| steps.iter().map(|step| step.dart).collect::<Vec<_>>();
            let strayed = walk.steps.iter().any(|step| memory.is_remote(step.to));
            if strayed || walk.cost.price() > network.price_of(&darts(&walk.steps)) {
                memory.fine = limit.min(memory.fine + memory.fine);
            }
            let route = if memory.learn(&walk.steps) {
                let path = dive::dive(corridor, &memory, &walk.steps, budget)?;
                path.and_then(|path| network.repair(darts(&path)))
            } else {
                Some(darts(&walk.steps))
            };
            let offer = Self::new(network, route, self.lower);
            if offer.upper < self.upper.min(below) {
                *self = offer;
            }
        }
        Ok(())
    }
}
