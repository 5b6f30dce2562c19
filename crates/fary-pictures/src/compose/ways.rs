//! The edges that do not run between two centres: those with a port, and those that end at a frame.

use std::collections::{BTreeMap, HashMap};

use kurbo::{Line, Point, Rect, Vec2};

use super::grid::passes_through;
use super::stage::{Kind, Stage};
use crate::look::{EdgeLook, Figure, Shape, Socket};
use crate::scene::Outline;

/// An edge leaves a side straight if the sine of its angle to that side is at least this.
const LEAST_STEEPNESS: f64 = 0.12;
/// A hook is taken only where it saves this many points.
const HOOK_COST: f64 = 80.0;
/// Likewise a way through another vertex.
const PIERCING_COST: f64 = 120.0;
/// Vertices times edges, beyond which ways are chosen without a look at other vertices.
const MOST_PAIRS_HEEDED: usize = 1_000_000;
const BEND_RADIUS: f64 = 4.0;

/// A polyline from the source to the target.
pub(crate) struct Way {
    pub points: Vec<Point>,
    /// Whether each end is already where the edge ends. If not, it is the centre of its vertex.
    pub is_attached: [bool; 2],
    /// Whether a port lies within its vertex, which must then not hide the edge.
    pub ends_inside: bool,
}

impl Way {
    /// The points in the file's coordinates.
    pub fn in_file(&self, stage: &Stage, ends: [usize; 2]) -> Vec<Point> {
        let mut points: Vec<Point> =
            self.points.iter().map(|&at| stage.projection.undo(at)).collect();
        for (side, index) in [0, points.len() - 1].into_iter().enumerate() {
            if !self.is_attached[side] {
                points[index] = stage.positions[ends[side]];
            }
        }
        points
    }
}

/// One end of an edge, at one of the places it may take.
#[derive(Clone, Copy)]
struct End {
    socket: Socket,
    /// The rectangle along which a hook runs round the vertex.
    ring: Rect,
    /// What the edge must stay out of.
    solid: Rect,
}

pub(crate) fn ways(figure: &Figure, stage: &Stage) -> BTreeMap<usize, Way> {
    let mut sockets = HashMap::new();
    // The number of hooks round each vertex so far, which keep apart.
    let mut hooks: HashMap<usize, u8> = HashMap::new();
    let mut ways = BTreeMap::new();
    for (edge, look) in figure.edges.iter().enumerate() {
        let frames = [0, 1].map(|side| frame_at(stage, look, side));
        let [tails, heads] = [0, 1].map(|side| {
            let (vertex, body) = (look.ends[side], stage.bodies[look.ends[side]]);
            let port = look.port(side).filter(|_| body.kind == Kind::Box && frames[side].is_none());
            let found = port.map(|port| {
                let find = || figure.vertices[vertex].sockets(port, body.frame);
                sockets.entry((vertex, port)).or_insert_with(find).clone()
            });
            found.unwrap_or_default()
        });
        let has_port = [!tails.is_empty(), !heads.is_empty()];
        let is_special = match look.is_loop() {
            true => has_port == [true; 2] && tails != heads,
            false => has_port != [false; 2] || frames != [None; 2],
        };
        if !is_special {
            continue;
        }
        let ends = |side: usize, mut sockets: Vec<Socket>| {
            let vertex = look.ends[side];
            if sockets.is_empty() {
                sockets.push(Socket { point: stage.point(vertex), normal: Vec2::ZERO });
            }
            let solid = figure.vertices[vertex].border(stage.bodies[vertex].frame);
            let rank = f64::from(hooks.get(&vertex).map_or(0, |count| count % 3));
            let has_arrow = look.arrows[side].is_some() || look.is_loop();
            let ring = solid.inset(if has_arrow { 15.0 } else { 8.0 } + 3.0 * rank);
            Vec::from_iter(sockets.into_iter().map(|socket| End { socket, ring, solid }))
        };
        let (tails, heads) = (ends(0, tails), ends(1, heads));
        let pairs = tails.iter().flat_map(|&tail| heads.iter().map(move |&head| [tail, head]));
        let priced = |ends| {
            let (cost, points, is_hooked) = connect(ends, look.is_loop());
            (cost + PIERCING_COST * pierced(figure, stage, look, &points) as f64, points, is_hooked)
        };
        let Some((_, mut points, is_hooked)) = pairs.map(priced).min_by(|a, b| a.0.total_cmp(&b.0))
        else {
            continue;
        };
        let ends_inside = [(0, &tails, 0), (1, &heads, points.len() - 1)].into_iter().any(
            |(side, ends, index)| {
                let shape = stage.shape(figure, look.ends[side]);
                has_port[side] && shape.contains(ends[0].solid.inset(-3.0), points[index])
            },
        );
        for side in 0..2 {
            let count = hooks.entry(look.ends[side]).or_default();
            *count = count.wrapping_add(is_hooked[side].into());
            if let Some(frame) = frames[side].filter(|frame| !frame.contains(points[1])) {
                points[0] = Shape::Rectangle.exit(frame, points[0], points[1]);
            }
            points.reverse();
        }
        let is_attached = [0, 1].map(|side| has_port[side] || frames[side].is_some());
        ways.insert(edge, Way { points: smoothed(&points), is_attached, ends_inside });
    }
    ways
}

