//! Costs and uncrossable edges, against plain branching.

use std::ops::Range;

use fastrand::Rng;

use super::oracles::cheapest_by_branching;
use super::samples::{Sample, random_costs};
use crate::Control;
use crate::route::{self, Dual, Method, NEVER, Outcome, RouteOptions};

/// How many problems had a line dearer than a curve, a curve but no line, and a verdict of 2-SAT
/// that a line is dearer.
fn campaign(seeds: Range<u64>) -> [usize; 3] {
    let mut tally = [0; 3];
    for seed in seeds {
        let sample = if seed % 3 == 0 { Sample::tiny(seed / 3) } else { Sample::any(seed) };
        let rng = &mut Rng::with_seed(seed);
        let mut costs = random_costs(&sample.plane, rng);
        if seed % 5 == 0 {
            // Little is left open but one curve, which often leaves no line.
            let curve = Dual { costs: &costs, ..sample.dual() }.curve().unwrap_or_default();
            let mut is_open: Vec<_> = sample.plane.edge_ids().map(|_| rng.bool()).collect();
            curve.iter().for_each(|step| is_open[step.edge()] = true);
            costs = costs.map(is_open.len(), |edge, own| if is_open[edge] { own } else { 0 });
        }
        let costs = &costs;
        let dual = Dual { costs, ..sample.dual() };
        let [curved, optimum] = cheapest_by_branching(dual, NEVER);
        for &method in Method::ALL {
            let is_coloring = matches!(method, Method::ColorCoding | Method::Derandomized);
            if is_coloring && costs.are_uniform() && optimum > 4 {
                continue;
            }
            let options = RouteOptions { method, failure_probability: 1e-9, ..Default::default() };
            let answer = route::cheapest(dual, &options, &Control::default());
            let price = answer.route.as_ref().map_or(NEVER, |route| costs.of_path(route.crossed()));
            let context = format!("{seed} {method} {answer:?}");
            assert!(!answer.has_failed && answer.curved == curved, "{context}");
            assert!(answer.lower_bound <= optimum && optimum <= price, "{context}");
            let is_refused = answer.outcome == Outcome::NotApplicable;
            match method {
                _ if curved == NEVER => assert_eq!(answer.outcome, Outcome::None, "{context}"),
                Method::Auto | Method::Exact => assert_eq!(answer.lower_bound, price, "{context}"),
                Method::BoundedDegree | Method::Approx => assert!(is_refused || costs.are_unit()),
                Method::TwoSat if is_refused => {}
                Method::TwoSat => {
                    assert_eq!(price, if optimum == curved { curved } else { NEVER }, "{context}");
                    tally[2] += usize::from(optimum > curved);
                }
                _ if costs.are_uniform() => assert_eq!(price, optimum, "{context}"),
                _ => assert!(is_refused, "{context}"),
            }
        }
        tally[0] += usize::from(curved < optimum && optimum < NEVER);
        tally[1] += usize::from(curved < optimum && optimum == NEVER);
    }
    println!("{tally:?}");
    tally
}

#[test]
fn each_method_keeps_its_guarantee_with_costs() {
    let tally = campaign(0..5000);
    assert!(tally.iter().all(|&count| count >= 50), "{tally:?}");
}

#[test]
#[ignore = "takes minutes"]
fn costs_at_length() {
    campaign(5000..200_000);
}
