//! Writes documents, and says what a format could not hold.

use std::io::{self, BufWriter, Read, Seek, Write};

use crate::error::{Error, Result, quoted};
use crate::out::WithoutNul;
use crate::{Document, Format, dot, gexf, gml, graphml, json, nauty, plantri, table, xml};

/// Writes a whole file that holds one graph. Returns warnings about what the format could not hold.
///
/// # Errors
/// If the stream fails, or the format cannot hold the graph at all.
pub fn write(document: &Document, format: Format, mut out: impl Write) -> Result<Vec<String>> {
    write_graph(document, format, None, &mut out)
}

/// As [`write()`] with [`Format::Json`], for programs that must not link the other formats.
///
/// # Errors
/// If the stream fails.
pub fn write_json(document: &Document, out: &mut dyn Write) -> Result<Vec<String>> {
    let out = &mut BufWriter::new(out);
    json::write(document, out)?;
    out.flush()?;
    Ok(displaced(document).into_iter().collect())
}

/// The same for a document from [`Document::from_node_link`]. It does not link Cytoscape's JSON either.
///
/// # Errors
/// If the stream fails.
#[doc(hidden)]
pub fn write_node_link(document: &Document, out: &mut dyn Write) -> Result<Vec<String>> {
    let out = &mut BufWriter::new(out);
    json::write_along_own_axis(document, out)?;
    out.flush()?;
    Ok(displaced(document).into_iter().collect())
}

/// Writes a file of many graphs: [`header`](Self::header), each graph in turn, then [`footer`](Self::footer).
///
/// It has no state, so threads can write their graphs to buffers at the same time.
#[derive(Debug, Clone, Copy)]
pub struct Collection {
    format: Format,
}

impl Collection {
    /// A collection in the given format.
    ///
    /// # Errors
    /// If a file of this format holds only one graph.
    pub fn new(format: Format) -> Result<Self> {
        match format {
            Format::Gexf | Format::EdgeList | Format::Csv | Format::Tsv | Format::MatrixMarket => {
                Err(Error::new(format!(
                    "the input has several graphs, but a {format} file holds one; write jsonl, dot or graphml"
                )))
            }
            _ if !format.is_writable() => Err(read_only(format)),
            _ => Ok(Self { format }),
        }
    }

    /// What comes before the first graph.
    pub fn header(self) -> String {
        match self.format {
            Format::Positions => format!("graph,{}", table::POSITIONS_HEADER),
            Format::GraphMl => graphml::HEADER.to_owned(),
            Format::PlanarCode => plantri::CODE_HEADER.to_owned(),
            _ => String::new(),
        }
    }

    /// Writes the graph with the given [number](crate::Entry::number). Returns warnings, as [`write()`] does.
    ///
    /// # Errors
    /// If the stream fails, or the format cannot hold the graph at all.
    pub fn write(
        self,
        document: &Document,
        number: usize,
        mut out: impl Write,
    ) -> Result<Vec<String>> {
        write_graph(document, self.format, Some(number), &mut out)
    }

    /// What comes after the last graph.
    pub fn footer(self) -> String {
        if self.format == Format::GraphMl { graphml::FOOTER.to_owned() } else { String::new() }
    }

    /// Starts a file on `out`, in place of [`header`](Self::header) and [`footer`](Self::footer).
    ///
    /// Most programs want all keys of a GraphML file before its first graph, so its graphs wait in `spool`.
    ///
    /// # Errors
    /// If the stream fails.
    pub fn start<S: Read + Write + Seek>(
        self,
        spool: S,
        out: &mut dyn Write,
    ) -> io::Result<Joiner<S>> {
        out.write_all(self.header().as_bytes())?;
        let keys = (self.format == Format::GraphMl).then(Default::default);
        Ok(Joiner { collection: self, keys, spool: BufWriter::new(spool) })
    }
}

/// Joins the graphs that [`Collection::write`] wrote to buffers into one file.
#[derive(Debug)]
pub struct Joiner<S: Write> {
    collection: Collection,
    keys: Option<graphml::SharedKeys>,
    spool: BufWriter<S>,
}

impl<S: Read + Write + Seek> Joiner<S> {
    /// Adds a graph.
    ///
    /// # Errors
    /// If a stream fails.
    pub fn append(&mut self, graph: &[u8], out: &mut dyn Write) -> io::Result<()> {
        match &mut self.keys {
            Some(keys) => keys.absorb(&String::from_utf8_lossy(graph), &mut self.spool),
            None => out.write_all(graph),
        }
    }

    /// Ends the file.
    ///
    /// # Errors
    /// If a stream fails.
    pub fn finish(self, out: &mut dyn Write) -> io::Result<()> {
        if let Some(keys) = self.keys {
            keys.write(out)?;
            let mut spool = self.spool.into_inner().map_err(io::IntoInnerError::into_error)?;
            spool.rewind()?;
            io::copy(&mut spool, out)?;
        }
        out.write_all(self.collection.footer().as_bytes())
    }
}

