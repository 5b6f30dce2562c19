//! A document as plain attributes, for writing it in a format other than its own.

use super::{Document, Element, Kind, Value};
use crate::json;

pub(crate) struct Export<'a> {
    pub document: &'a Document,
    /// Each node's group, if there are groups.
    homes: Vec<Option<u32>>,
}

/// An attribute that a typed format must declare.
pub(crate) struct Column<'a> {
    pub name: &'a str,
    pub kind: Type,
}

/// The narrowest type that holds some values.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    Boolean,
    Long,
    Double,
    String,
}

impl Type {
    pub fn of(value: Value) -> Type {
        match value {
            Value::Json("true" | "false") => Type::Boolean,
            Value::Number(digits) if digits.parse::<i64>().is_ok() => Type::Long,
            Value::Number(digits) if digits.contains(['.', 'e', 'E']) => Type::Double,
            _ => Type::String,
        }
    }

    /// The type that GraphML or GEXF calls `name`.
    pub fn named(name: &str) -> Type {
        match name {
            "boolean" => Type::Boolean,
            "int" | "integer" | "long" | "short" | "byte" | "biginteger" => Type::Long,
            "float" | "double" | "bigdecimal" => Type::Double,
            _ => Type::String,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Type::Boolean => "boolean",
            Type::Long => "long",
            Type::Double => "double",
            Type::String => "string",
        }
    }

    /// Reads a value of this type. One that does not fit stays text.
    pub fn read(self, text: &str) -> Value<'_> {
        match (self, text.trim()) {
            (Type::Boolean, flag) if flag == "1" || flag.eq_ignore_ascii_case("true") => {
                Value::TRUE
            }
            (Type::Boolean, flag) if flag == "0" || flag.eq_ignore_ascii_case("false") => {
                Value::Json("false")
            }
            (Type::Long | Type::Double, number) => Value::untyped(number),
            _ => Value::Text(text),
        }
    }

    fn widened(self, other: Type) -> Type {
        match (self, other) {
            _ if self == other => self,
            (Type::Long, Type::Double) | (Type::Double, Type::Long) => Type::Double,
            _ => Type::String,
        }
    }
}

impl<'a> Export<'a> {
    pub fn new(document: &'a Document) -> Self {
        let mut homes =
            if document.groups.is_empty() { Vec::new() } else { vec![None; document.node_count()] };
        for (index, group) in document.groups.iter().enumerate() {
            group.members.iter().for_each(|&node| homes[node] = Some(index as u32));
        }
        Self { document, homes }
    }

    /// An element's attributes. A node in a group gains `parent`, and the graph its results.
    pub fn attributes(&self, element: Element) -> Vec<(&'a str, Value<'a>)> {
        let document = self.document;
        let mut attributes = document.attributes(element);
        match element {
            Element::Graph => attributes.extend(document.drawing.results.row(0)),
            Element::Node(node) => {
                let group = self
                    .homes
                    .get(node)
                    .copied()
                    .flatten()
                    .map(|group| &document.groups[group as usize]);
                if let Some(group) =
                    group.filter(|_| document.attribute(element, "parent").is_none())
                {
                    let id = document
                        .find(&group.name)
                        .map_or(Value::Text(&group.name), |holder| document.id(holder));
                    attributes.push(("parent", id));
                }
            }
            Element::Edge(_) => {}
        }
        attributes
    }

    /// The attributes that some of the elements have, in order of first use. Nulls count as absent.
    pub fn columns(&self, elements: impl Iterator<Item = Element>) -> Vec<Column<'a>> {
        let (mut columns, mut places) = (Vec::<Column>::new(), foldhash::HashMap::default());
        for (name, value) in elements
            .flat_map(|element| self.attributes(element))
            .filter(|(_, value)| !value.is_null())
        {
            let place = *places.entry(name).or_insert(columns.len());
            match columns.get_mut(place) {
                Some(column) => column.kind = column.kind.widened(Type::of(value)),
                None => columns.push(Column { name, kind: Type::of(value) }),
            }
        }
        columns
    }
}

impl Document {
    /// `exact`, and `clockwise` where no position shows it, for formats that can hold them only as text.
    pub(crate) fn drawing_attributes(
        &self,
        node: usize,
    ) -> impl Iterator<Item = (&'static str, String)> {
        let exact =
            self.exact(node).map(|fractions| ("exact", serde_json::json!(fractions).to_string()));
        let clockwise = self.clockwise(node).filter(|_| self.position(node).is_none());
        exact
            .into_iter()
            .chain(clockwise.map(|neighbours| ("clockwise", json::id_list(self, neighbours))))
    }

    /// The names that [`drawing_attributes`](Self::drawing_attributes) yields for some node.
    pub(crate) fn drawing_attribute_names(&self) -> impl Iterator<Item = &'static str> {
        let unplaced = |node| self.clockwise(node).is_some() && self.position(node).is_none();
        let used =
            [("exact", self.has_exact()), ("clockwise", (0..self.node_count()).any(unplaced))];
        used.into_iter().filter_map(|(name, used)| used.then_some(name))
    }

    /// Whether an id or an attribute has such a character.
    pub(crate) fn contains(&self, test: fn(char) -> bool) -> bool {
        let tables = [&self.graph_attributes, &self.node_attributes, &self.edge_attributes];
        self.ids.contains(test) || tables.iter().any(|table| table.contains(test))
    }

    /// Makes the ids the numbers from 0, unless they are already. An old id stays as the label.
    pub(crate) fn number_nodes(&mut self) {
        let nodes = self.node_count();
        let is_index = |id: Value| {
            id.kind() == Kind::Number && id.text().parse().is_ok_and(|index: usize| index < nodes)
        };
        if (0..nodes).all(|node| is_index(self.id(node))) {
            return;
        }
        for node in 0..nodes {
            if self.label(Element::Node(node)).is_none() {
                self.node_attributes.set(node, "label", Value::Text(self.ids.get(node)));
            }
        }
        let numbered = Document::numbered(nodes);
        (self.ids, self.id_kinds, self.namesakes) =
            (numbered.ids, numbered.id_kinds, numbered.namesakes);
        if !self.crossed().is_empty() {
            self.set_crossed(self.crossed().to_vec());
        }
    }
}
