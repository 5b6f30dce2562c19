//! Builds the layers from the ordered rows.
//!
//! A layer next to a row lists its cells in the order of that row, and the middle layer in an order
//! halfway between the two rows. So the layers add no crossing.

use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BTreeSet};

use super::chart::{Arc, Chart, TitleSide, on_grid};
use super::exits;
use super::flats::Course;
use super::item::Item;
use super::layers::{Cell, Kind, Layer, Layers, Zone};
use super::tuning::{LABEL_GAP, LABEL_PLAY, MOST_CELLS};
use crate::sort::SortOn;
use crate::{Error, Size};

/// What passes from one row towards the next: an arc, or a wall, which may end in between.
#[derive(Clone, Copy)]
struct Thread {
    kind: Kind,
    places: [Option<usize>; 2],
    ports: [f64; 2],
}

/// The labels of a layer, by arc: which of its labels they are.
type Labels = BTreeMap<usize, Vec<usize>>;

struct Stack<'a> {
    chart: &'a Chart,
    courses: &'a [Course],
    rows: &'a [Vec<Item>],
    /// The place of each node in its row.
    places: Vec<usize>,
    /// For each frame, the level of its top and of its bottom.
    levels: Vec<[usize; 2]>,
    /// For each arc, on which side its labels stand.
    label_sides: Vec<usize>,
}

pub(super) fn build(
    chart: &Chart,
    rows: &[Vec<Item>],
    courses: &[Course],
) -> Result<Layers, Error> {
    let mut places = vec![0; chart.nodes.len()];
    for (place, &item) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        if let Item::Node(node) = item {
            places[node] = place;
        }
    }
    let mut stack =
        Stack { chart, courses, rows, places, levels: levels(chart), label_sides: Vec::new() };
    let threads = stack.threads();
    stack.label_sides = stack.label_sides(&threads);
    let (mut all, mut count) = (Vec::new(), 0);
    for ((row, zone), labels) in stack.zones() {
        let cells = match zone {
            Zone::Row => stack.row(row, &labels),
            _ => stack.between_rows(row, zone, &threads[row], &labels),
        };
        count += cells.len();
        if count > 2 * MOST_CELLS {
            return Err(super::too_large());
        }
        all.push(Layer { zone, row, cells, axis: 0.0, depth: [0.0; 2], space: [0.0; 2] });
    }
    Ok(Layers::new(chart, all))
}

fn levels(chart: &Chart) -> Vec<[usize; 2]> {
    let mut levels = vec![[0; 2]; chart.frames.len()];
    for (index, frame) in chart.frames.iter().enumerate().skip(1).rev() {
        for end in (0..2).filter(|&end| frame.rows[end] == chart.frames[frame.parent].rows[end]) {
            levels[frame.parent][end] = levels[frame.parent][end].max(levels[index][end] + 1);
        }
    }
    levels
}

