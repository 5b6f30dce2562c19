//! The look of a vertex, and the box it needs.

use kurbo::{Rect, Size, TranslateScale, Vec2};

use super::image::ImageLook;
use super::reader::Attributes;
use super::shape::{Polygon, Trim};
use super::text::Font;
use super::{Label, Pen, Reader, Shape, record};
use crate::color::Color;
use crate::font::WIDEST_FONT;
use crate::{Dialect, Part};

/// The distance between the outlines of a vertex that has several.
pub(crate) const PERIPHERY_GAP: f64 = 4.0;
/// Between an image and the box of its vertex.
pub(crate) const IMAGE_MARGIN: f64 = 1.0;
const LARGEST_BOX: Size = Size::new(20_000.0, 20_000.0);
/// The box of a vertex that must have one, and has no size and nothing to show.
const BLANK_BOX: Size = Size::new(8.0, 8.0);
/// A label that a given box would shrink below this share stands beside it.
const LEAST_LABEL_SCALE: f64 = 0.8;

pub(crate) struct VertexLook {
    pub name: String,
    pub label: Label,
    /// A second label, which stands beside the vertex.
    pub note: Option<Box<Label>>,
    /// It lies behind the label.
    pub image: Option<Box<ImageLook>>,
    /// The vertex's box. Without one it is a small mark.
    pub size: Option<Size>,
    /// Gephi's size, or one from data. A picture keeps these in proportion.
    pub radius: Option<f64>,
    /// Whether the file asks for the box, and not merely for a label.
    pub needs_box: bool,
    /// The shape of its box.
    pub shape: Shape,
    /// Whether the file names the shape, which a small mark then has too.
    pub names_shape: bool,
    pub trim: Trim,
    pub fill: Option<Color>,
    pub font_color: Option<Color>,
    pub pen: Pen,
    /// The number of outlines.
    pub peripheries: u8,
    pub hidden: bool,
    /// Whether a label larger than the box runs over its outline, as in Graphviz.
    overflows: bool,
    /// -1 for a label at the top of its box, 1 at the bottom.
    label_end: i8,
}

impl VertexLook {
    pub fn of(reader: &Reader, vertex: usize) -> Self {
        let attributes = reader.attributes(Part::Vertex(vertex));
        let kind = attributes.text("shape").unwrap_or_default().to_ascii_lowercase();
        let (name, (fill, pen)) = (reader.source.name(vertex), attributes.paint());
        let given = ["width", "height"].map(|name| attributes.length(name));
        let is_gephi = reader.source.dialect() == Dialect::Gephi && given == [None; 2];
        let is_from_data =
            given[0].is_some() && reader.source.text(Part::Graph, "size_by").is_some();
        let radius = match given[0] {
            Some(width) if is_from_data => Some(width / 2.0),
            _ => attributes.length("size").filter(|_| is_gephi),
        };
        let trim = match kind.as_str() {
            "mdiamond" | "msquare" | "mcircle" => Trim::Diagonals,
            _ if attributes.has_style("diagonals") => Trim::Diagonals,
            _ if attributes.has_style("rounded") => Trim::Rounded,
            _ => Trim::None,
        };
        let font = attributes.font(12.0);
        let mut look = Self {
            name: name.to_owned(),
            label: label(&attributes, name, &kind, font),
            note: attributes.side_label("xlabel", || attributes.font(11.0)).map(Box::new),
            image: image(&attributes).map(Box::new),
            size: None,
            radius: radius.map(|radius| radius.clamp(0.01, 5000.0)),
            needs_box: !is_from_data && (attributes.is_graphviz() || given != [None; 2]),
            shape: match shape(&attributes, &kind) {
                Shape::Rectangle if trim == Trim::Rounded => Shape::Rounded,
                shape => shape,
            },
            font_color: font.color,
            names_shape: !kind.is_empty(),
            trim,
            fill: fill.or((kind == "point").then(|| pen.color.unwrap_or(Color::SLATE))),
            pen,
            peripheries: attributes
                .number("peripheries")
                .map_or(usual_peripheries(&kind), |count| count.min(8.0) as u8),
            hidden: attributes.has_style("invis"),
            overflows: attributes.is_graphviz(),
            label_end: match attributes.text("labelloc").and_then(|word| word.chars().next()) {
                Some('t') => -1,
                Some('b') => 1,
                _ => 0,
            },
        };

        let size = match given {
            _ if radius.is_some() => None,
            [Some(width), Some(height)] if reader.source.has_final_sizes() => {
                Some(Size::new(width, height))
            }
            _ if attributes.is_graphviz() => Some(look.graphviz_box(&attributes, &kind, given)),
            _ => look.plain_box(&attributes, given),
        };
        let lacks_box = size.is_none() && radius.is_none() && reader.source.is_fitted();
        let size = if lacks_box { Some(BLANK_BOX) } else { size };
        look.size = size.map(|size| size.clamp(Size::new(1.0, 1.0), LARGEST_BOX));
        look
    }

