//! Tables of random numbers, from which a move reads sixteen at a random place.

use std::sync::LazyLock;

use fastrand::Rng;

use super::LANES;

const PLACES: usize = 1024;

pub(super) struct Noise {
    /// Points of the unit disc.
    x: [f32; PLACES + LANES],
    y: [f32; PLACES + LANES],
    /// Subtracted from energies, these make the least a draw from the Boltzmann distribution.
    gumbel: [f32; PLACES + LANES],
}

pub(super) static NOISE: LazyLock<Noise> = LazyLock::new(|| {
    let mut rng = Rng::with_seed(0);
    // A point and its opposite, so that the table has no drift.
    let disc: Vec<_> = std::iter::repeat_with(|| [0; 2].map(|_| 2.0 * rng.f32() - 1.0))
        .filter(|[x, y]| x * x + y * y < 1.0)
        .flat_map(|[x, y]| [[x, y], [-x, -y]])
        .take(PLACES + LANES)
        .collect();
    // Rounding to single precision hides the last bit, in which logarithms differ by platform.
    let gumbel = std::array::from_fn(|_| -(-rng.f64().max(1e-9).ln()).ln() as f32);
    let [x, y] = [0, 1].map(|axis| std::array::from_fn(|at| disc[at][axis]));
    Noise { x, y, gumbel }
});

impl Noise {
    #[inline(always)]
    pub(super) fn disc(&self, random: u64) -> [&[f32]; 2] {
        let at = random as usize % PLACES;
        [&self.x[at..at + LANES], &self.y[at..at + LANES]]
    }

    #[inline(always)]
    pub(super) fn gumbel(&self, random: u64) -> &[f32] {
        &self.gumbel[random as usize % PLACES..][..LANES]
    }
}
