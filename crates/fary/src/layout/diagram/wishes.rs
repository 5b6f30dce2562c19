//! Where a vertex should lie as seen from another: by their ranks, by the order of the edges that
//! lead to them, by a port, or by the room that their edge needs.

use super::constraints::Constraints;
use super::tuning::{LINK_GAP, ROW_GAP};
use crate::Point;
use crate::geometry::Vector;
use crate::graph::Groups;
use crate::layout::energy::HalfPlane;

/// The shares of the price of running against the direction that an order, a port and room have.
const ORDER_STRENGTH: f64 = 1.0;
const PORT_STRENGTH: f64 = 0.1;
const ROOM_STRENGTH: f64 = 0.15;
/// A port is ordered with so many of the next ones of its vertex.
const PORTS_COMPARED: usize = 4;
const X: Vector = Vector::new(1.0, 0.0);
const Y: Vector = Vector::new(0.0, 1.0);

/// The second vertex should lie `distance` beyond the first, along the unit vector `way`.
#[derive(Clone, Copy)]
pub(super) struct Wish {
    vertices: [usize; 2],
    way: Vector,
    distance: f64,
    strength: f64,
}

impl Wish {
    /// Whether the second vertex lies on the wrong side altogether.
    pub(super) fn is_denied(&self, points: &[Point]) -> bool {
        self.distance > 0.0
            && points[self.vertices[0]].to(points[self.vertices[1]]).dot(self.way) <= 0.0
    }

    pub(super) fn strength(&self) -> f64 {
        self.strength
    }
}

impl Constraints {
    pub(super) fn wishes(&self, points: &[Point]) -> Vec<Wish> {
        let wish = |vertices, way, distance, strength| Wish { vertices, way, distance, strength };
        let mut all: Vec<_> =
            self.by_rank.iter().map(|s| wish([s.before, s.after], Y, s.distance(), 1.0)).collect();
        for (vertex, &first) in
            self.level.iter().enumerate().filter(|&(vertex, &first)| vertex != first)
        {
            all.extend([Y, -Y].map(|way| wish([first, vertex], way, 0.0, 1.0)));
        }
        let abreast = |[a, b]: [usize; 2]| self.half(a).x + self.half(b).x;
        for path in self.rows.iter().flat_map(|row| &row.paths) {
            for ends in path.windows(2).map(|pair| [pair[0], pair[1]]) {
                all.push(wish(ends, X, abreast(ends) + LINK_GAP, 0.2 * ORDER_STRENGTH));
            }
        }
        for &[tail, one, next] in &self.fans {
            let out = points[tail].to(points[one]).unit();
            all.push(wish([one, next], Vector::new(out.y, -out.x), ROW_GAP, ORDER_STRENGTH));
            all.push(wish([one, next], X, ROW_GAP, 0.3 * ORDER_STRENGTH));
        }
        for (at, port) in self.ports.iter().enumerate() {
            let (offset, way) = port.exit(points);
            all.push(wish(
                [port.vertex, port.far_end],
                way,
                offset.dot(way) + 2.0 * LINK_GAP,
                PORT_STRENGTH,
            ));
            let next = self.ports[at + 1..].iter().take(PORTS_COMPARED);
            for other in
                next.filter(|other| other.vertex == port.vertex && other.far_end != port.far_end)
            {
                if other.middle() != port.middle() && other.exit(points).1.dot(way) >= 0.0 {
                    let along = (other.middle() - port.middle()).unit();
                    all.push(wish(
                        [port.far_end, other.far_end],
                        along,
                        2.0 * LINK_GAP,
                        PORT_STRENGTH,
                    ));
                }
            }
        }
        all.extend(
            self.room_on_edges(points)
                .map(|(ends, way, distance)| wish(ends, way, distance, ROOM_STRENGTH)),
        );
        all.retain(|wish| wish.way != Vector::default() && wish.way.length().is_finite());
        all
    }

    /// How long edges must be for their labels.
    fn room_on_edges(&self, points: &[Point]) -> impl Iterator<Item = ([usize; 2], Vector, f64)> {
        self.labels.iter().filter_map(move |label| {
            let ([a, b], label) = (label.ends, label.half * label.twin.1.div_ceil(2) as f64);
            let way = points[a].to(points[b]).unit();
            let hidden =
                |end: usize| (self.half(end).x / way.x.abs()).min(self.half(end).y / way.y.abs());
            let needed = hidden(a)
                + hidden(b)
                + LINK_GAP
                + 2.0 * (way.x.abs() * label.x + way.y.abs() * label.y);
            // A half-plane would hold the ends of a long edge to their sides for nothing.
            (a != b && points[a].distance(points[b]) < 1.5 * needed).then_some((
                [a, b],
                way,
                needed,
            ))
        })
    }

    /// For each vertex, where it should lie if the others stay.
    pub(super) fn half_planes(&self, points: &[Point], price: f64) -> Groups<HalfPlane> {
        let wishes = self.wishes(points);
        let both = wishes.iter().flat_map(|&Wish { vertices: [a, b], way, distance, strength }| {
            [(b, a, way), (a, b, -way)].map(|(mover, other, way)| {
                let (normal, least) = (
                    way * (strength * price),
                    Point::default().to(points[other]).dot(way) + distance,
                );
                (
                    mover,
                    HalfPlane {
                        normal: [normal.x as f32, normal.y as f32],
                        least: (least * strength * price) as f32,
                    },
                )
            })
        });
        Groups::sorted(self.count(), both)
    }
}
