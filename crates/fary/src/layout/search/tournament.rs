//! The search on a small graph: many starts, of which fewer and fewer are annealed further.

use fastrand::Rng;

use super::batch::{Batch, Candidate, best_of};
use super::plan::{self, Plan};
use crate::Point;
use crate::geometry::{Estimate, jittered, scaled};
use crate::graph::Graph;
use crate::layout::Goal;
use crate::layout::anneal::{Budget, Model};
use crate::layout::energy::{Anchor, Distances};
use crate::layout::problem::Problem;
use crate::layout::start::{self, EmbeddedPlanarization, Trees, stress};
use crate::layout::task::{Round, Task};
use crate::layout::tuning::TUNING;
use crate::parallel::*;
use crate::planarize::Planarizer;
use crate::plane::Face;
use crate::sort::SortOn;

/// Each move looks at all edges and vertices, which is too slow for more than these.
const MOST_EDGES: usize = 1600;
const STARTS_PER_PLANARIZATION: usize = 2;
/// Planarizing gives up early where a drawing of low stress has more crossings than either of
/// these. It is slow there, and straight edges can keep little of its gain.
const MOST_CROSSINGS: usize = 8000;
const MOST_CROSSINGS_PER_EDGE: usize = 10;
/// A core with more edges than this is too crowded when drawn by Tutte's method alone.
const MOST_FOR_BARYCENTRIC: usize = 200;
/// How many drawings from given starts are kept, in case the best has more crossings than those.
const KEPT_FROM_STARTS: usize = 8;

/// Whether the graph is small enough.
pub(super) fn takes(graph: &Graph) -> bool {
    graph.edge_count().max(graph.vertex_count()) <= MOST_EDGES
}

/// A drawing of a connected, non-planar graph, which has at least `lower_bound` crossings.
pub(super) fn afresh(
    problem: &Problem,
    low_stress: &[Point],
    lower_bound: usize,
    task: &Task,
) -> Vec<Point> {
    let (trees, core) = Trees::strip(problem);
    let distances = [problem, &core].map(Distances::of);
    let crossings = Estimate::of(&problem.graph, low_stress).count();
    let edges = problem.graph.edge_count();
    let most = MOST_CROSSINGS.min(MOST_CROSSINGS_PER_EDGE * edges);
    // Even a tangle may be nearly planar, and it costs little to see.
    let most = if crossings <= most { 2 * most } else { edges };
    let tournament = Tournament {
        goal: task.goal,
        whole: Model { distances: Some(&distances[0]), ..Model::of(problem) },
        core: Model { distances: Some(&distances[1]), ..Model::of(&core) },
        trees,
        low_stress,
        crossings,
        planarizer: start::planarizer(&core, most, task),
    };
    let mut best = None;
    let wanted = f64::from(TUNING.least_tournament_work) / plan::work(&problem.graph, crossings);
    let repeats = if task.goal == Goal::Crossings {
        wanted.clamp(1.0, TUNING.most_repeats.into())
    } else {
        1.0
    };
    // Repeats are for a tiny graph whose straight edges have not yet matched its curves.
    let is_repeated = repeats >= 2.0 && task.effort < 2.0 && task.control.time_left().is_none();
    task.in_rounds(lower_bound, repeats as usize, |mut round| {
        let (winner, curved) = tournament.run(best.take(), &mut round);
        best.insert(winner).crossings <= curved.filter(|_| is_repeated).unwrap_or(lower_bound)
    });
    best.map_or_else(|| low_stress.to_vec(), |best| best.points)
}

