//! Tells a matrix from a table of edges.

use std::collections::HashSet;

use super::{Shape, key, weight};
use crate::lines::is_numeric;
use crate::table::ends::is_fraction;
use crate::table::header::{is_counting, is_missing};
use crate::table::rows::{Row, Rows};
use crate::table::{SPACES, Table};

/// Rows that may stand above a matrix.
const TITLE_ROWS: usize = 3;

/// A square of numbers that is larger than this is no table of edges with as many attributes.
const SURELY_A_MATRIX: usize = 12;

/// The first rows of what may be a matrix, without their names.
struct Cells<'a> {
    rows: &'a [Row<'a>],
    skip: usize,
}

impl Cells<'_> {
    fn all(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().flat_map(|row| row.fields.iter().skip(self.skip).map(|cell| &**cell))
    }

    fn are_cells(&self) -> bool {
        !self.rows.is_empty() && self.all().all(|cell| weight(cell).is_some())
    }

    fn at(&self, row: usize, column: usize) -> f64 {
        weight(self.rows[row].field(self.skip + column)).unwrap_or(0.0)
    }

    fn is_binary(&self) -> bool {
        self.all().all(|cell| matches!(weight(cell), Some(0.0 | 1.0)))
    }

    /// Whether a third of the cells hold no edge.
    fn is_sparse(&self, columns: usize) -> bool {
        3 * self.all().filter(|cell| weight(cell) != Some(0.0)).count()
            <= 2 * columns * self.rows.len()
    }

    /// The number of rows in the file, if each has as many cells or they make a lower triangle.
    fn order(&self, table: &Table) -> Option<usize> {
        let first = self.rows.first()?;
        let is_triangle =
            self.rows.iter().zip(1..).all(|(row, width)| row.width == self.skip + width);
        let has_trailing_delimiter = self.rows.iter().all(|row| row.fields.len() < row.width);
        let width = first.width.checked_sub(self.skip)?;
        if !is_triangle
            && (width < self.rows.len() || self.rows.iter().any(|row| row.width != first.width))
        {
            return None;
        }
        let order = table.rows_from(first.start).count();
        let is_square = order == width || (has_trailing_delimiter && order + 1 == width);
        (is_square || (is_triangle && self.has_plain_diagonal())).then_some(order)
    }

    fn has_plain_diagonal(&self) -> bool {
        (0..self.rows.len()).all(|index| self.at(index, index) == 0.0)
    }

    /// Whether a square of this order is more likely a matrix than a list of as many edges.
    fn look_like_a_matrix(&self, order: usize) -> bool {
        let indices = || 0..self.rows.len();
        let is_mirrored =
            |u| self.at(u, u) == self.at(0, 0) && indices().all(|v| self.at(u, v) == self.at(v, u));
        let ends = || self.rows.iter().map(|row| [0, 1].map(|end| row.field(self.skip + end)));
        let mut seen = HashSet::new();
        let has_odd_edges = ends().any(|[u, v]| u == v || !seen.insert([u, v]));
        order > SURELY_A_MATRIX
            || (order > 2
                && (self.is_binary()
                    || self.has_plain_diagonal()
                    || indices().all(is_mirrored)
                    || ends().flatten().any(|end| !is_numeric(end) || is_fraction(end))
                    || (self.is_sparse(order) && (has_odd_edges || order > 4))))
    }

    fn are_a_matrix(&self, table: &Table) -> Option<usize> {
        self.are_cells()
            .then(|| self.order(table))
            .flatten()
            .filter(|&order| self.look_like_a_matrix(order))
    }
}

/// The matrix that the table shows, if any.
pub(in crate::table) fn detect(table: &Table) -> Option<Shape> {
    let last = table.rows.last()?;
    let is_title = |row: &Row| {
        row.fields.len() == 1
            || (table.delimiter == SPACES
                && row.width != last.width
                && (row.width < 3 || weight(row.field(0)).is_none()))
    };
    let titles = table.rows.iter().take(TITLE_ROWS).take_while(|row| is_title(row)).count();
    (0..table.rows.len().min(TITLE_ROWS + 1)).find_map(|title| {
        let rows = &table.rows[title..];
        let less_sure = || with_other_names(table, rows).or_else(|| with_fewer_names(table, rows));
        let shape =
            with_same_names(table, rows).or_else(|| (title <= titles).then(less_sure)?)?;
        Some(Shape { title, ..shape })
    })
}

/// A bare matrix with empty cells, in which a vertex without edges has an empty row.
pub(in crate::table) fn with_empty_rows<'a>(table: &Table<'a>) -> Option<Table<'a>> {
    let rows = Rows::new(table.text, table.start, table.delimiter).keeping_empty_rows();
    let rows = (table.delimiter != SPACES).then(|| rows.sample())?;
    let has_empty_row = rows.iter().any(|row| row.fields.is_empty());
    let table = Table { rows, keeps_empty_rows: true, ..*table };
    (has_empty_row && Cells { rows: &table.rows, skip: 0 }.are_a_matrix(&table).is_some())
        .then_some(table)
}

/// Whether the table is a small square of numbers, though it is not taken for a matrix.
pub(in crate::table) fn is_square(table: &Table) -> bool {
    let cells = Cells { rows: &table.rows, skip: 0 };
    cells.are_cells() && cells.order(table).is_some_and(|order| order > 2)
}

