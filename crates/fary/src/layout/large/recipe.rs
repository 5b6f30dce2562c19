//! What the annealer weighs against crossings, and how it cools. The unit of energy is one crossing.

use fastrand::Rng;

use super::anneal::{Model, Rules};
use super::count::Count;
use super::levels::Level;
use super::unfold::unfolded;
use crate::geometry::Vector;
use crate::graph::Graph;
use crate::layout::Goal;
use crate::{Control, Point};

/// The share of the last level's run after which it only settles.
const SETTLING: f32 = 0.9;
/// Where edges have more crossings each than this, moves are judged by a sample that leaves this many.
const CROSSINGS_SEEN: f32 = 100.0;

/// What holds for all levels of a graph.
pub(super) struct Plan<'a> {
    homes: Vec<Point>,
    fixed: &'a [bool],
    /// The homes' mean squared distance from their centre.
    spread: f32,
    /// The distance between vertices, were they spread evenly; at most an edge's length.
    spacing: f32,
    /// The same between a vertex and the edges.
    clearance: f32,
    /// The factor on every term but the crossings.
    looks: f32,
    /// Whether only the top levels have homes, and each finer one stays near what it inherits.
    is_unfolded: bool,
}

impl<'a> Plan<'a> {
    pub(super) fn new(graph: &Graph, mut homes: Vec<Point>, fixed: &'a [bool], goal: Goal) -> Self {
        let count = homes.len() as f32;
        let area_of = |spread: f32| std::f32::consts::TAU * spread;
        let mut spread = spread_of(&homes).max(0.1) as f32;
        if !fixed.contains(&true) {
            // Low stress crowds a sparse graph. Far homes and short edges pull it apart evenly.
            let crowding = 4.0 * count * count / graph.edge_count() as f32 / area_of(spread);
            let factor = f64::from(crowding.sqrt().sqrt().max(1.0));
            homes.iter_mut().for_each(|home| *home = Point::new(home.x * factor, home.y * factor));
            spread *= (factor * factor) as f32;
        }
        let spacing = (area_of(spread) / count).sqrt().min(1.0);
        let clearance = spacing.min(area_of(spread) / graph.edge_count() as f32);
        let looks = if goal == Goal::Readable { 1.0 } else { 0.15 };
        Self { homes, fixed, spread, spacing, clearance, looks, is_unfolded: false }
    }

    /// Replaces the homes of a coarse level's vertices if springs and charges cross far less.
    pub(super) fn unfold(&mut self, level: &Level, rng: &mut Rng, control: &Control) {
        let homes = self.homes_of(level);
        let flat = unfolded(level, &homes, rng, control);
        let crossings = |points| Count::of(&level.graph, &level.weights, points).crossings;
        if crossings(&flat) < 0.5 * crossings(&homes) {
            level
                .originals
                .iter()
                .zip(flat)
                .for_each(|(&vertex, point)| self.homes[vertex] = point);
            self.is_unfolded = true;
        }
    }

    pub(super) fn homes_of(&self, level: &Level) -> Vec<Point> {
        level.originals.iter().map(|&vertex| self.homes[vertex]).collect()
    }

    /// The recipe for a level that is drawn at `points`. A `hot` one may change its shape.
    pub(super) fn recipe<'b>(&self, level: &'b Level, points: &[Point], hot: bool) -> Recipe<'b> {
        let model = Model {
            graph: &level.graph,
            weights: level.weights.clone(),
            guarded: &level.guarded,
            lengths: level.lengths.clone(),
            halves: level
                .masses
                .iter()
                .map(|mass| [0.2 * self.clearance * mass.sqrt(); 2])
                .collect(),
            homes: if self.is_unfolded { points.to_vec() } else { self.homes_of(level) },
            fixed: level.originals.iter().map(|&vertex| self.fixed[vertex]).collect(),
        };
        // The more crossings a move changes, the more everything else must weigh.
        let crossings = Count::of(&level.graph, &level.weights, points).crossings as f32;
        let edges = level.weights.len().max(1) as f32;
        let (per_vertex, per_edge) = (crossings / points.len() as f32, crossings / edges);
        let weight = (level.weights.iter().map(|&weight| f64::from(weight)).sum::<f64>() as f32
            / edges)
            .max(1.0);
        let crossing = weight * weight;
        let width = (self.homes.len() as f32 / points.len() as f32).sqrt();
        let first = Rules {
            temperature: if hot {
                1.6 * crossing + 0.15 * per_vertex
            } else {
                0.28 * crossing + 0.06 * per_vertex
            },
            guard: 4.0 + 0.5 * per_vertex / crossing,
            stretch: self.looks * (0.15 + 0.2 * per_edge),
            home: self.looks * (0.4 * crossing + 0.3 * per_vertex) * width / self.spread,
            graze: self.looks.sqrt() * weight,
            overlap: self.looks * (crossing + 0.5 * per_vertex),
            gap: 0.4 * self.spacing * width,
            halvings: [0, 3],
            sample: (CROSSINGS_SEEN / per_edge).min(1.0),
            keeps_topology: false,
        };
        let cold = 0.08 * crossing + 0.005 * per_vertex;
        Recipe { model, is_original: points.len() == self.homes.len(), first, cold }
    }
}

/// The energy of one level, and its course during a run.
pub(super) struct Recipe<'a> {
    pub(super) model: Model<'a>,
    pub(super) is_original: bool,
    first: Rules,
    /// The last temperature before settling.
    cold: f32,
}

impl Recipe<'_> {
    pub(super) fn rules(&self, done: f32) -> Rules {
        let first = self.first;
        if self.is_original && done > SETTLING {
            return Rules {
                temperature: 0.002,
                graze: 1.5 * first.graze,
                halvings: [1, 6],
                ..first
            };
        }
        let root = first.temperature.sqrt() * (1.0 - done) + self.cold.sqrt() * done;
        // An early guard would pin the trees down, and with them all that must pass them.
        let late = done * done * done;
        let guard = 1.0 + (first.guard - 1.0) * late * late;
        // Vertices pass edges easily at first, and keep their distance in the end.
        Rules {
            temperature: root * root,
            guard,
            graze: first.graze * (0.1 + 0.9 * done * done),
            ..first
        }
    }
}

/// The mean squared distance from the centre.
pub(super) fn spread_of(points: &[Point]) -> f64 {
    let share = 1.0 / points.len() as f64;
    let centre = points
        .iter()
        .fold(Point::default(), |sum, point| sum.moved(Vector::new(point.x, point.y) * share));
    points.iter().map(|&point| centre.to(point).dot(centre.to(point)) * share).sum()
}
