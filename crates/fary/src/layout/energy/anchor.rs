//! The distance of a vertex from where a start has it.

use fearless_simd::prelude::*;

use super::trial::Trial;
use crate::Point;

#[derive(Clone, Copy, Default)]
pub(in crate::layout) struct Anchor {
    pub(in crate::layout) point: Point,
    pub(in crate::layout) stiffness: f32,
}

impl Anchor {
    /// Adds a pull towards another point.
    pub(in crate::layout) fn add(&mut self, point: Point, stiffness: f64) {
        self.stiffness += stiffness as f32;
        self.point = self.point.towards(point, f64::from(stiffness as f32 / self.stiffness));
    }

    /// Equally stiff anchors.
    pub(in crate::layout) fn at(points: &[Point]) -> Vec<Self> {
        points.iter().map(|&point| Self { point, stiffness: 1.0 }).collect()
    }
}

#[inline(always)]
pub(super) fn add<S: Simd>(trial: &mut Trial<S>) {
    let [x, y, stiffness] = trial.mover.anchor;
    let (dx, dy) = (trial.x - x, trial.y - y);
    trial.energy += (dx * dx + dy * dy) * (stiffness * trial.weights.anchor);
}
