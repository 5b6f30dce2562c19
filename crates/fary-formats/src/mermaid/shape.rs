//! The shapes of vertices: `a[box]`, `b{diamond}` and `c@{ shape: cyl }`.

use super::cursor::Cursor;
use crate::error::{Error, Result};

/// Graphviz's name for a shape, and whether its corners are round.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Shape(pub &'static str, pub bool);

pub(super) const BOX: Shape = Shape("box", false);

/// The brackets round a label, with the longer before those that they start with.
const BRACKETS: [(&str, &str, Shape); 15] = [
    ("(((", ")))", Shape("doublecircle", false)),
    ("((", "))", Shape("circle", false)),
    ("([", "])", Shape("box", true)),
    ("(-", "-)", Shape("ellipse", false)),
    ("(", ")", Shape("box", true)),
    ("[[", "]]", BOX),
    ("[(", ")]", Shape("cylinder", false)),
    ("[/", "/]", Shape("parallelogram", false)),
    ("[/", "\\]", Shape("trapezium", false)),
    ("[\\", "\\]", Shape("parallelogram", false)),
    ("[\\", "/]", Shape("invtrapezium", false)),
    ("[", "]", BOX),
    ("{{", "}}", Shape("hexagon", false)),
    ("{", "}", Shape("diamond", false)),
    (">", "]", Shape("cds", false)),
];

/// Mermaid's names for the shapes that Graphviz has, or nearly has.
const NAMES: [(&str, Shape); 16] = [
    (
        "rect rectangle proc process square fr-rect subproc subprocess subroutine framed-rectangle",
        BOX,
    ),
    ("rounded event stadium pill terminal delay", Shape("box", true)),
    ("circle circ", Shape("circle", false)),
    ("sm-circ small-circle start f-circ filled-circle junction", Shape("point", false)),
    ("dbl-circ double-circle fr-circ framed-circle stop", Shape("doublecircle", false)),
    (
        "cyl cylinder database db h-cyl das horizontal-cylinder lin-cyl disk lined-cylinder",
        Shape("cylinder", false),
    ),
    ("diam diamond decision question", Shape("diamond", false)),
    ("hex hexagon prepare", Shape("hexagon", false)),
    ("lean-r lean-right in-out lean-l lean-left out-in", Shape("parallelogram", false)),
    ("trap-b trapezoid trapezoid-bottom priority", Shape("trapezium", false)),
    ("trap-t inv-trapezoid trapezoid-top manual", Shape("invtrapezium", false)),
    ("tri triangle extract", Shape("triangle", false)),
    ("flip-tri flipped-triangle manual-file", Shape("invtriangle", false)),
    ("doc document docs documents lin-doc lined-document notch-rect card", Shape("note", false)),
    ("text comment brace brace-l brace-r braces", Shape("plaintext", false)),
    ("odd", Shape("cds", false)),
];

pub(super) fn named(name: &str) -> Option<Shape> {
    NAMES
        .iter()
        .find(|(names, _)| names.split(' ').any(|known| known == name))
        .map(|&(_, shape)| shape)
}

/// The shape and the label that come next, if any do.
pub(super) fn take<'a>(cursor: &mut Cursor<'a>) -> Result<Option<(Shape, &'a str)>> {
    let mut start = *cursor;
    start.skip_spaces();
    let mut candidates =
        BRACKETS.iter().filter(|(open, ..)| start.rest().starts_with(open)).peekable();
    let Some(&&(open, close, _)) = candidates.peek() else { return Ok(None) };
    for &(open, close, shape) in candidates {
        let mut inside = start;
        inside.at += open.len();
        if let Some(label) = take_label(&mut inside, open, close) {
            *cursor = inside;
            return Ok(Some((shape, label)));
        }
    }
    Err(Error::at(start.at, format!("this {open:?} is not closed by {close:?}")))
}

fn take_label<'a>(cursor: &mut Cursor<'a>, open: &str, close: &str) -> Option<&'a str> {
    let mut quoted = *cursor;
    quoted.skip_spaces();
    if let Some(label) = quoted.take_quoted() {
        quoted.skip_spaces();
        if quoted.take(close) {
            *cursor = quoted;
            return Some(label);
        }
    }
    // Brackets of the outermost kind may nest, as in `a(f(x))`.
    let (opener, closer) = match open.as_bytes()[0] {
        b'(' => (b'(', b')'),
        b'{' => (b'{', b'}'),
        _ => (b'[', b']'),
    };
    let (rest, mut depth) = (cursor.rest(), 0_usize);
    for (at, byte) in rest.bytes().enumerate() {
        if depth == 0 && rest.as_bytes()[at..].starts_with(close.as_bytes()) {
            cursor.at += at + close.len();
            return Some(&rest[..at]);
        }
        depth = if byte == closer {
            depth.checked_sub(1)?
        } else {
            depth + usize::from(byte == opener)
        };
    }
    None
}

/// The pairs in `@{ shape: rect, label: "text" }`, after its opening.
pub(super) fn take_properties<'a>(
    cursor: &mut Cursor<'a>,
    mut set: impl FnMut(&'a str, &'a str),
) -> Result<()> {
    loop {
        cursor.take_while(|c| c.is_whitespace() || c == ',');
        if cursor.take("}") {
            return Ok(());
        }
        let name = cursor
            .take_quoted()
            .unwrap_or_else(|| cursor.take_while(|c| c.is_alphanumeric() || c == '_'));
        cursor.skip_spaces();
        if !cursor.take(":") {
            return Err(cursor.expected("a name, \":\" and a value, or \"}\""));
        }
        cursor.skip_spaces();
        let bare = |cursor: &mut Cursor<'a>| {
            cursor.take_while(|c| !",}\n\r".contains(c)).trim().trim_matches('\'')
        };
        set(name, cursor.take_quoted().unwrap_or_else(|| bare(cursor)));
    }
}
