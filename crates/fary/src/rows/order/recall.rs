//! The order that a previous drawing shows, with what is new put in by a guess.

use super::board::Board;
use super::plan::{Id, Item, Plan};
use super::room::Room;
use super::start;
use crate::Previous;
use crate::rows::chart::Chart;
use crate::rows::chart::earlier::row_heights;
use crate::rows::line::x_at;
use crate::sort::SortOn;

pub(super) struct Recalled<'a> {
    pub(super) board: Board<'a>,
    /// The strands whose course is a guess.
    pub(super) guessed: Vec<usize>,
    /// The nodes that an edit has touched.
    pub(super) edited: Vec<usize>,
}

pub(super) fn recall<'a>(plan: &'a Plan<'a>, previous: &Previous) -> Recalled<'a> {
    let (chart, mut order) = (plan.chart, start::nested(plan));
    let sides = frame_sides(chart);
    let (bends, guessed) = bends(plan, previous);
    let mut is_edited = edited_nodes(chart);
    for (row, mut bends) in order.rows.iter_mut().zip(bends) {
        row.retain(|&id| !matches!(plan.item(id), Item::Bend(_)));
        let key = |&id: &Id| match plan.item(id) {
            Item::Node(node) => Some(chart.nodes[node].guess),
            Item::Wall(frame, _) => Some((sides[frame][0] + sides[frame][1]) / 2.0),
            Item::Bend(_) => None,
        };
        let solids = start::sorted(plan, row, &Vec::from_iter(row.iter().map(key)));
        bends.sort_on(|bend| bend.0);
        let (mut bends, mut rightmost) = (bends.into_iter().peekable(), f64::MIN);
        row.clear();
        for id in solids {
            let x = match plan.item(id) {
                Item::Wall(frame, side) => sides[frame][side],
                _ => chart.nodes[id as usize].guess,
            };
            while let Some((_, bend)) = bends.next_if(|bend| bend.0 < x) {
                row.push(bend);
            }
            row.push(id);
            // A node that has changed its cluster lies out of order.
            if let Item::Node(node) = plan.item(id) {
                is_edited[node] |= x < rightmost;
                rightmost = rightmost.max(x);
            }
        }
        row.extend(bends.map(|bend| bend.1));
    }
    let mut board = Board::new(plan, order);
    board.room = Room(chart.nodes.iter().map(|own| Some((own.row, own.anchor?.at.x))).collect());
    let edited = (0..chart.nodes.len()).filter(|&node| is_edited[node]).collect();
    Recalled { board, guessed, edited }
}

fn edited_nodes(chart: &Chart) -> Vec<bool> {
    let knows_frames = chart.frames.iter().any(|frame| frame.old_sides.is_some());
    let mut is_edited = Vec::new();
    for node in &chart.nodes {
        let has_left_frame = match chart.frames[node.home].old_sides {
            Some([left, right]) => node.guess < left || right < node.guess,
            None => node.home != 0 && knows_frames,
        };
        let is_unsettled = node.anchor.is_none_or(|anchor| anchor.is_displaced);
        is_edited.push(node.vertex.is_some() && (is_unsettled || has_left_frame));
    }
    for end in chart.arcs.iter().filter(|arc| arc.is_new).flat_map(|arc| arc.ends) {
        is_edited[end] = true;
    }
    is_edited
}

/// The left and right side of each frame: where they were, or else round what it holds.
fn frame_sides(chart: &Chart) -> Vec<[f64; 2]> {
    let mut sides = vec![[f64::MAX, f64::MIN]; chart.frames.len()];
    let widen = |own: &mut [f64; 2], [left, right]: [f64; 2]| {
        *own = [own[0].min(left), own[1].max(right)];
    };
    for node in &chart.nodes {
        widen(&mut sides[node.home], [node.guess - node.half.x, node.guess + node.half.x]);
    }
    for (index, frame) in chart.frames.iter().enumerate().skip(1).rev() {
        let [left, right] = sides[index];
        let own = frame.old_sides.unwrap_or([left - frame.margin, right + frame.margin]);
        sides[index] = own;
        widen(&mut sides[frame.parent], own);
    }
    sides
}

/// For each row its bends with their x, and the strands whose bends are not all on an old path.
fn bends(plan: &Plan, previous: &Previous) -> (Vec<Vec<(f64, Id)>>, Vec<usize>) {
    let (chart, heights) = (plan.chart, heights(plan.chart));
    let (mut bends, mut guessed) = (vec![Vec::new(); heights.len()], Vec::new());
    for (index, strand) in plan.strands.iter().enumerate() {
        let [upper, lower] = strand.ends.map(|end| &chart.nodes[end]);
        if upper.row + 1 == lower.row {
            continue;
        }
        let has_stayed = [upper, lower].map(|end| end.anchor.is_some_and(|own| !own.is_displaced));
        let path = strand.arcs.iter().find_map(|&arc| previous.path(chart.arcs[arc].link));
        let mut line = Vec::new();
        if let Some(path) = path.filter(|_| has_stayed == [true; 2]) {
            line.extend(path.points().iter().map(|&point| chart.direction.to_flow(point)));
        }
        if line.first().zip(line.last()).is_some_and(|(first, last)| first.y > last.y) {
            line.reverse();
        }
        let mut is_guessed = false;
        for row in upper.row + 1..lower.row {
            let known = x_at(&line, heights[row]);
            let share = (row - upper.row) as f64 / (lower.row - upper.row) as f64;
            let straight = upper.guess + share * (lower.guess - upper.guess);
            bends[row].push((known.unwrap_or(straight), plan.bend(index)));
            is_guessed |= known.is_none();
        }
        guessed.extend(is_guessed.then_some(index));
    }
    (bends, guessed)
}

/// The y of each row in the previous drawing. New rows share the space between two old ones.
fn heights(chart: &Chart) -> Vec<f64> {
    let known = row_heights(chart);
    let mut heights = vec![f64::NAN; known.len()];
    let mut last: Option<(usize, f64)> = None;
    for (row, height) in known.into_iter().enumerate() {
        let Some(height) = height else { continue };
        heights[row] = height;
        if let Some((first, top)) = last.replace((row, height)) {
            for (step, own) in heights[first..row].iter_mut().enumerate() {
                *own = top + (height - top) * step as f64 / (row - first) as f64;
            }
        }
    }
    heights
}
