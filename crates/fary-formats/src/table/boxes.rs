//! Tables drawn with lines, as database shells and data frames print them.

use super::grid::{Grid, check_count};
use crate::error::{Result, line_breaks};
use crate::limits;
use crate::lines::lines;

const BARS: [char; 6] = ['│', '┃', '║', '┆', '┊', '|'];

/// Polars prints a line of dashes and one of types under the names.
const MOST_HEADER_LINES: usize = 3;

/// A row, with its offset.
type Line<'a> = (usize, &'a str);

fn is_rule(line: &str) -> bool {
    let is_drawing = |c: char| ('\u{2500}'..='\u{257f}').contains(&c);
    let is_ascii_rule = line.starts_with("+-") || line.starts_with("+=") || line.starts_with("+:");
    (is_ascii_rule || ["──", "━━", "══", "╌╌"].iter().any(|run| line.contains(run)))
        && line.chars().all(|c| is_drawing(c) || "+-=: ".contains(c))
}

fn is_row(line: &str) -> bool {
    line.contains(BARS) && !is_rule(line)
}

pub(super) fn is_shown(text: &str) -> bool {
    let lines = || lines(text).map(|(_, line)| line);
    lines().zip(lines().skip(1)).any(|(row, below)| is_rule(below) && is_row(row))
}

/// Each table is named by its number.
pub(super) fn grids(text: &str) -> Result<Vec<Grid>> {
    let (mut grids, mut lines) = (Vec::new(), lines(text).peekable());
    let mut counted = (0, 0);
    while lines.peek().is_some() {
        // The rows between one rule and the next.
        let mut blocks: Vec<Vec<Line>> = vec![Vec::new()];
        let mut follows_rule = false;
        for (offset, line) in lines.by_ref() {
            match (is_rule(line), blocks.last_mut()) {
                // The bottom of one table and the top of the next.
                (true, _) if follows_rule => break,
                (true, _) => blocks.push(Vec::new()),
                (false, Some(block)) if is_row(line) => block.push((offset, line)),
                _ => break,
            }
            follows_rule = is_rule(line);
        }
        let has_rule = blocks.len() > 1;
        blocks.retain(|block| !block.is_empty());
        if let (true, Some(&(offset, _))) = (has_rule, blocks.iter().flatten().next()) {
            check_count(&grids, offset)?;
            counted = (offset, counted.1 + line_breaks(&text.as_bytes()[counted.0..offset]));
            let mut grid = grid(text, blocks);
            (grid.name, grid.first_line) = ((grids.len() + 1).to_string(), counted.1);
            grids.push(grid);
        }
    }
    Ok(grids)
}

fn grid(text: &str, mut blocks: Vec<Vec<Line>>) -> Grid {
    let mut grid = Grid::default();
    grid.has_header = blocks.len() > 1 && blocks[0].len() <= MOST_HEADER_LINES;
    if grid.has_header {
        blocks[0].truncate(1);
    }
    // DuckDB counts the rows in a last cell that spans the table.
    blocks.pop_if(|last| grid.has_header && last.iter().all(|(_, row)| cells(row).count() == 1));
    let mut above = None;
    for &(offset, row) in blocks.iter().flatten() {
        let gap = above.map_or(0, |above| line_breaks(&text.as_bytes()[above..offset]));
        (1..gap).for_each(|_| grid.end_row());
        cells(row).take(limits::FIELDS + 1).for_each(|cell| grid.push(cell));
        grid.end_row();
        above = Some(offset);
    }
    grid
}

fn cells(row: &str) -> impl Iterator<Item = &str> {
    // Between drawn bars, `|` is a letter like any other.
    let bars = if row.contains(&BARS[..5]) { &BARS[..5] } else { &BARS[5..] };
    let inside = row.strip_prefix(bars).and_then(|rest| rest.strip_suffix(bars));
    inside.unwrap_or(row).split(bars).map(str::trim)
}
