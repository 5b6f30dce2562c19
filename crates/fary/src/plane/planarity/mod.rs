//! The left-right planarity test of de Fraysseix and Rosenstiehl, in linear time.
//!
//! A depth-first search orients the graph. It is planar exactly if its back edges can be split
//! into left and right ones without conflict, and such a split gives the rotation system.

mod kuratowski;
mod orientation;
mod partition;
mod rotation;
#[cfg(test)]
mod tests;

pub use kuratowski::Kuratowski;

use super::{Embedding, PlaneGraph};
use crate::Error;
use crate::graph::Graph;
use orientation::Orientation;

impl Embedding {
    /// Some planar embedding of `graph`. O(n + m) if there is one.
    ///
    /// # Errors
    /// [`Error::NotPlanar`], with the proof.
    pub fn find(graph: &Graph) -> Result<Self, Error> {
        Ok(Self::of(embed_or_refute(graph)?.graph()))
    }
}

impl Graph {
    /// Whether the graph can be drawn without crossings. O(n + m).
    pub fn is_planar(&self) -> bool {
        is_planar(self)
    }

    /// The proof that the graph is not planar. None if it is planar, or so huge that a search of
    /// 10⁸ + 50 m steps cannot isolate one.
    pub fn witness(&self) -> Option<Kuratowski> {
        if is_planar(self) { None } else { Kuratowski::within(self) }
    }
}

/// Whether the simple graph can be drawn without crossings. O(n + m).
pub(crate) fn is_planar(graph: &Graph) -> bool {
    !is_too_dense(graph) && partition::split(graph, &Orientation::of(graph)).is_some()
}

/// Some planar embedding of the simple graph, with the same vertex and edge ids. O(n + m).
pub(crate) fn embed(graph: &Graph) -> Option<PlaneGraph> {
    if is_too_dense(graph) {
        return None;
    }
    let orientation = Orientation::of(graph);
    let is_left = partition::split(graph, &orientation)?;
    PlaneGraph::new(rotation::arrange(graph, orientation, &is_left)).ok()
}

pub(crate) fn embed_or_refute(graph: &Graph) -> Result<PlaneGraph, Error> {
    embed(graph).ok_or_else(|| Error::NotPlanar(Kuratowski::within(graph)))
}

fn is_too_dense(graph: &Graph) -> bool {
    graph.vertex_count() >= 3 && graph.edge_count() > 3 * graph.vertex_count() - 6
}
