//! Why a request was refused.

use std::fmt;

use crate::{Fault, Kuratowski};

/// Why a request was refused. Vertices are given by their indices.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The graph is past the limit on vertices or edges.
    TooLarge {
        /// What there is too much of, such as `"vertices"` or `"edges"`.
        what: &'static str,
        /// The most that fary takes.
        limit: usize,
    },
    /// The graph is nested so deeply that its drawing would need too many digits.
    TooDeep {
        /// The most binary places that a coordinate may have.
        places: usize,
    },
    /// An index names no vertex of the graph.
    UnknownVertex(usize),
    /// The new edge would be a loop at this vertex.
    SameEnds(usize),
    /// A coordinate of this vertex is infinite or not a number.
    NotFinite(usize),
    /// The graph is not planar, as this subgraph shows. It is left out only for a huge graph in
    /// which a bounded search could not isolate it.
    NotPlanar(Option<Kuratowski>),
    /// The graph falls apart without these one or two vertices. There are none if it is in parts
    /// already, or has under three vertices.
    NotTriconnected(Vec<usize>),
    /// A clockwise list names a vertex to which there is no edge.
    NotANeighbour {
        /// The owner of the list.
        vertex: usize,
        /// The vertex that should not be in it.
        listed: usize,
    },
    /// A clockwise list leaves out a neighbour.
    MissingNeighbour {
        /// The owner of the list.
        vertex: usize,
        /// The vertex that should be in it.
        missing: usize,
    },
    /// The clockwise lists describe a drawing on some other surface than the plane.
    EmbeddingNotPlanar,
    /// A cost was given for two vertices that no edge joins.
    NotAnEdge(usize, usize),
    /// The edge between these vertices was given the cost zero.
    ZeroCost(usize, usize),
    /// The pinned vertices alone already make every drawing invalid.
    PinsCollide(Fault),
    /// The drawing that is to be kept is not valid.
    InvalidDrawing(Fault),
    /// These edges cross in a drawing that is to be kept as a plane one.
    EdgesCross([(usize, usize); 2]),
    /// The constraints of a diagram cannot all hold.
    Contradiction {
        /// Which constraints they are.
        why: &'static str,
        /// The vertices that they are about.
        vertices: Vec<usize>,
    },
    /// An option has a value that cannot be used; the text says why.
    InvalidOption(String),
    /// The call was stopped before it had a result.
    Stopped,
    /// A result failed fary's own check and was withheld. This is a bug in fary.
    Internal(String),
}

impl Error {
    /// The message, with each vertex called what `name` calls it.
    pub fn describe(&self, name: impl Fn(usize) -> String) -> String {
        match *self {
            Self::TooLarge { what, limit } => format!("the graph has more than {limit} {what}"),
            Self::TooDeep { places } => format!(
                "the graph is nested so deeply that its coordinates would need more than {places} binary places"
            ),
            Self::UnknownVertex(index) => format!("the graph has no vertex {index}"),
            Self::SameEnds(vertex) => {
                format!("both ends of the new edge are the same vertex, {}", name(vertex))
            }
            Self::NotFinite(vertex) => {
                format!("vertex {} has a coordinate that is not a finite number", name(vertex))
            }
            Self::NotPlanar(None) => "the graph is not planar".into(),
            Self::NotPlanar(Some(ref proof)) => {
                format!("the graph is not planar: it contains a subdivision of {proof}")
            }
            Self::NotTriconnected(ref separator) => {
                let cause = match separator[..] {
                    [a, b] => format!("{} and {} are a separating pair", name(a), name(b)),
                    [cut] => format!("{} is a cut vertex", name(cut)),
                    _ => "it is not connected, or has under three vertices".into(),
                };
                format!("the graph is not 3-connected: {cause}")
            }
            Self::NotANeighbour { vertex, listed } => {
                let [vertex, listed] = [vertex, listed].map(name);
                format!("the clockwise list of {vertex} names {listed}, which is not its neighbour")
            }
            Self::MissingNeighbour { vertex, missing } => {
                let [vertex, missing] = [vertex, missing].map(name);
                format!("the clockwise list of {vertex} leaves out its neighbour {missing}")
            }
            Self::EmbeddingNotPlanar => {
                "the clockwise lists are not planar: their faces break Euler's formula".into()
            }
            Self::NotAnEdge(a, b) => format!("the graph has no edge {}--{}", name(a), name(b)),
            Self::ZeroCost(a, b) => {
                format!("the cost of the edge {}--{} is 0, but must be positive", name(a), name(b))
            }
            Self::PinsCollide(fault) => {
                format!("the pins allow no valid drawing: {}", fault.describe(name))
            }
            Self::InvalidDrawing(fault) => {
                format!("the drawing cannot be kept, as {}", fault.describe(name))
            }
            Self::EdgesCross(edges) => {
                let [one, two] = edges.map(|(a, b)| format!("{}--{}", name(a), name(b)));
                format!("to keep the drawn embedding no edges may cross, but {one} crosses {two}")
            }
            Self::Contradiction { why, ref vertices } => {
                let names: Vec<_> = vertices.iter().take(20).map(|&vertex| name(vertex)).collect();
                let more = if names.len() < vertices.len() { " and more" } else { "" };
                format!("{why}: {}{more}", names.join(", "))
            }
            Self::InvalidOption(ref why) => why.clone(),
            Self::Stopped => "stopped before there was a result".into(),
            Self::Internal(ref why) => format!("internal error, please report it: {why}"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.describe(|vertex| vertex.to_string()))
    }
}

impl std::error::Error for Error {}
