//! A tournament of starts for one part of a diagram, whose winners are reheated again and again.

use fastrand::Rng;

use super::constraints::Constraints;
use super::cooling::Cooling;
use super::tuning::{MOST_PIERCING_EDGES, SMALL_SCREEN, TUNING};
use super::{labels, layers, ports};
use crate::geometry::{Bounds, Estimate, Index, Vector};
use crate::graph::{Graph, Vertex};
use crate::layout::anneal::Budget;
use crate::layout::problem::Problem;
use crate::layout::start::stress;
use crate::layout::task::{Round, Task};
use crate::parallel::*;
use crate::sort::SortOn;
use crate::{Goal, Point};

/// How many starts in rows are tried as they are, if the search leaves crossings.
const PLAIN_ROWS_TRIED: usize = 4;

/// Positions that keep the rules unless pins forbid it, and how bad they are.
#[derive(Clone)]
struct Candidate {
    points: Vec<Point>,
    crossings: usize,
    /// Whether no box is pierced and no wish denied.
    is_clear: bool,
    cost: f64,
}

/// The positions of the vertices of `labelled`, which is `bare` with its labels.
pub(super) fn best(bare: &Constraints, labelled: &Constraints, task: &Task) -> Vec<Point> {
    let mut best: Option<Candidate> = None;
    task.in_rounds(0, 1, |round| {
        let found = tournament(bare, labelled, task, round);
        best = best.take().into_iter().chain(found).min_by(|a, b| a.cost.total_cmp(&b.cost));
        best.as_ref().is_none_or(|best| best.crossings == 0)
    });
    if best.as_ref().is_some_and(|best| best.crossings > 0) {
        best = uncrossed_rows(bare, labelled, task).or(best);
    }
    in_reading_order(bare, best.map(|best| best.points).unwrap_or_default())
}

/// A start in rows that has no crossing and no pierced box. Annealing would fold a wide row to
/// save room, and cannot always do so without crossings.
fn uncrossed_rows(bare: &Constraints, labelled: &Constraints, task: &Task) -> Option<Candidate> {
    let problem = &bare.problem;
    let is_free = problem.vertices.iter().all(|data| data.position.is_none());
    if bare.direction.is_none() || !is_free || problem.has_lengths || !problem.graph.is_planar() {
        return None;
    }
    let rng = &mut Rng::with_seed(task.seed);
    (0..PLAIN_ROWS_TRIED).find_map(|_| {
        let mut points = layers::draw(bare, None, rng);
        labels::add(labelled, &mut points);
        let candidate = judge(labelled, points, task.goal);
        (candidate.crossings == 0 && candidate.is_clear).then_some(candidate)
    })
}

/// Of a flow and its mirror image, the one in which more links leave in the caller's order.
fn in_reading_order(constraints: &Constraints, mut points: Vec<Point>) -> Vec<Point> {
    let is_free = constraints.fans.is_empty()
        && constraints.rows.is_empty()
        && constraints.ports.is_empty()
        && constraints.margins.iter().all(|margin| margin.strips[0].x == margin.strips[1].x)
        && constraints.problem.vertices.iter().all(|data| data.position.is_none());
    let (mut last, mut votes) = (vec![None; points.len()], 0);
    for arc in constraints.along_edges.iter().filter(|_| is_free) {
        let x = points[arc.after].x;
        votes += last[arc.before].replace(x).map_or(0, |earlier| x.total_cmp(&earlier) as i64);
    }
    points.iter_mut().filter(|_| votes < 0).for_each(|point| point.x = -point.x);
    points
}

/// The sweeps that an effort of 1 buys, and the most work for each.
pub(super) fn allowance(constraints: &Constraints) -> Budget {
    let graph = &constraints.problem.graph;
    let (count, edges) = (graph.vertex_count() as f64, graph.edge_count() as f64);
    let per_sweep = 1500.0 * count + 8.0 * edges * edges.min(TUNING.most_edges_met);
    let affordable = ((TUNING.work + TUNING.work_by_edges * libm::pow(edges, 0.75)) / per_sweep)
        .max(TUNING.least_sweeps);
    let boxes = count + constraints.labels.len() as f64;
    let sweeps = affordable.min(TUNING.most_sweeps).min(TUNING.sweeps_per_box * boxes);
    Budget { sweeps, work: 3.0 * per_sweep * sweeps }
}

