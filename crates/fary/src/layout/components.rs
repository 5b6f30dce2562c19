//! Draws each component by the method that suits it, and lays them side by side.

use fastrand::Rng;
use rayon::prelude::*;

use super::insertion::Planarizer;
use super::knots::Knots;
use super::large::count::Count;
use super::nearly_planar::Insertion;
use super::straighten::Curves;
use super::task::Task;
use super::{Goal, large, mend, race, shake};
use crate::draw::{self, ImproveOptions, PlanarOptions};
use crate::geometry::{Coordinates, crossing_pairs};
use crate::graph::{Components, Graph};
use crate::plane::{self, PlaneGraph};
use crate::{Error, Point, Quality};

/// Edges per vertex, and the most edges with which a denser graph goes to the race.
const DENSITY_LIMITS: [(usize, usize); 2] = [(2, 800), (3, 400)];
/// The share of a time limit that goes to the search on a large graph, whose finish takes a while.
const SHARE_OF_LARGE_SEARCH: f64 = 0.9;
/// The insertion pipeline takes a large graph with at most this many edges in each non-planar block.
const MOST_PLANARIZED_EDGES: usize = 8000;
/// A large drawing with this many edges for each crossing has few crossings.
const EDGES_PER_CROSSING: usize = 50;
const PLANARIZING_WORK_PER_EDGE: f64 = 4e4;

/// A drawing of any graph, in points.
pub(super) fn draw(graph: &Graph, task: &Task) -> Result<Coordinates, Error> {
    if let Some(plane) = plane::embed(graph) {
        return draw_planar(&plane, task);
    }
    let components = Components::of(graph);
    let drawings = each(graph, &components, task, |_, part, task| match plane::embed(part) {
        Some(plane) => draw_planar(&plane, task),
        None => draw_knotted(part, task),
    });
    Ok(draw::side_by_side(graph, &components, drawings.into_iter().collect::<Result<_, _>>()?))
}

/// Calls `work` with the number and subgraph of each component, and a task of its own: in parallel,
/// or in turn if there is a time limit to share. Only the largest reports its progress.
pub(super) fn each<T: Send>(
    graph: &Graph,
    components: &Components,
    task: &Task,
    work: impl Fn(usize, &Graph, &Task) -> T + Sync,
) -> Vec<T> {
    let size = |at| components.members(at).iter().map(|&v| graph.degree(v)).sum::<usize>() + 1;
    let mut order: Vec<_> = (0..components.count()).collect();
    order.sort_by_cached_key(|&at| size(at));
    let silent = task.silent();
    let one = |at: usize, share: f64| {
        let task = if order.last() == Some(&at) { task } else { &silent };
        (at, work(at, &components.subgraph(graph, at), &task.with_share_of_time(share)))
    };
    let mut left = 2 * graph.edge_count() + components.count();
    let mut results: Vec<_> = if task.control.time_left().is_some() {
        let in_turn = |&at: &usize| {
            let share = size(at) as f64 / left as f64;
            left -= size(at);
            one(at, share)
        };
        order.iter().map(in_turn).collect()
    } else {
        order.par_iter().rev().map(|&at| one(at, 1.0)).collect()
    };
    results.sort_by_key(|&(at, _)| at);
    results.into_iter().map(|(_, result)| result).collect()
}

/// One drawing from a drawing of each component's subgraph.
pub(super) fn gather(graph: &Graph, components: &Components, parts: &[Vec<Point>]) -> Vec<Point> {
    graph.vertices().map(|v| parts[components.containing(v)][components.local(v)]).collect()
}

fn draw_planar(plane: &PlaneGraph, task: &Task) -> Result<Coordinates, Error> {
    let options = PlanarOptions { keep_embedding: false, ..task.planar_options() };
    draw::planar(plane, &options, &task.control)
}

