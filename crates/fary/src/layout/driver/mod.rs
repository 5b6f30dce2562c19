//! The one driver of the annealer. A search chooses starts and schedules, and leaves the rest to it.
//!
//! `cool` takes one drawing through a schedule. `Round::race` does that for many at once, and the `Judge`
//! gives each its score. `in_rounds` repeats a search until the work or the time is spent, or until
//! `Round::may_stop` says that there is nothing left to gain.

mod rounds;
mod score;

use fastrand::Rng;
pub(super) use rounds::{Round, in_rounds};
pub(super) use score::{Candidate, Judge, best_of};

use super::anneal::{self, Budget, Model, Phase};
use super::energy::{Anchor, Frames, HalfPlane};
use crate::graph::Groups;
use crate::{Control, Point};

/// The phases through which a drawing is cooled.
pub(super) trait Schedule {
    fn model(&self) -> Model<'_>;

    /// Each phase's share of the budget.
    fn shares(&self) -> Vec<f64>;

    /// Readies the drawing and the schedule for a phase.
    fn begin(&mut self, number: usize, points: &mut [Point]) -> Phase;

    /// What holds the vertices during the next phase, if that follows from where they are.
    fn ties(&self, _: &Phase, _: &[Point]) -> Option<Ties<'_>> {
        None
    }
}

pub(super) struct Ties<'a> {
    pub(super) anchors: Vec<Anchor>,
    pub(super) frames: Frames<'a>,
    pub(super) half_planes: Groups<HalfPlane>,
}

/// A schedule whose phases are known at the start.
pub(super) struct Fixed<'a>(pub(super) Model<'a>, pub(super) &'a [Phase]);

impl Schedule for Fixed<'_> {
    fn model(&self) -> Model<'_> {
        self.0
    }

    fn shares(&self) -> Vec<f64> {
        self.1.iter().map(|phase| phase.share).collect()
    }

    fn begin(&mut self, number: usize, _: &mut [Point]) -> Phase {
        self.1[number]
    }
}

/// Cools a drawing through the phases in turn. They share the time as they share the budget.
pub(super) fn cool(
    schedule: &mut dyn Schedule,
    points: &mut [Point],
    budget: Budget,
    rng: &mut Rng,
    control: &Control,
) {
    let shares = schedule.shares();
    for (number, &share) in shares.iter().enumerate() {
        if points.len() < 2 || control.should_stop() {
            return;
        }
        let phase = schedule.begin(number, points);
        let ties = schedule.ties(&phase, points);
        let mut model = schedule.model();
        if let Some(ties) = &ties {
            model.anchors = &ties.anchors;
            model.frames = Some(&ties.frames);
            model.half_planes = Some(&ties.half_planes);
        }
        let left: f64 = shares[number..].iter().sum();
        let control = control.with_share_of_time(share / left);
        anneal::run(model, &phase, points, budget.times(share), rng, &control);
    }
}
