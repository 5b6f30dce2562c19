//! What `fary draw` and `fary dot` tell a document about its pictures, and how they fit a drawing to these.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use fary::EdgeShape;
use fary_pictures::measure;
pub use fary_pictures::{Bitmap, Manner};

use super::source::View;
use crate::Document;
use crate::error::{Error, Result};

/// Where the images come from that a document names.
pub trait Images: Debug + Send + Sync + RefUnwindSafe {
    /// The image of this name.
    ///
    /// # Errors
    /// With the reason why it is not shown.
    fn image(&self, name: &str) -> Result<Arc<Bitmap>, String>;
}

/// How a document is shown. No file holds this.
#[derive(Clone, Debug, Default)]
pub struct Showing {
    /// For whom its pictures are made.
    pub manner: Manner,
    /// Without them, no image is read.
    pub images: Option<Arc<dyn Images>>,
}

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
