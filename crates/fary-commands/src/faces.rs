//! The faces of a document's graph, and lists of vertices as JSON.

use fary::{Error, Faces, Graph};
use fary_formats::Document;

use crate::given;

/// The faces as drawn, else as the clockwise lists have them, else in an embedding that fary finds.
/// The edges are the document's, with its loops and parallel edges.
pub(crate) fn of(
    document: &Document,
    graph: &Graph,
    notes: &mut Vec<String>,
) -> Result<Faces, Error> {
    let positions = given::positions(document).filter(|points| !points.is_empty());
    let is_bent = document.edge_shape().is_some() || document.bent_count() > 0;
    let drawn = match &positions {
        Some(points) => given::report(document, graph, points)?.faces(),
        None => None,
    };
    let faces = match drawn {
        Some(faces) => faces,
        None => Faces::of(graph, given::embedding(document, None).as_ref())?,
    };
    if faces.outer().is_some() && is_bent {
        notes.push("the faces are those of straight edges, without the file's bends".into());
    }
    if faces.outer().is_none() && positions.is_some() {
        notes.push("with straight edges the drawing has crossings or faults, so the faces are not as drawn".into());
    }
    if document.edge_count() == graph.edge_count() {
        return Ok(faces);
    }
    notes.push("parallel edges are taken to lie side by side, and loops to enclose nothing".into());
    faces.with_all_edges(&Vec::from_iter(document.edges().map(<(_, _)>::from)))
}

/// Each vertex's id as JSON text. A large graph has millions of lists, which are written as text at once.
pub(crate) struct Ids(Vec<String>);

impl Ids {
    pub(crate) fn of(document: &Document) -> Self {
        Self((0..document.node_count()).map(|node| given::id(document, node).to_string()).collect())
    }

    pub(crate) fn list(&self, vertices: &[usize]) -> String {
        array(vertices.iter().map(|&vertex| &self.0[vertex]))
    }

    pub(crate) fn lists<L: AsRef<[usize]>>(&self, lists: impl IntoIterator<Item = L>) -> String {
        array(lists.into_iter().map(|list| self.list(list.as_ref())))
    }
}

fn array(items: impl Iterator<Item = impl AsRef<str>>) -> String {
    let mut text = String::from("[");
    for item in items {
        if text.len() > 1 {
            text.push(',');
        }
        text.push_str(item.as_ref());
    }
    text + "]"
}