fn tournament(
    bare: &Constraints,
    labelled: &Constraints,
    task: &Task,
    round: Round,
) -> Option<Candidate> {
    let (Round { effort, share: of_all, mut rng, meter }, t) = (round, &*TUNING);
    let all = allowance(bare).times(effort);
    let start = bare.problem.complete_start();
    // More effort buys both more runs and longer ones, and a larger diagram needs longer ones.
    let stretch = (effort.max(1.0) * (bare.count() as f64 / 50.0).max(1.0)).sqrt();
    let runs = (all.sweeps / (t.sweeps_per_run * stretch)).max(1.0);
    let runs = if runs < 2.0 { 1.0 } else { 2.0 * (0.5 * runs).floor() };
    let budget = all.times(runs.recip());
    let has_labels = !bare.labels.is_empty();
    // Labels hold their edges, so reheating a drawing that has them changes it little.
    let share = if has_labels { t.start_share.max(0.75) } else { t.start_share };
    let starts = if start.is_some() { 2 } else { ((runs * share) as usize).next_multiple_of(2) };
    let starts = starts.min(runs as usize).max(1);
    let cooling = Cooling {
        constraints: bare,
        goal: task.goal,
        has_labels: false,
        keeps_topology: false,
        from: if start.is_some() { t.given_from } else { 0.0 },
        budget,
        control: &task.control,
    };
    let with_labels = Cooling {
        constraints: labelled,
        has_labels,
        from: t.labels_from.max(cooling.from),
        ..cooling
    };
    let judged = |points: Vec<Point>| {
        let candidate = judge(labelled, points, task.goal);
        meter.advance(of_all / runs, Some(candidate.crossings));
        candidate
    };
    let first = |(number, seed): (usize, u64)| {
        (number == 0 || !task.control.should_stop()).then_some(())?;
        let rng = &mut Rng::with_seed(seed);
        let mut points = start.clone().unwrap_or_else(|| begin(bare, task, rng));
        cooling.run(&mut points, rng);
        if has_labels {
            labels::add(labelled, &mut points);
            Cooling { budget: budget.times(0.5), ..with_labels }.run(&mut points, rng);
        }
        Some(judged(points))
    };
    let seeds: Vec<_> = (0..starts).map(|_| rng.u64(..)).collect();
    let mut field: Vec<_> = seeds.into_par_iter().enumerate().filter_map(first).collect();
    let mut left = (runs as usize).saturating_sub(starts);
    loop {
        field.sort_on(|candidate| candidate.cost);
        let count = (left / 3).next_multiple_of(2).max(2);
        if count > left || task.control.should_stop() {
            return field.into_iter().next();
        }
        left -= count;
        field.truncate(count.div_ceil(2));
        let again = |(number, seed): (usize, u64)| {
            let (mut points, rng) =
                (field[number % field.len()].points.clone(), &mut Rng::with_seed(seed));
            let from = if has_labels {
                with_labels.from
            } else {
                cooling.from.max(t.reheated_from + t.reheating_range * rng.f64())
            };
            if start.is_none() && !has_labels {
                shuffle_cluster(labelled, &mut points, rng);
            }
            Cooling { from, ..with_labels }.run(&mut points, rng);
            judged(points)
        };
        let seeds: Vec<_> = (0..count).map(|_| rng.u64(..)).collect();
        let offspring: Vec<_> = seeds.into_par_iter().enumerate().map(again).collect();
        field.extend(offspring);
    }
}

