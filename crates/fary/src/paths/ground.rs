//! What an edge can meet on its way: obstacles, and the lines of the other edges.
//!
//! Both are listed in the cells of a grid. Its lines pass between equal numbers of vertices, so a
//! vertex that lies far off does not crowd the others into one cell.

use std::cell::Cell;
use std::ops::RangeInclusive;

use super::Body;
use crate::Point;
use crate::geometry::{Bounds, segments};
use crate::sort::SortOn;

/// A cell lists no more obstacles, or pieces, than this. That bounds the work in a pile of boxes;
/// what a route meets there unawares is still found by the exact check.
const MOST_IN_CELL: usize = 512;
/// A search along a segment finds all that lies within this distance of it.
const SIGHT: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Solid {
    Vertex(usize),
    Frame(usize),
    Title,
    /// A label of this edge.
    Label(usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Obstacle {
    pub(crate) bounds: Bounds,
    pub(crate) solid: Solid,
}

/// A segment of an edge's line.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub(crate) edge: u32,
    /// Its place in that line.
    pub(crate) index: u32,
    pub(crate) ends: [Point; 2],
}

pub(crate) struct Ground {
    /// The coordinates between the columns, and between the rows.
    cuts: [Vec<f64>; 2],
    obstacles: Vec<Obstacle>,
    obstacle_cells: Vec<Vec<usize>>,
    lines: Vec<Vec<Point>>,
    piece_cells: Vec<Vec<Piece>>,
    work: Cell<u64>,
}

impl Ground {
    /// An empty ground with about one cell for each body.
    pub(super) fn over(bodies: &[Body], edge_count: usize) -> Self {
        let step = bodies.len().isqrt().max(1);
        let cuts = |coordinate: fn(Point) -> f64| {
            let mut all = Vec::from_iter(bodies.iter().map(|body| coordinate(body.rect.centre)));
            all.sort_on(|&value| value);
            let mut cuts = Vec::from_iter(all.into_iter().step_by(step).skip(1));
            cuts.dedup_by(|next, kept| *next - *kept < 4.0 * SIGHT);
            cuts
        };
        let cuts = [cuts(|point| point.x), cuts(|point| point.y)];
        let count = (cuts[0].len() + 1) * (cuts[1].len() + 1);
        Self {
            cuts,
            obstacles: Vec::new(),
            obstacle_cells: vec![Vec::new(); count],
            lines: vec![Vec::new(); edge_count],
            piece_cells: vec![Vec::new(); count],
            work: Cell::new(0),
        }
    }

    /// Obstacles are numbered in the order in which they are added.
    pub(crate) fn add(&mut self, obstacle: Obstacle) {
        for cell in self.cells_in(obstacle.bounds) {
            if self.obstacle_cells[cell].len() < MOST_IN_CELL {
                self.obstacle_cells[cell].push(self.obstacles.len());
            }
        }
        self.obstacles.push(obstacle);
    }

    /// Takes away the label that lies here.
    pub(crate) fn remove_label(&mut self, edge: usize, bounds: Bounds) {
        let is_it =
            |own: &Obstacle| own.solid == Solid::Label(edge) && own.bounds.low == bounds.low;
        for cell in self.cells_in(bounds) {
            self.obstacle_cells[cell].retain(|&number| !is_it(&self.obstacles[number]));
        }
    }

    /// How many entries of cells have been read so far.
    pub(crate) fn work(&self) -> u64 {
        self.work.get()
    }

    fn read<'a, T>(&self, cell: &'a [T]) -> &'a [T] {
        self.work.set(self.work.get() + 1 + cell.len() as u64);
        cell
    }

    pub(crate) fn obstacle(&self, number: usize) -> Obstacle {
        self.obstacles[number]
    }

    pub(crate) fn line(&self, edge: usize) -> &[Point] {
        &self.lines[edge]
    }

    /// Replaces the line of an edge, and returns the old one.
    pub(crate) fn set_line(&mut self, edge: usize, line: Vec<Point>) -> Vec<Point> {
        let old = std::mem::take(&mut self.lines[edge]);
        for ends in segments(&old) {
            for cell in self.cells_along(ends, 0.0) {
                self.piece_cells[cell].retain(|piece| piece.edge as usize != edge);
            }
        }
        for (index, ends) in segments(&line).enumerate() {
            for cell in self.cells_along(ends, 0.0) {
                if self.piece_cells[cell].len() < MOST_IN_CELL {
                    let piece = Piece { edge: edge as u32, index: index as u32, ends };
                    self.piece_cells[cell].push(piece);
                }
            }
        }
        self.lines[edge] = line;
        old
    }

    pub(crate) fn obstacles_in(&self, area: Bounds) -> Vec<Obstacle> {
        let numbers = self.numbers(self.cells_in(area), |own| own.bounds.overlaps(area));
        numbers.into_iter().map(|number| self.obstacles[number]).collect()
    }

    /// The numbers of the obstacles near a segment that pass the test.
    pub(super) fn obstacles_along(
        &self,
        segment: [Point; 2],
        test: impl Fn(&Obstacle) -> bool,
    ) -> Vec<usize> {
        self.numbers(self.cells_along(segment, SIGHT), test)
    }

    /// The pieces whose bounds meet the area.
    pub(crate) fn pieces_in(&self, area: Bounds) -> Vec<Piece> {
        self.pieces(self.cells_in(area), |piece| area.overlaps(Bounds::of(piece.ends)))
    }

    pub(super) fn pieces_along(
        &self,
        segment: [Point; 2],
        test: impl Fn(&Piece) -> bool,
    ) -> Vec<Piece> {
        self.pieces(self.cells_along(segment, SIGHT), test)
    }

    fn numbers(&self, cells: Vec<usize>, test: impl Fn(&Obstacle) -> bool) -> Vec<usize> {
        let listed =
            cells.into_iter().flat_map(|cell| self.read(&self.obstacle_cells[cell])).copied();
        let mut found = Vec::from_iter(listed.filter(|&number| test(&self.obstacles[number])));
        found.sort_unstable();
        found.dedup();
        found
    }

    fn pieces(&self, cells: Vec<usize>, test: impl Fn(&Piece) -> bool) -> Vec<Piece> {
        let listed = cells.into_iter().flat_map(|cell| self.read(&self.piece_cells[cell]));
        let mut found = Vec::from_iter(listed.filter(|piece| test(piece)).copied());
        found.sort_unstable_by_key(|piece| (piece.edge, piece.index));
        found.dedup_by_key(|piece| (piece.edge, piece.index));
        found
    }

    fn span(&self, axis: usize, low: f64, high: f64) -> RangeInclusive<usize> {
        let slot = |value: f64| self.cuts[axis].partition_point(|&cut| cut <= value);
        slot(low)..=slot(high)
    }

    fn cell(&self, column: usize, row: usize) -> usize {
        column * (self.cuts[1].len() + 1) + row
    }

    fn cells_in(&self, Bounds { low, high }: Bounds) -> Vec<usize> {
        let rows = self.span(1, low.y, high.y);
        let of_column = |column| rows.clone().map(move |row| self.cell(column, row));
        self.span(0, low.x, high.x).flat_map(of_column).collect()
    }

    fn cells_along(&self, [a, b]: [Point; 2], margin: f64) -> Vec<usize> {
        let [a, b] = if a.x <= b.x { [a, b] } else { [b, a] };
        let height_at = |x: f64| a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x);
        let mut cells = Vec::new();
        for column in self.span(0, a.x - margin, b.x + margin) {
            let left = column.checked_sub(1).map(|before| self.cuts[0][before] - margin);
            let right = self.cuts[0].get(column).map(|cut| cut + margin);
            let from = left.filter(|&x| a.x < x && x < b.x).map_or(a.y, height_at);
            let to = right.filter(|&x| a.x < x && x < b.x).map_or(b.y, height_at);
            let rows = self.span(1, from.min(to) - margin, from.max(to) + margin);
            cells.extend(rows.map(|row| self.cell(column, row)));
        }
        cells
    }
}
