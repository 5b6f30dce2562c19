use super::*;
use crate::graph::Dart;
use crate::layout::tests::graphs::{bipartite, complete, connected, petersen, scattered, union};
use crate::{Family, generate, plane, route};

fn planarized(graph: &Graph, work: f64, rng: &mut Rng) -> Planarization {
    let control = Control::default();
    let blocks = Blocks::of(graph);
    let is_planar = |edge| plane::is_planar(&blocks.subgraph(graph, blocks.containing(edge)));
    let anywhere = |graph: &Graph| scattered(graph, 1.0, &mut Rng::with_seed(0));
    Planarizer::new(graph, is_planar, usize::MAX, anywhere)
        .search(10.0 * work, rng, &control)
        .unwrap()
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

/// Whether some vertex is on both sides of the edge, by a walk along it and round each crossing.
fn has_vertex_on_both_sides(map: &Map, dart: Dart) -> bool {
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for piece in map.pieces().filter(|&piece| map.part_of(piece) == Some(dart)) {
        if map.tail(piece).is_none() {
            let [one, _, other] =
                [1, 2, 3].map(|turns| (0..turns).fold(piece, |at, _| map.next(at.twin())));
            left.extend(map.tail(one.twin()));
            right.extend(map.tail(other.twin()));
        }
    }
    left.iter().any(|vertex| right.contains(vertex))
}

#[test]
fn an_edge_takes_a_consistent_route_where_the_shortest_is_not() {
    let mut longer = 0;
    for (&family, seed) in
        Family::ALL.iter().flat_map(|family| (0..8).map(move |seed| (family, seed)))
    {
        let case = generate(family, 6, seed).unwrap();
        let plane = case.embedding.plane(&case.graph).unwrap();
        let [source, target] = [case.source, case.target].map(Vertex::new);
        let (whole, new) =
            (plane.with_edge([source, target]), Edge::new(plane.edge_count()).dart());
        let mut map = Map::new(&whole, plane.vertices().map(|v| plane.darts_from(v).to_vec()));
        Router::default().insert_edge(&mut map, new, &mut Rng::with_seed(seed));
        assert!(map.is_drawn(new) && !has_vertex_on_both_sides(&map, new));
        longer += usize::from(map.crossings > route::shortest(&plane, source, target).len());
    }
    assert!(longer > 0);
}

#[test]
fn a_detour_fits_any_map() {
    let (mut rng, mut router) = (Rng::with_seed(5), Router::default());
    let graph = complete(9);
    let mut map =
        insert_edges(&graph, &[1.0; 36], usize::MAX, &mut router, &mut rng, &Control::default())
            .unwrap();
    for _ in 0..300 {
        let darts = graph.darts_from(Vertex::new(rng.usize(..9)));
        darts.iter().for_each(|&dart| map.erase(dart));
        let mut inside = rng.choice(map.pieces().collect::<Vec<_>>());
        for &dart in darts {
            detour::draw(&mut map, dart, inside.take()).unwrap();
            assert!(map.is_drawn(dart) && !has_vertex_on_both_sides(&map, dart));
        }
        assert!(map.crossings >= 36, "below the crossing number of K9");
    }
}
