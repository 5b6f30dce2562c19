//! From a stream of bytes to one document after another.

mod bytes;
mod sniff;
mod text;
mod window;

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use encoding_rs::UTF_8;

use self::text::{Decoder, Source};
use self::window::Window;
pub(crate) use self::window::{Grammar, line_starts};
use crate::error::{Error, Result, quoted};
use crate::{
    Document, Format, dot, gexf, gml, graphml, json, matrix_market, nauty, plantri, table,
};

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
    decoder: Decoder,
    format: Format,
    framing: Framing,
    count: usize,
    ended: bool,
}

/// How a format shows where one graph ends and the next begins.
enum Framing {
    Table { header: Option<bool> },
    Whole(fn(&str) -> Result<Document>),
    Lines(fn(&[u8]) -> Result<Document>),
    JsonLines,
    Grammar(Window),
    PlanarCode(plantri::CodeReader),
}

impl Framing {
    fn of(format: Format, header: Option<bool>) -> Self {
        match format {
            Format::EdgeList | Format::Csv | Format::Tsv | Format::Positions => {
                Framing::Table { header }
            }
            Format::Gexf => Framing::Whole(gexf::read),
            Format::MatrixMarket => Framing::Whole(matrix_market::read),
            Format::Graph6 | Format::Sparse6 => Framing::Lines(nauty::read),
            Format::PlantriAscii => Framing::Lines(plantri::read_ascii),
            Format::JsonLines => Framing::JsonLines,
            Format::Json | Format::Contest => {
                Framing::Grammar(Window::new(json::Graphs::default()))
            }
            Format::Dot => Framing::Grammar(Window::new(dot::Graphs)),
            Format::Gml => Framing::Grammar(Window::new(gml::Graphs)),
            Format::GraphMl => Framing::Grammar(Window::new(graphml::Graphs::default())),
            Format::PlanarCode => Framing::PlanarCode(plantri::CodeReader::default()),
        }
    }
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
        let unknown = |name| Error::new(format!("{} is not a known encoding", quoted(name)));
        let named = options
            .encoding
            .as_deref()
            .map(|name| text::encoding_named(name).ok_or_else(|| unknown(name)));
        let named = named.transpose()?;
        let opened =
            bytes::open(stream, options.format.or(options.hint) == Some(Format::PlanarCode))?;
        let format = options.format.map_or_else(|| sniff::sniff(&opened.head, options.hint), Ok)?;
        Ok(Self {
            source: Source { stream: BufReader::with_capacity(1 << 16, opened.stream), line: 1 },
            decoder: Decoder::new(if opened.unicode { Some(UTF_8) } else { named }),
            format,
            framing: Framing::of(format, options.header),
            count: 0,
            ended: opened.head.is_empty(),
        })
    }

    /// The format that the stream is read in.
    pub fn format(&self) -> Format {
        self.format
    }

    fn read_graph(&mut self) -> Result<Option<Document>> {
        let format = self.format;
        match &mut self.framing {
            &mut Framing::Table { header } => {
                self.read_whole(|text| table::read(text, format, header))
            }
            &mut Framing::Whole(parse) => self.read_whole(parse),
            Framing::Lines(parse) => {
                let Some((bytes, line)) = self.source.take_line()? else { return Ok(None) };
                parse(&bytes).map(Some).map_err(|error| error.or_at(0).located(&bytes, line))
            }
            Framing::JsonLines => {
                let Some((bytes, line)) = self.source.take_line()? else { return Ok(None) };
                let text = self.decoder.decode(bytes, || line)?;
                json::read_line(&text)
                    .map(Some)
                    .map_err(|error| error.located(text.as_bytes(), line))
            }
            Framing::Grammar(window) => window.read(&mut self.source, &mut self.decoder),
            Framing::PlanarCode(reader) => reader.read(&mut self.source.stream),
        }
    }

    fn read_whole(
        &mut self,
        parse: impl FnOnce(&str) -> Result<Document>,
    ) -> Result<Option<Document>> {
        self.ended = true;
        let text = self.decoder.decode(self.source.take_lines(usize::MAX)?.0, || 1)?;
        parse(&text).map(Some).map_err(|error| error.located(text.as_bytes(), 1))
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
                document.warnings.extend(self.decoder.warning.take());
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