impl Stack<'_> {
    /// Those above each row, and last those below the last row.
    fn threads(&self) -> Vec<Vec<Thread>> {
        let chart = self.chart;
        let mut threads = vec![Vec::new(); self.rows.len() + 1];
        let (mut passes, mut walls) =
            (vec![Vec::new(); chart.arcs.len()], vec![Vec::new(); 2 * chart.frames.len()]);
        for (place, &item) in self.rows.iter().flat_map(|row| row.iter().enumerate()) {
            match item {
                Item::Bend(arc) => passes[arc].push(Some(place)),
                Item::Wall(frame, side) => walls[2 * frame + side].push(Some(place)),
                Item::Node(_) => {}
            }
        }
        for (index, arc) in chart.arcs.iter().enumerate().filter(|(_, arc)| !chart.is_flat(arc)) {
            let [upper, lower] = arc.ends.map(|end| [Some(self.places[end])]);
            let (first, places) =
                (chart.rows_of(arc)[0] + 1, [&upper, &passes[index][..], &lower].concat());
            for (step, pair) in places.windows(2).enumerate() {
                let is_end = [step == 0, step + 2 == places.len()];
                let ports =
                    [0, 1].map(|end| if is_end[end] { exits::port(chart, arc, end) } else { 0.0 });
                threads[first + step].push(Thread {
                    kind: Kind::Bend(index),
                    places: [pair[0], pair[1]],
                    ports,
                });
            }
        }
        for (wall, places) in walls.iter().enumerate().skip(2) {
            let (first, kind) = (chart.frames[wall / 2].rows[0], Kind::Wall(wall / 2, wall % 2));
            for (step, pair) in [&[None], &places[..], &[None]].concat().windows(2).enumerate() {
                threads[first + step].push(Thread {
                    kind,
                    places: [pair[0], pair[1]],
                    ports: [0.0; 2],
                });
            }
        }
        threads
    }

    /// Labels stand on the outer side of a fan, where no other edge is.
    fn label_sides(&self, threads: &[Vec<Thread>]) -> Vec<usize> {
        let mut sides = vec![usize::from(self.chart.is_upright()); self.chart.arcs.len()];
        if self.chart.arcs.iter().all(|arc| arc.labels == [None; 3]) {
            return sides;
        }
        for end in [1, 0] {
            for mut threads in threads.iter().cloned() {
                threads.retain(|thread| matches!(thread.kind, Kind::Bend(_)));
                sort_by_row(&mut threads, end);
                for fan in threads.chunk_by(|one, two| one.places[end] == two.places[end]) {
                    for (place, thread) in
                        fan.iter().enumerate().filter(|&(place, _)| 2 * place + 1 != fan.len())
                    {
                        if let Kind::Bend(arc) = thread.kind {
                            sides[arc] = usize::from(2 * place >= fan.len());
                        }
                    }
                }
            }
        }
        sides
    }

    /// Every layer that is needed, by the row at or below it.
    fn zones(&self) -> BTreeMap<(usize, Zone), Labels> {
        let mut zones =
            BTreeMap::from_iter((0..self.rows.len()).map(|row| ((row, Zone::Row), Labels::new())));
        for (frame, &[top, bottom]) in self.chart.frames.iter().zip(&self.levels).skip(1) {
            zones.entry((frame.rows[0], Zone::Tops(Reverse(top)))).or_default();
            zones.entry((frame.rows[1] + 1, Zone::Bottoms(bottom))).or_default();
        }
        let mut kept_apart = BTreeSet::new();
        for (index, arc) in self.chart.arcs.iter().enumerate().filter(|(_, arc)| !arc.is_hidden) {
            let row = self.chart.rows_of(arc)[0];
            let labels = Vec::from_iter((0..3).filter(|&which| arc.labels[which].is_some()));
            let mut add = |zone, labels| {
                zones.entry(zone).or_default().insert(index, labels);
            };
            match self.courses[index] {
                Course::Down => {
                    for which in labels {
                        add(self.zone_of(arc, which), vec![which]);
                    }
                }
                Course::Level(_) if !labels.is_empty() => add((row, Zone::Row), labels),
                // One empty note keeps the ends apart for all bare arcs between them.
                Course::Level(_) if kept_apart.insert(arc.ends) => add((row, Zone::Row), vec![1]),
                Course::Level(_) => {}
                Course::Arch { way: 0, level } => {
                    add((row, Zone::ArchesAbove(Reverse(level))), labels)
                }
                Course::Arch { level, .. } => add((row + 1, Zone::ArchesBelow(level)), labels),
            }
        }
        zones
    }

    /// The layer for a label of an arc between rows.
    fn zone_of(&self, arc: &Arc, which: usize) -> (usize, Zone) {
        let rows = self.chart.rows_of(arc);
        let shown = [0, 1].map(|end| {
            arc.frames[end].map_or(rows[end], |frame| self.chart.frames[frame].rows[1 - end])
        });
        let is_cut = arc.frames.map(|frame| frame.is_some() && shown[0] < shown[1]);
        let [upper, lower] = if shown[0] < shown[1] { shown } else { rows };
        let middle = (upper + lower).div_ceil(2);
        match which {
            0 => (upper + 1, if is_cut[0] { Zone::UpperFrameLabels } else { Zone::UpperEndLabels }),
            2 => (lower, if is_cut[1] { Zone::LowerFrameLabels } else { Zone::LowerEndLabels }),
            _ => (middle, if (lower - upper).is_multiple_of(2) { Zone::Row } else { Zone::Middle }),
        }
    }

    fn row(&self, row: usize, labels: &Labels) -> Vec<Cell> {
        let items = &self.rows[row];
        let mut cells = Vec::from_iter(items.iter().enumerate().map(|(place, &item)| {
            let kind = match item {
                Item::Node(node) => Kind::Node(node),
                Item::Bend(arc) => Kind::Bend(arc),
                Item::Wall(frame, side) => Kind::Wall(frame, side),
            };
            (place, self.cell(kind, labels))
        }));
        for (&arc, labels) in labels.iter().filter(|&(&arc, _)| self.courses[arc] != Course::Down) {
            let [left, right] = self.chart.arcs[arc].ends.map(|end| self.places[end]);
            let is_exit = |&place: &usize| matches!(items[place], Item::Wall(_, 1));
            let outside = (left..right).rfind(is_exit).unwrap_or(left);
            for &which in labels {
                let place = [left, outside, right - 1][which];
                cells.push((place, self.note(arc, which, 0)));
            }
        }
        cells.sort_on(|cell| cell.0);
        cells.into_iter().map(|cell| cell.1).collect()
    }

    fn between_rows(
        &self,
        row: usize,
        zone: Zone,
        threads: &[Thread],
        labels: &Labels,
    ) -> Vec<Cell> {
        let is_present = |thread: &&Thread| match (thread.kind, thread.places) {
            (Kind::Wall(frame, _), [None, _]) => zone >= Zone::Tops(Reverse(self.levels[frame][0])),
            (Kind::Wall(frame, _), [_, None]) => zone <= Zone::Bottoms(self.levels[frame][1]),
            _ => true,
        };
        let mut threads = Vec::from_iter(threads.iter().filter(is_present).copied());
        let end = usize::from(zone.cmp(&Zone::Middle) == Ordering::Greater);
        for (&arc, labels) in labels.iter().filter(|&(&arc, _)| self.courses[arc] != Course::Down) {
            let places = [Some(self.places[self.chart.arcs[arc].ends[0]]); 2];
            let thread =
                |&which| Thread { kind: Kind::Note { arc, which }, places, ports: [f64::MAX; 2] };
            threads.extend(labels.iter().map(thread));
        }
        sort_by_row(&mut threads, end);
        if zone == Zone::Middle {
            let [upper, lower] = [row - 1, row].map(|row| self.rows[row].len() as u64);
            let place = |thread: &Thread, end: usize| thread.places[end].unwrap_or(0) as u64;
            threads.sort_on(|thread| place(thread, 0) * lower + place(thread, 1) * upper);
        }
        let cell = |thread: &Thread| match thread.kind {
            Kind::Note { arc, which } => self.note(arc, which, 1 - end),
            kind => self.cell(kind, labels),
        };
        threads.iter().map(cell).collect()
    }

    fn cell(&self, kind: Kind, labels: &Labels) -> Cell {
        let mut cell = Cell::bare(kind);
        match kind {
            Kind::Wall(frame, side) => {
                let frame = &self.chart.frames[frame];
                if frame.title_side == Some(TitleSide::Wall(side)) {
                    cell.reach[1 - side] = frame.title.width;
                }
            }
            Kind::Bend(arc) if labels.contains_key(&arc) => {
                let (which, side) = (labels[&arc][0], self.label_sides[arc]);
                let size = self.chart.arcs[arc].labels[which].unwrap_or_default();
                cell.kind = Kind::Label { arc, which, side };
                cell.reach[side] = on_grid(LABEL_GAP + size.width);
                cell.reach[1 - side] = LABEL_PLAY / 4.0;
                cell.depth = [on_grid(size.height / 2.0); 2];
            }
            _ => {}
        }
        cell
    }

    /// The label lies above (`way` 0) or below its arc.
    fn note(&self, arc: usize, which: usize, way: usize) -> Cell {
        let Size { width, height } =
            self.chart.arcs[arc].labels[which].unwrap_or(Size::new(8.0, 0.0));
        let mut cell =
            Cell { reach: [on_grid(width / 2.0); 2], ..Cell::bare(Kind::Note { arc, which }) };
        cell.depth[way] = on_grid(height + LABEL_GAP);
        cell
    }
}

/// In the order of the upper (`end` 0) or the lower row, and then in that of the other.
fn sort_by_row(threads: &mut [Thread], end: usize) {
    for end in [1 - end, end] {
        if threads.iter().any(|thread| thread.ports[end] != 0.0) {
            threads.sort_on(|thread| thread.ports[end]);
        }
        threads.sort_on(|thread| thread.places[end].unwrap_or(0));
    }
}
