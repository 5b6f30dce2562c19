//! Rayon's parallel iterators. WebAssembly has one thread, so there the same names stand for plain
//! iterators, which keeps rayon's code out of the module.

#[cfg(not(target_family = "wasm"))]
pub(crate) use rayon::prelude::*;
#[cfg(target_family = "wasm")]
pub(crate) use sequential::*;

#[cfg(target_family = "wasm")]
mod sequential {
    use std::slice::{Chunks, ChunksMut, Iter, IterMut};

    pub(crate) trait IntoParallelIterator: IntoIterator + Sized {
        fn into_par_iter(self) -> Self::IntoIter {
            self.into_iter()
        }
    }

    impl<I: IntoIterator> IntoParallelIterator for I {}

    pub(crate) trait ParallelIterator: Iterator + Sized {
        fn with_min_len(self, _: usize) -> Self {
            self
        }

        fn with_max_len(self, _: usize) -> Self {
            self
        }

        fn flat_map_iter<U: IntoIterator>(
            self,
            map: impl FnMut(Self::Item) -> U,
        ) -> impl Iterator<Item = U::Item> {
            self.flat_map(map)
        }

        fn find_map_first<U>(mut self, find: impl FnMut(Self::Item) -> Option<U>) -> Option<U> {
            self.find_map(find)
        }

        fn reduce_with(
            self,
            join: impl FnMut(Self::Item, Self::Item) -> Self::Item,
        ) -> Option<Self::Item> {
            self.reduce(join)
        }
    }

    impl<I: Iterator> ParallelIterator for I {}

    pub(crate) trait ParallelSlice<T> {
        fn par_iter(&self) -> Iter<'_, T>;
        fn par_iter_mut(&mut self) -> IterMut<'_, T>;
        fn par_chunks(&self, size: usize) -> Chunks<'_, T>;
        fn par_chunks_mut(&mut self, size: usize) -> ChunksMut<'_, T>;
        fn par_sort_unstable_by_key(&mut self, key: impl FnMut(&T) -> u64);
    }

    impl<T> ParallelSlice<T> for [T] {
        fn par_iter(&self) -> Iter<'_, T> {
            self.iter()
        }

        fn par_iter_mut(&mut self) -> IterMut<'_, T> {
            self.iter_mut()
        }

        fn par_chunks(&self, size: usize) -> Chunks<'_, T> {
            self.chunks(size)
        }

        fn par_chunks_mut(&mut self, size: usize) -> ChunksMut<'_, T> {
            self.chunks_mut(size)
        }

        fn par_sort_unstable_by_key(&mut self, key: impl FnMut(&T) -> u64) {
            self.sort_unstable_by_key(key);
        }
    }
}
