//! The crossings of what a picture shows, where that is more than the segments between centres.

use fary::{Graph, Paths};
use fary_formats::Document;
use fary_formats::picture::{self, Marks};

/// Whether the document has bends, loops, parallel edges, or edges that end at ports or frames.
pub(crate) fn differ_from_segments(document: &Document, graph: &Graph) -> bool {
    let is_attached = |edge| {
        document.ports(edge) != <[_; 2]>::default() || document.edge_frames(edge) != [None; 2]
    };
    document.has_paths()
        || document.edge_count() > graph.edge_count()
        || (0..document.edge_count()).any(is_attached)
}

/// The paths of a picture with these marks. `None` with a note if there can be no picture.
pub(crate) fn shown(document: &Document, marks: &Marks, notes: &mut Vec<String>) -> Option<Paths> {
    let paths = picture::paths(document, marks);
    paths.map_err(|error| notes.push(format!("path_crossings is left out: {error}"))).ok()
}
