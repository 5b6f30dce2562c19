//! The places that a move offers a vertex, and the noise that picks one of them.

use std::sync::LazyLock;

use fastrand::Rng;
use fearless_simd::{f32x16, mask32x16, prelude::*};

use crate::layout::energy::{Mover, PLACES};
use crate::layout::tuning::TUNING;

const ENTRIES: usize = 1024;

/// How far vertices look.
#[derive(Clone, Copy, Debug)]
pub(in crate::layout) struct Moves {
    /// The radius of the widest step, in lengths of one of the vertex's edges.
    pub(in crate::layout) reach: f32,
    /// How many times that may be halved. Wide steps escape, and narrow ones settle.
    pub(in crate::layout) halvings: u32,
    /// The share of moves that look round a neighbour instead of the vertex itself.
    pub(in crate::layout) jumps: f32,
}

/// Random numbers, of which a move reads sixteen at a random place.
pub(super) struct NoiseTable {
    /// Points of the unit disc.
    x: [f32; ENTRIES + PLACES],
    y: [f32; ENTRIES + PLACES],
    /// Subtracted from energies, these make the least a draw from the Boltzmann distribution.
    gumbel: [f32; ENTRIES + PLACES],
    thin_width: f32,
}

pub(super) static NOISE: LazyLock<NoiseTable> = LazyLock::new(|| {
    let mut rng = Rng::with_seed(0);
    // A point and its opposite, so that the table has no drift.
    let disc: Vec<_> = std::iter::repeat_with(|| [0; 2].map(|_| 2.0 * rng.f32() - 1.0))
        .filter(|[x, y]| x * x + y * y < 1.0)
        .flat_map(|[x, y]| [[x, y], [-x, -y]])
        .take(ENTRIES + PLACES)
        .collect();
    let gumbel = std::array::from_fn(|_| -libm::log(-libm::log(rng.f64().max(1e-9))) as f32);
    let [x, y] = [0, 1].map(|axis| std::array::from_fn(|at| disc[at][axis]));
    NoiseTable { x, y, gumbel, thin_width: TUNING.thin_window }
});

impl NoiseTable {
    /// The mover's place in lane 0, and random points of an ellipse in the others.
    #[inline(always)]
    pub(super) fn places<S: Simd>(
        &self,
        simd: S,
        mover: &Mover,
        moves: Moves,
        random: u64,
    ) -> [f32x16<S>; 2] {
        let pick = |shift: u32, count: usize| ((random >> shift & 0xfff) as usize * count) >> 12;
        let (here, link) = (mover.at, mover.links.get(pick(12, mover.links.len())));
        let (there, wanted) = link.map_or((here, 1.0), |link| (link.far_end, link.length));
        let [dx, dy] = [there[0] - here[0] + 1e-9, there[1] - here[1]];
        let length = (dx * dx + dy * dy).sqrt().max(1e-9);
        let reach = moves.reach * length.max(wanted).max(mover.half_extents[1]);
        let jumps = (pick(24, 1 << 12) as f32) < moves.jumps * 4096.0;
        let step = reach / (1 << pick(36, moves.halvings as usize + 1)) as f32;
        let (centre, radius) = if jumps { (there, moves.reach * wanted) } else { (here, step) };
        // Sliding along an edge keeps that edge clear, so half of the ellipses are thin.
        let width = if !jumps && random >> 48 & 1 == 1 { self.thin_width } else { 1.0 };
        let [ax, ay] = [dx * radius / length, dy * radius / length];
        let first = random as usize % ENTRIES;
        let along = f32x16::from_slice(simd, &self.x[first..][..PLACES]);
        let across = f32x16::from_slice(simd, &self.y[first..][..PLACES]) * width;
        let stays = mask32x16::from_bitmask(simd, 1);
        [
            stays.select(f32x16::splat(simd, here[0]), along * ax - across * ay + centre[0]),
            stays.select(f32x16::splat(simd, here[1]), along * ay + across * ax + centre[1]),
        ]
    }

    #[inline(always)]
    pub(super) fn gumbel<S: Simd>(&self, simd: S, random: u64) -> f32x16<S> {
        f32x16::from_slice(simd, &self.gumbel[(random >> 50) as usize % ENTRIES..][..PLACES])
    }
}
