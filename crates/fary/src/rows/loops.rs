//! The loops of a node and their labels, as seen from its centre. They are drawn before anything is
//! placed, so that the node can claim their room.
//!
//! A loop leaves by one side of the node, runs round the shorter way, and returns. Short loops come
//! first, and each later one runs round all that is there already, so they seldom cross.

use std::collections::BTreeMap;

use super::chart::{Arc, Node};
use super::tuning::{LABEL_GAP, ROUNDING};
use crate::geometry::{Bounds, Vector};
use crate::paths::rounded;
use crate::sort::SortOn;
use crate::{EdgeShape, Path, Point, Rect, Size, Socket};

/// How far the first loop reaches from its node, and each other from what it runs round.
const FIRST_REACH: f64 = 20.0;
const FURTHER_REACH: f64 = 9.0;
/// The same above and below the node, where a loop stays low because edges come and go there.
const FIRST_RISE: f64 = 12.0;
const FURTHER_RISE: f64 = 6.0;
/// Between the ends of two loops.
const END_STEP: f64 = 6.0;
/// The way out of each side, in order round the node. Sides count on past the last.
const OUTWARDS: [Vector; 4] =
    [Vector::new(1.0, 0.0), Vector::new(0.0, 1.0), Vector::new(-1.0, 0.0), Vector::new(0.0, -1.0)];

pub(super) struct Loops {
    /// By link.
    pub(super) paths: Vec<(usize, Path)>,
    /// The link, which of its labels, and the box.
    pub(super) labels: Vec<(usize, usize, Rect)>,
    /// Round the node and all of this.
    pub(super) bounds: Bounds,
    /// Half the height of the labels and loops that stay on the left side, and of those on the right.
    pub(super) half_heights: [Option<f64>; 2],
}

/// How a loop runs round its node.
#[derive(Clone, Copy)]
struct Walk {
    /// The side on which it starts, and the same or a later one on which it ends.
    sides: [usize; 2],
    /// Its ports in that order.
    ports: [Option<Point>; 2],
    /// Whether it starts at the head.
    is_backwards: bool,
}

impl Loops {
    /// Those without ports lie on `usual_side`, which is 0 for the left and 1 for the right.
    pub(super) fn of(node: &Node, usual_side: usize, shape: EdgeShape) -> Self {
        let bounds = Bounds::round(Point::default(), node.half);
        let mut loops =
            Self { paths: Vec::new(), labels: Vec::new(), bounds, half_heights: [None; 2] };
        let shown = node.loops.iter().filter(|arc| !arc.is_hidden);
        let mut walks = Vec::from_iter(shown.map(|arc| (arc, Walk::of(arc, 2 - 2 * usual_side))));
        walks.sort_on(|(_, walk)| walk.length());
        walks.sort_on(|(_, walk)| walk.sides[1] - walk.sides[0]);
        // For each side, how many loops stay on it so far, and the stretch along it that they take.
        let mut taken = BTreeMap::<usize, (usize, [f64; 2])>::new();
        let mut is_passed = [false; 4];
        for &(arc, walk) in &walks {
            let [first, last] = walk.sides;
            let mut ring = [0, 1, 2, 3].map(|side| loops.reach(side));
            for side in (first..=last).map(|side| side % 4) {
                let is_first = !std::mem::replace(&mut is_passed[side], true);
                let steps = [[FURTHER_REACH, FIRST_REACH], [FURTHER_RISE, FIRST_RISE]];
                ring[side] += steps[side % 2][usize::from(is_first)];
            }
            let has_labels_inside = !loops.labels.is_empty();
            let mut corners = if first == last {
                let earlier = taken.entry(first).or_insert((0, [f64::MAX, f64::MIN]));
                let step = END_STEP.min(
                    0.8 * along(first, Point::default().moved(node.half)).abs()
                        / walks.len() as f64,
                );
                earlier.0 += 1;
                walk.on_one_side(
                    node,
                    ring[first],
                    step * earlier.0 as f64,
                    &mut earlier.1,
                    has_labels_inside,
                )
            } else {
                walk.round_corners(ring)
            };
            let (label_side, far) = Walk::label_place(&corners, 2 - 2 * usual_side);
            if walk.is_backwards {
                corners.reverse();
            }
            let depth = if has_labels_inside || first != last { ROUNDING } else { FIRST_REACH };
            let path = rounded(corners, &|_| depth, shape);
            loops.bounds = loops.bounds.union(Bounds::of(path.knots().iter().copied()));
            loops.paths.push((arc.link, path));
            let room = loops.add_labels(arc, label_side, far, node.half);
            if let Some((_, own)) = taken.get_mut(&first).filter(|_| first == last) {
                let [one, two] = [room.low, room.high].map(|corner| along(first, corner));
                *own = [own[0].min(one).min(two), own[1].max(one).max(two)];
            }
        }
        for (height, side) in loops.half_heights.iter_mut().zip([2, 0]) {
            if let Some((_, [from, to])) = taken.get(&side) {
                *height = Some(height.unwrap_or(0.0).max(*to).max(-from));
            }
        }
        loops
    }

