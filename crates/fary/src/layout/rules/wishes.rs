//! Where a vertex should lie as seen from another: by their ranks, by the order of the edges that
//! lead to them, by a port, or by the room that their edge needs.

use super::Rules;
use crate::Point;
use crate::geometry::Vector;
use crate::graph::Groups;
use crate::layout::energy::HalfPlane;
use crate::layout::tuning::{self, LINK_GAP, ROW_GAP, TUNING};

const X: Vector = Vector::new(1.0, 0.0);
const Y: Vector = Vector::new(0.0, 1.0);

/// The second vertex should lie `distance` beyond the first, along the unit vector `way`.
#[derive(Clone, Copy)]
struct Wish {
    vertices: [usize; 2],
    way: Vector,
    distance: f64,
    strength: f64,
}

impl Rules {
    /// The strength of the wishes whose second vertex lies on the wrong side altogether.
    pub(in crate::layout) fn denied_wishes(&self, points: &[Point]) -> f64 {
        let is_denied = |&Wish { vertices: [a, b], way, distance, .. }: &Wish| {
            distance > 0.0 && points[a].to(points[b]).dot(way) <= 0.0
        };
        self.wishes(points).into_iter().filter(is_denied).map(|wish| wish.strength).sum()
    }

    fn wishes(&self, points: &[Point]) -> Vec<Wish> {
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
                all.push(wish(ends, X, abreast(ends) + LINK_GAP, TUNING.row_strength));
            }
        }
        for &[tail, one, next] in &self.fans {
            let out = points[tail].to(points[one]).unit();
            all.push(wish([one, next], Vector::new(out.y, -out.x), ROW_GAP, TUNING.order_strength));
            all.push(wish([one, next], X, ROW_GAP, TUNING.row_strength));
        }
        for (at, port) in self.ports.iter().enumerate() {
            let (offset, way) = port.exit(points);
            all.push(wish(
                [port.vertex, port.far_end],
                way,
                offset.dot(way) + 2.0 * LINK_GAP,
                TUNING.port_strength,
            ));
            let next = self.ports[at + 1..].iter().take(tuning::PORTS_COMPARED);
            for other in
                next.filter(|other| other.vertex == port.vertex && other.far_end != port.far_end)
            {
                if other.middle() != port.middle() && other.exit(points).1.dot(way) >= 0.0 {
                    let along = (other.middle() - port.middle()).unit();
                    all.push(wish(
                        [port.far_end, other.far_end],
                        along,
                        2.0 * LINK_GAP,
                        TUNING.port_strength,
                    ));
                }
            }
        }
        for label in self.labels.iter().filter(|label| label.ends[0] != label.ends[1]) {
            let ([a, b], half) = (label.ends, label.half * label.twin.1.div_ceil(2) as f64);
            let way = points[a].to(points[b]).unit();
            let hidden =
                |end: usize| (self.half(end).x / way.x.abs()).min(self.half(end).y / way.y.abs());
            let needed = hidden(a)
                + hidden(b)
                + LINK_GAP
                + 2.0 * (way.x.abs() * half.x + way.y.abs() * half.y);
            // A half-plane would hold the ends of a long edge to their sides for nothing.
            if points[a].distance(points[b]) < 1.5 * needed {
                all.push(wish([a, b], way, needed, TUNING.room_strength));
            }
        }
        all.retain(|wish| wish.way != Vector::default() && wish.way.length().is_finite());
        all
    }

    /// For each vertex, where it should lie if the others stay.
    pub(in crate::layout) fn half_planes(&self, points: &[Point], price: f64) -> Groups<HalfPlane> {
        let mut planes = Vec::new();
        for Wish { vertices: [a, b], way, distance, strength } in self.wishes(points) {
            for (mover, other, way) in [(b, a, way), (a, b, -way)] {
                let normal = way * (strength * price);
                let least =
                    Point::default().to(points[other]).dot(normal) + distance * strength * price;
                planes.push((
                    mover,
                    HalfPlane { normal: [normal.x as f32, normal.y as f32], least: least as f32 },
                ));
            }
        }
        Groups::sorted(self.count(), planes.into_iter())
    }
}
