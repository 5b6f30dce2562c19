//! Edge lists, CSV and TSV: one reader for all, since people mix up their extensions.

mod delimiter;
mod layout;
mod read;
mod rows;
mod write;

pub(crate) use self::read::read;
pub(crate) use self::write::{POSITIONS_HEADER, write_edges, write_positions};

/// Stands for any run of spaces and tabs.
const SPACES: u8 = b' ';

/// The columns in which an edge holds the positions of its ends.
const COORDINATES: [&str; 4] = ["source_x", "source_y", "target_x", "target_y"];

/// How a table was laid out.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Dialect {
    delimiter: u8,
    has_header: bool,
    columns: Vec<(String, Role)>,
}

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    /// The source (0) or the target (1). In a table of nodes, the source is the node.
    End(usize),
    /// An index into [`COORDINATES`].
    Coordinate(usize),
    Inserted,
    Attribute,
}

/// Whether a spreadsheet would run the text as a formula, or it is such a text with its protecting apostrophes.
fn looks_like_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.starts_with(['=', '+', '-', '@', '\t', '\r'])
        && bare.len() > 1
        && bare.parse::<f64>().is_err()
}
