//! Paints the images in a PNG.

use std::collections::HashMap;
use std::sync::Arc;

use tiny_skia::{ColorU8, FilterQuality, Pixmap, PixmapPaint, Transform};

use crate::Bitmap;
use crate::scene::Image;

/// Each image in its own size and in the halves of that which were needed.
#[derive(Default)]
pub(super) struct Images(HashMap<*const Bitmap, Vec<Pixmap>>);

impl Images {
    pub fn paint(&mut self, page: &mut Pixmap, Image { frame, bitmap, .. }: &Image, scale: f64) {
        let frame = frame.scale_from_origin(scale);
        let sizes = self
            .0
            .entry(Arc::as_ptr(bitmap))
            .or_insert_with(|| Vec::from_iter(premultiplied(bitmap)));
        // Sampling skips pixels of an image that is more than twice as large as its place.
        let mut level = 0;
        while let Some(own) = sizes.get(level)
            && f64::from(own.width()) > 2.0 * frame.width().max(1.0)
            && f64::from(own.height()) > 2.0 * frame.height().max(1.0)
        {
            level += 1;
            if level == sizes.len() {
                sizes.extend(halved(&sizes[level - 1]));
            }
        }
        let Some(own) = sizes.get(level) else { return };
        let stretch =
            [frame.width() / f64::from(own.width()), frame.height() / f64::from(own.height())];
        let place = Transform::from_translate(frame.x0 as f32, frame.y0 as f32)
            .pre_scale(stretch[0] as f32, stretch[1] as f32);
        let paint = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
        page.draw_pixmap(0, 0, own.as_ref(), &paint, place, None);
    }
}

fn premultiplied(bitmap: &Bitmap) -> Option<Pixmap> {
    let mut pixmap = Pixmap::new(bitmap.width, bitmap.height)?;
    for (pixel, &[red, green, blue, alpha]) in pixmap.pixels_mut().iter_mut().zip(&bitmap.pixels) {
        *pixel = ColorU8::from_rgba(red, green, blue, alpha).premultiply();
    }
    Some(pixmap)
}

fn halved(whole: &Pixmap) -> Option<Pixmap> {
    let mut half = Pixmap::new(whole.width() / 2, whole.height() / 2)?;
    let paint = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
    let [x, y] =
        [half.width() as f32 / whole.width() as f32, half.height() as f32 / whole.height() as f32];
    half.draw_pixmap(0, 0, whole.as_ref(), &paint, Transform::from_scale(x, y), None);
    Some(half)
}
