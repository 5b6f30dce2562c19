//! How a document's vertices and edges look, before anything is placed.

mod arrow;
mod edge;
mod label;
mod record;
mod shape;
mod table;
mod text;
mod vertex;

pub(super) use edge::EdgeLook;
pub(super) use label::{Inks, Label};
pub(super) use shape::Shape;
pub(super) use text::Block;
pub(super) use vertex::{PERIPHERY_GAP, VertexLook};

use super::color::Color;
use super::scene::{Anchor, Dash};
use crate::{Document, Element, Format, Style, Value};

pub(super) struct Figure {
    pub vertices: Vec<VertexLook>,
    pub edges: Vec<EdgeLook>,
    pub groups: Vec<GroupLook>,
    pub title: Option<Block>,
    pub background: Color,
    /// The shape of a box that names none.
    pub default_shape: Shape,
}

/// A cluster, with the vertices directly in it.
pub(super) struct GroupLook {
    pub title: String,
    pub members: Vec<usize>,
}

impl Figure {
    pub fn of(document: &Document) -> Self {
        let graph = Source::new(document, Element::Graph);
        let groups = document.groups().iter().filter(|group| !group.members.is_empty());
        let background = graph.color(graph.text("bgcolor"));
        Self {
            vertices: (0..document.node_count())
                .map(|node| VertexLook::of(document, node))
                .collect(),
            edges: (0..document.edge_count()).map(|edge| EdgeLook::of(document, edge)).collect(),
            groups: groups
                .map(|group| GroupLook {
                    title: group.label.as_ref().unwrap_or(&group.name).replace('\n', " "),
                    members: group.members.clone(),
                })
                .collect(),
            // Other formats use a graph's label for its name, which is no caption.
            title: graph.label(14.0).filter(|title| graph.is_dot() && !title.is_blank()),
            background: match background {
                // What is blended with a transparent page expects white paper under it.
                Some(Color { alpha: 0, .. }) => Color::WHITE.faded(0.0),
                other => other.unwrap_or(Color::WHITE),
            },
            default_shape: graph.default_shape(),
        }
    }
}

/// The line of an edge, or the outline of a vertex.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub color: Option<Color>,
    /// A multiple of the picture's usual line width.
    pub weight: f64,
    pub dash: Dash,
}

/// One element's attributes.
struct Source<'a> {
    document: &'a Document,
    element: Element,
    style: Style<'a>,
}

impl<'a> Source<'a> {
    fn new(document: &'a Document, element: Element) -> Self {
        Self { document, element, style: document.style(element) }
    }

    fn is_dot(&self) -> bool {
        self.document.format() == Some(Format::Dot)
    }

    fn default_shape(&self) -> Shape {
        if self.is_dot() { Shape::Ellipse } else { Shape::Rounded }
    }

    fn value(&self, name: &str) -> Option<Value<'a>> {
        self.document.attribute(self.element, name)
    }

    fn text(&self, name: &str) -> Option<&'a str> {
        self.value(name).map(Value::text).filter(|text| !text.is_empty())
    }

    fn number(&self, name: &str) -> Option<f64> {
        self.value(name)?.number()
    }

    fn color(&self, text: Option<&str>) -> Option<Color> {
        text.and_then(if self.is_dot() { Color::parse_graphviz } else { Color::parse })
    }

    fn has_style(&self, word: &str) -> bool {
        self.style
            .line_style
            .is_some_and(|style| style.split(',').any(|part| part.trim().starts_with(word)))
    }

    fn pen(&self) -> Pen {
        let dashes = [("dashed", Dash::Dashed), ("dotted", Dash::Dotted)];
        let usual = if self.has_style("bold") { 2.0 } else { 1.0 };
        Pen {
            color: self.color(self.style.stroke),
            weight: self.style.line_width.unwrap_or(usual).clamp(0.1, 30.0),
            dash: dashes
                .into_iter()
                .find(|(word, _)| self.has_style(word))
                .map_or(Dash::Solid, |(_, dash)| dash),
        }
    }

    /// A block without lines, in the element's font.
    fn block(&self, usual_size: f64) -> Block {
        let size = self.style.font_size.unwrap_or(usual_size).clamp(1.0, 400.0);
        Block::new(size, self.color(self.style.font_color))
    }

    fn label(&self, usual_size: f64) -> Option<Block> {
        let anchor = match self.text("label_align") {
            Some("left") => Anchor::Start,
            Some("right") => Anchor::End,
            _ => Anchor::Middle,
        };
        let mut block = self.block(usual_size);
        self.document.label(self.element)?.lines().for_each(|line| block.push(line, anchor));
        Some(block)
    }

    /// The cells of a Graphviz record or HTML-like label.
    fn cells(&self, name: &str, usual_size: f64) -> Option<Label> {
        if let Some(source) = self.text("html_label") {
            return table::parse(source, &self.block(usual_size));
        }
        let direction = self.document.attribute(Element::Graph, "rankdir").map(Value::text);
        let side_by_side = !matches!(direction, Some("LR" | "RL"));
        let font = self.block(usual_size);
        record::parse(
            self.text("record_label")?,
            side_by_side,
            record::Context { font: &font, name },
        )
    }

    /// A label under another name, such as `xlabel`.
    fn side_label(&self, name: &str) -> Option<Block> {
        Some(self.block(SIDE_FONT_SIZE).with_text(&self.text(name)?.replace("\\n", "\n")))
    }
}

/// The size of labels that stand beside things.
const SIDE_FONT_SIZE: f64 = 11.0;
