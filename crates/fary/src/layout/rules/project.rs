//! Takes any positions to nearby ones that keep the direction, and boxes and frames apart.
//!
//! As in Dwyer, Marriott and Stuckey's overlap removal, siblings that are cheaper to part along y
//! are parted first, and all others along x. Each separation follows the present order of the
//! centres, so they have no cycle, and only pins can keep them from holding.

use std::collections::BTreeSet;

use super::Rules;
use super::separation::{Separation, separate};
use crate::Point;
use crate::diagram::places;
use crate::geometry::{Bounds, Index, Vector};
use crate::layout::tuning::{self, BOX_GAP, FRAME_PADDING, TUNING};
use crate::sort::SortOn;

/// Boxes that come this near along y are parted along x, so that rounding cannot join them.
const ROUNDING_ROOM: f64 = 1e-4;

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    X,
    Y,
}

impl Axis {
    fn of(self, point: &mut Point) -> &mut f64 {
        if self == Self::X { &mut point.x } else { &mut point.y }
    }

    fn part(self, vector: Vector) -> f64 {
        if self == Self::X { vector.x } else { vector.y }
    }
}

/// What a projection gives besides positions.
pub(in crate::layout) struct Projection {
    /// The box or frame of each item.
    pub(in crate::layout) boxes: Vec<Bounds>,
    /// The vertices for which pins left too little room.
    pub(in crate::layout) jammed: Vec<usize>,
}

impl Rules {
    pub(in crate::layout) fn project(&self, points: &mut [Point]) -> Projection {
        (0..self.count())
            .for_each(|vertex| points[vertex] = self.pin(vertex).unwrap_or(points[vertex]));
        for row in &self.rows {
            if row.paths.iter().flatten().all(|&vertex| self.pin(vertex).is_none()) {
                row.line_up(points);
            }
        }
        let mut found = Projection { boxes: self.boxes(points), jammed: Vec::new() };
        if self.direction.is_some() {
            self.solve(Axis::Y, &[], points, &mut found);
        }
        let stacked = self.stacked(points, &found.boxes);
        self.solve(Axis::Y, &stacked, points, &mut found);
        let abreast = self.abreast(points, &found.boxes);
        self.solve(Axis::X, &abreast, points, &mut found);
        found
    }

    /// Narrows the empty bands that open when groups drift apart in the heat, which no single move closes.
    pub(in crate::layout) fn close_bands(&self, points: &mut [Point]) {
        if self.problem.has_lengths
            || self.problem.vertices.iter().any(|data| data.position.is_some())
        {
            return;
        }
        for (axis, widest) in [(Axis::X, TUNING.widest_column), (Axis::Y, TUNING.widest_band)] {
            let mut values: Vec<_> = points.iter_mut().map(|point| axis.of(point)).collect();
            values.sort_on(|value| **value);
            let (mut last, mut closed) = (f64::INFINITY, 0.0);
            for value in values {
                closed += (*value - last - widest * self.row_pitch).max(0.0);
                last = *value;
                *value -= closed;
            }
        }
    }

    /// The pairs of siblings to keep apart along y.
    fn stacked(&self, points: &[Point], boxes: &[Bounds]) -> Vec<[usize; 2]> {
        let centres = self.nest(|vertex| Bounds::of([points[vertex]]), |_, inner| inner);
        let mut pairs = Vec::new();
        for siblings in (0..self.children.count()).map(|cluster| &self.children[cluster]) {
            let index = Index::of(siblings.iter().map(|&item| boxes[item]));
            for &one in siblings {
                let Bounds { low, high } = boxes[one];
                let ahead = Bounds {
                    low: Point::new(low.x - BOX_GAP, centres[one].high.y),
                    high: Point::new(high.x + BOX_GAP, high.y + 6.0 * BOX_GAP),
                };
                let is_cheaper = |&two: &usize| {
                    let other = boxes[two];
                    let across = (high.x - other.low.x).min(other.high.x - low.x);
                    centres[one].high.y < centres[two].low.y && high.y - other.low.y <= across
                };
                let near = index.some_meeting(ahead, tuning::MOST_STACKED).map(|at| siblings[at]);
                pairs.extend(near.filter(is_cheaper).map(|two| [one, two]));
            }
        }
        pairs
    }

