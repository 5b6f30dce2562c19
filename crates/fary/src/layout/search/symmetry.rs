//! Annealing breaks symmetry. A graph that looks the same after a turn keeps that, if it costs few
//! crossings: one vertex of each orbit is annealed, and the others follow it.
//!
//! The turns are automorphisms that act like a rotation of the drawing of low stress. Mirror symmetry
//! is not looked for.

use fastrand::Rng;

use crate::Point;
use crate::geometry::{Estimate, Gaps, Vector, centroid, round_a_circle};
use crate::graph::{Graph, Vertex};
use crate::layout::anneal::{Budget, Model, Moves, Phase};
use crate::layout::driver::{self, Candidate, Fixed, Judge, best_of};
use crate::layout::energy::Distances;
use crate::layout::problem::Problem;
use crate::layout::schedule::Plan;
use crate::layout::task::Task;
use crate::layout::tuning::{self, TUNING};
use crate::parallel::*;
use crate::sort::SortOn;

type Orbits = Vec<Vec<Vertex>>;

/// A symmetric drawing, unless there is none or `found` has far fewer crossings.
pub(super) fn drawing(
    problem: &Problem,
    low_stress: &[Point],
    found: &[Point],
    task: &Task,
) -> Option<Vec<Point>> {
    let graph = &problem.graph;
    if !tuning::SYMMETRIC_VERTICES.contains(&found.len())
        || problem.has_lengths
        || task.control.should_stop()
    {
        return None;
    }
    let mut degrees: Vec<_> = graph.vertices().map(|vertex| graph.degree(vertex)).collect();
    degrees.sort_unstable();
    // All orbits have `order` vertices, but for one vertex in the centre.
    let may_be = |&order: &usize| {
        degrees.chunk_by(|a, b| a == b).map(|same| same.len() % order).sum::<usize>() <= 1
    };
    let mut orders = (2..=found.len()).rev().filter(may_be).peekable();
    orders.peek()?;
    let hops: Vec<_> = graph
        .vertices()
        .map(|vertex| problem.distances_from(vertex, problem.length_range()))
        .collect();
    let centre = centroid(low_stress);
    let start: Vec<_> = low_stress.iter().map(|&point| centre.to(point)).collect();
    let crossings = Estimate::of(graph, found).count();
    let narrowest = tuning::LEAST_GAP_KEPT * Gaps::of(graph, found).least;
    let plan = Plan::new(task.goal, problem, low_stress, crossings);
    let distances = &Distances::of(problem);
    let anneal = |orbits: &Orbits| {
        let mut problem = problem.clone();
        let followers = orbits.iter().flat_map(|orbit| &orbit[usize::from(orbit.len() > 1)..]);
        followers.for_each(|&vertex| problem.vertices[vertex].is_fixed = true);
        let model = Model { distances: Some(distances), ..Model::of(&problem) };
        annealed(model, orbits, &start, &plan, task)
    };
    let outermost = graph.vertices().max_by_key(|&vertex| start[vertex].length().to_bits())?;
    let automorphisms = |order: usize| {
        let turn = round_a_circle(order).nth(1)?;
        let mut images: Vec<_> = graph.vertices().filter(|&vertex| vertex != outermost).collect();
        images.sort_on(|&other| (turned(start[outermost], turn) - start[other]).length());
        let tried = images
            .into_iter()
            .take(tuning::FIRST_IMAGES)
            .chain(graph.neighbours(outermost).take(tuning::FIRST_IMAGES));
        let met =
            tried.filter_map(|first| automorphism(graph, &hops, &start, turn, [outermost, first]));
        Some(
            met.filter_map(|image| orbits(&image, order))
                .take(tuning::TRIES_PER_TURN)
                .collect::<Vec<_>>(),
        )
        .filter(|all| !all.is_empty())
    };
    orders.filter_map(automorphisms).take(tuning::MOST_TURNS).find_map(|all| {
        let is_striking = all[0].iter().any(|orbit| orbit.len() >= tuning::STRIKING_ORDER);
        let allowance = if is_striking { TUNING.symmetry_allowance } else { 1.0 };
        let allowed = (allowance * crossings as f32) as usize;
        let best = best_of(all.par_iter().map(anneal).collect(), 1, allowed).pop()?;
        (best.crossings <= allowed && Gaps::of(graph, &best.points).least >= narrowest)
            .then_some(best.points)
    })
}

