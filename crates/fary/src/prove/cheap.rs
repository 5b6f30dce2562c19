//! Bounds that take about linear time: Euler's formula, and subgraphs that share no edge.

use std::collections::HashSet;

use crate::graph::{Graph, Vertex};
use crate::plane::Kuratowski;

/// A large block is cut into regions of so many vertices, in which obstructions are quick to find.
const REGION_SIZE: usize = 128;
/// So many obstructions are looked for in one graph. After that, a region that is not planar counts as one.
const MOST_OBSTRUCTIONS: usize = 300;

/// The work that all blocks of a graph share.
#[derive(Default)]
pub(super) struct CheapBounds {
    obstructions_found: usize,
}

impl CheapBounds {
    /// A lower bound on the crossings of a block. It is 0 only if the block is planar.
    pub(super) fn of(&mut self, block: &Graph) -> usize {
        if block.is_planar() {
            return 0;
        }
        let mut by_regions = 0;
        for region in regions(block) {
            by_regions += by_counting(&region).max(self.disjoint_obstructions(region));
        }
        by_regions.max(by_counting(block)).max(1)
    }

    /// How many subdivisions of K5 or K3,3 without a common edge a greedy search finds.
    fn disjoint_obstructions(&mut self, mut rest: Graph) -> usize {
        let mut count = 0;
        while !rest.is_planar() {
            count += 1;
            if self.obstructions_found == MOST_OBSTRUCTIONS {
                break;
            }
            let Some(obstruction) = Kuratowski::within(&rest) else { break };
            self.obstructions_found += 1;
            let mut used = HashSet::new();
            for step in obstruction.paths().iter().flat_map(|path| path.windows(2)) {
                used.extend([(step[0], step[1]), (step[1], step[0])]);
            }
            let unused = rest.edges().filter(|ends| !used.contains(ends));
            let unused = unused.map(|(a, b)| [a, b].map(Vertex::new));
            rest = Graph::from_edges(rest.vertex_count(), unused);
        }
        count
    }
}

/// Induced subgraphs that share no vertex, each grown breadth first.
fn regions(graph: &Graph) -> Vec<Graph> {
    let mut places: Vec<Option<(usize, Vertex)>> = vec![None; graph.vertex_count()];
    let mut regions = Vec::new();
    for seed in graph.vertices() {
        if places[seed].is_some() {
            continue;
        }
        let region = regions.len();
        places[seed] = Some((region, Vertex(0)));
        let (mut members, mut edges, mut next) = (vec![seed], Vec::new(), 0);
        while let Some(&vertex) = members.get(next) {
            for other in graph.neighbours(vertex) {
                if places[other].is_none() && members.len() < REGION_SIZE {
                    places[other] = Some((region, Vertex::new(members.len())));
                    members.push(other);
                }
                if let Some((home, local)) = places[other]
                    && home == region
                    && local.index() > next
                {
                    edges.push([Vertex::new(next), local]);
                }
            }
            next += 1;
        }
        regions.push(Graph::from_edges(members.len(), edges));
    }
    regions
}

/// Euler's formula, summed over all sets of k vertices, for the best k.
///
/// A drawing of k vertices has at least as many crossings as it has edges beyond 3k − 6, or beyond
/// 2k − 4 in a bipartite graph. An edge lies in C(n−2, k−2) of the sets, and a crossing in C(n−4, k−4).
pub(super) fn by_counting(graph: &Graph) -> usize {
    let (n, m) = (graph.vertex_count() as u128, graph.edge_count() as u128);
    let edges_per_vertex = if is_bipartite(graph) { 2 } else { 3 };
    let mut best = 0;
    for k in 5..=n {
        let planar_edges = edges_per_vertex * (k - 2);
        let Some(excess) = (m * k * (k - 1)).checked_sub(planar_edges * n * (n - 1)) else {
            continue;
        };
        if let Some(product) = excess.checked_mul((n - 2) * (n - 3)) {
            best = best.max(product.div_ceil(k * (k - 1) * (k - 2) * (k - 3)));
        }
    }
    usize::try_from(best).unwrap_or(usize::MAX)
}

/// For a connected graph.
fn is_bipartite(graph: &Graph) -> bool {
    let mut is_odd = vec![false; graph.vertex_count()];
    for (vertex, distance) in graph.hops_from(graph.vertices().take(1)) {
        is_odd[vertex] = distance % 2 == 1;
    }
    graph.edges().all(|(a, b)| is_odd[a] != is_odd[b])
}
