//! An embedding of a block, cut into embeddings of its skeletons, to be changed and glued again.

use super::{Node, SpqrTree};
use crate::graph::{Dart, Edge, Graph, Groups, Vertex};
use crate::plane::Rotation;

/// The embedded skeletons of a tree's nodes, side by side.
///
/// The block's edges keep their ids. Each node but the root adds two virtual edges, called *mates*:
/// one in its own skeleton and one in its parent's. Both lead from its first pole to its second.
pub(crate) struct Skeletons<'a> {
    block: &'a Graph,
    pub(crate) tree: &'a SpqrTree,
    pub(crate) rotation: Rotation,
    edges: Groups<Edge>,
}

impl<'a> Skeletons<'a> {
    /// Cuts up a planar `rotation` of `block`. O(n + m).
    pub(crate) fn new(block: &'a Graph, tree: &'a SpqrTree, rotation: Rotation) -> Self {
        let mut skeletons = Self { block, tree, rotation, edges: Groups::new() };
        let count = block.edge_count() + 2 * (tree.node_count() - 1);
        let entries = (0..count).map(Edge::new).map(|e| (skeletons.node_of(e).index(), e));
        skeletons.edges = Groups::sorted(tree.node_count(), entries);
        skeletons.rotation.resize(count);
        let mut path = Vec::new();
        for dart in block.darts() {
            skeletons.cut_corner(dart, &mut path);
        }
        skeletons
    }

    /// Where the next dart lies in another skeleton, leads there through virtual edges. Round a
    /// vertex these walks tour the nodes that hold it, and so pass each virtual dart once.
    fn cut_corner(&mut self, mut dart: Dart, path: &mut Vec<Node>) {
        let next = self.rotation.clockwise(dart);
        let (from, to) = (self.node_of(dart.edge()), self.node_of(next.edge()));
        if from == to {
            return;
        }
        let vertex = self.block.tail(dart);
        self.tree.walk(from, to, path);
        for step in path.windows(2) {
            let up = self.dart_at(self.upward(step[0].max(step[1])), vertex);
            let door = if step[0] > step[1] { up } else { self.mate(up) };
            self.rotation.set_clockwise(dart, door);
            dart = self.mate(door);
        }
        self.rotation.set_clockwise(dart, next);
    }

    /// The embedding of the block that the skeletons now describe. O(n + m).
    pub(crate) fn glue(mut self) -> Rotation {
        for dart in self.block.darts() {
            let mut next = self.rotation.clockwise(dart);
            while self.is_virtual(next.edge()) {
                next = self.rotation.clockwise(self.mate(next));
            }
            self.rotation.set_clockwise(dart, next);
        }
        self.rotation.resize(self.block.edge_count());
        self.rotation
    }

    /// Replaces one skeleton by its mirror image.
    pub(crate) fn mirror(&mut self, node: Node) {
        self.rotation.mirror(&self.edges[node.index()]);
    }

    pub(crate) fn block(&self) -> &'a Graph {
        self.block
    }

    /// The edges of a skeleton, the virtual ones last.
    pub(crate) fn edges(&self, node: Node) -> &[Edge] {
        &self.edges[node.index()]
    }

    /// The edges of all skeletons together.
    pub(crate) fn edge_count(&self) -> usize {
        self.edges.items().len()
    }

    pub(crate) fn is_virtual(&self, edge: Edge) -> bool {
        edge.index() >= self.block.edge_count()
    }

    /// The virtual edge that stands for the parent in the skeleton of `node`.
    pub(crate) fn upward(&self, node: Node) -> Edge {
        Edge::new(self.block.edge_count() + 2 * (node.index() - 1))
    }

    /// The virtual edge that stands for `node` in the skeleton of its parent.
    pub(crate) fn downward(&self, node: Node) -> Edge {
        Edge(self.upward(node).0 + 1)
    }

    /// The dart with the same ends on the mate of a virtual edge.
    pub(crate) fn mate(&self, dart: Dart) -> Dart {
        let real = 2 * self.block.edge_count();
        Dart::new(real + ((dart.index() - real) ^ 2))
    }

    pub(crate) fn node_of(&self, edge: Edge) -> Node {
        if !self.is_virtual(edge) {
            return self.tree.node_of_edge[edge];
        }
        let child = self.child_at(edge);
        if edge == self.upward(child) { child } else { self.tree.parent(child) }
    }

    pub(crate) fn ends(&self, edge: Edge) -> [Vertex; 2] {
        if self.is_virtual(edge) {
            self.tree.nodes[self.child_at(edge)].poles
        } else {
            self.block.ends(edge)
        }
    }

    pub(crate) fn tail(&self, dart: Dart) -> Vertex {
        self.ends(dart.edge())[usize::from(dart != dart.edge().dart())]
    }

    /// The dart of `edge` that leaves its end `tail`.
    pub(crate) fn dart_at(&self, edge: Edge, tail: Vertex) -> Dart {
        if self.ends(edge)[0] == tail { edge.dart() } else { edge.dart().twin() }
    }

    /// The lower of the two nodes that a virtual edge joins.
    fn child_at(&self, edge: Edge) -> Node {
        Node::new((edge.index() - self.block.edge_count()) / 2 + 1)
    }
}
