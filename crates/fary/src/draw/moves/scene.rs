//! A given drawing with what limits its vertices, prepared for many local trials.

use super::Freedom;
use super::fences::Fences;
use super::sight::{box_factor, scale, usual_length};
use crate::geometry::{Bounds, Disc, DiscTree, Gaps, Index, Point, Vector};
use crate::geometry::{power_of_two_below, scaled};
use crate::graph::{Graph, Vertex};
use crate::{Size, draw};

/// No vertex wants more room round its box than this share of its scale.
pub(super) const MOST_ROOM: f64 = 0.6;

/// All lengths are in `unit`, so that an edge measures about 1.
pub(super) struct Scene<'a> {
    pub(super) graph: &'a Graph,
    pub(super) ends: [Vertex; 2],
    /// A power of two, by which scaling is exact.
    pub(super) unit: f64,
    pub(super) given: Vec<Point>,
    /// By vertex, the length of the edges near it, but at most that of a usual edge.
    pub(super) scales: Vec<f64>,
    /// By vertex, half the sides of its box.
    pub(super) halves: Vec<Vector>,
    pub(super) is_pinned: Vec<bool>,
    pub(super) max_move: Option<f64>,
    /// The narrowest gap in the given drawing.
    pub(super) least_gap: f64,
    /// The vertices as given, each with all the room that it may want.
    pub(super) vertices: DiscTree,
    /// The edges as given.
    pub(super) edges: Index,
    pub(super) fences: Fences,
}

impl<'a> Scene<'a> {
    /// `None` if the coordinates are too extreme to be moved in doubles.
    pub(super) fn new(
        graph: &'a Graph,
        ends: [Vertex; 2],
        given: &[Point],
        freedom: &Freedom,
    ) -> Option<Self> {
        if !draw::given::has_usable_size(given) {
            return None;
        }
        let usual = usual_length(graph, given);
        let unit = Some(power_of_two_below(usual)).filter(|unit| unit.is_normal())?;
        let box_unit = unit / freedom.sizes.map_or(1.0, |sizes| box_factor(graph, given, sizes));
        let half = |size: &Size| Vector::new(size.width, size.height) * (0.5 / box_unit);
        let halves = match freedom.sizes {
            Some(sizes) => sizes.iter().map(half).collect(),
            None => vec![Vector::default(); given.len()],
        };
        let given = scaled(given, unit.recip());
        if !draw::given::has_usable_size(&given) {
            return None;
        }

        let scales: Vec<_> =
            graph.vertices().map(|v| scale(graph, &given, v, usual / unit)).collect();
        let mut is_pinned = vec![freedom.max_move == Some(0.0); given.len()];
        for &pin in freedom.pins {
            is_pinned[pin] = true;
        }
        let mut fences = Fences::default();
        if let Some((diagram, placement)) = freedom.diagram {
            fences = Fences::of(diagram, placement, &halves, unit);
            // Vertices that must stay level could only move together.
            for &member in diagram.ranks.iter().flat_map(|rank| &rank.members) {
                is_pinned[member] = true;
            }
        }
        let disc = |vertex: Vertex| {
            let radius = halves[vertex].length() + MOST_ROOM * scales[vertex];
            (vertex, Disc { centre: given[vertex], radius })
        };
        Some(Self {
            graph,
            ends,
            unit,
            max_move: freedom.max_move.map(|most| most / unit),
            least_gap: Gaps::of(graph, &given).least,
            vertices: DiscTree::new(graph.vertices().map(disc)),
            edges: Index::of(graph.edges().map(|(a, b)| Bounds::of([given[a], given[b]]))),
            given,
            scales,
            halves,
            is_pinned,
            fences,
        })
    }

    /// Whether this is a vertex of the graph, and not a bead of a thread.
    pub(super) fn is_real(&self, vertex: Vertex) -> bool {
        vertex.index() < self.given.len()
    }

    /// The scale of a vertex or a bead.
    pub(super) fn scale(&self, vertex: Vertex) -> f64 {
        self.scales.get(vertex.index()).copied().unwrap_or(1.0)
    }

    /// The radius of the disc in which a vertex minds other things.
    pub(super) fn radius(&self, vertex: Vertex) -> f64 {
        self.halves[vertex].length() + MOST_ROOM * self.scales[vertex]
    }
}
