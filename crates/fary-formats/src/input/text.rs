//! The text of one graph: taken from the stream, and decoded.

use std::io::{BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8};

use super::bytes::Stream;
use crate::error::{Error, Result, line_breaks};
use crate::limits;

/// A stream that knows which line it is on.
pub(super) struct Source<'a> {
    pub stream: BufReader<Stream<'a>>,
    pub line: usize,
}

impl Source<'_> {
    /// Appends bytes until `end` finds the last one in a block. Returns whether there were any.
    pub fn take_until(
        &mut self,
        bytes: &mut Vec<u8>,
        mut end: impl FnMut(&[u8]) -> Option<usize>,
    ) -> Result<bool> {
        let start = bytes.len();
        loop {
            let block = self.stream.fill_buf()?;
            let last = end(block);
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
        }
        self.line += line_breaks(&bytes[start..]);
        Ok(bytes.len() > start)
    }

    /// The next line that is not blank, with its number.
    pub fn take_line(&mut self) -> Result<Option<(Vec<u8>, usize)>> {
        loop {
            let (mut bytes, line) = (Vec::new(), self.line);
            if !self.take_until(&mut bytes, |block| memchr::memchr2(b'\n', b'\r', block))? {
                return Ok(None);
            }
            if !matches!(bytes.trim_ascii(), [] | [END_OF_FILE]) {
                return Ok(Some((bytes, line)));
            }
        }
    }

    pub fn take_rest(&mut self, bytes: &mut Vec<u8>) -> Result<()> {
        self.stream.by_ref().take(limits::GRAPH_BYTES as u64 + 1).read_to_end(bytes)?;
        bytes.pop_if(|last| *last == END_OF_FILE);
        limits::check_size(bytes.len())
    }
}

/// Ctrl-Z, with which old Windows programs end a file.
const END_OF_FILE: u8 = 0x1a;

/// Decodes text that is in the given encoding, or else in UTF-8, or else in a code page that must be guessed.
/// A guess comes with a warning.
pub(super) fn decode(
    bytes: Vec<u8>,
    encoding: Option<&'static Encoding>,
    line: usize,
) -> Result<(String, Option<String>)> {
    if let Some(encoding) = encoding.filter(|&encoding| encoding != UTF_8 && !bytes.is_ascii()) {
        return Ok((decode_as(&bytes, encoding)?, None));
    }
    let error = match String::from_utf8(bytes) {
        Ok(text) => return Ok((text, None)),
        Err(error) => error,
    };
    let (valid, bytes) = (error.utf8_error().valid_up_to(), error.into_bytes());
    // Text in a code page is hardly ever valid UTF-8 for long, so this is UTF-8 with a bad byte.
    let damaged = bytes[..valid].iter().filter(|byte| !byte.is_ascii()).count() > 8;
    if encoding.is_some() || damaged {
        return Err(Error::at(valid, "this byte is not valid UTF-8").located(&bytes, line));
    }
    let mut detector = chardetng::EncodingDetector::new();
    let sample = &bytes[valid.saturating_sub(1 << 10)..];
    detector.feed(&sample[..sample.len().min(1 << 16)], sample.len() <= 1 << 16);
    let guess = detector.guess(None, false);
    let (line, name) = (line + line_breaks(&bytes[..valid]), guess.name());
    let warning = format!(
        "line {line} is not UTF-8, so the text is read as {name}; if names look wrong, give --encoding"
    );
    Ok((decode_as(&bytes, guess)?, Some(warning)))
}

fn decode_as(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    let text =
        text.ok_or_else(|| Error::new(format!("the text is not valid {}", encoding.name())))?;
    limits::check_size(text.len())?;
    Ok(text.into_owned())
}
