//! Rectangles, and a spatial index of them.

use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::Point;

/// A rectangle, as its least and its greatest coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Bounds(pub(crate) Point, pub(crate) Point);

impl Bounds {
    pub(crate) fn round(at: Point, [x, y]: [f32; 2]) -> Self {
        let (x, y) = (f64::from(x), f64::from(y));
        Self(Point::new(at.x - x, at.y - y), Point::new(at.x + x, at.y + y))
    }

    /// The least rectangle that holds two points.
    pub(crate) fn spanning([a, b]: [Point; 2]) -> Self {
        Self(a, a).union(Self(b, b))
    }

    pub(crate) fn union(self, other: Self) -> Self {
        let low = Point::new(self.0.x.min(other.0.x), self.0.y.min(other.0.y));
        Self(low, Point::new(self.1.x.max(other.1.x), self.1.y.max(other.1.y)))
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self.0.x <= other.1.x
            && other.0.x <= self.1.x
            && self.0.y <= other.1.y
            && other.0.y <= self.1.y
    }
}

/// Finds the rectangles that meet a given one.
pub(crate) struct Index(Option<StaticAABB2DIndex<f64>>);

impl Index {
    pub(crate) fn of(all: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(all.len());
        for Bounds(low, high) in all {
            builder.add(low.x, low.y, high.x, high.y);
        }
        Self(builder.build().ok())
    }

    pub(crate) fn meeting(&self, Bounds(low, high): Bounds) -> Vec<usize> {
        self.0.as_ref().map_or_else(Vec::new, |index| index.query(low.x, low.y, high.x, high.y))
    }
}
