//! The integers in which a search holds its prices. Most searches fit a narrow, faster one.

use std::fmt::Debug;
use std::ops::{Add, Sub};

use super::costs::Price;

pub(super) trait Weight:
    Copy + Debug + Default + Ord + Add<Output = Self> + Sub<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;
    /// Above any price in a search, and small enough to be added to itself.
    const FAR: Self;

    /// `price`, or [`FAR`](Self::FAR) if that is less.
    fn of(price: Price) -> Self;

    fn price(self) -> Price;

    fn to_f64(self) -> f64;

    /// The difference, in two's complement.
    fn minus(self, other: Self) -> Self;

    /// The pair with this difference, second minus first, of which one is zero.
    fn excesses(self) -> [Self; 2];

    /// Some bits for a hash.
    fn digest(self) -> u32;
}

/// Whether a search for prices up to `most` can work in `u32`.
pub(super) fn is_narrow(most: Price) -> bool {
    most < 1 << 28
}

macro_rules! weight {
    ($unsigned:ty, $signed:ty) => {
        impl Weight for $unsigned {
            const ZERO: Self = 0;
            const ONE: Self = 1;
            const FAR: Self = Self::MAX / 4;

            #[inline]
            fn of(price: Price) -> Self {
                Self::try_from(price).map_or(Self::FAR, |price| price.min(Self::FAR))
            }

            #[inline]
            fn price(self) -> Price {
                self.into()
            }

            #[inline]
            fn to_f64(self) -> f64 {
                self as f64
            }

            #[inline]
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }

            #[inline]
            fn excesses(self) -> [Self; 2] {
                let difference = self as $signed;
                [(-difference).max(0) as Self, difference.max(0) as Self]
            }

            #[inline]
            fn digest(self) -> u32 {
                let bits = self.price();
                (bits ^ bits >> 32 ^ bits >> 64 ^ bits >> 96) as u32
            }
        }
    };
}

weight!(u32, i32);
weight!(u64, i64);
weight!(u128, i128);
