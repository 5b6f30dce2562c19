//! Answers a picture's questions from a document.

use std::borrow::Cow;
use std::sync::Arc;

use crate::error::{Error, Result, quoted};
use fary_pictures::{
    Bitmap, Cluster, Dialect, Manner, Part, Places, Port, Source, Wanted, measure,
};

use crate::{Document, Element, Format, Value, entities};

pub(crate) struct View<'a> {
    document: &'a Document,
    dialect: Dialect,
    has_ports: bool,
    has_paths: bool,
    is_fitted: bool,
}

impl<'a> View<'a> {
    pub fn new(document: &'a Document) -> Self {
        let dialect = match document.format() {
            _ if document.has_graphviz_looks() => Dialect::Graphviz,
            Some(Format::Gexf) => Dialect::Gephi,
            _ => Dialect::Plain,
        };
        Self { document, dialect, has_ports: true, has_paths: false, is_fitted: false }
    }

    /// The document as a layout that fits paths to boxes sees it.
    pub fn for_fitting(document: &'a Document) -> Self {
        Self { is_fitted: true, ..Self::new(document) }
    }

    pub fn with_paths(self) -> Self {
        Self { has_paths: true, ..self }
    }

    pub fn in_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// The document as its stored crossings were counted: between centres, unless it says otherwise.
    pub fn as_counted(document: &'a Document) -> Self {
        // GEXF stores no `crossings`, so any drawing in it counts as stored with them.
        let is_stored_gexf =
            document.format() == Some(crate::Format::Gexf) && !document.drawing.moved;
        let is_centred = document.inserted_edges().next().is_some()
            || ((document.result("crossings").is_some() || is_stored_gexf)
                && document.result("centre_crossings").is_none());
        Self { has_ports: !is_centred, ..Self::new(document) }
    }

    /// The same with the paths that the file gives, as a picture shows it.
    pub fn as_shown(document: &'a Document) -> Self {
        let has_paths = document.has_paths() && document.inserted_edges().next().is_none();
        match document.edge_shape() {
            Some(_) => Self::for_fitting(document).with_paths(),
            None => Self { has_paths, ..Self::as_counted(document) },
        }
    }

    /// Whether the document names ports that this view hides.
    pub fn hides_ports(&self) -> bool {
        let has_port = |edge| View::new(self.document).ports(edge) != [Port::default(); 2];
        !self.has_ports && !self.has_paths && (0..self.edge_count()).any(has_port)
    }

    fn value(&self, part: Part, name: &str) -> Option<Value<'a>> {
        let value = match element(part) {
            Ok(element) => self.document.attribute(element, name),
            Err(group) => self.document.group_attribute(group, name),
        };
        value.filter(|value| !value.is_null())
    }
}

/// The element, or else the number of the group.
fn element(part: Part) -> Result<Element, usize> {
    match part {
        Part::Graph => Ok(Element::Graph),
        Part::Vertex(node) => Ok(Element::Node(node)),
        Part::Edge(edge) => Ok(Element::Edge(edge)),
        Part::Cluster(group) => Err(group),
    }
}

impl Source for View<'_> {
    fn dialect(&self) -> Dialect {
        self.dialect
    }

    fn manner(&self) -> Manner {
        self.document.showing.manner
    }

    fn image(&self, name: &str) -> Option<Result<Arc<Bitmap>, String>> {
        Some(self.document.showing.images.as_ref()?.image(name))
    }

    fn escapes_side_labels(&self) -> bool {
        self.document.has_escaped_side_labels()
    }

    fn vertex_count(&self) -> usize {
        self.document.node_count()
    }

    fn edge_count(&self) -> usize {
        self.document.edge_count()
    }

    fn cluster_count(&self) -> usize {
        self.document.groups().len()
    }

    fn name(&self, vertex: usize) -> &str {
        self.document.id(vertex).text()
    }

    fn ends(&self, edge: usize) -> [usize; 2] {
        self.document.edge(edge)
    }

    fn is_directed(&self, edge: usize) -> bool {
        self.document.is_edge_directed(edge)
    }

    fn ports(&self, edge: usize) -> [Port<'_>; 2] {
        let ports = if self.has_ports { self.document.ports(edge) } else { Default::default() };
        ports.map(|port| Port { cell: port.name, compass: port.compass })
    }

    fn end_frames(&self, edge: usize) -> [Option<usize>; 2] {
        self.document.edge_frames(edge)
    }

    fn label_box(&self, edge: usize) -> Option<[f64; 4]> {
        self.document.label_box(edge)
    }

    fn end_label_boxes(&self, edge: usize) -> [Option<[f64; 4]>; 2] {
        self.document.end_label_boxes(edge)
    }

    fn is_fitted(&self) -> bool {
        self.is_fitted
    }

    fn path(&self, edge: usize) -> Option<fary::Path> {
        self.has_paths.then(|| self.document.path(edge))?
    }

    fn has_final_sizes(&self) -> bool {
        self.has_paths && !self.is_fitted && self.document.format() == Some(Format::Dot)
    }

    fn may_have(&self, name: &str) -> bool {
        let Document {
            graph_attributes, node_attributes, edge_attributes, group_attributes, ..
        } = self.document;
        [graph_attributes, node_attributes, edge_attributes, group_attributes]
            .iter()
            .any(|table| table.has_key(name))
    }

    fn cluster(&self, cluster: usize) -> Cluster<'_> {
        let (group, frame) = (&self.document.groups()[cluster], self.document.frame(cluster));
        Cluster { name: &group.name, parent: group.parent, members: &group.members, frame }
    }

    fn label(&self, part: Part) -> Option<&str> {
        match element(part) {
            Ok(element) => self.document.label(element),
            Err(group) => self.document.groups()[group].label.as_deref(),
        }
    }

    fn colors(&self, part: Part) -> [Option<&str>; 2] {
        let style = match element(part) {
            Ok(element) => self.document.style(element),
            Err(group) => self.document.group_style(group),
        };
        [style.fill, style.stroke]
    }

    fn text(&self, part: Part, name: &str) -> Option<&str> {
        self.value(part, name).map(Value::text)
    }

    fn number(&self, part: Part, name: &str) -> Option<f64> {
        self.value(part, name)?.number()
    }

    fn is_true(&self, part: Part, name: &str) -> bool {
        self.value(part, name).is_some_and(Value::is_true)
    }

    fn decode<'t>(&self, text: &'t str) -> Cow<'t, str> {
        entities::decode(text)
    }
}

/// Where a picture shows each thing, and what to add to its coordinates to get the document's.
/// That holds for a drawing with an edge shape, which a picture does not scale.
pub(crate) fn places(document: &Document) -> Option<(Places, [f64; 2])> {
    let positions = positions(document).ok()?;
    let places =
        Places::of(&View::as_shown(document), &positions, &Default::default(), Wanted::default())
            .ok()?;
    let ([x, y], shown) = (*positions.first()?, places.vertices.first()?.0.centre);
    Some((places, [x - shown.x, y - shown.y]))
}

/// The `width` and `height` in points with which Graphviz's `fixedsize` gives a node its box.
pub(crate) fn fixed_size(document: &Document, node: usize) -> Option<[f64; 2]> {
    measure::fixed_size(&View::as_shown(document), node)
}

pub(crate) fn positions(document: &Document) -> Result<Vec<[f64; 2]>> {
    let position = |node| {
        document.position(node).ok_or_else(|| {
            let id = quoted(document.id(node).text());
            Error::new(format!("a picture needs coordinates, and the node {id} has none"))
        })
    };
    (0..document.node_count()).map(position).collect()
}
