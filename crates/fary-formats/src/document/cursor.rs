//! JSON, a token at a time.
//!
//! Unlike `serde_json`, this can come back to a place, keeps numbers as they are spelled, and takes the `NaN`
//! and `Infinity` that Python writes.

use std::borrow::Cow;

use super::{Kind, Value};
use crate::error::{Error, Result, quoted};
use crate::{limits, number};

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    text: &'a str,
    pub at: usize,
}

/// A value that borrows from the file unless it had to be unescaped or compacted.
pub(crate) struct Token<'a> {
    kind: Kind,
    text: Cow<'a, str>,
}

impl Token<'_> {
    #[inline]
    pub fn value(&self) -> Value<'_> {
        self.kind.with(&self.text)
    }
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    /// A cursor at another place in the same text.
    pub fn moved_to(self, at: usize) -> Self {
        Self { at, ..self }
    }

    /// Moves to the next byte that is not white space and returns it.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(b' ' | b'\n' | b'\r' | b'\t') => self.at += 1,
                other => return other.copied(),
            }
        }
    }

    #[inline]
    pub fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        let rest = self.text.get(self.at..).unwrap_or_default();
        let word =
            rest.split(|c: char| !c.is_alphanumeric()).next().filter(|word| !word.is_empty());
        let found = match rest.chars().next() {
            None => "the end of the text".to_owned(),
            Some('/') => "a comment, which JSON does not allow".to_owned(),
            Some(first) => quoted(word.unwrap_or(&rest[..first.len_utf8()])),
        };
        Error::at(self.at, format!("malformed JSON: expected {what}, found {found}"))
            .truncated_if(rest.is_empty())
    }

    /// Calls `item` at each item of an array. It must move past the item.
    #[inline]
    pub fn array(&mut self, what: &str, item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.sequence(*b"[]", what, item)
    }

    /// Calls `member` with each key of an object. It must move past the value.
    #[inline]
    pub fn object(
        &mut self,
        what: &str,
        mut member: impl FnMut(&mut Self, &str) -> Result<()>,
    ) -> Result<()> {
        self.sequence(*b"{}", what, |cursor| {
            if cursor.peek() != Some(b'"') {
                return Err(cursor.expected("a key in double quotes"));
            }
            let key = cursor.string()?;
            if !cursor.take(b':') {
                return Err(cursor.expected("\":\""));
            }
            cursor.peek();
            member(cursor, &key)
        })
    }

    #[inline]
    fn sequence(
        &mut self,
        [open, close]: [u8; 2],
        what: &str,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if !self.take(open) {
            return Err(self.expected(what));
        }
        if self.take(close) {
            return Ok(());
        }
        loop {
            self.peek();
            item(self)?;
            if self.take(close) {
                return Ok(());
            }
            if !self.take(b',') {
                return Err(self.expected(&format!("\",\" or \"{}\"", char::from(close))));
            }
        }
    }

    #[inline]
    pub fn token(&mut self) -> Result<Token<'a>> {
        let (first, start) = (self.peek(), self.at);
        match first {
            Some(b'"') => Ok(Token { kind: Kind::Text, text: self.string()? }),
            Some(b'[' | b'{') => {
                self.skip()?;
                Ok(Token { kind: Kind::Json, text: compact(&self.text[start..self.at]) })
            }
            _ => {
                Ok(Token { kind: self.scalar()?, text: Cow::Borrowed(&self.text[start..self.at]) })
            }
        }
    }

    /// Checks a value and moves past it.
    pub fn skip(&mut self) -> Result<()> {
        self.skip_nested(1)
    }

    fn skip_nested(&mut self, depth: usize) -> Result<()> {
        limits::check_nesting(depth, self.at)?;
        match self.peek() {
            Some(b'"') => self.string().map(drop),
            Some(b'[') => self.array("an array", |cursor| cursor.skip_nested(depth + 1)),
            Some(b'{') => self.object("an object", |cursor, _| cursor.skip_nested(depth + 1)),
            _ => self.scalar().map(drop),
        }
    }

    #[inline]
    fn scalar(&mut self) -> Result<Kind> {
        let rest = &self.text.as_bytes()[self.at..];
        let (kind, length) = match number::number_length(rest) {
            0 => {
                let words = ["true", "false", "null", "NaN", "Infinity", "-Infinity"];
                let word = words.iter().find(|word| rest.starts_with(word.as_bytes()));
                (Kind::Json, word.ok_or_else(|| self.expected("a value"))?.len())
            }
            length => (Kind::Number, length),
        };
        self.at += length;
        Ok(kind)
    }

    #[inline]
    fn string(&mut self) -> Result<Cow<'a, str>> {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        let (mut end, mut escaped) = (start + 1, false);
        loop {
            match bytes.get(end) {
                Some(b'"') => break,
                Some(b'\\') => (end, escaped) = (end + 2, true),
                Some(0x20..) => end += 1,
                Some(b'\n' | b'\r') | None => {
                    return Err(Error::at(start, "malformed JSON: this string is not closed"));
                }
                Some(_) => {
                    return Err(Error::at(
                        end,
                        "malformed JSON: a control character in a string must be escaped",
                    ));
                }
            }
        }
        self.at = end + 1;
        if !escaped {
            return Ok(Cow::Borrowed(&self.text[start + 1..end]));
        }
        serde_json::from_str(&self.text[start..=end])
            .map(Cow::Owned)
            .map_err(|_| Error::at(start, "malformed JSON: this string has an invalid escape"))
    }
}

/// Valid JSON without the white space between its tokens.
fn compact(json: &str) -> Cow<'_, str> {
    if !json.bytes().any(|byte| byte.is_ascii_whitespace()) {
        return Cow::Borrowed(json);
    }
    let (mut in_string, mut escaped) = (false, false);
    let keep = |&c: &char| {
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        in_string || !c.is_ascii_whitespace()
    };
    Cow::Owned(json.chars().filter(keep).collect())
}
