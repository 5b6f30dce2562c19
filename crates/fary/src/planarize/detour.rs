//! A consistent route through a map where the router's shortest ones are not.

use super::map::{Map, Piece};
use crate::Control;
use crate::graph::{Dart, Edge, Graph, Vertex};
use crate::plane::{PlaneGraph, Rotation};
use crate::route::{self, Method, RouteOptions};

/// Draws `dart` along a route from the paper's approximation, which takes linear time. A tail
/// without edges lies in the face of `inside`.
pub(super) fn draw(map: &mut Map, dart: Dart, inside: Option<Piece>) -> Option<()> {
    let (source, target) = (map.graph.tail(dart), map.graph.head(dart));
    let pieces: Vec<_> = map.pieces().collect();
    let plane = plane_graph(map, &pieces, inside.map(|corner| (source, corner)))?;
    let options = RouteOptions { method: Method::Approx, ..RouteOptions::default() };
    let route = route::solve(&plane, source, target, &options, &Control::default()).route?;
    let corner = |vertex, face| {
        let mut darts = plane.darts_from(vertex).iter();
        darts
            .find_map(|&dart| pieces.get(dart.index()).filter(|_| plane.left(dart) == face))
            .copied()
    };
    let (first, last) = match *route.crossed() {
        [] => {
            plane.faces_at(source).find(|&face| corner(target, face).is_some()).map(|f| (f, f))?
        }
        ref crossed => (plane.right(crossed[0]), plane.left(crossed[crossed.len() - 1])),
    };
    let crossed: Vec<_> = route.crossed().iter().map(|dart| pieces[dart.twin()]).collect();
    map.draw(dart, corner(source, first), &crossed, corner(target, last)?);
    Some(())
}

/// The map with `pieces` as its darts and a vertex for each crossing. A `guest` vertex is tied
/// into its corner by one more edge.
fn plane_graph(map: &Map, pieces: &[Piece], guest: Option<(Vertex, Piece)>) -> Option<PlaneGraph> {
    let mut darts = vec![Dart(0); map.slots()];
    pieces.iter().enumerate().for_each(|(at, &piece)| darts[piece] = Dart::new(at));
    let vertex_count = map.graph.vertex_count();
    let crossing = |piece| Vertex::new(vertex_count + darts[map.name_of_crossing(piece)].index());
    let node = |piece| map.tail(piece).unwrap_or_else(|| crossing(piece));
    let mut edges: Vec<_> = pieces.chunks(2).map(|pair| [node(pair[0]), node(pair[1])]).collect();
    let mut rotation = Rotation::new(edges.len() + usize::from(guest.is_some()));
    for &piece in pieces {
        rotation.set_clockwise(darts[piece], darts[map.next(piece.twin())]);
    }
    if let Some((vertex, corner)) = guest {
        rotation.splice(rotation.anticlockwise(darts[corner]), Edge::new(edges.len()).dart());
        edges.push([node(corner), vertex]);
    }
    rotation.into_plane(Graph::from_edges(vertex_count + pieces.len(), edges)).ok()
}
