//! The search on a small graph: many starts, of which fewer and fewer are annealed further.
//!
//! | Step | What it does |
//! |---|---|
//! | Planarize | Strips the trees, and finds drawings of the rest with curved edges and few crossings |
//! | Straighten | Draws each of those with straight edges, and anneals away the crossings that this adds. Starts of low stress compete too |
//! | Settle | Grows the trees back where there is room, and anneals with stress and clearance |
//! | Polish | Adds the angles of crossings, and cools until nothing jitters |
//!
//! Consistent routes alone do not make a whole planarization straight, so the annealer does the rest.
//! The number of candidates grows with the square root of the effort.

use fastrand::Rng;

use crate::Point;
use crate::geometry::{Estimate, jittered, scaled};
use crate::graph::Graph;
use crate::layout::Goal;
use crate::layout::anneal::{Budget, Model, Phase};
use crate::layout::driver::{self, Candidate, Fixed, Judge, Round, best_of};
use crate::layout::energy::{Anchor, Distances, Weights};
use crate::layout::problem::Problem;
use crate::layout::schedule::Plan;
use crate::layout::start::{self, EmbeddedPlanarization, Trees, stress};
use crate::layout::task::Task;
use crate::layout::tuning::{self, TUNING};
use crate::parallel::*;
use crate::planarize::Planarizer;
use crate::sort::SortOn;

/// Takes a start out of any special position, in edge lengths.
const JITTER: f64 = 1e-4;

pub(super) fn takes(graph: &Graph) -> bool {
    graph.edge_count().max(graph.vertex_count()) <= tuning::MOST_TOURNAMENT_EDGES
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
    let (crossings, edges) =
        (Estimate::of(&problem.graph, low_stress).count(), problem.edges.len());
    let most = tuning::MOST_PLANARIZED_CROSSINGS.min(tuning::MOST_CROSSINGS_PER_EDGE * edges);
    // Even a tangle may be nearly planar, and it costs little to see.
    let most = if crossings <= most { 2 * most } else { edges };
    let work = Plan::work(&problem.graph, crossings);
    let tournament = Tournament {
        goal: task.goal,
        whole: Model { distances: Some(&distances[0]), ..Model::of(problem) },
        core: Model { distances: Some(&distances[1]), ..Model::of(&core) },
        trees,
        low_stress,
        crossings,
        work,
        planarizer: start::planarizer(&core, most, task),
    };
    let wanted = (TUNING.least_tournament_work / work).min(TUNING.most_repeats) as usize;
    let repeats = if task.goal == Goal::Crossings { wanted } else { 1 };
    // Repeats are for a tiny graph whose straight edges have not yet matched its curves.
    let is_repeated = repeats > 1 && task.effort < 2.0 && task.control.time_to_fill().is_none();
    let mut search = |round: &mut Round, champion| {
        let planarized = tournament.planarize(round);
        if let Some(best) = planarized.first().filter(|_| is_repeated) {
            round.enough = best.crossings;
        }
        tournament.round(&planarized, champion, round)
    };
    driver::in_rounds(task, repeats, lower_bound, &mut search).points
}

/// Drawings annealed from `starts`, the best first. Each start is annealed from hot, gently, and
/// hardly at all. If the problem gives a complete start, that is the first, and holds the vertices.
pub(super) fn from_starts(
    problem: &Problem,
    low_stress: &[Point],
    starts: &[Vec<Point>],
    task: &Task,
) -> Vec<Vec<Point>> {
    let moving = 1.0 - problem.fixed_count() as f64 / low_stress.len() as f64;
    if moving == 0.0 {
        return starts.to_vec();
    }
    let [usual, before] =
        [low_stress, &starts[0]].map(|at| Estimate::of(&problem.graph, at).count());
    let mut plan = Plan::new(task.goal, problem, low_stress, (usual / 3).min(before));
    let anchors = problem.complete_start().map(|_| Anchor::at(&starts[0])).unwrap_or_default();
    if !anchors.is_empty() {
        plan = plan.near_start(task.goal, before as f32 / (usual + 3) as f32);
    }
    let model =
        Model { distances: Some(&Distances::of(problem)), anchors: &anchors, ..Model::of(problem) };
    let work = Plan::work(&problem.graph, usual) * moving.max(TUNING.least_moving_share);
    let mut field: Vec<_> =
        starts.iter().map(|start| Judge::new(model, plan.weights).score(start.clone())).collect();
    let fewest = field.iter().map(|start| start.crossings).fold(before, usize::min);
    let allowed = if anchors.is_empty() { fewest } else { before };
    let pair = [&starts[0], &starts[starts.len() - 1]];
    driver::in_rounds(task, 1, 0, &mut |round, _| {
        for phases in plan.for_given_starts() {
            let heat = Heat { model, phases: &phases, weights: plan.weights, work };
            field.extend(heat.run(round, 2, &|number, rng| jittered(pair[number], JITTER, rng)));
        }
        field = best_of(std::mem::take(&mut field), tuning::KEPT_FROM_STARTS, allowed);
        field[0].clone()
    });
    field.into_iter().map(|candidate| candidate.points).collect()
}

fn at_least_stress(model: Model, points: &[Point]) -> Vec<Point> {
    scaled(points, model.distances.map_or(1.0, |all| all.stress(model.problem, points).1))
}

/// Some phases that several drawings go through, and the weights by which they are then compared.
struct Heat<'a> {
    model: Model<'a>,
    phases: &'a [Phase],
    weights: Weights,
    /// The work of a whole round at effort 1. Each phase takes its share, for all drawings together.
    work: f64,
}

