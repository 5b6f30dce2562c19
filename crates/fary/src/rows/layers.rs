//! The drawing as a stack of *layers*, each a list of *cells* from left to right.
//!
//! Each row is a layer. Whatever needs room between two rows gets a layer there too: labels, the
//! tops and bottoms of frames, and arches. An edge has a cell in every layer that it passes. So
//! nothing has to find a free spot afterwards, and no edge can run through anything.

use std::cmp::Reverse;

use super::chart::{Chart, on_grid, sign};
use super::exits::Exit;
use super::loops::Loops;
use super::tuning::{CLEARANCE, EDGE_GAP, FRAME_GAP};
use crate::Point;
use crate::graph::Groups;

/// The layers from one row to the next, in their order. A number is a level, of which 0 is the
/// nearest to its row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Zone {
    ArchesBelow(usize),
    UpperEndLabels,
    Bottoms(usize),
    /// Those of arcs that end at a frame.
    UpperFrameLabels,
    Middle,
    LowerFrameLabels,
    Tops(Reverse<usize>),
    LowerEndLabels,
    ArchesAbove(Reverse<usize>),
    Row,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Node(usize),
    /// An arc passes here.
    Bend(usize),
    /// The same, with one of its three labels on this side.
    Label {
        arc: usize,
        which: usize,
        side: usize,
    },
    /// A label of an arc within a row. Without one, it keeps the ends of a level arc apart.
    Note {
        arc: usize,
        which: usize,
    },
    Title(usize),
    /// The left or right side of a frame.
    Wall(usize, usize),
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) kind: Kind,
    pub(super) x: f64,
    /// How far it extends to the left and right, and above and below the axis of its layer.
    pub(super) reach: [f64; 2],
    pub(super) depth: [f64; 2],
    /// How far below the axis an arc is held close to its label.
    pub(super) touch: f64,
}

pub(super) struct Layer {
    pub(super) zone: Zone,
    /// The row that it is, or the next one below it.
    pub(super) row: usize,
    pub(super) cells: Vec<Cell>,
    pub(super) axis: f64,
    pub(super) depth: [f64; 2],
    /// The free space above and below it.
    pub(super) space: [f64; 2],
}

/// A layer, and the index of a cell in it.
pub(super) type Spot = (usize, usize);

pub(super) struct Layers {
    pub(super) all: Vec<Layer>,
    pub(super) node_spots: Vec<Spot>,
    /// For each arc, its upper node, its cells, and its lower node. A flat arc has its notes instead.
    pub(super) tracks: Groups<Spot>,
    /// For each frame, its left wall in its first and in its last layer.
    pub(super) frame_spots: Vec<[Spot; 2]>,
}

impl Cell {
    pub(super) fn bare(kind: Kind) -> Self {
        Self { kind, x: 0.0, reach: [0.0; 2], depth: [0.0; 2], touch: 0.0 }
    }

    /// The arc that passes here.
    pub(super) fn arc(&self) -> Option<usize> {
        match self.kind {
            Kind::Bend(arc) | Kind::Label { arc, .. } => Some(arc),
            _ => None,
        }
    }

    pub(super) fn edge(&self, side: usize) -> f64 {
        self.x + sign(side) * self.reach[side]
    }

    /// The least distance from this cell to the next on its right.
    pub(super) fn distance_to(&self, next: &Self, chart: &Chart) -> f64 {
        let gap = match (self.kind, next.kind) {
            (Kind::Bend(_), Kind::Bend(_)) => EDGE_GAP,
            (Kind::Node(_), Kind::Node(_)) => chart.vertex_gap,
            (Kind::Title(_), Kind::Wall(..)) | (Kind::Wall(..), Kind::Title(_)) => 0.0,
            (Kind::Title(_), _) | (_, Kind::Title(_)) => EDGE_GAP,
            _ if self.arc().is_some() || next.arc().is_some() => CLEARANCE,
            (Kind::Wall(frame, 0), _) | (_, Kind::Wall(frame, 1)) => chart.frames[frame].margin,
            (Kind::Note { .. }, _) | (_, Kind::Note { .. }) => CLEARANCE,
            _ => FRAME_GAP,
        };
        self.reach[1] + gap + next.reach[0]
    }
}

impl Layer {
    /// Layers of one band stay close together. Edges cross in the space between two bands.
    pub(super) fn band(&self) -> usize {
        2 * self.row + (self.zone.cmp(&Zone::Middle) as i32 + 1) as usize
    }

    pub(super) fn side(&self, end: usize) -> f64 {
        self.axis + sign(end) * self.depth[end]
    }
}

