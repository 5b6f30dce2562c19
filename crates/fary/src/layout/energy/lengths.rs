//! Edges that are longer or shorter than is best.

use fearless_simd::prelude::*;

use super::trial::{Trial, Weights};

#[inline(always)]
pub(super) fn add<S: Simd>(trial: &mut Trial<S>) {
    let Weights { length: price, length_tail, .. } = *trial.weights;
    for link in trial.mover.links {
        let (dx, dy) = (trial.x - link.far_end[0], trial.y - link.far_end[1]);
        let ratio = (dx * dx + dy * dy).sqrt() * link.length.recip();
        let error = ratio - 1.0;
        trial.energy += error * error * (price * link.multiplicity) / (ratio * length_tail + 1.0);
    }
    trial.work += 20 * trial.mover.links.len();
}
