//! Keeps the promises about blocks that the search has broken: a planar block is not crossed, and
//! one that is planar but for one edge has no more crossings than the exact insertion of that edge.
//!
//! `tree` finds the spoilt blocks. Each is cut off with all that hangs from it, and `graft` grows
//! those branches back where they cross nothing.
//!
//! 1. Each non-planar block is drawn with two of its cut vertices as corners of its convex hull.
//! 2. With each such block as one edge, a branch is planar, and is drawn without crossings.
//! 3. A projective map squeezes the branch onto a free segment, and each block onto its edge.
//! 4. The improver and the annealer make room.
//!
//! docs/figures/mending.svg shows these steps.

mod branches;
mod graft;
mod room;
mod shape;
#[cfg(test)]
mod tests;
mod tree;

use tree::Tree;
use web_time::Instant;

use crate::Point;
use crate::geometry::{Gaps, faults, in_edge_lengths};
use crate::layout::blocks::BlockPlanarity;
use crate::layout::problem::{Problem, Protection};
use crate::layout::task::Task;
use crate::layout::tuning;
use crate::layout::{Goal, search};

/// A drawing that keeps the promises.
pub(in crate::layout) struct Mended {
    /// In edge lengths, unless the drawing was good as it was.
    pub(in crate::layout) redrawn: Option<Vec<Point>>,
    /// The crossings on protected edges.
    pub(in crate::layout) crossings: usize,
    /// Whether some nearly planar block has more crossings than its insertion.
    pub(in crate::layout) has_exempt_blocks: bool,
}

/// Mends a valid drawing of a connected graph. There is no result after a stop, for lack of
/// time, and where some branch would shrink to a speck.
pub(in crate::layout) fn mended(
    problem: &Problem,
    planarity: &BlockPlanarity,
    found: &[Point],
    task: &Task,
) -> Option<Mended> {
    if planarity.protection.iter().all(|&own| own == Protection::None) {
        return Some(Mended { redrawn: None, crossings: 0, has_exempt_blocks: false });
    }
    if task.control.is_stopped() {
        return None;
    }
    let mut tree = Tree::balanced(&problem.graph, planarity, &task.control);
    let first = attempt(problem, &mut tree, found, task);
    // A block that hangs from nothing needs no corner.
    let second = tree.rooted_in_exempt_block().and_then(|mut tree| {
        attempt(problem, &mut tree, found, task)
            .filter(|_| first.is_none() || tree.exempt.is_empty())
    });
    second.or(first)
}

/// Keeps the promises, but for the blocks that turn out to be exempt.
fn attempt(problem: &Problem, tree: &mut Tree, found: &[Point], task: &Task) -> Option<Mended> {
    let (graph, began) = (tree.graph, Instant::now());
    let (cut, crossings) = tree.spoilt_branches(found);
    if !cut.contains(&true) {
        return Some(Mended { redrawn: None, crossings, has_exempt_blocks: false });
    }
    if task
        .control
        .time_left()
        .is_some_and(|left| left < tuning::CHECKS_PER_MENDING * began.elapsed())
    {
        return None;
    }
    let before = in_edge_lengths(graph, found);
    let grafted;
    (grafted, tree.exempt) = graft::regrown(tree, &cut, &before, task)?;
    // Without time to spread, the new branches would stay specks.
    if task.control.should_stop() {
        return None;
    }
    let eased = search::ease(problem, &grafted, &tree.near(&cut), task);
    let narrowest = match task.goal {
        Goal::Readable => Gaps::of(graph, &before).least / tuning::MOST_NARROWING,
        Goal::Crossings => 0.0,
    };
    // What the search found may be good enough once the exempt blocks are known.
    let excused = (!tree.exempt.is_empty()).then_some(before);
    excused.into_iter().chain([eased, grafted]).find_map(|points| {
        let is_valid = |gaps: Gaps| {
            gaps.least >= narrowest && (gaps.are_sturdy() || faults(graph, &points).is_empty())
        };
        let is_usable =
            points.iter().all(|at| at.is_finite()) && is_valid(Gaps::of(graph, &points));
        let (cut, crossings) = is_usable.then(|| tree.spoilt_branches(&points))?;
        let has_exempt_blocks = !tree.exempt.is_empty();
        (!cut.contains(&true)).then_some(Mended {
            redrawn: Some(points),
            crossings,
            has_exempt_blocks,
        })
    })
}
