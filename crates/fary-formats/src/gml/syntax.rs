//! GML's keys, values and lists.

use std::borrow::Cow;
use std::ops::Range;

use crate::document::Value;
use crate::error::{Error, Result, quoted};
use crate::{entities, limits, number};

/// Values in one node, edge or other list, which is held whole while it is read.
const MOST_PAIRS: usize = 1 << 22;

pub(super) struct Scanner<'a> {
    text: &'a str,
    pub at: usize,
    /// Where the last key or value ended.
    end: usize,
    /// How many pairs the outermost pair that is being read holds so far.
    held: usize,
}

pub(super) struct Pair<'a> {
    pub key: &'a str,
    pub item: Item<'a>,
    /// From the key to the end of the value, with the indent before it unless that follows a comment.
    pub span: Range<usize>,
    pub value_start: usize,
}

pub(super) enum Item<'a> {
    Number(Cow<'a, str>),
    Text(Cow<'a, str>),
    List(Vec<Pair<'a>>),
}

impl Item<'_> {
    pub fn scalar(&self) -> Option<Value<'_>> {
        match self {
            Item::Number(text) => Some(Value::Number(text)),
            Item::Text(text) => Some(Value::Text(text)),
            Item::List(_) => None,
        }
    }

    pub fn pairs(&self) -> &[Pair<'_>] {
        if let Item::List(pairs) = self { pairs } else { &[] }
    }

    /// The item as JSON. A key that repeats becomes an array.
    pub fn json(&self) -> String {
        match self {
            Item::Number(digits) => digits.to_string(),
            Item::Text(text) => serde_json::Value::from(&**text).to_string(),
            Item::List(pairs) => {
                let members: Vec<String> = runs(pairs)
                    .map(|run| format!("\"{}\":{}", run[0].key, json_of_run(run)))
                    .collect();
                format!("{{{}}}", members.join(","))
            }
        }
    }
}

/// The runs of pairs with the same key. NetworkX writes a list so.
pub(super) fn runs<'p, 'a>(pairs: &'p [Pair<'a>]) -> impl Iterator<Item = &'p [Pair<'a>]> {
    pairs.chunk_by(|first, second| first.key == second.key)
}

pub(super) fn json_of_run(run: &[Pair]) -> String {
    let items: Vec<String> = run.iter().map(|pair| pair.item.json()).collect();
    if items.len() == 1 { items.join("") } else { format!("[{}]", items.join(",")) }
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, end: 0, held: 0 }
    }

    /// Moves to the next byte that is neither white space nor in a comment, and returns it.
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            self.at += match &self.text.as_bytes()[self.at..] {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => 1,
                [0xc2, 0xa0, ..] => 2,
                [0xef, 0xbb, 0xbf, ..] => 3,
                rest @ [b'#', ..] => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
                rest => return rest.first().copied(),
            };
        }
    }

    pub fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        if found {
            self.at += 1;
            self.end = self.at;
        }
        found
    }

    /// Where the last key, value or bracket ended.
    pub fn previous_end(&self) -> usize {
        self.end
    }

    /// Reads a key, and returns it with the start of its pair's span.
    pub fn key(&mut self) -> Result<(&'a str, usize)> {
        if !self.peek().is_some_and(|byte| byte.is_ascii_alphabetic() || byte == b'_') {
            return Err(self.expected("a key or \"]\""));
        }
        let start =
            if self.text[self.end..self.at].trim_ascii().is_empty() { self.end } else { self.at };
        Ok((
            self.word(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'-')),
            start,
        ))
    }

    /// Reads the value of a key.
    pub fn pair(&mut self, key: (&'a str, usize), depth: usize) -> Result<Pair<'a>> {
        self.held = 0;
        self.nested_pair(key, depth)
    }

    fn nested_pair(&mut self, (key, start): (&'a str, usize), depth: usize) -> Result<Pair<'a>> {
        let (first, value_start) = (self.peek(), self.at);
        let item = match first {
            Some(b'[') => {
                limits::check_nesting(depth, self.at)?;
                self.take(b'[');
                let mut pairs = Vec::new();
                while !self.take(b']') {
                    let key = self.key()?;
                    pairs.push(self.nested_pair(key, depth + 1)?);
                    self.held += 1;
                    if self.held > MOST_PAIRS {
                        let cause =
                            format!("this list holds more than the limit of {MOST_PAIRS} values");
                        return Err(Error::at(value_start, cause));
                    }
                }
                Item::List(pairs)
            }
            Some(b'"') => Item::Text(self.string()?),
            Some(b']') | None => return Err(self.expected(&format!("a value for {}", quoted(key)))),
            Some(_) => bare(self.word(|byte| {
                !byte.is_ascii_whitespace() && !matches!(byte, b'[' | b']' | b'"' | b'#')
            })),
        };
        if self.at == value_start {
            return Err(self.expected("a value"));
        }
        // Cutting the pair must not join its neighbours.
        let is_spaced = self
            .text
            .as_bytes()
            .get(self.end)
            .is_none_or(|&next| next.is_ascii_whitespace() || next == b']');
        let start = if is_spaced {
            start
        } else {
            self.end - self.text[start..self.end].trim_ascii_start().len()
        };
        Ok(Pair { key, item, span: start..self.end, value_start })
    }

    fn word(&mut self, test: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.text.as_bytes()[start..].iter().take_while(|&&byte| test(byte)).count();
        self.end = self.at;
        &self.text[start..self.at]
    }

    fn string(&mut self) -> Result<Cow<'a, str>> {
        let rest = &self.text[self.at + 1..];
        let mut quotes = memchr::memchr_iter(b'"', rest.as_bytes());
        let length =
            quotes.find(|&at| !rest[..at].ends_with('\\') || follows_string(&rest[at + 1..]));
        let length = length.ok_or_else(|| {
            Error::at(self.at, "malformed GML: this string is not closed").truncated_if(true)
        })?;
        self.at += length + 2;
        self.end = self.at;
        let text = &rest[..length];
        Ok(if text.contains('"') {
            entities::decode(&text.replace("\\\"", "\"")).into_owned().into()
        } else {
            entities::decode(text)
        })
    }

    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        let found = self.text[self.at..].split_whitespace().next();
        let name = found.map_or_else(|| "the end of the text".to_owned(), quoted);
        Error::at(self.at, format!("malformed GML: expected {what}, found {name}"))
            .truncated_if(found.is_none())
    }
}

/// GML has no escapes, but OGDF writes `\"` inside strings. Such a quote ends the string only if GML can follow it.
fn follows_string(rest: &str) -> bool {
    let next = rest.trim_start_matches([' ', '\t']);
    let after_key = next.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let starts_value = |c: char| c.is_ascii_digit() || matches!(c, '"' | '[' | '-');
    next.is_empty()
        || next.starts_with(['\n', '\r', ']'])
        || (next.len() < rest.len()
            && after_key.starts_with(' ')
            && after_key.trim_start().starts_with(starts_value))
}

/// A number in JSON's spelling, or else a word.
fn bare(word: &str) -> Item<'_> {
    if number::is_number(word) {
        return Item::Number(word.into());
    }
    match (word.parse::<i64>(), word.parse::<f64>()) {
        (Ok(integer), _) => Item::Number(integer.to_string().into()),
        (_, Ok(real)) if real.is_finite() => Item::Number(format!("{real:?}").into()),
        _ => Item::Text(word.into()),
    }
}
