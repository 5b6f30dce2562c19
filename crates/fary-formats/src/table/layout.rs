//! Works out where a table of edges starts, and what its columns hold.

use std::ops::Range;

use super::header::{self, Evidence, TITLE_ROWS, is_missing};
use super::rows::{Row, Rows};
use super::{
    COORDINATES, Dialect, Role, SPACES, Table, counts, dictionary, ends, evidence, unprotected,
};
use crate::error::{Error, Result, quoted};
use crate::lines::is_numeric;
use crate::{ReadOptions, limits};

pub(super) struct Layout {
    pub dialect: Dialect,
    /// Where the header starts, or else the first row of data.
    pub start: usize,
    /// What was skipped or guessed.
    pub notes: Vec<String>,
    /// The vertices that a line of counts promises.
    pub vertices: Option<Range<u64>>,
    /// Whether the ends are the first two columns only for want of a reason to take others.
    pub ends_are_unsure: bool,
}

impl Layout {
    pub fn new(dialect: Dialect, start: usize) -> Self {
        Self { dialect, start, notes: Vec::new(), vertices: None, ends_are_unsure: false }
    }
}

pub(super) fn detect(table: &Table, options: &ReadOptions) -> Result<Layout> {
    let Table { rows, delimiter, .. } = table;
    let is_chosen = options.source_column.is_some() || options.target_column.is_some();
    let wanted = options.header.or(table.has_header.then_some(true));
    let named = chosen_header(rows, options).or_else(|| header::named_header(rows, *delimiter));
    let named = named.filter(|_| wanted != Some(false));
    let counts =
        (named.is_none() && wanted.is_none() && options.format != Some(crate::Format::EdgeList))
            .then(|| counts::detect(table, rows))
            .flatten();
    let first = named.or(counts.as_ref().map(|counts| counts.rows));
    let (title, rows) =
        rows.split_at(first.unwrap_or_else(|| header::title_length(rows, *delimiter)));
    let guessed = (wanted.is_none() && named.is_none() && counts.is_none())
        .then(|| header::evidence(rows))
        .flatten();
    let has_header = !rows.is_empty() && wanted.unwrap_or(named.is_some() || guessed.is_some());
    let (start, body) =
        (rows.first().map_or(table.start, |row| row.start), &rows[usize::from(has_header)..]);
    let names = has_header.then(|| names(rows)).transpose()?;
    let is_named = has_header && (named.is_some() || guessed.is_none());
    let known = is_named.then(|| header::key_columns(&rows[0].fields)).flatten();
    let shift = names.as_ref().map_or(0, |names| names.len() - rows[0].fields.len());
    let known = known.map(|(source, target)| (source + shift, target.map(|target| target + shift)));

    let mut notes = Vec::new();
    let line =
        |row: &Row| quoted(table.rows_from(row.start).line().trim_end_matches([',', ';', '\t']));
    notes.extend(title.iter().map(|row| match counts {
        Some(_) => format!(
            "{} is read as counts of what follows; if it is data, give --header no",
            line(row)
        ),
        None => format!("skipped {} above the table", line(row)),
    }));
    if guessed == Some(Evidence::Likely) {
        notes.push(format!(
            "{} is read as a header; if it is an edge, give --header no",
            line(&rows[0])
        ));
    }
    let width = body
        .iter()
        .map(|row| row.fields.len())
        .max()
        .unwrap_or(0)
        .clamp(2, limits::ATTRIBUTE_NAMES);
    let all_names = names.clone().unwrap_or_else(|| (0..width).map(unnamed).collect());
    let mut ends_are_unsure = false;
    let (source, target) = match (ends::chosen(options, &all_names)?, known) {
        (Some([source, target]), _) => (source, Some(target)),
        (None, Some(known)) => known,
        (None, None) => {
            let is_forced = options.format == Some(crate::Format::EdgeList) && !has_header;
            let ends = if is_forced { [0, 1] } else { ends::guessed(body, names.as_deref()) };
            if !table.is_forced && !is_chosen {
                evidence::check(table, body, ends, names.as_deref())?;
            }
            let is_after_index =
                ends == [1, 2] && header::is_index_name(&all_names[0]) && has_header;
            ends_are_unsure = (ends == [0, 1] || is_after_index) && !is_forced;
            if ends != [0, 1] && !is_after_index {
                notes.push(ends_note(
                    ends.map(|end| describe(names.as_ref().map(|names| &*names[end]), end)),
                ));
            }
            (ends[0], Some(ends[1]))
        }
    };
    let mut columns = match names {
        Some(names) => named_columns(names, source, target).map_err(|error| error.or_at(start))?,
        None => unnamed_columns(body, [source, target.unwrap_or(1)]),
    };
    if !has_header && [Some(source), target] == [Some(0), Some(1)] {
        mark_dictionaries(&mut columns, body);
    }
    let dialect = Dialect::new(*delimiter, has_header, columns);
    let vertices = counts.and_then(|counts| counts.vertices);
    Ok(Layout { notes, vertices, ends_are_unsure, ..Layout::new(dialect, start) })
}

/// A column as the options would name it.
pub(super) fn describe(name: Option<&str>, column: usize) -> String {
    name.map_or_else(|| (column + 1).to_string(), quoted)
}

pub(super) fn ends_note([source, target]: [String; 2]) -> String {
    format!(
        "the ends are taken from the columns {source} and {target}; --source-column and --target-column pick others"
    )
}

