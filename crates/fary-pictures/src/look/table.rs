//! Reads Graphviz's HTML-like labels: tables, line breaks and fonts.

use kurbo::{Size, Vec2};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::image::ImageLook;
use super::label::{Cell, DEEPEST, Frame, Label, MOST_CELLS, Table, TableStyle};
use super::reader::{Attributes, anchor};
use super::text::{Block, Font, LONGEST_LINE};
use crate::color::Color;
use crate::font::Face;
use crate::scene::{Anchor, Dash, Link, Rule};

const WIDEST_SPAN: f64 = 100.0;
const LARGEST_LENGTH: f64 = 2000.0;

/// `None` if the label is not well-formed.
pub(super) fn parse(attributes: &Attributes, markup: &str, font: Font) -> Option<Label> {
    let mut reader = Reader::from_str(markup);
    let config = reader.config_mut();
    (config.expand_empty_elements, config.check_end_names) = (true, false);
    Parser { attributes, reader, cells: 0 }.content(font, Anchor::Middle, 0)
}

struct Parser<'p, 'a> {
    attributes: &'p Attributes<'p, 'a>,
    reader: Reader<&'p [u8]>,
    cells: usize,
}

impl Parser<'_, '_> {
    /// What a cell or the whole label holds. `side` is that of lines that name none.
    fn content(&mut self, mut font: Font, side: Anchor, depth: usize) -> Option<Label> {
        let (mut block, mut line, mut nested) = (Block::default(), Line::default(), None);
        let mut outer_fonts = Vec::new();
        loop {
            match self.reader.read_event().ok()? {
                Event::Start(start) => {
                    let tag = Tag(&start);
                    if tag.is("table") {
                        nested = Some(self.table(tag, font, depth + 1)?);
                    } else {
                        outer_fonts.push(font);
                        font = self.font_within(tag, font);
                    }
                    if tag.is("br") {
                        line.end(&mut block, font, tag.side("align").unwrap_or(side));
                    } else if tag.is("img") {
                        nested = self.image(tag).map(|image| Label::Image(image.into())).or(nested);
                    }
                }
                Event::Text(text) => line.push(&self.with_names(&text), font),
                Event::GeneralRef(name) => {
                    line.push(&self.attributes.source.decode(&format!("&{};", &*name)), font);
                }
                Event::End(end) if end.eq_ignore_ascii_case("td") => break,
                Event::End(_) => font = outer_fonts.pop().unwrap_or(font),
                Event::Eof => break,
                _ => {}
            }
        }
        if !line.0.is_empty() {
            line.end(&mut block, font, side);
        }
        Some(nested.unwrap_or_else(|| self.attributes.whole(block)))
    }

    /// The text with `\N` and its like replaced.
    fn with_names(&self, text: &str) -> String {
        let mut pieces = text.split('\\');
        let mut replaced = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces.take(LONGEST_LINE) {
            match piece.chars().next().and_then(|letter| self.attributes.named(letter)) {
                Some(name) => replaced.extend([&name, &piece[1..]]),
                None => replaced.extend(["\\", piece]),
            }
        }
        replaced
    }

    fn font_within(&self, tag: Tag, mut font: Font) -> Font {
        match tag.0.name().0.to_ascii_lowercase().as_str() {
            "b" => font.face.bold = true,
            "i" => font.face.italic = true,
            "u" => font.rule = Some(Rule::Under),
            "s" => font.rule = Some(Rule::Through),
            "o" => font.rule = Some(Rule::Over),
            "sup" => font.rise = 1,
            "sub" => font.rise = -1,
            "font" => {
                font.color = self.color(tag, "color").or(font.color);
                font.size = tag.length("point-size").unwrap_or(font.size).clamp(1.0, 400.0);
                if let Some(list) = tag.exact_value("face") {
                    let (face, outer) = (self.attributes.face(&list), font.face);
                    let (bold, italic) = (face.bold || outer.bold, face.italic || outer.italic);
                    font.face = Face { bold, italic, ..face };
                }
            }
            _ => {}
        }
        font
    }

    fn image(&self, tag: Tag) -> Option<ImageLook> {
        let name = tag.exact_value("src")?;
        let usual = || self.attributes.text("imagescale").unwrap_or_default().into();
        let scaling = tag.value("scale").unwrap_or_else(usual);
        ImageLook::of(self.attributes, &self.attributes.source.decode(&name), &scaling, "")
    }

    fn table(&mut self, table: Tag, font: Font, depth: usize) -> Option<Label> {
        if depth > DEEPEST {
            return None;
        }
        let (mut cells, mut places) = (Vec::new(), Places::default());
        let all_rules = ["columns", "rows"].map(|name| table.value(name).as_deref() == Some("*"));
        let mut rules = all_rules;
        loop {
            match self.reader.read_event().ok()? {
                Event::Start(start) if Tag(&start).is("td") => {
                    self.cells = Some(self.cells + 1).filter(|&count| count <= MOST_CELLS)?;
                    let cell = self.cell(Tag(&start), table, font, depth, &mut places)?;
                    cells.push(Cell { rules, ..cell });
                    rules[0] = all_rules[0];
                }
                Event::Start(start) if Tag(&start).is("vr") => rules[0] = true,
                Event::Start(start) if Tag(&start).is("hr") => rules[1] = true,
                Event::End(end) if end.eq_ignore_ascii_case("tr") => {
                    places.next_row();
                    rules = all_rules;
                }
                Event::End(end) if end.eq_ignore_ascii_case("table") => break,
                Event::Eof => return None,
                _ => {}
            }
        }
        let style = TableStyle {
            frame: self.frame(table, 1.0),
            spacing: table.length("cellspacing").unwrap_or(2.0),
            least: table.least_size(),
            ruled: false,
        };
        let mut whole = Table::new(cells, style);
        whole.link = self.link(table);
        Some(Label::Table(Box::new(whole)))
    }

