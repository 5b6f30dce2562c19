//! Adjacency matrices, with or without names for their rows and columns.

mod detect;
mod read;

pub(super) use self::detect::{assumed, detect, is_square, with_empty_rows};
pub(super) use self::read::read;
use super::header::{is_missing, simplified};
use crate::lines::is_numeric;
use crate::number;

/// A cell's weight, which is 0 where there is no edge. `None` if the text is no cell.
#[inline]
fn weight(cell: &str) -> Option<f64> {
    let is_one_of = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    match cell {
        "" | "0" | "." | "–" | "—" | "∞" => Some(0.0),
        "1" | "✓" | "✔" | "×" => Some(1.0),
        _ if is_numeric(cell) => number::lenient(cell).filter(|value| value.is_finite()),
        "０" => Some(0.0),
        "１" => Some(1.0),
        _ if is_one_of(&["x", "true", "yes"]) => Some(1.0),
        _ => (is_missing(cell) || is_one_of(&["false", "no", "inf", "infinity"])).then_some(0.0),
    }
}

/// What a row and a column share if they stand for one vertex. R turns `New York` into `New.York` above a column.
fn key(name: &str) -> String {
    Some(simplified(name)).filter(|key| !key.is_empty()).unwrap_or_else(|| name.to_owned())
}

/// Where a matrix stands in a table.
pub(super) struct Shape {
    /// The rows above it.
    title: usize,
    /// The field of the header at which the columns' names start, if there is a header.
    header: Option<usize>,
    /// Whether each row starts with its name.
    labelled: bool,
    /// Whether a column stands for the vertex of its name, and not for that of the row at its place.
    by_name: bool,
    /// Whether the rows could be edges too.
    is_guess: bool,
}

impl Shape {
    fn new(header: Option<usize>, labelled: bool) -> Self {
        Self { title: 0, header, labelled, by_name: false, is_guess: false }
    }

    /// Whether it fits what the user said of a header.
    pub fn agrees_with(&self, header: Option<bool>) -> bool {
        header.is_none_or(|header| header == self.header.is_some())
    }
}
