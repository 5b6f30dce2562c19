//! The y of every layer. Rows are as close as was asked, but for those between which edges would
//! run so flat that they could not be told apart.

use super::chart::earlier::{GRID, median, row_heights};
use super::chart::{Chart, Frame, TitleSide, on_grid, sign};
use super::layers::{Kind, Layers, Zone};
use super::tuning::{ARCH_HEIGHT, LAYER_GAP};
use crate::sort::SortOn;
use crate::{EdgeShape, Point, RowOptions};

/// Between two frames there is room for an arrow.
const LEAST_SPACE: f64 = 20.0;
/// Rows move apart, by at most the second, until their flattest edge has this slope.
const LEAST_SLOPE: f64 = 0.12;
const MOST_SLOPE_SPACE: f64 = 120.0;
/// By this share that may lengthen a drawing whose length already limits it on a screen.
const MOST_GROWTH: f64 = 0.03;
/// An edge that must swerve round a title or a label gets this much height for each point sideways.
const SWERVE_SLOPE: f64 = 0.35;
const MOST_SWERVE_SPACE: f64 = 24.0;
/// Orthogonal edges that pass each other between two rows lie so far apart, and need the second besides.
const TRACK_GAP: f64 = 7.0;
const TRACK_MARGIN: f64 = 22.0;
/// An end label is this much nearer to its own end, unless that takes more space than the second.
const END_LABEL_MARGIN: f64 = 6.0;
const MOST_END_LABEL_SPACE: f64 = 120.0;
/// After an edit, two old rows move apart if their edges wish for so much more space than they have.
const MOST_LACK: f64 = 40.0;
/// Two old rows move together if a removal has left so much more space than their edges wish for.
const LARGEST_HOLE: f64 = 170.0;

pub(super) fn place(chart: &Chart, layers: &mut Layers, options: &RowOptions) {
    let mut lids =
        Vec::from_iter(chart.frames.iter().map(|frame| [0, 1].map(|end| lid(frame, end))));
    measure(layers, &lids);
    let least = least_spaces(chart, layers);
    let mut spaces = least.clone();
    match options.edge_shape {
        EdgeShape::Orthogonal => add_room_for_tracks(chart, layers, &mut spaces),
        _ => add_room_for_slants(chart, layers, &mut spaces),
    }
    stack(layers, &spaces);
    add_room_for_end_labels(chart, layers, &mut spaces);
    stack(layers, &spaces);
    let distances = old_distances(chart, layers);
    keep_distances(layers, &distances, &least, &mut spaces);
    // Keeping the distances may shorten a frame again, so the titles have the last word.
    for distances in [&distances[..], &distances, &[]] {
        // An inner frame that grows for its title lengthens the outer ones too.
        for frame in (0..lids.len()).rev() {
            if grow_for_title(chart, layers, frame, &mut lids[frame]) {
                stack(layers, &spaces);
                keep_distances(layers, distances, &least, &mut spaces);
            }
        }
    }
    if options.even_rows {
        even_out(layers, &mut spaces);
        stack(layers, &spaces);
    }
    if chart.stretch.height > 1.0 {
        lengthen(layers, &mut spaces, chart.stretch.height);
        stack(layers, &spaces);
    }
    size_walls(layers, &lids);
}

/// The height of the top or bottom of a frame, beyond the space next to it.
fn lid(frame: &Frame, end: usize) -> f64 {
    match frame.title_side == Some(TitleSide::End(end)) {
        true => frame.title.height + on_grid(frame.margin / 2.0 - LAYER_GAP).max(0.0),
        false => (frame.margin - LAYER_GAP).max(0.0),
    }
}

/// Makes a frame as long as the title along its wall. Returns whether it was too short.
fn grow_for_title(chart: &Chart, layers: &mut Layers, frame: usize, lids: &mut [f64; 2]) -> bool {
    if !matches!(chart.frames[frame].title_side, Some(TitleSide::Wall(_))) {
        return false;
    }
    let [top, bottom] = layers.frame_spots[frame].map(|spot| spot.0);
    let length = layers.all[bottom].axis - layers.all[top].axis + lids[0] + lids[1];
    let lack = on_grid((chart.frames[frame].title.height - length) / 2.0);
    if lack > 0.0 {
        for (end, layer) in [top, bottom].into_iter().enumerate() {
            lids[end] += lack;
            layers.all[layer].depth[end] = layers.all[layer].depth[end].max(lids[end]);
        }
    }
    lack > 0.0
}

