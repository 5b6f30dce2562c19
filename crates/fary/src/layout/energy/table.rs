//! Rows of numbers, stored so that a block of them is tested at once.

use fearless_simd::{f32x8, mask32x8, prelude::*};

/// The rows in a block: one register of AVX2.
pub(in crate::layout) const BLOCK: usize = 8;
/// The blocks whose results fill one word.
const BLOCKS_PER_WORD: usize = 8;

/// A loop over up to five columns. A build for size would keep the loop, and its values in memory.
macro_rules! unrolled {
    ($index:ident < $count:ident => $step:expr) => {
        const { assert!($count <= 5) };
        unrolled!($index in 0 1 2 3 4 if $count => $step)
    };
    ($index:ident in $($value:literal)* if $count:ident => $step:expr) => {$(
        let $index = $value % $count;
        if $value < $count {
            $step;
        }
    )*};
}

/// Up to a fixed number of rows of `N` numbers.
pub(in crate::layout) struct Table<const N: usize> {
    blocks: Vec<Block<N>>,
    len: usize,
}

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Block<const N: usize>([[f32; BLOCK]; N]);

impl<const N: usize> Table<N> {
    pub(in crate::layout) fn with_capacity(rows: usize) -> Self {
        Self { blocks: vec![Block([[0.0; BLOCK]; N]); rows / BLOCK + 1], len: 0 }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(in crate::layout) fn row(&self, row: usize) -> [f32; N] {
        let (block, mut values) = (&self.blocks[row / BLOCK].0, [0.0; N]);
        unrolled!(column < N => values[column] = block[column][row % BLOCK]);
        values
    }

    /// Overwrites a row from `column` on.
    #[inline(always)]
    pub(in crate::layout) fn set<const K: usize>(&mut self, row: usize, from: usize, to: [f32; K]) {
        let block = &mut self.blocks[row / BLOCK].0;
        unrolled!(column < K => block[from + column][row % BLOCK] = to[column]);
    }

    /// Adds a row if it is wanted, without a branch.
    #[inline(always)]
    pub(in crate::layout) fn push_if(&mut self, is_wanted: bool, values: [f32; N]) {
        self.set(self.len, 0, values);
        self.len += usize::from(is_wanted);
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    /// The columns of each block. Lanes past the last row hold finite leftovers.
    #[inline(always)]
    pub(super) fn blocks(&self) -> impl Iterator<Item = &[[f32; BLOCK]; N]> {
        self.blocks[..self.len.div_ceil(BLOCK)].iter().map(|block| &block.0)
    }

    /// Visits, in order and with their numbers, the rows that `test` accepts. Returns the work,
    /// given the `cycles` that one test and one visit take.
    #[inline(always)]
    pub(super) fn sieve<S: Simd>(
        &self,
        simd: S,
        cycles: [usize; 2],
        test: impl Fn([f32x8<S>; N]) -> mask32x8<S>,
        mut visit: impl FnMut(usize, [f32; N]),
    ) -> usize {
        let blocks = &self.blocks[..self.len.div_ceil(BLOCK)];
        let mut work = cycles[0] * blocks.len();
        for (word, blocks) in blocks.chunks(BLOCKS_PER_WORD).enumerate() {
            let (first, mut bits) = (64 * word, 0);
            for (place, block) in blocks.iter().enumerate() {
                let mut columns = [f32x8::splat(simd, 0.0); N];
                unrolled!(at < N => columns[at] = f32x8::load_array_ref(simd, &block.0[at]));
                bits |= test(columns).to_bitmask() << (BLOCK * place);
            }
            bits &= u64::MAX >> 64_usize.saturating_sub(self.len - first);
            work += 20 + cycles[1] * bits.count_ones() as usize;
            while bits != 0 {
                let row = first + bits.trailing_zeros() as usize;
                visit(row, self.row(row));
                bits &= bits - 1;
            }
        }
        work
    }
}
