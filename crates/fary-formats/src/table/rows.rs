//! Splits text into rows and fields.

use std::borrow::Cow;

use super::SPACES;
use crate::error::{Error, Result};
use crate::limits;
use crate::lines::{is_blank, is_rule};

/// A table's layout is worked out from this many rows.
pub(super) const SAMPLE_ROWS: usize = 100;

/// The first byte of `─` and its like.
const BOX_DRAWING: u8 = 0xe2;

pub(super) type Fields<'a> = Vec<Cow<'a, str>>;

pub(super) struct Row<'a> {
    pub start: usize,
    pub fields: Fields<'a>,
    /// The number of fields, with the empty ones at the end.
    pub width: usize,
    /// Whether a blank line or a rule stands above it.
    pub follows_gap: bool,
}

impl Row<'_> {
    /// A field, which is empty beyond the end of the row.
    pub fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }
}

/// Where a line starts.
pub(super) enum Line {
    Row(usize),
    Comment(usize),
}

#[derive(Clone)]
pub(super) struct Rows<'a> {
    text: &'a str,
    at: usize,
    delimiter: u8,
    /// The empty fields that were dropped from the end of the last row.
    dropped: usize,
    /// Whether `,,` counts as a row.
    keeps_empty_rows: bool,
    /// Whether a blank line or a rule stood above the last line.
    passed_gap: bool,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, at: usize, delimiter: u8) -> Self {
        Self { text, at, delimiter, dropped: 0, keeps_empty_rows: false, passed_gap: false }
    }

    pub fn keeping_empty_rows(self) -> Self {
        Self { keeps_empty_rows: true, ..self }
    }

    /// Fills `fields` with the next row that is neither blank nor a comment, and returns where it starts.
    /// Fields are trimmed, and empty ones at the end are dropped.
    #[inline]
    pub fn next(&mut self, fields: &mut Fields<'a>) -> Result<Option<usize>> {
        loop {
            match self.next_line(fields)? {
                Some(Line::Row(start)) => return Ok(Some(start)),
                Some(Line::Comment(_)) => {}
                None => return Ok(None),
            }
        }
    }

    /// As [`next`](Self::next), but it stops at a comment too.
    #[inline]
    pub fn next_line(&mut self, fields: &mut Fields<'a>) -> Result<Option<Line>> {
        fields.clear();
        self.passed_gap = false;
        while self.at < self.text.len() {
            let start = self.at;
            self.skip_blanks();
            if self.at_comment() {
                self.at += self.line().len();
                self.pass_line_break();
                return Ok(Some(Line::Comment(start)));
            }
            if self.at_rule() {
                self.at += self.line().len();
            } else {
                self.split(fields).map_err(|error| error.or_at(start))?;
                if !fields.is_empty() || (self.keeps_empty_rows && self.dropped > 1) {
                    self.pass_line_break();
                    return Ok(Some(Line::Row(start)));
                }
            }
            self.pass_line_break();
            self.passed_gap = true;
        }
        Ok(None)
    }

    /// Whether a blank line or a rule stood above the last line.
    #[inline]
    pub fn passed_gap(&self) -> bool {
        self.passed_gap
    }

    /// Whether the next line follows without a gap.
    pub fn is_before_adjacent_line(&self) -> bool {
        !matches!(self.byte(), b'\n' | b'\r')
    }

    #[inline]
    fn pass_line_break(&mut self) {
        let is_pair = self.byte() == b'\r' && self.text.as_bytes().get(self.at + 1) == Some(&b'\n');
        self.at += 1 + usize::from(is_pair);
    }

    /// Splits the rest of the row, even if it looks like a comment.
    #[inline]
    pub fn split(&mut self, fields: &mut Fields<'a>) -> Result<()> {
        if self.delimiter == SPACES {
            self.split_at_spaces(fields)
        } else {
            self.split_at_delimiter(fields)
        }
    }

    pub fn position(&self) -> usize {
        self.at.min(self.text.len())
    }

    /// The first rows, as far as they can be read.
    pub fn sample(mut self) -> Vec<Row<'a>> {
        let (mut sample, mut total) = (Vec::new(), 0);
        while sample.len() < SAMPLE_ROWS && total < limits::FIELDS {
            let mut fields = Vec::new();
            let Ok(Some(start)) = self.next(&mut fields) else { break };
            let width = fields.len() + self.dropped;
            total += width;
            sample.push(Row { start, width, fields, follows_gap: self.passed_gap });
        }
        sample
    }

    /// The number of rows that are left, as far as they can be read.
    pub fn count(mut self) -> usize {
        let mut fields = Vec::new();
        std::iter::from_fn(|| self.next(&mut fields).ok()?).count()
    }

    #[inline]
    fn byte(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(b'\n')
    }

    pub fn line(&self) -> &'a str {
        let rest = &self.text[self.at..];
        &rest[..memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len())]
    }

    #[inline]
    fn skip_blanks(&mut self) {
        while self.byte() == b' ' || (self.byte() == b'\t' && self.delimiter != b'\t') {
            self.at += 1;
        }
    }

    /// In a CSV file `#rust,#python` is an edge between two hashtags.
    #[inline]
    fn at_comment(&self) -> bool {
        matches!(self.byte(), b'#' | b'%' | b'`' | b'/' | b'-') && {
            if let [b'/' | b'-', ..] = self.text.as_bytes()[self.at..] {
                // `//base:log` is a name, and so is `-1`.
                let rest = &self.text[self.at..];
                return rest.starts_with("// ") || rest.starts_with("-- ") && !is_rule(self.line());
            }
            let line = self.line().as_bytes();
            match line {
                // The fence of a Markdown code block.
                [b'`', ..] => line.starts_with(b"```"),
                [_, b' ' | b'#' | b'%', ..] => true,
                _ => self.delimiter == SPACES || !line.contains(&self.delimiter),
            }
        }
    }

    #[inline]
    fn at_rule(&self) -> bool {
        matches!(self.byte(), b'-' | b'=' | b'_' | b'+' | b'*' | b'~' | BOX_DRAWING)
            && is_rule(self.line())
    }

    #[inline]
    fn split_at_spaces(&mut self, fields: &mut Fields<'a>) -> Result<()> {
        loop {
            let start = self.at;
            match self.byte() {
                b'\n' | b'\r' => return Ok(()),
                b'#' if self.text[start + 1..].starts_with([' ', '\t']) => {
                    self.at += self.line().len()
                }
                b'"' => fields.push(self.quoted()?),
                b'{' if fields.len() == 2 => fields.push(self.dictionary()),
                b'(' if fields.len() < 2 && self.tuple().is_some() => {
                    fields.extend(self.tuple().map(Cow::Borrowed));
                    self.at += self.tuple().map_or(0, str::len);
                }
                _ => {
                    let is_ascii = self.pass_word();
                    let field = &self.text[start..self.at];
                    if is_ascii {
                        fields.push(Cow::Borrowed(field));
                    } else {
                        fields.extend(
                            field
                                .split(is_blank)
                                .filter(|part| !part.is_empty())
                                .take(limits::FIELDS + 1)
                                .map(Cow::Borrowed),
                        );
                    }
                }
            }
            limits::check_fields(fields.len())?;
            self.skip_blanks();
        }
    }

    /// Moves on to the next blank or line break. Returns whether all on the way was ASCII.
    #[inline]
    fn pass_word(&mut self) -> bool {
        let (mut length, mut all_bits) = (0, 0);
        for &byte in &self.text.as_bytes()[self.at..] {
            if matches!(byte, b' ' | b'\t' | b'\n' | b'\r') {
                break;
            }
            length += 1;
            all_bits |= byte;
        }
        self.at += length;
        all_bits.is_ascii()
    }

    /// NetworkX ends a line with a dictionary of the edge's attributes.
    fn dictionary(&mut self) -> Cow<'a, str> {
        let line = self.line();
        self.at += line.len();
        Cow::Borrowed(line.trim_end())
    }

    /// NetworkX writes a vertex of a grid as `(0, 1)`.
    fn tuple(&self) -> Option<&'a str> {
        let line = self.line();
        let (tuple, rest) = line.split_at(line.find(')')? + 1);
        let is_field = rest.is_empty() || rest.starts_with([' ', '\t']);
        (is_field && tuple.split(' ').next()?.ends_with(',')).then_some(tuple)
    }

    #[inline]
    fn split_at_delimiter(&mut self, fields: &mut Fields<'a>) -> Result<()> {
        loop {
            self.skip_blanks();
            let start = self.at;
            if self.byte() == b'{'
                && fields.len() == 2
                && self.line().starts_with("{'")
                && self.line().ends_with('}')
            {
                fields.push(self.dictionary());
                break;
            }
            let quoted = if self.byte() == b'"' { Some(self.quoted()?) } else { None };
            let after_quote = self.at;
            while self.byte() != self.delimiter && !matches!(self.byte(), b'\n' | b'\r') {
                self.at += 1;
            }
            let plain = |start: usize| self.text[start..self.at].trim_matches(is_blank);
            fields.push(
                quoted
                    .filter(|_| plain(after_quote).is_empty())
                    .unwrap_or_else(|| plain(start).into()),
            );
            if self.byte() != self.delimiter {
                break;
            }
            limits::check_fields(fields.len() + 1)?;
            self.at += 1;
        }
        self.dropped = 0;
        while fields.pop_if(|field| field.is_empty()).is_some() {
            self.dropped += 1;
        }
        Ok(())
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let (open, mut doubled) = (self.at, false);
        loop {
            let Some(length) = memchr::memchr(b'"', &self.text.as_bytes()[self.at + 1..]) else {
                return Err(Error::at(open, "this quote is not closed"));
            };
            self.at += length + 2;
            if self.byte() != b'"' {
                let inside = &self.text[open + 1..self.at - 1];
                return Ok(if doubled {
                    inside.replace("\"\"", "\"").into()
                } else {
                    inside.into()
                });
            }
            doubled = true;
        }
    }
}