/// A start in rows, or at low stress with each cluster held together by a hub. Pins pull it along.
fn begin(constraints: &Constraints, task: &Task, rng: &mut Rng) -> Vec<Point> {
    let is_directed = constraints.direction.is_some();
    let mut points = if is_directed
        && rng.f64() >= TUNING.stress_starts
        && constraints.count() < layers::LARGE
    {
        layers::draw(constraints, None, rng)
    } else {
        let points = at_low_stress(constraints, task, rng);
        if is_directed { layers::draw(constraints, Some(&points), rng) } else { points }
    };
    let known = || {
        constraints
            .problem
            .vertices
            .iter()
            .enumerate()
            .filter_map(|(v, data)| Some((v, data.position?)))
    };
    let pull = known().fold(Vector::default(), |sum, (vertex, at)| sum + points[vertex].to(at));
    let shift = pull * (known().count().max(1) as f64).recip();
    points.iter_mut().for_each(|point| *point = point.moved(shift));
    known().for_each(|(vertex, at)| points[vertex] = at);
    if known().next().is_some() {
        gather_at_pins(constraints, &mut points);
    }
    if rng.f64() < TUNING.projected_starts {
        constraints.project(&mut points);
    }
    points
}

/// Moves the free members of each cluster to the middle of its pins, if it has any.
pub(super) fn gather_at_pins(constraints: &Constraints, points: &mut [Point]) {
    let (nesting, mut pins) =
        (&constraints.nesting, vec![None::<Bounds>; constraints.nesting.root()]);
    for (vertex, pin) in (0..points.len())
        .filter_map(|vertex| Some((vertex, Bounds::of([constraints.pin(vertex)?]))))
    {
        nesting
            .around(vertex)
            .for_each(|at| pins[at] = Some(pins[at].map_or(pin, |known| known.union(pin))));
    }
    for vertex in (0..points.len()).filter(|&vertex| constraints.pin(vertex).is_none()) {
        if let Some(Bounds { low, high }) = nesting.around(vertex).find_map(|cluster| pins[cluster])
        {
            let Point { x, y } = points[vertex];
            let inside = Point::new(x.max(low.x).min(high.x), y.max(low.y).min(high.y));
            points[vertex] = inside.moved(inside.to(points[vertex]) * 0.05);
        }
    }
}

fn at_low_stress(constraints: &Constraints, task: &Task, rng: &mut Rng) -> Vec<Point> {
    let (Constraints { problem, nesting, .. }, count) = (constraints, constraints.count());
    let graph = &problem.graph;
    // What nothing else connects hangs from the hub of the root.
    let mut ties: Vec<_> = graph.edges().collect();
    let holders = nesting.home.iter().chain(&nesting.parent).enumerate();
    ties.extend(
        holders
            .filter(|&(_, &cluster)| cluster != nesting.root())
            .map(|(item, cluster)| (item, count + cluster)),
    );
    let hub = count + nesting.root();
    let joined = |ties: &[(usize, usize)]| {
        Graph::from_edges(hub + 1, ties.iter().map(|&(a, b)| [a, b].map(Vertex::new)))
    };
    let parts = crate::graph::Components::of(&joined(&ties));
    ties.extend((0..parts.count() - 1).map(|part| (parts.members(part)[0].index(), hub)));
    let mut springs = Problem::plain(joined(&ties));
    let usual = problem.edges.iter().map(|data| data.length).sum::<f32>()
        / problem.edges.len().max(1) as f32;
    let usual = usual.max(2.0 * constraints.half(0).length() as f32);
    let apart = 1.0 + (TUNING.cluster_spread * (0.5 + rng.f64())) as f32;
    for (at, (data, &(a, b))) in springs.edges.iter_mut().zip(&ties).enumerate() {
        data.length = match problem.edges.get(at) {
            Some(own) if nesting.home[a] == nesting.home[b] => own.length / usual,
            Some(own) => apart * own.length / usual,
            None => TUNING.hub_length as f32 * if a < count { 1.0 } else { apart },
        };
    }
    let (points, way) = (
        stress::layout(&springs, rng.u64(..), &task.control),
        Vector::new(rng.f64() - 0.5, rng.f64() - 0.5).unit(),
    );
    let turned = |&point| {
        let offset = Point::default().to(point) * (f64::from(usual) * TUNING.start_scale);
        Point::new(way.dot(offset), way.cross(offset))
    };
    points[..count].iter().map(turned).collect()
}

