//! The weights, temperatures and work of the search. They were tuned on the benchmark's graphs.

use super::Goal;
use super::anneal::{Phase, Weights};
use crate::Point;
use crate::geometry::Bounds;
use crate::graph::Graph;

/// The work of a round at effort 1, in steps of about 3 ns, for a graph whose drawing of low stress
/// has `crossings`. It grows fast with the edges at first, as the number of topologies does.
pub(super) fn work(graph: &Graph, crossings: usize) -> f64 {
    let edges = graph.edge_count() as f64;
    let size = (edges * edges).min(200.0 * (200.0 * edges).sqrt());
    let tangle = (crossings as f64 / 40.0).sqrt().clamp(0.5, 1.5);
    3000.0 * size * tangle
}

/// How one graph is annealed.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// What a finished drawing is judged by.
    pub(super) weights: Weights,
    /// A factor on the temperatures. In a dense graph a move gains or loses many crossings.
    warmth: f32,
    /// How many times a step may be halved. Tight drawings need fine steps.
    halvings: u32,
}

impl Plan {
    /// The plan for a graph that has the low-stress drawing `plain`, and will end with about
    /// `crossings`.
    pub(super) fn new(goal: Goal, plain: &[Point], crossings: usize) -> Self {
        let (vertices, crossings) = (plain.len() as f32, crossings.max(1) as f32);
        let density = crossings / vertices;
        let spacing = Bounds::of(plain.iter().copied()).diagonal() as f32 / vertices.sqrt();
        // The price of the mean stress. A reader minds one crossing more the less, the more there
        // are already, and takes in a small graph whatever its stress.
        let stress = (38.0 * crossings.sqrt()).min(3.0 * vertices) + 1.5 * crossings;
        let readable = Weights {
            crossing: 1.0,
            guard: 50.0 * (1.0 + density),
            slant: 0.3,
            home: 0.0,
            stress: 2.0 * stress / (vertices * vertices),
            edges: 0.03 * (1.0 + density),
            crowding: 1.0,
            clearance: (0.3 * spacing / (1.0 + 0.1 * density).sqrt()).clamp(0.01, 0.5),
            // In a sparse graph, keeping vertices clear of edges keeps them apart too.
            overlap: if density > 0.5 { density } else { 0.0 },
            gap: (0.6 * spacing).clamp(0.01, 0.6),
        };
        let fewest = Weights {
            slant: 0.0,
            stress: 0.05 * readable.stress / (1.0 + density),
            edges: 0.002,
            crowding: 0.1,
            clearance: 0.5 * readable.clearance / (1.0 + density).sqrt(),
            overlap: 0.0,
            ..readable
        };
        let (weights, halvings) = match goal {
            Goal::Readable => (readable, 2 + u32::from(density > 1.0)),
            Goal::Crossings => (fewest, 5),
        };
        Self { weights, warmth: (1.0 + 0.5 * density).sqrt(), halvings }
    }

    /// The same plan for a part of the graph with this share of its vertices.
    pub(super) fn for_part(mut self, share: f32) -> Self {
        self.weights.stress /= share * share;
        self
    }

    /// The same plan with a pull towards a start that has `tangle` times the crossings of a drawing
    /// of low stress. A start that is far worse than such a drawing has no shape worth keeping.
    pub(super) fn near_start(mut self, goal: Goal, tangle: f32) -> Self {
        let pull = if goal == Goal::Readable { 0.06 } else { 0.002 };
        let excess = (tangle / 2.0).max(1.0);
        self.weights.home = pull * self.warmth / (excess * excess * excess);
        self
    }

    /// The weights while the topology is in flux, and room and angles can wait.
    pub(super) fn rough(&self) -> Weights {
        Weights { slant: 0.0, crowding: 0.0, ..self.weights }
    }

    /// Hot enough to forget the topology of the start.
    pub(super) fn melt(&self, share: f64) -> Phase {
        let weights = Weights { guard: 0.0, ..self.rough() };
        self.phase(weights, [0.6 * self.warmth, 0.15], 1, share)
    }

    /// Removes the crossings that straightening added. They may pass over guarded edges to get out.
    pub(super) fn repair(&self, share: f64) -> Phase {
        self.phase(Weights { guard: self.warmth, ..self.rough() }, [0.15, 0.05], 1, share)
    }

    /// Makes room in a crowded drawing, which must not be bought with crossings.
    pub(super) fn unfold(&self, share: f64) -> Phase {
        let weights = Weights { crossing: 5.0, ..self.settle(share).weights };
        self.phase(weights, [0.1 * self.weights.crowding / self.warmth; 2], 2, share)
    }

    /// Makes room, and still changes the topology here and there.
    pub(super) fn settle(&self, share: f64) -> Phase {
        let weights = Weights { slant: 0.0, crowding: 0.5 * self.weights.crowding, ..self.weights };
        self.phase(weights, [0.12, 0.02], 0, share)
    }

    /// As `settle`, under the final weights.
    pub(super) fn refine(&self, share: f64) -> Phase {
        self.phase(self.weights, [0.1, 0.02], 0, share)
    }

    /// Takes out the jitter, and widens the narrowest gaps.
    pub(super) fn polish(&self, share: f64) -> Phase {
        let crowding = self.weights.crowding;
        let weights = Weights { crossing: 2.0, crowding: 2.0 * crowding, ..self.weights };
        let temperature = [0.02 * crowding, 0.0002 * crowding];
        Phase { weights, temperature, reach: 0.5, halvings: self.halvings + 2, jumps: 0.03, share }
    }

    fn phase(&self, weights: Weights, temperature: [f32; 2], finer: u32, share: f64) -> Phase {
        let temperature = temperature.map(|degrees| degrees * self.warmth);
        Phase {
            weights,
            temperature,
            reach: 1.2,
            halvings: self.halvings + finer,
            jumps: 0.1,
            share,
        }
    }
}
