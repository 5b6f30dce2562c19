//! Solves one relaxation: each room's distance from the source, as a function of remembered sides.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::diagram::{Condition, Cost, Diagrams, Variable};
use super::memory::Memory;
use crate::graph::Groups;
use crate::route::Side;
use crate::route::budget::{Budget, Spent};
use crate::route::corridor::{Corridor, Room, Step};

const UNREACHED: Cost = Cost::constant(u32::MAX / 2);

/// A cheapest walk of a relaxation.
pub(super) struct Walk {
    pub(super) steps: Vec<Step>,
    /// Its crossings and fines. No consistent route has fewer crossings.
    pub(super) cost: usize,
}

/// A cheapest walk under `memory`, if one costs less than `below`.
pub(super) fn cheapest_walk(
    corridor: &Corridor,
    entrances: &Groups<Step>,
    memory: &Memory,
    below: u32,
    budget: &mut Budget,
) -> Result<Option<Walk>, Spent> {
    let diagrams = Diagrams::new(memory.windows(), budget);
    let costs = vec![UNREACHED; corridor.room_count()];
    let mut sweep = Sweep { corridor, memory, diagrams, costs };
    let Some(goal) = sweep.spread(below)? else { return Ok(None) };
    let steps = sweep.trace(entrances, goal)?;
    Ok(Some(Walk { steps, cost: sweep.costs[goal].least as usize }))
}

struct Sweep<'a, 'c> {
    corridor: &'a Corridor,
    memory: &'a Memory<'a>,
    diagrams: Diagrams<'a, 'c>,
    costs: Vec<Cost>,
}

/// What the traced end of a walk demands of the part before it.
struct Demands {
    sides: Vec<Option<Side>>,
    /// The variables that have a side.
    open: Vec<Variable>,
    /// By vertex, the side on which it is met next, remembered or not.
    wishes: Vec<Option<Side>>,
}

impl Sweep<'_, '_> {
    /// Lowers the costs until none changes, and returns the cheapest goal.
    fn spread(&mut self, mut below: u32) -> Result<Option<Room>, Spent> {
        let corridor = self.corridor;
        let mut changed = vec![false; corridor.room_count()];
        let mut queue = BinaryHeap::new();
        for start in corridor.starts() {
            self.costs[start] = Cost::constant(0);
            changed[start] = true;
            queue.push(Reverse((0, start)));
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
                if least + 1 + corridor.to_target[step.to] >= below {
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
    fn cross(&mut self, step: &Step) -> Result<Cost, Spent> {
        let (diagrams, memory) = (&mut self.diagrams, self.memory);
        let (offer, old) = (self.costs[step.from].plus(1), self.costs[step.to]);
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
    fn trace(&mut self, entrances: &Groups<Step>, goal: Room) -> Result<Vec<Step>, Spent> {
        let windows = self.memory.windows();
        let mut demands = Demands {
            sides: vec![None; windows.len()],
            open: Vec::new(),
            wishes: vec![None; self.corridor.vertex_count],
        };
        let (mut room, mut cost) = (goal, self.costs[goal].least);
        let mut steps = Vec::new();
        while self.corridor.from_source[room] > 0 {
            let (step, fined) = self.step_back(&entrances[room.index()], cost - 1, &mut demands)?;
            cost -= 1 + if fined { self.memory.fine } else { 0 };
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

    /// One of `entrances` that can be reached for `cost`, and whether that includes a fine. Of
    /// several, it takes one that clashes least with the later steps, which saves rounds.
    fn step_back(
        &mut self,
        entrances: &[Step],
        cost: u32,
        demands: &mut Demands,
    ) -> Result<(Step, bool), Spent> {
        self.diagrams.budget.spend(entrances.len())?;
        let mut best: Option<(usize, Step)> = None;
        for step in entrances {
            let clash = |&(vertex, side): &(_, Side)| demands.wishes[vertex] == Some(side.other());
            let clashes = step.needs().into_iter().filter(clash).count();
            if best.is_none_or(|(fewest, _)| clashes < fewest)
                && self.can_take(step, cost, &mut demands.sides)?
            {
                best = Some((clashes, *step));
            }
        }
        if let Some((_, step)) = best {
            return Ok((step, false));
        }
        let fined = |step: &&Step| self.costs[step.from].least + self.memory.fine <= cost;
        let step = entrances.iter().find(fined);
        debug_assert!(step.is_some(), "each cost comes from some entrance");
        Ok((*step.ok_or(Spent)?, true))
    }

    fn can_take(
        &mut self,
        step: &Step,
        cost: u32,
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
