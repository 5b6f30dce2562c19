//! Star insertion: a lifted vertex goes back to the row and slot where its edges cost least.
//!
//! One vertex alone is often held in place by a chain or a leaf. So a group is lifted, and put back
//! one by one. An edge to a vertex that is still lifted is followed on to one that is not, and the
//! way from there has a say in the choice, as if the chain were one long edge.

use fastrand::Rng;

use super::board::Board;
use super::gap::LIFTED;
use super::plan::Id;
use super::prices::{self, CROSSING, FORBIDDEN};
use super::ways::{Search, Ways};
use crate::sort::SortOn;

/// A vertex moves by at most so many rows at a time.
pub(super) const MOST_ROWS_MOVED: usize = 4;

/// A board, and the means to make moves on it.
pub(super) struct Mover<'a> {
    pub(super) board: Board<'a>,
    pub(super) ways: Ways,
    pub(super) rng: Rng,
    /// Whether chance decides between equal slots. If not, a vertex stays as near as it can.
    pub(super) is_roaming: bool,
    /// For each lifted node, the rows that leave room for all others.
    ranges: Vec<[usize; 2]>,
    sums: Vec<i64>,
}

/// The slots in which a strand passes the rows beyond one of its ends.
pub(super) struct Trace {
    pub(super) strand: usize,
    pub(super) slots: Vec<usize>,
}

/// A search for one strand of the star.
struct Ray {
    strand: usize,
    /// The end of the strand from which the search comes.
    side: usize,
    search: Search,
}

impl<'a> Mover<'a> {
    pub(super) fn new(board: Board<'a>, rng: Rng) -> Self {
        let ranges = board.plan.limits.clone();
        Self { board, ways: Ways::default(), rng, is_roaming: false, ranges, sums: Vec::new() }
    }

    /// Lifts the nodes, and puts them back in this order.
    pub(super) fn reinsert(&mut self, group: &[usize]) {
        let board = &mut self.board;
        let spot = |&node: &usize| {
            let row = board.order.row_of[node];
            (row, board.place_of(row, node as Id))
        };
        let spots = Vec::from_iter(group.iter().map(spot));
        let mut downwards = group.to_vec();
        downwards.sort_unstable_by_key(|&node| board.order.row_of[node]);
        group.iter().for_each(|&node| board.lift_node(node));
        for (&node, spot) in group.iter().zip(spots) {
            self.find_ranges(&downwards);
            self.insert(node, spot);
            downwards.retain(|&other| other != node);
        }
    }

    fn find_ranges(&mut self, downwards: &[usize]) {
        let (plan, row_of) = (self.board.plan, &self.board.order.row_of);
        for end in 0..2 {
            for index in 0..downwards.len() {
                let node = downwards[if end == 0 { index } else { downwards.len() - 1 - index }];
                let mut limit = plan.limits[node][end];
                for strand in plan.fans[1 - end][node].iter().map(|&own| &plan.strands[own]) {
                    let other = strand.ends[end];
                    let row = if row_of[other] == LIFTED {
                        self.ranges[other][end]
                    } else {
                        row_of[other]
                    };
                    limit = match end {
                        0 => limit.max(row + strand.least_span),
                        _ => limit.min(row - strand.least_span),
                    };
                }
                self.ranges[node][end] = limit;
            }
        }
    }

    /// The rows that are tried for a node.
    fn rows_for(&self, node: usize, old_row: usize) -> [usize; 2] {
        let (plan, [first, last]) = (self.board.plan, self.ranges[node]);
        // The leaves of one parent stay level.
        if plan.degree(node) == 1 && plan.fans[0][node].is_empty() {
            return [first; 2];
        }
        [old_row.saturating_sub(MOST_ROWS_MOVED), old_row + MOST_ROWS_MOVED]
            .map(|row| row.clamp(first, last))
    }

    fn insert(&mut self, node: usize, old: (usize, usize)) {
        let (plan, rows) = (self.board.plan, self.rows_for(node, old.0));
        self.ways.clear();
        let mut rays = Vec::with_capacity(plan.degree(node));
        for side in 0..2 {
            for &strand in &plan.fans[1 - side][node] {
                if let Some(last) = self.follow(strand, side) {
                    let search = self.ways.search(&mut self.board, last, side, rows[1 - side]);
                    rays.push(Ray { strand, side, search });
                }
            }
        }
        let (row, slot) = self.best_spot(node, rows, &rays, old);
        self.board.row_mut(row).insert(slot, node as Id);
        self.board.order.row_of[node] = row;
        for side in 0..2 {
            let mut traces = Vec::new();
            for ray in rays.iter().filter(|ray| ray.side == side) {
                if self.board.order.row_of[plan.strands[ray.strand].ends[side]] != LIFTED {
                    let mut slots = Vec::new();
                    if ray.search.origin_row.abs_diff(row) > 1 {
                        slots = self.ways.trace(ray.search, row, slot);
                        slots.pop();
                    }
                    traces.push(Trace { strand: ray.strand, slots });
                }
            }
            self.lay(&traces, side, row);
        }
    }

    /// The strand at which a chain of lifted nodes reaches one that is in place.
    fn follow(&self, mut strand: usize, side: usize) -> Option<usize> {
        let plan = self.board.plan;
        while self.board.order.row_of[plan.strands[strand].ends[side]] == LIFTED {
            strand = *plan.fans[1 - side][plan.strands[strand].ends[side]].first()?;
        }
        Some(strand)
    }

