//! Tables that come in another notation, as CSV for the one reader of tables.

use super::header::{named_header, simplified};
use super::{Dialect, Role, Table};
use crate::document::Document;
use crate::error::{Error, Result, quoted};
use crate::{Format, ReadOptions};

const MOST_TABLES: usize = 1000;

/// Fails if the table at `offset` is one too many.
pub(super) fn check_count(grids: &[Grid], offset: usize) -> Result<()> {
    if grids.len() == MOST_TABLES {
        let cause = format!("the file has more than the limit of {MOST_TABLES} tables");
        return Err(Error::at(offset, cause));
    }
    Ok(())
}

/// One table of a Markdown file or a workbook.
#[derive(Default)]
pub(super) struct Grid {
    pub name: String,
    /// The line of the file, or the row of the sheet, at which the table starts, from 0.
    pub first_line: usize,
    pub has_header: bool,
    pub is_hidden: bool,
    /// Says that cells are missing, and why.
    pub lack: Option<String>,
    /// What to say of a column, by its index, if it turns out to name vertices.
    pub name_doubts: Vec<(usize, String)>,
    text: String,
    in_row: bool,
}

impl Grid {
    pub fn push(&mut self, cell: &str) {
        if std::mem::replace(&mut self.in_row, true) {
            self.text.push(',');
        }
        if cell.contains([',', '"', '\n', '\r', ';', '|', '\t'])
            || cell.starts_with(['#', '%', '`', '/'])
            || cell.starts_with("-- ")
        {
            self.text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            self.text.push_str(cell);
        }
    }

    pub fn end_row(&mut self) {
        self.in_row = false;
        self.text.push('\n');
    }

    #[cfg(feature = "xlsx")]
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    fn table(&self) -> Table<'_> {
        let mut table = Table::with_delimiter(&self.text, 0, b',');
        table.has_header = self.has_header;
        table
    }

    fn located(&self, error: Error) -> Error {
        error.located(self.text.as_bytes(), self.first_line + 1)
    }

    pub fn read(&self, options: &ReadOptions) -> Result<Document> {
        let table = Table { is_forced: options.format == Some(Format::EdgeList), ..self.table() };
        let explained = |error| self.lack.as_ref().map_or_else(|| self.located(error), Error::new);
        let mut document = super::read_table(&table, options).map_err(explained)?;
        let columns = document.origin::<Dialect>().map_or(&[][..], |dialect| &dialect.columns);
        let holds_names = |column: usize| matches!(columns.get(column), Some((_, Role::End(_))));
        let doubt = self.name_doubts.iter().find(|&&(column, _)| holds_names(column));
        for note in self.lack.iter().chain(doubt.map(|(_, note)| note)) {
            document.warn(note);
        }
        Ok(document)
    }

    pub fn read_vertices(&self, graph: &Document) -> Result<Document> {
        super::vertices::read(&self.table(), graph).map_err(|error| self.located(error))
    }

    fn is_empty(&self) -> bool {
        self.text.is_empty() && self.lack.is_none()
    }

    fn title(&self) -> String {
        quoted(&self.name) + if self.is_hidden { " (hidden)" } else { "" }
    }

    fn is_called(&self, names: &[&str]) -> bool {
        names.contains(&&*simplified(&self.name))
    }

    fn names_its_ends(&self) -> bool {
        let rows = self.table().rows;
        let columns =
            named_header(&rows, b',').and_then(|row| super::header::key_columns(&rows[row].fields));
        columns.is_some_and(|(_, target)| target.is_some())
    }

    fn lists_vertices(&self) -> bool {
        let starts_with_id = || {
            self.table().rows.first().is_some_and(|row| {
                ["id", "node", "vertex", "nodeid"].contains(&&*simplified(row.field(0)))
            })
        };
        (self.is_called(&["nodes", "node", "nodelist", "vertices", "elements"]) && !self.is_empty())
            || (starts_with_id() && !self.names_its_ends())
    }
}

/// The table of vertices among several, or else the first.
pub(super) fn of_vertices(grids: &[Grid]) -> Result<&Grid> {
    let mut filled = grids.iter().filter(|grid| !grid.is_empty());
    let found = filled.clone().find(|grid| grid.lists_vertices()).or(filled.next());
    found.ok_or_else(|| Error::new("the input holds no table"))
}

/// Reads the table that the user named, or the one that holds edges. A table of vertices beside it joins it.
pub(super) fn read_best(grids: &[Grid], kind: &str, options: &ReadOptions) -> Result<Document> {
    let list = |grids: &mut dyn Iterator<Item = &Grid>| {
        grids.take(10).map(Grid::title).collect::<Vec<_>>().join(", ")
    };
    let find = |test: &dyn Fn(&Grid) -> bool| grids.iter().position(test);
    let chosen = match &options.sheet {
        Some(wanted) => {
            // A number counts the tabs that the workbook shows.
            let mut shown = (0..grids.len()).filter(|&index| !grids[index].is_hidden);
            let number = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            let numbered = number.and_then(|number| shown.nth(number));
            let found = find(&|grid| grid.name.eq_ignore_ascii_case(wanted)).or(numbered);
            found.ok_or_else(|| {
                Error::new(format!(
                    "there is no {kind} {}, only {}",
                    quoted(wanted),
                    list(&mut grids.iter())
                ))
            })?
        }
        None => {
            let filled = grids.iter().filter(|grid| !grid.is_empty()).count();
            let among = |is_hidden: bool| {
                let find = |test: &dyn Fn(&Grid) -> bool| {
                    find(&|grid| grid.is_hidden == is_hidden && !grid.is_empty() && test(grid))
                };
                let gives_edges = |grid: &Grid| {
                    !grid.lists_vertices()
                        && grid.read(options).is_ok_and(|graph| graph.edge_count() > 0)
                };
                find(&|grid| grid.is_called(&["edges", "edge", "edgelist", "links", "connections"]))
                    .or_else(|| find(&Grid::names_its_ends))
                    .or_else(|| find(&|grid| filled > 1 && gives_edges(grid)))
            };
            let found =
                among(false).or_else(|| among(true)).or_else(|| find(&|grid| !grid.is_empty()));
            found.ok_or_else(|| Error::new(format!("the input holds no {kind} with data")))?
        }
    };
    let edges = &grids[chosen];
    if edges.is_empty() {
        return Err(Error::new(format!("the {kind} {} is empty", edges.title())));
    }
    let mut document = edges.read(options)?;
    let vertices = (0..grids.len()).find(|&index| index != chosen && grids[index].lists_vertices());
    let joined = vertices.filter(|&index| {
        let table = grids[index].read_vertices(&document);
        match table.and_then(|table| super::vertices::join(&mut document, &table)) {
            Ok(()) => document.warn(format!(
                "the {kind} {} is read as the vertices' attributes",
                quoted(&grids[index].name)
            )),
            Err(ref error) => {
                document.warn(format!(
                    "the {kind} {} does not fit the edges: {error}",
                    quoted(&grids[index].name)
                ));
                return false;
            }
        }
        true
    });
    let mut skipped = (0..grids.len())
        .filter(|&index| index != chosen && Some(index) != joined)
        .map(|index| &grids[index])
        .filter(|grid| !grid.is_empty())
        .peekable();
    if options.sheet.is_none() && skipped.peek().is_some() {
        let (read, skipped) = (edges.title(), list(&mut skipped));
        document.warn(format!(
            "the {kind} {read} is read, and {skipped} skipped; --sheet picks another"
        ));
    }
    Ok(document)
}
