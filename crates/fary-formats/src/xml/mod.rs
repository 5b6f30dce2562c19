//! XML element by element, with the place of each in the text. No entity is ever defined or fetched.

mod schema;
mod write;

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::Range;

use quick_xml::XmlVersion;
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

pub(crate) use self::schema::{Class, Declarations, Key, Schema};
pub(crate) use self::write::{Escaped, append, edge_ends, is_forbidden};
use crate::error::{Error, Result, quoted};
use crate::template::Template;
use crate::{limits, number};

pub(crate) struct Xml<'a> {
    pub text: &'a str,
    reader: quick_xml::Reader<&'a [u8]>,
    /// What the reader's offsets fall short by, since it drops a byte-order mark.
    shift: usize,
    depth: usize,
    /// Where the end tag that was read last starts.
    close: usize,
}

/// A start tag.
pub(crate) struct Tag<'a> {
    /// The name with its prefix.
    qualified: &'a str,
    pub name: &'a str,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
    pub span: Range<usize>,
    /// Whether it ends in `/>`.
    pub empty: bool,
}

impl<'a> Tag<'a> {
    /// Stands for an element that was opened before the text began.
    pub fn opened(qualified: &'a str) -> Self {
        let name = qualified.rsplit(':').next().unwrap_or(qualified);
        Self { qualified, name, attributes: Vec::new(), span: 0..0, empty: false }
    }

    /// The prefix with its colon, or nothing.
    pub fn prefix(&self) -> &'a str {
        &self.qualified[..self.qualified.len() - self.name.len()]
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes().find(|&(key, _)| key == name).map(|(_, value)| value)
    }

    pub fn attributes(&self) -> impl Iterator<Item = (&'a str, &str)> {
        self.attributes.iter().map(|(name, value)| (*name, &**value))
    }

    pub fn require(&self, name: &str) -> Result<&str> {
        self.get(name)
            .ok_or_else(|| self.error(format!("<{}> needs the attribute {name}", self.name)))
    }

    pub fn coordinate(&self, name: &str) -> Result<Option<f64>> {
        self.get(name)
            .map(number::coordinate)
            .transpose()
            .map_err(|error| error.or_at(self.span.start))
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::at(self.span.start, cause)
    }
}

impl<'a> Xml<'a> {
    pub fn new(text: &'a str) -> Self {
        let body = text.trim_start_matches('\u{feff}');
        let mut reader = quick_xml::Reader::from_str(body);
        // End tags are matched in `child`, which can name both.
        (reader.config_mut().check_end_names, reader.config_mut().allow_unmatched_ends) =
            (false, true);
        Self { text, reader, shift: text.len() - body.len(), depth: 0, close: 0 }
    }

    pub fn position(&self) -> usize {
        self.shift + self.reader.buffer_position() as usize
    }

