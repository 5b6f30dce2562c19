//! Blocks (biconnected components), cut vertices and the tree they form.

use super::{Dart, Edge, Graph, Groups, Vertex, typed_index};

typed_index! {
    /// A maximal biconnected subgraph, or a bridge. An isolated vertex lies in none.
    Block
}

/// The blocks of a graph, as a forest with one root vertex in each component.
///
/// A block hangs from its *anchor*, its vertex nearest the root. Every other vertex has it as its
/// *home*. A block is numbered after the home of its anchor, so `ids` runs from the roots outwards.
pub(crate) struct Blocks {
    /// The anchor comes first.
    vertices: Groups<Vertex>,
    edges: Groups<Edge>,
    /// Each block's darts under their names in its subgraph, in the graph's order round vertices.
    local_darts: Groups<Dart>,
    of_edge: Vec<Block>,
    home: Vec<Option<Block>>,
    /// Each vertex's place among the vertices of its home.
    place: Vec<Vertex>,
    anchored: Vec<u32>,
}

impl Blocks {
    /// The blocks, rooted at the first vertex of each component. O(n + m).
    pub(crate) fn of(graph: &Graph) -> Self {
        Self::from_roots(graph, graph.vertices())
    }

    /// The blocks, with `root` as the root of its component. O(n + m).
    pub(crate) fn rooted_at(graph: &Graph, root: Vertex) -> Self {
        Self::from_roots(graph, std::iter::once(root).chain(graph.vertices()))
    }

    fn from_roots(graph: &Graph, roots: impl Iterator<Item = Vertex>) -> Self {
        let mut home = vec![None; graph.vertex_count()];
        let mut anchored = vec![0; graph.vertex_count()];
        let mut members = Vec::with_capacity(graph.vertex_count());
        let mut count = 0;
        for TreeArc { parent, child, opens_block } in tree_arcs(graph, roots) {
            if opens_block {
                home[child] = Some(Block::new(count));
                anchored[parent] += 1;
                members.push((count, parent));
                count += 1;
            } else {
                home[child] = home[parent];
            }
            members.extend(home[child].map(|block| (block.index(), child)));
        }
        let vertices = Groups::sorted(count, members.iter().copied());
        let mut place = vec![Vertex(0); graph.vertex_count()];
        for block in 0..count {
            for (at, &vertex) in vertices[block].iter().enumerate().skip(1) {
                place[vertex] = Vertex::new(at);
            }
        }
        // The ends of an edge share a home, or one is the anchor of the other's later home.
        let block_of = |edge| graph.ends(edge).map(|end| home[end]).into_iter().max().flatten();
        let of_edge: Vec<_> = graph.edge_ids().map(|e| block_of(e).unwrap_or_default()).collect();
        let edges = Groups::sorted(count, graph.edge_ids().map(|e| (of_edge[e].index(), e)));
        let local_darts = local_darts(graph, &edges, &of_edge);
        Self { vertices, edges, local_darts, of_edge, home, place, anchored }
    }

    pub(crate) fn count(&self) -> usize {
        self.edges.count()
    }

    /// All blocks, each after the home of its anchor.
    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = Block> + Clone + use<> {
        (0..self.count() as u32).map(Block)
    }

    /// A block's vertices, the anchor first.
    pub(crate) fn vertices(&self, block: Block) -> &[Vertex] {
        &self.vertices[block.index()]
    }

    /// A block's edges, in ascending order. A bridge has one.
    pub(crate) fn edges(&self, block: Block) -> &[Edge] {
        &self.edges[block.index()]
    }

    pub(crate) fn containing(&self, edge: Edge) -> Block {
        self.of_edge[edge]
    }

    /// The vertex of `block` nearest the root: a cut vertex, or the root itself.
    pub(crate) fn anchor(&self, block: Block) -> Vertex {
        self.vertices(block)[0]
    }

    /// The block at `vertex` that is nearest the root. A root has none.
    pub(crate) fn home(&self, vertex: Vertex) -> Option<Block> {
        self.home[vertex]
    }

    /// Whether `vertex` lies in more than one block.
    pub(crate) fn is_cut(&self, vertex: Vertex) -> bool {
        self.anchored[vertex] + u32::from(self.home[vertex].is_some()) > 1
    }

    /// What a vertex of `block` is called in its [`subgraph`](Self::subgraph).
    pub(crate) fn local(&self, block: Block, vertex: Vertex) -> Vertex {
        if vertex == self.anchor(block) { Vertex(0) } else { self.place[vertex] }
    }

    /// What a dart of the [`subgraph`](Self::subgraph) of `block` is called in the whole graph.
    pub(crate) fn global(&self, block: Block, dart: Dart) -> Dart {
        dart.on(self.edges(block)[dart.edge()])
    }

    /// A block as a graph whose vertex `i` and edge `i` are its `i`-th, in time linear in its size.
    /// Darts keep their order round each vertex, and so an embedding carries over.
    pub(crate) fn subgraph(&self, graph: &Graph, block: Block) -> Graph {
        let ends = |&edge| graph.ends(edge).map(|end| self.local(block, end));
        let mut subgraph =
            Graph::from_edges(self.vertices(block).len(), self.edges(block).iter().map(ends));
        let mut rest = &self.local_darts[block.index()];
        while let Some(&first) = rest.first() {
            let round = subgraph.darts_from_mut(subgraph.tail(first));
            round.copy_from_slice(&rest[..round.len()]);
            rest = &rest[round.len()..];
        }
        subgraph
    }
}