    /// The largest size that stays within the vertex's box under Graphviz's `fixedsize`.
    pub fn fixed_size(reader: &Reader, vertex: usize) -> Option<Size> {
        let (look, attributes) =
            (Self::of(reader, vertex), reader.attributes(Part::Vertex(vertex)));
        let kind = attributes.text("shape").unwrap_or_default().to_ascii_lowercase();
        let size = (look.size? - look.rings()).max(square(1.0));
        Some(if is_regular(&attributes, &kind) { square(size.min_side()) } else { size })
    }

    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        [&self.label].into_iter().chain(self.note.as_deref())
    }

    /// The label's frame at its own size, and the map from there into the box `frame`.
    /// `None` if it must stand beside the box.
    pub fn label_place(&self, frame: Rect) -> Option<(Rect, TranslateScale)> {
        let (size, mut scale) = (self.label.size(), 1.0);
        if !self.overflows {
            let need = self.shape.around(size, frame.height());
            let fit = (frame.width() / need.width).min(frame.height() / need.height);
            scale =
                (fit > LEAST_LABEL_SCALE).then_some(if fit < 0.999 { 0.97 * fit } else { 1.0 })?;
        }
        let rings = PERIPHERY_GAP * f64::from(self.peripheries.saturating_sub(1));
        let inner = frame.inset(-rings.min(frame.size().min_side() / 4.0)).size();
        let size = if self.label.is_record() { inner / scale } else { size };
        let room =
            if self.shape == Shape::Ellipse { 0.7 * inner.height } else { inner.height - 8.0 };
        let spare = (room - size.height * scale).max(0.0) / 2.0;
        let drop = Vec2::new(0.0, f64::from(self.label_end) * spare + self.shape.label_drop());
        let map = TranslateScale::new(frame.center().to_vec2() + drop, scale);
        Some((Rect::from_center_size((0.0, 0.0), size), map))
    }

    /// The frame of the outline at which edges end. A table on its own is that outline.
    pub fn border(&self, frame: Rect) -> Rect {
        let is_bare = self.peripheries == 0 && self.fill.is_none() && self.label.has_outline();
        if is_bare { self.cell_border(frame) } else { frame }
    }

    /// The frame round the cells of a record or table.
    pub(super) fn cell_border(&self, frame: Rect) -> Rect {
        let is_boxed =
            self.peripheries > 0 && matches!(self.shape, Shape::Rectangle | Shape::Rounded);
        self.label_place(frame).filter(|_| !is_boxed).map_or(frame, |(place, map)| map * place)
    }

    /// A given size is the box. A label without one gets a close box.
    fn plain_box(&self, attributes: &Attributes, given: [Option<f64>; 2]) -> Option<Size> {
        let is_unsized = given.iter().all(|length| length.is_none_or(|length| length <= 0.0));
        let is_named = attributes.source.label(attributes.part).is_some()
            || (attributes.source.is_fitted() && is_unsized);
        let has_label = is_named && !self.label.is_blank();
        let fitted =
            has_label.then(|| self.shape.around(self.label.size() + Size::new(10.0, 6.0), 0.0));
        let is_round = matches!(attributes.text("shape"), Some("circle" | "doublecircle"));
        let fitted = fitted.map(|size| {
            let across = (self.label.size().to_vec2() + Vec2::new(6.0, 4.0)).length();
            (if is_round { square(across) } else { size }) + self.rings()
        });
        match (given.map(|length| length.filter(|&length| length > 0.0)), fitted) {
            ([width, height], Some(fitted)) => {
                Some(Size::new(width.unwrap_or(fitted.width), height.unwrap_or(fitted.height)))
            }
            ([width, height], None) => Some(Size::new(width.or(height)?, height.or(width)?)),
        }
    }

    /// What the outer outlines add to the size.
    fn rings(&self) -> Size {
        square(2.0 * PERIPHERY_GAP * f64::from(self.peripheries.saturating_sub(1)))
    }

    /// To Graphviz a given size is only the least one, unless the vertex says `fixedsize`.
    fn graphviz_box(
        &self,
        attributes: &Attributes,
        kind: &str,
        [width, height]: [Option<f64>; 2],
    ) -> Size {
        let is_regular = is_regular(attributes, kind);
        let least = match kind {
            "plain" => Size::ZERO,
            "point" => square(width.into_iter().chain(height).reduce(f64::min).unwrap_or(3.6)),
            _ if is_regular => {
                square(width.into_iter().chain(height).reduce(f64::max).unwrap_or(36.0))
            }
            _ => Size::new(width.unwrap_or(54.0), height.unwrap_or(36.0)),
        };
        let is_fixed =
            attributes.is_true("fixedsize") || attributes.text("fixedsize") == Some("shape");
        let mut content = Size::ZERO;
        if self.label.size().width > 0.0 {
            let margin = if kind == "plain" || self.label.is_record() {
                Size::ZERO
            } else {
                super::label::margin(attributes)
            };
            // Graphviz may be given the drawing, and sets labels in whatever font a machine has.
            let widening = if attributes.is_final() { 1.0 } else { WIDEST_FONT };
            content =
                Size::new(widening * self.label.size().width, self.label.size().height) + margin;
        }
        if let Some(image) = &self.image {
            content = content.max(image.size() + square(2.0 * IMAGE_MARGIN));
        }
        let size = match attributes.is_final() {
            _ if is_fixed || content == Size::ZERO => least,
            true => self.shape.tightly_around(content, least.height).max(least),
            false => self.shape.around(content, least.height).max(least),
        };
        let size = if is_regular { square(size.max_side()) } else { size };
        size + self.rings()
    }
}

