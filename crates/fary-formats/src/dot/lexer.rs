//! The tokens of DOT.

use std::borrow::Cow;

use crate::error::{Error, Result, quoted};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// A name, a numeral or a quoted string.
    Id,
    /// An id in angle brackets.
    Html,
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
    /// `--` or `->`.
    Operator {
        directed: bool,
    },
    /// One of `{ } [ ] ; , : =`.
    Mark(u8),
    End,
}

/// Holds the token that comes next.
pub(super) struct Lexer<'a> {
    text: &'a str,
    pub token: Token,
    /// The text of an id, without its quotes or brackets.
    word: Cow<'a, str>,
    pub start: usize,
    end: usize,
    /// Where the token before this one ended.
    pub previous_end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut lexer = Self {
            text,
            token: Token::End,
            word: Cow::Borrowed(""),
            start: 0,
            end: 0,
            previous_end: 0,
        };
        lexer.advance()?;
        Ok(lexer)
    }

    pub fn at_quote(&self) -> bool {
        self.text.as_bytes().get(self.start) == Some(&b'"')
    }

    pub fn at_id(&self) -> bool {
        matches!(self.token, Token::Id | Token::Html)
    }

    #[inline]
    pub fn id(&mut self, what: &str) -> Result<Cow<'a, str>> {
        if !self.at_id() {
            return Err(self.expected(what));
        }
        let word = std::mem::take(&mut self.word);
        self.advance()?;
        Ok(word)
    }

    #[inline]
    pub fn take(&mut self, token: Token) -> Result<bool> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, mark: u8) -> Result<()> {
        if self.take(Token::Mark(mark))? {
            Ok(())
        } else {
            Err(self.expected(&format!("\"{}\"", char::from(mark))))
        }
    }

    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        let ended = self.token == Token::End;
        let found = if ended {
            "the end of the text".to_owned()
        } else {
            quoted(&self.text[self.start..self.end])
        };
        Error::at(self.start, format!("malformed DOT: expected {what}, found {found}"))
            .truncated_if(ended)
    }

    pub fn advance(&mut self) -> Result<()> {
        self.previous_end = self.end;
        self.start = skip_trivia(self.text, self.end)?;
        let start = self.start;
        (self.token, self.end) = match self.text.as_bytes()[start..] {
            [] => (Token::End, start),
            [mark @ (b'{' | b'}' | b'[' | b']' | b';' | b',' | b':' | b'='), ..] => {
                (Token::Mark(mark), start + 1)
            }
            [b'-', second @ (b'-' | b'>'), ..] => {
                (Token::Operator { directed: second == b'>' }, start + 2)
            }
            [b'"', ..] => (Token::Id, self.strings()?),
            [b'<', ..] => (Token::Html, self.html()?),
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                (Token::Id, self.numeral())
            }
            [first, ..] if is_letter(first) => self.name(),
            _ => {
                let character = quoted(&self.text[start..=start]);
                return Err(Error::at(
                    start,
                    format!("malformed DOT: {character} can stand only inside quotes"),
                ));
            }
        };
        Ok(())
    }

    fn run(&self, from: usize, test: impl Fn(u8) -> bool) -> usize {
        from + self.text.as_bytes()[from..].iter().take_while(|&&byte| test(byte)).count()
    }

    fn name(&mut self) -> (Token, usize) {
        let end = self.run(self.start, |byte| is_letter(byte) || byte.is_ascii_digit());
        self.word = Cow::Borrowed(&self.text[self.start..end]);
        (keyword(&self.word).unwrap_or(Token::Id), end)
    }

    /// As in Graphviz, `2b` is the two ids `2` and `b`.
    fn numeral(&mut self) -> usize {
        let sign = usize::from(self.text.as_bytes()[self.start] == b'-');
        let mut end = self.run(self.start + sign, |byte| byte.is_ascii_digit());
        if self.text.as_bytes().get(end) == Some(&b'.') {
            end = self.run(end + 1, |byte| byte.is_ascii_digit());
        }
        self.word = Cow::Borrowed(&self.text[self.start..end]);
        end
    }

    /// Quoted strings joined by `+`.
    fn strings(&mut self) -> Result<usize> {
        let (mut word, mut end) = string(self.text, self.start)?;
        loop {
            let plus = skip_trivia(self.text, end)?;
            if !self.text[plus..].starts_with('+') {
                self.word = word;
                return Ok(end);
            }
            let next = skip_trivia(self.text, plus + 1)?;
            if !self.text[next..].starts_with('"') {
                let error = Error::at(next, "malformed DOT: expected a quoted string after \"+\"");
                return Err(error.truncated_if(next == self.text.len()));
            }
            let (more, more_end) = string(self.text, next)?;
            word.to_mut().push_str(&more);
            end = more_end;
        }
    }

    fn html(&mut self) -> Result<usize> {
        let (rest, mut depth) = (&self.text[self.start..], 0usize);
        for at in memchr::memchr2_iter(b'<', b'>', rest.as_bytes()) {
            depth = if rest.as_bytes()[at] == b'<' { depth + 1 } else { depth - 1 };
            if depth == 0 {
                self.word = Cow::Borrowed(&rest[1..at]);
                return Ok(self.start + at + 1);
            }
        }
        Err(unclosed(self.start, "HTML string"))
    }
}

