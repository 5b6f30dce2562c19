//! The distance of a vertex from the half-planes that it should lie in: ranks, orders and ports.

use fearless_simd::prelude::*;

use super::trial::Trial;

/// Each unit by which `normal · place` falls short of `least` costs 1.
#[derive(Clone, Copy, Default)]
pub(in crate::layout) struct HalfPlane {
    pub(in crate::layout) normal: [f32; 2],
    pub(in crate::layout) least: f32,
}

#[inline(always)]
pub(super) fn add<S: Simd>(trial: &mut Trial<S>) {
    let (x, y) = (trial.x + trial.mover.origin[0], trial.y + trial.mover.origin[1]);
    for &HalfPlane { normal, least } in trial.mover.half_planes {
        trial.energy += (x * -normal[0] - y * normal[1] + least).max(0.0);
    }
    trial.work += 6 * trial.mover.half_planes.len();
}
