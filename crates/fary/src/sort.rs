//! A stable sort by a number. `sort_by` is compiled anew for each closure, which made up an eighth of
//! the WebAssembly module. All callers of this one share a copy.

use std::cmp::Reverse;

/// A value whose order is that of a whole number.
pub(crate) trait SortKey {
    fn rank(self) -> u64;
}

impl SortKey for u64 {
    fn rank(self) -> u64 {
        self
    }
}

impl SortKey for u32 {
    fn rank(self) -> u64 {
        self.into()
    }
}

impl SortKey for usize {
    fn rank(self) -> u64 {
        self as u64
    }
}

/// In the order of [`f64::total_cmp`].
impl SortKey for f64 {
    fn rank(self) -> u64 {
        if self.is_sign_negative() { !self.to_bits() } else { self.to_bits() | 1 << 63 }
    }
}

impl SortKey for (u32, u32) {
    fn rank(self) -> u64 {
        u64::from(self.0) << 32 | u64::from(self.1)
    }
}

impl<K: SortKey> SortKey for Reverse<K> {
    fn rank(self) -> u64 {
        !self.0.rank()
    }
}

pub(crate) trait SortOn<T> {
    /// Equal keys keep their order. Each key is computed once.
    fn sort_on<K: SortKey>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> SortOn<T> for [T] {
    fn sort_on<K: SortKey>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.sort_by_cached_key(|item| key(item).rank());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubles_are_ranked_in_their_total_order() {
        let sizes = [0.0, 5e-324, 1.0, 1.5, f64::MAX, f64::INFINITY, f64::NAN];
        let all = || sizes.into_iter().flat_map(|size| [size, -size]);
        for (a, b) in all().flat_map(|a| all().map(move |b| (a, b))) {
            assert_eq!(a.rank().cmp(&b.rank()), a.total_cmp(&b));
            assert_eq!(Reverse(a).rank().cmp(&Reverse(b).rank()), b.total_cmp(&a));
        }
    }
}
