//! What the annealer knows about a graph before it has a drawing.

use super::LANES;
use crate::geometry::Point;
use crate::graph::{Graph, Vertex};

/// A graph with its distances, in the form that the kernel reads. Takes O(n·m) time and memory.
pub(in crate::layout) struct Model {
    pub(in crate::layout) graph: Graph,
    /// The vertices that the annealer may move.
    pub(super) movable: Vec<Vertex>,
    /// For each vertex a row of 1 / hops, with 0 for itself, its neighbours and other components.
    closeness: Vec<[f32; LANES]>,
    /// The sum of squares of each row of `closeness`.
    pub(super) stiffness: Vec<f32>,
    /// For each vertex a row of bits, set for its edges.
    incident: Vec<u64>,
}

impl Model {
    pub(in crate::layout) fn new(graph: Graph) -> Self {
        let words = graph.edge_count().div_ceil(64);
        let mut incident = vec![0; graph.vertex_count() * words];
        for dart in graph.darts() {
            let edge = dart.edge().index();
            incident[graph.tail(dart).index() * words + edge / 64] |= 1 << (edge % 64);
        }
        let rows = graph.vertices().map(|vertex| closeness_row(&graph, vertex));
        let (mut closeness, mut stiffness) = (Vec::new(), Vec::new());
        for row in rows {
            stiffness.push(row.as_flattened().iter().map(|near| near * near).sum());
            closeness.extend(row);
        }
        Self { movable: graph.vertices().collect(), graph, closeness, stiffness, incident }
    }

    /// The same model, in which the marked vertices stay where they are.
    pub(in crate::layout) fn holding(mut self, fixed: &[bool]) -> Self {
        self.movable.retain(|&vertex| !fixed[vertex]);
        self
    }

    #[inline(always)]
    pub(super) fn closeness(&self, vertex: Vertex) -> &[[f32; LANES]] {
        let chunks = self.graph.vertex_count().div_ceil(LANES);
        &self.closeness[vertex.index() * chunks..][..chunks]
    }

    #[inline(always)]
    pub(super) fn incident(&self, vertex: Vertex) -> &[u64] {
        let words = self.graph.edge_count().div_ceil(64);
        &self.incident[vertex.index() * words..][..words]
    }

    /// The mean of (scale · distance / hops − 1)² over connected pairs at the best scale, and that
    /// scale.
    pub(in crate::layout) fn stress(&self, points: &[Point]) -> (f64, f64) {
        let graph = &self.graph;
        let edges = graph.edge_ids().map(|edge| (graph.ends(edge), 1.0));
        let others = graph.vertices().flat_map(|a| {
            let row = &self.closeness(a).as_flattened()[..a.index()];
            graph.vertices().zip(row).map(move |(b, &near)| ([a, b], f64::from(near)))
        });
        let (mut count, mut sum, mut squares) = (0.0, 0.0, 0.0);
        edges.chain(others).filter(|&(_, near)| near > 0.0).for_each(|([a, b], near)| {
            let ratio = points[a].distance(points[b]) * near;
            (count, sum, squares) = (count + 1.0, sum + ratio, squares + ratio * ratio);
        });
        if squares > 0.0 {
            (1.0 - sum * sum / (count * squares), sum / squares)
        } else {
            (0.0, 1.0)
        }
    }
}

fn closeness_row(graph: &Graph, source: Vertex) -> Vec<[f32; LANES]> {
    let mut row = vec![[0.0; LANES]; graph.vertex_count().div_ceil(LANES)];
    let mut seen = vec![false; graph.vertex_count()];
    seen[source] = true;
    let mut queue = vec![(source, 0.0_f32)];
    let mut next = 0;
    while let Some(&(vertex, hops)) = queue.get(next) {
        if hops > 1.0 {
            row.as_flattened_mut()[vertex] = hops.recip();
        }
        let unseen = |&other: &Vertex| !std::mem::replace(&mut seen[other], true);
        queue.extend(graph.neighbours(vertex).filter(unseen).map(|other| (other, hops + 1.0)));
        next += 1;
    }
    row
}
