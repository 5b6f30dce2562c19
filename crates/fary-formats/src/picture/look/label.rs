//! What a vertex holds: text, or the nested cells of a Graphviz record or table.

use std::ops::Range;

use kurbo::{Rect, Shape as _, Size, Vec2};

use super::text::Block;
use crate::picture::color::Color;
use crate::picture::scene::{Item, Outline, Paint, Stroke};

/// Parsers nest labels no deeper than this, which bounds the recursion here.
pub(super) const DEEPEST: usize = 16;

#[derive(Clone, Debug)]
pub(in crate::picture) enum Label {
    Text(Block),
    Table(Box<Table>),
}

#[derive(Clone, Debug)]
pub(in crate::picture) struct Table {
    cells: Vec<Cell>,
    columns: Vec<f64>,
    rows: Vec<f64>,
    style: TableStyle,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TableStyle {
    pub frame: Frame,
    pub spacing: f64,
    /// Whether lines divide the cells, as in a record.
    pub ruled: bool,
}

/// The border and background of a table or cell.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    pub border: f64,
    pub color: Option<Color>,
    pub fill: Option<Color>,
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub content: Label,
    /// The name by which an edge can end at this cell.
    pub port: Option<String>,
    pub columns: Range<usize>,
    pub rows: Range<usize>,
    pub frame: Frame,
    pub padding: Size,
    pub least: Size,
    /// Where text stands in spare room: 0 at the left or top, 1 at the right or bottom.
    pub align: Option<Vec2>,
}

/// The colours of whatever names none of its own.
#[derive(Clone, Copy)]
pub(in crate::picture) struct Inks {
    pub text: Color,
    pub lines: Color,
}

impl Label {
    pub fn size(&self) -> Size {
        match self {
            Self::Text(block) => block.size(),
            Self::Table(table) => {
                let TableStyle { spacing, frame, .. } = table.style;
                let length = |tracks: &[f64]| {
                    tracks.iter().sum::<f64>()
                        + spacing * (tracks.len() + 1) as f64
                        + 2.0 * frame.border
                };
                Size::new(length(&table.columns), length(&table.rows))
            }
        }
    }

    /// The text alone, for where the cells have no room.
    pub fn plain(&self) -> String {
        match self {
            Self::Text(block) => block.lines().map(str::trim).collect::<Vec<_>>().join("\n"),
            Self::Table(table) => {
                let texts = table.cells.iter().map(|cell| cell.content.plain().replace('\n', " "));
                texts.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" | ")
            }
        }
    }

    /// Whether the label is a record, whose rules run out to the vertex's outline.
    pub fn is_record(&self) -> bool {
        matches!(self, Self::Table(table) if table.style.ruled)
    }

    /// Where the cell with this port lies, if the label is drawn in `frame`.
    pub fn port(&self, name: &str, frame: Rect) -> Option<Rect> {
        let Self::Table(table) = self else { return None };
        table.places(frame).find_map(|(cell, place)| match &cell.port {
            Some(port) if port.eq_ignore_ascii_case(name) => Some(place),
            _ => cell.content.port(name, cell.room(place)),
        })
    }

    pub fn draw(&self, frame: Rect, inks: Inks, items: &mut Vec<Item>) {
        match self {
            Self::Text(block) => block.draw(frame, inks.text, items),
            Self::Table(table) => table.draw(frame, inks, items),
        }
    }
}

impl Table {
    pub(super) fn new(cells: Vec<Cell>, style: TableStyle) -> Self {
        let sizes: Vec<Size> = cells.iter().map(Cell::size).collect();
        let pairs = || cells.iter().zip(&sizes);
        let columns =
            tracks(pairs().map(|(cell, size)| (cell.columns.clone(), size.width)), style.spacing);
        let rows =
            tracks(pairs().map(|(cell, size)| (cell.rows.clone(), size.height)), style.spacing);
        Self { cells, columns, rows, style }
    }

