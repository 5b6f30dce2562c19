//! The segments between a row and the one above it, and what they cost.
//!
//! A *place* is the index of an item in its row. *Slot* i lies just left of place i.

use std::ops::{AddAssign, Sub};

use super::plan::{Id, Item, Plan};
use super::prices::{self, CROSSING};

/// In place of a strand.
pub(super) const WALL: u32 = u32::MAX;
/// The row of a node that is lifted.
pub(super) const LIFTED: usize = usize::MAX;

#[derive(Clone, Copy, Default)]
pub(super) struct Segment {
    /// In the upper row and in the lower one.
    pub(super) places: [u32; 2],
    pub(super) strand: u32,
    pub(super) thickness: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub(super) flaws: i64,
    pub(super) blemishes: i64,
}

impl Cost {
    pub(super) fn total(self) -> i64 {
        self.flaws + self.blemishes
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.flaws += other.flaws;
        self.blemishes += other.blemishes;
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { flaws: self.flaws - other.flaws, blemishes: self.blemishes - other.blemishes }
    }
}

/// Where things are. Strands that are not laid have no segments.
#[derive(Clone)]
pub(super) struct Order {
    pub(super) rows: Vec<Vec<Id>>,
    pub(super) row_of: Vec<usize>,
    pub(super) is_laid: Vec<bool>,
}

#[derive(Clone, Default)]
pub(super) struct Gap {
    /// The segments in the order of their upper places, and in that of their lower ones.
    pub(super) segments: [Vec<Segment>; 2],
    /// The number of slots in each row.
    pub(super) slot_counts: [usize; 2],
    /// For each slot, the thickness of the tops or bottoms of frames between it and the gap. Empty
    /// if the chart has no frames.
    pub(super) lids: [Vec<i64>; 2],
    /// For each slot of the lower row, the innermost frame round it. Likewise empty.
    pub(super) regions: Vec<usize>,
    /// The arcs within the lower row that have both ends there, with the places of those.
    pub(super) flats: Vec<(usize, [usize; 2])>,
    /// For each slot of the lower row, the thickness of those that pass over it. Empty without any.
    pub(super) cover: Vec<i64>,
}

/// Room to work in.
#[derive(Default)]
pub(super) struct Scratch {
    place_of: Vec<u32>,
    starts: Vec<u32>,
    sums: Vec<i64>,
}

impl Gap {
    /// Becomes the gap above `row`.
    pub(super) fn build(&mut self, plan: &Plan, order: &Order, row: usize, scratch: &mut Scratch) {
        let upper: &[Id] = row.checked_sub(1).map_or(&[], |above| &order.rows[above]);
        let lower = &order.rows[row];
        self.slot_counts = [upper.len() + 1, lower.len() + 1];
        let place_of = &mut scratch.place_of;
        place_of.resize(plan.id_count(), 0);
        for (place, &id) in lower.iter().enumerate() {
            place_of[id as usize] = place as u32;
        }
        let segment = |place: usize, strand: usize| {
            let own = &plan.strands[strand];
            let ends_here = order.row_of[own.ends[1]] == row;
            let next = if ends_here { own.ends[1] } else { plan.bend(strand) as usize };
            let places = [place as u32, place_of[next]];
            Segment { places, strand: strand as u32, thickness: own.thickness as u32 }
        };
        let segments = &mut self.segments[0];
        segments.clear();
        for (place, &id) in upper.iter().enumerate() {
            match plan.item(id) {
                Item::Node(node) => {
                    for &strand in plan.fans[0][node].iter().filter(|&&own| order.is_laid[own]) {
                        segments.push(segment(place, strand));
                    }
                }
                Item::Bend(strand) if order.is_laid[strand] => {
                    segments.push(segment(place, strand))
                }
                Item::Wall(frame, side) if plan.chart.frames[frame].rows[1] >= row => {
                    let places = [place as u32, place_of[id as usize]];
                    let thickness = plan.wall_thickness(frame, side) as u32;
                    segments.push(Segment { places, strand: WALL, thickness });
                }
                _ => {}
            }
        }
        self.sort_by_lower_place(&mut scratch.starts);
        if plan.chart.frames.len() > 1 {
            self.find_frames(plan, [upper, lower], row);
        }
        self.find_flats(plan, order, row, &scratch.place_of);
    }

    /// The work of one pass over it.
    pub(super) fn size(&self) -> u64 {
        (self.segments[0].len() + self.slot_counts[1] + 8) as u64
    }

    fn sort_by_lower_place(&mut self, starts: &mut Vec<u32>) {
        let [by_upper, by_lower] = &mut self.segments;
        starts.clear();
        starts.resize(self.slot_counts[1], 0);
        for segment in by_upper.iter() {
            starts[segment.places[1] as usize + 1] += 1;
        }
        accumulate(starts);
        by_lower.resize(by_upper.len(), Segment::default());
        for &segment in by_upper.iter() {
            let start = &mut starts[segment.places[1] as usize];
            by_lower[*start as usize] = segment;
            *start += 1;
        }
    }

    fn find_frames(&mut self, plan: &Plan, rows: [&[Id]; 2], row: usize) {
        let frames = &plan.chart.frames;
        self.regions.clear();
        self.regions.push(0);
        for (end, lids) in self.lids.iter_mut().enumerate() {
            let (mut lid, mut region) = (0, 0);
            lids.clear();
            lids.push(0);
            for &id in rows[end] {
                if let Item::Wall(frame, side) = plan.item(id) {
                    region = if side == 0 { frame } else { frames[frame].parent };
                    if frames[frame].rows[1 - end] + 1 == row + end {
                        lid += [1, -1][side] * prices::WALL;
                    }
                }
                lids.push(lid);
                self.regions.extend((end == 1).then_some(region));
            }
        }
    }

