//! The order after an edit: new nodes and strands are inserted into the previous one, and the
//! neighbourhood of the edit is mended where that gains more than it costs to move old nodes.

use fastrand::Rng;

use super::budget::Budget;
use super::gap::Order;
use super::plan::{Id, Plan};
use super::prices;
use super::recall::{Recalled, recall};
use super::run::Run;
use crate::Control;
use crate::rows::RowOptions;
use crate::rows::chart::ROOT;

/// So many nodes round each edited one are tried, in so many rounds.
const NEAR_NODES: usize = 30;
const ROUNDS: usize = 24;

pub(super) struct Edited {
    pub(super) order: Order,
    /// For each node, whether it has kept its place in the order.
    pub(super) has_stayed: Vec<bool>,
    pub(super) is_edited: bool,
}

pub(super) fn follow(plan: &Plan, options: &RowOptions, control: &Control) -> Edited {
    let Recalled { board, guessed, edited } = recall(plan, &options.previous);
    let mut run = Run::new(board, Rng::with_seed(options.seed), control);
    let is_new = |&node: &usize| plan.chart.nodes[node].anchor.is_none();
    let new = Vec::from_iter((0..plan.chart.nodes.len()).filter(is_new));
    run.allow(Budget::of_insertion(plan.chart, options.effort));
    run.insert(&new, &guessed);
    if !edited.is_empty() {
        run.allow(Budget::of_mending(plan.chart, options.effort, new.len()));
        run.leave_foreign_frames();
        run.mend(&edited);
    }
    let has_stayed = run.mover.board.room.0.iter().map(Option::is_some).collect();
    Edited { order: run.finish().1, has_stayed, is_edited: !edited.is_empty() }
}

impl Run<'_> {
    /// Each is put in twice, since at first it sees the others where they were guessed to be.
    fn insert(&mut self, nodes: &[usize], strands: &[usize]) {
        for _ in 0..(nodes.len() + strands.len()).min(2) {
            for &node in nodes {
                if self.goes_on() {
                    let mut group = self.group(node, 0, true);
                    group.retain(|&member| self.mover.board.room.0[member].is_none());
                    self.mover.reinsert(&group);
                }
            }
            for &strand in strands {
                if self.goes_on() {
                    self.mover.board.lift_strand(strand);
                    self.mover.reroute(strand);
                }
            }
        }
        self.mover.board.keep_if(i64::MAX);
    }

    /// A frame that is new or has grown may lie across old strands.
    fn leave_foreign_frames(&mut self) {
        let (plan, mut trespassers) = (self.mover.board.plan, Vec::new());
        let chart = plan.chart;
        for row in (0..chart.row_count()).filter(|_| chart.frames.len() > 1) {
            let regions = self.mover.board.gap(row).regions.clone();
            for (&id, region) in self.mover.board.order.rows[row].iter().zip(regions) {
                let super::Item::Bend(strand) = plan.item(id) else { continue };
                let holds = |end: &usize| chart.common_frame([region, chart.nodes[*end].home]);
                if plan.strands[strand].ends.iter().all(|end| holds(end) != region) {
                    trespassers.push(strand);
                }
            }
        }
        trespassers.sort_unstable();
        trespassers.dedup();
        for strand in trespassers {
            self.mover.board.lift_strand(strand);
            self.mover.reroute(strand);
            self.mover.board.keep_if(-prices::ONE / 2);
        }
    }

    fn mend(&mut self, edited: &[usize]) {
        let chart = self.mover.board.plan.chart;
        let near = self.nearest(edited);
        let mut frames = Vec::new();
        for &node in edited {
            let mut frame = chart.nodes[node].home;
            while frame != ROOT && !frames.contains(&frame) {
                frames.push(frame);
                frame = chart.frames[frame].parent;
            }
        }
        for round in 0..ROUNDS {
            // The first rounds keep close to the edit, as a large drawing has work for no more.
            let reach = near.iter().take_while(|&&(_, steps)| steps <= round.div_ceil(2));
            for &(node, steps) in reach {
                if !self.goes_on() || self.mover.board.cost.flaws <= 0 {
                    return;
                }
                let group = match round {
                    0 | 1 => self.group(node, 0, round == 1),
                    _ => self.random_group(node),
                };
                self.mover.reinsert(&group);
                self.keep_if_worthwhile(&group, steps);
            }
            for &frame in frames.iter().filter(|_| round == 1 || round == 2) {
                if self.goes_on() {
                    let members = self.mover.contents(frame).0;
                    self.mover.move_frame(frame, round == 2);
                    self.keep_if_worthwhile(&Vec::from_iter(members.iter().map(|own| own.0)), 0);
                }
            }
        }
    }

    /// The nodes nearest to the edited ones, each with the number of steps from them.
    fn nearest(&self, edited: &[usize]) -> Vec<(usize, usize)> {
        let plan = self.mover.board.plan;
        let mut is_seen = vec![false; plan.chart.nodes.len()];
        edited.iter().for_each(|&node| is_seen[node] = true);
        let (mut found, mut next) = (Vec::from_iter(edited.iter().map(|&node| (node, 0))), 0);
        while next < found.len() && found.len() < NEAR_NODES * edited.len() {
            let (node, steps) = found[next];
            for other in plan.neighbours(node) {
                if !std::mem::replace(&mut is_seen[other], true) {
                    found.push((other, steps + 1));
                }
            }
            next += 1;
        }
        found
    }

    /// Ends a move of `group`, which lies so many `steps` from the edit.
    fn keep_if_worthwhile(&mut self, group: &[usize], steps: usize) {
        let stands = &self.mover.board.room.0;
        let is_all_free = group.iter().all(|&node| stands[node].is_none());
        let moved = self.moved(group);
        let mut price = if is_all_free { 0 } else { prices::MENDING };
        if !moved.is_empty() {
            let nodes = &self.mover.board.plan.chart.nodes;
            let breadth: f64 = moved.iter().map(|&node| 2.0 * nodes[node].half.x).sum();
            price += prices::REORDERING + prices::REMOTE * steps as i64;
            price += prices::MOVED * moved.len() as i64 + (prices::MOVED_BREADTH * breadth) as i64;
        }
        if self.mover.board.keep_if(-price) {
            moved.into_iter().for_each(|node| self.mover.board.room.0[node] = None);
        }
    }

    /// The nodes of the group that were to stay, and have left their rows or passed others.
    fn moved(&self, group: &[usize]) -> Vec<usize> {
        let (board, mut moved) = (&self.mover.board, Vec::new());
        // First each is compared with those outside the group, so that none is blamed for another.
        for is_first_pass in [true, false] {
            for &node in group {
                let Some((row, x)) = board.room.0[node].filter(|_| !moved.contains(&node)) else {
                    continue;
                };
                let ignored = if is_first_pass { group } else { &moved };
                let x_of = |&id: &Id| {
                    let stand = (*board.room.0.get(id as usize)?)?;
                    (!ignored.contains(&(id as usize))).then_some(stand.1)
                };
                let is_in_order = board.order.row_of[node] == row && {
                    let (left, right) =
                        board.order.rows[row].split_at(board.place_of(row, node as Id));
                    left.iter().rev().find_map(x_of).is_none_or(|left| left <= x)
                        && right[1..].iter().find_map(x_of).is_none_or(|right| x <= right)
                };
                if !is_in_order {
                    moved.push(node);
                }
            }
        }
        moved
    }
}
