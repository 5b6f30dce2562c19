//! The line above many a list of numbered edges that counts its vertices and edges.

use std::collections::HashSet;
use std::ops::Range;

use super::Table;
use super::rows::{Row, SAMPLE_ROWS};
use crate::limits;

pub(super) struct Counts {
    /// How many rows hold the counts.
    pub rows: usize,
    /// The numbers of the vertices, if they are counted.
    pub vertices: Option<Range<u64>>,
}

fn numbers(row: &Row) -> Option<Vec<u64>> {
    row.fields.iter().take(4).map(|field| field.parse().ok()).collect()
}

/// Takes `n m`, `n n m`, `n` or `m`, or `n` above `m`, if they are true of the rows below.
pub(super) fn detect(table: &Table, rows: &[Row]) -> Option<Counts> {
    let first = numbers(rows.first()?)?;
    let second = rows.get(1).and_then(numbers).unwrap_or_default();
    let (length, vertices, edges) = match (&first[..], &second[..]) {
        (&[n], &[m]) => (2, Some(n), Some(m)),
        (&[count], _) => (1, Some(count), None),
        (&[n, m], _) => (1, Some(n), Some(m)),
        (&[n, other, m], _) if n == other => (1, Some(n), Some(m)),
        _ => return None,
    };
    let body = rows.get(length..).filter(|body| body.len() > 1)?;
    if body.iter().any(|row| row.fields.len() < 2) {
        return None;
    }
    let is_whole = rows.len() < SAMPLE_ROWS;
    let is_count_of_edges = |count: u64| {
        let lines = || memchr::memchr2_iter(b'\n', b'\r', table.text.as_bytes()).count() as u64;
        let may_be = || (count..3 * count + SAMPLE_ROWS as u64).contains(&lines());
        count < table.text.len() as u64
            && (is_whole || may_be())
            && table.rows_from(body[0].start).count() as u64 == count
    };
    let fits = |n: u64| {
        let is_vertex = |field: &str| field.parse().map_or(true, |number: u64| number <= n);
        body.iter().all(|row| is_vertex(row.field(0)) && is_vertex(row.field(1)))
    };
    let numbering = vertices
        .filter(|&n| fits(n) && edges.is_none_or(is_count_of_edges))
        .and_then(|n| numbering(table, body, n));
    match numbering {
        Some(vertices) => Some(Counts { rows: length, vertices }),
        None => (edges.is_none() && is_count_of_edges(first[0]))
            .then_some(Counts { rows: 1, vertices: None }),
    }
}

/// `None` if `count` is not the number of vertices. Else their range, unless they have names.
fn numbering(table: &Table, body: &[Row], count: u64) -> Option<Option<Range<u64>>> {
    let (mut rows, mut fields, mut names) =
        (table.rows_from(body[0].start), Vec::new(), HashSet::new());
    while rows.next(&mut fields).ok()?.is_some() && names.len() <= limits::VERTICES {
        names.extend(fields.drain(..).take(2));
    }
    let named = names.len() as u64;
    let numbers: Option<Vec<u64>> = names
        .iter()
        .map(|name| name.parse().ok().filter(|_| crate::number::is_number(name)))
        .collect();
    let Some(numbers) = numbers else { return (named == count).then_some(None) };
    let first = u64::from(!numbers.contains(&0));
    let range = first..count.checked_add(first)?;
    let is_plausible = count == named || (body.len() > 2 && count <= 2 * named);
    (is_plausible && numbers.iter().all(|number| range.contains(number))).then_some(Some(range))
}
