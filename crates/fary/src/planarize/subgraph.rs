//! Planar subgraphs, by repeated planarity tests.

use crate::Control;
use crate::graph::{Blocks, Dart, Edge, Graph};
use crate::plane;

/// The result of [`Graph::planar_subgraph`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlanarSubgraph {
    /// The edges without which the graph is planar, in the graph's order.
    pub left_out: Vec<(usize, usize)>,
    /// Whether no such edge can be put back. Only a stop or a time limit makes this false.
    pub is_maximal: bool,
}

impl Graph {
    /// A maximal planar subgraph. It takes each edge in turn unless that makes it non-planar, so it
    /// need not be the largest. Each edge left out costs a few planarity tests of its block.
    pub fn planar_subgraph(&self, control: &Control) -> PlanarSubgraph {
        let blocks = Blocks::of(self);
        let (mut is_kept, mut is_maximal) = (vec![true; self.edge_count()], true);
        for block in blocks.ids() {
            let own = blocks.subgraph(self, block);
            if own.is_planar() {
                continue;
            }
            let original = |edge: Edge| blocks.global(block, edge.dart()).edge();
            let mut order: Vec<_> = own.edge_ids().collect();
            order.sort_by_key(|&edge| original(edge));
            let (kept, undecided) = greedy_edges(&own, &order, usize::MAX, control);
            is_maximal &= undecided == 0;
            for edge in order {
                is_kept[original(edge)] = false;
            }
            for edge in kept {
                is_kept[original(edge)] = true;
            }
        }
        let left_out = self.edges().zip(is_kept).filter(|&(_, is_kept)| !is_kept);
        PlanarSubgraph { left_out: left_out.map(|(ends, _)| ends).collect(), is_maximal }
    }
}

/// The graph of `edges` alone, without the later ones of parallel edges.
fn part(graph: &Graph, edges: impl IntoIterator<Item = Edge>) -> Graph {
    Graph::simplified(graph.vertex_count(), edges.into_iter().map(|edge| graph.ends(edge)))
}

/// The edges of a connected planar subgraph that takes each edge of `order` in turn if it can, and
/// how many it has not tried. After a stop, or `tests` planarity tests, it takes only what it needs to
/// be connected.
fn greedy_edges(
    graph: &Graph,
    order: &[Edge],
    mut tests: usize,
    control: &Control,
) -> (Vec<Edge>, usize) {
    let (mut kept, rest) = split_off_tree(graph, order);
    let (mut rest, mut batch) = (&rest[..], rest.len().div_ceil(3));
    // A batch that fits costs one test, and most edges of a nearly planar graph fit.
    while !rest.is_empty() && tests > 0 && !control.should_stop() {
        let (next, later) = rest.split_at(batch.min(rest.len()));
        tests -= 1;
        if plane::is_planar(&part(graph, kept.iter().chain(next).copied())) {
            kept.extend(next);
            (rest, batch) = (later, batch + batch.div_ceil(4));
        } else if next.len() == 1 {
            rest = later;
        } else {
            batch = next.len() / 2;
        }
    }
    (kept, rest.len())
}

/// The rotations of the subgraph of [`greedy_edges`].
pub(super) fn greedy_rotations(
    graph: &Graph,
    order: &[Edge],
    tests: usize,
    control: &Control,
) -> Vec<Vec<Dart>> {
    let (kept, _) = greedy_edges(graph, order, tests, control);
    let Some(plane) = plane::embed(&part(graph, kept)) else { return Vec::new() };
    let original = |&dart: &Dart| {
        // Both darts of an edge must pick the same one of its parallels.
        let [a, b] = plane.ends(dart.edge());
        graph.dart_between(a, b).map(|forward| Dart(forward.0 ^ dart.0 & 1))
    };
    graph.vertices().map(|v| plane.darts_from(v).iter().filter_map(original).collect()).collect()
}

/// Kruskal's spanning tree for `order`, and the other edges.
fn split_off_tree(graph: &Graph, order: &[Edge]) -> (Vec<Edge>, Vec<Edge>) {
    let mut parent: Vec<_> = graph.vertices().collect();
    order.iter().partition(|&&edge| {
        let [a, b] = graph.ends(edge).map(|mut vertex| {
            while parent[vertex] != vertex {
                parent[vertex] = parent[parent[vertex]];
                vertex = parent[vertex];
            }
            vertex
        });
        parent[a] = b;
        a != b
    })
}
