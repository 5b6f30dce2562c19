//! The rows of a previous drawing, as terms of the ranks.
//!
//! Each old row is a point of the problem, and its nodes are tied to it. Where an edit needs room,
//! either some nodes leave their rows or a new row opens, whichever moves fewer nodes.

use std::collections::BTreeSet;

use super::chart::Chart;
use super::tension::Term;
use crate::sort::SortOn;

/// The price of each row by which a node moves. No wish for short arcs or low frames outweighs it.
const MOVE: i64 = 4096;
/// Two rows become one if the space between them is less than this share of the usual gap.
const LEAST_GAP_SHARE: f64 = 0.75;

pub(super) struct OldRow {
    y: f64,
    /// The least and the largest half height of its nodes.
    halves: [f64; 2],
    nodes: Vec<usize>,
}

/// From the top down. Rows of parts that are now joined, or a vertex that was dragged, need not line
/// up exactly.
pub(super) fn find(chart: &Chart) -> Vec<OldRow> {
    let y = |node: usize| chart.nodes[node].anchor.map_or(0.0, |anchor| anchor.at.y);
    let is_old = |&node: &usize| chart.nodes[node].anchor.is_some();
    let mut downwards = Vec::from_iter((0..chart.nodes.len()).filter(is_old));
    downwards.sort_on(|&node| y(node));
    let mut old_arcs = BTreeSet::new();
    for arc in chart.arcs.iter().filter(|arc| arc.is_directed && !arc.is_new) {
        old_arcs.insert(arc.ends.map(|end| y(end).to_bits()));
    }
    let mut rows = Vec::<OldRow>::new();
    for nodes in downwards.chunk_by(|&one, &two| y(one) == y(two)) {
        let halves = nodes.iter().map(|&node| chart.nodes[node].half.y);
        let halves = [halves.clone().fold(f64::MAX, f64::min), halves.fold(0.0, f64::max)];
        let own = OldRow { y: y(nodes[0]), halves, nodes: nodes.to_vec() };
        let is_same_row = |last: &&mut OldRow| {
            own.y - last.y < last.halves[0] + own.halves[0] + LEAST_GAP_SHARE * chart.row_gap
                && !old_arcs.contains(&[last.y, own.y].map(f64::to_bits))
        };
        match rows.last_mut().filter(is_same_row) {
            Some(last) => last.nodes.extend(own.nodes),
            None => rows.push(own),
        }
    }
    rows
}

/// The rows are the points from `first` on, and none lies above the point `top`.
pub(super) fn terms(chart: &Chart, rows: &[OldRow], first: usize, top: usize) -> Vec<Term> {
    let (mut terms, mut above) = (Vec::new(), 0);
    let total: usize = rows.iter().map(|row| row.nodes.len()).sum();
    for (point, row) in (first..).zip(rows) {
        terms.push(Term::apart([top, point], 0, 0));
        for &node in &row.nodes {
            terms.push(Term::spring([point, chart.nodes[node].level], 0, MOVE));
        }
    }
    for (point, pair) in (first..).zip(rows.windows(2)) {
        above += pair[0].nodes.len();
        let space = pair[1].y - pair[0].y - pair[0].halves[1] - pair[1].halves[1];
        let spans = (space / chart.row_gap.max(1.0)).clamp(1.0, 1000.0) as i64;
        let shifted = above.min(total - above) as i64;
        terms.push(Term::apart([point, point + 1], 1, MOVE / 4));
        terms.push(Term::buffer([point + 1, point], -spans, MOVE * (shifted + 1)));
    }
    terms
}

/// `ranks` holds the row that each old row has become.
pub(super) fn mark_displaced(chart: &mut Chart, rows: &[OldRow], ranks: &[i64]) {
    for (row, &rank) in rows.iter().zip(ranks) {
        for &node in &row.nodes {
            let node = &mut chart.nodes[node];
            node.anchor.iter_mut().for_each(|own| own.is_displaced = node.row as i64 != rank);
        }
    }
}
