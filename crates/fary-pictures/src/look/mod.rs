//! How a graph's vertices, edges and clusters look, before anything is placed.

mod arrow;
mod cluster;
mod edge;
mod image;
mod keys;
mod label;
mod labelling;
mod markup;
pub(super) mod names;
mod port;
mod reader;
mod record;
mod shape;
mod sheet;
mod symbol;
mod table;
mod text;
mod vertex;

use std::collections::BTreeMap;
use std::io;

pub(super) use crate::scene::Spot;
pub(super) use arrow::Arrow;
pub(super) use cluster::{ClusterLook, TITLE_PADDING, Title};
pub(super) use edge::EdgeLook;
pub(super) use keys::{Key, Sample};
pub(super) use label::{Inks, Label};
use markup::Markup;
pub(super) use port::PortLook;
pub(super) use reader::Reader;
pub(super) use shape::{Shape, corner_size};
pub(super) use sheet::Sheet;
pub(super) use text::Font;
pub(super) use vertex::{IMAGE_MARGIN, PERIPHERY_GAP, VertexLook};

use super::color::Color;
use super::font::Face;
use super::limits::{self, Budget};
use super::scene::Dash;
use crate::{Dialect, Manner, Part, Source};

/// Viewers slow down with the number of elements. With more edges than this, only those that
/// have a label or markup get a group, so that a writer may join the others.
pub(super) const MOST_GROUPED_EDGES: usize = 20_000;

pub(super) struct Figure {
    pub vertices: Vec<VertexLook>,
    pub edges: Vec<EdgeLook>,
    pub clusters: Vec<ClusterLook>,
    pub title: Option<Title>,
    pub background: Color,
    pub dialect: Dialect,
    /// Whether a layout fitted the paths to the boxes.
    pub is_fitted: bool,
    /// For the parts that have any.
    pub markup: BTreeMap<Part, Markup>,
    pub keys: Vec<Key>,
    pub sheet: Sheet,
    pub manner: Manner,
    pub has_images: bool,
    /// The values of `fontname`.
    font_names: Vec<String>,
    /// Whether what stands between dollar signs will be set as mathematics.
    has_math: bool,
    /// What the source asks for and a picture cannot show.
    pub notes: Vec<String>,
}

impl Figure {
    /// All that a picture shows.
    pub fn of(source: &dyn Source, has_math: bool) -> io::Result<Self> {
        let reader = Reader::for_picture(source, has_math);
        let mut figure = Self::read(&reader)?;
        figure.markup = markup::read(&reader, &figure)?;
        figure.keys = keys::read(&reader.attributes(Part::Graph));
        figure.sheet = Sheet::of(&reader.attributes(Part::Graph));
        figure.has_images = reader.has_images.get();
        figure.font_names = reader.font_names.take();
        figure.notes = reader.notes();
        Ok(figure)
    }

    /// All that has a bearing on sizes and places.
    pub fn read(reader: &Reader) -> io::Result<Self> {
        let (source, mut budget) = (reader.source, Budget::default());
        limits::check_size(source.vertex_count(), source.edge_count())?;
        let mut vertices = Vec::with_capacity(source.vertex_count());
        for vertex in 0..source.vertex_count() {
            let look = VertexLook::of(reader, vertex);
            look.labels().try_for_each(|label| budget.spend(label.cost()))?;
            budget.spend([0, look.image.as_ref().map_or(0, |image| image.cost())])?;
            budget.spend_shapes(look.peripheries.max(1).into())?;
            vertices.push(look);
        }
        let mut edges = Vec::with_capacity(source.edge_count());
        for edge in 0..source.edge_count() {
            let look = EdgeLook::of(reader, edge);
            look.labels().iter().try_for_each(|(_, label)| budget.spend(label.cost()))?;
            let heads: usize = look.arrows.iter().flatten().map(|arrow| arrow.count()).sum();
            budget.spend_shapes(heads + look.strands().len().max(1))?;
            edges.push(look);
        }
        let mut clusters = Vec::new();
        for cluster in 0..source.cluster_count() {
            let look = ClusterLook::of(reader, cluster);
            look.title.iter().try_for_each(|title| budget.spend(title.label.cost()))?;
            clusters.push(look);
        }
        let graph = reader.attributes(Part::Graph);
        Ok(Self {
            vertices,
            edges,
            clusters,
            // Other formats use a graph's label for its name, which is no caption unless it has a place.
            title: Title::of(&graph, false)
                .filter(|_| graph.is_graphviz() || graph.text("labelloc").is_some()),
            background: match graph.color(graph.text("bgcolor")) {
                // What is blended with a transparent page expects white paper under it.
                Some(Color { alpha: 0, .. }) => Color::WHITE.faded(0.0),
                other => other.unwrap_or(Color::WHITE),
            },
            dialect: source.dialect(),
            is_fitted: source.is_fitted(),
            markup: BTreeMap::new(),
            keys: Vec::new(),
            sheet: Sheet::default(),
            manner: source.manner(),
            has_images: false,
            font_names: Vec::new(),
            has_math: reader.has_math,
            notes: Vec::new(),
        })
    }

    /// The font, for text that may hold mathematics if this figure's does.
    pub fn with_math(&self, mut font: Font) -> Font {
        font.face.has_math = self.has_math;
        font
    }

    /// What the file calls the font, if it names one and that is honoured.
    pub fn font_name(&self, face: Face) -> Option<&str> {
        self.font_names.get(usize::from(face.name?)).map(String::as_str)
    }

    /// Whether edges without a label or markup get no group. Graphviz's clients count on one.
    pub fn joins_edges(&self) -> bool {
        self.edges.len() > MOST_GROUPED_EDGES && self.manner != Manner::Graphviz
    }

    /// Whether anything has a link or a tooltip.
    pub fn has_links(&self) -> bool {
        let mut labels = self.vertices.iter().map(|look| &look.label);
        self.markup.values().any(|markup| markup.link.is_some() || !markup.label_links.is_empty())
            || labels.any(Label::has_links)
    }

    /// The figure on an opaque page, which is dark if the figure was made to lie on a dark one.
    pub fn on_own_page(self) -> Self {
        let labels = self.vertices.iter().filter(|look| look.fill.is_none());
        let inks = labels
            .filter_map(|look| look.font_color)
            .chain(self.edges.iter().filter_map(|look| look.pen.color));
        let lightness: isize = inks.map(|ink| if ink.is_pale() { 1 } else { -1 }).sum();
        if self.background.is_clear() && lightness > 0 {
            Self { background: Color::INK, ..self }
        } else {
            self
        }
    }

    /// Whether a layout placed frames, labels or paths among boxes, which it did in points.
    pub fn is_diagram(&self) -> bool {
        self.clusters.iter().any(|cluster| cluster.frame.is_some())
            || self.edges.iter().any(|edge| {
                let is_boxed = self.vertices[edge.ends[0]].needs_box;
                edge.label_box().is_some() || (edge.path().is_some() && is_boxed)
            })
    }
}

/// The line of an edge, or the outline of a vertex or frame.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub color: Option<Color>,
    /// A multiple of the picture's usual line width.
    pub weight: f64,
    pub dash: Dash,
}
