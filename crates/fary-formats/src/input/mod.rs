//! From a stream of bytes to one document after another.

mod bytes;
mod sniff;
mod text;

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};

use self::text::Source;
use crate::error::{Error, Result, quoted};
use crate::{Document, Format, json, table};

/// How to read a stream. The default works everything out from the content.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, whatever the content looks like.
    pub format: Option<Format>,
    /// The format to take if the content shows none, usually [`Format::from_path`].
    pub hint: Option<Format>,
    /// The encoding of text without a byte-order mark, such as `windows-1251`.
    pub encoding: Option<String>,
    /// Whether the first row of a table names its columns.
    pub header: Option<bool>,
}

/// One graph of a stream, or the reason why it could not be read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The graph's place in the stream, counted from 1.
    pub number: usize,
    /// The graph.
    pub document: Result<Document>,
}

/// An iterator over the graphs of a stream, in constant memory.
///
/// After a bad graph it goes on with the next, wherever the format shows where that starts. An empty stream
/// yields nothing.
pub struct Reader<'a> {
    source: Source<'a>,
    format: Format,
    encoding: Option<&'static Encoding>,
    header: Option<bool>,
    /// Text that was taken from the stream and may hold more graphs.
    pending: Option<Pending>,
    count: usize,
    ended: bool,
}

struct Pending {
    text: String,
    line: usize,
    at: usize,
    warning: Option<String>,
}

impl Reader<'static> {
    /// Opens a file. Its extension serves as the [hint](ReadOptions::hint).
    ///
    /// # Errors
    /// As [`Reader::new`], or if the file cannot be opened.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let hint = options.hint.or_else(|| Format::from_path(&path));
        Self::new(File::open(path)?, &ReadOptions { hint, ..options.clone() })
    }
}

impl<'a> Reader<'a> {
    /// Reads the start of a stream to find its compression, encoding and format.
    ///
    /// # Errors
    /// If the stream fails, or holds something that is not a graph file.
    pub fn new(stream: impl Read + Send + 'a, options: &ReadOptions) -> Result<Self> {
        Self::from_boxed(Box::new(stream), options)
    }

    fn from_boxed(stream: bytes::Stream<'a>, options: &ReadOptions) -> Result<Self> {
        let named = options.encoding.as_deref().map(|name| {
            Encoding::for_label(name.replace("latin-", "latin").as_bytes())
                .map(Encoding::output_encoding)
                .ok_or_else(|| Error::new(format!("{} is not a known encoding", quoted(name))))
        });
        let opened =
            bytes::open(stream, options.format.or(options.hint) == Some(Format::PlanarCode))?;
        let format = options.format.map_or_else(|| sniff::sniff(&opened.head, options.hint), Ok)?;
        Ok(Self {
            source: Source { stream: BufReader::with_capacity(1 << 16, opened.stream), line: 1 },
            format,
            encoding: if opened.unicode { Some(UTF_8) } else { named.transpose()? },
            header: options.header,
            pending: None,
            count: 0,
            ended: opened.head.is_empty(),
        })
    }

    /// The format that the stream is read in.
    pub fn format(&self) -> Format {
        self.format
    }

    fn read_graph(&mut self) -> Result<Option<Document>> {
        match self.format {
            Format::Json | Format::JsonLines | Format::Contest => self.read_json(),
            Format::EdgeList | Format::Csv | Format::Tsv | Format::Positions => {
                let (format, header) = (self.format, self.header);
                self.read_whole(|text| table::read(text, format, header))
            }
            format => {
                self.ended = true;
                Err(Error::new(format!("fary cannot read {format}")))
            }
        }
    }

    /// For the formats that hold one graph.
    fn read_whole(
        &mut self,
        parse: impl FnOnce(&str) -> Result<Document>,
    ) -> Result<Option<Document>> {
        self.ended = true;
        let mut bytes = Vec::new();
        self.source.take_rest(&mut bytes)?;
        let (text, warning) = text::decode(bytes, self.encoding, 1)?;
        let mut document = parse(&text).map_err(|error| error.located(text.as_bytes(), 1))?;
        document.warnings.extend(warning);
        Ok(Some(document))
    }

    fn pend(&self, bytes: Vec<u8>, line: usize) -> Result<Pending> {
        let (text, warning) = text::decode(bytes, self.encoding, line)?;
        Ok(Pending { text, line, at: 0, warning })
    }

    /// Takes a line. If the first one ends inside its graph, the file is not JSON Lines and is taken whole.
    fn read_json(&mut self) -> Result<Option<Document>> {
        let mut pending = match self.pending.take() {
            Some(pending) => pending,
            None => match self.source.take_line()? {
                Some((bytes, line)) => self.pend(bytes, line)?,
                None => return Ok(None),
            },
        };
        let mut result = json::read(&pending.text, pending.at);
        let by_line = self.format == Format::JsonLines || (self.count > 0 && pending.at == 0);
        if !by_line
            && result.as_ref().is_err_and(|error| error.offset() == Some(pending.text.len()))
        {
            let (mut bytes, at) = (pending.text.into_bytes(), pending.at);
            self.source.take_rest(&mut bytes)?;
            pending = Pending { at, ..self.pend(bytes, pending.line)? };
            result = json::read(&pending.text, at);
        }
        self.ended = result.is_err() && !by_line;
        let (mut document, end) = result.map_err(|error| {
            // The end of a line is reported on that line.
            error.located(pending.text.trim_end().as_bytes(), pending.line)
        })?;
        document.warnings.extend(pending.warning.take());
        if !pending.text[end..].trim().is_empty() {
            self.pending = Some(Pending { at: end, ..pending });
        }
        Ok(Some(document))
    }
}

impl Iterator for Reader<'_> {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        if self.ended {
            return None;
        }
        let mut document = self.read_graph().transpose()?;
        match &mut document {
            Ok(document) => {
                document.format = Some(self.format);
                document.finish_reading();
            }
            Err(error) => self.ended |= error.io_kind().is_some(),
        }
        self.count += 1;
        Some(Entry { number: self.count, document })
    }
}

impl Document {
    /// Reads the first graph of a file in memory. Without a format, the content decides.
    ///
    /// # Errors
    /// If the first graph is malformed, or there is none.
    pub fn parse(bytes: &[u8], format: Option<Format>) -> Result<Document> {
        let mut reader = Reader::new(bytes, &ReadOptions { format, ..Default::default() })?;
        reader.next().ok_or_else(|| Error::new("the input holds no graph"))?.document
    }
}