    fn find_flats(&mut self, plan: &Plan, order: &Order, row: usize, place_of: &[u32]) {
        self.flats.clear();
        self.cover.clear();
        for &index in &plan.flats_in_row[row] {
            let flat = &plan.flats[index];
            if flat.ends.iter().all(|&end| order.row_of[end] != LIFTED) {
                let [one, two] = flat.ends.map(|end| place_of[end] as usize);
                self.flats.push((index, [one, two]));
                self.cover.resize(self.slot_counts[1], 0);
                self.cover[one.min(two) + 1] += flat.thickness;
                self.cover[one.max(two) + 1] -= flat.thickness;
            }
        }
        accumulate(&mut self.cover);
    }

    /// With the lower row, which is `row`.
    pub(super) fn cost(
        &self,
        plan: &Plan,
        order: &Order,
        row: usize,
        scratch: &mut Scratch,
    ) -> Cost {
        let mut cost = Cost { flaws: CROSSING * self.crossings(&mut scratch.sums), blemishes: 0 };
        for segment in self.segments[0].iter().filter(|segment| segment.strand != WALL) {
            cost.blemishes += plan.strands[segment.strand as usize].pull;
            if !self.regions.is_empty() {
                let lids = [0, 1].map(|end| self.lids[end][segment.places[end] as usize]);
                cost.flaws += CROSSING * i64::from(segment.thickness) * (lids[0] + lids[1]);
                cost.blemishes += self.price_of_frames(plan, segment.places[1] as usize);
            }
        }
        let node_count = plan.chart.nodes.len() as Id;
        let nodes = order.rows[row].iter().filter(|&&id| id < node_count).count();
        cost.blemishes += prices::LATE_ROW * (row * nodes) as i64;
        for side in 0..2 {
            for fan in self.segments[side].chunk_by(|a, b| a.places[side] == b.places[side]) {
                if fan.len() > 1 {
                    cost += inversions(plan, fan, side);
                }
            }
        }
        if !self.flats.is_empty() {
            let before = self.thickness_before(plan, &order.rows[row]);
            for &(flat, [one, two]) in &self.flats {
                let (flat, [left, right]) = (&plan.flats[flat], [one.min(two) + 1, one.max(two)]);
                cost.flaws += CROSSING * flat.thickness * (before[right] - before[left]);
                cost.flaws += if one > two { flat.backwards } else { 0 };
                cost.blemishes += prices::FLAT_DETOUR * (right - left) as i64;
            }
        }
        cost
    }

    /// What an edge pays for the frames round a slot of the lower row.
    pub(super) fn price_of_frames(&self, plan: &Plan, slot: usize) -> i64 {
        let depth = self.regions.get(slot).map_or(0, |&region| plan.chart.frames[region].depth);
        prices::INSIDE_FRAME * depth as i64
    }

    /// For each slot of the lower row, the thickness of all that reaches the row left of it.
    pub(super) fn thickness_before(&self, plan: &Plan, lower: &[Id]) -> Vec<i64> {
        let mut before = vec![0; self.slot_counts[1]];
        for segment in &self.segments[1] {
            before[segment.places[1] as usize + 1] += i64::from(segment.thickness);
        }
        for (place, &id) in lower.iter().enumerate() {
            if let Item::Wall(frame, side) = plan.item(id) {
                before[place + 1] = plan.wall_thickness(frame, side);
            }
        }
        accumulate(&mut before);
        before
    }

    /// The sum of the products of the thicknesses, over all pairs that cross. `sums` becomes a
    /// Fenwick tree of the segments seen so far, by their lower places from the right.
    fn crossings(&self, sums: &mut Vec<i64>) -> i64 {
        let (size, mut total) = (self.slot_counts[1], 0);
        sums.clear();
        sums.resize(size, 0);
        for fan in self.segments[0].chunk_by(|a, b| a.places[0] == b.places[0]) {
            for segment in fan {
                let (mut index, mut crossed) = (size - 2 - segment.places[1] as usize, 0);
                while index > 0 {
                    crossed += sums[index];
                    index &= index - 1;
                }
                total += crossed * i64::from(segment.thickness);
            }
            for segment in fan {
                let mut index = size - 1 - segment.places[1] as usize;
                while index < size {
                    sums[index] += i64::from(segment.thickness);
                    index += index & index.wrapping_neg();
                }
            }
        }
        total
    }
}

/// How many of the next strands in a fan each one is compared with.
pub(super) fn fan_reach(plan: &Plan, node: usize, side: usize) -> usize {
    if plan.is_strict[node][side] { 64 } else { [4, 0][side] }
}

fn inversions(plan: &Plan, fan: &[Segment], side: usize) -> Cost {
    let strand = |segment: &Segment| &plan.strands[segment.strand as usize];
    let (reach, mut cost) = (fan_reach(plan, strand(&fan[0]).ends[side], side), Cost::default());
    for (index, one) in fan.iter().enumerate() {
        for two in fan[index + 1..].iter().take(reach) {
            let wanted = strand(one).fan_places[side].cmp(&strand(two).fan_places[side]);
            if one.places[1 - side].cmp(&two.places[1 - side]) == wanted.reverse() {
                let [flaws, blemishes] =
                    plan.inversion(side, one.strand as usize, two.strand as usize);
                cost += Cost { flaws, blemishes };
            }
        }
    }
    cost
}

/// Replaces each number by the sum up to it.
pub(super) fn accumulate<T: Copy + Default + AddAssign>(numbers: &mut [T]) {
    let mut sum = T::default();
    for number in numbers {
        sum += *number;
        *number = sum;
    }
}
