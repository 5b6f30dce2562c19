//! The proof that a graph is not planar.

use std::fmt;

use super::is_planar;
use crate::graph::{Components, Dart, Edge, Graph, Vertex};
use crate::sort::SortOn;

/// A subdivision of K5 or K3,3 inside a graph: the proof that the graph is not planar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kuratowski {
    paths: Vec<Vec<usize>>,
}

impl Kuratowski {
    /// The paths between the branch vertices, each as its vertices: ten for K5, nine for K3,3.
    pub fn paths(&self) -> &[Vec<usize>] {
        &self.paths
    }

    /// Thins a graph that is not planar until every edge is needed for that.
    ///
    /// Edges go in batches, and chains count as one edge, so the graph shrinks by a constant
    /// share in a few tests. Sparing a spanning tree at first keeps a batch from cutting it apart.
    /// The worst case is still quadratic, so the search gives up after a bounded amount of work.
    pub(crate) fn within(graph: &Graph) -> Option<Self> {
        let mut edge_tests_left = 100_000_000 + 50 * graph.edge_count() as u64;
        let mut rest = Chains::of(graph);
        let mut batches = 2;
        let mut spares_tree = true;
        loop {
            let before = rest.graph.edge_count();
            let candidates = rest.candidates(spares_tree);
            let batch_size = candidates.len().div_ceil(batches).max(1);
            let chunks = candidates.chunks(batch_size);
            edge_tests_left = edge_tests_left.checked_sub(chunks.len() as u64 * before as u64)?;
            rest = rest.thinned(chunks);
            let after = rest.graph.edge_count();
            if batch_size == 1 && after == before && !std::mem::take(&mut spares_tree) {
                return Some(rest.into_proof());
            }
            if batch_size > 1 && 8 * after > 7 * before {
                batches *= 2;
            }
        }
    }
}

impl fmt::Display for Kuratowski {
    /// Writes `K5` or `K3,3`.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(if self.paths.len() == 10 { "K5" } else { "K3,3" })
    }
}

/// A simple graph whose edges stand for disjoint paths of the original.
struct Chains {
    graph: Graph,
    /// The original vertices along each edge, from its first end to its second.
    paths: Vec<Vec<Vertex>>,
}

impl Chains {
    fn of(graph: &Graph) -> Self {
        // One edge more than a planar graph can have is already enough.
        let edges = graph.edge_ids().take(3 * graph.vertex_count()).map(|edge| graph.ends(edge));
        let graph = Graph::from_edges(graph.vertex_count(), edges);
        let paths = graph.edge_ids().map(|edge| graph.ends(edge).to_vec()).collect();
        Self { graph, paths }
    }

    /// The edges in breadth-first order, perhaps without those of a breadth-first tree.
    fn candidates(&self, spares_tree: bool) -> Vec<Edge> {
        let graph = &self.graph;
        let components = Components::of(graph);
        let order = || (0..components.count()).flat_map(|part| components.members(part));
        let mut depth = vec![None; graph.vertex_count()];
        let mut successors = vec![0; graph.vertex_count()];
        let mut edges = Vec::new();
        for &vertex in order() {
            let below = Some(*depth[vertex].get_or_insert(0_u32) + 1);
            for other in graph.neighbours(vertex) {
                depth[other] = depth[other].or(below);
                successors[vertex] += u32::from(depth[other] == below);
            }
            let is_earlier =
                |dart: &&Dart| components.local(graph.head(**dart)) < components.local(vertex);
            let back = graph.darts_from(vertex).iter().filter(is_earlier);
            // The least busy parent makes the tree follow both rails of a ladder, as a proof must.
            let rank = |dart: &&Dart| (depth[graph.head(**dart)], successors[graph.head(**dart)]);
            let spared = back.clone().min_by_key(rank).filter(|_| spares_tree);
            edges.extend(back.filter(|&dart| Some(dart) != spared).map(|dart| dart.edge()));
        }
        edges
    }

    /// Drops each batch without which the graph is still not planar.
    fn thinned<'a>(self, batches: impl DoubleEndedIterator<Item = &'a [Edge]>) -> Self {
        let graph = &self.graph;
        let mut is_kept = vec![true; graph.edge_count()];
        for batch in batches.rev() {
            batch.iter().for_each(|&edge| is_kept[edge] = false);
            let kept = graph.edge_ids().filter(|&edge| is_kept[edge]).map(|edge| graph.ends(edge));
            if is_planar(&Graph::from_edges(graph.vertex_count(), kept)) {
                batch.iter().for_each(|&edge| is_kept[edge] = true);
            }
        }
        let degrees = self.prune(&mut is_kept);
        self.contracted(is_kept, &degrees)
    }

    fn kept_dart(&self, vertex: Vertex, is_kept: &[bool]) -> Option<Dart> {
        self.graph.darts_from(vertex).iter().copied().find(|dart| is_kept[dart.edge()])
    }

    /// Drops the hanging trees and returns the degrees that remain.
    fn prune(&self, is_kept: &mut [bool]) -> Vec<usize> {
        let degree = |v| self.graph.darts_from(v).iter().filter(|d| is_kept[d.edge()]).count();
        let mut degrees: Vec<_> = self.graph.vertices().map(degree).collect();
        for mut leaf in self.graph.vertices() {
            while degrees[leaf] == 1
                && let Some(dart) = self.kept_dart(leaf, is_kept)
            {
                is_kept[dart.edge()] = false;
                degrees[leaf] = 0;
                leaf = self.graph.head(dart);
                degrees[leaf] -= 1;
            }
        }
        degrees
    }

    /// Joins the kept edges through the vertices of degree two.
    fn contracted(&self, mut is_kept: Vec<bool>, degrees: &[usize]) -> Self {
        let branches: Vec<_> = self.graph.vertices().filter(|&v| degrees[v] > 2).collect();
        let mut renamed = vec![Vertex(0); degrees.len()];
        branches.iter().zip(0..).for_each(|(&branch, name)| renamed[branch] = Vertex(name));
        let mut chains = Vec::new();
        for &first in branches.iter().flat_map(|&branch| self.graph.darts_from(branch)) {
            let (start, mut end) = (self.graph.tail(first), self.graph.tail(first));
            let mut path = Vec::new();
            let mut next = is_kept[first.edge()].then_some(first);
            while let Some(dart) = next {
                is_kept[dart.edge()] = false;
                self.extend(&mut path, dart);
                end = self.graph.head(dart);
                next = if degrees[end] == 2 { self.kept_dart(end, &is_kept) } else { None };
            }
            if start != end {
                chains.push(([renamed[start], renamed[end]], path));
            }
        }
        // Each chain was walked from its smaller end, so parallel ones sort together.
        chains.sort_on(|(_, path)| path.len());
        chains.sort_on(|([a, b], _)| (a.0, b.0));
        chains.dedup_by_key(|(ends, _)| *ends);
        let (ends, paths): (Vec<_>, _) = chains.into_iter().unzip();
        Self { graph: Graph::from_edges(branches.len(), ends), paths }
    }

    fn extend(&self, path: &mut Vec<Vertex>, dart: Dart) {
        path.pop();
        let start = path.len();
        path.extend(&self.paths[dart.edge()]);
        if dart != dart.edge().dart() {
            path[start..].reverse();
        }
    }

    fn into_proof(self) -> Kuratowski {
        let indices = |path: Vec<Vertex>| path.into_iter().map(Vertex::index).collect();
        Kuratowski { paths: self.paths.into_iter().map(indices).collect() }
    }
}
