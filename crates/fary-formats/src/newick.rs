//! Newick trees, such as `((a:1,b:2),c);`.

use std::borrow::Cow;

use crate::document::{Document, Element, Value};
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::lines::is_blank;
use crate::lists::set_number;

pub(crate) struct Trees;

/// `(1, 2)` on each line is a list of edges; a tree ends in a semicolon, or nests, or has lengths.
pub(crate) fn is_shown(head: &str) -> bool {
    let start = Parser { text: head, at: 0 }.skip_comments().map_or(0, |parser| parser.at);
    let is_nested = || head.contains("((") || head.contains(':');
    head[start..].starts_with('(')
        && match Trees.parse(head, false) {
            Ok(tree) => tree.is_some_and(|(tree, _)| tree.node_count() > 3 || is_nested()),
            Err(error) => error.is_truncated() && is_nested(),
        }
}

impl Grammar for Trees {
    fn parse(&mut self, text: &str, is_last: bool) -> Result<Option<(Document, usize)>> {
        let mut parser = Parser { text, at: 0 };
        if parser.peek()?.is_none() {
            return Ok(None);
        }
        let tree = parser.tree(is_last).map_err(|error| error.or_at(parser.at))?;
        Ok(Some((tree, parser.at)))
    }

    fn may_end(&self, text: &str) -> bool {
        text.contains(';')
    }

    fn resume(&mut self, text: &str) -> Option<usize> {
        text.find(';').map(|at| at + 1)
    }
}

#[derive(Default)]
struct Clade<'a> {
    parent: Option<u32>,
    name: Cow<'a, str>,
    length: &'a str,
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Parser<'a> {
    fn tree(&mut self, is_last: bool) -> Result<Document> {
        let (mut clades, mut current) = (vec![Clade::default()], 0);
        let mut may_open = true;
        loop {
            crate::limits::check_counts(clades.len(), 0, 0, 0)?;
            let mut parent = Some(current as u32);
            if !(may_open && self.take('(')?) {
                clades[current].name = self.name()?;
                if self.take(':')? {
                    clades[current].length = self.word()?;
                    self.check_length(clades[current].length)?;
                }
                parent = clades[current].parent;
                match (self.peek()?, parent) {
                    (Some(','), Some(_)) => self.at += 1,
                    (Some(')'), Some(parent)) => {
                        (self.at, current, may_open) = (self.at + 1, parent as usize, false);
                        continue;
                    }
                    (Some(';'), None) => break self.at += 1,
                    (None, None) if is_last => break,
                    (next, _) => {
                        let expected = if parent.is_some() { "\",\" or \")\"" } else { "\";\"" };
                        let error = Error::new(format!("expected {expected} in this Newick tree"));
                        return Err(error.truncated_if(next.is_none()));
                    }
                }
            }
            (current, may_open) = (clades.len(), true);
            clades.push(Clade { parent, ..Clade::default() });
        }
        document(&clades)
    }

    fn check_length(&self, length: &str) -> Result<()> {
        if length.parse().is_ok_and(f64::is_finite) {
            return Ok(());
        }
        let error = Error::at(self.at - length.len(), "expected the length of a branch");
        Err(error.truncated_if(self.at == self.text.len()))
    }

    fn skip_comments(mut self) -> Result<Self> {
        self.peek().map(|_| self)
    }

    /// The next character after blanks and comments.
    fn peek(&mut self) -> Result<Option<char>> {
        loop {
            let rest = self.text[self.at..].trim_start_matches(is_blank);
            self.at = self.text.len() - rest.len();
            if !rest.starts_with('[') {
                return Ok(rest.chars().next());
            }
            let unclosed = || Error::at(self.at, "this comment is not closed").truncated_if(true);
            self.at += rest.find(']').ok_or_else(unclosed)? + 1;
        }
    }

    fn take(&mut self, wanted: char) -> Result<bool> {
        let found = self.peek()? == Some(wanted);
        self.at += usize::from(found);
        Ok(found)
    }

    fn word(&mut self) -> Result<&'a str> {
        self.peek()?;
        let rest = &self.text[self.at..];
        let end = rest.find(['(', ')', '[', ',', ':', ';', '\n', '\r']).unwrap_or(rest.len());
        self.at += end;
        Ok(rest[..end].trim_end_matches(is_blank))
    }

    fn name(&mut self) -> Result<Cow<'a, str>> {
        let Some(quote @ ('\'' | '"')) = self.peek()? else { return self.word().map(Cow::from) };
        let open = self.at;
        while self.text[self.at..].starts_with(quote) {
            let unclosed = || Error::at(open, "this quote is not closed").truncated_if(true);
            self.at += self.text[self.at + 1..].find(quote).ok_or_else(unclosed)? + 2;
        }
        Ok(self.text[open + 1..self.at - 1].replace("''", "'").into())
    }
}

/// A clade's name is its id, unless it has none or another clade has it too, as support values do.
fn document(clades: &[Clade]) -> Result<Document> {
    let mut uses = foldhash::HashMap::<&str, u32>::default();
    clades.iter().for_each(|clade| *uses.entry(&clade.name).or_default() += 1);
    let (mut document, mut unused) = (Document::new(), (1_u64..).map(|n| format!("node{n}")));
    for (node, clade) in clades.iter().enumerate() {
        if !clade.name.is_empty() && uses[&*clade.name] == 1 {
            document.intern(Value::Text(&clade.name));
        } else {
            let id = unused.find(|id| !uses.contains_key(id.as_str())).unwrap_or_default();
            document.intern(Value::Text(&id));
            document.set_attribute(Element::Node(node), "label", Value::Text(&clade.name));
        }
        let branch = clade.parent.map(|parent| document.add_edge(parent as usize, node));
        if !clade.length.is_empty() {
            let element = branch.map_or(Element::Node(node), Element::Edge);
            set_number(&mut document, element, "length", clade.length)?;
        }
    }
    Ok(document)
}
