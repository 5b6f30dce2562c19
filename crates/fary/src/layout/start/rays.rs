//! The direction in which a new edge finds the most room.

use fastrand::Rng;

use crate::Point;
use crate::geometry::{Vector, round_a_circle};
use crate::layout::tuning;

pub(in crate::layout) type Segment = [Point; 2];

/// How far and where an edge from `root` can go, up to the length `wanted`, in the direction that
/// has the most room and leads away from `centre` and from the other edges at `root`.
pub(in crate::layout) fn freest_way(
    root: Point,
    centre: Point,
    wanted: f64,
    segments: impl Iterator<Item = Segment>,
    rng: &mut Rng,
) -> Vector {
    let near = segments.filter(|&[a, b]| root.distance(root.nearest_on(a, b)) < wanted);
    let (own, walls): (Vec<_>, Vec<_>) = near
        .map(|ends| ends.map(|end| root.to(end)))
        .partition(|ends| ends.contains(&Vector::default()));
    let siblings: Vec<_> = own.iter().map(|&[a, b]| (a + b).unit()).collect();
    let rate = |direction: Vector| {
        let room = walls.iter().map(|&wall| distance_to(wall, direction)).fold(wanted, f64::min);
        let gap = siblings.iter().map(|&other| (other - direction).length()).fold(1.0, f64::min);
        let outward = direction.dot(centre.to(root).unit());
        (room / wanted * gap.sqrt() * (1.0 + 0.3 * outward), direction * room)
    };
    let mut shake = || Vector::random(rng) * 0.2;
    let directions = round_a_circle(tuning::RAY_DIRECTIONS)
        .map(|tip| (Point::default().to(tip) + shake()).unit());
    directions.map(rate).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1
}

/// How many times `direction` a ray from the origin goes before it meets the segment.
pub(in crate::layout) fn distance_to([a, b]: [Vector; 2], direction: Vector) -> f64 {
    let distance = a.cross(b) / direction.cross(b - a);
    let meets = direction.cross(a) * direction.cross(b) <= 0.0 && distance >= 0.0;
    if meets { distance } else { f64::INFINITY }
}
