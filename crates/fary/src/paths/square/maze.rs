//! A grid with a line in each channel round one edge, and A* through it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::side::{Door, LOOP_SPREAD, Side};
use super::{End, axis_of};
use crate::Point;
use crate::geometry::Bounds;
use crate::paths::ground::{Obstacle, Piece};

/// The price of a bend, in points of length.
pub(super) const BEND: f32 = 30.0;
/// A channel wider than twice this gets a line at this distance from each side.
const MARGIN: f64 = 9.0;
/// A narrower channel gets no line.
const NARROWEST: f64 = 0.4;

pub(super) struct Maze {
    /// The x of the upright lines, and the y of the level ones. A node lies where two meet.
    lines: [Vec<f64>; 2],
    /// For each node and axis, what the step to the next node costs beyond its length.
    tolls: Vec<[f32; 2]>,
}

impl Maze {
    pub(super) fn new(
        obstacles: &[Obstacle],
        pieces: &[Piece],
        ends: &[End; 2],
        area: Bounds,
        most_lines: usize,
    ) -> Self {
        let lines = [0, 1].map(|axis| {
            let mut walls = Vec::from_iter(obstacles.iter().flat_map(|own| own.bounds.on(axis)));
            let mut lines = end_lines(ends, axis);
            // Where edges are too many for a line between each two, those between boxes must stay.
            if walls.len() + pieces.len() / 2 > most_lines {
                lines.extend(channel_lines(walls.clone(), ends, area, axis, most_lines / 2));
            }
            let across = pieces.iter().filter(|piece| axis_of(piece.ends) != axis);
            walls.extend(across.map(|piece| piece.ends[0].on(axis)));
            lines.extend(channel_lines(
                walls,
                ends,
                area,
                axis,
                most_lines.saturating_sub(lines.len()),
            ));
            lines.sort_unstable_by(f64::total_cmp);
            lines.dedup();
            lines
        });
        Self { tolls: vec![[0.0; 2]; lines[0].len() * lines[1].len()], lines }
    }

    pub(super) fn node_count(&self) -> usize {
        self.tolls.len()
    }

    pub(super) fn lines_within(&self, axis: usize, span: [f64; 2]) -> &[f64] {
        &self.lines[axis][self.within(axis, span)]
    }

    /// Charges each step along the axis for the length that it runs in the area.
    pub(super) fn charge_within(&mut self, area: Bounds, axis: usize, per_point: f64) {
        let ([low, high], lanes) = (area.on(axis), self.within(1 - axis, area.on(1 - axis)));
        let inner = self.within(axis, [low, high]);
        for step in inner.start.saturating_sub(1)..inner.end.min(self.lines[axis].len() - 1) {
            let length = self.lines[axis][step + 1].min(high) - self.lines[axis][step].max(low);
            self.charge(axis, step, lanes.clone(), per_point * length);
        }
    }

    /// Charges the steps along the axis that pass the coordinate `at`, within the span across it.
    pub(super) fn charge_across(&mut self, axis: usize, at: f64, span: [f64; 2], price: f64) {
        let after = self.lines[axis].partition_point(|&line| line < at);
        if 0 < after && after < self.lines[axis].len() {
            self.charge(axis, after - 1, self.within(1 - axis, span), price);
        }
    }

    fn charge(&mut self, axis: usize, step: usize, lanes: Range<usize>, price: f64) {
        let strides = self.strides();
        for lane in lanes {
            self.tolls[step * strides[axis] + lane * strides[1 - axis]][axis] += price as f32;
        }
    }

    /// The price and the corners of the cheapest way from a door of the tail to one of the head.
    ///
    /// A state is a node and the axis of the step that reached it.
    pub(super) fn cheapest_way(&self, doors: &[Vec<Door>; 2], goal: Point) -> (f64, Vec<Point>) {
        let to_goal = |axis: usize| {
            Vec::from_iter(self.lines[axis].iter().map(|line| (line - goal.on(axis)).abs() as f32))
        };
        let mut search = Search {
            maze: self,
            to_goal: [to_goal(0), to_goal(1)],
            prices: vec![f32::INFINITY; 2 * self.node_count()],
            before: vec![0; 2 * self.node_count()],
            is_settled: vec![false; 2 * self.node_count()],
            queue: BinaryHeap::new(),
        };
        let state_at = |door: &Door| 2 * self.node(door.point) + door.side.axis;
        for door in &doors[0] {
            let (state, Side { axis, is_high }) = (state_at(door), door.side);
            let from = state as u32 | FROM_DOOR;
            search.step(from, self.place(state / 2), door.price as f32, axis, is_high);
        }
        let mut goals =
            Vec::from_iter(doors[1].iter().map(|door| (state_at(door), door.price as f32)));
        goals.sort_by_key(|&(state, _)| state);
        let mut best = (f32::INFINITY, None);
        while let Some((_, state)) = search.pop().filter(|&(bound, _)| bound < best.0) {
            let price = search.prices[state];
            if let Ok(found) = goals.binary_search_by_key(&state, |&(own, _)| own)
                && price + goals[found].1 < best.0
            {
                best = (price + goals[found].1, Some(state));
            }
            let (place, axis) = (self.place(state / 2), state % 2);
            let is_up = search.came_from(state) / 2 < state / 2;
            search.step(state as u32, place, price, axis, is_up);
            // The other state of this node may have gone both ways for less.
            if price + BEND < search.prices[state ^ 1] || !search.is_settled[state ^ 1] {
                search.step(state as u32, place, price + BEND, 1 - axis, false);
                search.step(state as u32, place, price + BEND, 1 - axis, true);
            }
        }
        (best.0.into(), best.1.map(|state| self.corners(&search, state)).unwrap_or_default())
    }