/// `number` is the graph's number if it is part of a collection.
fn write_graph(
    document: &Document,
    format: Format,
    number: Option<usize>,
    out: &mut dyn Write,
) -> Result<Vec<String>> {
    let is_json = matches!(format, Format::Json | Format::JsonLines);
    if let Some(node) = document.namesake().filter(|_| !is_json) {
        let id = quoted(document.id(node).text());
        return Err(Error::new(format!(
            "{format} cannot tell apart two nodes whose ids are both spelled {id}"
        )));
    }
    let has_keys = is_json || matches!(format, Format::GraphMl | Format::Gml | Format::Gexf);
    let is_own_format = match document.format() {
        Some(Format::Json | Format::JsonLines) => is_json,
        own => own == Some(format),
    };
    let rekeyed = (has_keys && !is_own_format).then(|| document.with_distinct_keys()).flatten();
    let document = rekeyed.as_ref().unwrap_or(document);
    #[cfg(feature = "pictures")]
    let marked = crate::picture::with_looks_mark(document, format);
    #[cfg(feature = "pictures")]
    let document = marked.as_ref().unwrap_or(document);
    let mut without_nul;
    let has_nul = matches!(
        format,
        Format::Dot | Format::EdgeList | Format::Csv | Format::Tsv | Format::Positions
    ) && document.contains(|c| c == '\0');
    let out: &mut dyn Write = if has_nul {
        without_nul = WithoutNul(out);
        &mut without_nul
    } else {
        out
    };
    let out =
        &mut BufWriter::with_capacity((256 * document.node_count()).clamp(1024, 1 << 16), out);
    if number.is_none() && matches!(format, Format::Positions | Format::PlanarCode) {
        let header = if format == Format::Positions {
            table::POSITIONS_HEADER
        } else {
            plantri::CODE_HEADER
        };
        out.write_all(header.as_bytes())?;
    }
    let mut warnings = losses(document, format);
    if rekeyed.is_some() {
        warnings.push("parallel edges with one key would be read as one, so the later ones get new keys; key_ holds the old".into());
    }
    if has_nul {
        warnings.push(format!("{format} holds no NUL character, so it is replaced"));
    }
    match format {
        Format::Json | Format::JsonLines => json::write(document, out)?,
        Format::Contest => json::write(&json::on_grid(document, &mut warnings), out)?,
        Format::Dot => dot::write(document, out)?,
        Format::GraphMl => graphml::write(document, number, out)?,
        Format::Gml => gml::write(document, out)?,
        Format::Gexf => gexf::write(document, out)?,
        Format::EdgeList | Format::Csv | Format::Tsv => {
            table::write_edges(document, format, &mut warnings, out)?
        }
        Format::Positions => table::write_positions(document, number, out)?,
        Format::Graph6 => nauty::write_graph6(document, out)?,
        Format::Sparse6 => nauty::write_sparse6(document, out)?,
        Format::PlanarCode => plantri::write_code(document, out)?,
        Format::PlantriAscii => plantri::write_ascii(document, out)?,
        _ => return Err(read_only(format)),
    }
    out.flush()?;
    Ok(warnings)
}

fn read_only(format: Format) -> Error {
    let name = if format == Format::MatrixMarket { "Matrix Market" } else { format.name() };
    Error::new(format!("fary reads {name} files but does not write them"))
}

fn displaced(document: &Document) -> Option<String> {
    let warning = "\"reversed\" now marks the edges that run against the direction; the file's own values \
                   become \"reversed_\", or are left out of a copy of its text";
    document.drawing.displaced_reversed.then(|| warning.to_owned())
}

/// What of the graph or its drawing the format cannot hold.
fn losses(document: &Document, format: Format) -> Vec<String> {
    use Format::*;
    let mut losses = Vec::from_iter(displaced(document));
    if matches!(format, EdgeList | Graph6 | Sparse6) && document.placed_count() > 0 {
        losses.push(format!("{format} holds no positions, so the drawing is left out"));
    }
    if matches!(format, Csv | Tsv | Positions | Contest) && document.edge_shape().is_some() {
        losses.push(format!(
            "{format} holds no paths, so its edges are straight and may cross more often"
        ));
    }
    if matches!(format, Json | JsonLines | Contest) {
        losses.extend(json::non_finite_warning(document));
    }
    if format == EdgeList && document.node_count() == 0 {
        losses.push("an edge list without vertices cannot be read back".to_owned());
    }
    if matches!(format, Dot | GraphMl | Gml | Gexf | Csv | Tsv | Positions) && document.has_exact()
    {
        let seen = if matches!(format, Csv | Tsv | Positions) {
            "it holds"
        } else {
            "other programs will see"
        };
        losses.push(format!(
            "the drawing needs exact fractions; in {format} {seen} only rounded positions, whose crossings may differ"
        ));
    }
    if format == Graph6 && (document.edges().any(|[u, v]| u == v) || document.has_parallel_edges())
    {
        losses.push(
            "graph6 holds no loops or parallel edges, so they are left out; sparse6 keeps them"
                .to_owned(),
        );
    }
    if format.needs_embedding() && document.inserted_edges().next().is_some() {
        losses.push(format!("{format} holds a plane graph, so the inserted edge is left out"));
    }
    if format.needs_embedding() && plantri::omits_edges(document) {
        losses.push(
            "the embedding is that of the simple graph, so loops and parallel edges are left out"
                .to_owned(),
        );
    }
    if matches!(format, GraphMl | Gexf) && document.contains(xml::is_forbidden) {
        losses.push("XML holds no control characters, so they are replaced".to_owned());
    }
    let is_unlike_graph = |(_, &directed): (_, &bool)| directed != document.directed;
    if matches!(format, GraphMl | Gexf) && document.directions.iter().any(is_unlike_graph) {
        losses.push(
            "the graph has both directed and undirected edges; some programs, such as NetworkX, refuse such a file"
                .to_owned(),
        );
    }
    if format == GraphMl && graphml::rounds_positions(document) {
        losses.push(
            "yEd places a node by its corner, so some centres move in their last digit".to_owned(),
        );
    }
    losses
}
