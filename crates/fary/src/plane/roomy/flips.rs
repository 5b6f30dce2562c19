//! Embeds one block with a heaviest outer face, turning each part's long side outwards.
//!
//! The lengths are those of Gutwenger and Mutzel, *Graph Embedding with Minimum Depth and Maximum
//! External Face*: a virtual edge is as long as the longest side that the part behind it can have.

use std::cmp::Reverse;

use crate::graph::{Dart, Edge, Graph, Vertex};
use crate::plane::{Face, Kind, Node, Rotation, Skeletons, SpqrTree};
use crate::sort::SortOn;

/// The embedding of `block`, whose own order of darts must be planar.
pub(super) fn choose(block: &Graph, tree: &SpqrTree, weight: impl Fn(Vertex) -> u64) -> Rotation {
    let rotation = Rotation::of(block);
    if tree.node_count() == 1 {
        return rotation;
    }
    let mut skeletons = Skeletons::new(block, tree, rotation);
    let lengths = Lengths::of(&skeletons, weight);
    let depth = vec![UNSEEN; lengths.of_face.len()];
    Descent { skeletons: &mut skeletons, lengths, depth, doors: Vec::new(), queue: Vec::new() }
        .run();
    skeletons.glue()
}

struct Lengths {
    /// The faces of the skeletons as they were given.
    left: Vec<Face>,
    of_edge: Vec<u64>,
    of_face: Vec<u64>,
    /// The two longest edges of each skeleton.
    of_longest: Vec<[u64; 2]>,
}

impl Lengths {
    fn of(skeletons: &Skeletons, weight: impl Fn(Vertex) -> u64) -> Self {
        let (block, tree) = (skeletons.block(), skeletons.tree);
        let (left, face_count) = skeletons.rotation.faces();
        let mut lengths = Self {
            left,
            of_edge: vec![0; skeletons.edge_count()],
            of_face: vec![0; face_count],
            of_longest: vec![[0; 2]; tree.node_count()],
        };
        for edge in block.edge_ids() {
            lengths.set(skeletons, edge, block.ends(edge).map(&weight).iter().sum());
        }
        for node in tree.descendants().rev() {
            let length = lengths.beside(skeletons, skeletons.upward(node));
            lengths.set(skeletons, skeletons.downward(node), length);
        }
        for node in tree.descendants() {
            let length = lengths.beside(skeletons, skeletons.downward(node));
            lengths.set(skeletons, skeletons.upward(node), length);
        }
        lengths
    }

    fn set(&mut self, skeletons: &Skeletons, edge: Edge, length: u64) {
        self.of_edge[edge] = length;
        self.of_face[self.left[edge.dart()]] += length;
        self.of_face[self.left[edge.dart().twin()]] += length;
        let [first, second] = &mut self.of_longest[skeletons.node_of(edge)];
        *second = length.clamp(*second, *first);
        *first = length.max(*first);
    }

    /// The longest path that can close a face with `edge` in its skeleton.
    fn beside(&self, skeletons: &Skeletons, edge: Edge) -> u64 {
        let node = skeletons.node_of(edge);
        if skeletons.tree.kind(node) == Kind::Parallel {
            let [first, second] = self.of_longest[node];
            return if self.of_edge[edge] == first { second } else { first };
        }
        self.on_left(edge.dart()).max(self.on_left(edge.dart().twin())) - self.of_edge[edge]
    }

    fn on_left(&self, dart: Dart) -> u64 {
        self.of_face[self.left[dart]]
    }
}

const UNSEEN: u32 = u32::MAX;

/// How bad a face is to bulge into: by its distance from the outer face, then by its smallness.
type Rank = (u32, Reverse<u64>);

/// A virtual dart into a skeleton still to be embedded, and the faces it will have on each side.
struct Door {
    dart: Dart,
    left: Rank,
    right: Rank,
}

/// Embeds the skeletons one by one, starting with the one that has the outer face.
struct Descent<'a, 'b> {
    skeletons: &'a mut Skeletons<'b>,
    lengths: Lengths,
    depth: Vec<u32>,
    doors: Vec<Door>,
    queue: Vec<Dart>,
}

