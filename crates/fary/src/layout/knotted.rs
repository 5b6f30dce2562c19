//! Chooses and runs the search for a connected graph that is not planar.

use fastrand::Rng;

use super::insertion::Planarizer;
use super::knots::Knots;
use super::large::count::Count;
use super::nearly_planar::Insertion;
use super::straighten::Curves;
use super::task::Task;
use super::{Goal, large, mend, race, shake};
use crate::draw::{self, ImproveOptions};
use crate::geometry::{Coordinates, crossing_pairs};
use crate::graph::{Edge, Graph};
use crate::{Error, Point, Quality};

/// Edges per vertex, and the most edges with which a denser graph goes to the race.
const DENSITY_LIMITS: [(usize, usize); 2] = [(2, 800), (3, 400)];
/// The share of a time limit that goes to the search on a large graph, whose finish takes a while.
const SHARE_OF_LARGE_SEARCH: f64 = 0.8;
/// The insertion pipeline takes a large graph with at most this many edges in each non-planar block.
const MOST_PLANARIZED_EDGES: usize = 8000;
/// A large drawing with this many edges for each crossing has few crossings.
const EDGES_PER_CROSSING: usize = 50;
const PLANARIZING_WORK_PER_EDGE: f64 = 4e4;

/// A valid drawing of a connected graph that is not planar.
pub(super) fn draw(graph: &Graph, task: &Task) -> Result<Coordinates, Error> {
    let early = task.with_share_of_time(0.4).silent();
    let knots = Knots::of(graph, &early.control);
    let misfits = if knots.count == 1 { knots.misfits_among(graph.edge_ids()) } else { Vec::new() };
    let mut points = match Insertion::best(graph, &misfits, &early.control) {
        None => mend::mended(graph, &knots, search(graph, &knots, task), &task.with_grace()),
        Some(insertion) => match as_good_as(&insertion, graph, &knots, task) {
            Some(points) => points,
            None => return insertion.draw(task.seed, &task.control),
        },
    };
    let widening = ImproveOptions { effort: task.effort, ..ImproveOptions::default() };
    draw::widen(graph, &mut points, &widening, &task.control.with_grace());
    Ok(Coordinates::Doubles(points))
}

/// The race's drawing, which is easier to read, if it keeps all that the insertion promises.
fn as_good_as(
    insertion: &Insertion,
    graph: &Graph,
    knots: &Knots,
    task: &Task,
) -> Option<Vec<Point>> {
    let points = suits_race(graph).then(|| search(graph, knots, &task.with_share_of_time(0.8)))?;
    let pairs = crossing_pairs(graph, &Coordinates::Doubles(points.clone()));
    let is_knotted = |&edge: &Edge| knots.ranks[edge] != Knots::PLANAR;
    (pairs.len() <= insertion.crossings() && pairs.iter().flatten().all(is_knotted))
        .then_some(points)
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
