//! `fary generate`.

use fary::{Family, Generated, LayoutOptions};
use fary_formats::picture::Marks;
use fary_formats::{Document, Element, Value};

use crate::{Answer, Failure, Target, counted, given};

/// The options of `generate`.
#[derive(Clone, Debug)]
pub struct Options {
    /// The kind of graph.
    pub family: Family,
    /// Its size, in the family's own measure.
    pub size: usize,
    /// The same seed gives the same graph.
    pub seed: u64,
}

/// Makes a plane graph with an edge to insert, and draws it if `output` is a picture.
pub fn solve(output: Target, args: &Options) -> Result<Answer, Failure> {
    if output == Target::Table {
        return Err(Failure::new("generate has no results for a table"));
    }
    let Generated { graph, embedding, source, target, positions, .. } =
        fary::generate(args.family, args.size, args.seed).map_err(Failure::new)?;
    let mut document = Document::numbered(graph.vertex_count());
    for (a, b) in graph.edges() {
        document.add_edge(a, b);
    }
    for (name, end) in [("s", source), ("t", target)] {
        document.set_attribute(Element::Graph, name, Value::Number(&end.to_string()));
    }
    given::set_embedding(&mut document, &embedding);
    if let Some(positions) = positions {
        document.set_positions(positions.iter().map(|point| [point.x, point.y]));
    } else if output.is_picture() {
        let mut options = LayoutOptions::default();
        options.embedding = Some(embedding);
        let layout = fary::layout(&graph, &options).map_err(Failure::new)?;
        given::set_drawing(&mut document, &layout.drawing);
    }
    let (vertices, edges) =
        (counted(graph.vertex_count(), "vertex"), counted(graph.edge_count(), "edge"));
    let summary = format!("{vertices}, {edges}; S is {source} and T is {target}");
    Ok(Answer::graph(document, Marks::default(), summary, Vec::new()))
}
