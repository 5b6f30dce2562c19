//! GraphML: plain, nested, and as yEd, Gephi and NetworkX write it.

mod keys;
mod read;
mod write;
mod yed;

pub(crate) use self::keys::SharedKeys;
pub(crate) use self::read::Graphs;
pub(crate) use self::write::{FOOTER, HEADER, write};
pub(crate) use self::yed::rounds_positions;
use crate::document::Type;
use crate::template::Template;
use crate::xml::Declarations;

/// A GraphML file, ready to take a new drawing.
#[derive(Debug, Clone, Default)]
pub(crate) struct Source {
    template: Template<Slot>,
    keys: Declarations,
    /// The prefix of GraphML's elements, and that of yEd's.
    prefix: String,
    yed_prefix: String,
    /// Each of yEd's boxes: its node, its width and its height.
    boxes: Vec<(usize, [f64; 2])>,
    /// The ids of the keys `x` and `y`.
    coordinate_keys: [Option<String>; 2],
    /// The id of the key of a [`Slot::LoneKey`].
    lone_key: String,
    /// Whether a node needs those keys, since it has no box.
    needs_coordinates: bool,
}

#[derive(Debug, Clone, Copy)]
enum Slot {
    /// The place for new keys.
    Keys,
    /// The start tag of the key `x` or `y`, if its type is narrower than a double.
    NarrowKey {
        axis: u8,
        empty: bool,
    },
    /// The start tag of a key `x` or `y` that lacks its partner, and so is no coordinate. It must make way for one.
    LoneKey {
        axis: u8,
        kind: Type,
        empty: bool,
    },
    /// Where a node takes new data. It takes `x` and `y` if it had them or has no box.
    Node {
        node: u32,
        empty: bool,
        coordinates: bool,
    },
    Edge {
        edge: u32,
        empty: bool,
    },
    Graph {
        empty: bool,
    },
    /// A `y:Geometry`, or the place for one, by its index in [`Source::boxes`].
    Geometry(u32),
    /// A `y:Path`, which holds an edge's bends.
    Path,
}
