//! Slow and plain ways to the optimum, and the exact method beside them.

use std::collections::VecDeque;

use super::samples::{Sample, crossings};
use crate::Control;
use crate::generate::{Rotations, obstacles};
use crate::graph::{Dart, Vertex};
use crate::route::budget::Budget;
use crate::route::dual::Restricted;
use crate::route::{Dual, Method, NEVER, Price, Route, Side, exact};

/// A shortest path over the allowed steps, by a search of its own.
fn path(sample: &Sample, allowed: impl Fn(Dart) -> bool) -> Option<Vec<Dart>> {
    let plane = &sample.plane;
    let mut seen = vec![false; plane.face_count()];
    let mut queue: VecDeque<_> = plane.faces_at(sample.ends[0]).map(|f| (f, Vec::new())).collect();
    while let Some((face, steps)) = queue.pop_front() {
        if plane.faces_at(sample.ends[1]).any(|goal| goal == face) {
            return Some(steps);
        }
        if !std::mem::replace(&mut seen[face], true) {
            for step in plane.boundary(face).iter().map(|d| d.twin()).filter(|&d| allowed(d)) {
                queue.push_back((plane.left(step), [&steps[..], &[step]].concat()));
            }
        }
    }
    None
}

/// The fewest crossings over all labellings of the vertices between the ends.
fn by_all_labellings(sample: &Sample, allowed: impl Fn(Dart) -> bool) -> Option<usize> {
    let plane = &sample.plane;
    let ends = sample.ends.map(|end| 1 << end.0);
    let labellings = (0..1_u32 << plane.vertex_count()).filter(|l| l & (ends[0] | ends[1]) == 0);
    let length = |labelling: u32| {
        let is_left = |vertex: Vertex| labelling >> vertex.0 & 1 == 1;
        let fits = |step| is_left(plane.tail(step)) && !is_left(plane.head(step)) && allowed(step);
        path(sample, fits).map(|steps| steps.len())
    };
    labellings.filter_map(length).min()
}

/// The fewest crossings, by trying both sides of a vertex in conflict.
pub(super) fn by_branching(sample: &Sample) -> usize {
    let plane = &sample.plane;
    let mut best = usize::MAX;
    let mut open = VecDeque::from([vec![None; plane.vertex_count()]]);
    while let Some(sides) = open.pop_front() {
        let fits = |step| {
            sides[plane.tail(step)] != Some(Side::Right)
                && sides[plane.head(step)] != Some(Side::Left)
        };
        let Some(steps) = path(sample, fits).filter(|steps| steps.len() < best) else { continue };
        let mut lefts = steps.iter().map(|&step| plane.tail(step));
        match lefts.find(|&left| steps.iter().any(|&step| plane.head(step) == left)) {
            None => best = steps.len(),
            Some(vertex) => open.extend([Side::Left, Side::Right].map(|side| {
                let mut sides = sides.clone();
                sides[vertex] = Some(side);
                sides
            })),
        }
    }
    best
}

/// A cheapest path over the allowed steps, by lowering distances until none changes.
fn cheapest_path(dual: Dual, allowed: impl Fn(Dart) -> bool) -> Option<(Price, Vec<Dart>)> {
    let plane = dual.plane;
    let mut best: Vec<Option<(Price, Option<Dart>)>> = vec![None; plane.face_count()];
    let mut changed: VecDeque<_> = plane.faces_at(dual.source).collect();
    changed.iter().for_each(|&face| best[face] = Some((0, None)));
    while let Some(face) = changed.pop_front() {
        for step in plane.boundary(face).iter().map(|d| d.twin()).filter(|&d| allowed(d)) {
            let Some(price) = dual.costs.of(step.edge()) else { continue };
            let (beyond, offer) = (plane.left(step), best[face]?.0 + price);
            if best[beyond].is_none_or(|(old, _)| offer < old) {
                best[beyond] = Some((offer, Some(step)));
                changed.push_back(beyond);
            }
        }
    }
    let (price, last) = plane.faces_at(dual.target).filter_map(|face| best[face]).min()?;
    Some((price, std::iter::successors(last, |&step| best[plane.right(step)]?.1).collect()))
}

/// The least price of a curve, and that of a line if it is below `best`, else `best`.
pub(in crate::route) fn cheapest_by_branching(dual: Dual, mut best: Price) -> [Price; 2] {
    let plane = dual.plane;
    let mut open = VecDeque::from([vec![None; plane.vertex_count()]]);
    while let Some(sides) = open.pop_front() {
        let fits = |step| {
            sides[plane.tail(step)] != Some(Side::Right)
                && sides[plane.head(step)] != Some(Side::Left)
        };
        let Some((price, steps)) = cheapest_path(dual, fits).filter(|own| own.0 < best) else {
            continue;
        };
        let mut lefts = steps.iter().map(|&step| plane.tail(step));
        match lefts.find(|&left| steps.iter().any(|&step| plane.head(step) == left)) {
            None => best = price,
            Some(vertex) => open.extend([Side::Left, Side::Right].map(|side| {
                let mut sides = sides.clone();
                sides[vertex] = Some(side);
                sides
            })),
        }
    }
    [cheapest_path(dual, |_| true).map_or(NEVER, |own| own.0), best]
}

