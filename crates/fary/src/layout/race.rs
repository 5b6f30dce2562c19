//! The search on one connected graph: many starts, of which fewer and fewer are annealed further.

use fastrand::Rng;
use rayon::prelude::*;

use super::anneal::Model;
use super::field::{Entrant, Heat, ranked};
use super::insertion::Planarizer;
use super::knots::Knots;
use super::plan::{self, Plan};
use super::straighten::Curves;
use super::task::{Round, Task};
use super::trees::Trees;
use super::{Goal, note, stress, tune};
use crate::Point;
use crate::geometry::Vector;
use crate::graph::Graph;
use crate::plane::Face;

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

/// Whether the graph is small enough for the race, whose moves each look at all edges' boxes.
pub(super) fn takes(graph: &Graph) -> bool {
    graph.edge_count().max(graph.vertex_count()) <= tune("limit", 1600.0) as usize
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

impl Race {
    fn new(graph: &Graph, knots: &Knots, task: &Task) -> Self {
        let (trees, core) = Trees::strip(graph);
        let (mut whole, mut core) = (Model::new(graph.clone()), Model::new(core));
        core.ranks = trees.on_core(graph, &knots.ranks);
        whole.ranks.clone_from(&knots.ranks);
        let plain = stress::layout(graph, task.seed, &task.control);
        let plain = Entrant::judged(&whole, &plain, &Default::default());
        let planarizer = Planarizer::new(&core.graph, &core.ranks, task.seed, &task.control);
        Self { goal: task.goal, whole, core, trees, plain, planarizer }
    }

    /// The best of one round and the `champion` of earlier ones.
    fn run(&self, champion: Option<Entrant>, round: &mut Round) -> Entrant {
        let work = round.effort * plan::work(&self.whole.graph, self.goal);
        let size = self.core.graph.edge_count() as f64;
        let breadth = (round.effort.sqrt() * (tune("bs", 200.0) as f64 / size).min(1.0)).min(16.0);
        let count = |usual: f32, least: usize| {
            2 * ((f64::from(usual) * breadth / 2.0).round() as usize).max(least / 2)
        };
        let curves = self.planarize(
            count(tune("nt", 8.0), tune("mt", 2.0) as usize),
            tune("wt", 0.2) as f64,
            work,
            round,
        );
        let expected =
            curves.iter().map(|curves| curves.crossings).fold(self.plain.crossings / 2, usize::min);
        let plan = Plan::new(self.goal, &self.plain.points, expected);

        let share = self.core.graph.vertex_count() as f32 / self.whole.graph.vertex_count() as f32;
        let part = plan.for_part(share);
        let heat = |phases| Heat { model: &self.core, phases, judge: part.rough(), work };
        let faces = curves
            .iter()
            .take(count(tune("kt", 6.0), 2))
            .flat_map(|curves| {
                curves
                    .faces_by_size()
                    .into_iter()
                    .take(tune("nf", 3.0) as usize)
                    .map(move |face| (curves, Some(face)))
            })
            .chain(curves.iter().take(tune("ns", 0.0) as usize).map(|curves| (curves, None)));
        let control = round.gauge.control;
        let straightened = |&(curves, face): &(&Curves, Option<Face>), rng: &mut Rng| {
            let points = match face {
                Some(face) => curves.barycentric(face),
                None => curves.spread(tune("se", 0.1) as f64, control).unwrap(),
            };
            self.fitted(points, rng)
        };
        let phases = [part.repair(tune("w1", 0.25) as f64)];
        let mut cores = heat(&phases).run(&faces.collect::<Vec<_>>(), round, straightened);
        if let Some(e) = cores.first() {
            note("e1", e.crossings as f64);
        }
        let plain = |(): &(), rng: &mut Rng| stress::layout(&self.core.graph, rng.u64(..), control);
        let phases =
            [part.melt(tune("wg", 0.08) as f64), part.repair(tune("wg", 0.08) as f64 / 4.0)];
        let molten = heat(&phases).run(
            &vec![(); count(tune("ng", 2.0), tune("mg", 2.0) as usize)],
            round,
            plain,
        );
        if let Some(e) = molten.first() {
            note("eg", e.crossings as f64);
        }
        cores.extend(molten);
        let mut cores = ranked(cores);
        cores.truncate(count(tune("n2", 6.0), 2));

        let heat = |phases| Heat { model: &self.whole, phases, judge: plan.weights, work };
        let grown =
            |core: &Entrant, rng: &mut Rng| self.trees.grow(&self.whole.graph, &core.points, rng);
        let phases = [plan.unfold(tune("wu", 0.0) as f64), plan.settle(tune("w2", 0.22) as f64)];
        let mut finalists = heat(&phases).run(&cores, round, grown);
        note("e2", finalists[0].crossings as f64);
        finalists.truncate(count(2.0, 2));
        let phases = [plan.refine(tune("w3", 0.15) as f64), plan.polish(tune("w4", 0.08) as f64)];
        let mut finalists =
            heat(&phases).run(&finalists, round, |entrant, _| entrant.points.clone());
        finalists
            .extend(champion.map(|old| Entrant::judged(&self.whole, &old.points, &plan.weights)));
        ranked(finalists).swap_remove(0)
    }

    /// Planarizations of the core, with the fewest crossings first.
    fn planarize(&self, count: usize, share: f64, work: f64, round: &mut Round) -> Vec<Curves> {
        let dice: Vec<_> = (0..count).map(|_| round.rng.fork()).collect();
        let (gauge, share) = (round.gauge, share / count as f64);
        let search = |mut rng| {
            let found = self.planarizer.search(work * share, &mut rng, gauge.control);
            gauge.advance(share, None);
            Curves::new(found?)
        };
        let mut curves: Vec<_> = dice.into_par_iter().filter_map(search).collect();
        curves.sort_by_key(|curves| curves.crossings);
        if let Some(c) = curves.first() {
            note("topo", c.crossings as f64);
            note("topomean", curves.iter().map(|c| c.crossings as f64).sum::<f64>() / count as f64);
        }
        curves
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
