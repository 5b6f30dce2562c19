//! The crossings of the mover's edges, and their angles.
//!
//! Seen from a neighbour, an edge casts a shadow: the places from which the segment to that
//! neighbour would cross it. Only shadows whose border runs through the window tell places apart.

use fearless_simd::{f32x8, f32x16, prelude::*};

use super::trial::{Link, TINY, Trial};

#[inline(always)]
pub(super) fn add<S: Simd>(trial: &mut Trial<S>) {
    for link in trial.mover.links {
        let sum = if trial.weights.angle > 0.0 {
            in_shadows::<S, true>(trial, link)
        } else {
            in_shadows::<S, false>(trial, link)
        };
        trial.energy += sum * (link.price * trial.weights.crossing);
    }
}

#[inline(always)]
fn in_shadows<S: Simd, const WITH_ANGLES: bool>(trial: &mut Trial<S>, link: &Link) -> f32x16<S> {
    let (simd, [ux, uy], [wide, tall]) = (trial.simd, link.far_end, trial.reach);
    let (cx, cy) = (trial.centre[0] - ux, trial.centre[1] - uy);
    let (px, py, angle) = (trial.x - ux, trial.y - uy, trial.weights.angle);
    let mut sum = f32x16::splat(simd, 0.0);
    trial.work += trial.near.edges.sieve(
        simd,
        [15, if WITH_ANGLES { 24 } else { 13 }],
        #[inline(always)]
        |[ax, ay, bx, by, _]| {
            let (ax, ay, bx, by) = (ax - ux, ay - uy, bx - ux, by - uy);
            // An edge at the neighbour has no area, and casts no shadow.
            let area = ax * by - ay * bx;
            let sign = f32x8::splat(simd, 1.0).copysign(area);
            // How far the window's centre is inside each side, and how much that varies in the window.
            let (one, two) = ((ax * cy - ay * cx) * sign, (by * cx - bx * cy) * sign);
            let three = one + two - area.abs();
            let slack_one = ax.abs() * tall + ay.abs() * wide;
            let slack_two = bx.abs() * tall + by.abs() * wide;
            let slack_three = (ax - bx).abs() * tall + (ay - by).abs() * wide;
            let some = (one + slack_one).min(two + slack_two).min(three + slack_three);
            let all = (one - slack_one).min(two - slack_two).min(three - slack_three);
            let is_seen = some.min(area.abs()).simd_gt(0.0);
            if WITH_ANGLES { is_seen } else { is_seen & all.simd_le(0.0) }
        },
        #[inline(always)]
        |_, [ax, ay, bx, by, price]| {
            let (ax, ay, bx, by) = (ax - ux, ay - uy, bx - ux, by - uy);
            // The sides of a and b from the line u p, then of u and p from the line a b.
            let (a, b, u) = (px * ay - py * ax, px * by - py * bx, ax * by - ay * bx);
            let mut price = f32x16::splat(simd, price);
            if WITH_ANGLES {
                let (along, across) = (px * (bx - ax) + py * (by - ay), a - b);
                let cosine_squared = along * along / (along * along + across * across + TINY);
                price *= cosine_squared * cosine_squared * angle + 1.0;
            }
            let crosses = (a * b).max((a - b + u) * u).simd_lt(0.0);
            sum += crosses.select(price, f32x16::splat(simd, 0.0));
        },
    );
    sum
}
