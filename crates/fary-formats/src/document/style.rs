//! How nodes and edges look, whichever format said so.

use super::{Document, Element, Value};
use crate::Format;

/// The look that a file gives a node or an edge. Colours and names are as the file spells them.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Style<'a> {
    /// The colour inside a node.
    pub fill: Option<&'a str>,
    /// The colour of an edge, or of a node's outline.
    pub stroke: Option<&'a str>,
    /// The colour of the label.
    pub font_color: Option<&'a str>,
    /// The size of the label, in points.
    pub font_size: Option<f64>,
    /// The width of the line, in points.
    pub line_width: Option<f64>,
    /// The shape of a node, by its Graphviz name where it has one.
    pub shape: Option<&'a str>,
    /// Graphviz's `style`: words such as `dashed`, `rounded` or `invis`, with commas between them.
    pub line_style: Option<&'a str>,
}

/// The graph attribute, and its value, by which a file in another format asks for Graphviz's sizes and shapes.
pub(crate) const LOOKS_MARK: &str = "looks";
pub(crate) const GRAPHVIZ_LOOKS: &str = "graphviz";

impl Document {
    /// Whether Graphviz's defaults and rules give the nodes their boxes.
    pub(crate) fn has_graphviz_looks(&self) -> bool {
        self.format == Some(Format::Dot)
            || self.result(LOOKS_MARK).is_some_and(|mark| mark.text() == GRAPHVIZ_LOOKS)
    }

    /// The plain text to show for an element, with a line feed between lines. Without one, a node shows its id.
    pub fn label(&self, element: Element) -> Option<&str> {
        let names: &[&str] = match element {
            Element::Node(_) if self.format != Some(Format::Dot) => &["label", "Label", "name"],
            _ => &["label", "Label"],
        };
        self.first_of(element, names).map(Value::text)
    }

    /// The width of a node's box in points, if the file gives one.
    pub fn width(&self, node: usize) -> Option<f64> {
        self.length(Element::Node(node), "width")
    }

    /// The height of a node's box in points, if the file gives one.
    pub fn height(&self, node: usize) -> Option<f64> {
        self.length(Element::Node(node), "height")
    }

    /// Whether a layout must leave the node where it is.
    pub fn is_pinned(&self, node: usize) -> bool {
        self.attribute(Element::Node(node), "pinned").is_some_and(Value::is_true)
    }

    /// The look of a node or an edge.
    pub fn style(&self, element: Element) -> Style<'_> {
        let text = |names: &[&str]| match self.first_of(element, names) {
            Some(Value::Text(text) | Value::Number(text)) if !text.is_empty() => Some(text),
            _ => None,
        };
        let (color, fill, line_style) =
            (text(&["color", "colour"]), text(&["fillcolor", "fill"]), text(&["style"]));
        let outline = text(&["stroke", "outline"]);
        let filled = line_style.is_some_and(|style| style.contains("filled"));
        // To Graphviz a node's `color` is its outline. To everyone else it is the fill.
        let (fill, stroke) = match element {
            Element::Node(_) if filled => (fill.or(color).or(Some("lightgrey")), color),
            Element::Node(_) if self.format == Some(Format::Dot) => (None, color),
            Element::Node(_) if outline.is_some() && outline == color => (None, outline),
            Element::Node(_) => (fill.or(color), outline.or(fill.and(color))),
            _ => (None, color.or(outline)),
        };
        Style {
            fill,
            stroke,
            font_color: text(&["fontcolor"]),
            font_size: self.length(element, "fontsize"),
            line_width: self.length(element, "penwidth"),
            shape: text(&["shape"]),
            line_style,
        }
    }

    /// The look of a group's frame and label.
    pub fn group_style(&self, group: usize) -> Style<'_> {
        let value = |name: &str| self.group_attribute(group, name);
        let text = |names: &[&str]| {
            names.iter().find_map(|name| match value(name)? {
                Value::Text(text) | Value::Number(text) if !text.is_empty() => Some(text),
                _ => None,
            })
        };
        let length = |name| value(name)?.number().filter(|&length| length >= 0.0);
        let line_style = text(&["style"]);
        let fill = if line_style.is_some_and(|style| style.contains("filled")) {
            text(&["fillcolor", "color", "bgcolor"]).or(Some("lightgrey"))
        } else if self.format == Some(Format::Dot) {
            text(&["bgcolor"])
        } else {
            text(&["fillcolor", "fill", "bgcolor"])
        };
        Style {
            fill,
            stroke: text(&["pencolor", "stroke", "outline", "color"]),
            font_color: text(&["fontcolor"]),
            font_size: length("fontsize"),
            line_width: length("penwidth"),
            shape: None,
            line_style,
        }
    }

    fn first_of(&self, element: Element, names: &[&str]) -> Option<Value<'_>> {
        names.iter().find_map(|name| self.attribute(element, name).filter(|value| !value.is_null()))
    }

    fn length(&self, element: Element, name: &str) -> Option<f64> {
        self.attribute(element, name)?.number().filter(|&length| length >= 0.0)
    }
}