impl Heat<'_> {
    fn run(
        &self,
        round: &mut Round,
        count: usize,
        start: &(dyn Fn(usize, &mut Rng) -> Vec<Point> + Sync),
    ) -> Vec<Candidate> {
        let (budget, control) =
            (Budget::of_work(self.work * round.effort / count as f64), round.control);
        let share = self.phases.iter().map(|phase| phase.share).sum();
        round.race(&Judge::new(self.model, self.weights), count, share, &|number, rng| {
            let mut points = start(number, rng);
            driver::cool(&mut Fixed(self.model, self.phases), &mut points, budget, rng, control);
            points
        })
    }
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
    work: f64,
    planarizer: Planarizer,
}

impl Tournament<'_> {
    /// How many candidates a step has in this round. An even number keeps two threads busy.
    fn count(&self, usual: f64, round: &Round) -> usize {
        // A tiny graph has few topologies, and a large one needs long runs.
        let edges = self.core.problem.edges.len() as f64;
        let by_size = (edges / TUNING.tiny_core).min(TUNING.large_core / edges).min(1.0);
        let pairs = usual * by_size * round.effort.sqrt().min(TUNING.most_breadth) / 2.0;
        2 * (pairs.round() as usize).max(usize::from(usual > 0.0))
    }

    /// Planarizations of the core, with the fewest crossings first.
    fn planarize(&self, round: &mut Round) -> Vec<EmbeddedPlanarization> {
        let rngs: Vec<_> =
            (0..self.count(TUNING.planarizations, round)).map(|_| round.rng.fork()).collect();
        let share = TUNING.planarizing_share / rngs.len() as f64;
        let search = |mut rng| {
            let found =
                self.planarizer.search(self.work * round.effort * share, &mut rng, round.control);
            round.advance(share, None);
            EmbeddedPlanarization::new(found?)
        };
        let mut found: Vec<_> = rngs.into_par_iter().filter_map(search).collect();
        found.sort_on(|planarization| planarization.crossings);
        found
    }

    /// The best of one round and the `champion` of earlier ones.
    fn round(
        &self,
        planarized: &[EmbeddedPlanarization],
        champion: Option<Candidate>,
        round: &mut Round,
    ) -> Candidate {
        let expected =
            planarized.iter().map(|found| found.crossings).fold(self.crossings / 2, usize::min);
        let plan = Plan::new(self.goal, self.whole.problem, self.low_stress, expected);
        // Low stress may buy some crossings, but neither many nor more with more time.
        let to_beat = champion.as_ref().map_or(usize::MAX, |old| old.crossings);
        let allowed = to_beat.min(expected * 3 / 2 + 2);
        let cores = self.draw_cores(planarized, &plan, champion.is_some(), round);
        let cores = best_of(cores, self.count(TUNING.cores_kept, round), allowed);

        let heat = Heat {
            model: self.whole,
            phases: &plan.for_wholes(),
            weights: plan.weights,
            work: self.work,
        };
        let grown = |number: usize, rng: &mut Rng| {
            self.trees.grow(&self.whole.problem.graph, &cores[number].points, rng)
        };
        let wholes = best_of(
            heat.run(round, cores.len(), &grown),
            self.count(TUNING.finalists, round),
            allowed,
        );

        let heat = Heat { phases: &plan.for_finalists(), ..heat };
        let mut finalists =
            heat.run(round, wholes.len(), &|number, _| wholes[number].points.clone());
        if self.goal == Goal::Crossings {
            finalists.retain(|new| new.crossings <= to_beat);
        }
        finalists
            .extend(champion.map(|old| Judge::new(self.whole, plan.weights).score(old.points)));
        best_of(finalists, 1, allowed).swap_remove(0)
    }

    /// Rough drawings of the core: some from planarizations, and some from low stress.
    fn draw_cores(
        &self,
        planarized: &[EmbeddedPlanarization],
        plan: &Plan,
        is_repeat: bool,
        round: &mut Round,
    ) -> Vec<Candidate> {
        let (core, control) = (self.core.problem, round.control);
        let plan = plan.for_part(core.vertices.len() as f32 / self.low_stress.len() as f32);
        // The more crossings an edge has, the less is to be had from curves.
        let melting = match planarized.first() {
            Some(best) if best.crossings <= core.edges.len() => TUNING.sparse_melting_share,
            Some(_) => TUNING.dense_melting_share,
            None => TUNING.core_share + TUNING.planarizing_share,
        };
        // Without an outer face to take, a planarization is spread, which picks its own.
        let wants_spread = is_repeat || core.edges.len() > tuning::MOST_FOR_BARYCENTRIC;
        let mut starts = Vec::new();
        for planarization in planarized {
            let faces = planarization.faces_by_size().into_iter().map(Some);
            let outsides = wants_spread.then_some(None).into_iter().chain(faces);
            starts.extend(
                outsides.take(tuning::STARTS_PER_PLANARIZATION).map(|outer| (planarization, outer)),
            );
        }
        let low_stress = |_: usize, rng: &mut Rng| stress::layout(core, rng.u64(..), control);
        let straightened = |number: usize, rng: &mut Rng| {
            let points = match starts[number] {
                (planarization, Some(outer)) => planarization.barycentric(outer),
                (planarization, None) => planarization
                    .spread(TUNING.spreading_effort, control)
                    .unwrap_or_else(|| low_stress(0, rng)),
            };
            jittered(&at_least_stress(self.core, &points), JITTER, rng)
        };
        let phases = [plan.repair(TUNING.core_share - melting)];
        let heat =
            Heat { model: self.core, phases: &phases, weights: plan.rough(), work: self.work };
        let mut cores = heat.run(round, starts.len(), &straightened);
        let heat = Heat { phases: &plan.for_hot_starts(melting), ..heat };
        cores.extend(heat.run(round, self.count(TUNING.hot_starts, round), &low_stress));
        cores
    }
}
