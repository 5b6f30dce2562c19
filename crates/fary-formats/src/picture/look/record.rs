//! Reads the label of a Graphviz record, such as `a | { <port> b | c }`.

use std::str::Chars;

use kurbo::Size;

use super::label::{Cell, DEEPEST, Frame, Label, Table, TableStyle};
use super::text::{Block, LONGEST_LINE};
use crate::entities;
use crate::picture::scene::Anchor;

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    /// A block without lines.
    pub font: &'a Block,
    /// What `\N` stands for.
    pub name: &'a str,
}

/// The record's fields, side by side or else one above the other.
/// `None` if the braces do not match.
pub(super) fn parse(source: &str, side_by_side: bool, context: Context) -> Option<Label> {
    fields(&mut source.chars(), side_by_side, context, 0)
}

fn fields(rest: &mut Chars, side_by_side: bool, context: Context, depth: usize) -> Option<Label> {
    let mut cells = Vec::new();
    loop {
        let Field { content, port, end } = field(rest, side_by_side, context, depth)?;
        let place = cells.len()..cells.len() + 1;
        let (columns, rows) = if side_by_side { (place, 0..1) } else { (0..1, place) };
        let padding =
            if matches!(content, Label::Text(_)) { Size::new(8.0, 4.0) } else { Size::ZERO };
        cells.push(Cell {
            content,
            port,
            columns,
            rows,
            frame: Frame::default(),
            padding,
            least: Size::ZERO,
            align: None,
        });
        if end != Some('|') {
            let table = Table::new(cells, TableStyle { ruled: true, ..TableStyle::default() });
            return (end.is_some() == (depth > 0)).then(|| Label::Table(Box::new(table)));
        }
    }
}

struct Field {
    content: Label,
    port: Option<String>,
    /// The character that ended the field.
    end: Option<char>,
}

fn field(rest: &mut Chars, side_by_side: bool, context: Context, depth: usize) -> Option<Field> {
    let (mut block, mut line, mut nested) = (context.font.clone(), String::new(), None);
    let mut port = None;
    let end = loop {
        match rest.next() {
            end @ (None | Some('|' | '}')) => break end,
            Some('{') if depth == DEEPEST => return None,
            Some('{') => nested = Some(fields(rest, !side_by_side, context, depth + 1)?),
            Some('<') => {
                let (name, after) = rest.as_str().split_once('>')?;
                (port, *rest) = (Some(name.trim().to_owned()), after.chars());
            }
            Some('\\') => match rest.next()? {
                'n' => end_line(&mut block, &mut line, Anchor::Middle),
                'l' => end_line(&mut block, &mut line, Anchor::Start),
                'r' => end_line(&mut block, &mut line, Anchor::End),
                'N' => line.extend(context.name.chars().take(LONGEST_LINE)),
                escaped => line.push(escaped),
            },
            Some(character) => line.push(character),
        }
    };
    if !line.trim().is_empty() || block.lines().next().is_none() {
        end_line(&mut block, &mut line, Anchor::Middle);
    }
    Some(Field { content: nested.unwrap_or(Label::Text(block)), port, end })
}

fn end_line(block: &mut Block, line: &mut String, anchor: Anchor) {
    block.push(&entities::decode(std::mem::take(line).trim()), anchor);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(source: &str) -> Option<Label> {
        parse(source, true, Context { font: &Block::new(10.0, None), name: "e" })
    }

    #[test]
    fn keeps_text_and_drops_ports() {
        assert_eq!(read(r"<in> a\|b | { c\ld\r | <out> \N }").unwrap().plain(), "a|b | c d | e");
    }

    #[test]
    fn a_port_is_found_in_a_nested_field() {
        let label = read("a|{a|<here> a}").unwrap();
        let frame = label.size().to_rect();
        assert_eq!(
            label.port("here", frame),
            Some(kurbo::Rect::from_points(frame.center(), (frame.x1, frame.y1)))
        );
        assert_eq!(label.port("elsewhere", frame), None);
    }

    #[test]
    fn braces_turn_the_direction() {
        let (row, column) = (read("a|a|a").unwrap().size(), read("{a|a|a}").unwrap().size());
        assert!(
            (row.width - 3.0 * column.width).abs() < 1e-9
                && (column.height - 3.0 * row.height).abs() < 1e-9
        );
    }

    #[test]
    fn refuses_unmatched_and_absurd_nesting() {
        for source in ["{a", "a}", "<a", &"{".repeat(100_000)] {
            assert!(read(source).is_none());
        }
    }
}
