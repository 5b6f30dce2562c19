//! What the search for an order needs to know of a chart, and never changes.

pub(in crate::rows) use crate::rows::item::Item;
use std::collections::HashMap;

use super::prices::{self, CROSSING};
use crate::graph::Groups;
use crate::rows::chart::{Arc, Chart, TitleSide};
use crate::rows::exits;
use crate::sort::SortOn;

/// A vertex with more leaves than this is lifted without them, and so keeps its row.
pub(super) const MOST_LEAVES: usize = 24;

/// What stands in a row. Its number is that of a node, a strand or a wall, one range after the other.
pub(super) type Id = u32;

/// Parallel arcs between two rows, which stay side by side.
pub(super) struct Strand {
    pub(super) ends: [usize; 2],
    pub(super) arcs: Vec<usize>,
    /// Two things that cross cost the product of their thicknesses.
    pub(super) thickness: i64,
    /// The price of each row that it spans.
    pub(super) pull: i64,
    pub(super) least_span: usize,
    /// How far to the right it leaves each end.
    ports: [f64; 2],
    has_port: [bool; 2],
    /// Its place in the fan of each end.
    pub(super) fan_places: [u32; 2],
}

/// An arc within a row.
pub(super) struct Flat {
    pub(super) ends: [usize; 2],
    pub(super) thickness: i64,
    /// What it costs if its first end is right of the second.
    pub(super) backwards: i64,
}

pub(super) struct Plan<'a> {
    pub(super) chart: &'a Chart,
    pub(super) strands: Vec<Strand>,
    /// For each node, the strands of which it is the upper end, and those of which it is the lower.
    /// They are listed as they should lie from left to right: by port, and then as written.
    pub(super) fans: [Groups<usize>; 2],
    /// Whether a fan has ports or a fixed order.
    pub(super) is_strict: Vec<[bool; 2]>,
    pub(super) flats: Vec<Flat>,
    pub(super) flats_in_row: Groups<usize>,
    /// The first and last row that each node may take.
    pub(super) limits: Vec<[usize; 2]>,
    /// What it costs that strands must pass the frames round their own ends.
    pub(super) least_flaws: i64,
}

impl<'a> Plan<'a> {
    pub(super) fn new(chart: &'a Chart) -> Self {
        let (count, mut strands) = (chart.nodes.len(), strands(chart));
        let mut is_strict = Vec::from_iter(chart.nodes.iter().map(|node| node.is_ordered));
        let fans = [0, 1].map(|side| {
            let ends = strands.iter().map(|strand| strand.ends[side]);
            let mut fans = Groups::sorted(count, ends.zip(0_usize..));
            for node in 0..count {
                fans[node].sort_on(|&strand| strands[strand].ports[side]);
                for (place, &strand) in fans[node].iter().enumerate() {
                    strands[strand].fan_places[side] = place as u32;
                    is_strict[node][side] |= strands[strand].ports[side] != 0.0;
                }
            }
            fans
        });
        let flats = Vec::from_iter(chart.arcs.iter().filter(|arc| chart.is_flat(arc)).map(flat));
        let rows = flats.iter().map(|flat| chart.nodes[flat.ends[0]].row);
        let flats_in_row = Groups::sorted(chart.row_count(), rows.zip(0..));
        let own_frames = |ends: [usize; 2]| {
            let homes = ends.map(|end| chart.nodes[end].home);
            let depth = |frame: usize| chart.frames[frame].depth as i64;
            depth(homes[0]) + depth(homes[1]) - 2 * depth(chart.common_frame(homes))
        };
        let lines = strands.iter().map(|strand| (strand.ends, strand.thickness));
        let lines = lines.chain(flats.iter().map(|flat| (flat.ends, flat.thickness)));
        let passes: i64 = lines.map(|(ends, thickness)| thickness * own_frames(ends)).sum();
        let least_flaws = passes * prices::WALL * CROSSING;
        let limits = Vec::new();
        let mut plan =
            Self { chart, strands, fans, is_strict, flats, flats_in_row, limits, least_flaws };
        plan.limits = plan.limits();
        plan
    }

    fn limits(&self) -> Vec<[usize; 2]> {
        let (nodes, frames) = (&self.chart.nodes, &self.chart.frames);
        let mut limits = Vec::from_iter(nodes.iter().map(|node| frames[node.home].rows));
        for &([before, after], span) in &self.chart.precedences {
            if nodes[before].is_ranked {
                limits[after][0] = limits[after][0].max(nodes[before].row + span);
            }
            if nodes[after].is_ranked {
                limits[before][1] = limits[before][1].min(nodes[after].row.saturating_sub(span));
            }
        }
        let is_held =
            |&node: &usize| nodes[node].is_ranked || self.leaves(node).count() > MOST_LEAVES;
        let flat_ends = self.flats.iter().flat_map(|flat| flat.ends);
        for node in (0..nodes.len()).filter(is_held).chain(flat_ends) {
            limits[node] = [nodes[node].row; 2];
        }
        limits
    }

