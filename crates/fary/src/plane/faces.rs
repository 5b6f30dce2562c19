//! The faces of a plane graph, as callers receive them.

use super::{Embedding, Face, Nesting, PlaneGraph, embed_or_refute};
use crate::Error;
use crate::graph::{Components, Dart, Edge, Graph, Groups, Vertex};

/// The faces of a plane graph, which are the vertices of its dual.
///
/// A face is bounded by one closed *walk* for each component that it touches. A walk has the face on
/// its left, with y up. That of an isolated vertex is this vertex alone.
///
/// ```
/// let triangle = fary::Graph::new(3, [(0, 1), (1, 2), (2, 0)])?;
/// let faces = fary::Faces::of(&triangle, None)?;
/// assert_eq!(faces.count(), 2);
/// assert_eq!(faces.walks(0), [[1, 0, 2]]);
/// assert_eq!(faces.beside_edges().next(), Some([1, 0]));
/// # Ok::<(), fary::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Faces {
    plane: PlaneGraph,
    /// For each face of a component, the face of the whole graph that it is part of.
    merged: Vec<u32>,
    /// For each isolated vertex, the face in which it lies.
    homes: Vec<u32>,
    /// For each face, a corner on each of its walks. Its outline comes first.
    walks: Groups<(Vertex, Option<Dart>)>,
    outer: Option<usize>,
}

/// What a walk starts from: a face of a component, or an isolated vertex.
#[derive(Clone, Copy)]
enum Boundary {
    Face(Face),
    Isolated(Vertex),
}

impl Faces {
    /// The faces of `graph` in an embedding, or else in one that fary finds. Components lie side by
    /// side, each with its longest walk outside. O(n + m).
    ///
    /// # Errors
    /// If the embedding does not fit the graph, or the graph is not planar.
    pub fn of(graph: &Graph, embedding: Option<&Embedding>) -> Result<Self, Error> {
        let plane = match embedding {
            Some(embedding) => embedding.plane(graph)?,
            None => embed_or_refute(graph)?,
        };
        let components = Components::of(&plane);
        let mut outsides = Vec::new();
        for component in 0..components.count() {
            let members = components.members(component);
            let faces = members.iter().flat_map(|&vertex| plane.faces_at(vertex));
            let longest = faces.max_by_key(|&face| plane.boundary(face).len());
            outsides.push((longest.map_or(Boundary::Isolated(members[0]), Boundary::Face), None));
        }
        Ok(Self { outer: None, ..Self::nested(plane, &outsides) })
    }

    /// The faces of a drawing without crossings.
    pub(crate) fn drawn(plane: PlaneGraph, nesting: &Nesting) -> Self {
        let mut outsides = Vec::new();
        for (corner, &host) in nesting.outsides.iter().zip(&nesting.hosts) {
            let face = corner.dart.map(|dart| plane.left(dart));
            outsides.push((face.map_or(Boundary::Isolated(corner.vertex), Boundary::Face), host));
        }
        Self::nested(plane, &outsides)
    }

    /// `outsides` has the outer walk of each component, and the face of another in which it lies.
    fn nested(plane: PlaneGraph, outsides: &[(Boundary, Option<Face>)]) -> Self {
        let mut is_outside = vec![false; plane.face_count()];
        for (boundary, _) in outsides {
            if let Boundary::Face(face) = *boundary {
                is_outside[face] = true;
            }
        }
        // The outer face comes last.
        let mut merged = vec![0; plane.face_count()];
        let mut walks = Vec::new();
        for face in plane.faces().filter(|&face| !is_outside[face]) {
            merged[face] = walks.len() as u32;
            walks.push((walks.len(), start_of(&plane, Boundary::Face(face))));
        }
        let outer = walks.len();
        let mut homes = vec![0; plane.vertex_count()];
        for &(boundary, host) in outsides {
            let home = host.map_or(outer as u32, |host| merged[host]);
            match boundary {
                Boundary::Face(face) => merged[face] = home,
                Boundary::Isolated(vertex) => homes[vertex] = home,
            }
            walks.push((home as usize, start_of(&plane, boundary)));
        }
        let walks = Groups::sorted(outer + 1, walks.into_iter());
        Self { plane, merged, homes, walks, outer: Some(outer) }
    }

