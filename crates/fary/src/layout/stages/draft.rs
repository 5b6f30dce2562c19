//! A drawing on its way through the stages.

use crate::geometry::{Bounds, Coordinates, crossing_pairs_where};
use crate::graph::{Edge, Graph};
use crate::layout::Concession;
use crate::{Placement, Point};

/// Some edges have at most `most` crossings between them, with each other or with any edge.
#[derive(Clone, Default)]
pub(in crate::layout) struct Promise {
    pub(super) edges: Vec<Edge>,
    pub(super) most: usize,
}

pub(in crate::layout) struct Draft {
    pub(super) coordinates: Coordinates,
    /// The places of the labels and of the vertices that hold empty clusters open, until `legalise`.
    pub(super) extras: Vec<Point>,
    /// Whether it comes straight from the annealer, with narrow gaps and perhaps in edge lengths.
    pub(super) is_rough: bool,
    /// Whether it may only be scaled.
    pub(in crate::layout) is_rigid: bool,
    pub(super) promise: Option<Promise>,
    pub(super) concessions: Vec<Concession>,
    pub(super) placement: Placement,
    /// The rectangle round all its boxes, if it has any.
    pub(super) bounds: Option<Bounds>,
    /// The pins that left too little room.
    pub(super) jammed: Vec<usize>,
}

impl Draft {
    pub(in crate::layout) fn new(coordinates: Coordinates) -> Self {
        Self {
            coordinates,
            extras: Vec::new(),
            is_rough: false,
            is_rigid: false,
            promise: None,
            concessions: Vec::new(),
            placement: Placement::default(),
            bounds: None,
            jammed: Vec::new(),
        }
    }

    pub(super) fn rough(points: Vec<Point>) -> Self {
        Self { is_rough: true, ..Self::new(Coordinates::Doubles(points)) }
    }

    /// Promises at most `most` crossings in all.
    pub(in crate::layout) fn within(self, graph: &Graph, most: usize) -> Self {
        Self { promise: Some(Promise { edges: graph.edge_ids().collect(), most }), ..self }
    }

    /// Takes the places of the first `count` vertices, and the others as extras.
    pub(super) fn set_points(&mut self, mut points: Vec<Point>, count: usize) {
        self.extras = points.split_off(count);
        self.coordinates = Coordinates::Doubles(points);
    }

    pub(super) fn keeps_promise(&self, graph: &Graph) -> bool {
        let Some(promise) = &self.promise else { return true };
        let mut is_promised = vec![false; graph.edge_count()];
        for &edge in &promise.edges {
            is_promised[edge] = true;
        }
        let counts = |[a, b]: [Edge; 2]| is_promised[a] || is_promised[b];
        crossing_pairs_where(graph, &self.coordinates, counts).len() <= promise.most
    }

    /// Gives up the promise about crossings.
    pub(super) fn concede(&mut self, concession: Concession) {
        self.promise = None;
        self.concessions.push(concession);
    }
}