    pub(super) fn degree(&self, node: usize) -> usize {
        self.fans[0][node].len() + self.fans[1][node].len()
    }

    /// The far ends of a node's strands, the lower ones first.
    pub(super) fn neighbours(&self, node: usize) -> impl Iterator<Item = usize> {
        let on_side = move |side: usize| {
            self.fans[side][node].iter().map(move |&strand| self.strands[strand].ends[1 - side])
        };
        on_side(0).chain(on_side(1))
    }

    /// The neighbours that have no other.
    pub(super) fn leaves(&self, node: usize) -> impl Iterator<Item = usize> {
        self.neighbours(node).filter(|&other| self.degree(other) == 1)
    }

    pub(super) fn id_count(&self) -> usize {
        self.wall(self.chart.frames.len(), 0) as usize
    }

    pub(super) fn bend(&self, strand: usize) -> Id {
        (self.chart.nodes.len() + strand) as Id
    }

    pub(super) fn wall(&self, frame: usize, side: usize) -> Id {
        self.bend(self.strands.len() + 2 * frame + side)
    }

    #[inline]
    pub(super) fn item(&self, id: Id) -> Item {
        let Some(strand) = (id as usize).checked_sub(self.chart.nodes.len()) else {
            return Item::Node(id as usize);
        };
        match strand.checked_sub(self.strands.len()) {
            None => Item::Bend(strand),
            Some(wall) => Item::Wall(wall / 2, wall % 2),
        }
    }

    /// A wall along which a title runs is better left alone.
    pub(super) fn wall_thickness(&self, frame: usize, side: usize) -> i64 {
        let has_title = self.chart.frames[frame].title_side == Some(TitleSide::Wall(side));
        prices::WALL + if has_title { prices::TITLE } else { 0 }
    }

    /// What it costs if two strands of a fan lie the wrong way round, as a flaw and as a blemish.
    #[inline]
    pub(super) fn inversion(&self, side: usize, one: usize, two: usize) -> [i64; 2] {
        let (one, two) = (&self.strands[one], &self.strands[two]);
        let node = &self.chart.nodes[one.ends[side]];
        // An arc without a port can end on either side of any socket, but not beyond a hook.
        let gives_way = |free: &Strand, other: &Strand| {
            !free.has_port[side] && other.ports[side].abs() <= node.half.x
        };
        if one.ports[side] != two.ports[side] && !gives_way(one, two) && !gives_way(two, one) {
            [CROSSING * one.thickness * two.thickness, 0]
        } else if !(self.is_as_written(one) && self.is_as_written(two)) {
            [0, 0]
        } else if node.is_ordered[side] {
            [prices::DISORDER, 0]
        } else {
            [0, if side == 0 { prices::UNWRITTEN_ORDER } else { 0 }]
        }
    }

    fn is_as_written(&self, strand: &Strand) -> bool {
        !self.chart.arcs[strand.arcs[0]].is_turned
    }
}

fn strands(chart: &Chart) -> Vec<Strand> {
    let (mut strands, mut known) = (Vec::<Strand>::new(), HashMap::new());
    for (index, arc) in chart.arcs.iter().enumerate().filter(|(_, arc)| !chart.is_flat(arc)) {
        let ports = [0, 1].map(|side| exits::port(chart, arc, side));
        let is_ordered = (0..2).any(|side| chart.nodes[arc.ends[side]].is_ordered[side]);
        let key = (arc.ends, ports.map(f64::to_bits), is_ordered.then_some(index));
        let own = *known.entry(key).or_insert(strands.len());
        if own == strands.len() {
            let (ends, arcs, fan_places) = (arc.ends, Vec::new(), [0; 2]);
            strands.push(Strand {
                ends,
                arcs,
                thickness: 0,
                pull: 0,
                least_span: 1,
                ports,
                has_port: arc.sockets.each_ref().map(|sockets| !sockets.is_empty()),
                fan_places,
            });
        }
        let strand = &mut strands[own];
        strand.arcs.push(index);
        strand.thickness = (strand.thickness + thickness(arc)).min(prices::THICKEST);
        strand.pull += (prices::LENGTH as f64 * arc.weight.max(0.25)) as i64;
        if arc.is_directed {
            strand.least_span = strand.least_span.max(arc.least_span);
        }
    }
    strands
}

fn flat(arc: &Arc) -> Flat {
    let backwards = match (arc.is_directed, arc.is_hidden) {
        (false, _) => 0,
        (true, false) => prices::FLAT_BACKWARDS,
        // A hidden arc within a row is there only to put its ends in order.
        (true, true) => prices::DISORDER,
    };
    Flat { ends: arc.ends, thickness: thickness(arc), backwards }
}

fn thickness(arc: &Arc) -> i64 {
    if arc.is_hidden { prices::HIDDEN } else { prices::VISIBLE }
}
