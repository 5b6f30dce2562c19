//! Stops, limits, large and degenerate input.

use std::sync::{Arc, Mutex};

use fastrand::Rng;

use super::samples::{Sample, crossings};
use crate::generate::Rotations;
use crate::generate::obstacles::{self, Beads};
use crate::route::budget::Budget;
use crate::route::{Method, NEVER, Outcome, RouteOptions, exact};
use crate::{Control, Family, generate, partner_path, sides_between};

fn spiral(doors: usize, doors_per_turn: usize) -> Sample {
    obstacles::spiral(doors, doors_per_turn, &mut Rng::with_seed(1)).into()
}

fn with(method: Method) -> RouteOptions {
    RouteOptions { method, ..RouteOptions::default() }
}

#[test]
fn a_search_that_is_stopped_at_once_still_has_a_route_or_a_reason() {
    let (sample, control) = (spiral(100, 12), Control::default());
    let optimum = sample.solve(Method::Exact).lower_bound;
    control.stop();
    for method in [Method::Auto, Method::Exact] {
        let answer = sample.solve_with(&with(method), &control);
        assert!(answer.lower_bound < optimum && Some(optimum) <= crossings(&answer));
    }
    for method in [Method::ColorCoding, Method::Derandomized] {
        let answer = sample.solve_with(&with(method), &control);
        assert_eq!((answer.outcome, answer.lower_bound), (Outcome::None, answer.curved));
        assert!(answer.reason.unwrap().contains("gave up"));
    }
}

#[test]
fn the_bounds_hold_wherever_the_work_runs_out() {
    let (sample, control) = (spiral(100, 12), Control::default());
    let optimum = sample.solve(Method::Exact).lower_bound;
    let mut lower_bounds = Vec::new();
    for work in (0..40).map(|step| step * step * 250) {
        let budget = &mut Budget::of(work, &control);
        let bounds = exact::search(&sample.dual(), NEVER, budget);
        assert!(bounds.best.is_none_or(|best| best.len() >= optimum));
        lower_bounds.push(bounds.lower as usize);
    }
    lower_bounds.dedup();
    assert!(lower_bounds.is_sorted() && lower_bounds.len() >= 3, "{lower_bounds:?}");
    assert_eq!(lower_bounds.last(), Some(&optimum));
}

#[test]
fn progress_shows_both_bounds_closing_in() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let control = Control::default().on_progress(move |progress| {
        log.lock().unwrap().push((progress.lower_bound.unwrap(), progress.crossings.unwrap()));
    });
    spiral(60, 6).solve_with(&with(Method::Exact), &control);
    let seen = seen.lock().unwrap();
    assert!(seen.len() >= 3 && seen[0] != seen[seen.len() - 1], "{seen:?}");
    assert!(seen.is_sorted_by(|a, b| a.0 <= b.0 && b.0 <= b.1 && b.1 <= a.1), "{seen:?}");
}

#[test]
fn no_method_gives_a_route_above_the_most_crossings_asked_for() {
    let sample = Sample::from(obstacles::detour(3));
    for (&method, most) in Method::ALL.iter().flat_map(|method| (0..5).map(move |k| (method, k))) {
        let options = RouteOptions { max_crossings: Some(most), ..with(method) };
        let answer = sample.solve_with(&options, &Control::default());
        let finds = most == 4 && !matches!(method, Method::BoundedDegree | Method::TwoSat);
        assert_eq!(crossings(&answer), finds.then_some(4), "{method} {most}");
        assert_eq!(answer.reason.is_none(), finds);
        assert!(answer.lower_bound <= 4);
    }
}

/// No oracle reaches these sizes, but the search from the other end shares no state with the first.
#[test]
fn large_problems_are_proven_alike_from_both_ends() {
    let shape = Beads { vertices: 12, max_degree: 8 };
    let chain = obstacles::beads(1000, shape, &mut Rng::with_seed(1)).unwrap();
    for mut sample in [spiral(300, 25), chain.into()] {
        let forward = sample.solve(Method::Exact);
        sample.ends.reverse();
        let backward = sample.solve(Method::Auto);
        assert!(forward.lower_bound > forward.curved + 20);
        for answer in [&forward, &backward] {
            assert_eq!(crossings(answer), Some(forward.lower_bound));
            assert_eq!(answer.lower_bound, forward.lower_bound);
        }
    }
}

#[test]
fn color_coding_gives_the_same_route_on_any_number_of_threads() {
    let shape = Beads { vertices: 12, max_degree: 8 };
    for (method, seed) in [Method::ColorCoding, Method::Derandomized].into_iter().cycle().zip(0..12)
    {
        let sample = Sample::from(obstacles::beads(4, shape, &mut Rng::with_seed(seed)).unwrap());
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| sample.solve(method).route.unwrap())
        });
        assert_eq!(one, three);
    }
}

#[test]
fn ends_in_different_components_need_no_crossing() {
    let lists =
        Rotations(vec![vec![], vec![2, 3], vec![3, 1], vec![1, 2], vec![], vec![6], vec![5]]);
    for ends in [[0, 4], [0, 1], [1, 0], [1, 5]] {
        for &method in Method::ALL {
            let answer = Sample::new(&lists, ends).solve(method);
            assert_eq!((crossings(&answer), answer.lower_bound), (Some(0), 0), "{method}");
        }
    }
}

#[test]
fn lemma_1_refuses_what_is_no_route_or_no_partner() {
    let made = generate(Family::Detour, 1, 0).unwrap();
    let (graph, embedding, s, t) = (&made.graph, &made.embedding, made.source, made.target);
    let partner_of = |route: &[_]| partner_path(graph, embedding, s, t, route);
    let sides_of =
        |route: &[_], partner: &[_]| sides_between(graph, embedding, s, t, route, partner);
    assert_eq!(partner_of(&[(0, 1), (6, 0)]), Ok(None));
    for no_route in [&[][..], &[(0, 1)], &[(1, 0), (0, 6)], &[(1, 6)], &[(0, 99)]] {
        assert!(partner_of(no_route).is_err(), "{no_route:?}");
    }
    let route = [(0, 1), (0, 9)];
    let partner = partner_of(&route).unwrap().unwrap();
    assert!(sides_of(&route, &partner).is_ok());
    assert!(sides_of(&route, &route).is_err());
    assert!(sides_of(&route, &partner[..1]).is_err());
    assert!(sides_of(&[(0, 1), (6, 0)], &[(1, 3), (8, 6)]).is_err());
}
