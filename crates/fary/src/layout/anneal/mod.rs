//! Simulated annealing of a straight-line drawing of any size, one vertex at a time.
//!
//! A move prices the vertex's place and fifteen others (`moves`), and draws one of them from the
//! Boltzmann distribution. A pass cuts the drawing into `tiles`, and a small graph is one tile. Each
//! is copied with its surroundings (`scene`) as they were before its round, so the result does not
//! depend on which thread takes which. The arithmetic is rounded: counts from here guide the search
//! and never reach the caller.

mod moves;
mod scene;
#[cfg(test)]
mod tests;
mod tiles;

use fastrand::Rng;
use fearless_simd::{Level, dispatch};
pub(super) use moves::Moves;
pub(super) use scene::Model;
use scene::Scene;
use tiles::{Surroundings, Tile, Tiling};

use super::energy::Weights;
use super::tuning;
use crate::parallel::*;
use crate::{Control, Point};

/// The cycles that tiling takes for a vertex or an edge.
const TILING_WORK: f64 = 150.0;

/// A stretch of cooling.
#[derive(Clone, Copy, Debug)]
pub(super) struct Phase {
    pub(super) weights: Weights,
    /// The first and the last temperature, in crossings.
    pub(super) temperature: [f32; 2],
    pub(super) moves: Moves,
    /// A tile looks at one in so many of the other tiles' edges.
    pub(super) stride: usize,
    /// Its share of the budget.
    pub(super) share: f64,
}

/// A run ends when either is used up, or the time.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    /// How often each vertex is offered a move.
    pub(super) sweeps: f64,
    /// About processor cycles, counted alike on all machines.
    pub(super) work: f64,
}

impl Budget {
    pub(super) fn of_work(work: f64) -> Self {
        Self { sweeps: f64::INFINITY, work }
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Self { sweeps: self.sweeps * factor, work: self.work * factor }
    }
}

/// Cools a drawing through one phase.
pub(super) fn run(
    model: Model,
    phase: &Phase,
    points: &mut [Point],
    budget: Budget,
    rng: &mut Rng,
    control: &Control,
) {
    Run::new(model, phase, budget, control, Level::new()).cool(points, rng);
}

impl Model<'_> {
    /// The price of all lack of clearance and spacing in a small drawing.
    pub(super) fn crowding(self, points: &[Point], weights: &Weights) -> f64 {
        // Three vertices see a vertex near an edge, and two see an overlap.
        let (clearance, spacing) = (weights.clearance.times(1.0 / 3.0), weights.spacing.times(0.5));
        let shares = Weights { clearance, spacing, ..Weights::default() };
        let tile = Tile::whole(&self.problem.graph, points);
        let mut scene = Scene::new(self, points, shares, &tile, &Surroundings::default());
        dispatch!(Level::new(), simd => scene.energy(simd))
    }
}

/// One phase under way.
struct Run<'a> {
    model: Model<'a>,
    phase: &'a Phase,
    budget: Budget,
    spent: Budget,
    control: &'a Control,
    /// The time that was left at the start.
    time: Option<std::time::Duration>,
    instruction_set: Level,
}

impl<'a> Run<'a> {
    fn new(
        model: Model<'a>,
        phase: &'a Phase,
        budget: Budget,
        control: &'a Control,
        instruction_set: Level,
    ) -> Self {
        let (spent, time) = (Budget { sweeps: 0.0, work: 0.0 }, control.time_left());
        Self { model, phase, budget, spent, control, time, instruction_set }
    }

    fn cool(mut self, points: &mut [Point], rng: &mut Rng) {
        let graph = &self.model.problem.graph;
        if self.model.distances.is_none() && Tiling::suits(graph) {
            while let Some(done) = self.done() {
                // Long passes spread the cost of tiling, and short ones follow the schedule closely.
                let per_sweep = if done > 0.0 { done / self.spent.sweeps } else { 1.0 };
                let sweeps = per_sweep.recip().sqrt().clamp(1.0, tuning::MOST_SWEEPS_PER_PASS);
                let middle = if done > 0.0 { done + 0.5 * per_sweep * sweeps } else { 0.0 };
                self.pass(points, self.temperature(middle), sweeps as usize, rng);
            }
        } else {
            let (tile, weights) = (Tile::whole(graph, points), self.phase.weights);
            let mut scene =
                Scene::new(self.model, points, weights, &tile, &Surroundings::default());
            while let Some(done) = self.done() {
                self.sweep(&mut scene, self.temperature(done), rng);
                self.spent = Budget { sweeps: self.spent.sweeps + 1.0, work: scene.work as f64 };
            }
            scene.moved(&tile).into_iter().for_each(|(vertex, point)| points[vertex] = point);
        }
    }

    fn pass(&mut self, points: &mut [Point], temperature: f32, sweeps: usize, rng: &mut Rng) {
        let (problem, weights) = (self.model.problem, self.phase.weights);
        let (tiling, seed) = (Tiling::of(problem, points, &weights, rng), rng.u64(..));
        let stride = Some(self.phase.stride).filter(|_| !weights.keeps_topology);
        for round in &tiling.rounds {
            let is_over = self.spent.work > tuning::MOST_OVERRUN * self.budget.work;
            let anneal = |&number: &usize| {
                let mut rng = Rng::with_seed(seed.wrapping_add(number as u64));
                let around = tiling.around(number, problem, points, stride, &mut rng);
                let tile = &tiling.tiles[number];
                let mut scene = Scene::new(self.model, points, weights, tile, &around);
                (0..sweeps).for_each(|_| self.sweep(&mut scene, temperature, &mut rng));
                (scene.moved(tile), scene.work)
            };
            let wanted = round.par_iter().filter(|_| !is_over && !self.control.should_stop());
            for (moved, work) in wanted.map(anneal).collect::<Vec<_>>() {
                self.spent.work += work as f64;
                moved.into_iter().for_each(|(vertex, point)| points[vertex] = point);
            }
        }
        self.spent.sweeps += sweeps as f64;
        self.spent.work += TILING_WORK * (points.len() + problem.edges.len()) as f64;
    }

    fn sweep(&self, scene: &mut Scene, temperature: f32, rng: &mut Rng) {
        let moves = self.phase.moves;
        dispatch!(self.instruction_set, simd => scene.sweep(simd, moves, temperature, rng));
    }

    /// The share of the sweeps, work or time that is used, unless the run is over.
    fn done(&self) -> Option<f64> {
        let times = self.time.zip(self.control.time_left());
        let timed = times.map_or(0.0, |(time, left)| 1.0 - left.div_duration_f64(time));
        let done = (self.spent.sweeps / self.budget.sweeps).max(self.spent.work / self.budget.work);
        Some(done.max(timed)).filter(|&done| done < 1.0 && !self.control.should_stop())
    }

    fn temperature(&self, done: f64) -> f32 {
        let [first, last] = self.phase.temperature;
        first * libm::powf(last / first, done.min(1.0) as f32)
    }
}
