//! Planar subgraphs, by repeated planarity tests.

use crate::Control;
use crate::graph::{Dart, Edge, Graph};
use crate::plane;

/// The graph of `edges` alone, without the later ones of parallel edges.
fn part(graph: &Graph, edges: impl IntoIterator<Item = Edge>) -> Graph {
    Graph::simplified(graph.vertex_count(), edges.into_iter().map(|edge| graph.ends(edge)))
}

/// The rotations of a connected planar subgraph that takes each edge of `order` in turn if it can.
/// After a stop, or `tests` planarity tests, it takes only what it needs to be connected.
pub(super) fn greedy_rotations(
    graph: &Graph,
    order: &[Edge],
    mut tests: usize,
    control: &Control,
) -> Vec<Vec<Dart>> {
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