/// A valid drawing of a connected graph that is not planar.
fn draw_knotted(graph: &Graph, task: &Task) -> Result<Coordinates, Error> {
    let early = task.with_share_of_time(0.4).silent();
    let knots = Knots::of(graph, &early.control);
    let misfits = if knots.count == 1 { knots.misfits_among(graph.edge_ids()) } else { Vec::new() };
    let mut points = match Insertion::best(graph, &misfits, &early.control) {
        None => {
            let found = search(graph, &knots, task);
            mend::mended(
                graph,
                &knots,
                found,
                &Task { control: task.control.with_grace(), ..task.clone() },
            )
        }
        Some(insertion) => {
            let found =
                suits_race(graph).then(|| search(graph, &knots, &task.with_share_of_time(0.8)));
            let is_as_good = |points: &Vec<Point>| {
                let pairs = crossing_pairs(graph, &Coordinates::Doubles(points.clone()));
                pairs.len() <= insertion.crossings()
                    && pairs.iter().flatten().all(|&edge| knots.ranks[edge] != Knots::PLANAR)
            };
            let Some(found) = found.filter(is_as_good) else {
                return insertion.draw(task.seed, &task.control);
            };
            found
        }
    };
    draw::widen(
        graph,
        &mut points,
        &ImproveOptions { fixed: &[], effort: task.effort },
        &task.control.with_grace(),
    );
    Ok(Coordinates::Doubles(points))
}

/// On a dense graph of middling size, `large` does as well as the race in less time, and leaves
/// more room.
fn suits_race(graph: &Graph) -> bool {
    let is_within = |&(density, most): &(usize, usize)| {
        graph.edge_count() <= most.max(density * graph.vertex_count())
    };
    race::takes(graph) && DENSITY_LIMITS.iter().all(is_within)
}

fn search(graph: &Graph, knots: &Knots, task: &Task) -> Vec<Point> {
    let mut points = if suits_race(graph) {
        race::search(graph, knots, task)
    } else {
        search_large(graph, knots, &task.with_share_of_time(SHARE_OF_LARGE_SEARCH))
    };
    shake::apart(graph, &mut points, &[]);
    points
}

/// The multilevel search, from the insertion pipeline's drawing where that has few crossings. Each
/// crossing saved bends a large drawing out of shape, so one with more competes with a plain start.
fn search_large(graph: &Graph, knots: &Knots, task: &Task) -> Vec<Point> {
    let fixed = vec![false; graph.vertex_count()];
    let guarded: Vec<_> = knots.ranks.iter().map(|&rank| rank > 0).collect();
    let anneal = |start, task: &Task| large::layout(graph, start, &fixed, &guarded, task);
    let few = graph.edge_count() / EDGES_PER_CROSSING;
    let most = match task.goal {
        Goal::Readable => few,
        Goal::Crossings => graph.edge_count().min(MOST_PLANARIZED_EDGES),
    };
    match planarized(graph, knots, most, &task.with_share_of_time(0.5)) {
        None => anneal(None, task),
        Some((start, crossings)) if crossings <= few => anneal(Some(&start), task),
        Some((start, _)) => {
            let rivals =
                [anneal(Some(&start), &task.with_share_of_time(0.5).silent()), anneal(None, task)];
            let score = |points: &Vec<Point>| {
                let stress =
                    Quality::of(graph, points).stress.filter(|_| task.goal == Goal::Readable);
                Count::thorough(graph, points).crossings * (1.0 + stress.unwrap_or(0.0))
            };
            let [one, other] = rivals;
            if score(&one) < score(&other) { one } else { other }
        }
    }
}

/// A start from the insertion pipeline and the crossings of its curves, unless a block has more
/// than `most`.
fn planarized(
    graph: &Graph,
    knots: &Knots,
    most: usize,
    task: &Task,
) -> Option<(Vec<Point>, usize)> {
    if knots.largest > MOST_PLANARIZED_EDGES || knots.lower_bound - knots.count > most {
        return None;
    }
    let planarizer = Planarizer::new(graph, &knots.ranks, most, task.seed, &task.control);
    let work =
        PLANARIZING_WORK_PER_EDGE * knots.size.min(MOST_PLANARIZED_EDGES) as f64 * task.effort;
    let control = task.control.with_share_of_time(0.5);
    let found = planarizer.search(work, &mut Rng::with_seed(task.seed), &control)?;
    let curves = Curves::new(found)?;
    Some((curves.spread(1.0, &task.control)?, curves.crossings))
}
