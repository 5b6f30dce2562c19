//! Annealing saves crossings by breaking symmetry. A symmetric graph keeps it where that costs few.

use crate::Point;
use crate::geometry::{Estimate, Gaps, median_length};
use crate::layout::problem::Problem;
use crate::layout::start::stress;
use crate::layout::task::Task;
use crate::layout::tuning::TUNING;

const MOST_VERTICES: usize = 600;
/// A graph counts as symmetric if so many of its vertices look alike on average.
const LEAST_CLASS_SIZE: usize = 6;
const TRIES: u64 = 4;
/// Vertices closer than this share of an edge look like one.
const LEAST_SPACING: f64 = 0.05;

/// A drawing at a minimum of stress, which shows symmetry, unless `found` has far fewer crossings.
pub(super) fn drawing(problem: &Problem, found: &[Point], task: &Task) -> Option<Vec<Point>> {
    let graph = &problem.graph;
    if found.len() > MOST_VERTICES || task.control.should_stop() || !is_symmetric(problem) {
        return None;
    }
    let crossings = |points: &[Point]| Estimate::of(graph, points).count();
    let tried =
        (0..TRIES).map(|number| stress::minimum(problem, task.seed ^ number, &task.control));
    let is_legible = |points: &Vec<Point>| {
        Gaps::of(graph, points).between_vertices > LEAST_SPACING * median_length(graph, points)
    };
    let best = tried.filter(is_legible).min_by_key(|points| crossings(points))?;
    (crossings(&best) as f32 <= TUNING.symmetry_allowance * crossings(found) as f32).then_some(best)
}

/// Vertices look alike if they have equally many others at each distance, as they do where an
/// automorphism maps one to the other.
fn is_symmetric(problem: &Problem) -> bool {
    let (graph, mut classes) = (&problem.graph, Vec::new());
    graph.vertices().all(|vertex| {
        let hops: Vec<_> = graph.hops_from([vertex]).into_iter().map(|(_, hops)| hops).collect();
        if !classes.contains(&hops) {
            classes.push(hops);
        }
        classes.len() * LEAST_CLASS_SIZE <= graph.vertex_count()
    })
}
