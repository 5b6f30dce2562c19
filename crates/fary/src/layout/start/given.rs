//! Moves a drawing onto known positions, and converts those to and from the annealer's units.

use super::stress;
use crate::Point;
use crate::draw::EDGE_LENGTH;
use crate::geometry::{Bounds, Coordinates, Vector, centroid, power_of_two_below, scaled, spread};
use crate::graph::{Components, Graph, Vertex};
use crate::layout::problem::Problem;
use crate::layout::task::Task;
use crate::layout::tuning;

/// The annealer's single precision copes with coordinates up to this, in edge lengths.
const FARTHEST: f64 = 1e5;

/// A problem in which each component has some given position, in the annealer's units.
pub(in crate::layout) struct Setting<'a> {
    given: &'a Problem,
    pub(in crate::layout) problem: Problem,
    /// A drawing of each component.
    pub(in crate::layout) low_stress: Vec<Point>,
    components: Components,
    units: Units,
}

impl<'a> Setting<'a> {
    pub(in crate::layout) fn new(given: &'a Problem, task: &Task) -> Self {
        let components = Components::of(&given.graph);
        let control = task.control.with_share_of_time(tuning::START_SHARE);
        let mut low_stress = vec![Point::default(); given.vertices.len()];
        for number in 0..components.count() {
            let own = stress::layout(&given.component(&components, number), task.seed, &control);
            for (&member, point) in components.members(number).iter().zip(own) {
                low_stress[member] = point;
            }
        }
        let (units, mut problem) =
            (Units::new(&components, &given.positions(), &low_stress), given.clone());
        for data in &mut problem.vertices {
            data.position = data.position.map(|point| units.inward(point));
        }
        Self { given, problem, low_stress, components, units }
    }

    pub(in crate::layout) fn is_connected(&self) -> bool {
        self.components.count() == 1
    }

    /// The given positions, with their gaps filled from the drawing of low stress.
    pub(in crate::layout) fn filled(&self) -> Vec<Point> {
        self.bent(self.low_stress.clone(), &self.problem.positions())
    }

    /// A drawing in points, aligned with what is given and bent to meet the pins.
    pub(in crate::layout) fn fitted(&self, drawn: &Coordinates, may_mirror: bool) -> Vec<Point> {
        let (graph, positions) = (&self.problem.graph, self.problem.positions());
        let mut points = scaled(&drawn.rounded(), EDGE_LENGTH.recip());
        if may_mirror && positions.contains(&None) {
            return self.bent(points, &self.problem.pins());
        }
        // Moved as a whole, the components stay apart.
        align(&mut points, &Vec::from_iter(graph.vertices()), &positions, may_mirror);
        warp(graph, &mut points, &self.problem.pins());
        points
    }

    /// The drawing in the caller's coordinates, with the pins exactly in place.
    pub(in crate::layout) fn outward(&self, points: &[Point]) -> Vec<Point> {
        self.given
            .pins()
            .into_iter()
            .zip(points)
            .map(|(pin, &at)| pin.unwrap_or(self.units.outward(at)))
            .collect()
    }

    /// Each component aligned with what is given, and then bent to meet `targets`.
    fn bent(&self, mut points: Vec<Point>, targets: &[Option<Point>]) -> Vec<Point> {
        let positions = self.problem.positions();
        for component in 0..self.components.count() {
            align(&mut points, self.components.members(component), &positions, true);
        }
        warp(&self.problem.graph, &mut points, targets);
        points
    }
}

/// The caller's coordinates, seen as a drawing round the origin with edges of about unit length.
struct Units {
    /// Coordinates are divided by this first, so that their squares stay in range.
    magnitude: f64,
    origin: Point,
    unit: f64,
}

