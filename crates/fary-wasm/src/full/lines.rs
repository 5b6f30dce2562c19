//! The lines of a drawing, for counting their crossings.

use fary::{Path, Paths, Point};
use fary_commands::Failure;
use fary_formats::Document;
use fary_formats::picture::{self, Marks};

/// The lines whose crossings the page counts.
pub(super) fn counted_lines(document: &Document) -> Result<Paths, Failure> {
    if document.edge_shape().is_some() {
        return Ok(picture::paths(document, &Marks::default())?);
    }
    picture::lines(document).map_or_else(|| between_centres(document), |lines| Ok(lines.distinct()))
}

pub(super) fn between_centres(document: &Document) -> Result<Paths, Failure> {
    let centre = |node| document.position(node).map(|[x, y]| Point::new(x, y));
    let segment = |ends: [usize; 2]| Path::polyline(ends.into_iter().filter_map(centre).collect());
    Ok(Paths::new(document.edges().map(segment).collect()).map_err(Failure::new)?.distinct())
}