/// Whether both ends lie on one face of the union of all shortest routes, by walking round its faces.
pub(super) fn ends_share_a_face_of_the_union(sample: &Sample) -> bool {
    let (plane, ends) = (&sample.plane, sample.ends);
    let [from, to] = ends.map(|end| {
        let mut far = vec![usize::MAX; plane.face_count()];
        let mut queue: VecDeque<_> = plane.faces_at(end).map(|face| (face, 0)).collect();
        while let Some((face, steps)) = queue.pop_front() {
            if steps < far[face] {
                far[face] = steps;
                queue.extend(plane.boundary(face).iter().map(|&d| (plane.right(d), steps + 1)));
            }
        }
        far
    });
    let curved = plane.faces().map(|face| from[face] + to[face]).min().unwrap();
    // A dart stands for the link to its tail if that is an end, and else for the crossing of its edge.
    let is_in_union = |&dart: &Dart| {
        let (a, b) = (plane.left(dart), plane.right(dart));
        match ends.contains(&plane.tail(dart)) {
            true => from[a] + to[a] == curved,
            false => {
                (from[a] + to[b]).min(from[b] + to[a]) + 1 == curved
                    && !ends.contains(&plane.head(dart))
            }
        }
    };
    let next = |entry: Dart| {
        let border = std::iter::successors(Some(entry), |&dart| Some(plane.next(dart)));
        let exit = border.skip(1).find(is_in_union).unwrap();
        let round = plane.darts_from(plane.tail(exit)).iter().copied().rev().cycle();
        match ends.contains(&plane.tail(exit)) {
            true => round.skip_while(|&dart| dart != exit).skip(1).find(is_in_union).unwrap(),
            false => exit.twin(),
        }
    };
    plane.darts_from(ends[0]).iter().copied().filter(is_in_union).any(|first| {
        let mut walk =
            std::iter::successors(Some(first), |&d| Some(next(d)).filter(|&d| d != first));
        walk.any(|dart| plane.tail(dart) == ends[1])
    })
}

#[test]
fn exact_matches_all_labellings() {
    let mut gaps = 0;
    for seed in 0..160 {
        let sample = Sample::tiny(seed);
        let (optimum, answer) = (by_all_labellings(&sample, |_| true), sample.solve(Method::Exact));
        assert_eq!((crossings(&answer), Some(answer.lower_bound)), (optimum, optimum), "{seed}");
        assert_eq!(Some(by_branching(&sample)), optimum, "{seed}");
        gaps += usize::from(optimum > Some(answer.curved));
    }
    assert!(gaps >= 20, "{gaps}");
}

#[test]
fn exact_matches_all_labellings_when_steps_are_forbidden() {
    let control = Control::default();
    let (mut blocked, mut gaps) = (0, 0);
    for seed in 0..600 {
        let sample = Sample::tiny(seed);
        let mut rng = fastrand::Rng::with_seed(seed);
        let open: Vec<_> = sample.plane.darts().map(|_| rng.u8(..3) > 0).collect();
        let optimum = by_all_labellings(&sample, |step| open[step]);
        let budget = &mut Budget::new(&control);
        let bounds = exact::search(
            &Restricted { dual: sample.dual(), allowed: &|step| open[step] },
            NEVER,
            budget,
        );
        assert_eq!(bounds.best.as_ref().map(Vec::len), optimum, "{seed}");
        assert_eq!(bounds.lower, optimum.map_or(NEVER, |count| count as Price), "{seed}");
        if let Some(best) = bounds.best {
            assert!(best.iter().all(|&step| open[step]));
            assert!(Route::new(&sample.plane, sample.ends[0], sample.ends[1], best).is_some());
        }
        let curve = path(&sample, |step| open[step]).map(|steps| steps.len());
        blocked += usize::from(curve.is_some() && optimum.is_none());
        gaps += usize::from(optimum > curve);
    }
    assert!(blocked >= 3 && gaps >= 10, "{blocked} blocked, {gaps} gaps");
}

#[test]
fn every_pair_of_small_plane_graphs_matches_all_labellings() {
    let mut crossed = 0;
    for seed in 0..300 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let count = rng.usize(3..9);
        let mut rotations = Rotations::triangulation(count, rng);
        rotations.thin(rng.usize(..2 * count), rng);
        for ends in (0..count).flat_map(|s| (0..count).map(move |t| [s, t])) {
            if ends[0] == ends[1] || rotations.0[ends[0]].contains(&ends[1]) {
                continue;
            }
            let sample = Sample::new(&rotations, ends);
            let optimum = by_all_labellings(&sample, |_| true);
            for method in [Method::Auto, Method::Exact, Method::Derandomized] {
                assert_eq!(crossings(&sample.solve(method)), optimum, "{seed} {ends:?} {method}");
            }
            crossed += usize::from(optimum > Some(0));
        }
    }
    assert!(crossed >= 500, "{crossed}");
}

#[test]
fn a_line_can_need_any_number_of_times_the_crossings_of_a_curve() {
    for thickness in [1, 2, 3, 10, 500] {
        let answer = Sample::from(obstacles::detour(thickness)).solve(Method::Auto);
        assert_eq!(answer.curved, 2);
        assert_eq!((crossings(&answer), answer.lower_bound), (Some(thickness + 1), thickness + 1));
    }
}
