//! Looks near a walk for a path with few conflicts or none, with no promise of success.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::memory::Memory;
use crate::graph::Vertex;
use crate::route::Side;
use crate::route::budget::{Budget, Spent};
use crate::route::corridor::{Corridor, Step};
use crate::route::weight::Weight;

const ATTEMPTS: usize = 12;
/// What it costs at first to go against a settled side, in usual crossings.
const FIRST_PENALTY: u64 = 3;
/// Costs count in fractions of a usual crossing, so that a mere habit only breaks ties.
const CROSSING: u64 = 1 << 20;
/// Keeps the sum along any path within 64 bits.
const DEAREST_STEP: u64 = 1 << 35;

/// The side that a vertex should be on, and the cost of each step that has it on the other.
#[derive(Clone, Copy)]
struct Preference {
    side: Side,
    penalty: u64,
}

/// Settles the remembered vertices on the sides that `walk` gives them, and searches again and
/// again. Each time, the vertices in conflict are settled too, or moved, at a higher penalty.
pub(super) fn dive<W: Weight>(
    corridor: &Corridor<W>,
    memory: &Memory<W>,
    walk: &[Step<W>],
    budget: &mut Budget,
) -> Result<Option<Vec<Step<W>>>, Spent> {
    let mut preferences = vec![None; corridor.vertex_count];
    for (vertex, side) in walk.iter().flat_map(Step::needs) {
        let penalty = memory.variable(vertex).map_or(1, |_| FIRST_PENALTY * CROSSING);
        preferences[vertex] = Some(Preference { side, penalty });
    }
    let mut best: Option<(usize, Vec<Step<W>>)> = None;
    for _ in 0..ATTEMPTS {
        let Some(path) = cheapest_path(corridor, memory, &preferences, budget)? else { break };
        let mut met = vec![[false; 2]; corridor.vertex_count];
        path.iter()
            .flat_map(Step::needs)
            .for_each(|(vertex, side)| met[vertex][side as usize] = true);
        let mut conflicts = 0;
        for (vertex, side) in path.iter().flat_map(Step::needs) {
            let preference = preferences[vertex].get_or_insert(Preference { side, penalty: 1 });
            match std::mem::take(&mut met[vertex]) {
                [true, true] => {
                    conflicts += 1;
                    preference.side = preference.side.other();
                    preference.penalty = (2 * preference.penalty).max(FIRST_PENALTY * CROSSING);
                }
                [false, false] => {}
                _ => preference.side = side,
            }
        }
        if best.as_ref().is_none_or(|&(fewest, _)| conflicts < fewest) {
            best = Some((conflicts, path));
        }
        if conflicts == 0 {
            break;
        }
    }
    Ok(best.map(|(_, path)| path))
}

/// The path whose prices and penalties add up to the least, outside remote rooms.
fn cheapest_path<W: Weight>(
    corridor: &Corridor<W>,
    memory: &Memory<W>,
    preferences: &[Option<Preference>],
    budget: &mut Budget,
) -> Result<Option<Vec<Step<W>>>, Spent> {
    let penalty = |(vertex, side): (Vertex, Side)| {
        preferences[vertex].filter(|wish| wish.side != side).map_or(0, |wish| wish.penalty)
    };
    let scale = CROSSING as f64 / memory.usual_price as f64;
    let mut costs = vec![u64::MAX; corridor.room_count()];
    let mut entrances: Vec<Option<&Step<W>>> = vec![None; corridor.room_count()];
    let mut queue = BinaryHeap::new();
    for start in corridor.starts() {
        costs[start] = 0;
        queue.push(Reverse((0, start)));
    }
    while let Some(Reverse((cost, room))) = queue.pop() {
        if cost > costs[room] {
            continue;
        }
        if corridor.is_goal(room) {
            let back = std::iter::successors(entrances[room], |step| entrances[step.from]);
            let mut path: Vec<Step<W>> = back.copied().collect();
            path.reverse();
            return Ok(Some(path));
        }
        budget.spend(1 + corridor.exits(room).len() / 4)?;
        for step in corridor.exits(room).iter().filter(|step| !memory.is_remote(step.to)) {
            let price = ((step.price.to_f64() * scale) as u64).clamp(1, DEAREST_STEP);
            let cost = cost + price + step.needs().map(penalty).iter().sum::<u64>();
            if cost < costs[step.to] {
                costs[step.to] = cost;
                entrances[step.to] = Some(step);
                queue.push(Reverse((cost, step.to)));
            }
        }
    }
    Ok(None)
}
