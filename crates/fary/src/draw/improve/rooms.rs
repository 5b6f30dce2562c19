//! Which vertices can ever meet which edges.

use crate::graph::{Edge, Graph, Groups, Vertex};
use crate::plane::{Face, PlaneGraph, Rotation};
use crate::route::Route;
use crate::sort::SortOn;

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

    fn add(&mut self, corners: &[Vertex], edges: impl Iterator<Item = [Vertex; 2]>, sides: usize) {
        if sides > SMALL_FACE {
            self.vertices.push(corners.iter().copied());
            return self.edges.push(edges);
        }
        for [a, b] in edges {
            self.pairs.extend(corners.iter().filter(|&&v| v != a && v != b).map(|&v| [v, a, b]));
        }
    }

    /// The regions into which the uncrossed edges cut a drawing of a connected graph, whose darts
    /// are in the drawn order. These are the walks round its faces, joined across crossed edges.
    pub(in crate::draw) fn regions(drawn: &Graph, crossings: &[[Edge; 2]]) -> Self {
        let mut is_crossed = vec![false; drawn.edge_count()];
        crossings.iter().flatten().for_each(|&edge| is_crossed[edge] = true);
        let (mut rooms, rotation) = (Self::none(), Rotation::of(drawn));
        let mut is_done = vec![false; 2 * drawn.edge_count()];
        for &first in drawn.vertices().flat_map(|vertex| drawn.darts_from(vertex)) {
            let (mut open, mut corners, mut edges) = (vec![first], Vec::new(), Vec::new());
            while let Some(dart) = open.pop() {
                if !std::mem::replace(&mut is_done[dart], true) {
                    corners.push(drawn.tail(dart));
                    edges.push(dart.edge());
                    open.push(rotation.clockwise(dart.twin()));
                    open.extend(is_crossed[dart.edge()].then_some(dart.twin()));
                }
            }
            corners.sort_unstable();
            corners.dedup();
            edges.sort_on(|edge| edge.0);
            edges.dedup();
            rooms.add(&corners, edges.iter().map(|&edge| drawn.ends(edge)), edges.len());
        }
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
            corners_of(plane, [face], &mut corners);
            rooms.add(&corners, once.map(|dart| plane.ends(dart.edge())), darts.len());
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
