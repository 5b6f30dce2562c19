//! Finds what lies near a place on the page.

use kurbo::{Line, Point, Rect};

/// A cell forgets what comes after this many entries. That bounds the work on a drawing that
/// heaps everything on one spot, and such a cell is crowded whatever else lies in it.
const FULL: usize = 64;
const MOST_CELLS_ACROSS: f64 = 400.0;

pub(super) struct Grid<T> {
    origin: Point,
    cell: f64,
    columns: usize,
    rows: usize,
    cells: Vec<Vec<T>>,
}

impl<T: Copy> Grid<T> {
    /// What lies beyond `bounds` falls into the cells along the border.
    pub fn new(bounds: Rect, cell: f64) -> Self {
        let cell = cell.max(bounds.size().max_side() / MOST_CELLS_ACROSS);
        let [columns, rows] =
            [bounds.width(), bounds.height()].map(|length| (length / cell) as usize + 1);
        Self {
            origin: bounds.origin(),
            cell,
            columns,
            rows,
            cells: vec![Vec::new(); columns * rows],
        }
    }

    pub fn insert(&mut self, place: Rect, entry: T) {
        self.covered(place).for_each(|cell| self.push(cell, entry));
    }

    pub fn insert_line(&mut self, line: Line, entry: T) {
        let [first, last] = [line.p0, line.p1].map(|end| self.locate(end).1);
        let direction = line.p1 - line.p0;
        for row in first.min(last)..=first.max(last) {
            let x_at = |row: usize| {
                let share = (self.origin.y + row as f64 * self.cell - line.p0.y) / direction.y;
                line.p0.x + direction.x * share.clamp(0.0, 1.0)
            };
            let ends =
                if first == last { [line.p0.x, line.p1.x] } else { [x_at(row), x_at(row + 1)] };
            let [a, b] = ends.map(|x| self.locate(Point::new(x, 0.0)).0);
            (a.min(b)..=a.max(b)).for_each(|column| self.push(row * self.columns + column, entry));
        }
    }

    /// The entries of the cells that `place` touches, some of them more than once.
    pub fn near(&self, place: Rect) -> impl Iterator<Item = T> {
        self.covered(place).flat_map(|cell| self.cells[cell].iter().copied())
    }

    fn push(&mut self, cell: usize, entry: T) {
        if self.cells[cell].len() < FULL {
            self.cells[cell].push(entry);
        }
    }

    fn covered(&self, place: Rect) -> impl Iterator<Item = usize> + use<T> {
        let (left, top) = self.locate(place.origin());
        let (right, bottom) = self.locate(Point::new(place.x1, place.y1));
        let columns = self.columns;
        (top..=bottom).flat_map(move |row| (left..=right).map(move |column| row * columns + column))
    }

    fn locate(&self, point: Point) -> (usize, usize) {
        let offset = (point - self.origin) / self.cell;
        ((offset.x as usize).min(self.columns - 1), (offset.y as usize).min(self.rows - 1))
    }
}

/// The smallest rectangle that holds the points.
pub(crate) fn bounds(points: &[Point]) -> Rect {
    let first = Rect::ZERO.with_origin(points.first().copied().unwrap_or_default());
    points.iter().fold(first, |bounds, &point| bounds.union_pt(point))
}

pub(super) fn square(centre: Point, radius: f64) -> Rect {
    Rect::from_center_size(centre, (2.0 * radius, 2.0 * radius))
}

pub(super) fn passes_through(line: Line, place: Rect) -> bool {
    let direction = line.p1 - line.p0;
    let reach = (direction.y.abs() * place.width() + direction.x.abs() * place.height()) / 2.0;
    Rect::from_points(line.p0, line.p1).overlaps(place)
        && direction.cross(place.center() - line.p0).abs() <= reach
}

#[cfg(test)]
mod tests {
    use kurbo::ParamCurve;

    use super::*;

    #[test]
    fn a_line_is_found_all_along_its_length_and_not_far_off() {
        let ends = [(3.0, 97.0), (96.0, 2.0), (50.0, 97.0), (3.0, 40.5)];
        for line in ends.iter().flat_map(|&from| ends.map(|to| Line::new(from, to))) {
            let mut grid = Grid::new(Rect::new(0.0, 0.0, 100.0, 100.0), 7.0);
            grid.insert_line(line, ());
            for step in 0..=100 {
                let place = square(line.eval(f64::from(step) / 100.0), 0.01);
                assert!(grid.near(place).count() > 0 && passes_through(line, place), "{line:?}");
            }
            assert_eq!(grid.near(square(Point::new(95.0, 95.0), 2.0)).count(), 0);
        }
    }
}
