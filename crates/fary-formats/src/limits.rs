//! Limits on input. Each lies above real use, and stops a small file from costing much memory or time.

use crate::error::{Error, Result};

/// Bytes of text in one graph. Offsets, vertices and edges therefore fit 32 bits.
pub(crate) const GRAPH_BYTES: usize = (1 << 31) - 1;

/// Levels of brackets, elements or subgraphs.
pub(crate) const NESTING: usize = 200;

/// A gzip stream may expand to this many bytes, plus [`GZIP_RATIO`] for each of its own.
pub(crate) const GZIP_ALLOWANCE: u64 = 32 << 20;
pub(crate) const GZIP_RATIO: u64 = 250;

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
