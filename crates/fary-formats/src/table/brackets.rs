//! Rows in brackets, as Python and NumPy print edges and matrices: `[(1, 2), (2, 3)]`, `[[0 1] [1 0]]`.

use super::Grid;
use crate::error::{Error, Result};
use crate::limits;
use crate::lines::{is_blank, is_numeric, pieces};

/// Whether the text starts with such rows. JSON's arrays of edges are not among them, but its matrices are.
pub(crate) fn are_shown(head: &str) -> bool {
    let name = head.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(0);
    let is_call = head[name..].starts_with("([");
    let mut rows = Groups { rest: if is_call { &head[name..] } else { head }, closer: None };
    let rows: Vec<&str> = rows.by_ref().take(100).map_while(Result::ok).collect();
    let Some(first) = rows.first().filter(|_| is_call || head.starts_with(['[', '(', '{'])) else {
        return false;
    };
    let opening = &head[..crate::lines::offset_in(head, first)];
    let width = fields(first).count();
    let is_json = opening.chars().all(|c| c == '[' || is_blank(c))
        && opening.len() > 1
        && first.contains(',')
        && !first.contains('\'');
    let is_tuple_edge = head.lines().next().is_some_and(|line| line.contains(") ("))
        && head.lines().nth(1).is_some();
    let is_matrix = width > 2
        && rows.iter().all(|row| fields(row).count() == width && fields(row).all(is_numeric))
        && (width > 3
            || (rows.len() == 3
                && rows.iter().zip(0..).all(|(row, index)| {
                    fields(row).nth(index).is_some_and(|cell| cell.parse() == Ok(0.0))
                })))
        && rows.len() <= width;
    let is_whole = Groups { rest: &head[if is_call { name } else { 0 }..], closer: None }
        .take(100)
        .all(|row| row.is_ok() || row.is_err_and(|error| error.is_truncated()));
    width > 1
        && is_whole
        && !first.split('{').next().unwrap_or(first).contains(':')
        && !is_tuple_edge
        && (!is_json || is_matrix)
}

fn fields(row: &str) -> impl Iterator<Item = &str> {
    let (plain, dictionary) = row.split_at(row.find('{').unwrap_or(row.len()));
    let has_commas = plain.contains(',');
    let plain = pieces(plain, move |c| if has_commas { c == ',' } else { is_blank(c) });
    plain.chain(Some(dictionary.trim_end()).filter(|dictionary| !dictionary.is_empty()))
}

pub(super) fn grid(text: &str) -> Result<Grid> {
    let start = text.find(['[', '(', '{']).unwrap_or(0);
    let mut grid = Grid::default();
    let mut groups = Groups { rest: &text[start..], closer: None };
    while let Some(row) = groups.next() {
        let row = row.map_err(|error| error.or_at(text.len() - groups.rest.len()))?;
        if row.contains("...") {
            let cause = "NumPy left out part of this array; save it with numpy.savetxt";
            return Err(Error::at(crate::lines::offset_in(text, row), cause));
        }
        for field in fields(row).take(limits::FIELDS + 1) {
            grid.push(field.strip_suffix('.').filter(|whole| is_numeric(whole)).unwrap_or(field));
        }
        grid.end_row();
    }
    Ok(grid)
}

/// The insides of the innermost brackets.
struct Groups<'a> {
    rest: &'a str,
    /// The bracket that closed the row before, as all rows must.
    closer: Option<char>,
}

impl<'a> Iterator for Groups<'a> {
    type Item = Result<&'a str>;

    fn next(&mut self) -> Option<Self::Item> {
        let is_between = |c: char| is_blank(c) || "[](){},;".contains(c);
        let inside = self.rest.trim_start_matches(is_between);
        if inside.is_empty() || inside.starts_with("dtype") {
            return None;
        }
        let opener = self.rest[..self.rest.len() - inside.len()].trim_end().chars().next_back();
        let closer = opener.and_then(|opener| ")]}".chars().nth("([{".find(opener)?));
        self.rest = inside;
        let Some(closer) = closer.filter(|&closer| *self.closer.get_or_insert(closer) == closer)
        else {
            return Some(Err(Error::new("expected a row in brackets")));
        };
        let mut quote = None;
        let end = inside.find(|c: char| {
            quote = match quote {
                None => matches!(c, '\'' | '"').then_some(c),
                open => open.filter(|&open| open != c),
            };
            quote.is_none() && (c == closer || c == '(' || c == '[')
        });
        Some(match end {
            Some(end) if inside[end..].starts_with(closer) => {
                self.rest = &inside[end + 1..];
                Ok(&inside[..end])
            }
            _ => Err(Error::new("this row's bracket is not closed").truncated_if(end.is_none())),
        })
    }
}
