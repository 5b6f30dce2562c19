//! Ever smaller graphs that stand for a large one. Moving one of their vertices moves a whole
//! tree, chain or cluster, which moves of single vertices would not manage.

use fastrand::Rng;

use super::index::Index;
use crate::Point;
use crate::geometry::{Bounds, Vector};
use crate::graph::{Dart, Graph, Vertex};

/// Vertices up to the low degree are merged away; if they are few, those up to the high one.
const LOW_DEGREE: usize = 4;
const HIGH_DEGREE: usize = 12;
/// A level has at least this many vertices, and at most this share of the one below.
const FEWEST_VERTICES: usize = 30;
const MOST_KEPT: f32 = 0.85;
/// The share of its length that a merged edge adds to the edges that it prolongs.
const STRAIGHTNESS: f32 = 0.7;

/// A graph whose vertices and edges each stand for some of the original's.
pub(super) struct Level {
    pub(super) graph: Graph,
    /// How many original edges each edge stands for.
    pub(super) weights: Vec<f32>,
    pub(super) lengths: Vec<f32>,
    pub(super) guarded: Vec<bool>,
    /// How many original vertices each vertex stands for.
    pub(super) masses: Vec<f32>,
    /// The original vertex whose place each vertex has.
    pub(super) originals: Vec<Vertex>,
    /// What each vertex of the next finer level has become.
    merged_into: Vec<Vertex>,
}

impl Level {
    /// The graph itself, renumbered so that what is near in `points` is near in memory.
    pub(super) fn finest(graph: &Graph, guarded: &[bool], points: &[Point]) -> Self {
        let index = Index::of(points.iter().map(|&point| Bounds::of([point])));
        let originals: Vec<_> = index.order().iter().copied().map(Vertex::new).collect();
        let mut renamed = vec![Vertex(0); originals.len()];
        originals.iter().zip(0..).for_each(|(&vertex, place)| renamed[vertex] = Vertex(place));
        let mut edges: Vec<_> = graph
            .edges()
            .enumerate()
            .map(|(edge, (a, b))| ([renamed[a], renamed[b]], guarded.get(edge) == Some(&true)))
            .collect();
        edges.sort_unstable();
        Self {
            graph: Graph::from_edges(originals.len(), edges.iter().map(|edge| edge.0)),
            guarded: edges.iter().map(|edge| edge.1).collect(),
            weights: vec![1.0; graph.edge_count()],
            lengths: vec![1.0; graph.edge_count()],
            masses: vec![1.0; originals.len()],
            originals,
            merged_into: Vec::new(),
        }
    }

    /// The next smaller level, unless too few vertices can go. `fixed` is by original vertex.
    pub(super) fn coarser(&self, fixed: &[bool], rng: &mut Rng) -> Option<Self> {
        let graph = &self.graph;
        let mut exits = self.choose_exits(fixed, LOW_DEGREE, rng);
        if graph.vertex_count() > 2 * FEWEST_VERTICES
            && exits.iter().flatten().count() * 4 < exits.len()
        {
            exits = self.choose_exits(fixed, HIGH_DEGREE, rng);
        }
        let kept: Vec<_> = graph.vertices().filter(|&vertex| exits[vertex].is_none()).collect();
        if kept.len() < FEWEST_VERTICES
            || kept.len() as f32 > MOST_KEPT * graph.vertex_count() as f32
        {
            return None;
        }
        let mut merged_into = vec![Vertex(0); graph.vertex_count()];
        kept.iter().zip(0..).for_each(|(&vertex, place)| merged_into[vertex] = Vertex(place));
        let mut masses = vec![0.0; kept.len()];
        for vertex in graph.vertices() {
            merged_into[vertex] =
                merged_into[exits[vertex].map_or(vertex, |exit| graph.head(exit))];
            masses[merged_into[vertex]] += self.masses[vertex];
        }

        let detour = |end: Vertex| exits[end].map_or(0.0, |exit| self.lengths[exit.edge()]);
        let mut edges = Vec::new();
        for edge in graph.edge_ids() {
            let [a, b] = graph.ends(edge);
            let ends = [merged_into[a].min(merged_into[b]), merged_into[a].max(merged_into[b])];
            if ends[0] != ends[1] {
                edges.push((
                    ends,
                    self.weights[edge],
                    self.lengths[edge] + STRAIGHTNESS * (detour(a) + detour(b)),
                    self.guarded[edge],
                ));
            }
        }
        edges.sort_by_key(|&(ends, ..)| ends);
        let bundles = || edges.chunk_by(|one, two| one.0 == two.0);
        Some(Self {
            graph: Graph::from_edges(kept.len(), bundles().map(|bundle| bundle[0].0)),
            weights: bundles().map(|bundle| bundle.iter().map(|edge| edge.1).sum()).collect(),
            lengths: bundles()
                .map(|bundle| bundle.iter().map(|edge| edge.2).fold(f32::MAX, f32::min))
                .collect(),
            guarded: bundles().map(|bundle| bundle[0].3).collect(),
            masses,
            originals: kept.iter().map(|&vertex| self.originals[vertex]).collect(),
            merged_into,
        })
    }

    /// For each vertex that goes, the dart to the neighbour that absorbs it. No two of them are
    /// adjacent. Low degrees go first, as their edges lose the least by it.
    fn choose_exits(&self, fixed: &[bool], most_degree: usize, rng: &mut Rng) -> Vec<Option<Dart>> {
        let graph = &self.graph;
        let may_go = |&v: &Vertex| !fixed[self.originals[v]] && graph.degree(v) <= most_degree;
        let mut order: Vec<_> = graph.vertices().filter(may_go).collect();
        rng.shuffle(&mut order);
        order.sort_by_key(|&vertex| {
            (graph.degree(vertex).min(LOW_DEGREE + 1), self.masses[vertex] as u32)
        });
        let mut exits: Vec<Option<Dart>> = vec![None; graph.vertex_count()];
        for vertex in order {
            if graph.neighbours(vertex).all(|other| exits[other].is_none()) {
                let cost = |dart: &Dart| {
                    self.lengths[dart.edge()] * self.masses[graph.head(*dart)].sqrt()
                        / self.weights[dart.edge()]
                };
                exits[vertex] = graph
                    .darts_from(vertex)
                    .iter()
                    .copied()
                    .min_by(|a, b| cost(a).total_cmp(&cost(b)));
            }
        }
        exits
    }

    /// A drawing of `finer` that follows a drawing of this level, and so crosses much as it does.
    pub(super) fn refine(&self, finer: &Self, points: &[Point], rng: &mut Rng) -> Vec<Point> {
        let place = |vertex: Vertex| {
            let host = self.merged_into[vertex];
            if self.originals[host] == finer.originals[vertex] {
                return points[host];
            }
            let others = finer
                .graph
                .neighbours(vertex)
                .map(|other| points[host].to(points[self.merged_into[other]]));
            let degree = finer.graph.degree(vertex) as f64;
            let share = if degree == 2.0 { 0.5 } else { 0.25 / degree };
            let jitter = Vector::new(rng.f64() - 0.5, rng.f64() - 0.5) * 0.02;
            points[host].moved(others.fold(jitter, |sum, to| sum + to * share))
        };
        finer.graph.vertices().map(place).collect()
    }
}
