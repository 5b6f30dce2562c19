//! Keeps the boxes of a drawing when it is written in another format.
//!
//! Graphviz sizes vertices by other rules than the other formats do. A drawing leaves room for the
//! boxes of the file that it was made from, so its output must say what those were.

use fary_pictures::{Dialect, measure};

use crate::document::{GRAPHVIZ_LOOKS, LOOKS_MARK};
use crate::view::View;
use crate::{Document, Format, Port};

/// A copy that says that it has Graphviz's looks, if its drawing would not hold without them.
pub(crate) fn with_looks_mark(document: &Document, format: Format) -> Option<Document> {
    let holds_graph_attributes = matches!(
        format,
        Format::Json | Format::JsonLines | Format::GraphMl | Format::Gml | Format::Gexf
    );
    let is_needed = || {
        document.edge_shape().is_some()
            || (document.drawing.moved && needs_graphviz_looks(document))
    };
    if !(holds_graph_attributes && document.format() == Some(Format::Dot) && is_needed()) {
        return None;
    }
    let mut marked = document.clone();
    marked.set_result(LOOKS_MARK, GRAPHVIZ_LOOKS);
    Some(marked)
}

/// Whether edges end at ports, which lie on the boxes, or a box would grow by the plain rules.
fn needs_graphviz_looks(document: &Document) -> bool {
    let (own, plain) = (View::new(document), View::new(document).in_dialect(Dialect::Plain));
    let has_port = |edge| document.ports(edge) != [Port::default(); 2];
    // By the plain rules, a node that has none of these is a small mark.
    let may_have_box = ["width", "height", "label", "Label"]
        .iter()
        .any(|key| document.node_attributes.has_key(key));
    let grows = |node| {
        let Some([width, height]) = measure::vertex_box(&plain, node) else { return false };
        measure::vertex_box(&own, node).is_some_and(|own| own[0] < width || own[1] < height)
    };
    (0..document.edge_count()).any(has_port)
        || (may_have_box && (0..document.node_count()).any(grows))
}
