//! SPQR trees: a block taken apart at its separation pairs, which shows all its embeddings.

mod palm;
mod skeletons;
mod split;
#[cfg(test)]
mod tests;

pub(crate) use skeletons::Skeletons;

use crate::graph::{Graph, Vertex, typed_index};
use split::Split;

typed_index! {
    /// A node of an SPQR tree. The root is 0, and each node is numbered after its parent.
    Node
}

/// The shape of a node's skeleton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A cycle.
    Series,
    /// Three or more edges between two vertices, which an embedding may put in any order.
    Parallel,
    /// A simple triconnected graph, which an embedding may only mirror.
    Rigid,
}

/// The SPQR tree of a block, without Q nodes.
///
/// A node's *skeleton* is its own edges of the block, and one virtual edge for each neighbour in
/// the tree, between the two *poles* that they share.
pub(crate) struct SpqrTree {
    nodes: Vec<Record>,
    node_of_edge: Vec<Node>,
}

/// The root has no parent or poles, and those fields mean nothing for it.
#[derive(Clone, Copy)]
struct Record {
    kind: Kind,
    parent: Node,
    poles: [Vertex; 2],
}

impl SpqrTree {
    /// The tree of a simple biconnected graph with at least three vertices. O(n + m).
    pub(crate) fn of(block: &Graph) -> Self {
        let Split { components, holder } = Split::of(block);
        let (edge_holder, component_holder) = holder.split_at(block.edge_count());
        let mut nodes: Vec<Record> = Vec::new();
        let mut node_of = vec![Node(0); components.len()];
        for (component, &(kind, poles)) in components.iter().enumerate().rev() {
            let parent = node_of[component_holder[component] as usize];
            // Neighbouring cycles are one cycle, and neighbouring bundles one bundle.
            if kind != Kind::Rigid && nodes.get(parent.index()).is_some_and(|p| p.kind == kind) {
                node_of[component] = parent;
            } else {
                node_of[component] = Node::new(nodes.len());
                nodes.push(Record { kind, parent, poles });
            }
        }
        let node_of_edge = edge_holder.iter().map(|&holder| node_of[holder as usize]).collect();
        Self { nodes, node_of_edge }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// All nodes, each after its parent.
    pub(crate) fn nodes(&self) -> impl DoubleEndedIterator<Item = Node> + Clone + use<> {
        (0..self.nodes.len() as u32).map(Node)
    }

    /// All nodes but the root, each after its parent.
    pub(crate) fn descendants(&self) -> impl DoubleEndedIterator<Item = Node> + Clone + use<> {
        (1..self.nodes.len() as u32).map(Node)
    }

    pub(crate) fn kind(&self, node: Node) -> Kind {
        self.nodes[node].kind
    }

    /// Two vertices that separate the block, unless the tree is a single node.
    pub(crate) fn first_poles(&self) -> Option<[Vertex; 2]> {
        self.nodes.get(1).map(|node| node.poles)
    }

    fn parent(&self, node: Node) -> Node {
        self.nodes[node].parent
    }

    /// The shortest path from a skeleton with `source` to one with `target`, as a tree of its own
    /// whose nodes are numbered along the path. Each keeps its kind, and takes in all edges that
    /// hang from it off the path. O(n + m).
    pub(crate) fn path(&self, block: &Graph, source: Vertex, target: Vertex) -> Self {
        let [first, last] =
            [source, target].map(|end| self.node_of_edge[block.darts_from(end)[0].edge()]);
        let mut path = Vec::new();
        self.walk(first, last, &mut path);
        let poles = |a: Node, b: Node| self.nodes[a.max(b)].poles;
        let mut path = path.as_slice();
        while matches!(*path, [a, b, ..] if poles(a, b).contains(&source)) {
            path = &path[1..];
        }
        while matches!(*path, [.., a, b] if poles(a, b).contains(&target)) {
            path = &path[..path.len() - 1];
        }
        let mut place = vec![None; self.nodes.len()];
        let mut nodes = Vec::with_capacity(path.len());
        for (at, &node) in path.iter().enumerate() {
            let before = at.saturating_sub(1);
            place[node] = Some(Node::new(at));
            let (kind, parent) = (self.kind(node), Node::new(before));
            nodes.push(Record { kind, parent, poles: poles(path[before], node) });
        }
        // All that is not below the path hangs from its topmost node.
        place[0] = place.iter().find_map(|&place| place);
        for node in self.descendants() {
            place[node] = place[node].or(place[self.parent(node)]);
        }
        let node_of_edge = self.node_of_edge.iter().map(|&node| place[node].unwrap_or_default());
        Self { nodes, node_of_edge: node_of_edge.collect() }
    }

    /// Fills `path` with the nodes from `from` to `to`, in time linear in their number.
    fn walk(&self, mut from: Node, to: Node, path: &mut Vec<Node>) {
        path.clear();
        let mut meeting = to;
        while from != meeting {
            if from > meeting {
                path.push(from);
                from = self.parent(from);
            } else {
                meeting = self.parent(meeting);
            }
        }
        path.push(meeting);
        let ascent = path.len();
        let upwards = std::iter::successors(Some(to), |&node| Some(self.parent(node)));
        path.extend(upwards.take_while(|&node| node != meeting));
        path[ascent..].reverse();
    }
}
