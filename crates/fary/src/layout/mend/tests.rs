use fastrand::Rng;

use super::*;
use crate::geometry::{Coordinates, cross};
use crate::graph::{Blocks, Graph, Vertex};
use crate::layout::tests::graphs::*;
use crate::route::{self, RouteOptions};
use crate::{Control, plane};

fn task(seed: u64) -> Task {
    Task { goal: Goal::Readable, effort: 0.01, seed, control: Control::default() }
}

fn redrawn(graph: &Graph, points: &[Point], seed: u64) -> Option<Vec<Point>> {
    let planarity = BlockPlanarity::of(graph, &Control::default());
    let mut problem = Problem::plain(graph.clone());
    planarity.protect(&mut problem);
    mended(&problem, &planarity, points, &task(seed)).unwrap().redrawn
}

fn mended_from_scatter(graph: &Graph, rng: &mut Rng) -> Vec<Point> {
    let points = scattered(graph, 10.0, rng);
    redrawn(graph, &points, rng.u64(..)).unwrap_or(points)
}

/// The best exact insertion of any one edge; 0 for a planar graph.
fn promised(graph: &Graph) -> Option<usize> {
    let insertions = graph.edges().filter_map(|(a, b)| {
        let rest = Graph::new(graph.vertex_count(), graph.edges().filter(|&edge| edge != (a, b)));
        let [a, b] = [a, b].map(Vertex::new);
        let (options, control) = (RouteOptions::default(), Control::default());
        route::free::solve(&plane::embed(&rest.unwrap())?, a, b, &options, &control).1.route
    });
    insertions.map(|route| route.crossed().len()).min()
}

/// Counts the crossings on each block by trying all pairs.
fn assert_promises_kept(graph: &Graph, points: Vec<Point>) {
    assert!(faults(graph, &points).is_empty());
    let (blocks, at) = (Blocks::of(graph), Coordinates::Doubles(points));
    let mut counts = vec![0; blocks.count()];
    for one in graph.edge_ids() {
        let earlier = graph.edge_ids().take(one.index());
        for other in earlier.filter(|&other| cross(&at, graph.ends(one), graph.ends(other))) {
            let [one, other] = [one, other].map(|edge| blocks.containing(edge));
            counts[one] += 1;
            counts[other] += usize::from(one != other);
        }
    }
    for block in blocks.ids() {
        let most = promised(&blocks.subgraph(graph, block));
        let edges: Vec<_> = graph.edges().collect();
        assert!(most.is_none_or(|most| counts[block] <= most), "{block:?} of {edges:?}");
    }
}

/// A grid with an edge between two inner vertices, whose insertion crosses several edges.
fn strung_grid() -> Graph {
    Graph::new(36, grid(6).edges().chain([(7, 28)])).unwrap()
}

#[test]
fn any_drawing_of_any_tree_of_blocks_is_mended() {
    let mut rng = Rng::with_seed(1);
    let nonplanar = [complete(5), bipartite(3, 3), strung_grid(), complete(6), petersen()];
    let pieces = [&nonplanar[..], &[octahedron(), grid(3), complete(2), bipartite(1, 4)]].concat();
    for _ in 0..60 {
        let mut graph = nonplanar[rng.usize(..nonplanar.len())].clone();
        for _ in 0..rng.usize(1..9) {
            let joint = rng.usize(..graph.vertex_count());
            graph = union(&graph, &pieces[rng.usize(..pieces.len())], Some(joint));
        }
        assert_promises_kept(&graph, mended_from_scatter(&graph, &mut rng));
    }
}

#[test]
fn a_long_chain_of_nonplanar_blocks_does_not_shrink_away() {
    let link = |chain: Graph, _| union(&chain, &complete(5), Some(chain.vertex_count() - 1));
    let graph = (0..170).fold(complete(5), link);
    assert!(!search::is_small(&graph));
    assert_promises_kept(&graph, mended_from_scatter(&graph, &mut Rng::with_seed(2)));
}

#[test]
fn a_drawing_that_keeps_the_promises_is_left_alone() {
    let graph = union(&complete(5), &complete(5), Some(0));
    let points = mended_from_scatter(&graph, &mut Rng::with_seed(3));
    assert_eq!(redrawn(&graph, &points, 0), None);
}

#[test]
fn a_large_tangle_keeps_its_trees_uncrossed() {
    let graph = connected(1500, 250, &mut Rng::with_seed(4));
    let options = crate::LayoutOptions { effort: 0.02, ..Default::default() };
    let drawing = crate::layout(&graph, &options).unwrap().drawing;
    let blocks = Blocks::of(&graph);
    let pairs = crate::geometry::crossing_pairs(&graph, drawing.coordinates());
    assert!(!search::is_small(&graph) && !pairs.is_empty());
    assert!(pairs.iter().flatten().all(|&edge| blocks.edges(blocks.containing(edge)).len() > 1));
}
