//! Graphs one after another, on lines of their own, or in one array.

use super::read::{read, read_object};
use super::shape::{Shape, first_item};
use crate::document::{Cursor, Document};
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::lines::line_starts;

#[derive(Default)]
pub(crate) struct Graphs {
    in_array: bool,
}

impl Grammar for Graphs {
    fn parse(&mut self, text: &str, is_last: bool) -> Result<Option<(Document, usize)>> {
        let mut cursor = Cursor::new(text, 0);
        let mut in_array = self.in_array;
        if in_array && !cursor.take(b',') {
            if !cursor.take(b']') {
                return Err(cursor.expected("\",\" or \"]\""));
            }
            in_array = false;
        }
        let is_graph = |mut item: Cursor| {
            item.peek() == Some(b'{') && matches!(Shape::of(item), Shape::Graph | Shape::Columns)
        };
        if let Some(first) = first_item(cursor).filter(|&first| !in_array && is_graph(first)) {
            (cursor, in_array) = (first, true);
        }
        // Edges that follow one another run to the end.
        if !is_last && !in_array && Shape::of(cursor) == Shape::Edge {
            return Err(Error::incomplete());
        }
        if !in_array && cursor.peek().is_none() {
            return Ok(None);
        }
        let graph = read(text, cursor.at)?;
        self.in_array = in_array;
        Ok(Some(graph))
    }

    fn may_end(&self, text: &str) -> bool {
        let on_one_line =
            line_starts(text).next().is_some_and(|next| text[..next].trim_end().ends_with('}'));
        self.in_array || on_one_line || text.contains("\n}") || text.trim_start().starts_with('[')
    }

    fn resume(&mut self, text: &str) -> Option<usize> {
        self.in_array = false;
        line_starts(text).find(|&start| starts_graph(&text[start..]))
    }
}

/// Whether an object starts here, with a first key that a graph has and a node has not.
fn starts_graph(text: &str) -> bool {
    let keys = [
        "\"elements\"",
        "\"nodes\"",
        "\"edges\"",
        "\"links\"",
        "\"graph\"",
        "\"directed\"",
        "\"multigraph\"",
    ];
    text.strip_prefix('{')
        .is_some_and(|rest| keys.iter().any(|key| rest.trim_start().starts_with(key)))
}

impl Document {
    /// As [`parse`](Self::parse) with [`Format::Json`](crate::Format::Json).
    ///
    /// # Errors
    /// If the first graph is malformed, or there is none.
    #[doc(hidden)]
    pub fn from_json(text: &str) -> Result<Document> {
        Self::parse(text.as_bytes(), Some(crate::Format::Json))
    }

    /// Reads one node-link object, for programs that must not link the other formats, or Cytoscape's JSON.
    ///
    /// # Errors
    /// If it is malformed, or of another shape.
    #[doc(hidden)]
    pub fn from_node_link(text: &str) -> Result<Document> {
        crate::limits::check_size(text.len())?;
        let text = text.trim_start_matches('\u{feff}');
        let refuse = |_: &mut Cursor| Err(Error::new("this is the JSON of Cytoscape"));
        let graph = read_object(&mut Cursor::new(text, 0), None, refuse);
        let mut document = graph.map_err(|error| error.or_at(0).located(text.as_bytes(), 1))?;
        document.format = Some(crate::Format::Json);
        document.finish_reading();
        Ok(document)
    }
}

/// Reads a line of JSON Lines.
pub(crate) fn read_line(text: &str) -> Result<Document> {
    let (document, end) = read(text, 0)?;
    let mut cursor = Cursor::new(text, end);
    cursor.take(b',');
    if cursor.peek().is_some() { Err(cursor.expected("the end of the line")) } else { Ok(document) }
}
