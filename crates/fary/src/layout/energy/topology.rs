//! The constraint that no vertex passes over an edge. It vets the one place that a move has chosen.

use fearless_simd::{f32x8, prelude::*};

use super::segment::{Segment, splat};
use super::trial::{Mover, Obstacles};

/// Whether the mover can slide to `to` with no vertex touching an edge on the way. Says no where
/// a gap is within `rounding`. `near` is as [`energy`](super::energy) left it.
#[inline(always)]
pub(in crate::layout) fn keeps_topology<S: Simd>(
    simd: S,
    mover: &Mover,
    to: [f32; 2],
    near: &Obstacles,
    rounding: f32,
) -> bool {
    let (from, to): ([f32x8<S>; 2], _) = (splat(simd, mover.at), splat(simd, to));
    let (way, dot) = (Segment::new(simd, from, to), splat(simd, [rounding; 2]));
    let mut is_free = true;
    near.edges.sieve(
        simd,
        [0; 2],
        #[inline(always)]
        |[ax, ay, bx, by, _]| {
            let (a, b) = ([ax, ay], [bx, by]);
            let edge = Segment::new(simd, a, b);
            let sides = (edge.side(from) * edge.side(to)).max(way.side(a) * way.side(b));
            sides.simd_lt(0.0) | edge.meets(from, dot) | edge.meets(to, dot)
        },
        |_, _| is_free = false,
    );
    for link in mover.links {
        let end = splat(simd, link.far_end);
        let (after, before) = (Segment::new(simd, to, end), Segment::new(simd, end, from));
        near.vertices.sieve(
            simd,
            [0; 2],
            #[inline(always)]
            |[x, y, _, _]| {
                let at = [x, y];
                let (one, two, three) = (way.side(at), after.side(at), before.side(at));
                let swept =
                    one.min(two).min(three).simd_gt(0.0) | one.max(two).max(three).simd_lt(0.0);
                let touched = way.meets(at, dot) | after.meets(at, dot) | before.meets(at, dot);
                (swept | touched) & (x.simd_ne(end[0]) | y.simd_ne(end[1]))
            },
            |_, _| is_free = false,
        );
    }
    is_free
}
