//! Gives a valid drawing its wanted lengths and room for its boxes.

use crate::Point;
use crate::draw::side_by_side;
use crate::geometry::{
    Coordinates, Gaps, is_plane, nudge_apart, power_of_two_below, scaled, survey,
};
use crate::graph::{Components, Graph};
use crate::layout::problem::Problem;
use crate::layout::search::{self, boxes};
use crate::layout::task::Task;

/// A drawing of a connected graph with the same crossings and embedding, in any place.
pub(super) fn keeping_topology(
    problem: &Problem,
    mut drawn: Coordinates,
    task: &Task,
) -> Coordinates {
    if let (Coordinates::Doubles(points), true) = (&mut drawn, problem.has_lengths) {
        let reshaped = search::towards_lengths(problem, points, &task.with_grace());
        if same_topology(&problem.graph, points, &reshaped) {
            *points = reshaped;
        }
    }
    with_boxes(problem, drawn, true, task)
}

/// A compact drawing of a connected graph. Unless the topology is kept, crossings may change.
pub(super) fn with_boxes(
    problem: &Problem,
    drawn: Coordinates,
    keeps_topology: bool,
    task: &Task,
) -> Coordinates {
    let graph = &problem.graph;
    let (Coordinates::Doubles(points), true) =
        (&drawn, problem.has_boxes && graph.edge_count() > 0)
    else {
        return drawn;
    };
    let whole = Components::of(graph);
    let own = whole.members(0).iter().map(|&vertex| points[vertex]).collect();
    let Coordinates::Doubles(level) = side_by_side(graph, &whole, vec![Coordinates::Doubles(own)])
    else {
        return drawn;
    };
    let mut fitted = boxes::compact(problem, &level, keeps_topology, &task.silent().with_grace());
    if !keeps_topology {
        nudge_apart(graph, &mut fitted, &[]);
    } else if !same_topology(graph, &level, &fitted) {
        fitted = doubled_apart(problem, &level);
    }
    Coordinates::Doubles(fitted)
}

/// A drawing that stays where it is, as far as its boxes let it. Says whether its crossings are
/// the same, which only fixed vertices can prevent.
pub(super) fn in_place(problem: &Problem, points: &mut Vec<Point>, task: &Task) -> bool {
    if !problem.has_boxes {
        return true;
    }
    let (graph, task, fixed) = (&problem.graph, &task.silent().with_grace(), problem.fixed());
    let (is_complete, pin) = (problem.complete_start().is_some(), fixed.iter().position(|&is| is));
    let mut fitted = if problem.fixed_count() > usize::from(is_complete) {
        let keeps_topology = is_complete || is_plane(graph, &Coordinates::Doubles(points.clone()));
        boxes::between_pins(problem, points, keeps_topology, task)
    } else {
        let fitted = boxes::in_place(&problem.without_positions(), points, task);
        let is_same = same_topology(graph, points, &fitted);
        let mut fitted = if is_same { fitted } else { doubled_apart(problem, points) };
        if let Some(pin) = pin {
            let shift = fitted[pin].to(points[pin]);
            fitted.iter_mut().for_each(|point| *point = point.moved(shift));
            fitted[pin] = points[pin];
        }
        fitted
    };
    nudge_apart(graph, &mut fitted, &fixed);
    let before = std::mem::replace(points, fitted);
    same_topology(graph, &before, points)
}

/// Whether `after` is valid, has no more crossings, and without any has the same embedding. Where
/// the annealer kept the topology, only rounding in a very tight drawing makes this false.
pub(super) fn same_topology(graph: &Graph, before: &[Point], after: &[Point]) -> bool {
    if before == after || !after.iter().all(|point| point.is_finite()) {
        return before == after;
    }
    let is_sturdy = Gaps::of(graph, after).are_sturdy();
    let [before, after] = [before, after].map(|points| Coordinates::Doubles(points.to_vec()));
    match survey(graph, &before).crossings {
        0 => {
            is_plane(graph, &after) && before.ordered(graph).has_rotations_of(&after.ordered(graph))
        }
        crossings => is_sturdy && survey(graph, &after).crossings <= crossings,
    }
}

/// Scales by a power of two, which rounds nothing, until no boxes overlap.
pub(super) fn doubled_apart(problem: &Problem, points: &[Point]) -> Vec<Point> {
    let needed = boxes::Boxes::of(problem).scale_apart(points);
    scaled(points, if needed > 1.0 { 2.0 * power_of_two_below(needed) } else { 1.0 })
}
