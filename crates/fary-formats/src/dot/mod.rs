//! The DOT language of Graphviz.

#[cfg(feature = "pictures")]
mod annotated;
mod attributes;
mod color;
mod diagram;
mod edge_list;
mod fitted;
pub(crate) mod label;
mod lexer;
mod list;
mod look;
mod preset;
mod quote;
mod read;
pub(crate) mod spline;
mod types;
mod write;

#[cfg(feature = "pictures")]
pub(crate) use self::annotated::write_annotated;
pub use self::preset::GraphvizReading;
#[cfg(feature = "pictures")]
pub(crate) use self::quote::Id;
pub(crate) use self::read::Graphs;
pub(crate) use self::write::write;
use crate::template::Template;

/// The attributes of an edge that fary adds. They go again when the edge is no longer the inserted one.
const ADDED_EDGE: &str = " [inserted=true, color=\"#d55e00\", penwidth=2]";

/// A DOT file, ready to take a new drawing.
#[derive(Debug, Clone, Default)]
pub(crate) struct Source {
    template: Template<Slot>,
    /// Whether each node has a [`Slot::Position`].
    has_position: Vec<bool>,
    strict: bool,
    has_clusters: bool,
    /// The edges whose statements give a `key`, in ascending order.
    keyed: Vec<usize>,
    /// The names in the `edge [...]` statements outside subgraphs, which an added edge would inherit.
    edge_defaults: Vec<String>,
}

#[derive(Debug, Clone, Copy)]
enum Slot {
    /// A node's `pos=…`.
    Position(u32),
    /// The end of a statement that makes this one edge.
    Edge(u32),
    /// An operator in a statement that makes several edges. To mark one of them, the statement is taken apart.
    Operator(Edges),
    /// The attribute lists of such a statement.
    SharedAttributes(Edges),
    /// What introduces a cluster under a name that older versions of Graphviz do not take for one.
    Header(u32),
    /// The place before a cluster's last closing brace.
    Frame(u32),
    /// The place before the closing brace.
    End,
}

/// The first edge of a statement, and the one after its last.
type Edges = [u32; 2];

/// The name under which Graphviz takes a subgraph for a cluster.
pub(crate) fn cluster_name(name: &str) -> String {
    format!("{}{name}", if name.starts_with("cluster") { "" } else { "cluster_" })
}
