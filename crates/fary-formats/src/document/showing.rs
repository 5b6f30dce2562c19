//! What `fary draw` and `fary dot` tell a document about its pictures.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use fary_pictures::{Bitmap, Manner};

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
