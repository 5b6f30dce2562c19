//! Counts crossings in bounded time, to steer the search.

use fastrand::Rng;

use super::index::Index;
use crate::Point;
use crate::geometry::Bounds;
use crate::graph::{Edge, Graph};

/// The crossings of a drawing in general position, each weighted by its two edges.
#[derive(Clone, Copy)]
pub(in crate::layout) struct Count {
    pub(in crate::layout) crossings: f64,
    /// Whether every edge was looked at, and not just a sample.
    is_complete: bool,
}

impl Count {
    /// Complete for any drawing with few crossings, at several times the cost of [`of`](Self::of).
    pub(in crate::layout) fn thorough(graph: &Graph, points: &[Point]) -> Self {
        Self::within(32, graph, &vec![1.0; graph.edge_count()], points)
    }

    /// The number, unless it is an estimate.
    pub(super) fn exact(self) -> Option<usize> {
        self.is_complete.then_some(self.crossings.round() as usize)
    }

    /// O(m log m). Drawings of one graph are sampled at the same edges, so their counts compare well.
    pub(super) fn of(graph: &Graph, weights: &[f32], points: &[Point]) -> Self {
        Self::within(0, graph, weights, points)
    }

    fn within(pairs_per_edge: usize, graph: &Graph, weights: &[f32], points: &[Point]) -> Self {
        let ends = |edge| graph.ends(edge).map(|end| points[end]);
        let index = Index::of(graph.edge_ids().map(|edge| Bounds::of(ends(edge))));
        let mut edges: Vec<_> = graph.edge_ids().collect();
        Rng::with_seed(0).shuffle(&mut edges);
        let most_pairs = 1_000_000 + pairs_per_edge * edges.len();
        let (mut sum, mut seen, mut pairs) = (0.0, 0, 0);
        while seen < edges.len() && pairs < most_pairs {
            let (edge, near) = (edges[seen], index.meeting(Bounds::of(ends(edges[seen]))));
            let crossed = near.iter().filter(|&&other| cross(ends(edge), ends(Edge::new(other))));
            sum += crossed.map(|&other| f64::from(weights[other] * weights[edge])).sum::<f64>();
            pairs += near.len();
            seen += 1;
        }
        Self {
            crossings: sum / 2.0 * edges.len() as f64 / seen.max(1) as f64,
            is_complete: seen == edges.len(),
        }
    }
}

/// False for edges with a common end, as one of the products is then exactly 0.
pub(in crate::layout) fn cross(one: [Point; 2], two: [Point; 2]) -> bool {
    let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
        a.to(b).cross(a.to(c)) * a.to(b).cross(a.to(d)) < 0.0
    };
    parts(one, two) & parts(two, one)
}
