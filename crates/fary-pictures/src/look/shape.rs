//! The outlines of vertices, and the size each needs to hold a label.

use std::f64::consts::{PI, SQRT_2, TAU};

use kurbo::{BezPath, Point, Rect, Shape as _, Size};

use super::symbol::{self, Symbol};
use crate::scene::Outline;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    Ellipse,
    Rectangle,
    Rounded,
    Cylinder,
    Polygon(Polygon),
    /// With whether it is mirrored.
    Symbol(Symbol, bool),
    /// Corners in the square from -1 to 1, and how much larger than its label it must be.
    Corners {
        corners: &'static [(f64, f64)],
        roominess: f64,
    },
}

/// A regular polygon that stands on a side, changed by Graphviz's attributes of these names.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Polygon {
    pub sides: u8,
    pub orientation: f32,
    pub skew: f32,
    pub distortion: f32,
}

/// What Graphviz's `style` does to the corners of a shape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trim {
    None,
    Rounded,
    Diagonals,
}

/// The height of the curve at each end of a cylinder.
const CYLINDER_CAP: f64 = 4.0;

const DIAMOND: &[(f64, f64)] = &[(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)];
const PARALLELOGRAM: &[(f64, f64)] = &[(-0.6, -1.0), (1.0, -1.0), (0.6, 1.0), (-1.0, 1.0)];
const TRAPEZIUM: &[(f64, f64)] = &[(-0.6, -1.0), (0.6, -1.0), (1.0, 1.0), (-1.0, 1.0)];
const INVERTED_TRAPEZIUM: &[(f64, f64)] = &[(-1.0, -1.0), (1.0, -1.0), (0.6, 1.0), (-0.6, 1.0)];
const HOUSE: &[(f64, f64)] = &[(0.0, -1.0), (1.0, -0.3), (1.0, 0.8), (-1.0, 0.8), (-1.0, -0.3)];
const INVERTED_HOUSE: &[(f64, f64)] =
    &[(0.0, 1.0), (-1.0, 0.3), (-1.0, -0.8), (1.0, -0.8), (1.0, 0.3)];
#[rustfmt::skip]
const STAR: &[(f64, f64)] = &[
    (0.0, -1.0), (0.24, -0.24), (1.0, -0.24), (0.38, 0.24), (0.62, 1.0),
    (0.0, 0.53), (-0.62, 1.0), (-0.38, 0.24), (-1.0, -0.24), (-0.24, -0.24),
];

impl Shape {
    /// The shape that Graphviz or yEd calls `name`, in lower case.
    pub fn named(name: &str) -> Option<Self> {
        let turned = |sides, orientation| {
            Self::Polygon(Polygon { sides, orientation, ..Polygon::default() })
        };
        let polygon = |sides| turned(sides, 0.0);
        let corners = |corners, roominess| Self::Corners { corners, roominess };
        Some(match name {
            "ellipse" | "oval" | "circle" | "doublecircle" | "mcircle" | "point" | "disc"
            | "dot" => Self::Ellipse,
            "box" | "rect" | "rectangle" | "square" | "msquare" | "record" | "plaintext"
            | "plain" | "none" | "polygon" => Self::Rectangle,
            "mrecord" | "roundrectangle" | "round-rectangle" => Self::Rounded,
            "cylinder" => Self::Cylinder,
            "egg" => Self::Polygon(Polygon { sides: 48, distortion: -0.3, ..Polygon::default() }),
            "diamond" | "mdiamond" => corners(DIAMOND, SQRT_2),
            "parallelogram" => corners(PARALLELOGRAM, 1.5),
            "trapezium" | "trapezoid" => corners(TRAPEZIUM, 1.5),
            "invtrapezium" | "trapezoid2" => corners(INVERTED_TRAPEZIUM, 1.5),
            "house" => corners(HOUSE, 1.2),
            "invhouse" => corners(INVERTED_HOUSE, 1.2),
            "star" => corners(STAR, 1.9),
            "triangle" => polygon(3),
            "invtriangle" => turned(3, 180.0),
            "pentagon" => polygon(5),
            "hexagon" => polygon(6),
            "septagon" => polygon(7),
            "octagon" | "doubleoctagon" | "tripleoctagon" => polygon(8),
            _ => symbol::named(name).map(|(symbol, mirrored)| Self::Symbol(symbol, mirrored))?,
        })
    }

