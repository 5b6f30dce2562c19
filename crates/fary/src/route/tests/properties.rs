//! Each method's guarantee, on the same seeded problems.

use std::collections::BTreeMap;
use std::ops::Range;

use super::oracles::{by_branching, ends_share_a_face_of_the_union};
use super::samples::{Sample, crossings};
use crate::Control;
use crate::graph::Dart;
use crate::route::network::Network;
use crate::route::partner::{close_partner, partner, sides};
use crate::route::{Method, Outcome, RouteOptions, Side, shortest};

/// Colour coding takes too long beyond this many crossings.
const MOST_FOR_COLOR_CODING: usize = 9;
const MOST_FOR_DERANDOMIZED: usize = 4;

/// How often each situation came up.
#[derive(Debug, Default)]
struct Tally(BTreeMap<String, usize>);

impl Tally {
    fn note(&mut self, what: &str, happened: bool) {
        *self.0.entry(what.to_owned()).or_default() += usize::from(happened);
    }
}

struct Check<'a> {
    seed: u64,
    sample: Sample,
    curve: Vec<Dart>,
    /// Whether the curve is inconsistent.
    conflict: bool,
    optimum: usize,
    tally: &'a mut Tally,
}

impl Check<'_> {
    fn exact_and_auto(&mut self) {
        for method in [Method::Exact, Method::Auto] {
            let answer = self.sample.solve(method);
            let found = (crossings(&answer), answer.lower_bound, answer.curved);
            assert_eq!(
                found,
                (Some(self.optimum), self.optimum, self.curve.len()),
                "{}",
                self.seed
            );
        }
        self.tally.note("conflict", self.conflict);
        self.tally.note("gap", self.optimum > self.curve.len());
        self.tally.note("gap of 2 or more", self.optimum > self.curve.len() + 1);
    }

    fn bounded_degree(&mut self) {
        let degree = self.sample.plane.max_degree();
        let answer = self.sample.solve(Method::BoundedDegree);
        assert_eq!(answer.outcome == Outcome::NotApplicable, degree > 5);
        assert_eq!(crossings(&answer), (degree <= 5).then_some(self.curve.len()), "{}", self.seed);
        assert!(degree > 3 || !self.conflict, "{}", self.seed);
        self.tally.note("conflict at degree 5 or less", degree <= 5 && self.conflict);
    }

    fn approx(&mut self) {
        let answer = self.sample.solve(Method::Approx);
        let found = crossings(&answer).unwrap_or_else(|| panic!("{}: {answer:?}", self.seed));
        let factor = self.sample.plane.max_degree().max(3) - 2;
        assert!((self.optimum..=factor * self.curve.len()).contains(&found), "{}", self.seed);
        self.tally.note("approx above the optimum", found > self.optimum);
    }

    fn two_sat(&mut self) {
        let answer = self.sample.solve(Method::TwoSat);
        match answer.outcome {
            Outcome::Found => assert_eq!(crossings(&answer), Some(self.curve.len())),
            Outcome::None => assert!(self.optimum > self.curve.len(), "{}", self.seed),
            Outcome::NotApplicable => {}
        }
        let has_premise = self.curve.is_empty() || ends_share_a_face_of_the_union(&self.sample);
        assert_eq!(answer.outcome != Outcome::NotApplicable, has_premise, "{}", self.seed);
        assert!(answer.lower_bound <= self.optimum);
        self.tally.note(&format!("two-sat {} after a conflict", answer.outcome), self.conflict);
    }

    fn color_coding(&mut self, method: Method, most: usize) {
        let (max_crossings, seed) = (Some(most), self.seed);
        let options = RouteOptions { method, max_crossings, failure_probability: 1e-9, seed };
        let answer = self.sample.solve_with(&options, &Control::default());
        assert_eq!(crossings(&answer), (self.optimum <= most).then_some(self.optimum), "{seed}");
        let proven = if method == Method::Derandomized { self.optimum.min(most + 1) } else { 0 };
        assert_eq!(answer.lower_bound, proven.max(self.curve.len()), "{seed}");
        self.tally
            .note(&format!("{method} after a conflict"), self.conflict && self.optimum <= most);
    }

    fn lemma_1(&mut self) {
        let dual = self.sample.dual();
        assert_eq!(partner(dual, &self.curve).is_none(), self.conflict, "{}", self.seed);
        for method in [Method::Exact, Method::Approx] {
            let route = self.sample.solve(method).route.unwrap();
            let partner = match method {
                Method::Exact => close_partner(dual.plane, &route),
                _ => partner(dual, route.crossed()),
            };
            let partner = partner.unwrap();
            assert!(dual.is_walk(&partner));
            assert!(!self.interleave(route.crossed(), &partner), "{}", self.seed);
            assert!(partner.iter().all(|a| route.crossed().iter().all(|b| a.edge() != b.edge())));
            let sides = sides(dual, route.crossed(), &partner).unwrap();
            for &step in route.crossed() {
                let ends = [dual.plane.tail(step), dual.plane.head(step)];
                assert_eq!(ends.map(|end| sides[end]), [Some(Side::Left), Some(Side::Right)]);
            }
        }
    }

    /// Whether the ways in and out of the two paths alternate round some face.
    fn interleave(&self, one: &[Dart], other: &[Dart]) -> bool {
        let plane = &self.sample.plane;
        let chord = |pair: &[Dart]| {
            let face = plane.left(pair[0]);
            let place = |dart| plane.boundary(face).iter().position(|&own| own == dart).unwrap();
            let (a, b) = (place(pair[0]), place(pair[1].twin()));
            (face, a.min(b)..a.max(b))
        };
        one.windows(2).map(chord).any(|(face, span)| {
            let mut same_face = other.windows(2).map(chord).filter(|chord| chord.0 == face);
            same_face.any(|(_, own)| span.contains(&own.start) != span.contains(&own.end))
        })
    }
}

fn campaign(seeds: Range<u64>) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds {
        let sample = Sample::any(seed);
        let curve = shortest(&sample.plane, sample.ends[0], sample.ends[1]);
        let (conflict, optimum) = (!sample.dual().is_consistent(&curve), by_branching(&sample));
        let mut check = Check { seed, sample, curve, conflict, optimum, tally: &mut tally };
        check.exact_and_auto();
        check.bounded_degree();
        check.approx();
        check.two_sat();
        check.color_coding(Method::ColorCoding, MOST_FOR_COLOR_CODING);
        check.color_coding(Method::Derandomized, MOST_FOR_DERANDOMIZED);
        check.lemma_1();
    }
    tally
}

#[test]
fn each_method_keeps_its_guarantee() {
    let tally = campaign(0..5000);
    assert_eq!(tally.0.len(), 10, "{tally:#?}");
    assert!(tally.0["conflict"] >= 900, "{tally:#?}");
    assert!(tally.0.values().all(|&count| count >= 50), "{tally:#?}");
}

#[test]
#[ignore = "takes minutes"]
fn long_campaign() {
    println!("{:#?}", campaign(0..500_000));
}
