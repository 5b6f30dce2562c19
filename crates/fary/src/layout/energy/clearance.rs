//! Edges that come near the mover's box or run through it, and boxes that its edges do that to.

use fearless_simd::{f32x8, f32x16, prelude::*};

use super::segment::{Segment, splat};
use super::trial::Trial;

#[inline(always)]
pub(super) fn add<S: Simd>(trial: &mut Trial<S>) {
    let Trial { simd, mover, near, .. } = *trial;
    let (places, repulsion) = ([trial.x, trial.y], trial.weights.clearance);
    let margin = [trial.reach[0] + repulsion.range, trial.reach[1] + repulsion.range];
    let centre: [f32x8<S>; 2] = splat(simd, trial.centre);
    let grown = [mover.half_extents[0] + margin[0], mover.half_extents[1] + margin[1]];
    let mut sum = f32x16::splat(simd, 0.0);
    trial.work += near.edges.sieve(
        simd,
        [9, 30],
        #[inline(always)]
        |[ax, ay, bx, by, _]| {
            Segment::new(simd, [ax, ay], [bx, by]).meets(centre, splat(simd, grown))
        },
        #[inline(always)]
        |_, [ax, ay, bx, by, _]| {
            let edge = Segment::new(simd, splat(simd, [ax, ay]), splat(simd, [bx, by]));
            sum += repulsion.at(edge.gap(places, splat(simd, mover.half_extents), edge.per_arm()));
        },
    );
    for link in mover.links {
        let to_centre = Segment::new(simd, splat(simd, link.far_end), centre);
        let to_places = Segment::new(simd, splat(simd, link.far_end), places);
        let per_arm = to_places.per_arm();
        trial.work += near.vertices.sieve(
            simd,
            [8, 20],
            #[inline(always)]
            |[x, y, wide, tall]| {
                let is_other = x.simd_ne(link.far_end[0]) | y.simd_ne(link.far_end[1]);
                is_other & to_centre.meets([x, y], [wide + margin[0], tall + margin[1]])
            },
            #[inline(always)]
            |_, [x, y, wide, tall]| {
                let gap = to_places.gap(splat(simd, [x, y]), splat(simd, [wide, tall]), per_arm);
                sum += repulsion.at(gap);
            },
        );
    }
    trial.energy += sum * repulsion.price;
}
