use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::*;
use crate::Control;
use crate::geometry::{Coordinates, survey};
use crate::layout::tests::graphs::complete;

/// A grid with a diagonal in every cell, and `extra` edges of a knight's move.
fn mesh(side: usize, extra: usize) -> Graph {
    let mut rng = Rng::with_seed(7);
    let cells = (0..side * (side - 1)).filter(|v| v % side > 0);
    let mut edges: Vec<_> = cells
        .flat_map(|v| [(v, v - 1), (v, v + side), (v - 1, v + side), (v - 1, v + side - 1)])
        .collect();
    edges.extend((0..extra).map(|_| rng.usize(..side * (side - 3))).map(|v| (v, v + 2 * side + 1)));
    Graph::new(side * side, edges).unwrap()
}

/// A tree in which each vertex hangs on an earlier one.
fn tree(size: usize) -> Graph {
    let mut rng = Rng::with_seed(7);
    Graph::new(size, (1..size).map(|v| (rng.usize(..v), v))).unwrap()
}

fn task(goal: Goal, effort: f64, control: &Control) -> Task {
    Task { goal, effort, seed: 1, control: control.clone() }
}

fn low_stress(graph: &Graph, seed: u64) -> Vec<Point> {
    stress::layout(&Problem::plain(graph.clone()), seed, &Control::default())
}

fn by_levels(graph: &Graph, task: &Task) -> Vec<Point> {
    multilevel::from_start(
        &Problem::plain(graph.clone()),
        &low_stress(graph, 1),
        Freedom::Shape,
        task,
    )
}

fn plain(graph: &Graph, effort: f64, control: &Control) -> Vec<Point> {
    by_levels(graph, &task(Goal::Readable, effort, control))
}

/// The exact count of a drawing, which must be valid.
fn crossings(graph: &Graph, points: &[Point]) -> usize {
    let survey = survey(graph, &Coordinates::Doubles(points.to_vec()));
    assert!(survey.faults.is_empty());
    survey.crossings
}

#[test]
fn a_tree_loses_nearly_all_the_crossings_of_its_stress_layout() {
    let graph = tree(600);
    let before = crossings(&graph, &low_stress(&graph, 1));
    let after = crossings(&graph, &plain(&graph, 0.1, &Control::default()));
    assert!(after * 20 < before, "{after} of {before}");
}

#[test]
fn a_complete_graph_comes_near_its_crossing_number() {
    // The rectilinear crossing number of K20 is 1,657 (OEIS A014540).
    let graph = complete(20);
    let points = by_levels(&graph, &task(Goal::Crossings, 1.0, &Control::default()));
    assert!((1657..1850).contains(&crossings(&graph, &points)));
}

#[test]
fn the_count_agrees_with_the_exact_survey() {
    for graph in [mesh(12, 30), tree(300), complete(15)] {
        let points = low_stress(&graph, 2);
        assert_eq!(Estimate::of(&graph, &points).exact(), Some(crossings(&graph, &points)));
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    for graph in [mesh(55, 40), complete(30)] {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| plain(&graph, 0.01, &Control::default()))
        };
        assert_eq!(on(1), on(3));
    }
}

#[test]
fn fixed_vertices_stay_and_a_start_only_improves() {
    let graph = mesh(25, 10);
    let mut rng = Rng::with_seed(5);
    for noise in [1.0, 200.0, 5000.0] {
        let mut at = |step: usize| 1e6 + 72.0 * step as f64 + noise * rng.f64();
        let start: Vec<_> = (0..625).map(|v| Point::new(at(v % 25), at(v / 25))).collect();
        let pins = (0..625).step_by(29).map(|v| (v, start[v])).collect();
        let given = Some(start.iter().copied().map(Some).collect());
        let options =
            crate::LayoutOptions { pins, start: given, effort: 0.1, ..Default::default() };
        let points = crate::layout(&graph, &options).unwrap().drawing.positions().to_vec();
        assert!((0..625).step_by(29).all(|v| points[v] == start[v]));
        let share = if noise > 1.0 { 3 } else { 1 };
        assert!(crossings(&graph, &points) * share <= crossings(&graph, &start));
    }
}

#[test]
fn a_stop_or_a_spent_limit_still_gives_a_valid_drawing() {
    let graph = mesh(30, 10);
    crossings(&graph, &plain(&graph, 1e9, &Control::default().time_limit(Duration::ZERO)));
    crossings(
        &graph,
        &plain(&graph, 1e9, &Control::default().time_limit(Duration::from_millis(200))),
    );

    let switch = Control::default();
    let control = switch.clone().on_progress(move |_| switch.stop());
    crossings(&graph, &plain(&graph, 1e9, &control));
}

#[test]
fn progress_grows_and_ends_with_a_count() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    plain(
        &tree(200),
        0.1,
        &Control::default().on_progress(move |progress| log.lock().unwrap().push(progress)),
    );
    let seen = seen.lock().unwrap();
    assert!(seen.is_sorted_by_key(|progress| (progress.done.unwrap() * 1e6).round() as i64));
    assert!(seen.last().unwrap().crossings.is_some());
}

#[test]
fn tiny_graphs_and_huge_stars_are_drawn() {
    for size in [1, 2, 3, 4, 1500] {
        let star = Graph::new(size, (1..size).map(|v| (0, v))).unwrap();
        assert_eq!(crossings(&star, &plain(&star, 0.01, &Control::default())), 0);
    }
}