/// Drawings annealed from `starts`, the best first. Each start is annealed from hot, gently, and
/// hardly at all. If the problem gives a complete start, that is the first, and holds the vertices.
pub(super) fn from_starts(
    problem: &Problem,
    low_stress: &[Point],
    starts: &[Vec<Point>],
    task: &Task,
) -> Vec<Vec<Point>> {
    let [usual, before] =
        [low_stress, &starts[0]].map(|at| Estimate::of(&problem.graph, at).count());
    let mut plan = Plan::new(task.goal, problem, low_stress, (usual / 3).min(before));
    let anchors = problem.complete_start().map(|_| Anchor::at(&starts[0])).unwrap_or_default();
    if !anchors.is_empty() {
        plan = plan.near_start(task.goal, before as f32 / (usual + 3) as f32);
    }
    let model =
        Model { distances: Some(&Distances::of(problem)), anchors: &anchors, ..Model::of(problem) };
    let moving = 1.0 - problem.fixed_count() as f64 / low_stress.len() as f64;
    let work = plan::work(&problem.graph, usual) * moving.max(0.05);
    let evaluated =
        |points: &Vec<Point>| Candidate::evaluated(model, points.clone(), &plan.weights);
    let mut best: Vec<_> = starts.iter().map(evaluated).collect();
    let fewest = best.iter().map(|start| start.crossings).fold(before, usize::min);
    let allowed = if anchors.is_empty() { fewest } else { before };
    let hot = [plan.melt(0.3), plan.settle(0.15), plan.refine(0.1), plan.polish(0.05)];
    let gentle = [plan.repair(0.1), plan.settle(0.1), plan.refine(0.1), plan.polish(0.05)];
    let pair = [&starts[0], &starts[starts.len() - 1]];
    task.in_rounds(0, 1, |mut round| {
        for phases in [&hot[..], &gentle, &[plan.polish(0.05)]].into_iter().filter(|_| moving > 0.0)
        {
            let batch = Batch { model, phases, weights: plan.weights, work: work * round.effort };
            best.extend(batch.run(&pair, &mut round, |points, rng| jittered(points, 1e-4, rng)));
        }
        best = best_of(std::mem::take(&mut best), KEPT_FROM_STARTS, allowed);
        best[0].crossings == 0 || moving == 0.0
    });
    best.into_iter().map(|candidate| candidate.points).collect()
}

/// Makes room in a drawing that has few crossings, by the last phases of a tournament.
pub(super) fn ease(problem: &Problem, points: &[Point], task: &Task) -> Vec<Point> {
    let model = Model { distances: Some(&Distances::of(problem)), ..Model::of(problem) };
    let mut points = at_least_stress(model, points);
    let crossings = Estimate::of(&problem.graph, &points).count();
    let low_stress = stress::layout(problem, task.seed, &task.control);
    let plan = Plan::new(task.goal, problem, &low_stress, crossings);
    let phases = [plan.spread(0.1), plan.settle(0.1), plan.refine(0.08), plan.polish(0.04)];
    let budget = Budget::of_work(task.effort * plan::work(&problem.graph, crossings));
    model.anneal(&mut points, &phases, budget, &mut Rng::with_seed(task.seed), &task.control);
    points
}

fn at_least_stress(model: Model, points: &[Point]) -> Vec<Point> {
    scaled(points, model.distances.map_or(1.0, |all| all.stress(model.problem, points).1))
}

/// What all rounds on one graph share.
struct Tournament<'a> {
    goal: Goal,
    whole: Model<'a>,
    /// The graph without the trees that hang from it.
    core: Model<'a>,
    trees: Trees,
    low_stress: &'a [Point],
    /// Those of `low_stress`.
    crossings: usize,
    planarizer: Planarizer,
}

/// The size of a round.
#[derive(Clone, Copy)]
struct RoundSize {
    work: f64,
    /// A factor on the usual numbers of candidates.
    breadth: f64,
}

impl RoundSize {
    /// An even number, which keeps two threads busy.
    fn count(self, usual: f32) -> usize {
        2 * ((f64::from(usual) * self.breadth / 2.0).round() as usize).max(usize::from(usual > 0.0))
    }
}

