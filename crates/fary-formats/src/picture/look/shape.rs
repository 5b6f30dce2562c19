//! The outlines of vertices, and the size each needs to hold a label.

use std::f64::consts::{PI, SQRT_2, TAU};

use kurbo::{BezPath, Point, Rect, Shape as _, Size};

use crate::picture::scene::Outline;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::picture) enum Shape {
    Ellipse,
    Rectangle,
    Rounded,
    /// A regular polygon that stands on a side, or hangs from one.
    Polygon {
        sides: u8,
        inverted: bool,
    },
    /// Corners in the square from -1 to 1, and how much larger than its label it must be.
    Corners {
        corners: &'static [(f64, f64)],
        roominess: f64,
    },
}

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
    /// The shape that Graphviz or yEd calls `name`, in lower case. Like Graphviz, it takes an
    /// unknown name for a rectangle.
    pub fn named(name: &str) -> Self {
        let polygon = |sides| Self::Polygon { sides, inverted: false };
        let corners = |corners, roominess| Self::Corners { corners, roominess };
        match name {
            "ellipse" | "oval" | "egg" | "circle" | "doublecircle" | "mcircle" | "point"
            | "disc" | "dot" => Self::Ellipse,
            "mrecord" | "roundrectangle" | "round-rectangle" | "cylinder" => Self::Rounded,
            "diamond" | "mdiamond" => corners(DIAMOND, SQRT_2),
            "parallelogram" => corners(PARALLELOGRAM, 1.5),
            "trapezium" | "trapezoid" => corners(TRAPEZIUM, 1.5),
            "invtrapezium" | "trapezoid2" => corners(INVERTED_TRAPEZIUM, 1.5),
            "house" => corners(HOUSE, 1.2),
            "invhouse" => corners(INVERTED_HOUSE, 1.2),
            "star" => corners(STAR, 1.9),
            "triangle" => polygon(3),
            "invtriangle" => Self::Polygon { sides: 3, inverted: true },
            "pentagon" => polygon(5),
            "hexagon" => polygon(6),
            "septagon" => polygon(7),
            "octagon" | "doubleoctagon" | "tripleoctagon" => polygon(8),
            _ => Self::Rectangle,
        }
    }

    /// The size that holds `content`, given that the shape will be at least `height` tall.
    pub fn around(self, content: Size, height: f64) -> Size {
        let roominess = match self {
            Self::Rectangle | Self::Rounded => return content,
            Self::Ellipse => 1.0,
            Self::Polygon { sides, .. } => 1.0 / (PI / f64::from(sides)).cos(),
            Self::Corners { roominess, .. } => roominess,
        };
        // Of the ellipses through the content's corners, a taller one can be narrower.
        let tall = height.max(SQRT_2 * content.height);
        let fullness = if tall > 0.0 { content.height / tall } else { 0.0 };
        Size::new(content.width / (1.0 - fullness * fullness).sqrt(), SQRT_2 * content.height)
            * roominess
    }

    pub fn outline(self, frame: Rect) -> Outline {
        match self {
            Self::Ellipse => Outline::Ellipse(frame),
            _ => self.path(frame).into(),
        }
    }

    pub fn path(self, frame: Rect) -> BezPath {
        let (centre, half) = (frame.center(), frame.size() / 2.0);
        let stretch =
            |(x, y): (f64, f64)| Point::new(centre.x + x * half.width, centre.y + y * half.height);
        match self {
            Self::Ellipse => kurbo::Ellipse::from_rect(frame).to_path(0.02),
            Self::Rectangle => frame.to_path(0.0),
            Self::Rounded => frame.to_rounded_rect((half.min_side() / 2.0).min(8.0)).to_path(0.1),
            Self::Corners { corners, .. } => Outline::polygon(corners.iter().copied().map(stretch)),
            Self::Polygon { sides, inverted } => {
                Outline::polygon(regular_corners(sides, inverted).into_iter().map(stretch))
            }
        }
    }

    pub fn contains(self, frame: Rect, point: Point) -> bool {
        frame.contains(point)
            && match self {
                Self::Rectangle => true,
                Self::Ellipse => {
                    let offset = point - frame.center();
                    (offset.x / frame.width()).powi(2) + (offset.y / frame.height()).powi(2) <= 0.25
                }
                _ => self.path(frame).contains(point),
            }
    }
}

/// The corners of a regular polygon about the origin, stretched to reach the square from -1 to 1.
fn regular_corners(sides: u8, inverted: bool) -> Vec<(f64, f64)> {
    let angles = (0..sides).map(|corner| (f64::from(corner) + 0.5) * TAU / f64::from(sides));
    let corners: Vec<(f64, f64)> = angles.map(f64::sin_cos).collect();
    let (width, height) =
        corners.iter().fold((0.0, 0.0), |(w, h), (x, y)| (x.abs().max(w), y.abs().max(h)));
    let height = if inverted { -height } else { height };
    corners.into_iter().map(|(x, y)| (x / width, y / height)).collect()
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
        ];
        for shape in names.map(Shape::named) {
            let content = Size::new(80.0, 20.0);
            let frame = Rect::from_center_size(Point::ZERO, shape.around(content, 0.0));
            for (x, y) in [(-39.0, -9.0), (39.0, -9.0), (39.0, 9.0), (-39.0, 9.0)] {
                assert!(shape.contains(frame, Point::new(x, y)), "{shape:?} at {x}, {y}");
            }
        }
    }
}