impl Units {
    /// The units in which the known vertices lie as far apart as in `plain`, a drawing of each
    /// component with edges of unit length.
    fn new(components: &Components, known: &[Option<Point>], plain: &[Point]) -> Self {
        let largest = Bounds::of(known.iter().flatten().copied()).largest_coordinate();
        let magnitude = if largest.is_normal() { power_of_two_below(largest) } else { 1.0 };
        let shrunk = |point: Point| Point::new(point.x / magnitude, point.y / magnitude);
        let (mut theirs, mut ours) = (0.0, 0.0);
        for members in (0..components.count()).map(|at| components.members(at)) {
            let placed = members.iter().filter_map(|&v| Some((shrunk(known[v]?), plain[v])));
            let (given, own): (Vec<_>, Vec<_>) = placed.unzip();
            theirs += spread(&given) * own.len() as f64;
            ours += spread(&own) * own.len() as f64;
        }
        let all: Vec<_> = known.iter().flatten().copied().map(shrunk).collect();
        // With one known point in each component, the components still need room side by side.
        let room =
            (spread(&all) * all.len() as f64 / components.count() as f64 / known.len() as f64)
                .sqrt();
        let usual = (EDGE_LENGTH / magnitude).clamp(1e-9, 1e300);
        let unit = match (theirs / ours).sqrt() {
            fitting if fitting.is_normal() => fitting,
            _ if room.is_normal() => room.min(usual),
            _ => usual,
        };
        Self { magnitude, origin: centroid(&all), unit }
    }

    fn inward(&self, point: Point) -> Point {
        let one = |at: f64, origin: f64| {
            ((at / self.magnitude - origin) / self.unit).clamp(-FARTHEST, FARTHEST)
        };
        Point::new(one(point.x, self.origin.x), one(point.y, self.origin.y))
    }

    fn outward(&self, point: Point) -> Point {
        let one = |at: f64, origin: f64| (at * self.unit + origin) * self.magnitude;
        finite(Point::new(one(point.x, self.origin.x), one(point.y, self.origin.y)))
    }
}

/// The nearest point that is finite.
pub(in crate::layout) fn finite(point: Point) -> Point {
    let one = |at: f64| if at.is_nan() { 0.0 } else { at.clamp(f64::MIN, f64::MAX) };
    Point::new(one(point.x), one(point.y))
}

/// Turns, scales, shifts and perhaps mirrors `members` to lie as near their targets as they can
/// at the same spread. Two targets are met but for rounding.
fn align(points: &mut [Point], members: &[Vertex], targets: &[Option<Point>], may_mirror: bool) {
    let (from, to): (Vec<_>, Vec<_>) =
        members.iter().filter_map(|&v| Some((points[v], targets[v]?))).unzip();
    let centres = [centroid(&from), centroid(&to)];
    let offset = |point, sign: f64| {
        let Vector { x, y } = centres[0].to(point);
        Vector::new(x, sign * y)
    };
    let agreement = |sign| {
        let offsets =
            from.iter().zip(&to).map(|(&own, &target)| (offset(own, sign), centres[1].to(target)));
        offsets.fold(Vector::default(), |sum, (a, b)| sum + Vector::new(a.dot(b), a.cross(b)))
    };
    let is_mirrored = may_mirror && agreement(-1.0).length() > 1.001 * agreement(1.0).length();
    let sign = if is_mirrored { -1.0 } else { 1.0 };
    let scale = (spread(&to) / spread(&from)).sqrt() / agreement(sign).length();
    let turn = if scale.is_normal() { agreement(sign) * scale } else { Vector::new(1.0, 0.0) };
    for &vertex in members {
        let Vector { x, y } = offset(points[vertex], sign);
        points[vertex] = centres[1].moved(turn * x + Vector::new(-turn.y, turn.x) * y);
    }
}

/// Puts the vertices that have targets on them. The others follow smoothly, as if on a sheet.
fn warp(graph: &Graph, points: &mut [Point], targets: &[Option<Point>]) {
    let mut shifts: Vec<_> = points.iter().zip(targets).map(|(at, &to)| Some(at.to(to?))).collect();
    let mut order: Vec<_> = graph.vertices().filter(|&vertex| targets[vertex].is_some()).collect();
    let (held, mut next) = (order.len(), 0);
    while let Some(&vertex) = order.get(next) {
        for other in graph.neighbours(vertex) {
            if shifts[other].is_none() {
                shifts[other] = shifts[vertex];
                order.push(other);
            }
        }
        next += 1;
    }
    let mut shifts: Vec<_> = shifts.into_iter().map(Option::unwrap_or_default).collect();
    for &vertex in (0..tuning::SMOOTHING_SWEEPS).flat_map(|_| &order[held..]) {
        let sum = graph.neighbours(vertex).fold(Vector::default(), |sum, v| sum + shifts[v]);
        shifts[vertex] = sum * (graph.degree(vertex) as f64).recip();
    }
    points.iter_mut().zip(shifts).for_each(|(point, shift)| *point = point.moved(shift));
}