pub(super) fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii()
}

pub(super) fn keyword(word: &str) -> Option<Token> {
    let keywords = [
        ("node", Token::Node),
        ("edge", Token::Edge),
        ("graph", Token::Graph),
        ("digraph", Token::Digraph),
        ("subgraph", Token::Subgraph),
        ("strict", Token::Strict),
    ];
    keywords.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word)).map(|&(_, token)| token)
}

/// Only `\"` and a backslash before a line break are escapes. `\\` stays as it is, for labels to interpret.
fn string(text: &str, open: usize) -> Result<(Cow<'_, str>, usize)> {
    let (mut word, mut from, mut at) = (String::new(), open + 1, open + 1);
    loop {
        let rest = text.as_bytes().get(at..).unwrap_or_default();
        at += memchr::memchr2(b'"', b'\\', rest).ok_or_else(|| unclosed(open, "string"))?;
        let (dropped, kept) = match text.as_bytes()[at..] {
            [b'"', ..] if from == open + 1 => return Ok((text[from..at].into(), at + 1)),
            [b'"', ..] => return Ok(((word + &text[from..at]).into(), at + 1)),
            [_, b'"', ..] => (1, 1),
            [_, b'\r', b'\n', ..] => (3, 0),
            [_, b'\n' | b'\r', ..] => (2, 0),
            _ => (0, 2),
        };
        if dropped > 0 {
            word.push_str(&text[from..at]);
            from = at + dropped;
        }
        at += dropped + kept;
    }
}

/// The offset of the next byte that is neither white space nor in a comment.
#[inline]
pub(super) fn skip_trivia(text: &str, mut at: usize) -> Result<usize> {
    let bytes = text.as_bytes();
    loop {
        at += match &bytes[at..] {
            [b' ' | b'\t' | b'\n' | b'\r' | 0x0c, ..] => 1,
            // A no-break space and a byte-order mark.
            [0xc2, 0xa0, ..] => 2,
            [0xef, 0xbb, 0xbf, ..] => 3,
            rest @ ([b'#', ..] | [b'/', b'/', ..]) => {
                memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())
            }
            [b'/', b'*', rest @ ..] => {
                4 + memchr::memmem::find(rest, b"*/").ok_or_else(|| unclosed(at, "comment"))?
            }
            _ => return Ok(at),
        };
    }
}

#[cold]
fn unclosed(start: usize, what: &str) -> Error {
    Error::at(start, format!("malformed DOT: this {what} is not closed")).truncated_if(true)
}