    /// The faces of the multigraph with these `edges`, of which the graph is the simple version.
    /// Parallel edges lie side by side, and a loop encloses nothing, so each adds a face at the end.
    ///
    /// # Errors
    /// If an edge is not one of the graph, or the other way round.
    pub fn with_all_edges(self, edges: &[(usize, usize)]) -> Result<Self, Error> {
        let simple = &self.plane;
        if simple.edges().eq(edges.iter().copied()) {
            return Ok(self);
        }
        let copies = copies_of_darts(simple, edges)?;
        let ends = edges.iter().map(|&(a, b)| [a, b].map(Vertex::new));
        let mut graph = Graph::from_edges(simple.vertex_count(), ends);
        for vertex in simple.vertices() {
            let leaving = graph.darts_from(vertex).iter().copied();
            let loops: Vec<_> = leaving.filter(|&dart| graph.head(dart) == vertex).collect();
            let others = simple.darts_from(vertex).iter().flat_map(|dart| &copies[dart.index()]);
            for (slot, &dart) in
                graph.darts_from_mut(vertex).iter_mut().zip(loops.iter().chain(others))
            {
                *slot = dart;
            }
        }
        let plane = PlaneGraph::new(graph)?;

        // The first copy of a dart, or the first loop of a lone vertex, has the old face on its left.
        let mut merged = vec![None; plane.face_count()];
        let mut walks = Groups::new();
        for face in 0..self.count() {
            let renewed = self.walks[face].iter().map(|&(vertex, dart)| {
                let first_copy = dart.map(|dart| copies[dart.index()][0]);
                (vertex, first_copy.or(plane.darts_from(vertex).first().copied()))
            });
            walks.push(renewed);
            for dart in walks[face].iter().filter_map(|&(_, dart)| dart) {
                merged[plane.left(dart)] = Some(face as u32);
            }
        }
        for face in plane.faces() {
            if merged[face].is_none() {
                merged[face] = Some(walks.count() as u32);
                walks.push([start_of(&plane, Boundary::Face(face))]);
            }
        }
        Ok(Self { plane, merged: merged.into_iter().flatten().collect(), walks, ..self })
    }

    /// The number of faces. They are numbered from 0.
    pub fn count(&self) -> usize {
        self.walks.count()
    }

    /// The face that lies outside, if these are the faces of a drawing.
    pub fn outer(&self) -> Option<usize> {
        self.outer
    }

    /// The vertices of each walk round a face, its outline first. None for a face that does not exist.
    pub fn walks(&self, face: usize) -> Vec<Vec<usize>> {
        let starts = if face < self.count() { &self.walks[face] } else { &[] };
        let walk = |&(vertex, dart): &(Vertex, Option<Dart>)| match dart {
            Some(dart) => {
                let boundary = self.plane.boundary(self.plane.left(dart));
                boundary.iter().map(|&dart| self.plane.tail(dart).index()).collect()
            }
            None => vec![vertex.index()],
        };
        starts.iter().map(walk).collect()
    }

    /// For each edge, the faces on its left and its right. These are the edges of the dual.
    pub fn beside_edges(&self) -> impl ExactSizeIterator<Item = [usize; 2]> + '_ {
        self.plane.edge_ids().map(|edge| {
            [self.plane.left(edge.dart()), self.plane.right(edge.dart())]
                .map(|face| self.merged[face] as usize)
        })
    }

    /// The faces that touch a vertex, in ascending order. The extended dual links the ends of a new
    /// edge to theirs.
    ///
    /// # Errors
    /// If there is no such vertex.
    pub fn at(&self, vertex: usize) -> Result<Vec<usize>, Error> {
        let vertex = self.plane.vertex(vertex)?;
        if self.plane.degree(vertex) == 0 {
            return Ok(vec![self.homes[vertex] as usize]);
        }
        let mut faces: Vec<_> =
            self.plane.faces_at(vertex).map(|face| self.merged[face] as usize).collect();
        faces.sort_unstable();
        faces.dedup();
        Ok(faces)
    }
}

fn start_of(plane: &PlaneGraph, boundary: Boundary) -> (Vertex, Option<Dart>) {
    match boundary {
        Boundary::Face(face) => {
            (plane.tail(plane.boundary(face)[0]), Some(plane.boundary(face)[0]))
        }
        Boundary::Isolated(vertex) => (vertex, None),
    }
}

/// For each dart of `simple`, those of `edges` with the same tail and head, in clockwise order.
fn copies_of_darts(simple: &Graph, edges: &[(usize, usize)]) -> Result<Groups<Dart>, Error> {
    let mut entries = Vec::new();
    for (edge, &(a, b)) in edges.iter().enumerate() {
        let [tail, head] = [simple.vertex(a)?, simple.vertex(b)?];
        if tail != head {
            let dart = simple.dart_between(tail, head).ok_or(Error::NotAnEdge(a, b))?;
            let copy = Edge::new(edge).dart();
            entries.extend([(dart.index(), copy), (dart.twin().index(), copy.twin())]);
        }
    }
    let mut copies = Groups::sorted(2 * simple.edge_count(), entries.into_iter());
    for edge in simple.edge_ids() {
        if copies[edge.dart().index()].is_empty() {
            return Err(Error::InvalidOption("the edges leave out one of the graph".into()));
        }
        copies[edge.dart().twin().index()].reverse();
    }
    Ok(copies)
}
