//! An order under change: it knows its cost, and can take a move back.

use super::gap::{Cost, Gap, LIFTED, Order, Scratch};
use super::plan::{Id, Plan};
use super::room::Room;

pub(super) struct Board<'a> {
    pub(super) plan: &'a Plan<'a>,
    pub(super) order: Order,
    /// Empty without a previous drawing.
    pub(super) room: Room,
    /// The gap above each row. It is built anew when it is asked for after a change.
    gaps: Vec<Gap>,
    is_stale: Vec<bool>,
    costs: Vec<Cost>,
    /// As of the last move that was kept.
    pub(super) cost: Cost,
    journal: Journal,
    scratch: Scratch,
    /// The segments and slots looked at so far, which is the measure of effort.
    pub(super) work: u64,
}

/// What the move under way has changed.
#[derive(Default)]
struct Journal {
    /// Rows with their former items, which lie end to end in `items`.
    rows: Vec<(usize, usize)>,
    items: Vec<Id>,
    has_row: Vec<bool>,
    /// Gaps with their new costs.
    gaps: Vec<(usize, Cost)>,
    has_gap: Vec<bool>,
    /// Nodes with their former rows.
    nodes: Vec<(usize, usize)>,
}

impl<'a> Board<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, order: Order) -> Self {
        let count = order.rows.len();
        let (has_row, has_gap) = (vec![false; count], vec![false; count]);
        let mut board = Self {
            plan,
            order,
            room: Room::default(),
            gaps: vec![Gap::default(); count],
            is_stale: vec![true; count],
            costs: vec![Cost::default(); count],
            cost: Cost { flaws: -plan.least_flaws, blemishes: 0 },
            journal: Journal { has_row, has_gap, ..Journal::default() },
            scratch: Scratch::default(),
            work: 0,
        };
        (0..count).for_each(|row| board.spoil(row));
        board.keep_if(i64::MAX);
        board
    }

    /// The gap above `row`.
    pub(super) fn gap(&mut self, row: usize) -> &Gap {
        let gap = &mut self.gaps[row];
        if std::mem::take(&mut self.is_stale[row]) {
            gap.build(self.plan, &self.order, row, &mut self.scratch);
            self.work += gap.size();
        }
        self.work += gap.size();
        gap
    }

    /// A row to change.
    pub(super) fn row_mut(&mut self, row: usize) -> &mut Vec<Id> {
        if !std::mem::replace(&mut self.journal.has_row[row], true) {
            self.journal.rows.push((row, self.journal.items.len()));
            self.journal.items.extend(&self.order.rows[row]);
        }
        self.spoil(row);
        if row + 1 < self.gaps.len() {
            self.spoil(row + 1);
        }
        &mut self.order.rows[row]
    }

    fn spoil(&mut self, gap: usize) {
        self.is_stale[gap] = true;
        if !std::mem::replace(&mut self.journal.has_gap[gap], true) {
            self.journal.gaps.push((gap, Cost::default()));
        }
    }

    pub(super) fn place_of(&self, row: usize, id: Id) -> usize {
        self.order.rows[row].iter().position(|&other| other == id).unwrap_or(0)
    }

    /// Marks a strand as laid or not. Its bends are left to the caller.
    pub(super) fn set_laid(&mut self, strand: usize, is_laid: bool) {
        self.order.is_laid[strand] = is_laid;
        let [upper, lower] = self.plan.strands[strand].ends.map(|end| self.order.row_of[end]);
        (upper + 1..=lower).for_each(|gap| self.spoil(gap));
    }

    pub(super) fn lift_strand(&mut self, strand: usize) {
        if self.order.is_laid[strand] {
            self.set_laid(strand, false);
            let [upper, lower] = self.plan.strands[strand].ends.map(|end| self.order.row_of[end]);
            for row in upper + 1..lower {
                let place = self.place_of(row, self.plan.bend(strand));
                self.row_mut(row).remove(place);
            }
        }
    }

    /// Takes a node out with its strands.
    pub(super) fn lift_node(&mut self, node: usize) {
        for &strand in self.plan.fans.iter().flat_map(|fans| &fans[node]) {
            self.lift_strand(strand);
        }
        let row = std::mem::replace(&mut self.order.row_of[node], LIFTED);
        self.journal.nodes.push((node, row));
        let place = self.place_of(row, node as Id);
        self.row_mut(row).remove(place);
    }

    /// Ends a move, after which everything must be in place again. It is kept if the cost has
    /// risen by less than `tolerance`, and else taken back. Returns whether it was kept.
    pub(super) fn keep_if(&mut self, tolerance: i64) -> bool {
        let (mut journal, mut rise) = (std::mem::take(&mut self.journal), Cost::default());
        for (row, cost) in &mut journal.gaps {
            self.gap(*row);
            *cost = self.gaps[*row].cost(self.plan, &self.order, *row, &mut self.scratch);
            rise += *cost - self.costs[*row];
        }
        let is_kept = rise.total() < tolerance;
        if is_kept {
            self.cost += rise;
        }
        for (gap, cost) in journal.gaps.drain(..) {
            journal.has_gap[gap] = false;
            if is_kept { self.costs[gap] = cost } else { self.is_stale[gap] = true }
        }
        for (row, start) in journal.rows.drain(..).rev() {
            journal.has_row[row] = false;
            if !is_kept {
                self.order.rows[row].clear();
                self.order.rows[row].extend(&journal.items[start..]);
            }
            journal.items.truncate(start);
        }
        for (node, row) in journal.nodes.drain(..).filter(|_| !is_kept) {
            self.order.row_of[node] = row;
        }
        self.journal = journal;
        is_kept
    }
}
