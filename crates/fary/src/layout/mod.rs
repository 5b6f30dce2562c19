//! The search for few crossings in any graph.
//!
//! `components` draws each component of a graph on which nothing is imposed, and `given` draws
//! round pins, from a start or in a kept embedding. `knotted` sends a non-planar component to the
//! `race`, in which the `insertion` pipeline finds topologies, `straighten` turns them into straight
//! lines, and `anneal` moves vertices. One that is too large for that goes to `large`. Last, `mend`
//! redraws the blocks that have more crossings than they are promised.

mod anneal;
mod boxes;
mod components;
mod field;
mod given;
mod insertion;
mod knots;
mod knotted;
mod large;
mod mend;
mod nearly_planar;
mod options;
mod plan;
mod race;
mod rays;
mod shake;
mod straighten;
mod stress;
mod task;
#[cfg(test)]
mod tests;
mod trees;

pub use boxes::Size;
pub use options::{Goal, LayoutOptions};

use crate::geometry::Coordinates;
use crate::graph::Graph;
use crate::{Drawing, Error, Placement};
use task::Task;

/// The share of a time limit that goes to the search if boxes are to be fitted after it.
const SHARE_BEFORE_BOXES: f64 = 0.8;

/// The result of [`layout`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The positions and the number of crossings.
    pub drawing: Drawing,
    /// The frames, reversed links and label boxes of a diagram.
    pub placement: Placement,
}

/// Draws any graph with straight edges and few crossings.
///
/// Unless pins or a partial start prevent it, a planar graph gets no crossings. Without either, no
/// planar block is crossed, and a block that is planar but for one edge gets no more crossings than
/// the best straight insertion of that edge; `docs/layout.md` lists the rare exceptions.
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
    let &LayoutOptions { goal, effort, seed, .. } = options;
    let share = if options.sizes.is_some() { SHARE_BEFORE_BOXES } else { 1.0 };
    let task = Task { goal, effort, seed, control: options.control.with_share_of_time(share) };
    let given = given::Given::new(graph, options)?;
    let mut coordinates = if options.embedding.is_some() || options.outer_face.is_some() {
        given.draw_plane(options, &task)?
    } else {
        given.draw(&task)?
    };
    // A drawing that needs exact coordinates has no room for boxes at any scale.
    if let (Some(sizes), Coordinates::Doubles(points)) = (&options.sizes, &mut coordinates) {
        let keeps_place = options.start.iter().flatten().any(Option::is_some);
        boxes::fit(graph, points, sizes, &given.fixed, keeps_place, seed, &options.control);
        shake::apart(graph, points, &given.fixed);
    }
    Ok(Layout { drawing: Drawing::checked(graph, coordinates)?, placement: Placement::default() })
}
