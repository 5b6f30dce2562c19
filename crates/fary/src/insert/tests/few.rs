//! Insertion that moves few vertices, against plain counts over all pairs of edges.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::geometry::{Bounds, Vector, turn};
use crate::{
    Error, Family, Fault, Graph, InsertOptions, Outcome, Point, Size, check, generate, insert,
};

type Pair = (usize, usize);

fn cross(points: &[Point], (a, b): Pair, (c, d): Pair) -> bool {
    let parts = |p: usize, q: usize, r: usize, s: usize| {
        (turn(points[p], points[q], points[r]) as i8)
            * (turn(points[p], points[q], points[s]) as i8)
            < 0
    };
    parts(a, b, c, d) && parts(c, d, a, b)
}

fn crossing_pairs(graph: &Graph, points: &[Point]) -> BTreeSet<[Pair; 2]> {
    let pairs = graph.edges().flat_map(|one| graph.edges().map(move |two| [one, two]));
    pairs.filter(|&[one, two]| one < two && cross(points, one, two)).collect()
}

fn few(points: &[Point]) -> InsertOptions {
    InsertOptions { positions: Some(points.to_vec()), move_few: true, ..Default::default() }
}

fn points(places: &[(i32, i32)]) -> Vec<Point> {
    places.iter().map(|&(x, y)| Point::new(x.into(), y.into())).collect()
}

#[test]
fn moves_keep_pins_limits_and_old_crossings_and_never_cost_more() {
    let (mut saved, mut held_back, mut with_crossings) = (0, 0, 0);
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let made = generate(Family::Delaunay, rng.usize(8..30), seed).unwrap();
        let (given, count) = (made.positions.unwrap(), made.graph.vertex_count());
        let mut edges: Vec<_> = made.graph.edges().filter(|_| rng.u8(..5) > 0).collect();
        edges.extend((0..seed % 4).map(|_| (rng.usize(..count), rng.usize(..count))));
        edges.retain(|&(a, b)| a + b != 1);
        let graph = Graph::new(count, edges).unwrap();
        let prices: Vec<_> =
            graph.edges().map(|_| if seed % 3 == 0 { rng.u64(1..9) } else { 1 }).collect();
        let price = |at: &[Point]| -> u64 {
            graph
                .edges()
                .zip(&prices)
                .filter(|&(edge, _)| cross(at, edge, (0, 1)))
                .map(|own| own.1)
                .sum()
        };
        let options = InsertOptions {
            pins: (0..count).filter(|_| seed % 5 < 2 && rng.u8(..4) == 0).collect(),
            max_move: (seed % 5 == 2).then(|| 40.0 * rng.f64()),
            costs: Some(
                graph.edges().zip(&prices).map(|((a, b), &own)| (a, b, own.into())).collect(),
            ),
            ..few(&given)
        };
        let found = insert(&graph, 0, 1, &options).unwrap();
        let (moves, drawing) = (found.moves.as_ref().unwrap(), found.drawing.as_ref().unwrap());
        let (at, old) = (drawing.positions(), crossing_pairs(&graph, &given));
        assert_eq!(crossing_pairs(&graph, at), old, "{seed}");
        assert_eq!(drawing.crossings(), old.len() + found.crossed.len(), "{seed}");
        assert_eq!(moves.moved, Vec::from_iter((0..count).filter(|&v| at[v] != given[v])));
        assert!(options.pins.iter().all(|pin| !moves.moved.contains(pin)), "{seed}");
        let longest = (0..count).map(|v| at[v].distance(given[v])).fold(0.0, f64::max);
        assert!(
            (moves.longest - longest).abs() < 1e-9
                && options.max_move.is_none_or(|most| longest <= most)
        );
        assert_eq!(
            moves.as_drawn,
            Some(graph.edges().filter(|&e| cross(&given, e, (0, 1))).count())
        );
        assert_eq!(found.cost.as_ref().unwrap().total, Some(price(at).into()), "{seed}");
        assert!(found.lower_bound as u64 <= price(at) && price(at) <= price(&given), "{seed}");
        if old.is_empty() {
            let costs = options.costs.clone();
            let drawn = InsertOptions {
                move_few: false,
                keep_drawn: true,
                draw: false,
                costs,
                ..few(&given)
            };
            assert_eq!(found.lower_bound, insert(&graph, 0, 1, &drawn).unwrap().lower_bound);
            assert!(
                found.is_optimal() || !options.pins.is_empty() || options.max_move.is_some(),
                "{seed}"
            );
        }
        saved += usize::from(price(at) < price(&given));
        held_back += usize::from(!found.is_optimal());
        with_crossings += usize::from(!old.is_empty() && price(at) < price(&given));
    }
    assert!(
        saved > 80 && held_back > 10 && with_crossings > 40,
        "{saved} {held_back} {with_crossings}"
    );
}

#[test]
fn a_clear_edge_moves_nothing_and_one_through_vertices_moves_only_those() {
    let grid = generate(Family::Grid, 10, 0).unwrap();
    let given = grid.positions.unwrap();
    let side = given[0].distance(given[1]);
    let moves =
        |source, target| insert(&grid.graph, source, target, &few(&given)).unwrap().moves.unwrap();
    assert_eq!(moves(33, 46).moved, []);
    let along_a_row = moves(43, 46);
    assert_eq!(along_a_row.as_drawn, None);
    assert!(along_a_row.moved.len() <= 2 && (0.1..0.8).contains(&(along_a_row.longest / side)));
}

