//! What stands under a table without being a part of it: totals, remarks and further tables.

use super::header::{self, simplified};
use super::rows::Row;
use crate::Document;

/// More rows than this are no remark.
const MOST_REMARK_ROWS: usize = 5;

const SUMMARY_WORDS: [&str; 22] = [
    "total",
    "totals",
    "subtotal",
    "sub-total",
    "overall",
    "sum",
    "average",
    "avg",
    "mean",
    "median",
    "count",
    "min",
    "max",
    "minimum",
    "maximum",
    "summe",
    "gesamt",
    "ergebnis",
    "somme",
    "moyenne",
    "totale",
    "итого",
];

/// Whether a name is what a spreadsheet calls a row of sums: `Average`, `Grand Total:` or `Farm total`.
pub(super) fn is_summary(name: &str) -> bool {
    let name = name.trim_end_matches(':').to_lowercase();
    SUMMARY_WORDS.contains(&&*name) || name.ends_with(" total") || name.starts_with("total ")
}

/// Whether a line is what a database shell prints under a result: `(3 rows)`.
pub(super) fn is_row_count(line: &str) -> bool {
    let words =
        line.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')?.split_once(' '));
    words.is_some_and(|(count, unit)| count.parse::<usize>().is_ok() && unit.starts_with("row"))
}

/// What the rows after a gap are, if they may not be edges.
pub(super) enum Footer {
    Table,
    Remark,
    /// Rows that could be edges, of which the first touches none of those above.
    Strangers,
}

/// Judges the `rows` that follow the first gap in a table of so many `columns`. Its edges so far are in `graph`.
pub(super) fn judge(rows: &[Row], graph: &Document, columns: usize) -> Option<Footer> {
    let is_known = |row: &Row| row.fields.iter().take(3).any(|name| graph.find(name).is_some());
    let first = rows.first().filter(|row| !is_known(row))?;
    let is_header = |rows: &[Row]| match rows {
        [names, _, ..] if names.fields.len() > 1 && !is_known(names) => {
            header::key_columns(&names.fields).is_some()
                || ["id", "node", "vertex", "name"].contains(&&*simplified(names.field(0)))
                || header::evidence(rows).is_some()
        }
        _ => false,
    };
    if is_header(rows) || first.fields.len() == 1 && is_header(&rows[1..]) {
        return Some(Footer::Table);
    }
    if is_summary(first.field(0)) {
        return None;
    }
    if rows.len() > MOST_REMARK_ROWS || rows.iter().any(is_known) {
        return Some(Footer::Strangers);
    }
    let longest = graph.id_texts().map(word_count).max().unwrap_or(0);
    let is_prose = |row: &Row| row.fields.len() > columns || word_count(row.field(0)) > longest + 1;
    Some(if rows.iter().all(is_prose) { Footer::Remark } else { Footer::Strangers })
}

pub(super) fn word_count(name: &str) -> usize {
    name.split_whitespace().count()
}
