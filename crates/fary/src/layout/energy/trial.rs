//! What every term sees: the vertex that moves, its places, its surroundings and the weights.

use fearless_simd::{f32x16, prelude::*};

use super::table::{BLOCK, Table};
use super::{FlowWeights, FrameWeights, Frames, HalfPlane};
use crate::graph::Vertex;
use crate::layout::tuning;

/// How many places a move compares.
pub(in crate::layout) const PLACES: usize = 16;
/// Keeps divisions by a length finite.
pub(super) const TINY: f32 = 1e-18;

/// The price of each flaw of a drawing.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::layout) struct Weights {
    pub(in crate::layout) crossing: f32,
    /// An edge's crossings count this much more for each step of its protection.
    pub(in crate::layout) guard: f32,
    /// The share by which a crossing costs more if its edges are parallel.
    pub(in crate::layout) angle: f32,
    /// For the squared relative error of an edge's length.
    pub(in crate::layout) length: f32,
    /// Above 0, that price is linear for long edges, so that a few may save many crossings.
    pub(in crate::layout) length_tail: f32,
    /// For the squared relative error of the distance of two vertices that share no edge.
    pub(in crate::layout) stress: f32,
    /// For the squared distance of a vertex from its anchor.
    pub(in crate::layout) anchor: f32,
    /// Between a vertex's box and an edge, and between two boxes.
    pub(in crate::layout) clearance: Repulsion,
    pub(in crate::layout) spacing: Repulsion,
    /// Between the two boxes of an edge, along that edge.
    pub(in crate::layout) stem: Repulsion,
    pub(in crate::layout) flow: FlowWeights,
    pub(in crate::layout) frames: FrameWeights,
    /// Whether no vertex may pass over an edge, which keeps the crossings and the embedding.
    pub(in crate::layout) keeps_topology: bool,
}

/// Two things cost twice `price` where they touch, and nothing from `range` on.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::layout) struct Repulsion {
    pub(in crate::layout) price: f32,
    pub(in crate::layout) range: f32,
}

impl Repulsion {
    pub(in crate::layout) fn times(self, factor: f32) -> Self {
        Self { price: self.price * factor, ..self }
    }

    /// Gentle at first and steep at a touch, in units of the price.
    #[inline(always)]
    pub(super) fn at<S: Simd>(self, gap: f32x16<S>) -> f32x16<S> {
        let depth = (gap * -self.range.recip() + 1.0).max(0.0);
        let outside = depth.min(1.0);
        let (square, inside) = (outside * outside, depth - outside);
        square + (square * square) * (square * square) + inside * tuning::DEPTH_SLOPE
    }
}

/// An edge of the vertex that moves.
#[derive(Clone, Copy, Default)]
pub(in crate::layout) struct Link {
    pub(in crate::layout) far_end: [f32; 2],
    /// Its factor in the price of a crossing.
    pub(in crate::layout) price: f32,
    pub(in crate::layout) length: f32,
    pub(in crate::layout) multiplicity: f32,
    /// The sum of those of its ends.
    pub(in crate::layout) both_half_extents: [f32; 2],
    /// How far the far end must lie beyond the mover along y, or before it if negative.
    pub(in crate::layout) lead: f32,
}

/// The vertex that moves.
#[derive(Default)]
pub(in crate::layout) struct Mover<'a> {
    pub(in crate::layout) vertex: Vertex,
    /// Added to a place, this gives the drawing's own coordinates, in which the next two are.
    pub(in crate::layout) origin: [f32; 2],
    pub(in crate::layout) frames: Option<&'a Frames<'a>>,
    pub(in crate::layout) half_planes: &'a [HalfPlane],
    /// Its row among the obstacles.
    pub(in crate::layout) row: usize,
    pub(in crate::layout) at: [f32; 2],
    pub(in crate::layout) half_extents: [f32; 2],
    pub(in crate::layout) links: &'a [Link],
    /// The anchor's place and stiffness.
    pub(in crate::layout) anchor: [f32; 3],
    /// Its row of the [`Distances`](super::Distances), and that row's sum of squares.
    pub(in crate::layout) closeness: (&'a [[f32; BLOCK]], f32),
}

