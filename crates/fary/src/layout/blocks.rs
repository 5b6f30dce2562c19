//! The non-planar blocks of a connected graph, and those that are planar but for one edge.

use std::ops::Range;

use super::problem::{Problem, Protection};
use crate::Control;
use crate::graph::{Blocks, Edge, Graph};
use crate::layout::tuning;
use crate::plane;

/// What the blocks of a graph say about its crossings.
pub(super) struct BlockPlanarity {
    /// For each edge.
    pub(super) protection: Vec<Protection>,
    /// No drawing has fewer crossings.
    pub(super) lower_bound: usize,
    /// The number of non-planar blocks, and of the edges in all of them and in the largest.
    pub(super) nonplanar: usize,
    pub(super) size: usize,
    pub(super) largest: usize,
    /// For each edge, whether its block is planar without it and not with it.
    is_planarizing: Vec<bool>,
}

impl BlockPlanarity {
    pub(super) fn of(graph: &Graph, control: &Control) -> Self {
        let protection = vec![Protection::Planar; graph.edge_count()];
        let is_planarizing = vec![false; graph.edge_count()];
        let mut found =
            Self { protection, lower_bound: 0, nonplanar: 0, size: 0, largest: 0, is_planarizing };
        let blocks = Blocks::of(graph);
        // K3,3 is the smallest non-planar graph.
        for block in blocks.ids().filter(|&block| blocks.edges(block).len() >= 9) {
            let (part, edges) = (blocks.subgraph(graph, block), blocks.edges(block));
            if plane::is_planar(&part) {
                continue;
            }
            let surplus = (part.edge_count() + 6).saturating_sub(3 * part.vertex_count());
            let planarizing =
                if surplus > 1 { Vec::new() } else { planarizing_edges(&part, control) };
            let protection =
                if planarizing.is_empty() { Protection::None } else { Protection::NearlyPlanar };
            edges.iter().for_each(|&edge| found.protection[edge] = protection);
            planarizing.into_iter().for_each(|at| found.is_planarizing[edges[at]] = true);
            found.lower_bound += surplus.max(1);
            found.nonplanar += 1;
            found.size += edges.len();
            found.largest = found.largest.max(edges.len());
        }
        found
    }

    /// Gives each edge of the problem its protection.
    pub(super) fn protect(&self, problem: &mut Problem) {
        for (data, &own) in problem.edges.iter_mut().zip(&self.protection) {
            data.protection = own;
        }
    }

    /// The planarizing edges of the subgraph that has these edges, under their names in it.
    pub(super) fn planarizing_among(&self, edges: impl Iterator<Item = Edge>) -> Vec<Edge> {
        edges
            .enumerate()
            .filter(|&(_, edge)| self.is_planarizing[edge])
            .map(|(at, _)| Edge::new(at))
            .collect()
    }
}

/// The edges of a non-planar graph that each make it planar by their absence. A range of edges
/// holds none if the graph is not even planar without all of it.
fn planarizing_edges(graph: &Graph, control: &Control) -> Vec<usize> {
    let halves =
        |Range { start, end }: Range<usize>| [start..start.midpoint(end), start.midpoint(end)..end];
    let mut open = halves(0..graph.edge_count()).to_vec();
    let mut found = Vec::new();
    for _ in 0..(tuning::MOST_TESTED_EDGES / graph.edge_count()).max(tuning::FEWEST_TESTS) {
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
