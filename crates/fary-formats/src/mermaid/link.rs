//! Links such as `-->`, `-. text .->` and `<==>|text|`.

use super::cursor::Cursor;
use crate::error::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stroke {
    Normal,
    Thick,
    Dotted,
    Invisible,
}

pub(super) struct Link<'a> {
    pub stroke: Stroke,
    /// Graphviz's names for the marks at the source and at the target.
    pub marks: [Option<&'static str>; 2],
    /// The ranks that it spans at least.
    pub length: usize,
    pub label: &'a str,
}

fn mark(sign: u8) -> Option<&'static str> {
    match sign {
        b'<' | b'>' => Some("normal"),
        b'o' => Some("dot"),
        b'x' => Some("tee"),
        _ => None,
    }
}

/// A link without its first mark, which `text` starts with, and the bytes that it takes.
fn closing(text: &[u8]) -> Option<(Link<'static>, usize)> {
    let run = |from: usize, sign: u8| text[from..].iter().take_while(|&&byte| byte == sign).count();
    let dash = usize::from(text.first() == Some(&b'-'));
    let dots = run(dash, b'.');
    let (stroke, shaft) = match *text.first()? {
        _ if dots > 0 => (
            Stroke::Dotted,
            text.get(dash + dots).filter(|&&b| b == b'-').map(|_| dash + dots + 1)?,
        ),
        b'-' => (Stroke::Normal, run(0, b'-')),
        b'=' => (Stroke::Thick, run(0, b'=')),
        b'~' => (Stroke::Invisible, run(0, b'~')),
        _ => return None,
    };
    let head = text
        .get(shaft)
        .filter(|&&sign| sign != b'<' && stroke != Stroke::Invisible)
        .and_then(|&sign| mark(sign));
    let bytes = shaft + usize::from(head.is_some());
    let length = if stroke == Stroke::Dotted { dots } else { bytes.saturating_sub(2) };
    (length > 0).then_some((Link { stroke, marks: [None, head], length, label: "" }, bytes))
}

impl<'a> Link<'a> {
    /// The link that comes next, if one does.
    pub fn take(cursor: &mut Cursor<'a>) -> Result<Option<Self>> {
        let rest = cursor.rest().as_bytes();
        let tail = rest.first().filter(|&&sign| sign != b'>').and_then(|&sign| mark(sign));
        let body = &rest[usize::from(tail.is_some())..];
        let stroke = match body {
            [b'-', b'-', ..] => Stroke::Normal,
            [b'=', b'=', ..] => Stroke::Thick,
            [b'-', b'.', ..] | [b'.', b'-', ..] => Stroke::Dotted,
            [b'~', b'~', b'~', ..] => Stroke::Invisible,
            _ => return Ok(None),
        };
        let start = cursor.at;
        cursor.at += usize::from(tail.is_some());
        let mut link = match closing(body) {
            Some((link, bytes)) => {
                cursor.at += bytes;
                link
            }
            None => {
                cursor.at += 2;
                let unclosed = || {
                    Error::at(
                        start,
                        "this link is not closed; Mermaid's links are -->, ---, -.-> and ==>",
                    )
                };
                Self::take_text_and_end(cursor, stroke).ok_or_else(unclosed)?
            }
        };
        link.marks[0] = tail;
        cursor.skip_spaces();
        if cursor.take("|") {
            cursor.skip_spaces();
            let start = *cursor;
            let quoted = cursor.take_quoted();
            let after = cursor.take_while(|c| !matches!(c, '|' | '\n' | '\r'));
            let whole = &start.rest()[..cursor.at - start.at];
            link.label = quoted.filter(|_| after.trim().is_empty()).unwrap_or(whole);
            if !cursor.take("|") {
                return Err(cursor.expected("\"|\" after the link's text"));
            }
        }
        Ok(Some(link))
    }

    fn take_text_and_end(cursor: &mut Cursor<'a>, stroke: Stroke) -> Option<Self> {
        cursor.skip_spaces();
        let start = *cursor;
        let quoted = cursor.take_quoted();
        let rest = cursor.rest();
        let starts: &[&str] = match stroke {
            Stroke::Thick => &["=="],
            Stroke::Dotted => &["-.", "."],
            _ => &["--"],
        };
        let within_line = rest.char_indices().take_while(|&(_, c)| !matches!(c, '\n' | '\r'));
        let mut candidates = within_line.map(|(at, _)| at).filter(|&at| {
            starts.iter().any(|start| rest[at..].starts_with(start))
                && !(rest[..at].ends_with('.') && rest[at..].starts_with('.'))
        });
        let (at, (link, bytes)) =
            candidates.find_map(|at| Some((at, closing(&rest.as_bytes()[at..])?)))?;
        let whole = &start.rest()[..cursor.at + at - start.at];
        cursor.at += at + bytes;
        Some(Link {
            label: quoted.filter(|_| rest[..at].trim().is_empty()).unwrap_or(whole),
            ..link
        })
    }
}
