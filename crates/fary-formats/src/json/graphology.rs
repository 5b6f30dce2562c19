//! The JSON of graphology and sigma.js: node-link, with ids under `key` and all else under `attributes`.

use super::Dialect;
use crate::document::{Attributes, Cursor, Document, Value};
use crate::error::Result;
use crate::number;

/// Turns such a graph, whose nodes have their keys for ids, into a plain one.
pub(super) fn flatten(document: &mut Document, dialect: &mut Dialect) -> Result<()> {
    for node in 0..document.node_count() {
        let table = &mut document.node_attributes;
        unpack(table, node)?;
        let part = |axis| {
            table.get(node, axis).map(Value::text).filter(|text| number::lenient(text).is_some())
        };
        if let [Some(x), Some(y)] = ["x", "y"].map(part) {
            let position = [number::coordinate(x)?, number::coordinate(y)?];
            ["x", "y"].iter().for_each(|axis| table.remove(node, axis));
            document.place(node, position);
        }
        document.check_size()?;
    }
    for edge in 0..document.edge_count() {
        let table = &mut document.edge_attributes;
        unpack(table, edge)?;
        if table.get(edge, "undirected").is_some_and(Value::is_true) {
            table.set(edge, "directed", Value::Json("false"));
        }
        document.check_size()?;
    }
    let others = &mut dialect.others;
    if let Some(mut members) =
        object(others, 0, "attributes").as_deref().map(|text| Cursor::new(text, 0))
    {
        document.graph_attributes.set_members(0, &mut members)?;
        others.remove(0, "attributes");
    }
    // Without options a graph is mixed, and an edge directed unless it says otherwise.
    let options = object(others, 0, "options");
    if (options.is_some() || dialect.end_keys.is_none()) && !others.has_key("directed") {
        let is_undirected =
            options.is_some_and(|options| options.contains("\"type\":\"undirected\""));
        others.set(0, "directed", Value::Json(if is_undirected { "false" } else { "true" }));
    }
    Ok(())
}

fn object(table: &Attributes, row: usize, key: &str) -> Option<String> {
    match table.get(row, key)? {
        Value::Json(text) if text.starts_with('{') => Some(text.to_owned()),
        _ => None,
    }
}

fn unpack(table: &mut Attributes, row: usize) -> Result<()> {
    let Some(text) = object(table, row, "attributes") else { return Ok(()) };
    table.remove(row, "attributes");
    table.set_members(row, &mut Cursor::new(&text, 0))
}