/// The field of a header at which its names start, if it fits the rows below it.
fn corner(table: &Table, header: &Row, body: &[Row]) -> Option<usize> {
    // R leaves out the corner, and between spaces an empty one cannot be seen.
    let corner = usize::from(!body.iter().all(|row| row.width == header.width + 1));
    let names = header.fields.get(corner..)?;
    let is_even = |row: &Row| row.width + corner == header.width + 1;
    let fits = body.len() > 1
        && names.len() > 1
        && names.iter().collect::<HashSet<_>>().len() == names.len()
        && !(corner == 1 && is_numeric(header.field(0)))
        && (table.delimiter != SPACES || body.iter().all(is_even))
        && body.iter().any(|row| row.width > 2);
    fits.then_some(corner)
}

/// A matrix whose columns have the names of its rows. That is evidence enough, even if a cell is faulty.
fn with_same_names(table: &Table, rows: &[Row]) -> Option<Shape> {
    let [header, body @ ..] = rows else { return None };
    let corner = corner(table, header, body)?;
    let (names, cells) = (&header.fields[corner..], Cells { rows: body, skip: 1 });
    let labels: HashSet<String> = body.iter().map(|row| key(row.field(0))).collect();
    let known = names
        .iter()
        .filter(|name| !name.is_empty() && !is_numeric(name) && labels.contains(&key(name)))
        .count();
    let faulty = cells.all().filter(|cell| weight(cell).is_none()).count();
    let is_clean = faulty == 0 || (known > 2 && 3 * faulty < cells.all().count());
    let are_distinct =
        body.iter().map(|row| row.field(0)).collect::<HashSet<_>>().len() == body.len();
    (known > 0
        && 2 * known >= body.len().min(names.len())
        && is_clean
        && (are_distinct || known > 2))
        .then_some(Shape { by_name: true, ..Shape::new(Some(corner), true) })
}

/// A matrix with numbers for names, or with other names above its columns than before its rows.
fn with_other_names(table: &Table, rows: &[Row]) -> Option<Shape> {
    let [header, body @ ..] = rows else { return None };
    let corner = corner(table, header, body)?;
    let (names, cells) = (&header.fields[corner..], Cells { rows: body, skip: 1 });
    let labels: HashSet<&str> = body.iter().map(|row| row.field(0)).collect();
    if labels.len() < body.len() || labels.contains("") || !cells.are_cells() {
        return None;
    }
    let has_word_in_corner = corner == 1 && !header.field(0).is_empty();
    let by_place = Shape { is_guess: true, ..Shape::new(Some(corner), true) };
    let by_name = Shape { by_name: true, ..Shape::new(Some(corner), true) };
    if !labels.iter().all(|label| is_numeric(label)) {
        let is_incidence = if has_word_in_corner {
            names.len() > 2 && cells.is_binary() && !names.iter().all(|name| weight(name).is_some())
        } else {
            cells.is_binary() || cells.is_sparse(names.len())
        };
        return is_incidence.then_some(Shape { is_guess: true, ..by_name });
    }
    let is_crosstab =
        has_word_in_corner && names.len() > 2 && names.iter().all(|name| is_numeric(name));
    let is_square = cells.are_a_matrix(table) == Some(names.len());
    let known = names.iter().filter(|name| labels.contains(&***name)).count();
    if is_crosstab || (is_square && known == body.len()) {
        return Some(by_name);
    }
    (is_square && (!has_word_in_corner || cells.is_binary())).then_some(by_place)
}

/// A matrix with names on one side, or none.
fn with_fewer_names(table: &Table, rows: &[Row]) -> Option<Shape> {
    let [first, rest @ ..] = rows else { return None };
    let is_name = |field: &str| !field.is_empty() && !is_numeric(field) && !is_missing(field);
    let is_header = !first.fields.is_empty()
        && (first.fields.iter().all(|name| is_name(name)) || is_counting(&first.fields));
    let order = |rows, skip| Cells { rows, skip }.are_a_matrix(table);
    let (shape, order) = if is_header && order(rest, 0) == Some(first.fields.len()) {
        (Shape::new(Some(0), false), first.fields.len())
    } else if let Some(order) = order(rows, 0) {
        (Shape::new(None, false), order)
    } else {
        let labels: HashSet<&str> =
            rows.iter().map(|row| row.field(0)).filter(|label| is_name(label)).collect();
        (Shape::new(None, true), order(rows, 1).filter(|_| labels.len() == rows.len())?)
    };
    Some(Shape { is_guess: order <= SURELY_A_MATRIX, ..shape })
}

/// The shape of a table that the user calls a matrix.
pub(in crate::table) fn assumed(table: &Table, header: Option<bool>) -> Shape {
    let found = detect(table).filter(|shape| shape.agrees_with(header));
    let fallback = || {
        let (first, rest) =
            (&table.rows[..table.rows.len().min(1)], table.rows.get(1..).unwrap_or_default());
        let has_header = header.unwrap_or(!Cells { rows: first, skip: 1 }.are_cells());
        let has_empty_corner = has_header && first.iter().any(|row| row.field(0).is_empty());
        let lacks_corner =
            has_header && rest.iter().zip(first).any(|(row, first)| row.width == first.width + 1);
        let labelled = has_empty_corner
            || lacks_corner
            || rest.iter().any(|row| weight(row.field(0)).is_none());
        let shape =
            Shape::new(has_header.then_some(usize::from(labelled && !lacks_corner)), labelled);
        Shape { by_name: has_header && labelled, ..shape }
    };
    Shape { is_guess: false, ..found.unwrap_or_else(fallback) }
}
