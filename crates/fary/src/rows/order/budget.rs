//! How much work the search may do. Work is counted in the segments and slots that it looks at, so
//! the result does not depend on the machine. A *sweep* is about what it takes to move each vertex once.

use crate::rows::chart::Chart;
use crate::rows::ranks::cell_count;

/// The work of a sweep for each cell, and each cell in a row. Wider rows get less than a sweep.
const SWEEP_FACTOR: f64 = 20.0;
const WIDEST_ROW: f64 = 200.0;
/// The sweeps of the descent, and of all roams together. A small chart gets the second number. A
/// large one gets as many as fit into the third, which is work, but at least the first.
const DESCENT: [f64; 3] = [1.0, 3.0, 6e6];
const ROAMS: [f64; 3] = [2.5, 16.0, 2e7];
/// No stage does more work than this, however large the chart is.
const MOST_WORK: f64 = 4e9;
/// The roams share their sweeps, but each gets at least so many. On a tiny chart it gets this work too.
const MOST_RUNS: usize = 4;
const LEAST_SWEEPS_OF_RUN: f64 = 3.5;
const BASE_WORK: f64 = 5e4;
/// The work of mending round an edit, and what each new vertex adds to it.
const MENDING_WORK: [f64; 2] = [4e5, 1e5];

pub(super) struct Budget {
    pub(super) descent: u64,
    pub(super) runs: usize,
    /// For each run.
    pub(super) roaming: u64,
}

impl Budget {
    pub(super) fn new(chart: &Chart, effort: f64) -> Self {
        let cells = cell_count(chart) as f64;
        let width = (cells / chart.row_count() as f64).min(WIDEST_ROW);
        let sweep = SWEEP_FACTOR * cells * (width + 8.0);
        let work = |[least, most, usual]: [f64; 3]| {
            effort * usual.min(most * sweep).max(least * sweep).min(MOST_WORK)
        };
        let runs = ((work(ROAMS) / sweep / LEAST_SWEEPS_OF_RUN) as usize).clamp(1, MOST_RUNS);
        let roaming = work(ROAMS) / runs as f64 + effort * BASE_WORK;
        Self { descent: work(DESCENT) as u64, runs, roaming: roaming as u64 }
    }

    /// No stage of an edit does more work than a fresh layout.
    pub(super) fn of_insertion(chart: &Chart, effort: f64) -> u64 {
        let fresh = Self::new(chart, effort.max(1.0));
        fresh.descent + fresh.runs as u64 * fresh.roaming
    }

    pub(super) fn of_mending(chart: &Chart, effort: f64, new_nodes: usize) -> u64 {
        let work = effort * (MENDING_WORK[0] + MENDING_WORK[1] * new_nodes as f64);
        Self::of_insertion(chart, effort).min(work as u64)
    }
}
