//! Adding up the terms of an energy, with the same rounding on any number of threads.

use std::ops::AddAssign;

use super::block::Block;
use crate::geometry::{Point, Vector};
use crate::graph::Vertex;
use crate::parallel::*;

/// Fewer terms than this are not worth a thread.
pub(super) const BATCH: usize = 1 << 15;
const MOST_BATCHES: usize = 16;

/// The energy's gradient at one vertex, and an estimate of its second derivatives there.
#[derive(Clone, Copy, Default)]
pub(super) struct Load {
    pub(super) gradient: Vector,
    stiffness: Block,
}

impl Load {
    /// As stiff in one direction as in another.
    #[inline]
    pub(super) fn even(gradient: Vector, stiffness: f64) -> Self {
        Self { gradient, stiffness: Block::even(stiffness) }
    }

    /// A slope and a stiffness along `way` alone.
    #[inline]
    pub(super) fn along(way: Vector, slope: f64, stiffness: f64) -> Self {
        Self { gradient: way * slope, stiffness: Block::along(way, stiffness) }
    }

    /// The stiffness, with enough added that the vertex's own force moves it by at most `trust`,
    /// and that rounding cannot make it singular.
    #[inline]
    pub(super) fn stiffness(&self, trust: f64) -> Block {
        let mut block = self.stiffness;
        block += Block::even(self.gradient.length() / trust + 1e-12 * block.trace() + 1e-9);
        block
    }
}

impl AddAssign for Load {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.gradient += other.gradient;
        self.stiffness += other.stiffness;
    }
}

/// A part of the energy that depends on `N` vertices.
pub(super) trait Term<const N: usize>: Sync {
    fn vertices(&self) -> [Vertex; N];

    /// Its energy and its loads on those vertices, or `None` if it is idle.
    fn measure(&self, at: [Point; N]) -> Option<(f64, [Load; N])>;
}

/// Adds the terms' loads to `loads` and returns their energy.
pub(super) fn add<const N: usize>(
    terms: &[impl Term<N>],
    points: &[Point],
    loads: &mut [Load],
) -> f64 {
    if terms.len() < 2 * BATCH || loads.len() < BATCH / 8 {
        return add_from(terms, points, 0, loads);
    }
    // Terms are listed roughly by vertex, so each batch touches a short run of the loads.
    let batches = terms.par_chunks(BATCH.max(terms.len().div_ceil(MOST_BATCHES))).map(|batch| {
        let indices = batch.iter().flat_map(Term::vertices).map(Vertex::index);
        let (first, last) = indices.fold((usize::MAX, 0), |(a, b), at| (a.min(at), b.max(at)));
        let mut run = vec![Load::default(); last + 1 - first];
        (add_from(batch, points, first, &mut run), first, run)
    });
    let mut total = 0.0;
    for (energy, first, run) in batches.collect::<Vec<_>>() {
        total += energy;
        loads[first..].iter_mut().zip(run).for_each(|(sum, load)| *sum += load);
    }
    total
}

fn add_from<const N: usize>(
    terms: &[impl Term<N>],
    points: &[Point],
    first: usize,
    run: &mut [Load],
) -> f64 {
    let mut total = 0.0;
    for term in terms {
        let vertices = term.vertices();
        if let Some((energy, loads)) = term.measure(std::array::from_fn(|at| points[vertices[at]]))
        {
            total += energy;
            for at in 0..N {
                run[vertices[at].index() - first] += loads[at];
            }
        }
    }
    total
}
