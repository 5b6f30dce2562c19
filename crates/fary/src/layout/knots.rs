//! The non-planar blocks of a connected graph, and those that are planar but for one edge.

use std::ops::Range;

use crate::geometry::{Coordinates, crossing_pairs};
use crate::graph::{Blocks, Edge, Graph};
use crate::plane::{self, PlaneGraph};
use crate::route::{self, Route, RouteOptions};
use crate::{Control, Error, Point, draw};

/// The most edges, summed over its planarity tests, that the search in one block looks at...
const MOST_TESTED_EDGES: usize = 20_000_000;
/// ...unless that is fewer tests than this.
const FEWEST_TESTS: usize = 80;

/// What the blocks of a graph say about its crossings.
pub(super) struct Knots {
    /// For each edge, one of the ranks below, or 0 in any other block.
    pub(super) ranks: Vec<u8>,
    /// No drawing has fewer crossings.
    pub(super) lower_bound: usize,
    /// The number of edges in non-planar blocks.
    pub(super) size: usize,
    /// The edges without which the whole graph is planar.
    misfits: Vec<Edge>,
}

/// A graph without one edge, and the straight route by which that edge goes back in.
pub(super) struct Insertion {
    plane: PlaneGraph,
    route: Route,
}

impl Knots {
    /// The rank of an edge in a block that is planar but for one edge.
    pub(super) const NEARLY_PLANAR: u8 = 1;
    /// The rank of an edge in a planar block.
    pub(super) const PLANAR: u8 = 2;

    pub(super) fn of(graph: &Graph, control: &Control) -> Self {
        let ranks = vec![Self::PLANAR; graph.edge_count()];
        let mut knots = Self { ranks, lower_bound: 0, size: 0, misfits: Vec::new() };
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
            let is_alone = knots.size == 0;
            knots.misfits = misfits.into_iter().filter(|_| is_alone).map(|at| edges[at]).collect();
            knots.lower_bound += surplus.max(1);
            knots.size += edges.len();
        }
        knots
    }

    /// Whether no edge of a planar block is crossed.
    pub(super) fn spares_planar_blocks(&self, graph: &Graph, points: &[Point]) -> bool {
        !self.ranks.contains(&Self::PLANAR) || {
            let pairs = crossing_pairs(graph, &Coordinates::Doubles(points.to_vec()));
            pairs.iter().flatten().all(|&edge| self.ranks[edge] != Self::PLANAR)
        }
    }

    /// The best exact insertion, if the graph is planar but for one edge.
    pub(super) fn insertion(&self, graph: &Graph, control: &Control) -> Option<Insertion> {
        let mut best: Option<Insertion> = None;
        let affordable = (MOST_TESTED_EDGES / 20 / graph.edge_count()).max(2);
        for &edge in self.misfits.iter().take(affordable) {
            let plane = plane::embed(&without(graph, edge.index()..edge.index() + 1))?;
            let [source, target] = graph.ends(edge);
            let (plane, answer) =
                route::free::solve(&plane, source, target, &RouteOptions::default(), control);
            let found = answer.route.map(|route| Insertion { plane, route });
            best = best.into_iter().chain(found).min_by_key(Insertion::crossings);
            if best.as_ref().is_some_and(|best| best.crossings() == 1 || control.should_stop()) {
                break;
            }
        }
        best
    }
}

impl Insertion {
    pub(super) fn crossings(&self) -> usize {
        self.route.crossed().len()
    }

    pub(super) fn draw(&self, seed: u64, control: &Control) -> Result<Coordinates, Error> {
        draw::with_route(&self.plane, &self.route, None, seed, control)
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

fn without(graph: &Graph, gone: Range<usize>) -> Graph {
    let kept = graph.edge_ids().filter(|edge| !gone.contains(&edge.index()));
    Graph::from_edges(graph.vertex_count(), kept.map(|edge| graph.ends(edge)))
}
