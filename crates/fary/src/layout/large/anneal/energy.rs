//! The energy of one vertex at many candidate positions at once.
//!
//! All candidates lie in a square window round the vertex. Each term first sieves the obstacles,
//! 16 at a time, for the few that tell some candidates from others, and then tests those against
//! 16 candidates at a time. No operation is fused or summed across lanes, so every instruction
//! set rounds alike.

use fearless_simd::{f32x16, mask32x16, prelude::*};

use super::Rules;
use super::table::Table;

/// An edge of the vertex that moves.
#[derive(Clone, Copy)]
pub(super) struct Spoke {
    pub(super) far_end: [f32; 2],
    pub(super) weight: f32,
    pub(super) length: f32,
    pub(super) stiffness: f32,
}

/// The vertex that moves.
pub(super) struct Mover<'a> {
    pub(super) at: [f32; 2],
    pub(super) half: [f32; 2],
    pub(super) home: [f32; 2],
    /// Half the side of the window.
    pub(super) reach: f32,
    pub(super) spokes: &'a [Spoke],
}

/// Positions, and their energies up to a constant that they share.
#[derive(Clone, Copy)]
pub(super) struct Candidates<S: Simd> {
    pub(super) x: f32x16<S>,
    pub(super) y: f32x16<S>,
    pub(super) energy: f32x16<S>,
}

/// Both ends and the weight of each edge; the centre and half the sides of each box.
pub(super) struct Obstacles {
    pub(super) edges: Table<5>,
    pub(super) boxes: Table<4>,
}

impl Obstacles {
    pub(super) fn with_capacity(edges: usize, boxes: usize) -> Self {
        Self { edges: Table::with_capacity(edges), boxes: Table::with_capacity(boxes) }
    }
}

/// Working space, and the work done in it.
pub(super) struct Judge {
    near: Obstacles,
    close: Obstacles,
    shadows: Table<6>,
    /// Roughly the number of times that 16 lanes were tested against something.
    pub(super) work: usize,
}

impl Judge {
    pub(super) fn for_obstacles(all: &Obstacles) -> Self {
        let (edges, boxes) = (all.edges.len(), all.boxes.len());
        Self {
            near: Obstacles::with_capacity(edges, boxes),
            close: Obstacles::with_capacity(edges, boxes),
            shadows: Table::with_capacity(edges),
            work: 0,
        }
    }

    /// Adds every term to the candidates' energies. `all` must not hold the mover or its edges.
    #[inline(always)]
    pub(super) fn add_energy<S: Simd>(
        &mut self,
        simd: S,
        all: &Obstacles,
        mover: &Mover,
        rules: &Rules,
        candidates: &mut [Candidates<S>; super::BATCHES],
    ) {
        self.gather(simd, all, mover, rules.gap);
        self.add_overlaps(simd, mover, rules, candidates);
        self.add_edges_through_mover(simd, mover, rules, candidates);
        for spoke in mover.spokes {
            self.add_crossings(simd, mover, spoke.far_end, spoke.weight, candidates);
            self.add_boxes_on_spoke(simd, mover, spoke.far_end, rules, candidates);
            for Candidates { x, y, energy } in candidates.iter_mut() {
                let (dx, dy) = (*x - spoke.far_end[0], *y - spoke.far_end[1]);
                let drawn = (dx * dx + dy * dy).sqrt();
                let excess = drawn - spoke.length;
                // Linear for long edges, as a few of them can save many crossings.
                *energy += excess * excess * (rules.stretch * spoke.stiffness / spoke.length)
                    / (drawn + spoke.length);
            }
        }
        for Candidates { x, y, energy } in candidates.iter_mut() {
            let (dx, dy) = (*x - mover.home[0], *y - mover.home[1]);
            *energy += (dx * dx + dy * dy) * rules.home;
        }
    }