    /// How far out everything so far reaches on a side.
    fn reach(&self, side: usize) -> f64 {
        out(side, self.bounds.low).max(out(side, self.bounds.high))
    }

    /// One below the other, beyond the point `far` on a side. Returns the room that they take.
    fn add_labels(&mut self, arc: &Arc, side: usize, far: Point, half: Vector) -> Bounds {
        let stacked = |one: Size, two: Size| {
            Size::new(one.width.max(two.width), one.height + 1.0 + two.height)
        };
        let Some(size) = arc.labels.into_iter().flatten().reduce(stacked) else {
            return Bounds::of([far]);
        };
        let corner = Point::new(size.width / 2.0, size.height / 2.0);
        let mut centre = far.moved(OUTWARDS[side] * (LABEL_GAP + corner.x));
        if far.x.abs() < half.x {
            // The loop lies above or below its node, and so must all of the label.
            centre.y = centre.y.abs().max(half.y + LABEL_GAP + corner.y).copysign(centre.y);
        } else {
            let height = &mut self.half_heights[1 - side / 2];
            *height = Some(height.unwrap_or(0.0).max(centre.y.abs() + corner.y));
        }
        let mut top = centre.y - corner.y;
        for (which, size) in arc.labels.into_iter().enumerate() {
            let Some(size) = size else { continue };
            let x = far.x + OUTWARDS[side].x * (LABEL_GAP + size.width / 2.0);
            self.labels.push((
                arc.link,
                which,
                Rect { centre: Point::new(x, top + size.height / 2.0), size },
            ));
            top += size.height + 1.0;
        }
        let room = Rect { centre, size }.bounds();
        self.bounds = self.bounds.union(room);
        room
    }
}

impl Walk {
    /// The shortest between any two of the arc's sockets.
    fn of(arc: &Arc, usual: usize) -> Self {
        let [tails, heads] = arc.sockets.each_ref().map(|sockets| {
            let sides = |socket: &Socket| {
                let (normal, point) = (socket.normal, socket.point);
                (0..4).filter(move |&side| out(side, normal) > 0.0).map(move |side| (side, point))
            };
            Vec::from_iter(sockets.iter().flat_map(sides))
        });
        let mut walks = Vec::new();
        for (is_backwards, [from, to]) in [(false, [&tails, &heads]), (true, [&heads, &tails])] {
            for &(side, start) in from {
                if to.is_empty() {
                    walks.push(Self { sides: [side; 2], ports: [Some(start), None], is_backwards });
                }
                for &(last, end) in
                    to.iter().filter(|to| to.0 != side || along(side, start) <= along(side, to.1))
                {
                    let sides = [side, if last < side { last + 4 } else { last }];
                    walks.push(Self { sides, ports: [Some(start), Some(end)], is_backwards });
                }
            }
        }
        // Edges come in above and leave below, so the left and the right side are better.
        let price = |walk: &Self| {
            let [first, last] = walk.sides;
            let is_across = first == last && first % 2 == 1;
            let is_lopsided =
                walk.ports.iter().flatten().map(|port| port.x).sum::<f64>().abs() > 1.0;
            let length = if is_across && is_lopsided { 2 } else { last - first };
            let middle = (first + last) / 2 % 4;
            (length, !is_across, middle % 2, middle != usual)
        };
        let plain = Self { sides: [usual; 2], ports: [None; 2], is_backwards: usual != 0 };
        walks.into_iter().min_by_key(price).unwrap_or(plain)
    }

