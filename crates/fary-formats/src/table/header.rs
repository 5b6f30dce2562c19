//! Tells a table's title and header from its data.

use super::SPACES;
use super::rows::{Fields, Row};
use crate::lines::{is_numeric, is_rule, lines};

pub(super) const TITLE_ROWS: usize = 6;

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

/// Words that name a column more often than a vertex.
const COLUMN_WORDS: &str = "actor author boss callee caller category child citing cited city color colour \
    cost count date dependency dependent dependson dest destination distance dst edge employee end first \
    followee follower following friend from gene group head id index interaction item kind label left length \
    link manager member module name neighbor neighbour node object origin package parent person predecessor \
    predicate protein receiver recipient relation relationship reportsto right second sender source src start \
    station subject successor tail target task time timestamp to type user value vertex weight word year";

/// How pandas, R, NumPy and spreadsheets spell a missing value.
pub(super) fn is_missing(field: &str) -> bool {
    ["na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", "?"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(field))
}

pub(super) fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).take(64).flat_map(char::to_lowercase).collect()
}

/// The columns of the source and the target, or in a table of positions the column of the id.
pub(super) fn key_columns(names: &Fields) -> Option<(usize, Option<usize>)> {
    let names = names.iter().take(crate::limits::ATTRIBUTE_NAMES);
    let names: Vec<String> = names.map(|name| simplified(name)).collect();
    let column = |wanted: &str| names.iter().position(|name| name == wanted);
    let ends = END_NAMES
        .iter()
        .find_map(|[source, target]| Some((column(source)?, Some(column(target)?))));
    let ends = ends.or_else(|| column("sourcex").map(|_| (0, Some(1))));
    ends.or_else(|| column("x").and(column("y")).and(column("id")).map(|id| (id, None)))
}

/// The row that names the columns. Rows above it must look like a title, since `from to` may be an edge.
pub(super) fn named_header(rows: &[Row], delimiter: u8) -> Option<usize> {
    let index = rows.iter().take(TITLE_ROWS).position(|row| key_columns(&row.fields).is_some())?;
    let header = &rows[index].fields;
    let certain = delimiter != SPACES && header.iter().any(|name| simplified(name) == "source");
    // A sentence holds "from" and "to" as well, but the lines below it are not as wide.
    let fits = |row: &&Row| row.fields.len().abs_diff(header.len()) <= 1;
    let below = &rows[index + 1..];
    let is_sentence = delimiter == SPACES
        && header.len() > 3
        && (2 * below.iter().filter(fits).count() <= below.len()
            || header.iter().any(|word| word.ends_with(['.', ',']) || word == "the"));
    let is_below_title = rows[..index].iter().all(|row| row.fields.len() != header.len())
        || ((delimiter != SPACES || rows[index].follows_gap) && !recurs(&rows[..=index], below));
    (certain || (is_below_title && !is_sentence)).then_some(index)
}

/// Whether any of the rows has a name that a row below has too.
fn recurs(rows: &[Row], below: &[Row]) -> bool {
    let is_below = |name| below.iter().any(|row| row.fields.iter().take(3).any(|end| end == name));
    rows.iter().flat_map(|row| row.fields.iter().take(3)).any(is_below)
}

/// Whether a rule under the first row has a stretch for each of its fields, or one for a row unlike all others.
pub(super) fn is_underlined(text: &str, rows: &[Row]) -> bool {
    let [first, second @ Row { follows_gap: true, .. }, ..] = rows else { return false };
    let fits = |rule: &str| match rule
        .split([' ', '\t', ',', ';', '|', '+'])
        .filter(|part| !part.is_empty())
        .count()
    {
        1 => first.fields.len() == second.fields.len() && !recurs(&rows[..1], &rows[1..]),
        stretches => stretches == first.fields.len(),
    };
    first.fields.len() > 1
        && lines(&text[first.start..second.start]).any(|(_, line)| is_rule(line) && fits(line))
}

/// How many rows of words stand above the only gap in a table of single names.
fn words_above_gap(rows: &[Row]) -> Option<usize> {
    let gap = rows.iter().skip(1).take(TITLE_ROWS).position(|row| row.follows_gap)? + 1;
    let (above, below) = rows.split_at(gap);
    let has_words = |row: &Row| row.field(0).contains(' ');
    let is_solid =
        below.len() > 2 && !below[1..].iter().any(|row| row.follows_gap || has_words(row));
    (is_solid && above.iter().all(has_words) && !recurs(above, below)).then_some(gap)
}

/// How many rows stand above a table without known column names.
pub(super) fn title_length(rows: &[Row], delimiter: u8) -> usize {
    let Some(last) = rows.last() else { return 0 };
    if let Some(length) = words_above_gap(rows) {
        return length;
    }
    let numeric = |row: &Row| row.fields.iter().take(2).all(|field| is_numeric(field));
    let is_title = |row: &&Row| match (delimiter, row.fields.len()) {
        (SPACES, width) => width != last.fields.len() && width > 1 && !numeric(row),
        (_, width) => width == 1,
    };
    let length = rows.iter().take(TITLE_ROWS).take_while(is_title).count();
    let confirmed = delimiter != SPACES || rows.iter().skip(length + 1).all(numeric);
    let is_header = length > 0 && has_row_names(&rows[length - 1..]);
    if confirmed && length + 1 < rows.len() { length - usize::from(is_header) } else { 0 }
}

