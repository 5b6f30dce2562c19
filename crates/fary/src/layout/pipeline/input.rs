//! From the caller's options to a problem in points.

use crate::geometry::{Vector, faults, suspects};
use crate::graph::{Graph, Vertex};
use crate::layout::LayoutOptions;
use crate::layout::problem::Problem;
use crate::{Error, Fault, Point};

/// The side of a vertex's box is at least this, in points.
const LEAST_SIDE: f64 = 8.0;
/// Added round each box, so that boxes that are apart do not touch.
const BORDER: f64 = 1.0;

/// Pins are fixed, and so is a start that has gaps.
pub(in crate::layout) fn problem(graph: &Graph, options: &LayoutOptions) -> Result<Problem, Error> {
    let pins = pins_by_vertex(graph, &options.pins)?;
    if let Some(&fault) = faults_among(graph, &pins).first() {
        return Err(Error::PinsCollide(fault));
    }
    let started = |vertex: usize| options.start.as_ref().and_then(|start| start[vertex]);
    let mut known: Vec<_> = (0..pins.len()).map(|at| pins[at].or(started(at))).collect();
    let is_partial = known.contains(&None);
    if is_partial {
        free_the_faulty(graph, &mut known, &pins);
    }
    let mut problem = Problem::plain(graph.clone());
    for (vertex, data) in problem.vertices.iter_mut().enumerate() {
        data.position = known[vertex];
        data.is_fixed = if is_partial { known[vertex] } else { pins[vertex] }.is_some();
    }
    for (data, size) in problem.vertices.iter_mut().zip(options.sizes.iter().flatten()) {
        let half = |side: f64| side.max(LEAST_SIDE) / 2.0 + BORDER;
        data.half_extents = Vector::new(half(size.width), half(size.height));
        problem.has_boxes = true;
    }
    for (data, length) in
        problem.edges.iter_mut().zip(options.edge_lengths(graph).unwrap_or_default())
    {
        data.length = length as f32;
        problem.has_lengths = true;
    }
    Ok(problem)
}

fn pins_by_vertex(graph: &Graph, pins: &[(usize, Point)]) -> Result<Vec<Option<Point>>, Error> {
    let mut by_vertex = vec![None; graph.vertex_count()];
    for &(vertex, point) in pins {
        if by_vertex[vertex].replace(point).is_some_and(|earlier| earlier != point) {
            return Err(Error::InvalidOption(format!(
                "vertex {vertex} is pinned to two different points"
            )));
        }
    }
    Ok(by_vertex)
}

/// The faults of the drawing of those vertices that have a position.
fn faults_among(graph: &Graph, known: &[Option<Point>]) -> Vec<Fault> {
    let (members, points): (Vec<Vertex>, Vec<Point>) =
        graph.vertices().filter_map(|vertex| Some((vertex, known[vertex]?))).unzip();
    let name = |at: usize| members[at].index();
    let renamed = |fault| match fault {
        Fault::SharedPoint(a, b) => Fault::SharedPoint(name(a), name(b)),
        Fault::VertexOnEdge { vertex, edge: (a, b) } => {
            Fault::VertexOnEdge { vertex: name(vertex), edge: (name(a), name(b)) }
        }
    };
    faults(&graph.induced(&members), &points).into_iter().map(renamed).collect()
}

/// Forgets the position of a vertex of each fault, so that the rest can stay where it is.
fn free_the_faulty(graph: &Graph, known: &mut [Option<Point>], pins: &[Option<Point>]) {
    // The check lists only some of very many faults. If they keep coming, nothing is worth keeping.
    for _ in 0..8 {
        let faults = faults_among(graph, known);
        if faults.is_empty() {
            return;
        }
        let culprit = |fault| suspects(fault).into_iter().find(|&at| pins[at].is_none());
        faults.into_iter().filter_map(culprit).for_each(|vertex| known[vertex] = None);
    }
    known.copy_from_slice(pins);
}
