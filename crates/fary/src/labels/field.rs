//! What labels should keep off, and the price of meeting it.

use std::collections::BTreeMap;

use super::{LABEL_GAP, Label};
use crate::Point;
use crate::diagram::LABEL_REACH;
use crate::geometry::{Bounds, Index, Vector, seem_to_cross};
use crate::sort::SortOn;

/// The prices of covering a box, of lying on an edge, and of lying across a frame or near a box.
const COVERING: f64 = 1000.0;
pub(crate) const ON_EDGE: f64 = 30.0;
const CROWDED: f64 = 4.0;
/// A label with another edge between it and its own would be read as that edge's.
const BEYOND_EDGE: f64 = 60.0;
/// Within these distances of a label, something else is near it, or still in sight.
const NEAR: f64 = 2.0 * LABEL_GAP;
const IN_SIGHT: f64 = 3.3 * LABEL_GAP;
/// A label lies within this distance of its edge, which leaves room for later rounding.
const IN_REACH: f64 = LABEL_REACH - 1.0;
/// Of the lines and frames that may come near a label, so many are looked at.
const MOST_LOOKED_AT: usize = 2000;
/// Of the lines that do, so many count: those nearest to its best place.
const MOST_LINES: usize = 48;

/// A straight edge: its vertices with the smaller first, and their positions.
pub(super) type Line = ([usize; 2], [Point; 2]);

/// The frame of a cluster.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub(crate) outer: Bounds,
    /// The same without the strip of its title.
    pub(crate) inner: Bounds,
}

/// The vertices, edges and frames of a drawing.
pub(crate) struct Field<'a> {
    pub(super) centres: &'a [Point],
    pub(super) halves: Vec<Vector>,
    lines: Vec<Line>,
    frames: Vec<Frame>,
    box_index: Index,
    line_index: Index,
    frame_index: Index,
}

/// Whether a place of this price covers a vertex or another label.
pub(crate) fn covers_a_box(price: f64) -> bool {
    price >= COVERING
}

impl<'a> Field<'a> {
    pub(crate) fn new(
        centres: &'a [Point],
        halves: Vec<Vector>,
        edges: impl Iterator<Item = (usize, usize)>,
        frames: Vec<Frame>,
    ) -> Self {
        let line = |(a, b): (usize, usize)| ([a.min(b), a.max(b)], [centres[a], centres[b]]);
        let lines = Vec::from_iter(edges.map(line));
        let boxes = centres.iter().zip(&halves).map(|(&centre, &half)| Bounds::round(centre, half));
        Self {
            box_index: Index::of(boxes),
            line_index: Index::of(lines.iter().map(|&(_, ends)| Bounds::of(ends))),
            frame_index: Index::of(frames.iter().map(|frame| frame.outer)),
            centres,
            halves,
            lines,
            frames,
        }
    }

    /// The other edges that a label could meet at any of its places. The index knows only the
    /// boxes round edges, of which those at a hub all overlap, so it is asked once for each label.
    pub(super) fn lines_near(&self, label: &Label, places: &[(f64, Point)]) -> Vec<Line> {
        let reach = label.half + Vector::new(IN_SIGHT, IN_SIGHT);
        let area = Bounds::of(places.iter().map(|place| place.1));
        let area = Bounds { low: area.low.moved(-reach), high: area.high.moved(reach) };
        let (best, mut near) = (places[0].1, Vec::new());
        for line in self.line_index.some_meeting(area, MOST_LOOKED_AT) {
            let (ends, [a, b]) = self.lines[line];
            if ends != label.ends {
                let gap = best.to(best.nearest_on(a, b));
                near.push((gap.dot(gap), line));
            }
        }
        if near.len() > MOST_LINES {
            near.select_nth_unstable_by_key(MOST_LINES, |&(gap, line)| (gap.to_bits(), line));
            near.truncate(MOST_LINES);
        }
        near.sort_on(|&(gap, _)| gap);
        near.into_iter().map(|(_, line)| self.lines[line]).collect()
    }