fn measure(layers: &mut Layers, lids: &[[f64; 2]]) {
    for layer in &mut layers.all {
        layer.depth =
            [0, 1].map(|end| layer.cells.iter().map(|cell| cell.depth[end]).fold(0.0, f64::max));
        match layer.zone {
            Zone::ArchesAbove(_) => layer.depth[1] = ARCH_HEIGHT,
            Zone::ArchesBelow(_) => layer.depth[0] = ARCH_HEIGHT,
            _ => {}
        }
    }
    for (spots, lids) in layers.frame_spots.iter().zip(lids).skip(1) {
        for end in 0..2 {
            let depth = &mut layers.all[spots[end].0].depth[end];
            *depth = depth.max(lids[end]);
        }
    }
}

/// The space above each layer.
fn least_spaces(chart: &Chart, layers: &Layers) -> Vec<f64> {
    let mut spaces = Vec::new();
    for to_row in layers.all.chunk_by(|one, two| one.row == two.row) {
        let has_middle = to_row.iter().any(|layer| layer.zone == Zone::Middle);
        let others = to_row.iter().filter(|layer| !matches!(layer.zone, Zone::Middle | Zone::Row));
        let taken: f64 = others.map(|layer| layer.depth[0] + layer.depth[1] + LAYER_GAP).sum();
        let has_frames =
            to_row.iter().any(|layer| matches!(layer.zone, Zone::Bottoms(_) | Zone::Tops(_)));
        let least = if has_frames || has_middle { LEAST_SPACE } else { LEAST_SPACE / 2.0 };
        let free = (chart.row_gap - taken).max(chart.row_gap.min(least));
        for layer in to_row {
            let starts_band = spaces
                .len()
                .checked_sub(1)
                .is_some_and(|above| layers.all[above].band() != layer.band());
            let space = if has_middle { free / 2.0 } else { free };
            spaces.push(if starts_band { on_grid(space).max(LAYER_GAP) } else { LAYER_GAP });
        }
    }
    spaces
}

/// Makes each space as high as the most arcs that run sideways past one point of it need.
fn add_room_for_tracks(chart: &Chart, layers: &Layers, spaces: &mut [f64]) {
    let mut run_ends = vec![Vec::new(); spaces.len()];
    for (index, arc) in chart.arcs.iter().enumerate() {
        for pair in
            layers.tracks[index].windows(2).filter(|_| !arc.is_hidden && !chart.is_flat(arc))
        {
            let [from, to] = [0, 1].map(|end| layers.cell(pair[end]).x);
            if (from - to).abs() > TRACK_GAP {
                run_ends[pair[1].0].extend([(from.min(to) + 1.0, 1), (from.max(to) - 1.0, -1)]);
            }
        }
    }
    for (space, mut ends) in spaces.iter_mut().zip(run_ends) {
        ends.sort_on(|&(x, _)| x);
        let (mut passing, mut most) = (0, 0);
        for (_, change) in ends {
            passing += change;
            most = most.max(passing);
        }
        if most > 0 {
            *space = space.max(TRACK_MARGIN + TRACK_GAP * f64::from(most));
        }
    }
}

