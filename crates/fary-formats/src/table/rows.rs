//! Splits text into rows and fields.

use std::borrow::Cow;

use super::SPACES;
use crate::error::{Error, Result};

/// A table's layout is worked out from this many rows.
pub(super) const SAMPLE_ROWS: usize = 100;

pub(super) type Fields<'a> = Vec<Cow<'a, str>>;
/// Where a row starts, and its fields.
pub(super) type Row<'a> = (usize, Fields<'a>);

#[derive(Clone)]
pub(super) struct Rows<'a> {
    text: &'a str,
    at: usize,
    delimiter: u8,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, at: usize, delimiter: u8) -> Self {
        Self { text, at, delimiter }
    }

    /// Fills `fields` with the next row that is neither blank nor a comment, and returns where it starts.
    /// Fields are trimmed, and empty ones at the end are dropped.
    #[inline]
    pub fn next(&mut self, fields: &mut Fields<'a>) -> Result<Option<usize>> {
        fields.clear();
        while self.at < self.text.len() {
            let start = self.at;
            self.skip_blanks();
            if self.at_comment() {
                self.at += self.line().len();
            } else if self.delimiter == SPACES {
                self.split_at_spaces(fields)?;
            } else {
                self.split_at_delimiter(fields)?;
            }
            self.at += 1;
            if !fields.is_empty() {
                return Ok(Some(start));
            }
        }
        Ok(None)
    }

    #[inline]
    fn byte(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(b'\n')
    }

    fn line(&self) -> &'a str {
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
        matches!(self.byte(), b'#' | b'%' | b'`') && {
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
    fn split_at_spaces(&mut self, fields: &mut Fields<'a>) -> Result<()> {
        loop {
            let start = self.at;
            match self.byte() {
                b'\n' | b'\r' => return Ok(()),
                b'#' if self.text[start + 1..].starts_with([' ', '\t']) => {
                    self.at += self.line().len()
                }
                b'"' => fields.push(self.quoted()?),
                // NetworkX ends a line with a dictionary of the edge's attributes.
                b'{' if fields.len() == 2 => {
                    fields.push(Cow::Borrowed(self.line().trim_end()));
                    self.at += self.line().len();
                }
                _ => {
                    while !matches!(self.byte(), b' ' | b'\t' | b'\n' | b'\r') {
                        self.at += 1;
                    }
                    let field = &self.text[start..self.at];
                    if field.is_ascii() {
                        fields.push(Cow::Borrowed(field));
                    } else {
                        fields.extend(
                            field
                                .split(is_blank)
                                .filter(|part| !part.is_empty())
                                .map(Cow::Borrowed),
                        );
                    }
                }
            }
            self.skip_blanks();
        }
    }

    #[inline]
    fn split_at_delimiter(&mut self, fields: &mut Fields<'a>) -> Result<()> {
        loop {
            self.skip_blanks();
            let start = self.at;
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
            self.at += 1;
        }
        while fields.pop_if(|field| field.is_empty()).is_some() {}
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

/// The first rows from `from` on, as far as they can be read.
pub(super) fn sample(text: &str, from: usize, delimiter: u8) -> Vec<Row<'_>> {
    let mut rows = Rows::new(text, from, delimiter);
    let next = || {
        let mut fields = Vec::new();
        Some((rows.next(&mut fields).ok()??, fields))
    };
    std::iter::from_fn(next).take(SAMPLE_ROWS).collect()
}

/// White space, and the invisible characters that come with text pasted from a web page.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}
