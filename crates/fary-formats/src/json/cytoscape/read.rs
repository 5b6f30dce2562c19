//! Reads Cytoscape's elements, in any of the ways that they are packed.

use super::Dialect;
use crate::document::{Cursor, Document, SideLabels, Token, Value, unknown_node};
use crate::error::{Error, Result};
use crate::json::{arrows, shape::members};
use crate::number;

/// Reads the graph at the cursor, and moves past it.
pub(in crate::json) fn read(cursor: &mut Cursor) -> Result<Document> {
    let (start, mut reader) = (*cursor, GraphReader::default());
    if cursor.peek() == Some(b'[') {
        reader.elements(cursor)?;
    } else {
        cursor.object("an object", |cursor, key| reader.member(cursor, key))?;
    }
    reader.finish(start).map_err(|error| error.or_at(start.at))
}

#[derive(Default)]
struct GraphReader {
    document: Document,
    dialect: Dialect,
    /// Where the edges are. They may come before their nodes.
    edges: Vec<usize>,
}

impl GraphReader {
    fn member(&mut self, cursor: &mut Cursor, key: &str) -> Result<()> {
        let table = &mut self.document.graph_attributes;
        match (key, cursor.peek()) {
            ("elements", _) => {
                self.dialect.is_wrapped = true;
                self.elements(cursor)
            }
            ("nodes" | "edges", _) => self.list(cursor, key),
            ("data", Some(b'{')) => table.set_members(0, cursor),
            // NetworkX writes pairs.
            ("data", Some(b'[')) => cursor.array("the graph's data", |cursor| {
                let (start, mut pair) = (cursor.at, Vec::new());
                cursor.array("a name and a value", |cursor| {
                    pair.push(cursor.token()?);
                    if pair.len() > 2 { Err(cursor.expected("\"]\"")) } else { Ok(()) }
                })?;
                let [name, value] = &pair[..] else {
                    return Err(Error::at(start, "expected a name and a value"));
                };
                table.set(0, name.value().text(), value.value());
                Ok(())
            }),
            _ => cursor.token().map(|token| self.dialect.others.set(0, key, token.value())),
        }
    }

    fn elements(&mut self, cursor: &mut Cursor) -> Result<()> {
        self.dialect.is_flat = cursor.peek() == Some(b'[');
        if self.dialect.is_flat {
            return self.list(cursor, "");
        }
        cursor.object("the elements", |cursor, key| match key {
            "nodes" | "edges" => self.list(cursor, key),
            _ => Err(Error::at(cursor.at, "the elements are \"nodes\" and \"edges\"")),
        })
    }

    /// `group` is `nodes` or `edges`, or empty where each element shows what it is.
    fn list(&mut self, cursor: &mut Cursor, group: &str) -> Result<()> {
        cursor.array("an array of elements", |cursor| {
            let start = cursor.at;
            if group == "edges" || (group.is_empty() && is_edge(*cursor)) {
                self.edges.push(start);
                crate::limits::check_counts(0, self.edges.len(), 0, 0)?;
                return cursor.skip();
            }
            self.node(cursor).map_err(|error| error.or_at(start))
        })
    }

    fn node(&mut self, cursor: &mut Cursor) -> Result<()> {
        let (document, outer) = (&mut self.document, &mut self.dialect.outer[0]);
        let (node, mut id, mut position) = (document.node_count(), None, [None; 2]);
        cursor.object("a node", |cursor, key| match key {
            "data" => cursor.object("a node's data", |cursor, key| {
                let token = cursor.token()?;
                match key {
                    "id" => id = Some(token),
                    _ => document.node_attributes.set(node, key, token.value()),
                }
                document.check_size()
            }),
            "position" if cursor.peek() == Some(b'{') => {
                cursor.object("a position", |cursor, key| {
                    let token = cursor.token()?;
                    if matches!(key, "x" | "y") && !token.value().is_null() {
                        position[usize::from(key == "y")] =
                            Some(number::coordinate(token.value().text())?);
                    }
                    Ok(())
                })
            }
            "position" => cursor.skip(),
            _ => cursor.token().map(|token| outer.set(node, key, token.value())),
        })?;
        let id = id.as_ref().map(Token::value).filter(|id| !id.is_null());
        document
            .add_node(id.ok_or_else(|| Error::new("a node needs an \"id\" in its \"data\""))?)?;
        if outer.get(node, "locked").is_some_and(Value::is_true) {
            document.node_attributes.set(node, "pinned", Value::TRUE);
        }
        document.place_parts(node, [position[0], position[1].map(|y| 0.0 - y)])?;
        outer.check_size()
    }

    fn edge(&mut self, mut cursor: Cursor) -> Result<()> {
        let (document, outer) = (&mut self.document, &mut self.dialect.outer[1]);
        let (start, edge, mut ends) = (cursor.at, document.edge_count(), [None; 2]);
        cursor.object("an edge", |cursor, key| match key {
            "data" => cursor.object("an edge's data", |cursor, key| {
                let (at, token) = (cursor.at, cursor.token()?);
                if matches!(key, "source" | "target") {
                    let node = document.find_typed(token.value());
                    let node = node.ok_or_else(|| unknown_node(at, "an edge", token.value()))?;
                    ends[usize::from(key == "target")] = Some(node as u32);
                } else {
                    document.edge_attributes.set(edge, key, token.value());
                }
                document.check_size()
            }),
            _ => cursor.token().map(|token| outer.set(edge, key, token.value())),
        })?;
        let [Some(source), Some(target)] = ends else {
            return Err(Error::at(
                start,
                "an edge needs a \"source\" and a \"target\" in its \"data\"",
            ));
        };
        document.edges.push([source, target]);
        outer.check_size()
    }

    fn finish(mut self, text: Cursor) -> Result<Document> {
        for start in std::mem::take(&mut self.edges) {
            self.edge(text.moved_to(start))?;
        }
        let GraphReader { mut document, mut dialect, .. } = self;
        dialect.nodes = document.node_count();
        let mut nested = Vec::new();
        for node in 0..document.node_count() {
            let parent = document.node_attributes.get(node, "parent").filter(|id| !id.is_null());
            if let Some(holder) = parent.and_then(|id| document.find_typed(id)) {
                nested.push((node, holder));
                document.node_attributes.remove(node, "parent");
            }
        }
        document.directed = dialect.others.get(0, "directed").is_some_and(Value::is_true);
        if let Some(style) = dialect.others.get(0, "style").filter(|_| !document.directed) {
            arrows::follow_style(&mut document, style.text(), &dialect.outer[1]);
        }
        // No DOT file was ever converted to this shape.
        document.side_labels = Some(SideLabels::Text);
        document.lift_directions();
        document.nest(&nested)?;
        document.lift_drawing_attributes()?;
        document.keep_dialect(dialect);
        Ok(document)
    }
}

fn is_edge(element: Cursor) -> bool {
    let outer = members(element, |_| false).unwrap_or_default();
    let member = |name| outer.iter().find(|(key, _)| key == name).map(|&(_, value)| value);
    if let Some(Ok(group)) = member("group").map(|mut value| value.token()) {
        return group.value().text() == "edges";
    }
    let data = member("data").and_then(|data| members(data, |_| false)).unwrap_or_default();
    ["source", "target"].iter().all(|end| data.iter().any(|(key, _)| key == end))
}
