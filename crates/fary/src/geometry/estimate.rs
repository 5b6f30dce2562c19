//! Counts crossings in doubles and in bounded time, to steer a search.

use fastrand::Rng;

use super::{Bounds, Index, Point};
use crate::graph::{Edge, Graph};

/// The pairs of edges that are tested: at least, and for each edge.
const LEAST_PAIRS: usize = 1_000_000;
const PAIRS_PER_EDGE: usize = 16;

/// The crossings of a drawing in general position. Drawings of one graph are sampled at the same
/// edges, so their figures compare well.
#[derive(Clone, Copy)]
pub(crate) struct Estimate {
    pub(crate) crossings: f64,
    /// The sum over the crossings of the product of their edges' prices.
    pub(crate) price: f64,
    /// Whether every edge was looked at, and not just a sample.
    is_complete: bool,
}

impl Estimate {
    /// O(m log m).
    pub(crate) fn of(graph: &Graph, points: &[Point]) -> Self {
        Self::priced(graph, points, |_| 1.0)
    }

    pub(crate) fn priced(graph: &Graph, points: &[Point], price: impl Fn(Edge) -> f32) -> Self {
        let segments: Vec<_> = graph.edges().map(|(a, b)| [points[a], points[b]]).collect();
        let index = Index::of(segments.iter().map(|&ends| Bounds::of(ends)));
        let mut edges: Vec<_> = graph.edge_ids().collect();
        Rng::with_seed(0).shuffle(&mut edges);
        let (mut count, mut sum, mut seen, mut pairs) = (0.0, 0.0, 0, 0);
        while seen < edges.len() && pairs < LEAST_PAIRS + PAIRS_PER_EDGE * edges.len() {
            let (edge, near) = (edges[seen], index.meeting(Bounds::of(segments[edges[seen]])));
            for &other in
                near.iter().filter(|&&other| seem_to_cross(segments[edge], segments[other]))
            {
                count += 1.0;
                sum += f64::from(price(edge)) * f64::from(price(Edge::new(other)));
            }
            (seen, pairs) = (seen + 1, pairs + near.len());
        }
        let factor = 0.5 * edges.len() as f64 / seen.max(1) as f64;
        Self { crossings: count * factor, price: sum * factor, is_complete: seen == edges.len() }
    }

    pub(crate) fn count(self) -> usize {
        self.crossings.round() as usize
    }

    /// The number, unless it comes from a sample.
    pub(crate) fn exact(self) -> Option<usize> {
        self.is_complete.then_some(self.count())
    }
}

/// In doubles. False for edges with a common end, as one of the products is then exactly 0.
pub(crate) fn seem_to_cross(one: [Point; 2], two: [Point; 2]) -> bool {
    let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
        a.to(b).cross(a.to(c)) * a.to(b).cross(a.to(d)) < 0.0
    };
    parts(one, two) & parts(two, one)
}
