//! The text of one graph: taken from the stream, and decoded.

use std::io::{BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::bytes::Stream;
use crate::error::{Error, Result, line_breaks};
use crate::limits;

/// A stream of text.
pub(super) struct Source<'a> {
    pub stream: BufReader<Stream<'a>>,
    /// The number of the line that [`take_line`](Self::take_line) reads next.
    pub line: usize,
}

impl Source<'_> {
    /// Appends bytes up to the end of the line. Returns whether there were any.
    fn finish_line(&mut self, bytes: &mut Vec<u8>) -> Result<bool> {
        let start = bytes.len();
        loop {
            let block = self.stream.fill_buf()?;
            let last = memchr::memchr2(b'\n', b'\r', block);
            let length = last.map_or(block.len(), |last| last + 1);
            bytes.extend_from_slice(&block[..length]);
            self.stream.consume(length);
            limits::check_size(bytes.len())?;
            if last.is_some() || length == 0 {
                break;
            }
        }
        if bytes.last() == Some(&b'\r') && self.stream.fill_buf()?.first() == Some(&b'\n') {
            self.stream.consume(1);
            bytes.push(b'\n');
        }
        Ok(bytes.len() > start)
    }

    /// The next line that is not blank, with its number.
    pub fn take_line(&mut self) -> Result<Option<(Vec<u8>, usize)>> {
        loop {
            let (mut bytes, line) = (Vec::new(), self.line);
            if !self.finish_line(&mut bytes)? {
                return Ok(None);
            }
            self.line += 1;
            if !matches!(bytes.trim_ascii(), [] | [END_OF_FILE]) {
                return Ok(Some((bytes, line)));
            }
        }
    }

    /// At least `length` bytes, up to the end of a line. Returns them, and whether the stream has ended.
    pub fn take_lines(&mut self, length: usize) -> Result<(Vec<u8>, bool)> {
        let mut bytes = Vec::new();
        self.stream
            .by_ref()
            .take(length.min(limits::GRAPH_BYTES) as u64)
            .read_to_end(&mut bytes)?;
        self.finish_line(&mut bytes)?;
        let ended = self.stream.fill_buf()?.is_empty();
        bytes.pop_if(|last| ended && *last == END_OF_FILE);
        Ok((bytes, ended))
    }
}

/// Ctrl-Z, with which old Windows programs end a file.
const END_OF_FILE: u8 = 0x1a;

/// How much text is searched for its encoding.
const SAMPLE_BYTES: usize = 1 << 16;

/// Decodes a stream piece by piece.
pub(super) struct Decoder {
    /// The encoding that a byte-order mark or the user named.
    known: Option<&'static Encoding>,
    /// The code page for pieces that are not UTF-8.
    fallback: Option<&'static Encoding>,
    started: bool,
    /// Says that the code page was guessed.
    pub warning: Option<String>,
}

impl Decoder {
    pub fn new(known: Option<&'static Encoding>) -> Self {
        Self { known, fallback: None, started: false, warning: None }
    }

    /// Without a known encoding, takes UTF-8 if it fits, else the code page that the text declares, else a guess.
    /// `line` tells where the piece starts.
    pub fn decode(&mut self, bytes: Vec<u8>, line: impl Fn() -> usize) -> Result<String> {
        if let Some(encoding) = self.known.filter(|&encoding| encoding != UTF_8) {
            return decode_as(&bytes, encoding);
        }
        if !std::mem::replace(&mut self.started, true) {
            self.fallback = declared(&bytes);
        }
        let (valid, bytes) = match String::from_utf8(bytes) {
            Ok(text) => return Ok(text),
            Err(error) => (error.utf8_error().valid_up_to(), error.into_bytes()),
        };
        let sample = &bytes
            [valid.saturating_sub(SAMPLE_BYTES / 2)..bytes.len().min(valid + SAMPLE_BYTES / 2)];
        if self.known.is_some() || (self.fallback.is_none() && is_mostly_utf8(sample)) {
            let advice = if self.known.is_some() { "" } else { "; mend it, or give --encoding" };
            return Err(Error::at(valid, format!("this byte is not valid UTF-8{advice}"))
                .located(&bytes, line()));
        }
        let encoding = self.fallback.unwrap_or_else(|| {
            let guess = guess(sample);
            let (line, name) = (line() + line_breaks(&bytes[..valid]), guess.name());
            let advice = "if names look wrong, give --encoding";
            self.warning =
                Some(format!("line {line} is not UTF-8, so the text is read as {name}; {advice}"));
            guess
        });
        self.fallback = Some(encoding);
        decode_as(&bytes, encoding)
    }
}

pub(super) fn encoding_named(name: &str) -> Option<&'static Encoding> {
    let name = name.to_ascii_lowercase().replace("latin-", "latin").replace("big-5", "big5");
    Encoding::for_label_no_replacement(name.as_bytes()).map(Encoding::output_encoding)
}

/// The code page in XML's `encoding` or DOT's `charset`.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let bytes = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let key: &[u8] =
        if bytes.trim_ascii_start().starts_with(b"<?xml") { b"encoding" } else { b"charset" };
    let rest = &bytes[memchr::memmem::find(bytes, key)? + key.len()..];
    let rest = rest.strip_prefix(b"\"").unwrap_or(rest).trim_ascii_start().strip_prefix(b"=")?;
    let mut words =
        rest.split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'-' && byte != b'_');
    let name = str::from_utf8(words.find(|word| !word.is_empty())?).ok()?;
    encoding_named(name).filter(|&encoding| encoding != UTF_8)
}

/// Text in a code page is seldom valid UTF-8 by chance, so this is UTF-8 with a bad byte.
fn is_mostly_utf8(sample: &[u8]) -> bool {
    let valid = sample
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|c| !c.is_ascii())
        .count();
    valid >= sample.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

fn guess(sample: &[u8]) -> &'static Encoding {
    // A few accented letters are too little for statistics, and most often Western.
    let words = sample.split(u8::is_ascii).filter(|run| !run.is_empty());
    if words.clone().count() < 8 && words.clone().all(|run| run.len() == 1) {
        return WINDOWS_1252;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(sample, false);
    detector.guess(None, false)
}

fn decode_as(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    let text =
        text.ok_or_else(|| Error::new(format!("the text is not valid {}", encoding.name())))?;
    limits::check_size(text.len())?;
    Ok(text.into_owned())
}
