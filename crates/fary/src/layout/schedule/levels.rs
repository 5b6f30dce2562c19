//! The schedules of the levels of a large graph.

use crate::Point;
use crate::geometry::{Estimate, spread};
use crate::graph::Edge;
use crate::layout::Goal;
use crate::layout::anneal::{Budget, Moves, Phase};
use crate::layout::energy::{Anchor, Repulsion, Weights};
use crate::layout::problem::Problem;
use crate::layout::tuning::TUNING;

/// What holds for all levels of a graph.
pub(in crate::layout) struct LevelPlan {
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
    /// What all levels together may spend at effort 1. The sweeps are those of the finest.
    pub(in crate::layout) fn budget(problem: &Problem) -> Budget {
        let edges = problem.edges.len() as f64;
        let usual = (TUNING.level_work_per_edge * edges)
            .clamp(TUNING.least_level_work, TUNING.ample_level_work);
        let work =
            usual + TUNING.large_work_per_edge * edges.min(1.5 * problem.vertices.len() as f64);
        Budget { sweeps: TUNING.level_sweeps, work: work.min(TUNING.most_level_work) }
    }

    /// An anchor at each point. A hub's edges pull it out of the tangle, so it is held the firmer.
    pub(in crate::layout) fn anchors(problem: &Problem, points: &[Point]) -> Vec<Anchor> {
        let graph = &problem.graph;
        let mean = (2.0 * graph.edge_count() as f32 / points.len() as f32).max(1.0);
        let stiffness = |vertex| {
            libm::powf((graph.degree(vertex) as f32 / mean).max(1.0), TUNING.hub_anchoring)
        };
        graph.vertices().map(|v| Anchor { point: points[v], stiffness: stiffness(v) }).collect()
    }

    pub(in crate::layout) fn new(goal: Goal, problem: &Problem, start: &[Point]) -> Self {
        let (vertices, spread) = (start.len() as f32, spread(start).max(0.1) as f32);
        let area = std::f32::consts::TAU * spread;
        let spacing = (area / vertices).sqrt().min(1.0);
        let clearance = spacing.min(area / problem.edges.len() as f32);
        // Where edges are lost among crossings, the start shows no shape that is worth keeping.
        let crossings = Estimate::of(&problem.graph, start).crossings.max(1.0) as f32;
        let legible = TUNING.legible_crossings_per_edge * problem.edges.len() as f32 / crossings;
        let most = if goal == Goal::Readable { 1.0 } else { TUNING.fewest_looks };
        Self {
            vertices,
            spread,
            spacing,
            clearance,
            looks: legible.max(TUNING.least_looks).min(most),
        }
    }

    /// The phases for a level that is drawn at `points`. A `hot` one may change its shape.
    pub(in crate::layout) fn phases(
        &self,
        level: &Problem,
        points: &[Point],
        is_hot: bool,
    ) -> Vec<Phase> {
        let edges = level.edges.len().max(1) as f32;
        let multiplicity = |edge: Edge| level.edges[edge].multiplicity;
        let crossings = Estimate::priced(&level.graph, points, multiplicity).price as f32;
        let tangle = crossings / points.len() as f32;
        let total: f64 = level.edges.iter().map(|data| f64::from(data.multiplicity)).sum();
        let bundle = (total as f32 / edges).max(1.0);
        // The more crossings a move changes, the more everything else must weigh.
        let mix = |base: f32, per_tangle: f32| base * bundle * bundle + per_tangle * tangle;
        let width = (self.vertices / points.len() as f32).sqrt();
        let wanted = if level.has_lengths { TUNING.wanted_length_price } else { 0.0 };
        let last = Weights {
            crossing: 1.0,
            guard: mix(TUNING.level_guard, TUNING.level_guard_per_tangle) / (bundle * bundle),
            length: self.looks
                * (wanted + TUNING.level_length_price + TUNING.level_length_per_tangle * tangle),
            length_tail: TUNING.level_length_tail,
            anchor: self.looks * mix(TUNING.anchor_price, TUNING.anchor_per_tangle) * width
                / self.spread,
            clearance: Repulsion {
                price: self.looks.sqrt() * bundle,
                range: TUNING.level_clearance_share * self.clearance * width,
            },
            spacing: Repulsion {
                price: self.looks * mix(1.0, TUNING.level_spacing_per_tangle),
                range: TUNING.spacing_share * self.spacing * width,
            },
            ..Weights::default()
        };
        let first = match is_hot {
            true => mix(TUNING.top_temperature, TUNING.top_temperature_per_tangle),
            false => mix(TUNING.level_temperature, TUNING.level_temperature_per_tangle),
        };
        let cold = mix(TUNING.cold_temperature, TUNING.cold_temperature_per_tangle);
        let cool = libm::cbrtf(first * cold * cold);
        let moves = Moves { reach: 1.0, halvings: TUNING.level_halvings, jumps: TUNING.rare_jumps };
        let stride =
            (crossings / edges / TUNING.legible_crossings_per_edge).ceil().max(1.0) as usize;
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
                guard: TUNING.last_guard * last.guard,
                ..last
            };
            let moves = Moves {
                reach: TUNING.fine_reach,
                halvings: moves.halvings + 2,
                jumps: TUNING.usual_jumps,
            };
            phases.push(Phase {
                weights,
                temperature: [TUNING.frozen_temperature; 2],
                moves,
                stride,
                share: 0.12,
            });
        }
        phases
    }

    /// A cold phase in which no vertex passes over an edge.
    pub(in crate::layout) fn for_easing(&self, level: &Problem, points: &[Point]) -> Phase {
        let usual = self.phases(level, points, false)[1];
        let weights = Weights { keeps_topology: true, ..usual.weights };
        let moves = Moves { reach: 1.0, halvings: TUNING.easing_halvings, jumps: 0.0 };
        Phase { weights, temperature: [TUNING.frozen_temperature; 2], moves, ..usual }
    }
}