    /// Pairs of siblings whose separation along x parts all that overlap along y: a sweep.
    fn abreast(&self, points: &[Point], boxes: &[Bounds]) -> Vec<[usize; 2]> {
        let mut middles: Vec<_> = boxes.iter().map(|b| b.low.x + b.high.x).collect();
        let mut is_pinned = vec![false; boxes.len()];
        for vertex in (0..self.count()).filter(|&vertex| self.pin(vertex).is_some()) {
            for item in self.nesting.around(vertex).map(|c| self.count() + c).chain([vertex]) {
                (middles[item], is_pinned[item]) = (2.0 * points[vertex].x, true);
            }
        }
        let mut order: Vec<_> = (0..boxes.len()).collect();
        order.sort_on(|&item| middles[item]);
        let (place, mut pairs) = (places(&order), Vec::new());
        for siblings in (0..self.children.count()).map(|cluster| &self.children[cluster]) {
            let ends = |&item: &usize| {
                let room = if is_pinned[item] { 0.0 } else { ROUNDING_ROOM };
                [(boxes[item].low.y - room, true, item), (boxes[item].high.y + room, false, item)]
            };
            let mut events: Vec<_> = siblings.iter().flat_map(ends).collect();
            events.sort_on(|&(_, opens, _)| u32::from(opens));
            events.sort_on(|&(y, ..)| y);
            let mut open = BTreeSet::new();
            for (_, opens, item) in events {
                if opens {
                    pairs
                        .extend(open.range(..place[item]).next_back().map(|&at| [order[at], item]));
                    pairs.extend(open.range(place[item]..).next().map(|&at| [item, order[at]]));
                    open.insert(place[item]);
                } else {
                    open.remove(&place[item]);
                }
            }
        }
        pairs
    }

    /// The variables are the vertices' centres, and then both sides of each frame.
    fn solve(
        &self,
        axis: Axis,
        pairs: &[[usize; 2]],
        points: &mut [Point],
        found: &mut Projection,
    ) {
        let count = self.count();
        let variable = |vertex: usize| if axis == Axis::Y { self.level[vertex] } else { vertex };
        let side = |item: usize, high: usize| match item.checked_sub(count) {
            Some(cluster) => (count + 2 * cluster + high, 0.0),
            None => (variable(item), axis.part(self.half(item))),
        };
        let apart = |(before, a), (after, b), least: f64, slack| Separation {
            before,
            after,
            least: least + a + b,
            slack,
        };
        let mut all: Vec<_> =
            pairs.iter().map(|&[a, b]| apart(side(a, 1), side(b, 0), 0.0, BOX_GAP)).collect();
        let along = self.precedences().filter(|_| axis == Axis::Y);
        all.extend(along.map(|s| Separation {
            before: variable(s.before),
            after: variable(s.after),
            ..*s
        }));
        for (cluster, margin) in self.margins.iter().enumerate() {
            let [low, high] = [0, 1].map(|high| side(count + cluster, high));
            all.push(apart(low, high, axis.part(margin.least), 0.0));
            for &item in &self.children[cluster] {
                all.push(apart(low, side(item, 0), axis.part(margin.strips[0]), FRAME_PADDING));
                all.push(apart(side(item, 1), high, axis.part(margin.strips[1]), FRAME_PADDING));
            }
        }
        let sides = found.boxes[count..].iter().flat_map(|frame| [frame.low, frame.high]);
        let mut values: Vec<_> =
            points.iter().copied().chain(sides).map(|mut at| *axis.of(&mut at)).collect();
        let mut is_fixed = vec![false; values.len()];
        for (vertex, mut pin) in (0..count).filter_map(|vertex| Some((vertex, self.pin(vertex)?))) {
            (values[variable(vertex)], is_fixed[variable(vertex)]) = (*axis.of(&mut pin), true);
        }
        found
            .jammed
            .extend(separate(&mut values, &is_fixed, all).into_iter().filter(|&v| v < count));
        (0..count).for_each(|vertex| *axis.of(&mut points[vertex]) = values[variable(vertex)]);
        // A frame is as tight as can be, within the sides that were kept apart.
        let frame = |cluster: usize, inner| {
            let (mut tight, mut frame) = (self.frame(cluster, inner), found.boxes[count + cluster]);
            let [low, high] = [&mut tight.low, &mut tight.high].map(|side| *axis.of(side));
            let [least, most] = [0, 1].map(|high| values[count + 2 * cluster + high]);
            let wide =
                self.margins.get(cluster).map_or(f64::INFINITY, |margin| axis.part(margin.least));
            *axis.of(&mut frame.low) = low.min(most - wide).max(least);
            *axis.of(&mut frame.high) = high.max(least + wide).min(most);
            if cluster == self.nesting.root() { tight } else { frame }
        };
        found.boxes = self.nest(|vertex| Bounds::round(points[vertex], self.half(vertex)), frame);
    }
}
