//! The weights, temperatures and work with which the levels of a large graph are annealed.

use crate::Point;
use crate::geometry::{Estimate, spread};
use crate::graph::Edge;
use crate::layout::Goal;
use crate::layout::anneal::{Budget, Moves, Phase};
use crate::layout::energy::{Anchor, Repulsion, Weights};
use crate::layout::problem::Problem;
use crate::layout::tuning::TUNING;

/// Where edges have more crossings each than this, moves are judged by a sample that leaves this many.
const CROSSINGS_SEEN: f32 = 100.0;
/// About two minutes of one core.
const MOST_WORK: f32 = 3e11;

/// What all levels together may spend at effort 1. The sweeps are those of the finest.
pub(super) fn budget(problem: &Problem) -> Budget {
    let (tuning, edges) = (&*TUNING, problem.edges.len() as f32);
    let usual = (tuning.level_work_per_edge * edges).min(tuning.ample_level_work);
    let sparse = edges.min(1.5 * problem.vertices.len() as f32);
    let work = usual.max(tuning.least_level_work) + tuning.large_work_per_edge * sparse;
    Budget { sweeps: tuning.level_sweeps.into(), work: work.min(MOST_WORK).into() }
}

/// An anchor at each point. A hub's edges pull it out of the tangle, so it is held the firmer.
pub(super) fn anchors(problem: &Problem, points: &[Point]) -> Vec<Anchor> {
    let graph = &problem.graph;
    let mean = (2.0 * graph.edge_count() as f32 / points.len() as f32).max(1.0);
    let stiffness =
        |vertex| libm::powf((graph.degree(vertex) as f32 / mean).max(1.0), TUNING.hub_anchoring);
    graph.vertices().map(|v| Anchor { point: points[v], stiffness: stiffness(v) }).collect()
}

/// What holds for all levels of a graph.
pub(super) struct LevelPlan {
    vertices: f32,
    /// The start's mean squared distance from its centre.
    spread: f32,
    /// The distance between vertices, were they spread evenly; at most an edge's length.
    spacing: f32,
    /// The same between a vertex and the edges.
    clearance: f32,
    /// The factor on every term but the crossings.
    looks: f32,
}

impl LevelPlan {
    pub(super) fn new(goal: Goal, problem: &Problem, start: &[Point]) -> Self {
        let (vertices, spread) = (start.len() as f32, spread(start).max(0.1) as f32);
        let area = std::f32::consts::TAU * spread;
        let spacing = (area / vertices).sqrt().min(1.0);
        let clearance = spacing.min(area / problem.edges.len() as f32);
        // Where edges are lost among crossings, the start shows no shape that is worth keeping.
        let crossings = Estimate::of(&problem.graph, start).crossings.max(1.0) as f32;
        let legible = TUNING.legible_crossings_per_edge * problem.edges.len() as f32 / crossings;
        let most = if goal == Goal::Readable { 1.0 } else { TUNING.fewest_looks };
        let looks = legible.max(TUNING.least_looks).min(most);
        Self { vertices, spread, spacing, clearance, looks }
    }

    /// The phases for a level that is drawn at `points`. A `hot` one may change its shape.
    pub(super) fn phases(&self, level: &Problem, points: &[Point], is_hot: bool) -> Vec<Phase> {
        // The more crossings a move changes, the more everything else must weigh.
        let (tuning, edges) = (&*TUNING, level.edges.len().max(1) as f32);
        let multiplicity = |edge: Edge| level.edges[edge].multiplicity;
        let crossings = Estimate::priced(&level.graph, points, multiplicity).price as f32;
        let (tangle, per_edge) = (crossings / points.len() as f32, crossings / edges);
        let total: f64 = level.edges.iter().map(|data| f64::from(data.multiplicity)).sum();
        let bundle = (total as f32 / edges).max(1.0);
        let mix = |base: f32, per_tangle: f32| base * bundle * bundle + per_tangle * tangle;
        let width = (self.vertices / points.len() as f32).sqrt();
        let wanted = if level.has_lengths { tuning.wanted_length_price } else { 0.0 };
        let length = wanted + tuning.level_length_price + tuning.level_length_per_tangle * tangle;
        let last = Weights {
            crossing: 1.0,
            guard: tuning.level_guard + 0.25 * tangle / (bundle * bundle),
            length: self.looks * length,
            length_tail: tuning.level_length_tail,
            anchor: self.looks * mix(tuning.anchor_price, tuning.anchor_per_tangle) * width
                / self.spread,
            clearance: Repulsion {
                price: self.looks.sqrt() * tuning.level_clearance_price * bundle,
                range: tuning.level_clearance_share * self.clearance * width,
            },
            spacing: Repulsion {
                price: self.looks
                    * mix(tuning.level_spacing_price, tuning.level_spacing_per_tangle),
                range: tuning.level_spacing_share * self.spacing * width,
            },
            ..Weights::default()
        };
        let first = match is_hot {
            true => mix(tuning.top_temperature, tuning.top_temperature_per_tangle),
            false => mix(tuning.level_temperature, tuning.level_temperature_per_tangle),
        };
        let cold = mix(tuning.cold_temperature, tuning.cold_temperature_per_tangle);
        let cool = libm::cbrtf(first * cold * cold);
        let (reach, halvings) = (tuning.level_reach, tuning.level_halvings as u32);
        let moves = Moves { reach, halvings, jumps: tuning.level_jumps };
        let stride = (per_edge / CROSSINGS_SEEN).ceil().max(1.0) as usize;
        // Vertices pass edges easily at first. An early guard would pin the trees down, and with
        // them all that must pass them.
        let free = Weights { guard: 0.0, clearance: Repulsion::default(), ..last };
        let mut phases = vec![
            Phase { weights: free, temperature: [first, cool], moves, stride, share: 0.6 },
            Phase { weights: last, temperature: [cool, cold], moves, stride, share: 0.28 },
        ];
        if width == 1.0 {
            let weights = Weights {
                clearance: last.clearance.times(1.5),
                guard: tuning.last_guard * last.guard,
                ..last
            };
            let moves = Moves { reach: 0.4 * reach, halvings: 5, jumps: 0.1 };
            phases.push(Phase { weights, temperature: [0.002; 2], moves, stride, share: 0.12 });
        }
        phases
    }
}
