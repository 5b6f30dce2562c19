//! Points each loop at its label, or else where it has room.

use std::f64::consts::TAU;

use kurbo::{CubicBez, Point, Rect, Vec2};

use super::courses::Course;
use super::grid::square;
use super::obstacles::Obstacles;
use super::stage::Stage;
use crate::look::Figure;

/// Beyond this many edges, loops are too small for their surroundings to matter.
const MOST_EDGES_HEEDED: usize = 20_000;

pub(super) fn curve(root: Point, reach: Vec2) -> CubicBez {
    let breadth = (1.4 * reach.length()).min(30.0 + 0.5 * reach.length());
    let (ahead, aside) =
        (root + reach * (4.0 / 3.0), Vec2::from_angle(reach.angle()).turn_90() * breadth);
    CubicBez::new(root, ahead - aside, ahead + aside, root)
}

pub(super) struct Loops<'a> {
    figure: &'a Figure,
    stage: &'a Stage,
    openings: &'a [Vec2],
    obstacles: Option<Obstacles>,
}

impl<'a> Loops<'a> {
    pub fn new(figure: &'a Figure, stage: &'a Stage, openings: &'a [Vec2]) -> Self {
        Self { figure, stage, openings, obstacles: None }
    }

    /// The courses of a vertex's loops. Those without a place of their own lie one round the other.
    pub fn at(&mut self, vertex: usize, edges: &[usize]) -> Vec<Course> {
        let usual = (0.4 * self.stage.spacing).clamp(2.0, 20.0);
        let mut free_aim = None;
        let mut courses = Vec::new();
        for edge in edges {
            let (aim, beyond) = match self.stage.label_boxes.get(edge) {
                Some(&label) => self.towards(vertex, label),
                None => {
                    let (aim, rank) =
                        free_aim.get_or_insert_with(|| (self.aim(vertex, *edge, usual), 0.0_f64));
                    *rank += 1.0;
                    (*aim, usual * (1.0 + 0.6 * rank.ln()))
                }
            };
            let (border, direction, depth) = self.foot(vertex, aim);
            let root = border - direction * depth - self.stage.point(vertex);
            courses.push(Course::Loop { root, reach: direction * (depth + beyond) });
        }
        courses
    }

    /// The nearest part of a label, and how far it is from the vertex's outline.
    fn towards(&self, vertex: usize, label: Rect) -> (Point, f64) {
        let aim = nearest(spine(label), self.stage.point(vertex));
        let (border, direction, _) = self.foot(vertex, aim);
        let mut steps = (14..60).map(f64::from);
        let beyond = steps.find(|&step| label.inset(2.0).contains(border + direction * step));
        (aim, beyond.unwrap_or(20.0))
    }

    /// A point that the loop should head for.
    fn aim(&mut self, vertex: usize, edge: usize, beyond: f64) -> Point {
        let (frame, look) = (self.stage.bodies[vertex].frame, &self.figure.edges[edge]);
        let ports = (0..2).filter_map(|side| look.port(side));
        let mut sockets = ports.flat_map(|port| self.figure.vertices[vertex].sockets(port, frame));
        if let Some(socket) = sockets.find(|socket| socket.normal != Vec2::ZERO) {
            return socket.point + socket.normal * beyond;
        }
        let outward = |direction: Vec2| {
            let far = frame.center() + direction * 2.0 * (frame.size().max_side() + beyond);
            crate::look::Shape::Rectangle.exit(frame.inset(beyond), frame.center(), far)
        };
        let opening = self.openings[vertex];
        if self.figure.edges.len() > MOST_EDGES_HEEDED {
            return outward(opening);
        }
        let places = (0..16).map(|step| {
            let direction = Vec2::from_angle(f64::from(step) * TAU / 16.0);
            let (border, way, _) = self.foot(vertex, outward(direction));
            let place = square(border + way * (0.75 * beyond), 0.5 * beyond);
            (
                outward(direction),
                place,
                1.0 - direction.dot(opening) + f64::from(step % 4 > 0) / 3.0,
            )
        });
        let places: Vec<_> = places.collect();
        let obstacles = self.obstacles.get_or_insert_with(|| {
            let mut obstacles = Obstacles::of_bodies(self.stage);
            let edges = self.figure.edges.iter().filter(|edge| !edge.is_loop() && !edge.hidden);
            edges.for_each(|edge| obstacles.add_line(self.stage.line(edge.ends)));
            obstacles
        });
        let cost = |&(_, place, dislike): &(Point, Rect, f64)| {
            let is_blocked =
                obstacles.solids_near(place).any(|solid| solid != frame && solid.overlaps(place));
            10.0 * f64::from(is_blocked)
                + 2.0 * obstacles.crossing_lines(place).min(4) as f64
                + dislike
        };
        let best = places.iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).copied();
        let (aim, place, _) = best.unwrap_or(places[0]);
        obstacles.add_solid(place);
        aim
    }

    /// Where a loop that heads for `aim` leaves the vertex, its direction, and how deep it is rooted.
    fn foot(&self, vertex: usize, aim: Point) -> (Point, Vec2, f64) {
        let frame = self.figure.vertices[vertex].border(self.stage.bodies[vertex].frame);
        let shape = self.stage.shape(self.figure, vertex);
        let inner = Some(nearest(spine(frame), aim)).filter(|&point| shape.contains(frame, point));
        let inner = inner.unwrap_or(frame.center());
        let direction = Vec2::from_angle((aim - inner).angle());
        let border = shape.exit(frame, inner, inner + direction * 2.0 * frame.size().max_side());
        (border, direction, border.distance(inner).min(9.0))
    }
}

/// The part of a box that is well inside: a wide one is left upwards or downwards, not at a slant.
fn spine(frame: Rect) -> Rect {
    frame.inset(-(frame.size().min_side() / 2.0).min(18.0))
}

fn nearest(frame: Rect, point: Point) -> Point {
    Point::new(point.x.max(frame.x0).min(frame.x1), point.y.max(frame.y0).min(frame.y1))
}
