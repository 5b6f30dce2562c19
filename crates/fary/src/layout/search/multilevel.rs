//! The search on a large or dense graph. It is shrunk level by level. The smallest level is
//! annealed hot, and each finer one inherits that drawing and is annealed gently.
//!
//! The start has low stress, or is unfolded if that halves its crossings. Each vertex is anchored at
//! its start, and a hub the more firmly, so the graph keeps its shape. Crossings of planar blocks
//! count more only late in a run, as trees would otherwise pin down all that must pass them.

use fastrand::Rng;

use super::levels::Level;
use crate::geometry::{Estimate, jittered, scaled, spread};
use crate::layout::anneal::{Budget, Model};
use crate::layout::driver::{self, Fixed, Judge, best_of};
use crate::layout::energy::{Distances, Weights};
use crate::layout::problem::Problem;
use crate::layout::schedule::LevelPlan;
use crate::layout::start::{stress, unfolded};
use crate::layout::task::Task;
use crate::layout::tuning::{self, TUNING};
use crate::parallel::*;
use crate::{Point, Progress, Stage};

/// Single precision leaves the points on a grid, where three could well be on one line.
const JITTER: f64 = 1e-7;

/// What a drawing may become.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Freedom {
    /// Only the graph itself is annealed, and gently.
    Details,
    /// All levels are, and each vertex is drawn to its place in the start.
    Levels,
    /// That place may give way to one from springs and charges.
    Shape,
}

/// The search from low stress: the best of several, where one takes little work.
pub(super) fn network(problem: &Problem, task: &Task) -> Vec<Point> {
    let one = |number: u64| {
        let seed = task.seed.wrapping_add(number << 32);
        let task = Task { seed, ..if number == 0 { task.clone() } else { task.silent() } };
        let start =
            stress::layout(problem, seed, &task.control.with_share_of_time(tuning::START_SHARE));
        from_start(problem, &start, Freedom::Shape, &task)
    };
    let pairs = (0.5
        * (TUNING.work_for_tries / LevelPlan::budget(problem).work).min(TUNING.most_tries))
        as u64;
    if pairs == 0 || task.control.time_left().is_some() {
        return one(0);
    }
    let tries: Vec<_> = (0..2 * pairs).into_par_iter().map(one).collect();
    // A tenth more stress is as bad as a tenth more crossings.
    let distances = Distances::of(problem);
    let price =
        Estimate::of(&problem.graph, &tries[0]).crossings / distances.stress(problem, &tries[0]).0;
    let weights = Weights { crossing: 1.0, stress: price as f32, ..Weights::default() };
    let judge = Judge::new(Model { distances: Some(&distances), ..Model::of(problem) }, weights);
    best_of(tries.into_iter().map(|points| judge.score(points)).collect(), 1, usize::MAX)
        .swap_remove(0)
        .points
}

/// A drawing that has no more crossings than `start`.
pub(super) fn from_start(
    problem: &Problem,
    start: &[Point],
    freedom: Freedom,
    task: &Task,
) -> Vec<Point> {
    if problem.edges.len() < 2 || task.control.should_stop() {
        return start.to_vec();
    }
    let rng = &mut Rng::with_seed(task.seed);
    let mut levels = vec![Level::finest(problem, start)];
    while freedom != Freedom::Details
        && let Some(next) = levels[levels.len() - 1].coarser(rng)
    {
        levels.push(next);
    }
    let mut homes = start.to_vec();
    if problem.fixed_count() == 0 {
        // Low stress crowds a sparse graph. Far anchors and short edges pull it apart evenly.
        let (count, area) = (start.len() as f64, std::f64::consts::TAU * spread(start).max(0.1));
        let crowding = TUNING.room_per_vertex * count * count / problem.edges.len() as f64 / area;
        homes = scaled(start, crowding.sqrt().sqrt().max(1.0));
    }
    let plan = LevelPlan::new(task.goal, problem, &homes);
    let mut is_unfolded = false;
    if freedom == Freedom::Shape
        && start.len() > 2 * tuning::MOST_TO_UNFOLD
        && let Some(level) =
            levels.iter().find(|level| level.originals.len() <= tuning::MOST_TO_UNFOLD)
        && let Some(flat) = unfolded(&level.problem, &level.pick(&homes), rng, &task.control)
    {
        level.put(&flat, &mut homes);
        is_unfolded = true;
    }

    let share =
        |level: &Level| libm::pow(level.originals.len() as f64, TUNING.level_share_exponent);
    let shares: Vec<_> = levels.iter().map(share).collect();
    let (total, control) = (shares.iter().sum::<f64>(), &task.control);
    let effort = if control.time_to_fill().is_some() { f64::INFINITY } else { task.effort };
    let all = LevelPlan::budget(problem).times(effort);
    let mut points = levels[levels.len() - 1].pick(&homes);
    for (depth, level) in levels.iter().enumerate().rev() {
        if let Some(coarser) = levels.get(depth + 1) {
            points = coarser.refine(level, &points, rng);
        }
        if control.should_stop() {
            continue;
        }
        let (share, left) = (shares[depth], shares[..=depth].iter().sum::<f64>());
        let crossings =
            if depth == 0 { Estimate::of(&level.problem.graph, &points).exact() } else { None };
        control.report(Progress {
            done: Some(1.0 - left / total),
            crossings,
            ..Progress::of(Stage::Search)
        });

        let is_hot = freedom != Freedom::Details && depth + 1 == levels.len();
        let phases = plan.phases(&level.problem, &points, is_hot);
        // Below an unfolded level, each keeps near what it inherits.
        let anchors = LevelPlan::anchors(
            &level.problem,
            &if is_unfolded { points.clone() } else { level.pick(&homes) },
        );
        let model = Model { anchors: &anchors, ..Model::of(&level.problem) };
        let sweeps = all.sweeps * (shares[0] / share).min(TUNING.most_coarse_sweeps);
        let budget = Budget { sweeps, work: all.work * share / total };
        driver::cool(
            &mut Fixed(model, &phases),
            &mut points,
            budget,
            rng,
            &control.with_share_of_time(share / left),
        );
    }
    let mut found = start.to_vec();
    levels[0].put(&jittered(&points, JITTER, rng), &mut found);
    let crossings = |points| Estimate::of(&problem.graph, points).crossings;
    if crossings(start) < crossings(&found) { start.to_vec() } else { found }
}

/// Makes room round the vertices that are not fixed. No vertex passes over an edge.
pub(super) fn ease(problem: &Problem, points: &[Point], task: &Task) -> Vec<Point> {
    let level = Level::finest(problem, points);
    let (mut moving, mut eased) = (level.pick(points), points.to_vec());
    let phases = [LevelPlan::new(task.goal, problem, points).for_easing(&level.problem, &moving)];
    let model = Model {
        anchors: &LevelPlan::anchors(&level.problem, &moving),
        ..Model::of(&level.problem)
    };
    let budget = LevelPlan::budget(problem).times(task.effort);
    driver::cool(
        &mut Fixed(model, &phases),
        &mut moving,
        budget,
        &mut Rng::with_seed(task.seed),
        &task.control,
    );
    level.put(&moving, &mut eased);
    eased
}
