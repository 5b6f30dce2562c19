//! The shortest way between posts, for an edge that always runs towards larger y.

use crate::Point;
use crate::sort::SortOn;

/// An edge stays straight if it misses no post by more than this, in points.
pub(crate) const LENIENCE: f64 = 3.5;
/// It always stays so far from what is solid, if the posts do.
const MARGIN: f64 = 1.5;

/// A point that lies on the left (`side` 0) or on the right of an edge, where x is smaller or larger.
#[derive(Clone, Copy)]
pub(crate) struct Post {
    pub(crate) point: Point,
    pub(crate) side: usize,
    /// The corner that it guards. An edge may cut the post a little, but never this.
    pub(crate) solid: Point,
}

impl Post {
    /// A post that stands well clear of anything solid.
    pub(crate) fn lone(point: Point, side: usize) -> Self {
        Self { point, side, solid: Point::new(point.x + [-1e3, 1e3][side], point.y) }
    }
}

/// The posts at which a string from the upper end to the lower one bends, in their order. If
/// there are any, `posts` is left sorted by y.
///
/// From the last bend, the posts on each side narrow the angle in which the string can go on. When a
/// post lies beyond the other side of that angle, the post that made that side is the next bend.
pub(crate) fn taut([from, to]: [Point; 2], posts: &mut Vec<Post>) -> Vec<Point> {
    posts.retain(|post| from.y < post.point.y && post.point.y < to.y);
    let outwards = |post: &Post| [-1.0, 1.0][post.side];
    let chord = from.to(to).unit();
    let is_passed = |post: &Post| {
        let distance = |point: Point| outwards(post) * from.to(point).cross(chord);
        distance(post.point) >= 0.0
            || (distance(post.point) > -LENIENCE && distance(post.solid) > MARGIN)
    };
    if posts.iter().all(is_passed) {
        return Vec::new();
    }
    posts.sort_on(|post| post.point.y);
    posts.extend([0, 1].map(|side| Post::lone(to, side)));
    let (mut bends, mut apex, mut next) = (Vec::new(), from, 0);
    // For each side, how far right the string runs for each step down, and the post that says so.
    let mut angle: [Option<(f64, usize)>; 2] = [None; 2];
    while let Some(post) = posts.get(next) {
        let way = apex.to(post.point);
        let slope = way.x / way.y;
        let is_inside = |(other, _): (f64, usize)| outwards(post) * (slope - other) < 0.0;
        if way.y > 0.0 {
            if let Some((_, bend)) = angle[1 - post.side].filter(|&other| is_inside(other)) {
                (apex, next, angle) = (posts[bend].point, bend, [None; 2]);
                bends.push(apex);
            } else if angle[post.side].is_none_or(|own| is_inside(own) || own.0 == slope) {
                angle[post.side] = Some((slope, next));
            }
        }
        next += 1;
    }
    bends
}

/// How far a curve may cut the middle one of three corners, and stay off what the posts guard.
pub(crate) fn room_to_cut([before, corner, after]: [Point; 3], posts: &[Post]) -> f64 {
    let inner_side = usize::from(before.to(corner).cross(corner.to(after)) < 0.0);
    let [first, end] =
        [before, after].map(|end| posts.partition_point(|post| post.point.y < end.y));
    let near =
        posts.get(first..end).unwrap_or_default().iter().filter(|post| post.side == inner_side);
    let distance = |post: &Post| {
        let [one, two] =
            [before, after].map(|end| post.solid.distance(post.solid.nearest_on(corner, end)));
        one.min(two)
    };
    let least = near.map(distance).fold(f64::INFINITY, f64::min);
    (least - MARGIN).max(least / 2.0)
}