/// Now and then mirrors a cluster, or lets it trade places with a sibling: single moves cannot.
fn shuffle_cluster(constraints: &Constraints, points: &mut [Point], rng: &mut Rng) {
    let (nesting, count) = (&constraints.nesting, constraints.count());
    if nesting.root() == 0 || rng.f64() >= TUNING.cluster_moves {
        return;
    }
    let (boxes, one) = (constraints.boxes(points), rng.usize(..nesting.root()));
    let siblings = &constraints.children[nesting.parent[one]];
    let two = rng
        .choice(siblings)
        .and_then(|item| item.checked_sub(count))
        .filter(|_| rng.bool())
        .unwrap_or(one);
    let is_upright = constraints.direction.is_some();
    let middle = |cluster: usize| {
        boxes[count + cluster]
            .low
            .moved(boxes[count + cluster].low.to(boxes[count + cluster].high) * 0.5)
    };
    let flips_x = is_upright || rng.bool();
    for (vertex, point) in
        points.iter_mut().enumerate().filter(|&(vertex, _)| constraints.pin(vertex).is_none())
    {
        if let Some((from, to)) = [(one, two), (two, one)]
            .into_iter()
            .find(|pair| nesting.holds(pair.0, nesting.home[vertex]))
        {
            let Vector { x, y } = middle(from).to(*point);
            let moved =
                middle(to).moved(if flips_x { Vector::new(-x, y) } else { Vector::new(x, -y) });
            *point = Point::new(moved.x, if is_upright { point.y } else { moved.y });
        }
    }
}

/// The cost is a sum of logarithms, so that its parts weigh the same in a drawing of any size.
fn judge(constraints: &Constraints, mut points: Vec<Point>, goal: Goal) -> Candidate {
    let (t, graph) = (&*TUNING, &constraints.problem.graph);
    let projection = constraints.project(&mut points);
    let (lines, ends, owners) = ports::lines(graph, &constraints.ports, &points);
    let estimate = Estimate::of(&lines, &ends);
    let misplaced =
        labels::place(constraints, &mut points, &[]).iter().map(|flaw| flaw.min(3.0)).sum::<f64>();
    let edges: Vec<_> = lines.edges().collect();
    let index = Index::of(edges.iter().map(|&(a, b)| Bounds::of([ends[a], ends[b]])));
    let is_pierced = |&vertex: &usize| {
        let mut near = index
            .some_meeting(projection.boxes[vertex], MOST_PIERCING_EDGES)
            .map(|edge| edges[edge]);
        near.any(|(a, b)| {
            ![owners[a], owners[b]].contains(&vertex)
                && projection.boxes[vertex].is_met_by([ends[a], ends[b]])
        })
    };
    let count = points.len() - constraints.labels.len();
    let pierced = (0..count).filter(is_pierced).count() as f64;
    let denied: f64 = constraints
        .wishes(&points)
        .iter()
        .filter(|wish| wish.is_denied(&points))
        .map(|wish| wish.strength())
        .sum();
    let (whole, screen) = (projection.boxes[projection.boxes.len() - 1], constraints.screen());
    let size = (whole.width() / screen.x).max(whole.height() / screen.y);
    let length = edges.iter().map(|&(a, b)| ends[a].distance(ends[b])).sum::<f64>() + 1.0;
    let slants =
        constraints.along_edges.iter().map(|arc| points[arc.before].to(points[arc.after]).unit().x);
    let slant = slants.map(|sine| sine * sine).sum::<f64>() / edges.len().max(1) as f64;
    let looks = t.pierced_cost * pierced / count as f64
        + t.size_cost * libm::log(size.max(SMALL_SCREEN))
        + t.length_cost * libm::log(length)
        + t.slant_cost * slant;
    let cost = libm::log(1.0 + estimate.crossings + t.pierced_as_crossings * pierced)
        + t.misplaced_cost * misplaced / (constraints.labels.len() + 2) as f64
        + if goal == Goal::Crossings { 0.1 * looks } else { looks }
        + 4.0 * denied
        + 100.0 * projection.jammed.len() as f64;
    let is_clear = pierced == 0.0 && denied == 0.0;
    Candidate { points, crossings: estimate.count(), is_clear, cost }
}
