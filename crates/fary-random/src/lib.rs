//! fastrand's generator, with the same numbers on every target.
//!
//! fastrand draws a `usize` from as many bits as a pointer has, so a seed would give another drawing
//! in WebAssembly. This [`Rng`] draws indices from 64 bits, and leaves all else to fastrand.

use std::ops::{Deref, DerefMut, RangeBounds};

/// A seeded generator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rng(fastrand::Rng);

impl Rng {
    /// The generator with this seed.
    pub fn with_seed(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// A generator seeded from this one.
    #[must_use]
    pub fn fork(&mut self) -> Self {
        Self(self.0.fork())
    }

    /// A number of the range, which must not be empty.
    #[inline]
    pub fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        let widen = |&bound: &usize| bound as u64;
        self.0.u64((range.start_bound().map(widen), range.end_bound().map(widen))) as usize
    }

    /// Puts the items in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.usize(..=last)));
    }

    /// One of the items, unless there are none.
    pub fn choice<I: IntoIterator<IntoIter: ExactSizeIterator>>(
        &mut self,
        items: I,
    ) -> Option<I::Item> {
        let mut items = items.into_iter();
        let count = items.len();
        (count > 0).then(|| items.nth(self.usize(..count)))?
    }

    /// Up to `count` of the items, by reservoir sampling.
    pub fn choose_multiple<I: IntoIterator>(&mut self, items: I, count: usize) -> Vec<I::Item> {
        let mut chosen = Vec::new();
        for (index, item) in items.into_iter().enumerate() {
            if index < count {
                chosen.push(item);
            } else if let Some(place) = chosen.get_mut(self.usize(..=index)) {
                *place = item;
            }
        }
        chosen
    }
}

impl Deref for Rng {
    type Target = fastrand::Rng;

    #[inline]
    fn deref(&self) -> &fastrand::Rng {
        &self.0
    }
}

impl DerefMut for Rng {
    #[inline]
    fn deref_mut(&mut self) -> &mut fastrand::Rng {
        &mut self.0
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    #[test]
    fn the_numbers_are_those_of_fastrand_with_64_bits() {
        macro_rules! draws {
            ($rng:expr) => {{
                let (mut rng, mut order) = ($rng, [0, 1, 2, 3, 4, 5, 6, 7]);
                rng.shuffle(&mut order);
                let picks = (rng.choice(0..0), rng.choice(0..99), rng.choose_multiple(0..50, 5));
                (order, picks, rng.usize(3..=1000), rng.fork().usize(..77), rng.u32(..))
            }};
        }
        for seed in 0..100 {
            assert_eq!(draws!(super::Rng::with_seed(seed)), draws!(fastrand::Rng::with_seed(seed)));
        }
    }
}
