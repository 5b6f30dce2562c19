//! The posts between which an arc must stay on its way through the layers.
//!
//! Each box beside the arc gives a post at its upper and at its lower corner. The more edges lie
//! between the two, the farther out the posts stand, so edges that go round one corner stay apart.

use super::chart::{Arc, Chart, ROOT, sign};
use super::layers::{Cell, Kind, Layer, Layers, Spot, Zone};
use super::tuning::{CLEARANCE, EDGE_GAP, LABEL_GAP, LABEL_PLAY};
use crate::paths::{LENIENCE, Post};
use crate::{Outline, Point};

/// Above or below a corner, the first edges are this far apart, and all lie within the second.
const RISE: f64 = 5.0;
const MOST_RISE: f64 = 40.0;

/// What is seen from a cell. Each pair is for the left and the right, and names a cell of the layer.
#[derive(Clone, Copy, Default)]
struct View {
    /// The nearest cell that has a box, and the nearest wall.
    solid: [Option<u32>; 2],
    wall: [Option<u32>; 2],
    /// From a box, the nearest one that reaches higher, and the nearest that reaches lower.
    taller: [[Option<u32>; 2]; 2],
    arcs_before: u32,
    /// The innermost frame round it.
    region: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Labels {
    Heeded,
    Ignored,
}

pub(super) struct Corridors<'a> {
    chart: &'a Chart,
    layers: &'a Layers,
    labels: Labels,
    views: Vec<Vec<View>>,
}

impl<'a> Corridors<'a> {
    pub(super) fn new(chart: &'a Chart, layers: &'a Layers, labels: Labels) -> Self {
        Self {
            chart,
            layers,
            labels,
            views: layers.all.iter().map(|layer| views(chart, layer, labels)).collect(),
        }
    }

    /// `siblings` tells for each end how many other arcs leave it further left and further right.
    pub(super) fn posts(&self, arc: usize, siblings: [[u32; 2]; 2]) -> Vec<Post> {
        let (track, mut posts) = (&self.layers.tracks[arc], Vec::new());
        for (step, &spot) in track.iter().enumerate() {
            let end = [0, track.len() - 1].iter().position(|&end| end == step);
            for side in 0..2 {
                let siblings = end.map_or(0, |end| siblings[end][side]);
                self.add_boxes(spot, side, siblings, &mut posts);
                if let Some(wall) = self.heeded_wall(arc, spot, side) {
                    (0..2).for_each(|end| self.add_corner(spot, wall, end, siblings, &mut posts));
                }
            }
            let (cell, axis) = (self.layers.cell(spot), self.layers.all[spot.0].axis);
            if let (Kind::Label { side, .. }, Labels::Heeded) = (cell.kind, self.labels) {
                for y in [0, 1].map(|end| axis + sign(end) * cell.depth[end]) {
                    // The label can still give way by `LENIENCE`.
                    let solid = Point::new(cell.x + sign(side) * (LENIENCE + LABEL_GAP), y);
                    posts.push(Post { point: Point::new(cell.x, y), side, solid });
                }
                let near_label = Point::new(cell.x - sign(side) * LABEL_PLAY, axis + cell.touch);
                posts.push(Post::lone(near_label, 1 - side));
            }
        }
        posts
    }

    fn add_boxes(&self, spot: Spot, side: usize, siblings: u32, posts: &mut Vec<Post>) {
        let views = &self.views[spot.0];
        for end in 0..2 {
            let mut next = views[spot.1].solid[side];
            while let Some(solid) = next.map(|solid| solid as usize) {
                self.add_corner(spot, solid, end, siblings, posts);
                next = views[solid].taller[side][end];
            }
        }
    }

    /// The nearest wall, but for those of a frame that the arc is entering or leaving anyway.
    fn heeded_wall(&self, arc: usize, spot: Spot, side: usize) -> Option<usize> {
        let (views, layer) = (&self.views[spot.0], &self.layers.all[spot.0]);
        let mut wall = views[spot.1].wall[side]? as usize;
        let region = |way: usize| {
            let (layer, index) = if layer.zone == Zone::Row {
                spot
            } else {
                self.layers.in_next_row(arc, spot.0, way)
            };
            self.views[layer][index].region as usize
        };
        let regions = [0, 1].map(region);
        while self.is_open(&self.chart.arcs[arc], &layer.cells[wall], regions) {
            wall = views[wall].wall[side]? as usize;
        }
        Some(wall)
    }

