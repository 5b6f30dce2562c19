//! What the annealer knows about a graph before it has a drawing.

use super::LANES;
use crate::geometry::Point;
use crate::graph::{Edge, Graph, Vertex};

/// A graph with its distances, in the form that the kernel reads. Takes O(n·m) time and memory.
pub(in crate::layout) struct Model {
    pub(in crate::layout) graph: Graph,
    /// The vertices that the annealer may move.
    pub(super) movable: Vec<Vertex>,
    /// For each vertex a row of 1 / hops, with 0 for itself, its neighbours and other components.
    closeness: Vec<[f32; LANES]>,
    /// The sum of squares of each row of `closeness`.
    pub(super) stiffness: Vec<f32>,
    /// The edges at each vertex.
    pub(super) incident: EdgeSets,
    /// The edges that share an end with each edge.
    pub(super) adjacent: EdgeSets,
    /// How much each edge needs to stay uncrossed; 0 for most.
    pub(in crate::layout) ranks: Vec<u8>,
    /// Where each vertex would like to be. May be empty.
    pub(in crate::layout) homes: Vec<Point>,
}

/// The sum of (scale · distance / hops − 1)² over connected pairs, at the scale that is best.
pub(in crate::layout) struct Stress {
    pub(in crate::layout) sum: f64,
    pub(in crate::layout) scale: f64,
}

/// Sets of edges, each a row of bits.
pub(super) struct EdgeSets {
    bits: Vec<u64>,
    words: usize,
}

impl EdgeSets {
    fn new(count: usize, graph: &Graph) -> Self {
        let words = graph.edge_count().div_ceil(64);
        Self { bits: vec![0; count * words], words }
    }

    fn insert(&mut self, set: usize, edge: Edge) {
        self.bits[set * self.words + edge.index() / 64] |= 1 << (edge.index() % 64);
    }
}

impl std::ops::Index<usize> for EdgeSets {
    type Output = [u64];

    #[inline(always)]
    fn index(&self, set: usize) -> &[u64] {
        &self.bits[set * self.words..][..self.words]
    }
}

impl Model {
    pub(in crate::layout) fn new(graph: Graph) -> Self {
        let mut incident = EdgeSets::new(graph.vertex_count(), &graph);
        graph.darts().for_each(|dart| incident.insert(graph.tail(dart).index(), dart.edge()));
        let at_either =
            |(a, b): (usize, usize)| incident[a].iter().zip(&incident[b]).map(|(a, b)| a | b);
        let adjacent =
            EdgeSets { bits: graph.edges().flat_map(at_either).collect(), words: incident.words };
        let rows = graph.vertices().map(|vertex| closeness_row(&graph, vertex));
        let (mut closeness, mut stiffness) = (Vec::new(), Vec::new());
        for row in rows {
            stiffness.push(row.as_flattened().iter().map(|near| near * near).sum());
            closeness.extend(row);
        }
        let (movable, ranks) = (graph.vertices().collect(), vec![0; graph.edge_count()]);
        Self { graph, movable, closeness, stiffness, incident, adjacent, ranks, homes: Vec::new() }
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

    pub(in crate::layout) fn stress(&self, points: &[Point]) -> Stress {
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
        let scale = if squares > 0.0 { sum / squares } else { 1.0 };
        Stress { sum: count - scale * sum, scale }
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
