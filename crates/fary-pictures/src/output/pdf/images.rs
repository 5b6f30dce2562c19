//! Embeds each image once, with its alpha as a mask.

use std::io;
use std::sync::Arc;

use pdf_writer::{Filter, Pdf, Ref};

use super::deflate;
use crate::Bitmap;

#[derive(Default)]
pub(super) struct Images(Vec<Arc<Bitmap>>);

impl Images {
    /// The name under which the page's resources will hold it.
    pub fn name(&mut self, bitmap: &Arc<Bitmap>) -> String {
        let known = self.0.iter().position(|other| Arc::ptr_eq(other, bitmap));
        resource_name(known.unwrap_or_else(|| {
            self.0.push(bitmap.clone());
            self.0.len() - 1
        }))
    }

    /// Returns the resource name and the object of each.
    pub fn embed(self, pdf: &mut Pdf, next: &mut Ref) -> io::Result<Vec<(String, Ref)>> {
        let mut embedded = Vec::new();
        for (number, bitmap) in self.0.iter().enumerate() {
            let [colors, mask] = [(); 2].map(|()| next.bump());
            for (id, channels) in [(colors, 0..3), (mask, 3..4)] {
                let samples = bitmap.pixels.iter().flat_map(|pixel| &pixel[channels.clone()]);
                let data = deflate(&Vec::from_iter(samples.copied()))?;
                let mut image = pdf.image_xobject(id, &data);
                image.filter(Filter::FlateDecode);
                image.width(bitmap.width as i32).height(bitmap.height as i32).bits_per_component(8);
                if id == colors {
                    image.s_mask(mask).color_space().device_rgb();
                } else {
                    image.color_space().device_gray();
                }
            }
            embedded.push((resource_name(number), colors));
        }
        Ok(embedded)
    }
}

fn resource_name(number: usize) -> String {
    format!("I{number}")
}
