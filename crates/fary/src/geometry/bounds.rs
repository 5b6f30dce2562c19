//! Upright boxes, by their corners.

use std::cmp::Ordering;

use super::{Point, Vector, turn};

/// A box whose sides are level and upright.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bounds {
    pub(crate) low: Point,
    pub(crate) high: Point,
}

impl Bounds {
    /// The smallest box round the points. Without any, it is the origin.
    pub(crate) fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let boxes = points.into_iter().map(|point| Self { low: point, high: point });
        boxes.reduce(Self::union).unwrap_or_default()
    }

    /// The box with this centre and these half sides.
    pub(crate) fn round(centre: Point, half: Vector) -> Self {
        Self { low: centre.moved(-half), high: centre.moved(half) }
    }

    pub(crate) fn centre(self) -> Point {
        self.low.towards(self.high, 0.5)
    }

    /// In order round the box.
    pub(crate) fn corners(self) -> [Point; 4] {
        let Self { low, high } = self;
        [low, Point::new(high.x, low.y), high, Point::new(low.x, high.y)]
    }

    pub(crate) fn width(self) -> f64 {
        self.high.x - self.low.x
    }

    pub(crate) fn height(self) -> f64 {
        self.high.y - self.low.y
    }

    pub(crate) fn diagonal(self) -> f64 {
        self.low.distance(self.high)
    }

    pub(crate) fn largest_coordinate(self) -> f64 {
        [-self.low.x, -self.low.y, self.high.x, self.high.y].into_iter().fold(0.0, f64::max)
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            low: Point::new(self.low.x.min(other.low.x), self.low.y.min(other.low.y)),
            high: Point::new(self.high.x.max(other.high.x), self.high.y.max(other.high.y)),
        }
    }

    pub(crate) fn grown(self, by: f64) -> Self {
        let Self { low, high } = self;
        Self { low: Point::new(low.x - by, low.y - by), high: Point::new(high.x + by, high.y + by) }
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        (self.low.x <= other.high.x)
            & (other.low.x <= self.high.x)
            & (self.low.y <= other.high.y)
            & (other.low.y <= self.high.y)
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        self.overlaps(Self { low: point, high: point })
    }

    /// The point of the box that is nearest to `point`.
    pub(crate) fn nearest(self, point: Point) -> Point {
        let Self { low, high } = self;
        Point::new(point.x.max(low.x).min(high.x), point.y.max(low.y).min(high.y))
    }

    /// Whether the segment has a point in the box or on its border. Exact.
    pub(crate) fn is_met_by(self, [a, b]: [Point; 2]) -> bool {
        self.overlaps(Self::of([a, b])) && straddle(self.corners().map(|corner| turn(a, b, corner)))
    }
}

/// Whether a line meets a box whose corners lie on these sides of it.
pub(crate) fn straddle(turns: [Ordering; 4]) -> bool {
    turns != [Ordering::Less; 4] && turns != [Ordering::Greater; 4]
}
