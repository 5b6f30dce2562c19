//! The search on a large or dense graph. It is shrunk level by level. The smallest level is
//! annealed hot, and each finer one inherits that drawing and is annealed gently.

use fastrand::Rng;

use super::level_plan::{self, LevelPlan};
use super::levels::Level;
use crate::geometry::{Estimate, jittered, scaled, spread};
use crate::layout::anneal::{Budget, Model, Moves, Phase};
use crate::layout::energy::Weights;
use crate::layout::problem::Problem;
use crate::layout::start::unfolded;
use crate::layout::task::Task;
use crate::layout::tuning::TUNING;
use crate::{Point, Progress, Stage};

/// The most vertices of the level that is unfolded, in time quadratic in them.
const MOST_TO_UNFOLD: usize = 400;

/// What a drawing may become.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Freedom {
    /// Only the graph itself is annealed, and gently.
    Details,
    /// All levels are, and each vertex is drawn to its place in the start.
    Levels,
    /// That place may give way to one from springs and charges.
    Shape,
}

/// A drawing that has no more crossings than `start`. Both are in edge lengths.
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
    while let Some(next) =
        levels.last().filter(|_| freedom > Freedom::Details).and_then(|last| last.coarser(rng))
    {
        levels.push(next);
    }
    let mut homes = start.to_vec();
    if problem.fixed_count() == 0 {
        // Low stress crowds a sparse graph. Far anchors and short edges pull it apart evenly.
        let (count, area) = (start.len() as f64, std::f64::consts::TAU * spread(start).max(0.1));
        let crowding = 4.0 * count * count / problem.edges.len() as f64 / area;
        homes = scaled(start, crowding.sqrt().sqrt().max(1.0));
    }
    let plan = LevelPlan::new(task.goal, problem, &homes);
    let coarse = levels.iter().find(|level| level.originals.len() <= MOST_TO_UNFOLD);
    let coarse = coarse.filter(|_| freedom == Freedom::Shape && start.len() > 2 * MOST_TO_UNFOLD);
    let flat = coarse.and_then(|level| {
        let flat = unfolded(&level.problem, &level.pick(&homes), rng, &task.control)?;
        level.put(&flat, &mut homes);
        Some(())
    });
    let top = levels[levels.len() - 1].pick(&homes);
    let descent = Descent { levels: &levels, plan, homes: flat.is_none().then_some(&homes), task };
    let mut points = start.to_vec();
    // Single precision leaves the points on a grid, where three could well be on one line.
    levels[0]
        .put(&jittered(&descent.run(top, freedom > Freedom::Details, rng), 1e-7, rng), &mut points);
    let crossings = |points| Estimate::of(&problem.graph, points).crossings;
    if crossings(start) < crossings(&points) { start.to_vec() } else { points }
}

/// Makes room round the vertices that are not fixed. No vertex passes over an edge.
pub(super) fn ease(problem: &Problem, points: &[Point], task: &Task) -> Vec<Point> {
    let level = Level::finest(problem, points);
    let (mut moving, mut eased) = (level.pick(points), points.to_vec());
    let usual =
        LevelPlan::new(task.goal, problem, points).phases(&level.problem, &moving, false)[1];
    let weights = Weights { keeps_topology: true, ..usual.weights };
    let moves = Moves { reach: 1.0, halvings: 8, jumps: 0.0 };
    let phase = Phase { weights, temperature: [0.002; 2], moves, ..usual };
    let anchors = &level_plan::anchors(&level.problem, &moving);
    let model = Model { anchors, ..Model::of(&level.problem) };
    let budget = level_plan::budget(problem).times(task.effort);
    model.anneal(&mut moving, &[phase], budget, &mut Rng::with_seed(task.seed), &task.control);
    level.put(&moving, &mut eased);
    eased
}

struct Descent<'a> {
    levels: &'a [Level],
    plan: LevelPlan,
    /// Where the original's vertices are anchored. Without them, each level keeps near what it inherits.
    homes: Option<&'a Vec<Point>>,
    task: &'a Task,
}

impl Descent<'_> {
    /// Draws the levels from the coarsest, which is at `points`, to the finest.
    fn run(&self, mut points: Vec<Point>, is_hot: bool, rng: &mut Rng) -> Vec<Point> {
        let Self { levels, task: Task { effort, control, .. }, .. } = *self;
        let share = |level: &Level| {
            libm::pow(level.originals.len() as f64, TUNING.level_share_exponent.into())
        };
        let shares: Vec<_> = levels.iter().map(share).collect();
        let (total, all) = (shares.iter().sum::<f64>(), level_plan::budget(&levels[0].problem));
        let effort = if control.time_left().is_some() { f64::INFINITY } else { *effort };
        for (depth, level @ Level { problem, .. }) in levels.iter().enumerate().rev() {
            if let Some(coarser) = levels.get(depth + 1) {
                points = coarser.refine(level, &points, rng);
            }
            if control.should_stop() {
                continue;
            }
            let (share, left) = (shares[depth], shares[..=depth].iter().sum::<f64>());
            let sweeps = all.sweeps * (shares[0] / share).min(4.0);
            let budget = Budget { sweeps, work: all.work * share / total }.times(effort);
            let crossings = (depth == 0).then(|| Estimate::of(&problem.graph, &points).exact());
            let (done, crossings) = (Some(1.0 - left / total), crossings.flatten());
            control.report(Progress { done, crossings, ..Progress::of(Stage::Search) });

            let phases = self.plan.phases(problem, &points, is_hot && depth + 1 == levels.len());
            let homes = self.homes.map_or_else(|| points.clone(), |homes| level.pick(homes));
            let model =
                Model { anchors: &level_plan::anchors(problem, &homes), ..Model::of(problem) };
            model.anneal(
                &mut points,
                &phases,
                budget,
                rng,
                &control.with_share_of_time(share / left),
            );
        }
        points
    }
}
