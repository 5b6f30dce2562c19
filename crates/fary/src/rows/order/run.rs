//! One series of moves on one board: a descent, which takes only gains, or a roam, which takes small
//! losses too.

use std::ops::Range;

use fastrand::Rng;

use super::board::Board;
use super::gap::{Cost, Order};
use super::plan::MOST_LEAVES;
use super::prices;
use super::star::{MOST_ROWS_MOVED, Mover};
use crate::Control;

/// A chain is lifted up to this many vertices from where it starts.
const LONGEST_CHAIN: usize = 6;
/// In this share of a roam's moves, a vertex is lifted with up to so many near it, but with no hub.
const WIDE_SHARE: f64 = 0.8;
const MOST_NEIGHBOURS: usize = 10;
const HUB_DEGREE: usize = 12;
/// In this share, chains are lifted too.
const CHAIN_SHARE: f64 = 0.5;
/// The largest loss that a roam takes, at its start.
const FULL_TOLERANCE: f64 = 2.2 * prices::ONE as f64;

#[derive(Clone, Copy)]
enum Turn {
    Frame(usize),
    Node(usize),
}

pub(super) struct Run<'a> {
    pub(super) mover: Mover<'a>,
    control: &'a Control,
    /// The work at which the present stage ends.
    limit: u64,
    moves: usize,
}

impl<'a> Run<'a> {
    pub(super) fn new(board: Board<'a>, rng: Rng, control: &'a Control) -> Self {
        Self { mover: Mover::new(board, rng), control, limit: 0, moves: 0 }
    }

    pub(super) fn finish(self) -> (Cost, Order) {
        (self.mover.board.cost, self.mover.board.order)
    }

    /// Begins a stage of so much work.
    pub(super) fn allow(&mut self, work: u64) {
        self.limit = self.mover.board.work + work;
    }

    pub(super) fn goes_on(&mut self) -> bool {
        self.moves += 1;
        if self.moves.is_multiple_of(16) && self.control.should_stop() {
            self.limit = 0;
        }
        self.mover.board.work < self.limit
    }

    /// Sweeps over all frames and vertices until none gains.
    pub(super) fn descend(&mut self, work: u64) {
        let chart = self.mover.board.plan.chart;
        self.allow(work);
        self.mover.is_roaming = false;
        let mut has_gained = true;
        while std::mem::take(&mut has_gained) {
            for frame in 1..chart.frames.len() {
                for is_mirrored in [false, true] {
                    if self.goes_on() {
                        self.mover.move_frame(frame, is_mirrored);
                        has_gained |= self.mover.board.keep_if(0);
                    }
                }
            }
            for node in 0..chart.nodes.len() {
                if self.goes_on() {
                    let group = self.group(node, 0, true);
                    self.mover.reinsert(&group);
                    has_gained |= self.mover.board.keep_if(0);
                }
            }
        }
    }

    /// Random moves that change only the rows of `band`. The tolerance for losses falls from the
    /// first share of its full height to the second.
    pub(super) fn roam(&mut self, work: u64, band: Range<usize>, [hot, cold]: [f64; 2]) {
        let chart = self.mover.board.plan.chart;
        self.allow(work);
        self.mover.is_roaming = true;
        let is_whole = band.len() == self.mover.board.order.rows.len();
        let holds = |run: &Self, node: usize| is_whole || run.changes_only(node, &band);
        let frames = (1..chart.frames.len()).filter(|_| is_whole).map(Turn::Frame);
        let nodes = (0..chart.nodes.len()).filter(|&node| holds(self, node)).map(Turn::Node);
        let mut turns = Vec::from_iter(frames.chain(nodes));
        while !turns.is_empty() {
            self.mover.rng.shuffle(&mut turns);
            for &turn in &turns {
                if !self.goes_on() || self.mover.board.cost.flaws <= 0 {
                    return;
                }
                match turn {
                    Turn::Frame(frame) => {
                        let is_mirrored = self.mover.rng.bool();
                        self.mover.move_frame(frame, is_mirrored);
                    }
                    Turn::Node(node) => {
                        let mut group = self.random_group(node);
                        group.retain(|&node| holds(self, node));
                        self.mover.reinsert(&group);
                    }
                }
                // A turn counts even if nothing could move, so that the loop ends.
                self.mover.board.work += 1;
                let left = self.limit.saturating_sub(self.mover.board.work) as f64 / work as f64;
                let share = (cold + (hot - cold) * left) * self.mover.rng.f64();
                self.mover.board.keep_if((FULL_TOLERANCE * share) as i64 + 1);
            }
        }
    }

    /// Whether the node and its strands lie in these rows, wherever a move puts it.
    fn changes_only(&self, node: usize, band: &Range<usize>) -> bool {
        let (plan, order) = (self.mover.board.plan, &self.mover.board.order);
        let holds = |node: usize| {
            let row = order.row_of[node];
            band.contains(&row.saturating_sub(MOST_ROWS_MOVED))
                && band.contains(&(row + MOST_ROWS_MOVED).min(order.rows.len() - 1))
        };
        holds(node) && plan.neighbours(node).all(holds)
    }

    pub(super) fn random_group(&mut self, node: usize) -> Vec<usize> {
        let rng = &mut self.mover.rng;
        let more = if rng.f64() < WIDE_SHARE { rng.usize(1..=MOST_NEIGHBOURS) } else { 0 };
        let has_chains = rng.f64() < CHAIN_SHARE;
        self.group(node, more, has_chains)
    }

    /// The mirror image has the same crossings, and may be nearer to the written order.
    pub(super) fn try_mirror(&mut self) {
        for row in 0..self.mover.board.order.rows.len() {
            let mut items = std::mem::take(self.mover.board.row_mut(row));
            self.mover.mirror(&mut items);
            *self.mover.board.row_mut(row) = items;
        }
        self.mover.board.keep_if(0);
    }

    /// A node with `more` random ones near it, and then what hangs on them: leaves, perhaps chains.
    pub(super) fn group(&mut self, node: usize, more: usize, has_chains: bool) -> Vec<usize> {
        let (plan, rng, mut group) = (self.mover.board.plan, &mut self.mover.rng, vec![node]);
        for _ in 0..more {
            let from = group[rng.usize(..group.len())];
            let next = plan.neighbours(from).nth(rng.usize(..plan.degree(from).max(1)));
            group.extend(
                next.filter(|&next| !group.contains(&next) && plan.degree(next) <= HUB_DEGREE),
            );
        }
        let (mut distances, mut index) = (vec![0; group.len()], 0);
        while let Some(&from) = group.get(index) {
            let has_few_leaves = plan.leaves(from).count() <= MOST_LEAVES;
            for next in plan.neighbours(from) {
                let hangs_on = match plan.degree(next) {
                    1 => has_few_leaves,
                    2 => {
                        has_chains
                            && distances[index] < LONGEST_CHAIN
                            && group.len() < 2 * MOST_LEAVES
                    }
                    _ => false,
                };
                if hangs_on && !group.contains(&next) {
                    group.push(next);
                    distances.push(distances[index] + 1);
                }
            }
            index += 1;
        }
        group
    }
}