/// R and pandas number the rows in a column that the header leaves out.
pub(super) fn has_row_names(rows: &[Row]) -> bool {
    let [header, body @ ..] = rows else { return false };
    let numbers: Option<Vec<u64>> = body.iter().map(|row| row.field(0).parse().ok()).collect();
    header.width > 1
        && !body.is_empty()
        && body.iter().all(|row| row.width == header.width + 1)
        && body.iter().any(|row| row.fields.len() == row.width)
        && numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
        && (is_counting(&header.fields) || !header.fields.iter().any(|name| is_numeric(name)))
        && (key_columns(&header.fields).is_some()
            || counts_rows(body, 0)
                && (header.width == 2 || body.len() > 2 || is_counting(&header.fields))
            || body.iter().all(|row| !is_numeric(row.field(1)) && !is_numeric(row.field(2))))
}

/// Whether a column counts up from 0 or 1.
pub(super) fn counts_rows(rows: &[Row], column: usize) -> bool {
    is_counting(&rows.iter().map(|row| row.field(column)).collect::<Vec<_>>())
}

pub(super) fn is_counting(fields: &[impl AsRef<str>]) -> bool {
    let counts_from = |first: usize| {
        fields.iter().zip(first..).all(|(field, number)| field.as_ref().parse() == Ok(number))
    };
    counts_from(0) || counts_from(1)
}

/// What pandas, R and their users call a column of row numbers.
pub(super) fn is_index_name(name: &str) -> bool {
    matches!(name, "" | "#" | "X" | "...1" | "column1")
        || ["unnamed0", "index", "row", "rowid", "no", "edge", "edgeid"]
            .contains(&&*simplified(name))
}

/// Why a first row is taken for a header.
#[derive(PartialEq)]
pub(super) enum Evidence {
    /// No edge looks like it.
    Certain,
    /// It could be an edge too, so the user is told.
    Likely,
}

pub(super) fn evidence(rows: &[Row]) -> Option<Evidence> {
    let [Row { fields: first, .. }, rest @ ..] = rows else { return None };
    if rest.is_empty() || first.len() < 2 {
        return None;
    }
    let is_indexed = first.len() > 2
        && !first[1].is_empty()
        && is_index_name(&first[0])
        && (first[0].is_empty() || counts_rows(rest, 0));
    if has_row_names(rows) || is_indexed {
        return Some(Evidence::Certain);
    }
    let numbers_below = |column: usize| {
        let mut below = rest.iter().map(|row| row.field(column));
        below.clone().any(is_numeric)
            && below.all(|f| is_numeric(f) || is_missing(f) || (column > 1 && f.is_empty()))
    };
    let is_word = |field: &str| {
        !field.is_empty()
            && field.parse::<f64>().is_err()
            && !is_numeric(field)
            && !is_missing(field)
    };
    // pandas numbers the columns that have no names.
    if is_counting(first) && first[0] == "0" && rest.iter().all(|row| is_word(row.field(0))) {
        return Some(Evidence::Likely);
    }
    let recurs = |name: &_| rest.iter().any(|row| row.fields.iter().take(3).any(|end| end == name));
    if first.iter().take(2).any(recurs) || !first.iter().all(|field| is_word(field)) {
        return None;
    }
    if (numbers_below(0) && numbers_below(1))
        || first.iter().any(|name| simplified(name) == "weight")
            && (0..first.len()).any(numbers_below)
    {
        return Some(Evidence::Certain);
    }
    let is_over_numbers =
        (2..first.len()).any(numbers_below) || (rest.len() > 2 && (0..2).any(numbers_below));
    (is_over_numbers || are_column_names(first, rest)).then_some(Evidence::Likely)
}

/// `person, friend`, `u v` or `V1, V2`, above names of another kind.
fn are_column_names(first: &Fields, rest: &[Row]) -> bool {
    let stem = |name: &str| {
        let name = simplified(name);
        let name = name.strip_suffix("id").filter(|stem| !stem.is_empty()).unwrap_or(&name);
        name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned()
    };
    let is_known = |name: &str| {
        let stem = stem(name);
        let bare = stem.strip_suffix(['a', 'b', 's']).unwrap_or(&stem);
        COLUMN_WORDS.split(' ').any(|word| word == stem || word == bare)
    };
    let names = [&*first[0], &*first[1]];
    let below = || rest.iter().flat_map(|row| row.fields.iter().take(2));
    let is_numbered =
        stem(names[0]) == stem(names[1]) && names[0].ends_with('1') && names[1].ends_with('2');
    let is_lettered =
        matches!(names, ["u", "v"] | ["i", "j"]) && below().all(|name| name.len() > 1);
    let is_unlike_rest = below().all(|name| !names.iter().any(|own| stem(own) == stem(name)));
    let known = first.iter().take(SAMPLE_COLUMNS).filter(|name| is_known(name)).count();
    is_unlike_rest
        && rest.iter().any(|row| row.width == first.len() || row.fields.len() == first.len())
        && (is_numbered
            || is_lettered
            || (known >= 2
                && 3 * known >= first.len().min(SAMPLE_COLUMNS)
                && !below().all(|name| is_known(name))))
}

const SAMPLE_COLUMNS: usize = 16;
