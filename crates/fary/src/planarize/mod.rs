//! Planarization: a drawing with curved edges and few crossings.
//!
//! Each non-planar block is searched alone, as its [`Skeleton`]. The search embeds a planar
//! subgraph, inserts the other edges along consistent routes, and then anneals by taking out one
//! vertex with its edges and inserting that star again.

mod detour;
mod map;
mod router;
mod skeleton;
mod subgraph;
#[cfg(test)]
mod tests;

pub use subgraph::PlanarSubgraph;

use fastrand::Rng;

use crate::graph::{Blocks, Edge, Graph, Vertex};
use crate::sort::SortOn;
use crate::{Control, Point};

use map::{Map, Piece};
use router::Router;
use skeleton::Skeleton;

/// The annealing cools in this many steps.
const STAGES: u64 = 16;
/// How much less likely each crossing more makes a face, at the start and at the end.
const FIRST_ODDS: f32 = 0.12;
const LAST_ODDS: f32 = 0.01;
/// The router takes about this many cycles to look at a piece.
const CYCLES_PER_PIECE: u64 = 5;
/// The most edges, summed over its planarity tests, that finding a planar subgraph looks at.
const MOST_TESTED_EDGES: usize = 3_000_000;

/// A drawing with curved edges, as a planar graph whose last vertices are the crossings.
pub(crate) struct Planarization {
    pub(crate) graph: Graph,
    pub(crate) crossings: usize,
}

/// What all searches on one graph share.
pub(crate) struct Planarizer {
    vertex_count: usize,
    /// A search gives up on a block that starts with more crossings than this.
    most: usize,
    planar_edges: Vec<[Vertex; 2]>,
    /// With the length of each edge in a drawing of low stress.
    skeletons: Vec<(Skeleton, Vec<f64>)>,
}

impl Planarizer {
    /// `low_stress` draws a graph so that the edges that must cross are long.
    pub(crate) fn new(
        graph: &Graph,
        is_in_planar_block: impl Fn(Edge) -> bool,
        most: usize,
        low_stress: impl Fn(&Graph) -> Vec<Point>,
    ) -> Self {
        let blocks = Blocks::of(graph);
        let (mut planar_edges, mut skeletons) = (Vec::new(), Vec::new());
        for block in blocks.ids() {
            let edges = blocks.edges(block);
            if is_in_planar_block(edges[0]) {
                planar_edges.extend(edges.iter().map(|&edge| graph.ends(edge)));
                continue;
            }
            let skeleton = Skeleton::of(graph, &blocks, block);
            let points = low_stress(&skeleton.graph);
            let lengths = skeleton.graph.edges().map(|(a, b)| points[a].distance(points[b]));
            let lengths = lengths.collect();
            skeletons.push((skeleton, lengths));
        }
        Self { vertex_count: graph.vertex_count(), most, planar_edges, skeletons }
    }

    /// One search, of about `work` cycles. It has no result if it is stopped early, or
    /// gives up.
    pub(crate) fn search(
        &self,
        work: f64,
        rng: &mut Rng,
        control: &Control,
    ) -> Option<Planarization> {
        let (mut edges, mut count) = (self.planar_edges.clone(), self.vertex_count);
        let size = |skeleton: &Skeleton| (skeleton.graph.edge_count() as f64).powi(2);
        let total: f64 = self.skeletons.iter().map(|(skeleton, _)| size(skeleton)).sum();
        for (skeleton, lengths) in &self.skeletons {
            let bends = skeleton.graph.edge_ids().map(|edge| skeleton.chain(edge).len() > 2);
            let mut router = Router::new(bends.collect());
            let start =
                insert_edges(&skeleton.graph, lengths, self.most, &mut router, rng, control)?;
            let share = work * size(skeleton) / total;
            let map = reinsert_stars(start, share as u64, &mut router, rng, control);
            edges.extend(pieces(skeleton, &map, count));
            count += map.crossings;
        }
        let crossings = count - self.vertex_count;
        Some(Planarization { graph: Graph::simplified(count, edges), crossings })
    }
}

/// The edges of a block's planarization, with its crossings numbered from `next`. The vertices of
/// each chain are spread evenly among its crossings, where they serve as bends.
fn pieces(skeleton: &Skeleton, map: &Map, mut next: usize) -> Vec<[Vertex; 2]> {
    let mut names = vec![None; map.slots()];
    let mut name = |crossing: Piece| {
        *names[crossing].get_or_insert_with(|| {
            next += 1;
            Vertex::new(next - 1)
        })
    };
    let mut pieces = Vec::new();
    for edge in skeleton.graph.edge_ids() {
        let crossings: Vec<_> = map.crossings_along(edge.dart()).map(&mut name).collect();
        let chain = skeleton.chain(edge);
        let before = |link: usize| link * crossings.len() / (chain.len() - 1);
        let mut last = chain[0];
        for (link, end) in chain[1..].iter().enumerate() {
            let stops = crossings[before(link)..before(link + 1)].iter().chain([end]);
            pieces.extend(stops.map(|&stop| [std::mem::replace(&mut last, stop), stop]));
        }
    }
    pieces
}

/// A planar subgraph that prefers short edges, with the others inserted.
fn insert_edges<'a>(
    graph: &'a Graph,
    lengths: &[f64],
    most: usize,
    router: &mut Router,
    rng: &mut Rng,
    control: &Control,
) -> Option<Map<'a>> {
    let keys: Vec<_> = lengths.iter().map(|length| length * (1.0 + rng.f64())).collect();
    let mut order: Vec<Edge> = graph.edge_ids().collect();
    order.sort_on(|&at| keys[at]);
    let tests = MOST_TESTED_EDGES / graph.edge_count();
    let rotations = subgraph::greedy_rotations(graph, &order, tests, control);
    let mut map = Map::new(graph, rotations.into_iter());
    for dart in order.into_iter().map(Edge::dart) {
        if map.crossings > most || control.should_stop() {
            return None;
        }
        if !map.is_drawn(dart) {
            router.insert_edge(&mut map, dart, rng);
        }
    }
    Some(map)
}

/// The best map met while annealing from `map`.
fn reinsert_stars<'a>(
    mut map: Map<'a>,
    work: u64,
    router: &mut Router,
    rng: &mut Rng,
    control: &Control,
) -> Map<'a> {
    let mut best = map.clone();
    let start = router.work;
    for stage in 1..=STAGES {
        let odds = FIRST_ODDS + (LAST_ODDS - FIRST_ODDS) * stage as f32 / STAGES as f32;
        let end = start + work / CYCLES_PER_PIECE * stage / STAGES;
        while router.work < end && best.crossings > 1 && !control.should_stop() {
            let vertex = troubled_vertex(&map, rng);
            router.reinsert_star(&mut map, vertex, odds, rng);
            if map.crossings < best.crossings {
                best.clone_from(&map);
            }
        }
    }
    best
}

/// A random vertex, most likely one whose edges are crossed.
fn troubled_vertex(map: &Map, rng: &mut Rng) -> Vertex {
    let is_crossed = |&piece: &Piece| map.tail(piece).is_none();
    let pieces = std::iter::repeat_with(|| Piece::new(rng.usize(..map.slots())));
    let tries = 2 * map.slots() / (4 * map.crossings + 1);
    let dart = pieces.take(tries).filter(is_crossed).find_map(|piece| map.part_of(piece));
    let any = Vertex::new(rng.usize(..map.graph.vertex_count()));
    dart.map_or(any, |dart| map.graph.tail(dart))
}
