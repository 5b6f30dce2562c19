//! The last check, in exact arithmetic, of all that a layout promises beyond a valid drawing.

use crate::geometry::{Coordinates, crossing_pairs_where};
use crate::graph::Edge;
use crate::layout::problem::Problem;
use crate::layout::search::boxes::Boxes;
use crate::{Drawing, Error, Point};

/// Some edges have at most `most` crossings between them, with each other or with any edge.
#[derive(Default)]
pub(in crate::layout) struct Promise {
    pub(in crate::layout) edges: Vec<Edge>,
    pub(in crate::layout) most: usize,
}

/// A valid drawing, and what later stages must keep of it.
pub(in crate::layout) struct Drawn {
    pub(in crate::layout) coordinates: Coordinates,
    pub(in crate::layout) promise: Promise,
}

impl Drawn {
    pub(in crate::layout) fn unpromised(points: Vec<Point>) -> Self {
        Self { coordinates: Coordinates::Doubles(points), promise: Promise::default() }
    }

    /// With at most `most` crossings in all.
    pub(in crate::layout) fn within(
        problem: &Problem,
        coordinates: Coordinates,
        most: usize,
    ) -> Self {
        Self { coordinates, promise: Promise { edges: problem.graph.edge_ids().collect(), most } }
    }
}

pub(in crate::layout) fn verify(
    problem: &Problem,
    drawing: &Drawing,
    promise: &Promise,
) -> Result<(), Error> {
    let (points, broken) = (drawing.positions(), |what: &str| Err(Error::Internal(what.into())));
    let mut placed = problem.vertices.iter().zip(points);
    if placed.any(|(data, &point)| data.is_fixed && data.position != Some(point)) {
        return broken("a fixed vertex has moved");
    }
    // A drawing that needs exact coordinates has no room for boxes at any scale.
    let has_room = matches!(drawing.coordinates(), Coordinates::Doubles(_));
    if problem.has_boxes && has_room && Boxes::of(problem).any_overlap(points, &problem.fixed()) {
        return broken("two boxes overlap");
    }
    if drawing.crossings() > promise.most && !promise.edges.is_empty() {
        let mut is_promised = vec![false; problem.edges.len()];
        promise.edges.iter().for_each(|&edge| is_promised[edge] = true);
        let counts = |[a, b]: [Edge; 2]| is_promised[a] || is_promised[b];
        if crossing_pairs_where(&problem.graph, drawing.coordinates(), counts).len() > promise.most
        {
            return broken("a later stage has added a crossing");
        }
    }
    Ok(())
}
