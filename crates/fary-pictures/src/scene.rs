//! The display list that every still format is written from. Units are points, and y points down.

use kurbo::{BezPath, Line, PathEl, PathSeg, Point, Rect, Shape as _, Size, TranslateScale};

use super::color::Color;
use super::font::{self, Face};

/// A finished picture, whose upper left corner is the origin.
pub(super) struct Scene {
    pub size: Size,
    pub background: Color,
    pub layers: Vec<Layer>,
}

impl Scene {
    /// All items in painting order.
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.layers.iter().flat_map(|layer| &layer.items)
    }

    pub fn transform(&mut self, map: TranslateScale) {
        self.size *= map.scale;
        let items = self.layers.iter_mut().flat_map(|layer| &mut layer.items);
        items.for_each(|item| item.transform(map));
    }
}

/// Items of one kind. The name lets people select them in an editor or a style sheet.
pub(super) struct Layer {
    pub name: &'static str,
    pub items: Vec<Item>,
}

#[derive(Clone, Debug)]
pub(super) enum Item {
    Shape(Shape),
    Text(Text),
}

impl Item {
    pub fn shape(outline: impl Into<Outline>, paint: Paint) -> Self {
        Self::Shape(Shape { outline: outline.into(), paint, title: None })
    }

    pub fn bounds(&self) -> Rect {
        match self {
            Self::Text(text) => text.bounds(),
            Self::Shape(shape) => {
                let overhang = shape.paint.stroke.map_or(0.0, |stroke| stroke.width / 2.0);
                let bounds = match &shape.outline {
                    Outline::Ellipse(frame) => *frame,
                    Outline::Line(line) => line.bounding_box(),
                    Outline::Path(path) => path.bounding_box(),
                };
                bounds.inflate(overhang, overhang)
            }
        }
    }

