//! Undoing the remaining collapses in binary fractions of any length, for meshes that doubles
//! cannot hold.
//!
//! Each vertex goes to the middle of the convex region in which it may lie. The region is found in
//! whole numbers, measured from a neighbour: the leading digits, which all neighbours share, then
//! drop out, and no fraction is ever reduced.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::hierarchy::{Bound, Hierarchy};
use super::mesh::HalfEdge;
use crate::geometry::{ExactPoint, Point};
use crate::graph::Vertex;
use crate::route::Side;
use crate::{Control, Error};

/// A vertex of higher degree stays where it is when it splits.
const HUB_DEGREE: usize = 12;
/// The most binary places of one coordinate. They grow with the depth of nesting, and the time to
/// check and write the drawing with their square.
const MOST_PLACES: usize = 8192;

/// The point (x, y) / 2^places.
#[derive(Clone)]
struct Binary {
    x: IBig,
    y: IBig,
    places: usize,
}

impl Binary {
    fn of(point: Point) -> Self {
        let ExactPoint { x, y } = point.into();
        let own = |value: &RBig| value.denominator().bit_len() - 1;
        let places = own(&x).max(own(&y));
        let [x, y] = [x, y].map(|value| value.numerator() << (places - own(&value)));
        Self { x, y, places }
    }

    /// Its coordinates in whole units of 2^-places, which must be no coarser than its own.
    fn in_places(&self, places: usize) -> [IBig; 2] {
        [&self.x, &self.y].map(|value| value << (places - self.places))
    }

    fn exact(self) -> ExactPoint {
        let [x, y] =
            [self.x, self.y].map(|value| RBig::from_parts(value, UBig::ONE << self.places));
        ExactPoint { x, y }
    }
}

/// Goes on from valid `points` at the half-edge `stuck`, which is restored but has no place.
pub(super) fn unfold(
    stage: &mut Hierarchy,
    points: &[Point],
    stuck: HalfEdge,
    control: &Control,
) -> Result<Vec<ExactPoint>, Error> {
    let mut points: Vec<_> = points.iter().map(|&point| Binary::of(point)).collect();
    let mut next = Some(stuck);
    while let Some(half) = next {
        if control.is_stopped() {
            return Err(Error::Stopped);
        }
        let (tail, head) = (stage.mesh.tail(half), stage.mesh.head(half));
        points[tail] = centre(stage, tail, &points)?;
        let is_inner = !stage.mesh.corners(stage.outer).contains(&head);
        if is_inner && stage.mesh.degree(head) <= HUB_DEGREE {
            points[head] = centre(stage, head, &points)?;
        }
        next = stage.split();
    }
    Ok(points.into_iter().map(Binary::exact).collect())
}

/// The half-plane in which `a x + b y + c` is positive, or the point (a / c, b / c) with c > 0.
type Triple = [IBig; 3];

fn height([a, b, c]: &Triple, [x, y, weight]: &Triple) -> IBig {
    a * x + b * y + c * weight
}

/// Where the borders of two half-planes meet.
fn meet([a, b, c]: &Triple, [d, e, f]: &Triple) -> Triple {
    let point = [b * f - c * e, c * d - a * f, a * e - b * d];
    if point[2] < IBig::ZERO { point.map(|value| -value) } else { point }
}

