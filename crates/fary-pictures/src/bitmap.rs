//! The PNG images that vertices and cells show.

use std::fmt;
use std::io::{self, Cursor};

use kurbo::Size;
use png::{ColorType, Transformations};

/// Graphviz takes an image to have 96 pixels to the inch.
const POINTS_PER_PIXEL: f64 = 0.75;

/// A PNG file that was decoded without an error.
pub struct Bitmap {
    pub(crate) file: Vec<u8>,
    pub(crate) width: u32,
    pub(crate) height: u32,
    /// Red, green, blue and alpha of each pixel, row by row.
    pub(crate) pixels: Vec<[u8; 4]>,
}

impl Bitmap {
    /// Decodes a file, unless it has more than `most_pixels`.
    ///
    /// # Errors
    /// If it is no PNG, is damaged, or has too many pixels.
    pub fn from_png(file: Vec<u8>, most_pixels: usize) -> io::Result<Self> {
        if !file.starts_with(b"\x89PNG") {
            return Err(io::Error::other("it is no PNG file"));
        }
        let mut decoder = png::Decoder::new(Cursor::new(&file));
        decoder.set_transformations(Transformations::ALPHA | Transformations::STRIP_16);
        let mut reader = decoder.read_info()?;
        let (width, height) = reader.info().size();
        let fits = u64::from(width) * u64::from(height) <= most_pixels as u64;
        let Some(length) = reader.output_buffer_size().filter(|_| fits) else {
            let why = format!("its {width} by {height} pixels are past the limit of {most_pixels}");
            return Err(io::Error::other(why));
        };
        let mut samples = vec![0; length];
        let frame = reader.next_frame(&mut samples)?;
        if (frame.width, frame.height) != (width, height) {
            return Err(io::Error::other("its first frame is smaller than the image"));
        }
        let pixels = match frame.color_type {
            ColorType::Rgba => samples.as_chunks().0.to_vec(),
            ColorType::GrayscaleAlpha => samples
                .as_chunks()
                .0
                .iter()
                .map(|&[grey, alpha]| [grey, grey, grey, alpha])
                .collect(),
            other => return Err(io::Error::other(format!("its colour type {other:?} is unknown"))),
        };
        drop(reader);
        Ok(Self { file, width, height, pixels })
    }

    /// The number of its pixels.
    pub fn pixel_count(&self) -> usize {
        self.pixels.len()
    }

    /// In points.
    pub(crate) fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into()) * POINTS_PER_PIXEL
    }
}

impl fmt::Debug for Bitmap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Bitmap({} by {})", self.width, self.height)
    }
}
