//! The exact check of a drawing: its crossings and its faults.
//!
//! A sweep sets aside a few edges so that the rest is plane. Only those are then tested against
//! their surroundings, so a drawing with few crossings costs O(m log m) however long its edges.

mod pairs;
mod piles;
mod sweep;
#[cfg(test)]
mod tests;

use super::Coordinates;
use crate::Error;
use crate::graph::{Edge, Graph, Vertex};
use crate::parallel::*;
use crate::sort::SortOn;
pub(crate) use pairs::cross;
use pairs::{Meeting, Suspects};

/// What makes a drawing invalid. Vertices are given by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Fault {
    /// Two vertices have the same position.
    SharedPoint(usize, usize),
    /// A vertex lies inside an edge that is not its own.
    VertexOnEdge {
        /// The vertex.
        vertex: usize,
        /// The ends of the edge.
        edge: (usize, usize),
    },
}

impl Fault {
    /// The fault in words, with each vertex called what `name` calls it.
    pub fn describe(self, name: impl Fn(usize) -> String) -> String {
        match self {
            Self::SharedPoint(one, two) => {
                format!("vertices {} and {} share a point", name(one), name(two))
            }
            Self::VertexOnEdge { vertex, edge: (a, b) } => {
                format!("vertex {} lies on the edge {}--{}", name(vertex), name(a), name(b))
            }
        }
    }
}

/// The outcome of the exact check.
#[derive(Debug, Default)]
pub(crate) struct Survey {
    /// Pairs of edges that cross in a point inside both.
    pub(crate) crossings: usize,
    /// In sorted order. Of several vertices on one point, each is paired with the first. The list
    /// is cut short for an edge with very many vertices on it.
    pub(crate) faults: Vec<Fault>,
}

/// A pile of collinear edges has cubically many faults, and the first few tell the story.
const FAULTS_PER_EDGE: usize = 8;

pub(crate) fn survey(graph: &Graph, at: &Coordinates) -> Survey {
    let swept = sweep::run(graph, at);
    let suspects = Suspects::new(graph, at, swept.set_aside);
    let at_edge = |edge: Edge| {
        let mut part = Survey::default();
        suspects.meetings(edge, |meeting| match meeting {
            Meeting::Crossing(_) => part.crossings += 1,
            Meeting::Vertex(vertex) if part.faults.len() < FAULTS_PER_EDGE => {
                let [a, b] = graph.ends(edge).map(|end| end.index());
                part.faults.push(Fault::VertexOnEdge { vertex: vertex.index(), edge: (a, b) });
            }
            Meeting::Vertex(_) => {}
        });
        part
    };
    let joined = |mut total: Survey, part: Survey| {
        total.crossings += part.crossings;
        total.faults.extend(part.faults);
        total
    };
    let mut total = suspects.edges().map(at_edge).reduce_with(joined).unwrap_or_default();
    let shared = swept.shared_points.iter().map(|[a, b]| Fault::SharedPoint(a.index(), b.index()));
    total.faults.extend(shared);
    total.faults.sort_unstable();
    total
}

/// For each edge, whether it is a suspect. The others meet each other only in common vertices,
/// except that a suspect may end on one of them.
pub(crate) fn suspect_edges(graph: &Graph, at: &Coordinates) -> Vec<bool> {
    sweep::run(graph, at).set_aside
}

/// Whether the drawing is valid and has no crossings. O(m log m) on any drawing.
pub(crate) fn is_plane(graph: &Graph, at: &Coordinates) -> bool {
    let swept = sweep::run(graph, at);
    swept.shared_points.is_empty() && !swept.set_aside.contains(&true)
}

/// Refuses a drawing that is not plane, with one fault or crossing. O(m log m) on most drawings.
pub(crate) fn require_plane(graph: &Graph, at: &Coordinates) -> Result<(), Error> {
    let swept = sweep::run(graph, at);
    if let Some([a, b]) = swept.shared_points.first() {
        return Err(Error::InvalidDrawing(Fault::SharedPoint(a.index(), b.index())));
    }
    let Some(edge) = graph.edge_ids().find(|&edge| swept.set_aside[edge]) else { return Ok(()) };
    let named = |edge| graph.ends(edge).map(Vertex::index).into();
    let suspects = Suspects::new(graph, at, swept.set_aside);
    let flaw_at = |edge: Edge| {
        let mut flaw = None;
        suspects.meetings(edge, |meeting| {
            flaw.get_or_insert_with(|| match meeting {
                Meeting::Crossing(other) => Error::EdgesCross([named(edge), named(other)]),
                Meeting::Vertex(vertex) => {
                    let vertex = vertex.index();
                    Error::InvalidDrawing(Fault::VertexOnEdge { vertex, edge: named(edge) })
                }
            });
        });
        flaw
    };
    flaw_at(edge).or_else(|| suspects.edges().find_map_first(flaw_at)).map_or(Ok(()), Err)
}

/// The pairs of crossing edges, each with its smaller edge first, in sorted order.
pub(crate) fn crossing_pairs(graph: &Graph, at: &Coordinates) -> Vec<[Edge; 2]> {
    crossing_pairs_where(graph, at, |_| true)
}

/// Those of the [`crossing_pairs`] that are wanted. The others are not stored.
pub(crate) fn crossing_pairs_where(
    graph: &Graph,
    at: &Coordinates,
    is_wanted: impl Fn([Edge; 2]) -> bool + Sync,
) -> Vec<[Edge; 2]> {
    let suspects = Suspects::new(graph, at, sweep::run(graph, at).set_aside);
    let crossings_of = |edge: Edge| {
        let mut pairs = Vec::new();
        suspects.meetings(edge, |meeting| {
            if let Meeting::Crossing(other) = meeting
                && is_wanted([edge, other])
            {
                pairs.push([edge.min(other), edge.max(other)]);
            }
        });
        pairs
    };
    let mut pairs: Vec<_> = suspects.edges().flat_map_iter(crossings_of).collect();
    pairs.sort_on(|[one, two]| (one.0, two.0));
    pairs
}

/// The least `measure` of a pair of crossing edges. The pairs, perhaps billions, are not stored.
pub(super) fn least_over_crossings(
    graph: &Graph,
    at: &Coordinates,
    measure: impl Fn([Edge; 2]) -> f64 + Sync,
) -> Option<f64> {
    let suspects = Suspects::new(graph, at, sweep::run(graph, at).set_aside);
    let least_at = |edge: Edge| {
        let mut least = f64::INFINITY;
        suspects.meetings(edge, |meeting| {
            if let Meeting::Crossing(other) = meeting {
                least = least.min(measure([edge, other]));
            }
        });
        least
    };
    suspects.edges().map(least_at).filter(|least| least.is_finite()).reduce_with(f64::min)
}
