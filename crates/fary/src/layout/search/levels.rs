//! Ever smaller graphs that stand for a large one. Moving one of their vertices moves a whole
//! tree, chain or cluster, which moves of single vertices would not manage.

use fastrand::Rng;

use crate::Point;
use crate::geometry::{Bounds, Index, Vector};
use crate::graph::{Dart, Vertex};
use crate::layout::problem::Problem;
use crate::layout::tuning;
use crate::sort::SortOn;

/// A problem whose vertices and edges each stand for some of the original's.
pub(super) struct Level {
    pub(super) problem: Problem,
    /// The original vertex whose place each vertex has.
    pub(super) originals: Vec<Vertex>,
    /// What each vertex of the next finer level has become.
    merged_into: Vec<Vertex>,
}

impl Level {
    /// The problem itself, renumbered so that what is near in `points` is near in memory.
    pub(super) fn finest(problem: &Problem, points: &[Point]) -> Self {
        let index = Index::of(points.iter().map(|&point| Bounds::of([point])));
        let originals: Vec<_> = index.order().iter().copied().map(Vertex::new).collect();
        let merged_into = names(&originals, points.len());
        Self {
            problem: problem.contracted(&originals, &merged_into, |_| 0.0),
            originals,
            merged_into,
        }
    }

    /// The next smaller level, unless too few vertices can go.
    pub(super) fn coarser(&self, rng: &mut Rng) -> Option<Self> {
        let Problem { graph, edges, .. } = &self.problem;
        let mut exits = self.choose_exits(tuning::LOW_DEGREE, rng);
        if exits.len() > 2 * tuning::SMALLEST_LEVEL
            && exits.iter().flatten().count() * 4 < exits.len()
        {
            exits = self.choose_exits(tuning::HIGH_DEGREE, rng);
        }
        let kept: Vec<_> = graph.vertices().filter(|&vertex| exits[vertex].is_none()).collect();
        if kept.len() < tuning::SMALLEST_LEVEL
            || kept.len() as f32 > tuning::MOST_KEPT * exits.len() as f32
        {
            return None;
        }
        let names = names(&kept, exits.len());
        let host = |vertex: Vertex| names[exits[vertex].map_or(vertex, |exit| graph.head(exit))];
        let merged_into: Vec<_> = graph.vertices().map(host).collect();
        let detour = |end: Vertex| {
            exits[end].map_or(0.0, |exit| tuning::STRAIGHTNESS * edges[exit.edge()].length)
        };
        Some(Self {
            problem: self.problem.contracted(&kept, &merged_into, detour),
            originals: kept.iter().map(|&vertex| self.originals[vertex]).collect(),
            merged_into,
        })
    }

    /// For each vertex that goes, the dart to the neighbour that absorbs it. No two of them are
    /// adjacent. Low degrees go first, as their edges lose the least by it.
    fn choose_exits(&self, most_degree: usize, rng: &mut Rng) -> Vec<Option<Dart>> {
        let Problem { graph, vertices, edges, .. } = &self.problem;
        let may_go = |&v: &Vertex| !vertices[v].is_fixed && graph.degree(v) <= most_degree;
        let mut order: Vec<_> = graph.vertices().filter(may_go).collect();
        rng.shuffle(&mut order);
        order.sort_on(|&v| {
            (graph.degree(v).min(tuning::LOW_DEGREE + 1) as u32, vertices[v].mass as u32)
        });
        let cost = |dart: &Dart| {
            let data = edges[dart.edge()];
            data.length * vertices[graph.head(*dart)].mass.sqrt() / data.multiplicity
        };
        let mut exits: Vec<Option<Dart>> = vec![None; graph.vertex_count()];
        for vertex in order {
            if graph.neighbours(vertex).all(|other| exits[other].is_none()) {
                let darts = graph.darts_from(vertex).iter().copied();
                exits[vertex] = darts.min_by(|a, b| cost(a).total_cmp(&cost(b)));
            }
        }
        exits
    }

    /// The places of this level's vertices in a drawing of the original.
    pub(super) fn pick(&self, points: &[Point]) -> Vec<Point> {
        self.originals.iter().map(|&vertex| points[vertex]).collect()
    }

    /// The reverse of [`pick`](Self::pick).
    pub(super) fn put(&self, own: &[Point], points: &mut [Point]) {
        self.originals.iter().zip(own).for_each(|(&vertex, &point)| points[vertex] = point);
    }

    /// A drawing of `finer` that follows a drawing of this level, and so crosses much as it does.
    pub(super) fn refine(&self, finer: &Self, points: &[Point], rng: &mut Rng) -> Vec<Point> {
        let graph = &finer.problem.graph;
        let place = |vertex: Vertex| {
            let host = self.merged_into[vertex];
            if self.originals[host] == finer.originals[vertex] {
                return points[host];
            }
            let others = graph.neighbours(vertex).map(|other| points[self.merged_into[other]]);
            let share = if others.len() == 2 { 0.5 } else { 0.25 / others.len() as f64 };
            let jitter = Vector::random(rng) * 0.02;
            points[host].moved(others.fold(jitter, |sum, to| sum + points[host].to(to) * share))
        };
        graph.vertices().map(place).collect()
    }
}

/// For each of `count` vertices, its place in `kept`.
fn names(kept: &[Vertex], count: usize) -> Vec<Vertex> {
    let mut names = vec![Vertex(0); count];
    kept.iter().zip(0..).for_each(|(&vertex, place)| names[vertex] = Vertex(place));
    names
}
