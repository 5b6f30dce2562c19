//! Between a document and the library: what the file gives, and the library's errors in its names.

use std::fmt::Write;

use fary::{Drawing, Embedding, Error, Graph, Kuratowski, Point, Report};
use fary_formats::{Document, Element, Format};

use crate::failure::Failure;

/// A path of a Kuratowski subgraph is shown whole up to this many vertices.
const LONGEST_PATH: usize = 40;

pub fn graph(document: &Document) -> Result<Graph, Failure> {
    Graph::new(document.node_count(), document.edges().map(<(_, _)>::from)).map_err(Failure::new)
}

pub fn position(document: &Document, node: usize) -> Option<Point> {
    document.position(node).map(|[x, y]| Point::new(x, y))
}

/// The positions, if every vertex has one.
pub fn positions(document: &Document) -> Option<Vec<Point>> {
    (0..document.node_count()).map(|node| position(document, node)).collect()
}

/// The exact check of the drawing, with its fractions if it has any.
pub fn report<'a>(
    document: &Document,
    graph: &'a Graph,
    points: &[Point],
) -> Result<Report<'a>, Error> {
    if document.has_exact() {
        fary::check_exact(graph, points, |node| document.exact(node))
    } else {
        fary::check(graph, points)
    }
}

/// `stem`, repeated until no number after it spells one of the `taken` ids.
pub fn free_prefix<'a>(stem: &str, taken: impl Iterator<Item = &'a str> + Clone) -> String {
    let mut prefix = stem.to_owned();
    let is_number = |rest: &str| rest.parse::<usize>().is_ok();
    while taken.clone().any(|id| id.strip_prefix(&prefix).is_some_and(is_number)) {
        prefix += stem;
    }
    prefix
}

/// The file's clockwise lists. A vertex with at most two neighbours needs none.
pub fn lists(document: &Document) -> Option<Embedding> {
    if !document.has_clockwise() {
        return None;
    }
    let mut neighbours = std::collections::HashMap::<usize, Vec<usize>>::new();
    let is_unlisted: Vec<_> =
        (0..document.node_count()).map(|node| document.clockwise(node).is_none()).collect();
    for (edge, [a, b]) in document.edges().enumerate() {
        for (node, other) in [(a, b), (b, a)] {
            if is_unlisted[node] && node != other && !document.is_inserted(edge) {
                let list = neighbours.entry(node).or_default();
                if list.len() < 2 && !list.contains(&other) {
                    list.push(other);
                }
            }
        }
    }
    let list = |node| {
        document
            .clockwise(node)
            .into_iter()
            .flatten()
            .chain(neighbours.remove(&node).unwrap_or_default())
    };
    Some((0..document.node_count()).map(list).collect())
}

/// The clockwise lists, unless they leave out an edge from an earlier `insert` other than `new`.
pub fn embedding(document: &Document, new: Option<[usize; 2]>) -> Option<Embedding> {
    let is_covered = |edge| {
        let [a, b] = document.edge(edge);
        new == Some([a, b])
            || new == Some([b, a])
            || document.clockwise(a).is_some_and(|mut list| list.any(|other| other == b))
    };
    document.inserted_edges().all(is_covered).then(|| lists(document))?
}

/// The ends of the edges that are marked as inserted, in the order of the file.
pub fn inserted(document: &Document) -> Vec<[usize; 2]> {
    document.inserted_edges().map(|edge| document.edge(edge)).collect()
}

pub fn set_embedding(document: &mut Document, embedding: &Embedding) {
    (0..document.node_count())
        .for_each(|node| document.set_clockwise(node, embedding.clockwise(node)));
}

pub fn set_drawing(document: &mut Document, drawing: &Drawing) {
    document.set_positions(drawing.positions().iter().map(|point| [point.x, point.y]));
    for (node, fractions) in drawing.exact().into_iter().flatten().enumerate() {
        document.set_exact(node, fractions);
    }
}