    fn places(&self, frame: Rect) -> impl Iterator<Item = (&Cell, Rect)> {
        let (inner, spacing) = (frame.inset(-self.style.frame.border), self.style.spacing);
        let xs = starts(&self.columns, inner.x0..inner.x1, spacing);
        let ys = starts(&self.rows, inner.y0..inner.y1, spacing);
        self.cells.iter().map(move |cell @ Cell { columns, rows, .. }| {
            (
                cell,
                Rect::new(
                    xs[columns.start],
                    ys[rows.start],
                    xs[columns.end] - spacing,
                    ys[rows.end] - spacing,
                ),
            )
        })
    }

    fn draw(&self, frame: Rect, inks: Inks, items: &mut Vec<Item>) {
        let inks = self.style.frame.draw(frame, inks, items);
        for (cell, place) in self.places(frame) {
            if self.style.ruled && cell.columns.start + cell.rows.start > 0 {
                let end =
                    if cell.rows.start > 0 { (place.x1, place.y0) } else { (place.x0, place.y1) };
                let rule = Outline::polyline([place.origin(), end.into()]);
                items.push(Item::shape(rule, Paint::stroked(Stroke::solid(inks.lines, 0.8))));
            }
            cell.draw(place, inks, items);
        }
    }
}

/// The least lengths of the columns or rows that give each span the length it needs.
fn tracks(needs: impl Iterator<Item = (Range<usize>, f64)>, spacing: f64) -> Vec<f64> {
    let mut needs: Vec<_> = needs.collect();
    needs.sort_by_key(|(span, _)| span.len());
    let mut lengths = vec![0.0; needs.iter().map(|(span, _)| span.end).max().unwrap_or(0)];
    for (span, need) in needs {
        let count = span.len() as f64;
        let lack = need - lengths[span.clone()].iter().sum::<f64>() - spacing * (count - 1.0);
        lengths[span].iter_mut().for_each(|length| *length += lack.max(0.0) / count);
    }
    lengths
}

/// Where each track starts, and where one more would, when they share the spare room equally.
fn starts(lengths: &[f64], room: Range<f64>, spacing: f64) -> Vec<f64> {
    let spare = room.end - room.start - spacing - lengths.iter().sum::<f64>();
    let step = spare / lengths.len().max(1) as f64;
    let mut starts = vec![room.start + spacing];
    for (index, length) in lengths.iter().enumerate() {
        starts.push(starts[index] + length + step);
    }
    starts
}

impl Cell {
    fn size(&self) -> Size {
        let border = Size::new(self.frame.border, self.frame.border);
        (self.content.size() + (self.padding + border) * 2.0).max(self.least)
    }

    fn room(&self, place: Rect) -> Rect {
        place.inset(-self.frame.border).inflate(-self.padding.width, -self.padding.height)
    }

    fn draw(&self, place: Rect, inks: Inks, items: &mut Vec<Item>) {
        let inks = self.frame.draw(place, inks, items);
        let mut room = self.room(place);
        if let (Some(align), Label::Text(block)) = (self.align, &self.content) {
            let spare = room.size() - block.size();
            let offset = Vec2::new(align.x * spare.width, align.y * spare.height);
            room = Rect::from_origin_size(room.origin() + offset, block.size());
        }
        self.content.draw(room, inks, items);
    }
}

impl Frame {
    /// Returns the inks that suit the background within.
    fn draw(self, place: Rect, inks: Inks, items: &mut Vec<Item>) -> Inks {
        let stroke = (self.border > 0.0)
            .then(|| Stroke::solid(self.color.unwrap_or(inks.lines), self.border));
        if stroke.is_some() || self.fill.is_some() {
            let outline = place.inset(-self.border / 2.0).to_path(0.0);
            items.push(Item::shape(outline, Paint { fill: self.fill, stroke }));
        }
        Inks { text: self.fill.map_or(inks.text, Color::contrasting), ..inks }
    }
}
