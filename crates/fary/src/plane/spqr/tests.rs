//! The SPQR tree is unique, so a tree with the defining properties is the right one.

use std::collections::BTreeSet;

use super::*;
use crate::graph::{Blocks, Components, Edge};

type Skeleton = Vec<[Vertex; 2]>;

fn skeletons(block: &Graph, tree: &SpqrTree) -> Vec<Skeleton> {
    let mut skeletons = vec![Vec::new(); tree.node_count()];
    block.edge_ids().for_each(|edge| skeletons[tree.node_of_edge[edge]].push(block.ends(edge)));
    for node in tree.descendants() {
        assert!(tree.parent(node) < node);
        skeletons[node].push(tree.nodes[node].poles);
        skeletons[tree.parent(node)].push(tree.nodes[node].poles);
    }
    skeletons
}

fn vertices(skeleton: &Skeleton) -> BTreeSet<Vertex> {
    skeleton.iter().flatten().copied().collect()
}

fn stays_connected(block: &Graph, skeleton: &Skeleton, gone: &[Vertex]) -> bool {
    let kept = skeleton.iter().copied().filter(|ends| !gone.iter().any(|v| ends.contains(v)));
    let components = Components::of(&Graph::from_edges(block.vertex_count(), kept));
    let rest = vertices(skeleton).into_iter().filter(|vertex| !gone.contains(vertex));
    rest.map(|vertex| components.containing(vertex)).collect::<BTreeSet<_>>().len() == 1
}

fn has_shape(block: &Graph, skeleton: &Skeleton, kind: Kind) -> bool {
    let vertices = vertices(skeleton);
    let simple = Graph::simplified(block.vertex_count(), skeleton.iter().copied());
    let is_simple = simple.edge_count() == skeleton.len();
    match kind {
        Kind::Parallel => vertices.len() == 2 && skeleton.len() >= 3,
        Kind::Series => {
            is_simple
                && vertices.iter().all(|&vertex| simple.degree(vertex) == 2)
                && stays_connected(block, skeleton, &[])
        }
        Kind::Rigid => {
            let mut pairs =
                vertices.iter().flat_map(|&a| vertices.range(..a).map(move |&b| [a, b]));
            is_simple
                && vertices.len() >= 4
                && pairs.all(|pair| stays_connected(block, skeleton, &pair))
        }
    }
}

fn check(block: &Graph) -> SpqrTree {
    let tree = SpqrTree::of(block);
    let skeletons = skeletons(block, &tree);
    for node in tree.nodes() {
        assert!(has_shape(block, &skeletons[node], tree.kind(node)), "{block:?}");
    }
    for node in tree.descendants() {
        assert!(tree.kind(node) == Kind::Rigid || tree.kind(node) != tree.kind(tree.parent(node)));
    }
    // The nodes that hold a vertex are connected by the links that have it as a pole.
    for vertex in block.vertices() {
        let holders = skeletons.iter().filter(|skeleton| vertices(skeleton).contains(&vertex));
        let links = tree.descendants().filter(|&node| tree.nodes[node].poles.contains(&vertex));
        assert_eq!(holders.count(), links.count() + 1, "{block:?}");
    }
    tree
}

fn check_blocks(graph: &Graph, seen: &mut [usize; 3]) {
    let blocks = Blocks::of(graph);
    for block in blocks.ids().filter(|&block| blocks.edges(block).len() > 1) {
        let tree = check(&blocks.subgraph(graph, block));
        tree.nodes().for_each(|node| seen[tree.kind(node) as usize] += 1);
    }
}

/// Replaces random edges by paths and small dense graphs, and adds a few chords.
fn nested(rng: &mut fastrand::Rng) -> Graph {
    let mut edges = vec![(0, 1), (1, 2), (2, 0)];
    let mut count = 3;
    for _ in 0..rng.usize(1..16) {
        let at = rng.usize(..edges.len());
        let (a, b) = if rng.bool() { edges[at] } else { edges.swap_remove(at) };
        edges.extend([(a, count), (count, b)]);
        count += 1;
        match rng.u8(..8) {
            0..3 => {
                edges.extend([(a, count), (count, b), (count, count - 1)]);
                count += 1;
            }
            3 => edges.push((rng.usize(..count), rng.usize(..count))),
            _ => {}
        }
    }
    let mut names: Vec<_> = (0..count).collect();
    rng.shuffle(&mut names);
    rng.shuffle(&mut edges);
    Graph::new(count, edges.into_iter().map(|(a, b)| (names[a], names[b]))).unwrap()
}

fn check_random(rounds: usize) {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut seen = [0; 3];
    for _ in 0..rounds {
        check_blocks(&nested(&mut rng), &mut seen);
        let n = rng.usize(4..24);
        let edges: Vec<_> =
            (0..rng.usize(n..2 * n)).map(|_| (rng.usize(..n), rng.usize(..n))).collect();
        check_blocks(&Graph::new(n, edges).unwrap(), &mut seen);
    }
    assert!(seen.iter().all(|&count| count > rounds), "{seen:?}");
}

#[test]
fn every_graph_on_six_vertices() {
    let pairs: Vec<_> = (0..6).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    let mut seen = [0; 3];
    for chosen in 0..1 << pairs.len() {
        let edges = (0..pairs.len()).filter(|at| chosen >> at & 1 == 1).map(|at| pairs[at]);
        check_blocks(&Graph::new(6, edges).unwrap(), &mut seen);
    }
}

#[test]
fn random_graphs() {
    check_random(3_000);
}

#[test]
#[ignore = "a long campaign"]
fn many_random_graphs() {
    check_random(300_000);
}

#[test]
fn a_long_ladder_needs_no_deep_stack() {
    let rungs = 100_000;
    let rails = (2..2 * rungs).map(|vertex| (vertex - 2, vertex));
    let ladder =
        Graph::new(2 * rungs, rails.chain((0..rungs).map(|i| (2 * i, 2 * i + 1)))).unwrap();
    let tree = SpqrTree::of(&ladder);
    assert_eq!(tree.node_count(), (rungs - 1) + (rungs - 2));
    let path = tree.path(&ladder, Vertex(0), Vertex::new(2 * rungs - 1));
    assert_eq!(path.node_count(), tree.node_count());
    assert_eq!(path.node_of_edge[Edge(0)], Node(0));
}