    /// What it costs to centre a label here.
    pub(super) fn price(
        &self,
        label: &Label,
        centre: Point,
        placed: &Placed,
        lines: &[Line],
    ) -> f64 {
        let padded = |by: f64| Bounds::round(centre, label.half + Vector::new(by, by));
        let (tight, near) = (padded(0.5), padded(NEAR));
        let vertices = self.box_index.some_meeting(near, 8);
        let vertices =
            vertices.map(|vertex| Bounds::round(self.centres[vertex], self.halves[vertex]));
        let mut by_boxes = 0.0;
        for other in placed.near(centre).chain(vertices) {
            if other.overlaps(near) {
                by_boxes += if other.overlaps(tight) { COVERING } else { CROWDED };
            }
        }

        let [a, b] = label.ends.map(|end| self.centres[end]);
        // Beside a short edge, a wide label's nearest corner can lie beyond the edge's end.
        if label.ends[0] != label.ends[1] && !padded(IN_REACH).is_met_by([a, b]) {
            return f64::INFINITY;
        }
        let (to_own_edge, in_sight) = ([centre, centre.nearest_on(a, b)], padded(IN_SIGHT));
        let mut by_lines = 0.0;
        for &(_, line) in lines {
            let is_in_sight = may_meet(centre, label.half, line) && in_sight.is_met_by(line);
            if is_in_sight && padded(0.9 * LABEL_GAP).is_met_by(line) {
                by_lines += ON_EDGE;
            } else if a != b && seem_to_cross(to_own_edge, line) {
                by_lines += BEYOND_EDGE;
            } else if is_in_sight {
                by_lines += if near.is_met_by(line) { 3.0 * CROWDED } else { CROWDED };
            }
        }
        for frame in self.frame_index.some_meeting(tight, MOST_LOOKED_AT) {
            let inner = self.frames[frame].inner;
            if !inner.contains(tight.low) || !inner.contains(tight.high) {
                by_lines += 3.0 * CROWDED;
            }
        }
        by_boxes + by_lines.min(0.5 * COVERING)
    }
}

/// A quick test that is false for most lines that are out of a label's sight.
fn may_meet(centre: Point, half: Vector, [a, b]: [Point; 2]) -> bool {
    let (way, margin) = (a.to(b), IN_SIGHT + 1.0);
    way.cross(a.to(centre)).abs()
        <= way.y.abs() * (half.x + margin) + way.x.abs() * (half.y + margin)
}

/// The labels placed so far, in cells so large that a label can meet only those of the next cells.
pub(super) struct Placed {
    side: Vector,
    cells: BTreeMap<[i64; 2], Vec<(usize, Bounds)>>,
}

impl Placed {
    pub(super) fn new(labels: &[Label]) -> Self {
        let largest =
            Bounds::of(labels.iter().map(|label| Point::default().moved(label.half))).high;
        let side = Vector::new(largest.x + LABEL_GAP, largest.y + LABEL_GAP) * 2.0;
        Self { side, cells: BTreeMap::new() }
    }

    pub(super) fn insert(&mut self, label: usize, centre: Point, half: Vector) {
        self.cells.entry(self.cell(centre)).or_default().push((label, Bounds::round(centre, half)));
    }

    pub(super) fn remove(&mut self, label: usize, centre: Point) {
        if let Some(cell) = self.cells.get_mut(&self.cell(centre)) {
            cell.retain(|&(other, _)| other != label);
        }
    }

    fn cell(&self, at: Point) -> [i64; 2] {
        [at.x / self.side.x, at.y / self.side.y]
            .map(|steps| steps.floor().clamp(-1e18, 1e18) as i64)
    }

    fn near(&self, at: Point) -> impl Iterator<Item = Bounds> {
        let [x, y] = self.cell(at);
        let columns = (x - 1..=x + 1).flat_map(move |x| self.cells.range([x, y - 1]..=[x, y + 1]));
        columns.flat_map(|(_, cell)| cell).map(|&(_, bounds)| bounds)
    }
}
