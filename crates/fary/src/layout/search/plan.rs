//! The weights, temperatures and work with which a small graph is annealed.

use crate::Point;
use crate::geometry::Bounds;
use crate::graph::Graph;
use crate::layout::Goal;
use crate::layout::anneal::{Moves, Phase};
use crate::layout::energy::{Repulsion, Weights};
use crate::layout::problem::Problem;
use crate::layout::tuning::TUNING;

/// The work of a round at effort 1, for a graph whose drawing of low stress has `crossings`. It
/// grows fast with the edges at first, as the number of topologies does.
pub(super) fn work(graph: &Graph, crossings: usize) -> f64 {
    let edges = graph.edge_count() as f64;
    let size = (edges * edges).min(200.0 * (200.0 * edges).sqrt());
    let tangle = (crossings as f64 / 40.0).sqrt().clamp(0.5, 1.5);
    f64::from(TUNING.tournament_work) * size * tangle
}

/// How one graph is annealed.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// What a finished drawing is judged by.
    pub(super) weights: Weights,
    /// A factor on the temperatures. In a dense graph a move gains or loses many crossings.
    warmth: f32,
    /// The widest step, and how many times it may be halved. Tight drawings need fine steps.
    reach: f32,
    halvings: u32,
}

impl Plan {
    /// The plan for a graph that has the drawing `low_stress`, and will end with about `crossings`.
    pub(super) fn new(
        goal: Goal,
        problem: &Problem,
        low_stress: &[Point],
        crossings: usize,
    ) -> Self {
        let tuning = &*TUNING;
        let (vertices, crossings) = (low_stress.len() as f32, crossings.max(1) as f32);
        let tangle = crossings / vertices;
        let spacing = Bounds::of(low_stress.iter().copied()).diagonal() as f32 / vertices.sqrt();
        // A reader minds one crossing more the less, the more there are already, and takes in a
        // small graph whatever its stress.
        let stress = (tuning.stress_per_root * crossings.sqrt())
            .min(tuning.stress_per_vertex * vertices)
            + tuning.stress_per_crossing * crossings;
        let clearance = tuning.clearance_share * spacing / (1.0 + 0.1 * tangle).sqrt();
        let wanted = if problem.has_lengths { tuning.wanted_length_price } else { 0.0 };
        let readable = Weights {
            crossing: 1.0,
            guard: 50.0 * (1.0 + tangle),
            angle: tuning.angle_price,
            stress: 2.0 * stress / (vertices * vertices),
            length: (tuning.length_price + wanted) * (1.0 + tangle),
            clearance: Repulsion {
                price: tuning.clearance_price,
                range: clearance.clamp(0.01, 0.5),
            },
            // In a sparse graph, keeping vertices clear of edges keeps them apart too.
            spacing: Repulsion {
                price: if tangle > 0.5 { 0.7 * tangle } else { 0.0 },
                range: (0.6 * spacing).clamp(0.01, 0.6),
            },
            ..Weights::default()
        };
        let range = 0.5 * readable.clearance.range / (1.0 + tangle).sqrt();
        // The best drawings of a dense graph have long spikes and narrow gaps.
        let looks = (1.0 + 0.1 * tangle).recip();
        let fewest = Weights {
            angle: 0.0,
            stress: looks * tuning.fewest_stress * readable.stress / (1.0 + tangle),
            length: tuning.fewest_stress * (0.04 * looks + wanted),
            clearance: Repulsion {
                range,
                ..readable.clearance.times(tuning.fewest_clearance * looks * looks.sqrt())
            },
            spacing: Repulsion::default(),
            ..readable
        };
        let (warmth, reach) =
            ((1.0 + tuning.warmth_per_tangle * tangle).sqrt(), tuning.tournament_reach);
        let is_dense = tangle > 1.0;
        match goal {
            Goal::Readable => {
                Self { weights: readable, warmth, reach, halvings: 2 + u32::from(is_dense) }
            }
            Goal::Crossings => Self {
                weights: fewest,
                warmth: warmth.min(tuning.fewest_warmth),
                reach: if is_dense { 2.0 * reach } else { reach },
                halvings: tuning.fewest_halvings as u32 + 2 * u32::from(is_dense),
            },
        }
    }

    /// The same plan for a part of the graph with this share of its vertices.
    pub(super) fn for_part(mut self, share: f32) -> Self {
        self.weights.stress /= share * share;
        self
    }

    /// The same plan with a pull towards a start that has `ratio` times the crossings of a drawing
    /// of low stress. A start that is far worse than such a drawing has no shape worth keeping.
    pub(super) fn near_start(mut self, goal: Goal, ratio: f32) -> Self {
        let pull = if goal == Goal::Readable { 0.06 } else { 0.002 };
        let excess = (ratio / 2.0).max(1.0);
        self.weights.anchor = pull * self.warmth / (excess * excess * excess);
        self
    }

    /// The weights while the topology is in flux, and clearance and angles can wait.
    pub(super) fn rough(&self) -> Weights {
        Weights { angle: 0.0, clearance: Repulsion::default(), ..self.weights }
    }

    /// Hot enough to forget the topology of the start.
    pub(super) fn melt(&self, share: f64) -> Phase {
        let temperature = [TUNING.melting_temperature * self.warmth, TUNING.repair_temperature];
        self.phase(Weights { guard: 0.0, ..self.rough() }, temperature, 1, share)
    }

    /// Removes the crossings that straightening added. They may pass over protected edges to get out.
    pub(super) fn repair(&self, share: f64) -> Phase {
        let temperature = [TUNING.repair_temperature, 0.05];
        self.phase(Weights { guard: self.warmth, ..self.rough() }, temperature, 1, share)
    }

    /// Makes room in a crowded drawing, which must not be bought with crossings.
    pub(super) fn spread(&self, share: f64) -> Phase {
        let weights = Weights { crossing: 5.0, ..self.settle(share).weights };
        self.phase(weights, [0.1 * self.weights.clearance.price / self.warmth; 2], 2, share)
    }

    /// Makes room, and still changes the topology here and there.
    pub(super) fn settle(&self, share: f64) -> Phase {
        let weights = Weights { clearance: self.weights.clearance.times(0.5), ..self.rough() };
        self.phase(weights, [TUNING.settling_temperature, 0.02], 0, share)
    }

    /// As `settle`, under the final weights.
    pub(super) fn refine(&self, share: f64) -> Phase {
        self.phase(self.weights, [0.8 * TUNING.settling_temperature, 0.02], 0, share)
    }

    /// Takes out the jitter, and widens the narrowest gaps.
    pub(super) fn polish(&self, share: f64) -> Phase {
        let Weights { clearance, angle, .. } = self.weights;
        let weights = Weights {
            crossing: 2.0,
            angle: 0.5 * angle,
            clearance: clearance.times(2.0),
            ..self.weights
        };
        let moves = Moves { reach: 0.4, halvings: self.halvings + 2, jumps: 0.03 };
        let temperature = [0.02 * clearance.price, 0.0002 * clearance.price];
        Phase { weights, temperature, moves, stride: 1, share }
    }

    fn phase(&self, weights: Weights, temperature: [f32; 2], finer: u32, share: f64) -> Phase {
        let temperature = temperature.map(|degrees| degrees * self.warmth);
        let moves = Moves { reach: self.reach, halvings: self.halvings + finer, jumps: 0.1 };
        Phase { weights, temperature, moves, stride: 1, share }
    }
}
