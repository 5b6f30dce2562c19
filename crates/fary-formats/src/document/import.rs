//! What the readers of DOT, GML, GraphML and GEXF share.

use super::json_text::{fractions, read_box, read_clockwise};
use super::{Cursor, Document, Element, Value};
use crate::error::{Error, Result, quoted};

/// Edges whose ends had not been declared when they were read.
#[derive(Default)]
pub(crate) struct Deferred(Vec<(usize, [String; 2], usize)>);

impl Deferred {
    /// Adds an edge that stands at `offset` in the file.
    pub fn add_edge(&mut self, document: &mut Document, ends: [&str; 2], offset: usize) -> usize {
        let edge = document.edge_count();
        match ends.map(|id| document.find(id)) {
            [Some(source), Some(target)] => document.edges.push([source as u32, target as u32]),
            _ => {
                self.0.push((edge, ends.map(str::to_owned), offset));
                document.edges.push([0; 2]);
            }
        }
        edge
    }

    pub fn resolve(self, document: &mut Document) -> Result<()> {
        for (edge, ends, offset) in self.0 {
            for (end, id) in ends.iter().enumerate() {
                let unknown = || {
                    Error::at(
                        offset,
                        format!("an edge names {}, which is not among the nodes", quoted(id)),
                    )
                };
                document.edges[edge][end] = document.find(id).ok_or_else(unknown)? as u32;
            }
        }
        Ok(())
    }
}

/// Whether an attribute is one that fary wrote to describe a drawing, in a format with no place for it.
pub(crate) fn is_drawing_attribute(element: Element, name: &str, value: Value) -> bool {
    match element {
        Element::Node(_) => matches!(name, "exact" | "clockwise") && value.text().starts_with('['),
        Element::Edge(_) => match name {
            "inserted" => value.is_true(),
            "label_box" => read_box(value.text()).is_some(),
            _ => false,
        },
        Element::Graph => false,
    }
}

/// Graphviz's name for a shape of yEd, OGDF or Gephi.
pub(crate) fn graphviz_shape(shape: &str) -> &str {
    match shape {
        "rectangle" | "roundrectangle" | "rectangle3d" | "rect" | "roundedRect" => "box",
        "oval" => "ellipse",
        "disc" => "circle",
        "trapezoid" => "trapezium",
        "rhomb" => "diamond",
        other => other,
    }
}

impl Document {
    /// Turns the attributes that [`is_drawing_attribute`] accepts into the drawing.
    pub(crate) fn lift_drawing_attributes(&mut self) -> Result<()> {
        for name in ["exact", "clockwise"]
            .map(|name| Some(name).filter(|name| self.node_attributes.has_key(name)))
            .into_iter()
            .flatten()
        {
            for node in 0..self.node_count() {
                let Some(text) = self.take_drawing_attribute(Element::Node(node), name) else {
                    continue;
                };
                let mut cursor = Cursor::new(&text, 0);
                let lifted = match name {
                    "exact" => {
                        fractions(&mut cursor).map(|fractions| self.set_exact(node, fractions))
                    }
                    _ => read_clockwise(self, node, cursor),
                };
                let id = self.id(node);
                lifted.map_err(|error| {
                    Error::new(format!("in {name} of {}: {}", quoted(id.text()), error.cause()))
                })?;
            }
        }
        self.lift_edge_marks();
        Ok(())
    }

    pub(crate) fn lift_edge_marks(&mut self) {
        self.lift_paths();
        self.drawing.owns_reversed = self.has_old_results() && self.direction().is_some();
        if !["inserted", "label_box", "reversed"]
            .iter()
            .any(|key| self.edge_attributes.has_key(key))
        {
            return;
        }
        for edge in 0..self.edge_count() {
            let element = Element::Edge(edge);
            if self.take_drawing_attribute(element, "inserted").is_some() {
                self.drawing.inserted.insert(edge);
            }
            if let Some(text) = self.take_drawing_attribute(element, "label_box") {
                self.drawing.label_boxes.extend(read_box(&text).map(|place| (edge, place)));
            }
            if self.drawing.owns_reversed && self.is_reversed(edge) {
                self.drawing.reversed.insert(edge);
            }
        }
        if self.drawing.owns_reversed {
            self.edge_attributes.remove_all("reversed");
        }
    }

    /// Where nodes are never declared, a slip in a name makes a new one. A sample of the ids shows the habit.
    pub(crate) fn warn_of_lookalikes(&mut self) {
        let mut seen = foldhash::HashMap::default();
        let mut ids = (0..self.node_count().min(10_000)).map(|node| self.id(node).text());
        let pair = ids.find_map(|id| {
            let word = Some(id.trim())
                .filter(|word| word.len() > 2 && word.starts_with(char::is_alphabetic))?;
            #[cfg(not(target_family = "wasm"))]
            let word: String = unicode_normalization::UnicodeNormalization::nfkc(word).collect();
            Some((seen.insert(word.trim_end_matches('.').to_lowercase(), id)?, id))
        });
        if let Some((one, two)) = pair.map(|(one, two)| (quoted(one), quoted(two))) {
            self.warn(format!("{one} and {two} are read as two vertices"));
        }
    }

    /// Takes an edge's attribute `directed` for its direction, in formats that have one for the whole graph only.
    pub(crate) fn lift_directions(&mut self) {
        for edge in 0..self.edge_count() {
            if let Some(flag @ ("true" | "false" | "1" | "0")) =
                self.edge_attributes.get(edge, "directed").map(Value::text)
            {
                self.set_edge_directed(edge, matches!(flag, "true" | "1"));
            }
        }
    }

    fn take_drawing_attribute(&mut self, element: Element, name: &str) -> Option<String> {
        let value = self
            .attribute(element, name)
            .filter(|&value| is_drawing_attribute(element, name, value))?;
        let text = value.text().to_owned();
        let (table, row) = self.table_mut(element);
        table.remove(row, name);
        Some(text)
    }
}
