//! Results as rows of a table, and the summary of many such rows.

use std::collections::BTreeMap;
use std::io;

use fary_formats::Document;
use serde_json::{Map, Value};

use crate::Job;

/// Up to so many different numbers of crossings are listed one by one.
const MOST_COUNTS_LISTED: usize = 24;

/// The figures of one graph, or of one pair of vertices. A command's options decide its columns.
pub type Row = Map<String, Value>;

/// The one row of a graph, with its size and these results. There is none if the job has no use for it.
pub(crate) fn rows_of(document: &Document, job: &Job, results: &[&str]) -> Vec<Row> {
    if !job.wants_rows() {
        return Vec::new();
    }
    let mut row = Row::new();
    row.insert("vertices".into(), document.node_count().into());
    row.insert("edges".into(), document.edge_count().into());
    for &name in results {
        let value = match document.result(name) {
            Some(fary_formats::Value::Text(text)) => text.into(),
            Some(other) => {
                serde_json::from_str(other.text()).unwrap_or_else(|_| other.text().into())
            }
            None => Value::Null,
        };
        row.insert(name.into(), value);
    }
    vec![row]
}

/// Writes rows as CSV, under the columns of the first.
#[derive(Default)]
pub struct TableWriter {
    columns: Vec<String>,
}

impl TableWriter {
    /// Adds the rows of the graph with this number.
    pub fn write(
        &mut self,
        number: usize,
        rows: &[Row],
        out: &mut dyn io::Write,
    ) -> io::Result<()> {
        for row in rows {
            if self.columns.is_empty() {
                self.columns = row.keys().cloned().collect();
                let header = ["number"].into_iter().chain(self.columns.iter().map(String::as_str));
                fary_formats::write_csv_row(header, out)?;
            }
            let mut cells = vec![number.to_string()];
            for column in &self.columns {
                cells.push(match row.get(column) {
                    None | Some(Value::Null) => String::new(),
                    Some(Value::String(text)) => text.clone(),
                    Some(other) => other.to_string(),
                });
            }
            fary_formats::write_csv_row(cells.iter().map(String::as_str), out)?;
        }
        Ok(())
    }
}

/// What the rows of a collection add up to.
#[derive(Default)]
pub struct Totals {
    /// For each column of counts, how often each count came up.
    counts: BTreeMap<&'static str, BTreeMap<u64, usize>>,
    /// For each claim, how many rows it fails and holds for.
    claims: BTreeMap<&'static str, [usize; 2]>,
}

impl Totals {
    /// Takes in one row.
    pub fn add(&mut self, row: &Row) {
        let counts = [
            ("crossings", "crossings"),
            ("faces", "faces"),
            ("left_out", "edges left out"),
            ("new_vertices", "new vertices"),
        ];
        for (column, words) in counts {
            if let Some(count) = row.get(column).and_then(Value::as_u64) {
                *self.counts.entry(words).or_default().entry(count).or_default() += 1;
            }
        }
        let flag = |column| row.get(column).and_then(Value::as_bool);
        let figure = |column| row.get(column).and_then(Value::as_f64);
        let line_is_worse =
            figure("lower_bound").zip(figure("curved")).map(|(line, curve)| line > curve);
        let claims = [
            ("planar", flag("planar")),
            ("valid", flag("valid")),
            ("proven optimal", flag("optimal")),
            ("proven worse with a line than with a curve", line_is_worse),
        ];
        for (words, holds) in claims {
            if let Some(holds) = holds {
                self.claims.entry(words).or_default()[usize::from(holds)] += 1;
            }
        }
    }

    /// A line for each figure that the rows have.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (words, counts) in &self.counts {
            lines.push(format!("{words}: {}", distribution(counts)));
        }
        for (words, [fails, holds]) in &self.claims {
            lines.push(format!("{words}: {holds} of {}", fails + holds));
        }
        lines
    }
}

fn distribution(counts: &BTreeMap<u64, usize>) -> String {
    if counts.len() <= MOST_COUNTS_LISTED {
        let each = counts.iter().map(|(count, rows)| format!("{count} in {rows}"));
        return each.collect::<Vec<_>>().join(", ");
    }
    let sum: f64 = counts.iter().map(|(&count, &rows)| count as f64 * rows as f64).sum();
    let mean = sum / counts.values().sum::<usize>() as f64;
    let [least, most] =
        [counts.keys().next(), counts.keys().next_back()].map(|count| count.unwrap_or(&0));
    format!("from {least} to {most}, {mean:.1} on average")
}
