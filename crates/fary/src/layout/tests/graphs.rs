//! Graphs for the tests of the layout.

use fastrand::Rng;

use crate::{Graph, Point};

pub(crate) fn complete(n: usize) -> Graph {
    Graph::new(n, (0..n).flat_map(|a| (0..a).map(move |b| (a, b)))).unwrap()
}

pub(crate) fn bipartite(n: usize, k: usize) -> Graph {
    Graph::new(n + k, (0..n).flat_map(|a| (0..k).map(move |b| (a, n + b)))).unwrap()
}

pub(crate) fn petersen() -> Graph {
    let edges = (0..5).flat_map(|i| [(i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5)]);
    Graph::new(10, edges).unwrap()
}

pub(crate) fn octahedron() -> Graph {
    Graph::new(6, complete(6).edges().filter(|(a, b)| a + b != 5)).unwrap()
}

pub(crate) fn grid(side: usize) -> Graph {
    let steps = (0..side).flat_map(|row| (1..side).map(move |at| (row, at)));
    let edges = steps
        .flat_map(|(i, j)| [(i * side + j - 1, i * side + j), ((j - 1) * side + i, j * side + i)]);
    Graph::new(side * side, edges).unwrap()
}

/// A random tree with up to `extra` more edges.
pub(crate) fn connected(n: usize, extra: usize, rng: &mut Rng) -> Graph {
    let mut edges: Vec<_> = (1..n).map(|vertex| (rng.usize(..vertex), vertex)).collect();
    edges.extend((0..extra).map(|_| (rng.usize(..n), rng.usize(..n))));
    Graph::new(n, edges).unwrap()
}

/// Both graphs, apart or with vertex 0 of `other` merged into the vertex `joint`.
pub(crate) fn union(graph: &Graph, other: &Graph, joint: Option<usize>) -> Graph {
    let shift = graph.vertex_count() - usize::from(joint.is_some());
    let name = |vertex| joint.filter(|_| vertex == 0).unwrap_or(vertex + shift);
    let edges = graph.edges().chain(other.edges().map(|(a, b)| (name(a), name(b))));
    Graph::new(shift + other.vertex_count(), edges).unwrap()
}

pub(crate) fn scattered(graph: &Graph, size: f64, rng: &mut Rng) -> Vec<Point> {
    graph.vertices().map(|_| Point::new(size * rng.f64(), size * rng.f64())).collect()
}
