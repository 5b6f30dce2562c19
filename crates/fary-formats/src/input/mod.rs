//! From a stream of bytes to one document after another.

mod bytes;
mod foreign;
mod plain;
mod sniff;
mod text;
mod window;

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use encoding_rs::UTF_8;

use self::text::{Decoder, Source};
use self::window::Window;
use crate::error::{Error, Result, quoted};
use crate::lists::{adjacency, arrows, dimacs, lgl, pajek, sif, tgf};
use crate::{
    Document, Format, dot, gexf, gml, graphml, json, limits, matrix_market, mermaid, nauty, newick,
    plantri, table,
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
    /// The column of a table that holds the edges' sources, by its name or its number from 1.
    pub source_column: Option<String>,
    /// The column that holds their targets.
    pub target_column: Option<String>,
    /// The sheet of a workbook or the table of a Markdown file, by its name or its number from 1.
    pub sheet: Option<String>,
    /// For DOT that a client of Graphviz sends.
    #[doc(hidden)]
    pub graphviz: Option<crate::GraphvizReading>,
}

impl ReadOptions {
    pub(crate) fn names_columns(&self) -> bool {
        self.source_column.is_some() || self.target_column.is_some()
    }

    /// A note about the options that mean nothing in this format.
    fn unused(&self, format: Format) -> Option<String> {
        use Format::*;
        let has_sheets = matches!(format, Markdown | Xlsx | Matrix);
        let is_table = has_sheets || matches!(format, EdgeList | Csv | Tsv | Positions);
        let unused = [
            ("--header", self.header.is_some() && !is_table),
            ("--source-column", self.source_column.is_some() && !is_table),
            ("--target-column", self.target_column.is_some() && !is_table),
            ("--sheet", self.sheet.is_some() && !has_sheets),
        ];
        let unused: Vec<&str> =
            unused.iter().filter(|(_, is)| *is).map(|&(name, _)| name).collect();
        (!unused.is_empty()).then(|| format!("{format} has no use for {}", unused.join(" or ")))
    }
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
    options: ReadOptions,
    framing: Framing,
    count: usize,
    has_byte_order_mark: bool,
    ended: bool,
}

/// How a format shows where one graph ends and the next begins.
enum Framing {
    Plain,
    Markdown,
    Workbook,
    Whole(fn(&str) -> Result<Document>),
    Lines(fn(&[u8]) -> Result<Document>),
    JsonLines,
    Grammar(Window),
    PlanarCode(plantri::CodeReader),
}

