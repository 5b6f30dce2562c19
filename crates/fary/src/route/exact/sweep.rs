//! Solves one relaxation: each room's distance from the source, as a function of remembered sides.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::diagram::{Condition, Cost, Diagrams, Variable};
use super::memory::Memory;
use crate::graph::Groups;
use crate::route::Side;
use crate::route::budget::{Budget, Spent};
use crate::route::corridor::{Corridor, Room, Step};
use crate::route::weight::Weight;

/// A cheapest walk of a relaxation.
pub(super) struct Walk<W> {
    pub(super) steps: Vec<Step<W>>,
    /// Its prices and fines. No consistent route costs less.
    pub(super) cost: W,
}

/// A cheapest walk under `memory`, if one costs less than `below`.
pub(super) fn cheapest_walk<W: Weight>(
    corridor: &Corridor<W>,
    entrances: &Groups<Step<W>>,
    memory: &Memory<W>,
    below: W,
    budget: &mut Budget,
) -> Result<Option<Walk<W>>, Spent> {
    let diagrams = Diagrams::new(memory.windows(), budget);
    let costs = vec![Cost::constant(W::FAR + W::FAR); corridor.room_count()];
    let mut sweep = Sweep { corridor, memory, diagrams, costs };
    let Some(goal) = sweep.spread(below)? else { return Ok(None) };
    let steps = sweep.trace(entrances, goal)?;
    Ok(Some(Walk { steps, cost: sweep.costs[goal].least }))
}

struct Sweep<'a, 'c, W> {
    corridor: &'a Corridor<W>,
    memory: &'a Memory<'a, W>,
    diagrams: Diagrams<'a, 'c, W>,
    costs: Vec<Cost<W>>,
}

/// What the traced end of a walk demands of the part before it.
struct Demands {
    sides: Vec<Option<Side>>,
    /// The variables that have a side.
    open: Vec<Variable>,
    /// By vertex, the side on which it is met next, remembered or not.
    wishes: Vec<Option<Side>>,
}

impl<W: Weight> Sweep<'_, '_, W> {
    /// Lowers the costs until none changes, and returns the cheapest goal.
    fn spread(&mut self, mut below: W) -> Result<Option<Room>, Spent> {
        let corridor = self.corridor;
        let mut changed = vec![false; corridor.room_count()];
        let mut queue = BinaryHeap::new();
        for start in corridor.starts() {
            self.costs[start] = Cost::constant(W::ZERO);
            changed[start] = true;
            queue.push(Reverse((W::ZERO, start)));
        }
        let mut goal = None;
        while let Some(Reverse((least, room))) = queue.pop() {
            if !std::mem::take(&mut changed[room]) {
                continue;
            }
            if corridor.is_goal(room) && least < below {
                (goal, below) = (Some(room), least);
            }
            self.diagrams.budget.spend(corridor.exits(room).len())?;
            for step in corridor.exits(room) {
                if least + step.price + corridor.to_target[step.to] >= below {
                    continue;
                }
                let (old, new) = (self.costs[step.to], self.cross(step)?);
                if new != old {
                    self.costs[step.to] = new;
                    if !std::mem::replace(&mut changed[step.to], true) || new.least < old.least {
                        queue.push(Reverse((new.least, step.to)));
                    }
                }
                self.diagrams.tidy(&mut self.costs)?;
            }
        }
        Ok(goal)
    }

    /// The cost of the room beyond `step`, lowered by taking the step.
    fn cross(&mut self, step: &Step<W>) -> Result<Cost<W>, Spent> {
        let (diagrams, memory) = (&mut self.diagrams, self.memory);
        let (offer, old) = (self.costs[step.from].plus(step.price), self.costs[step.to]);
        if memory.is_remote(step.to) {
            return Ok(Cost::constant(offer.least.min(old.least)));
        }
        if offer.least >= old.least + memory.fine {
            return Ok(old);
        }
        let fined = Cost::constant(offer.least + memory.fine);
        let capped = diagrams.lower(old, fined, Condition::ALWAYS)?;
        let offer = diagrams.forget(offer, memory.level(step.to))?;
        let condition = diagrams.condition(memory.needs(step))?;
        diagrams.lower(capped, offer, condition)
    }

    /// The steps of a walk that reaches `goal` at its least cost.
    fn trace(&mut self, entrances: &Groups<Step<W>>, goal: Room) -> Result<Vec<Step<W>>, Spent> {
        let windows = self.memory.windows();
        let mut demands = Demands {
            sides: vec![None; windows.len()],
            open: Vec::new(),
            wishes: vec![None; self.corridor.vertex_count],
        };
        let (mut room, mut cost) = (goal, self.costs[goal].least);
        let mut steps = Vec::new();
        while self.corridor.from_source[room] > W::ZERO {
            let (step, fined) = self.step_back(&entrances[room.index()], cost, &mut demands)?;
            cost = cost - step.price - if fined { self.memory.fine } else { W::ZERO };
            room = step.from;
            let Demands { sides, open, wishes } = &mut demands;
            step.needs().into_iter().for_each(|(vertex, side)| wishes[vertex] = Some(side));
            for (variable, side) in self.memory.needs(&step) {
                if sides[variable as usize].replace(side).is_none() {
                    open.push(variable);
                }
            }
            let (level, forgets) = (self.memory.level(room), fined || self.memory.is_remote(room));
            let lapsed =
                |variable: &mut u32| forgets || !windows[*variable as usize].contains(level);
            open.extract_if(.., lapsed).for_each(|variable| sides[variable as usize] = None);
            steps.push(step);
        }
        steps.reverse();
        Ok(steps)
    }

    /// One of `entrances` that can be taken for `cost`, and whether that includes a fine. Of
    /// several, it takes one that clashes least with the later steps, which saves rounds.
    fn step_back(
        &mut self,
        entrances: &[Step<W>],
        cost: W,
        demands: &mut Demands,
    ) -> Result<(Step<W>, bool), Spent> {
        self.diagrams.budget.spend(entrances.len())?;
        let mut best: Option<(usize, Step<W>)> = None;
        for step in entrances {
            let clash = |&(vertex, side): &(_, Side)| demands.wishes[vertex] == Some(side.other());
            let clashes = step.needs().into_iter().filter(clash).count();
            if best.is_none_or(|(fewest, _)| clashes < fewest)
                && step.price <= cost
                && self.can_take(step, cost - step.price, &mut demands.sides)?
            {
                best = Some((clashes, *step));
            }
        }
        if let Some((_, step)) = best {
            return Ok((step, false));
        }
        let fined =
            |step: &&Step<W>| self.costs[step.from].least + self.memory.fine + step.price <= cost;
        let step = entrances.iter().find(fined);
        debug_assert!(step.is_some(), "each cost comes from some entrance");
        Ok((*step.ok_or(Spent)?, true))
    }

    fn can_take(
        &mut self,
        step: &Step<W>,
        cost: W,
        sides: &mut [Option<Side>],
    ) -> Result<bool, Spent> {
        let mut added = [None; 2];
        if self.memory.needs(step).any(|(at, side)| sides[at as usize] == Some(side.other())) {
            return Ok(false);
        }
        for (entry, (at, side)) in added.iter_mut().zip(self.memory.needs(step)) {
            *entry = sides[at as usize].replace(side).is_none().then_some(at);
        }
        let reaches = self.diagrams.reaches(self.costs[step.from], cost, sides);
        added.into_iter().flatten().for_each(|at| sides[at as usize] = None);
        reaches
    }
}
