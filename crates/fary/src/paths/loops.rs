//! Points each loop at its label, or else where it has room.

use std::f64::consts::TAU;

use super::body::exit;
use super::{Body, Setting};
use crate::geometry::{Bounds, Cubic, Index, Vector};
use crate::{Path, Point, Rect};

/// Beyond this many edges, loops are too small for their surroundings to matter.
const MOST_EDGES_HEEDED: usize = 20_000;
/// Of the boxes and lines that may come near a loop, so many are looked at.
const MOST_NEIGHBOURS: usize = 256;
const DIRECTIONS: u32 = 16;

pub(super) struct Loops<'a> {
    setting: &'a Setting,
    /// It is made for the first loop that needs it.
    surroundings: Option<Surroundings>,
}

/// What a loop should keep off.
struct Surroundings {
    openings: Vec<f64>,
    /// The boxes of the vertices, and then those of the labels.
    solids: Vec<Bounds>,
    solid_index: Index,
    lines: Vec<[Point; 2]>,
    line_index: Index,
    /// For each solid, the room that its loops have taken.
    taken: Vec<Option<Bounds>>,
}

impl<'a> Loops<'a> {
    pub(super) fn new(setting: &'a Setting) -> Self {
        Self { setting, surroundings: None }
    }

    /// The paths of a vertex's loops. Those without a label lie one round the other.
    pub(super) fn at(&mut self, vertex: usize, edges: &[usize]) -> Vec<Path> {
        let usual = (0.4 * self.setting.spacing).clamp(2.0, 20.0);
        let (mut paths, mut shared_aim, mut rank) = (Vec::new(), None, 0.0);
        for &edge in edges {
            let (aim, beyond) = match self.setting.wires[edge].label() {
                Some(label) => self.towards(vertex, label),
                None => {
                    rank += 1.0;
                    let aim = *shared_aim.get_or_insert_with(|| self.aim(vertex, edge, usual));
                    (aim, usual * (1.0 + 0.6 * libm::log(rank)))
                }
            };
            paths.push(loop_at(&self.setting.bodies[vertex], aim, beyond));
        }
        paths
    }

    /// The nearest part of a label, and how far it is from the vertex's outline.
    fn towards(&self, vertex: usize, label: Rect) -> (Point, f64) {
        let aim = spine(label).nearest(self.setting.centre(vertex));
        let (border, direction, _) = foot(&self.setting.bodies[vertex], aim);
        let is_reached =
            |&step: &f64| label.bounds().grown(2.0).contains(border.moved(direction * step));
        (aim, (14..60).map(f64::from).find(is_reached).unwrap_or(20.0))
    }

    /// A point that a loop of this length should head for.
    fn aim(&mut self, vertex: usize, edge: usize, length: f64) -> Point {
        let (setting, wire) = (self.setting, &self.setting.wires[edge]);
        let mut sockets = (0..2).flat_map(|side| wire.sockets(side));
        if let Some(socket) = sockets.find(|socket| socket.normal != Point::default()) {
            return socket.point.moved(socket.way_out() * length);
        }
        let (centre, ring) =
            (setting.centre(vertex), setting.bodies[vertex].rect.bounds().grown(length));
        let choices = Vec::from_iter((0..DIRECTIONS).map(|step| {
            let direction = Vector::at_angle(f64::from(step) * TAU / f64::from(DIRECTIONS));
            let aim = exit(ring, centre, centre.moved(direction * ring.diagonal()));
            let (border, way, _) = foot(&self.setting.bodies[vertex], aim);
            let room = Bounds::of([border.moved(way * (0.75 * length))]).grown(0.5 * length);
            (direction, aim, room)
        }));
        let around = self.surroundings.get_or_insert_with(|| Surroundings::of(setting));
        let opening = Vector::at_angle(around.openings[vertex]);
        let mut best = (f64::INFINITY, 0);
        for (step, &(direction, _, room)) in choices.iter().enumerate() {
            let slant = if step % 4 == 0 { 0.0 } else { 1.0 / 3.0 };
            let price = around.price(vertex, room) + 1.0 - direction.dot(opening) + slant;
            if price < best.0 {
                best = (price, step);
            }
        }
        let (_, aim, room) = choices[best.1];
        around.taken[vertex] = Some(room);
        aim
    }
}

