//! Limits on input. Each lies above real use, and stops a small file from costing much memory or time.

use crate::error::{Error, Result};

/// Bytes of text in one graph. Offsets, vertices and edges therefore fit 32 bits.
pub(crate) const GRAPH_BYTES: usize = (1 << 31) - 1;

/// Levels of brackets, elements or subgraphs.
pub(crate) const NESTING: usize = 200;

/// A gzip stream may expand to this many bytes, plus [`GZIP_RATIO`] for each of its own.
pub(crate) const GZIP_ALLOWANCE: u64 = 32 << 20;
pub(crate) const GZIP_RATIO: u64 = 250;

/// As [`GZIP_RATIO`], for the parts of a workbook and for the text of its cells.
#[cfg(feature = "xlsx")]
pub(crate) const WORKBOOK_RATIO: u64 = 100;

/// Vertices that a header may claim beyond those that the file's edges could touch.
const UNBACKED_VERTICES: u64 = 1 << 20;

/// Edges that DOT's `{a b} -- {c d}` may yield beyond one for each byte of text.
pub(crate) const UNBACKED_EDGES: usize = 1 << 22;

/// Default attributes in force at once.
pub(crate) const DEFAULTS: usize = 256;

/// What one graph may hold. A document of this size takes about 2 GB.
pub(crate) const VERTICES: usize = 10_000_000;
const EDGES: usize = 30_000_000;
const ATTRIBUTE_VALUES: usize = 30_000_000;

/// Different attribute names, and so the columns of a table. A spreadsheet has as many.
pub(crate) const ATTRIBUTE_NAMES: usize = 16_384;

/// The classes of a Mermaid chart, and the vertices and links that have a style of their own.
pub(crate) const STYLES: usize = 1 << 20;

/// Fields in one row of a matrix or an adjacency list, and arrows in one line.
pub(crate) const FIELDS: usize = 1 << 20;

#[inline]
pub(crate) fn check_fields(fields: usize) -> Result<()> {
    if fields > FIELDS {
        return Err(Error::new(format!("this row has more than the limit of {FIELDS} fields")));
    }
    Ok(())
}

/// Checks a graph while it grows. It is cheap enough to call for each statement or row.
#[inline]
pub(crate) fn check_counts(
    vertices: usize,
    edges: usize,
    values: usize,
    names: usize,
) -> Result<()> {
    check_count(vertices, VERTICES, "vertices")?;
    check_count(edges, EDGES, "edges")?;
    check_count(values, ATTRIBUTE_VALUES, "attribute values")?;
    check_count(names, ATTRIBUTE_NAMES, "different attributes")
}

#[inline]
fn check_count(count: usize, limit: usize, what: &str) -> Result<()> {
    if count > limit {
        return Err(too_many(limit, what));
    }
    Ok(())
}

#[cold]
fn too_many(limit: usize, what: &str) -> Error {
    Error::new(format!("the graph has more than the limit of {limit} {what}"))
}

/// Checks the number of vertices in a header against the most that the rest of the file can name.
pub(crate) fn check_claim(vertices: u64, named: usize) -> Result<usize> {
    if vertices > UNBACKED_VERTICES + named as u64 {
        let limit = format!("the limit is {UNBACKED_VERTICES} more than its edges can touch");
        return Err(Error::new(format!("the header claims {vertices} vertices; {limit}")));
    }
    check_counts(vertices as usize, 0, 0, 0)?;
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
