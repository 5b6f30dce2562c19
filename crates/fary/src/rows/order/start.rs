//! A first order: depth first, and then sweeps that sort each row by the mean places of its
//! neighbours in the row before (Sugiyama, Tagawa and Toda).

use fastrand::Rng;

use super::board::Board;
use super::gap::{Order, WALL};
use super::plan::{Id, Item, Plan};
use crate::graph::Groups;
use crate::rows::chart::ROOT;
use crate::sort::SortOn;

const MOST_SWEEP_PAIRS: usize = 6;

/// From the sources (`side` 0) or the sinks. Without `rng`, things are taken as they were written.
pub(super) fn board<'a>(plan: &'a Plan<'a>, side: usize, rng: Option<&mut Rng>) -> Board<'a> {
    let (mut order, times) = (nested(plan), visiting_times(plan, side, rng));
    for row in &mut order.rows {
        let keys = Vec::from_iter(row.iter().map(|&id| Some(f64::from(times[id as usize]))));
        *row = sorted(plan, row, &keys);
    }
    let mut board = Board::new(plan, order);
    for _ in 0..MOST_SWEEP_PAIRS {
        let mut has_gained = false;
        for sides in [&[side][..], &[1 - side], &[1 - side, side]] {
            if board.cost.flaws > 0 {
                sides.iter().for_each(|&side| sweep(&mut board, side));
                has_gained |= board.keep_if(-super::prices::ONE / 2);
            }
        }
        if !has_gained {
            break;
        }
    }
    board
}

/// Some order in which each thing is in its frame. A bend is in the innermost that holds both ends.
pub(super) fn nested(plan: &Plan) -> Order {
    let (chart, mut entries) = (plan.chart, Vec::new());
    for (index, node) in chart.nodes.iter().enumerate() {
        entries.push((node.home, (index as Id, [node.row, node.row + 1])));
    }
    for (index, strand) in plan.strands.iter().enumerate() {
        let [upper, lower] = strand.ends.map(|end| &chart.nodes[end]);
        let frame = chart.common_frame([upper.home, lower.home]);
        entries.push((frame, (plan.bend(index), [upper.row + 1, lower.row])));
    }
    let wall = |frame: usize, side| {
        let [first, last] = chart.frames[frame].rows;
        (plan.wall(frame, side), [first, last + 1])
    };
    entries
        .extend((1..chart.frames.len()).map(|frame| (chart.frames[frame].parent, wall(frame, 0))));
    let contents = Groups::sorted(chart.frames.len(), entries.iter().copied());
    let (mut rows, mut stack) = (vec![Vec::new(); chart.row_count()], contents[ROOT].to_vec());
    while let Some((id, [first, end])) = stack.pop() {
        rows[first..end].iter_mut().for_each(|row| row.push(id));
        if let Item::Wall(frame, 0) = plan.item(id) {
            stack.push(wall(frame, 1));
            stack.extend(&contents[frame]);
        }
    }
    let row_of = chart.nodes.iter().map(|node| node.row).collect();
    Order { rows, row_of, is_laid: vec![true; plan.strands.len()] }
}

/// When a depth-first search first meets each node, strand and frame.
fn visiting_times(plan: &Plan, side: usize, mut rng: Option<&mut Rng>) -> Vec<u32> {
    let (chart, mut times, mut clock) = (plan.chart, vec![u32::MAX; plan.id_count()], 0);
    let is_root = |&node: &usize| plan.fans[1 - side][node].is_empty();
    let mut stack =
        Vec::from_iter((0..chart.nodes.len()).filter(is_root).rev().map(|node| node as Id));
    rng.iter_mut().for_each(|rng| rng.shuffle(&mut stack));
    while let Some(id) = stack.pop() {
        if times[id as usize] != u32::MAX {
            continue;
        }
        clock += 1;
        times[id as usize] = clock;
        match plan.item(id) {
            Item::Bend(strand) => stack.push(plan.strands[strand].ends[1 - side] as Id),
            Item::Node(node) => {
                let (known, mut frame) = (stack.len(), chart.nodes[node].home);
                stack.extend(plan.fans[side][node].iter().rev().map(|&strand| plan.bend(strand)));
                if let Some(rng) = rng.as_mut().filter(|_| !plan.is_strict[node][side]) {
                    rng.shuffle(&mut stack[known..]);
                }
                while times[plan.wall(frame, 0) as usize] == u32::MAX {
                    times[plan.wall(frame, 0) as usize] = clock;
                    frame = chart.frames[frame].parent;
                }
            }
            Item::Wall(..) => {}
        }
    }
    times
}

/// Sorts each row by the one above (`side` 0) or below.
fn sweep(board: &mut Board, side: usize) {
    let (plan, count) = (board.plan, board.order.rows.len());
    for step in 1..count {
        let row = if side == 0 { step } else { count - 1 - step };
        let gap = board.gap(row + side);
        let mut sums = vec![(0.0, 0.0); gap.slot_counts[1 - side] - 1];
        for segment in &gap.segments[side] {
            let mut place = f64::from(segment.places[side]);
            if let Some(strand) =
                plan.strands.get(segment.strand as usize).filter(|_| segment.strand != WALL)
            {
                let fan = &plan.fans[side][strand.ends[side]];
                place += (f64::from(strand.fan_places[side]) + 0.5) / fan.len() as f64 / 2.0 - 0.25;
            }
            let sum = &mut sums[segment.places[1 - side] as usize];
            *sum = (sum.0 + place, sum.1 + 1.0);
        }
        let keys =
            Vec::from_iter(sums.into_iter().map(|(sum, count)| (count > 0.0).then(|| sum / count)));
        let items = board.row_mut(row);
        *items = sorted(plan, items, &keys);
    }
}

/// The row by its keys, with each frame kept together. A frame has the key of its left wall, or
/// else the mean of what it holds. What has no key stays behind the thing before it.
pub(super) fn sorted(plan: &Plan, row: &[Id], keys: &[Option<f64>]) -> Vec<Id> {
    /// A key, and where the items lie in `done`.
    type Block = (Option<f64>, std::ops::Range<usize>);
    let arrange = |blocks: &mut [Block], done: &mut [Id]| {
        let (start, mut last) = (blocks.first().map_or(0, |block| block.1.start), f64::MIN);
        for (key, _) in blocks.iter_mut() {
            last = *key.get_or_insert(last);
        }
        blocks.sort_on(|block| block.0.unwrap_or(0.0));
        let items = Vec::from_iter(blocks.iter().flat_map(|block| &done[block.1.clone()]).copied());
        done[start..start + items.len()].copy_from_slice(&items);
    };
    let (mut done, mut blocks, mut open) = (row.to_vec(), Vec::<Block>::new(), Vec::new());
    for (place, (&id, &key)) in row.iter().zip(keys).enumerate() {
        match plan.item(id) {
            Item::Wall(_, 0) => open.push((place, blocks.len())),
            Item::Wall(..) => {
                let (left, first) = open.pop().unwrap_or_default();
                let known = Vec::from_iter(blocks[first..].iter().filter_map(|block| block.0));
                let mean =
                    (!known.is_empty()).then(|| known.iter().sum::<f64>() / known.len() as f64);
                arrange(&mut blocks[first..], &mut done);
                blocks.truncate(first);
                blocks.push((keys[left].or(mean), left..place + 1));
            }
            _ => blocks.push((key, place..place + 1)),
        }
    }
    arrange(&mut blocks, &mut done);
    done
}