fn add_room_for_slants(chart: &Chart, layers: &Layers, spaces: &mut [f64]) {
    // For each layer, how far sideways the flattest arc runs on its way there.
    let mut runs = vec![0.0_f64; spaces.len()];
    for (index, _) in
        chart.arcs.iter().enumerate().filter(|(_, arc)| !arc.is_hidden && !chart.is_flat(arc))
    {
        for pair in layers.tracks[index].windows(2) {
            let [upper, lower] = [0, 1].map(|end| layers.cell(pair[end]));
            let own = |cell: &super::layers::Cell| {
                if let Kind::Node(node) = cell.kind { chart.nodes[node].half.x } else { 0.0 }
            };
            runs[pair[1].0] =
                runs[pair[1].0].max((upper.x - lower.x).abs() - own(upper) - own(lower));
        }
    }
    let mut wishes = vec![0.0; spaces.len()];
    for (number, pair) in layers.all.windows(2).enumerate() {
        let is_solid = |kind| matches!(kind, Kind::Label { .. } | Kind::Title(_));
        let (run, space) = (runs[number + 1], &mut spaces[number + 1]);
        if pair[0].band() != pair[1].band() {
            wishes[number + 1] = (LEAST_SLOPE * run - *space).clamp(0.0, MOST_SLOPE_SPACE);
        } else if pair.iter().any(|layer| {
            layer.zone != Zone::Row && layer.cells.iter().any(|cell| is_solid(cell.kind))
        }) {
            *space += on_grid((SWERVE_SLOPE * run).min(MOST_SWERVE_SPACE));
        }
    }
    // Height is free as long as the width is what limits the drawing on a screen.
    let [left, right] = layers.extent();
    let free_height = (right - left) / chart.screen_shape();
    let depths = layers.all.iter().map(|layer| layer.depth[0] + layer.depth[1]);
    let height: f64 = depths.chain(spaces.iter().copied()).sum();
    let allowed = (free_height - height).max(MOST_GROWTH * height);
    let share = (allowed / wishes.iter().sum::<f64>().max(1.0)).min(1.0);
    for (space, wish) in spaces.iter_mut().zip(wishes) {
        *space += (share * wish).floor();
    }
}

/// Lengthens an arc until each end label is clearly nearer to its own end than to the other.
fn add_room_for_end_labels(chart: &Chart, layers: &Layers, spaces: &mut [f64]) {
    let mut lacks = vec![0.0_f64; spaces.len()];
    for (number, layer) in layers.all.iter().enumerate() {
        let end = match layer.zone {
            Zone::UpperEndLabels => 0,
            Zone::LowerEndLabels => 1,
            _ => continue,
        };
        let starts_band = |&next: &usize| layers.starts_band(next);
        let free_space = match end {
            0 => (number + 1..spaces.len()).find(starts_band),
            _ => (1..=number).rfind(starts_band),
        };
        let Some(free_space) = free_space else { continue };
        for cell in &layer.cells {
            let Kind::Label { arc, .. } = cell.kind else { continue };
            let centre = Point::new((cell.edge(0) + cell.edge(1)) / 2.0, layer.axis);
            let [own, other] = [end, 1 - end].map(|end| {
                let node = chart.arcs[arc].ends[end];
                let (x, half) = (layers.node(node).x, chart.nodes[node].half);
                let y = layers.all[layers.node_spots[node].0].axis - sign(end) * half.y;
                centre.to(Point::new(cell.x.min(x + 0.8 * half.x).max(x - 0.8 * half.x), y))
            });
            let needed = (own.dot(own) - other.x * other.x).max(0.0).sqrt() + END_LABEL_MARGIN;
            lacks[free_space] = lacks[free_space].max(needed - other.y.abs());
        }
    }
    for (space, lack) in spaces.iter_mut().zip(lacks) {
        *space += on_grid(lack.min(MOST_END_LABEL_SPACE));
    }
}

fn stack(layers: &mut Layers, spaces: &[f64]) {
    let mut bottom = 0.0;
    for (number, layer) in layers.all.iter_mut().enumerate() {
        layer.axis = bottom + spaces[number] + layer.depth[0];
        layer.space = [spaces[number], spaces.get(number + 1).copied().unwrap_or(LAYER_GAP)];
        bottom = layer.side(1);
    }
}

