//! The sheets of an Excel workbook.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};

use super::Grid;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::Decimal;

const MOST_ROWS: u32 = 1 << 20;
const MOST_SHEETS: usize = 1000;

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::new(format!("the workbook is damaged: {error}"))
}

/// The sheets that hold anything.
pub(super) fn grids(bytes: &[u8]) -> Result<Vec<Grid>> {
    let allowed = limits::GZIP_ALLOWANCE + limits::WORKBOOK_RATIO * bytes.len() as u64;
    let mut room = allowed.min(limits::GRAPH_BYTES as u64);
    let unpacked = check_archive(bytes, room)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = workbook.sheet_names();
    // Several sheets may lead to one part of the archive.
    if names.len() > MOST_SHEETS || unpacked.largest.saturating_mul(names.len() as u64) > 16 * room
    {
        return Err(Error::new(format!(
            "the workbook has too many sheets for its size; the limit is {MOST_SHEETS}"
        )));
    }
    let mut grids = Vec::new();
    for name in names {
        let mut cells = match workbook.worksheet_cells_reader(&name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(damaged)?,
        };
        let (mut sheet, mut text_bytes) = (Vec::new(), 0);
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let text = text(cell.get_value());
            text_bytes += text.len() as u64;
            check_room(text_bytes, room)?;
            limits::check_counts(0, 0, sheet.len(), 0)?;
            if !text.is_empty() {
                sheet.push((cell.get_position(), text));
            }
        }
        if !sheet.is_empty() {
            let mut grid = grid(sheet, room)?;
            room = room.saturating_sub(grid.bytes() as u64);
            grid.name = name;
            grids.push(grid);
        }
    }
    Ok(grids)
}

struct Unpacked {
    largest: u64,
}

/// Unpacks each part once, since the sizes that an archive states may be false.
fn check_archive(bytes: &[u8], room: u64) -> Result<Unpacked> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("xl/workbook.xml").is_none() {
        return Err(Error::new(
            "the input is a zip archive but no .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV",
        ));
    }
    let (mut total, mut largest) = (0, 0);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let length =
            io::copy(&mut part.take(room - total + 1), &mut io::sink()).map_err(damaged)?;
        (total, largest) = (total + length, largest.max(length));
        check_room(total, room)?;
    }
    Ok(Unpacked { largest })
}

fn check_room(bytes: u64, room: u64) -> Result<()> {
    if bytes > room {
        let ratio = limits::WORKBOOK_RATIO;
        return Err(Error::new(format!(
            "the workbook expands more than the limit of {ratio} times; save the sheet as CSV"
        )));
    }
    Ok(())
}

fn text(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => Decimal(*number).to_string(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::Error(error) => error.to_string(),
        // Excel's dates end with the year 9999.
        DataRef::DateTime(moment)
            if moment.is_duration() || !(0.0..2_958_466.0).contains(&moment.as_f64()) =>
        {
            Decimal(moment.as_f64()).to_string()
        }
        DataRef::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
        },
    }
}

/// The rectangle round the cells, so that a table may stand anywhere on its sheet.
fn grid(mut cells: Vec<((u32, u32), String)>, room: u64) -> Result<Grid> {
    cells.sort_by_key(|&(position, _)| position);
    cells.dedup_by_key(|&mut (position, _)| position);
    let rows = || cells.chunk_by(|((a, _), _), ((b, _), _)| a == b);
    // A title may start further left than the table below it.
    let lefts = |least| rows().filter(move |row| row.len() >= least).map(|row| row[0].0.1).min();
    let left = lefts(2).or(lefts(1)).unwrap_or(0);
    let right = cells.iter().map(|&((_, column), _)| column).max().unwrap_or(0);
    let mut grid = Grid::default();
    let mut next_row = 0;
    for row in rows() {
        let (number, first) = row[0].0;
        if number >= MOST_ROWS || right as usize >= limits::ATTRIBUTE_NAMES {
            return Err(damaged("a cell lies outside the sheet"));
        }
        (next_row..number).for_each(|_| grid.end_row());
        next_row = number + 1;
        let mut cells = row.iter().peekable();
        for column in left.min(first)..=right {
            let cell = cells.next_if(|((_, own), _)| *own == column || first < left);
            grid.push(cell.map_or("", |(_, text)| text));
        }
        grid.end_row();
        check_room(grid.bytes() as u64, room)?;
    }
    Ok(grid)
}
