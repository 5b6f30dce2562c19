//! Edges of which too little shows between their two boxes.

use fearless_simd::prelude::*;

use super::trial::{TINY, Trial};

#[inline(always)]
pub(super) fn add<S: Simd>(trial: &mut Trial<S>) {
    let repulsion = trial.weights.stem;
    for link in trial.mover.links {
        let (dx, dy) = ((trial.x - link.far_end[0]).abs(), (trial.y - link.far_end[1]).abs());
        // The share of the edge that a box as large as both would hide.
        let [wide, tall] = link.both_half_extents;
        let hidden = ((dx + TINY).recip() * wide).min((dy + TINY).recip() * tall);
        let shown = (dx * dx + dy * dy).sqrt() * (-hidden + 1.0);
        trial.energy += repulsion.at(shown) * repulsion.price;
    }
    trial.work += 35 * trial.mover.links.len();
}
