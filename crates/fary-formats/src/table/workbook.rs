//! The sheets of an Excel workbook.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Dimensions, Reader, SheetVisible, Xlsx};

use super::{Grid, number_format};
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::number::Decimal;

const MOST_ROWS: u32 = 1 << 20;
const MOST_SHEETS: usize = 1000;

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::new(format!("the workbook is damaged: {error}"))
}

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// A row and a column, from 0.
type Position = (u32, u32);

/// All sheets, in the order of their tabs.
pub(super) fn grids(bytes: &[u8]) -> Result<Vec<Grid>> {
    let allowed = limits::GZIP_ALLOWANCE + limits::WORKBOOK_RATIO * bytes.len() as u64;
    let mut room = allowed.min(limits::GRAPH_BYTES as u64);
    let unpacked = check_archive(bytes, room)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().to_vec();
    // Several sheets may lead to one part of the archive.
    if sheets.len() > MOST_SHEETS
        || unpacked.largest.saturating_mul(sheets.len() as u64) > 16 * room
    {
        return Err(Error::new(format!(
            "the workbook has too many sheets for its size; the limit is {MOST_SHEETS}"
        )));
    }
    let mut grids = Vec::new();
    for sheet in sheets {
        let mut grid = Sheet::read(&mut workbook, &sheet.name, room)?.into_grid(room)?;
        room = room.saturating_sub(grid.bytes() as u64);
        (grid.name, grid.is_hidden) = (sheet.name, sheet.visible != SheetVisible::Visible);
        grids.push(grid);
    }
    Ok(grids)
}

#[derive(Default)]
struct Sheet {
    /// What the cells that hold anything show.
    cells: BTreeMap<Position, String>,
    text_bytes: u64,
    /// In each column, a note on the first cell whose number format was not applied.
    unformatted: BTreeMap<u32, String>,
    formula_without_value: Option<Position>,
}

impl Sheet {
    fn read(workbook: &mut Workbook, name: &str, room: u64) -> Result<Self> {
        let (mut sheet, mut has_empty_cells) = (Self::default(), false);
        let mut cells = match workbook.worksheet_cells_reader(name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(sheet),
            cells => cells.map_err(damaged)?,
        };
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            let (position, value) = (cell.get_position(), cell.get_value());
            let text = match (value, format) {
                (&DataRef::Float(number), Some(format)) => {
                    sheet.formatted(number, &format.format_code, position)
                }
                _ => text(value),
            };
            has_empty_cells |= text.is_empty();
            sheet.insert(position, text, room)?;
        }
        drop(cells);
        if has_empty_cells {
            sheet.formula_without_value = formula_without_value(workbook, name)?;
        }
        for merged in workbook.merge_cells_by_sheet_name(name).map_err(damaged)? {
            sheet.fill_down(merged, room)?;
        }
        Ok(sheet)
    }

    fn insert(&mut self, position: Position, text: String, room: u64) -> Result<()> {
        // Counting empty cells too bounds the work that merged ones can ask for.
        self.text_bytes += 1 + text.len() as u64;
        check_room(self.text_bytes, room)?;
        limits::check_counts(0, 0, self.cells.len(), 0)?;
        if !text.is_empty() {
            self.cells.insert(position, text);
        }
        Ok(())
    }

    fn formatted(&mut self, number: f64, code: &str, position: Position) -> String {
        number_format::shown(number, code).unwrap_or_else(|| {
            self.unformatted.entry(position.1).or_insert_with(|| {
                let (cell, code, number) = (cell_name(position), quoted(code), Decimal(number));
                format!("the number format {code} of cell {cell} is ignored, so its vertex is called {number}")
            });
            Decimal(number).to_string()
        })
    }

    /// A merged cell holds its value for each row that has anything else. Across columns it stays one cell.
    fn fill_down(&mut self, Dimensions { start, end }: Dimensions, room: u64) -> Result<()> {
        let Some(text) = self.cells.get(&start).cloned() else { return Ok(()) };
        let mut row = start.0;
        while let Some((&(below, _), _)) = self.cells.range((row.saturating_add(1), 0)..).next()
            && (row < below && below <= end.0)
        {
            row = below;
            self.insert((row, start.1), text.clone(), room)?;
        }
        Ok(())
    }

    /// The rectangle round the cells, so that a table may stand anywhere on its sheet.
    fn into_grid(self, room: u64) -> Result<Grid> {
        let cells = Vec::from_iter(self.cells);
        let rows = || cells.chunk_by(|((a, _), _), ((b, _), _)| a == b);
        // A title may start further left than the table below it.
        let lefts =
            |least| rows().filter(move |row| row.len() >= least).map(|row| row[0].0.1).min();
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
        let in_grid =
            |(column, note): (u32, String)| Some((column.checked_sub(left)? as usize, note));
        grid.name_doubts = self.unformatted.into_iter().filter_map(in_grid).collect();
        grid.lack = self.formula_without_value.map(|position| {
            format!(
                "the formula in cell {} has no stored value, so the cell counts as empty; open and save the workbook in a spreadsheet program",
                cell_name(position)
            )
        });
        Ok(grid)
    }
}

/// Libraries that write workbooks store a formula without working it out.
fn formula_without_value(workbook: &mut Workbook, name: &str) -> Result<Option<Position>> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            return Ok(Some(cell.pos));
        }
    }
    Ok(None)
}

/// Such as `AB12`.
fn cell_name((row, column): Position) -> String {
    let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|place| char::from(b'A' + (place % 26) as u8)).collect();
    format!("{}{}", String::from_iter(letters.iter().rev()), u64::from(row) + 1)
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
            (.., hour, minute, 0, _) if moment.as_f64() < 1.0 => format!("{hour:02}:{minute:02}"),
            (.., hour, minute, second, _) if moment.as_f64() < 1.0 => {
                format!("{hour:02}:{minute:02}:{second:02}")
            }
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
        },
    }
}
