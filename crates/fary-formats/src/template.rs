//! A file's own text, with the places marked that a new drawing changes.
//!
//! DOT, GML, GraphML and GEXF hold more than any model of them could: comments, scopes, extensions. So a file is
//! written back in its own format by copying its text and replacing only these slots.

use std::io::{self, Write};
use std::ops::Range;

use crate::document::{Document, Element, PATH_MARKS, Value, is_drawing_attribute};
use crate::out::Out;

/// `R` names the slots that a format fills itself.
#[derive(Debug, Clone)]
pub(crate) struct Template<R> {
    text: String,
    slots: Vec<Slot<R>>,
    /// The names in [`Role::GraphAttribute`].
    names: Vec<String>,
    /// How many of the document's edges are in the text.
    edges: usize,
}

#[derive(Debug, Clone)]
struct Slot<R> {
    span: Range<u32>,
    role: Role<R>,
}

#[derive(Debug, Clone)]
enum Role<R> {
    /// A declaration of an encoding. The output is always UTF-8.
    Encoding,
    /// Belongs to the old positions: a bend, a label's place, a bounding box.
    Layout,
    /// Belongs to an earlier run, and is written again if it still holds.
    Result,
    /// An edge's `reversed`, which is a result unless it is the user's.
    Reversed,
    /// An edge's `points` or the like, which is a result unless it is the user's.
    PathMark,
    /// Stays as long as the document has the attribute.
    GraphAttribute(u32),
    Own(R),
}

impl<R> Default for Template<R> {
    fn default() -> Self {
        Self { text: String::new(), slots: Vec::new(), names: Vec::new(), edges: 0 }
    }
}

impl<R> Template<R> {
    pub fn mark(&mut self, span: Range<usize>, role: R) {
        self.push(span, Role::Own(role));
    }

    pub fn mark_encoding(&mut self, span: Range<usize>) {
        self.push(span, Role::Encoding);
    }

    pub fn mark_layout(&mut self, span: Range<usize>) {
        self.push(span, Role::Layout);
    }

    pub fn mark_result(&mut self, span: Range<usize>) {
        self.push(span, Role::Result);
    }

    /// Marks an attribute if a new run may make it stale.
    pub fn mark_attribute(
        &mut self,
        span: Range<usize>,
        element: Element,
        name: &str,
        value: Value,
    ) {
        if element == Element::Graph {
            self.push(span, Role::GraphAttribute(self.names.len() as u32));
            self.names.push(name.to_owned());
        } else if is_drawing_attribute(element, name, value) {
            self.mark_result(span);
        } else if matches!(element, Element::Edge(_)) && name == "reversed" {
            self.push(span, Role::Reversed);
        } else if matches!(element, Element::Edge(_)) && PATH_MARKS.contains(&name) {
            self.push(span, Role::PathMark);
        }
    }

    fn push(&mut self, span: Range<usize>, role: Role<R>) {
        self.slots.push(Slot { span: span.start as u32..span.end as u32, role });
    }

    /// Takes the text that the slots refer to.
    pub fn finish(&mut self, text: &str, document: &Document) {
        self.slots.sort_by_key(|slot| (slot.span.start, slot.span.end));
        (self.text, self.edges) = (text.to_owned(), document.edge_count());
    }

    pub fn slot_count(&self) -> usize {
        self.slots.len()
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The edges that the document has gained.
    pub fn new_edges(&self, document: &Document) -> Range<usize> {
        self.edges..document.edge_count()
    }

    /// Copies the text. `fill` may write something at a slot, and returns whether that replaces the slot's text.
    pub fn write(
        &self,
        document: &Document,
        out: &mut Out,
        mut fill: impl FnMut(&R, &mut Out) -> io::Result<bool>,
    ) -> io::Result<()> {
        let changed = document.drawing.changed || document.edge_count() > self.edges;
        let text = self.text.as_bytes();
        let mut copied = text.len() - text.trim_ascii_start().len();
        for Slot { span, role } in &self.slots {
            let Some(before) = text.get(copied..span.start as usize) else { continue };
            out.write_all(before)?;
            let replaced = match role {
                Role::Encoding => true,
                Role::Layout => document.drawing.moved,
                Role::Result => changed,
                Role::Reversed => changed && document.drawing.owns_reversed,
                Role::PathMark => changed && document.drawing.owns_path_marks,
                Role::GraphAttribute(name) => {
                    changed
                        && document.attribute(Element::Graph, &self.names[*name as usize]).is_none()
                }
                Role::Own(role) => changed && fill(role, out)?,
            };
            copied = if replaced { span.end } else { span.start } as usize;
        }
        out.write_all(&text[copied..])?;
        out.write_all(if text.ends_with(b"\n") { b"" } else { b"\n" })
    }
}

/// A span with the white space before it, so that cutting it leaves no empty line.
pub(crate) fn with_indent(text: &str, span: Range<usize>) -> Range<usize> {
    text.as_bytes()[..span.start].trim_ascii_end().len()..span.end
}
