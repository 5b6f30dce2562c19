//! Simulated annealing of a straight-line drawing, one vertex at a time.
//!
//! A move prices the vertex's place and fifteen others at once, and draws one of them from the
//! Boltzmann distribution. The energy counts crossings, plus stress and crowding by their
//! [`Weights`]. Lengths are in ideal edge lengths. The arithmetic is rounded, so counts from here
//! guide the search and never reach the caller.

mod kernel;
mod model;
mod noise;
mod scene;
#[cfg(test)]
mod tests;

use fastrand::Rng;
use fearless_simd::{Level, dispatch, f32x16, mask32x16, prelude::*};

use crate::graph::Vertex;
use crate::{Control, Point};
pub(super) use model::Model;
use noise::{NOISE, Noise};
use scene::Scene;

const LANES: usize = 16;
/// A phase cools in this many steps.
const STAGES: u32 = 32;
/// The most work between two looks at the control.
const WORK_PER_BATCH: u64 = 200_000;
/// The work of a move besides the kernel's steps.
const WORK_PER_MOVE: u64 = 20;

/// The price of each flaw of a drawing, in crossings.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Weights {
    pub(super) crossing: f32,
    /// More for a crossing, for each rank of the higher of its edges.
    pub(super) guard: f32,
    /// More for a crossing, times the fourth power of the cosine of its angle.
    pub(super) slant: f32,
    /// For the squared distance of a vertex from its home.
    pub(super) home: f32,
    /// For (distance / hops − 1)², of each two vertices that share no edge.
    pub(super) stress: f32,
    /// For (length − 1)², of each edge.
    pub(super) edges: f32,
    /// For a vertex on an edge. The price falls to nothing at the distance `clearance`.
    pub(super) crowding: f32,
    pub(super) clearance: f32,
    /// For two vertices on one point. The price falls to nothing at the distance `gap`.
    pub(super) overlap: f32,
    pub(super) gap: f32,
}

/// A stretch of cooling.
#[derive(Clone, Copy, Debug)]
pub(super) struct Phase {
    pub(super) weights: Weights,
    /// The first and the last temperature, in crossings.
    pub(super) temperature: [f32; 2],
    /// The radius of the widest step, and how many times it may be halved.
    pub(super) reach: f32,
    pub(super) halvings: u32,
    /// The share of moves that look round a neighbour instead of the vertex itself.
    pub(super) jumps: f32,
    /// Its share of the work of a round.
    pub(super) share: f64,
}

/// What the kernel finds wrong with a drawing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Flaws {
    pub(super) crossings: usize,
    /// Of the crossings and the lack of room.
    pub(super) price: f64,
}

/// A drawing under search.
pub(super) struct Annealer<'a> {
    model: &'a Model,
    scene: Scene,
    rng: Rng,
    level: Level,
    /// The place in `model.movable` of the vertex that moves next.
    turn: usize,
}

impl<'a> Annealer<'a> {
    pub(super) fn new(model: &'a Model, points: &[Point], rng: Rng) -> Self {
        let scene = Scene::new(&model.graph, points);
        Self { model, scene, rng, level: Level::new(), turn: 0 }
    }

    pub(super) fn points(&self) -> Vec<Point> {
        self.model.graph.vertices().map(|vertex| self.scene.point(vertex)).collect()
    }

    /// Cools through `phase` in `work` vector steps, each about 3 ns.
    pub(super) fn run(&mut self, phase: &Phase, work: f64, control: &Control) {
        if self.model.movable.is_empty() {
            return;
        }
        let [mut temperature, last] = phase.temperature;
        // Square roots, unlike powers, are the same on every machine.
        let cooling = (0..STAGES.ilog2()).fold(last / temperature, |ratio, _| ratio.sqrt());
        for _ in 0..STAGES {
            temperature *= cooling;
            let mut left = (work / f64::from(STAGES)) as u64;
            while left > 0 && !control.should_stop() {
                let work = left.min(WORK_PER_BATCH);
                dispatch!(self.level, simd => self.batch(simd, phase, temperature, work));
                left -= work;
            }
        }
    }

