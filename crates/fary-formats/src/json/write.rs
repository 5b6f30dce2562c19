//! Writes one node-link graph on one line.

use std::io::{self, Write};
use std::ops::Range;

use web_time::Instant;

use super::Dialect;
use crate::document::{Document, Element, Export, NON_FINITE, Value};
use crate::number::Decimal;
use crate::out::Out;

/// Node-link JSON, with y pointing the way that it did in the file.
pub(crate) fn write_along_own_axis(document: &Document, out: &mut Out) -> io::Result<()> {
    if !document.origin().is_some_and(Dialect::points_down) {
        return write_node_link(document, out);
    }
    let mut mirrored = document.clone();
    mirrored.mirror();
    write_node_link(&mirrored, out)
}

/// The graph as node-link JSON, even if it came in another shape.
#[cfg(feature = "pictures")]
pub(crate) fn node_link(document: &Document) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    let mut out = Out::new(&mut text);
    let upright = document.origin().filter(|own| Dialect::points_down(own)).map(|own| {
        let (mut upright, mut dialect) = (document.clone(), own.clone());
        dialect.others.remove(0, "y_axis");
        upright.keep_dialect(dialect);
        upright
    });
    write_node_link(upright.as_ref().unwrap_or(document), &mut out)?;
    out.into_inner().map_err(io::IntoInnerError::into_error)?;
    Ok(text)
}

fn write_node_link(document: &Document, out: &mut Out) -> io::Result<()> {
    let (started, export) = (Instant::now(), Export::new(document));
    let dialect = match document.origin() {
        Some(dialect) => dialect,
        None => &networkx_dialect(document),
    };
    // The time of writing is known only at the end, so the results come last when they hold it.
    let timed = matches!(document.drawing.results.get(0, "seconds"),
        Some(Value::Json(seconds)) if seconds.starts_with("{\"") && !seconds.contains("\"write\""));
    out.write_all(b"{")?;
    for (key, value) in dialect.others.row(0).into_iter().filter(|&(key, _)| key != "graph") {
        write_member(key, value, out)?;
        out.write_all(b",")?;
    }
    if !timed {
        write_graph(&export, None, out)?;
        out.write_all(b",")?;
    }
    out.write_all(b"\"nodes\":")?;
    write_array(0..document.node_count(), out, |node, out| {
        write_node(&export, dialect, node, out)
    })?;
    out.write_all(if dialect.links { b",\"links\":" } else { b",\"edges\":" })?;
    write_array(0..document.edge_count(), out, |edge, out| {
        write_edge(&export, dialect, edge, out)
    })?;
    if timed {
        out.write_all(b",")?;
        write_graph(&export, Some(started), out)?;
    }
    out.write_all(b"}\n")
}

fn networkx_dialect(document: &Document) -> Dialect {
    let mut dialect = Dialect::default();
    for (key, flag) in
        [("directed", document.directed), ("multigraph", document.has_parallel_edges())]
    {
        dialect.others.set(0, key, Value::Json(if flag { "true" } else { "false" }));
    }
    dialect
}

fn write_graph(export: &Export, started: Option<Instant>, out: &mut Out) -> io::Result<()> {
    out.write_all(b"\"graph\":{")?;
    let mut members = export.attributes(Element::Graph);
    let results = export.results().len();
    members.rotate_right(results);
    for (index, (key, value)) in members.into_iter().enumerate() {
        out.write_all(if index > 0 { b"," } else { b"" })?;
        match started.filter(|_| key == "seconds").zip(value.text().strip_suffix('}')) {
            Some((started, open)) => {
                write!(out, "\"seconds\":{open},\"write\":{}}}", started.elapsed().as_secs_f64())?
            }
            None => write_member(key, value, out)?,
        }
    }
    out.write_all(b"}")
}

