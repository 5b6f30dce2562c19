use super::*;
use crate::graph::Graph;

fn layout(graph: &Graph, seed: u64, control: &Control) -> Vec<Point> {
    super::layout(&Problem::plain(graph.clone()), seed, control)
}

fn grid(side: usize) -> Graph {
    let across = (0..side * side).filter(|v| v % side > 0).map(|v| (v - 1, v));
    Graph::new(side * side, across.chain((side..side * side).map(|v| (v - side, v)))).unwrap()
}

/// The mean squared relative error of the distances from every seventh vertex.
fn stress(graph: &Graph, points: &[Point]) -> f64 {
    let mut errors = Vec::new();
    for a in graph.vertices().step_by(7) {
        let others = graph.hops_from([a]).into_iter().filter(|&(b, _)| b != a);
        errors
            .extend(others.map(|(b, hops)| points[a].distance(points[b]) / f64::from(hops) - 1.0));
    }
    errors.iter().map(|error| error * error).sum::<f64>() / errors.len() as f64
}

#[test]
fn grids_unfold_with_all_pairs_and_with_pivots() {
    for side in [5, 20, 60] {
        let graph = grid(side);
        let stress = stress(&graph, &layout(&graph, 1, &Control::default()));
        // Even the square lattice has 0.012 to 0.022, as its diagonals are shorter than their paths.
        assert!(stress < 0.025, "side {side}: {stress}");
    }
}

#[test]
fn stars_and_paths_of_any_size_get_distinct_finite_points() {
    for size in [0, 1, 2, 3, 50, 2000] {
        let star = Graph::new(size, (1..size).map(|v| (0, v))).unwrap();
        let path = Graph::new(size, (1..size).map(|v| (v - 1, v))).unwrap();
        for graph in [star, path] {
            let mut points = layout(&graph, 3, &Control::default());
            assert!(points.iter().all(|point| point.is_finite()));
            points.sort_by(|a, b| a.x.total_cmp(&b.x));
            points.dedup();
            assert_eq!(points.len(), size);
        }
    }
}