    pub(super) fn flaws(&self, weights: &Weights) -> Flaws {
        // Four vertices take part in a crossing, three in a near miss and two in an overlap.
        let count = Weights { crossing: 0.25, ..Weights::default() };
        let shares = Weights {
            crossing: weights.crossing / 4.0,
            guard: weights.guard / 4.0,
            slant: weights.slant / 4.0,
            crowding: weights.crowding / 3.0,
            overlap: weights.overlap / 2.0,
            stress: 0.0,
            edges: 0.0,
            home: 0.0,
            ..*weights
        };
        let total = |weights| dispatch!(self.level, simd => self.total_energy(simd, weights));
        Flaws { crossings: total(&count).round() as usize, price: total(&shares) }
    }

    #[inline(always)]
    fn total_energy<S: Simd>(&self, simd: S, weights: &Weights) -> f64 {
        let mut total = 0.0;
        for vertex in self.model.graph.vertices() {
            let [x, y] = self.scene.at(vertex);
            let places = [f32x16::splat(simd, x), f32x16::splat(simd, y)];
            let (energy, _) =
                kernel::energy(simd, self.model, &self.scene, vertex, &places, weights);
            total += f64::from(energy[0]);
        }
        total
    }

    #[inline(always)]
    fn batch<S: Simd>(&mut self, simd: S, phase: &Phase, temperature: f32, work: u64) {
        let noise = &*NOISE;
        let mut done = 0;
        while done < work {
            self.turn = if self.turn + 1 < self.model.movable.len() { self.turn + 1 } else { 0 };
            let vertex = self.model.movable[self.turn];
            let [x, y] = self.places(simd, vertex, phase, noise);
            let (energy, steps) =
                kernel::energy(simd, self.model, &self.scene, vertex, &[x, y], &phase.weights);
            let energy =
                energy - f32x16::from_slice(simd, noise.gumbel(self.rng.u64(..))) * temperature;
            done += u64::from(steps) + WORK_PER_MOVE + self.scene.vertices.len() as u64;
            let best = energy.simd_eq(energy.reduce_min()).to_bitmask();
            let lane = best.trailing_zeros() as usize % LANES;
            self.scene.place(&self.model.graph, vertex, [x[lane], y[lane]]);
        }
    }

    /// The vertex's place in lane 0, and random points of an ellipse in the others.
    #[inline(always)]
    fn places<S: Simd>(
        &mut self,
        simd: S,
        vertex: Vertex,
        phase: &Phase,
        noise: &Noise,
    ) -> [f32x16<S>; 2] {
        let random = self.rng.u64(..);
        let pick = |shift: u32, count: usize| ((random >> shift & 0xfff) as usize * count) >> 12;
        let here = self.scene.at(vertex);
        let darts = self.model.graph.darts_from(vertex);
        let there = match darts.get(pick(12, darts.len())) {
            Some(&dart) => self.scene.at(self.model.graph.head(dart)),
            None => here,
        };
        let [dx, dy] = [there[0] - here[0] + 1e-9, there[1] - here[1]];
        let length = (dx * dx + dy * dy).sqrt().max(1e-9);
        let jumps = (pick(24, 1 << 12) as f32) < phase.jumps * 4096.0;
        let step = phase.reach / (1 << pick(36, phase.halvings as usize + 1)) as f32;
        let (centre, radius) = if jumps { (there, phase.reach) } else { (here, step) };
        // Sliding along an edge keeps that edge clear, so half of the ellipses are thin.
        let width = if !jumps && random >> 48 & 1 == 1 { 0.15 } else { 1.0 };
        let [ax, ay] = [dx * radius / length, dy * radius / length];
        let [along, across] = noise.disc(random);
        let along = f32x16::from_slice(simd, along);
        let across = f32x16::from_slice(simd, across) * width;
        let first = mask32x16::from_bitmask(simd, 1);
        [
            first.select(f32x16::splat(simd, here[0]), along * ax - across * ay + centre[0]),
            first.select(f32x16::splat(simd, here[1]), along * ay + across * ax + centre[1]),
        ]
    }
}
