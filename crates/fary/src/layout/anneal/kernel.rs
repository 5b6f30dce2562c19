//! The cost of sixteen places for one vertex, one place to a vector lane.
//!
//! Each term first runs its lanes over the scene, to find the few edges or vertices whose boxes
//! come near, and then over the places, for each one found. Only operations that IEEE 754 defines
//! to the last bit are used, always on sixteen lanes, so every instruction set gives the same
//! numbers. Everything is inlined into the function that was compiled for the instruction set.

use fearless_simd::{f32x16, prelude::*};

use super::model::Model;
use super::scene::{Boxes, Scene};
use super::{LANES, Weights};
use crate::graph::Vertex;

/// Keeps divisions by a squared length finite.
const TINY: f32 = 1e-12;
/// Far vertices resist a move along the line to them and hardly across it. This is the mean share.
const FAR_STIFFNESS: f32 = 0.6;

/// A box with sides parallel to the axes.
#[derive(Clone, Copy)]
struct Window {
    low: [f32; 2],
    high: [f32; 2],
}

impl Window {
    #[inline(always)]
    fn including(self, [x, y]: [f32; 2]) -> Self {
        let Self { low, high } = self;
        Self { low: [low[0].min(x), low[1].min(y)], high: [high[0].max(x), high[1].max(y)] }
    }

    #[inline(always)]
    fn widened(self, by: f32) -> Self {
        let Self { low, high } = self;
        Self { low: [low[0] - by, low[1] - by], high: [high[0] + by, high[1] + by] }
    }
}

/// The energy of `vertex` at each of the places, up to a constant, and the vector steps that took.
// One copy for each instruction set, however many callers: it is slow to compile.
#[inline(never)]
pub(super) fn energy<S: Simd>(
    simd: S,
    model: &Model,
    scene: &Scene,
    vertex: Vertex,
    places: &[f32x16<S>; 2],
    weights: &Weights,
) -> (f32x16<S>, u32) {
    simd.vectorize(
        #[inline(always)]
        || {
            let [x, y] = *places;
            let window = Window {
                low: [x.reduce_min(), y.reduce_min()],
                high: [x.reduce_max(), y.reduce_max()],
            };
            let mut trial = Trial { simd, model, scene, vertex, x, y, window, steps: 0 };
            (trial.energy(weights), trial.steps)
        },
    )
}

/// Sixteen places for a vertex, and the drawing round it.
struct Trial<'a, S: Simd> {
    simd: S,
    model: &'a Model,
    scene: &'a Scene,
    vertex: Vertex,
    x: f32x16<S>,
    y: f32x16<S>,
    window: Window,
    /// How many vector steps the terms have taken, as a measure of work.
    steps: u32,
}

