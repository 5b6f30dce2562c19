//! Which vertices can ever meet which edges.

use crate::graph::{Graph, Groups, Vertex};
use crate::plane::{Face, PlaneGraph};
use crate::route::Route;

/// In a face of at most this many sides, every vertex watches every edge all the time.
const SMALL_FACE: usize = 6;

/// Sets of vertices and edges, such that the first touch in any motion happens within one set.
pub(in crate::draw) struct Rooms {
    /// A vertex and the ends of an edge, for all pairs in the small rooms.
    pub(super) pairs: Vec<[Vertex; 3]>,
    /// The large rooms, in which near pairs must be searched for.
    pub(super) vertices: Groups<Vertex>,
    pub(super) edges: Groups<[Vertex; 2]>,
}

impl Rooms {
    fn none() -> Self {
        Self { pairs: Vec::new(), vertices: Groups::new(), edges: Groups::new() }
    }

    /// One room for all. An isolated vertex counts as an edge without length.
    pub(in crate::draw) fn open(graph: &Graph) -> Self {
        let mut rooms = Self::none();
        let isolated = graph.vertices().filter(|&vertex| graph.degree(vertex) == 0);
        rooms.vertices.push(graph.vertices());
        rooms
            .edges
            .push(graph.edge_ids().map(|edge| graph.ends(edge)).chain(isolated.map(|v| [v, v])));
        rooms
    }

    /// The faces of a connected plane graph, and a room for the new edge along `route`.
    pub(in crate::draw) fn faces(plane: &PlaneGraph, route: Option<&Route>) -> Self {
        let mut rooms = Self::none();
        let mut corners = Vec::new();
        let mut is_done = vec![false; plane.face_count()];
        // Going by vertex keeps the pairs in an order that is kind to the cache.
        for face in plane.vertices().flat_map(|vertex| plane.faces_at(vertex)) {
            if std::mem::replace(&mut is_done[face], true) {
                continue;
            }
            let darts = plane.boundary(face);
            let once =
                darts.iter().filter(|&&dart| plane.right(dart) != face || dart < dart.twin());
            let edges = once.map(|dart| plane.ends(dart.edge()));
            corners_of(plane, [face], &mut corners);
            if darts.len() > SMALL_FACE {
                rooms.vertices.push(corners.iter().copied());
                rooms.edges.push(edges);
                continue;
            }
            for [a, b] in edges {
                rooms
                    .pairs
                    .extend(corners.iter().filter(|&&v| v != a && v != b).map(|&v| [v, a, b]));
            }
        }
        if let Some(route) = route {
            let faces = route.crossed().iter().flat_map(|&d| [plane.left(d), plane.right(d)]);
            corners_of(plane, faces, &mut corners);
            rooms.vertices.push(corners);
            rooms.edges.push([[route.source(), route.target()]]);
        }
        rooms
    }
}

fn corners_of(
    plane: &PlaneGraph,
    faces: impl IntoIterator<Item = Face>,
    corners: &mut Vec<Vertex>,
) {
    corners.clear();
    corners.extend(faces.into_iter().flat_map(|face| plane.boundary(face)).map(|&d| plane.tail(d)));
    corners.sort_unstable();
    corners.dedup();
}
