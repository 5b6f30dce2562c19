//! The search on one connected graph: many starts, of which fewer and fewer are annealed further.

use fastrand::Rng;
use rayon::prelude::*;

use super::anneal::{Annealer, Model};
use super::field::{Entrant, Heat, best_of};
use super::insertion::Planarizer;
use super::knots::Knots;
use super::plan::{self, Plan};
use super::straighten::Curves;
use super::task::{Round, Task};
use super::trees::Trees;
use super::{Goal, stress};
use crate::Point;
use crate::geometry::Vector;
use crate::graph::Graph;
use crate::plane::Face;

/// Each move looks at the boxes of all edges, which is too slow for more than these.
const MOST_EDGES: usize = 1600;
/// The usual numbers of entrants.
const PLANARIZATIONS: f64 = 10.0;
const STARTS_PER_PLANARIZATION: usize = 2;
const MOLTEN_STARTS: f64 = 2.0;
const CORES_KEPT: f64 = 6.0;
const FINALISTS: f64 = 2.0;
/// Shares of the work of a round. The other half goes to annealing the whole graph.
const PLANARIZING: f64 = 0.15;
const DRAWING_CORES: f64 = 0.35;
/// The insertion pipeline gives up early where a drawing of low stress has more crossings than
/// either of these. It is slow there, and straight edges can keep little of its gain.
const MOST_CROSSINGS: usize = 8000;
const MOST_CROSSINGS_PER_EDGE: usize = 10;
/// A core with more edges than this is too crowded when drawn by Tutte's method alone.
const MOST_FOR_BARYCENTRIC: usize = 200;

/// What all rounds on one graph share.
struct Race {
    goal: Goal,
    whole: Model,
    core: Model,
    trees: Trees,
    /// A drawing of low stress, and its crossings.
    plain: Entrant,
    planarizer: Planarizer,
}

/// The size of a round.
#[derive(Clone, Copy)]
struct Budget {
    work: f64,
    /// A factor on the usual numbers of entrants.
    breadth: f64,
}

impl Budget {
    /// An even number, which keeps two threads busy.
    fn count(self, usual: f64) -> usize {
        2 * ((usual * self.breadth / 2.0).round() as usize).max(1)
    }
}

/// Whether the graph is small enough for the annealer.
pub(super) fn takes(graph: &Graph) -> bool {
    graph.edge_count().max(graph.vertex_count()) <= MOST_EDGES
}

/// A drawing of a connected, non-planar graph, in ideal edge lengths.
pub(super) fn search(graph: &Graph, knots: &Knots, task: &Task) -> Vec<Point> {
    let race = Race::new(graph, knots, task);
    let mut best = None;
    task.in_rounds(knots.lower_bound, |mut round| {
        let winner = race.run(best.take(), &mut round);
        best.insert(winner).crossings <= knots.lower_bound
    });
    best.unwrap_or(race.plain).points
}

/// Makes room in a drawing that has few crossings, by the last heats of the race.
pub(super) fn ease(graph: &Graph, knots: &Knots, points: &[Point], task: &Task) -> Vec<Point> {
    let mut model = Model::new(graph.clone());
    model.ranks.clone_from(&knots.ranks);
    let scale = model.stress(points).scale;
    let points: Vec<_> = points.iter().map(|at| Point::new(at.x * scale, at.y * scale)).collect();
    let crossings = Entrant::judged(&model, &points, &Default::default()).crossings;
    let plan = Plan::new(task.goal, &stress::layout(graph, task.seed, &task.control), crossings);
    let work = task.effort * plan::work(graph, crossings);
    let mut annealer = Annealer::new(&model, &points, Rng::with_seed(task.seed));
    for phase in [plan.unfold(0.1), plan.settle(0.1), plan.refine(0.08), plan.polish(0.04)] {
        annealer.run(&phase, work * phase.share, &task.control);
    }
    annealer.points()
}

impl Race {
    fn new(graph: &Graph, knots: &Knots, task: &Task) -> Self {
        let (trees, core) = Trees::strip(graph);
        let (mut whole, mut core) = (Model::new(graph.clone()), Model::new(core));
        core.ranks = trees.on_core(graph, &knots.ranks);
        whole.ranks.clone_from(&knots.ranks);
        let plain = stress::layout(graph, task.seed, &task.control);
        let plain = Entrant::judged(&whole, &plain, &Default::default());
        let most = MOST_CROSSINGS.min(MOST_CROSSINGS_PER_EDGE * graph.edge_count());
        // Even a tangle may be nearly planar, and it costs little to see.
        let most = if plain.crossings <= most { 2 * most } else { graph.edge_count() };
        let planarizer = Planarizer::new(&core.graph, &core.ranks, most, task.seed, &task.control);
        Self { goal: task.goal, whole, core, trees, plain, planarizer }
    }