    /// The size that holds `content`, given that the shape will be at least `height` tall.
    pub fn around(self, content: Size, height: f64) -> Size {
        let roominess = match self {
            Self::Rectangle | Self::Rounded => return content,
            Self::Cylinder => return content + Size::new(0.0, 3.0 * CYLINDER_CAP),
            Self::Symbol(symbol, _) if symbol::is_on_strand(symbol) => {
                return content + Size::new(0.0, 14.0);
            }
            Self::Symbol(..) => return content + Size::new(4.0, 4.0),
            Self::Ellipse => 1.0,
            Self::Polygon(polygon) => polygon.roominess(),
            Self::Corners { roominess, .. } => roominess,
        };
        // Of the ellipses through the content's corners, a taller one can be narrower.
        let tall = height.max(SQRT_2 * content.height);
        let fullness = if tall > 0.0 { content.height / tall } else { 0.0 };
        Size::new(content.width / (1.0 - fullness * fullness).sqrt(), SQRT_2 * content.height)
            * roominess
    }

    /// The same by Graphviz's rule, under which a polygon lets the corners of a low content stick out.
    pub fn tightly_around(self, content: Size, height: f64) -> Size {
        let size = self.around(content, height);
        let is_polygon = matches!(self, Self::Polygon(_) | Self::Corners { .. });
        let is_low = is_polygon && height > SQRT_2 * content.height;
        if is_low { Size::new(size.width, size.height / SQRT_2) } else { size }
    }

    pub fn outline(self, frame: Rect) -> Outline {
        match self {
            Self::Ellipse => Outline::Ellipse(frame),
            _ => self.path(frame).into(),
        }
    }

    pub fn path(self, frame: Rect) -> BezPath {
        match self {
            Self::Ellipse => kurbo::Ellipse::from_rect(frame).to_path(0.02),
            Self::Rounded => frame.to_rounded_rect(corner_size(frame)).to_path(0.1),
            Self::Cylinder => cylinder(frame, false),
            Self::Symbol(symbol, mirrored) => {
                let [outline, _] = symbol::paths(symbol, mirrored, frame);
                outline
            }
            _ => Outline::polygon(self.corners(frame)),
        }
    }

    /// The outline, with its corners rounded if the trim says so.
    pub fn trimmed(self, frame: Rect, trim: Trim) -> Outline {
        let corners = if trim == Trim::Rounded { self.corners(frame) } else { Vec::new() };
        let [first, .., last] = corners[..] else { return self.outline(frame) };
        let start = [first.midpoint(last)];
        let mut path =
            Outline::rounded(&[&start[..], &corners, &start].concat(), corner_size(frame));
        path.close_path();
        path.into()
    }

    /// The lines drawn on the shape.
    pub fn details(self, frame: Rect, trim: Trim) -> BezPath {
        match self {
            Self::Cylinder => cylinder(frame, true),
            Self::Symbol(symbol, mirrored) => {
                let [_, details] = symbol::paths(symbol, mirrored, frame);
                details
            }
            _ if trim != Trim::Diagonals => BezPath::new(),
            Self::Ellipse => {
                let chord = |y| [(-0.66, y), (0.66, y)].map(|point| stretched(point, frame));
                [-0.75, 0.75].into_iter().flat_map(|y| Outline::polyline(chord(y))).collect()
            }
            _ => {
                let corners = self.corners(frame);
                let cut = |index: usize| {
                    let [before, corner, after] =
                        [0, 1, 2].map(|step| corners[(index + step) % corners.len()]);
                    let towards =
                        |end| corner.lerp(end, (12.0 / corner.distance(end)).min(1.0 / 3.0));
                    Outline::polyline([towards(before), towards(after)])
                };
                (0..corners.len()).flat_map(cut).collect()
            }
        }
    }

    /// How far below the middle of the shape its label stands.
    pub fn label_drop(self) -> f64 {
        match self {
            Self::Cylinder => CYLINDER_CAP / 2.0,
            Self::Symbol(symbol, _) if symbol::is_on_strand(symbol) => 9.0,
            _ => 0.0,
        }
    }

