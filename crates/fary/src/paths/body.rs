//! The shapes at which paths end.

use crate::geometry::{Bounds, Vector, seem_to_cross};
use crate::{Point, Rect};

/// A vertex as its edges meet it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Body {
    /// Its box, whose centre its edges head for.
    pub rect: Rect,
    /// The box of the outline. It may be smaller, as for a table without a frame.
    pub border: Rect,
    /// Where its edges end.
    pub outline: Outline,
    /// Whether an edge without an arrowhead runs on to the centre, as it does under a dot.
    pub covers_ends: bool,
}

/// A shape that fills a box.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Outline {
    /// The box itself.
    #[default]
    Box,
    /// The box with its corners rounded by this radius.
    Rounded(f64),
    /// The ellipse that touches its sides.
    Ellipse,
    /// The polygon with these corners, which are measured from the centre of the box.
    Polygon(Vec<Point>),
}

impl Body {
    /// A vertex whose outline fills its box.
    pub fn new(rect: Rect, outline: Outline) -> Self {
        Self { rect, border: rect, outline, covers_ends: false }
    }

    pub(crate) fn contains(&self, point: Point) -> bool {
        let (offset, half) = (self.border.centre.to(point), self.border.half());
        let beyond = Vector::new(offset.x.abs() - half.x, offset.y.abs() - half.y);
        if beyond.x >= 0.0 || beyond.y >= 0.0 {
            return false;
        }
        match &self.outline {
            Outline::Box => true,
            Outline::Rounded(radius) => {
                let corner =
                    Vector::new((beyond.x + radius).max(0.0), (beyond.y + radius).max(0.0));
                corner.dot(corner) <= radius * radius
            }
            Outline::Ellipse => {
                let share = Vector::new(offset.x / half.x, offset.y / half.y);
                share.dot(share) <= 1.0
            }
            Outline::Polygon(corners) => is_in_polygon(Point::new(offset.x, offset.y), corners),
        }
    }

    /// Whether a segment enters the outline, or comes within about `margin` of it.
    pub(super) fn is_met_by(&self, segment: [Point; 2], margin: f64) -> bool {
        if !self.border.bounds().grown(margin).is_met_by(segment) {
            return false;
        }
        let (origin, half) = (Point::default(), self.border.half());
        let [from, to] = segment.map(|end| origin.moved(self.border.centre.to(end)));
        match &self.outline {
            Outline::Box | Outline::Rounded(_) => true,
            Outline::Ellipse => {
                let in_circle =
                    |at: Point| Point::new(at.x / (half.x + margin), at.y / (half.y + margin));
                origin.distance(origin.nearest_on(in_circle(from), in_circle(to))) < 1.0
            }
            Outline::Polygon(corners) => {
                let is_near =
                    |&corner: &Point| corner.distance(corner.nearest_on(from, to)) < margin;
                let mut sides = corners.iter().zip(corners.iter().cycle().skip(1));
                self.contains(segment[0])
                    || corners.iter().any(is_near)
                    || sides.any(|(&a, &b)| seem_to_cross([a, b], [from, to]))
            }
        }
    }

    /// Where the way from a point inside to one outside leaves the outline.
    pub(crate) fn exit(&self, mut inside: Point, mut outside: Point) -> Point {
        for _ in 0..24 {
            let middle = inside.towards(outside, 0.5);
            if self.contains(middle) { inside = middle } else { outside = middle }
        }
        outside
    }
}

/// A ray to the right from a point inside passes an odd number of sides.
fn is_in_polygon(point: Point, corners: &[Point]) -> bool {
    let mut is_inside = false;
    for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        if (a.y > point.y) != (b.y > point.y) {
            is_inside ^= point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y);
        }
    }
    is_inside
}

/// Where the way from a point inside a box to one outside leaves it.
pub(super) fn exit(bounds: Bounds, inside: Point, outside: Point) -> Point {
    Body::new(Rect::of(bounds), Outline::Box).exit(inside, outside)
}
