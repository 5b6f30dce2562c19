//! Random numbers for 16 candidates at once, read from tables at a random place.

use std::sync::LazyLock;

use fastrand::Rng;
use fearless_simd::{f32x16, prelude::*};

use super::table::LANES;

const ENTRIES: usize = 2048;

pub(super) struct Dice {
    offsets: Vec<f32>,
    noise: Vec<f32>,
}

pub(super) static DICE: LazyLock<Dice> = LazyLock::new(|| {
    let mut rng = Rng::with_seed(0);
    let mut table = |quantile: fn(f64) -> f64| {
        let count = ENTRIES + LANES;
        let mut table: Vec<_> =
            (0..count).map(|i| quantile((i as f64 + 0.5) / count as f64) as f32).collect();
        rng.shuffle(&mut table);
        table
    };
    Dice { offsets: table(|share| 2.0 * share - 1.0), noise: table(|share| log(-log(share))) }
});

impl Dice {
    /// Uniform between −1 and 1.
    #[inline(always)]
    pub(super) fn offsets<S: Simd>(&self, simd: S, rng: &mut Rng) -> f32x16<S> {
        f32x16::from_slice(simd, &self.offsets[rng.usize(..ENTRIES)..][..LANES])
    }

    /// Negated Gumbel noise. Add it, times T, to some energies, and the least sum belongs to each
    /// energy E with a probability in proportion to exp(−E / T).
    #[inline(always)]
    pub(super) fn noise<S: Simd>(&self, simd: S, rng: &mut Rng) -> f32x16<S> {
        f32x16::from_slice(simd, &self.noise[rng.usize(..ENTRIES)..][..LANES])
    }
}

/// The natural logarithm to a few digits, from square roots, which are the same on every machine.
fn log(value: f64) -> f64 {
    ((0..20).fold(value, |root, _| root.sqrt()) - 1.0) * f64::from(1 << 20)
}
