//! A spatial index of rectangles.

use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use super::Bounds;

/// Finds the rectangles that meet a given one, by their place in the list.
pub(crate) struct Index(Option<StaticAABB2DIndex<f64>>);

impl Index {
    pub(crate) fn of(all: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(all.len());
        for Bounds { low, high } in all {
            builder.add(low.x, low.y, high.x, high.y);
        }
        Self(builder.build().ok())
    }

    /// The places in an order in which near rectangles tend to be near.
    pub(crate) fn order(&self) -> &[usize] {
        self.0.as_ref().map_or(&[], |index| index.item_indices())
    }

    pub(crate) fn meeting(&self, Bounds { low, high }: Bounds) -> Vec<usize> {
        self.0.as_ref().map_or_else(Vec::new, |index| index.query(low.x, low.y, high.x, high.y))
    }

    /// As [`meeting`](Self::meeting), but finds at most `most`.
    pub(crate) fn some_meeting(
        &self,
        Bounds { low, high }: Bounds,
        most: usize,
    ) -> impl Iterator<Item = usize> {
        self.0
            .iter()
            .flat_map(move |index| index.query_iter(low.x, low.y, high.x, high.y))
            .take(most)
    }
}
