//! Lines and words, for the formats that have a statement on each line.

use crate::error::line_breaks;

/// A format is judged by this many lines.
pub(crate) const SAMPLE_LINES: usize = 100;

/// The lines that are not blank, trimmed, each with its offset.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let trimmed = text.split(['\n', '\r']).map(|line| line.trim_matches(is_blank));
    trimmed.filter(|line| !line.is_empty()).map(move |line| (offset_in(text, line), line))
}

/// As [`lines`], without comments, rules and the fences of a Markdown code block.
pub(crate) fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let is_comment = |line: &str| ["#", "%", "//", "```"].iter().any(|mark| line.starts_with(mark));
    lines(text).filter(move |(_, line)| !is_comment(line) && !is_rule(line))
}

/// Whether a line only parts what is above it from what is below, as `-----  ---` does.
pub(crate) fn is_rule(line: &str) -> bool {
    let runs = ["---", "-- --", "===", "___", "***", "~~~", "──", "━━", "══"];
    line.chars().all(|c| "-=_*~─━═┼+|,; \t".contains(c))
        && runs.iter().any(|run| line.contains(run))
}

/// The offsets of the lines of `text` after the first that is not blank.
pub(crate) fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let first = text.len() - text.trim_start().len();
    memchr::memchr2_iter(b'\n', b'\r', &text.as_bytes()[first..]).map(move |at| first + at + 1)
}

/// Where `part`, a slice of `text`, starts.
pub(crate) fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The number of the line that holds an offset.
pub(crate) fn line_number(text: &str, offset: usize) -> usize {
    1 + line_breaks(&text.as_bytes()[..offset])
}

/// The pieces between separators, trimmed. A piece in quotes may hold separators.
pub(crate) fn pieces(
    mut text: &str,
    is_separator: impl Fn(char) -> bool + Copy,
) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        text = text.trim_start_matches(|c| is_separator(c) || is_blank(c));
        let quote = text.chars().next()?;
        let closed = matches!(quote, '"' | '\'').then(|| text[1..].split_once(quote)).flatten();
        let ends_piece = |(_, rest): &(&str, &str)| {
            rest.chars().next().is_none_or(|c| is_separator(c) || is_blank(c))
        };
        let piece;
        (piece, text) = closed.filter(ends_piece).unwrap_or_else(|| {
            let (piece, rest) = text.split_at(text.find(is_separator).unwrap_or(text.len()));
            (piece.trim_end_matches(is_blank), rest)
        });
        Some(piece)
    })
}

/// The words of a line. A word in quotes may hold spaces.
pub(crate) fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    pieces(line, is_blank)
}

/// The text without the quotes round it.
pub(crate) fn unquoted(text: &str) -> &str {
    let inside = |(open, close): (char, char)| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.contains(close))
    };
    [('"', '"'), ('\'', '\''), ('“', '”'), ('`', '`')].into_iter().find_map(inside).unwrap_or(text)
}

/// White space, and the invisible characters that come with text pasted from a web page.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// Whether the text is a number as people write it. `inf` and `nan` are words.
pub(crate) fn is_numeric(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit()) && crate::number::lenient(text).is_some()
}
