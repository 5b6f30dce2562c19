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
