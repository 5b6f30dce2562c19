use super::*;
use crate::geometry::{Coordinates, is_plane};

#[test]
fn every_member_is_a_connected_plane_graph_with_an_edge_to_insert() {
    for &family in Family::ALL {
        for (size, seed) in (family.least_size()..25).flat_map(|size| [(size, 0), (size, 1)]) {
            let Generated { graph, embedding, source, target, positions } =
                generate(family, size, seed).unwrap();
            let plane = embedding.plane(&graph).unwrap();
            assert_eq!(Graph::new(graph.vertex_count(), graph.edges()).as_ref(), Ok(&graph));
            assert_eq!(graph.vertex_count() + plane.face_count(), graph.edge_count() + 2);
            assert!(source != target && embedding.clockwise(source).all(|other| other != target));
            if let Some(points) = positions {
                let drawn = Coordinates::Doubles(points);
                assert!(is_plane(&graph, &drawn));
                let drawn = crate::plane::PlaneGraph::new(drawn.ordered(&graph)).unwrap();
                assert!(graph.darts().all(|dart| drawn.clockwise(dart) == plane.clockwise(dart)));
            }
        }
    }
}

#[test]
fn families_have_the_stated_sizes_and_degrees() {
    let graph = |family, size| generate(family, size, 3).unwrap().graph;
    assert_eq!(graph(Family::TriangulatedGrid, 10).edge_count(), 180 + 81);
    assert_eq!(graph(Family::Delaunay, 100).vertex_count(), 100);
    assert_eq!(graph(Family::ThreeTree, 100).edge_count(), 3 * 100 - 6);
    assert_eq!(graph(Family::Beads, 100).max_degree(), 8);
    assert_eq!(graph(Family::ThinBeads, 100).max_degree(), 5);
}

#[test]
fn the_seed_decides_the_graph() {
    let graph = |seed| generate(Family::Spiral, 20, seed).unwrap().graph;
    assert_eq!(graph(1), graph(1));
    assert_ne!(graph(1), graph(2));
}

#[test]
fn sizes_out_of_range_are_refused() {
    for &family in Family::ALL {
        assert_eq!(family.name().parse(), Ok(family));
        assert!(matches!(generate(family, 0, 0), Err(Error::InvalidOption(_))));
        assert!(matches!(generate(family, usize::MAX, 0), Err(Error::TooLarge { .. })));
    }
}