fn image(attributes: &Attributes) -> Option<ImageLook> {
    let name = attributes.text("image").filter(|_| attributes.is_graphviz())?;
    let [scaling, place] =
        ["imagescale", "imagepos"].map(|name| attributes.text(name).unwrap_or_default());
    ImageLook::of(attributes, name, scaling, place)
}

/// Whether Graphviz makes the box a square.
fn is_regular(attributes: &Attributes, kind: &str) -> bool {
    matches!(kind, "circle" | "doublecircle" | "mcircle" | "square" | "msquare" | "point")
        || attributes.is_true("regular")
}

/// Without a label a vertex shows its id, which Graphviz reads as it would a label.
fn label(attributes: &Attributes, name: &str, kind: &str, font: Font) -> Label {
    if kind == "point" {
        return font.set("");
    }
    attributes.label(font).unwrap_or_else(|| {
        if !attributes.is_graphviz() {
            return font.set(name);
        }
        let fields =
            kind.ends_with("record").then(|| record::parse(attributes, "\\N", font, false));
        fields.flatten().unwrap_or_else(|| attributes.unescaped(name, font))
    })
}

/// Like Graphviz, it takes an unknown name for a rectangle.
fn shape(attributes: &Attributes, kind: &str) -> Shape {
    let number =
        |name| attributes.number(name).map_or(0.0, |number| number.clamp(-1e3, 1e3) as f32);
    let turned = |polygon: Polygon| {
        Shape::Polygon(Polygon {
            orientation: polygon.orientation + number("orientation"),
            ..polygon
        })
    };
    match Shape::named(kind) {
        _ if kind.is_empty() && attributes.is_graphviz() => Shape::Ellipse,
        _ if kind.is_empty() => Shape::Rounded,
        _ if kind == "polygon" => {
            let sides = attributes.number("sides").unwrap_or(4.0).min(120.0) as u8;
            let (skew, distortion) = (number("skew"), number("distortion"));
            let is_plain = skew == 0.0 && distortion == 0.0;
            match sides {
                0..=2 if is_plain => Shape::Ellipse,
                4 if is_plain && number("orientation") % 90.0 == 0.0 => Shape::Rectangle,
                0..=2 => turned(Polygon { sides: 48, skew, distortion, orientation: 0.0 }),
                _ => turned(Polygon { sides, skew, distortion, orientation: 0.0 }),
            }
        }
        Some(Shape::Polygon(polygon)) => turned(polygon),
        Some(Shape::Rectangle) if kind != "record" && number("orientation") % 90.0 != 0.0 => {
            turned(Polygon { sides: 4, ..Polygon::default() })
        }
        Some(shape) => shape,
        None => {
            attributes.cannot_show("the shape", kind);
            Shape::Rectangle
        }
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

fn square(side: f64) -> Size {
    Size::new(side, side)
}
