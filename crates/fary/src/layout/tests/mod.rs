mod boxes;
mod diagrams;
mod given;
pub(crate) mod graphs;

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use fastrand::Rng;
use graphs::*;

use super::*;
use crate::geometry::{Vector, centroid, crossing_pairs, round_a_circle, spread};
use crate::graph::Blocks;
use crate::route::{self, RouteOptions};
use crate::{Control, Family, Point, Quality, Stage, generate, plane};

pub(super) fn quick() -> LayoutOptions {
    LayoutOptions { effort: 0.2, ..LayoutOptions::default() }
}

pub(super) fn drawn(graph: &Graph, options: &LayoutOptions) -> Drawing {
    layout(graph, options).unwrap().drawing
}

#[test]
fn finds_published_rectilinear_crossing_numbers() {
    let options = LayoutOptions { goal: Goal::Crossings, ..LayoutOptions::default() };
    let found = |graph| drawn(&graph, &options).crossings();
    // OEIS A014540
    let complete: Vec<_> = (0..=13).map(complete).map(found).collect();
    assert_eq!(complete, [0, 0, 0, 0, 0, 1, 3, 9, 19, 36, 62, 102, 153, 229]);
    assert_eq!([petersen(), bipartite(4, 4), bipartite(5, 6)].map(found), [2, 4, 24]);
}

#[test]
fn planar_blocks_are_not_crossed() {
    let mut rng = Rng::with_seed(1);
    let pieces =
        [complete(5), complete(6), petersen(), octahedron(), grid(4), complete(2), bipartite(1, 5)];
    for _ in 0..25 {
        let mut graph = pieces[rng.usize(..3)].clone();
        for _ in 0..4 {
            let joint = rng.usize(..graph.vertex_count());
            graph = union(&graph, &pieces[rng.usize(..pieces.len())], Some(joint));
        }
        let blocks = Blocks::of(&graph);
        let drawing = drawn(&graph, &quick());
        for &edge in crossing_pairs(&graph, drawing.coordinates()).iter().flatten() {
            assert!(!plane::is_planar(&blocks.subgraph(&graph, blocks.containing(edge))));
        }
    }
}

#[test]
fn one_edge_too_many_costs_at_most_its_insertion() {
    for (&family, seed) in
        Family::ALL.iter().flat_map(|family| (0..2).map(move |seed| (family, seed)))
    {
        let case = generate(family, 6, seed).unwrap();
        let [source, target] =
            [case.source, case.target].map(|end| case.graph.vertex(end).unwrap());
        let plane = plane::embed(&case.graph).unwrap();
        let (_, answer) = route::free::solve(
            &plane,
            source,
            target,
            &RouteOptions::default(),
            &Control::default(),
        );
        let whole = Graph::new(
            case.graph.vertex_count(),
            case.graph.edges().chain([(case.source, case.target)]),
        );
        // With next to no search, only the exact insertion can keep the promise.
        let options = LayoutOptions { effort: 1e-6, ..LayoutOptions::default() };
        assert!(
            drawn(&whole.unwrap(), &options).crossings() <= answer.route.unwrap().crossed().len()
        );
    }
}

#[test]
fn components_do_not_cross_each_other() {
    let parts = [grid(3), complete(1), complete(6), bipartite(3, 3)];
    let graph = parts.iter().fold(complete(5), |graph, part| union(&graph, part, None));
    assert_eq!(drawn(&graph, &quick()).crossings(), 1 + 3 + 1);
}

#[test]
fn the_goals_trade_crossings_for_readability() {
    let mut rng = Rng::with_seed(2);
    let graphs: Vec<_> = (0..12).map(|_| connected(60, 24, &mut rng)).collect();
    let totals = |goal| {
        graphs.iter().fold((0, 0.0, 0.0), |(crossings, stress, clearance), graph| {
            let drawing = drawn(graph, &LayoutOptions { goal, ..LayoutOptions::default() });
            let quality = Quality::of(graph, drawing.positions());
            (
                crossings + drawing.crossings(),
                stress + quality.stress.unwrap(),
                clearance + quality.clearance.unwrap(),
            )
        })
    };
    let (readable, fewest) = (totals(Goal::Readable), totals(Goal::Crossings));
    assert!(fewest.0 < readable.0 && readable.1 < fewest.1, "{fewest:?}, {readable:?}");
    assert!(readable.2 > 0.15 * graphs.len() as f64, "{readable:?}");
}

#[test]
fn the_seed_decides_the_drawing_and_the_threads_do_not() {
    let graph = union(&connected(40, 25, &mut Rng::with_seed(3)), &petersen(), None);
    let on = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| drawn(&graph, &LayoutOptions { seed, ..quick() }))
    };
    assert_eq!(on(1, 7), on(3, 7));
    assert_ne!(on(1, 7), on(1, 8));
}