/// An automorphism that maps `first` to `second` and is near to a turn of the drawing, if one is
/// met: each vertex in turn takes the nearest image that keeps its distances to those before it.
fn automorphism(
    graph: &Graph,
    hops: &[Vec<f32>],
    at: &[Vector],
    turn: Point,
    [first, second]: [Vertex; 2],
) -> Option<Vec<Vertex>> {
    let (mut mapped, mut image) = (vec![first], vec![second; at.len()]);
    for (vertex, _) in graph.hops_from([first]).into_iter().skip(1) {
        let fits = |&other: &Vertex| {
            mapped.iter().all(|&old| hops[vertex][old] == hops[other][image[old]])
        };
        let miss = |&other: &Vertex| (turned(at[vertex], turn) - at[other]).length().to_bits();
        image[vertex] = graph.vertices().filter(fits).min_by_key(miss)?;
        mapped.push(vertex);
    }
    Some(image)
}

/// The cycles of a permutation, if all but one fixed vertex lie on cycles of length `order`.
fn orbits(image: &[Vertex], order: usize) -> Option<Orbits> {
    let mut is_seen = vec![false; image.len()];
    let cycle = |first: usize| {
        let cycle = std::iter::successors(Some(Vertex::new(first)), |&last| Some(image[last]));
        cycle.take_while(|&next| !std::mem::replace(&mut is_seen[next], true)).collect::<Vec<_>>()
    };
    let orbits: Orbits = (0..image.len()).map(cycle).filter(|orbit| !orbit.is_empty()).collect();
    let irregular: usize = orbits.iter().map(Vec::len).filter(|&size| size != order).sum();
    (irregular <= 1).then_some(orbits)
}

fn annealed(
    model: Model,
    orbits: &[Vec<Vertex>],
    start: &[Vector],
    plan: &Plan,
    task: &Task,
) -> Candidate {
    let rng = &mut Rng::with_seed(task.seed);
    let order = orbits.iter().map(Vec::len).max().unwrap_or(1);
    let (turns, origin) = (round_a_circle(order).collect::<Vec<_>>(), Point::default());
    let follow = |points: &mut [Point]| {
        for orbit in orbits {
            let first = origin.to(if orbit.len() > 1 { points[orbit[0]] } else { origin });
            orbit
                .iter()
                .zip(&turns)
                .for_each(|(&v, &turn)| points[v] = origin.moved(turned(first, turn)));
        }
    };
    let mut points: Vec<_> = start.iter().map(|&offset| origin.moved(offset)).collect();
    follow(&mut points);
    let judge = Judge::new(model, plan.weights);
    let mut best = judge.score(points.clone());
    // A vertex cannot see that its neighbours will move with it, so steps are short and are checked.
    let [phases, ..] = plan.for_given_starts();
    for phase in phases {
        let moves = Moves { reach: 0.5 * phase.moves.reach, jumps: 0.0, ..phase.moves };
        for sweep in (0..tuning::SYMMETRIC_SWEEPS).take_while(|_| !task.control.should_stop()) {
            let temperature =
                [phase.temperature[usize::from(2 * sweep > tuning::SYMMETRIC_SWEEPS)]; 2];
            let step = [Phase { temperature, moves, share: 1.0, ..phase }];
            let once = Budget { sweeps: 1.0, work: f64::INFINITY };
            driver::cool(&mut Fixed(model, &step), &mut points, once, rng, &task.control);
            follow(&mut points);
            if sweep % 4 == 3 {
                best =
                    best_of(vec![best, judge.score(points.clone())], 1, usize::MAX).swap_remove(0);
            }
        }
        points.clone_from(&best.points);
    }
    best
}

/// `offset` turned by the angle of a point of the unit circle.
fn turned(offset: Vector, by: Point) -> Vector {
    offset * by.x + Vector::new(-offset.y, offset.x) * by.y
}
