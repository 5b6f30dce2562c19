use fastrand::Rng;

use crate::geometry::{Coordinates, survey};
use crate::layout::tests::graphs::*;
use crate::layout::tests::{drawn, quick};
use crate::{Embedding, Error, Fault, Goal, Graph, LayoutOptions, Point, layout, plane};

fn pinned(pins: &[(usize, [f64; 2])]) -> LayoutOptions {
    let pins = pins.iter().map(|&(vertex, [x, y])| (vertex, Point::new(x, y))).collect();
    LayoutOptions { pins, ..quick() }
}

fn started(points: &[Point]) -> LayoutOptions {
    LayoutOptions { start: Some(points.iter().copied().map(Some).collect()), ..quick() }
}

fn assert_pins_hold(graph: &Graph, options: &LayoutOptions) -> usize {
    let drawing = drawn(graph, options);
    assert!(options.pins.iter().all(|&(vertex, point)| drawing.positions()[vertex] == point));
    drawing.crossings()
}

#[test]
fn pins_are_exact_at_any_scale() {
    let mut rng = Rng::with_seed(1);
    for size in [1e-300, 1e-3, 1.0, 500.0, 1e12, 1e300] {
        for count in [1, 2, 5, 28] {
            let graph = union(&connected(20, 12, &mut rng), &connected(8, 2, &mut rng), None);
            let mut pins: Vec<_> =
                scattered(&graph, size, &mut rng).into_iter().enumerate().collect();
            rng.shuffle(&mut pins);
            pins.truncate(count);
            assert_pins_hold(&graph, &LayoutOptions { pins, ..quick() });
        }
    }
}

#[test]
fn pins_that_fit_a_planar_graph_leave_it_plane() {
    let corners = [(0, [0.0, 0.0]), (5, [300.0, 0.0]), (30, [0.0, 300.0]), (35, [300.0, 300.0])];
    assert_eq!(assert_pins_hold(&grid(6), &pinned(&corners)), 0);
    assert_eq!(assert_pins_hold(&grid(6), &pinned(&[(7, [0.1, 0.2]), (20, [-5.0, 9.0])])), 0);
}

#[test]
fn impossible_pins_are_named() {
    let error = |pins: &[_]| layout(&grid(3), &pinned(pins)).unwrap_err();
    let together = [(2, [1.0, 1.0]), (7, [1.0, 1.0])];
    assert_eq!(error(&together), Error::PinsCollide(Fault::SharedPoint(2, 7)));
    let in_line = [(3, [0.0, 0.0]), (4, [2.0, 2.0]), (8, [1.0, 1.0])];
    assert_eq!(
        error(&in_line),
        Error::PinsCollide(Fault::VertexOnEdge { vertex: 8, edge: (3, 4) })
    );
    assert_eq!(error(&[(9, [0.0, 0.0])]), Error::UnknownVertex(9));
    assert_eq!(error(&[(1, [f64::NAN, 0.0])]), Error::NotFinite(1));
    assert!(matches!(error(&[(1, [0.0, 0.0]), (1, [0.0, 1.0])]), Error::InvalidOption(_)));
}

#[test]
fn a_complete_start_never_gains_crossings() {
    let mut rng = Rng::with_seed(2);
    for graph in [complete(9), connected(40, 25, &mut rng), union(&petersen(), &grid(3), None)] {
        let best = drawn(&graph, &LayoutOptions { goal: Goal::Crossings, ..quick() });
        assert!(drawn(&graph, &started(best.positions())).crossings() <= best.crossings());
        let mess = scattered(&graph, 100.0, &mut rng);
        let before = survey(&graph, &Coordinates::Doubles(mess.clone())).crossings;
        assert!(drawn(&graph, &started(&mess)).crossings() < before);
    }
}

#[test]
fn a_planar_graph_ends_plane_from_any_start() {
    let graph = union(&grid(5), &octahedron(), None);
    let in_line = (0..31).map(|at| Point::new(f64::from(at), 0.0)).collect();
    for start in
        [scattered(&graph, 9.0, &mut Rng::with_seed(3)), vec![Point::default(); 31], in_line]
    {
        assert_eq!(drawn(&graph, &started(&start)).crossings(), 0);
    }
}

#[test]
fn new_vertices_leave_the_old_ones_in_place() {
    let old: Vec<_> =
        (0..25).map(|at| Point::new(f64::from(at % 5) * 50.0, f64::from(at / 5) * 50.0)).collect();
    let new_edges = [(25, 6), (25, 7), (25, 12), (26, 25), (27, 0), (27, 4)];
    let graph = Graph::new(29, grid(5).edges().chain(new_edges)).unwrap();
    let start = old.iter().copied().map(Some).chain([None; 4]).collect();
    let drawing = drawn(&graph, &LayoutOptions { start: Some(start), ..quick() });
    assert_eq!((&drawing.positions()[..25], drawing.crossings()), (&old[..], 0));
}

#[test]
fn an_embedding_is_kept_with_pins_and_from_a_start() {
    let graph = union(&grid(4), &bipartite(1, 4), Some(5));
    let plane = plane::embed(&graph).unwrap();
    let mess = scattered(&graph, 100.0, &mut Rng::with_seed(4));
    for options in [quick(), pinned(&[(0, [3.0, 4.0]), (15, [-200.0, 0.5])]), started(&mess)] {
        let options = LayoutOptions { embedding: Some(Embedding::of(&plane)), ..options };
        assert_eq!(assert_pins_hold(&graph, &options), 0);
        let rotations = drawn(&graph, &options).coordinates().ordered(&graph);
        assert!(rotations.has_rotations_of(&plane));
    }
}

#[test]
fn a_start_that_must_move_is_told() {
    let graph = Graph::new(3, [(0, 1), (1, 2)]).unwrap();
    let concessions = |y: f64| {
        let mut options = quick();
        options.diagram.direction = Some(crate::Direction::Down);
        options.diagram.links = vec![crate::Link::new(0, 1), crate::Link::new(1, 2)];
        options.start = Some(vec![Some(Point::new(0.0, 0.0)), Some(Point::new(0.0, y)), None]);
        layout(&graph, &options).unwrap().concessions
    };
    assert_eq!(concessions(-100.0), []);
    assert_eq!(concessions(100.0), [crate::Concession::StartMoved]);
}
