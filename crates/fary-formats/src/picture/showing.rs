//! How `fary draw` and `fary dot` fit a drawing to its pictures.

use fary::EdgeShape;
use fary_pictures::measure;
pub use fary_pictures::{Bitmap, Manner};

use crate::Document;
pub use crate::document::showing::{Images, Showing};
use crate::error::{Error, Result};
use crate::view::View;

/// By what the document's `ratio` multiplies the width and the height of a drawing of this size.
pub fn stretch(document: &Document, size: [f64; 2]) -> [f64; 2] {
    measure::stretch(&View::new(document), size)
}

/// By what the document's `size` multiplies a drawing of this size.
pub fn zoom(document: &Document, size: [f64; 2]) -> f64 {
    measure::zoom(&View::new(document), size)
}

/// Takes the positions for points, and gives each edge a path, so that pictures keep both as they are.
/// An edge that has a path keeps it.
///
/// # Errors
/// If a node has no position, or a picture would pass a limit.
pub fn fit_paths(document: &mut Document) -> Result<()> {
    let view = View::for_fitting(document).with_paths();
    let paths = measure::paths_between_boxes(&view, &super::positions(document)?);
    let paths = paths.map_err(|error| Error::new(error.to_string()))?;
    document.set_paths(EdgeShape::Curved, paths.into_all());
    Ok(())
}
