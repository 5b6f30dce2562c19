//! The schedules of a small graph. Each phase is named for its job, and takes a share of a round's work.

use crate::Point;
use crate::geometry::Bounds;
use crate::graph::Graph;
use crate::layout::Goal;
use crate::layout::anneal::{Moves, Phase};
use crate::layout::energy::{Repulsion, Weights};
use crate::layout::problem::Problem;
use crate::layout::tuning::TUNING;

/// How one graph is annealed.
#[derive(Clone, Copy)]
pub(in crate::layout) struct Plan {
    /// What a finished drawing is judged by.
    pub(in crate::layout) weights: Weights,
    /// A factor on the temperatures. In a dense graph a move gains or loses many crossings.
    warmth: f32,
    /// The widest step, and how many times it may be halved. Tight drawings need fine steps.
    reach: f32,
    halvings: u32,
}

impl Plan {
    /// The work of a round at effort 1, for a graph whose drawing of low stress has `crossings`. It
    /// grows fast with the edges at first, as the number of topologies does.
    pub(in crate::layout) fn work(graph: &Graph, crossings: usize) -> f64 {
        let (edges, large) = (graph.edge_count() as f64, TUNING.large_core);
        let size = (edges * edges).min(large * (large * edges).sqrt());
        TUNING.tournament_work
            * size
            * (crossings as f64 / TUNING.usual_crossings).sqrt().clamp(0.5, 1.5)
    }

    /// The plan for a graph that has the drawing `low_stress`, and will end with about `crossings`.
    pub(in crate::layout) fn new(
        goal: Goal,
        problem: &Problem,
        low_stress: &[Point],
        crossings: usize,
    ) -> Self {
        let (vertices, crossings) = (low_stress.len() as f32, crossings.max(1) as f32);
        let tangle = crossings / vertices;
        let spacing = Bounds::of(low_stress.iter().copied()).diagonal() as f32 / vertices.sqrt();
        // A reader minds one crossing more the less, the more there are already, and takes in a
        // small graph whatever its stress.
        let stress = (TUNING.stress_per_root * crossings.sqrt())
            .min(TUNING.stress_per_vertex * vertices)
            + TUNING.stress_per_crossing * crossings;
        // The best drawings of a dense graph have long spikes and narrow gaps.
        let looseness = (1.0 + TUNING.narrowing_per_tangle * tangle).recip();
        let clearance = (TUNING.clearance_share * spacing * looseness.sqrt()).clamp(0.01, 0.5);
        let wanted = if problem.has_lengths { TUNING.wanted_length_price } else { 0.0 };
        let mut weights = Weights {
            crossing: 1.0,
            guard: TUNING.guard * (1.0 + tangle),
            angle: TUNING.angle_price,
            stress: 2.0 * stress / (vertices * vertices),
            length: (TUNING.length_price + wanted) * (1.0 + tangle),
            clearance: Repulsion { price: TUNING.clearance_price, range: clearance },
            ..Weights::default()
        };
        let warmth = (1.0 + TUNING.warmth_per_tangle * tangle).sqrt();
        let is_dense = tangle > 1.0;
        if goal == Goal::Readable {
            // In a sparse graph, keeping vertices clear of edges keeps them apart too.
            let price = if tangle > 0.5 { TUNING.spacing_per_tangle * tangle } else { 0.0 };
            weights.spacing =
                Repulsion { price, range: TUNING.spacing_share * spacing.clamp(0.02, 1.0) };
            return Self { weights, warmth, reach: 1.0, halvings: 2 + u32::from(is_dense) };
        }
        weights.angle = 0.0;
        weights.stress *= looseness * TUNING.fewest_stress / (1.0 + tangle);
        weights.length = TUNING.fewest_stress * (TUNING.fewest_length_price * looseness + wanted);
        weights.clearance.price *= TUNING.fewest_clearance * looseness * looseness.sqrt();
        weights.clearance.range *= 0.5 / (1.0 + tangle).sqrt();
        let (reach, finer) = if is_dense { (2.0, 2) } else { (1.0, 0) };
        Self {
            weights,
            warmth: warmth.min(TUNING.fewest_warmth),
            reach,
            halvings: TUNING.fewest_halvings + finer,
        }
    }

    /// The same plan for a part of the graph with this share of its vertices.
    pub(in crate::layout) fn for_part(mut self, share: f32) -> Self {
        self.weights.stress /= share * share;
        self
    }