    fn best_spot(
        &mut self,
        node: usize,
        rows: [usize; 2],
        rays: &[Ray],
        old: (usize, usize),
    ) -> (usize, usize) {
        let (plan, mut best) = (self.board.plan, ((i64::MAX, 0), (rows[0], 0)));
        for row in rows[0]..=rows[1] {
            let length = |ray: &Ray| {
                plan.strands[ray.strand].pull * ray.search.origin_row.abs_diff(row) as i64
            };
            let of_row = prices::LATE_ROW * row as i64 + rays.iter().map(length).sum::<i64>();
            self.sums.clear();
            self.sums.resize(self.board.order.rows[row].len() + 1, of_row);
            for ray in rays {
                self.ways.add_costs(ray.search, row, &mut self.sums);
            }
            let items = (row, &self.board.order.rows[row][..]);
            self.board.room.add_node_tolls(plan, node, items, &mut self.sums);
            if plan.chart.frames.len() > 1 || !plan.flats_in_row[row].is_empty() {
                self.add_costs_within_row(node, row);
            }
            for (slot, &cost) in self.sums.iter().enumerate() {
                if cost <= best.0.0 {
                    let tie = if self.is_roaming {
                        self.rng.usize(..1 << 20)
                    } else {
                        slot.abs_diff(old.1)
                    };
                    best = best.min(((cost, tie), (row, slot)));
                }
            }
        }
        best.1
    }

    /// A node must stay in its frame, and should be next to those that it has flat arcs to.
    fn add_costs_within_row(&mut self, node: usize, row: usize) {
        let plan = self.board.plan;
        let gap = self.board.gap(row);
        for (sum, &region) in self.sums.iter_mut().zip(&gap.regions) {
            *sum += if region == plan.chart.nodes[node].home { 0 } else { FORBIDDEN << 12 };
        }
        for (sum, &cover) in self.sums.iter_mut().zip(&gap.cover) {
            *sum += prices::FLAT_DETOUR * cover / prices::VISIBLE;
        }
        for flat in plan.flats_in_row[row].iter().map(|&flat| &plan.flats[flat]) {
            let Some(own_end) = flat.ends.iter().position(|&end| end == node) else { continue };
            if self.board.order.row_of[flat.ends[1 - own_end]] == LIFTED {
                continue;
            }
            let other = self.board.place_of(row, flat.ends[1 - own_end] as Id);
            let items = self.board.order.rows[row].clone();
            let before = self.board.gap(row).thickness_before(plan, &items);
            for (slot, sum) in self.sums.iter_mut().enumerate() {
                let is_left = slot <= other;
                let [left, right] = if is_left { [slot, other] } else { [other + 1, slot] };
                *sum += CROSSING * flat.thickness * (before[right] - before[left]);
                *sum += prices::FLAT_DETOUR * (right - left) as i64;
                *sum += if is_left == (own_end == 0) { 0 } else { flat.backwards };
            }
        }
    }

    /// Lays strands that run from their ends on `side` to one vertex in the row `goal`. Those that
    /// share a slot keep the order that they had in the row before, so they do not cross there.
    pub(super) fn lay(&mut self, traces: &[Trace], side: usize, goal: usize) {
        let plan = self.board.plan;
        let row_at = |distance: usize| if side == 0 { goal - distance } else { goal + distance };
        let mut last_places = vec![0; traces.len()];
        for distance in (1..=traces.iter().map(|trace| trace.slots.len()).max().unwrap_or(0)).rev()
        {
            let mut passing = Vec::new();
            for (index, trace) in traces.iter().enumerate() {
                let Some(step) = trace.slots.len().checked_sub(distance) else { continue };
                if step == 0 {
                    let origin = plan.strands[trace.strand].ends[side];
                    last_places[index] = self.board.place_of(row_at(distance + 1), origin as Id);
                }
                passing.push((trace.slots[step], index));
            }
            passing.sort_on(|&(slot, index)| (slot as u32, last_places[index] as u32));
            let items = self.board.row_mut(row_at(distance));
            for (earlier, (slot, index)) in passing.into_iter().enumerate() {
                last_places[index] = slot + earlier;
                items.insert(slot + earlier, plan.bend(traces[index].strand));
            }
        }
        traces.iter().for_each(|trace| self.board.set_laid(trace.strand, true));
    }

    /// Lays a strand between two vertices that stay where they are.
    pub(super) fn reroute(&mut self, strand: usize) {
        let [upper, lower] =
            self.board.plan.strands[strand].ends.map(|end| self.board.order.row_of[end]);
        let mut slots = Vec::new();
        if upper + 1 < lower {
            self.ways.clear();
            let mut sums = vec![0; self.board.order.rows[lower - 1].len() + 1];
            let searches =
                [0, 1].map(|side| self.ways.search(&mut self.board, strand, side, lower - 1));
            searches.iter().for_each(|&search| self.ways.add_costs(search, lower - 1, &mut sums));
            let best = (0..sums.len()).min_by_key(|&slot| sums[slot]).unwrap_or(0);
            slots = self.ways.trace(searches[0], lower - 1, best);
        }
        self.lay(&[Trace { strand, slots }], 0, lower);
    }
}
