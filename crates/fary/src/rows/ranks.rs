//! Gives each node a row, so that the arcs are as short and the frames as low as they can be.
//! Of equally good rows a node takes the first, which keeps like nodes level.

use std::collections::{BTreeMap, BTreeSet};

use super::chart::{Chart, ROOT};
use super::old_rows;
use super::tension::{Tension, Term};
use super::tuning::{FRAME_HEIGHT_PRICE, HEAVIEST, MOST_CELLS, STACKING_PRICE};
use crate::{Control, Error};

/// Weights are counted in sixteenths.
const UNIT: f64 = 16.0;
/// A new arc pulls no harder than this, so that it draws no old node out of its row.
const HEAVIEST_NEW: f64 = 8.0;

/// Afterwards each arc's first end is its upper one, and each frame knows its rows.
pub(super) fn assign(chart: &mut Chart, control: &Control) -> Result<(), Error> {
    let count = chart.nodes.len();
    let level = |node: usize| chart.nodes[node].level;
    // After the nodes come the top and the bottom of each frame.
    let side = |frame: usize, side: usize| count + 2 * frame + side;
    let mut terms = Vec::new();
    for arc in chart.arcs.iter().filter(|arc| arc.is_directed) {
        let ends = arc.ends.map(level);
        if ends[0] != ends[1] {
            let weight = match chart.is_steady {
                true if arc.is_new => arc.weight.min(HEAVIEST_NEW),
                true => 1.0 / UNIT,
                false => arc.weight,
            };
            terms.push(Term::apart(ends, arc.least_span as i64, (UNIT * weight).ceil() as i64));
        }
    }
    for &(ends, span) in &chart.precedences {
        terms.push(Term::apart(ends.map(level), span as i64, 0));
    }
    for node in &chart.nodes {
        terms.push(Term::apart([side(node.home, 0), node.level], 0, 0));
        if node.home != ROOT {
            terms.push(Term::apart([node.level, side(node.home, 1)], 0, 0));
        }
    }
    for (index, frame) in chart.frames.iter().enumerate().skip(1) {
        let price = (UNIT * FRAME_HEIGHT_PRICE) as i64;
        terms.push(Term::apart([side(index, 0), side(index, 1)], 0, price));
        terms.push(Term::apart([side(frame.parent, 0), side(index, 0)], 0, 0));
        terms.push(Term::apart([side(index, 1), side(frame.parent, 1)], 0, 0));
    }
    for ([upper, lower], price) in stacked_frames(chart) {
        let [last, first] = [(upper, 1), (lower, 0)].map(|(unit, end)| match unit {
            Unit::Node(node) => level(node),
            Unit::Frame(frame) => side(frame, end),
        });
        terms.push(Term::buffer([last, first], 1, (UNIT * price) as i64));
    }
    let (old, first_old) = (old_rows::find(chart), side(chart.frames.len(), 0));
    terms.extend(old_rows::terms(chart, &old, first_old, side(ROOT, 0)));
    let tension = Tension::solve(first_old + old.len(), terms, &|_| !control.is_stopped());
    let rows = tension.ok_or(Error::Stopped)?.extreme(side(ROOT, 0), 0);
    for node in &mut chart.nodes {
        node.row = rows[node.level].clamp(0, MOST_CELLS as i64) as usize;
    }
    old_rows::mark_displaced(chart, &old, &rows[first_old..]);
    for index in 0..chart.arcs.len() {
        let [first, second] = chart.rows_of(&chart.arcs[index]);
        if first > second {
            chart.arcs[index].turn();
        }
    }
    chart.fit_frames();
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Unit {
    Node(usize),
    Frame(usize),
}

/// What should lie wholly above what, with the price of each row that they share: the ends of an
/// arc that stops at a frame, and two frames side by side whose arcs all run one way.
fn stacked_frames(chart: &Chart) -> BTreeMap<[Unit; 2], f64> {
    let (mut prices, mut joined) = (BTreeMap::new(), BTreeSet::new());
    for arc in chart.arcs.iter().filter(|arc| arc.is_directed && arc.least_span > 0) {
        let homes = arc.ends.map(|end| chart.nodes[end].home);
        let common = chart.common_frame(homes);
        if !homes.contains(&common) {
            joined.insert(homes.map(|mut frame| {
                while chart.frames[frame].parent != common {
                    frame = chart.frames[frame].parent;
                }
                Unit::Frame(frame)
            }));
        }
        // The search may have moved an end of an old arc beside the frame, and there it stays.
        if arc.frames != [None; 2] && (arc.is_new || !chart.is_steady) {
            let unit = |end: usize| arc.frames[end].map_or(Unit::Node(arc.ends[end]), Unit::Frame);
            prices.insert([0, 1].map(unit), HEAVIEST);
        }
    }
    for &[upper, lower] in
        joined.iter().filter(|&&[upper, lower]| !joined.contains(&[lower, upper]))
    {
        prices.entry([upper, lower]).or_insert(STACKING_PRICE);
    }
    prices
}

/// The nodes, rows, walls and places where an arc passes a row. Time and memory grow with these.
pub(super) fn cell_count(chart: &Chart) -> u64 {
    let spans = chart.arcs.iter().map(|arc| chart.rows_of(arc));
    let all = spans.chain(chart.frames.iter().map(|frame| frame.rows));
    chart.nodes.len() as u64 + all.map(|[first, last]| (last - first) as u64).sum::<u64>()
}
