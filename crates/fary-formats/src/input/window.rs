//! Streams formats in which only the parser knows where a graph ends.
//!
//! The window holds whole lines. When a parse runs off its end, the window grows and the parse starts again.

use super::text::{Decoder, Source};
use crate::error::{Result, line_breaks};
use crate::grammar::Grammar;
use crate::{Document, limits};

const FIRST_BYTES: usize = 64 << 10;
const GROWTH: usize = 4;

/// Each unclosed string or comment costs a pass over the rest of the stream, so reading stops after this many.
const MOST_RUNAWAYS: usize = 16;

pub(super) struct Window {
    grammar: Box<dyn Grammar>,
    text: String,
    /// Where the unread text starts, and on which line.
    at: usize,
    line: usize,
    is_last: bool,
    failed: bool,
    /// How many failed parses ran to the end of the stream.
    runaways: usize,
}

impl Window {
    pub fn new(grammar: impl Grammar + 'static) -> Self {
        Self {
            grammar: Box::new(grammar),
            text: String::new(),
            at: 0,
            line: 1,
            is_last: false,
            failed: false,
            runaways: 0,
        }
    }

    pub fn read(&mut self, source: &mut Source, decoder: &mut Decoder) -> Result<Option<Document>> {
        if self.runaways > MOST_RUNAWAYS {
            return Ok(None);
        }
        while self.failed {
            match self.grammar.resume(&self.text[self.at..]) {
                Some(length) => self.advance(length),
                None if self.is_last => return Ok(None),
                None => self.grow(source, decoder)?,
            }
        }
        let mut grown = false;
        loop {
            let text = &self.text[self.at..];
            if !grown || self.is_last || text.len() < 2 * FIRST_BYTES || self.grammar.may_end(text)
            {
                match self.grammar.parse(text, self.is_last) {
                    Ok(Some((document, length))) => {
                        self.advance(length);
                        return Ok(Some(document));
                    }
                    Ok(None) if self.is_last => return Ok(None),
                    Err(error) if self.is_last || !error.is_truncated() => {
                        self.failed = true;
                        self.runaways += usize::from(error.is_truncated());
                        return Err(error.located(text.as_bytes(), self.line));
                    }
                    _ => {}
                }
            }
            self.grow(source, decoder)?;
            grown = true;
        }
    }

    fn advance(&mut self, length: usize) {
        self.failed = false;
        if self.text[self.at + length..].trim_start().is_empty() && self.is_last {
            (self.text, self.at) = Default::default();
            return;
        }
        self.line += line_breaks(&self.text.as_bytes()[self.at..][..length]);
        self.at += length;
        // A large graph's text must be gone before the graph is worked on.
        if length > self.text.len() - self.at {
            self.text = self.text[std::mem::take(&mut self.at)..].to_owned();
        }
    }

    /// A failure here leaves nothing to resume from, so it ends the stream.
    fn grow(&mut self, source: &mut Source, decoder: &mut Decoder) -> Result<()> {
        self.text.drain(..std::mem::take(&mut self.at));
        let goal = (GROWTH * self.text.len()).clamp(FIRST_BYTES, limits::GRAPH_BYTES);
        let mut append = || {
            // Reading in pieces keeps the text in memory once, not twice.
            loop {
                let (bytes, ended) = source.take_lines(FIRST_BYTES)?;
                let piece =
                    decoder.decode(bytes, || self.line + line_breaks(self.text.as_bytes()))?;
                if self.text.is_empty() {
                    self.text = piece
                } else {
                    self.text.push_str(&piece)
                }
                limits::check_size(self.text.len())?;
                if ended || self.text.len() >= goal {
                    return Ok(ended);
                }
            }
        };
        let ended: Result<bool> = append();
        self.is_last = *ended.as_ref().unwrap_or(&true);
        if ended.is_err() {
            self.text.clear();
        }
        ended.map(drop)
    }
}
