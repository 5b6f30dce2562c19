//! A place in a diagram's text.

use crate::error::{Error, quoted};
use crate::lines::{is_blank, lines};

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The rest of the line.
    pub fn line(&self) -> &'a str {
        self.rest().split(['\n', '\r']).next().unwrap_or_default()
    }

    pub fn take(&mut self, wanted: &str) -> bool {
        let found = self.rest().starts_with(wanted);
        self.at += if found { wanted.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        self.advance(rest.find(|c| !test(c)).unwrap_or(rest.len()))
    }

    pub fn advance(&mut self, length: usize) -> &'a str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    /// Skips blanks within the line.
    pub fn skip_spaces(&mut self) {
        self.take_while(|c| is_blank(c) && !matches!(c, '\n' | '\r'));
    }

    /// Skips blanks, line ends, comments and directives.
    pub fn skip_trivia(&mut self) {
        loop {
            self.take_while(is_blank);
            if self.rest().starts_with("%%{")
                && let Some(end) = self.directive_end()
            {
                self.at += end;
            } else if self.take("%%") {
                self.at += self.line().len();
            } else {
                return;
            }
        }
    }

    /// A directive such as `%%{init: …}%%` may take several lines.
    fn directive_end(&self) -> Option<usize> {
        let (inside, _) = self.rest()[2..].split_once("%%")?;
        inside.trim_end().ends_with('}').then_some(inside.len() + 4)
    }

    /// Skips what may stand before a diagram's first word, and returns its front matter.
    pub fn preamble(&mut self) -> Option<&'a str> {
        self.skip_trivia();
        if self.line().trim_end() != "---" {
            return None;
        }
        let matter = &self.rest()[3..];
        let (end, _) = lines(matter).find(|&(_, line)| line == "---")?;
        self.at += 3 + end + 3;
        self.skip_trivia();
        Some(&matter[..end])
    }

    pub fn is_at_end_of_statement(&self) -> bool {
        self.rest().is_empty()
            || self.rest().starts_with(['\n', '\r', ';'])
            || self.rest().starts_with("%%")
    }

    /// The text up to the end of the statement.
    pub fn take_statement(&mut self) -> &'a str {
        let (rest, mut in_quotes) = (self.rest(), false);
        let is_end = |&(at, c): &(usize, char)| {
            in_quotes ^= c == '"';
            matches!(c, '\n' | '\r') || (!in_quotes && (c == ';' || rest[at..].starts_with("%%")))
        };
        self.advance(rest.char_indices().find(is_end).map_or(rest.len(), |(at, _)| at))
            .trim_matches(is_blank)
    }

    /// The inside of the quoted text that comes next, if any does.
    pub fn take_quoted(&mut self) -> Option<&'a str> {
        let (inside, _) = self.rest().strip_prefix('"')?.split_once('"')?;
        self.at += inside.len() + 2;
        Some(inside)
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = match self.line().trim_end() {
            "" => "the end of the line".to_owned(),
            line => quoted(line),
        };
        Error::at(self.at, format!("expected {what} in this Mermaid flowchart, found {found}"))
    }
}
