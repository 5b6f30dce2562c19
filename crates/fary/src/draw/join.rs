//! Adding a new edge that crosses nothing to the embedding itself.

use crate::Error;
use crate::graph::{Dart, Edge, Vertex};
use crate::plane::{Face, PlaneGraph};

/// The plane graph with one more edge, whose ends share a face or lie in different components.
pub(super) fn joined(plane: &PlaneGraph, ends: [Vertex; 2]) -> Result<PlaneGraph, Error> {
    let mut graph = plane.with_edge(ends);
    for vertex in plane.vertices() {
        let old = plane.darts_from(vertex);
        graph.darts_from_mut(vertex)[..old.len()].copy_from_slice(old);
    }
    let new = Edge::new(plane.edge_count()).dart();
    for (dart, corner) in [new, new.twin()].into_iter().zip(corners(plane, ends)) {
        let darts = graph.darts_from_mut(ends[usize::from(dart != new)]);
        if let Some(place) = darts.iter().position(|&old| Some(old) == corner) {
            darts[place..].rotate_right(1);
        }
    }
    PlaneGraph::new(graph)
}

/// At each end, the dart on whose left the new edge should leave.
fn corners(plane: &PlaneGraph, [source, target]: [Vertex; 2]) -> [Option<Dart>; 2] {
    let size = |dart: &Dart| plane.boundary(plane.left(*dart)).len();
    let Some(face) = shared_face(plane, [source, target]) else {
        return [source, target].map(|end| plane.darts_from(end).iter().copied().max_by_key(size));
    };
    // Of the corners that the ends have in this face, the nearest two enclose the least.
    let boundary = plane.boundary(face);
    let twice_round = boundary.iter().chain(boundary).copied().enumerate();
    let stops: Vec<_> =
        twice_round.filter(|&(_, d)| [source, target].contains(&plane.tail(d))).collect();
    let pairs = stops.windows(2).filter(|pair| plane.tail(pair[0].1) != plane.tail(pair[1].1));
    let nearest = pairs.min_by_key(|pair| pair[1].0 - pair[0].0).unwrap_or_default();
    [source, target]
        .map(|end| nearest.iter().map(|&(_, dart)| dart).find(|&d| plane.tail(d) == end))
}

/// The largest face at both vertices.
fn shared_face(plane: &PlaneGraph, [one, two]: [Vertex; 2]) -> Option<Face> {
    let mut is_at_two = vec![false; plane.face_count()];
    plane.faces_at(two).for_each(|face| is_at_two[face] = true);
    plane
        .faces_at(one)
        .filter(|&face| is_at_two[face])
        .max_by_key(|&face| plane.boundary(face).len())
}
