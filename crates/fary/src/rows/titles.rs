//! Gives each title that lies across the flow a cell, between the edges that enter its frame.

use super::chart::{Chart, TitleSide};
use super::exits::Exit;
use super::layers::{Cell, Kind, Layers};

/// So far along its way from the row inside the frame an edge is taken to pass the title.
const SHARE_OF_WAY: f64 = 0.4;

/// Whether edges pass a title, so that it takes coordinates to choose its place among them.
pub(super) fn need_coordinates(chart: &Chart, layers: &Layers) -> bool {
    titled(chart).any(|(frame, end)| {
        let (layer, left) = layers.frame_spots[frame][end];
        layers.all[layer].cells[left + 1].arc().is_some()
    })
}

pub(super) fn add(chart: &Chart, layers: Layers, exits: &[[Exit; 2]]) -> Layers {
    let mut titles = Vec::new();
    for (frame, end) in titled(chart) {
        let (layer, left) = layers.frame_spots[frame][end];
        let cells = &layers.all[layer].cells[left..=layers.right_wall(frame, (layer, left)).1];
        let (low, high) = (cells[0].x, cells[cells.len() - 1].x);
        let passing = |cell: &Cell| {
            let Some(arc) = cell.arc() else { return cell.x };
            let [outer, inner] = [end, 1 - end].map(|way| {
                let next = layers.cell(layers.in_next_row(arc, layer, way));
                let Kind::Node(node) = next.kind else { return next.x };
                next.x + exits[arc][way].offset(chart.nodes[node].half.x)
            });
            (inner + SHARE_OF_WAY * (outer - inner)).min(high).max(low)
        };
        let places = Vec::from_iter(cells.iter().map(passing));
        let width = |slot: usize| places[slot] - places[slot - 1];
        let widest = (1..places.len()).rev().max_by(|&one, &two| width(one).total_cmp(&width(two)));
        titles.push((layer, left + widest.unwrap_or(1), frame));
    }
    if titles.is_empty() {
        return layers;
    }
    let mut all = layers.all;
    titles.sort_unstable();
    for (layer, index, frame) in titles.into_iter().rev() {
        let reach = [chart.frames[frame].title.width / 2.0 + 0.125; 2];
        all[layer].cells.insert(index, Cell { reach, ..Cell::bare(Kind::Title(frame)) });
    }
    Layers::new(chart, all)
}

/// The frames with such a title, and whether it is at their top (0) or bottom.
fn titled(chart: &Chart) -> impl Iterator<Item = (usize, usize)> {
    chart.frames.iter().enumerate().filter_map(|(index, frame)| match frame.title_side? {
        TitleSide::End(end) => Some((index, end)),
        TitleSide::Wall(_) => None,
    })
}
