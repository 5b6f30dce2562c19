//! Undoes gzip, byte-order marks and wide encodings, so that the readers see bytes in which ASCII is ASCII.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::MultiGzDecoder;

use crate::error::{Error, Result};
use crate::limits;

pub(super) type Stream<'a> = Box<dyn Read + Send + 'a>;

/// Enough to see past the licence at the top of a file.
const HEAD_BYTES: u64 = 32 << 10;

pub(super) struct Opened<'a> {
    /// The first bytes. `stream` yields them too.
    pub head: Vec<u8>,
    pub stream: Stream<'a>,
    /// Whether the start of the file showed its encoding, so that the stream is now UTF-8.
    pub unicode: bool,
}

/// With `binary`, only gzip is undone.
pub(super) fn open<'a>(stream: Stream<'a>, binary: bool) -> Result<Opened<'a>> {
    let mut opened = peek(stream, false)?;
    if opened.head.starts_with(&[0x1f, 0x8b]) {
        let compressed = Counted { inner: BufReader::new(opened.stream), count: 0 };
        opened =
            peek(Box::new(Gunzip { decoder: MultiGzDecoder::new(compressed), count: 0 }), false)?;
    }
    if binary {
        return Ok(opened);
    }
    match opened.head[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            Err(Error::new("the file is in UTF-32; save it as UTF-8"))
        }
        [0xef, 0xbb, 0xbf, ..] => {
            opened.stream.read_exact(&mut [0; 3])?;
            opened.head.drain(..3);
            Ok(Opened { unicode: true, ..opened })
        }
        _ => match utf16(&opened.head) {
            Some(encoding) => {
                let mut decoder = DecodeReaderBytesBuilder::new();
                peek(
                    Box::new(decoder.encoding(Some(encoding)).strip_bom(true).build(opened.stream)),
                    true,
                )
            }
            None => Ok(opened),
        },
    }
}

fn peek(mut stream: Stream<'_>, unicode: bool) -> Result<Opened<'_>> {
    let mut head = Vec::new();
    stream.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(Opened { stream: Box::new(Cursor::new(head.clone()).chain(stream)), head, unicode })
}

/// UTF-16 shows by its mark, or else by the zero beside each ASCII character.
fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    let units = || head.chunks_exact(2).take(64);
    let mostly_ascii = |low: usize| {
        let ascii = units().filter(|unit| {
            unit[1 - low] == 0 && matches!(unit[low], b'\t' | b'\n' | b'\r' | b' '..=b'~')
        });
        2 * ascii.count() > units().count()
            && units().all(|unit| unit[1 - low] != 0 || unit[low] >= b'\t')
    };
    match head {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if mostly_ascii(0) => Some(UTF_16LE),
        _ => mostly_ascii(1).then_some(UTF_16BE),
    }
}

/// A gzip decoder that refuses a bomb.
struct Gunzip<'a> {
    decoder: MultiGzDecoder<Counted<BufReader<Stream<'a>>>>,
    count: u64,
}

impl Read for Gunzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let broken = |error: io::Error| {
            io::Error::new(error.kind(), format!("the gzip data is damaged: {error}"))
        };
        let length = self.decoder.read(buffer).map_err(broken)?;
        self.count += length as u64;
        if self.count > limits::GZIP_ALLOWANCE + limits::GZIP_RATIO * self.decoder.get_ref().count {
            let ratio = limits::GZIP_RATIO;
            let cause = format!(
                "the gzip data expands more than the limit of {ratio} times; if that is right, unpack it first"
            );
            return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        }
        Ok(length)
    }
}

struct Counted<R> {
    inner: R,
    count: u64,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.inner.read(buffer).inspect(|&length| self.count += length as u64)
    }
}

impl<R: BufRead> BufRead for Counted<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.inner.fill_buf()
    }

    fn consume(&mut self, length: usize) {
        self.count += length as u64;
        self.inner.consume(length);
    }
}
