//! A triangulated sphere whose edges can be collapsed, and restored in reverse order.

use std::collections::HashMap;

use crate::graph::{Vertex, typed_index};
use crate::parallel::*;

/// From this degree on, it pays to remember whether two vertices are adjacent.
const HUB_DEGREE: usize = 32;

/// For the pairs of hubs that were asked about, whether they are adjacent.
#[derive(Default)]
pub(super) struct AdjacentHubs(HashMap<[Vertex; 2], bool>);

impl AdjacentHubs {
    /// Records an edge that a collapse makes.
    pub(super) fn join(&mut self, a: Vertex, b: Vertex) {
        if let Some(are_adjacent) = self.0.get_mut(&[a.min(b), a.max(b)]) {
            *are_adjacent = true;
        }
    }
}

typed_index! {
    /// A side of a triangle, directed counter-clockwise. Triangle `i` has `3i` to `3i + 2`.
    HalfEdge
}

impl HalfEdge {
    #[inline]
    fn next(self) -> Self {
        Self(if self.0 % 3 == 2 { self.0 - 2 } else { self.0 + 1 })
    }

    #[inline]
    fn previous(self) -> Self {
        self.next().next()
    }

    #[inline]
    pub(super) fn triangle(self) -> usize {
        self.index() / 3
    }
}

/// Always simple: it has no loops and no parallel edges.
pub(super) struct Mesh {
    tails: Vec<Vertex>,
    twins: Vec<HalfEdge>,
    leaving: Vec<HalfEdge>,
    degrees: Vec<u32>,
}

impl Mesh {
    pub(super) fn new(vertex_count: usize, triangles: Vec<[Vertex; 3]>) -> Self {
        let tails = triangles.into_flattened();
        let mut mesh = Self {
            twins: vec![HalfEdge(0); tails.len()],
            tails,
            leaving: vec![HalfEdge(0); vertex_count],
            degrees: vec![0; vertex_count],
        };
        let mut by_ends = Vec::with_capacity(mesh.tails.len());
        for half in (0..mesh.tails.len()).map(HalfEdge::new) {
            let (tail, head) = (mesh.tail(half), mesh.head(half));
            mesh.leaving[tail] = half;
            mesh.degrees[tail] += 1;
            by_ends.push((tail.min(head), tail.max(head), half));
        }
        by_ends.par_sort_unstable_by_key(|&(a, b, _)| u64::from(a.0) << 32 | u64::from(b.0));
        for pair in by_ends.chunks_exact(2) {
            debug_assert_eq!((pair[0].0, pair[0].1), (pair[1].0, pair[1].1));
            mesh.glue(pair[0].2, pair[1].2);
        }
        mesh
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.degrees.len()
    }

    pub(super) fn triangle_count(&self) -> usize {
        self.tails.len() / 3
    }

    pub(super) fn corners(&self, triangle: usize) -> [Vertex; 3] {
        [0, 1, 2].map(|corner| self.tails[3 * triangle + corner])
    }

    #[inline]
    pub(super) fn tail(&self, half: HalfEdge) -> Vertex {
        self.tails[half]
    }

    #[inline]
    pub(super) fn head(&self, half: HalfEdge) -> Vertex {
        self.tails[half.next()]
    }

    /// The third corner of the triangle on the left.
    #[inline]
    pub(super) fn apex(&self, half: HalfEdge) -> Vertex {
        self.tails[half.previous()]
    }

    /// The third corner of the triangle on the right.
    pub(super) fn opposite_apex(&self, half: HalfEdge) -> Vertex {
        self.apex(self.twins[half])
    }

    #[inline]
    pub(super) fn degree(&self, vertex: Vertex) -> usize {
        self.degrees[vertex] as usize
    }

    /// The half-edges that leave `vertex`, counter-clockwise.
    #[inline]
    pub(super) fn around(&self, vertex: Vertex) -> impl Iterator<Item = HalfEdge> + '_ {
        let mut half = self.leaving[vertex];
        (0..self.degrees[vertex]).map(move |_| {
            let next = self.twins[half.previous()];
            std::mem::replace(&mut half, next)
        })
    }

    #[inline]
    pub(super) fn neighbours(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> + '_ {
        self.around(vertex).map(|half| self.head(half))
    }

    fn are_adjacent(&self, a: Vertex, b: Vertex, hubs: &mut AdjacentHubs) -> bool {
        let (low, high) = if self.degree(a) <= self.degree(b) { (a, b) } else { (b, a) };
        let scan = || self.neighbours(low).any(|other| other == high);
        if self.degree(low) < HUB_DEGREE {
            return scan();
        }
        *hubs.0.entry([a.min(b), a.max(b)]).or_insert_with(scan)
    }

    /// Whether the mesh stays simple: the edge lies in no triangle but its two faces.
    pub(super) fn can_collapse(&self, half: HalfEdge, hubs: &mut AdjacentHubs) -> bool {
        let (tail, head) = (self.tail(half), self.head(half));
        let (low, high) =
            if self.degree(tail) <= self.degree(head) { (tail, head) } else { (head, tail) };
        let shared = [high, self.apex(half), self.opposite_apex(half)];
        let mut others = self.neighbours(low).filter(|other| !shared.contains(other));
        !others.any(|other| self.are_adjacent(other, high, hubs))
    }

    /// Merges the tail `v` into the head `u`. The two lost triangles keep their links.
    ///
    /// ```text
    ///      a            a
    ///    /   \          |
    ///   v --> u   =>    u
    ///    \   /          |
    ///      b            b
    /// ```
    pub(super) fn collapse(&mut self, half: HalfEdge) {
        let twin = self.twins[half];
        let (v, u, a, b) = (self.tail(half), self.head(half), self.apex(half), self.apex(twin));
        let [a_u, v_a, b_v, u_b] = self.rim(half).map(|side| self.twins[side]);
        self.retag(half, u);
        self.glue(a_u, v_a);
        self.glue(b_v, u_b);
        (self.leaving[u], self.leaving[a], self.leaving[b]) = (u_b, a_u, b_v);
        self.degrees[u] = self.degrees[u] + self.degrees[v] - 4;
        self.degrees[a] -= 1;
        self.degrees[b] -= 1;
    }

    /// Undoes the latest collapse, which was that of `half`.
    pub(super) fn split(&mut self, half: HalfEdge) {
        let twin = self.twins[half];
        let (v, u, a, b) = (self.tail(half), self.head(half), self.apex(half), self.apex(twin));
        for side in self.rim(half) {
            self.glue(side, self.twins[side]);
        }
        self.retag(half, v);
        (self.leaving[v], self.leaving[u]) = (half, twin);
        self.degrees[u] = self.degrees[u] + 4 - self.degrees[v];
        self.degrees[a] += 1;
        self.degrees[b] += 1;
    }

    /// The other sides of the two triangles at `half`.
    fn rim(&self, half: HalfEdge) -> [HalfEdge; 4] {
        let twin = self.twins[half];
        [half.next(), half.previous(), twin.next(), twin.previous()]
    }

    /// Renames the tail of `half` in all its triangles but the two at `half`.
    fn retag(&mut self, half: HalfEdge, name: Vertex) {
        let mut at = half;
        for _ in 2..self.degree(self.tail(half)) {
            at = self.twins[at.previous()];
            self.tails[at] = name;
        }
    }

    fn glue(&mut self, one: HalfEdge, two: HalfEdge) {
        self.twins[one] = two;
        self.twins[two] = one;
    }
}
