//! Stretches a drawing of any connected plane graph over pins, as if its faces were rubber.
//!
//! Each inner face is filled with a ring of helper vertices round a hub. That makes a triangulation,
//! in which weighted means cross nothing as long as the outer face is pinned on a convex polygon.

use super::means;
use crate::geometry::{Point, centroid};
use crate::graph::{Graph, Vertex};
use crate::plane::{Face, PlaneGraph};
use crate::{Control, Error};

/// How far a face's ring lies on the way from its outline to its hub.
const RING_DEPTH: f64 = 0.3;

/// The places of the vertices, of which `spread` is a drawing with this outer face. They are sure to
/// be plane only for pins as above.
pub(crate) fn stretched_over(
    plane: &PlaneGraph,
    outer: Face,
    pins: &[Option<Point>],
    spread: &[Point],
    control: &Control,
) -> Result<Vec<Point>, Error> {
    let mut points = spread.to_vec();
    let mut edges: Vec<_> = plane.edge_ids().map(|edge| plane.ends(edge)).collect();
    for face in plane.faces().filter(|&face| face != outer) {
        let (darts, hub) = (plane.boundary(face), Vertex::new(points.len()));
        let middle = centroid(&Vec::from_iter(darts.iter().map(|&dart| spread[plane.tail(dart)])));
        points.push(middle);
        let ring = |at: usize| Vertex::new(hub.index() + 1 + at % darts.len());
        for (at, &dart) in darts.iter().enumerate() {
            let (tail, head) = (plane.tail(dart), plane.head(dart));
            points.push(spread[tail].towards(spread[head], 0.5).towards(middle, RING_DEPTH));
            edges.extend([tail, head, hub, ring(at + 1)].map(|other| [ring(at), other]));
        }
    }
    let filled = Graph::from_edges(points.len(), edges);
    let pull = |dart| points[filled.tail(dart)].distance(points[filled.head(dart)]).recip();
    let weights =
        filled.darts().map(pull).map(|weight| if weight.is_normal() { weight } else { 1.0 });
    let mut fixed = pins.to_vec();
    fixed.resize(points.len(), None);
    let mut places = means::solve(&filled, &Vec::from_iter(weights), &fixed, control)?;
    places.truncate(spread.len());
    Ok(places)
}
