//! The Graph Modelling Language. In `graphics`, y points down and a node is placed by its centre.

mod read;
mod syntax;
mod write;

pub(crate) use self::read::Graphs;
pub(crate) use self::write::write;
use crate::template::Template;

/// GML's ids are integers. With this graph attribute, fary says that it has put the real ids in the labels.
const LABELS_ARE_IDS: &str = "labels_are_ids";

/// A GML file, ready to take a new drawing.
#[derive(Debug, Clone, Default)]
pub(crate) struct Source {
    template: Template<Slot>,
    /// Where each vertex's id is in the text.
    ids: Vec<std::ops::Range<u32>>,
    has_multigraph_flag: bool,
}

#[derive(Debug, Clone, Copy)]
enum Slot {
    /// The end of a node. It takes `graphics` if it has none, and `x` and `y` if it had those.
    Node { node: u32, has_graphics: bool, has_coordinates: bool },
    /// A `w` or an `h`, which a group's frame replaces.
    Side { node: u32 },
    /// The end of a node's `graphics`.
    Graphics(u32),
    /// The end of an edge.
    Edge(u32),
    /// The end of the graph.
    Graph,
}
