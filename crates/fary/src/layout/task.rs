//! How long a search goes on, and how it tells of its progress.

use std::sync::Mutex;

use web_time::Instant;

use super::problem::Problem;
use super::{Goal, LayoutOptions};
use crate::draw::PlanarOptions;
use crate::{Control, Progress, Stage};

/// Under a time limit: the effort of the first round, and the most by which it grows.
const FIRST_EFFORT: f64 = 1.0 / 16.0;
const MOST_GROWTH: f64 = 8.0;

/// The options that every part of the search needs.
#[derive(Clone)]
pub(super) struct Task {
    pub(super) goal: Goal,
    pub(super) effort: f64,
    pub(super) seed: u64,
    pub(super) control: Control,
    /// The share of the caller's graph that this task draws.
    pub(super) share: f64,
}

/// One run of a search from start to end.
pub(super) struct Round<'a> {
    pub(super) effort: f64,
    /// Its share of the work of all rounds.
    pub(super) share: f64,
    pub(super) rng: fastrand::Rng,
    pub(super) meter: &'a ProgressMeter<'a>,
}

impl Task {
    pub(super) fn of(options: &LayoutOptions) -> Self {
        let &LayoutOptions { goal, effort, seed, .. } = options;
        Self { goal, effort, seed, control: options.control.clone(), share: 1.0 }
    }

    /// The task for a step that must leave time to fit the boxes, if there are any.
    pub(super) fn before_boxes(&self, problem: &Problem) -> Self {
        self.with_share_of_time(if problem.has_boxes { 0.8 } else { 1.0 })
    }

    /// The task for a step that may use `share` of the time left.
    pub(super) fn with_share_of_time(&self, share: f64) -> Self {
        Self { control: self.control.with_share_of_time(share), ..self.clone() }
    }

    pub(super) fn with_grace(&self) -> Self {
        Self { control: self.control.with_grace(), ..self.clone() }
    }

    pub(super) fn silent(&self) -> Self {
        Self { control: self.control.silent(), ..self.clone() }
    }

    pub(super) fn planar_options(&self) -> PlanarOptions {
        PlanarOptions { seed: self.seed, effort: self.effort, ..PlanarOptions::default() }
    }

    /// Calls `search` for `repeats` rounds, or under a time limit with growing effort until the time
    /// is spent. A high effort begins with the rounds of effort 1, and so never does worse.
    /// `search` says whether it has reached `lower_bound`, after which more rounds are of no use.
    pub(super) fn in_rounds(
        &self,
        lower_bound: usize,
        repeats: usize,
        mut search: impl FnMut(Round) -> bool,
    ) {
        let meter = ProgressMeter::new(&self.control, lower_bound);
        let mut rng = fastrand::Rng::with_seed(self.seed);
        if meter.seconds.is_none() {
            let long = if self.effort >= 2.0 { (self.effort - 1.0).sqrt().ceil() } else { 0.0 };
            let usual = std::iter::repeat_n(if long > 0.0 { 1.0 } else { self.effort }, repeats);
            let efforts =
                usual.chain(std::iter::repeat_n((self.effort - 1.0) / long, long as usize));
            let total: f64 = efforts.clone().sum();
            for effort in efforts {
                let round = Round { effort, share: effort / total, rng: rng.fork(), meter: &meter };
                if (search(round) && self.goal == Goal::Crossings) || self.control.should_stop() {
                    break;
                }
            }
            return;
        }
        let mut effort = FIRST_EFFORT;
        loop {
            let began = Instant::now();
            let is_optimal = search(Round { effort, share: 0.0, rng: rng.fork(), meter: &meter });
            if self.control.should_stop() || (is_optimal && effort >= 1.0) {
                return;
            }
            // A round that the limit cuts short is wasted, so the next is planned to fit.
            let left = self.control.time_left().unwrap_or_default();
            let growth = 0.8 * left.as_secs_f64() / began.elapsed().as_secs_f64();
            effort = (effort * growth.min(MOST_GROWTH)).max(FIRST_EFFORT / 8.0);
        }
    }
}

/// Sums up the progress of parallel work for the caller's observer.
pub(super) struct ProgressMeter<'a> {
    pub(super) control: &'a Control,
    lower_bound: usize,
    /// The time that there was at the start, if it is limited.
    seconds: Option<f64>,
    /// The share of the work that is done, and the fewest crossings so far.
    state: Mutex<(f64, Option<usize>)>,
}

impl<'a> ProgressMeter<'a> {
    fn new(control: &'a Control, lower_bound: usize) -> Self {
        let seconds = control.time_to_fill().map(|left| left.as_secs_f64());
        Self { control, lower_bound, seconds, state: Mutex::default() }
    }

    /// Tells that another `share` of the work is done, and perhaps of a drawing's crossings.
    pub(super) fn advance(&self, share: f64, crossings: Option<usize>) {
        let Ok(mut state) = self.state.lock() else { return };
        *state = (state.0 + share, state.1.into_iter().chain(crossings).min());
        let by_time = self.control.time_left().zip(self.seconds);
        let done = by_time.map_or(state.0, |(left, all)| 1.0 - left.as_secs_f64() / all.max(1e-9));
        self.control.report(Progress {
            done: Some(done.clamp(0.0, 1.0)),
            crossings: state.1,
            lower_bound: Some(self.lower_bound),
            ..Progress::of(Stage::Search)
        });
    }
}
