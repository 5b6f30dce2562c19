//! Undoing the remaining collapses in rationals, for meshes that doubles cannot hold.

use std::cmp::Ordering;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::hierarchy::{Bound, Hierarchy};
use super::mesh::HalfEdge;
use crate::geometry::{ExactPoint, Point};
use crate::graph::Vertex;
use crate::route::Side;
use crate::{Control, Error};

/// A vertex of higher degree stays where it is when it splits.
const HUB_DEGREE: usize = 12;

/// Goes on from valid `points` at the half-edge `stuck`, which is restored but has no place.
pub(super) fn unfold(
    stage: &mut Hierarchy,
    points: &[Point],
    stuck: HalfEdge,
    control: &Control,
) -> Result<Vec<ExactPoint>, Error> {
    let mut points: Vec<ExactPoint> = points.iter().map(|&point| point.into()).collect();
    let mut next = Some(stuck);
    while let Some(half) = next {
        if control.is_stopped() {
            return Err(Error::Stopped);
        }
        let (tail, head) = (stage.mesh.tail(half), stage.mesh.head(half));
        let no_room = || Error::Internal("a vertex has no room in the exact mesh".into());
        points[tail] = centre(stage, tail, &points).ok_or_else(no_room)?;
        let is_inner = !stage.mesh.corners(stage.outer).contains(&head);
        if is_inner && stage.mesh.degree(head) <= HUB_DEGREE {
            points[head] = centre(stage, head, &points).ok_or_else(no_room)?;
        }
        next = stage.split();
    }
    Ok(points)
}

/// A point with few digits near the middle of the region where `vertex` may lie.
fn centre(stage: &Hierarchy, vertex: Vertex, points: &[ExactPoint]) -> Option<ExactPoint> {
    let ring = || stage.wedges(vertex).map(|ends| ends.map(|end| &points[end]));
    let mut region = bounding_box(ring().map(|[a, _]| a))?;
    for [a, b] in ring() {
        let (across, up) = (&b.x - &a.x, &b.y - &a.y);
        region = clip(&region, |p| &across * (&p.y - &a.y) - &up * (&p.x - &a.x));
    }
    let bound = stage.bound(vertex);
    if matches!(bound, Bound::OnAxis | Bound::To(Side::Left)) {
        region = clip(&region, |p| p.y.clone());
    }
    if matches!(bound, Bound::OnAxis | Bound::To(Side::Right)) {
        region = clip(&region, |p| -&p.y);
    }
    let fits = |place: &ExactPoint| {
        let height = place.y.cmp(&RBig::ZERO);
        let keeps_bound = match bound {
            Bound::Free => true,
            Bound::OnAxis => height == Ordering::Equal,
            Bound::To(Side::Left) => height == Ordering::Greater,
            Bound::To(Side::Right) => height == Ordering::Less,
        };
        keeps_bound && ring().all(|[a, b]| ExactPoint::turn(place, a, b) == Ordering::Greater)
    };
    mean(&region).filter(fits).map(|middle| shortened(&middle, fits))
}

/// `point` rounded to a binary grid so fine that four times the error still `fits`.
fn shortened(point: &ExactPoint, fits: impl Fn(&ExactPoint) -> bool) -> ExactPoint {
    let mut bits = 48;
    loop {
        let unit = UBig::ONE << bits;
        let round = |value: &RBig| RBig::from_parts((value * &unit).round(), unit.clone());
        let rounded = ExactPoint { x: round(&point.x), y: round(&point.y) };
        let beyond = |exact: &RBig, near: &RBig| exact + (near - exact) * RBig::from(4);
        if fits(&ExactPoint { x: beyond(&point.x, &rounded.x), y: beyond(&point.y, &rounded.y) }) {
            return rounded;
        }
        bits += bits / 3;
    }
}

fn bounding_box<'a>(points: impl Iterator<Item = &'a ExactPoint>) -> Option<Vec<ExactPoint>> {
    let (xs, ys): (Vec<_>, Vec<_>) = points.map(|point| (&point.x, &point.y)).unzip();
    let (left, right) = (*xs.iter().min()?, *xs.iter().max()?);
    let (bottom, top) = (*ys.iter().min()?, *ys.iter().max()?);
    let corners = [(left, bottom), (right, bottom), (right, top), (left, top)];
    Some(corners.map(|(x, y)| ExactPoint { x: x.clone(), y: y.clone() }).into())
}

/// The part of a convex polygon where the affine function `height` is not negative.
fn clip(polygon: &[ExactPoint], height: impl Fn(&ExactPoint) -> RBig) -> Vec<ExactPoint> {
    let heights: Vec<_> = polygon.iter().map(height).collect();
    let mut kept = Vec::new();
    for (at, p) in polygon.iter().enumerate() {
        let next = (at + 1) % polygon.len();
        let (q, here, there) = (&polygon[next], &heights[at], &heights[next]);
        if *here >= RBig::ZERO {
            kept.push(p.clone());
        }
        if *here.min(there) < RBig::ZERO && *here.max(there) > RBig::ZERO {
            let share = here / (here - there);
            let blend = |from: &RBig, to: &RBig| from + (to - from) * &share;
            kept.push(ExactPoint { x: blend(&p.x, &q.x), y: blend(&p.y, &q.y) });
        }
    }
    kept
}

fn mean(points: &[ExactPoint]) -> Option<ExactPoint> {
    let add = |sum: ExactPoint, p: ExactPoint| ExactPoint { x: sum.x + p.x, y: sum.y + p.y };
    let sum = points.iter().cloned().reduce(add)?;
    let count = RBig::from(points.len());
    Some(ExactPoint { x: sum.x / &count, y: sum.y / count })
}