/// The row that holds the names that the user gave for the ends.
fn chosen_header(rows: &[Row], options: &ReadOptions) -> Option<usize> {
    let wanted = [&options.source_column, &options.target_column];
    let mut wanted = wanted.into_iter().flatten().filter(|name| name.parse::<usize>().is_err());
    let name = wanted.next()?;
    let has_name = |row: &Row| {
        row.fields.len() > 1 && row.fields.iter().any(|field| field.eq_ignore_ascii_case(name))
    };
    Some(rows.iter().take(TITLE_ROWS).position(has_name).unwrap_or(0))
}

/// An edge list that starts with `# source target …` has named its columns, and leaves nothing to guess.
pub(super) fn commented_header(text: &str) -> Option<Layout> {
    let rest = text.strip_prefix("# source target")?;
    rest.chars().next().filter(|&next| matches!(next, ' ' | '\t' | '\r' | '\n'))?;
    let rows = Rows::new(text, "# ".len(), SPACES).sample();
    let start = rows.get(1).map_or(text.len(), |row| row.start);
    let line = text[start..].split(['\n', '\r', '"', '{']).next()?;
    let columns = named_columns(names(rows.get(..1)?).ok()?, 0, Some(1)).ok();
    let mut columns = columns.filter(|_| !line.contains([',', ';', '\t', '|']))?;
    mark_dictionaries(&mut columns, &rows[1..]);
    Some(Layout::new(Dialect::new(SPACES, false, columns), start))
}

fn mark_dictionaries(columns: &mut Vec<(String, Role)>, rows: &[Row]) {
    let is_dictionary =
        |row: &Row| row.fields.len() == 3 && dictionary::parse(row.field(2)).is_some();
    if columns.get(2..).is_some_and(|rest| rest.iter().all(|(name, _)| *name == unnamed(2)))
        && rows.iter().any(is_dictionary)
    {
        columns.truncate(2);
        columns.push((unnamed(2), Role::Dictionary));
    }
}

/// The names in the first of the rows.
pub(super) fn names(rows: &[Row]) -> Result<Vec<String>> {
    let header = &rows[0];
    check_columns(header.fields.len()).map_err(|error| error.or_at(header.start))?;
    let index = header::has_row_names(rows).then_some("");
    let fields = index.into_iter().chain(header.fields.iter().map(|name| &**name));
    let names: Vec<String> = fields
        .enumerate()
        .map(
            |(column, name)| {
                if name.is_empty() { unnamed(column) } else { unprotected(name).to_owned() }
            },
        )
        .collect();
    let mut seen = std::collections::HashSet::new();
    match names.iter().find(|&name| !seen.insert(name)) {
        Some(name) => {
            Err(Error::at(header.start, format!("two columns are called {}", quoted(name))))
        }
        None => Ok(names),
    }
}

pub(super) fn check_columns(count: usize) -> Result<()> {
    if count > limits::ATTRIBUTE_NAMES {
        let limit = limits::ATTRIBUTE_NAMES;
        return Err(Error::new(format!("this row has more than the limit of {limit} columns")));
    }
    Ok(())
}

pub(super) fn named_columns(
    names: Vec<String>,
    source: usize,
    target: Option<usize>,
) -> Result<Vec<(String, Role)>> {
    if source.max(target.unwrap_or(0)) >= names.len() {
        return Err(Error::new("the header needs two columns, for the source and the target"));
    }
    let coordinates: &[&str] = if target.is_some() { &COORDINATES } else { &["x", "y"] };
    let has_both = target.is_some()
        || coordinates.iter().all(|axis| names.iter().any(|name| name.eq_ignore_ascii_case(axis)));
    let column = |(index, name): (usize, String)| {
        let coordinate =
            coordinates.iter().position(|known| has_both && known.eq_ignore_ascii_case(&name));
        let role = match coordinate {
            Some(_) if index == source || Some(index) == target => {
                return Err(Error::new(format!(
                    "the column {} holds a coordinate, so it cannot be an end; call the ends source and target",
                    quoted(&name)
                )));
            }
            _ if index == source => Role::End(0),
            _ if Some(index) == target => Role::End(1),
            Some(coordinate) => Role::Coordinate(coordinate),
            None if name == "inserted" && target.is_some() => Role::Inserted,
            None => Role::Attribute,
        };
        Ok((name, role))
    };
    names.into_iter().enumerate().map(column).collect()
}

/// The first column beside the ends is their weight, if it holds numbers that do not just count the rows.
fn unnamed_columns(rows: &[Row], ends: [usize; 2]) -> Vec<(String, Role)> {
    let width = ends[0].max(ends[1]) + 1;
    let mut columns: Vec<_> = (0..width).map(|column| (unnamed(column), Role::Attribute)).collect();
    columns[ends[0]] = ("source".to_owned(), Role::End(0));
    columns[ends[1]] = ("target".to_owned(), Role::End(1));
    let is_other =
        |&column: &usize| !ends.contains(&column) && (column > 0 || !header::counts_rows(rows, 0));
    let other = (0..).find(is_other).unwrap_or(width);
    let mut values = rows
        .iter()
        .map(|row| row.field(other))
        .filter(|field| !field.is_empty() && !is_missing(field))
        .peekable();
    if other <= width && values.peek().is_some() && values.all(is_numeric) {
        columns.resize(width.max(other + 1), (String::new(), Role::Attribute));
        columns[other].0 = "weight".to_owned();
    }
    columns
}

pub(super) fn unnamed(column: usize) -> String {
    format!("column{}", column + 1)
}