impl Descent<'_, '_> {
    fn run(mut self) {
        let kind = |dart: Dart| self.skeletons.tree.kind(self.skeletons.node_of(dart.edge()));
        // The heaviest face of a bundle shows in one of its neighbours as well.
        let darts = (0..2 * self.skeletons.edge_count()).map(Dart::new);
        let fixed = darts.filter(|&dart| kind(dart) != Kind::Parallel);
        let Some(outer) = fixed.max_by_key(|&dart| self.lengths.on_left(dart)) else { return };
        self.spread_depth(&[(outer, 0)]);
        self.open_doors(self.skeletons.node_of(outer.edge()), None, false);
        while let Some(door) = self.doors.pop() {
            let node = self.skeletons.node_of(door.dart.edge());
            if self.skeletons.tree.kind(node) == Kind::Parallel {
                self.sort_bundle(node, &door);
            } else {
                self.turn(node, &door);
            }
        }
    }

    fn turn(&mut self, node: Node, &Door { dart, left, right }: &Door) {
        let mirrored =
            (self.lengths.on_left(dart) < self.lengths.on_left(dart.twin())) == (left < right);
        let towards_left = if mirrored { dart.twin() } else { dart };
        self.spread_depth(&[(towards_left, left.0), (towards_left.twin(), right.0)]);
        self.open_doors(node, Some(dart.edge()), mirrored);
        if mirrored {
            self.skeletons.mirror(node);
        }
    }

    /// Finds the depth of a skeleton's faces, given that of the faces on the left of some darts.
    fn spread_depth(&mut self, known: &[(Dart, u32)]) {
        let left = &self.lengths.left;
        self.queue.clear();
        for &(dart, depth) in known {
            self.depth[left[dart]] = depth;
            self.queue.push(dart);
        }
        self.queue.sort_on(|&dart| self.depth[left[dart]]);
        let mut next = 0;
        while let Some(&first) = self.queue.get(next) {
            next += 1;
            for beyond in self.skeletons.rotation.boundary(first).map(Dart::twin) {
                if self.depth[left[beyond]] == UNSEEN {
                    self.depth[left[beyond]] = self.depth[left[first]] + 1;
                    self.queue.push(beyond);
                }
            }
        }
    }

    fn open_doors(&mut self, node: Node, entered_by: Option<Edge>, mirrored: bool) {
        let skeletons = &*self.skeletons;
        let rank =
            |dart| (self.depth[self.lengths.left[dart]], Reverse(self.lengths.on_left(dart)));
        let links = skeletons.edges(node).iter().rev().take_while(|&&e| skeletons.is_virtual(e));
        for &edge in links.filter(|&&edge| Some(edge) != entered_by) {
            let towards_left = if mirrored { edge.dart().twin() } else { edge.dart() };
            let sides = [rank(towards_left), rank(towards_left.twin())];
            self.doors.push(Door::through(skeletons, edge.dart(), sides));
        }
    }

    /// Deals the parts of a bundle to its two sides in turn, the longest outermost.
    fn sort_bundle(&mut self, node: Node, door: &Door) {
        let skeletons = &mut *self.skeletons;
        let pole = skeletons.tail(door.dart);
        let parts = skeletons.edges(node).iter().filter(|&&edge| edge != door.dart.edge());
        let mut by_length: Vec<_> = parts.map(|&edge| skeletons.dart_at(edge, pole)).collect();
        by_length.sort_on(|dart| Reverse(self.lengths.of_edge[dart.edge()]));
        let dealt = |first| by_length.iter().copied().skip(first).step_by(2);
        let on_right = usize::from(door.left < door.right);
        let clockwise = dealt(on_right).chain(dealt(1 - on_right).rev());
        let cycle = std::iter::once(door.dart).chain(clockwise.clone());
        skeletons.rotation.set_cycle(cycle.clone());
        skeletons.rotation.set_cycle(cycle.rev().map(Dart::twin));
        let count = by_length.len() as u32;
        let gap = |at: u32| match at {
            0 => door.right,
            _ if at == count => door.left,
            _ => ((door.right.0 + at).min(door.left.0 + count - at), Reverse(0)),
        };
        for (dart, at) in clockwise.zip(0..).filter(|(dart, _)| skeletons.is_virtual(dart.edge())) {
            self.doors.push(Door::through(skeletons, dart, [gap(at), gap(at + 1)]));
        }
    }
}

impl Door {
    /// The door behind a virtual dart with these faces on its left and right. In the skeleton
    /// behind it the mate stands for the rest of the graph, so the sides change places.
    fn through(skeletons: &Skeletons, dart: Dart, [left, right]: [Rank; 2]) -> Self {
        Self { dart: skeletons.mate(dart), left: right, right: left }
    }
}
