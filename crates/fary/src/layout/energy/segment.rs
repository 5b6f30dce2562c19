//! A segment in each vector lane, and its gaps to boxes.

use fearless_simd::prelude::*;

use super::trial::TINY;

#[inline(always)]
pub(super) fn splat<S: Simd, V: SimdFloat<S, Element = f32>>(simd: S, [x, y]: [f32; 2]) -> [V; 2] {
    [V::splat(simd, x), V::splat(simd, y)]
}

#[derive(Clone, Copy)]
pub(super) struct Segment<S, V> {
    simd: S,
    middle: [V; 2],
    /// From the middle to the second end.
    arm: [V; 2],
}

impl<S: Simd, V: SimdFloat<S, Element = f32>> Segment<S, V> {
    #[inline(always)]
    pub(super) fn new(simd: S, [ax, ay]: [V; 2], [bx, by]: [V; 2]) -> Self {
        let arm = [(bx - ax) * 0.5, (by - ay) * 0.5];
        Self { simd, middle: [ax + arm[0], ay + arm[1]], arm }
    }

    #[inline(always)]
    pub(super) fn per_arm(self) -> V {
        let [x, y] = self.arm;
        V::splat(self.simd, 1.0) / (x * x + y * y + TINY).sqrt()
    }

    /// Positive for a point on the left.
    #[inline(always)]
    pub(super) fn side(self, [x, y]: [V; 2]) -> V {
        self.arm[0] * (y - self.middle[1]) - self.arm[1] * (x - self.middle[0])
    }

    /// The widest of the gaps to a box along x, along y and across the segment, which is negative
    /// where they meet. It is a length if `per_arm` is [`per_arm`](Self::per_arm).
    #[inline(always)]
    pub(super) fn gap(self, [x, y]: [V; 2], [wide, tall]: [V; 2], per_arm: V) -> V {
        let [run, rise] = [self.arm[0].abs(), self.arm[1].abs()];
        let across = (self.side([x, y]).abs() - (wide * rise + tall * run)) * per_arm;
        let beyond = (x - self.middle[0]).abs() - (run + wide);
        across.max(beyond).max((y - self.middle[1]).abs() - (rise + tall))
    }

    #[inline(always)]
    pub(super) fn meets(self, centre: [V; 2], half_extents: [V; 2]) -> V::Mask {
        self.gap(centre, half_extents, V::splat(self.simd, 1.0)).simd_le(0.0)
    }
}
