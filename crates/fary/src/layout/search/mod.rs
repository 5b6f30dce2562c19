//! The searches for few crossings: a `tournament` of starts for a small graph, and a `multilevel`
//! descent for a large or dense one. Drawings here are in edge lengths, and valid by chance only.

mod batch;
pub(super) mod boxes;
mod cohesion;
mod level_plan;
mod levels;
mod multilevel;
mod plan;
mod symmetry;
#[cfg(test)]
mod tests;
mod tournament;

use fastrand::Rng;
use multilevel::Freedom;

use super::Goal;
use super::blocks::BlockPlanarity;
use super::problem::{Problem, VertexData};
use super::start::{self, EmbeddedPlanarization, stress};
use super::task::Task;
use super::tuning::TUNING;
use crate::Point;
use crate::geometry::{self, Estimate, in_edge_lengths, quantile, scaled};
use crate::graph::Graph;
use crate::parallel::*;
use crate::sort::SortOn;

/// Edges per vertex, and the most edges with which a denser graph goes to the tournament.
const DENSITY_LIMITS: [(usize, usize); 2] = [(2, 800), (3, 400)];
/// The share of a time limit that goes to the search on a large graph, whose finish takes a while.
const SHARE_OF_LARGE_SEARCH: f64 = 0.8;
/// A large graph is planarized with at most this many edges in each non-planar block.
const MOST_PLANARIZED_EDGES: usize = 8000;
/// A large drawing with this many edges for each crossing has few crossings.
const EDGES_PER_CROSSING: usize = 50;
/// The vertices from which stress is measured to compare drawings.
const STRESS_SOURCES: usize = 100;

/// Whether the tournament takes the graph, unless it is a network.
pub(super) fn is_small(graph: &Graph) -> bool {
    let is_within = |&(density, most): &(usize, usize)| {
        graph.edge_count() <= most.max(density * graph.vertex_count())
    };
    tournament::takes(graph) && DENSITY_LIMITS.iter().all(is_within)
}

/// A drawing of a connected, non-planar graph that has no given positions.
pub(super) fn afresh(problem: &Problem, blocks: &BlockPlanarity, task: &Task) -> Vec<Point> {
    let (graph, is_readable) = (&problem.graph, task.goal == Goal::Readable);
    let problem = boxes::as_lengths(problem);
    let plain = stress::layout(&problem, task.seed, &task.control.with_share_of_time(0.3));
    let crossings = Estimate::of(graph, &plain).crossings as f32;
    let large_task = &task.with_share_of_time(SHARE_OF_LARGE_SEARCH);
    let found = if is_readable && is_network(graph, crossings) {
        network(&cohesion::with_groups_compact(&problem), large_task)
    } else if is_small(graph) {
        tournament::afresh(&problem, &plain, blocks.lower_bound, task)
    } else {
        large(&problem, &plain, blocks, large_task)
    };
    let symmetric = is_readable.then(|| symmetry::drawing(&problem, &plain, &found, task));
    symmetric.flatten().unwrap_or(found)
}

/// Drawings made from `starts`, the best first. The first start has the given positions.
pub(super) fn from_starts(
    problem: &Problem,
    low_stress: &[Point],
    starts: &[Vec<Point>],
    task: &Task,
) -> Vec<Vec<Point>> {
    if tournament::takes(&problem.graph) {
        return tournament::from_starts(problem, low_stress, starts, task);
    }
    let start = &starts[if problem.complete_start().is_some() { 0 } else { starts.len() - 1 }];
    vec![improved(problem, low_stress, start, task)]
}

/// Makes room in a drawing whose crossings are to stay few. In a large one, only `is_near` vertices move.
pub(super) fn ease(
    problem: &Problem,
    points: &[Point],
    is_near: &[bool],
    task: &Task,
) -> Vec<Point> {
    let mut problem = boxes::as_lengths(problem);
    let crossings = Estimate::of(&problem.graph, points).crossings as f32;
    // A network has about half the crossings now that it had at low stress.
    if tournament::takes(&problem.graph) && !is_network(&problem.graph, 2.0 * crossings) {
        return tournament::ease(&problem, points, task);
    }
    problem.vertices.iter_mut().zip(is_near).for_each(|(data, is_near)| data.is_fixed = !is_near);
    multilevel::ease(&problem, points, task)
}

/// A drawing nearer to the wanted lengths, in which no vertex has passed over an edge.
pub(super) fn towards_lengths(problem: &Problem, points: &[Point], task: &Task) -> Vec<Point> {
    let edges = problem.graph.edges().zip(&problem.edges);
    let needs = edges.map(|((a, b), data)| f64::from(data.length) / points[a].distance(points[b]));
    let bare = problem.map_vertices(VertexData::as_free_point);
    multilevel::ease(&bare, &scaled(points, quantile(needs, 0.5)), task)
}

