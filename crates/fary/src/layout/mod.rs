//! Straight-line drawings of any graph with few crossings. ARCHITECTURE.md has a map of this module.
//!
//! A module uses only those before it: `options`, `tuning`, `task`, `problem`, `blocks`, `energy`, `anneal`,
//! `rules`, `start`, `driver`, `schedule`, `search`, `mend`, `stages`.

mod anneal;
mod blocks;
mod concession;
mod convex;
mod driver;
mod energy;
mod mend;
mod options;
mod problem;
mod rules;
mod schedule;
mod search;
mod size;
mod stages;
mod start;
mod task;
#[cfg(test)]
pub(crate) mod tests;
mod tuning;

pub use concession::Concession;
pub use convex::convex;
pub use options::{Goal, LayoutOptions};
pub use size::Size;

use crate::graph::Graph;
use crate::{Drawing, Error, Placement};

/// The result of [`layout`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The positions and the number of crossings.
    pub drawing: Drawing,
    /// The frames, reversed links and label boxes of a diagram.
    pub placement: Placement,
    /// The promises that had to give way.
    pub concessions: Vec<Concession>,
}

/// Draws any graph with straight edges and few crossings.
///
/// Unless pins or a partial start prevent it, a planar graph gets no crossings. Without either, no
/// planar block is crossed, and a block that is planar but for one edge gets no more crossings than
/// the best straight insertion of that edge. The rare exceptions are told as a [`Concession`].
/// A stop or a time limit returns the best drawing so far.
///
/// ```
/// let k5 = fary::Graph::new(5, (0..5).flat_map(|a| (0..a).map(move |b| (a, b))))?;
/// let found = fary::layout(&k5, &fary::LayoutOptions::default())?;
/// assert_eq!(found.drawing.crossings(), 1);
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// If an option does not fit the graph, or the pins allow no valid drawing.
pub fn layout(graph: &Graph, options: &LayoutOptions) -> Result<Layout, Error> {
    options.check(graph)?;
    stages::run(graph, options, stages::place)
}

/// As [`layout`], but refuses a direction. A program that calls only this links none of `rows`.
#[doc(hidden)]
pub fn layout_without_direction(graph: &Graph, options: &LayoutOptions) -> Result<Layout, Error> {
    options.check(graph)?;
    if options.diagram.direction.is_some() {
        return Err(Error::InvalidOption("a direction needs the full module".into()));
    }
    stages::run(graph, options, stages::without_direction)
}