impl<S: Simd> Trial<'_, S> {
    #[inline(always)]
    fn energy(&mut self, weights: &Weights) -> f32x16<S> {
        let mut energy = self.crossings(weights) + self.stretch() * weights.edges;
        if weights.stress > 0.0 {
            energy += self.far_stress() * weights.stress;
        }
        if weights.crowding > 0.0 {
            energy += self.crowding(weights.clearance) * weights.crowding;
        }
        if weights.overlap > 0.0 {
            energy += self.overlap(weights.gap) * weights.overlap;
        }
        if let Some(home) = self.model.homes.get(self.vertex.index()) {
            let (dx, dy) = (self.x - home.x as f32, self.y - home.y as f32);
            energy += (dx * dx + dy * dy) * weights.home;
        }
        energy
    }

    /// The price of the crossings of the vertex's edges.
    #[inline(always)]
    fn crossings(&mut self, weights: &Weights) -> f32x16<S> {
        let (model, scene) = (self.model, self.scene);
        let mut sum = self.splat(0.0);
        for &dart in model.graph.darts_from(self.vertex) {
            let [ux, uy] = scene.at(model.graph.head(dart));
            let window = self.window.including([ux, uy]);
            let (px, py) = (self.x - ux, self.y - uy);
            let adjacent = &model.adjacent[dart.edge().index()];
            for (group, (boxes, adjacent)) in scene.boxes.iter().zip(adjacent).enumerate() {
                for edge in self.each(self.edges_in(boxes, window) & !adjacent) {
                    let [[ax, ay], [bx, by]] = scene.segments[64 * group + edge];
                    let (ax, ay, bx, by) = (ax - ux, ay - uy, bx - ux, by - uy);
                    // The sides of a and b from the line u p, then of u and p from the line a b.
                    let (a, b) = (px * ay - py * ax, px * by - py * bx);
                    let u = ax * by - ay * bx;
                    let p = a - b + u;
                    let mut price = self.splat(weights.crossing);
                    if weights.guard > 0.0 {
                        let rank = model.ranks[dart.edge()].max(model.ranks[64 * group + edge]);
                        price += weights.guard * f32::from(rank);
                    }
                    if weights.slant > 0.0 {
                        let (along, across) = (px * (bx - ax) + py * (by - ay), a - b);
                        let cosine_squared =
                            along * along / (along * along + across * across + TINY);
                        price += cosine_squared * cosine_squared * weights.slant;
                    }
                    sum = (a * b).max(p * u).simd_lt(0.0).select(sum + price, sum);
                }
            }
        }
        sum
    }

    /// The sum of (1 − gap / clearance)² over the pairs of a vertex and an edge that are nearer
    /// than `clearance` and that the vertex takes part in.
    #[inline(always)]
    fn crowding(&mut self, clearance: f32) -> f32x16<S> {
        let (model, scene) = (self.model, self.scene);
        let mut sum = self.splat(0.0);
        let window = self.window.widened(clearance);
        for (group, (boxes, mine)) in
            scene.boxes.iter().zip(&model.incident[self.vertex.index()]).enumerate()
        {
            for edge in self.each(self.edges_in(boxes, window) & !mine) {
                let [[ax, ay], [bx, by]] = scene.segments[64 * group + edge];
                let (dx, dy) = (bx - ax, by - ay);
                let along = [self.splat(dx), self.splat(dy)];
                let inverse = self.splat(1.0 / (dx * dx + dy * dy + TINY));
                sum += intrusion([self.x - ax, self.y - ay], along, inverse, clearance);
            }
        }
        for neighbour in model.graph.neighbours(self.vertex) {
            let [ux, uy] = scene.at(neighbour);
            let window = self.window.including([ux, uy]).widened(clearance);
            let (px, py) = (self.x - ux, self.y - uy);
            let inverse = self.splat(1.0) / (px * px + py * py + TINY);
            for group in 0..scene.vertices.len().div_ceil(4) {
                let ends = bit_in(group, self.vertex) | bit_in(group, neighbour);
                for other in self.each(self.vertices_in(group, window) & !ends) {
                    let [wx, wy] = scene.at(Vertex::new(64 * group + other));
                    let offset = [self.splat(wx - ux), self.splat(wy - uy)];
                    sum += intrusion(offset, [px, py], inverse, clearance);
                }
            }
        }
        sum * (1.0 / (clearance * clearance))
    }

    /// The sum of (1 − distance / gap)² over the vertices that are nearer than `gap`.
    #[inline(always)]
    fn overlap(&mut self, gap: f32) -> f32x16<S> {
        let mut sum = self.splat(0.0);
        for group in 0..self.scene.vertices.len().div_ceil(4) {
            let near = self.vertices_in(group, self.window.widened(gap));
            for other in self.each(near & !bit_in(group, self.vertex)) {
                let [wx, wy] = self.scene.at(Vertex::new(64 * group + other));
                let (dx, dy) = (self.x - wx, self.y - wy);
                let depth = ((dx * dx + dy * dy).sqrt() - gap).min(0.0);
                sum += depth * depth;
            }
        }
        sum * (1.0 / (gap * gap))
    }

    /// The sum of (length − 1)² over the edges of the vertex.
    #[inline(always)]
    fn stretch(&self) -> f32x16<S> {
        let mut sum = self.splat(0.0);
        for neighbour in self.model.graph.neighbours(self.vertex) {
            let [ux, uy] = self.scene.at(neighbour);
            let (px, py) = (self.x - ux, self.y - uy);
            let excess = (px * px + py * py).sqrt() - 1.0;
            sum += excess * excess;
        }
        sum
    }

    /// The change in the sum of (distance / hops − 1)² over all vertices but the neighbours, to
    /// second order round the present place.
    #[inline(always)]
    fn far_stress(&self) -> f32x16<S> {
        let [x, y] = self.scene.at(self.vertex);
        let (mut slope_x, mut slope_y) = (self.splat(0.0), self.splat(0.0));
        for (spots, near) in self.scene.vertices.iter().zip(self.model.closeness(self.vertex)) {
            let (dx, dy) = (self.load(&spots.x) - x, self.load(&spots.y) - y);
            let near = self.load(near);
            let push = near / (dx * dx + dy * dy + TINY).sqrt() - near * near;
            slope_x += push * dx;
            slope_y += push * dy;
        }
        let (dx, dy) = (self.x - x, self.y - y);
        let stiffness = FAR_STIFFNESS * self.model.stiffness[self.vertex];
        dx * (dx * stiffness + 2.0 * slope_x.reduce_sum())
            + dy * (dy * stiffness + 2.0 * slope_y.reduce_sum())
    }

    /// A bit for each of 64 edges whose box meets the window.
    #[inline(always)]
    fn edges_in(&self, group: &[Boxes; 4], window: Window) -> u64 {
        let mut bits = 0;
        for (chunk, Boxes { low, high }) in group.iter().enumerate() {
            let meets = self.load(&low.x).simd_le(window.high[0])
                & self.load(&low.y).simd_le(window.high[1])
                & self.load(&high.x).simd_ge(window.low[0])
                & self.load(&high.y).simd_ge(window.low[1]);
            bits |= meets.to_bitmask() << (LANES * chunk);
        }
        bits
    }

    /// A bit for each of 64 vertices that lies in the window.
    #[inline(always)]
    fn vertices_in(&self, group: usize, window: Window) -> u64 {
        let mut bits = 0;
        for (chunk, spots) in self.scene.vertices[4 * group..].iter().take(4).enumerate() {
            let (x, y) = (self.load(&spots.x), self.load(&spots.y));
            let inside = x.simd_le(window.high[0])
                & y.simd_le(window.high[1])
                & x.simd_ge(window.low[0])
                & y.simd_ge(window.low[1]);
            bits |= inside.to_bitmask() << (LANES * chunk);
        }
        bits
    }

    /// The places of the set bits, counted as work.
    #[inline(always)]
    fn each(&mut self, bits: u64) -> SetBits {
        self.steps += bits.count_ones() + 3;
        SetBits(bits)
    }

    #[inline(always)]
    fn splat(&self, value: f32) -> f32x16<S> {
        f32x16::splat(self.simd, value)
    }

    #[inline(always)]
    fn load(&self, values: &[f32; LANES]) -> f32x16<S> {
        f32x16::load_array_ref(self.simd, values)
    }
}

/// The square of how far the point at `offset` from a segment's start reaches into the
/// segment's clearance. `inverse` is 1 / |along|².
#[inline(always)]
fn intrusion<S: Simd>(
    [x, y]: [f32x16<S>; 2],
    along: [f32x16<S>; 2],
    inverse: f32x16<S>,
    clearance: f32,
) -> f32x16<S> {
    let share = ((x * along[0] + y * along[1]) * inverse).max(0.0).min(1.0);
    let (dx, dy) = (x - share * along[0], y - share * along[1]);
    let depth = ((dx * dx + dy * dy).sqrt() - clearance).min(0.0);
    depth * depth
}

/// The bit of `vertex` in a group of 64, if it is in that group.
#[inline(always)]
fn bit_in(group: usize, vertex: Vertex) -> u64 {
    u64::from(vertex.index() / 64 == group) << (vertex.index() % 64)
}

struct SetBits(u64);

impl Iterator for SetBits {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lowest = (self.0 != 0).then_some(self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(lowest)
    }
}
