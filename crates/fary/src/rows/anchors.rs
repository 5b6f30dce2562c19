//! Where arcs without a port meet a node's outline. Each heads for the centre, but they keep so far
//! apart that their arrowheads can be told from each other.

use super::chart::{Node, sign};
use super::spread::{Wish, spread};
use crate::geometry::Vector;
use crate::{Outline, Point};

/// Between two ends, if either is wide and if neither is.
const ARROW_STEP: f64 = 11.0;
const PLAIN_STEP: f64 = 6.0;

/// An arc that leaves a node.
pub(super) struct Ray {
    pub(super) direction: Vector,
    /// The port that it must leave by, to which the others make way.
    pub(super) socket: Option<Point>,
    /// Whether it has an arrowhead, or a parallel arc on its right.
    pub(super) is_wide: bool,
}

/// The point for each of the rays on the upper (`way` 0) or lower side, as seen from the centre.
/// The rays are given from left to right.
pub(super) fn anchors(node: &Node, way: usize, rays: &[Ray]) -> Vec<Point> {
    let (centre, half) = (node.body.border.centre, node.body.border.half());
    // Places are measured along the box, from the middle of that side and round its corners.
    let place = |ray: &Ray| {
        if let Some(socket) = ray.socket {
            return socket.x - centre.x;
        }
        let (run, rise) = (ray.direction.x, ray.direction.y.abs());
        match run.abs() * half.y <= rise * half.x {
            true => run * half.y / rise.max(f64::MIN_POSITIVE),
            false => (half.x + half.y - rise * half.x / run.abs()).copysign(run),
        }
    };
    let is_box = matches!(node.body.outline, Outline::Box | Outline::Rounded(_));
    let usual = if is_box { 0.9 * half.x } else { half.x + 0.4 * half.y };
    let bounds = [place(&rays[0]).min(-usual), place(&rays[rays.len() - 1]).max(usual)];
    let widest = (bounds[1] - bounds[0]) / rays.len() as f64;
    let wish = |position: usize| {
        let pair = [position.saturating_sub(1), position].map(|at| &rays[at]);
        let is_wide = pair.iter().any(|ray| ray.is_wide);
        let gap = if is_wide { ARROW_STEP } else { PLAIN_STEP }.min(widest);
        // An upright arc is worth keeping so.
        let upright = if pair[1].direction.x == 0.0 { 1e3 } else { 1.0 };
        let weight = if pair[1].socket.is_some() { 1e6 } else { upright };
        Wish { place: place(pair[1]), weight, gap }
    };
    let places = spread(&Vec::from_iter((0..rays.len()).map(wish)), bounds);
    let on_outline = |place: f64| {
        let round_corner = (place.abs() - half.x).max(0.0);
        let on_box =
            Vector::new(place.min(half.x).max(-half.x), sign(way) * (half.y - round_corner));
        node.body.exit(centre, centre.moved(on_box * 1.001))
    };
    places.into_iter().map(on_outline).collect()
}
