//! The options that every part of a search needs.

use super::{Goal, LayoutOptions};
use crate::Control;
use crate::draw::PlanarOptions;

#[derive(Clone)]
pub(super) struct Task {
    pub(super) goal: Goal,
    pub(super) effort: f64,
    pub(super) seed: u64,
    pub(super) control: Control,
}

impl Task {
    pub(super) fn of(options: &LayoutOptions) -> Self {
        let &LayoutOptions { goal, effort, seed, .. } = options;
        Self { goal, effort, seed, control: options.control.clone() }
    }

    /// The task for a step that may use `share` of the time left.
    pub(super) fn with_share_of_time(&self, share: f64) -> Self {
        Self { control: self.control.with_share_of_time(share), ..self.clone() }
    }

    /// The task for a finishing step, which tells no progress and gets a moment even if the time is spent.
    pub(super) fn finishing(&self) -> Self {
        Self { control: self.control.silent().with_grace(), ..self.clone() }
    }

    pub(super) fn silent(&self) -> Self {
        Self { control: self.control.silent(), ..self.clone() }
    }

    pub(super) fn planar_options(&self) -> PlanarOptions {
        PlanarOptions { seed: self.seed, effort: self.effort, ..PlanarOptions::default() }
    }
}
