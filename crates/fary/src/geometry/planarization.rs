//! A drawing as a plane graph, with a new vertex wherever edges cross.

use std::collections::BTreeMap;

use super::{Coordinates, ExactPoint};
use crate::Error;
use crate::graph::{Dart, Edge, Graph, Groups, Vertex};
use crate::plane::PlaneGraph;

/// The drawing's own vertices come first. Its edges are cut into *pieces*, which keep their order
/// and direction. So a drawing without crossings is its own planarization.
pub(crate) struct Planarization {
    pub(crate) plane: PlaneGraph,
    pub(crate) at: Coordinates,
    /// By piece, the edge that it is part of.
    pub(crate) owners: Vec<Edge>,
}

impl Planarization {
    /// The planarization of a valid drawing with these `crossings`, of a graph whose darts are in
    /// the drawn order. Edges that cross in one point share one new vertex. Exact.
    pub(crate) fn of(
        graph: &Graph,
        at: &Coordinates,
        crossings: &[[Edge; 2]],
    ) -> Result<Self, Error> {
        if crossings.is_empty() {
            let (plane, owners) = (PlaneGraph::new(graph.clone())?, graph.edge_ids().collect());
            return Ok(Self { plane, at: at.clone(), owners });
        }
        let (at, stops) = with_crossing_points(graph, at, crossings);
        let (mut pieces, mut owners) = (Vec::new(), Vec::new());
        // For each dart of the graph, the dart of the piece with which it begins.
        let mut first_pieces = Vec::new();
        for edge in graph.edge_ids() {
            let [tail, head] = graph.ends(edge);
            let mut along = [&[tail, head], &stops[edge.index()]].concat();
            at.sort(&mut along);
            along.dedup();
            if along[0] != tail {
                along.reverse();
            }
            let first = Edge::new(pieces.len());
            pieces.extend(along.windows(2).map(|ends| [ends[0], ends[1]]));
            owners.resize(pieces.len(), edge);
            first_pieces.extend([first.dart(), Edge::new(pieces.len() - 1).dart().twin()]);
        }
        let mut cut = Graph::from_edges(at.count(), pieces);
        for vertex in graph.vertices() {
            for (slot, &dart) in cut.darts_from_mut(vertex).iter_mut().zip(graph.darts_from(vertex))
            {
                *slot = first_pieces[dart];
            }
        }
        for crossing in cut.vertices().skip(graph.vertex_count()) {
            at.order_round(&mut cut, crossing);
        }
        Ok(Self { plane: PlaneGraph::new(cut)?, at, owners })
    }

    /// The dart of the drawing that a piece's dart is part of.
    pub(crate) fn whole(&self, piece: Dart) -> Dart {
        let forward = self.owners[piece.edge()].dart();
        if piece == piece.edge().dart() { forward } else { forward.twin() }
    }
}

/// The vertices followed by the crossing points, and for each edge the points on it.
fn with_crossing_points(
    graph: &Graph,
    at: &Coordinates,
    crossings: &[[Edge; 2]],
) -> (Coordinates, Groups<Vertex>) {
    let mut points: Vec<_> = graph.vertices().map(|vertex| at.exact(vertex)).collect();
    let (mut names, mut stops) = (BTreeMap::new(), Vec::new());
    for &[one, two] in crossings {
        let ([a, b], [c, d]) = (graph.ends(one), graph.ends(two));
        let point = ExactPoint::meet([a, b, c, d].map(|end| &points[end]));
        let name = *names.entry(point).or_insert_with_key(|point| {
            points.push(point.clone());
            Vertex::new(points.len() - 1)
        });
        stops.extend([(one.index(), name), (two.index(), name)]);
    }
    (Coordinates::Exact(points), Groups::sorted(graph.edge_count(), stops.into_iter()))
}