impl Tournament<'_> {
    /// The best of one round and the `champion` of earlier ones, and the fewest crossings of curves.
    fn run(&self, champion: Option<Candidate>, round: &mut Round) -> (Candidate, Option<usize>) {
        let (problem, edges) = (self.whole.problem, self.core.problem.edges.len() as f64);
        // A tiny graph has few topologies, and a large one needs long runs.
        let breadth = (edges / 30.0).min(200.0 / edges).min(1.0) * round.effort.sqrt().min(16.0);
        let work = round.effort * plan::work(&problem.graph, self.crossings);
        let size = RoundSize { work, breadth };

        let planarized = self.planarize(size, round);
        let counts = planarized.iter().map(|planarization| planarization.crossings);
        let expected = counts.fold(self.crossings / 2, usize::min);
        let plan = Plan::new(self.goal, problem, self.low_stress, expected);
        // Low stress may buy some crossings, but neither many nor more with more time.
        let allowed =
            champion.iter().map(|old| old.crossings).fold(expected * 3 / 2 + 2, usize::min);
        let cores = self.draw_cores(&planarized, &plan, champion.is_some(), size, round);
        let cores = best_of(cores, size.count(TUNING.cores_kept), allowed);

        let batch = |phases| Batch { model: self.whole, phases, weights: plan.weights, work };
        let grown =
            |core: &Candidate, rng: &mut Rng| self.trees.grow(&problem.graph, &core.points, rng);
        let phases = [plan.spread(0.1), plan.settle(0.17)];
        let wholes = batch(&phases).run(&cores, round, grown);
        let wholes = best_of(wholes, size.count(TUNING.finalists), allowed);

        let phases = [plan.refine(0.15), plan.polish(0.08)];
        let mut finalists = batch(&phases).run(&wholes, round, |whole, _| whole.points.clone());
        let most =
            champion.iter().filter(|_| self.goal == Goal::Crossings).map(|old| old.crossings).min();
        finalists.retain(|new| most.is_none_or(|most| new.crossings <= most));
        finalists.extend(
            champion.map(|old| Candidate::evaluated(self.whole, old.points, &plan.weights)),
        );
        (
            best_of(finalists, 1, allowed).swap_remove(0),
            planarized.first().map(|best| best.crossings),
        )
    }

    /// Planarizations of the core, with the fewest crossings first.
    fn planarize(&self, size: RoundSize, round: &mut Round) -> Vec<EmbeddedPlanarization> {
        let rngs: Vec<_> =
            (0..size.count(TUNING.planarizations)).map(|_| round.rng.fork()).collect();
        let (meter, share) = (round.meter, f64::from(TUNING.planarizing_share) / rngs.len() as f64);
        let search = |mut rng| {
            let found = self.planarizer.search(size.work * share, &mut rng, meter.control);
            meter.advance(round.share * share, None);
            EmbeddedPlanarization::new(found?)
        };
        let mut found: Vec<_> = rngs.into_par_iter().filter_map(search).collect();
        found.sort_on(|planarization| planarization.crossings);
        found
    }

    /// Rough drawings of the core: some from planarizations, and some from low stress.
    fn draw_cores(
        &self,
        planarized: &[EmbeddedPlanarization],
        plan: &Plan,
        is_repeat: bool,
        size: RoundSize,
        round: &mut Round,
    ) -> Vec<Candidate> {
        let (core, control) = (self.core.problem, round.meter.control);
        let plan = plan.for_part(core.vertices.len() as f32 / self.low_stress.len() as f32);
        let batch =
            |phases| Batch { model: self.core, phases, weights: plan.rough(), work: size.work };
        // The more crossings an edge has, the less is to be had from curves.
        let share = f64::from(TUNING.core_share);
        let melting = match planarized.first() {
            Some(best) if best.crossings <= core.edges.len() => share / 7.0,
            Some(_) => share * 0.6,
            None => share + f64::from(TUNING.planarizing_share),
        };

        // Without an outer face to take, a planarization is spread, which picks its own.
        let wants_spread = is_repeat || core.edges.len() > MOST_FOR_BARYCENTRIC;
        let starts = planarized.iter().flat_map(|planarization| {
            let outsides = planarization.faces_by_size().into_iter().map(Some);
            let outsides = wants_spread.then_some(None).into_iter().chain(outsides);
            outsides.take(STARTS_PER_PLANARIZATION).map(move |outer| (planarization, outer))
        });
        let low_stress = |(): &(), rng: &mut Rng| stress::layout(core, rng.u64(..), control);
        let straightened = |&(from, outer): &(&EmbeddedPlanarization, Option<Face>),
                            rng: &mut Rng| {
            let points = match outer {
                Some(outer) => from.barycentric(outer),
                None => from.spread(0.3, control).unwrap_or_else(|| low_stress(&(), rng)),
            };
            jittered(&at_least_stress(self.core, &points), 1e-4, rng)
        };
        let phases = [plan.repair(share - melting)];
        let mut cores = batch(&phases).run(&starts.collect::<Vec<_>>(), round, straightened);

        let phases = [plan.melt(0.8 * melting), plan.repair(0.2 * melting)];
        cores.extend(batch(&phases).run(
            &vec![(); size.count(TUNING.hot_starts)],
            round,
            low_stress,
        ));
        cores
    }
}