#[test]
fn a_stop_gives_a_valid_drawing() {
    let graph = connected(80, 60, &mut Rng::with_seed(4));
    for reports_before_stop in [0, 1, 5] {
        let (switch, reports) = (Control::default(), Mutex::new(0));
        let control = switch.clone().on_progress(move |_| {
            let mut reports = reports.lock().unwrap();
            *reports += 1;
            if *reports >= reports_before_stop {
                switch.stop();
            }
        });
        if reports_before_stop == 0 {
            control.stop();
        }
        let options = LayoutOptions { control: control.clone(), ..LayoutOptions::default() };
        assert_eq!(drawn(&graph, &options).positions().len(), 80);
        assert!(control.is_stopped());
    }
}

#[test]
fn a_time_limit_is_spent_and_progress_is_told() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let (log, limit, began) = (reports.clone(), Duration::from_millis(300), Instant::now());
    let control =
        Control::default().time_limit(limit).on_progress(move |at| log.lock().unwrap().push(at));
    let drawing = drawn(&complete(8), &LayoutOptions { control, ..quick() });
    assert!(began.elapsed() >= limit);
    let reports = reports.lock().unwrap();
    assert!(reports.iter().all(|report| report.stage == Stage::Search));
    assert!(reports.is_sorted_by_key(|report| report.done));
    assert!((19..=drawing.crossings()).contains(&reports.last().unwrap().crossings.unwrap()));
}

#[test]
fn options_that_do_not_fit_are_refused() {
    let refused = |options| matches!(layout(&complete(3), &options), Err(Error::InvalidOption(_)));
    for effort in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(refused(LayoutOptions { effort, ..quick() }));
    }
    assert!(refused(LayoutOptions { start: Some(vec![None; 2]), ..quick() }));
    assert!(refused(LayoutOptions { sizes: Some(vec![Size::default(); 4]), ..quick() }));
    assert!(refused(LayoutOptions { sizes: Some(vec![Size::new(1.0, f64::NAN); 3]), ..quick() }));
    let outside = LayoutOptions { outer_face: Some(vec![0, 1, 2]), ..quick() };
    assert!(matches!(layout(&complete(5), &outside), Err(Error::NotPlanar(_))));
}

/// The farthest that a vertex lies from all others after a turn by 1 / `order`, over the size.
fn asymmetry(points: &[Point], order: usize) -> f64 {
    let (centre, turn) = (centroid(points), round_a_circle(order).nth(1).unwrap());
    let miss = |&point: &Point| {
        let offset = centre.to(point);
        let image = centre.moved(offset * turn.x + Vector::new(-offset.y, offset.x) * turn.y);
        points.iter().map(|other| other.distance(image)).fold(f64::MAX, f64::min)
    };
    points.iter().map(miss).fold(0.0, f64::max) / spread(points).sqrt()
}

#[test]
fn a_torus_and_a_circulant_look_symmetric() {
    let steps = (0..128).flat_map(|v| [(v, (v + 8) % 128), (v, v / 8 * 8 + (v + 1) % 8)]);
    let chords = (0..30).flat_map(|v| [1, 2, 3].map(|step| (v, (v + step) % 30)));
    for graph in [Graph::new(128, steps).unwrap(), Graph::new(30, chords).unwrap()] {
        let drawing = drawn(&graph, &LayoutOptions::default());
        assert!((4..=16).any(|order| asymmetry(drawing.positions(), order) < 0.03));
    }
}

#[test]
fn groups_stay_compact_and_apart() {
    let mut rng = Rng::with_seed(5);
    let within = (0..6).flat_map(|group| {
        (0..8).flat_map(move |a| (0..a).map(move |b| (8 * group + a, 8 * group + b)))
    });
    let between: Vec<_> = (0..12)
        .map(|at| (at % 6 * 8 + rng.usize(..8), (at + 1 + at / 6) % 6 * 8 + rng.usize(..8)))
        .collect();
    let drawing = drawn(&Graph::new(48, within.chain(between)).unwrap(), &LayoutOptions::default());
    let mean = |is_within: bool| {
        let pairs = (0..48)
            .flat_map(|a| (0..a).map(move |b| (a, b)))
            .filter(|(a, b)| (a / 8 == b / 8) == is_within);
        let at = drawing.positions();
        pairs.clone().map(|(a, b)| at[a].distance(at[b])).sum::<f64>() / pairs.count() as f64
    };
    assert!(mean(true) < 0.35 * mean(false));
}

#[test]
fn more_effort_gives_no_more_crossings() {
    let graph = connected(30, 45, &mut Rng::with_seed(6));
    for seed in 0..3 {
        let at = |effort| LayoutOptions {
            goal: Goal::Crossings,
            effort,
            seed,
            ..LayoutOptions::default()
        };
        assert!(drawn(&graph, &at(2.0)).crossings() <= drawn(&graph, &at(1.0)).crossings());
    }
}
