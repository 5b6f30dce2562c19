//! A graph with a planar rotation system, and its faces.

use std::ops::Deref;

use crate::Error;
use crate::graph::{Dart, Graph, Vertex, typed_index};

typed_index! {
    /// A face of one component. An isolated vertex has none.
    Face
}

/// A graph whose order of darts round each vertex passed Euler's formula.
///
/// With y pointing up, `darts_from` runs clockwise, and each face lies on the left of its darts.
/// The outer face, and which component lies in which face, are left open.
#[derive(Clone, Debug)]
pub(crate) struct PlaneGraph {
    graph: Graph,
    clockwise: Vec<Dart>,
    left: Vec<Face>,
    /// The darts of all faces, face by face and in walking order.
    boundaries: Vec<Dart>,
    boundary_starts: Vec<u32>,
}

impl PlaneGraph {
    /// Takes the order of `graph.darts_from` as the clockwise order. O(n + m).
    pub(crate) fn new(graph: Graph) -> Result<Self, Error> {
        let dart_count = 2 * graph.edge_count();
        let mut clockwise = vec![Dart(0); dart_count];
        for vertex in graph.vertices() {
            let darts = graph.darts_from(vertex);
            let Some(mut previous) = darts.last().copied() else { continue };
            for &dart in darts {
                clockwise[previous] = dart;
                previous = dart;
            }
        }
        let unvisited = Face(u32::MAX);
        let mut left = vec![unvisited; dart_count];
        let mut boundaries = Vec::with_capacity(dart_count);
        let mut boundary_starts = vec![0];
        for mut dart in graph.darts() {
            if left[dart] != unvisited {
                continue;
            }
            let face = Face::new(boundary_starts.len() - 1);
            while left[dart] == unvisited {
                left[dart] = face;
                boundaries.push(dart);
                dart = clockwise[dart.twin()];
            }
            boundary_starts.push(boundaries.len() as u32);
        }
        let plane = Self { graph, clockwise, left, boundaries, boundary_starts };
        if plane.obeys_euler() { Ok(plane) } else { Err(Error::EmbeddingNotPlanar) }
    }

    /// A component has one face more than edges outside a spanning tree only if it is plane.
    fn obeys_euler(&self) -> bool {
        let mut parent: Vec<Vertex> = self.vertices().collect();
        let mut cycle_edges = 0;
        for edge in self.edge_ids() {
            let [a, b] = self.ends(edge).map(|mut vertex| {
                while parent[vertex] != vertex {
                    parent[vertex] = parent[parent[vertex]];
                    vertex = parent[vertex];
                }
                vertex
            });
            parent[a.max(b)] = a.min(b);
            cycle_edges += usize::from(a == b);
        }
        let roots = self.vertices().filter(|&v| parent[v] == v && self.degree(v) > 0);
        self.face_count() == cycle_edges + roots.count()
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.graph
    }

    pub(crate) fn face_count(&self) -> usize {
        self.boundary_starts.len() - 1
    }

    pub(crate) fn faces(&self) -> impl ExactSizeIterator<Item = Face> + Clone + use<> {
        (0..self.face_count() as u32).map(Face)
    }

    /// The next dart clockwise round the tail of `dart`.
    #[inline]
    pub(crate) fn clockwise(&self, dart: Dart) -> Dart {
        self.clockwise[dart]
    }

    /// The dart that follows `dart` on the face to its left.
    #[inline]
    pub(crate) fn next(&self, dart: Dart) -> Dart {
        self.clockwise[dart.twin()]
    }

    #[inline]
    pub(crate) fn left(&self, dart: Dart) -> Face {
        self.left[dart]
    }

    #[inline]
    pub(crate) fn right(&self, dart: Dart) -> Face {
        self.left[dart.twin()]
    }

    /// The darts that have `face` on their left, in walking order.
    #[inline]
    pub(crate) fn boundary(&self, face: Face) -> &[Dart] {
        let end = self.boundary_starts[face.index() + 1];
        &self.boundaries[self.boundary_starts[face] as usize..end as usize]
    }

    /// The faces round `vertex`, clockwise. A cut vertex meets some face more than once.
    pub(crate) fn faces_at(&self, vertex: Vertex) -> impl Iterator<Item = Face> + '_ {
        self.darts_from(vertex).iter().map(|&dart| self.left(dart))
    }
}

impl Deref for PlaneGraph {
    type Target = Graph;

    fn deref(&self) -> &Graph {
        &self.graph
    }
}
