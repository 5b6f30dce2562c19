//! Draws each component by the method that suits it, and lays them side by side.

use super::{nonplanar, sized};
use crate::draw::{self, PlanarOptions, shelve, tidy};
use crate::geometry::{Coordinates, Gaps, is_plane};
use crate::graph::Components;
use crate::layout::finish::{Drawn, Promise};
use crate::layout::problem::Problem;
use crate::layout::search::boxes::Boxes;
use crate::layout::start::stress;
use crate::layout::task::Task;
use crate::parallel::*;
use crate::plane::{self, PlaneGraph};
use crate::sort::SortOn;
use crate::{Error, Point};

/// The space between the boxes of two components, in points.
const COMPONENT_GAP: f64 = 24.0;
/// A drawing with gaps of this many points can be moved and rounded.
const ROOMY_GAP: f64 = 1e-4;

/// A drawing, in points, of a problem that has no given positions.
pub(super) fn draw(problem: &Problem, task: &Task) -> Result<Drawn, Error> {
    let graph = &problem.graph;
    if let Some(plane) = plane::embed(graph).filter(|_| !problem.has_boxes && !problem.has_lengths)
    {
        return Ok(Drawn::within(problem, draw_planar(&plane, task)?, 0));
    }
    let components = Components::of(graph);
    let parts = each(problem, &components, task, |_, part, task| {
        let Some(plane) = plane::embed(&part.graph) else { return nonplanar::draw(part, task) };
        // Wanted lengths are best met at low stress, if that happens to have no crossings.
        let low_stress = part.has_lengths.then(|| stress::layout(part, task.seed, &task.control));
        let low_stress =
            low_stress.map(Coordinates::Doubles).filter(|at| is_plane(&part.graph, at));
        let drawn = low_stress.map_or_else(|| draw_planar(&plane, &task.before_boxes(part)), Ok)?;
        Ok(Drawn::within(part, sized::keeping_topology(part, drawn, task), 0))
    });
    let (mut drawings, mut promise) = (Vec::new(), Promise::default());
    for (number, part) in parts.into_iter().enumerate() {
        let (part, edges) = (part?, graph.edges_at(components.members(number)));
        promise.edges.extend(part.promise.edges.iter().map(|&edge| edges[edge]));
        promise.most += part.promise.most;
        drawings.push(part.coordinates);
    }
    Ok(Drawn { coordinates: pack(problem, &components, drawings), promise })
}

/// A plane drawing with the same embedding that has the wanted lengths and room for the boxes.
pub(super) fn resized(problem: &Problem, drawn: Coordinates, task: &Task) -> Coordinates {
    let (Coordinates::Doubles(points), true) = (&drawn, problem.has_boxes || problem.has_lengths)
    else {
        return drawn;
    };
    let components = Components::of(&problem.graph);
    let parts = each(problem, &components, task, |number, part, task| {
        let own = components.members(number).iter().map(|&vertex| points[vertex]).collect();
        sized::keeping_topology(part, Coordinates::Doubles(own), task)
    });
    pack(problem, &components, parts)
}

/// Calls `work` with the number and problem of each component, and a task of its own: in parallel,
/// or in turn if there is a time limit to share. Only the largest reports its progress.
pub(super) fn each<T: Send>(
    problem: &Problem,
    components: &Components,
    task: &Task,
    work: impl Fn(usize, &Problem, &Task) -> T + Sync,
) -> Vec<T> {
    let graph = &problem.graph;
    let size = |at| components.members(at).iter().map(|&v| graph.degree(v)).sum::<usize>() + 1;
    let mut order: Vec<_> = (0..components.count()).collect();
    order.sort_on(|&at| size(at));
    let (silent, all) = (task.silent(), 2 * graph.edge_count() + components.count());
    let one = |at: usize, share_of_time: f64| {
        let task = if order.last() == Some(&at) { task } else { &silent };
        let task =
            Task { share: size(at) as f64 / all as f64, ..task.with_share_of_time(share_of_time) };
        (at, work(at, &problem.component(components, at), &task))
    };
    let mut left = all;
    let mut results: Vec<_> = if task.control.time_left().is_some() {
        let in_turn = |&at: &usize| {
            let share = size(at) as f64 / left as f64;
            left -= size(at);
            one(at, share)
        };
        order.iter().map(in_turn).collect()
    } else {
        order.par_iter().rev().map(|&at| one(at, 1.0)).collect()
    };
    results.sort_on(|&(at, _)| at);
    results.into_iter().map(|(_, result)| result).collect()
}

/// One drawing from a drawing of each component.
pub(super) fn gather(
    problem: &Problem,
    components: &Components,
    parts: &[Vec<Point>],
) -> Vec<Point> {
    let place = |vertex| parts[components.containing(vertex)][components.local(vertex)];
    problem.graph.vertices().map(place).collect()
}

/// Boxes have given each part its scale. Without them, or if a part is tight, packing chooses it.
fn pack(problem: &Problem, components: &Components, parts: Vec<Coordinates>) -> Coordinates {
    let roomy = |(number, part): (usize, &Coordinates)| {
        let Coordinates::Doubles(points) = part else { return None };
        let own = problem.component(components, number);
        let is_roomy = |gaps: Gaps| gaps.least > ROOMY_GAP && gaps.are_sturdy();
        is_roomy(Gaps::of(&own.graph, points))
            .then(|| (Boxes::of(&own).bounds(points), points.clone()))
    };
    let roomy: Option<(Vec<_>, Vec<_>)> =
        problem.has_boxes.then(|| parts.iter().enumerate().map(roomy).collect()).flatten();
    let Some((bounds, mut parts)) = roomy else {
        return match draw::side_by_side(&problem.graph, components, parts) {
            Coordinates::Doubles(points) if problem.has_boxes => {
                Coordinates::Doubles(sized::doubled_apart(problem, &points))
            }
            packed => packed,
        };
    };
    for (part, shift) in parts.iter_mut().zip(shelve(&bounds, COMPONENT_GAP)) {
        part.iter_mut().for_each(|point| *point = tidy(point.moved(shift)));
    }
    Coordinates::Doubles(gather(problem, components, &parts))
}

fn draw_planar(plane: &PlaneGraph, task: &Task) -> Result<Coordinates, Error> {
    let options = PlanarOptions { keep_embedding: false, ..task.planar_options() };
    draw::planar(plane, &options, &task.control)
}
