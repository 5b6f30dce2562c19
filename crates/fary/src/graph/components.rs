//! Connected components.

use super::{Dart, Graph, Vertex};
use crate::sort::SortOn;

/// The connected components of a graph, numbered in the order of their first vertices.
pub(crate) struct Components {
    component: Vec<u32>,
    /// Each vertex's place among the members of its component.
    place: Vec<Vertex>,
    members: Vec<Vertex>,
    starts: Vec<usize>,
}

impl Components {
    pub(crate) fn of(graph: &Graph) -> Self {
        let mut component = vec![0; graph.vertex_count()];
        let mut place = vec![Vertex(0); graph.vertex_count()];
        let mut seen = vec![false; graph.vertex_count()];
        let mut members = Vec::with_capacity(graph.vertex_count());
        let mut starts = vec![0];
        for root in graph.vertices() {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let start = members.len();
            members.push(root);
            let mut next = start;
            while let Some(&vertex) = members.get(next) {
                component[vertex] = starts.len() as u32 - 1;
                place[vertex] = Vertex::new(next - start);
                let unseen = |&other: &Vertex| !std::mem::replace(&mut seen[other], true);
                members.extend(graph.neighbours(vertex).filter(unseen));
                next += 1;
            }
            starts.push(members.len());
        }
        Self { component, place, members, starts }
    }

    pub(crate) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn containing(&self, vertex: Vertex) -> usize {
        self.component[vertex] as usize
    }

    /// A component's vertices, in breadth-first order.
    pub(crate) fn members(&self, component: usize) -> &[Vertex] {
        &self.members[self.starts[component]..self.starts[component + 1]]
    }

    /// What `vertex` is called in the [`subgraph`](Self::subgraph) of its component.
    pub(crate) fn local(&self, vertex: Vertex) -> Vertex {
        self.place[vertex]
    }

    /// A component as a graph whose vertex `i` is member `i`. Darts keep their order round each
    /// vertex, and so an embedding carries over.
    pub(crate) fn subgraph(&self, graph: &Graph, component: usize) -> Graph {
        let members = self.members(component);
        let edges = graph.edges_at(members);
        let ends = edges.iter().map(|&edge| graph.ends(edge).map(|end| self.local(end)));
        let mut subgraph = Graph::from_edges(members.len(), ends);
        let mut order: Vec<(Dart, usize)> = Vec::new();
        for &vertex in members {
            // Both graphs number a vertex's darts in the same relative order.
            order.clear();
            order.extend(graph.darts_from(vertex).iter().copied().zip(0..));
            order.sort_on(|&(dart, _)| dart.0);
            let darts = subgraph.darts_from_mut(self.local(vertex));
            for (entry, &local) in order.iter_mut().zip(darts.iter()) {
                entry.0 = local;
            }
            for &(local, position) in &order {
                darts[position] = local;
            }
        }
        subgraph
    }
}
