//! `--previous`: an earlier output, and what it says of the graph as it is now.

mod graphviz_json;
mod matched;

use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;

use fary_formats::{Document, ReadOptions, Reader};
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::Failure;
pub(crate) use matched::Matched;

/// An earlier output of a graph that has since been edited.
#[derive(Clone, Debug)]
pub enum Previous {
    /// In any graph format.
    Text(String),
    /// A file's drawing. `None` if there is none yet.
    File {
        /// The file's name.
        name: String,
        /// What it holds.
        drawing: Option<Arc<Document>>,
    },
}

impl<'de> Deserialize<'de> for Previous {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        match Value::deserialize(from)? {
            Value::String(text) => Ok(Self::Text(text)),
            graph @ Value::Object(_) => Ok(Self::Text(graph.to_string())),
            _ => Err(D::Error::custom("use an earlier output, as text or as an object")),
        }
    }
}

impl Previous {
    /// Reads the file at once, so that it may be the output too.
    ///
    /// # Errors
    /// If it exists, and is neither empty nor the drawing of one graph.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let name = path.display().to_string();
        let drawing = match path.metadata() {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Ok(facts) if facts.is_file() && facts.len() == 0 => Ok(None),
            _ => match graphviz_json::in_file(path) {
                Some(text) => read(&text).map(Some),
                None => only_drawing(Reader::open(path, &ReadOptions::default())).map(Some),
            },
        };
        Ok(Self::File {
            drawing: drawing.map_err(|why| why.at(format!("--previous {name}")))?,
            name,
        })
    }

    /// Finds the document's vertices and edges in the drawing. `None`, with a note, if it has none of them.
    pub(crate) fn matched(
        &self,
        document: &Document,
        notes: &mut Vec<String>,
    ) -> Result<Option<Matched>, Failure> {
        let (name, drawing) = match self {
            Self::File { name, drawing } => (name.as_str(), drawing.clone()),
            Self::Text(text) if text.trim().is_empty() => ("the previous output", None),
            Self::Text(text) => {
                ("the previous output", Some(read(text).map_err(|why| why.at("option previous"))?))
            }
        };
        let Some(old) = drawing else {
            notes.push(format!("{name} holds no drawing yet, so the layout is a fresh one"));
            return Ok(None);
        };
        let matched = Matched::new(document, old);
        if matched.is_none() {
            notes.push(format!(
                "{name} shares no vertex with this graph, so the layout is a fresh one"
            ));
        }
        Ok(matched)
    }
}

fn read(text: &str) -> Result<Arc<Document>, Failure> {
    let node_link = graphviz_json::as_node_link(text);
    let text = node_link.as_deref().unwrap_or(text);
    only_drawing(Reader::new(text.as_bytes(), &ReadOptions::default()))
}

fn only_drawing(reader: Result<Reader, fary_formats::Error>) -> Result<Arc<Document>, Failure> {
    let mut reader = reader?;
    let mut document =
        reader.next().ok_or_else(|| Failure::new("there is no graph in it"))?.document?;
    if let Some(second) = reader.next() {
        second.document?;
        return Err(Failure::new("it holds several graphs"));
    }
    if document.placed_count() == 0 && document.node_count() > 0 {
        return Err(Failure::new(
            "it has no positions; give an earlier output in a graph format, such as JSON or DOT",
        ));
    }
    document.convert_positions_to_points();
    Ok(Arc::new(document))
}
