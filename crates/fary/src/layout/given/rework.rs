//! The search where each component has some known position.
//!
//! The known positions, with their gaps filled, compete with a drawing made afresh and then bent
//! to meet the fixed vertices. A complete start also pulls each vertex towards its old place.

use fastrand::Rng;

use super::fit::{self, Frame};
use super::{Given, same_rotations};
use crate::draw::{self, EDGE_LENGTH, ImproveOptions};
use crate::geometry::{Coordinates, Vector, is_plane, survey};
use crate::graph::{Components, Vertex};
use crate::layout::anneal::{Model, Weights};
use crate::layout::field::{Entrant, Heat, best_of};
use crate::layout::knots::Knots;
use crate::layout::plan::{self, Plan};
use crate::layout::task::{Round, Task};
use crate::layout::{components, large, race, shake, stress};
use crate::{Error, Point, plane};

/// How many annealed drawings are kept, in case the best has more crossings than the start.
const CANDIDATES: usize = 8;

/// What is given, in the annealer's units.
struct Setting<'a> {
    given: &'a Given<'a>,
    components: Components,
    /// A drawing of each component with low stress.
    plain: Vec<Point>,
    frame: Frame,
    targets: Vec<Option<Point>>,
    is_complete: bool,
}

/// A valid drawing in the caller's coordinates, and the length of a usual edge in it.
pub(super) fn draw(given: &Given, task: &Task) -> Result<(Vec<Point>, f64), Error> {
    let (graph, setting) = (given.graph, Setting::new(given, task));
    let fixed = given.fixed.iter().filter(|&&is_fixed| is_fixed).count();
    let is_planar = plane::is_planar(graph);
    let afresh =
        |task: &Task| components::draw(graph, task).map(|drawn| setting.fitted(&drawn, true));
    if !setting.is_complete && fixed <= 2 && setting.components.count() == 1 {
        // Any drawing can be moved onto two points.
        return Ok((setting.first_within(vec![afresh(task)?], None), setting.frame.edge_length()));
    }

    // A large, complete start is only annealed, unless a fresh drawing would have no crossings.
    let is_fresh_useful = race::takes(graph) || is_planar || !setting.is_complete;
    let wants_fresh = is_fresh_useful && 2 * fixed <= graph.vertex_count();
    let fresh = wants_fresh.then(|| afresh(&task.with_share_of_time(0.5))).transpose()?;
    let filled = setting.bent(setting.plain.clone(), &setting.targets);
    let mut candidates = if race::takes(graph) {
        let starts: Vec<_> = [filled].into_iter().chain(fresh.clone()).collect();
        setting.anneal(&starts, is_planar, task)
    } else {
        let start = fresh.as_ref().filter(|_| !setting.is_complete).unwrap_or(&filled);
        vec![setting.anneal_large(start, task)]
    };
    candidates.extend(fresh);
    let most = (is_planar && fixed == 0).then_some(0);
    Ok((setting.first_within(candidates, most), setting.frame.edge_length()))
}

/// A plane drawing moved onto what is given, if it keeps its embedding on the way.
pub(super) fn bend(given: &Given, drawn: &Coordinates, task: &Task) -> Option<Vec<Point>> {
    let (graph, setting) = (given.graph, Setting::new(given, task));
    let mut points = setting.outward(&setting.fitted(drawn, false));
    let bent = Coordinates::Doubles(points.clone());
    if !is_plane(graph, &bent) || !same_rotations(&bent.ordered(graph), &drawn.ordered(graph)) {
        return None;
    }
    let options = ImproveOptions { fixed: &given.fixed, effort: task.effort };
    draw::improve(graph, &mut points, &options, &task.control);
    Some(points)
}

impl<'a> Setting<'a> {
    fn new(given: &'a Given, task: &Task) -> Self {
        let (graph, components) = (given.graph, Components::of(given.graph));
        let parts =
            components::each(graph, &components, &task.with_share_of_time(0.2), |_, part, task| {
                stress::layout(part, task.seed, &task.control)
            });
        let plain = components::gather(graph, &components, &parts);
        let frame = Frame::new(&components, &given.known, &plain);
        let targets = given.known.iter().map(|known| known.map(|at| frame.inward(at))).collect();
        Self { given, components, plain, frame, targets, is_complete: !given.known.contains(&None) }
    }

    /// Each component aligned with what is known, and then bent to meet `targets`.
    fn bent(&self, mut points: Vec<Point>, targets: &[Option<Point>]) -> Vec<Point> {
        for component in 0..self.components.count() {
            fit::align(&mut points, self.components.members(component), &self.targets, true);
        }
        fit::warp(self.given.graph, &mut points, targets);
        points
    }

