//! The edges that do not run between two centres: those with a port, and those that end at a frame.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use super::body::exit;
use super::{Setting, Socket, Wire};
use crate::Point;
use crate::geometry::{Bounds, Cubic};
use crate::sort::SortOn;

/// An edge leaves a side straight if the sine of its angle to that side is at least this.
const LEAST_STEEPNESS: f64 = 0.12;
/// A hook is taken only where it saves this many points.
const HOOK_COST: f64 = 80.0;
/// Likewise a way through another vertex.
const PIERCING_COST: f64 = 120.0;
/// What it is worth, in points, to leave a side at a right angle.
const STEEPNESS_GAIN: f64 = 25.0;
/// Vertices times edges, beyond which lines are chosen without a look at other vertices.
const MOST_PAIRS_HEEDED: usize = 1_000_000;
const BEND_RADIUS: f64 = 4.0;

/// A polyline from the source to the target.
pub(super) struct Line {
    pub(super) points: Vec<Point>,
    /// Whether each end is already where the edge ends. If not, it is the centre of its vertex.
    pub(super) is_attached: [bool; 2],
}

/// One end of an edge, at one of the places it may take.
#[derive(Clone, Copy)]
struct End {
    socket: Socket,
    /// The rectangle along which a hook runs round the vertex.
    ring: Bounds,
    /// What the edge must stay out of.
    solid: Bounds,
}

struct Choice {
    cost: f64,
    points: Vec<Point>,
    is_hooked: [bool; 2],
}

/// The lines of the edges that have ports or frames, and no course yet.
pub(super) fn lines(setting: &Setting) -> BTreeMap<usize, Line> {
    // The number of hooks round each vertex so far, which keep apart.
    let mut hooks = BTreeMap::<usize, usize>::new();
    let mut lines = BTreeMap::new();
    for (edge, wire) in setting.wires.iter().enumerate() {
        if wire.attachments.is_none() || wire.course().is_some() {
            continue;
        }
        let frames = [0, 1].map(|side| frame_at(setting, wire, side));
        let sockets =
            [0, 1].map(|side| if frames[side].is_some() { &[] } else { wire.sockets(side) });
        let is_attached = [0, 1].map(|side| !sockets[side].is_empty() || frames[side].is_some());
        let is_special = match wire.is_loop() {
            true => is_attached == [true; 2] && sockets[0] != sockets[1],
            false => is_attached != [false; 2],
        };
        if !is_special {
            continue;
        }
        let ends = [0, 1].map(|side| {
            let earlier_hooks = hooks.get(&wire.ends[side]).copied().unwrap_or(0);
            ends(setting, wire, side, sockets[side], earlier_hooks)
        });
        let Some(Choice { mut points, is_hooked, .. }) = cheapest(setting, wire, &ends) else {
            continue;
        };
        for side in 0..2 {
            *hooks.entry(wire.ends[side]).or_default() += usize::from(is_hooked[side]);
            if let Some(frame) = frames[side].filter(|frame| !frame.contains(points[1])) {
                points[0] = exit(frame, points[0], points[1]);
            }
            points.reverse();
        }
        lines.insert(edge, Line { points: smoothed(&points), is_attached });
    }
    lines
}

/// The frame at which the edge ends, if that holds this end and not the other.
fn frame_at(setting: &Setting, wire: &Wire, side: usize) -> Option<Bounds> {
    let (frame, ends) = (wire.attachments.as_ref()?.frames[side]?.bounds(), setting.chord(wire));
    (frame.contains(ends[side]) && !frame.contains(ends[1 - side])).then_some(frame)
}

/// An end for each socket, or else one at the centre.
fn ends(setting: &Setting, wire: &Wire, side: usize, sockets: &[Socket], hooks: usize) -> Vec<End> {
    let centre = [Socket { point: setting.centre(wire.ends[side]), normal: Point::default() }];
    let solid = setting.bodies[wire.ends[side]].border.bounds();
    let distance = if wire.arrows[side] || wire.is_loop() { 15.0 } else { 8.0 };
    let ring = solid.grown(distance + 3.0 * (hooks % 3) as f64);
    let sockets = if sockets.is_empty() { &centre } else { sockets };
    sockets.iter().map(|&socket| End { socket, ring, solid }).collect()
}

