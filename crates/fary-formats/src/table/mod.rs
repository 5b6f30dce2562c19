//! Tables of edges and matrices: one reader for edge lists, CSV and TSV, since people mix up their extensions.
//! Markdown's tables, workbooks and rows in brackets become CSV first.

mod boxes;
pub(crate) mod brackets;
mod counts;
mod delimiter;
mod dictionary;
mod ends;
mod evidence;
mod footer;
mod grid;
mod header;
mod layout;
mod markdown;
mod matrix;
#[cfg(feature = "xlsx")]
mod number_format;
mod read;
mod review;
mod rows;
mod vertices;
#[cfg(feature = "xlsx")]
mod workbook;
mod write;

use self::grid::Grid;
use self::rows::{Row, Rows};
pub(crate) use self::write::{POSITIONS_HEADER, write_edges, write_positions};
use crate::error::Result;
use crate::{Document, Format, ReadOptions};
pub use write::write_csv_row;

/// Stands for any run of spaces and tabs.
const SPACES: u8 = b' ';

/// The columns in which an edge holds the positions of its ends.
const COORDINATES: [&str; 4] = ["source_x", "source_y", "target_x", "target_y"];

/// How a table was laid out.
#[derive(Debug, Clone)]
pub(crate) struct Dialect {
    delimiter: u8,
    has_header: bool,
    columns: Vec<(String, Role)>,
    conventions: Conventions,
}

impl Dialect {
    fn new(delimiter: u8, has_header: bool, columns: Vec<(String, Role)>) -> Self {
        Self { delimiter, has_header, columns, conventions: Conventions::default() }
    }
}

/// The habits of the spreadsheet that saved a table. It needs them to open the table again.
#[derive(Debug, Clone, Copy, Default)]
struct Conventions {
    /// A first line such as `sep=;`.
    declares_delimiter: bool,
    has_decimal_comma: bool,
    has_carriage_returns: bool,
}

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    /// The source (0) or the target (1). In a table of nodes, the source is the node.
    End(usize),
    /// An index into [`COORDINATES`].
    Coordinate(usize),
    Inserted,
    Attribute,
    /// All attributes, as NetworkX writes them.
    Dictionary,
}

/// Text that is split into fields, with its first rows.
pub(crate) struct Table<'a> {
    text: &'a str,
    start: usize,
    delimiter: u8,
    rows: Vec<Row<'a>>,
    /// Whether the notation marks the first row as a header.
    has_header: bool,
    /// Whether the user said that this is a table, so that it needs no evidence.
    is_forced: bool,
    keeps_empty_rows: bool,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, format: Format, is_forced: bool) -> Self {
        let (start, delimiter) = match text.as_bytes() {
            // Excel's way to declare the delimiter.
            &[b's', b'e', b'p', b'=', by, b'\r' | b'\n', ..] if by.is_ascii_punctuation() => {
                (5, by)
            }
            _ => (0, delimiter::choose(text, format)),
        };
        Self { is_forced, ..Self::with_delimiter(text, start, delimiter) }
    }

    fn with_delimiter(text: &'a str, start: usize, delimiter: u8) -> Self {
        let rows = Rows::new(text, start, delimiter).sample();
        Self {
            text,
            start,
            delimiter,
            has_header: header::is_underlined(text, &rows),
            rows,
            is_forced: false,
            keeps_empty_rows: false,
        }
    }

    fn rows_from(&self, start: usize) -> Rows<'a> {
        let rows = Rows::new(self.text, start, self.delimiter);
        if self.keeps_empty_rows { rows.keeping_empty_rows() } else { rows }
    }

    /// Whether a header says which columns hold the ends.
    pub fn names_its_ends(&self) -> bool {
        layout::commented_header(self.text).is_some()
            || header::named_header(&self.rows, self.delimiter).is_some()
    }

    pub fn is_matrix(&self) -> bool {
        matrix::detect(self).is_some()
    }
}

