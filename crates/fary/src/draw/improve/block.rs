//! Matrices of two rows and two columns.

use std::ops::{AddAssign, Mul};

use crate::geometry::Vector;

/// The two rows.
#[derive(Clone, Copy, Default)]
pub(in crate::draw) struct Block(Vector, Vector);

impl Block {
    /// As stiff in one direction as in another.
    #[inline]
    pub(in crate::draw) fn even(stiffness: f64) -> Self {
        Self(Vector::new(stiffness, 0.0), Vector::new(0.0, stiffness))
    }

    /// Stiff along `way` alone.
    #[inline]
    pub(in crate::draw) fn along(way: Vector, stiffness: f64) -> Self {
        Self(way * (way.x * stiffness), way * (way.y * stiffness))
    }

    #[inline]
    pub(in crate::draw) fn trace(self) -> f64 {
        self.0.x + self.1.y
    }

    #[inline]
    pub(in crate::draw) fn transposed(self) -> Self {
        Self(Vector::new(self.0.x, self.1.x), Vector::new(self.0.y, self.1.y))
    }

    #[inline]
    pub(in crate::draw) fn inverse(self) -> Self {
        let Self(top, bottom) = self;
        Self(Vector::new(bottom.y, -top.y), Vector::new(-bottom.x, top.x))
            * top.cross(bottom).recip()
    }

    #[inline]
    pub(in crate::draw) fn times(self, vector: Vector) -> Vector {
        Vector::new(self.0.dot(vector), self.1.dot(vector))
    }
}

impl AddAssign for Block {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
        self.1 += other.1;
    }
}

impl Mul<f64> for Block {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

impl Mul for Block {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let row = |row: Vector| other.0 * row.x + other.1 * row.y;
        Self(row(self.0), row(self.1))
    }
}
