//! The searches. Each chooses starts and schedules for the driver: a `tournament` for a small graph, a
//! `multilevel` descent for a large or dense one, and one each for `symmetry`, a `diagram` and `boxes`.
//! But for the last two, drawings here are in edge lengths, and valid by chance only.
//!
//! A graph in which a reader looks for groups, and does not follow single edges, is a *network*. The
//! fewest crossings would fling its hubs to the rim and swell its cliques, so it gets the multilevel
//! search at any size, with short edges within its groups.

mod boxes;
mod cohesion;
mod diagram;
mod levels;
mod multilevel;
mod symmetry;
#[cfg(test)]
mod tests;
mod tournament;

pub(super) use boxes::{Latitude, fitted};
pub(super) use diagram::best as diagram;
use fastrand::Rng;
use multilevel::Freedom;

use super::Goal;
use super::blocks::BlockPlanarity;
use super::driver::{Judge, best_of};
use super::problem::Problem;
use super::start::{self, EmbeddedPlanarization, stress};
use super::task::Task;
use super::tuning::{self, TUNING};
use crate::Point;
use crate::geometry::{Estimate, in_edge_lengths, quantile, scaled};
use crate::graph::Graph;

/// Whether the tournament takes the graph, unless it is a network.
pub(super) fn is_small(graph: &Graph) -> bool {
    let is_within = |&(density, most): &(usize, usize)| {
        graph.edge_count() <= most.max(density * graph.vertex_count())
    };
    tournament::takes(graph) && tuning::DENSITY_LIMITS.iter().all(is_within)
}

/// A drawing of a connected, non-planar graph that has no given positions.
pub(super) fn afresh(problem: &Problem, blocks: &BlockPlanarity, task: &Task) -> Vec<Point> {
    let (graph, is_readable) = (&problem.graph, task.goal == Goal::Readable);
    let early = task.control.with_share_of_time(tuning::START_SHARE);
    let plain = stress::layout(problem, task.seed, &early);
    let crossings = Estimate::of(graph, &plain).crossings as f32;
    let large_task = &task.with_share_of_time(tuning::SHARE_BEFORE_FINISH);
    let found = if is_readable && is_network(graph, crossings) {
        multilevel::network(&cohesion::with_groups_compact(problem), large_task)
    } else if !is_small(graph) {
        large(problem, &plain, blocks, large_task)
    } else if is_readable && has_groups(graph, crossings) {
        let grouped = cohesion::with_groups_compact(problem);
        tournament::afresh(
            &grouped,
            &stress::layout(&grouped, task.seed, &early),
            blocks.lower_bound,
            task,
        )
    } else {
        tournament::afresh(problem, &plain, blocks.lower_bound, task)
    };
    let symmetric = is_readable.then(|| symmetry::drawing(problem, &plain, &found, task));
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

/// Makes room in a drawing whose crossings are to stay few. Only `is_near` vertices move.
pub(super) fn ease(
    problem: &Problem,
    points: &[Point],
    is_near: &[bool],
    task: &Task,
) -> Vec<Point> {
    let mut problem = problem.clone();
    for (data, is_near) in problem.vertices.iter_mut().zip(is_near) {
        data.is_fixed = !is_near;
    }
    multilevel::ease(&problem, points, task)
}

/// A drawing nearer to the wanted lengths, in which no vertex has passed over an edge.
pub(super) fn towards_lengths(problem: &Problem, points: &[Point], task: &Task) -> Vec<Point> {
    let edges = problem.graph.edges().zip(&problem.edges);
    let needs = edges.map(|((a, b), data)| f64::from(data.length) / points[a].distance(points[b]));
    multilevel::ease(problem, &scaled(points, quantile(needs, 0.5)), task)
}

/// Whether a reader looks for groups in a graph rather than follows its edges. Planarizing saves
/// crossings there by flinging hubs to the rim and swelling the groups.
fn is_network(graph: &Graph, crossings: f32) -> bool {
    let (vertices, edges) = (graph.vertex_count() as f32, graph.edge_count() as f32);
    let is_one_group = 4.0 * edges > vertices * vertices;
    let is_hairball =
        edges >= TUNING.hairball_edges && crossings >= TUNING.hairball_crossings_per_edge * edges;
    let is_tangled =
        crossings >= TUNING.network_crossings.max(TUNING.network_crossings_per_edge * edges);
    !is_one_group
        && (is_hairball
            || (is_tangled && cohesion::mean_similarity(graph) >= TUNING.network_similarity))
}

/// Whether a small graph is so tangled, and so rich in triangles, that a reader sees groups.
fn has_groups(graph: &Graph, crossings: f32) -> bool {
    crossings >= TUNING.group_crossings_per_edge * graph.edge_count() as f32
        && cohesion::mean_similarity(graph) >= TUNING.group_similarity
}

/// The multilevel search from a start, which gets the more freedom the worse it is.
fn improved(problem: &Problem, low_stress: &[Point], start: &[Point], task: &Task) -> Vec<Point> {
    let [before, usual] = [start, low_stress].map(|at| Estimate::of(&problem.graph, at).crossings);
    let is_worthless = before > TUNING.worthless_start * usual && problem.fixed_count() == 0;
    let freedom =
        if before > TUNING.good_start * usual { Freedom::Levels } else { Freedom::Details };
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
    let plain = || multilevel::from_start(problem, low_stress, Freedom::Shape, task);
    let few = problem.edges.len() / tuning::EDGES_PER_CROSSING;
    let most = match task.goal {
        Goal::Readable => few,
        Goal::Crossings => problem.edges.len().min(tuning::MOST_PLANARIZED_EDGES),
    };
    let half = task.with_share_of_time(0.5);
    match planarized(problem, blocks, most, &half) {
        None => plain(),
        Some((start, crossings)) if crossings <= few => improved(problem, low_stress, &start, task),
        Some((start, _)) => {
            let one = improved(problem, low_stress, &start, &task.with_share_of_time(0.5).silent());
            let both = [one, plain()].map(|points| Judge::of_crossings(problem).score(points));
            best_of(both.into(), 1, usize::MAX).swap_remove(0).points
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
    if blocks.largest > tuning::MOST_PLANARIZED_EDGES
        || blocks.lower_bound - blocks.nonplanar > most
    {
        return None;
    }
    let edges = blocks.size.min(tuning::MOST_PLANARIZED_EDGES) as f64;
    let work = TUNING.planarizing_work_per_edge * edges * task.effort;
    let control = task.control.with_share_of_time(0.5);
    let found = start::planarizer(problem, most, task).search(
        work,
        &mut Rng::with_seed(task.seed),
        &control,
    )?;
    let found = EmbeddedPlanarization::new(found)?;
    Some((in_edge_lengths(&problem.graph, &found.spread(1.0, &task.control)?), found.crossings))
}