    /// `regions` are where the arc is in the rows at or next to the wall's layer.
    fn is_open(&self, arc: &Arc, wall: &Cell, regions: [usize; 2]) -> bool {
        let Kind::Wall(frame, _) = wall.kind else { return false };
        let holds = |inner: usize| self.chart.common_frame([frame, inner]) == frame;
        let holds_end = arc.ends.map(|end| holds(self.chart.nodes[end].home));
        let has_title = wall.reach != [0.0; 2];
        !has_title && (0..2).any(|end| holds_end[end] && !holds_end[1 - end] && holds(regions[end]))
    }

    /// The posts at the upper (`end` 0) or lower corner of the cell `other`.
    fn add_corner(
        &self,
        (number, own): Spot,
        other: usize,
        end: usize,
        siblings: u32,
        posts: &mut Vec<Post>,
    ) {
        let (layer, views) = (&self.layers.all[number], &self.views[number]);
        let (side, cell, own_cell) =
            (usize::from(other > own), &layer.cells[other], &layer.cells[own]);
        let between = views[own.max(other)].arcs_before - views[own.min(other) + 1].arcs_before;
        // Measured towards the cell, from which an arc is never pushed beyond its own place.
        let wanted = sign(side) * cell.edge(1 - side) - CLEARANCE - EDGE_GAP * f64::from(between);
        let own_edge = if own_cell.arc().is_some() { own_cell.x } else { own_cell.edge(side) };
        let x = sign(side) * wanted.max(sign(side) * own_edge);
        let room = (layer.depth[end] - cell.depth[end] + 0.45 * layer.space[end]).min(MOST_RISE);
        let count = f64::from(between + siblings + 1);
        let rise = room * count / (count + room / RISE);
        // The corner lies `inwards` from the near side of the box, and `depth` from the axis.
        let mut add = |inwards: f64, depth: f64, rise: f64| {
            let at = |x: f64, rise: f64| {
                Point::new(x + sign(side) * inwards, layer.axis + sign(end) * (depth + rise))
            };
            posts.push(Post { point: at(x, rise), side, solid: at(cell.edge(1 - side), 0.0) });
        };
        if self.is_round(cell) {
            // The corners of an octagon round it.
            add(0.0, 0.42 * cell.depth[end], 0.0);
            add(0.55 * cell.reach[0], cell.depth[end], rise);
        } else {
            add(0.0, cell.depth[end], rise);
        }
    }

    fn is_round(&self, cell: &Cell) -> bool {
        let Kind::Node(node) = cell.kind else { return false };
        let node = &self.chart.nodes[node];
        node.body.outline == Outline::Ellipse
            && cell.reach == [node.half.x; 2]
            && cell.depth == [node.half.y; 2]
    }
}

fn views(chart: &Chart, layer: &Layer, labels: Labels) -> Vec<View> {
    let (cells, mut views) = (&layer.cells, vec![View::default(); layer.cells.len()]);
    let (mut arcs, mut region) = (0, ROOT);
    for (view, cell) in views.iter_mut().zip(cells) {
        if let Kind::Wall(frame, side) = cell.kind {
            region = if side == 0 { frame } else { chart.frames[frame].parent };
        }
        (view.arcs_before, view.region) = (arcs, region as u32);
        arcs += u32::from(cell.arc().is_some());
    }
    for side in 0..2 {
        let (mut solid, mut wall) = (None, None);
        for step in 0..cells.len() {
            let index = if side == 0 { step } else { cells.len() - 1 - step };
            (views[index].solid[side], views[index].wall[side]) = (solid, wall);
            match cells[index].kind {
                Kind::Bend(_) => {}
                Kind::Label { .. } if labels == Labels::Ignored => {}
                Kind::Wall(..) => wall = Some(index as u32),
                _ => {
                    for end in 0..2 {
                        let is_lower = |&other: &u32| {
                            cells[other as usize].depth[end] <= cells[index].depth[end]
                        };
                        let mut taller = solid;
                        while let Some(lower) = taller.filter(is_lower) {
                            taller = views[lower as usize].taller[side][end];
                        }
                        views[index].taller[side][end] = taller;
                    }
                    solid = Some(index as u32);
                }
            }
        }
    }
    views
}