/// Whether a reader looks for groups in a graph rather than follows its edges. Planarizing saves
/// crossings there by flinging hubs to the rim and swelling the groups.
fn is_network(graph: &Graph, crossings: f32) -> bool {
    let (vertices, edges) = (graph.vertex_count() as f32, graph.edge_count() as f32);
    let is_one_group = 4.0 * edges > vertices * vertices;
    let is_hairball =
        edges >= TUNING.hairball_edges && crossings >= TUNING.hairball_crossings_per_edge * edges;
    let has_groups = crossings
        >= TUNING.network_crossings.max(TUNING.network_crossings_per_edge * edges)
        && cohesion::mean_similarity(graph) >= TUNING.network_similarity;
    !is_one_group && (is_hairball || has_groups)
}

/// The multilevel search from low stress: the best of several, where one takes little work.
fn network(problem: &Problem, task: &Task) -> Vec<Point> {
    let affordable = f64::from(TUNING.work_for_tries) / level_plan::budget(problem).work;
    let pairs = (0.5 * affordable.min(TUNING.most_tries.into())) as u64;
    let tries = if task.control.time_left().is_some() { 1 } else { (2 * pairs).max(1) };
    let one = |number: u64| {
        let seed = task.seed.wrapping_add(number << 32);
        let task = Task { seed, ..if number == 0 { task.clone() } else { task.silent() } };
        let start = stress::layout(problem, seed, &task.control.with_share_of_time(0.3));
        multilevel::from_start(problem, &start, Freedom::Shape, &task)
    };
    best(&problem.graph, (0..tries).into_par_iter().map(one).collect(), task.goal)
}

/// The drawing with the least product of crossings and, if it is to be readable, stress.
fn best(graph: &Graph, mut drawings: Vec<Vec<Point>>, goal: Goal) -> Vec<Point> {
    let score = |points: &Vec<Point>| {
        let stress =
            (goal == Goal::Readable).then(|| geometry::stress(graph, points, STRESS_SOURCES));
        let stress = libm::pow(stress.flatten().unwrap_or(1.0), TUNING.try_stress_exponent.into());
        (Estimate::of(graph, points).crossings + 1.0) * stress
    };
    drawings.sort_on(score);
    drawings.swap_remove(0)
}

/// The multilevel search from a start, which gets the more freedom the worse it is.
fn improved(problem: &Problem, low_stress: &[Point], start: &[Point], task: &Task) -> Vec<Point> {
    let [before, usual] = [start, low_stress].map(|at| Estimate::of(&problem.graph, at).crossings);
    let is_worthless = before > 5.0 * usual && problem.fixed_count() == 0;
    let freedom = if before > 0.5 * usual { Freedom::Levels } else { Freedom::Details };
    multilevel::from_start(problem, if is_worthless { low_stress } else { start }, freedom, task)
}

/// The multilevel search, from a planarization where that has few crossings. Each crossing saved
/// bends a large drawing out of shape, so one with more competes with a start of low stress.
fn large(
    problem: &Problem,
    low_stress: &[Point],
    blocks: &BlockPlanarity,
    task: &Task,
) -> Vec<Point> {
    let graph = &problem.graph;
    let plain = || multilevel::from_start(problem, low_stress, Freedom::Shape, task);
    let few = graph.edge_count() / EDGES_PER_CROSSING;
    let most = match task.goal {
        Goal::Readable => few,
        Goal::Crossings => graph.edge_count().min(MOST_PLANARIZED_EDGES),
    };
    match planarized(problem, blocks, most, &task.with_share_of_time(0.5)) {
        None => plain(),
        Some((start, crossings)) if crossings <= few => improved(problem, low_stress, &start, task),
        Some((start, _)) => {
            let one = improved(problem, low_stress, &start, &task.with_share_of_time(0.5).silent());
            best(graph, vec![plain(), one], task.goal)
        }
    }
}

/// A start from a planarization and the crossings of its curves, unless a block has more than `most`.
fn planarized(
    problem: &Problem,
    blocks: &BlockPlanarity,
    most: usize,
    task: &Task,
) -> Option<(Vec<Point>, usize)> {
    if blocks.largest > MOST_PLANARIZED_EDGES || blocks.lower_bound - blocks.nonplanar > most {
        return None;
    }
    let planarizer = start::planarizer(problem, most, task);
    let edges = blocks.size.min(MOST_PLANARIZED_EDGES) as f64;
    let work = f64::from(TUNING.planarizing_work_per_edge) * edges * task.effort;
    let control = task.control.with_share_of_time(0.5);
    let found = planarizer.search(work, &mut Rng::with_seed(task.seed), &control)?;
    let found = EmbeddedPlanarization::new(found)?;
    Some((in_edge_lengths(&problem.graph, &found.spread(1.0, &task.control)?), found.crossings))
}
