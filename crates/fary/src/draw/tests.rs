use fastrand::Rng;

use super::scaffold::{Patches, Scaffold};
use super::*;
use crate::geometry::{Bounds, Gaps, crossing_pairs, is_plane, survey};
use crate::graph::{Edge, Graph};
use crate::plane::{embed, is_planar};
use crate::route::{self, RouteOptions};
use crate::{Family, Quality};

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

fn route_between(plane: &PlaneGraph, source: Vertex, target: Vertex) -> Route {
    route::solve(plane, source, target, &RouteOptions::default(), &Control::default())
        .route
        .unwrap()
}

fn routes(plane: &PlaneGraph) -> impl Iterator<Item = Route> + '_ {
    let pairs = plane.vertices().flat_map(|s| (0..s.0).map(move |t| (s, Vertex(t))));
    pairs
        .filter(|&(s, t)| plane.dart_between(s, t).is_none())
        .map(|(s, t)| route_between(plane, s, t))
}

fn insert_and_check(plane: &PlaneGraph, route: &Route, given: Option<&[Point]>) -> Coordinates {
    let setting = Setting { host: plane, outer: None };
    let at = with_route_in(plane, &setting, route, given, 0, &Control::default()).unwrap();
    assert_realises(plane, route, &at);
    at
}

fn generated(family: Family, size: usize) -> (PlaneGraph, Route, Option<Vec<Point>>) {
    let case = crate::generate(family, size, 1).unwrap();
    let plane = case.embedding.plane(&case.graph).unwrap();
    let route = route_between(&plane, Vertex::new(case.source), Vertex::new(case.target));
    (plane, route, case.positions)
}

fn laid_out(graph: &Graph, options: &PlanarOptions) -> Vec<Point> {
    let at = planar(&embed(graph).unwrap(), options, &Control::default()).unwrap();
    assert!(is_plane(graph, &at) && matches!(at, Coordinates::Doubles(_)));
    at.rounded().into_owned()
}

fn clearance(graph: &Graph, points: &[Point]) -> f64 {
    Quality::of(graph, points).clearance.unwrap()
}

#[test]
fn every_pair_is_inserted_into_small_plane_graphs() {
    let mut rng = Rng::with_seed(1);
    for round in 0..77 {
        let count = 2 + round % 11;
        let plane = random_plane(count, rng.usize(..5 * count), &mut rng);
        let fresh = planar(&plane, &PlanarOptions::default(), &Control::default()).unwrap();
        assert_same_rotations(&plane, &fresh);
        let given = fresh.rounded();
        for route in routes(&plane) {
            insert_and_check(&plane, &route, None);
            insert_and_check(&plane, &route, Some(&given));
        }
    }
}

/// A route that wanders meets cut vertices twice and walls in faces, which short ones seldom do.
fn wandering_route(plane: &PlaneGraph, rng: &mut Rng) -> Option<Route> {
    let first = rng.choice(plane.darts())?;
    let (mut face, mut crossed) = (plane.left(first), Vec::new());
    for _ in 0..rng.usize(1..6) {
        let dart = rng.choice(plane.boundary(face))?.twin();
        crossed.push(dart);
        face = plane.left(dart);
    }
    let target = plane.tail(*rng.choice(plane.boundary(face))?);
    let is_new =
        plane.tail(first) != target && plane.dart_between(plane.tail(first), target).is_none();
    Route::new(plane, plane.tail(first), target, crossed).filter(|_| is_new)
}

#[test]
fn any_consistent_route_is_drawn_with_any_outer_face_that_it_allows() {
    let (mut rng, control, mut drawn) = (Rng::with_seed(2), Control::default(), 0);
    for _ in 0..150 {
        let plane = random_plane(14, rng.usize(18..50), &mut rng);
        let is_connected = Components::of(&plane).count() == 1;
        for route in (0..100)
            .filter_map(|_| wandering_route(&plane, &mut rng))
            .filter(|_| is_connected)
            .take(5)
        {
            let patches = Patches::new(&plane, Some(&route));
            let framed = (0..patches.count())
                .filter_map(|outer| Scaffold::within(&patches, outer, 0).unwrap());
            for scaffold in framed.chain([Scaffold::anyhow(&patches).unwrap()]) {
                let points = scaffold.doubles(0, &control).unwrap();
                assert_realises(&plane, &route, &Coordinates::Doubles(points[..14].to_vec()));
                drawn += 1;
            }
        }
    }
    assert!(drawn > 1000, "only {drawn} drawings were checked");
}

#[test]
fn every_family_is_drawn_readably_in_doubles() {
    for &family in Family::ALL {
        let size = if matches!(family, Family::Delaunay | Family::ThreeTree) { 40 } else { 5 };
        let (plane, route, _) = generated(family, size);
        let Coordinates::Doubles(points) = insert_and_check(&plane, &route, None) else { panic!() };
        let found = clearance(&plane.with_edge([route.source(), route.target()]), &points);
        assert!(found > 0.01, "{family} has a clearance of {found}");
    }
}

#[test]
fn nesting_too_deep_for_doubles_is_drawn_in_rationals() {
    let (plane, route, _) = generated(Family::ThreeTree, 3000);
    let at = insert_and_check(&plane, &route, None);
    assert!(matches!(at, Coordinates::Exact(_)));
    assert!(!is_plane(&plane, &Coordinates::Doubles(at.rounded().into_owned())));
}

