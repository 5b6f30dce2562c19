//! Turns the corners of a polyline into smooth bends.

use crate::geometry::Cubic;
use crate::{EdgeShape, Path, Point};

/// One arm of a bend is at most so many times as long as the other.
const MOST_LOPSIDED: f64 = 3.0;
/// A bend may take this share of the first and the last segment, and half of any other.
const END_SHARE: f64 = 0.9;

/// The polyline itself, or a smooth curve that strays from it at each corner by at most the `depth`
/// for that corner and its two neighbours.
///
/// Each corner becomes a parabola that touches both segments. With arms a and b and a turn by the
/// angle t, it strays from them by at most a·b·sin t / (√a + √b)².
pub(crate) fn rounded(
    mut corners: Vec<Point>,
    depth: &dyn Fn([Point; 3]) -> f64,
    shape: EdgeShape,
) -> Path {
    if corners.len() > 2 {
        corners.dedup();
    }
    if corners.len() < 3 || shape != EdgeShape::Curved {
        return Path::polyline(corners);
    }
    let (mut pieces, mut reached, last) = (Vec::new(), corners[0], corners.len() - 3);
    for index in 0..=last {
        let [before, corner, after] = [0, 1, 2].map(|step| corners[index + step]);
        let share = |is_end: bool| if is_end { END_SHARE } else { 0.5 };
        let lengths = [before, after].map(|end| corner.distance(end));
        let [a, b] = [lengths[0] * share(index == 0), lengths[1] * share(index == last)];
        let [a, b] = [a.min(MOST_LOPSIDED * b), b.min(MOST_LOPSIDED * a)];
        let ways = [before.to(corner).unit(), corner.to(after).unit()];
        let sine = if ways[0].dot(ways[1]) < 0.0 { 1.0 } else { ways[0].cross(ways[1]).abs() };
        let strays = a * b * sine / (a + b + 2.0 * (a * b).sqrt());
        let depth = depth([before, corner, after]);
        let scale = if strays > depth { depth / strays } else { 1.0 };
        let [from, to] =
            [corner.moved(ways[0] * (-scale * a)), corner.moved(ways[1] * (scale * b))];
        let from = if reached.distance(from) < 0.5 && index > 0 { reached } else { from };
        if from != reached {
            pieces.push(Cubic::straight(reached, from));
        }
        pieces.push(Cubic::quadratic(from, corner, to));
        reached = to;
    }
    pieces.push(Cubic::straight(reached, corners[last + 2]));
    Path::of_pieces(&pieces)
}
