//! Adjacency matrices, with or without names for their rows and columns.

use std::collections::HashSet;

use super::ends::is_fraction;
use super::header::{is_counting, is_missing, simplified};
use super::rows::{Row, Rows};
use super::{SPACES, Table};
use crate::document::{Document, Element, Value};
use crate::error::{Error, Result, quoted};
use crate::lines::is_numeric;
use crate::lists::is_symmetric;
use crate::number::{self, Decimal};
use crate::{Format, limits};

/// Rows that may stand above a matrix.
const TITLE_ROWS: usize = 3;

/// A square of numbers that is larger than this is no table of edges with as many attributes.
const SURELY_A_MATRIX: usize = 12;

/// A cell's weight, which is 0 where there is no edge. `None` if the text is no cell.
#[inline]
fn weight(cell: &str) -> Option<f64> {
    let is_one_of = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    match cell {
        "" | "0" | "." | "–" | "—" | "∞" => Some(0.0),
        "1" | "✓" | "✔" | "×" => Some(1.0),
        _ if is_numeric(cell) => number::lenient(cell).filter(|value| value.is_finite()),
        _ if is_one_of(&["x", "true", "yes"]) => Some(1.0),
        _ => (is_missing(cell) || is_one_of(&["false", "no", "inf", "infinity"])).then_some(0.0),
    }
}

/// Where a matrix stands in a table.
pub(super) struct Shape {
    /// The rows above it.
    title: usize,
    /// The field of the header at which the columns' names start, if there is a header.
    header: Option<usize>,
    /// Whether each row starts with its name.
    labelled: bool,
    /// Whether a column stands for the vertex of its name, and not for that of the row at its place.
    by_name: bool,
    /// Whether the rows could be edges too.
    is_guess: bool,
}

impl Shape {
    fn new(header: Option<usize>, labelled: bool) -> Self {
        Self { title: 0, header, labelled, by_name: false, is_guess: false }
    }

    /// Whether it fits what the user said of a header.
    pub fn agrees_with(&self, header: Option<bool>) -> bool {
        header.is_none_or(|header| header == self.header.is_some())
    }
}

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
pub(super) fn detect(table: &Table) -> Option<Shape> {
    let last = table.rows.last()?;
    let is_title = |row: &Row| {
        row.fields.len() == 1
            || (table.delimiter == SPACES
                && row.width != last.width
                && (row.width < 3 || weight(row.field(0)).is_none()))
    };
    let titles = table.rows.iter().take(TITLE_ROWS).take_while(|row| is_title(row)).count();
    (0..=titles).find_map(|title| {
        let rows = &table.rows[title..];
        let shape = with_all_names(table, rows).or_else(|| with_fewer_names(table, rows))?;
        Some(Shape { title, ..shape })
    })
}

/// A bare matrix with empty cells, in which a vertex without edges has an empty row.
pub(super) fn with_empty_rows<'a>(table: &Table<'a>) -> Option<Table<'a>> {
    let rows = Rows::new(table.text, table.start, table.delimiter).keeping_empty_rows();
    let rows = (table.delimiter != SPACES).then(|| rows.sample())?;
    let has_empty_row = rows.iter().any(|row| row.fields.is_empty());
    let table = Table { rows, keeps_empty_rows: true, ..*table };
    (has_empty_row && Cells { rows: &table.rows, skip: 0 }.are_a_matrix(&table).is_some())
        .then_some(table)
}

/// Whether the table is a small square of numbers, though it is not taken for a matrix.
pub(super) fn is_square(table: &Table) -> bool {
    let cells = Cells { rows: &table.rows, skip: 0 };
    cells.are_cells() && cells.order(table).is_some_and(|order| order > 2)
}

