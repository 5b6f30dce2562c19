//! Small graphs for the gaps and degenerate cases in the paper's proofs, on which its results hold.

use super::samples::Sample;
use crate::generate::Rotations;
use crate::generate::obstacles::{self, Beads};
use crate::graph::{Dart, Vertex};
use crate::route::bounded_degree::{self, conflict, other_way_round};
use crate::route::network::Network;
use crate::route::partner::{partner, sides};
use crate::route::two_sat::{Union, Verdict};
use crate::route::{Method, Price, Route, approx, shortest};

fn sample(lists: &[&[usize]], ends: [usize; 2]) -> Sample {
    Sample::new(&Rotations(lists.iter().map(|list| list.to_vec()).collect()), ends)
}

fn darts(sample: &Sample, ends: &[[u32; 2]]) -> Vec<Dart> {
    ends.iter().map(|&[a, b]| sample.plane.dart_between(Vertex(a), Vertex(b)).unwrap()).collect()
}

/// The source is a leaf, so the route and its partner must both take its one link to a face. They
/// also pass the same faces, on either side of each other.
#[test]
fn lemma_1_must_let_both_paths_share_the_link_from_an_end_to_its_face() {
    // A triangle, with 3 hanging inside it and 4 outside.
    let sample = sample(&[&[1, 3, 2, 4], &[0, 2], &[0, 1], &[0], &[0]], [3, 4]);
    assert_eq!(sample.plane.faces_at(sample.ends[0]).count(), 1);
    let route = sample.solve(Method::Exact).route.unwrap();
    let partner = partner(sample.dual(), route.crossed()).unwrap();
    assert!(sample.dual().is_walk(&partner) && partner.len() == 1 && partner != route.crossed());
    assert!(sides(sample.dual(), route.crossed(), &partner).is_some());
}

/// At degree 2 the bound (Δ − 2) · (c + 2) is 0, which no route meets. At degree 3 its factor is 1,
/// and the rerouting must then leave every shortest route as it is.
#[test]
fn theorem_3_needs_a_degree_of_at_least_3() {
    let path = sample(&[&[1], &[0, 2], &[1]], [0, 2]);
    assert!(
        approx::reroute(path.dual().plane, path.dual().target, &[]).len() + 2
            > (path.plane.max_degree() - 2) * 2
    );
    let (rng, mut crossings) = (&mut fastrand::Rng::with_seed(1), 0);
    for _ in 0..200 {
        let shape = Beads { vertices: 14, max_degree: 4 };
        let mut instance = obstacles::beads(1, shape, rng).unwrap();
        instance.rotations.limit_degrees(|_| 3, rng);
        let sample = Sample::from(instance);
        let curve = shortest(&sample.plane, sample.ends[0], sample.ends[1]);
        if sample.plane.max_degree() == 3 {
            assert_eq!(approx::reroute(sample.dual().plane, sample.dual().target, &curve), curve);
            crossings += curve.len();
        }
    }
    assert!(crossings >= 20, "{crossings}");
}

/// The proof claims that each swap lengthens the part at the route's end that is free of conflicts.
#[test]
fn a_swap_of_theorem_2_can_spoil_the_good_suffix() {
    // Two copies of K4, outside and inside the triangle 0 4 5.
    let lists: [&[usize]; 9] = [
        &[2, 3, 1, 4, 5],
        &[2, 0, 3],
        &[0, 1, 3],
        &[1, 0, 2],
        &[5, 7, 8, 6, 0],
        &[0, 4],
        &[7, 4, 8],
        &[4, 6, 8],
        &[6, 4, 7],
    ];
    let sample = sample(&lists, [3, 8]);
    let (plane, dual) = (&sample.plane, sample.dual());
    let curve = darts(&sample, &[[1, 0], [0, 5], [7, 4]]);
    assert!(dual.is_path(&curve) && curve.len() == shortest(plane, dual.source, dual.target).len());
    assert_eq!(conflict(plane, curve[0], curve[1]), Some(Vertex(0)));
    assert!(dual.is_consistent(&curve[1..]));
    assert_eq!(other_way_round(plane, curve[0], Vertex(0)), None);
    let swapped = other_way_round(plane, curve[1], Vertex(0)).unwrap();
    assert!(!dual.is_consistent(&[swapped, curve[2]]));
    let repaired = bounded_degree::reroute(plane, &curve);
    assert!(Route::new(plane, dual.source, dual.target, repaired).is_some());
}

/// The proof claims that the way round a vertex is a simple path.
#[test]
fn a_detour_of_theorem_3_can_meet_a_face_twice() {
    // Two triangles that meet in 0, each with an end inside, and the leaf 7 between them.
    let lists: [&[usize]; 8] =
        [&[1, 2, 3, 4, 7], &[0, 2, 5], &[1, 0], &[0, 4, 6], &[3, 0], &[1], &[3], &[0]];
    let sample = sample(&lists, [5, 6]);
    let (dual, curve) = (sample.dual(), darts(&sample, &[[0, 1], [3, 0]]));
    assert!(dual.is_path(&curve) && !dual.is_consistent(&curve));
    let round_the_vertex = darts(&sample, &[[0, 1], [0, 7], [0, 4]]);
    assert!(dual.is_walk(&round_the_vertex) && !dual.is_path(&round_the_vertex));
    assert_eq!(approx::reroute(dual.plane, dual.target, &curve), darts(&sample, &[[0, 1], [0, 4]]));
}

/// Values that fit no route must not read as a proof that there is none.
#[test]
fn a_failure_of_two_sat_is_no_verdict() {
    let mut failures = 0;
    for seed in 0..300 {
        let (sample, rng) = (Sample::any(seed), &mut fastrand::Rng::with_seed(seed));
        let curved = shortest(&sample.plane, sample.ends[0], sample.ends[1]).len();
        let Some(union) = Union::with_common_face(sample.dual(), curved as Price) else { continue };
        let values: Vec<_> = (0..union.variable_count()).map(|_| rng.bool()).collect();
        match union.route(sample.dual(), &values) {
            Verdict::Found(route) => {
                assert!(route.len() == curved && sample.dual().is_consistent(&route))
            }
            Verdict::Failed => failures += 1,
            verdict => panic!("{seed}: {verdict:?}"),
        }
    }
    assert!(failures >= 10, "{failures}");
}