    pub fn transform(&mut self, map: TranslateScale) {
        match self {
            Self::Text(text) => {
                text.origin = map * text.origin;
                text.size *= map.scale;
            }
            Self::Shape(shape) => {
                match &mut shape.outline {
                    Outline::Ellipse(frame) => *frame = map * *frame,
                    Outline::Line(line) => *line = map * *line,
                    Outline::Path(path) => path.apply_affine(map.into()),
                }
                if let Some(stroke) = &mut shape.paint.stroke {
                    stroke.width *= map.scale;
                }
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub outline: Outline,
    pub paint: Paint,
    /// Shown on hover, where the format can.
    pub title: Option<String>,
}

/// Ellipses stay apart from paths because text formats write them far shorter, and lines
/// because a large picture is made of them.
#[derive(Clone, Debug)]
pub(super) enum Outline {
    /// The ellipse that touches the four sides of this frame.
    Ellipse(Rect),
    Line(Line),
    Path(BezPath),
}

impl Outline {
    pub fn circle(centre: Point, radius: f64) -> Self {
        Self::Ellipse(Rect::from_center_size(centre, (2.0 * radius, 2.0 * radius)))
    }

    pub fn polyline(points: impl IntoIterator<Item = Point>) -> BezPath {
        let step =
            |(index, point)| if index == 0 { PathEl::MoveTo(point) } else { PathEl::LineTo(point) };
        points.into_iter().enumerate().map(step).collect()
    }

    pub fn polygon(corners: impl IntoIterator<Item = Point>) -> BezPath {
        let mut path = Self::polyline(corners);
        path.close_path();
        path
    }

    /// The polyline with each inner corner cut by a curve that starts up to `radius` before it.
    pub fn rounded(points: &[Point], radius: f64) -> BezPath {
        let mut path = Self::polyline(points.first().copied());
        for corner in points.windows(3) {
            let towards =
                |end: Point| corner[1].lerp(end, (radius / corner[1].distance(end)).min(0.5));
            path.line_to(towards(corner[0]));
            path.quad_to(corner[1], towards(corner[2]));
        }
        path.extend(points.last().copied().map(PathEl::LineTo));
        path
    }

    /// The outline as moves, lines and cubic curves, which every format has.
    pub fn steps(&self) -> Vec<Step> {
        match self {
            Self::Line(line) => vec![Step::Move(line.p0), Step::Line(line.p1)],
            Self::Path(path) => steps(path.iter()),
            Self::Ellipse(frame) => ellipse_steps(*frame),
        }
    }
}

impl From<BezPath> for Outline {
    fn from(path: BezPath) -> Self {
        Self::Path(path)
    }
}

impl From<&[PathSeg]> for Outline {
    fn from(segments: &[PathSeg]) -> Self {
        match segments {
            [PathSeg::Line(line)] => Self::Line(*line),
            _ => Self::Path(BezPath::from_path_segments(segments.iter().copied())),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Move(Point),
    Line(Point),
    Curve([Point; 3]),
    Close,
}

/// Four quarters, which stray from the ellipse by less than 0.03% of its radius.
fn ellipse_steps(frame: Rect) -> Vec<Step> {
    const HANDLE: f64 = 0.5523;
    let at = |x: f64, y: f64| frame.center() + (x * frame.width() / 2.0, y * frame.height() / 2.0);
    let quarter = |x: f64, y: f64| {
        Step::Curve([
            at(x - HANDLE * y, y + HANDLE * x),
            at(HANDLE * x - y, HANDLE * y + x),
            at(-y, x),
        ])
    };
    let start = Step::Move(at(1.0, 0.0));
    vec![
        start,
        quarter(1.0, 0.0),
        quarter(0.0, 1.0),
        quarter(-1.0, 0.0),
        quarter(0.0, -1.0),
        Step::Close,
    ]
}

fn steps(elements: impl Iterator<Item = PathEl>) -> Vec<Step> {
    let mut here = Point::ZERO;
    let convert = |element: PathEl| {
        let from = std::mem::replace(&mut here, element.end_point().unwrap_or_default());
        match element {
            PathEl::MoveTo(to) => Step::Move(to),
            PathEl::LineTo(to) => Step::Line(to),
            PathEl::QuadTo(control, to) => {
                Step::Curve([from.lerp(control, 2.0 / 3.0), to.lerp(control, 2.0 / 3.0), to])
            }
            PathEl::CurveTo(first, second, to) => Step::Curve([first, second, to]),
            PathEl::ClosePath => Step::Close,
        }
    };
    elements.map(convert).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Paint {
    pub fill: Option<Color>,
    pub stroke: Option<Stroke>,
}

impl Paint {
    pub fn filled(fill: Color) -> Self {
        Self { fill: Some(fill), stroke: None }
    }

    pub fn stroked(stroke: Stroke) -> Self {
        Self { fill: None, stroke: Some(stroke) }
    }

    pub fn both(fill: Color, stroke: Stroke) -> Self {
        Self { fill: Some(fill), stroke: Some(stroke) }
    }
}

/// A pen with round caps and joins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stroke {
    pub color: Color,
    pub width: f64,
    pub dash: Dash,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Dash {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

impl Stroke {
    pub fn solid(color: Color, width: f64) -> Self {
        Self { color, width, dash: Dash::Solid }
    }

    /// The lengths of a dash and of a gap.
    pub fn pattern(self) -> Option<[f64; 2]> {
        let unit = self.width.max(0.8);
        match self.dash {
            Dash::Solid => None,
            Dash::Dashed => Some([2.5 + 1.5 * unit, 1.5 + 2.0 * unit]),
            Dash::Dotted => Some([0.4 * unit, 1.0 + 1.8 * unit]),
        }
    }
}

/// One line of text, free of control characters.
#[derive(Clone, Debug)]
pub(super) struct Text {
    pub content: String,
    /// The point of the baseline that `anchor` names.
    pub origin: Point,
    pub anchor: Anchor,
    pub size: f64,
    pub color: Color,
    pub face: Face,
    pub rule: Option<Rule>,
    /// Whether other text adjoins it, so that it must keep its width in a viewer's font.
    pub is_fitted: bool,
}

/// A line along a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    Under,
    Through,
    Over,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    #[default]
    Middle,
    End,
}

impl Anchor {
    /// The share of the text that lies left of its origin.
    pub fn share(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}

impl Text {
    pub fn width(&self) -> f64 {
        font::width(&self.content, self.face) * self.size
    }

    /// The rule as an outline to fill, for the formats that have no word for it.
    pub fn rule_outline(&self) -> Option<Outline> {
        let below = match self.rule? {
            Rule::Under => 0.1,
            Rule::Through => -0.32,
            Rule::Over => -0.88,
        };
        let (Rect { x0, x1, .. }, top) = (self.bounds(), self.origin.y + below * self.size);
        Some(Rect::new(x0, top, x1, top + 0.07 * self.size).to_path(0.0).into())
    }

    fn bounds(&self) -> Rect {
        let width = self.width();
        let corner = (self.origin.x - self.anchor.share() * width, self.origin.y - 0.9 * self.size);
        Rect::from_origin_size(corner, (width, 1.15 * self.size))
    }
}
