//! The non-planar blocks of a connected graph, and those that are planar but for one edge.

use std::ops::Range;

use crate::Control;
use crate::graph::{Blocks, Edge, Graph};
use crate::plane;

/// The most edges, summed over its planarity tests, that the search in one block looks at...
pub(super) const MOST_TESTED_EDGES: usize = 20_000_000;
/// ...unless that is fewer tests than this.
const FEWEST_TESTS: usize = 80;

/// What the blocks of a graph say about its crossings. A *knot* is a block that is not planar.
pub(super) struct Knots {
    /// For each edge, one of the ranks below, or 0 in any other block.
    pub(super) ranks: Vec<u8>,
    /// No drawing has fewer crossings.
    pub(super) lower_bound: usize,
    pub(super) count: usize,
    /// The number of edges in all knots, and in the largest.
    pub(super) size: usize,
    pub(super) largest: usize,
    /// For each edge, whether its knot is planar without it.
    is_misfit: Vec<bool>,
}

impl Knots {
    /// The rank of an edge in a block that is planar but for one edge.
    pub(super) const NEARLY_PLANAR: u8 = 1;
    /// The rank of an edge in a planar block.
    pub(super) const PLANAR: u8 = 2;

    pub(super) fn of(graph: &Graph, control: &Control) -> Self {
        let ranks = vec![Self::PLANAR; graph.edge_count()];
        let is_misfit = vec![false; graph.edge_count()];
        let mut knots = Self { ranks, lower_bound: 0, count: 0, size: 0, largest: 0, is_misfit };
        let blocks = Blocks::of(graph);
        // K3,3 is the smallest non-planar graph.
        for block in blocks.ids().filter(|&block| blocks.edges(block).len() >= 9) {
            let (part, edges) = (blocks.subgraph(graph, block), blocks.edges(block));
            if plane::is_planar(&part) {
                continue;
            }
            let surplus = (part.edge_count() + 6).saturating_sub(3 * part.vertex_count());
            let misfits = if surplus > 1 { Vec::new() } else { misfits(&part, control) };
            let rank = if misfits.is_empty() { 0 } else { Self::NEARLY_PLANAR };
            edges.iter().for_each(|&edge| knots.ranks[edge] = rank);
            misfits.into_iter().for_each(|at| knots.is_misfit[edges[at]] = true);
            knots.lower_bound += surplus.max(1);
            knots.count += 1;
            knots.size += edges.len();
            knots.largest = knots.largest.max(edges.len());
        }
        knots
    }

    /// Whether any block is planar, or planar but for one edge.
    pub(super) fn promises_anything(&self) -> bool {
        self.ranks.iter().any(|&rank| rank > 0)
    }

    /// The misfits of the subgraph that has these edges, under their names in it.
    pub(super) fn misfits_among(&self, edges: impl Iterator<Item = Edge>) -> Vec<Edge> {
        edges
            .enumerate()
            .filter(|&(_, edge)| self.is_misfit[edge])
            .map(|(at, _)| Edge::new(at))
            .collect()
    }
}

/// The edges of a non-planar graph that each make it planar by their absence. A range of edges
/// holds none if the graph is not even planar without all of it.
fn misfits(graph: &Graph, control: &Control) -> Vec<usize> {
    let halves =
        |Range { start, end }: Range<usize>| [start..start.midpoint(end), start.midpoint(end)..end];
    let mut open = halves(0..graph.edge_count()).to_vec();
    let mut found = Vec::new();
    for _ in 0..(MOST_TESTED_EDGES / graph.edge_count()).max(FEWEST_TESTS) {
        let Some(range) = open.pop().filter(|_| !control.should_stop()) else { break };
        match range.len() {
            _ if !plane::is_planar(&without(graph, range.clone())) => {}
            1 => found.push(range.start),
            _ => open.extend(halves(range)),
        }
    }
    found
}

pub(super) fn without(graph: &Graph, gone: Range<usize>) -> Graph {
    let kept = graph.edge_ids().filter(|edge| !gone.contains(&edge.index()));
    Graph::from_edges(graph.vertex_count(), kept.map(|edge| graph.ends(edge)))
}
