//! The course of each arc within a row: level between neighbours, and else an arch.

use std::collections::BTreeMap;

use super::chart::{Arc, Chart, sign};
use super::item::Item;
use crate::sort::SortOn;
use crate::{Point, Socket};

/// Between parallel arcs that run level, if there is room, and at least.
const LEVEL_STEP: f64 = 10.0;
const LEAST_LEVEL_STEP: f64 = 4.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Course {
    /// From one row to a later one.
    Down,
    /// Straight to a neighbour, this far below the middle of the row.
    Level(f64),
    /// Above (`way` 0) or below the row. Level 0 is nearest to it.
    Arch { way: usize, level: usize },
}

impl Course {
    /// Whether the arc leaves an end upwards (0) or downwards, unless it is level.
    pub(super) fn way(self, end: usize) -> Option<usize> {
        match self {
            Self::Down => Some(1 - end),
            Self::Level(_) => None,
            Self::Arch { way, .. } => Some(way),
        }
    }
}

/// The socket by which a level arc can leave towards `side`.
pub(super) fn facing(sockets: &[Socket], side: usize) -> Option<Point> {
    let faces = |own: &&Socket| own.normal.x * sign(side) > 0.0 || own.normal == Point::default();
    Some(sockets.iter().find(faces)?.point)
}

/// Also turns each flat arc so that its first end is the left one.
pub(super) fn courses(chart: &mut Chart, rows: &[Vec<Item>]) -> Vec<Course> {
    let mut ranks = vec![0; chart.nodes.len()];
    let node = |item: &Item| if let Item::Node(node) = *item { Some(node) } else { None };
    let rows = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().filter_map(node))));
    for (rank, &node) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        ranks[node] = rank;
    }
    let (mut degrees, mut bundles) = (vec![[0; 2]; ranks.len()], BTreeMap::<_, Vec<_>>::new());
    let mut courses = vec![Course::Down; chart.arcs.len()];
    for (index, course) in courses.iter_mut().enumerate() {
        let (is_flat, arc) = (chart.is_flat(&chart.arcs[index]), &mut chart.arcs[index]);
        if !is_flat {
            (0..2).for_each(|end| degrees[arc.ends[end]][1 - end] += usize::from(!arc.is_hidden));
            continue;
        }
        if ranks[arc.ends[0]] > ranks[arc.ends[1]] {
            arc.turn();
        }
        *course = Course::Level(0.0);
        if !arc.is_hidden {
            let span = arc.ends.map(|end| ranks[end]);
            bundles.entry((chart.nodes[arc.ends[0]].row, span)).or_default().push(index);
        }
    }
    let mut arches = Vec::new();
    for ((row, span), bundle) in bundles {
        let is_adjacent = span[0] + 1 == span[1];
        let [one, two] = chart.arcs[bundle[0]].ends.map(|end| chart.nodes[end].half.y);
        let room = 1.6 * one.min(two);
        let level = if is_adjacent { level_arcs(chart, &bundle, room) } else { Vec::new() };
        let step = LEVEL_STEP.min(room / level.len() as f64);
        for (place, &arc) in level.iter().enumerate() {
            courses[arc] = Course::Level(step * (place as f64 - (level.len() - 1) as f64 / 2.0));
        }
        arches.extend(
            bundle.into_iter().filter(|arc| !level.contains(arc)).map(|arc| (row, span, arc)),
        );
    }
    arches.sort_on(|&(row, [left, right], _)| (row as u32, (right - left) as u32));
    for in_row in arches.chunk_by(|one, two| one.0 == two.0) {
        let nodes = &rows[in_row[0].0];
        // For each way: how many arches pass the gap right of each node, and the next free level.
        let mut taken = [(); 2].map(|()| vec![0; nodes.len()]);
        for &(_, [left, right], arc) in in_row {
            let level = |way: usize| taken[way][left..right].iter().copied().max().unwrap_or(0);
            let price = |way: usize| {
                let crossed: usize =
                    nodes[left + 1..right].iter().map(|&node| degrees[node][way]).sum();
                4 * (crossed + 2 * ports_against(&chart.arcs[arc], way)) + level(way).min(3)
            };
            let way = usize::from(price(1) < price(0));
            let level = level(way);
            courses[arc] = Course::Arch { way, level };
            taken[way][left..right].fill(level + 1);
            for end in [left, right] {
                degrees[nodes[end]][way] += 1;
            }
        }
    }
    courses
}

/// Of the arcs between two neighbours, as many bare ones as have room can run level, or else one.
fn level_arcs(chart: &Chart, bundle: &[usize], room: f64) -> Vec<usize> {
    let is_bare = |&arc: &usize| {
        let arc = &chart.arcs[arc];
        arc.labels == [None; 3] && arc.sockets.iter().all(Vec::is_empty)
    };
    if bundle.iter().all(is_bare) {
        return bundle.iter().copied().take(1 + (room / LEAST_LEVEL_STEP) as usize).collect();
    }
    let can_be_level = |&arc: &usize| {
        let mut ends = chart.arcs[arc].sockets.iter().enumerate();
        ends.all(|(end, sockets)| sockets.is_empty() || facing(sockets, 1 - end).is_some())
    };
    bundle.iter().copied().filter(can_be_level).take(1).collect()
}

/// How many ends of an arc have a port that faces only the other way.
fn ports_against(arc: &Arc, way: usize) -> usize {
    let is_against = |sockets: &&Vec<Socket>| {
        !sockets.is_empty() && sockets.iter().all(|socket| socket.normal.y * sign(way) < 0.0)
    };
    arc.sockets.iter().filter(is_against).count()
}
