//! Moves the labels of arcs to where the arcs would run without them, so that few have to bend.

use super::chart::{Chart, sign};
use super::layers::{Cell, Kind, Layer, Layers, Spot};
use super::line::x_at;
use super::spread::{Wish, spread};
use super::tuning::{LABEL_GAP, LABEL_PLAY};
use crate::paths::LENIENCE;
use crate::{Path, Point, Size};

/// A label changes sides if its neighbours and it then have to move less by so many points.
const CLEAR_GAIN: f64 = 6.0;
/// That is tried among at most so many cells that have no box between them.
const MOST_TRIED: usize = 40;
/// By this share the drawing may widen on each side, even where its width limits it on a screen.
const WIDENING: f64 = 0.03;

/// `lines` holds the corners of each arc, as it runs if labels are ignored.
pub(super) fn settle(chart: &Chart, layers: &mut Layers, lines: &[Vec<Point>]) {
    let [left, right] = layers.extent();
    let height = layers.all.last().map_or(0.0, |layer| layer.side(1));
    let spare =
        ((chart.screen_shape() * height - (right - left)) / 2.0).max(WIDENING * (right - left));
    for layer in &mut layers.all {
        let mut first = 0;
        while first < layer.cells.len() {
            let count = layer.cells[first..].iter().take_while(|cell| cell.arc().is_some()).count();
            let mut run = Run { chart, lines, layer, first, end: first + count };
            if run.cells().iter().any(|cell| matches!(cell.kind, Kind::Label { .. })) {
                run.choose_sides([left, right]);
                run.place([left - spare, right + spare]);
            }
            first += count + 1;
        }
    }
}

/// The cells of arcs between two boxes of a layer.
struct Run<'a> {
    chart: &'a Chart,
    lines: &'a [Vec<Point>],
    layer: &'a mut Layer,
    first: usize,
    end: usize,
}

impl Run<'_> {
    fn cells(&self) -> &[Cell] {
        &self.layer.cells[self.first..self.end]
    }

    fn choose_sides(&mut self, extent: [f64; 2]) {
        if self.cells().len() > MOST_TRIED {
            return;
        }
        let mut least = self.solve(extent).1;
        for index in self.first..self.end {
            let old = self.layer.cells[index];
            let Kind::Label { arc, which, side } = old.kind else { continue };
            let (kind, reach) =
                (Kind::Label { arc, which, side: 1 - side }, [old.reach[1], old.reach[0]]);
            self.layer.cells[index] = Cell { kind, reach, ..old };
            let cost = self.solve(extent).1;
            if cost + CLEAR_GAIN < least { least = cost } else { self.layer.cells[index] = old }
        }
    }

    fn place(&mut self, extent: [f64; 2]) {
        for (index, x) in (self.first..).zip(self.solve(extent).0) {
            let cell = self.layer.cells[index];
            if let Kind::Label { side, .. } = cell.kind {
                let [top, bottom] = self.passes(&cell).map(|x| sign(side) * x);
                let lean = f64::from(bottom.total_cmp(&top) as i8);
                self.layer.cells[index].touch = 0.7 * lean * cell.depth[0];
            }
            self.layer.cells[index].x = x;
        }
    }

    /// The x of an arc's line at the top and at the bottom of its cell.
    fn passes(&self, cell: &Cell) -> [f64; 2] {
        let line = cell.arc().map_or(&[][..], |arc| &self.lines[arc]);
        [0, 1]
            .map(|end| x_at(line, self.layer.axis + sign(end) * cell.depth[end]).unwrap_or(cell.x))
    }

    /// The best places of the cells, and how far these are from the lines.
    fn solve(&self, extent: [f64; 2]) -> (Vec<f64>, f64) {
        let (all, chart) = (&self.layer.cells, self.chart);
        let wish = |index: usize| {
            let (cell, [top, bottom]) = (&all[index], self.passes(&all[index]));
            let gap = all[index.saturating_sub(1)].distance_to(cell, chart);
            // An upright edge is worth keeping so.
            let weight = if top == bottom && cell.depth[0] > 0.0 { 20.0 } else { 1.0 };
            match cell.kind {
                Kind::Label { side, .. } => {
                    Wish { place: [top.min(bottom), top.max(bottom)][side], weight, gap }
                }
                _ => Wish { place: top, weight: 0.5, gap },
            }
        };
        let wishes = Vec::from_iter((self.first..self.end).map(wish));
        let (left, right) = (&all[self.first], &all[self.end - 1]);
        let before = self.first.checked_sub(1).map(|index| &all[index]);
        let low = before
            .map_or(extent[0] + left.reach[0], |solid| solid.x + solid.distance_to(left, chart));
        let high = all
            .get(self.end)
            .map_or(extent[1] - right.reach[1], |solid| solid.x - right.distance_to(solid, chart));
        let places = spread(&wishes, [low, high]);
        let moves = wishes
            .iter()
            .zip(&places)
            .map(|(wish, place)| wish.weight.min(2.0) * (place - wish.place).abs());
        let overflows = places[places.len() - 1] > high + 1.0 / 64.0;
        let cost = if overflows { f64::INFINITY } else { moves.sum() };
        (places, cost)
    }
}

/// The centre of a label: in its cell, and up against its path.
pub(super) fn centre(layers: &Layers, spot: Spot, size: Size, path: &Path) -> Point {
    let (cell, axis) = (layers.cell(spot), layers.all[spot.0].axis);
    let Kind::Label { side, .. } = cell.kind else {
        let way = usize::from(cell.depth[1] > cell.depth[0]);
        return Point::new(cell.x, axis + sign(way) * (cell.depth[way] - size.height / 2.0));
    };
    // Measured from the cell towards the label.
    let mut nearest = -LABEL_PLAY;
    let [top, bottom] = [0, 1].map(|end| axis + sign(end) * (size.height / 2.0 + 1.0));
    for pair in path.points().windows(2) {
        if pair[0].y < bottom && top < pair[1].y && pair[0].y < pair[1].y {
            for y in [top, bottom] {
                let share = ((y - pair[0].y) / (pair[1].y - pair[0].y)).clamp(0.0, 1.0);
                nearest = nearest.max(sign(side) * (pair[0].towards(pair[1], share).x - cell.x));
            }
        }
    }
    Point::new(cell.x + sign(side) * (nearest.min(LENIENCE) + LABEL_GAP + size.width / 2.0), axis)
}