/// A loop that reaches so far from the outline.
pub(super) fn loop_towards(body: &Body, direction: Vector, length: f64) -> Path {
    let (centre, ring) = (body.rect.centre, body.rect.bounds().grown(length));
    let aim = exit(ring, centre, centre.moved(direction * ring.diagonal()));
    loop_at(body, aim, length).outside(&|_, point| body.contains(point))
}

fn loop_at(body: &Body, aim: Point, length: f64) -> Path {
    let (border, direction, depth) = foot(body, aim);
    teardrop(border.moved(direction * -depth), direction, depth + length)
}

/// Where a loop that heads for `aim` leaves the vertex, its direction, and how deep it is rooted.
fn foot(body: &Body, aim: Point) -> (Point, Vector, f64) {
    let inner = Some(spine(body.border).nearest(aim)).filter(|&point| body.contains(point));
    let inner = inner.unwrap_or(body.border.centre);
    let direction = Vector::at_angle(inner.to(aim).angle());
    let border = body.exit(inner, inner.moved(direction * body.border.bounds().diagonal()));
    (border, direction, border.distance(inner).min(9.0))
}

impl Surroundings {
    fn of(setting: &Setting) -> Self {
        let (mut solids, mut lines) = (Vec::new(), Vec::new());
        if setting.wires.len() <= MOST_EDGES_HEEDED {
            let labels = setting.wires.iter().filter_map(|wire| wire.label());
            solids.extend(
                setting.bodies.iter().map(|body| body.rect).chain(labels).map(Rect::bounds),
            );
            let shown = setting.wires.iter().filter(|wire| !wire.is_loop() && !wire.is_hidden);
            lines.extend(shown.map(|wire| setting.chord(wire)));
            for corners in setting.frames.iter().map(|frame| frame.bounds().corners()) {
                lines.extend((0..4).map(|side| [corners[side], corners[(side + 1) % 4]]));
            }
        }
        Self {
            openings: setting.openings(),
            solid_index: Index::of(solids.iter().copied()),
            line_index: Index::of(lines.iter().map(|&ends| Bounds::of(ends))),
            taken: vec![None; solids.len().max(setting.bodies.len())],
            solids,
            lines,
        }
    }

    /// What it costs if a loop of `vertex` takes this room.
    fn price(&self, vertex: usize, room: Bounds) -> f64 {
        // A neighbour's loop reaches as far from its box as this one does.
        let mut near =
            self.solid_index.some_meeting(room.grown(1.5 * room.width()), MOST_NEIGHBOURS);
        let is_blocked = near.any(|solid| {
            (solid != vertex && self.solids[solid].overlaps(room))
                || self.taken[solid].is_some_and(|other| other.overlaps(room))
        });
        let passing = self.line_index.some_meeting(room, MOST_NEIGHBOURS);
        let crossed = passing.filter(|&line| room.is_met_by(self.lines[line])).take(4).count();
        10.0 * f64::from(is_blocked) + 2.0 * crossed as f64
    }
}

/// A curve from `root` back to it, whose far end is `reach` away in the direction.
fn teardrop(root: Point, direction: Vector, reach: f64) -> Path {
    let aside = direction.left() * (1.4 * reach).min(30.0 + 0.5 * reach);
    let ahead = root.moved(direction * (reach * 4.0 / 3.0));
    Path::of_pieces(&[Cubic([root, ahead.moved(-aside), ahead.moved(aside), root])])
}

/// The part of a box that is well inside: a wide one is left upwards or downwards, not at a slant.
fn spine(rect: Rect) -> Bounds {
    rect.bounds().grown(-rect.half().x.min(rect.half().y).min(18.0))
}
