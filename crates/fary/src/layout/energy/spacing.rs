//! Boxes that come near the mover's box, or overlap it.

use fearless_simd::{f32x16, prelude::*};

use super::trial::Trial;

#[inline(always)]
pub(super) fn add<S: Simd>(trial: &mut Trial<S>) {
    let Trial { simd, x, y, centre, reach, .. } = *trial;
    let ([own_wide, own_tall], repulsion) = (trial.mover.half_extents, trial.weights.spacing);
    let mut sum = f32x16::splat(simd, 0.0);
    trial.work += trial.near.vertices.sieve(
        simd,
        [4, 20],
        #[inline(always)]
        |[x, y, wide, tall]| {
            let across = (x - centre[0]).abs() - wide - (own_wide + reach[0]);
            let along = (y - centre[1]).abs() - tall - (own_tall + reach[1]);
            across.max(along).simd_lt(repulsion.range)
        },
        #[inline(always)]
        |_, [other_x, other_y, wide, tall]| {
            let across = (x - other_x).abs() - (wide + own_wide);
            let along = (y - other_y).abs() - (tall + own_tall);
            let (dx, dy) = (across.max(0.0), along.max(0.0));
            sum += repulsion.at((dx * dx + dy * dy).sqrt() + across.max(along).min(0.0));
        },
    );
    trial.energy += sum * repulsion.price;
}
