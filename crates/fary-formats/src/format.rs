//! The formats, their names and their extensions.

use std::{fmt, path::Path, str::FromStr};

use crate::error::{Error, quoted};

/// A graph file format.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Node-link JSON, as NetworkX and d3 read it.
    Json,
    /// Node-link JSON, a graph on each line.
    JsonLines,
    /// The JSON of the Graph Drawing Contest: numbered nodes on an integer grid.
    Contest,
    /// The language of Graphviz.
    Dot,
    /// GraphML, plain or as yEd, Gephi and NetworkX write it.
    GraphMl,
    /// The Graph Modelling Language.
    Gml,
    /// The format of Gephi.
    Gexf,
    /// An edge on each line, with spaces between the fields.
    EdgeList,
    /// A table of edges, with commas or semicolons between the fields.
    Csv,
    /// A table of edges, with tabs between the fields.
    Tsv,
    /// A CSV table of vertices and their positions.
    Positions,
    /// nauty's format for dense graphs.
    Graph6,
    /// nauty's format for sparse graphs.
    Sparse6,
    /// plantri's binary format for plane graphs.
    PlanarCode,
    /// plantri's text format for plane graphs.
    PlantriAscii,
    /// A sparse matrix. It can only be read.
    MatrixMarket,
}

/// Each format's name, then its other names and extensions.
const NAMES: [(Format, &[&str]); 16] = [
    (Format::Json, &["json", "node-link", "nodelink"]),
    (Format::JsonLines, &["jsonl", "ndjson", "json-lines"]),
    (Format::Contest, &["contest", "gdcontest", "gd"]),
    (Format::Dot, &["dot", "gv", "graphviz"]),
    (Format::GraphMl, &["graphml", "graphmlz"]),
    (Format::Gml, &["gml"]),
    (Format::Gexf, &["gexf"]),
    (Format::EdgeList, &["edgelist", "edge-list", "edges", "el", "txt"]),
    (Format::Csv, &["csv"]),
    (Format::Tsv, &["tsv", "tab"]),
    (Format::Positions, &["positions"]),
    (Format::Graph6, &["graph6", "g6"]),
    (Format::Sparse6, &["sparse6", "s6"]),
    (Format::PlanarCode, &["planar_code", "planar-code", "planarcode", "pc", "plc", "planar"]),
    (Format::PlantriAscii, &["plantri_ascii", "plantri-ascii", "ascii"]),
    (Format::MatrixMarket, &["mtx", "matrix-market", "mm"]),
];

impl Format {
    /// Every format.
    pub fn all() -> impl Iterator<Item = Format> {
        NAMES.iter().map(|&(format, _)| format)
    }

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1[0]
    }

    /// The format that a path's extension stands for, looking past `.gz`.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Format> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_ascii_lowercase();
        name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1.parse().ok()
    }

    /// Whether the format can be written.
    pub fn is_writable(self) -> bool {
        self != Format::MatrixMarket
    }

    /// Whether the format holds an embedding but no coordinates, so that writing needs `clockwise` lists.
    pub fn needs_embedding(self) -> bool {
        matches!(self, Format::PlanarCode | Format::PlantriAscii)
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Format, Error> {
        let known = NAMES
            .iter()
            .find(|(_, names)| names.iter().any(|known| known.eq_ignore_ascii_case(name)));
        known.map(|&(format, _)| format).ok_or_else(|| {
            let names: Vec<_> = Format::all().map(Format::name).collect();
            Error::new(format!(
                "{} is not a format; the formats are {}",
                quoted(name),
                names.join(", ")
            ))
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