    /// The best of one round and the `champion` of earlier ones.
    fn run(&self, champion: Option<Entrant>, round: &mut Round) -> Entrant {
        let edges = self.core.graph.edge_count() as f64;
        // A tiny graph has few topologies, and a large one needs long runs.
        let breadth = (edges / 30.0).min(200.0 / edges).min(1.0) * round.effort.sqrt().min(16.0);
        let work = round.effort * plan::work(&self.whole.graph, self.plain.crossings);
        let budget = Budget { work, breadth };

        let curves = self.planarize(budget, round);
        let counts = curves.iter().map(|curves| curves.crossings);
        let expected = counts.fold(self.plain.crossings / 2, usize::min);
        let plan = Plan::new(self.goal, &self.plain.points, expected);
        // Low stress may buy some crossings, but neither many nor more with more time.
        let allowed =
            champion.iter().map(|old| old.crossings).fold(expected * 3 / 2 + 2, usize::min);
        let cores = self.draw_cores(&curves, &plan, champion.is_some(), budget, round);
        let cores = best_of(cores, budget.count(CORES_KEPT), allowed);

        let heat = |phases| Heat { model: &self.whole, phases, judge: plan.weights, work };
        let grown =
            |core: &Entrant, rng: &mut Rng| self.trees.grow(&self.whole.graph, &core.points, rng);
        let phases = [plan.unfold(0.1), plan.settle(0.17)];
        let wholes =
            best_of(heat(&phases).run(&cores, round, grown), budget.count(FINALISTS), allowed);

        let phases = [plan.refine(0.15), plan.polish(0.08)];
        let mut finalists = heat(&phases).run(&wholes, round, |whole, _| whole.points.clone());
        let judged = |old: Entrant| Entrant::judged(&self.whole, &old.points, &plan.weights);
        finalists.extend(champion.map(judged));
        best_of(finalists, 1, allowed).swap_remove(0)
    }

    /// Planarizations of the core, with the fewest crossings first.
    fn planarize(&self, budget: Budget, round: &mut Round) -> Vec<Curves> {
        let dice: Vec<_> = (0..budget.count(PLANARIZATIONS)).map(|_| round.rng.fork()).collect();
        let (gauge, share) = (round.gauge, PLANARIZING / dice.len() as f64);
        let search = |mut rng| {
            let found = self.planarizer.search(budget.work * share, &mut rng, gauge.control);
            gauge.advance(share, None);
            Curves::new(found?)
        };
        let mut curves: Vec<_> = dice.into_par_iter().filter_map(search).collect();
        curves.sort_by_key(|curves| curves.crossings);
        curves
    }

    /// Rough drawings of the core: some from `curves`, and some from low stress.
    fn draw_cores(
        &self,
        curves: &[Curves],
        plan: &Plan,
        is_repeat: bool,
        budget: Budget,
        round: &mut Round,
    ) -> Vec<Entrant> {
        let (core, control) = (&self.core.graph, round.gauge.control);
        let plan =
            plan.for_part(core.vertex_count() as f32 / self.whole.graph.vertex_count() as f32);
        let heat =
            |phases| Heat { model: &self.core, phases, judge: plan.rough(), work: budget.work };
        // The more crossings an edge has, the less is to be had from curves.
        let melting = match curves.first() {
            Some(best) if best.crossings <= core.edge_count() => 0.05,
            Some(_) => 0.2,
            None => DRAWING_CORES + PLANARIZING,
        };

        // Without an outer face to take, a planarization is spread, which picks its own.
        let wants_spread = is_repeat || core.edge_count() > MOST_FOR_BARYCENTRIC;
        let starts = curves.iter().flat_map(|curves| {
            let outsides = curves.faces_by_size().into_iter().map(Some);
            let outsides = wants_spread.then_some(None).into_iter().chain(outsides);
            outsides.take(STARTS_PER_PLANARIZATION).map(move |outer| (curves, outer))
        });
        let straightened = |&(curves, outer): &(&Curves, Option<Face>), rng: &mut Rng| {
            let points = match outer {
                Some(outer) => curves.barycentric(outer),
                None => {
                    curves.spread(0.3, control).unwrap_or_else(|| stress::layout(core, 0, control))
                }
            };
            self.fitted(points, rng)
        };
        let phases = [plan.repair(DRAWING_CORES - melting)];
        let mut cores = heat(&phases).run(&starts.collect::<Vec<_>>(), round, straightened);

        let plain = |(): &(), rng: &mut Rng| stress::layout(core, rng.u64(..), control);
        let phases = [plan.melt(0.8 * melting), plan.repair(0.2 * melting)];
        cores.extend(heat(&phases).run(&vec![(); budget.count(MOLTEN_STARTS)], round, plain));
        cores
    }

    /// A drawing of the core at the scale of least stress, and in general position.
    fn fitted(&self, mut points: Vec<Point>, rng: &mut Rng) -> Vec<Point> {
        let scale = self.core.stress(&points).scale;
        for point in &mut points {
            let shake = Vector::new(rng.f64() - 0.5, rng.f64() - 0.5) * 1e-4;
            *point = Point::new(point.x * scale, point.y * scale).moved(shake);
        }
        points
    }
}