impl Framing {
    fn of(format: Format, options: &ReadOptions) -> Self {
        match format {
            Format::EdgeList | Format::Csv | Format::Tsv | Format::Positions | Format::Matrix => {
                Framing::Plain
            }
            Format::Markdown => Framing::Markdown,
            Format::Xlsx => Framing::Workbook,
            Format::AdjacencyList => Framing::Whole(adjacency::read),
            Format::Arrows => Framing::Whole(arrows::read),
            Format::Pajek => Framing::Whole(pajek::read),
            Format::Dimacs => Framing::Whole(dimacs::read),
            Format::Sif => Framing::Whole(sif::read),
            Format::Tgf => Framing::Whole(tgf::read),
            Format::Lgl => Framing::Whole(lgl::read),
            Format::Mermaid => Framing::Grammar(Window::new(mermaid::Charts::default())),
            Format::Newick => Framing::Grammar(Window::new(newick::Trees)),
            Format::Gexf => Framing::Whole(gexf::read),
            Format::MatrixMarket => Framing::Whole(matrix_market::read),
            Format::Graph6 | Format::Sparse6 => Framing::Lines(nauty::read),
            Format::PlantriAscii => Framing::Lines(plantri::read_ascii),
            Format::JsonLines => Framing::JsonLines,
            Format::Json | Format::Contest => {
                Framing::Grammar(Window::new(json::Graphs::default()))
            }
            Format::Dot => {
                Framing::Grammar(Window::new(dot::Graphs { graphviz: options.graphviz.clone() }))
            }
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
        // Lines that are edges make one graph together.
        let is_one_graph = format == Format::JsonLines
            && json::is_edge_record(&String::from_utf8_lossy(&opened.head));
        Ok(Self {
            source: Source { stream: BufReader::with_capacity(1 << 16, opened.stream), line: 1 },
            decoder: Decoder::new(if opened.unicode { Some(UTF_8) } else { named }),
            format,
            options: options.clone(),
            framing: Framing::of(if is_one_graph { Format::Json } else { format }, options),
            count: 0,
            has_byte_order_mark: opened.unicode,
            ended: opened.head.is_empty(),
        })
    }

    /// The format that the stream is read in. Plain text counts as an edge list until its graph has been read.
    pub fn format(&self) -> Format {
        self.format
    }

    fn read_graph(&mut self) -> Result<Option<Document>> {
        match &mut self.framing {
            Framing::Plain => {
                let (format, options) = (self.format, self.options.clone());
                let document = self.read_whole(|text| plain::read(text, format, &options))?;
                self.format = document.format().unwrap_or(format);
                Ok(Some(document))
            }
            Framing::Markdown => {
                let options = self.options.clone();
                self.read_whole(|text| table::read_markdown(text, &options)).map(Some)
            }
            Framing::Workbook => table::read_workbook(&self.take_bytes()?, &self.options).map(Some),
            &mut Framing::Whole(parse) => self.read_whole(parse).map(Some),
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

    fn read_whole<T>(&mut self, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        self.ended = true;
        let text = self.decoder.decode(self.source.take_lines(usize::MAX)?.0, || 1)?;
        parse(&text).map_err(|error| error.located(text.as_bytes(), 1))
    }

    fn take_bytes(&mut self) -> Result<Vec<u8>> {
        self.ended = true;
        let mut bytes = Vec::new();
        self.source.stream.by_ref().take(limits::GRAPH_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        limits::check_size(bytes.len()).map(|()| bytes)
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
                document.has_byte_order_mark = self.has_byte_order_mark;
                document.warnings.extend(self.decoder.warning.take());
                document.warnings.extend(self.options.unused(self.format));
                document.finish_reading();
            }
            Err(error) => self.ended |= error.io_kind().is_some(),
        }
        self.count += 1;
        Some(Entry { number: self.count, document })
    }
}

impl Document {
    /// Takes attributes and positions from a table with a row for each vertex, as Gephi keeps beside its edges.
    /// The table's other vertices are added. It may be text, Markdown or a workbook.
    ///
    /// # Errors
    /// If the table is malformed, or names no vertex of this graph.
    pub fn join_vertices(&mut self, table: &[u8], encoding: Option<&str>) -> Result<()> {
        let options = ReadOptions { encoding: encoding.map(str::to_owned), ..Default::default() };
        let mut reader = Reader::new(table, &options)?;
        match reader.format {
            Format::Xlsx => table::join_vertex_sheet(self, &reader.take_bytes()?)?,
            format @ (Format::EdgeList | Format::Markdown) => {
                reader.read_whole(|text| table::join_vertices(self, text, format))?;
            }
            other => return Err(Error::new(format!("the vertices need a table, not {other}"))),
        }
        self.warnings.extend(reader.decoder.warning);
        self.finish_reading();
        Ok(())
    }

    /// Reads the first graph of a file in memory. Without a format, the content decides.
    ///
    /// # Errors
    /// If the first graph is malformed, or there is none.
    pub fn parse(bytes: &[u8], format: Option<Format>) -> Result<Document> {
        let mut reader = Reader::new(bytes, &ReadOptions { format, ..Default::default() })?;
        reader.next().ok_or_else(|| Error::new("the input holds no graph"))?.document
    }
}
