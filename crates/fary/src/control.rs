//! Watching and stopping a long call.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use web_time::Instant;

/// How long a finishing step may go on past the time limit.
const GRACE: Duration = Duration::from_millis(300);

/// What a running call is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Searching for the new edge's route through the faces.
    Route,
    /// Searching for a layout with few crossings.
    Search,
    /// Computing and spreading coordinates.
    Draw,
}

/// A running call's state, as passed to [`Control::on_progress`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What the call is busy with.
    pub stage: Stage,
    /// The share of the stage that is done, from 0 to 1, where that is known.
    pub done: Option<f64>,
    /// The crossings of the best result so far.
    pub crossings: Option<usize>,
    /// The best proven lower bound so far.
    pub lower_bound: Option<usize>,
}

impl Progress {
    pub(crate) fn of(stage: Stage) -> Self {
        Self { stage, done: None, crossings: None, lower_bound: None }
    }
}

type Observer = dyn Fn(Progress) + Send + Sync;

/// A time limit, a stop switch and a progress callback for a call. Clones share the switch.
///
/// The default has none of them, so that the result depends on the input and seed alone.
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<Instant>,
    /// Whether searches do their usual work, and only stop at the deadline.
    is_cap: bool,
    stopped: Arc<AtomicBool>,
    observer: Option<Arc<Observer>>,
}

impl Control {
    /// Lets searches run until `limit` from now, instead of for a fixed amount of work.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.deadline = Instant::now().checked_add(limit);
        self
    }

    /// Calls `observer` now and then, from any thread.
    #[must_use]
    pub fn on_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Asks every call that holds a clone of this to return its best result soon.
    pub fn stop(&self) {
        self.stopped.store(true, Ordering::Relaxed);
    }

    /// Whether [`Control::stop`] was called.
    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    /// Whether to wrap up: the caller asked for it, or the time is spent.
    pub(crate) fn should_stop(&self) -> bool {
        self.is_stopped() || self.time_left() == Some(Duration::ZERO)
    }

    /// The time until the limit, if there is one.
    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// The time that a search should fill, if it is not to do a fixed amount of work.
    pub(crate) fn time_to_fill(&self) -> Option<Duration> {
        self.time_left().filter(|_| !self.is_cap)
    }

    /// The control for a search that leaves the time that it does not need to a later step.
    pub(crate) fn as_cap(&self) -> Self {
        Self { is_cap: true, ..self.clone() }
    }

    /// The control for a step that may use `share` of the time left.
    pub(crate) fn with_share_of_time(&self, share: f64) -> Self {
        match self.time_left() {
            Some(left) => self.clone().time_limit(left.mul_f64(share)),
            None => self.clone(),
        }
    }

    /// The control for a finishing step, which gets a moment even if the time is spent.
    pub(crate) fn with_grace(&self) -> Self {
        match self.time_left() {
            Some(left) => self.clone().time_limit(left.max(GRACE)),
            None => self.clone(),
        }
    }

    /// The control for an inner step whose progress would mislead the caller.
    pub(crate) fn silent(&self) -> Self {
        Self { observer: None, ..self.clone() }
    }

    pub(crate) fn report(&self, progress: Progress) {
        if let Some(observer) = &self.observer {
            observer(progress);
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Control")
            .field("deadline", &self.deadline)
            .field("stopped", &self.is_stopped())
            .finish_non_exhaustive()
    }
}
