//! Limits on a picture. Each lies above real use, and bounds the memory that it takes.

use std::io;

/// Vertices and edges together.
const ELEMENTS: usize = 4_000_000;
/// Vertices and edges, with their arrowheads, strands and further outlines.
const SHAPES: usize = 5_000_000;
/// Cells and runs of text in all labels together, and their bytes.
const LABEL_PIECES: usize = 3_000_000;
const LABEL_BYTES: usize = 100_000_000;

/// Refuses a graph that is too large for any picture.
///
/// # Errors
/// If there are more than 4,000,000 vertices and edges together.
pub fn check_size(vertices: usize, edges: usize) -> io::Result<()> {
    match vertices.saturating_add(edges) {
        ..=ELEMENTS => Ok(()),
        count => Err(io::Error::other(format!(
            "a picture of {count} vertices and edges is past the limit of {ELEMENTS}; write a graph file instead"
        ))),
    }
}

/// What the looks read so far take.
#[derive(Default)]
pub(crate) struct Budget {
    shapes: usize,
    pieces: usize,
    bytes: usize,
}

impl Budget {
    pub fn spend_shapes(&mut self, count: usize) -> io::Result<()> {
        self.shapes += count;
        if self.shapes > SHAPES {
            return Err(io::Error::other(format!(
                "the picture is past the limit of {SHAPES} outlines, lines and arrowheads; write a graph file instead"
            )));
        }
        Ok(())
    }

    pub fn spend(&mut self, [pieces, bytes]: [usize; 2]) -> io::Result<()> {
        self.pieces += pieces;
        self.bytes += bytes;
        if self.pieces > LABEL_PIECES || self.bytes > LABEL_BYTES {
            return Err(io::Error::other(format!(
                "the labels are past a picture's limit of {LABEL_PIECES} lines and cells, or {LABEL_BYTES} bytes"
            )));
        }
        Ok(())
    }
}
