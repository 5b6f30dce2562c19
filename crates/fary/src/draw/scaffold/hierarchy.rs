//! Collapsing a mesh to its outer triangle without moving a vertex across the route.
//!
//! Some step is always possible. Take a separating triangle with no other inside it, or else the
//! outer triangle. A vertex inside has a neighbour on its own side, as sides are connected, and
//! their edge lies in no separating triangle. If all that is inside is an end of the route, that
//! end has degree 3 and is taken out, to be put back where the axis crosses its triangle.

use super::mesh::{AdjacentHubs, HalfEdge, Mesh};
use super::patches::Patches;
use crate::Error;
use crate::graph::Vertex;
use crate::route::Side;

/// A vertex of higher degree waits for a later round, which keeps the coarse meshes regular.
const USUAL_DEGREE: usize = 9;

/// Where a vertex may lie.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bound {
    Free,
    OnAxis,
    /// The left side is above the axis.
    To(Side),
}

/// The last round in which something happened to a vertex. Neighbours never go in the same round:
/// a chain of them would come back each within the last, with no relaxation in between.
#[derive(Clone, Copy, Default)]
struct Marks {
    lost_neighbour: u32,
    grew: u32,
    /// Whether none of its edges can collapse. That holds until it loses a neighbour.
    is_stuck: bool,
}

/// A mesh at some stage between its outer triangle and the whole.
pub(super) struct Hierarchy {
    pub(super) mesh: Mesh,
    pub(super) outer: usize,
    /// The area that each vertex asks for, with all that is merged into it.
    pub(super) masses: Vec<f64>,
    sides: Vec<Option<Side>>,
    ends: Option<[Vertex; 2]>,
    /// The number of collapses from which on a vertex stands for one on the route, and so must
    /// keep to its side. For all others the sides only steer the collapses.
    bound_from: Vec<u32>,
    /// Each collapsed half-edge, and the mass of its head before.
    collapses: Vec<(HalfEdge, f64)>,
}

impl Hierarchy {
    /// The coarsest stage.
    pub(super) fn collapsed(
        patches: &Patches,
        mesh: Mesh,
        masses: Vec<f64>,
        sides: Vec<Option<Side>>,
        outer: usize,
    ) -> Result<Self, Error> {
        let mut bound_from: Vec<_> =
            patches.sides.iter().map(|s| s.map_or(u32::MAX, |_| 0)).collect();
        bound_from.resize(mesh.vertex_count(), u32::MAX);
        let corners = mesh.corners(outer);
        let vertices = (0..mesh.vertex_count()).map(Vertex::new);
        let mut inner: Vec<_> = vertices.filter(|vertex| !corners.contains(vertex)).collect();
        let (ends, collapses) = (patches.ends, Vec::with_capacity(inner.len()));
        let mut hierarchy = Self { mesh, outer, masses, sides, ends, bound_from, collapses };
        let mut marks = vec![Marks::default(); hierarchy.masses.len()];
        let (mut is_choosy, hubs) = (true, &mut AdjacentHubs::default());
        for round in 1.. {
            let before = inner.len();
            inner.retain(|&vertex| {
                marks[vertex].is_stuck
                    || !hierarchy.merge(vertex, &mut marks, hubs, round, is_choosy)
            });
            if inner.is_empty() {
                break;
            } else if inner.len() == before && !is_choosy {
                return Err(Error::Internal("the mesh does not collapse".into()));
            }
            is_choosy = 16 * (before - inner.len()) > before;
        }
        Ok(hierarchy)
    }