fn cheapest(setting: &Setting, wire: &Wire, [tails, heads]: &[Vec<End>; 2]) -> Option<Choice> {
    let mut best: Option<Choice> = None;
    for &tail in tails {
        for &head in heads {
            let mut choice = connect(tail, head, wire.is_loop());
            choice.cost += PIERCING_COST * pierced(setting, wire, &choice.points) as f64;
            if best.as_ref().is_none_or(|best| choice.cost < best.cost) {
                best = Some(choice);
            }
        }
    }
    best
}

/// The number of other vertices that the polyline runs through.
fn pierced(setting: &Setting, wire: &Wire, points: &[Point]) -> usize {
    if setting.bodies.len().saturating_mul(setting.wires.len()) > MOST_PAIRS_HEEDED {
        return 0;
    }
    let is_pierced = |&vertex: &usize| {
        let bounds = setting.bodies[vertex].rect.bounds();
        !wire.ends.contains(&vertex) && points.windows(2).any(|at| bounds.is_met_by([at[0], at[1]]))
    };
    (0..setting.bodies.len()).filter(is_pierced).count()
}

fn connect(tail: End, head: End, is_loop: bool) -> Choice {
    let (mut points, last);
    if is_loop {
        (points, last) = (tail.hook(head.stub()), vec![head.socket.point, head.stub()]);
    } else {
        points = tail.leave(head.socket.point);
        last = head.leave(points[points.len() - 1]);
        if last.len() > 1 {
            points = tail.leave(last[last.len() - 1]);
        }
    }
    let is_hooked = [points.len() > 1, last.len() > 1];
    points.extend(last.into_iter().rev());
    let steepness = tail.steepness(points[1]) + head.steepness(points[points.len() - 2]);
    let hooks = f64::from(is_hooked[0]) + f64::from(is_hooked[1]);
    let cost = length(&points) + HOOK_COST * hooks - STEEPNESS_GAIN * steepness;
    Choice { cost, points, is_hooked }
}

impl End {
    fn steepness(self, goal: Point) -> f64 {
        let Socket { point, normal } = self.socket;
        if normal == Point::default() || point == goal {
            return 1.0;
        }
        point.to(goal).unit().dot(self.socket.way_out())
    }

    /// The points from the socket on, up to one that sees the goal.
    fn leave(self, goal: Point) -> Vec<Point> {
        let Socket { point, normal } = self.socket;
        // From a corner of the box an edge may leave along either side.
        let is_corner = normal.x * normal.y != 0.0;
        let is_outside = !self.solid.grown(0.01).is_met_by([point.towards(goal, 1e-3), goal]);
        if self.steepness(goal) >= LEAST_STEEPNESS || (is_corner && is_outside) {
            vec![point]
        } else {
            self.hook(goal)
        }
    }

    /// Where the way straight out of the socket meets the ring.
    fn stub(self) -> Point {
        let reach = 2.0 * self.ring.width().max(self.ring.height());
        exit(self.ring, self.socket.point, self.socket.point.moved(self.socket.way_out() * reach))
    }

    /// Out to the ring and the shorter way along it.
    fn hook(self, goal: Point) -> Vec<Point> {
        let (centre, stub) = (self.ring.centre(), self.stub());
        let solid = self.solid.grown(if self.solid.grown(5.0).contains(goal) { 0.0 } else { 4.0 });
        let around = |sense: f64| {
            let mut corners = self.ring.corners();
            corners.sort_on(|&corner| {
                (sense * (centre.to(corner).angle() - centre.to(stub).angle())).rem_euclid(TAU)
            });
            let mut points = vec![self.socket.point, stub];
            for corner in corners {
                if solid.is_met_by([points[points.len() - 1], goal]) {
                    points.push(corner);
                }
            }
            (length(&points) + points[points.len() - 1].distance(goal), points)
        };
        let (one, other) = (around(1.0), around(-1.0));
        if one.0 <= other.0 { one.1 } else { other.1 }
    }
}

fn length(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The polyline with its corners rounded in short steps.
fn smoothed(points: &[Point]) -> Vec<Point> {
    let (first, last) = (points[0], points[points.len() - 1]);
    let mut distinct = points.to_vec();
    distinct.dedup_by(|a, b| a.distance(*b) < 0.01);
    let mut smooth = vec![first];
    for corner in distinct.windows(3) {
        let [from, to] = [corner[0], corner[2]]
            .map(|end| corner[1].towards(end, (BEND_RADIUS / corner[1].distance(end)).min(0.5)));
        smooth.push(from);
        Cubic::quadratic(from, corner[1], to).flatten(&mut smooth);
    }
    smooth.push(last);
    smooth
}
