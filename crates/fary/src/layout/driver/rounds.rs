//! How long a search goes on, and how it tells of its progress.

use std::sync::Mutex;

use fastrand::Rng;
use web_time::Instant;

use super::{Candidate, Judge};
use crate::layout::task::Task;
use crate::layout::tuning;
use crate::parallel::*;
use crate::{Control, Point, Progress, Stage};

/// One run of a search from its starts to its best drawing.
pub(in crate::layout) struct Round<'a> {
    /// A factor on the search's usual work.
    pub(in crate::layout) effort: f64,
    /// A drawing with so few crossings is not worth improving. A search may raise it.
    pub(in crate::layout) enough: usize,
    pub(in crate::layout) rng: Rng,
    pub(in crate::layout) control: &'a Control,
    /// Its share of the work of all rounds.
    share: f64,
    lower_bound: usize,
    /// The seconds that the search is to fill, if any.
    seconds: Option<f64>,
    /// The share of all work that is done, and the fewest crossings so far.
    progress: Mutex<(f64, Option<usize>)>,
}

/// Gives `search` the best drawing so far and takes a better one, for `repeats` rounds, or under a time
/// limit with growing effort. A high effort begins with the rounds of effort 1, and so never does worse.
pub(in crate::layout) fn in_rounds(
    task: &Task,
    repeats: usize,
    lower_bound: usize,
    search: &mut dyn FnMut(&mut Round, Option<Candidate>) -> Candidate,
) -> Candidate {
    let seconds = task.control.time_to_fill().map(|time| time.as_secs_f64());
    let efforts = planned_efforts(task.effort, repeats.max(1));
    let mut round = Round {
        effort: if seconds.is_some() { tuning::FIRST_EFFORT } else { efforts[0] },
        enough: lower_bound,
        rng: Rng::with_seed(task.seed),
        control: &task.control,
        share: 0.0,
        lower_bound,
        seconds,
        progress: Mutex::default(),
    };
    let (mut champion, mut number) = (None, 0);
    loop {
        let began = Instant::now();
        round.share = round.effort / efforts.iter().sum::<f64>();
        let best = search(&mut round, champion);
        number += 1;
        // The first rounds under a time limit are too short to make a drawing look good.
        let is_warming_up = seconds.is_some() && round.effort < 1.0 && !task.control.should_stop();
        if round.may_stop(&best) && !is_warming_up {
            return best;
        }
        round.effort = match (task.control.time_to_fill(), efforts.get(number)) {
            // A round that the limit cuts short is wasted, so the next is planned to fit.
            (Some(left), _) => {
                let growth = tuning::SHARE_OF_TIME_PLANNED * left.div_duration_f64(began.elapsed());
                (round.effort * growth.min(tuning::MOST_EFFORT_GROWTH)).max(tuning::LEAST_EFFORT)
            }
            (None, Some(&effort)) => effort,
            (None, None) => return best,
        };
        champion = Some(best);
    }
}

fn planned_efforts(effort: f64, repeats: usize) -> Vec<f64> {
    if effort < 2.0 {
        return vec![effort; repeats];
    }
    let long_rounds = (effort - 1.0).sqrt().ceil();
    [vec![1.0; repeats], vec![(effort - 1.0) / long_rounds; long_rounds as usize]].concat()
}

impl Round<'_> {
    /// The rule for stopping early: the caller wants to, or the best drawing has no flaw left to remove.
    pub(in crate::layout) fn may_stop(&self, best: &Candidate) -> bool {
        self.control.should_stop() || (best.crossings <= self.enough && best.is_clear)
    }

    /// Makes `count` drawings in parallel and scores them, for a `share` of the round's work. `draw`
    /// gets the number of each. After a stop, only the first is sure to be there.
    pub(in crate::layout) fn race(
        &mut self,
        judge: &Judge,
        count: usize,
        share: f64,
        draw: &(dyn Fn(usize, &mut Rng) -> Vec<Point> + Sync),
    ) -> Vec<Candidate> {
        let rngs: Vec<_> = (0..count).map(|_| self.rng.fork()).collect();
        let enter = |(number, mut rng): (usize, Rng)| {
            if number > 0 && self.control.should_stop() {
                return None;
            }
            let candidate = judge.score(draw(number, &mut rng));
            self.advance(share / count as f64, Some(candidate.crossings));
            Some(candidate)
        };
        rngs.into_par_iter().enumerate().with_max_len(1).filter_map(enter).collect()
    }

    /// Tells that another `share` of the round is done, and perhaps of a drawing's crossings.
    pub(in crate::layout) fn advance(&self, share: f64, crossings: Option<usize>) {
        let Ok(mut progress) = self.progress.lock() else { return };
        let (done, fewest) = &mut *progress;
        *done = match self.control.time_left().zip(self.seconds) {
            Some((left, all)) => 1.0 - left.as_secs_f64() / all.max(f64::MIN_POSITIVE),
            None => *done + share * self.share,
        };
        *fewest = fewest.iter().copied().chain(crossings).min();
        self.control.report(Progress {
            done: Some(done.clamp(0.0, 1.0)),
            crossings: *fewest,
            lower_bound: Some(self.lower_bound),
            ..Progress::of(Stage::Search)
        });
    }
}
