//! A roam over a long drawing, on several cores.
//!
//! A move changes only the rows that its edges span. So the rows are cut into bands, each band roams
//! on a copy of the order, and the bands are put together again. The cuts depend on the chart alone,
//! and so the result does not depend on the number of threads.

use std::ops::Range;

use fastrand::Rng;

use super::board::Board;
use super::gap::{Cost, Order};
use super::run::Run;
use crate::Control;
use crate::parallel::*;

/// A band has at least so many rows, and is so many times as long as nine of ten strands.
const LEAST_ROWS: usize = 64;
const SPANS_IN_BAND: usize = 8;
const MOST_BANDS: usize = 8;
/// Less work than this is not shared.
const LEAST_WORK: u64 = 10_000_000;
/// Each round cuts halfway between the cuts of the one before, since vertices near a cut stay put.
const ROUNDS: usize = 4;

pub(super) fn roam(board: Board, work: u64, mut rng: Rng, control: &Control) -> (Cost, Order) {
    let (plan, row_count) = (board.plan, board.order.rows.len());
    let length = band_length(&board);
    if work < LEAST_WORK || row_count < 2 * length {
        let mut run = Run::new(board, rng, control);
        run.roam(work, 0..row_count, [1.0, 0.0]);
        return run.finish();
    }
    let mut order = board.order;
    for round in (0..ROUNDS).take_while(|_| !control.should_stop()) {
        let heat = [round, round + 1].map(|done| 1.0 - done as f64 / ROUNDS as f64);
        let bands = cut(row_count, length, round % 2 * length / 2);
        let tasks = Vec::from_iter(bands.into_iter().map(|band| (band, rng.fork())));
        let roam_band = |(band, rng): (Range<usize>, Rng)| {
            let mut run = Run::new(Board::new(plan, order.clone()), rng, control);
            let share = work / (ROUNDS * row_count) as u64 * band.len() as u64;
            run.roam(share, band.clone(), heat);
            (band, run.finish().1)
        };
        let found: Vec<_> = tasks.into_par_iter().map(roam_band).collect();
        for (band, mut own) in found {
            for (row, own_row) in order.row_of.iter_mut().zip(own.row_of) {
                if band.contains(&own_row) {
                    *row = own_row;
                }
            }
            order.rows[band.clone()].swap_with_slice(&mut own.rows[band]);
        }
    }
    let board = Board::new(plan, order);
    (board.cost, board.order)
}

fn band_length(board: &Board) -> usize {
    let span = |ends: [usize; 2]| board.order.row_of[ends[1]] - board.order.row_of[ends[0]];
    let mut spans = Vec::from_iter(board.plan.strands.iter().map(|strand| span(strand.ends)));
    spans.sort_unstable();
    let usual = spans.get(spans.len() * 9 / 10).copied().unwrap_or(0);
    (SPANS_IN_BAND * usual).max(LEAST_ROWS).max(board.order.rows.len().div_ceil(MOST_BANDS))
}

/// Bands of this length, of which the first is shorter by `shift`.
fn cut(row_count: usize, length: usize, shift: usize) -> Vec<Range<usize>> {
    let band = |start: usize| start.saturating_sub(shift)..(start + length - shift).min(row_count);
    (0..row_count + shift).step_by(length).map(band).collect()
}