/// The vertex that the user means by `text`.
pub fn vertex(document: &Document, text: &str) -> Result<usize, Failure> {
    document.find_by_id_or_label(text).ok_or_else(|| {
        let nodes = 0..document.node_count();
        let mut labelled =
            nodes.clone().filter(|&node| document.label(Element::Node(node)) == Some(text));
        if let (Some(one), Some(two)) = (labelled.next(), labelled.next()) {
            let (one, two) = (name(document, one), name(document, two));
            return Failure::new(format!("{text:?} labels both {one} and {two}; give an id"));
        }
        let names = nodes
            .flat_map(|node| [Some(document.id(node).text()), document.label(Element::Node(node))]);
        match nearest(text, names.flatten()) {
            Some(near) => {
                Failure::new(format!("there is no vertex {text:?}; did you mean {near:?}?"))
            }
            None => Failure::new(format!("there is no vertex {text:?}")),
        }
    })
}

/// The vertices with these `names` and those that the file pins, with their positions.
pub fn pins(document: &Document, names: &[String]) -> Result<Vec<(usize, Point)>, Failure> {
    let mut pinned: Vec<_> =
        names.iter().map(|name| vertex(document, name)).collect::<Result<_, _>>()?;
    // In DOT, `pin` is often a default for all nodes, and binds only those with a position.
    let is_dot = document.format() == Some(Format::Dot);
    let is_bound =
        |&node: &usize| document.is_pinned(node) && (!is_dot || document.position(node).is_some());
    pinned.extend((0..document.node_count()).filter(is_bound));
    pinned.sort_unstable();
    pinned.dedup();
    let pin = |node| match position(document, node) {
        Some(point) => Ok((node, point)),
        None => Err(Failure::new(format!(
            "vertex {} is pinned but has no position",
            name(document, node)
        ))),
    };
    pinned.into_iter().map(pin).collect()
}

/// A note if `text` is the id of one vertex and the label of another.
pub fn ambiguity(document: &Document, text: &str) -> Option<String> {
    let meant = document.find(text)?;
    let is_namesake =
        |&node: &usize| node != meant && document.label(Element::Node(node)) == Some(text);
    let [meant, other] =
        [meant, (0..document.node_count()).find(is_namesake)?].map(|node| name(document, node));
    Some(format!("{meant} is taken as an id; it is also the label of vertex {other}"))
}

fn nearest<'a>(text: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let wanted = text.to_lowercase();
    let allowed = wanted.chars().count().div_ceil(3).clamp(1, 8);
    let candidates = names.filter(|name| name.len().abs_diff(text.len()) <= 4 * allowed);
    let scored = candidates.map(|name| (strsim::osa_distance(&wanted, &name.to_lowercase()), name));
    scored
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

/// A vertex's id, quoted unless it is a plain word, and so safe to print on a terminal.
pub fn name(document: &Document, node: usize) -> String {
    let id = document.id(node).text();
    let is_plain = !id.is_empty() && id.chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
    if is_plain { id.to_owned() } else { format!("{id:?}") }
}

pub fn edge_name(document: &Document, (a, b): (usize, usize)) -> String {
    format!("{}--{}", name(document, a), name(document, b))
}

/// A vertex's id for JSON output, with its type.
pub fn id(document: &Document, node: usize) -> serde_json::Value {
    match document.id(node) {
        fary_formats::Value::Text(text) => text.into(),
        other => serde_json::from_str(other.text()).unwrap_or_else(|_| other.text().into()),
    }
}

pub fn explain(document: &Document, error: &Error) -> Failure {
    let mut message = error.describe(|node| name(document, node));
    if let Error::NotPlanar(proof) = error {
        message.extend(proof.as_ref().map(|proof| list_paths(document, proof)));
        message.push_str("\n`fary layout` draws any graph.");
    }
    Failure::new(message)
}

fn list_paths(document: &Document, proof: &Kuratowski) -> String {
    let join = |part: &[usize]| {
        part.iter().map(|&node| name(document, node)).collect::<Vec<_>>().join(" -- ")
    };
    let mut listing = String::from(", with these paths:");
    for path in proof.paths() {
        let _ = match path.len().saturating_sub(LONGEST_PATH) {
            0 => write!(listing, "\n  {}", join(path)),
            hidden => {
                let (start, end) = (&path[..LONGEST_PATH / 2], &path[LONGEST_PATH / 2 + hidden..]);
                write!(listing, "\n  {} -- ({hidden} more) -- {}", join(start), join(end))
            }
        };
    }
    listing
}
