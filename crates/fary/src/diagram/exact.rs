//! Exact comparisons of boxes that are given by centre and size.

use dashu_ratio::RBig;

use super::Rect;
use crate::geometry::{Bounds, ExactPoint, Vector, straddle};
use crate::{Point, Size};

/// The sum of two doubles, as its rounding and the rest. These compare as the sums do.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Sum(f64, f64);

impl Sum {
    fn of(a: f64, b: f64) -> Self {
        let sum = a + b;
        let b_in_sum = sum - a;
        Self(sum, (a - (sum - b_in_sum)) + (b - b_in_sum))
    }
}

impl Rect {
    pub(crate) fn of(bounds: Bounds) -> Self {
        Self { centre: bounds.centre(), size: Size::new(bounds.width(), bounds.height()) }
    }

    /// Half its width and height.
    pub(crate) fn half(self) -> Vector {
        Vector::new(self.size.width / 2.0, self.size.height / 2.0)
    }

    /// The low and high side along x, and along y.
    pub(super) fn sides(self) -> [[Sum; 2]; 2] {
        [(self.centre.x, self.size.width), (self.centre.y, self.size.height)]
            .map(|(middle, extent)| [-0.5, 0.5].map(|half| Sum::of(middle, half * extent)))
    }

    /// The rounded sides. Rounding is monotone, so the bounds of boxes that meet do too.
    pub(crate) fn bounds(self) -> Bounds {
        let [[left, right], [bottom, top]] = self.sides();
        Bounds { low: Point::new(left.0, bottom.0), high: Point::new(right.0, top.0) }
    }

    /// Whether they overlap, and do not only touch.
    pub(super) fn meets(self, other: Self) -> bool {
        self.sides().iter().zip(other.sides()).all(|(a, b)| a[0] < b[1] && b[0] < a[1])
    }

    pub(super) fn holds(self, inner: Self) -> bool {
        self.sides().iter().zip(inner.sides()).all(|(a, b)| a[0] <= b[0] && b[1] <= a[1])
    }

    /// Whether `height` is left between `inner` and the top (`side` 1) or the bottom (-1).
    pub(super) fn has_strip(self, inner: Self, side: f64, height: f64) -> bool {
        let [outer, inner] = [self, inner].map(|r| [r.centre.y * side, r.size.height / 2.0]);
        let terms = [outer[0], outer[1], -inner[0], -inner[1], -height];
        let doubt = 8.0 * f64::EPSILON * terms.iter().map(|term| term.abs()).sum::<f64>();
        let exact = terms.iter().map(|&term| RBig::try_from(term).unwrap_or_default());
        terms.iter().sum::<f64>() > doubt || exact.fold(RBig::ZERO, |a, b| a + b) >= RBig::ZERO
    }

    /// Whether the segment comes within `reach` of the box along both axes.
    pub(super) fn is_near(self, ends: [Point; 2], reach: f64) -> bool {
        let Bounds { low, high } = self.bounds();
        let inside = Bounds {
            low: Point::new(
                (low.x.next_up() - reach).next_up(),
                (low.y.next_up() - reach).next_up(),
            ),
            high: Point::new(
                (high.x.next_down() + reach).next_down(),
                (high.y.next_down() + reach).next_down(),
            ),
        };
        inside.is_met_by(ends) || self.is_near_in_fractions(ends, reach)
    }

    fn is_near_in_fractions(self, ends: [Point; 2], reach: f64) -> bool {
        let [a, b] = ends.map(ExactPoint::from);
        let centre = ExactPoint::from(self.centre);
        let size = ExactPoint::from(Point::new(self.size.width, self.size.height));
        let reach = RBig::try_from(reach).unwrap_or_default();
        let [xs, ys] = [(centre.x, size.x), (centre.y, size.y)].map(|(middle, extent)| {
            let half = extent / RBig::from(2) + &reach;
            [&middle - &half, middle + half]
        });
        let overlaps =
            |[low, high]: &[RBig; 2], p, q| low <= Ord::max(p, q) && Ord::min(p, q) <= high;
        let corner = |at: usize| ExactPoint { x: xs[at & 1].clone(), y: ys[at >> 1].clone() };
        overlaps(&xs, &a.x, &b.x)
            && overlaps(&ys, &a.y, &b.y)
            && straddle([0, 1, 2, 3].map(|at| ExactPoint::turn(&a, &b, &corner(at))))
    }
}
