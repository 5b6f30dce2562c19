//! A block with its chains of degree-2 vertices contracted, which leaves its crossings the same.

use crate::graph::{Block, Blocks, Dart, Edge, Graph, Groups, Vertex};

/// A non-planar block without vertices of degree 2. It may have parallel edges.
pub(super) struct Skeleton {
    pub(super) graph: Graph,
    /// For each edge, the path of the whole graph that it stands for, from its first end.
    chains: Groups<Vertex>,
}

impl Skeleton {
    pub(super) fn of(whole: &Graph, blocks: &Blocks, block: Block) -> Self {
        let graph = blocks.subgraph(whole, block);
        let branches: Vec<_> = graph.vertices().filter(|&v| graph.degree(v) > 2).collect();
        let mut names = vec![None; graph.vertex_count()];
        for (name, &branch) in branches.iter().enumerate() {
            names[branch] = Some(Vertex::new(name));
        }
        let (mut edges, mut chains) = (Vec::new(), Groups::new());
        for &first in branches.iter().flat_map(|&branch| graph.darts_from(branch)) {
            let onward = |dart: &Dart| {
                let &[one, other] = graph.darts_from(graph.head(*dart)) else { return None };
                Some(if one == dart.twin() { other } else { one })
            };
            let heads = std::iter::successors(Some(first), onward).map(|dart| graph.head(dart));
            let (from, to) = (graph.tail(first), heads.clone().last().unwrap_or_default());
            if let (true, Some(a), Some(b)) = (from < to, names[from], names[to]) {
                edges.push([a, b]);
                chains.push([from].into_iter().chain(heads).map(|v| blocks.vertices(block)[v]));
            }
        }
        Self { graph: Graph::from_edges(branches.len(), edges), chains }
    }

    pub(super) fn chain(&self, edge: Edge) -> &[Vertex] {
        &self.chains[edge.index()]
    }
}
