//! The work that a search may still do.

use crate::{Control, Progress, Stage};

/// A search ran out of work, time or memory, or was stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Spent;

/// Counts work, in units of very roughly 300 ns, and watches a [`Control`].
pub(crate) struct Budget<'a> {
    control: &'a Control,
    used: u64,
    limit: u64,
    next_look: u64,
}

impl<'a> Budget<'a> {
    const DEFAULT_WORK: u64 = 1 << 27;
    const WORK_BETWEEN_LOOKS: u64 = 1 << 14;

    /// The default amount of work, or as much as fits if `control` has a time limit.
    pub(crate) fn new(control: &'a Control) -> Self {
        let limit = if control.time_left().is_some() { u64::MAX } else { Self::DEFAULT_WORK };
        Self::of(limit, control)
    }

    pub(crate) fn of(limit: u64, control: &'a Control) -> Self {
        Self { control, used: 0, limit, next_look: 0 }
    }

    pub(crate) fn used(&self) -> u64 {
        self.used
    }

    /// Once this has failed, it keeps failing.
    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Spent> {
        self.used = self.used.saturating_add(work as u64);
        if self.used < self.next_look { Ok(()) } else { self.look() }
    }

    #[cold]
    fn look(&mut self) -> Result<(), Spent> {
        if self.used > self.limit || self.control.should_stop() {
            return Err(Spent);
        }
        self.next_look = self.used.saturating_add(Self::WORK_BETWEEN_LOOKS).min(self.limit);
        Ok(())
    }

    pub(super) fn report(
        &self,
        crossings: Option<usize>,
        lower_bound: Option<usize>,
        done: Option<f64>,
    ) {
        self.control.report(Progress {
            crossings,
            lower_bound,
            done,
            ..Progress::of(Stage::Route)
        });
    }
}
