//! The cheapest ways from a vertex to every slot of the rows beyond it.
//!
//! This is the paper's search through the faces, between rows: a slot is a face, and a step to the
//! next row costs the segments that it crosses. Each row takes nearly linear time.

use super::board::Board;
use super::gap::{Gap, Segment, WALL, accumulate, fan_reach};
use super::plan::{Id, Plan};
use super::prices::CROSSING;

/// The tables of several searches, end to end.
#[derive(Default)]
pub(super) struct Ways {
    /// For each slot, the cost of the way to it, and the slot in the row before.
    costs: Vec<i64>,
    before: Vec<u32>,
    /// Where each row of each search starts in those.
    starts: Vec<usize>,
    stairs: Stairs,
}

/// One search. Its *step* k is the row that lies k + 1 rows from its origin.
#[derive(Clone, Copy)]
pub(super) struct Search {
    first_start: usize,
    pub(super) origin_row: usize,
}

impl Ways {
    pub(super) fn clear(&mut self) {
        self.costs.clear();
        self.before.clear();
        self.starts.clear();
    }

    /// Searches from the upper (`side` 0) or lower end of a strand as far as the row `goal`.
    pub(super) fn search(
        &mut self,
        board: &mut Board,
        strand: usize,
        side: usize,
        goal: usize,
    ) -> Search {
        let (plan, own) = (board.plan, &board.plan.strands[strand]);
        let origin_row = board.order.row_of[own.ends[side]];
        let search = self.begin(origin_row);
        let (price, place) =
            (CROSSING * own.thickness, board.place_of(origin_row, own.ends[side] as Id));
        for step in 0..origin_row.abs_diff(goal) {
            let gap = board.gap(if side == 0 { origin_row + step + 1 } else { origin_row - step });
            let toll = |side: usize, slot: usize| {
                let for_frames = if side == 1 { gap.price_of_frames(plan, slot) } else { 0 };
                price * thickness_to_gap(gap, side, slot) + for_frames
            };
            if step == 0 {
                self.leave(plan, gap, strand, side, place as u32);
            } else {
                let crossing = |segment: &Segment| price * i64::from(segment.thickness);
                self.step(gap, side, |slot| toll(side, slot), crossing);
            }
            if !(gap.regions.is_empty() && gap.cover.is_empty()) {
                for (slot, cost) in self.last_row().iter_mut().enumerate() {
                    *cost += toll(1 - side, slot);
                }
            }
            let row = if side == 0 { origin_row + step + 1 } else { origin_row - step - 1 };
            board.room.add_strand_tolls(
                plan,
                strand,
                (row, &board.order.rows[row]),
                self.last_row(),
            );
        }
        search
    }

    pub(super) fn begin(&self, origin_row: usize) -> Search {
        Search { first_start: self.starts.len(), origin_row }
    }

    /// Adds a row in which every slot costs nothing.
    pub(super) fn add_row(&mut self, slot_count: usize) {
        let start = self.costs.len();
        self.starts.push(start);
        self.costs.resize(start + slot_count, 0);
        self.before.resize(start + slot_count, 0);
    }

    pub(super) fn last_row(&mut self) -> &mut [i64] {
        &mut self.costs[self.starts.last().copied().unwrap_or(0)..]
    }

    /// Adds the costs of the slots of `row` to `sums`.
    pub(super) fn add_costs(&self, search: Search, row: usize, sums: &mut [i64]) {
        let start = self.starts[search.first_start + search.origin_row.abs_diff(row) - 1];
        for (sum, cost) in sums.iter_mut().zip(&self.costs[start..]) {
            *sum += cost;
        }
    }

    /// The slots of the cheapest way to this one, step by step and with the last.
    pub(super) fn trace(&self, search: Search, row: usize, mut slot: usize) -> Vec<usize> {
        let mut slots = vec![0; search.origin_row.abs_diff(row)];
        for step in (0..slots.len()).rev() {
            slots[step] = slot;
            slot = self.before[self.starts[search.first_start + step] + slot] as usize;
        }
        slots
    }

    /// The first step, from the vertex at `place`.
    fn leave(&mut self, plan: &Plan, gap: &Gap, strand: usize, side: usize, place: u32) {
        self.add_row(gap.slot_counts[1 - side]);
        let (own, costs) = (&plan.strands[strand], self.last_row());
        let reach = fan_reach(plan, own.ends[side], side);
        for segment in &gap.segments[side] {
            let mut is_left = segment.places[side] < place;
            let mut price = CROSSING * own.thickness * i64::from(segment.thickness);
            if segment.places[side] == place && segment.strand != WALL {
                let other = plan.strands[segment.strand as usize].fan_places[side];
                if other.abs_diff(own.fan_places[side]) as usize > reach {
                    continue;
                }
                is_left = other < own.fan_places[side];
                price = plan.inversion(side, strand, segment.strand as usize).iter().sum();
            }
            // What starts on the left is crossed on the way to the slots left of its other end.
            costs[0] += if is_left { price } else { 0 };
            costs[segment.places[1 - side] as usize + 1] += if is_left { -price } else { price };
        }
        accumulate(costs);
    }

