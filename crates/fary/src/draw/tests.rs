use fastrand::Rng;

use super::*;
use crate::geometry::{crossing_pairs, survey};
use crate::graph::{Edge, Graph};
use crate::plane::{embed, is_planar};
use crate::route::{self, RouteOptions};

/// Offers `tries` random edges and takes those that keep the graph planar.
fn random_plane(count: usize, tries: usize, rng: &mut Rng) -> PlaneGraph {
    let mut edges = Vec::new();
    for _ in 0..tries {
        edges.push((rng.usize(..count), rng.usize(..count)));
        if !is_planar(&Graph::new(count, edges.clone()).unwrap()) {
            edges.pop();
        }
    }
    embed(&Graph::new(count, edges).unwrap()).unwrap()
}

fn assert_same_rotations(plane: &PlaneGraph, at: &Coordinates) {
    let drawn = PlaneGraph::new(at.ordered(plane)).unwrap();
    assert!(plane.darts().all(|dart| drawn.clockwise(dart) == plane.clockwise(dart)));
}

fn assert_realises(plane: &PlaneGraph, route: &Route, at: &Coordinates) {
    let (source, target) = (route.source(), route.target());
    let whole = plane.with_edge([source, target]);
    assert_eq!(survey(&whole, at).faults, []);
    let new = Edge::new(plane.edge_count());
    let mut expected: Vec<_> = route.crossed().iter().map(|dart| [dart.edge(), new]).collect();
    expected.sort_unstable();
    assert_eq!(crossing_pairs(&whole, at), expected);
    assert!(route.crossed().iter().all(|&dart| at.turn(source, target, plane.tail(dart)).is_gt()));
    assert_same_rotations(plane, at);
}

fn routes(plane: &PlaneGraph) -> impl Iterator<Item = Route> + '_ {
    let pairs = plane.vertices().flat_map(|s| (0..s.0).map(move |t| (s, Vertex(t))));
    pairs.filter(|&(s, t)| plane.dart_between(s, t).is_none()).filter_map(|(s, t)| {
        route::solve(plane, s, t, &RouteOptions::default(), &Control::default()).route
    })
}

#[test]
fn every_pair_is_inserted_into_small_plane_graphs() {
    let mut rng = Rng::with_seed(1);
    for round in 0..60 {
        let count = 2 + round % 11;
        let plane = random_plane(count, rng.usize(..5 * count), &mut rng);
        for route in routes(&plane) {
            let at = with_route(&plane, &route, None, 0, &Control::default()).unwrap();
            assert_realises(&plane, &route, &at);
        }
    }
}
