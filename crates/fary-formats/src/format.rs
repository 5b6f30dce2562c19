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
    /// An adjacency matrix as a table. Like the formats below, it can only be read.
    Matrix,
    /// A vertex and its neighbours on each line.
    AdjacencyList,
    /// Lines such as `New York -> Rio`.
    Arrows,
    /// A table of edges or a matrix in Markdown.
    Markdown,
    /// A table of edges or a matrix in an Excel workbook. It needs the feature `xlsx`.
    Xlsx,
    /// Mermaid's flowcharts, alone or in the code blocks of Markdown.
    Mermaid,
    /// The networks of Pajek.
    Pajek,
    /// The graphs of the DIMACS and PACE challenges.
    Dimacs,
    /// Cytoscape's simple interaction format.
    Sif,
    /// The Trivial Graph Format.
    Tgf,
    /// The format of the Large Graph Layout, as igraph writes it.
    Lgl,
    /// Trees in nested brackets.
    Newick,
}

/// Each format's name, then its other names and extensions.
const NAMES: [(Format, &[&str]); 28] = [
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
    (Format::Matrix, &["matrix"]),
    (Format::AdjacencyList, &["adjlist", "adjacency-list"]),
    (Format::Arrows, &["arrows"]),
    (Format::Markdown, &["markdown", "md"]),
    (Format::Xlsx, &["xlsx", "xlsm"]),
    (Format::Mermaid, &["mermaid", "mmd"]),
    (Format::Pajek, &["pajek", "net", "paj"]),
    (Format::Dimacs, &["dimacs", "col", "clq", "gr"]),
    (Format::Sif, &["sif"]),
    (Format::Tgf, &["tgf"]),
    (Format::Lgl, &["lgl"]),
    (Format::Newick, &["newick", "nwk", "nhx", "tre"]),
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
        (self as usize) < Format::MatrixMarket as usize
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
