//! Limits on input. Each lies above real use, and stops a small file from costing much memory or time.

use crate::error::{Error, Result};

/// Bytes of text in one graph. Offsets, vertices and edges therefore fit 32 bits.
pub(crate) const GRAPH_BYTES: usize = (1 << 31) - 1;

/// Levels of brackets, elements or subgraphs.
pub(crate) const NESTING: usize = 200;

/// A gzip stream may expand to this many bytes, plus [`GZIP_RATIO`] for each of its own.
pub(crate) const GZIP_ALLOWANCE: u64 = 32 << 20;
pub(crate) const GZIP_RATIO: u64 = 250;

/// Vertices that a header may claim beyond those that the file's edges could touch.
const UNBACKED_VERTICES: u64 = 1 << 20;

/// Edges that DOT's `{a b} -- {c d}` may yield beyond one for each byte of text.
pub(crate) const UNBACKED_EDGES: usize = 1 << 22;

/// Default attributes in force at once.
pub(crate) const DEFAULTS: usize = 256;

/// Checks the number of vertices in a header against the most that the rest of the file can name.
pub(crate) fn check_claim(vertices: u64, named: usize) -> Result<usize> {
    if vertices > UNBACKED_VERTICES + named as u64 {
        let limit = format!("the limit is {UNBACKED_VERTICES} more than its edges can touch");
        return Err(Error::new(format!("the header claims {vertices} vertices; {limit}")));
    }
    Ok(vertices as usize)
}

pub(crate) fn check_nesting(depth: usize, offset: usize) -> Result<()> {
    if depth > NESTING {
        return Err(Error::at(
            offset,
            format!("the nesting is deeper than the limit of {NESTING} levels"),
        ));
    }
    Ok(())
}

pub(crate) fn check_size(bytes: usize) -> Result<()> {
    if bytes > GRAPH_BYTES {
        return Err(Error::new("the graph takes more than the limit of 2 GiB of text"));
    }
    Ok(())
}