impl Dart {
    /// The dart that runs the same way along `edge`, which is its own edge under another name.
    #[inline]
    pub(crate) fn on(self, edge: Edge) -> Self {
        Self(edge.dart().0 | self.0 & 1)
    }
}

fn local_darts(graph: &Graph, edges: &Groups<Edge>, of_edge: &[Block]) -> Groups<Dart> {
    let mut local = vec![Edge(0); graph.edge_count()];
    for block in 0..edges.count() {
        for (at, &edge) in edges[block].iter().enumerate() {
            local[edge] = Edge::new(at);
        }
    }
    let darts = graph.vertices().flat_map(|vertex| graph.darts_from(vertex));
    let entry = |d: &Dart| (of_edge[d.edge()].index(), d.on(local[d.edge()]));
    Groups::sorted(edges.count(), darts.map(entry))
}

struct TreeArc {
    parent: Vertex,
    child: Vertex,
    /// Whether no edge leads from the child's subtree to above the parent.
    opens_block: bool,
}

/// The arcs of a depth-first forest in the order of discovery, by Hopcroft and Tarjan's low points.
fn tree_arcs(graph: &Graph, roots: impl Iterator<Item = Vertex>) -> Vec<TreeArc> {
    const UNSEEN: u32 = u32::MAX;
    let mut depth = vec![UNSEEN; graph.vertex_count()];
    let mut arcs: Vec<TreeArc> = Vec::with_capacity(graph.vertex_count());
    // For each open vertex: its darts done, the least depth it reaches, and the arc into it.
    let mut stack: Vec<(Vertex, u32, u32, u32)> = Vec::new();
    for root in roots {
        if depth[root] == UNSEEN {
            depth[root] = 0;
            stack.push((root, 0, 0, 0));
        }
        while let Some((vertex, mut done, mut low, arc)) = stack.pop() {
            let unseen = graph.darts_from(vertex)[done as usize..].iter().find_map(|&dart| {
                let other = graph.head(dart);
                done += 1;
                low = low.min(depth[other]);
                (depth[other] == UNSEEN).then_some(other)
            });
            if let Some(child) = unseen {
                stack.push((vertex, done, low, arc));
                depth[child] = stack.len() as u32;
                stack.push((child, 0, depth[child], arcs.len() as u32));
                arcs.push(TreeArc { parent: vertex, child, opens_block: false });
            } else if let Some((parent, _, parent_low, _)) = stack.last_mut() {
                arcs[arc as usize].opens_block = low >= depth[*parent];
                *parent_low = low.min(*parent_low);
            }
        }
    }
    arcs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Components;

    fn without(graph: &Graph, gone: Vertex) -> Components {
        let edges = graph.edge_ids().map(|e| graph.ends(e)).filter(|ends| !ends.contains(&gone));
        Components::of(&Graph::from_edges(graph.vertex_count(), edges))
    }

    /// Two edges share a block exactly if taking out one vertex, or none, never parts them.
    fn inseparable(graph: &Graph, edges: [Edge; 2]) -> bool {
        graph.vertices().all(|gone| {
            let parts = without(graph, gone);
            let part =
                |e| graph.ends(e).into_iter().find(|&v| v != gone).map(|v| parts.containing(v));
            part(edges[0]) == part(edges[1])
        })
    }

    #[test]
    fn blocks_meet_their_definition() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let n = rng.usize(1..11);
            let edges: Vec<_> =
                (0..rng.usize(..16)).map(|_| (rng.usize(..n), rng.usize(..n))).collect();
            let mut graph = Graph::new(n, edges).unwrap();
            graph.vertices().for_each(|vertex| rng.shuffle(graph.darts_from_mut(vertex)));
            let root = Vertex::new(rng.usize(..n));
            let blocks = Blocks::rooted_at(&graph, root);
            assert_eq!(blocks.home(root), None);
            for vertex in graph.vertices() {
                let splits = without(&graph, vertex).count() > Components::of(&graph).count() + 1;
                assert_eq!(blocks.is_cut(vertex), splits);
            }
            for (a, b) in graph.edge_ids().flat_map(|a| (0..a.0).map(move |b| (a, Edge(b)))) {
                assert_eq!(
                    blocks.containing(a) == blocks.containing(b),
                    inseparable(&graph, [a, b])
                );
            }
            for block in blocks.ids() {
                assert!(blocks.home(blocks.anchor(block)) < Some(block));
                let subgraph = blocks.subgraph(&graph, block);
                for &vertex in blocks.vertices(block) {
                    let local = subgraph.darts_from(blocks.local(block, vertex));
                    let inside = |dart: &Dart| blocks.containing(dart.edge()) == block;
                    let expected = graph.darts_from(vertex).iter().copied().filter(inside);
                    assert!(local.iter().map(|&dart| blocks.global(block, dart)).eq(expected));
                }
            }
        }
    }

    #[test]
    fn a_long_path_needs_no_deep_stack() {
        let graph = Graph::new(300_001, (0..300_000).map(|i| (i, i + 1))).unwrap();
        assert_eq!(Blocks::of(&graph).count(), 300_000);
    }
}
