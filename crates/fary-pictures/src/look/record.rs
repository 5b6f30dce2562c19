//! Reads the label of a Graphviz record, such as `a | { <port> b | c }`.

use std::str::Chars;

use kurbo::Size;

use super::label::{Cell, DEEPEST, Label, MOST_CELLS, Table, TableStyle};
use super::reader::Attributes;
use super::{Font, table};
use crate::Part;

/// `is_html` says that each field is an HTML-like label. `None` if the braces do not match.
pub(super) fn parse(
    attributes: &Attributes,
    text: &str,
    font: Font,
    is_html: bool,
) -> Option<Label> {
    let side_by_side = !matches!(attributes.source.text(Part::Graph, "rankdir"), Some("LR" | "RL"));
    Parser { attributes, rest: text.chars(), font, is_html, cells: 0 }.fields(side_by_side, 0)
}

struct Parser<'p, 'a> {
    attributes: &'p Attributes<'p, 'a>,
    rest: Chars<'p>,
    font: Font,
    is_html: bool,
    cells: usize,
}

impl Parser<'_, '_> {
    /// Fields side by side, or else one above the other.
    fn fields(&mut self, side_by_side: bool, depth: usize) -> Option<Label> {
        let mut cells = Vec::new();
        loop {
            self.cells = Some(self.cells + 1).filter(|&count| count <= MOST_CELLS)?;
            let (cell, end) = self.field(side_by_side, depth)?;
            let place = cells.len()..cells.len() + 1;
            let (columns, rows) = if side_by_side { (place, 0..1) } else { (0..1, place) };
            cells.push(Cell { columns, rows, ..cell });
            if end != Some('|') {
                let table = Table::new(cells, TableStyle { ruled: true, ..TableStyle::default() });
                return (end.is_some() == (depth > 0)).then(|| Label::Table(Box::new(table)));
            }
        }
    }

    /// Also returns the character that ended the field.
    fn field(&mut self, side_by_side: bool, depth: usize) -> Option<(Cell, Option<char>)> {
        let (mut text, mut nested, mut port) = (String::new(), None, None);
        // Spaces count as one, and only between words, unless they are escaped.
        let mut owes_space = false;
        let end = loop {
            match self.rest.next() {
                end @ (None | Some('|' | '}')) => break end,
                Some('{') if depth == DEEPEST => return None,
                Some('{') => nested = Some(self.fields(!side_by_side, depth + 1)?),
                Some('<') if !self.is_html => {
                    let (name, after) = self.rest.as_str().split_once('>')?;
                    (port, self.rest) = (Some(name.trim().to_owned()), after.chars());
                }
                Some(' ' | '\t' | '\n' | '\r') => owes_space = !text.is_empty(),
                Some(character) => {
                    text.extend(std::mem::take(&mut owes_space).then_some(' '));
                    let escaped = (character == '\\').then(|| self.rest.next()).flatten();
                    // HTML has no such escapes of its own to take the backslash away.
                    if !(self.is_html && matches!(escaped, Some('|' | '{' | '}'))) {
                        text.push(character);
                    }
                    text.extend(escaped);
                }
            }
        };
        let (content, padding) = match nested {
            Some(fields) => (fields, Size::ZERO),
            None => self.content(&text)?,
        };
        Some((Cell { content, port, padding, ..Cell::default() }, end))
    }

    /// With its padding. As in Graphviz, markup that shows nothing takes no room.
    fn content(&self, text: &str) -> Option<(Label, Size)> {
        let label = self.text(text)?;
        Some(match self.attributes.is_final() {
            false => (label, Size::new(8.0, 4.0)),
            true if self.is_html && !text.is_empty() && label.is_blank() => {
                (Label::default(), Size::ZERO)
            }
            true => (label, super::label::margin(self.attributes) / 2.0),
        })
    }

    fn text(&self, text: &str) -> Option<Label> {
        match text {
            "" => Some(self.font.set(" ")),
            _ if self.is_html => table::parse(self.attributes, text, self.font),
            _ => Some(self.attributes.unescaped(text, self.font)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::look::Reader;
    use crate::sketch::Sketch;

    fn read(text: &str, is_html: bool) -> Option<Label> {
        let sketch = Sketch::numbered(1);
        parse(&Reader::new(&sketch).attributes(Part::Vertex(0)), text, Font::plain(10.0), is_html)
    }

    #[test]
    fn keeps_text_and_drops_ports() {
        let label = read(r"<in> a\|b | { c\ld\r | <out> \N }", false);
        assert_eq!(label.unwrap().plain(), "a|b | c d | 0");
    }

    #[test]
    fn fields_may_hold_markup() {
        let label = read(r#"{<b>a</b>|b<br align="left"/>c}"#, true);
        assert_eq!(label.unwrap().plain(), "a | b c");
    }

    #[test]
    fn a_port_is_found_in_a_nested_field() {
        let label = read("a|{a|<here> a}", false).unwrap();
        let (frame, mut ports) = (label.size().to_rect(), Vec::new());
        label.cells(frame, &mut |port, place| ports.extend(port.zip(Some(place))));
        assert_eq!(
            ports,
            [("here", kurbo::Rect::from_points(frame.center(), (frame.x1, frame.y1)))]
        );
    }

    #[test]
    fn braces_turn_the_direction() {
        let [row, column] = ["a|a|a", "{a|a|a}"].map(|text| read(text, false).unwrap().size());
        assert!((row.width - 3.0 * column.width).abs() < 1e-9);
        assert!((column.height - 3.0 * row.height).abs() < 1e-9);
    }

    #[test]
    fn refuses_unmatched_and_absurd_labels() {
        for text in ["{a", "a}", "<a", &"{".repeat(100_000), &"|".repeat(100_000)] {
            assert!(read(text, false).is_none());
        }
    }
}
