//! The order within the rows, and the last word on each vertex's row.
//!
//! | Module | Job |
//! |---|---|
//! | `prices`, `plan` | What is minimised, and what never changes |
//! | `gap`, `board` | The cost of an order, and moves that can be taken back |
//! | `ways` | The cheapest ways from a vertex through the rows |
//! | `start` | A first order |
//! | `star`, `frames` | The moves: some vertices, or a frame, are lifted and put back where they cost least |
//!
//! The first run starts from the written order and takes only moves that gain. If flaws are left,
//! more runs roam: they start elsewhere and take small losses too. Such a run wins only if it is
//! clearly better, so that a small edit seldom changes the whole picture.

mod board;
mod frames;
mod gap;
mod plan;
mod prices;
mod star;
mod start;
mod ways;

use fastrand::Rng;

use super::RowOptions;
use super::chart::Chart;
use super::tuning::knob;
use crate::parallel::*;
use crate::{Control, Progress, Stage};
use board::Board;
use gap::{Cost, Order};
pub(super) use plan::Item;
use plan::{MOST_LEAVES, Plan};
use star::Mover;

/// A chain is lifted up to this many vertices from where it starts.
const LONGEST_CHAIN: usize = 6;

/// The items of each row from left to right. Here a bend names an arc. The nodes get their rows.
pub(super) fn arrange(
    chart: &mut Chart,
    options: &RowOptions,
    control: &Control,
) -> Vec<Vec<Item>> {
    let plan = Plan::new(chart);
    let Order { rows, row_of, .. } = search(&plan, options, control);
    let mut listed = vec![Vec::new(); rows.len()];
    for (items, row) in listed.iter_mut().zip(rows) {
        for item in row.into_iter().map(|id| plan.item(id)) {
            match item {
                Item::Bend(strand) => {
                    items.extend(plan.strands[strand].arcs.iter().map(|&arc| Item::Bend(arc)))
                }
                other => items.push(other),
            }
        }
    }
    let first = row_of.iter().copied().min().unwrap_or(0);
    for (node, row) in chart.nodes.iter_mut().zip(row_of) {
        node.row = row - first;
    }
    chart.fit_frames();
    listed.drain(..first);
    listed.truncate(chart.row_count());
    for (row, items) in listed.iter_mut().enumerate() {
        items.retain(|&item| match item {
            Item::Wall(frame, _) => {
                (chart.frames[frame].rows[0]..=chart.frames[frame].rows[1]).contains(&row)
            }
            _ => true,
        });
    }
    listed
}

fn search(plan: &Plan, options: &RowOptions, control: &Control) -> Order {
    let mut rng = Rng::with_seed(options.seed);
    let budget = Budget::new(plan, options.effort);
    let mut first = Run::new(start::board(plan, 0, None), rng.fork(), control);
    first.descend(budget.descent);
    let steady = (first.mover.board.cost, first.mover.board.order);
    let mut best: Option<(Cost, Order)> = None;
    let mut done = 0;
    loop {
        let known = best.as_ref().unwrap_or(&steady);
        let has_time = control.time_left().is_some() || done == 0;
        if known.0.flaws <= 0 || !has_time || control.should_stop() {
            break;
        }
        control.report(Progress::of(Stage::Search));
        let run = |(index, mut rng): (usize, Rng)| {
            let board = match index {
                0 => Board::new(plan, known.1.clone()),
                1 if done == 0 => start::board(plan, 1, None),
                _ => start::board(plan, index % 2, Some(&mut rng)),
            };
            let mut run = Run::new(board, rng, control);
            run.roam(budget.roaming);
            (run.mover.board.cost, run.mover.board.order)
        };
        let seeds = Vec::from_iter((0..budget.runs).map(|index| (index, rng.fork())));
        let found: Vec<_> = seeds.into_par_iter().map(run).collect();
        best = best.into_iter().chain(found).min_by_key(|found| found.0.total());
        done += 1;
    }
    match best.filter(|best| best.0.total() + prices::ONE / 2 < steady.0.total()) {
        Some((_, order)) => {
            let mut last = Run::new(Board::new(plan, order), rng, control);
            last.try_mirror();
            last.descend(budget.descent / 4);
            last.mover.board.order
        }
        None => steady.1,
    }
}

