//! Works out a table's delimiter from its first rows.

use super::SPACES;
use super::ends::linkage;
use super::header::named_header;
use super::rows::{Row, Rows, SAMPLE_ROWS};
use crate::Format;

const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];

pub(super) fn choose(text: &str, format: Format) -> u8 {
    let [tabs, semicolons, commas, bars, spaces] =
        [b'\t', b';', b',', b'|', SPACES].map(|by| (by, Rows::new(text, 0, by).sample()));
    let ends = |rows: &[Row], test: &dyn Fn(&str) -> bool| {
        rows.iter()
            .filter(|Row { fields, .. }| {
                fields.len() > 1 && fields[..2].iter().any(|field| test(field))
            })
            .count()
    };
    // Tabs and spaces are often mixed in an edge list, unless its names have spaces.
    let tabs_are_spaces = format == Format::EdgeList
        && ends(&tabs.1, &|field| field.contains(' ')) == 0
        && tabs.1.iter().all(|Row { fields, .. }| {
            fields.iter().skip(2).all(|field| !field.is_empty() && !field.contains(' '))
        });
    let unquoted = outside_quotes(text);
    let mut candidates = vec![&tabs, &semicolons, &commas, &bars, &spaces];
    candidates.retain(|&&(by, _)| {
        by == SPACES || (unquoted.contains(&by) && !(by == b'\t' && tabs_are_spaces))
    });
    if let Some((delimiter, _)) =
        candidates.iter().find(|(by, rows)| named_header(rows, *by).is_some())
    {
        return *delimiter;
    }
    let has_tuples = |row: &Row| {
        row.fields.len() > 1
            && row.fields[..2]
                .iter()
                .all(|field| field.starts_with('(') && field.ends_with(')') && field.contains(", "))
    };
    // R prints `[,1] [,2]` above a matrix.
    if spaces.1.first().is_some_and(|row| has_tuples(row) || row.field(0) == "[,1]") {
        return SPACES;
    }
    let split = |rows: &[Row]| {
        rows.iter()
            .filter(|row| row.width > 1 && rows.iter().any(|row| row.fields.len() > 1))
            .count()
    };
    // A character that shows only after the two ends, as in `a b 0,5` or `a,b,x;y`, is part of a value.
    let only_in_values = |by: u8, rows: &[Row]| {
        by != b'\t'
            && rows.iter().filter(|row| row.fields.len() > 1).count() == rows.len().max(1)
            && ends(rows, &|field| field.as_bytes().contains(&by)) == 0
    };
    // `Song - Live,Ann` has its comma after the second word too.
    let beats_spaces = |rows: &[Row]| {
        let is_even = |rows: &[Row]| rows.iter().all(|row| row.width == rows[0].width);
        let [own, spaced] = [rows, &spaces.1].map(|rows| linkage(rows, [0, 1]));
        own > spaced
            || (spaced == 0.0
                && is_even(rows)
                && (!is_even(&spaces.1) || spaces.1.iter().any(|row| row.field(1) == "-")))
    };
    let plausible = |by: u8, rows: &[Row]| {
        split(rows) > 0
            && 2 * split(rows) + usize::from(format != Format::EdgeList) > rows.len()
            && !(by != b',' && only_in_values(by, &commas.1))
            && !(format == Format::EdgeList && only_in_values(by, &spaces.1) && !beats_spaces(rows))
    };
    candidates
        .iter()
        .find(|(by, rows)| *by != SPACES && plausible(*by, rows))
        .map_or(SPACES, |(by, _)| *by)
}

/// The delimiters that stand outside quoted fields in the first rows, whichever of them parts the fields.
fn outside_quotes(text: &str) -> Vec<u8> {
    let bytes = text.as_bytes();
    let (mut found, mut rows, mut at) = (Vec::new(), 0, 0);
    while let Some(&byte) = bytes.get(at).filter(|_| rows < SAMPLE_ROWS) {
        let starts_field = at == 0 || is_border(bytes[at - 1]);
        match byte {
            b'"' if starts_field => at += quoted_length(&bytes[at..]).unwrap_or(1) - 1,
            b'\n' | b'\r' => {
                rows += usize::from(!matches!(bytes.get(at + 1), Some(b'\n' | b'\r' | b'#' | b'%')))
            }
            _ if DELIMITERS.contains(&byte) && !found.contains(&byte) => found.push(byte),
            _ => {}
        }
        at += 1;
    }
    found
}

fn is_border(byte: u8) -> bool {
    DELIMITERS.contains(&byte) || matches!(byte, b' ' | b'\n' | b'\r')
}

/// The length of the quoted field that `bytes` starts with, if its closing quote ends a field.
fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut length = 0;
    while bytes.get(length) == Some(&b'"') {
        length += memchr::memchr(b'"', &bytes[length + 1..])? + 2;
    }
    bytes.get(length).is_none_or(|&next| is_border(next)).then_some(length)
}