    /// Keeps what meets the rectangle round the window and the spokes.
    #[inline(always)]
    fn gather<S: Simd>(&mut self, simd: S, all: &Obstacles, mover: &Mover, gap: f32) {
        let span = |axis: usize| {
            let margin = mover.reach + mover.half[axis] + gap;
            let window = (mover.at[axis] - margin, mover.at[axis] + margin);
            let ends = mover.spokes.iter().map(|spoke| spoke.far_end[axis]);
            ends.fold(window, |(low, high), end| (low.min(end), high.max(end)))
        };
        let ((left, right), (bottom, top)) = (span(0), span(1));
        self.near.edges.sieve(
            simd,
            &all.edges,
            #[inline(always)]
            |row @ [ax, ay, bx, by, _]| {
                let across = ax.max(bx).simd_ge(left) & ax.min(bx).simd_le(right);
                (across & ay.max(by).simd_ge(bottom) & ay.min(by).simd_le(top), row)
            },
        );
        self.near.boxes.sieve(
            simd,
            &all.boxes,
            #[inline(always)]
            |row @ [x, y, wide, high]| {
                let across = (x + wide).simd_ge(left) & (x - wide).simd_le(right);
                (across & (y + high).simd_ge(bottom) & (y - high).simd_le(top), row)
            },
        );
        let near = self.near.edges.len() + self.near.boxes.len();
        self.work += (all.edges.len() + all.boxes.len()) / 16;
        self.work += (mover.spokes.len() + 1) * (near / 8 + 16);
    }

    /// Seen from `apex`, an edge casts a shadow: the positions whose segment to `apex` crosses it.
    /// Adds `weight` times the edge's to the candidates in each shadow.
    #[inline(always)]
    fn add_crossings<S: Simd>(
        &mut self,
        simd: S,
        mover: &Mover,
        apex: [f32; 2],
        weight: f32,
        candidates: &mut [Candidates<S>; super::BATCHES],
    ) {
        let (px, py) = (mover.at[0] - apex[0], mover.at[1] - apex[1]);
        self.shadows.sieve(
            simd,
            &self.near.edges,
            #[inline(always)]
            |[ax, ay, bx, by, other_weight]| {
                let (ax, ay, bx, by) = (ax - apex[0], ay - apex[1], bx - apex[0], by - apex[1]);
                let area = ax * by - ay * bx;
                let sign = f32x16::splat(simd, 1.0).copysign(area);
                let (ax, ay, bx, by, area) =
                    (ax * sign, ay * sign, bx * sign, by * sign, area.abs());
                // How far the mover is inside each of the shadow's sides, and how much that can change.
                let (one, two) = (ax * py - ay * px, by * px - bx * py);
                let three = one + two - area;
                let slack_one = (ax.abs() + ay.abs()) * mover.reach;
                let slack_two = (bx.abs() + by.abs()) * mover.reach;
                let slack_three = ((ax - bx).abs() + (ay - by).abs()) * mover.reach;
                let some =
                    (one + slack_one).min(two + slack_two).min((three + slack_three).min(area));
                let all = (one - slack_one).min(two - slack_two).min(three - slack_three);
                (
                    some.simd_gt(0.0) & all.simd_le(0.0),
                    [ax, ay, bx, by, area, other_weight * weight],
                )
            },
        );
        self.work += self.shadows.len();
        for [ax, ay, bx, by, area, weight] in self.shadows.rows() {
            for Candidates { x, y, energy } in candidates.iter_mut() {
                let (x, y) = (*x - apex[0], *y - apex[1]);
                let (one, two) = (y * ax - x * ay, x * by - y * bx);
                let inside = one.min(two).min(one + two - area).simd_gt(0.0);
                *energy = inside.select(*energy + weight, *energy);
            }
        }
    }

