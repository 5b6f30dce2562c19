//! Text as DOT ids.

use std::fmt::{self, Display};

use super::lexer::{is_letter, keyword};

/// Displays text as an id, in quotes if it needs them.
pub(crate) struct Id<'a>(pub &'a str);

impl Display for Id<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, bytes) = (self.0, self.0.as_bytes());
        let is_name = text.is_ascii()
            && bytes.first().is_some_and(|&first| is_letter(first))
            && bytes.iter().all(|&byte| is_letter(byte) || byte.is_ascii_digit());
        let is_numeral = crate::number::is_number(text) && !text.contains(['e', 'E']);
        if (is_name && keyword(text).is_none()) || is_numeral {
            f.write_str(text)
        } else if has_dangling_backslash(text) && is_balanced(text) {
            write!(f, "<{text}>")
        } else {
            Quoted(text).fmt(f)
        }
    }
}

/// A quoted string cannot hold an odd run of backslashes before a quote, a line break or its end.
fn has_dangling_backslash(text: &str) -> bool {
    text.split(['"', '\n', '\r']).any(ends_in_odd_backslashes)
}

fn ends_in_odd_backslashes(text: &str) -> bool {
    (text.len() - text.trim_end_matches('\\').len()) % 2 == 1
}

/// Whether the text can stand between `<` and `>`.
pub(super) fn is_balanced(text: &str) -> bool {
    let step = |depth: usize, byte| match byte {
        b'<' => Some(depth + 1),
        b'>' => depth.checked_sub(1),
        _ => Some(depth),
    };
    text.bytes().try_fold(0, step) == Some(0)
}

/// Displays text in quotes. A dangling backslash is doubled.
pub(super) struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        for piece in self.0.split_inclusive(['"', '\n', '\r']) {
            let (body, end) = piece.split_at(piece.trim_end_matches(['"', '\n', '\r']).len());
            let doubling = if ends_in_odd_backslashes(body) { "\\" } else { "" };
            write_in_parts(body, f)?;
            write!(f, "{doubling}{}", if end == "\"" { "\\\"" } else { end })?;
        }
        f.write_str("\"")
    }
}

/// Graphviz refuses a string of more than 16 KiB, so a long one is written as a sum.
fn write_in_parts(mut text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    const PART_BYTES: usize = 8000;
    while let Some(end) = (PART_BYTES..text.len())
        .find(|&end| text.is_char_boundary(end) && !text[..end].ends_with('\\'))
    {
        write!(f, "{}\" + \"", &text[..end])?;
        text = &text[end..];
    }
    f.write_str(text)
}
