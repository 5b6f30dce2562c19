//! Points and the vectors between them.

use std::ops::{Add, AddAssign, Mul, Neg, Sub};

/// A position in points (1/72 inch), with y pointing up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// The distance to the right.
    pub x: f64,
    /// The distance upwards.
    pub y: f64,
}

impl Point {
    /// The point at `x`, `y`.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(crate) fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    /// The vector from `self` to `other`.
    #[inline]
    pub(crate) fn to(self, other: Self) -> Vector {
        Vector::new(other.x - self.x, other.y - self.y)
    }

    #[inline]
    pub(crate) fn moved(self, by: Vector) -> Self {
        Self::new(self.x + by.x, self.y + by.y)
    }

    /// The point at `share` of the way to `other`. The shares 0 and 1 give the ends exactly.
    #[inline]
    pub(crate) fn towards(self, other: Self, share: f64) -> Self {
        if share == 1.0 { other } else { self.moved(self.to(other) * share) }
    }

    #[inline]
    pub(crate) fn distance(self, other: Self) -> f64 {
        self.to(other).length()
    }

    /// The point of the segment from `a` to `b` that is nearest to `self`.
    #[inline]
    pub(crate) fn nearest_on(self, a: Self, b: Self) -> Self {
        let along = a.to(b);
        let share = a.to(self).dot(along) / along.dot(along).max(f64::MIN_POSITIVE);
        a.moved(along * share.clamp(0.0, 1.0))
    }
}

/// The difference of two points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vector {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Vector {
    #[inline]
    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    #[inline]
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points to the left of `self`. Rounded: decisions use `turn`.
    #[inline]
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Turned by a right angle to the left.
    #[inline]
    pub(crate) fn left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    #[inline]
    pub(crate) fn unit(self) -> Self {
        self * self.length().max(f64::MIN_POSITIVE).recip()
    }

    #[inline]
    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }
}

impl Add for Vector {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Vector {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Vector {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Vector {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

pub(crate) fn segments(line: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    line.windows(2).map(|ends| [ends[0], ends[1]])
}
