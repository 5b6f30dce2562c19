//! Works out a table's title and header from its first rows.

use super::rows::{Fields, Row, sample};
use super::{COORDINATES, Dialect, Role, SPACES, delimiter};
use crate::error::{Error, Result, quoted};
use crate::{Format, number};

const TITLE_ROWS: usize = 6;

/// Names for the two ends, in lower case and without punctuation.
const END_NAMES: [[&str; 2]; 18] = [
    ["source", "target"],
    ["sourceid", "targetid"],
    ["sourcenode", "targetnode"],
    ["source", "destination"],
    ["source", "dest"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["from", "to"],
    ["fromid", "toid"],
    ["fromnode", "tonode"],
    ["fromnodeid", "tonodeid"],
    ["node1", "node2"],
    ["nodea", "nodeb"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["startid", "endid"],
    ["origin", "destination"],
];

pub(super) struct Layout {
    pub dialect: Dialect,
    /// Where the first row of data starts.
    pub start: usize,
    /// The rows above the table.
    pub title: Vec<String>,
}

pub(super) fn detect(text: &str, format: Format, header: Option<bool>) -> Result<Layout> {
    if let Some(layout) = commented_header(text).filter(|_| header.is_none()) {
        return Ok(layout);
    }
    let (from, delimiter) = match text.as_bytes() {
        // Excel's way to declare the delimiter.
        &[b's', b'e', b'p', b'=', delimiter, b'\r' | b'\n', ..]
            if delimiter.is_ascii_punctuation() =>
        {
            (5, delimiter)
        }
        _ => (0, delimiter::choose(text, format)),
    };
    let rows = sample(text, from, delimiter);
    let named = named_header(&rows, delimiter).filter(|_| header != Some(false));
    let first = named.unwrap_or_else(|| title_length(&rows, delimiter));
    let (title, table) = rows.split_at(first);
    let has_header =
        !table.is_empty() && header.unwrap_or_else(|| named.is_some() || starts_with_header(table));
    let columns = if has_header { named_columns(&table[0])? } else { unnamed_columns(table) };
    let start = table.first().map_or(from, |&(start, _)| start);
    let title = title.iter().map(|(_, fields)| fields.join(" ")).collect();
    Ok(Layout { dialect: Dialect { delimiter, has_header, columns }, start, title })
}

/// An edge list that starts with `# source target …` has named its columns, and leaves nothing to guess.
fn commented_header(text: &str) -> Option<Layout> {
    let rest = text.strip_prefix("# source target")?;
    rest.chars().next().filter(|&next| matches!(next, ' ' | '\t' | '\r' | '\n'))?;
    let rows = sample(text, "# ".len(), SPACES);
    let (header, start) = (rows.first()?, rows.get(1).map_or(text.len(), |&(start, _)| start));
    let line = text[start..].split(['\n', '\r', '"', '{']).next()?;
    let columns = named_columns(header).ok().filter(|_| !line.contains([',', ';', '\t', '|']))?;
    Some(Layout {
        dialect: Dialect { delimiter: SPACES, has_header: false, columns },
        start,
        title: Vec::new(),
    })
}

fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The columns of the source and the target, or in a table of positions the column of the id.
fn key_columns(names: &Fields) -> Option<(usize, Option<usize>)> {
    let names: Vec<String> = names.iter().map(|name| simplified(name)).collect();
    let column = |wanted: &str| names.iter().position(|name| name == wanted);
    let ends = END_NAMES
        .iter()
        .find_map(|[source, target]| Some((column(source)?, Some(column(target)?))));
    let ends = ends.or_else(|| column("sourcex").map(|_| (0, Some(1))));
    ends.or_else(|| column("x").and(column("y")).and(column("id")).map(|id| (id, None)))
}

/// The row that names the columns. Rows above it must look like a title, since `from to` may be an edge.
pub(super) fn named_header(rows: &[Row], delimiter: u8) -> Option<usize> {
    let index =
        rows.iter().take(TITLE_ROWS).position(|(_, fields)| key_columns(fields).is_some())?;
    let header = &rows[index].1;
    let certain = delimiter != SPACES && header.iter().any(|name| simplified(name) == "source");
    (certain || rows[..index].iter().all(|(_, fields)| fields.len() != header.len()))
        .then_some(index)
}

/// How many rows stand above a table without known column names.
fn title_length(rows: &[Row], delimiter: u8) -> usize {
    let Some((_, last)) = rows.last() else { return 0 };
    let numeric = |fields: &Fields| fields.iter().take(2).all(|field| is_numeric(field));
    let is_title = |fields: &Fields| match delimiter {
        SPACES => fields.len() != last.len() && fields.len() > 1 && !numeric(fields),
        _ => fields.len() == 1,
    };
    let length = rows.iter().take(TITLE_ROWS).take_while(|(_, fields)| is_title(fields)).count();
    let confirmed =
        delimiter != SPACES || rows.iter().skip(length + 1).all(|(_, fields)| numeric(fields));
    if confirmed && length + 1 < rows.len() { length } else { 0 }
}

fn is_numeric(field: &str) -> bool {
    field.bytes().any(|byte| byte.is_ascii_digit()) && number::lenient(field).is_some()
}

/// A first row without numbers is a header if it stands above a column of numbers.
fn starts_with_header(rows: &[Row]) -> bool {
    let [(_, first), rest @ ..] = rows else { return false };
    let numbers_below = |column: usize| {
        rest.iter().all(|(_, row)| row.get(column).is_some_and(|field| is_numeric(field)))
    };
    let named = |column: usize| {
        !first[column].is_empty()
            && first[column].parse::<f64>().is_err()
            && !is_numeric(&first[column])
    };
    let recurs = first
        .iter()
        .take(2)
        .any(|name| rest.iter().any(|(_, row)| row.iter().take(2).any(|end| end == name)));
    !rest.is_empty()
        && !recurs
        && first.len() > 1
        && (0..first.len()).all(named)
        && ((numbers_below(0) && numbers_below(1)) || (2..first.len()).any(numbers_below))
}

fn named_columns((start, names): &Row) -> Result<Vec<(String, Role)>> {
    let (source, target) = key_columns(names).unwrap_or((0, Some(1)));
    if names.len() < 2 {
        return Err(Error::at(
            *start,
            "the header needs two columns, for the source and the target",
        ));
    }
    let coordinates: &[&str] = if target.is_some() { &COORDINATES } else { &["x", "y"] };
    let mut seen = std::collections::HashSet::new();
    let mut columns = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let name = if name.is_empty() {
            unnamed(index)
        } else {
            super::read::unprotected(name).to_owned()
        };
        if !seen.insert(name.clone()) {
            return Err(Error::at(*start, format!("two columns are called {}", quoted(&name))));
        }
        let role = match coordinates.iter().position(|known| known.eq_ignore_ascii_case(&name)) {
            Some(_) if index == source || Some(index) == target => {
                let why = format!(
                    "the column {} holds a coordinate, so it cannot be an end; call the ends source and target",
                    quoted(&name)
                );
                return Err(Error::at(*start, why));
            }
            _ if index == source => Role::End(0),
            _ if Some(index) == target => Role::End(1),
            Some(coordinate) => Role::Coordinate(coordinate),
            None if name == "inserted" && target.is_some() => Role::Inserted,
            None => Role::Attribute,
        };
        columns.push((name, role));
    }
    Ok(columns)
}

fn unnamed_columns(rows: &[Row]) -> Vec<(String, Role)> {
    let mut columns =
        vec![("source".to_owned(), Role::End(0)), ("target".to_owned(), Role::End(1))];
    let mut thirds = rows.iter().filter_map(|(_, fields)| fields.get(2)).peekable();
    if thirds.peek().is_some() && thirds.all(|field| is_numeric(field)) {
        columns.push(("weight".to_owned(), Role::Attribute));
    }
    columns
}

pub(super) fn unnamed(column: usize) -> String {
    format!("column{}", column + 1)
}
