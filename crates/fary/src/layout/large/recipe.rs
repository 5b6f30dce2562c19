//! What the annealer weighs against crossings, and how it cools. The unit of energy is one crossing.

use super::anneal::{Model, Rules};
use super::count::Count;
use super::levels::Level;
use super::tune;
use crate::Point;
use crate::geometry::Vector;
use crate::graph::Graph;
use crate::layout::Goal;

/// The share of the last level's run after which it only settles.
const SETTLING: f32 = 0.92;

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
}

impl<'a> Plan<'a> {
    pub(super) fn new(graph: &Graph, mut homes: Vec<Point>, fixed: &'a [bool], goal: Goal) -> Self {
        let count = homes.len() as f32;
        let area_of = |spread: f32| std::f32::consts::TAU * spread;
        let mut spread = spread_of(&homes).max(0.1);
        if !fixed.contains(&true) {
            // Low stress crowds a sparse graph. Far homes and short edges pull it apart evenly.
            let crowding =
                tune("grow", 4.0) * count * count / graph.edge_count() as f32 / area_of(spread);
            let factor = f64::from(crowding.sqrt().sqrt().max(1.0));
            homes.iter_mut().for_each(|home| *home = Point::new(home.x * factor, home.y * factor));
            spread *= (factor * factor) as f32;
        }
        let spacing = (area_of(spread) / count).sqrt().min(1.0);
        let clearance = spacing.min(area_of(spread) / graph.edge_count() as f32);
        let looks = if goal == Goal::Readable { 1.0 } else { tune("looks", 0.15) };
        Self { homes, fixed, spread, spacing, clearance, looks }
    }

    pub(super) fn homes_of(&self, level: &Level) -> Vec<Point> {
        level.originals.iter().map(|&vertex| self.homes[vertex]).collect()
    }

    /// The recipe for a level that is drawn at `points`. A `hot` one may change its shape.
    pub(super) fn recipe<'b>(&self, level: &'b Level, points: &[Point], hot: bool) -> Recipe<'b> {
        let model = Model {
            graph: &level.graph,
            weights: level.weights.clone(),
            lengths: level.lengths.clone(),
            halves: level
                .masses
                .iter()
                .map(|mass| [tune("half", 0.2) * self.clearance * mass.sqrt(); 2])
                .collect(),
            homes: if tune("follow", 1.0) > 0.0 { points.to_vec() } else { self.homes_of(level) },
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
                tune("hot", 1.2) * crossing + tune("hotd", 0.15) * per_vertex
            } else {
                tune("warm", 0.28) * crossing + tune("warmd", 0.06) * per_vertex
            },
            stretch: self.looks
                * (tune("stretch", 0.15) * if tune("wstretch", 1.0) > 0.0 { 1.0 } else { weight }
                    + tune("stretchd", 0.2) * per_edge),
            home: self.looks
                * (tune("home", 0.4) * crossing + tune("homed", 0.4) * per_vertex)
                * width
                / self.spread,
            graze: self.looks.sqrt() * tune("graze", 1.0),
            overlap: self.looks
                * (tune("overlap", 1.0) * crossing + tune("overlapd", 0.5) * per_vertex),
            gap: tune("gap", 0.4) * self.spacing * width,
            growth: 1.0,
            halvings: [0, tune("h1", 3.0) as u32],
            sample: (tune("seen", 60.0) / per_edge).min(1.0),
            keeps_topology: false,
        };
        let cold = tune("cold", 0.08) * crossing + tune("coldd", 0.005) * per_vertex;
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
                graze: tune("lastgraze", 1.0) * first.graze,
                halvings: [1, 6],
                ..first
            };
        }
        let root = first.temperature.sqrt() * (1.0 - done) + self.cold.sqrt() * done;
        // Vertices pass edges easily at first, and keep their distance in the end.
        Rules { temperature: root * root, graze: first.graze * (0.1 + 0.9 * done * done), ..first }
    }
}

fn spread_of(points: &[Point]) -> f32 {
    let share = 1.0 / points.len() as f64;
    let centre = points
        .iter()
        .fold(Point::default(), |sum, point| sum.moved(Vector::new(point.x, point.y) * share));
    points.iter().map(|&point| centre.to(point).dot(centre.to(point)) * share).sum::<f64>() as f32
}
