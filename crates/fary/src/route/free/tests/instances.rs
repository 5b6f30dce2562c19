//! Small graphs with cut vertices and with series, parallel and rigid parts.

use std::collections::HashMap;

use fastrand::Rng;

use super::oracle::Lists;
use crate::graph::{Dart, Graph, Vertex};
use crate::plane::{PlaneGraph, is_planar};

/// A random triangulation.
fn piece(vertex_count: usize, rng: &mut Rng) -> Vec<(usize, usize)> {
    let mut pairs: Vec<_> = (0..vertex_count).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    rng.shuffle(&mut pairs);
    let mut edges = Vec::new();
    for pair in pairs {
        edges.push(pair);
        if edges.len() > 8 && !is_planar(&Graph::new(vertex_count, edges.iter().copied()).unwrap())
        {
            edges.pop();
        }
    }
    edges
}

/// Pieces glued at edges and vertices, mostly to the piece before, and two vertices far apart.
pub(super) fn glued(pieces: usize, largest: usize, rng: &mut Rng) -> (Graph, [Vertex; 2]) {
    let first = rng.usize(4..=largest);
    let (mut count, mut edges, mut latest) = (first, piece(first, rng), 0);
    for _ in 1..pieces {
        let from = if rng.u8(..4) == 0 { 0 } else { latest };
        let at = rng.usize(from..edges.len());
        let (a, b) = edges[at];
        let size = rng.usize(3..=largest);
        let mut added = piece(size, rng);
        let (own_a, own_b) = added[0];
        let mut names = HashMap::from([(own_a, a)]);
        if rng.u8(..10) > 0 {
            names.insert(own_b, b);
            added.remove(0);
            if rng.bool() {
                edges.remove(at);
            }
        }
        for vertex in 0..size {
            names.entry(vertex).or_insert_with(|| {
                count += 1;
                count - 1
            });
        }
        latest = edges.len();
        edges.extend(added.into_iter().map(|(a, b)| (names[&a], names[&b])));
    }
    rng.shuffle(&mut edges);
    (
        Graph::new(count, edges).unwrap(),
        [rng.usize(..first.min(count - 1)), count - 1].map(Vertex::new),
    )
}

/// Edges to be made costly to cross, by paths of two edges beside them or in their place.
///
/// Small graphs seldom make a line worse than a curve. Walls round a winding way often do.
#[derive(Default)]
pub(super) struct Walls(Vec<Wall>);

struct Wall {
    ends: [usize; 2],
    paths: usize,
    keeps_edge: bool,
}

impl Walls {
    pub(super) fn round_a_way(plane: &PlaneGraph, ends: [Vertex; 2], rng: &mut Rng) -> Self {
        let ways = std::iter::repeat_with(|| winding_way(plane, ends, rng));
        let way = ways.take(4).max_by_key(Vec::len).unwrap();
        let off_way = plane.edge_ids().filter(|&edge| way.iter().all(|step| step.edge() != edge));
        let wall = |edge| Wall {
            ends: plane.ends(edge).map(Vertex::index),
            paths: rng.usize(1 + way.len() / 2..2 + way.len()),
            keeps_edge: rng.u8(..4) > 0,
        };
        Self(off_way.map(wall).collect())
    }

    pub(super) fn build(&self, lists: &Lists) -> Lists {
        let mut lists = lists.clone();
        for &Wall { ends: [a, b], paths, keeps_edge } in &self.0 {
            let middles = lists.len()..lists.len() + paths;
            lists.resize(middles.end, vec![a, b]);
            let place = |list: &[usize], other| list.iter().position(|&v| v == other).unwrap();
            let (at_a, at_b) = (place(&lists[a], b), place(&lists[b], a));
            lists[a].splice(at_a..=at_a, middles.clone().chain(keeps_edge.then_some(b)));
            lists[b].splice(at_b..=at_b, keeps_edge.then_some(a).into_iter().chain(middles.rev()));
        }
        lists
    }
}

/// The path of a random depth-first search through the faces, which keeps off the source's.
pub(super) fn winding_way(
    plane: &PlaneGraph,
    [source, target]: [Vertex; 2],
    rng: &mut Rng,
) -> Vec<Dart> {
    let mut seen = vec![false; plane.face_count()];
    plane.faces_at(source).for_each(|face| seen[face] = true);
    let mut way: Vec<Dart> = Vec::new();
    loop {
        let here = way
            .last()
            .map_or_else(|| plane.faces_at(source).collect(), |&step| vec![plane.left(step)]);
        if plane.faces_at(target).any(|face| here.contains(&face)) {
            return way;
        }
        let steps = here.iter().flat_map(|&face| plane.boundary(face)).map(|dart| dart.twin());
        match rng.choice(steps.filter(|&step| !seen[plane.left(step)]).collect::<Vec<_>>()) {
            Some(step) => {
                seen[plane.left(step)] = true;
                way.push(step);
            }
            None => way.truncate(way.len() - 1),
        }
    }
}