/// A point with few digits near the middle of the region where `vertex` may lie.
fn centre(stage: &Hierarchy, vertex: Vertex, points: &[Binary]) -> Result<Binary, Error> {
    let no_room = || Error::Internal("a vertex has no room in the exact mesh".into());
    let ring: Vec<_> = stage.wedges(vertex).collect();
    let places = ring.iter().map(|&[a, _]| points[a].places).max().ok_or_else(no_room)?;
    let origin = points[ring[0][0]].in_places(places);
    let local = |corner: Vertex| {
        let [x, y] = points[corner].in_places(places);
        [x - &origin[0], y - &origin[1]]
    };
    let ring: Vec<_> = ring.into_iter().map(|ends| ends.map(local)).collect();
    let left_of = |[[ax, ay], [bx, by]]: &[[IBig; 2]; 2]| [ay - by, bx - ax, ax * by - ay * bx];
    let mut sides: Vec<Triple> = ring.iter().map(left_of).collect();
    let above = [IBig::ZERO, IBig::ONE, origin[1].clone()];
    let below = above.clone().map(|value| -value);
    let mut on_axis = Vec::new();
    match stage.bound(vertex) {
        Bound::Free => {}
        Bound::OnAxis => on_axis = vec![above, below],
        Bound::To(Side::Left) => sides.push(above),
        Bound::To(Side::Right) => sides.push(below),
    }
    let corners = region(ring.iter().map(|[a, _]| a), sides.iter().chain(&on_axis));
    if corners.is_empty() {
        return Err(no_room());
    }

    // The middle is taken to more and more places, until some of them are to spare.
    let mut finer = 16;
    while finer <= 4 * MOST_PLACES {
        let mean = |axis: usize| {
            let each = corners.iter().map(|corner| (&corner[axis] << finer) / &corner[2]);
            each.sum::<IBig>() / corners.len()
        };
        let middle = [mean(0), mean(1), IBig::ONE << finer];
        if let Some(spare) = spare_places(&sides, &middle) {
            let spare = spare.min(places + finer);
            let [x, y] = [0, 1].map(|axis| ((&origin[axis] << finer) + &middle[axis]) >> spare);
            let places = places + finer - spare;
            if places > MOST_PLACES {
                break;
            }
            return Ok(Binary { x, y, places });
        }
        finer *= 2;
    }
    Err(Error::TooDeep { places: MOST_PLACES })
}

/// How many of the last places of `point` can go, so that it keeps most of its distance to each side.
fn spare_places(sides: &[Triple], point: &Triple) -> Option<usize> {
    let mut spare = usize::MAX;
    for side in sides {
        let room = UBig::try_from(height(side, point)).ok()?;
        let slope = (&side[0]).unsigned_abs() + (&side[1]).unsigned_abs();
        spare = spare.min(room.bit_len().checked_sub(slope.bit_len() + 4)?);
    }
    Some(spare)
}

/// The corners of the part of the bounding box of `points` that lies in all closed half-planes.
fn region<'a>(
    points: impl Iterator<Item = &'a [IBig; 2]> + Clone,
    half_planes: impl Iterator<Item = &'a Triple>,
) -> Vec<Triple> {
    let along = |axis: usize| points.clone().map(move |point| point[axis].clone());
    let [low, high] = [[along(0).min(), along(1).min()], [along(0).max(), along(1).max()]];
    let ([Some(left), Some(bottom)], [Some(right), Some(top)]) = (low, high) else {
        return Vec::new();
    };
    let (zero, one) = (|| IBig::ZERO, || IBig::ONE);
    let walls = [
        [zero(), one(), -bottom],
        [-one(), zero(), right],
        [zero(), -one(), top],
        [one(), zero(), -left],
    ];
    // Each corner, with the half-plane along whose border the next one lies.
    let mut polygon: Vec<_> =
        (0..4).map(|at| (meet(&walls[(at + 3) % 4], &walls[at]), &walls[at])).collect();
    for cut in half_planes {
        let signs: Vec<_> =
            polygon.iter().map(|(corner, _)| height(cut, corner).cmp(&IBig::ZERO)).collect();
        let mut kept = Vec::new();
        for (at, (corner, side)) in polygon.into_iter().enumerate() {
            let (here, next) = (signs[at], signs[(at + 1) % signs.len()]);
            if here.is_ge() {
                kept.push((corner, if here.is_eq() && next.is_lt() { cut } else { side }));
            }
            if here.is_ne() && next == here.reverse() {
                kept.push((meet(side, cut), if here.is_gt() { cut } else { side }));
            }
        }
        polygon = kept;
    }
    polygon.into_iter().map(|(corner, _)| corner).collect()
}