    /// The side, left or right, on which the labels stand, and the point of the loop next to them.
    fn label_place(corners: &[Point], usual: usize) -> (usize, Point) {
        let reach = |side: usize| corners.iter().map(|&at| out(side, at)).fold(f64::MIN, f64::max);
        let side = if reach(2 - usual) > reach(usual) { 2 - usual } else { usual };
        let farthest =
            Bounds::of(corners.iter().copied().filter(|&at| out(side, at) == reach(side)));
        (side, farthest.low.towards(farthest.high, 0.5))
    }

    fn length(&self) -> f64 {
        self.ports[0].zip(self.ports[1]).map_or(0.0, |(start, end)| start.distance(end))
    }

    /// The corners of a loop that reaches out to `far`. An end without a port lies `spread` from the
    /// middle. The loop runs round the stretch `taken`, and widens it.
    fn on_one_side(
        &self,
        node: &Node,
        far: f64,
        spread: f64,
        taken: &mut [f64; 2],
        is_roomy: bool,
    ) -> Vec<Point> {
        let side = self.sides[0];
        let near = out(side, Point::default().moved(node.half)).abs();
        let on_outline =
            |along: f64| node.body.exit(node.body.border.centre, at(side, near + 1.0, along));
        let ends = match self.ports {
            [Some(start), Some(end)] => [start, end],
            [Some(start), None] => [start, on_outline(along(side, start) + 2.0 * spread)],
            _ => [-spread, spread].map(on_outline),
        };
        let [start, end] = ends.map(|end| along(side, end));
        let bulge = (END_STEP - (end - start) / 2.0).max(0.0);
        // A loop beside the earlier ones need not run round them.
        if end < taken[0] || taken[1] < start {
            *taken = [start, end];
        }
        *taken = [
            taken[0].min(start - bulge) - END_STEP + 1.0,
            taken[1].max(end + bulge) + END_STEP - 1.0,
        ];
        let shoulder =
            |end: usize| is_roomy.then(|| at(side, near + FIRST_REACH / 2.0, taken[end]));
        let corners = [
            Some(ends[0]),
            shoulder(0),
            Some(at(side, far, taken[0])),
            Some(at(side, far, taken[1])),
            shoulder(1),
            Some(ends[1]),
        ];
        corners.into_iter().flatten().collect()
    }

    /// `ring` tells how far out the loop runs on each side.
    fn round_corners(&self, ring: [f64; 4]) -> Vec<Point> {
        let ([first, last], [start, end]) = (self.sides, self.ports.map(Option::unwrap_or_default));
        // Above and below, a stub leans the way that the loop runs, to make room for an upright edge.
        let stub = |side: usize, port: Point, way: f64| {
            let lean = way * END_STEP * (side % 2) as f64;
            at(side % 4, ring[side % 4], along(side % 4, port) + lean)
        };
        let mut corners = vec![start, stub(first, start, 1.0)];
        corners
            .extend((first..last).map(|side| at(side % 4, ring[side % 4], ring[(side + 1) % 4])));
        corners.extend([stub(last, end, -1.0), end]);
        corners
    }
}

/// How far out a point lies on a side.
fn out(side: usize, point: Point) -> f64 {
    OUTWARDS[side].dot(Point::default().to(point))
}

/// How far along a side it lies, towards the next side.
fn along(side: usize, point: Point) -> f64 {
    out((side + 1) % 4, point)
}

fn at(side: usize, out: f64, along: f64) -> Point {
    Point::default().moved(OUTWARDS[side] * out + OUTWARDS[(side + 1) % 4] * along)
}
