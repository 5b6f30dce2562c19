//! Simulated annealing of a drawing of any size, one vertex at a time.
//!
//! A pass cuts the drawing into tiles (`tiles`). Each tile is copied with its surroundings
//! (`scene`), and each of its vertices in turn picks one of some random positions near it, by their
//! energies (`energy`). Tiles read the drawing as it was before their round, so the result does
//! not depend on which thread takes which.

mod dice;
mod energy;
mod scene;
mod table;
#[cfg(test)]
mod tests;
mod tiles;

use std::time::Duration;

use fastrand::Rng;
use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use crate::graph::{Edge, Graph, Vertex};
use crate::{Control, Point};
use scene::Scene;
use tiles::{Tile, Tiling};

/// A move has this many times 16 candidates.
const BATCHES: usize = 2;
/// Fewer tiles than this run one after the other, as they would all disturb each other.
const FEWEST_PARALLEL_TILES: usize = 16;
/// A vertex with more edges stays where it is: one move would cost as much as a whole sweep.
const MOST_SPOKES: usize = 1000;
/// A pass is cut short once the work exceeds the budget by this factor.
const MOST_OVERRUN: f64 = 2.0;

/// A graph with what is wished for each vertex and edge. Lengths should be near 1.
pub(crate) struct Model<'a> {
    pub(crate) graph: &'a Graph,
    /// For each edge, how much its crossings and its length count.
    pub(crate) weights: Vec<f32>,
    /// For each edge, whether it is promised to stay uncrossed. May be empty.
    pub(crate) guarded: &'a [bool],
    /// For each edge, its best length.
    pub(crate) lengths: Vec<f32>,
    /// For each vertex, half the width and height of the box that others should stay out of.
    pub(crate) halves: Vec<[f32; 2]>,
    /// For each vertex, the point that it is drawn towards.
    pub(crate) homes: Vec<Point>,
    pub(crate) fixed: Vec<bool>,
}

/// The weights of the energy's terms during one pass, and the kind of moves.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) temperature: f32,
    /// The factor on a crossing, for each guarded edge in it.
    pub(crate) guard: f32,
    /// For an edge that is too long or too short.
    pub(crate) stretch: f32,
    /// For the squared distance from home.
    pub(crate) home: f32,
    /// For an edge in a box.
    pub(crate) graze: f32,
    /// For two boxes that are less than `gap` apart.
    pub(crate) overlap: f32,
    pub(crate) gap: f32,
    /// The least and most times that a move's window is halved. At 0 it spans the vertex's edges.
    pub(crate) halvings: [u32; 2],
    /// The share of other tiles' edges that a tile looks at.
    pub(crate) sample: f32,
    /// Whether no vertex may pass over an edge.
    pub(crate) keeps_topology: bool,
}

/// A run ends when either is used up.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// How often each vertex is offered a move.
    pub(crate) sweeps: f64,
    /// In units of about 6 ns.
    pub(crate) work: f64,
}

impl Budget {
    /// For a run that ends at a time limit.
    pub(crate) const UNLIMITED: Self = Self { sweeps: f64::INFINITY, work: f64::INFINITY };

    pub(crate) fn times(self, factor: f64) -> Self {
        Self { sweeps: self.sweeps * factor, work: self.work * factor }
    }
}

impl Model<'_> {
    /// A crossing costs the product of two of these.
    pub(crate) fn price(&self, edge: Edge, rules: &Rules) -> f32 {
        let is_guarded = self.guarded.get(edge.index()) == Some(&true);
        self.weights[edge] * if is_guarded { rules.guard } else { 1.0 }
    }

    fn moves(&self, vertex: Vertex) -> bool {
        !self.fixed[vertex] && self.graph.degree(vertex) <= MOST_SPOKES
    }

    /// Anneals until the budget or the time is used up, or `control` is stopped. Before each pass,
    /// `rules` gets the share that will be used at its end, and the drawing. Returns the sweeps begun.
    pub(crate) fn anneal(
        &self,
        points: &mut [Point],
        budget: Budget,
        rng: &mut Rng,
        control: &Control,
        mut rules: impl FnMut(f32, &[Point]) -> Rules,
    ) -> usize {
        let mut run = Run {
            budget,
            control,
            time: control.time_left(),
            level: Level::new(),
            sweeps: 0,
            work: 0,
        };
        let (mut done, mut next, mut sweeps) = (0.0, 0.0, 1);
        while done < 1.0 && !control.should_stop() {
            self.pass(points, &rules(next as f32, points), sweeps, &mut run, rng);
            done = run.done();
            // Long passes spread the cost of tiling, and short ones follow the schedule closely.
            let per_sweep = done / run.sweeps as f64;
            sweeps = (per_sweep.recip().sqrt() as usize).clamp(1, 8);
            next = f64::min(done + per_sweep * sweeps as f64, 1.0);
        }
        run.sweeps
    }

    fn pass(
        &self,
        points: &mut [Point],
        rules: &Rules,
        sweeps: usize,
        run: &mut Run,
        rng: &mut Rng,
    ) {
        let tiling = Tiling::of(self, points, rules, rng);
        let seed = rng.u64(..);
        for round in &tiling.rounds {
            let anneal = |tile: &Tile| {
                if run.control.should_stop() || run.work as f64 > MOST_OVERRUN * run.budget.work {
                    return (Vec::new(), 0);
                }
                let mut rng = Rng::with_seed(seed.wrapping_add(tile.number as u64));
                let mut scene = Scene::of(self, points, rules, &tiling, tile, &mut rng);
                let work =
                    dispatch!(run.level, simd => scene.anneal(simd, rules, sweeps, &mut rng));
                (scene.positions().collect(), work)
            };
            let results: Vec<(Vec<_>, usize)> = round.par_iter().map(anneal).collect();
            for (tile, (positions, work)) in round.iter().zip(results) {
                run.work += work as u64;
                for (&member, position) in tile.members.iter().zip(positions) {
                    points[member] = position.unwrap_or(points[member]);
                }
            }
        }
        run.sweeps += sweeps;
        run.work += 24 * (points.len() + self.weights.len()) as u64;
    }
}

/// What a run may spend, and what it has.
struct Run<'a> {
    budget: Budget,
    control: &'a Control,
    /// The time that was left at the start.
    time: Option<Duration>,
    /// The instruction set.
    level: Level,
    sweeps: usize,
    work: u64,
}

impl Run<'_> {
    /// The share of the sweeps, work or time that is used, whichever is greatest.
    fn done(&self) -> f64 {
        let timed = self
            .time
            .zip(self.control.time_left())
            .map_or(0.0, |(time, left)| 1.0 - left.div_duration_f64(time));
        (self.sweeps as f64 / self.budget.sweeps)
            .max(self.work as f64 / self.budget.work)
            .max(timed)
    }
}

/// Whether a single run on this graph keeps several threads busy.
pub(crate) fn is_parallel(graph: &Graph) -> bool {
    tiles::fewest_tiles(graph) >= FEWEST_PARALLEL_TILES
}