    fn cell(
        &mut self,
        tag: Tag,
        table: Tag,
        font: Font,
        depth: usize,
        places: &mut Places,
    ) -> Option<Cell> {
        let content = self.content(font, tag.side("balign").unwrap_or_default(), depth)?;
        let [wide, tall] = ["colspan", "rowspan"]
            .map(|name| tag.length(name).unwrap_or(1.0).clamp(1.0, WIDEST_SPAN) as usize);
        let column = places.take(wide, tall);
        let padding = tag.length("cellpadding").or(table.length("cellpadding")).unwrap_or(2.0);
        let border = table.length("cellborder").or(table.length("border")).unwrap_or(1.0);
        let down = match tag.value("valign").as_deref() {
            Some("top") => 0.0,
            Some("bottom") => 1.0,
            _ => 0.5,
        };
        // With `align="text"` each line keeps its own side of the whole cell.
        let is_block = tag.value("align").as_deref() != Some("text");
        // Text is never cut off, but an image shrinks.
        let is_fixed = matches!(content, Label::Image(_))
            && tag.value("fixedsize").as_deref() == Some("true")
            && tag.least_size().min_side() > 0.0;
        Some(Cell {
            content,
            is_fixed,
            port: tag.value("port"),
            columns: column..column + wide,
            rows: places.row..places.row + tall,
            frame: self.frame(tag, border),
            padding: Size::new(padding, padding),
            least: tag.least_size(),
            rules: [false; 2],
            link: self.link(tag),
            align: is_block.then(|| Vec2::new(tag.side("align").unwrap_or_default().share(), down)),
        })
    }

    fn link(&self, tag: Tag) -> Option<Box<Link>> {
        let text = |name| Some(self.attributes.expanded(&tag.exact_value(name)?, None));
        let tooltip = text("tooltip").or_else(|| text("title"));
        self.attributes.link(text("href"), tooltip, text("target")).map(Box::new)
    }

    fn color(&self, tag: Tag, name: &str) -> Option<Color> {
        self.attributes.parse_color(&tag.value(name).filter(|text| !text.is_empty())?)
    }

    fn frame(&self, tag: Tag, usual_border: f64) -> Frame {
        let (style, sides) = (tag.value("style").unwrap_or_default(), tag.value("sides"));
        let dashes = [("dashed", Dash::Dashed), ("dotted", Dash::Dotted)];
        let is_open = |side| sides.as_ref().is_some_and(|sides| !sides.contains(side));
        Frame {
            border: tag.length("border").unwrap_or(usual_border),
            color: self.color(tag, "color"),
            fill: self.color(tag, "bgcolor"),
            dash: dashes
                .iter()
                .find(|(word, _)| style.contains(word))
                .map_or(Dash::Solid, |dash| dash.1),
            rounded: style.contains("rounded"),
            open: ['t', 'r', 'b', 'l'].map(|side| style.contains("invis") || is_open(side)),
        }
    }
}

/// The spans of a line so far. Spaces count as one, and only between words.
#[derive(Default)]
struct Line(Vec<(String, Font)>);

impl Line {
    fn push(&mut self, text: &str, font: Font) {
        for character in text.chars().filter(|character| !character.is_control()) {
            match self.0.last_mut() {
                None if character == ' ' => {}
                Some((last, _)) if character == ' ' && last.ends_with(' ') => {}
                // A viewer would drop a space at the start of a span.
                Some((last, own)) if *own == font || (character == ' ' && own.rule.is_none()) => {
                    last.push(character);
                }
                _ => self.0.push((character.into(), font)),
            }
        }
    }

    fn end(&mut self, block: &mut Block, font: Font, side: Anchor) {
        let (last, last_font) = self.0.pop().unwrap_or((String::new(), font));
        self.0.drain(..).for_each(|(text, font)| block.push_span(&text, font, None));
        block.push_line(last.trim_end_matches(' '), last_font, side);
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
        Some(self.exact_value(name)?.to_ascii_lowercase())
    }

    fn exact_value(self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes().map_while(Result::ok);
        let found = attributes.find(|attribute| attribute.key.0.eq_ignore_ascii_case(name))?;
        Some(found.value.into_owned())
    }

    fn length(self, name: &str) -> Option<f64> {
        self.value(name)?
            .trim()
            .parse()
            .ok()
            .filter(|length| (0.0..=LARGEST_LENGTH).contains(length))
    }

    fn side(self, name: &str) -> Option<Anchor> {
        Some(anchor(self.value(name)?.chars().next()))
    }

    fn least_size(self) -> Size {
        Size::new(self.length("width").unwrap_or(0.0), self.length("height").unwrap_or(0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::Sketch;
    use crate::{Part, look};

    fn read(markup: &str) -> Option<Label> {
        let sketch = Sketch::numbered(1);
        parse(&look::Reader::new(&sketch).attributes(Part::Vertex(0)), markup, Font::plain(10.0))
    }

    #[test]
    fn keeps_the_text_of_every_cell() {
        let source = "<TABLE><tr><td>a = <b>b</b></td><td><table><tr><td>c<br/>d</td></tr></table></td></tr></TABLE>";
        assert_eq!(read(source).unwrap().plain(), "a = b | c d");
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