    /// Reads up to the root element, which must be called `name`.
    pub fn root<R>(&mut self, name: &str, template: &mut Template<R>) -> Result<Tag<'a>> {
        loop {
            let start = self.position();
            match self.event()? {
                Event::Decl(_) => {
                    let declaration = &self.text[start..self.position()];
                    if let Some(span) = foreign_encoding(declaration) {
                        template.mark_encoding(start + span.start..start + span.end);
                    }
                }
                Event::DocType(doctype) if doctype.contains("<!ENTITY") => {
                    return Err(Error::at(
                        start,
                        "the file defines XML entities, which fary never expands",
                    ));
                }
                event @ (Event::Start(_) | Event::Empty(_)) => {
                    let tag = self.tag(start, matches!(event, Event::Empty(_)))?;
                    let wrong = || {
                        tag.error(format!("the root element is {}, not {name}", quoted(tag.name)))
                    };
                    return if tag.name == name { Ok(tag) } else { Err(wrong()) };
                }
                Event::Eof => {
                    return Err(Error::at(start, format!("the file has no <{name}> element"))
                        .truncated_if(true));
                }
                _ => {}
            }
        }
    }

    /// The next child of `parent`, or `None` after its end. The child before it must have been read to its end.
    pub fn child(&mut self, parent: &Tag) -> Result<Option<Tag<'a>>> {
        self.child_or_text(parent, None)
    }

    /// Reads an element to its end and returns the text directly in it. `visit` reads each child.
    pub fn text_with(
        &mut self,
        tag: &Tag,
        mut visit: impl FnMut(&mut Self, Tag<'a>) -> Result<()>,
    ) -> Result<Cow<'a, str>> {
        let mut text = Cow::Borrowed("");
        while let Some(child) = self.child_or_text(tag, Some(&mut text))? {
            visit(self, child)?;
        }
        Ok(text)
    }

    pub fn text_of(&mut self, tag: &Tag) -> Result<Cow<'a, str>> {
        self.text_with(tag, |xml, child| xml.skip(&child))
    }

    pub fn skip(&mut self, tag: &Tag) -> Result<()> {
        while let Some(child) = self.child(tag)? {
            self.skip(&child)?;
        }
        Ok(())
    }

    /// Where children can be added to the element that has just ended: before its end tag, or in place of `/>`.
    pub fn tail(&self, tag: &Tag) -> Range<usize> {
        let end = self.text.as_bytes()[..self.close].trim_ascii_end().len();
        if tag.empty { tag.span.end - 2..tag.span.end } else { end..end }
    }

    fn child_or_text(
        &mut self,
        parent: &Tag,
        mut text: Option<&mut Cow<'a, str>>,
    ) -> Result<Option<Tag<'a>>> {
        if parent.empty {
            return Ok(None);
        }
        loop {
            let start = self.position();
            let piece = match self.event()? {
                Event::Start(_) => return self.tag(start, false).map(Some),
                Event::Empty(_) => return self.tag(start, true).map(Some),
                Event::End(end) if end.trim_end() == parent.qualified => {
                    (self.close, self.depth) = (start, self.depth.saturating_sub(1));
                    return Ok(None);
                }
                event @ (Event::End(_) | Event::Eof) => {
                    let error = Error::at(
                        start,
                        format!("malformed XML: expected the end of {}", quoted(parent.qualified)),
                    );
                    return Err(error.truncated_if(event == Event::Eof));
                }
                Event::Text(piece) if text.is_some() => piece.xml10_content(),
                Event::CData(piece) if text.is_some() => piece.xml10_content(),
                Event::GeneralRef(_) => {
                    let reference = &self.text[start..self.position()];
                    let unknown = |_| {
                        Error::at(
                            start,
                            format!("malformed XML: the entity {} is unknown", quoted(reference)),
                        )
                    };
                    quick_xml::escape::unescape(reference).map_err(unknown)?
                }
                _ => continue,
            };
            match text.as_deref_mut() {
                Some(text) if text.is_empty() => *text = piece,
                Some(text) => text.to_mut().push_str(&piece),
                None => {}
            }
        }
    }

    #[inline]
    fn event(&mut self) -> Result<Event<'a>> {
        self.reader.read_event().map_err(|error| {
            let ended = self.position() >= self.text.len();
            Error::at(
                self.shift + self.reader.error_position() as usize,
                format!("malformed XML: {error}"),
            )
            .truncated_if(ended)
        })
    }

    /// The start tag that was just read.
    fn tag(&mut self, start: usize, empty: bool) -> Result<Tag<'a>> {
        self.depth += usize::from(!empty);
        limits::check_nesting(self.depth, start)?;
        let span = start..self.position();
        let inside = &self.text[start + 1..span.end - 1 - usize::from(empty)];
        let length =
            inside.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(inside.len());
        let malformed =
            |error: &dyn Display| Error::at(start, format!("malformed XML in this tag: {error}"));
        let mut attributes = Vec::new();
        for attribute in Attributes::new(inside, length).with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(&error))?;
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .map_err(|error| malformed(&error))?;
            attributes.push((attribute.key.into_inner(), value));
            limits::check_counts(0, 0, 0, attributes.len()).map_err(|error| error.or_at(start))?;
        }
        Ok(Tag { attributes, span, empty, ..Tag::opened(&inside[..length]) })
    }
}

/// The span of `encoding="…"` in an XML declaration, unless it says UTF-8.
fn foreign_encoding(declaration: &str) -> Option<Range<usize>> {
    let start = declaration.find("encoding")?;
    let (close, _) = declaration[start..].match_indices(['"', '\'']).nth(1)?;
    Some(start..start + close + 1)
        .filter(|span| !declaration[span.clone()].to_ascii_lowercase().contains("utf-8"))
}
