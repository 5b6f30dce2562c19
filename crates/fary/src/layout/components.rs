//! Draws each component by the method that suits it, and lays them side by side.

use rayon::prelude::*;

use super::knotted;
use super::task::Task;
use crate::draw::{self, PlanarOptions};
use crate::geometry::Coordinates;
use crate::graph::{Components, Graph};
use crate::plane::{self, PlaneGraph};
use crate::{Error, Point};

/// A drawing of any graph, in points.
pub(super) fn draw(graph: &Graph, task: &Task) -> Result<Coordinates, Error> {
    if let Some(plane) = plane::embed(graph) {
        return draw_planar(&plane, task);
    }
    let components = Components::of(graph);
    let drawings = each(graph, &components, task, |_, part, task| match plane::embed(part) {
        Some(plane) => draw_planar(&plane, task),
        None => knotted::draw(part, task),
    });
    Ok(draw::side_by_side(graph, &components, drawings.into_iter().collect::<Result<_, _>>()?))
}

/// Calls `work` with the number and subgraph of each component, and a task of its own: in parallel,
/// or in turn if there is a time limit to share. Only the largest reports its progress.
pub(super) fn each<T: Send>(
    graph: &Graph,
    components: &Components,
    task: &Task,
    work: impl Fn(usize, &Graph, &Task) -> T + Sync,
) -> Vec<T> {
    let size = |at| components.members(at).iter().map(|&v| graph.degree(v)).sum::<usize>() + 1;
    let mut order: Vec<_> = (0..components.count()).collect();
    order.sort_by_cached_key(|&at| size(at));
    let silent = task.silent();
    let one = |at: usize, share: f64| {
        let task = if order.last() == Some(&at) { task } else { &silent };
        (at, work(at, &components.subgraph(graph, at), &task.with_share_of_time(share)))
    };
    let mut left = 2 * graph.edge_count() + components.count();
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
    results.sort_by_key(|&(at, _)| at);
    results.into_iter().map(|(_, result)| result).collect()
}

/// One drawing from a drawing of each component's subgraph.
pub(super) fn gather(graph: &Graph, components: &Components, parts: &[Vec<Point>]) -> Vec<Point> {
    graph.vertices().map(|v| parts[components.containing(v)][components.local(v)]).collect()
}

fn draw_planar(plane: &PlaneGraph, task: &Task) -> Result<Coordinates, Error> {
    let options = PlanarOptions { keep_embedding: false, ..task.planar_options() };
    draw::planar(plane, &options, &task.control)
}
