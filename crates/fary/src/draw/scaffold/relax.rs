//! Moving one vertex of a mesh to where its triangles are least distorted.
//!
//! Each vertex is thought of as a disc of its mass, and each triangle would like its three discs
//! to touch. The distortion is the symmetric Dirichlet energy, which is infinite for a flat triangle.

use std::cmp::Ordering;

use super::hierarchy::{Bound, Hierarchy};
use crate::geometry::{Point, Vector, turn};
use crate::graph::Vertex;
use crate::route::Side;

/// The share of a triangle's area that one step may take.
const BOLDNESS: f64 = 0.6;

/// A triangle as seen from the corner that moves.
#[derive(Clone, Copy, Default)]
pub(in crate::draw) struct Wedge {
    others: [Vertex; 2],
    /// The weights of the squared sides: the two at this corner, then the one opposite.
    weights: [f32; 3],
    /// Twice the area that it would like.
    double_area: f32,
}

impl Wedge {
    /// A triangle that would like to be congruent to `shape`, whose first corner is the one that moves.
    pub(in crate::draw) fn shaped(others: [Vertex; 2], shape: [Point; 3]) -> Self {
        let double_area = shape[0].to(shape[1]).cross(shape[0].to(shape[2]));
        let weights = [2, 1, 0].map(|corner| {
            let [one, two] = [1, 2].map(|step| shape[corner].to(shape[(corner + step) % 3]));
            (one.dot(two) / double_area.powi(2)) as f32
        });
        Self { others, weights, double_area: double_area as f32 }
    }

    pub(super) fn all_at(stage: &Hierarchy, vertex: Vertex) -> impl Iterator<Item = Self> + '_ {
        stage.wedges(vertex).map(move |others| {
            let radii = [others[1], others[0], vertex].map(|v| (stage.masses[v] as f32).sqrt());
            let [a, b, c] = radii;
            let inradius = (a * b * c / (a + b + c)).sqrt();
            let double_area = 2.0 * inradius * (a + b + c);
            // A triangle of very unlike discs spans open space, and gives way.
            let firmness = (3.0 * a.min(b).min(c) / a.max(b).max(c)).min(1.0);
            let cotangent = |r: f32| (0.5 * (r / inradius - inradius / r)).max(0.02);
            let weights = radii.map(|radius| firmness * cotangent(radius) / double_area);
            Self { others, weights, double_area }
        })
    }
}

/// A vertex with all that a step needs to know of it.
#[derive(Clone, Copy)]
pub(in crate::draw) struct Mover {
    vertex: Vertex,
    bound: Bound,
    mass: f64,
}

impl Mover {
    pub(in crate::draw) fn free(vertex: Vertex) -> Self {
        Self { vertex, bound: Bound::Free, mass: 1.0 }
    }

    pub(super) fn new(stage: &Hierarchy, vertex: Vertex) -> Self {
        Self { vertex, bound: stage.bound(vertex), mass: stage.masses[vertex] }
    }

    /// Takes a Newton step, cut short so that all stays valid.
    pub(in crate::draw) fn relax(&self, wedges: &[Wedge], points: &mut [Point]) {
        let step = self.newton_step(wedges, points);
        let from = points[self.vertex];
        let to = from.moved(step * (BOLDNESS * self.room(wedges, points, step)).min(1.0));
        if self.fits(wedges, points, to) {
            points[self.vertex] = to;
        }
    }

    /// The least share of its wanted area that one of the triangles has.
    pub(super) fn fullness(&self, wedges: &[Wedge], points: &[Point]) -> f64 {
        let shares = wedges.iter().map(|wedge| {
            let [a, b] = wedge.others.map(|other| points[self.vertex].to(points[other]));
            a.cross(b) / f64::from(wedge.double_area)
        });
        shares.fold(1.0, f64::min)
    }

    fn newton_step(&self, wedges: &[Wedge], points: &[Point]) -> Vector {
        let here = points[self.vertex];
        let mut force = Vector::default();
        let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
        for wedge in wedges {
            let [a, b] = wedge.others.map(|other| here.to(points[other]));
            let [weight_a, weight_b, weight_across] = wedge.weights.map(f64::from);
            let across = b - a;
            let inward = Vector::new(-across.y, across.x);
            let stretch =
                weight_a * a.dot(a) + weight_b * b.dot(b) + weight_across * across.dot(across);
            let inverse = 1.0 / a.cross(b);
            let shrinkage = (f64::from(wedge.double_area) * inverse).powi(2);
            let push = stretch * shrinkage * inverse;
            force += (a * weight_a + b * weight_b) * (1.0 + shrinkage) + inward * push;
            let (even, sharp) = ((weight_a + weight_b) * (1.0 + shrinkage), 2.0 * push * inverse);
            xx += even + sharp * inward.x * inward.x;
            xy += sharp * inward.x * inward.y;
            yy += even + sharp * inward.y * inward.y;
        }
        match self.bound {
            Bound::OnAxis => return Vector::new(force.x / xx, 0.0),
            Bound::To(_) => {
                let push = 0.5 * self.mass / here.y.powi(3);
                force.y += push;
                yy += 2.0 * push / here.y;
            }
            Bound::Free => {}
        }
        let determinant = (xx * yy - xy * xy).max(1e-14 * xx * yy);
        Vector::new(yy * force.x - xy * force.y, xx * force.y - xy * force.x) * determinant.recip()
    }

    /// The multiple of `step` at which the vertex would flatten a triangle or reach the axis.
    pub(super) fn room(&self, wedges: &[Wedge], points: &[Point], step: Vector) -> f64 {
        let here = points[self.vertex];
        let is_bound = matches!(self.bound, Bound::To(_));
        let mut room = if is_bound && step.y * here.y < 0.0 { -here.y / step.y } else { f64::MAX };
        for wedge in wedges {
            let [a, b] = wedge.others.map(|other| here.to(points[other]));
            let (area, loss) = (a.cross(b), step.cross(b - a));
            if area > 0.0 && loss * room > area {
                room = area / loss;
            }
        }
        room
    }

    /// Whether the vertex may lie at `place`, decided exactly.
    pub(super) fn fits(&self, wedges: &[Wedge], points: &[Point], place: Point) -> bool {
        let keeps_bound = match self.bound {
            Bound::Free => true,
            Bound::OnAxis => place.y == 0.0,
            Bound::To(Side::Left) => place.y > 0.0,
            Bound::To(Side::Right) => place.y < 0.0,
        };
        let is_open = |&Wedge { others: [a, b], .. }: &Wedge| {
            turn(place, points[a], points[b]) == Ordering::Greater
        };
        keeps_bound && place.is_finite() && wedges.iter().all(is_open)
    }
}
