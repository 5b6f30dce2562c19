//! The JSON of Cytoscape and Cytoscape.js. Its y axis points down, and a node that is a `parent` is a group.

mod read;
mod write;

pub(super) use self::read::read;
pub(super) use self::write::write;
use crate::document::Attributes;

/// How a file was laid out.
#[derive(Debug, Clone, Default)]
pub(super) struct Dialect {
    /// Top-level members that fary does not interpret.
    others: Attributes,
    /// The members of each of the file's nodes, and of each edge, beside `data` and `position`.
    outer: [Attributes; 2],
    /// How many nodes the file has, with those that are groups.
    nodes: usize,
    /// The elements stood under `elements`, and not at the top.
    is_wrapped: bool,
    /// Nodes and edges stood in one array.
    is_flat: bool,
}