    /// A drawing in points, aligned with what is known and bent to meet the fixed vertices.
    fn fitted(&self, drawn: &Coordinates, may_mirror: bool) -> Vec<Point> {
        let shrunk = |point: &Point| Point::new(point.x / EDGE_LENGTH, point.y / EDGE_LENGTH);
        let mut points: Vec<_> = drawn.rounded().iter().map(shrunk).collect();
        let fixed = self.targets.iter().zip(&self.given.fixed);
        let fixed: Vec<_> = fixed.map(|(target, &is_fixed)| target.filter(|_| is_fixed)).collect();
        if may_mirror && !self.is_complete {
            return self.bent(points, &fixed);
        }
        // Moved as a whole, the components stay apart.
        let all: Vec<_> = self.given.graph.vertices().collect();
        fit::align(&mut points, &all, &self.targets, may_mirror);
        fit::warp(self.given.graph, &mut points, &fixed);
        points
    }

    /// The drawing in the caller's coordinates, with the fixed vertices exactly in place.
    fn outward(&self, points: &[Point]) -> Vec<Point> {
        let Given { graph, known, fixed } = self.given;
        let place =
            |v: Vertex| known[v].filter(|_| fixed[v]).unwrap_or(self.frame.outward(points[v]));
        graph.vertices().map(place).collect()
    }

    /// The first candidate that has no more crossings than `most` and than a valid, complete start.
    /// Failing that it is the start, or else the first.
    fn first_within(&self, candidates: Vec<Vec<Point>>, most: Option<usize>) -> Vec<Point> {
        let Given { graph, known, fixed } = self.given;
        let check = |points: &[Point]| survey(graph, &Coordinates::Doubles(points.to_vec()));
        let start: Option<Vec<_>> = known.iter().copied().collect();
        let before = start.as_deref().map(check);
        let most = most.or(before.as_ref().map(|before| before.crossings));
        let mut finished = candidates.iter().map(|points| {
            let mut points = self.outward(points);
            shake::apart(graph, &mut points, fixed);
            points
        });
        let within =
            finished.clone().find(|points| most.is_none_or(|most| check(points).crossings <= most));
        let start = start.filter(|_| before.is_some_and(|before| before.faults.is_empty()));
        within.or(start).or_else(|| finished.next()).unwrap_or_default()
    }

    /// Drawings annealed from `starts`, the best first.
    fn anneal(&self, starts: &[Vec<Point>], is_planar: bool, task: &Task) -> Vec<Vec<Point>> {
        let Given { graph, fixed, .. } = self.given;
        let mut model = Model::new((*graph).clone()).holding(fixed);
        let count = |points| Entrant::judged(&model, points, &Weights::default()).crossings;
        let (usual, before) = (count(&self.plain), count(&starts[0]));
        let mut plan = Plan::new(task.goal, &self.plain, (usual / 3).min(before));
        if self.is_complete {
            model.homes.clone_from(&starts[0]);
            plan = plan.near_start(task.goal, before as f32 / (usual + 3) as f32);
        }
        if is_planar {
            model.ranks.fill(Knots::PLANAR);
        }
        let moving =
            fixed.iter().filter(|&&is_fixed| !is_fixed).count() as f64 / fixed.len() as f64;
        let work = plan::work(graph, usual) * moving.max(0.05);
        let judged = |points: &Vec<Point>| Entrant::judged(&model, points, &plan.weights);
        let mut best: Vec<_> = starts.iter().map(judged).collect();
        let fewest = best.iter().map(|start| start.crossings).fold(before, usize::min);
        let allowed = if self.is_complete { before } else { fewest };
        task.in_rounds(0, |mut round| {
            best.extend(self.round(&model, &plan, starts, work * round.effort, &mut round));
            best = best_of(std::mem::take(&mut best), CANDIDATES, allowed);
            best[0].crossings == 0 || moving == 0.0
        });
        best.into_iter().map(|entrant| entrant.points).collect()
    }

    /// Anneals each start gently, and also from hot.
    fn round(
        &self,
        model: &Model,
        plan: &Plan,
        starts: &[Vec<Point>],
        work: f64,
        round: &mut Round,
    ) -> Vec<Entrant> {
        let shaken = |points: &&Vec<Point>, rng: &mut Rng| {
            let mut shake = || Vector::new(rng.f64() - 0.5, rng.f64() - 0.5) * 1e-4;
            points.iter().map(|point| point.moved(shake())).collect()
        };
        let starts: Vec<_> = starts.iter().cycle().take(2).collect();
        let hot = [plan.melt(0.3), plan.settle(0.15), plan.refine(0.1), plan.polish(0.05)];
        let gentle = [plan.repair(0.1), plan.settle(0.1), plan.refine(0.1), plan.polish(0.05)];
        let heats = [&hot[..], &gentle, &[plan.polish(0.05)]];
        let heats = heats.map(|phases| Heat { model, phases, judge: plan.weights, work });
        heats.iter().flat_map(|heat| heat.run(&starts, round, shaken)).collect()
    }

    fn anneal_large(&self, start: &[Point], task: &Task) -> Vec<Point> {
        let Given { graph, fixed, .. } = self.given;
        let parts = components::each(graph, &self.components, task, |component, part, task| {
            let members = self.components.members(component).iter();
            let (start, fixed): (Vec<_>, Vec<_>) = members.map(|&v| (start[v], fixed[v])).unzip();
            large::layout(part, Some(&start), &fixed, &[], task)
        });
        components::gather(graph, &self.components, &parts)
    }
}