/// The layers of each two old rows that follow one another, and the distance that they should keep.
fn old_distances(chart: &Chart, layers: &Layers) -> Vec<([usize; 2], f64)> {
    let rows = (0..layers.all.len()).filter(|&layer| layers.all[layer].zone == Zone::Row);
    let old = rows.zip(row_heights(chart)).filter_map(|(layer, height)| Some((layer, height?)));
    let old = Vec::from_iter(old);
    let wished = |[upper, lower]: [usize; 2]| layers.all[lower].axis - layers.all[upper].axis;
    let between = |pair: &[(usize, f64)]| ([pair[0].0, pair[1].0], pair[1].1 - pair[0].1);
    let mut distances = Vec::from_iter(old.windows(2).map(between));
    // A drawing that was stretched as a whole has no holes.
    let stretches = Vec::from_iter(distances.iter().map(|&(ends, own)| own / wished(ends)));
    let stretch = median(stretches).unwrap_or(1.0).max(1.0);
    distances.retain(|&(ends, own)| {
        let is_cramped = chart.is_edited && own + MOST_LACK < wished(ends);
        !is_cramped && own < stretch * wished(ends) + LARGEST_HOLE
    });
    distances
}

/// Changes the spaces so that these layers have these distances, where the `least` spaces allow it.
fn keep_distances(
    layers: &mut Layers,
    distances: &[([usize; 2], f64)],
    least: &[f64],
    spaces: &mut [f64],
) {
    for &([upper, lower], distance) in distances {
        let between = upper + 1..=lower;
        let extra: f64 = between.clone().map(|layer| spaces[layer] - least[layer]).sum();
        let mut left = extra + distance - (layers.all[lower].axis - layers.all[upper].axis);
        if left < 0.0 {
            continue;
        }
        let share = (left / extra.max(1.0)).min(1.0);
        for layer in between.clone() {
            let own = (GRID * share * (spaces[layer] - least[layer])).floor() / GRID;
            spaces[layer] = least[layer] + own;
            left -= own;
        }
        let free = Vec::from_iter(between.filter(|&layer| layers.starts_band(layer)));
        for (done, &layer) in free.iter().enumerate() {
            let own = (GRID * left / (free.len() - done) as f64).floor() / GRID;
            spaces[layer] += own;
            left -= own;
        }
    }
    if !distances.is_empty() {
        stack(layers, spaces);
    }
}

fn even_out(layers: &Layers, spaces: &mut [f64]) {
    let rows =
        Vec::from_iter((0..spaces.len()).filter(|&layer| layers.all[layer].zone == Zone::Row));
    let distance = |pair: &[usize]| layers.all[pair[1]].axis - layers.all[pair[0]].axis;
    let longest = rows.windows(2).map(distance).fold(0.0, f64::max);
    for pair in rows.windows(2) {
        let is_in_band = |&layer: &usize| layers.all[layer].band() == layers.all[pair[1]].band();
        spaces[(pair[0]..pair[1]).find(is_in_band).unwrap_or(pair[1])] += longest - distance(pair);
    }
}

/// Multiplies the distance from the first row to the last. The spaces between bands share the growth.
fn lengthen(layers: &Layers, spaces: &mut [f64], factor: f64) {
    let rows = || layers.all.iter().filter(|layer| layer.zone == Zone::Row).map(|layer| layer.axis);
    let growth =
        (factor - 1.0) * (rows().next_back().unwrap_or(0.0) - rows().next().unwrap_or(0.0));
    let free = Vec::from_iter((1..spaces.len()).filter(|&layer| layers.starts_band(layer)));
    let total: f64 = free.iter().map(|&layer| spaces[layer]).sum();
    for layer in free {
        spaces[layer] += on_grid(growth * spaces[layer] / total);
    }
}

/// A wall or a title is as high as its layer, but ends where its frame does.
fn size_walls(layers: &mut Layers, lids: &[[f64; 2]]) {
    for (number, layer) in layers.all.iter_mut().enumerate() {
        for cell in &mut layer.cells {
            if let Kind::Wall(frame, _) | Kind::Title(frame) = cell.kind {
                let is_last = |end: usize| layers.frame_spots[frame][end].0 == number;
                cell.depth = [0, 1]
                    .map(|end| if is_last(end) { lids[frame][end] } else { layer.depth[end] });
            }
        }
    }
}
