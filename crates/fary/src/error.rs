//! Why a request was refused.

/// Why a request was refused. Vertices are given by their indices.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The graph is past the limit on vertices or edges.
    #[error("the graph has more than {limit} {what}")]
    TooLarge {
        /// `"vertices"` or `"edges"`.
        what: &'static str,
        /// The most that fary takes.
        limit: usize,
    },
    /// An index names no vertex of the graph.
    #[error("the graph has no vertex {0}")]
    UnknownVertex(usize),
    /// The new edge would be a loop at this vertex.
    #[error("both ends of the new edge are vertex {0}")]
    SameEnds(usize),
    /// A coordinate of this vertex is infinite or not a number.
    #[error("vertex {0} has a coordinate that is not a finite number")]
    NotFinite(usize),
    /// The graph is not planar, as this subgraph shows. It is left out only for a huge graph in
    /// which a bounded search could not isolate it.
    #[error("the graph is not planar")]
    NotPlanar(Option<crate::Kuratowski>),
    /// A clockwise list names a vertex to which there is no edge.
    #[error("the clockwise list of vertex {vertex} names {listed}, which is not its neighbour")]
    NotANeighbour {
        /// The owner of the list.
        vertex: usize,
        /// The vertex that should not be in it.
        listed: usize,
    },
    /// A clockwise list leaves out a neighbour.
    #[error("the clockwise list of vertex {vertex} leaves out its neighbour {missing}")]
    MissingNeighbour {
        /// The owner of the list.
        vertex: usize,
        /// The vertex that should be in it.
        missing: usize,
    },
    /// The clockwise lists describe a drawing on some other surface than the plane.
    #[error("the clockwise lists are not a planar embedding")]
    EmbeddingNotPlanar,
    /// An option has a value that cannot be used; the text says why.
    #[error("{0}")]
    InvalidOption(String),
    /// The call was stopped before it had a result.
    #[error("stopped before there was a result")]
    Stopped,
    /// A result failed fary's own check and was withheld. This is a bug in fary.
    #[error("internal error, please report it: {0}")]
    Internal(String),
}
