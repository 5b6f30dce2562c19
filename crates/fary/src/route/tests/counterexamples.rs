//! Small graphs on which a statement of the paper fails as printed, and the repair holds.

use super::samples::{Sample, crossings};
use crate::generate::Rotations;
use crate::graph::{Dart, Vertex};
use crate::route::bounded_degree::{self, conflict, other_way_round};
use crate::route::partner::partner;
use crate::route::two_sat::Union;
use crate::route::two_sat::formula::satisfy;
use crate::route::{Method, Route, approx, shortest};

fn sample(lists: &[&[usize]], ends: [usize; 2]) -> Sample {
    Sample::new(&Rotations(lists.iter().map(|list| list.to_vec()).collect()), ends)
}

fn darts(sample: &Sample, ends: &[[u32; 2]]) -> Vec<Dart> {
    ends.iter().map(|&[a, b]| sample.plane.dart_between(Vertex(a), Vertex(b)).unwrap()).collect()
}

/// The extended dual of this path is itself a path of length 2.
fn path_of_three() -> Sample {
    sample(&[&[1], &[0, 2], &[1]], [0, 2])
}

#[test]
fn lemma_1_must_let_both_paths_share_the_link_from_an_end_to_its_face() {
    let sample = path_of_three();
    assert_eq!(sample.plane.faces_at(sample.ends[0]).count(), 1);
    assert_eq!(partner(sample.dual(), &[]), Some(Vec::new()));
}

#[test]
fn theorem_3_needs_a_degree_of_at_least_3() {
    let sample = path_of_three();
    let answer = sample.solve(Method::Approx);
    assert!(
        crossings(&answer).unwrap() + 2 > (sample.plane.max_degree() - 2) * (answer.curved + 2)
    );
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
    assert_eq!(approx::reroute(dual, &curve), darts(&sample, &[[0, 1], [0, 4]]));
}

/// Whether the formula still has a solution if one of the two paths must take each shared edge.
fn satisfiable_with_equations(sample: &Sample) -> bool {
    let curved = shortest(&sample.plane, sample.ends[0], sample.ends[1]).len();
    let union = Union::with_common_face(sample.dual(), curved).unwrap();
    let mut clauses = Vec::new();
    for step in union.corridor.steps() {
        clauses.extend(union.clauses(step));
        if union.interior(step.left).is_some() != union.interior(step.right).is_some() {
            clauses.extend(union.clauses(step).map(|[a, b]| [!a, !b]));
        }
    }
    satisfy(union.variable_count(), &clauses).is_some()
}

/// Step 3 prints x_f = ¬x_g where it means that not both are true.
#[test]
fn the_equation_of_step_3_loses_routes() {
    let hubs: [&[usize]; 2] = [&[0, 1, 4, 5, 6, 3], &[0, 2, 7, 6, 5, 4]];
    let lists = [&[1, 2, 3], &[2, 0][..], hubs[0], hubs[1], &[2, 3], &[3, 2], &[3, 2], &[3]];
    let sample = sample(&lists, [1, 7]);
    let answer = sample.solve(Method::TwoSat);
    assert_eq!(crossings(&answer), Some(answer.curved));
    assert!(!satisfiable_with_equations(&sample));
}