#[test]
fn a_grid_comes_out_as_a_level_grid() {
    let (plane, ..) = generated(Family::Grid, 10);
    let points = laid_out(&plane, &PlanarOptions { keep_embedding: false, ..Default::default() });
    for (a, b) in plane.edges() {
        let way = points[a].to(points[b]);
        assert!(way.x.abs().min(way.y.abs()) < 6.0 && (45.0..75.0).contains(&way.length()));
    }
}

#[test]
fn large_sparse_graphs_grow_back_validly() {
    let mut rng = Rng::with_seed(3);
    let tree = Graph::new(900, (1..900).map(|vertex| (vertex, rng.usize(..vertex)))).unwrap();
    assert!(clearance(&tree, &laid_out(&tree, &PlanarOptions::default())) > 0.05);
    let (mesh, ..) = generated(Family::Delaunay, 700);
    let thinned =
        embed(&Graph::new(700, mesh.edges().filter(|_| rng.f64() < 0.45)).unwrap()).unwrap();
    let components = Components::of(&thinned);
    let members = (0..components.count())
        .map(|at| components.members(at))
        .max_by_key(|all| all.len())
        .unwrap();
    let route = route_between(&thinned, members[members.len() / 2], members[members.len() - 1]);
    assert!(members.len() > 500 && !route.crossed().is_empty());
    insert_and_check(&thinned, &route, None);
}

#[test]
fn the_outer_face_is_the_one_asked_for() {
    // Two poles joined by four paths: any two of the paths can bound a face.
    let graph = Graph::new(6, (2..6).flat_map(|middle| [(0, middle), (1, middle)])).unwrap();
    let asking = |face: &[u32]| PlanarOptions {
        keep_embedding: false,
        outer_face: Some(face.iter().copied().map(Vertex).collect()),
        ..Default::default()
    };
    for other in 3..6 {
        let points = laid_out(&graph, &asking(&[0, 2, 1, other]));
        let drawn = PlaneGraph::new(Coordinates::Doubles(points.clone()).ordered(&graph)).unwrap();
        let outer = drawn.left(given::outer_dart(&drawn, &points, Vertex(0)).unwrap());
        assert!([2, other].iter().all(|&v| drawn.faces_at(Vertex(v)).any(|face| face == outer)));
    }
    let impossible = planar(&embed(&graph).unwrap(), &asking(&[2, 3, 4]), &Control::default());
    assert!(matches!(impossible, Err(Error::InvalidOption(_))));
}

#[test]
fn improving_keeps_crossings_and_pins_and_widens_gaps() {
    let mut rng = Rng::with_seed(4);
    for count in 8..30 {
        let edges: Vec<_> =
            (0..3 * count / 2).map(|_| (rng.usize(..count), rng.usize(..count))).collect();
        let graph = Graph::new(count, edges).unwrap();
        let before: Vec<_> = (0..count).map(|_| Point::new(rng.f64(), rng.f64())).collect();
        let fixed: Vec<_> = (0..count).map(|vertex| vertex < count % 3).collect();
        let mut after = before.clone();
        improve(
            &graph,
            &mut after,
            &ImproveOptions { fixed: &fixed, effort: 1.0 },
            &Control::default(),
        );
        assert_eq!(after[..count % 3], before[..count % 3]);
        assert!(Gaps::of(&graph, &after).least > Gaps::of(&graph, &before).least);
        assert!(Bounds::of(after.iter().copied()).diagonal() < 10.0, "a component drifted away");
        let [before, after] = [before, after].map(Coordinates::Doubles);
        assert_eq!(crossing_pairs(&graph, &after), crossing_pairs(&graph, &before));
    }
}

#[test]
fn the_drawing_is_the_same_on_any_number_of_threads() {
    let (plane, ..) = generated(Family::Delaunay, 12_000);
    let options = PlanarOptions { effort: 0.05, ..Default::default() };
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| planar(&plane, &options, &Control::default()).unwrap())
    });
    assert!(one == three);
}

#[test]
fn a_stopped_call_still_gives_a_valid_drawing() {
    let (plane, route, _) = generated(Family::Delaunay, 500);
    let control = Control::default();
    control.stop();
    assert_realises(&plane, &route, &with_route(&plane, &route, 0, &control).unwrap());
}

#[test]
fn widening_and_improving_open_gaps_and_keep_the_crossings() {
    let mut rng = fastrand::Rng::with_seed(9);
    for vertices in [6, 20, 60] {
        let mut edges: Vec<_> = (1..vertices).map(|v| (rng.usize(..v), v)).collect();
        edges.extend((0..vertices / 3).map(|_| (rng.usize(..vertices), rng.usize(..vertices))));
        let graph = crate::Graph::new(vertices, edges).unwrap();
        let mut start: Vec<_> = (0..vertices).map(|_| Point::new(rng.f64(), rng.f64())).collect();
        start[1] = Point::new(start[0].x + 1e-5, start[0].y);
        let (mut widened, mut improved) = (start.clone(), start.clone());
        widen(&graph, &mut widened, &ImproveOptions::default(), &Control::default());
        improve(&graph, &mut improved, &ImproveOptions::default(), &Control::default());
        let gap = |points: &[Point]| crate::geometry::Gaps::of(&graph, points).least;
        let pairs = |points: &[Point]| {
            crate::geometry::crossing_pairs(&graph, &Coordinates::Doubles(points.to_vec()))
        };
        for after in [&widened, &improved] {
            assert_eq!(pairs(after), pairs(&start));
            assert!(
                gap(after) > 10.0 * gap(&start),
                "{:?}",
                [&start, &widened, &improved].map(|at| gap(at))
            );
        }
    }
}
