//! Writes documents, and says what a format could not hold.

use std::io::{BufWriter, Write};

use crate::error::{Error, Result, quoted};
use crate::{Document, Format, json, table};

pub(crate) type Out<'a> = BufWriter<&'a mut dyn Write>;

/// Writes a whole file that holds one graph. Returns warnings about what the format could not hold.
///
/// # Errors
/// If the stream fails, or the format cannot hold the graph at all.
pub fn write(document: &Document, format: Format, mut out: impl Write) -> Result<Vec<String>> {
    write_graph(document, format, None, &mut out)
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
            _ => Ok(Self { format }),
        }
    }

    /// What comes before the first graph.
    pub fn header(self) -> String {
        match self.format {
            Format::Positions => format!("graph,{}", table::POSITIONS_HEADER),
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
        String::new()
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
    let out =
        &mut BufWriter::with_capacity((256 * document.node_count()).clamp(1024, 1 << 16), out);
    match format {
        Format::Json | Format::JsonLines => json::write(document, out)?,
        Format::EdgeList | Format::Csv | Format::Tsv => table::write_edges(document, format, out)?,
        Format::Positions => {
            if number.is_none() {
                out.write_all(table::POSITIONS_HEADER.as_bytes())?;
            }
            table::write_positions(document, number, out)?;
        }
        _ => return Err(Error::new(format!("fary cannot write {format}"))),
    }
    out.flush()?;
    Ok(Vec::new())
}