    fn corners(&self, search: &Search, mut state: usize) -> Vec<Point> {
        let mut corners = vec![self.point(state / 2)];
        loop {
            let (before, is_first) = (search.came_from(state), search.before[state] >= FROM_DOOR);
            if is_first || before % 2 != state % 2 {
                corners.push(self.point(before / 2));
            }
            if is_first {
                corners.reverse();
                return corners;
            }
            state = before;
        }
    }

    fn strides(&self) -> [usize; 2] {
        [1, self.lines[0].len()]
    }

    fn place(&self, node: usize) -> [usize; 2] {
        let (node, width) = (node as u32, self.lines[0].len() as u32);
        [(node % width) as usize, (node / width) as usize]
    }

    fn point(&self, node: usize) -> Point {
        let [column, row] = self.place(node);
        Point::new(self.lines[0][column], self.lines[1][row])
    }

    fn node(&self, point: Point) -> usize {
        let line = |axis: usize| self.lines[axis].partition_point(|&line| line < point.on(axis));
        line(0) + line(1) * self.strides()[1]
    }

    fn within(&self, axis: usize, [low, high]: [f64; 2]) -> Range<usize> {
        let start = self.lines[axis].partition_point(|&line| line < low);
        start..self.lines[axis].partition_point(|&line| line <= high).max(start)
    }
}

/// Marks a state in `Search::before` as the door at which the way begins.
const FROM_DOOR: u32 = 1 << 31;

struct Search<'a> {
    maze: &'a Maze,
    /// How far each line lies from the goal.
    to_goal: [Vec<f32>; 2],
    prices: Vec<f32>,
    before: Vec<u32>,
    is_settled: Vec<bool>,
    /// The bits of a state's bound, and below them the state.
    queue: BinaryHeap<Reverse<u64>>,
}

impl Search<'_> {
    /// Goes from the state, which is at this column and row, to the next node along the axis.
    fn step(&mut self, from: u32, mut place: [usize; 2], price: f32, axis: usize, is_up: bool) {
        let (lines, stride) = (&self.maze.lines[axis], self.maze.strides()[axis]);
        let (node, line) = ((from & !FROM_DOOR) as usize / 2, place[axis]);
        let next = match is_up {
            true if line + 1 < lines.len() => (line + 1, node + stride),
            false if line > 0 => (line - 1, node - stride),
            _ => return,
        };
        let length = (lines[next.0] - lines[line]).abs() as f32;
        let (state, price) =
            (2 * next.1 + axis, price + length + self.maze.tolls[node.min(next.1)][axis]);
        if price < self.prices[state] && !self.is_settled[state] {
            (self.prices[state], self.before[state], place[axis]) = (price, from, next.0);
            let bound = price + self.to_goal[0][place[0]] + self.to_goal[1][place[1]];
            self.queue.push(Reverse(u64::from(bound.to_bits()) << 32 | state as u64));
        }
    }

    /// Settles the state with the least bound.
    fn pop(&mut self) -> Option<(f32, usize)> {
        loop {
            let Reverse(entry) = self.queue.pop()?;
            let state = entry as u32 as usize;
            if !std::mem::replace(&mut self.is_settled[state], true) {
                return Some((f32::from_bits((entry >> 32) as u32), state));
            }
        }
    }

    fn came_from(&self, state: usize) -> usize {
        (self.before[state] & !FROM_DOOR) as usize
    }
}

/// The lines between the walls on one axis. If they are too many, those of wide channels and those
/// near the ends stay.
fn channel_lines(
    mut walls: Vec<f64>,
    ends: &[End; 2],
    area: Bounds,
    axis: usize,
    most: usize,
) -> Vec<f64> {
    let [first, last] = area.on(axis);
    walls.retain(|wall| (first..last).contains(wall));
    walls.extend([first, last]);
    walls.sort_unstable_by(f64::total_cmp);
    let mut ranked = Vec::new();
    for pair in walls.windows(2).filter(|pair| pair[1] - pair[0] >= NARROWEST) {
        let width = pair[1] - pair[0];
        let is_near = |end: &End| {
            let [low, high] = end.bounds().grown(2.0 * MARGIN).on(axis);
            low < pair[1] && pair[0] < high
        };
        let worth = if ends.iter().any(is_near) { 8.0 * width } else { width };
        match width > 2.5 * MARGIN {
            true => ranked.extend([(worth, pair[0] + MARGIN), (worth, pair[1] - MARGIN)]),
            false => ranked.push((worth, pair[0] + width / 2.0)),
        }
    }
    if ranked.len() > most {
        ranked.sort_by(|one, two| two.0.total_cmp(&one.0));
        ranked.truncate(most);
    }
    ranked.into_iter().map(|(_, line)| line).collect()
}

/// The lines that the doors of the ends need.
fn end_lines(ends: &[End; 2], axis: usize) -> Vec<f64> {
    let mut lines = Vec::new();
    for end in ends {
        let ([low, high], middle) = (end.bounds().on(axis), end.bounds().centre().on(axis));
        lines.extend([low - MARGIN, low, middle, high, high + MARGIN]);
        lines.extend(end.sockets.iter().map(|socket| socket.point.on(axis)));
        if ends[0].solid == ends[1].solid {
            let spread = (1.2 * LOOP_SPREAD).min((high - low) / 3.0);
            lines.extend([middle - spread, middle + spread]);
        }
    }
    lines
}
