//! The weights, temperatures and shares of work of the search, tuned on the benchmark's graphs.

use super::anneal::{Phase, Weights};
use super::{Goal, tune};
use crate::Point;
use crate::geometry::Bounds;
use crate::graph::Graph;

/// The work of a round at effort 1, in steps of about 3 ns, for a graph whose drawing of low stress
/// has `crossings`. It grows fast with the edges at first, as the number of topologies does.
pub(super) fn work(graph: &Graph, crossings: usize) -> f64 {
    let edges = graph.edge_count() as f64;
    let size = (edges * edges).min(200.0 * (200.0 * edges).sqrt());
    let tangle = (crossings as f64 / 40.0).sqrt().clamp(0.5, 1.5);
    size * tangle * tune("work", 3000.0) as f64
}

/// How one graph is annealed.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// What a finished drawing is judged by.
    pub(super) weights: Weights,
    /// The crossings that a move typically gains or loses, which the temperatures follow.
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
        // The more crossings there are, the less a reader minds one more.
        let worth_of_stress =
            tune("la", 35.0) * crossings.sqrt() + tune("lb", 1.5) * crossings + tune("lc", 0.0);
        let readable = Weights {
            crossing: 1.0,
            guard: 50.0 * (1.0 + density),
            slant: tune("slant", 0.3),
            stress: 2.0 * worth_of_stress / (vertices * vertices),
            edges: tune("e", 0.03) * (1.0 + tune("ed", 1.0) * density),
            crowding: tune("k", 1.0),
            clearance: (tune("c", 0.3) * spacing / (1.0 + tune("cd", 0.1) * density).sqrt())
                .clamp(0.01, 0.5),
            // In a sparse graph, keeping vertices clear of edges keeps them apart too.
            overlap: if density > 0.5 { tune("ov", 1.0) * density } else { 0.0 },
            gap: (tune("gap", 0.6) * spacing).clamp(0.01, 0.6),
            home: 0.0,
        };
        let warmth = (1.0 + tune("wd", 0.5) * density).sqrt();
        match goal {
            Goal::Readable => {
                Self { weights: readable, warmth, halvings: 2 + u32::from(density > 1.0) }
            }
            Goal::Crossings => {
                let weights = Weights {
                    slant: 0.0,
                    stress: tune("xs", 0.05) * readable.stress / (1.0 + density),
                    edges: tune("xe", 0.002),
                    crowding: tune("xk", 0.1),
                    overlap: 0.0,
                    clearance: tune("xc", 0.5) * readable.clearance / (1.0 + density).sqrt(),
                    ..readable
                };
                Self { weights, warmth, halvings: tune("xh", 5.0) as u32 }
            }
        }
    }

    /// The same plan for a part of the graph with this share of its vertices.
    pub(super) fn for_part(mut self, share: f32) -> Self {
        self.weights.stress /= share * share;
        self
    }

    /// The same plan with a pull towards a start that has `tangle` times the crossings of a drawing
    /// of low stress. A start that is far worse than such a drawing has no shape worth keeping.
    pub(super) fn near_start(mut self, goal: Goal, tangle: f32) -> Self {
        let pull = if goal == Goal::Readable { tune("home", 0.1) } else { 0.002 };
        self.weights.home = pull * self.warmth / (tangle / 2.0).max(1.0).powi(3);
        self
    }

    /// The weights while the topology is in flux, and room and angles can wait.
    pub(super) fn rough(&self) -> Weights {
        Weights { slant: 0.0, crowding: 0.0, ..self.weights }
    }

    /// Hot enough to forget the topology of the start.
    pub(super) fn melt(&self, share: f64) -> Phase {
        let weights = Weights { guard: 0.0, ..self.rough() };
        let temperature =
            [tune("tg", 0.6) * self.warmth * self.warmth, tune("tge", 0.15) * self.warmth];
        Phase { weights, temperature, ..self.repair(share) }
    }

    /// Removes the crossings that straightening added.
    pub(super) fn repair(&self, share: f64) -> Phase {
        let temperature =
            [tune("t1", 0.15), tune("t1e", 0.05)].map(|degrees| degrees * self.warmth);
        let halvings = self.halvings + 1;
        // A crossing must be able to pass over a guarded edge on its way out.
        let weights = Weights { guard: tune("g1", 1.0) * self.warmth, ..self.rough() };
        Phase { weights, temperature, reach: 1.2, halvings, jumps: 0.1, share }
    }

    /// Makes room in a crowded drawing, which must not be bought with crossings.
    pub(super) fn unfold(&self, share: f64) -> Phase {
        let settle = self.settle(share);
        let weights = Weights { crossing: tune("xu", 5.0), ..settle.weights };
        let temperature =
            [tune("tu", 0.1), tune("tue", 0.1)].map(|degrees| degrees * self.weights.crowding);
        Phase { weights, temperature, halvings: self.halvings + 2, ..settle }
    }

    /// Makes room, and still changes the topology here and there.
    pub(super) fn settle(&self, share: f64) -> Phase {
        let weights = Weights {
            slant: 0.0,
            crowding: tune("k2", 0.5) * self.weights.crowding,
            ..self.weights
        };
        let temperature =
            [tune("t2", 0.12), tune("t2e", 0.02)].map(|degrees| degrees * self.warmth);
        Phase { weights, temperature, halvings: self.halvings, ..self.repair(share) }
    }

    /// As `settle`, under the final weights.
    pub(super) fn refine(&self, share: f64) -> Phase {
        let temperature = [tune("t3", 0.1), tune("t3e", 0.02)].map(|degrees| degrees * self.warmth);
        Phase { weights: self.weights, temperature, ..self.settle(share) }
    }

    /// Takes out the jitter. A crossing is dear now, so none is added for the sake of room.
    pub(super) fn polish(&self, share: f64) -> Phase {
        let crowding = self.weights.crowding;
        let weights = Weights {
            crossing: tune("x4", 2.0),
            crowding: tune("k4", 2.0) * crowding,
            ..self.weights
        };
        let temperature = [0.02 * crowding, 0.0002 * crowding];
        Phase { weights, temperature, reach: 0.5, halvings: self.halvings + 2, jumps: 0.03, share }
    }
}