/// Reads a matrix if the table is one, and else an edge from each row.
pub(crate) fn read_table(table: &Table, options: &ReadOptions) -> Result<Document> {
    let are_edges = options.format == Some(Format::EdgeList) || options.names_columns();
    let with_empty_rows =
        matrix::with_empty_rows(table).filter(|_| !are_edges && options.header != Some(true));
    let table = with_empty_rows.as_ref().unwrap_or(table);
    if options.format == Some(Format::Matrix) {
        return matrix::read(table, &matrix::assumed(table, options.header));
    }
    let may_be_matrix = !are_edges && !table.names_its_ends();
    let shape = may_be_matrix.then(|| matrix::detect(table)).flatten();
    if let Some(shape) = shape.filter(|shape| shape.agrees_with(options.header)) {
        return matrix::read(table, &shape);
    }
    let commented = layout::commented_header(table.text)
        .filter(|_| options.header.is_none() && !options.names_columns());
    let mut layout = commented.map_or_else(|| layout::detect(table, options), Ok)?;
    let first_break = table.text.find(['\n', '\r']).unwrap_or(0);
    layout.dialect.conventions.has_carriage_returns = table.text[first_break..].starts_with("\r\n");
    layout.dialect.conventions.declares_delimiter = table.start > 0;
    if may_be_matrix && matrix::is_square(table) {
        layout.notes.push(
            "each row is read as an edge; if the table is an adjacency matrix, give --from matrix"
                .into(),
        );
    }
    read::read(table.text, &layout, options.header)
}

pub(crate) fn read_brackets(text: &str, options: &ReadOptions) -> Result<Document> {
    brackets::grid(text)?.read(options)
}

/// Whether the text holds a table of Markdown, or one drawn with lines.
pub(crate) fn is_markdown(text: &str) -> bool {
    markdown::is_shown(text) || boxes::is_shown(text)
}

fn drawn_grids(text: &str) -> Result<Vec<Grid>> {
    if !markdown::is_shown(text) && boxes::is_shown(text) {
        boxes::grids(text)
    } else {
        markdown::grids(text)
    }
}

pub(crate) fn read_markdown(text: &str, options: &ReadOptions) -> Result<Document> {
    grid::read_best(&drawn_grids(text)?, "table", options)
}

pub(crate) fn read_workbook(bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    grid::read_best(&workbook::grids(bytes)?, "sheet", options)
}

#[cfg(not(feature = "xlsx"))]
mod workbook {
    pub(super) fn grids(_: &[u8]) -> crate::error::Result<Vec<super::Grid>> {
        Err(crate::Error::new(
            "this build reads no zip archives or spreadsheets; save the sheet as CSV",
        ))
    }
}

/// Joins a table of vertices, in text or in Markdown, to the graph.
pub(crate) fn join_vertices(graph: &mut Document, text: &str, format: Format) -> Result<()> {
    let table = match format {
        Format::Markdown => grid::of_vertices(&drawn_grids(text)?)?.read_vertices(graph)?,
        _ => vertices::read(&Table::new(text, format, true), graph)?,
    };
    vertices::join(graph, &table)
}

pub(crate) fn join_vertex_sheet(graph: &mut Document, bytes: &[u8]) -> Result<()> {
    let table = grid::of_vertices(&workbook::grids(bytes)?)?.read_vertices(graph)?;
    vertices::join(graph, &table)
}

/// Whether a spreadsheet would run the text as a formula, or it is such a text with its protecting apostrophes.
fn looks_like_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.starts_with(['=', '+', '-', '@', '\t', '\r'])
        && bare.len() > 1
        && bare.parse::<f64>().is_err()
}

/// Takes off the apostrophe that keeps a spreadsheet from running a field.
#[inline]
fn unprotected(field: &str) -> &str {
    field.strip_prefix('\'').filter(|rest| looks_like_formula(rest)).unwrap_or(field)
}
