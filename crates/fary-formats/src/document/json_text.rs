//! Values and parts of a drawing as JSON text, which is how every format holds what it has no place for.

use std::fmt::{self, Display};

use super::cursor::Cursor;
use super::{Document, Value};
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::number::{self, Decimal};

/// Displays a value as JSON.
pub(crate) struct Json<'a>(pub Value<'a>);

impl Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Value::Text(text) => f.write_str(&serde_json::to_string(text).map_err(|_| fmt::Error)?),
            Value::Number(json) | Value::Json(json) => f.write_str(json),
        }
    }
}

/// The ids of some nodes as an array.
pub(super) fn id_list(document: &Document, nodes: impl IntoIterator<Item = usize>) -> String {
    let ids: Vec<_> = nodes.into_iter().map(|node| Json(document.id(node)).to_string()).collect();
    format!("[{}]", ids.join(","))
}

pub(super) fn box_text(numbers: [f64; 4]) -> String {
    let [x, y, width, height] = numbers.map(Decimal);
    format!("[{x},{y},{width},{height}]")
}

/// Reads `[x, y, width, height]`.
pub(super) fn read_box(text: &str) -> Option<[f64; 4]> {
    let numbers = number::four(text.trim().strip_prefix('[')?.strip_suffix(']')?)?;
    (numbers[2] >= 0.0 && numbers[3] >= 0.0).then_some(numbers)
}

pub(crate) fn read_clockwise(
    document: &mut Document,
    node: usize,
    mut cursor: Cursor,
) -> Result<()> {
    let mut neighbours = Vec::with_capacity(8);
    cursor.array("an array of neighbours", |cursor| {
        let (start, id) = (cursor.at, cursor.token()?);
        let found = document.find_typed(id.value());
        neighbours.push(found.ok_or_else(|| unknown_node(start, "a clockwise list", id.value()))?);
        limits::check_counts(neighbours.len(), 0, 0, 0)
    })?;
    document.set_clockwise(node, neighbours);
    Ok(())
}

#[cold]
pub(crate) fn unknown_node(offset: usize, user: &str, id: Value) -> Error {
    Error::at(offset, format!("{user} names {}, which is not among the nodes", quoted(id.text())))
}

pub(crate) fn fractions(cursor: &mut Cursor) -> Result<[String; 2]> {
    let (start, mut fractions) = (cursor.at, Vec::new());
    cursor.array("an array of two fractions", |cursor| {
        let token = cursor.token()?;
        fractions.extend((fractions.len() < 3).then(|| token.value().text().to_owned()));
        Ok(())
    })?;
    fractions.try_into().map_err(|_| {
        Error::at(start, "\"exact\" must hold two fractions, as in [\"1/3\", \"2/5\"]")
    })
}