/// A part of a drawing in single precision.
pub(in crate::layout) struct Obstacles {
    /// The centre and half extents of each vertex.
    pub(in crate::layout) vertices: Table<4>,
    /// Both ends of each edge, and its factor in the price of a crossing.
    pub(in crate::layout) edges: Table<5>,
    /// The rows of the ends of the first edges, which are those that can move.
    pub(in crate::layout) ends: Vec<[u32; 2]>,
}

impl Obstacles {
    pub(in crate::layout) fn with_capacity(vertices: usize, edges: usize) -> Self {
        let (vertices, edges) = (Table::with_capacity(vertices), Table::with_capacity(edges));
        Self { vertices, edges, ends: Vec::new() }
    }
}

pub(super) struct Trial<'a, S: Simd> {
    pub(super) simd: S,
    pub(super) mover: &'a Mover<'a>,
    pub(super) weights: &'a Weights,
    /// What comes near the places or the edges to them, without the mover and its edges.
    pub(super) near: &'a Obstacles,
    pub(super) x: f32x16<S>,
    pub(super) y: f32x16<S>,
    /// The centre and half extents of the window that holds the places.
    pub(super) centre: [f32; 2],
    pub(super) reach: [f32; 2],
    pub(super) energy: f32x16<S>,
    /// About the processor cycles so far, counted alike on all machines.
    pub(super) work: usize,
}

impl<'a, S: Simd> Trial<'a, S> {
    #[inline(always)]
    pub(super) fn new(
        simd: S,
        mover: &'a Mover,
        [x, y]: [f32x16<S>; 2],
        weights: &'a Weights,
        all: &Obstacles,
        near: &'a mut Obstacles,
    ) -> Self {
        let (mut low, mut high) =
            ([x.reduce_min(), y.reduce_min()], [x.reduce_max(), y.reduce_max()]);
        let centre = [0.5 * (low[0] + high[0]), 0.5 * (low[1] + high[1])];
        let reach = [high[0] - centre[0], high[1] - centre[1]];
        let range = |of: Repulsion| if of.price > 0.0 { of.range } else { 0.0 };
        let (clearance, spacing) = (range(weights.clearance), range(weights.spacing));
        let [wide, tall] = mover.half_extents;
        let (wide, tall) = (wide + clearance.max(spacing), tall + clearance.max(spacing));
        (low, high) = ([low[0] - wide, low[1] - tall], [high[0] + wide, high[1] + tall]);
        for &Link { far_end: [x, y], .. } in mover.links {
            low = [low[0].min(x - clearance), low[1].min(y - clearance)];
            high = [high[0].max(x + clearance), high[1].max(y + clearance)];
        }
        near.edges.clear();
        near.vertices.clear();
        let mut work = 150;
        work += all.edges.sieve(
            simd,
            [4, 7],
            #[inline(always)]
            |[ax, ay, bx, by, _]| {
                let across = ax.max(bx).simd_ge(low[0]) & ax.min(bx).simd_le(high[0]);
                across & ay.max(by).simd_ge(low[1]) & ay.min(by).simd_le(high[1])
            },
            #[inline(always)]
            |row, edge| {
                let [a, b] = all.ends.get(row).copied().unwrap_or([u32::MAX; 2]);
                near.edges.push_if((a != mover.row as u32) & (b != mover.row as u32), edge);
            },
        );
        if clearance + spacing > 0.0 || weights.keeps_topology {
            work += all.vertices.sieve(
                simd,
                [4, 5],
                #[inline(always)]
                |[x, y, wide, tall]| {
                    let across = (x + wide).simd_ge(low[0]) & (x - wide).simd_le(high[0]);
                    across & (y + tall).simd_ge(low[1]) & (y - tall).simd_le(high[1])
                },
                #[inline(always)]
                |row, vertex| near.vertices.push_if(row != mover.row, vertex),
            );
        }
        Self { simd, mover, weights, near, x, y, centre, reach, energy: x * 0.0, work }
    }
}