    /// Collapses `vertex` into its best neighbour, if it has one in this round.
    fn merge(
        &mut self,
        vertex: Vertex,
        marks: &mut [Marks],
        hubs: &mut AdjacentHubs,
        round: u32,
        is_choosy: bool,
    ) -> bool {
        let (mesh, degree) = (&self.mesh, self.mesh.degree(vertex));
        let is_end = self.is_end(vertex);
        if marks[vertex].lost_neighbour == round
            || (is_end && degree > 3)
            || (is_choosy && degree > USUAL_DEGREE)
        {
            return false;
        }
        let mut best: Option<(f64, HalfEdge)> = None;
        for half in mesh.around(vertex) {
            let head = mesh.head(half);
            let may_merge = is_end || self.sides[head] == self.sides[vertex];
            let is_taken = is_choosy && degree > 3 && marks[head].grew == round;
            let thinned = mesh.degree(mesh.apex(half)).min(mesh.degree(mesh.opposite_apex(half)));
            let cost = self.masses[head] * mesh.degree(head) as f64 / thinned.min(7) as f64;
            let is_better = best.is_none_or(|(least, _)| cost < least);
            if may_merge && !is_taken && is_better && mesh.can_collapse(half, hubs) {
                best = Some((cost, half));
            }
        }
        let Some((_, half)) = best else {
            marks[vertex].is_stuck = !is_choosy;
            return false;
        };
        let head = mesh.head(half);
        if is_choosy && self.masses[head] > 16.0 * self.masses[vertex] && degree > 4 {
            return false;
        }
        marks[head].grew = round;
        for other in mesh.neighbours(vertex) {
            (marks[other].lost_neighbour, marks[other].is_stuck) = (round, false);
            hubs.join(head, other);
        }
        self.collapse(half);
        true
    }

    fn collapse(&mut self, half: HalfEdge) {
        let (tail, head) = (self.mesh.tail(half), self.mesh.head(half));
        let heirs = match self.bound(tail) {
            Bound::Free => &[][..],
            Bound::To(_) => &[head],
            Bound::OnAxis => &[head, self.mesh.apex(half), self.mesh.opposite_apex(half)],
        };
        self.collapses.push((half, self.masses[head]));
        for &heir in heirs {
            self.bound_from[heir] = self.bound_from[heir].min(self.collapses.len() as u32);
        }
        self.masses[head] += self.masses[tail];
        self.mesh.collapse(half);
    }

    /// Undoes one collapse. The tail of the half-edge is the vertex that came back.
    pub(super) fn split(&mut self) -> Option<HalfEdge> {
        let (half, mass) = self.collapses.pop()?;
        self.mesh.split(half);
        self.masses[self.mesh.head(half)] = mass;
        Some(half)
    }

    /// The number of vertices that are still merged into others.
    pub(super) fn hidden(&self) -> usize {
        self.collapses.len()
    }

    fn is_end(&self, vertex: Vertex) -> bool {
        self.ends.is_some_and(|ends| ends.contains(&vertex))
    }

    #[inline]
    pub(super) fn bound(&self, vertex: Vertex) -> Bound {
        match self.sides[vertex] {
            Some(side) if self.bound_from[vertex] as usize <= self.hidden() => Bound::To(side),
            None if self.is_end(vertex) => Bound::OnAxis,
            _ => Bound::Free,
        }
    }

    /// The other corners of each triangle at `vertex`, counter-clockwise, but for the outer one.
    #[inline]
    pub(super) fn wedges(&self, vertex: Vertex) -> impl Iterator<Item = [Vertex; 2]> + '_ {
        let halves = self.mesh.around(vertex).filter(|half| half.triangle() != self.outer);
        halves.map(|half| [self.mesh.head(half), self.mesh.apex(half)])
    }

    /// The corners of the outer triangle with small whole coordinates that respect the sides.
    pub(super) fn outer_corners(&self) -> [(Vertex, [i8; 2]); 3] {
        let corners = self.mesh.corners(self.outer);
        let y = match self.ends {
            None => [-1, 1, -1],
            Some(_) => corners.map(|corner| match self.sides[corner] {
                Some(Side::Left) => 1,
                Some(Side::Right) => -1,
                None => 0,
            }),
        };
        // Seen from inside, the outer triangle runs clockwise.
        [0, 1, 2].map(|at| (corners[at], [i8::signum(y[(at + 2) % 3] - y[(at + 1) % 3]), y[at]]))
    }
}
