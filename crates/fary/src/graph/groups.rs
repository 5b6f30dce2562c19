//! Many short lists in one allocation.

use std::ops::{Index, IndexMut};

/// Lists numbered from 0, stored end to end.
#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    items: Vec<T>,
    starts: Vec<u32>,
}

impl<T: Copy + Default> Groups<T> {
    /// No lists yet; [`push`](Self::push) adds them.
    pub(crate) fn new() -> Self {
        Self { items: Vec::new(), starts: vec![0] }
    }

    /// Deals each `(list, item)` to one of `count` lists, keeping their order. O(count + items).
    pub(crate) fn sorted(count: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // Counting two places to the right leaves each list's cursor one place to the right,
        // where it ends up as the start of the next list.
        let mut starts = vec![0; count + 2];
        entries.clone().for_each(|(list, _)| starts[list + 2] += 1);
        for list in 2..starts.len() {
            starts[list] += starts[list - 1];
        }
        let mut items = vec![T::default(); starts[count + 1] as usize];
        entries.for_each(|(list, item)| {
            items[starts[list + 1] as usize] = item;
            starts[list + 1] += 1;
        });
        starts.pop();
        Self { items, starts }
    }

    /// Adds a list at the end.
    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
    }

    pub(crate) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The items of all lists, list by list.
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    /// Where a list lies in [`items`](Self::items).
    #[inline]
    pub(crate) fn span(&self, list: usize) -> std::ops::Range<usize> {
        self.starts[list] as usize..self.starts[list + 1] as usize
    }
}

impl<T: Copy + Default> Index<usize> for Groups<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.span(list)]
    }
}

impl<T: Copy + Default> IndexMut<usize> for Groups<T> {
    #[inline]
    fn index_mut(&mut self, list: usize) -> &mut [T] {
        let span = self.span(list);
        &mut self.items[span]
    }
}
