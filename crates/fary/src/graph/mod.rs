//! Simple undirected graphs, and what follows from adjacency alone.

mod blocks;
mod components;
mod groups;
mod index;
mod induced;
#[cfg(feature = "petgraph")]
mod interop;

pub(crate) use blocks::{Block, Blocks};
pub(crate) use components::Components;
pub(crate) use groups::Groups;
pub(crate) use index::{Dart, Edge, Vertex, typed_index};

use crate::Error;
use crate::sort::SortOn;

/// A simple undirected graph on the vertices `0..vertex_count`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    /// The vertex that each dart leaves.
    tails: Vec<Vertex>,
    /// Where each vertex's darts begin in `outgoing`, and one entry past the last vertex.
    starts: Vec<u32>,
    outgoing: Vec<Dart>,
}

impl Graph {
    /// Both limits leave 32-bit indices room for the helper vertices and edges of a drawing.
    const MAX_VERTICES: usize = 50_000_000;
    const MAX_EDGES: usize = 150_000_000;

    /// The graph with these edges. Loops are dropped and parallel edges count once. O(n + m).
    ///
    /// # Errors
    /// If an edge names a vertex that is not below `vertex_count`, or there are more than
    /// 50 million vertices or 150 million edges.
    pub fn new(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        if vertex_count > Self::MAX_VERTICES {
            return Err(Error::TooLarge { what: "vertices", limit: Self::MAX_VERTICES });
        }
        let mut ends = Vec::new();
        for (a, b) in edges {
            if a.max(b) >= vertex_count {
                return Err(Error::UnknownVertex(a.max(b)));
            }
            if ends.len() == Self::MAX_EDGES {
                return Err(Error::TooLarge { what: "edges", limit: Self::MAX_EDGES });
            }
            ends.push([Vertex::new(a), Vertex::new(b)]);
        }
        Ok(Self::simplified(vertex_count, ends))
    }

    /// The graph with the first of each set of parallel edges, and no loops.
    pub(crate) fn simplified(
        vertex_count: usize,
        edges: impl IntoIterator<Item = [Vertex; 2]>,
    ) -> Self {
        let graph = Self::from_edges(vertex_count, edges.into_iter().filter(|[a, b]| a != b));
        let mut repeated = vec![false; graph.edge_count()];
        let mut last_seen_from = vec![None; vertex_count];
        for vertex in graph.vertices() {
            for &dart in graph.darts_from(vertex) {
                if last_seen_from[graph.head(dart)].replace(vertex) == Some(vertex) {
                    repeated[dart.edge()] = true;
                }
            }
        }
        if !repeated.contains(&true) {
            return graph;
        }
        let kept = graph.edge_ids().filter(|&edge| !repeated[edge]);
        Self::from_edges(vertex_count, kept.map(|edge| graph.ends(edge)))
    }

