use super::*;
use crate::layout::tests::graphs::{bipartite, complete, connected, petersen, union};
use crate::plane;

fn planarized(graph: &Graph, work: f64, rng: &mut Rng) -> Planarization {
    let control = Control::default();
    let ranks = Knots::of(graph, &control).ranks;
    Planarizer::new(graph, &ranks, usize::MAX, 0, &control).search(work, rng, &control).unwrap()
}

#[test]
fn finds_published_crossing_numbers() {
    let mut rng = Rng::with_seed(1);
    let both = union(&petersen(), &complete(6), Some(0));
    let graphs = [complete(5), complete(8), complete(10), bipartite(5, 5), petersen(), both];
    assert_eq!(
        graphs.map(|graph| planarized(&graph, 3e6, &mut rng).crossings),
        [1, 18, 60, 16, 2, 5]
    );
}

#[test]
fn a_planarization_is_planar_and_loses_no_edge() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..60 {
        let vertices = rng.usize(6..50);
        let graph = connected(vertices, rng.usize(..2 * vertices), &mut rng);
        let found = planarized(&graph, 2e5, &mut rng);
        assert!(plane::is_planar(&found.graph));
        // Only where two edges at a vertex cross each other are their pieces merged.
        let merged = graph.edge_count() + 2 * found.crossings - found.graph.edge_count();
        assert!(merged <= found.crossings / 10);
        assert_eq!(found.graph.vertex_count(), vertices + found.crossings);
    }
}

#[test]
fn a_hot_map_keeps_all_its_edges_and_its_count() {
    let (mut rng, mut router) = (Rng::with_seed(3), Router::default());
    let graph = bipartite(4, 7);
    let mut map =
        insert_edges(&graph, &[1.0; 28], usize::MAX, &mut router, &mut rng, &Control::default())
            .unwrap();
    for _ in 0..3000 {
        router.reinsert_star(&mut map, Vertex::new(rng.usize(..11)), 1.0, &mut rng);
        assert!(graph.darts().all(|dart| map.is_drawn(dart)));
        let met: usize = graph.darts().map(|dart| map.crossings_along(dart).count()).sum();
        assert_eq!(met, 4 * map.crossings);
        assert!(map.crossings >= 18, "below the crossing number of K4,7");
    }
}
