//! Turns a nearly consistent walk into a route, with no promise of success or quality.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::memory::Memory;
use crate::route::Side;
use crate::route::budget::{Budget, Spent};
use crate::route::corridor::{Corridor, Step};

const ATTEMPTS: usize = 8;

/// Settles the sides of the remembered vertices as `walk` has them, searches again, and goes on
/// settling whatever comes into conflict. Gives up at a path of `below` crossings or more.
pub(super) fn dive(
    corridor: &Corridor,
    memory: &Memory,
    walk: &[Step],
    below: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<Step>>, Spent> {
    let mut settled = vec![None; corridor.vertex_count];
    for (vertex, side) in walk.iter().flat_map(Step::needs) {
        settled[vertex] = memory.variable(vertex).map(|_| side);
    }
    for _ in 0..ATTEMPTS {
        let path = cheapest_path(corridor, &settled, budget)?;
        let Some(path) = path.filter(|path| path.len() < below) else { break };
        let mut met = vec![None; corridor.vertex_count];
        let mut conflicts = Vec::new();
        for (vertex, side) in path.iter().flat_map(Step::needs) {
            if met[vertex].replace(side) == Some(side.other()) {
                conflicts.push((vertex, settled[vertex].map_or(side, Side::other)));
            }
        }
        if conflicts.is_empty() {
            return Ok(Some(path));
        }
        conflicts.into_iter().for_each(|(vertex, side)| settled[vertex] = Some(side));
    }
    Ok(None)
}

/// The shortest of the paths that go against the fewest settled sides.
fn cheapest_path(
    corridor: &Corridor,
    settled: &[Option<Side>],
    budget: &mut Budget,
) -> Result<Option<Vec<Step>>, Spent> {
    let mut costs = vec![(u32::MAX, u32::MAX); corridor.room_count()];
    let mut entrances: Vec<Option<&Step>> = vec![None; corridor.room_count()];
    corridor.starts().for_each(|start| costs[start] = (0, 0));
    let mut queue: BinaryHeap<_> =
        corridor.starts().map(|start| Reverse(((0, 0), start))).collect();
    while let Some(Reverse(((breaches, length), room))) = queue.pop() {
        if (breaches, length) > costs[room] {
            continue;
        }
        if corridor.is_goal(room) {
            let back = std::iter::successors(entrances[room], |step| entrances[step.from]);
            let mut path: Vec<Step> = back.copied().collect();
            path.reverse();
            return Ok(Some(path));
        }
        budget.spend(1 + corridor.exits(room).len() / 4)?;
        for step in corridor.exits(room) {
            let [left, right] = step.needs().map(|(end, side)| settled[end] == Some(side.other()));
            let cost = (breaches + u32::from(left) + u32::from(right), length + 1);
            if cost < costs[step.to] {
                costs[step.to] = cost;
                entrances[step.to] = Some(step);
                queue.push(Reverse((cost, step.to)));
            }
        }
    }
    Ok(None)
}
