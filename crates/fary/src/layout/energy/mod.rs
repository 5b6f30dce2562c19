//! What one vertex costs at each of sixteen places, one place to a vector lane. The unit of energy
//! is one crossing, and that of length a usual edge.
//!
//! Each term has a file. It first sieves the edges or vertices round the mover for the few that
//! tell some places from others, and then tests those against all places at once. Only operations
//! that IEEE 754 defines to the last bit are used, so every instruction set gives the same numbers.
//! Everything is inlined into the function that is compiled for the instruction set.

mod anchor;
mod clearance;
mod clusters;
mod crossings;
mod direction;
mod half_planes;
mod lengths;
mod segment;
mod spacing;
mod stems;
mod stress;
mod table;
mod topology;
mod trial;

pub(super) use anchor::Anchor;
pub(super) use clusters::{FrameWeights, Frames};
pub(super) use direction::{FlowWeights, onto_grid};
use fearless_simd::{f32x16, prelude::*};
pub(super) use half_planes::HalfPlane;
pub(super) use stress::Distances;
pub(super) use topology::keeps_topology;
use trial::Trial;
pub(super) use trial::{Link, Mover, Obstacles, PLACES, Repulsion, Weights};

/// The energy of the mover at each of the places, up to a constant, and the cycles that took.
/// `near` is working space, and holds the mover's surroundings afterwards.
// One copy for each instruction set, however many callers: it is slow to compile.
#[inline(never)]
pub(super) fn energy<S: Simd>(
    simd: S,
    mover: &Mover,
    places: &[f32x16<S>; 2],
    weights: &Weights,
    all: &Obstacles,
    near: &mut Obstacles,
) -> (f32x16<S>, usize) {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut trial = Trial::new(simd, mover, *places, weights, all, near);
            lengths::add(&mut trial);
            anchor::add(&mut trial);
            if weights.crossing > 0.0 {
                crossings::add(&mut trial);
            }
            if weights.stress > 0.0 {
                stress::add(&mut trial, all);
            }
            if weights.clearance.price > 0.0 {
                clearance::add(&mut trial);
            }
            if weights.spacing.price > 0.0 {
                spacing::add(&mut trial);
            }
            if weights.stem.price > 0.0 {
                stems::add(&mut trial);
            }
            if weights.flow.against > 0.0 {
                direction::add(&mut trial);
                half_planes::add(&mut trial);
            }
            if let Some(frames) = mover.frames {
                clusters::add(&mut trial, frames);
            }
            (trial.energy, trial.work)
        },
    )
}
