//! Few crossings in medium, large and dense graphs.
//!
//! The graph is shrunk level by level (`levels`). The smallest level starts from a low-stress
//! drawing and is annealed hot (`anneal`); each finer one inherits that drawing and is annealed
//! gently. `recipe` says what the annealer weighs against crossings.

pub(super) mod anneal;
pub(super) mod count;
pub(super) mod index;
mod levels;
mod recipe;
#[cfg(test)]
mod tests;
mod unfold;

use fastrand::Rng;
use rayon::prelude::*;

use super::task::Task;
use super::{Goal, stress};
use crate::geometry::Vector;
use crate::graph::Graph;
use crate::{Control, Point, Progress, Stage};
use anneal::{Budget, Rules};
use count::Count;
use levels::Level;
use recipe::{Plan, Recipe};

/// Sweeps over the original graph at effort 1, unless the work runs out.
const SWEEPS: f64 = 400.0;
/// The work at effort 1 is this, and `WORK_PER_VERTEX` more for each vertex up to `MOST_WORK`.
const BASE_WORK: f64 = 6e8;
const WORK_PER_VERTEX: f64 = 1.5e4;
const MOST_WORK: f64 = 1e10;
/// How often a level is annealed that is too small to be shared among threads.
const TRIES: usize = 2;
/// The most vertices of the level that is unfolded, in time quadratic in them.
const MOST_TO_UNFOLD: usize = 400;

/// A drawing of a connected graph with few crossings, in general position but for `fixed` vertices.
///
/// Without a `start`, edges have about unit length. With one, the result is in its units, resembles
/// it, keeps its `fixed` vertices exactly, and is the start itself if that has fewer crossings.
/// Crossings of `guarded` edges cost more; that list may be empty.
pub(super) fn layout(
    graph: &Graph,
    start: Option<&[Point]>,
    fixed: &[bool],
    guarded: &[bool],
    task: &Task,
) -> Vec<Point> {
    let Task { goal, effort, seed, ref control } = *task;
    let mut rng = Rng::with_seed(seed);
    let search = Search { fixed, guarded, goal, effort, control, is_free: start.is_none() };
    let plain = stress::layout(graph, seed, &control.with_share_of_time(0.3));
    let Some(start) = start else {
        return search.run(graph, plain, true, &mut rng);
    };
    let frame = Frame::of(graph, start);
    let given: Vec<_> = frame.to_units(start, &mut rng);
    let crossings = |points: &[Point]| Count::thorough(graph, points).crossings;
    let (before, usual) = (crossings(&given), crossings(&plain));
    // A start that is far worse than a plain drawing has no shape worth keeping.
    let homes = if before > 5.0 * usual && !fixed.contains(&true) { plain } else { given };
    let found = search.run(graph, homes, before > 0.5 * usual, &mut rng);
    if crossings(&found) > before {
        return start.to_vec();
    }
    graph
        .vertices()
        .map(|v| if fixed[v] { start[v] } else { frame.out_of_units(found[v]) })
        .collect()
}

/// Makes room round the vertices that are not `fixed`, in a drawing with edges of about unit
/// length. No vertex passes over an edge.
pub(super) fn ease(graph: &Graph, points: &[Point], fixed: &[bool], task: &Task) -> Vec<Point> {
    let level = Level::finest(graph, &[], points);
    let plan = Plan::new(graph, points.to_vec(), fixed, task.goal);
    let mut moving = plan.homes_of(&level);
    let recipe = plan.recipe(&level, &moving, false);
    let rules = Rules { halvings: [1, 9], sample: 1.0, keeps_topology: true, ..recipe.rules(1.0) };
    let budget = Budget { sweeps: SWEEPS / 2.0, work: BASE_WORK / 8.0 }.times(task.effort);
    let mut rng = Rng::with_seed(task.seed);
    recipe.model.anneal(&mut moving, budget, &mut rng, &task.control, |_, _| rules);
    let mut eased = points.to_vec();
    level.originals.iter().zip(moving).for_each(|(&vertex, point)| eased[vertex] = point);
    eased
}

/// The drawing at the scale at which its median edge has length 1.
pub(super) fn in_edge_lengths(graph: &Graph, points: &[Point]) -> Vec<Point> {
    let Frame { unit, .. } = Frame::of(graph, points);
    points.iter().map(|point| Point::new(point.x / unit, point.y / unit)).collect()
}

/// Converts between a given drawing's coordinates and those in which its median edge has length 1.
struct Frame {
    origin: Point,
    unit: f64,
}

impl Frame {
    fn of(graph: &Graph, points: &[Point]) -> Self {
        let length = |edge| {
            let [a, b] = graph.ends(edge);
            points[a].distance(points[b])
        };
        let mut lengths: Vec<_> =
            graph.edge_ids().map(length).filter(|length| length.is_normal()).collect();
        lengths.sort_by(f64::total_cmp);
        let unit = lengths.get(lengths.len() / 2).copied().unwrap_or(1.0);
        Self { origin: points.first().copied().unwrap_or_default(), unit }
    }

    /// Also shakes the points apart, and brings outliers within the range of single precision.
    fn to_units(&self, points: &[Point], rng: &mut Rng) -> Vec<Point> {
        let mut convert =
            |length: f64| (length / self.unit).clamp(-1e7, 1e7) + 1e-6 * (rng.f64() - 0.5);
        points
            .iter()
            .map(|&point| self.origin.to(point))
            .map(|to| Point::new(convert(to.x), convert(to.y)))
            .collect()
    }

