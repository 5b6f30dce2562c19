use std::time::Duration;

use fastrand::Rng;

use super::cheap::by_counting;
use super::order_types::Formula;
use super::solver::{Budget, Verdict};
use super::{prove, realise};
use crate::{Control, Goal, Graph, LayoutOptions, Point, check, layout};

fn pairs(count: usize) -> Vec<(usize, usize)> {
    (0..count).flat_map(|a| (0..a).map(move |b| (a, b))).collect()
}

fn complete(count: usize) -> Graph {
    Graph::new(count, pairs(count)).unwrap()
}

fn bipartite(left: usize, right: usize) -> Graph {
    Graph::new(left + right, (0..left).flat_map(|a| (left..left + right).map(move |b| (a, b))))
        .unwrap()
}

fn random(count: usize, edges: usize, rng: &mut Rng) -> Graph {
    let mut all = pairs(count);
    rng.shuffle(&mut all);
    Graph::new(count, all.into_iter().take(edges)).unwrap()
}

fn formula(graph: &Graph, limit: usize) -> Formula<'_> {
    Formula::new(graph, limit, Budget { conflicts: u64::MAX, control: Control::default() })
}

#[test]
fn published_crossing_numbers_are_proven() {
    let petersen = (0..5).flat_map(|v| [(v, (v + 1) % 5), (v, v + 5), (v + 5, (v + 2) % 5 + 5)]);
    let heawood =
        (0..14).map(|v| (v, (v + 1) % 14)).chain((0..14).step_by(2).map(|v| (v, (v + 5) % 14)));
    let two_cliques = pairs(6).into_iter().flat_map(|(a, b)| [(a, b), (a + 5, b + 5)]);
    let cases = [
        (complete(0), 0),
        (complete(4), 0),
        (complete(5), 1),
        (complete(6), 3),
        (complete(7), 9),
        (complete(8), 19),
        (bipartite(3, 3), 1),
        (bipartite(3, 6), 6),
        (bipartite(4, 4), 4),
        (bipartite(4, 5), 8),
        (Graph::new(10, petersen).unwrap(), 2),
        (Graph::new(14, heawood).unwrap(), 3),
        (Graph::new(11, two_cliques).unwrap(), 6),
    ];
    for (graph, crossings) in cases {
        let proof = prove(&graph, &LayoutOptions::default()).unwrap();
        assert_eq!((proof.lower_bound, proof.is_optimal()), (crossings, true), "{graph:?}");
    }
}

#[test]
fn no_bound_exceeds_a_drawing_even_after_a_weak_search() {
    let mut rng = Rng::with_seed(27);
    for seed in 0..60 {
        let count = rng.usize(6..12);
        let graph = random(count, 2 * count + rng.usize(0..4), &mut rng);
        let weak = LayoutOptions { effort: 0.01, seed, ..LayoutOptions::default() };
        let strong = LayoutOptions { goal: Goal::Crossings, effort: 2.0, ..weak.clone() };
        let best = layout(&graph, &strong).unwrap().drawing.crossings();
        assert!(prove(&graph, &weak).unwrap().lower_bound <= best, "{graph:?}");
    }
}

/// Without any search, so that the formula is the only thing between a drawing and a false bound.
#[test]
fn the_formula_admits_the_crossings_of_any_points_and_its_models_can_be_drawn() {
    let (mut rng, mut drawn) = (Rng::with_seed(1), 0);
    for _ in 0..100 {
        let count = rng.usize(6..11);
        let graph = random(count, 2 * count + rng.usize(0..3), &mut rng);
        if graph.is_planar() {
            drawn += 1;
            continue;
        }
        let crossings_at = |points: &[Point]| check(&graph, points).unwrap().crossings();
        let mut scatter = || Vec::from_iter((0..count).map(|_| Point::new(rng.f64(), rng.f64())));
        let fewest = (0..500).map(|_| crossings_at(&scatter())).min().unwrap();
        let mut formula = formula(&graph, fewest + 1);
        assert!(matches!(formula.solve(fewest), Verdict::Satisfied), "{graph:?}");
        if let Some(points) =
            realise::points_with(&formula.deciding_turns(), count, &Control::default())
        {
            assert!(crossings_at(&points) <= fewest);
            drawn += 1;
        }
    }
    assert!(drawn >= 90, "{drawn}");
}

#[test]
fn the_solver_improves_on_a_search_that_is_too_weak() {
    let mut rng = Rng::with_seed(5);
    let mut improved = 0;
    for _ in 0..40 {
        let graph = random(12, 25, &mut rng);
        let mut options =
            LayoutOptions { goal: Goal::Crossings, effort: 1e-4, ..LayoutOptions::default() };
        let before = layout(&graph, &options).unwrap().drawing.crossings();
        options.control = Control::default().time_limit(Duration::from_secs(600));
        let proof = prove(&graph, &options).unwrap();
        improved += usize::from(proof.is_optimal() && proof.lower_bound < before);
    }
    assert!(improved > 0);
}

#[test]
fn counting_stays_below_the_published_numbers_and_beats_euler() {
    // OEIS A014540, for 5 to 13 vertices.
    for (count, known) in (5..).zip([1, 3, 9, 19, 36, 62, 102, 153, 229]) {
        let (graph, euler) = (complete(count), count * (count - 1) / 2 + 6 - 3 * count);
        assert!((euler..=known).contains(&by_counting(&graph)));
    }
    assert_eq!(
        [complete(10), bipartite(3, 3), complete(4)].map(|graph| by_counting(&graph)),
        [42, 1, 0]
    );
}

#[test]
fn a_stopped_call_gives_the_cheap_bound() {
    let options = LayoutOptions::default();
    options.control.stop();
    assert_eq!(prove(&complete(10), &options).unwrap().lower_bound, 42);
}
