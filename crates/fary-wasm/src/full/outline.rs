//! The bare facts of a graph, which `js/playground/engine.ts` reads as an `Outline`.

use fary_commands::options::from_json;
use fary_commands::{Failure, Target};
use fary_formats::picture::Marks;
use fary_formats::{Document, Format};
use serde::Deserialize;
use serde_json::{Value, json};

use super::vertex;
use crate::host;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Options {
    /// The ids of two vertices to put an edge between.
    join: Option<[String; 2]>,
}

/// Gives the outline. With `join` it also gives the file with that edge, in its own format if it can.
pub(super) fn read(mut document: Document, options: Value) -> Result<(), Failure> {
    let Options { join } = from_json(options)?;
    host::output(&of(&document));
    let Some([source, target]) = join else { return Ok(()) };
    let ends = [vertex(&document, &source)?, vertex(&document, &target)?];
    // Old results and rotations do not know the new edge.
    document.clear_results();
    document.add_edge(ends[0], ends[1]);
    use Format::{Csv, Dot, Gexf, Gml, GraphMl, Tsv};
    let target = match document.format() {
        Some(format @ (Csv | Dot | Gexf | Gml | GraphMl | Tsv)) => Target::Graph(format),
        _ => Target::JSON,
    };
    let mut bytes = Vec::new();
    for note in target.write(&document, &Marks::default(), &mut bytes)? {
        host::note(&note);
    }
    host::output(&bytes);
    Ok(())
}

/// As JSON.
pub(super) fn of(document: &Document) -> Vec<u8> {
    let nodes = || 0..document.node_count();
    let outline = json!({
        "format": document.format().map(Format::name),
        "ids": Value::from_iter(nodes().map(|node| document.id(node).text())),
        "places": Value::from_iter(nodes().map(|node| json!(document.position(node)))),
        "edges": Value::from_iter(document.edges().map(Vec::from)),
        "isDirected": document.is_directed(),
        "direction": document.direction().map(|direction| direction.name()),
        "edgeShape": document.edge_shape(),
        "crossed": document.crossed().len(),
        "isOptimal": document.result("optimal").is_some_and(|optimal| optimal.is_true()),
    });
    outline.to_string().into_bytes()
}
