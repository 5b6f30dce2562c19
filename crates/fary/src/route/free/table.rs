//! What it costs to pass one segment, for each way to give its poles their sides.

use super::segment::{Passage, Segment};
use crate::graph::{Dart, Vertex};
use crate::route::Side;
use crate::route::budget::{Budget, Spent};
use crate::route::costs::{NEVER, Price};
use crate::route::dual::Restricted;
use crate::route::exact::{self, Bounds};
use crate::route::network::Network;

/// The number of states of a gate. Bit `i` of a state says that pole `i` is *twisted*: the line has
/// it on the other side than the route has while it passes the gate. Mirroring changes neither.
pub(super) const STATES: usize = 4;

/// The states of the gate by which a route enters a segment, and of the one by which it leaves.
pub(super) type Case = [usize; 2];

pub(super) fn cases() -> impl Iterator<Item = Case> {
    (0..STATES * STATES).map(|at| [at / STATES, at % STATES])
}

/// Bounds on the cost of each case, which [`refine`](Self::refine) brings together.
pub(super) struct Table {
    /// A lower bound for all cases.
    floor: Price,
    /// The usual price of a crossing.
    grain: Price,
    lower: [[Price; STATES]; STATES],
    upper: [[Price; STATES]; STATES],
    /// The passages found, each with a bit for every case that it serves.
    found: Vec<(Passage, u16)>,
}

impl Table {
    /// Starts from the best passage that heeds no pole.
    pub(super) fn new(segment: &Segment, budget: &mut Budget) -> Self {
        let dual = segment.dual();
        let curve = dual.cheapest();
        let curved = curve.as_ref().map_or(NEVER, |curve| dual.price_of(curve));
        let straight = curve.clone().and_then(|curve| {
            if dual.is_consistent(&curve) { Some(curve) } else { dual.repair(curve) }
        });
        let mut bounds = Bounds::new(&dual, straight, curved);
        bounds.close(&dual, NEVER, budget);
        let (floor, is_consistent) = (bounds.lower, bounds.best.is_some());
        let steps = bounds.best.or(curve).unwrap_or_default();
        let mut table = Self {
            floor,
            grain: (floor / steps.len().max(1) as Price).max(segment.costs.least()),
            lower: [[floor; STATES]; STATES],
            upper: [[NEVER; STATES]; STATES],
            found: Vec::with_capacity(1),
        };
        // An end of the route has no poles, and so only the state 0.
        for case in
            cases().filter(|case| (0..2).any(|at| segment.gates[at].is_none() && case[at] > 0))
        {
            table.lower[case[0]][case[1]] = NEVER;
        }
        let left_poles = segment.left_poles(&steps);
        if is_consistent {
            table.record(segment, &steps, left_poles);
        } else {
            table.found.push((segment.passage(&steps, left_poles), 0));
        }
        table
    }

    pub(super) fn lower(&self, [enter, leave]: Case) -> Price {
        self.lower[enter][leave]
    }

    pub(super) fn upper(&self, [enter, leave]: Case) -> Price {
        self.upper[enter][leave]
    }

    pub(super) fn is_open(&self, case: Case) -> bool {
        self.lower(case) < self.upper(case)
    }

    pub(super) fn best(&self, case: Case) -> Option<&Passage> {
        let serving = self.found.iter().filter(|(_, served)| served & bit(case) != 0);
        serving.map(|(passage, _)| passage).min_by_key(|passage| passage.price)
    }

    /// The best passage that heeds no pole, or a curve if none was found.
    pub(super) fn unconstrained(&self) -> &Passage {
        &self.found[0].0
    }

    /// Closes a case, or at least doubles how far its lower bound is above the floor. Searching
    /// only that far spares the proofs for dear cases, which no best route uses.
    pub(super) fn refine(
        &mut self,
        segment: &Segment,
        case: Case,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        if !self.is_open(case) {
            return Ok(());
        }
        let mut reach = 2 * self.lower(case) + self.grain - self.floor;
        if reach > segment.dual().dearest() {
            reach = NEVER;
        }
        let choices = |at: usize| 0..if segment.gates[at].is_some() { 2 } else { 1 };
        let mut lower = NEVER;
        for left_poles in choices(0).flat_map(|enter| choices(1).map(move |leave| [enter, leave])) {
            if !self.is_open(case) {
                return Ok(());
            }
            let Some(sides) = PoleSides::of(segment, case, left_poles) else { continue };
            budget.spend(segment.plane.edge_count())?;
            let below = reach.min(self.upper(case));
            let allowed = &|step| sides.allow(segment, step);
            let network = Restricted { dual: segment.dual_through(left_poles), allowed };
            let bounds = exact::search(&network, below, budget);
            lower = lower.min(bounds.lower);
            if let Some(steps) = bounds.best {
                self.record(segment, &steps, left_poles);
            }
        }
        self.lower[case[0]][case[1]] = lower.min(self.upper(case)).max(self.lower(case));
        Ok(())
    }

    fn record(&mut self, segment: &Segment, steps: &[Dart], left_poles: [usize; 2]) {
        let serves = |&case: &Case| {
            let sides = PoleSides::of(segment, case, left_poles);
            sides.is_some_and(|sides| steps.iter().all(|&step| sides.allow(segment, step)))
        };
        let (passage, mut served) = (segment.passage(steps, left_poles), 0);
        for case in cases().filter(serves) {
            served |= bit(case);
            self.upper[case[0]][case[1]] = self.upper(case).min(passage.price);
        }
        self.found.push((passage, served));
    }
}

fn bit([enter, leave]: Case) -> u16 {
    1 << (enter * STATES + leave)
}

/// The side of the line on which each pole of a segment lies.
struct PoleSides([Option<(Vertex, Side)>; 4]);

impl PoleSides {
    /// `None` if a pole of both gates would have to lie on both sides.
    fn of(segment: &Segment, case: Case, left_poles: [usize; 2]) -> Option<Self> {
        let sides = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(at, pole)| {
            let twisted = case[at] >> pole & 1 == 1;
            let side = if (pole == left_poles[at]) != twisted { Side::Left } else { Side::Right };
            segment.gates[at].map(|gate| (gate.poles[pole], side))
        });
        let torn = |&(pole, side): &(Vertex, Side)| {
            side == Side::Left && sides.contains(&Some((pole, Side::Right)))
        };
        (!sides.iter().flatten().any(torn)).then_some(Self(sides))
    }

    fn allow(&self, segment: &Segment, step: Dart) -> bool {
        let lies = |vertex, side| self.0.contains(&Some((vertex, side)));
        segment.is_real(step)
            && !lies(segment.plane.tail(step), Side::Right)
            && !lies(segment.plane.head(step), Side::Left)
    }
}
