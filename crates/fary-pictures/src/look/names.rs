//! The room that the names beside dots take.

use std::ops::RangeInclusive;

use kurbo::Size;

use super::{Figure, Font};

/// The size of a name beside a dot.
pub(crate) const NAME_SIZE: f64 = 10.0;
/// Fewer dots make a page that can be read anyway. More show no names.
pub(crate) const CROWDS: RangeInclusive<usize> = 70..=1000;
/// Narrower labels, such as numbers, fit into the gaps between dots.
const LEAST_MEAN_WIDTH: f64 = 25.0;

impl Figure {
    /// The size of each name with its dot, if the vertices are dots and their names decide how
    /// small the page can be.
    pub fn crowding_names(&self) -> Option<Vec<Size>> {
        let are_dots =
            self.vertices.iter().all(|look| look.size.is_none() && look.radius.is_none());
        if !are_dots || !CROWDS.contains(&self.vertices.len()) {
            return None;
        }
        let font = self.with_math(Font::plain(NAME_SIZE));
        let mut sizes = Vec::new();
        for look in &self.vertices {
            sizes.push(font.set(&look.label.plain()).size() + Size::new(0.0, NAME_SIZE / 2.0));
        }
        let widths: f64 = sizes.iter().map(|size| size.width).sum();
        (widths >= LEAST_MEAN_WIDTH * sizes.len() as f64).then_some(sizes)
    }
}