    #[inline(always)]
    fn add_overlaps<S: Simd>(
        &mut self,
        simd: S,
        mover: &Mover,
        rules: &Rules,
        candidates: &mut [Candidates<S>; super::BATCHES],
    ) {
        self.close.boxes.sieve(
            simd,
            &self.near.boxes,
            #[inline(always)]
            |[x, y, wide, high]| {
                let (wide, high) =
                    (wide + (mover.half[0] + rules.gap), high + (mover.half[1] + rules.gap));
                let apart = ((x - mover.at[0]).abs() - wide).max((y - mover.at[1]).abs() - high);
                (apart.simd_lt(mover.reach), [x, y, wide.recip(), high.recip()])
            },
        );
        self.work += self.close.boxes.len();
        for [other_x, other_y, per_width, per_height] in self.close.boxes.rows() {
            for Candidates { x, y, energy } in candidates.iter_mut() {
                let room =
                    ((*x - other_x).abs() * per_width).max((*y - other_y).abs() * per_height);
                *energy += penalty(room) * rules.overlap;
            }
        }
    }

    #[inline(always)]
    fn add_edges_through_mover<S: Simd>(
        &mut self,
        simd: S,
        mover: &Mover,
        rules: &Rules,
        candidates: &mut [Candidates<S>; super::BATCHES],
    ) {
        let (at, half) = (splat(simd, mover.at), splat(simd, mover.half));
        let window = [half[0] + mover.reach, half[1] + mover.reach];
        self.close.edges.sieve(
            simd,
            &self.near.edges,
            #[inline(always)]
            |row @ [ax, ay, bx, by, _]| (Segment::new([ax, ay], [bx, by]).meets(at, window), row),
        );
        self.work += 2 * self.close.edges.len();
        let per_half = splat(simd, mover.half.map(f32::recip));
        for [ax, ay, bx, by, _] in self.close.edges.rows() {
            let edge = Segment::new(splat(simd, [ax, ay]), splat(simd, [bx, by]));
            for Candidates { x, y, energy } in candidates.iter_mut() {
                *energy += penalty(edge.room([*x, *y], half, per_half)) * rules.graze;
            }
        }
    }

    #[inline(always)]
    fn add_boxes_on_spoke<S: Simd>(
        &mut self,
        simd: S,
        mover: &Mover,
        far_end: [f32; 2],
        rules: &Rules,
        candidates: &mut [Candidates<S>; super::BATCHES],
    ) {
        let far_end = splat(simd, far_end);
        let spoke = Segment::new(far_end, splat(simd, mover.at));
        self.close.boxes.sieve(
            simd,
            &self.near.boxes,
            #[inline(always)]
            |row @ [x, y, wide, high]| {
                let is_other = x.simd_ne(far_end[0]) | y.simd_ne(far_end[1]);
                (spoke.meets([x, y], [wide + mover.reach, high + mover.reach]) & is_other, row)
            },
        );
        self.work += 2 * self.close.boxes.len();
        for [other_x, other_y, wide, high] in self.close.boxes.rows() {
            let (centre, half) = (splat(simd, [other_x, other_y]), splat(simd, [wide, high]));
            let per_half = splat(simd, [wide.recip(), high.recip()]);
            for Candidates { x, y, energy } in candidates.iter_mut() {
                let room = Segment::new(far_end, [*x, *y]).room(centre, half, per_half);
                *energy += penalty(room) * rules.graze;
            }
        }
    }