impl Layers {
    pub(super) fn new(chart: &Chart, all: Vec<Layer>) -> Self {
        let (mut node_spots, mut passes) = (vec![(0, 0); chart.nodes.len()], Vec::new());
        let mut frame_spots = vec![[(usize::MAX, 0); 2]; chart.frames.len()];
        for (number, layer) in all.iter().enumerate() {
            for (index, cell) in layer.cells.iter().enumerate() {
                let spot = (number, index);
                match cell.kind {
                    Kind::Node(node) => node_spots[node] = spot,
                    Kind::Bend(arc) | Kind::Label { arc, .. } | Kind::Note { arc, .. } => {
                        passes.push((arc, spot))
                    }
                    Kind::Wall(frame, 0) => {
                        frame_spots[frame] = [spot.min(frame_spots[frame][0]), spot]
                    }
                    _ => {}
                }
            }
        }
        let ends = |end: usize| {
            let spots = &node_spots;
            chart.arcs.iter().map(move |arc| spots[arc.ends[end]]).enumerate()
        };
        let tracks =
            Groups::sorted(chart.arcs.len(), ends(0).chain(passes.iter().copied()).chain(ends(1)));
        Self { all, node_spots, tracks, frame_spots }
    }

    pub(super) fn cell(&self, (layer, index): Spot) -> &Cell {
        &self.all[layer].cells[index]
    }

    pub(super) fn cell_mut(&mut self, (layer, index): Spot) -> &mut Cell {
        &mut self.all[layer].cells[index]
    }

    pub(super) fn node(&self, node: usize) -> &Cell {
        self.cell(self.node_spots[node])
    }

    /// Whether a layer, which is not the first, lies in another band than the one before it.
    pub(super) fn starts_band(&self, layer: usize) -> bool {
        self.all[layer - 1].band() != self.all[layer].band()
    }

    pub(super) fn centre(&self, node: usize) -> Point {
        Point::new(self.node(node).x, self.all[self.node_spots[node].0].axis)
    }

    /// The spot of the right wall that belongs to this left one.
    pub(super) fn right_wall(&self, frame: usize, (layer, left): Spot) -> Spot {
        let is_wall = |cell: &Cell| cell.kind == Kind::Wall(frame, 1);
        (layer, left + self.all[layer].cells[left..].iter().position(is_wall).unwrap_or(0))
    }

    /// Where an arc is in the nearest row above (`way` 0) or below a layer, or else at its end.
    pub(super) fn in_next_row(&self, arc: usize, layer: usize, way: usize) -> Spot {
        let track = &self.tracks[arc];
        let is_in_row = |spot: &&Spot| self.all[spot.0].zone == Zone::Row;
        let found = match way {
            0 => track[..track.partition_point(|spot| spot.0 < layer)].iter().rfind(is_in_row),
            _ => track[track.partition_point(|spot| spot.0 <= layer)..].iter().find(is_in_row),
        };
        found.copied().unwrap_or(track[way * (track.len() - 1)])
    }

    /// The leftmost and the rightmost that any cell reaches.
    pub(super) fn extent(&self) -> [f64; 2] {
        let cells = || self.all.iter().flat_map(|layer| &layer.cells);
        let left = cells().map(|cell| cell.edge(0)).fold(f64::INFINITY, f64::min);
        [left, cells().map(|cell| cell.edge(1)).fold(left, f64::max)]
    }

    /// Multiplies every x.
    pub(super) fn widen(&mut self, factor: f64) {
        for cell in self.all.iter_mut().flat_map(|layer| &mut layer.cells) {
            cell.x = (8.0 * factor * cell.x).round() / 8.0;
        }
    }

    /// Lets each node claim the room of its box, its loops and the hooks round it.
    pub(super) fn size_nodes(&mut self, chart: &Chart, loops: &[Loops], exits: &[[Exit; 2]]) {
        for (node, loops) in loops.iter().enumerate() {
            let (bounds, cell) = (loops.bounds, self.cell_mut(self.node_spots[node]));
            cell.reach = [-bounds.low.x, bounds.high.x].map(on_grid);
            cell.depth = [-bounds.low.y, bounds.high.y].map(on_grid);
        }
        for (arc, exits) in chart.arcs.iter().zip(exits) {
            for (&node, &exit) in arc.ends.iter().zip(exits) {
                let Exit::Hook(hook) = exit else { continue };
                let (half, cell) = (chart.nodes[node].half, self.cell_mut(self.node_spots[node]));
                cell.reach[hook.side] = cell.reach[hook.side].max(half.x + hook.distance);
                if hook.is_from_behind {
                    let end = usize::from(hook.socket.y > 0.0);
                    cell.depth[end] = cell.depth[end].max(half.y + hook.distance);
                }
            }
        }
    }
}
