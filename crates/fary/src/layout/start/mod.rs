//! Drawings for a search to start from.

pub(super) mod given;
mod hubs;
pub(super) mod nearly_planar;
pub(super) mod rays;
mod rows;
mod straighten;
pub(super) mod stress;
mod tidy;
mod trees;
mod unfold;

pub(super) use hubs::round_hubs;
pub(super) use rows::in_rows;
pub(super) use straighten::EmbeddedPlanarization;
pub(super) use tidy::tidy_tree;
pub(super) use trees::Trees;
pub(super) use unfold::unfolded;

use super::problem::{Problem, Protection};
use super::task::Task;
use crate::planarize::Planarizer;

/// A planarizer that gives up on a block with more than `most` crossings.
pub(super) fn planarizer(problem: &Problem, most: usize, task: &Task) -> Planarizer {
    Planarizer::new(
        &problem.graph,
        |edge| problem.edges[edge].protection == Protection::Planar,
        most,
        |graph| stress::layout(&Problem::plain(graph.clone()), task.seed, &task.control),
    )
}
