//! Annealing breaks symmetry. A graph that looks the same after a turn keeps that, if it costs few
//! crossings: one vertex of each orbit is annealed, and the others follow it.

use fastrand::Rng;

use super::batch::{Candidate, best_of};
use super::plan::Plan;
use crate::Point;
use crate::geometry::{Estimate, Vector, centroid, round_a_circle};
use crate::graph::{Graph, Vertex};
use crate::layout::anneal::{Budget, Model, Moves, Phase};
use crate::layout::energy::Distances;
use crate::layout::problem::Problem;
use crate::layout::task::Task;
use crate::layout::tuning::TUNING;

/// Smaller graphs are taken in at a glance, and larger ones cost too much.
const VERTICES: std::ops::RangeInclusive<usize> = 12..=400;
/// How many turns are tried, the finest first, and how often each is annealed.
const MOST_TURNS: usize = 3;
const TRIES: usize = 2;
const SWEEPS_PER_PHASE: usize = 60;

/// A symmetric drawing, unless there is none or `found` has far fewer crossings.
pub(super) fn drawing(
    problem: &Problem,
    low_stress: &[Point],
    found: &[Point],
    task: &Task,
) -> Option<Vec<Point>> {
    let graph = &problem.graph;
    if !VERTICES.contains(&found.len()) || problem.has_lengths || task.control.should_stop() {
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
    let allowed = (TUNING.symmetry_allowance * crossings as f32) as usize;
    let plan = Plan::new(task.goal, problem, low_stress, crossings);
    let (distances, mut rng) = (Distances::of(problem), Rng::with_seed(task.seed));
    orders.filter_map(|order| orbits(graph, &hops, &start, order)).take(MOST_TURNS).find_map(
        |orbits| {
            let mut problem = problem.clone();
            for orbit in &orbits {
                orbit
                    .iter()
                    .skip(usize::from(orbit.len() > 1))
                    .for_each(|&v| problem.vertices[v].is_fixed = true);
            }
            let model = Model { distances: Some(&distances), ..Model::of(&problem) };
            let tried = (0..TRIES).map(|_| annealed(model, &orbits, &start, &plan, &mut rng, task));
            let best = best_of(tried.collect(), 1, allowed).pop()?;
            (best.crossings <= allowed).then_some(best.points)
        },
    )
}

/// The cycles of an automorphism that is near to a turn of the drawing by 1 / `order`, if one is
/// met: each vertex in turn takes the nearest image that keeps its distances to those before it.
fn orbits(
    graph: &Graph,
    hops: &[Vec<f32>],
    at: &[Vector],
    order: usize,
) -> Option<Vec<Vec<Vertex>>> {
    let turn = round_a_circle(order).nth(1)?;
    let outermost = graph.vertices().max_by(|&a, &b| at[a].length().total_cmp(&at[b].length()))?;
    let (mut mapped, mut image) = (Vec::<Vertex>::new(), vec![outermost; at.len()]);
    for (vertex, _) in graph.hops_from([outermost]) {
        let fits = |&other: &Vertex| {
            graph.degree(other) == graph.degree(vertex)
                && (other != vertex || vertex != outermost)
                && mapped.iter().rev().all(|&old| hops[vertex][old] == hops[other][image[old]])
        };
        let miss = |other: Vertex| (turned(at[vertex], turn) - at[other]).length();
        image[vertex] =
            graph.vertices().filter(fits).min_by(|&a, &b| miss(a).total_cmp(&miss(b)))?;
        mapped.push(vertex);
    }
    let mut is_seen = vec![false; at.len()];
    let mut orbits: Vec<Vec<_>> = Vec::new();
    for vertex in graph.vertices() {
        let cycle = std::iter::successors(Some(vertex), |&last| Some(image[last]));
        orbits
            .push(cycle.take_while(|&next| !std::mem::replace(&mut is_seen[next], true)).collect());
    }
    orbits.retain(|orbit| !orbit.is_empty());
    let irregular: usize = orbits.iter().map(Vec::len).filter(|&size| size != order).sum();
    (irregular <= 1).then_some(orbits)
}

fn annealed(
    model: Model,
    orbits: &[Vec<Vertex>],
    start: &[Vector],
    plan: &Plan,
    rng: &mut Rng,
    task: &Task,
) -> Candidate {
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
    let mut best = Candidate::evaluated(model, points.clone(), &plan.weights);
    // A vertex cannot see that its neighbours will move with it, so steps are short and are checked.
    for phase in [plan.settle(1.0), plan.refine(1.0), plan.polish(1.0)] {
        let moves = Moves { reach: 0.5 * phase.moves.reach, jumps: 0.0, ..phase.moves };
        for sweep in (0..SWEEPS_PER_PHASE).take_while(|_| !task.control.should_stop()) {
            let temperature = [phase.temperature[usize::from(2 * sweep > SWEEPS_PER_PHASE)]; 2];
            let once = Budget { sweeps: 1.0, work: f64::INFINITY };
            model.anneal(
                &mut points,
                &[Phase { temperature, moves, ..phase }],
                once,
                rng,
                &task.control,
            );
            follow(&mut points);
            if sweep % 4 == 3 {
                let now = Candidate::evaluated(model, points.clone(), &plan.weights);
                best = best_of(vec![best, now], 1, usize::MAX).swap_remove(0);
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