    /// Where the way from a point inside to one outside leaves the shape.
    pub fn exit(self, frame: Rect, mut inside: Point, mut outside: Point) -> Point {
        for _ in 0..24 {
            let middle = inside.midpoint(outside);
            if self.contains(frame, middle) { inside = middle } else { outside = middle }
        }
        outside
    }

    /// None for a shape that is no polygon.
    fn corners(self, frame: Rect) -> Vec<Point> {
        let corners = match self {
            Self::Rectangle => vec![(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)],
            Self::Corners { corners, .. } => corners.to_vec(),
            Self::Polygon(polygon) => polygon.corners(),
            _ => Vec::new(),
        };
        corners.into_iter().map(|corner| stretched(corner, frame)).collect()
    }

    pub fn contains(self, frame: Rect, point: Point) -> bool {
        frame.contains(point)
            && match self {
                Self::Rectangle | Self::Symbol(..) => true,
                Self::Rounded => frame.to_rounded_rect(corner_size(frame)).contains(point),
                Self::Ellipse => {
                    let offset = point - frame.center();
                    (offset.x / frame.width()).powi(2) + (offset.y / frame.height()).powi(2) <= 0.25
                }
                _ => self.path(frame).contains(point),
            }
    }
}

/// From the square from -1 to 1 into the frame.
fn stretched((x, y): (f64, f64), frame: Rect) -> Point {
    frame.center() + (x * frame.width() / 2.0, y * frame.height() / 2.0)
}

pub(crate) fn corner_size(frame: Rect) -> f64 {
    (frame.size().min_side() / 4.0).min(8.0)
}

/// The outline, or only the front of the upper rim.
fn cylinder(frame: Rect, rim_only: bool) -> BezPath {
    let (Rect { x0, y0, x1, y1 }, cap) = (frame, CYLINDER_CAP.min(frame.height() / 5.0));
    let (top, bottom, bulge) = (y0 + cap, y1 - cap, cap * 4.0 / 3.0);
    let mut path = Outline::polyline([Point::new(x0, top)]);
    let control = if rim_only { top + bulge } else { top - bulge };
    path.curve_to((x0, control), (x1, control), (x1, top));
    if !rim_only {
        path.line_to((x1, bottom));
        path.curve_to((x1, bottom + bulge), (x0, bottom + bulge), (x0, bottom));
        path.close_path();
    }
    path
}

impl Polygon {
    /// The corners about the origin, stretched to reach the square from -1 to 1.
    fn corners(self) -> Vec<(f64, f64)> {
        let [skew, distortion] = [self.skew, self.distortion].map(f64::from);
        let breadth = (skew.abs() + distortion.abs()).hypot(1.0);
        let turn = kurbo::Affine::rotate(f64::from(self.orientation).to_radians());
        let corner = |number: u8| {
            let (x, y) = ((f64::from(number) + 0.5) * TAU / f64::from(self.sides)).sin_cos();
            turn * Point::new(x * (breadth - 0.7 * distortion * y) - 0.5 * skew * y, y)
        };
        let corners: Vec<Point> = (0..self.sides).map(corner).collect();
        let (width, height) =
            corners.iter().fold((0.0, 0.0), |(w, h), at| (at.x.abs().max(w), at.y.abs().max(h)));
        corners.into_iter().map(|at| (at.x / width, at.y / height)).collect()
    }

    /// How much larger than the ellipse round a label it must be.
    fn roominess(self) -> f64 {
        let lean = f64::from(self.skew.abs() + self.distortion.abs()).min(1.5);
        (1.0 + 0.3 * lean) / (PI / f64::from(self.sides)).cos()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_shape_holds_the_content_it_was_sized_for() {
        let names = [
            "ellipse",
            "box",
            "diamond",
            "parallelogram",
            "trapezium",
            "house",
            "triangle",
            "hexagon",
            "egg",
            "cylinder",
        ];
        for shape in names.map(|name| Shape::named(name).unwrap()) {
            let content = Size::new(80.0, 20.0);
            let frame = Rect::from_center_size(Point::ZERO, shape.around(content, 0.0));
            for (x, y) in [(-39.0, -9.0), (39.0, -9.0), (39.0, 9.0), (-39.0, 9.0)] {
                assert!(shape.contains(frame, Point::new(x, y)), "{shape:?} at {x}, {y}");
            }
        }
    }
}
