//! A scene as the drawing operations of Graphviz's xdot, for programs that paint it themselves.

use std::collections::BTreeMap;

use fary::{Point, Rect, Size};

use crate::Part;
use crate::compose::Canvas;
use crate::look::Spot;
use crate::scene::{Dash, Item, Outline, Paint, Scene, Shape, Step, Subject, Text};

/// One of xdot's operations. Colours are `#rrggbb`, with an alpha if they need one.
#[derive(Clone, Debug)]
pub enum Operation {
    /// The colour of lines and text.
    PenColor(String),
    /// The colour inside shapes.
    FillColor(String),
    /// A word such as `dashed` or `setlinewidth(2)`.
    Style(String),
    /// The size and the name of a font.
    Font(f64, String),
    /// The sum of 1 for bold, 2 for italic, 4 for underlined, 32 for struck through and 64 for overlined.
    FontFlags(u8),
    /// An ellipse in a box, and whether it is filled.
    Ellipse(Rect, bool),
    /// A polygon, and whether it is filled.
    Polygon(Vec<Point>, bool),
    /// An open line.
    Polyline(Vec<Point>),
    /// The control points of a curve, and whether it is filled.
    Curve(Vec<Point>, bool),
    /// A line of text.
    Text {
        /// A point of its baseline.
        origin: Point,
        /// -1 if it starts there, 0 if that is its middle, and 1 if it ends there.
        side: i8,
        /// Its measured width.
        width: f64,
        /// What it says.
        content: String,
    },
    /// The box of an image, and the name of its file.
    Image(Rect, String),
}

/// The operations of each part, under the names of xdot's attributes, such as `_draw_`.
pub type Operations = BTreeMap<Part, BTreeMap<&'static str, Vec<Operation>>>;

const SHAPES: &str = "_draw_";
const LABEL: &str = "_ldraw_";
const ARROWS: [&str; 2] = ["_tdraw_", "_hdraw_"];

struct Recorder<'a> {
    canvas: &'a Canvas<'a>,
    scene: &'a Scene,
    /// From the scene's coordinates to those that are written.
    point: &'a dyn Fn(kurbo::Point) -> Point,
    found: Operations,
    /// How many shapes the present edge has had.
    shapes: usize,
}

pub(crate) fn of(
    canvas: &Canvas,
    scene: &Scene,
    point: &dyn Fn(kurbo::Point) -> Point,
) -> Operations {
    let mut recorder = Recorder { canvas, scene, point, found: Operations::new(), shapes: 0 };
    let sheet = Outline::Path(kurbo::Shape::to_path(&scene.drawing(), 0.0));
    let background = Shape { outline: sheet, paint: Paint::filled(scene.background) };
    recorder.add(&[Item::Shape(background)], Part::Graph, None);
    recorder.add(&scene.root.items, Part::Graph, None);
    recorder.found
}

impl Recorder<'_> {
    /// `label` names the attribute of the label that the items belong to.
    fn add(&mut self, items: &[Item], part: Part, label: Option<&'static str>) {
        for item in items {
            let (name, operations) = match item {
                Item::Group(group) => {
                    match group.subject {
                        Subject::Part(inner) => {
                            self.shapes = 0;
                            self.add(&group.items, inner, None);
                        }
                        Subject::Label { spot, .. } => {
                            self.add(&group.items, part, Some(label_name(spot)))
                        }
                        _ => self.add(&group.items, part, label),
                    }
                    continue;
                }
                Item::Text(text) => (label.unwrap_or(LABEL), self.text(text)),
                Item::Image(image) => {
                    let operation =
                        Operation::Image(self.rect(image.frame), image.name.to_string());
                    (label.unwrap_or(SHAPES), vec![operation])
                }
                Item::Shape(shape) => {
                    let name = label.unwrap_or_else(|| self.name_of_shape(item, part));
                    (name, self.shape(shape, matches!(part, Part::Edge(_)) && name == SHAPES))
                }
            };
            self.found.entry(part).or_default().entry(name).or_default().extend(operations);
        }
    }

    /// An edge's lines come first. Each further shape belongs to the arrowhead at the nearer end.
    fn name_of_shape(&mut self, shape: &Item, part: Part) -> &'static str {
        let Part::Edge(edge) = part else { return SHAPES };
        self.shapes += 1;
        let look = &self.canvas.figure.edges[edge];
        if self.shapes <= look.strands().len().max(1) {
            return SHAPES;
        }
        let middle = shape.bounds().unwrap_or_default().center();
        let tips = self.canvas.paths[edge].ends().unwrap_or_default();
        let [tail, head] =
            tips.map(|tip| middle.distance(self.scene.map * crate::compose::from_library(tip)));
        let is_head = look.arrows[0].is_none() || look.arrows[1].is_some() && head < tail;
        ARROWS[usize::from(is_head)]
    }

    fn rect(&self, frame: kurbo::Rect) -> Rect {
        Rect {
            centre: (self.point)(frame.center()),
            size: Size::new(frame.width(), frame.height()),
        }
    }

    fn shape(&self, Shape { outline, paint }: &Shape, is_edge: bool) -> Vec<Operation> {
        let mut operations = Vec::new();
        if let Some(stroke) = paint.stroke {
            let dash = match stroke.dash {
                Dash::Solid => "solid",
                Dash::Dashed => "dashed",
                Dash::Dotted => "dotted",
            };
            let width = format!("setlinewidth({})", crate::output::Short(stroke.width));
            operations.extend([dash.into(), width].map(Operation::Style));
        }
        let pen = paint.stroke.map_or(crate::color::Color::WHITE.faded(0.0), |stroke| stroke.color);
        operations.push(Operation::PenColor(pen.with_alpha()));
        operations.extend(paint.fill.map(|fill| Operation::FillColor(fill.with_alpha())));
        let is_filled = paint.fill.is_some();
        if let Outline::Ellipse(frame) = outline {
            operations.push(Operation::Ellipse(self.rect(*frame), is_filled));
            return operations;
        }
        let points = |points: Vec<kurbo::Point>| Vec::from_iter(points.into_iter().map(self.point));
        for piece in outline.steps().chunk_by(|_, next| !matches!(next, Step::Move(_))) {
            operations.push(match Step::corners(piece).filter(|_| !is_edge) {
                Some(corners) if Step::is_closed(piece) => {
                    Operation::Polygon(points(corners), is_filled)
                }
                Some(corners) => Operation::Polyline(points(corners)),
                None => Operation::Curve(points(Step::controls(piece)), is_filled),
            });
        }
        operations
    }

    fn text(&self, text: &Text) -> Vec<Operation> {
        use crate::scene::Rule;
        let rule = match text.rule {
            None => 0,
            Some(Rule::Under) => 4,
            Some(Rule::Through) => 32,
            Some(Rule::Over) => 64,
        };
        let name = self.canvas.figure.font_name(text.face).unwrap_or("Helvetica");
        vec![
            Operation::Font(text.size, name.into()),
            Operation::PenColor(text.color.with_alpha()),
            Operation::FontFlags(u8::from(text.face.bold) + 2 * u8::from(text.face.italic) + rule),
            Operation::Text {
                origin: (self.point)(text.origin),
                side: (2.0 * text.anchor.share()) as i8 - 1,
                width: text.width(),
                content: text.content.clone(),
            },
        ]
    }
}

fn label_name(spot: Option<Spot>) -> &'static str {
    match spot {
        Some(Spot::Tail) => "_tldraw_",
        Some(Spot::Head) => "_hldraw_",
        _ => LABEL,
    }
}
