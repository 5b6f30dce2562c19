//! What the readers of DOT, GML, GraphML and GEXF share.

use super::{Document, Element, Group, Value};
use crate::error::{Error, Result, quoted};
use crate::json;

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
        Element::Edge(_) => name == "inserted" && value.is_true(),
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
                let mut cursor = json::Cursor::new(&text, 0);
                let lifted = match name {
                    "exact" => json::fractions(&mut cursor)
                        .map(|fractions| self.set_exact(node, fractions)),
                    _ => json::read_clockwise(self, node, cursor),
                };
                let id = self.id(node);
                lifted.map_err(|error| {
                    Error::new(format!("in {name} of {}: {}", quoted(id.text()), error.cause()))
                })?;
            }
        }
        if self.edge_attributes.has_key("inserted") {
            for edge in 0..self.edge_count() {
                if self.take_drawing_attribute(Element::Edge(edge), "inserted").is_some() {
                    self.drawing.inserted.insert(edge);
                }
            }
        }
        Ok(())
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

    /// Makes a group of each node that holds others, from pairs of a node and its holder. A cycle is cut.
    pub(crate) fn group_under_nodes(&mut self, pairs: &[(usize, usize)]) {
        let mut members = std::collections::BTreeMap::<usize, Vec<usize>>::new();
        pairs.iter().for_each(|&(node, holder)| members.entry(holder).or_default().push(node));
        let held: std::collections::HashSet<usize> = pairs.iter().map(|&(node, _)| node).collect();
        let mut stack: Vec<_> = members
            .keys()
            .rev()
            .filter(|node| !held.contains(node))
            .map(|&node| (node, None))
            .collect();
        while let Some((node, parent)) = stack.pop() {
            let Some(members) = members.remove(&node) else { continue };
            stack.extend(members.iter().rev().map(|&member| (member, Some(self.groups.len()))));
            self.groups.push(Group {
                name: self.id(node).text().to_owned(),
                label: None,
                parent,
                members,
            });
        }
    }
}