/// How much work each stage may do.
struct Budget {
    descent: usize,
    runs: usize,
    roaming: usize,
}

impl Budget {
    fn new(plan: &Plan, effort: f64) -> Self {
        let cells = super::ranks::cell_count(plan.chart) as f64;
        let width = (cells / plan.chart.row_count() as f64).min(knob!("WIDTHCAP", 200.0));
        // About what it takes to move each vertex once.
        let sweep = 20.0 * cells * (width + 8.0);
        let work = |sweeps: f64| (effort * (sweeps * sweep).min(knob!("MOSTWORK", 1e9))) as usize;
        let runs = knob!("RUNS", 3.0) as usize;
        Self {
            descent: work(knob!("DESCENT", 4.0)),
            runs,
            roaming: work(knob!("ROAM", 6.0)) + knob!("BASE", 0.0) as usize,
        }
    }
}

struct Run<'a> {
    mover: Mover<'a>,
    control: &'a Control,
    /// The work at which the present stage ends.
    limit: usize,
    moves: usize,
}

impl<'a> Run<'a> {
    fn new(board: Board<'a>, rng: Rng, control: &'a Control) -> Self {
        Self { mover: Mover::new(board, rng), control, limit: 0, moves: 0 }
    }

    fn goes_on(&mut self) -> bool {
        self.moves += 1;
        if self.moves.is_multiple_of(16) && self.control.should_stop() {
            self.limit = 0;
        }
        self.mover.board.work < self.limit
    }

    /// Sweeps over all frames and vertices until none gains.
    fn descend(&mut self, work: usize) {
        let chart = self.mover.board.plan.chart;
        (self.limit, self.mover.is_roaming) = (self.mover.board.work + work, false);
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

    /// Random moves, with a tolerance for losses that shrinks to nothing.
    fn roam(&mut self, work: usize) {
        let chart = self.mover.board.plan.chart;
        (self.limit, self.mover.is_roaming) = (self.mover.board.work + work, true);
        let mut turns = Vec::from_iter(1..chart.frames.len() + chart.nodes.len());
        loop {
            self.mover.rng.shuffle(&mut turns);
            for &turn in &turns {
                if !self.goes_on() || self.mover.board.cost.flaws <= 0 {
                    return;
                }
                if let Some(node) = turn.checked_sub(chart.frames.len()) {
                    let is_wide = self.mover.rng.f64() < knob!("WIDE", 0.4);
                    let more = if is_wide {
                        self.mover.rng.usize(1..=knob!("MORE", 5.0) as usize)
                    } else {
                        0
                    };
                    let has_chains = self.mover.rng.f64() < knob!("CHAINS", 0.8);
                    let group = self.group(node, more, has_chains);
                    self.mover.reinsert(&group);
                } else {
                    let is_mirrored = self.mover.rng.bool();
                    self.mover.move_frame(turn, is_mirrored);
                }
                let left = self.limit.saturating_sub(self.mover.board.work) as f64 / work as f64;
                let tolerance =
                    knob!("HEAT", 1.5) * left * self.mover.rng.f64() * prices::ONE as f64;
                self.mover.board.keep_if(tolerance as i64 + 1);
            }
        }
    }

    /// The mirror image has the same crossings, and may be nearer to the written order.
    fn try_mirror(&mut self) {
        for row in 0..self.mover.board.order.rows.len() {
            let mut items = std::mem::take(self.mover.board.row_mut(row));
            self.mover.mirror(&mut items);
            *self.mover.board.row_mut(row) = items;
        }
        self.mover.board.keep_if(0);
    }

    /// A node with `more` random ones near it, and then what hangs on them: leaves, perhaps chains.
    fn group(&mut self, node: usize, more: usize, has_chains: bool) -> Vec<usize> {
        let (plan, rng, mut group) = (self.mover.board.plan, &mut self.mover.rng, vec![node]);
        for _ in 0..more {
            let from = group[rng.usize(..group.len())];
            let next = plan.neighbours(from).nth(rng.usize(..plan.degree(from).max(1)));
            group.extend(next.filter(|&next| {
                !group.contains(&next) && plan.degree(next) <= knob!("HUB", 8.0) as usize
            }));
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
