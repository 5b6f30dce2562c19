//! What a vertex holds: text, an image, or the nested cells of a Graphviz record or table.

use std::ops::Range;

use kurbo::{Point, Rect, Size, Vec2};

use super::Shape;
use super::image::ImageLook;
use super::reader::Attributes;
use super::text::Block;
use crate::color::Color;
use crate::scene::{Dash, Item, Link, Outline, Paint, Stroke};

/// Parsers nest labels no deeper than this, which bounds the recursion here.
pub(super) const DEEPEST: usize = 16;
pub(super) const MOST_CELLS: usize = 10_000;

#[derive(Clone, Debug)]
pub(crate) enum Label {
    Text(Block),
    Table(Box<Table>),
    Image(Box<ImageLook>),
}

impl Default for Label {
    fn default() -> Self {
        Self::Text(Block::default())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    cells: Vec<Cell>,
    columns: Vec<f64>,
    rows: Vec<f64>,
    style: TableStyle,
    pub(super) link: Option<Box<Link>>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TableStyle {
    pub frame: Frame,
    pub spacing: f64,
    pub least: Size,
    /// Whether lines divide the cells, as in a record.
    pub ruled: bool,
}

/// The border and background of a table or cell.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    pub border: f64,
    pub color: Option<Color>,
    pub fill: Option<Color>,
    pub dash: Dash,
    pub rounded: bool,
    /// Whether the border is left out on top, right, bottom and left.
    pub open: [bool; 4],
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cell {
    pub content: Label,
    /// The name by which an edge can end at this cell.
    pub port: Option<String>,
    pub columns: Range<usize>,
    pub rows: Range<usize>,
    pub frame: Frame,
    pub padding: Size,
    pub least: Size,
    /// Whether that is its size, whatever it holds.
    pub is_fixed: bool,
    /// Whether a line runs left of it, and above it.
    pub rules: [bool; 2],
    /// Where text stands in spare room: 0 at the left or top, 1 at the right or bottom.
    pub align: Option<Vec2>,
    pub link: Option<Box<Link>>,
}

/// The colours of whatever names none of its own.
#[derive(Clone, Copy)]
pub(crate) struct Inks {
    pub text: Color,
    pub lines: Color,
}

impl Label {
    pub fn size(&self) -> Size {
        match self {
            Self::Text(block) => block.size(),
            Self::Image(image) => image.size(),
            Self::Table(table) => {
                let TableStyle { spacing, frame, least, .. } = table.style;
                let length = |tracks: &[f64]| {
                    tracks.iter().sum::<f64>()
                        + spacing * (tracks.len() + 1) as f64
                        + 2.0 * frame.border
                };
                Size::new(length(&table.columns), length(&table.rows)).max(least)
            }
        }
    }

    /// The text alone, for where the cells have no room.
    pub fn plain(&self) -> String {
        match self {
            Self::Text(block) => block.plain(),
            Self::Image(_) => String::new(),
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

    /// Whether the label is a table whose extent can be seen.
    pub fn has_outline(&self) -> bool {
        let Self::Table(table) = self else { return false };
        let mut frames = table.cells.iter().map(|cell| cell.frame).chain([table.style.frame]);
        frames.any(|frame| frame.border > 0.0 || frame.fill.is_some())
    }

    pub fn has_links(&self) -> bool {
        let Self::Table(table) = self else { return false };
        let has_link = |cell: &Cell| cell.link.is_some() || cell.content.has_links();
        table.link.is_some() || table.cells.iter().any(has_link)
    }

    pub fn is_blank(&self) -> bool {
        matches!(self, Self::Text(block) if block.is_blank())
    }

    /// The number of cells and spans, and of their bytes.
    pub fn cost(&self) -> [usize; 2] {
        match self {
            Self::Text(block) => block.cost(),
            Self::Image(image) => [1, image.cost()],
            Self::Table(table) => {
                let costs = table.cells.iter().map(|cell| cell.content.cost());
                let tracks = table.columns.len() + table.rows.len();
                costs.fold([0, 8 * tracks], |sum, cost| [sum[0] + cost[0] + 1, sum[1] + cost[1]])
            }
        }
    }

    /// Visits the port and the place of each cell that has a port or text, if the label is drawn
    /// in `frame`.
    pub fn cells<'a>(&'a self, frame: Rect, visit: &mut impl FnMut(Option<&'a str>, Rect)) {
        let Self::Table(table) = self else { return };
        for (cell, place) in table.places(frame) {
            if cell.port.is_some() || matches!(cell.content, Self::Text(_)) {
                visit(cell.port.as_deref(), place);
            }
            cell.content.cells(cell.room(place), visit);
        }
    }

    pub fn draw(&self, frame: Rect, inks: Inks, items: &mut Vec<Item>) {
        match self {
            Self::Text(block) => block.draw(frame, inks.text, items),
            Self::Image(image) => items.push(image.draw(frame)),
            Self::Table(table) => {
                let mut own = Vec::new();
                table.draw(frame, inks, &mut own);
                items.extend(Item::linked(table.link.as_deref(), own));
            }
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
        Self { cells, columns, rows, style, link: None }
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
            let mut own = Vec::new();
            cell.draw(place, inks, &mut own);
            items.extend(Item::linked(cell.link.as_deref(), own));
            let Rect { x0, y0, x1, y1 } = place.inset(self.style.spacing / 2.0);
            let rules = [(cell.columns.start, (x0, y1)), (cell.rows.start, (x1, y0))];
            for ((track, end), is_asked) in rules.into_iter().zip(cell.rules) {
                if track > 0 && (is_asked || self.style.ruled) {
                    let rule = Outline::polyline([(x0, y0).into(), end.into()]);
                    items.push(Item::shape(rule, Paint::stroked(Stroke::solid(inks.lines, 0.8))));
                }
            }
        }
    }
}

/// The least lengths of the columns or rows that give each span the length it needs.
fn tracks(needs: impl Iterator<Item = (Range<usize>, f64)>, spacing: f64) -> Vec<f64> {
    let mut needs: Vec<_> = needs.collect();
    needs.sort_by_cached_key(|(span, _)| span.len());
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
        if self.is_fixed {
            return self.least;
        }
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
        let color = self.color.unwrap_or(inks.lines);
        let stroke =
            (self.border > 0.0).then_some(Stroke { color, width: self.border, dash: self.dash });
        let (line, is_closed) = (place.inset(-self.border / 2.0), self.open == [false; 4]);
        let paint = Paint { fill: self.fill, stroke: stroke.filter(|_| is_closed) };
        if paint.stroke.is_some() || paint.fill.is_some() {
            let shape = if self.rounded { Shape::Rounded } else { Shape::Rectangle };
            items.push(Item::shape(shape.outline(line), paint));
        }
        if let Some(stroke) = stroke.filter(|_| !is_closed) {
            let Rect { x0, y0, x1, y1 } = line;
            let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)].map(Point::from);
            let sides = corners.windows(2).zip(self.open).filter(|(_, is_open)| !is_open);
            let lines = sides.map(|(ends, _)| Outline::polyline(ends.iter().copied()));
            items.extend(lines.map(|line| Item::shape(line, Paint::stroked(stroke))));
        }
        let behind = self.fill.filter(|fill| fill.alpha > 127);
        Inks { text: behind.map_or(inks.text, Color::contrasting), lines: color }
    }
}

/// Both of Graphviz's margins round a label together. Files give one of them, in inches.
pub(super) fn margin(attributes: &Attributes) -> Size {
    let parts = attributes.text("margin").into_iter().flat_map(|text| text.split(','));
    let mut lengths = parts
        .filter_map(|part| part.trim().parse::<f64>().ok())
        .filter(|inches| (0.0..100.0).contains(inches));
    match lengths.next() {
        Some(x) => Size::new(x, lengths.next().unwrap_or(x)) * 144.0,
        None => Size::new(16.0, 8.0),
    }
}
