//! Writes DOT as Graphviz's `-Tdot` does: every node at the top level with all its attributes, and
//! nothing of fary's own.

use fary_pictures::Part;

use super::diagram::{Annotations, Diagram};
use super::list::List;
use super::quote::Quoted;
use crate::error::Result;
use crate::out::Out;
use crate::{Document, Element};

/// `annotations` gives the attributes that a layout adds to each part.
pub(crate) fn write_annotated(
    document: &Document,
    annotations: &dyn Fn(Part) -> Vec<(&'static str, String)>,
) -> Result<Vec<u8>> {
    let mut bare = document.clone();
    bare.clear_results();
    bare.clear_positions();
    let list = |part: Part| {
        List(
            annotations(part)
                .into_iter()
                .map(|(name, value)| (name.into(), Quoted(&value).to_string()))
                .collect(),
        )
    };
    let of_element = |element: Element| match element {
        Element::Graph => list(Part::Graph),
        Element::Node(node) => list(Part::Vertex(node)),
        Element::Edge(edge) => list(Part::Edge(edge)),
    };
    let of_group = |group| list(Part::Cluster(group));
    let mut diagram = Diagram::new(&bare);
    diagram.annotations = Some(Annotations { of_element: &of_element, of_group: &of_group });
    let mut bytes = Vec::new();
    let mut out = Out::new(&mut bytes);
    super::write::write_anew(&diagram, &mut out)?;
    std::io::Write::flush(&mut out)?;
    drop(out);
    Ok(bytes)
}
