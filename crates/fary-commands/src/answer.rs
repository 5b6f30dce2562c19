//! What a command gives back for one graph.

use fary_formats::Document;
use fary_formats::picture::Marks;

use crate::table::Row;

/// A command's result, ready to be written.
pub struct Answer {
    /// What to write.
    pub body: Body,
    /// One line for a person, or nothing.
    pub summary: String,
    /// What had to be guessed, skipped or changed.
    pub notes: Vec<String>,
    /// Whether `insert` has no route to give.
    pub lacks_route: bool,
    /// Whether the body is not the input's graph, so that it must not replace its file.
    pub is_another_graph: bool,
    /// Its figures, for a table or the summary of a collection.
    pub rows: Vec<Row>,
}

/// The content of an [`Answer`].
pub enum Body {
    /// A graph, and what a picture of it highlights.
    Graph(Box<Document>, Box<Marks>),
    /// A finished report.
    Text(String),
}

impl Answer {
    /// Has TikZ pass what stands between dollar signs on to TeX.
    pub fn allow_math(&mut self) {
        if let Body::Graph(_, marks) = &mut self.body {
            marks.math = true;
        }
    }

    pub(crate) fn graph(
        document: Document,
        marks: Marks,
        summary: String,
        notes: Vec<String>,
    ) -> Self {
        let notes = document.warnings().iter().cloned().chain(notes).collect();
        Self::of(Body::Graph(document.into(), marks.into()), summary, notes)
    }

    pub(crate) fn of(body: Body, summary: String, notes: Vec<String>) -> Self {
        Self { body, summary, notes, lacks_route: false, is_another_graph: false, rows: Vec::new() }
    }
}

/// `1 crossing`, `2 crossings`.
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "vertex") => format!("{count} vertices"),
        _ => format!("{count} {noun}s"),
    }
}