    /// From the last row over a gap to the next.
    ///
    /// The way from slot i to slot j crosses the segments that start left of i or end left of j,
    /// but not both. As j moves right past the end of a segment, all i right of its start get
    /// cheaper by twice its price, compared with the others.
    pub(super) fn step(
        &mut self,
        gap: &Gap,
        side: usize,
        toll: impl Fn(usize) -> i64,
        price: impl Fn(&Segment) -> i64,
    ) {
        let start = self.starts.last().copied().unwrap_or(0);
        let heights = &mut self.stairs.rises;
        heights.clear();
        heights.resize(gap.slot_counts[side], 0);
        for segment in &gap.segments[side] {
            heights[segment.places[side] as usize + 1] += price(segment);
        }
        let mut started = 0;
        for (slot, (height, cost)) in heights.iter_mut().zip(&self.costs[start..]).enumerate() {
            started += *height;
            *height = started + cost + toll(slot);
        }
        self.stairs.build();
        self.starts.push(self.costs.len());
        let (mut segments, mut ended) = (gap.segments[1 - side].iter().peekable(), 0);
        for slot in 0..gap.slot_counts[1 - side] as u32 {
            while let Some(segment) = segments.next_if(|segment| segment.places[1 - side] < slot) {
                ended += price(segment);
                self.stairs.lower_from(segment.places[side] + 1, 2 * price(segment));
            }
            self.costs.push(self.stairs.least + ended);
            self.before.push(self.stairs.first);
        }
    }
}

/// The thickness of what lies between a slot and the gap.
fn thickness_to_gap(gap: &Gap, side: usize, slot: usize) -> i64 {
    let cover = if side == 1 { gap.cover.get(slot) } else { None };
    gap.lids[side].get(slot).unwrap_or(&0) + cover.unwrap_or(&0)
}

/// The least of some heights, of which all from some slot on are lowered again and again.
///
/// A slot that is no lower than a later one can never be the best again. The rest form stairs that
/// rise to the right, so lowering changes one rise and perhaps removes some stairs before it.
#[derive(Default)]
struct Stairs {
    /// For each stair, how far it is above the one before. Until `build`, the heights.
    rises: Vec<i64>,
    previous: Vec<u32>,
    /// Leads from each slot to the first stair at or after it.
    next: Vec<u32>,
    first: u32,
    least: i64,
}

impl Stairs {
    fn build(&mut self) {
        let count = self.rises.len();
        self.previous.resize(count, 0);
        self.next.resize(count, 0);
        (self.first, self.least) = (count as u32 - 1, self.rises[count - 1]);
        for slot in (0..count).rev() {
            let height = self.rises[slot];
            if height < self.least {
                self.rises[self.first as usize] = self.least - height;
                self.previous[self.first as usize] = slot as u32;
                (self.first, self.least) = (slot as u32, height);
            }
            self.next[slot] = self.first;
        }
    }

    #[inline]
    fn lower_from(&mut self, slot: u32, by: i64) {
        if slot <= self.first {
            self.least -= by;
            return;
        }
        let mut stair = slot as usize;
        while self.next[stair] as usize != stair {
            self.next[stair] = self.next[self.next[stair] as usize];
            stair = self.next[stair] as usize;
        }
        self.rises[stair] -= by;
        while self.rises[stair] <= 0 {
            let before = self.previous[stair] as usize;
            self.next[before] = stair as u32;
            if before == self.first as usize {
                (self.first, self.least) = (stair as u32, self.least + self.rises[stair]);
                return;
            }
            self.rises[stair] += self.rises[before];
            self.previous[stair] = self.previous[before];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_costs_what_trying_every_pair_of_slots_finds() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut gap = Gap { slot_counts: [rng.usize(2..9), rng.usize(2..9)], ..Gap::default() };
            let segment = |_| Segment {
                places: gap.slot_counts.map(|count| rng.u32(0..count as u32 - 1)),
                strand: 0,
                thickness: rng.u32(1..5),
            };
            gap.segments[0] = (0..8).map(segment).collect();
            gap.segments[1] = gap.segments[0].clone();
            gap.segments[1].sort_by_key(|segment| segment.places[1]);
            let old: Vec<_> = (0..gap.slot_counts[0]).map(|_| rng.i64(0..12)).collect();
            let mut ways = Ways::default();
            ways.add_row(old.len());
            ways.step(&gap, 0, |slot| old[slot], |segment| segment.thickness.into());
            for (to, &found) in ways.last_row().iter().enumerate() {
                let cost = |from: usize| {
                    let is_crossed =
                        |s: &&Segment| (s.places[0] < from as u32) != (s.places[1] < to as u32);
                    let crossed = gap.segments[0].iter().filter(is_crossed);
                    old[from] + crossed.map(|segment| i64::from(segment.thickness)).sum::<i64>()
                };
                assert_eq!(Some(found), (0..old.len()).map(cost).min());
            }
        }
    }
}
