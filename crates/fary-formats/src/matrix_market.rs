//! Matrix Market files. A square matrix is a graph on its rows; any other joins its rows to its columns.

use crate::document::{Document, Value};
use crate::error::{Error, Result, quoted};
use crate::{limits, number};

struct Banner {
    /// Every entry is listed, column by column, without its indices.
    dense: bool,
    /// Only the lower triangle is listed.
    symmetric: bool,
    /// The diagonal is zero and not listed.
    skew: bool,
}

pub(crate) fn read(text: &str) -> Result<Document> {
    let offset = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
    let lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let banner = banner(lines.clone().next().unwrap_or_default())?;
    let mut lines = lines.filter(|line| !line.starts_with('%'));
    let size = lines
        .next()
        .ok_or_else(|| Error::at(text.len(), "the line with the matrix's size is missing"))?;
    let mut matrix =
        Matrix::new(size, &banner, text.len()).map_err(|error| error.or_at(offset(size)))?;
    let mut count = 0;
    let (rows, columns) = (matrix.rows, matrix.columns);
    let first_row =
        |column: usize| if banner.symmetric { column + usize::from(banner.skew) } else { 0 };
    let mut cells =
        (0..columns).flat_map(|column| (first_row(column)..rows).map(move |row| [row, column]));
    for line in lines {
        let added = if banner.dense {
            matrix.add_dense(line, cells.next())
        } else {
            matrix.add_sparse(line)
        };
        added
            .and_then(|()| matrix.document.check_size())
            .map_err(|error| error.or_at(offset(line)))?;
        count += 1;
    }
    if banner.dense && cells.next().is_some() {
        return Err(Error::at(text.len(), "the file ends before the matrix is full"));
    }
    if let Some(entries) = matrix.entries.filter(|&entries| entries != count) {
        return Err(Error::at(
            offset(size),
            format!("the header claims {entries} entries, but the file has {count}"),
        ));
    }
    Ok(matrix.document)
}

fn banner(line: &str) -> Result<Banner> {
    let line = line.to_ascii_lowercase();
    match line.split_whitespace().take(6).collect::<Vec<_>>()[..] {
        [
            "%%matrixmarket" | "%matrixmarket",
            "matrix",
            layout @ ("coordinate" | "array"),
            _,
            symmetry,
        ] => Ok(Banner {
            dense: layout == "array",
            symmetric: symmetry != "general",
            skew: symmetry == "skew-symmetric",
        }),
        _ => Err(Error::at(
            0,
            "expected a first line such as \"%%MatrixMarket matrix coordinate real general\"",
        )),
    }
}

struct Matrix {
    document: Document,
    rows: usize,
    columns: usize,
    entries: Option<u64>,
}

impl Matrix {
    fn new(size: &str, banner: &Banner, bytes: usize) -> Result<Self> {
        let numbers: Option<Vec<u64>> =
            size.split_whitespace().take(4).map(|word| word.parse().ok()).collect();
        let (rows, columns, entries) = match numbers.as_deref() {
            Some(&[rows, columns]) if banner.dense => (rows, columns, None),
            Some(&[rows, columns, entries]) if !banner.dense => (rows, columns, Some(entries)),
            _ => {
                return Err(Error::new(
                    "expected the numbers of rows, columns and, unless it is an array, entries",
                ));
            }
        };
        limits::check_claim(
            if rows == columns { rows } else { rows.saturating_add(columns) },
            bytes / 2,
        )?;
        let (rows, columns) = (rows as usize, columns as usize);
        let mut document = Document::numbered_from(1, if rows == columns { rows } else { 0 });
        if rows == columns {
            document.directed = !banner.symmetric;
        } else {
            for id in (1..=rows)
                .map(|row| format!("r{row}"))
                .chain((1..=columns).map(|column| format!("c{column}")))
            {
                document.intern(Value::Text(&id));
            }
        }
        Ok(Self { document, rows, columns, entries })
    }

    fn add_sparse(&mut self, line: &str) -> Result<()> {
        let mut words = line.split_whitespace();
        let mut index = |most: usize| {
            let word = words.next().unwrap_or_default();
            let index = word.parse::<usize>().ok().filter(|index| (1..=most).contains(index));
            index.map(|index| index - 1).ok_or_else(|| {
                Error::new(format!("{} is not an index from 1 to {most}", quoted(word)))
            })
        };
        let cell = [index(self.rows)?, index(self.columns)?];
        self.add(cell, words)
    }

    fn add_dense(&mut self, line: &str, cell: Option<[usize; 2]>) -> Result<()> {
        let cell = cell.ok_or_else(|| Error::new("the matrix is already full"))?;
        let words = line.split_whitespace();
        if words.clone().all(|word| number::lenient(word) == Some(0.0)) {
            Ok(())
        } else {
            self.add(cell, words)
        }
    }

    fn add<'a>(
        &mut self,
        [row, column]: [usize; 2],
        values: impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let edge = self
            .document
            .add_edge(row, if self.rows == self.columns { column } else { self.rows + column });
        for (name, word) in ["weight", "imaginary"].into_iter().zip(values) {
            if number::is_number(word) {
                self.document.edge_attributes.set(edge, name, Value::Number(word));
                continue;
            }
            // Fortran writes `.5` and `1D+03`.
            let value = number::lenient(&word.replace(['d', 'D'], "e"));
            let value =
                value.ok_or_else(|| Error::new(format!("{} is not a number", quoted(word))))?;
            self.document.edge_attributes.set(edge, name, Value::untyped(&format!("{value:?}")));
        }
        Ok(())
    }
}
