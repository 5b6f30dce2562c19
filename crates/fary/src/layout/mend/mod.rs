//! Keeps the promises about blocks that the search has broken: a planar block is not crossed, and
//! one that is planar but for one edge has no more crossings than the exact insertion of that edge.
//!
//! `tree` finds the spoilt blocks. Each is cut off with all that hangs from it, and `graft` grows
//! those branches back where they cross nothing.

mod graft;
mod room;
mod shape;
mod sheets;
#[cfg(test)]
mod tests;
mod tree;

use std::time::Instant;

use super::knots::Knots;
use super::task::Task;
use super::{Goal, large, race, shake};
use crate::Point;
use crate::geometry::Gaps;
use crate::graph::Graph;
use tree::Tree;

/// A readable drawing keeps its crossings rather than narrow its least gap by more than this factor.
const MOST_NARROWING: f64 = 1e5;
/// Mending takes about as long as checking the promises this often.
const CHECKS_PER_MENDING: u32 = 3;

/// `found`, a valid drawing of a connected graph, or if it breaks a promise one that does not.
/// The promise stays broken after a stop, for lack of time, and where some branch would shrink to a speck.
pub(super) fn mended(graph: &Graph, knots: &Knots, found: Vec<Point>, task: &Task) -> Vec<Point> {
    if !knots.promises_anything() || task.control.is_stopped() {
        return found;
    }
    let task = &task.silent();
    let mut tree = Tree::balanced(graph, knots, &task.control);
    let first = attempt(&mut tree, &found, task);
    // A block that hangs from nothing needs no corner.
    let second = tree.rooted_in_stubborn_block().and_then(|mut tree| {
        attempt(&mut tree, &found, task).filter(|_| first.is_none() || tree.stubborn.is_empty())
    });
    second.or(first).unwrap_or(found)
}

/// A drawing that keeps the promises, but for the blocks that turn out to be stubborn.
fn attempt(tree: &mut Tree, found: &[Point], task: &Task) -> Option<Vec<Point>> {
    let (graph, knots) = (tree.graph, tree.knots);
    let began = Instant::now();
    let cut = tree.spoilt_branches(found);
    if !cut.contains(&true) {
        return Some(found.to_vec());
    }
    if task.control.time_left().is_some_and(|left| left < CHECKS_PER_MENDING * began.elapsed()) {
        return None;
    }
    let before = large::in_edge_lengths(graph, found);
    let grafted;
    (grafted, tree.stubborn) = graft::regrown(tree, &cut, &before, task)?;
    // Without time to spread, the new branches would stay specks.
    if task.control.should_stop() {
        return None;
    }
    let eased = if race::takes(graph) {
        race::ease(graph, knots, &grafted, task)
    } else {
        large::ease(graph, &grafted, &tree.far_from(&cut), task)
    };
    let narrowest = match task.goal {
        Goal::Readable => Gaps::of(graph, &before).least / MOST_NARROWING,
        Goal::Crossings => 0.0,
    };
    // What the search found may be good enough once the stubborn blocks are excused.
    let excused = (!tree.stubborn.is_empty()).then_some(before);
    let is_acceptable = |points: &Vec<Point>| {
        let is_valid = |gaps: Gaps| {
            gaps.least >= narrowest
                && (gaps.are_sturdy() || shake::faults(graph, points).is_empty())
        };
        points.iter().all(|point| point.is_finite())
            && is_valid(Gaps::of(graph, points))
            && !tree.spoilt_branches(points).contains(&true)
    };
    excused.into_iter().chain([eased, grafted]).find(is_acceptable)
}
