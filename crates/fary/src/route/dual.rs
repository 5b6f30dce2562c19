//! The extended dual: the faces, joined across edges, with the new edge's ends joined to theirs.
//!
//! It is never built. A step is a dart, crossed from the face on its right to the face on its left,
//! which leaves the dart's tail on the left of the route and its head on the right.

use super::approx;
use super::costs::{Costs, Price};
use super::meeting::Meeting;
use super::network::{self, End, Network};
use crate::graph::{Components, Dart, Vertex};
use crate::plane::{Face, PlaneGraph};

/// A plane graph, the two ends of the edge to insert, and what its crossings cost.
#[derive(Clone, Copy)]
pub(crate) struct Dual<'a> {
    pub(crate) plane: &'a PlaneGraph,
    pub(crate) source: Vertex,
    pub(crate) target: Vertex,
    pub(crate) costs: &'a Costs,
    /// The edges past this many are bridges that only hold components in their faces.
    pub(crate) real_edges: usize,
}

impl<'a> Dual<'a> {
    /// With unit costs.
    pub(crate) fn new(plane: &'a PlaneGraph, source: Vertex, target: Vertex) -> Self {
        Self { plane, source, target, costs: &Costs::UNIT, real_edges: plane.edge_count() }
    }

    /// A cheapest path over the `allowed` steps, if there is one. O(n) if all prices are 1.
    pub(crate) fn search(self, allowed: impl Fn(Dart) -> bool) -> Option<Vec<Dart>> {
        if self.costs.are_unit() {
            Meeting::search(self.plane, [self.source, self.target], allowed)
        } else if self.costs.are_uniform() {
            Meeting::search(self.plane, [self.source, self.target], |step| {
                self.costs.of(step.edge()).is_some() && allowed(step)
            })
        } else {
            network::dijkstra(&Restricted { dual: self, allowed: &allowed })
        }
    }

    /// The edges that a cheapest curve crosses, unless uncrossable edges separate the ends.
    pub(crate) fn curve(self) -> Option<Vec<Dart>> {
        self.cheapest().or_else(|| self.are_ends_apart().then(Vec::new))
    }

    /// Whether the ends lie in different components.
    pub(super) fn are_ends_apart(self) -> bool {
        let components = Components::of(self.plane);
        components.containing(self.source) != components.containing(self.target)
    }

    pub(super) fn max_degree(self) -> usize {
        if self.real_edges == self.plane.edge_count() {
            return self.plane.max_degree();
        }
        let is_real = |dart: &&Dart| dart.edge().index() < self.real_edges;
        let degree = |vertex| self.plane.darts_from(vertex).iter().filter(is_real).count();
        self.plane.vertices().map(degree).max().unwrap_or(0)
    }

    /// Whether `steps` lead from the source to the target. None do if those share a face or lie in
    /// different components.
    pub(super) fn is_walk(self, steps: &[Dart]) -> bool {
        let plane = self.plane;
        let touches = |end, face| plane.faces_at(end).any(|own| own == face);
        let (Some(&first), Some(&last)) = (steps.first(), steps.last()) else {
            let mut at_source = vec![false; plane.face_count()];
            plane.faces_at(self.source).for_each(|face| at_source[face] = true);
            return plane.faces_at(self.target).any(|face| at_source[face])
                || self.are_ends_apart();
        };
        touches(self.source, plane.right(first))
            && steps.windows(2).all(|pair| plane.left(pair[0]) == plane.right(pair[1]))
            && touches(self.target, plane.left(last))
    }

    /// At each end, the first dart that has the face of a walk on its left.
    pub(super) fn corners(self, steps: &[Dart]) -> Option<[Dart; 2]> {
        let plane = self.plane;
        let corner = |end, step: Dart| {
            plane.darts_from(end).iter().copied().find(|&d| plane.left(d) == plane.left(step))
        };
        Some([corner(self.source, steps.first()?.twin())?, corner(self.target, *steps.last()?)?])
    }

    /// Whether `steps` are a walk that enters no face twice and crosses no edge at its own ends.
    pub(super) fn is_path(self, steps: &[Dart]) -> bool {
        let plane = self.plane;
        let mut left_behind = vec![false; plane.face_count()];
        let is_end = |vertex| vertex == self.source || vertex == self.target;
        self.is_walk(steps)
            && steps.iter().all(|&step| {
                left_behind[plane.right(step)] = true;
                !left_behind[plane.left(step)] && !plane.ends(step.edge()).into_iter().any(is_end)
            })
    }
}

impl Network for Dual<'_> {
    fn face_count(&self) -> usize {
        self.plane.face_count()
    }

    fn vertex_count(&self) -> usize {
        self.plane.vertex_count()
    }

    fn faces_at(&self, end: End) -> impl Iterator<Item = Face> {
        self.plane.faces_at(if end == End::Source { self.source } else { self.target })
    }

    #[inline]
    fn spread(&self, end: End, face: Face, mut visit: impl FnMut(Dart, Face)) {
        for &dart in self.plane.boundary(face) {
            visit(if end == End::Source { dart.twin() } else { dart }, self.plane.right(dart));
        }
    }

    #[inline]
    fn price(&self, step: Dart) -> Option<Price> {
        self.costs.of(step.edge())
    }

    #[inline]
    fn banks(&self, step: Dart) -> [Vertex; 2] {
        [self.plane.tail(step), self.plane.head(step)]
    }

    fn is_uniform(&self) -> bool {
        self.costs.are_uniform()
    }

    fn dearest(&self) -> Price {
        self.costs.total(self.plane.edge_count())
    }

    fn cheapest(&self) -> Option<Vec<Dart>> {
        if self.is_uniform() { self.search(|_| true) } else { network::dijkstra(self) }
    }

    fn repair(&self, path: Vec<Dart>) -> Option<Vec<Dart>> {
        Some(approx::reroute(self.plane, self.target, &path))
    }
}

/// The extended dual with only some of its steps.
pub(super) struct Restricted<'a> {
    pub(super) dual: Dual<'a>,
    pub(super) allowed: &'a dyn Fn(Dart) -> bool,
}

impl Network for Restricted<'_> {
    fn face_count(&self) -> usize {
        self.dual.face_count()
    }

    fn vertex_count(&self) -> usize {
        self.dual.vertex_count()
    }

    fn faces_at(&self, end: End) -> impl Iterator<Item = Face> {
        self.dual.faces_at(end)
    }

    fn spread(&self, end: End, face: Face, visit: impl FnMut(Dart, Face)) {
        self.dual.spread(end, face, visit);
    }

    fn price(&self, step: Dart) -> Option<Price> {
        self.dual.price(step).filter(|_| (self.allowed)(step))
    }

    fn banks(&self, step: Dart) -> [Vertex; 2] {
        self.dual.banks(step)
    }

    fn is_uniform(&self) -> bool {
        self.dual.is_uniform()
    }

    fn dearest(&self) -> Price {
        self.dual.dearest()
    }

    fn cheapest(&self) -> Option<Vec<Dart>> {
        self.dual.search(self.allowed)
    }

    fn repair(&self, path: Vec<Dart>) -> Option<Vec<Dart>> {
        self.dual.repair(path)
    }
}

/// The edges that a curve from `source` to `target` crosses at best, as in [`Route::new`].
///
/// [`Route::new`]: super::Route::new
pub(crate) fn shortest(plane: &PlaneGraph, source: Vertex, target: Vertex) -> Vec<Dart> {
    Dual::new(plane, source, target).cheapest().unwrap_or_default()
}
