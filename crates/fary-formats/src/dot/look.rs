//! How Graphviz draws a node that says nothing of its look.

use crate::document::{Document, Element};

#[derive(PartialEq)]
pub(super) struct Look {
    /// The defaults that bring it about.
    pub attributes: &'static str,
    pub shape: &'static str,
    /// In points, with a short label.
    pub size: [f64; 2],
}

pub(super) const GRAPHVIZ: Look = Look { attributes: "", shape: "ellipse", size: [54.0, 36.0] };
pub(super) const DOTS: Look = Look {
    attributes: r#"shape=point, width=0.1, xlabel="\N", fontsize=10"#,
    shape: "point",
    size: [7.2; 2],
};
const CIRCLES: Look = Look {
    attributes: "shape=circle, width=0.28, fixedsize=shape, margin=0, fontsize=9",
    shape: "circle",
    size: [20.16; 2],
};
pub(super) const BOXES: Look = Look {
    attributes: r#"shape=box, style=rounded, width=0, height=0, margin="0.07,0.04", fontsize=12"#,
    shape: "box",
    size: [20.0; 2],
};

/// An id of up to this many characters fits inside a small circle.
const SHORT_ID: usize = 3;

impl Look {
    /// A drawing from another format gets marks of the size that it leaves room for. Graphviz's own would overlap.
    pub fn of(document: &Document) -> Self {
        let mut nodes = 0..document.node_count();
        let is_own = document.drawing.moved || document.edge_shape().is_some();
        if !is_own || document.has_graphviz_looks() {
            GRAPHVIZ
        } else if nodes.clone().any(|node| has_box(document, node)) {
            BOXES
        } else if nodes.all(|node| document.id(node).text().chars().count() <= SHORT_ID) {
            CIRCLES
        } else {
            DOTS
        }
    }
}

/// Whether a layout leaves room for a box round the node, and not only for a dot.
pub(super) fn has_box(document: &Document, node: usize) -> bool {
    document.edge_shape().is_some()
        || document.label(Element::Node(node)).is_some()
        || document.width(node).or(document.height(node)).is_some()
}