/// The number of other vertices that the polyline runs through.
fn pierced(figure: &Figure, stage: &Stage, look: &EdgeLook, points: &[Point]) -> usize {
    if figure.vertices.len().saturating_mul(figure.edges.len()) > MOST_PAIRS_HEEDED {
        return 0;
    }
    let others = stage.bodies.iter().enumerate().filter(|(vertex, _)| !look.ends.contains(vertex));
    let is_hit =
        |frame| points.windows(2).any(|pair| passes_through(Line::new(pair[0], pair[1]), frame));
    others.filter(|(_, body)| is_hit(body.frame)).count()
}

/// The frame at which the edge ends, if that holds this end and not the other.
fn frame_at(stage: &Stage, look: &EdgeLook, side: usize) -> Option<Rect> {
    let [own, other] = [side, 1 - side].map(|side| stage.point(look.ends[side]));
    stage.frames[look.frame(side)?].filter(|frame| frame.contains(own) && !frame.contains(other))
}

/// The cost, the points, and whether each end takes a hook.
fn connect([tail, head]: [End; 2], is_loop: bool) -> (f64, Vec<Point>, [bool; 2]) {
    let mut first = if is_loop { tail.hook(head.stub()) } else { tail.leave(head.socket.point) };
    let last = if is_loop {
        vec![head.socket.point, head.stub()]
    } else {
        head.leave(first[first.len() - 1])
    };
    if !is_loop && last.len() > 1 {
        first = tail.leave(last[last.len() - 1]);
    }
    let is_hooked = [first.len() > 1, last.len() > 1];
    let mut points = first;
    points.extend(last.into_iter().rev());
    let count = points.len();
    let slants = tail.steepness(points[1]) + head.steepness(points[count - 2]);
    let hooks = is_hooked.into_iter().map(f64::from).sum::<f64>();
    (length(&points) + HOOK_COST * hooks - 25.0 * slants, points, is_hooked)
}

impl End {
    fn steepness(self, goal: Point) -> f64 {
        let (Socket { point, normal }, way) = (self.socket, goal - self.socket.point);
        if normal == Vec2::ZERO || point == goal { 1.0 } else { way.normalize().dot(normal) }
    }

    /// The points from the socket on, up to one that sees the goal.
    fn leave(self, goal: Point) -> Vec<Point> {
        // From a corner of the box an edge may leave along either side.
        let is_outside = !passes_through(
            Line::new(self.socket.point.lerp(goal, 1e-3), goal),
            self.solid.inset(0.01),
        );
        let is_corner = self.socket.normal.x * self.socket.normal.y != 0.0;
        if self.steepness(goal) >= LEAST_STEEPNESS || (is_corner && is_outside) {
            vec![self.socket.point]
        } else {
            self.hook(goal)
        }
    }

    /// Where the way straight out of the socket meets the ring.
    fn stub(self) -> Point {
        let far = self.socket.point + self.socket.normal * 2.0 * self.ring.size().max_side();
        Shape::Rectangle.exit(self.ring, self.socket.point, far)
    }

    /// Out to the ring and the shorter way along it.
    fn hook(self, goal: Point) -> Vec<Point> {
        let (Rect { x0, y0, x1, y1 }, centre, stub) = (self.ring, self.ring.center(), self.stub());
        let solid = self.solid.inset(if self.solid.inset(5.0).contains(goal) { 0.0 } else { 4.0 });
        let around = |sense: f64| {
            let turned = |corner: &Point| {
                let angle = (*corner - centre).angle() - (stub - centre).angle();
                (sense * angle).rem_euclid(std::f64::consts::TAU)
            };
            let mut corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from);
            corners.sort_by(|a, b| turned(a).total_cmp(&turned(b)));
            let mut points = vec![self.socket.point, stub];
            for corner in corners {
                if passes_through(Line::new(points[points.len() - 1], goal), solid) {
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

/// The polyline with its corners rounded in short steps, so that crossings are still those of segments.
fn smoothed(points: &[Point]) -> Vec<Point> {
    let mut distinct = points.to_vec();
    distinct.dedup_by(|a, b| a.distance(*b) < 0.01);
    if distinct.len() <= 2 {
        return vec![points[0], points[points.len() - 1]];
    }
    let mut smooth = Vec::new();
    let path = Outline::rounded(&distinct, BEND_RADIUS);
    kurbo::flatten(path, 0.15, |element| smooth.extend(element.end_point()));
    smooth.dedup();
    smooth
}