#[test]
fn every_pair_of_a_grid_of_boxes_is_joined_clear_of_them() {
    let grid = generate(Family::Grid, 4, 0).unwrap();
    let given = grid.positions.unwrap();
    let side = given[0].distance(given[1]);
    let half = Vector::new(0.2 * side, 0.15 * side);
    for (source, target) in (0..16).flat_map(|a| (0..a).map(move |b| (a, b))) {
        for move_few in [true, false] {
            let sizes = Some(vec![Size::new(2.0 * half.x, 2.0 * half.y); 16]);
            let options = InsertOptions { sizes, move_few, ..few(&given) };
            let found = insert(&grid.graph, source, target, &options).unwrap();
            let at = found.drawing.as_ref().unwrap().positions();
            let is_met =
                |v: &usize| Bounds::round(at[*v], half).is_met_by([at[source], at[target]]);
            assert_eq!(Vec::from_iter((0..16).filter(is_met)), [target, source], "{move_few}");
            assert!(found.is_optimal() && found.in_the_way.is_empty());
        }
    }
}

#[test]
fn three_edges_may_cross_in_one_point() {
    // The long diagonals of a hexagon. Vertices 6 and 7 lie in opposite sectors.
    let given = points(&[
        (40, 0),
        (20, 35),
        (-20, 35),
        (-40, 0),
        (-20, -35),
        (20, -35),
        (2, 25),
        (-1, -25),
    ]);
    let rim = (0..6).map(|v| (v, (v + 1) % 6));
    let graph = Graph::new(8, rim.clone().chain([(0, 3), (1, 4), (2, 5)])).unwrap();
    let found =
        insert(&graph, 6, 7, &InsertOptions { uncrossable: rim.collect(), ..few(&given) }).unwrap();
    assert_eq!((found.lower_bound, found.crossings()), (3, Some(3)));
    assert_eq!(found.moves.unwrap().old_crossings, 3);
}

#[test]
fn pins_that_leave_no_drawing_give_no_route() {
    let given = points(&[(0, 0), (100, 0), (50, 0), (50, 50)]);
    let graph = Graph::new(4, [(2, 3)]).unwrap();
    let found =
        insert(&graph, 0, 1, &InsertOptions { pins: vec![0, 1, 2], ..few(&given) }).unwrap();
    assert_eq!((found.outcome, found.drawing, found.lower_bound), (Outcome::None, None, 0));
    let found = insert(&graph, 0, 1, &InsertOptions { pins: vec![0, 2], ..few(&given) }).unwrap();
    assert_eq!((found.crossings(), found.moves.unwrap().moved), (Some(0), vec![1]));

    let near = points(&[(0, 0), (1000, 0), (500, 1), (500, 500)]);
    let found = insert(&graph, 0, 1, &InsertOptions { max_move: Some(0.0), ..few(&near) }).unwrap();
    assert_eq!((found.in_the_way, found.moves.unwrap().moved), (vec![2], vec![]));
}

#[test]
fn unusable_drawings_and_limits_are_refused() {
    let (graph, given) =
        (Graph::new(4, [(2, 3)]).unwrap(), points(&[(0, 0), (9, 9), (-1, 0), (1, 0)]));
    let fault = Fault::VertexOnEdge { vertex: 0, edge: (2, 3) };
    assert_eq!(insert(&graph, 0, 1, &few(&given)).err(), Some(Error::InvalidDrawing(fault)));
    let given = points(&[(0, 5), (9, 9), (-1, 0), (1, 0)]);
    let refusal = |options| insert(&graph, 0, 1, &options).err();
    assert_eq!(
        refusal(InsertOptions { pins: vec![4], ..few(&given) }),
        Some(Error::UnknownVertex(4))
    );
    for most in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(refusal(InsertOptions { max_move: Some(most), ..few(&given) }).is_some());
    }
    assert!(refusal(InsertOptions { sizes: Some(Vec::new()), ..few(&given) }).is_some());
    assert!(refusal(InsertOptions { positions: None, ..few(&given) }).is_some());
}

#[test]
fn drawings_of_any_size_get_a_valid_answer() {
    let made = generate(Family::Delaunay, 30, 2).unwrap();
    let whole = Graph::new(30, made.graph.edges().chain([(made.source, made.target)])).unwrap();
    for (factor, shift) in [(1e-300, 0.0), (1e-30, 0.0), (1e40, 0.0), (1e300, 0.0), (1.0, 1e12)] {
        let place = |at: &Point| Point::new(at.x * factor + shift, at.y * factor);
        let given: Vec<_> = made.positions.iter().flatten().map(place).collect();
        let options = InsertOptions { pins: vec![0], ..few(&given) };
        let drawing =
            insert(&made.graph, made.source, made.target, &options).unwrap().drawing.unwrap();
        assert!(check(&whole, drawing.positions()).unwrap().faults().is_empty());
        assert_eq!(drawing.positions()[0], given[0]);
    }
}

#[test]
fn a_drawing_in_fractions_takes_a_second_edge() {
    let made = generate(Family::ThreeTree, 1200, 1).unwrap();
    let options = InsertOptions { embedding: Some(made.embedding), ..Default::default() };
    let first = insert(&made.graph, made.source, made.target, &options).unwrap().drawing.unwrap();
    let exact = first.exact().expect("doubles cannot hold it");
    let graph = Graph::new(1200, made.graph.edges().chain([(made.source, made.target)])).unwrap();
    let exact_positions = Some(exact.iter().cloned().map(Some).collect());
    let options = InsertOptions { exact_positions, max_move: Some(0.0), ..few(first.positions()) };
    let second = insert(&graph, 1, 40, &options).unwrap();
    assert_eq!(second.moves.unwrap().old_crossings, first.crossings());
    assert_eq!(second.drawing.unwrap().exact(), Some(exact));
}
