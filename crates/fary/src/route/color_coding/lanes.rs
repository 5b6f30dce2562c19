//! One bit for each of many labellings. The loops compile to single vector instructions.

use std::ops::{BitAnd, BitOr, BitXor, Not};

const WORDS: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(super) struct Lanes([u64; WORDS]);

impl Lanes {
    pub(super) const COUNT: u64 = 64 * WORDS as u64;
    /// The bits in the number of a lane.
    pub(super) const BITS: u32 = Self::COUNT.ilog2();
    pub(super) const NONE: Self = Self([0; WORDS]);
    pub(super) const ALL: Self = Self([u64::MAX; WORDS]);

    pub(super) fn from_words(word: impl FnMut(usize) -> u64) -> Self {
        Self(std::array::from_fn(word))
    }

    /// The lanes whose number has `bit` set.
    pub(super) fn numbered_with(bit: u32) -> Self {
        Self::from_words(|word| (0..64).map(|at| ((64 * word as u64 + at) >> bit & 1) << at).sum())
    }

    /// Applies `operation` word by word.
    #[inline(always)]
    pub(super) fn zip(mut self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        for word in 0..WORDS {
            self.0[word] = operation(self.0[word], other.0[word]);
        }
        self
    }

    #[inline(always)]
    pub(super) fn any(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) != 0
    }

    pub(super) fn has(self, lane: usize) -> bool {
        self.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    pub(super) fn first(self) -> Option<usize> {
        (0..Self::COUNT as usize).find(|&lane| self.has(lane))
    }
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl $name for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, u64::$method)
            }
        }
    };
}
operator!(BitAnd, bitand);
operator!(BitOr, bitor);
operator!(BitXor, bitxor);

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::ALL
    }
}
