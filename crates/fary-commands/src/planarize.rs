//! `fary planarize`.

use std::collections::HashMap;

use fary::{Graph, Planarized};
use fary_formats::picture::Marks;
use fary_formats::{Document, Element, Value};

use crate::faces::Ids;
use crate::{Answer, Body, Failure, Job, counted, given, layout, table};

const MOST_CROSSINGS: usize = 2_000_000;
/// An edge's text goes on one of its pieces, and not on each.
const LABELS: [&str; 2] = ["label", "xlabel"];
/// What belongs to the tail of an edge, and to its head.
const END_ATTRIBUTES: [[&str; 3]; 2] =
    [["tailport", "taillabel", "ltail"], ["headport", "headlabel", "lhead"]];

/// Makes a vertex of each crossing. A graph without a drawing is laid out first.
pub fn solve(mut document: Document, job: &Job) -> Result<Answer, Failure> {
    let mut notes = Vec::new();
    if given::positions(&document).is_none() {
        notes.push("not every vertex has coordinates, so the graph was laid out first".into());
        let drawn = layout::solve(document, job, &layout::Options::default())?;
        let Body::Graph(drawn, _) = drawn.body else { return Ok(drawn) };
        document = *drawn;
    } else if document.edge_shape().is_some() || document.bent_count() > 0 {
        notes.push("the crossings are those of straight edges, without the file's bends".into());
    }
    let graph = given::graph(&document)?;
    let explain = |error| given::explain(&document, &error);
    let positions = given::positions(&document).unwrap_or_default();
    let report = given::report(&document, &graph, &positions).map_err(explain)?;
    if report.crossings() > MOST_CROSSINGS {
        return Err(Failure::new(format!("planarize takes at most {MOST_CROSSINGS} crossings")));
    }
    let planarized = report.planarized().map_err(explain)?;

    let chains = chains_by_edge(&document, &graph, &planarized);
    let added = planarized.drawing.positions().len() - document.node_count();
    document.clear_results();
    add_crossing_nodes(&mut document, &chains, added)?;
    cut_into_pieces(&mut document, &chains);
    given::set_drawing(&mut document, &planarized.drawing);
    document.set_result("crossings", planarized.drawing.crossings());
    let (crossings, edges) =
        (counted(report.crossings(), "crossing"), counted(document.edge_count(), "edge"));
    let summary = format!("{crossings} became {}; {edges}", counted(added, "vertex"));
    let mut rows = table::rows_of(&document, job, &[]);
    if let Some(row) = rows.first_mut() {
        row.insert("new_vertices".into(), added.into());
    }
    Ok(Answer {
        rows,
        is_another_graph: true,
        ..Answer::graph(document, Marks::default(), summary, notes)
    })
}

/// For each edge of the document, the vertices along it. Parallel edges share theirs.
fn chains_by_edge(document: &Document, graph: &Graph, planarized: &Planarized) -> Vec<Vec<usize>> {
    let by_ends: HashMap<_, _> = graph.edges().zip(&planarized.chains).collect();
    let chain = |[a, b]: [usize; 2]| match (by_ends.get(&(a, b)), by_ends.get(&(b, a))) {
        (Some(&forward), _) => forward.clone(),
        (_, Some(backward)) => backward.iter().rev().copied().collect(),
        (None, None) => vec![a, b],
    };
    document.edges().map(chain).collect()
}

fn add_crossing_nodes(
    document: &mut Document,
    chains: &[Vec<usize>],
    count: usize,
) -> Result<(), Failure> {
    let (ids, first) = (Ids::of(document), document.node_count());
    let mut passing = vec![Vec::new(); count];
    for (chain, ends) in chains.iter().zip(document.edges()) {
        for &crossing in &chain[1..chain.len() - 1] {
            passing[crossing - first].push(ends);
        }
    }
    let prefix = given::free_prefix("x", (0..first).map(|node| document.id(node).text()));
    for (number, edges) in passing.iter().enumerate() {
        let node = Element::Node(document.add_node(Value::Text(&format!("{prefix}{number}")))?);
        document.set_attribute(node, "crossing", Value::Json(&ids.lists(edges)));
        document.set_attribute(node, "shape", Value::Text("point"));
        document.set_attribute(node, "label", Value::Text(""));
    }
    Ok(())
}

/// Each piece keeps the attributes of its edge.
fn cut_into_pieces(document: &mut Document, chains: &[Vec<usize>]) {
    let ids = Ids::of(document);
    let mut pieces = Vec::new();
    for (edge, chain) in chains.iter().enumerate() {
        pieces.extend(chain.windows(2).map(|ends| (edge, [ends[0], ends[1]])));
    }
    document.replace_edges(&pieces);
    for (piece, &(edge, ends)) in pieces.iter().enumerate() {
        let (piece, chain) = (Element::Edge(piece), &chains[edge]);
        let whole = [chain[0], chain[chain.len() - 1]];
        if ends == whole {
            continue;
        }
        document.set_attribute(piece, "part_of", Value::Json(&ids.list(&whole)));
        let mut elsewhere = Vec::new();
        if ends[0] != whole[0] {
            elsewhere.extend(END_ATTRIBUTES[0].into_iter().chain(LABELS).chain(["id", "key"]));
        }
        if ends[1] != whole[1] {
            elsewhere.extend(END_ATTRIBUTES[1]);
        }
        for name in elsewhere {
            document.remove_attribute(piece, name);
        }
    }
}