fn write_node(export: &Export, dialect: &Dialect, node: usize, out: &mut Out) -> io::Result<()> {
    let document = export.document;
    out.write_all(b"{\"id\":")?;
    write_value(document.id(node), out)?;
    if let Some([x, y]) = document.position(node).map(|position| position.map(Decimal)) {
        write!(out, ",\"x\":{x},\"y\":{y}")?;
        if dialect.pos {
            write!(out, ",\"pos\":[{x},{y}]")?;
        }
    }
    if let Some(fractions) = document.exact(node) {
        out.write_all(b",\"exact\":")?;
        write_array(fractions, out, |fraction, out| write_value(Value::Text(fraction), out))?;
    }
    if let Some(neighbours) = document.clockwise(node) {
        out.write_all(b",\"clockwise\":")?;
        write_array(neighbours, out, |neighbour, out| write_value(document.id(neighbour), out))?;
    }
    write_attributes(
        export.attributes(Element::Node(node)),
        &["id", "x", "y", "exact", "clockwise"],
        out,
    )?;
    out.write_all(b"}")
}

fn write_edge(export: &Export, dialect: &Dialect, edge: usize, out: &mut Out) -> io::Result<()> {
    let document = export.document;
    for (key, node) in [b"{\"source\":", b",\"target\":"].into_iter().zip(document.edge(edge)) {
        out.write_all(key)?;
        if dialect.by_position {
            write!(out, "{node}")?
        } else {
            write_value(document.id(node), out)?
        }
    }
    // The program that wrote the file finds the ends under its own names.
    for (key, node) in dialect.end_keys.iter().flatten().zip(document.edge(edge)) {
        if key != "source" {
            out.write_all(b",")?;
            write_member(key, document.id(node), out)?;
        }
    }
    let marks = document.marks(Element::Edge(edge));
    let mut attributes = export.attributes(Element::Edge(edge));
    if let Some(&directed) = document.directions.get(&edge) {
        attributes.retain(|&(name, _)| name != "directed");
        attributes.push(("directed", Value::Json(if directed { "true" } else { "false" })));
    }
    attributes.extend(marks.iter().map(|mark| (mark.name, mark.value())));
    write_attributes(attributes, &["source", "target"], out)?;
    out.write_all(b"}")
}

/// An attribute from another format whose name means something else here gains an underscore.
pub(super) fn write_attributes(
    attributes: Vec<(&str, Value)>,
    reserved: &[&str],
    out: &mut Out,
) -> io::Result<()> {
    for (key, value) in attributes {
        out.write_all(b",")?;
        if reserved.contains(&key) {
            write_member(&format!("{key}_"), value, out)?
        } else {
            write_member(key, value, out)?
        }
    }
    Ok(())
}

pub(super) fn write_member(key: &str, value: Value, out: &mut Out) -> io::Result<()> {
    write_value(Value::Text(key), out)?;
    out.write_all(b":")?;
    write_value(value, out)
}

pub(super) fn write_array<T, W: Write>(
    items: impl IntoIterator<Item = T>,
    out: &mut W,
    mut write_item: impl FnMut(T, &mut W) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_all(b",")?;
        }
        write_item(item, out)?;
    }
    out.write_all(b"]")
}

fn write_value(value: Value, out: &mut impl Write) -> io::Result<()> {
    match value {
        Value::Text(text) => Ok(serde_json::to_writer(out, text)?),
        Value::Number(json) => out.write_all(json.as_bytes()),
        Value::Json(mut json) => {
            while let Some(word) = find_non_finite(json) {
                write!(out, "{}\"{}\"", &json[..word.start], &json[word.clone()])?;
                json = &json[word.end..];
            }
            out.write_all(json.as_bytes())
        }
    }
}

/// Where the first bare `NaN` or `Infinity` stands. Python writes them, but JSON has no such numbers.
fn find_non_finite(json: &str) -> Option<Range<usize>> {
    if !json.contains('N') && !json.contains('I') {
        return None;
    }
    let (mut in_string, mut is_escaped) = (false, false);
    json.bytes().enumerate().find_map(|(at, byte)| {
        in_string ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        let rest = &json.as_bytes()[at..];
        let word =
            NON_FINITE.iter().find(|word| !in_string && rest.starts_with(word.as_bytes()))?;
        Some(at..at + word.len())
    })
}

/// Says that some values are written as text, if they are.
pub(crate) fn non_finite_warning(document: &Document) -> Option<String> {
    let tables = [&document.graph_attributes, &document.node_attributes, &document.edge_attributes];
    let mut values = tables.into_iter().flat_map(|table| table.json_values());
    values
        .any(|json| find_non_finite(json).is_some())
        .then(|| "JSON has no NaN or Infinity, so these are written as strings".to_owned())
}