    fn out_of_units(&self, point: Point) -> Point {
        self.origin.moved(Vector::new(point.x, point.y) * self.unit)
    }
}

struct Search<'a> {
    fixed: &'a [bool],
    guarded: &'a [bool],
    /// Whether the drawing may take any shape.
    is_free: bool,
    goal: Goal,
    effort: f64,
    control: &'a Control,
}

impl Search<'_> {
    /// Anneals level by level if the drawing is to be `rebuilt`, and otherwise only the graph itself.
    fn run(&self, graph: &Graph, homes: Vec<Point>, rebuilt: bool, rng: &mut Rng) -> Vec<Point> {
        if graph.edge_count() < 2 || self.control.should_stop() {
            return homes;
        }
        let mut levels = vec![Level::finest(graph, self.guarded, &homes)];
        while let Some(next) =
            levels.last().filter(|_| rebuilt).and_then(|last| last.coarser(self.fixed, rng))
        {
            levels.push(next);
        }
        let mut plan = Plan::new(graph, homes.clone(), self.fixed, self.goal);
        let coarse = levels.iter().find(|level| level.masses.len() <= MOST_TO_UNFOLD);
        if let Some(coarse) = coarse.filter(|_| self.is_free && homes.len() > 2 * MOST_TO_UNFOLD) {
            plan.unfold(coarse, rng, self.control);
        }
        let mut points = homes.clone();
        for (&vertex, point) in
            levels[0].originals.iter().zip(self.descend(&levels, &plan, rebuilt, rng))
        {
            // Single precision leaves the points on a grid, where three could well be on one line.
            points[vertex] = point.moved(Vector::new(rng.f64() - 0.5, rng.f64() - 0.5) * 1e-7);
        }
        let crossings = |points| Count::of(graph, &levels[0].weights, points).crossings;
        if crossings(&homes) < crossings(&points) { homes } else { points }
    }

    /// Draws the levels from the coarsest to the finest. Each gets work in proportion to the square
    /// root of its size.
    fn descend(&self, levels: &[Level], plan: &Plan, rebuilt: bool, rng: &mut Rng) -> Vec<Point> {
        let shares: Vec<_> =
            levels.iter().map(|level| (level.masses.len() as f64).sqrt()).collect();
        let total: f64 = shares.iter().sum();
        let work = MOST_WORK.min(BASE_WORK + WORK_PER_VERTEX * levels[0].masses.len() as f64);

        let mut points = plan.homes_of(&levels[levels.len() - 1]);
        for (depth, level) in levels.iter().enumerate().rev() {
            if let Some(coarser) = levels.get(depth + 1) {
                points = coarser.refine(level, &points, rng);
            }
            if self.control.should_stop() {
                continue;
            }
            let (share, left) = (shares[depth], shares[..=depth].iter().sum::<f64>());
            let recipe = plan.recipe(level, &points, rebuilt && depth + 1 == levels.len());
            let sweeps = SWEEPS * (shares[0] / share).min(4.0);
            let budget = Budget { sweeps, work: work * share / total }.times(self.effort);
            let control = self.control.with_share_of_time(share / left);
            let report = |done: f32, crossings| {
                let done = Some(1.0 - (left - share * f64::from(done)) / total);
                self.control.report(Progress { done, crossings, ..Progress::of(Stage::Search) });
            };
            points = best_try(&recipe, &points, budget, rng, &control, &report);
        }
        points
    }
}

/// Anneals one level. One that is too small to occupy several threads gets independent tries instead.
fn best_try(
    recipe: &Recipe,
    start: &[Point],
    budget: Budget,
    rng: &mut Rng,
    control: &Control,
    report: &(impl Fn(f32, Option<usize>) + Sync),
) -> Vec<Point> {
    let model = &recipe.model;
    let is_timed = control.time_left().is_some();
    let (tries, budget) = match (anneal::is_parallel(model.graph), is_timed) {
        (true, true) => (1, Budget::UNLIMITED),
        (true, false) => (1, budget.times(TRIES as f64)),
        (false, true) => (rayon::current_num_threads(), Budget::UNLIMITED),
        (false, false) => (TRIES, budget),
    };
    let last = recipe.rules(1.0);
    let prices: Vec<_> = model.graph.edge_ids().map(|edge| model.price(edge, &last)).collect();
    let count = |points: &[Point]| Count::of(model.graph, &prices, points);
    let seeds: Vec<_> = (0..tries).map(|_| rng.u64(..)).collect();
    let run = |(number, seed): (usize, u64)| {
        let mut points = start.to_vec();
        let mut next_report = 0.0;
        model.anneal(&mut points, budget, &mut Rng::with_seed(seed), control, |done, points| {
            if number == 0 && done >= next_report {
                next_report = done + 0.2;
                report(
                    done,
                    recipe
                        .is_original
                        .then(|| Count::thorough(model.graph, points).exact())
                        .flatten(),
                );
            }
            recipe.rules(done)
        });
        (if tries > 1 { count(&points).crossings } else { 0.0 }, points)
    };
    let results: Vec<_> = seeds.into_par_iter().enumerate().map(run).collect();
    results
        .into_iter()
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or_else(|| start.to_vec(), |best| best.1)
}
