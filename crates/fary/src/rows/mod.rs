//! Flows in rows.

mod options;

pub use options::{EdgeShape, RowOptions};

use crate::{Body, Error, Paths, Placement, Point, Violation};

/// The result of [`rows`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rows {
    /// The centre of each vertex.
    pub positions: Vec<Point>,
    /// The frames, reversed links and label boxes.
    pub placement: Placement,
    /// The path of each link, from its tail's outline to its head's.
    pub paths: Paths,
    /// How often the paths cross, counted exactly.
    pub crossings: usize,
    /// The rules that had to give way, such as ranks that contradict each other.
    pub unmet: Vec<Violation>,
}

/// Draws a flow in rows. Each of the `bodies` is a vertex, with its centre at the origin.
///
/// # Errors
/// For now, always.
pub fn rows(_bodies: &[Body], _options: &RowOptions) -> Result<Rows, Error> {
    Err(Error::InvalidOption("rows are not built yet".into()))
}