/// A matrix with names above its columns and before its rows.
fn with_all_names(table: &Table, rows: &[Row]) -> Option<Shape> {
    let [header, body @ ..] = rows else { return None };
    let cells = Cells { rows: body, skip: 1 };
    let labels: HashSet<&str> = body.iter().map(|row| row.field(0)).collect();
    if body.len() < 2 || labels.len() < body.len() || labels.contains("") || !cells.are_cells() {
        return None;
    }
    // R leaves out the corner, and between spaces an empty one cannot be seen.
    let corner = usize::from(!body.iter().all(|row| row.width == header.width + 1));
    let has_word_in_corner = corner == 1 && !header.field(0).is_empty();
    let names = header.fields.get(corner..).filter(|names| names.len() > 1)?;
    let is_repeated = names.iter().collect::<HashSet<_>>().len() < names.len();
    if is_repeated || has_word_in_corner && is_numeric(header.field(0)) {
        return None;
    }
    let known = names.iter().filter(|name| labels.contains(&***name)).count();
    let shape = Shape::new(Some(corner), true);
    let by_name = Shape { by_name: true, ..Shape::new(Some(corner), true) };
    if labels.iter().all(|label| is_numeric(label)) {
        let is_crosstab =
            has_word_in_corner && names.len() > 2 && names.iter().all(|name| is_numeric(name));
        return match cells.are_a_matrix(table).filter(|&order| order == names.len()) {
            _ if is_crosstab => Some(by_name),
            Some(_) if known == body.len() => Some(by_name),
            Some(_) => Some(Shape { is_guess: true, ..shape })
                .filter(|_| !has_word_in_corner || cells.is_binary()),
            None => None,
        };
    }
    if 2 * known >= body.len().min(names.len()) {
        // R turns `New York` into `New.York` above a column.
        let is_respelled = known < body.len()
            && body
                .iter()
                .zip(names)
                .all(|(row, name)| simplified(name).ends_with(&simplified(row.field(0))));
        return Some(if is_respelled && cells.order(table) == Some(names.len()) {
            shape
        } else {
            by_name
        });
    }
    let is_incidence = !names.iter().all(|name| weight(name).is_some() && has_word_in_corner)
        && (names.len() > 2 || !has_word_in_corner)
        && (cells.is_binary() || (!has_word_in_corner && cells.is_sparse(names.len())));
    is_incidence.then_some(Shape { is_guess: true, ..by_name })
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
pub(super) fn assumed(table: &Table, header: Option<bool>) -> Shape {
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

/// What stands in the rows of a matrix.
#[derive(Default)]
struct Entries {
    labels: Vec<String>,
    /// The row and the column of each cell that holds an edge, and the bits of its weight.
    cells: Vec<([u32; 2], u64)>,
    rows: usize,
    columns: usize,
    /// Whether anything is written above the diagonal, and below it.
    is_written: [bool; 2],
}

fn entries(table: &Table, shape: &Shape, start: usize, names: Option<usize>) -> Result<Entries> {
    let (mut rows, mut fields, mut entries) =
        (table.rows_from(start), Vec::new(), Entries::default());
    while let Some(start) = rows.next(&mut fields)? {
        let (label, cells) = fields.split_at(usize::from(shape.labelled).min(fields.len()));
        entries.labels.extend(label.iter().map(|label| label.to_string()));
        if let Some(names) = names.filter(|&names| cells.len() > names) {
            let cause = format!("this row has {} cells and the header {names} names", cells.len());
            return Err(Error::at(start, cause));
        }
        let row = entries.rows;
        for (column, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let unknown = || {
                Error::at(
                    start,
                    format!("the cell {} of this matrix is not a number", quoted(cell)),
                )
            };
            let weight = weight(cell).ok_or_else(unknown)?;
            entries.is_written[usize::from(column < row)] |=
                column != row && (weight != 0.0 || !is_missing(cell));
            if weight != 0.0 {
                entries.cells.push(([row as u32, column as u32], weight.to_bits()));
            }
        }
        (entries.rows, entries.columns) = (row + 1, entries.columns.max(cells.len()));
        limits::check_counts(entries.rows, entries.cells.len(), 0, 0)
            .map_err(|error| error.or_at(start))?;
    }
    Ok(entries)
}

/// The vertices of the rows and of the columns.
fn vertices(
    document: &mut Document,
    table: &Table,
    shape: &Shape,
    entries: &Entries,
    names: Option<Vec<String>>,
) -> Result<[Vec<u32>; 2]> {
    let has_room = table
        .rows
        .get(shape.title)
        .is_some_and(|row| row.width >= entries.rows + usize::from(shape.labelled));
    let columns = names.as_ref().map_or(
        if has_room { entries.columns.max(entries.rows) } else { entries.columns },
        Vec::len,
    );
    let is_square = columns == entries.rows;
    let numbered =
        |prefix: &str, count: usize| (1..=count).map(|n| format!("{prefix}{n}")).collect();
    let mut add = |names: Vec<String>, side: &str| {
        let nodes: Vec<u32> =
            names.iter().map(|name| document.intern(Value::Text(name)) as u32).collect();
        let mut seen = HashSet::new();
        match names.iter().find(|&name| !seen.insert(name)) {
            Some(name) => {
                Err(Error::new(format!("two {side} of the matrix are called {}", quoted(name))))
            }
            None => Ok(nodes),
        }
    };
    let labels = shape.labelled.then(|| entries.labels.clone());
    if is_square && !shape.by_name {
        let labels = labels.filter(|labels| {
            names.is_none()
                || !is_counting(labels)
                || names
                    .iter()
                    .flatten()
                    .all(|name| name.starts_with(['V', 'X']) && is_numeric(&name[1..]))
        });
        let names =
            labels.or(names).unwrap_or_else(|| (0..columns).map(|n| n.to_string()).collect());
        let nodes = add(names, "rows")?;
        return Ok([nodes.clone(), nodes]);
    }
    let rows = add(labels.unwrap_or_else(|| numbered("r", entries.rows)), "rows")?;
    Ok([rows, add(names.unwrap_or_else(|| numbered("c", columns)), "columns")?])
}

/// A symmetric matrix, or a triangle of one, gives each edge once and no direction.
pub(super) fn read(table: &Table, shape: &Shape) -> Result<Document> {
    let (title, rows) = table.rows.split_at(shape.title);
    let names = shape.header.zip(rows.first()).map(|(corner, header)| {
        header.fields.iter().skip(corner).map(|name| name.to_string()).collect::<Vec<_>>()
    });
    let mut body = table.rows_from(rows.first().map_or(table.start, |row| row.start));
    if names.is_some() {
        body.next(&mut Vec::new())?;
    }
    let mut entries = entries(table, shape, body.position(), names.as_ref().map(Vec::len))?;
    let mut document = Document::new();
    let [rows, columns] = vertices(&mut document, table, shape, &entries, names)?;
    if document.node_count() == 0 {
        return Err(Error::new("the input holds no graph"));
    }
    entries
        .cells
        .iter_mut()
        .for_each(|([u, v], _)| (*u, *v) = (rows[*u as usize], columns[*v as usize]));
    let is_two_mode = document.node_count() == rows.len() + columns.len();
    let is_triangle = rows == columns && entries.is_written != [true; 2];
    if is_symmetric(&entries.cells) {
        entries.cells.retain(|([u, v], _)| u <= v);
    } else {
        document.directed = !is_triangle && !is_two_mode;
    }
    let is_weighted = entries.cells.iter().any(|&(_, bits)| f64::from_bits(bits) != 1.0);
    for ([source, target], bits) in entries.cells {
        let edge = Element::Edge(document.add_edge(source as usize, target as usize));
        if is_weighted {
            let digits = Decimal(f64::from_bits(bits)).to_string();
            document.set_attribute(edge, "weight", Value::Number(&digits));
        }
    }
    for row in title {
        document.warn(format!("skipped {} above the matrix", quoted(&row.fields.join(" "))));
    }
    if shape.is_guess {
        let kind = if is_two_mode {
            "a matrix that joins its rows to its columns"
        } else {
            "an adjacency matrix"
        };
        document.warn(format!(
            "the table is read as {kind}; if its rows are edges, give --from edgelist"
        ));
    }
    document.format = Some(Format::Matrix);
    Ok(document)
}
