//! Room for the boxes of vertices.
//!
//! The search for crossings sees boxes as longer edges (`as_lengths`). Its last phases have the boxes
//! themselves, and look for the smallest scale that works (`fit`). Where pins forbid scaling, a box
//! that is still in the way goes to the nearest free place (`evict`).

mod evict;
mod fit;
mod overlap;
#[cfg(test)]
mod tests;

pub(in crate::layout) use fit::{between_pins, compact, in_place};
pub(in crate::layout) use overlap::Boxes;

use crate::geometry::{Vector, quantile};
use crate::layout::problem::{Problem, VertexData};

/// The visible part of a short edge, in points: an arrowhead and some line.
const STEM: f64 = 40.0;

/// Half the side of a square as large as the box.
fn radius(data: &VertexData) -> f64 {
    (data.half_extents.x * data.half_extents.y).sqrt()
}

/// A problem that is in points, in edge lengths: an edge shows its stem between its boxes, and
/// wanted lengths keep their ratios. With it comes the usual length in points.
fn in_edge_lengths(problem: &Problem) -> (Problem, f64) {
    let Problem { graph, vertices, edges, .. } = problem;
    let needs = graph.edges().map(|(a, b)| radius(&vertices[a]) + radius(&vertices[b]) + STEM);
    let needs: Vec<_> = needs.collect();
    let unit = match problem.has_lengths {
        true => {
            quantile(needs.iter().zip(edges).map(|(need, data)| need / f64::from(data.length)), 0.9)
        }
        false => 2.0 * quantile(vertices.iter().map(radius), 0.5) + STEM,
    };
    let mut shrunk = problem
        .map_vertices(|data| VertexData { half_extents: data.half_extents * unit.recip(), ..data });
    for (data, need) in shrunk.edges.iter_mut().zip(needs) {
        let need = (need / unit) as f32;
        data.length = if problem.has_lengths { data.length.max(need) } else { need };
    }
    (shrunk, unit)
}

/// A problem that is in points, with points for vertices and edges that leave room for the boxes.
pub(super) fn as_lengths(problem: &Problem) -> Problem {
    if !problem.has_boxes {
        return problem.clone();
    }
    let (mut shrunk, _) = in_edge_lengths(problem);
    shrunk.vertices.iter_mut().for_each(|data| data.half_extents = Vector::default());
    // One huge box must not dwarf the rest, to which the weights are suited.
    let most = if problem.has_lengths { f32::MAX } else { 4.0 };
    shrunk.edges.iter_mut().for_each(|data| data.length = data.length.min(most));
    shrunk
}