    /// The same plan with a pull towards a start that has `ratio` times the crossings of a drawing
    /// of low stress. A start that is far worse than such a drawing has no shape worth keeping.
    pub(in crate::layout) fn near_start(mut self, goal: Goal, ratio: f32) -> Self {
        let pull =
            if goal == Goal::Readable { TUNING.start_pull } else { TUNING.fewest_start_pull };
        self.weights.anchor = pull * self.warmth / (ratio / 2.0).max(1.0).powi(3);
        self
    }

    /// The weights while the topology is in flux, and clearance and angles can wait.
    pub(in crate::layout) fn rough(&self) -> Weights {
        Weights { angle: 0.0, clearance: Repulsion::default(), ..self.weights }
    }

    pub(in crate::layout) fn for_hot_starts(&self, share: f64) -> [Phase; 2] {
        [self.melt(0.8 * share), self.repair(0.2 * share)]
    }

    pub(in crate::layout) fn for_wholes(&self) -> [Phase; 2] {
        [self.spread(0.1), self.settle(0.17)]
    }

    pub(in crate::layout) fn for_finalists(&self) -> [Phase; 2] {
        [self.refine(0.15), self.polish(0.08)]
    }

    /// From hot, gently, and hardly at all.
    pub(in crate::layout) fn for_given_starts(&self) -> [Vec<Phase>; 3] {
        [
            vec![self.melt(0.3), self.settle(0.15), self.refine(0.1), self.polish(0.05)],
            vec![self.repair(0.1), self.settle(0.1), self.refine(0.1), self.polish(0.05)],
            vec![self.polish(0.05)],
        ]
    }

    /// Hot enough to forget the topology of the start.
    fn melt(&self, share: f64) -> Phase {
        let temperature = [TUNING.melting_temperature * self.warmth, TUNING.repair_temperature];
        self.phase(Weights { guard: 0.0, ..self.rough() }, temperature, 1, share)
    }

    /// Removes the crossings that straightening added. They may pass over protected edges to get out.
    pub(in crate::layout) fn repair(&self, share: f64) -> Phase {
        let temperature = [TUNING.repair_temperature, TUNING.repaired_temperature];
        self.phase(Weights { guard: self.warmth, ..self.rough() }, temperature, 1, share)
    }

    /// Makes room in a crowded drawing, which must not be bought with crossings.
    fn spread(&self, share: f64) -> Phase {
        let weights =
            Weights { crossing: TUNING.spreading_crossing_price, ..self.settle(share).weights };
        self.phase(
            weights,
            [TUNING.spreading_heat * self.weights.clearance.price / self.warmth; 2],
            2,
            share,
        )
    }

    /// Makes room, and still changes the topology here and there.
    fn settle(&self, share: f64) -> Phase {
        let weights = Weights { clearance: self.weights.clearance.times(0.5), ..self.rough() };
        self.phase(weights, [TUNING.settling_temperature, TUNING.settled_temperature], 0, share)
    }

    /// As `settle`, under the final weights.
    fn refine(&self, share: f64) -> Phase {
        self.phase(
            self.weights,
            [TUNING.refining_temperature, TUNING.settled_temperature],
            0,
            share,
        )
    }

    /// Takes out the jitter, and widens the narrowest gaps. Crossings and clearance count double.
    fn polish(&self, share: f64) -> Phase {
        let Weights { clearance, angle, .. } = self.weights;
        let weights = Weights {
            crossing: 2.0,
            angle: 0.5 * angle,
            clearance: clearance.times(2.0),
            ..self.weights
        };
        let moves = Moves {
            reach: TUNING.fine_reach,
            halvings: self.halvings + 2,
            jumps: TUNING.rare_jumps,
        };
        let temperature =
            [TUNING.polishing_heat, TUNING.polished_heat].map(|heat| heat * clearance.price);
        Phase { weights, temperature, moves, stride: 1, share }
    }

    fn phase(&self, weights: Weights, temperature: [f32; 2], finer: u32, share: f64) -> Phase {
        let temperature = temperature.map(|degrees| degrees * self.warmth);
        let moves =
            Moves { reach: self.reach, halvings: self.halvings + finer, jumps: TUNING.usual_jumps };
        Phase { weights, temperature, moves, stride: 1, share }
    }
}
