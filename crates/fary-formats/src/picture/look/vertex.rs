//! The look of a vertex, and the box it needs.

use kurbo::Size;

use super::{Block, Label, Pen, Shape, Source};
use crate::picture::color::Color;
use crate::{Document, Element};

/// The distance between the outlines of a vertex that has several.
pub(in crate::picture) const PERIPHERY_GAP: f64 = 4.0;
/// Graphviz sets labels in whatever font a machine has. DejaVu, the usual one on Linux, is about
/// this much wider than the built-in font.
const WIDEST_FONT: f64 = 1.15;
const LARGEST_BOX: Size = Size::new(10_000.0, 10_000.0);

pub(in crate::picture) struct VertexLook {
    pub name: String,
    pub label: Label,
    /// A second label, which stands beside the vertex.
    pub note: Option<Block>,
    /// The vertex's box. Without one it is a small mark.
    pub size: Option<Size>,
    /// Whether the file asks for the box, and not merely for a label.
    pub needs_box: bool,
    pub shape: Option<Shape>,
    pub fill: Option<Color>,
    pub pen: Pen,
    /// The number of outlines.
    pub peripheries: u8,
    pub hidden: bool,
}

impl VertexLook {
    pub fn of(document: &Document, node: usize) -> Self {
        let source = Source::new(document, Element::Node(node));
        let kind = source.style.shape.unwrap_or_default().to_ascii_lowercase();
        let shape = (!kind.is_empty()).then(|| match Shape::named(&kind) {
            Shape::Rectangle if source.has_style("rounded") => Shape::Rounded,
            shape => shape,
        });
        let (name, pen) = (document.id(node).text(), source.pen());
        let font_size = if source.is_dot() { 14.0 } else { 12.0 };
        let is_point = kind == "point";
        let text = source.label(font_size).filter(|_| !is_point);
        let shown_name = if is_point { "" } else { name };
        let text = text.unwrap_or_else(|| source.block(font_size).with_text(shown_name));
        let given = [document.width(node), document.height(node)];
        let mut look = Self {
            name: name.to_owned(),
            label: source.cells(name, font_size).unwrap_or(Label::Text(text)),
            note: source.side_label("xlabel"),
            size: None,
            needs_box: source.is_dot() || given != [None; 2],
            shape,
            fill: source
                .color(source.style.fill)
                .or(is_point.then(|| pen.color.unwrap_or(Color::SLATE))),
            pen,
            peripheries: source
                .number("peripheries")
                .map_or(usual_peripheries(&kind), |count| count.min(8.0) as u8),
            hidden: source.has_style("invis"),
        };

        let size = if source.is_dot() {
            Some(look.graphviz_box(&source, &kind, given))
        } else {
            look.plain_box(&source, given)
        };
        look.size = size.map(|size| size.clamp(Size::new(1.0, 1.0), LARGEST_BOX));
        look
    }

    /// A given size is the box. A label without one gets a close box.
    fn plain_box(&self, source: &Source, given: [Option<f64>; 2]) -> Option<Size> {
        let has_label =
            source.document.label(source.element).is_some() && !self.label.plain().is_empty();
        let shape = self.shape.unwrap_or(source.default_shape());
        let fitted = has_label.then(|| shape.around(self.label.size() + Size::new(10.0, 6.0), 0.0));
        match (given.map(|length| length.filter(|&length| length > 0.0)), fitted) {
            ([width, height], Some(fitted)) => {
                Some(Size::new(width.unwrap_or(fitted.width), height.unwrap_or(fitted.height)))
            }
            ([width, height], None) => Some(Size::new(width.or(height)?, height.or(width)?)),
        }
    }

    /// To Graphviz a given size is only the least one, unless the vertex says `fixedsize`.
    fn graphviz_box(&self, source: &Source, kind: &str, [width, height]: [Option<f64>; 2]) -> Size {
        let is_regular =
            matches!(kind, "circle" | "doublecircle" | "mcircle" | "square" | "msquare" | "point")
                || source.value("regular").is_some_and(|value| value.is_true());
        let least = match kind {
            "plain" => Size::ZERO,
            "point" => square(width.into_iter().chain(height).reduce(f64::min).unwrap_or(3.6)),
            _ if is_regular => {
                square(width.into_iter().chain(height).reduce(f64::max).unwrap_or(36.0))
            }
            _ => Size::new(width.unwrap_or(54.0), height.unwrap_or(36.0)),
        };
        let is_fixed = source
            .value("fixedsize")
            .is_some_and(|value| value.is_true() || value.text() == "shape");
        let mut size = least;
        if !is_fixed && (self.label.size().width > 0.0) {
            let margin =
                if kind == "plain" || self.label.is_record() { Size::ZERO } else { margin(source) };
            let shape = self.shape.unwrap_or(source.default_shape());
            let label = Size::new(WIDEST_FONT * self.label.size().width, self.label.size().height);
            size = shape.around(label + margin, least.height).max(least);
        }
        let size = if is_regular { square(size.max_side()) } else { size };
        size + square(2.0 * PERIPHERY_GAP * f64::from(self.peripheries.saturating_sub(1)))
    }
}

fn usual_peripheries(kind: &str) -> u8 {
    match kind {
        "plaintext" | "plain" | "none" => 0,
        "doublecircle" | "doubleoctagon" => 2,
        "tripleoctagon" => 3,
        _ => 1,
    }
}

/// Both of Graphviz's margins round a label together. Files give one of them, in inches.
fn margin(source: &Source) -> Size {
    let parts = source.text("margin").into_iter().flat_map(|text| text.split(','));
    let mut lengths = parts
        .filter_map(|part| part.trim().parse::<f64>().ok())
        .filter(|inches| (0.0..100.0).contains(inches));
    match lengths.next() {
        Some(x) => Size::new(x, lengths.next().unwrap_or(x)) * 144.0,
        None => Size::new(16.0, 8.0),
    }
}

fn square(side: f64) -> Size {
    Size::new(side, side)
}
