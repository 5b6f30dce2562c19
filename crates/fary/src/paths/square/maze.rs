//! A grid with a line in each channel round one edge, and A* through it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::doors::{Door, LOOP_SPREAD};
use super::{End, axis_of, prices};
use crate::Point;
use crate::geometry::Bounds;
use crate::paths::ground::Ground;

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
        ground: &Ground,
        edge: usize,
        ends: &[End; 2],
        area: Bounds,
        most_lines: usize,
    ) -> Self {
        let (obstacles, pieces) = (ground.obstacles_in(area), ground.pieces_in(area));
        let lines = [0, 1].map(|axis| {
            let mut walls = Vec::from_iter(obstacles.iter().flat_map(|own| own.bounds.on(axis)));
            let across = pieces.iter().filter(|piece| axis_of(piece.ends) != axis);
            walls.extend(across.map(|piece| piece.ends[0].on(axis)));
            lines(walls, ends, area, axis, most_lines)
        });
        let mut maze = Self { tolls: vec![[0.0; 2]; lines[0].len() * lines[1].len()], lines };
        for obstacle in obstacles {
            prices::charge_for_obstacle(&mut maze, edge, ends, obstacle);
        }
        pieces.iter().for_each(|piece| prices::charge_for_line(&mut maze, piece.ends));
        maze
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
        let mut search = Search {
            prices: vec![f64::INFINITY; 2 * self.node_count()],
            before: vec![0; 2 * self.node_count()],
            queue: BinaryHeap::new(),
        };
        let rest = |state: usize| {
            let point = self.point(state / 2);
            (point.x - goal.x).abs() + (point.y - goal.y).abs()
        };
        let state_at = |door: &Door| 2 * self.node(door.point) + door.side.axis;
        for door in &doors[0] {
            let from = state_at(door);
            if let Some((to, price)) = self.step(from, door.side.axis, door.side.is_high) {
                search.reach(to, door.price + price, rest(to), from as u32 | FROM_DOOR);
            }
        }
        let mut goals = Vec::from_iter(doors[1].iter().map(|door| (state_at(door), door)));
        goals.sort_by_key(|&(state, _)| state);
        let mut best = (f64::INFINITY, None);
        while let Some(Reverse((bound, state))) = search.queue.pop() {
            let (bound, state) = (f64::from_bits(bound), state as usize);
            let price = search.prices[state];
            if bound >= best.0 {
                break;
            } else if bound > price + rest(state) {
                continue;
            }
            if let Ok(found) = goals.binary_search_by_key(&state, |&(own, _)| own)
                && price + goals[found].1.price < best.0
            {
                best = (price + goals[found].1.price, Some(state));
            }
            for (axis, is_up) in [(0, false), (0, true), (1, false), (1, true)] {
                let is_back = search.came_from(state) / 2;
                let step = self.step(state, axis, is_up).filter(|&(to, _)| to / 2 != is_back);
                if let Some((to, step)) = step {
                    search.reach(to, price + step, rest(to), state as u32);
                }
            }
        }
        (best.0, best.1.map(|state| self.corners(&search, state)).unwrap_or_default())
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

    /// The state after a step, and its price.
    fn step(&self, state: usize, axis: usize, is_up: bool) -> Option<(usize, f64)> {
        let (node, stride) = (state / 2, self.strides()[axis]);
        let line = self.place(node)[axis];
        let (next, to) = match is_up {
            true => (line + 1, node + stride),
            false => (line.checked_sub(1)?, node - stride),
        };
        let length = (self.lines[axis].get(next)? - self.lines[axis][line]).abs();
        let bend = if axis == state % 2 { 0.0 } else { prices::BEND };
        Some((2 * to + axis, length + bend + f64::from(self.tolls[node.min(to)][axis])))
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

struct Search {
    prices: Vec<f64>,
    before: Vec<u32>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

impl Search {
    fn reach(&mut self, state: usize, price: f64, rest: f64, before: u32) {
        // Ways that differ only by rounding are not worth a second look.
        if price < self.prices[state] - 1e-3 {
            (self.prices[state], self.before[state]) = (price, before);
            self.queue.push(Reverse(((price + rest).to_bits(), state as u32)));
        }
    }

    fn came_from(&self, state: usize) -> usize {
        (self.before[state] & !FROM_DOOR) as usize
    }
}

/// The lines between the walls on one axis, and those that the doors of the ends need. If they are
/// too many, those of wide channels and those near the ends stay.
fn lines(mut walls: Vec<f64>, ends: &[End; 2], area: Bounds, axis: usize, most: usize) -> Vec<f64> {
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
    let mut lines = Vec::from_iter(ranked.into_iter().map(|(_, line)| line));
    for end in ends {
        let ([low, high], middle) = (end.bounds().on(axis), end.bounds().centre().on(axis));
        lines.extend([low - MARGIN, low, middle, high, high + MARGIN]);
        lines.extend(end.sockets.iter().map(|socket| socket.point.on(axis)));
        if ends[0].solid == ends[1].solid {
            let spread = (1.2 * LOOP_SPREAD).min((high - low) / 3.0);
            lines.extend([middle - spread, middle + spread]);
        }
    }
    lines.sort_unstable_by(f64::total_cmp);
    lines.dedup();
    lines
}
