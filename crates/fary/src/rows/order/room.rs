//! What it costs to put something among nodes that are to stay where they were.
//!
//! The search for an order knows no coordinates, and many slots are equally good to it. These tolls
//! make it prefer a slot that is near and has room. Each is less than a crossing, but for a long detour.

use super::plan::{Id, Item, Plan};
use super::prices;
use crate::rows::tuning::{EDGE_GAP, FRAME_GAP};

/// For each node that is to stay, its row and its x.
#[derive(Default)]
pub(super) struct Room(pub(super) Vec<Option<(usize, f64)>>);

/// Something that seeks a slot.
#[derive(Clone, Copy)]
pub(super) struct Guest {
    pub(super) breadth: f64,
    /// The least and the largest x that is no detour.
    pub(super) wanted: [f64; 2],
    /// The toll for any slot that is not within these.
    pub(super) elsewhere: i64,
}

impl Room {
    pub(super) fn add_strand_tolls(
        &self,
        plan: &Plan,
        strand: usize,
        (row, items): (usize, &[Id]),
        tolls: &mut [i64],
    ) {
        if !self.0.is_empty() {
            let [one, two] = plan.strands[strand].ends.map(|end| plan.chart.nodes[end].guess);
            let guest =
                Guest { breadth: EDGE_GAP, wanted: [one.min(two), one.max(two)], elsewhere: 0 };
            self.add_tolls(plan, guest, (row, items), tolls);
        }
    }

    pub(super) fn add_node_tolls(
        &self,
        plan: &Plan,
        node: usize,
        (row, items): (usize, &[Id]),
        tolls: &mut [i64],
    ) {
        let Some(&stand) = self.0.get(node) else { return };
        let own = &plan.chart.nodes[node];
        let breadth = 2.0 * own.half.x + plan.chart.vertex_gap;
        let elsewhere = if stand.is_some() { prices::LEAVING } else { 0 };
        let guest = Guest { breadth, wanted: [own.guess; 2], elsewhere };
        self.add_tolls(plan, guest, (row, items), tolls);
        if stand.is_some_and(|(old_row, _)| old_row != row) {
            tolls.iter_mut().for_each(|toll| *toll += prices::LEAVING);
        }
    }

    /// All slots between two nodes that stay have the same toll.
    fn add_tolls(
        &self,
        plan: &Plan,
        guest: Guest,
        (row, items): (usize, &[Id]),
        tolls: &mut [i64],
    ) {
        let chart = plan.chart;
        let (mut first, mut left, mut taken) = (0, f64::MIN, 0.0);
        let toll = |[left, right]: [f64; 2], taken: f64| {
            let lack = taken + guest.breadth + chart.vertex_gap - (right - left);
            let detour = (left - guest.wanted[1]).max(guest.wanted[0] - right);
            let mut toll = 0;
            if lack > 0.0 {
                toll += prices::CROWDING + (prices::PUSH * lack.min(prices::LONGEST_PUSH)) as i64;
            }
            if detour > 0.0 {
                toll += guest.elsewhere + (prices::DETOUR * detour) as i64;
            }
            toll
        };
        for (place, &id) in items.iter().enumerate() {
            match plan.item(id) {
                Item::Bend(strand) => taken += EDGE_GAP * plan.strands[strand].arcs.len() as f64,
                Item::Wall(..) => taken += FRAME_GAP,
                Item::Node(node) => {
                    let half = chart.nodes[node].half.x;
                    match self.0[node].filter(|&(own_row, x)| own_row == row && x > left) {
                        Some((_, x)) => {
                            let own = toll([left, x], taken + half);
                            tolls[first..=place].iter_mut().for_each(|toll| *toll += own);
                            (first, left, taken) = (place + 1, x, half);
                        }
                        None => taken += 2.0 * half + chart.vertex_gap,
                    }
                }
            }
        }
        let own = toll([left, f64::INFINITY], taken);
        tolls[first..].iter_mut().for_each(|toll| *toll += own);
    }
}
