//! Clockwise lists under construction.

use fastrand::Rng;

use crate::graph::{Graph, Vertex};
use crate::plane::PlaneGraph;
use crate::{Embedding, Error};

/// Each vertex's neighbours, clockwise. A list starts in the corner where things are attached.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rotations(pub(crate) Vec<Vec<usize>>);

impl Rotations {
    /// A triangle, with the faces `[0, 1, 2]` and `[0, 2, 1]`.
    pub(super) fn triangle() -> Self {
        Self(vec![vec![1, 2], vec![2, 0], vec![0, 1]])
    }

    /// Vertices 0 and 1, joined by `count` paths of two edges. It takes `count` crossings to pass.
    pub(super) fn bundle(count: usize) -> Self {
        let middles = 2..count + 2;
        let poles = [middles.clone().collect(), middles.clone().rev().collect()];
        Self(poles.into_iter().chain(middles.map(|_| vec![0, 1])).collect())
    }

    /// A random triangulation on at least 3 vertices. Meant for small ones.
    pub(crate) fn triangulation(vertex_count: usize, rng: &mut Rng) -> Self {
        let mut rotations = Self::triangle();
        while rotations.len() < vertex_count {
            let (a, b) = rotations.random_dart(rng);
            rotations.stack([a, b, rotations.after(b, a)]);
        }
        for _ in 0..2 * vertex_count {
            let (a, b) = rotations.random_dart(rng);
            rotations.flip(a, b);
        }
        rotations
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn add_vertex(&mut self) -> usize {
        self.0.push(Vec::new());
        self.len() - 1
    }

    /// Adds a vertex whose only neighbour is `anchor`.
    pub(super) fn add_leaf(&mut self, anchor: usize) -> usize {
        let leaf = self.add_vertex();
        self.0[anchor].push(leaf);
        self.0[leaf].push(anchor);
        leaf
    }

    /// Adds a vertex inside a triangular face, and returns the three faces that replace it.
    pub(super) fn stack(&mut self, [a, b, c]: [usize; 3]) -> [[usize; 3]; 3] {
        let new = self.len();
        for (before, corner) in [(a, b), (b, c), (c, a)] {
            self.insert_after(corner, before, new);
        }
        self.0.push(vec![b, a, c]);
        [[a, b, new], [b, c, new], [c, a, new]]
    }

    /// Adds a copy of `piece`, in which each `(own, host)` of `joints` becomes one vertex, with the
    /// piece's neighbours after the host's. Returns what each vertex of the piece is called now.
    pub(super) fn attach(&mut self, piece: &Self, joints: &[(usize, usize)]) -> Vec<usize> {
        let host = |own| joints.iter().find(|joint| joint.0 == own).map(|joint| joint.1);
        let names: Vec<_> =
            (0..piece.len()).map(|own| host(own).unwrap_or_else(|| self.add_vertex())).collect();
        for (list, &name) in piece.0.iter().zip(&names) {
            self.0[name].extend(list.iter().map(|&other| names[other]));
        }
        names
    }

    /// Removes an edge, and starts the lists of its ends where it was.
    pub(super) fn open(&mut self, a: usize, b: usize) {
        for (end, other) in [(a, b), (b, a)] {
            let place = self.place(end, other);
            self.0[end].remove(place);
            self.0[end].rotate_left(place);
        }
    }

    /// Removes an edge unless it is a bridge. The lists keep their starting corners.
    pub(super) fn remove_unless_bridge(&mut self, a: usize, b: usize) -> bool {
        let mut dart = (a, b);
        loop {
            dart = (dart.1, self.after(dart.1, dart.0));
            if dart == (b, a) {
                return false;
            }
            if dart == (a, b) {
                self.0[a].retain(|&other| other != b);
                self.0[b].retain(|&other| other != a);
                return true;
            }
        }
    }

    /// Removes up to `count` random edges from a connected graph, which stays connected.
    pub(crate) fn thin(&mut self, count: usize, rng: &mut Rng) {
        for _ in 0..count {
            let (a, b) = self.random_dart(rng);
            self.remove_unless_bridge(a, b);
        }
    }

    /// Removes random edges until no vertex exceeds its `limit`. Fails if that takes a bridge.
    pub(crate) fn limit_degrees(&mut self, limit: impl Fn(usize) -> usize, rng: &mut Rng) -> bool {
        (0..self.len()).all(|vertex| {
            let mut others = self.0[vertex].clone();
            rng.shuffle(&mut others);
            others.sort_by_key(|&other| self.0[other].len() <= limit(other));
            for other in others {
                if self.0[vertex].len() > limit(vertex) {
                    self.remove_unless_bridge(vertex, other);
                }
            }
            self.0[vertex].len() <= limit(vertex)
        })
    }

    pub(super) fn random_dart(&self, rng: &mut Rng) -> (usize, usize) {
        let vertex = below(self.len(), rng);
        (vertex, self.0[vertex][below(self.0[vertex].len(), rng)])
    }

    pub(crate) fn graph(&self) -> Graph {
        let darts =
            self.0.iter().enumerate().flat_map(|(a, list)| list.iter().map(move |&b| [a, b]));
        Graph::from_edges(
            self.len(),
            darts.filter(|[a, b]| a < b).map(|ends| ends.map(Vertex::new)),
        )
    }

    pub(crate) fn embedding(&self) -> Embedding {
        self.0.iter().map(|list| list.iter().copied()).collect()
    }

    pub(crate) fn plane(&self) -> Result<PlaneGraph, Error> {
        self.embedding().plane(&self.graph())
    }

    /// Turns an edge between two triangles into their other diagonal, unless that is an edge too.
    fn flip(&mut self, a: usize, b: usize) {
        let (c, d) = (self.after(b, a), self.after(a, b));
        if c != d && !self.0[c].contains(&d) {
            self.open(a, b);
            self.insert_after(c, b, d);
            self.insert_after(d, a, c);
        }
    }

    /// The neighbour of `vertex` that follows `other` clockwise.
    fn after(&self, vertex: usize, other: usize) -> usize {
        self.0[vertex][(self.place(vertex, other) + 1) % self.0[vertex].len()]
    }

    fn insert_after(&mut self, vertex: usize, other: usize, new: usize) {
        let place = self.place(vertex, other);
        self.0[vertex].insert(place + 1, new);
    }

    fn place(&self, vertex: usize, neighbour: usize) -> usize {
        self.0[vertex].iter().take_while(|&&other| other != neighbour).count()
    }
}

/// A random index that does not depend on the width of `usize`.
pub(super) fn below(count: usize, rng: &mut Rng) -> usize {
    rng.u32(..count as u32) as usize
}
