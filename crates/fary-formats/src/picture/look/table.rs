//! Reads Graphviz's HTML-like labels: tables, line breaks, and one font to a cell.

use kurbo::{Size, Vec2};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::label::{Cell, DEEPEST, Frame, Label, Table, TableStyle};
use super::text::Block;
use crate::entities;
use crate::picture::color::Color;
use crate::picture::scene::Anchor;

const WIDEST_SPAN: f64 = 100.0;
const LARGEST_LENGTH: f64 = 1000.0;

/// `font` is a block without lines. `None` if the label is not well-formed.
pub(super) fn parse(source: &str, font: &Block) -> Option<Label> {
    let mut reader = Reader::from_str(source);
    let config = reader.config_mut();
    (config.expand_empty_elements, config.check_end_names) = (true, false);
    content(&mut reader, font, 0)
}

/// What a cell or the whole label holds.
fn content(reader: &mut Reader<&[u8]>, font: &Block, depth: usize) -> Option<Label> {
    let (mut block, mut line, mut nested) = (font.clone(), String::new(), None);
    loop {
        match reader.read_event().ok()? {
            Event::Start(start) => match Tag(&start) {
                tag if tag.is("table") => nested = Some(table(reader, tag, &block, depth + 1)?),
                tag if tag.is("br") => end_line(&mut block, &mut line, tag.anchor()),
                tag if tag.is("font") && line.trim().is_empty() && block.is_blank() => {
                    block.color = tag.color("color").or(block.color);
                    block.font_size = tag.length("point-size").unwrap_or(block.font_size).max(1.0);
                }
                _ => {}
            },
            Event::Text(text) => line += &text,
            Event::GeneralRef(name) => line += &entities::decode(&format!("&{};", &*name)),
            Event::End(end) if end.eq_ignore_ascii_case("td") => break,
            Event::Eof => break,
            _ => {}
        }
    }
    if !line.trim_ascii().is_empty() {
        end_line(&mut block, &mut line, Anchor::Middle);
    }
    Some(nested.unwrap_or(Label::Text(block)))
}

fn end_line(block: &mut Block, line: &mut String, anchor: Anchor) {
    block
        .push(&std::mem::take(line).split_ascii_whitespace().collect::<Vec<_>>().join(" "), anchor);
}

fn table(reader: &mut Reader<&[u8]>, table: Tag, font: &Block, depth: usize) -> Option<Label> {
    if depth > DEEPEST {
        return None;
    }
    let (mut cells, mut places) = (Vec::new(), Places::default());
    loop {
        match reader.read_event().ok()? {
            Event::Start(start) if Tag(&start).is("td") => {
                let content = content(reader, font, depth)?;
                cells.push(cell(content, Tag(&start), table, &mut places));
            }
            Event::End(end) if end.eq_ignore_ascii_case("tr") => places.next_row(),
            Event::End(end) if end.eq_ignore_ascii_case("table") => {
                let spacing = table.length("cellspacing").unwrap_or(2.0);
                let style = TableStyle { frame: table.frame(1.0), spacing, ruled: false };
                return Some(Label::Table(Box::new(Table::new(cells, style))));
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

fn cell(content: Label, tag: Tag, table: Tag, places: &mut Places) -> Cell {
    let [wide, tall] = ["colspan", "rowspan"]
        .map(|name| tag.length(name).unwrap_or(1.0).clamp(1.0, WIDEST_SPAN) as usize);
    let column = places.take(wide, tall);
    let padding = tag.length("cellpadding").or(table.length("cellpadding")).unwrap_or(2.0);
    let down = match tag.value("valign").as_deref() {
        Some("top") => 0.0,
        Some("bottom") => 1.0,
        _ => 0.5,
    };
    Cell {
        content,
        port: tag.value("port"),
        columns: column..column + wide,
        rows: places.row..places.row + tall,
        frame: tag.frame(table.length("cellborder").or(table.length("border")).unwrap_or(1.0)),
        padding: Size::new(padding, padding),
        least: Size::new(tag.length("width").unwrap_or(0.0), tag.length("height").unwrap_or(0.0)),
        align: Some(Vec2::new(tag.anchor().share(), down)),
    }
}

/// Where the next cell goes.
#[derive(Default)]
struct Places {
    row: usize,
    column: usize,
    /// For each column, the first row that no earlier cell reaches into.
    free_from: Vec<usize>,
}

impl Places {
    fn next_row(&mut self) {
        (self.row, self.column) = (self.row + 1, 0);
    }

    /// Returns the cell's first column.
    fn take(&mut self, wide: usize, tall: usize) -> usize {
        let first = self.column
            + self.free_from[self.column..].iter().take_while(|&&row| row > self.row).count();
        self.column = first + wide;
        self.free_from.resize(self.free_from.len().max(self.column), 0);
        self.free_from[first..self.column].fill(self.row + tall);
        first
    }
}

/// A start tag. Graphviz ignores the case of names and values.
#[derive(Clone, Copy)]
struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    fn is(self, name: &str) -> bool {
        self.0.name().0.eq_ignore_ascii_case(name)
    }

    fn value(self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes().map_while(Result::ok);
        Some(
            attributes
                .find(|attribute| attribute.key.0.eq_ignore_ascii_case(name))?
                .value
                .to_ascii_lowercase(),
        )
    }

    fn length(self, name: &str) -> Option<f64> {
        self.value(name)?
            .trim()
            .parse()
            .ok()
            .filter(|length| (0.0..=LARGEST_LENGTH).contains(length))
    }

    fn color(self, name: &str) -> Option<Color> {
        Color::parse_graphviz(&self.value(name)?)
    }

    fn anchor(self) -> Anchor {
        match self.value("align").as_deref() {
            Some("left") => Anchor::Start,
            Some("right") => Anchor::End,
            _ => Anchor::Middle,
        }
    }

    fn frame(self, usual_border: f64) -> Frame {
        Frame {
            border: self.length("border").unwrap_or(usual_border),
            color: self.color("color"),
            fill: self.color("bgcolor"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(source: &str) -> Option<Label> {
        parse(source, &Block::new(10.0, None))
    }

    #[test]
    fn keeps_the_text_of_every_cell() {
        let source = "<TABLE><tr><td>a &lt; <b>b</b></td><td><table><tr><td>c<br/>d</td></tr></table></td></tr></TABLE>";
        assert_eq!(read(source).unwrap().plain(), "a < b | c d");
    }

    #[test]
    fn cells_step_aside_for_those_that_reach_down() {
        let cell = r#"<td width="30" height="20"/>"#;
        let rows = format!(r#"<tr><td rowspan="2" width="50"/>{cell}</tr><tr>{cell}</tr>"#);
        let table = read(&format!(r#"<table border="0" cellspacing="0">{rows}</table>"#));
        assert_eq!(table.unwrap().size(), Size::new(80.0, 40.0));
    }

    #[test]
    fn refuses_open_tables_and_absurd_nesting() {
        assert!(read("<table><tr><td>a").is_none());
        assert!(read(&"<table><tr><td>".repeat(100_000)).is_none());
    }
}
