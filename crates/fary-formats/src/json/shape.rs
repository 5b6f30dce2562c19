//! Tells from its first members what a JSON value holds.

use crate::document::Cursor;
use crate::error::Error;

/// What edges call their ends, in order of preference and in any case.
const END_KEYS: [[&str; 2]; 12] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["source", "destination"],
    ["source_id", "target_id"],
    ["sourceId", "targetId"],
    ["node1", "node2"],
    ["parent", "child"],
    ["tail", "head"],
    ["u", "v"],
    ["v", "w"],
];

/// What an object is, if it stands alone or first in an array.
#[derive(PartialEq)]
pub(super) enum Shape {
    Graph,
    Edge,
    /// A table of edges by its columns, as pandas and R write it.
    Columns,
    /// A node or an edge of Cytoscape's.
    Element,
}

impl Shape {
    pub fn of(cursor: Cursor) -> Self {
        let is_of_graph = |key: &str| matches!(key, "nodes" | "edges" | "links" | "elements");
        let Some(members) = members(cursor, is_of_graph) else { return Self::Graph };
        match end_members(&members) {
            Some(ends) if ends.iter().all(|(_, value)| is_column(*value)) => Self::Columns,
            Some(_) => Self::Edge,
            None if is_element(&members) => Self::Element,
            None => Self::Graph,
        }
    }
}

pub(super) type Member<'a> = (String, Cursor<'a>);

/// An object's keys, each with the place of its value. `None` if it is no object, or has a key to `stop` at.
pub(super) fn members<'a>(
    mut cursor: Cursor<'a>,
    stop: impl Fn(&str) -> bool,
) -> Option<Vec<Member<'a>>> {
    let mut members = Vec::new();
    let read = cursor.object("an object", |cursor, key| {
        if stop(key) || members.len() > crate::limits::ATTRIBUTE_NAMES {
            return Err(Error::new(""));
        }
        members.push((key.to_owned(), *cursor));
        cursor.skip()
    });
    read.ok().map(|()| members)
}

/// The members that hold an edge's source and target.
pub(super) fn end_members<'m, 'a>(members: &'m [Member<'a>]) -> Option<[&'m Member<'a>; 2]> {
    let find = |name: &str| {
        let exact = members.iter().find(|(key, _)| key == name);
        exact.or_else(|| members.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)))
    };
    END_KEYS.iter().find_map(|[source, target]| Some([find(source)?, find(target)?]))
}

/// What the edge at the cursor calls its ends.
pub(super) fn end_keys(cursor: Cursor) -> Option<[String; 2]> {
    Some(end_members(&members(cursor, |_| false)?)?.map(|(key, _)| key.clone()))
}

/// Whether a row is `["source", "target"]` or the like, as a spreadsheet's header becomes.
pub(super) fn is_header(row: Cursor) -> bool {
    let names = || {
        let mut cursor = first_item(row)?;
        let source = cursor.token().ok().filter(|_| cursor.take(b','))?;
        Some([source, cursor.token().ok()?])
    };
    // Single letters are as likely to be vertices.
    let mut known = END_KEYS.iter().filter(|[source, _]| source.len() > 1);
    names().is_some_and(|names| {
        known
            .any(|keys| (0..2).all(|end| names[end].value().text().eq_ignore_ascii_case(keys[end])))
    })
}

/// The place of an array's first item.
pub(super) fn first_item(mut cursor: Cursor) -> Option<Cursor> {
    (cursor.take(b'[') && cursor.peek().is_some_and(|next| next != b']')).then_some(cursor)
}

/// Whether the array at the cursor starts with an element of Cytoscape's.
pub(super) fn holds_elements(cursor: Cursor) -> bool {
    let first = first_item(cursor).and_then(|item| members(item, |_| false));
    first.is_some_and(|members| end_members(&members).is_none() && is_element(&members))
}

/// All that an element says of itself is in its `data`, where React Flow and others have an `id` beside that.
fn is_element(members: &[Member]) -> bool {
    let data = members.iter().find(|(key, _)| key == "data");
    let inner = data.and_then(|&(_, value)| self::members(value, |_| false)).unwrap_or_default();
    inner.iter().any(|(key, _)| key == "id" || key == "source")
        && members.iter().all(|(key, _)| key != "id")
}

/// An end that is an object with an `id` or an `index` is a whole node, as d3 leaves it.
fn is_column(mut value: Cursor) -> bool {
    match value.peek() {
        Some(b'[') => true,
        Some(b'{') => {
            let mut is_node = false;
            let read = value.object("a column", |cursor, key| {
                is_node |= key == "id" || key == "index";
                cursor.skip()
            });
            read.is_ok() && !is_node
        }
        _ => false,
    }
}

/// Whether text starts with an object that is one edge, so that all its lines together are one graph.
pub(crate) fn is_edge_record(text: &str) -> bool {
    Shape::of(Cursor::new(text, 0)) == Shape::Edge
}
