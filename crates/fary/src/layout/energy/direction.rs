//! Edges that run against the direction or slant away from it, and places between the rows.

use fearless_simd::{f32x16, mask32x16, prelude::*};

use super::trial::{Mover, TINY, Trial};

/// The prices of a flow along y.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::layout) struct FlowWeights {
    /// For each unit by which an edge rises less than its lead.
    pub(in crate::layout) against: f32,
    /// For each unit that an edge runs along x, and along y.
    pub(in crate::layout) run: [f32; 2],
    /// For the squared sine of the angle between an edge and the direction.
    pub(in crate::layout) slant: f32,
    /// For lying on no row; half of it for lying halfway between two.
    pub(in crate::layout) off_row: f32,
    /// The distances of the columns and of the rows, or 0 if vertices may lie anywhere.
    pub(in crate::layout) pitch: [f32; 2],
}

#[inline(always)]
pub(super) fn add<S: Simd>(trial: &mut Trial<S>) {
    let FlowWeights { against, run, slant, off_row, pitch } = trial.weights.flow;
    for link in trial.mover.links.iter().filter(|link| link.lead != 0.0) {
        let across = (trial.x - link.far_end[0]).abs();
        let along = (trial.y - link.far_end[1]) * -link.lead.signum();
        trial.energy += (-along + link.lead.abs()).max(0.0) * against
            + (across * run[0] + along.abs() * run[1])
            + across * across * slant / (across * across + along * along + TINY);
    }
    if pitch[1] > 0.0 {
        let y = trial.y + trial.mover.origin[1];
        for pitch in [pitch[1], 0.5 * pitch[1]] {
            trial.energy += ((y - snapped(y, pitch)).abs() * 0.5).min(1.0) * (0.5 * off_row);
        }
    }
    trial.work += 20 + 25 * trial.mover.links.len();
}

/// Moves all places but the first, which is the mover's own, to a column and a row or half row.
#[inline(always)]
pub(in crate::layout) fn onto_grid<S: Simd>(
    simd: S,
    mover: &Mover,
    pitch: [f32; 2],
    places: &mut [f32x16<S>; 2],
) {
    for (axis, step) in [pitch[0], 0.5 * pitch[1]].into_iter().enumerate() {
        let on_grid = snapped(places[axis] + mover.origin[axis], step) - mover.origin[axis];
        places[axis] = mask32x16::from_bitmask(simd, 1).select(places[axis], on_grid);
    }
}

/// The nearest multiples of `step`.
#[inline(always)]
fn snapped<S: Simd>(values: f32x16<S>, step: f32) -> f32x16<S> {
    // Single precision has no digits after the point at this size.
    const ROUNDER: f32 = 12_582_912.0;
    (values * step.recip() + ROUNDER - ROUNDER) * step
}
