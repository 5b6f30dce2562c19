//! Node-link JSON, as NetworkX, d3 and the Graph Drawing Contest write it, and the other shapes that graphs take in JSON.

mod arrows;
mod contest;
mod cytoscape;
mod edges;
mod graphology;
mod react_flow;
mod read;
mod shape;
mod stream;
mod tables;
mod write;

pub(crate) use self::contest::on_grid;
pub(crate) use self::shape::is_edge_record;
pub(crate) use self::stream::{Graphs, read_line};
#[cfg(feature = "pictures")]
pub(crate) use self::write::node_link;
pub(crate) use self::write::{non_finite_warning, write_along_own_axis};

use std::io;

use crate::document::{Attributes, Document};
use crate::out::Out;

/// How a JSON file was laid out.
#[derive(Debug, Clone, Default)]
pub(crate) struct Dialect {
    /// Top-level members that fary does not interpret.
    others: Attributes,
    /// `links` stood for `edges`.
    links: bool,
    /// What edges called their ends, if not `source` and `target`.
    end_keys: Option<[String; 2]>,
    /// Edges named their ends by position in `nodes`.
    by_position: bool,
    /// Nodes held their position as `pos`, as is the custom in NetworkX.
    pos: bool,
}

impl Dialect {
    /// Whether y grows downwards in the file, as on a canvas.
    fn points_down(&self) -> bool {
        self.others.get(0, "y_axis").is_some_and(|axis| axis.text() == "down")
    }
}

pub(crate) fn write(document: &Document, out: &mut Out) -> io::Result<()> {
    match document.origin() {
        Some(dialect) => cytoscape::write(document, dialect, out),
        None => write_along_own_axis(document, out),
    }
}