    /// The graph whose `i`-th edge is the `i`-th given. Nothing is checked or dropped.
    pub(crate) fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = [Vertex; 2]>,
    ) -> Self {
        let tails = edges.into_iter().collect::<Vec<_>>().into_flattened();
        let mut starts = vec![0; vertex_count + 1];
        for &tail in &tails {
            starts[tail] += 1;
        }
        for vertex in 0..vertex_count {
            starts[vertex + 1] += starts[vertex];
        }
        let mut outgoing = vec![Dart(0); tails.len()];
        for (dart, &tail) in tails.iter().enumerate().rev() {
            starts[tail] -= 1;
            outgoing[starts[tail] as usize] = Dart::new(dart);
        }
        Self { tails, starts, outgoing }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.tails.len() / 2
    }

    /// The edges, in the order of their first mention.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + '_ {
        self.tails.chunks_exact(2).map(|ends| (ends[0].index(), ends[1].index()))
    }

    pub(crate) fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + Clone + use<> {
        (0..self.vertex_count() as u32).map(Vertex)
    }

    pub(crate) fn edge_ids(&self) -> impl ExactSizeIterator<Item = Edge> + Clone + use<> {
        (0..self.edge_count() as u32).map(Edge)
    }

    pub(crate) fn darts(&self) -> impl ExactSizeIterator<Item = Dart> + Clone + use<> {
        (0..self.tails.len() as u32).map(Dart)
    }

    /// The vertex with a caller's index.
    pub(crate) fn vertex(&self, index: usize) -> Result<Vertex, Error> {
        if index < self.vertex_count() {
            Ok(Vertex::new(index))
        } else {
            Err(Error::UnknownVertex(index))
        }
    }

    #[inline]
    pub(crate) fn tail(&self, dart: Dart) -> Vertex {
        self.tails[dart]
    }

    #[inline]
    pub(crate) fn head(&self, dart: Dart) -> Vertex {
        self.tails[dart.twin()]
    }

    #[inline]
    pub(crate) fn ends(&self, edge: Edge) -> [Vertex; 2] {
        [self.tail(edge.dart()), self.head(edge.dart())]
    }

    /// The darts that leave `vertex`. In a plane graph they are in clockwise order.
    #[inline]
    pub(crate) fn darts_from(&self, vertex: Vertex) -> &[Dart] {
        &self.outgoing[self.span(vertex)]
    }

    /// The darts that leave `vertex`, to be put in another order.
    pub(crate) fn darts_from_mut(&mut self, vertex: Vertex) -> &mut [Dart] {
        let span = self.span(vertex);
        &mut self.outgoing[span]
    }

    #[inline]
    fn span(&self, vertex: Vertex) -> std::ops::Range<usize> {
        self.starts[vertex] as usize..self.starts[vertex.index() + 1] as usize
    }

    #[inline]
    pub(crate) fn neighbours(
        &self,
        vertex: Vertex,
    ) -> impl ExactSizeIterator<Item = Vertex> + Clone + '_ {
        self.darts_from(vertex).iter().map(|&dart| self.head(dart))
    }

    #[inline]
    pub(crate) fn degree(&self, vertex: Vertex) -> usize {
        self.span(vertex).len()
    }

    pub(crate) fn max_degree(&self) -> usize {
        self.vertices().map(|vertex| self.degree(vertex)).max().unwrap_or(0)
    }

    /// The dart from `tail` to `head`, in time linear in the smaller degree.
    pub(crate) fn dart_between(&self, tail: Vertex, head: Vertex) -> Option<Dart> {
        let find = |from, to| self.darts_from(from).iter().copied().find(|&d| self.head(d) == to);
        if self.degree(tail) <= self.degree(head) {
            find(tail, head)
        } else {
            find(head, tail).map(Dart::twin)
        }
    }

    /// The edges with an end among `members`, in order.
    pub(crate) fn edges_at(&self, members: &[Vertex]) -> Vec<Edge> {
        let darts = members.iter().flat_map(|&vertex| self.darts_from(vertex));
        let mut edges: Vec<_> = darts.map(|dart| dart.edge()).collect();
        edges.sort_on(|edge| edge.0);
        edges.dedup();
        edges
    }

    /// Whether a copy of this graph has the same cyclic order of darts round each vertex.
    pub(crate) fn has_rotations_of(&self, copy: &Self) -> bool {
        self.vertices().all(|vertex| {
            let (darts, others) = (self.darts_from(vertex), copy.darts_from(vertex));
            let turn = others.iter().position(|dart| Some(dart) == darts.first()).unwrap_or(0);
            others[turn..].iter().chain(&others[..turn]).eq(darts)
        })
    }

    /// This graph and one more edge, which comes last.
    pub(crate) fn with_edge(&self, ends: [Vertex; 2]) -> Self {
        let edges = self.edge_ids().map(|edge| self.ends(edge));
        Self::from_edges(self.vertex_count(), edges.chain([ends]))
    }
}
