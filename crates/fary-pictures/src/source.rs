//! All that a picture asks about a graph.

use std::borrow::Cow;
use std::sync::Arc;

use crate::Bitmap;

/// A graph with its looks. Attributes have Graphviz's names. Lengths are in points, with y up, and
/// a box is its centre, width and height.
pub trait Source {
    /// Whose rules the looks follow.
    fn dialect(&self) -> Dialect;
    /// For whom the picture is made.
    fn manner(&self) -> Manner {
        Manner::Plain
    }
    /// The image of this name, or why it cannot be shown. `None` if images are not read.
    fn image(&self, _name: &str) -> Option<Result<Arc<Bitmap>, String>> {
        None
    }
    /// Whether labels such as `xlabel` hold Graphviz's escapes and entities, or are plain text.
    fn escapes_side_labels(&self) -> bool {
        true
    }
    /// The number of vertices.
    fn vertex_count(&self) -> usize;
    /// The number of edges.
    fn edge_count(&self) -> usize;
    /// The number of clusters.
    fn cluster_count(&self) -> usize;
    /// A vertex's id.
    fn name(&self, vertex: usize) -> &str;
    /// An edge's tail and head.
    fn ends(&self, edge: usize) -> [usize; 2];
    /// Whether an edge has an arrowhead unless it says otherwise.
    fn is_directed(&self, edge: usize) -> bool;
    /// Where on its tail and its head an edge ends.
    fn ports(&self, edge: usize) -> [Port<'_>; 2];
    /// The clusters at whose frames an edge starts and ends.
    fn end_frames(&self, edge: usize) -> [Option<usize>; 2];
    /// The place that a layout gave an edge's label.
    fn label_box(&self, edge: usize) -> Option<[f64; 4]>;
    /// The places that a layout gave the labels at an edge's tail and head.
    fn end_label_boxes(&self, _edge: usize) -> [Option<[f64; 4]>; 2] {
        [None; 2]
    }
    /// Whether a layout fitted the paths to the boxes. Then every vertex has a box, and a picture
    /// changes no size and no path.
    fn is_fitted(&self) -> bool {
        false
    }
    /// The path that the file gives an edge.
    fn path(&self, _edge: usize) -> Option<fary::Path> {
        None
    }
    /// Whether Graphviz made the paths, and so wrote each vertex's true size and not its least.
    fn has_final_sizes(&self) -> bool {
        false
    }
    /// False only if nothing has an attribute of this name.
    fn may_have(&self, _name: &str) -> bool {
        true
    }
    /// A cluster, which comes after its parent.
    fn cluster(&self, cluster: usize) -> Cluster<'_>;
    /// The label as plain text, with a line feed between lines.
    fn label(&self, part: Part) -> Option<&str>;
    /// The colours of the inside and of the line.
    fn colors(&self, part: Part) -> [Option<&str>; 2];
    /// An attribute as text.
    fn text(&self, part: Part, name: &str) -> Option<&str>;
    /// An attribute as a finite number.
    fn number(&self, part: Part, name: &str) -> Option<f64>;
    /// Whether an attribute says yes.
    fn is_true(&self, part: Part, name: &str) -> bool;
    /// The text with its HTML entities replaced.
    fn decode<'a>(&self, text: &'a str) -> Cow<'a, str>;
}

/// Something that has attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// The graph itself.
    Graph,
    /// A vertex, by its number.
    Vertex(usize),
    /// An edge, by its number.
    Edge(usize),
    /// A cluster, by its number.
    Cluster(usize),
}

/// For whom a picture is made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Manner {
    /// For anyone. The page is as large as the drawing.
    #[default]
    Plain,
    /// For the file's author, whose `size`, `ratio`, `dpi`, `pad` and `margin` count.
    Authored,
    /// The same for a program that called `dot`, with Graphviz's defaults and its spelling of SVG.
    Graphviz,
}

/// The program whose conventions a graph follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Every vertex has a box, ids hold escapes, and colours are X11's.
    Graphviz,
    /// A vertex's `size` is its radius.
    Gephi,
    /// None in particular.
    Plain,
}

/// The part of a vertex at which an edge ends.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Port<'a> {
    /// A cell of its record or table.
    pub cell: Option<&'a str>,
    /// A side or corner: north-east is `[1.0, 1.0]`.
    pub compass: Option<[f64; 2]>,
}

/// A group of vertices.
#[derive(Clone, Copy, Debug)]
pub struct Cluster<'a> {
    /// Its id.
    pub name: &'a str,
    /// The cluster that holds it.
    pub parent: Option<usize>,
    /// The vertices directly in it.
    pub members: &'a [usize],
    /// The box that a layout gave it.
    pub frame: Option<[f64; 4]>,
}
