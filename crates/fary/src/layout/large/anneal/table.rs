//! Rows of numbers, stored by column, so that 16 rows are tested at once.
//!
//! Everything here is inlined into the function that picks the instruction set.

use fearless_simd::{f32x16, mask32x16, prelude::*};

pub(super) const LANES: usize = 16;

/// Up to a fixed number of rows of `N` numbers.
pub(super) struct Table<const N: usize> {
    columns: [Vec<f32>; N],
    len: usize,
}

impl<const N: usize> Table<N> {
    pub(super) fn with_capacity(rows: usize) -> Self {
        Self { columns: std::array::from_fn(|_| vec![0.0; rows + LANES]), len: 0 }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> [f32; N] {
        std::array::from_fn(
            #[inline(always)]
            |column| self.columns[column][row],
        )
    }

    #[inline(always)]
    pub(super) fn rows(&self) -> impl Iterator<Item = [f32; N]> {
        let columns: [&[f32]; N] = std::array::from_fn(
            #[inline(always)]
            |column| &self.columns[column][..self.len],
        );
        (0..self.len).map(
            #[inline(always)]
            move |row| {
                std::array::from_fn(
                    #[inline(always)]
                    |column| columns[column][row],
                )
            },
        )
    }

    /// Overwrites a row from `column` on.
    #[inline(always)]
    pub(super) fn set<const K: usize>(&mut self, row: usize, column: usize, values: [f32; K]) {
        for (column, value) in self.columns[column..].iter_mut().zip(values) {
            column[row] = value;
        }
    }

    pub(super) fn push(&mut self, values: [f32; N]) {
        self.set(self.len, 0, values);
        self.len += 1;
    }

    /// Becomes the rows that `test` makes from those of `source` and accepts, in their order.
    #[inline(always)]
    pub(super) fn sieve<S: Simd, const K: usize>(
        &mut self,
        simd: S,
        source: &Table<K>,
        test: impl Fn([f32x16<S>; K]) -> (mask32x16<S>, [f32x16<S>; N]),
    ) {
        // Slices of one known length need one bounds check between them.
        let blocks = source.len.div_ceil(LANES);
        let from: [&[[f32; LANES]]; K] = std::array::from_fn(
            #[inline(always)]
            |column| &source.columns[column].as_chunks().0[..blocks],
        );
        let mut into = self.columns.each_mut().map(
            #[inline(always)]
            |column| &mut column[..source.len + LANES],
        );
        let mut len = 0;
        for block in 0..blocks {
            let mut rows = [f32x16::splat(simd, 0.0); K];
            for (lanes, column) in rows.iter_mut().zip(from) {
                *lanes = f32x16::load_array_ref(simd, &column[block]);
            }
            let (accepted, made) = test(rows);
            // Lanes past the last row come last, so it is enough not to count them.
            let bits = accepted.to_bitmask() & ((1 << (source.len - block * LANES).min(LANES)) - 1);
            if bits == 0 {
                continue;
            }
            for (lanes, column) in made.into_iter().zip(&mut into) {
                lanes.compress(accepted).store_slice(&mut column[len..len + LANES]);
            }
            len += bits.count_ones() as usize;
        }
        self.len = len;
    }
}
