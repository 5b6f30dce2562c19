//! `fary generate`.

use fary::{Generated, LayoutOptions};
use fary_formats::picture::Marks;
use fary_formats::{Document, Element, Value};

use super::Answer;
use crate::args::GenerateArgs;
use crate::console::counted;
use crate::failure::{Failure, Status};
use crate::given;
use crate::stream::Output;
use crate::target::Target;

pub fn run(args: &GenerateArgs) -> Result<Status, Failure> {
    let output = Output::open(&args.output, &args.run)?;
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
    } else if output.target.is_some_and(Target::is_picture) {
        let mut options = LayoutOptions::default();
        options.embedding = Some(embedding);
        let layout = fary::layout(&graph, &options).map_err(Failure::new)?;
        given::set_drawing(&mut document, &layout.drawing);
    }
    let (vertices, edges) =
        (counted(graph.vertex_count(), "vertex"), counted(graph.edge_count(), "edge"));
    let summary = format!("{vertices}, {edges}; S is {source} and T is {target}");
    output.write(Answer::graph(document, Marks::default(), summary, Vec::new()))
}