    /// Whether the mover can slide to `to` with no vertex touching an edge on the way, which keeps
    /// the crossings and the embedding. Says no where rounding leaves a doubt.
    /// Uses what the last [`add_energy`](Self::add_energy) gathered.
    #[inline(always)]
    pub(super) fn is_free_way<S: Simd>(
        &mut self,
        simd: S,
        mover: &Mover,
        to: [f32; 2],
        doubt: f32,
    ) -> bool {
        let (from, to) = (splat(simd, mover.at), splat(simd, to));
        let (way, dot) = (Segment::new(from, to), splat(simd, [doubt; 2]));
        self.close.edges.sieve(
            simd,
            &self.near.edges,
            #[inline(always)]
            |row @ [ax, ay, bx, by, _]| {
                let (a, b) = ([ax, ay], [bx, by]);
                let edge = Segment::new(a, b);
                let sides = (edge.side(from) * edge.side(to)).max(way.side(a) * way.side(b));
                (sides.simd_lt(0.0) | edge.meets(from, dot) | edge.meets(to, dot), row)
            },
        );
        let mut blocked = self.close.edges.len();
        for spoke in mover.spokes {
            let end = splat(simd, spoke.far_end);
            let (after, before) = (Segment::new(to, end), Segment::new(end, from));
            self.close.boxes.sieve(
                simd,
                &self.near.boxes,
                #[inline(always)]
                |row @ [x, y, _, _]| {
                    let at = [x, y];
                    let (one, two, three) = (way.side(at), after.side(at), before.side(at));
                    let swept =
                        one.min(two).min(three).simd_gt(0.0) | one.max(two).max(three).simd_lt(0.0);
                    let grazed = way.meets(at, dot) | after.meets(at, dot) | before.meets(at, dot);
                    ((swept | grazed) & (x.simd_ne(end[0]) | y.simd_ne(end[1])), row)
                },
            );
            blocked += self.close.boxes.len();
        }
        blocked == 0
    }
}

type Pair<S> = [f32x16<S>; 2];

#[inline(always)]
fn splat<S: Simd>(simd: S, [x, y]: [f32; 2]) -> Pair<S> {
    [f32x16::splat(simd, x), f32x16::splat(simd, y)]
}

/// The cost of a box that would have to shrink by the factor `room`: gentle near 1, steep near 0.
#[inline(always)]
fn penalty<S: Simd>(room: f32x16<S>) -> f32x16<S> {
    let lack = (room - 1.0).min(0.0);
    let second = lack * lack;
    let fourth = second * second;
    let eighth = fourth * fourth;
    second + eighth * eighth * 4.0
}

#[derive(Clone, Copy)]
struct Segment<S: Simd> {
    middle: Pair<S>,
    /// From the middle to the second end.
    arm: Pair<S>,
}

impl<S: Simd> Segment<S> {
    #[inline(always)]
    fn new([ax, ay]: Pair<S>, [bx, by]: Pair<S>) -> Self {
        let arm = [(bx - ax) * 0.5, (by - ay) * 0.5];
        Self { middle: [ax + arm[0], ay + arm[1]], arm }
    }

    /// Positive for a point on the left.
    #[inline(always)]
    fn side(self, [x, y]: Pair<S>) -> f32x16<S> {
        self.arm[0] * (y - self.middle[1]) - self.arm[1] * (x - self.middle[0])
    }

    /// How far a point is beyond the segment's extent along each axis.
    #[inline(always)]
    fn beyond(self, [x, y]: Pair<S>) -> Pair<S> {
        [
            (x - self.middle[0]).abs() - self.arm[0].abs(),
            (y - self.middle[1]).abs() - self.arm[1].abs(),
        ]
    }

    /// The most that `side` differs between a box's centre and its corners.
    #[inline(always)]
    fn spread(self, [wide, high]: Pair<S>) -> f32x16<S> {
        wide * self.arm[1].abs() + high * self.arm[0].abs()
    }

    #[inline(always)]
    fn meets(self, centre: Pair<S>, half: Pair<S>) -> mask32x16<S> {
        let [x, y] = self.beyond(centre);
        x.simd_le(half[0]) & y.simd_le(half[1]) & self.side(centre).abs().simd_le(self.spread(half))
    }

    /// The factor by which a box can grow until it touches the segment.
    #[inline(always)]
    fn room(self, centre: Pair<S>, half: Pair<S>, per_half: Pair<S>) -> f32x16<S> {
        let [x, y] = self.beyond(centre);
        let sideways = self.side(centre).abs() / (self.spread(half) + f32::MIN_POSITIVE);
        sideways.max(x * per_half[0]).max(y * per_half[1])
    }
}
