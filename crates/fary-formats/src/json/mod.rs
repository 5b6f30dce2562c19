//! Node-link JSON, as NetworkX, d3 and the Graph Drawing Contest write it.

mod contest;
mod read;
mod stream;
mod write;

pub(crate) use self::contest::on_grid;
pub(crate) use self::stream::{Graphs, read_line};
pub(crate) use self::write::write;
use crate::document::Attributes;

/// How a JSON file was laid out.
#[derive(Debug, Clone, Default)]
pub(crate) struct Dialect {
    /// Top-level members that fary does not interpret.
    others: Attributes,
    /// `links` stood for `edges`.
    links: bool,
    /// Edges named their ends by position in `nodes`.
    by_position: bool,
    /// Nodes held their position as `pos`, as is the custom in NetworkX.
    pos: bool,
}
