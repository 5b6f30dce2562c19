//! Turns the cells of a matrix into edges.

use std::collections::{HashMap, HashSet};

use super::{Shape, key, weight};
use crate::document::{Document, Element, Value};
use crate::error::{Error, Result, quoted};
use crate::lines::is_numeric;
use crate::lists::is_symmetric;
use crate::number::Decimal;
use crate::table::Table;
use crate::table::header::{is_counting, is_missing};
use crate::{Format, limits};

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

/// R prints the number of a row as `[1,]`.
fn row_name(label: &str) -> &str {
    label.strip_prefix('[').and_then(|rest| rest.strip_suffix(",]")).unwrap_or(label)
}

fn entries(table: &Table, shape: &Shape, start: usize, names: Option<usize>) -> Result<Entries> {
    let (mut rows, mut fields, mut entries) =
        (table.rows_from(start), Vec::new(), Entries::default());
    while let Some(start) = rows.next(&mut fields)? {
        let (label, cells) = fields.split_at(usize::from(shape.labelled).min(fields.len()));
        entries.labels.extend(label.iter().map(|label| row_name(label).to_owned()));
        if let Some(names) = names.filter(|&names| cells.len() > names) {
            let cause = format!("this row has {} cells and the header {names} names", cells.len());
            return Err(Error::at(start, cause));
        }
        if shape.labelled && label.iter().all(|label| label.is_empty()) {
            return Err(Error::at(start, "this row of the matrix has no name"));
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
        if names.iter().any(String::is_empty) {
            return Err(Error::new(format!("one of the matrix's {side} has no name")));
        }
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
    let names = names.map(|names| spelled_as_rows(names, &entries.labels));
    let rows = add(labels.unwrap_or_else(|| numbered("r", entries.rows)), "rows")?;
    Ok([rows, add(names.unwrap_or_else(|| numbered("c", columns)), "columns")?])
}

/// Gives a column the name of the row that differs from it only in case or punctuation.
fn spelled_as_rows(names: Vec<String>, labels: &[String]) -> Vec<String> {
    let (rows, columns): (HashSet<&String>, HashSet<&String>) =
        (labels.iter().collect(), names.iter().collect());
    let mut unmatched: HashMap<String, &String> = labels
        .iter()
        .filter(|label| !columns.contains(label))
        .map(|label| (key(label), label))
        .collect();
    let spelled = |name: &String| {
        (!rows.contains(name))
            .then(|| unmatched.remove(&key(name)))
            .flatten()
            .unwrap_or(name)
            .clone()
    };
    names.iter().map(spelled).collect()
}

/// Takes off a last row and a last column of sums. Returns whether there were any.
fn drop_totals(entries: &mut Entries, names: &mut Vec<String>) -> bool {
    // pandas calls its margins `All`.
    let has_margins = [entries.labels.last(), names.last()]
        .iter()
        .all(|last| last.is_some_and(|name| name == "All"));
    let is_total = |name: &mut String| {
        has_margins || ["total", "totals", "grandtotal", "sum"].contains(&&*key(name))
    };
    let (row, column) = (entries.labels.pop_if(is_total), names.pop_if(is_total));
    entries.rows -= usize::from(row.is_some());
    entries.cells.retain(|&([u, v], _)| (u as usize) < entries.rows && (v as usize) < names.len());
    row.or(column).is_some()
}

/// A symmetric matrix, or a triangle of one, gives each edge once and no direction.
pub(in crate::table) fn read(table: &Table, shape: &Shape) -> Result<Document> {
    let (title, rows) = table.rows.split_at(shape.title);
    let mut names = shape.header.zip(rows.first()).map(|(corner, header)| {
        header.fields.iter().skip(corner).map(|name| name.to_string()).collect::<Vec<_>>()
    });
    let mut body = table.rows_from(rows.first().map_or(table.start, |row| row.start));
    if names.is_some() {
        body.next(&mut Vec::new())?;
    }
    let mut entries = entries(table, shape, body.position(), names.as_ref().map(Vec::len))?;
    let mut document = Document::new();
    if shape.by_name && names.as_mut().is_some_and(|names| drop_totals(&mut entries, names)) {
        document.warn_of_skip("skipped the totals at the end of the matrix");
    }
    let [rows, columns] = vertices(&mut document, table, shape, &entries, names)?;
    if document.node_count() == 0 {
        return Err(Error::new("the input holds no graph"));
    }
    entries
        .cells
        .iter_mut()
        .for_each(|([u, v], _)| (*u, *v) = (rows[*u as usize], columns[*v as usize]));
    let is_two_mode = document.node_count() == rows.len() + columns.len();
    if !is_two_mode && let Some(node) = unmatched(&rows, &columns) {
        let name = quoted(document.id(node as usize).text());
        document.warn(format!(
            "the rows and columns of the matrix differ: {name} is only among one of them"
        ));
    }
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
        document
            .warn_of_skip(format!("skipped {} above the matrix", quoted(&row.fields.join(" "))));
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

fn unmatched(rows: &[u32], columns: &[u32]) -> Option<u32> {
    let [rows, columns] =
        [rows, columns].map(|side| side.iter().copied().collect::<HashSet<u32>>());
    rows.symmetric_difference(&columns).min().copied()
}
