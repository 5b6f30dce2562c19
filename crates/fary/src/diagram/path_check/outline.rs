//! Whether a segment enters a shape, exactly. To touch its border is not to enter it.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use crate::geometry::{Bounds, ExactPoint, Vector, turn};
use crate::{Body, Outline, Point, Size};

pub(super) fn is_finite(body: &Body) -> bool {
    body.rect.centre.is_finite()
        && match &body.outline {
            Outline::Rounded(radius) => radius.is_finite(),
            Outline::Polygon(corners) => corners.iter().all(|&at| corner(body, at).is_finite()),
            _ => true,
        }
}

/// The body with `depth` taken off each side of its border. `None` if nothing is left.
pub(super) fn core(body: &Body, depth: f64) -> Option<Body> {
    let Size { width, height } = body.border.size;
    let size = Size::new(width - 2.0 * depth, height - 2.0 * depth);
    if size.width <= 0.0 || size.height <= 0.0 {
        return None;
    }
    let mut core = body.clone();
    core.border.size = size;
    if let Outline::Polygon(corners) = &mut core.outline {
        for corner in corners {
            *corner =
                Point::new(corner.x * (size.width / width), corner.y * (size.height / height));
        }
    }
    Some(core)
}

pub(super) fn enters(body: &Body, segment: [Point; 2]) -> bool {
    let (bounds, half) = (body.border.bounds(), body.border.half());
    if !enters_box(bounds, segment) {
        return false;
    }
    match &body.outline {
        Outline::Box => true,
        Outline::Rounded(radius) => {
            enters_rounded(bounds, radius.min(half.x).min(half.y).max(0.0), segment)
        }
        Outline::Ellipse => enters_ellipse(body.border.centre, half, segment),
        Outline::Polygon(corners) => {
            enters_polygon(&Vec::from_iter(corners.iter().map(|&at| corner(body, at))), segment)
        }
    }
}

fn corner(body: &Body, offset: Point) -> Point {
    body.border.centre.moved(Vector::new(offset.x, offset.y))
}

pub(super) fn enters_box(bounds: Bounds, [a, b]: [Point; 2]) -> bool {
    let (Bounds { low, high }, own) = (bounds, Bounds::of([a, b]));
    let overlaps =
        own.low.x < high.x && low.x < own.high.x && own.low.y < high.y && low.y < own.high.y;
    if !overlaps || low.x >= high.x || low.y >= high.y {
        return false;
    }
    let sides = || bounds.corners().map(|corner| turn(a, b, corner));
    a == b || [Ordering::Less, Ordering::Greater].iter().all(|side| sides().contains(side))
}

/// A rounded box is a cross of two boxes, with a disc in each corner.
fn enters_rounded(bounds: Bounds, radius: f64, segment: [Point; 2]) -> bool {
    let (Bounds { low, high }, inner) = (bounds, bounds.grown(-radius));
    let wide =
        Bounds { low: Point::new(low.x, inner.low.y), high: Point::new(high.x, inner.high.y) };
    let tall =
        Bounds { low: Point::new(inner.low.x, low.y), high: Point::new(inner.high.x, high.y) };
    let enters_disc =
        |&centre: &Point| enters_ellipse(centre, Vector::new(radius, radius), segment);
    enters_box(wide, segment)
        || enters_box(tall, segment)
        || inner.corners().iter().any(enters_disc)
}

/// In units of the half axes, the segment must come nearer than 1 to the centre.
fn enters_ellipse(centre: Point, half: Vector, segment: [Point; 2]) -> bool {
    if half.x <= 0.0 || half.y <= 0.0 {
        return false;
    }
    let [a, b] =
        segment.map(|at| Point::new((at.x - centre.x) / half.x, (at.y - centre.y) / half.y));
    let origin = Point::default();
    let distance = origin.distance(origin.nearest_on(a, b));
    // Far above the rounding error. After overflow the comparison is false.
    let doubt = 1e-9 * (1.0 + origin.distance(a) + origin.distance(b));
    if (distance - 1.0).abs() > doubt {
        return distance < 1.0;
    }
    let [centre, half] = [centre, Point::new(half.x, half.y)].map(ExactPoint::from);
    let [a, b] = segment
        .map(ExactPoint::from)
        .map(|at| [(at.x - &centre.x) / &half.x, (at.y - &centre.y) / &half.y]);
    let dot = |u: &[RBig; 2], v: &[RBig; 2]| &u[0] * &v[0] + &u[1] * &v[1];
    let (aa, ab, bb) = (dot(&a, &a), dot(&a, &b), dot(&b, &b));
    let is_nearest_between = ab < aa && ab < bb;
    let is_line_near = &aa * &bb - &ab * &ab < &aa + &bb - &ab - &ab;
    aa < RBig::ONE || bb < RBig::ONE || (is_nearest_between && is_line_near)
}

/// A segment that runs from corner to corner crosses no side, but it does once it is shifted a
/// little. One that only grazes the polygon crosses none when it is shifted the other way.
fn enters_polygon(corners: &[Point], [a, b]: [Point; 2]) -> bool {
    let crosses_if_shifted = |towards: Ordering| {
        sides(corners).any(|[p, q]| {
            (turn(a, b, p) == towards) != (turn(a, b, q) == towards)
                && turn(p, q, a).is_ne()
                && turn(p, q, a) == turn(p, q, b).reverse()
        })
    };
    [Ordering::Less, Ordering::Greater].into_iter().all(crosses_if_shifted)
        || [a, b, a.towards(b, 0.5)].into_iter().any(|point| is_in_polygon(corners, point))
}

/// A ray to the right from a point inside passes an odd number of sides.
fn is_in_polygon(corners: &[Point], point: Point) -> bool {
    let mut is_inside = false;
    for [p, q] in sides(corners) {
        let side = turn(p, q, point);
        if side.is_eq() && Bounds::of([p, q]).contains(point) {
            return false;
        }
        is_inside ^= (p.y > point.y) != (q.y > point.y) && side.is_gt() == (q.y > p.y);
    }
    is_inside
}

fn sides(corners: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}
