//! GEXF, the format of Gephi. Its y axis points up.

mod read;
mod write;

pub(crate) use self::read::read;
pub(crate) use self::write::write;
use crate::document::{EDGE_SHAPE, LOOKS_MARK, RANKS, SIDE_LABEL_MARK};
use crate::template::Template;
use crate::xml::{Class, Declarations};

/// NetworkX's title for the `key` of a parallel edge. It cannot read an attribute called `key`.
const NETWORKX_KEY: &str = "networkx_key";

/// GEXF declares no attributes of the graph. These go into its start tag, where other readers pass over them.
const GRAPH_ATTRIBUTES: [&str; 12] = [
    "name",
    "direction",
    EDGE_SHAPE,
    "clusters",
    RANKS,
    "centre_crossings",
    SIDE_LABEL_MARK,
    LOOKS_MARK,
    "color_legend",
    "size_legend",
    "width_legend",
    "size_by",
];

/// A GEXF file, ready to take a new drawing.
#[derive(Debug, Clone, Default)]
pub(crate) struct Source {
    template: Template<Slot>,
    attributes: Declarations,
    /// The prefix of GEXF's elements.
    prefix: String,
    /// The prefix of the `viz` namespace, if the root declares it.
    viz_prefix: Option<String>,
    namespace: String,
    /// The graph's start tag, without its end and without what a drawing adds to it.
    graph_tag: String,
}

#[derive(Debug, Clone, Copy)]
enum Slot {
    /// The place for an attribute of the root element.
    Root,
    /// The graph's start tag, without its end.
    Graph,
    /// The place for new declarations of attributes.
    Declarations,
    /// The tail of a node or an edge. Unless it `has_values`, new values go here too.
    Element { item: Item, empty: bool, has_values: bool },
    /// The tail of its `attvalues`.
    Values { item: Item, empty: bool },
    /// The tail of `edges`.
    Edges { empty: bool },
    /// The tail of a graph that has no `edges`.
    NoEdges,
}

#[derive(Debug, Clone, Copy)]
enum Item {
    Node(u32),
    Edge(u32),
}

impl Item {
    fn class(self) -> Class {
        match self {
            Item::Node(_) => Class::Node,
            Item::Edge(_) => Class::Edge,
        }
    }

    fn element(self) -> crate::Element {
        match self {
            Item::Node(node) => crate::Element::Node(node as usize),
            Item::Edge(edge) => crate::Element::Edge(edge as usize),
        }
    }
}
