//! How an arc leaves a node, if it has a port there.

use super::chart::{Arc, Chart, sign};
use super::flats::Course;
use crate::sort::SortOn;
use crate::{Point, Socket};

/// From a node to the innermost hook round it, and on to each of the next few.
const HOOK_DISTANCE: f64 = 14.0;
const HOOK_STEP: f64 = 6.0;
const MOST_HOOK_STEPS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Exit {
    /// Anywhere on the outline.
    Free,
    /// At a point that faces the way that the arc goes.
    Socket(Point),
    Hook(Hook),
    /// By a hook whose side is chosen once there are coordinates.
    Undecided,
}

/// The port faces another way, so the arc runs round one side of its node.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Hook {
    pub(super) socket: Point,
    pub(super) side: usize,
    /// Whether it starts at the back of the node.
    pub(super) is_from_behind: bool,
    pub(super) distance: f64,
}

impl Exit {
    /// The best of the sockets for an arc that goes upwards (`way` 0) or downwards, and to `side`.
    fn choose(sockets: &[Socket], way: usize, side: Option<usize>) -> Self {
        let is_ahead =
            |own: &&Socket| own.normal.y * sign(way) > 0.0 || own.normal == Point::default();
        if let Some(socket) = sockets.iter().find(is_ahead) {
            return Self::Socket(socket.point);
        }
        let on_side = |side: usize| sockets.iter().find(|own| own.normal.x * sign(side) > 0.0);
        let hook = |socket: &Socket, side: usize| {
            let is_from_behind = socket.normal.x == 0.0;
            Self::Hook(Hook { socket: socket.point, side, is_from_behind, distance: HOOK_DISTANCE })
        };
        match ([0, 1].map(on_side), side) {
            _ if sockets.is_empty() => Self::Free,
            ([Some(left), None], _) => hook(left, 0),
            ([None, Some(right)], _) => hook(right, 1),
            (_, None) => Self::Undecided,
            (both, Some(side)) => hook(both[side].unwrap_or(&sockets[0]), side),
        }
    }

    /// How far right of its node's centre the arc gets going.
    pub(super) fn offset(self, half_width: f64) -> f64 {
        match self {
            Self::Free | Self::Undecided => 0.0,
            Self::Socket(point) => point.x,
            Self::Hook(hook) => sign(hook.side) * (half_width + hook.distance),
        }
    }
}

/// A number by which the arcs at one end of a node are to be ordered from left to right.
pub(super) fn port(chart: &Chart, arc: &Arc, end: usize) -> f64 {
    let (half, way) = (chart.nodes[arc.ends[end]].half, 1 - end);
    match Exit::choose(&arc.sockets[end], way, None) {
        // The farther back a hook starts, the farther out it runs.
        Exit::Hook(hook) => sign(hook.side) * (half.x + 1.0 + half.y - sign(way) * hook.socket.y),
        other => other.offset(half.x) + 0.0,
    }
}

/// The exits at both ends of each arc. `side_of` tells to which side an arc goes from an end.
pub(super) fn all(
    chart: &Chart,
    courses: &[Course],
    side_of: impl Fn(usize, usize) -> Option<usize>,
) -> Vec<[Exit; 2]> {
    let (mut exits, mut hooks) = (vec![[Exit::Free; 2]; chart.arcs.len()], Vec::new());
    for (index, arc) in chart.arcs.iter().enumerate().filter(|(_, arc)| !arc.is_hidden) {
        for end in (0..2).filter(|&end| !arc.sockets[end].is_empty()) {
            let Some(way) = courses[index].way(end) else { continue };
            exits[index][end] = Exit::choose(&arc.sockets[end], way, side_of(index, end));
            if let Exit::Hook(hook) = exits[index][end] {
                let corner = 4 * arc.ends[end] + 2 * way + hook.side;
                let along = sign(way) * hook.socket.y + sign(hook.side) * hook.socket.x;
                hooks.push((corner, -along, index, end));
            }
        }
    }
    hooks.sort_on(|hook| hook.1);
    hooks.sort_on(|hook| hook.0);
    for round_one_corner in hooks.chunk_by(|one, two| one.0 == two.0) {
        for (steps, &(.., arc, end)) in round_one_corner.iter().enumerate() {
            if let Exit::Hook(hook) = &mut exits[arc][end] {
                hook.distance += HOOK_STEP * steps.min(MOST_HOOK_STEPS) as f64;
            }
        }
    }
    exits
}
