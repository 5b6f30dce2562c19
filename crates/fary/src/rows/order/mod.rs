//! The order within the rows, and the last word on each vertex's row.
//!
//! | Module | Job |
//! |---|---|
//! | `prices`, `plan` | What is minimised, and what never changes |
//! | `gap`, `board` | The cost of an order, and moves that can be taken back |
//! | `ways` | The cheapest ways from a vertex through the rows |
//! | `start` | A first order |
//! | `star`, `frames` | The moves: some vertices, or a frame, are lifted and put back where they cost least |
//! | `run`, `bands`, `budget` | A series of moves, the same for a long drawing on several cores, and how many there are |
//! | `recall`, `room`, `edit` | With a previous drawing: its order, the tolls that keep things near and old nodes in place, and the moves round an edit |
//!
//! The first run starts from the written order and takes only moves that gain. If flaws are left,
//! more runs roam: they start elsewhere and take small losses too. Such a run wins only if it is
//! clearly better, so that a small edit seldom changes the whole picture.

mod bands;
mod board;
mod budget;
mod edit;
mod frames;
mod gap;
mod plan;
mod prices;
mod recall;
mod room;
mod run;
mod star;
mod start;
mod ways;

use fastrand::Rng;

use super::RowOptions;
use super::chart::Chart;
use crate::parallel::*;
use crate::{Control, Progress, Stage};
use board::Board;
use budget::Budget;
use gap::{Cost, Order};
pub(super) use plan::Item;
use plan::Plan;
use run::Run;

/// The items of each row from left to right. Here a bend names an arc. The nodes get their rows.
pub(super) fn arrange(
    chart: &mut Chart,
    options: &RowOptions,
    control: &Control,
) -> Vec<Vec<Item>> {
    if !chart.is_steady {
        chart.add_spare_rows(options.spare_rows);
    }
    let plan = Plan::new(chart);
    let edited = chart.is_steady.then(|| edit::follow(&plan, options, control));
    let (Order { rows, row_of, .. }, has_stayed, is_edited) = match edited {
        Some(edited) => (edited.order, edited.has_stayed, edited.is_edited),
        None => (search(&plan, options, control), Vec::new(), false),
    };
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
    chart.is_edited = is_edited;
    for (node, has_stayed) in chart.nodes.iter_mut().zip(has_stayed) {
        node.anchor = node.anchor.filter(|_| has_stayed);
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
    let budget = Budget::new(plan.chart, options.effort);
    let mut first = Run::new(start::board(plan, 0, None), rng.fork(), control);
    first.descend(budget.descent);
    first.try_mirror();
    let steady = first.finish();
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
            bands::roam(board, budget.roaming, rng, control)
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
            last.finish().1
        }
        None => steady.1,
    }
}
