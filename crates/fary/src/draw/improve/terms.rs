//! The simple terms of the energy. Lengths are in units of a usual edge.

use super::block::Block;
use super::load::{Load, Term};
use super::stiffness::Link;
use crate::geometry::{Point, Vector};
use crate::graph::Vertex;

/// Holds two vertices at a distance.
pub(super) struct Spring {
    pub(super) ends: [Vertex; 2],
    pub(super) length: f32,
    pub(super) weight: f32,
}

impl Term<2> for Spring {
    #[inline]
    fn vertices(&self) -> [Vertex; 2] {
        self.ends
    }

    #[inline]
    fn measure(&self, [a, b]: [Point; 2]) -> Option<(f64, [Load; 2])> {
        let (along, weight) = (a.to(b), f64::from(self.weight));
        let length = along.length().max(1e-100);
        let excess = length - f64::from(self.length);
        let gradient = along * (2.0 * weight * excess / length);
        Some((
            weight * excess * excess,
            [Load::even(-gradient, weight), Load::even(gradient, weight)],
        ))
    }
}

/// Holds an edge to the length and direction that it was given.
pub(super) struct Brace {
    pub(super) ends: [Vertex; 2],
    pub(super) along: Vector,
    pub(super) weight: f64,
}

impl Term<2> for Brace {
    #[inline]
    fn vertices(&self) -> [Vertex; 2] {
        self.ends
    }

    #[inline]
    fn measure(&self, [a, b]: [Point; 2]) -> Option<(f64, [Load; 2])> {
        let (error, stiffness) = (a.to(b) - self.along, 2.0 * self.weight);
        let loads = [-stiffness, stiffness].map(|slope| Load::even(error * slope, stiffness));
        Some((self.weight * error.dot(error), loads))
    }
}

/// Holds a vertex to the place that it was given.
pub(super) struct Anchor {
    pub(super) vertex: Vertex,
    pub(super) place: Point,
    pub(super) weight: f64,
}

impl Term<1> for Anchor {
    #[inline]
    fn vertices(&self) -> [Vertex; 1] {
        [self.vertex]
    }

    #[inline]
    fn measure(&self, [at]: [Point; 1]) -> Option<(f64, [Load; 1])> {
        let (error, stiffness) = (self.place.to(at), 2.0 * self.weight);
        Some((self.weight * error.dot(error), [Load::even(error * stiffness, stiffness)]))
    }
}

/// Opens the angle at which two edges cross.
pub(super) struct Crossing {
    pub(super) ends: [Vertex; 4],
    pub(super) weight: f64,
}

impl Term<4> for Crossing {
    #[inline]
    fn vertices(&self) -> [Vertex; 4] {
        self.ends
    }

    #[inline]
    fn measure(&self, [a, b, c, d]: [Point; 4]) -> Option<(f64, [Load; 4])> {
        let (one, two) = (a.to(b), c.to(d));
        let inverses = [one, two].map(|edge| edge.dot(edge).recip());
        let scale = (inverses[0] * inverses[1]).sqrt();
        let (cosine, sine) = (one.dot(two) * scale, one.cross(two) * scale);
        // The eighth power leaves angles above 45 degrees nearly alone.
        let sixth = cosine.powi(2) * cosine.powi(2) * cosine.powi(2) * self.weight;
        let (slope, stiffness) = (-8.0 * sixth * cosine * sine, 8.0 * sixth);
        let turn = |edge: Vector, inverse: f64| Vector::new(-edge.y, edge.x) * inverse;
        let (first, second) = (turn(one, inverses[0]), turn(two, inverses[1]));
        let loads = [first, -first, -second, second].map(|way| Load::along(way, slope, stiffness));
        Some((sixth * cosine * cosine, loads))
    }
}

/// Keeps the first vertex clear of the edge between the other two. Infinite if they touch.
#[derive(Clone, Copy)]
pub(super) struct Contact {
    pub(super) vertices: [Vertex; 3],
    /// The distance from which on it is idle.
    pub(super) reach: f32,
}

/// How a vertex lies to an edge.
pub(in crate::draw) struct Gap {
    /// The unit vector from the edge's nearest point to the vertex.
    pub(in crate::draw) away: Vector,
    pub(in crate::draw) width: f64,
    /// Where that point is: 0 at the first end, 1 at the second.
    pub(in crate::draw) share: f64,
}

impl Gap {
    /// The gap, if it is narrower than `limit`.
    #[inline]
    pub(in crate::draw) fn below([at, a, b]: [Point; 3], limit: f64) -> Option<Self> {
        let (along, offset) = (a.to(b), a.to(at));
        let (ahead, squared, area) = (offset.dot(along), along.dot(along), along.cross(offset));
        if area * area > limit * limit * squared {
            return None;
        }
        if ahead > 0.0 && ahead < squared {
            // The edge's own normal stays accurate however near the vertex is.
            let inverse = squared.sqrt().recip();
            let away = Vector::new(-along.y, along.x) * inverse.copysign(area);
            return Some(Self {
                away,
                width: area.abs() * inverse,
                share: ahead * inverse * inverse,
            });
        }
        let (offset, share) = if ahead > 0.0 { (b.to(at), 1.0) } else { (offset, 0.0) };
        let width = Some(offset.dot(offset)).filter(|&square| square < limit * limit)?.sqrt();
        Some(Self { away: offset * width.recip(), width, share })
    }
}

impl Contact {
    /// The barrier's value, slope and curvature at a gap narrower than its reach.
    #[inline]
    fn barrier(&self, width: f64) -> [f64; 3] {
        let inverse = width.recip();
        let ratio = f64::from(self.reach) * inverse;
        let (excess, rate) = (ratio - 1.0, ratio * inverse);
        // The square starts gently, and the fourth power evens out the narrowest gaps.
        let steep = 1.5 * excess * excess;
        let (first, second) = ((2.0 + 4.0 * steep) * excess, 2.0 + 12.0 * steep);
        [
            (1.0 + steep) * excess * excess,
            -first * rate,
            (second * rate + 2.0 * first * inverse) * rate,
        ]
    }

    /// How it ties its vertices together, if it is tight enough for that to matter.
    pub(super) fn link(&self, points: &[Point]) -> Option<Link> {
        let at = self.vertices.map(|vertex| points[vertex]);
        let Gap { away, width, share } = Gap::below(at, 0.5 * f64::from(self.reach))?;
        let block = Block::along(away, self.barrier(width)[2]);
        Some(Link { vertices: self.vertices, parts: [1.0, share - 1.0, -share], block })
    }
}

impl Term<3> for Contact {
    #[inline]
    fn vertices(&self) -> [Vertex; 3] {
        self.vertices
    }

    #[inline]
    fn measure(&self, at: [Point; 3]) -> Option<(f64, [Load; 3])> {
        let Gap { away, width, share } = Gap::below(at, f64::from(self.reach))?;
        let [energy, slope, stiffness] = self.barrier(width);
        let load = |part: f64| Load::along(away * part, slope, stiffness);
        Some((energy, [load(1.0), load(share - 1.0), load(-share)]))
    }
}
