//! From a planarization to straight edges: it is drawn without crossings, and then its crossings
//! are forgotten. That bends no edge by much, and the annealer removes most of what it adds.

use std::cmp::Reverse;

use crate::draw::{self, PlanarOptions};
use crate::geometry::{Vector, round_a_circle};
use crate::graph::{Graph, Groups, Vertex};
use crate::layout::tuning;
use crate::planarize::Planarization;
use crate::plane::{self, Face, PlaneGraph};
use crate::sort::SortOn;
use crate::{Control, Point};

/// A planarization with an embedding.
pub(in crate::layout) struct EmbeddedPlanarization {
    pub(in crate::layout) crossings: usize,
    plane: PlaneGraph,
}

impl EmbeddedPlanarization {
    /// The embedding is found anew. Should it let two edges touch instead of cross, all the better.
    pub(in crate::layout) fn new(
        Planarization { crossings, graph }: Planarization,
    ) -> Option<Self> {
        Some(Self { crossings, plane: plane::roomy(&plane::embed(&graph)?) })
    }

    /// The faces, longest first.
    pub(in crate::layout) fn faces_by_size(&self) -> Vec<Face> {
        let mut faces: Vec<_> = self.plane.faces().collect();
        faces.sort_on(|&face| Reverse(self.plane.boundary(face).len()));
        faces
    }

    /// Points for the graph's own vertices by Tutte's method, with `outer` outside. This is quick,
    /// but crowds the middle of a large graph.
    pub(in crate::layout) fn barycentric(&self, outer: Face) -> Vec<Point> {
        self.without_crossings(TutteSystem::new(&self.plane, outer).relaxed())
    }

    /// Points for the graph's own vertices from a drawing that is well spread at any size.
    pub(in crate::layout) fn spread(&self, effort: f64, control: &Control) -> Option<Vec<Point>> {
        let options = PlanarOptions { effort, ..PlanarOptions::default() };
        let drawn = draw::planar(&self.braced()?, &options, &control.silent()).ok()?;
        Some(self.without_crossings(drawn.rounded().into_owned()))
    }

    /// The planarization with a ring of edges round each crossing. Straight edges will sweep the
    /// faces within that ring, so no other block is put there.
    fn braced(&self) -> Option<PlaneGraph> {
        let plane = &self.plane;
        let first_crossing = plane.vertex_count() - self.crossings;
        let is_real = |vertex: &Vertex| vertex.index() < first_crossing;
        let braces = plane.darts().filter(|&dart| !is_real(&plane.tail(dart)));
        let braces = braces.map(|dart| [dart, plane.clockwise(dart)].map(|side| plane.head(side)));
        let edges = plane.edge_ids().map(|edge| plane.ends(edge));
        let edges = edges.chain(braces.filter(|ends| ends.iter().all(is_real)));
        let braced = plane::embed(&Graph::simplified(plane.vertex_count(), edges))?;
        Some(plane::roomy_shunning(&braced, first_crossing))
    }

    fn without_crossings(&self, mut points: Vec<Point>) -> Vec<Point> {
        points.truncate(self.plane.vertex_count() - self.crossings);
        points
    }
}

/// A plane graph as springs of no length, with helpers in its faces and fixed vertices round it.
struct TutteSystem {
    springs: Graph,
    weights: Vec<f64>,
    /// The number of fixed vertices, which come last.
    fixed: usize,
}

impl TutteSystem {
    fn new(plane: &PlaneGraph, outer: Face) -> Self {
        let mut springs: Vec<_> = plane.edge_ids().map(|edge| (plane.ends(edge), 1.0)).collect();
        let mut count = plane.vertex_count();
        let mut helper = || {
            count += 1;
            Vertex::new(count - 1)
        };
        let corners = |face| plane.boundary(face).iter().map(|&dart| plane.tail(dart));
        let mut last_met = vec![None; plane.vertex_count()];
        for face in plane.faces().filter(|&face| face != outer && plane.boundary(face).len() > 3) {
            let centre = helper();
            if corners(face).all(|corner| last_met[corner].replace(face) != Some(face)) {
                let weight = tuning::FACE_SPRING / corners(face).len() as f64;
                springs.extend(corners(face).map(|corner| ([corner, centre], weight)));
                continue;
            }
            // A block that hangs into the face would fall onto the line to the centre.
            let ring: Vec<_> = corners(face).map(|_| helper()).collect();
            for (at, corner) in corners(face).enumerate() {
                let others = [corner, centre, ring[(at + 1) % ring.len()]];
                springs.extend(others.map(|other| ([ring[at], other], tuning::FACE_SPRING)));
            }
        }
        springs.extend(corners(outer).map(|corner| ([corner, helper()], tuning::RIM_SPRING)));
        let (ends, weights): (Vec<_>, _) = springs.into_iter().unzip();
        Self { springs: Graph::from_edges(count, ends), weights, fixed: corners(outer).len() }
    }

    /// Near the equilibrium with the fixed vertices on a circle, by successive over-relaxation.
    fn relaxed(&self) -> Vec<Point> {
        let Self { springs, weights, fixed } = self;
        let loose = springs.vertex_count() - fixed;
        let mut points = vec![Point::default(); loose];
        points.extend(round_a_circle(*fixed));
        let mut pulls = Groups::new();
        for vertex in springs.vertices().take(loose) {
            let darts = springs.darts_from(vertex).iter();
            let unit = tuning::OVER_RELAXATION
                / darts.clone().map(|dart| weights[dart.edge()]).sum::<f64>();
            pulls.push(darts.map(|&dart| (springs.head(dart), unit * weights[dart.edge()])));
        }
        for vertex in (0..5 * loose.isqrt()).flat_map(|_| 0..loose) {
            let here = points[vertex];
            let pull = |&(other, share): &(Vertex, f64)| here.to(points[other]) * share;
            let step = pulls[vertex].iter().map(pull).fold(Vector::default(), |sum, one| sum + one);
            points[vertex] = here.moved(step);
        }
        points
    }
}
