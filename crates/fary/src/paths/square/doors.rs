//! The places at which an edge may leave a box.

use super::maze::Maze;
use super::side::{Door, LOOP_SPREAD, Side};
use super::{End, axis_of};
use crate::{Direction, Outline, Point, Socket};

/// The prices of a side across the flow, and of one that faces away from the other end.
const SIDEWAYS: f64 = 45.0;
const BACKWARDS: f64 = 60.0;
/// Just above 1, so that of equally long ways the one from the middle of a side is taken.
const OFF_CENTRE: f64 = 1.02;

/// The doors of the tail and of the head.
pub(super) fn of_ends(maze: &Maze, ends: &[End; 2], flow: Option<Direction>) -> [Vec<Door>; 2] {
    let is_loop = ends[0].solid == ends[1].solid;
    let mut doors = [0, 1].map(|own| {
        let (end, centre) = (&ends[own], ends[own].bounds().centre());
        let is_port_taken = is_loop && own == 1 && shares_port(ends);
        let has_port = !end.sockets.is_empty() && !is_port_taken;
        let mut doors = Vec::new();
        for side in Side::ALL {
            let across = 1 - side.axis;
            let mut places = match has_port {
                true => Vec::from_iter(sockets(end, side).map(|socket| socket.point.on(across))),
                false => maze.lines_within(across, span(end, side)).to_vec(),
            };
            if is_loop && !has_port {
                let [low, high] = span(end, side);
                let (sign, least) = ([1.0, -1.0][own], LOOP_SPREAD.min((high - low) / 4.0));
                // On a mere point, the loop goes from one side to the next.
                places.retain(|place| {
                    sign * (place - centre.on(across)) >= least && (least > 0.0 || side.axis == own)
                });
            }
            let middle =
                centre.with(side.axis, end.bounds().on(side.axis)[usize::from(side.is_high)]);
            let dislike =
                flow.map_or(0.0, |flow| dislike(flow, side, centre, ends[1 - own].bounds()));
            doors.extend(places.into_iter().map(|place| {
                let aside = OFF_CENTRE * (place - centre.on(across)).abs();
                let price = centre.distance(middle) + aside + dislike;
                Door { point: middle.with(across, place), side, price }
            }));
        }
        doors
    });
    if is_loop {
        let [tails, heads] = &mut doors;
        heads.retain(|head| {
            tails.iter().all(|tail| (tail.point, tail.side) != (head.point, head.side))
        });
    }
    doors
}

fn shares_port([tail, head]: &[End; 2]) -> bool {
    head.sockets.iter().all(|socket| tail.sockets.contains(socket))
}

fn sockets(end: &End, side: Side) -> impl Iterator<Item = &Socket> {
    end.sockets.iter().filter(move |socket| side.suits(socket))
}

/// An edge to another row should leave along the flow, and one within a row across it.
fn dislike(flow: Direction, side: Side, centre: Point, other: crate::geometry::Bounds) -> f64 {
    let along = usize::from(matches!(flow, Direction::Down | Direction::Up));
    let [low, high] = other.on(along);
    match ((low..=high).contains(&centre.on(along)), side.axis == along) {
        (true, true) => SIDEWAYS / 4.0,
        (true, false) => 0.0,
        (false, true) if side.is_high == (low > centre.on(along)) => 0.0,
        (false, true) => BACKWARDS,
        (false, false) => SIDEWAYS,
    }
}

/// The part of a side at which edges end well: not at a corner, and not at a glancing angle.
pub(super) fn span(end: &End, side: Side) -> [f64; 2] {
    let [low, high] = end.body.border.bounds().on(1 - side.axis);
    let half = (high - low) / 2.0;
    let inset = match end.body.outline {
        Outline::Box => 3.0_f64.min(0.3 * half),
        Outline::Rounded(radius) => radius.max(3.0).min(0.3 * half),
        Outline::Ellipse | Outline::Polygon(_) => 0.3 * half,
    };
    [low + inset, high - inset]
}

/// The socket that an edge with this first segment comes from.
pub(super) fn socket_behind(end: &End, segment: [Point; 2]) -> Option<Point> {
    let side = Side::left_by(segment);
    let is_in_line = |point: &Point| point.on(1 - side.axis) == segment[0].on(1 - side.axis);
    sockets(end, side).map(|socket| socket.point).find(is_in_line)
}

/// Where an edge with this first segment ends: at its socket, or as far in as the outline lies.
pub(super) fn tip(end: &End, segment: [Point; 2]) -> Point {
    const STEPS: u32 = 16;
    let (door, axis) = (segment[0], axis_of(segment));
    let deepest = door.with(axis, end.body.border.centre.on(axis));
    let mut inwards = (1..=STEPS).map(|step| {
        let share = f64::from(step) / f64::from(STEPS);
        door.with(axis, door.towards(deepest, share).on(axis))
    });
    let on_outline = || {
        let inside = inwards.find(|&point| end.body.contains(point))?;
        Some(door.with(axis, end.body.exit(inside, door).on(axis)))
    };
    socket_behind(end, segment).or_else(on_outline).unwrap_or(door)
}
