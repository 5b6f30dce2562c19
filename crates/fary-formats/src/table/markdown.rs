//! The tables of a Markdown file.

use super::grid::{Grid, check_count};
use crate::error::{Error, Result, line_breaks};
use crate::lines::{lines, offset_in};
use crate::{entities, limits};

pub(super) fn is_shown(text: &str) -> bool {
    let lines = || lines(text).map(|(_, line)| line);
    lines().zip(lines().skip(1)).any(|(header, next)| starts_table(header, next))
}

/// `+` is how Org and psql join the line under a header.
fn starts_table(header: &str, next: &str) -> bool {
    header.contains('|')
        && next.contains("--") | next.contains(":-") | next.contains("|-") | next.contains("| -")
        && next.contains(['|', '+'])
        && !next.starts_with('+')
        && next.chars().all(|c| "|+-: \t".contains(c))
}

/// Each table is named by the heading above it, or else by its number.
pub(super) fn grids(text: &str) -> Result<Vec<Grid>> {
    let (mut grids, mut lines) = (Vec::new(), lines(text).peekable());
    let (mut heading, mut counted) = (None, (0, 0));
    while let Some((offset, line)) = lines.next() {
        if line.starts_with('#') && !line.contains('|') {
            heading = Some(line.trim_matches(['#', ' ']));
        }
        let Some((_, mut last)) = lines.next_if(|(_, next)| starts_table(line, next)) else {
            continue;
        };
        check_count(&grids, offset)?;
        counted = (offset, counted.1 + line_breaks(&text.as_bytes()[counted.0..offset]));
        let mut grid = Grid::default();
        grid.name = heading.take().map_or_else(|| (grids.len() + 1).to_string(), str::to_owned);
        (grid.first_line, grid.has_header) = (counted.1, true);
        push_row(&mut grid, line);
        grid.end_row();
        // A blank line ends the table, unless each line of the file has one after it.
        let gap = |above: &str, below: usize| {
            line_breaks(&text.as_bytes()[offset_in(text, above) + above.len()..below])
        };
        let spacing = gap(line, offset_in(text, last));
        loop {
            let mut ahead = lines.clone();
            let Some((start, row)) = ahead.next().filter(|(_, row)| row.contains('|')) else {
                break;
            };
            if gap(last, start) > spacing
                && ahead.next().is_some_and(|(_, next)| starts_table(row, next))
            {
                break;
            }
            (1..gap(last, start)).for_each(|_| grid.end_row());
            push_row(&mut grid, row);
            last = row;
            lines.next();
        }
        grids.push(grid);
    }
    if grids.is_empty() {
        return Err(Error::new(
            "the input holds no Markdown table; for a flowchart in it give --from mermaid",
        ));
    }
    Ok(grids)
}

fn push_row(grid: &mut Grid, line: &str) {
    let line = line.strip_prefix('|').unwrap_or(line);
    let line = line.strip_suffix('|').filter(|rest| !rest.ends_with('\\')).unwrap_or(line);
    let mut escaped = false;
    let cells = line.split(|c| !std::mem::replace(&mut escaped, c == '\\') && c == '|');
    cells.take(limits::FIELDS + 1).for_each(|cell| grid.push(&plain(cell.trim())));
    grid.end_row();
}

/// A cell without its emphasis, link and escapes.
fn plain(mut cell: &str) -> String {
    for mark in ["**", "*", "`"] {
        let inside = cell.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        cell = inside.filter(|inside| !inside.is_empty() && !inside.contains(mark)).unwrap_or(cell);
    }
    let link = cell
        .strip_prefix('[')
        .filter(|_| cell.ends_with(')'))
        .and_then(|rest| rest.split_once("]("));
    let mut cell = entities::decode_html5(link.map_or(cell, |(text, _)| text));
    if cell.contains(['\\', '<']) {
        for (markup, text) in
            [("\\|", "|"), ("\\_", "_"), ("\\*", "*"), ("<br>", " "), ("<br/>", " ")]
        {
            cell = cell.replace(markup, text);
        }
    }
    cell
}
