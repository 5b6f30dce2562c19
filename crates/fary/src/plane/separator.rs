//! The proof that a graph is not 3-connected.

use super::SpqrTree;
use crate::graph::{Blocks, Components, Graph, Vertex};

/// At most two vertices without which the graph falls apart, or None if it is 3-connected or a
/// triangle. The list is empty if the graph is in parts already, or has under three vertices. O(n + m).
pub(crate) fn separator(graph: &Graph) -> Option<Vec<Vertex>> {
    if graph.vertex_count() < 3 || Components::of(graph).count() > 1 {
        return Some(Vec::new());
    }
    let blocks = Blocks::of(graph);
    if let Some(cut) = graph.vertices().find(|&vertex| blocks.is_cut(vertex)) {
        return Some(vec![cut]);
    }
    if graph.vertex_count() == 3 {
        return None;
    }
    // A cycle has no second node in its tree.
    if let Some(bend) = graph.vertices().find(|&vertex| graph.degree(vertex) == 2) {
        return Some(graph.neighbours(bend).collect());
    }
    SpqrTree::of(graph).first_poles().map(Vec::from)
}
