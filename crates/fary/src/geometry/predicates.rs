//! The exact orientation test, for doubles and for rationals.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, PowerOfTwo};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Point;

/// `Greater` if `c` lies left of the line from `a` to `b`, `Less` if right, `Equal` if on it.
/// Exact for all finite coordinates.
#[inline]
pub(crate) fn turn(a: Point, b: Point, c: Point) -> Ordering {
    let one = (b.x - a.x) * (c.y - a.y);
    let two = (b.y - a.y) * (c.x - a.x);
    // Bounds the rounding error, underflow included. After overflow the comparison is false.
    let doubt = 2.0 * f64::EPSILON * (one.abs() + two.abs()) + f64::MIN_POSITIVE;
    if (one - two).abs() > doubt { one.total_cmp(&two) } else { close_turn(a, b, c) }
}

#[cold]
fn close_turn(a: Point, b: Point, c: Point) -> Ordering {
    // Adaptive arithmetic in doubles is exact only while no product overflows or underflows.
    let is_moderate = |value: f64| value == 0.0 || (1e-100..1e100).contains(&value.abs());
    if [a, b, c].iter().all(|point| is_moderate(point.x) && is_moderate(point.y)) {
        let [a, b, c] = [a, b, c].map(|Point { x, y }| robust::Coord { x, y });
        return robust::orient2d(a, b, c).partial_cmp(&0.0).unwrap_or(Ordering::Equal);
    }
    ExactPoint::turn(&a.into(), &b.into(), &c.into())
}

/// A point with rational coordinates, ordered by x and then by y.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ExactPoint {
    pub(crate) x: RBig,
    pub(crate) y: RBig,
}

impl ExactPoint {
    /// As [`turn`], for rationals.
    pub(crate) fn turn(a: &Self, b: &Self, c: &Self) -> Ordering {
        if let (Some([ax, bx, cx]), Some([ay, by, cy])) =
            (aligned([&a.x, &b.x, &c.x]), aligned([&a.y, &b.y, &c.y]))
        {
            return ((bx - &ax) * (cy - &ay)).cmp(&((by - ay) * (cx - ax)));
        }
        // Relaxed fractions skip the reduction to lowest terms, which would dominate the cost.
        let minus = |p: &RBig, q: &RBig| p.as_relaxed() - q.as_relaxed();
        (minus(&b.x, &a.x) * minus(&c.y, &a.y)).cmp(&(minus(&b.y, &a.y) * minus(&c.x, &a.x)))
    }

    /// Where the lines through `a`, `b` and through `c`, `d` meet. They must not be parallel.
    pub(crate) fn meet([a, b, c, d]: [&Self; 4]) -> Self {
        let height = |p: &Self| (&d.x - &c.x) * (&p.y - &c.y) - (&d.y - &c.y) * (&p.x - &c.x);
        let share = height(a) / (height(a) - height(b));
        Self { x: &a.x + &share * (&b.x - &a.x), y: &a.y + &share * (&b.y - &a.y) }
    }

    /// Reads two fractions `p/q` or integers, if they lie within the range of doubles.
    pub(crate) fn parse(fractions: [&str; 2]) -> Option<Self> {
        const MAX_DIGITS: usize = 1_000_000;
        let [x, y] = fractions.map(|text| {
            let (above, below) = text.split_once('/').unwrap_or((text, "1"));
            (text.len() <= MAX_DIGITS).then_some(())?;
            let (above, below): (IBig, UBig) =
                (above.trim().parse().ok()?, below.trim().parse().ok()?);
            (!below.is_zero()).then(|| RBig::from_parts(above, below))
        });
        Some(Self { x: x?, y: y? }).filter(|point| point.rounded().is_finite())
    }

    /// The nearest point in doubles.
    pub(crate) fn rounded(&self) -> Point {
        Point::new(self.x.to_f64().value(), self.y.to_f64().value())
    }
}

/// The numerators over a common denominator, if all denominators are powers of two. In fary's own
/// drawings they are, and shifts then take the place of long multiplications.
fn aligned<const N: usize>(values: [&RBig; N]) -> Option<[IBig; N]> {
    if !values.iter().all(|value| value.denominator().is_power_of_two()) {
        return None;
    }
    let longest = values.iter().map(|value| value.denominator().bit_len()).max()?;
    Some(values.map(|value| value.numerator() << (longest - value.denominator().bit_len())))
}

impl Ord for ExactPoint {
    fn cmp(&self, other: &Self) -> Ordering {
        let compare = |a, b| aligned([a, b]).map_or_else(|| Ord::cmp(a, b), |[a, b]| a.cmp(&b));
        compare(&self.x, &other.x).then_with(|| compare(&self.y, &other.y))
    }
}

impl PartialOrd for ExactPoint {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Point> for ExactPoint {
    /// Exact for a finite point; any other coordinate becomes 0.
    fn from(point: Point) -> Self {
        let exact = |value: f64| RBig::try_from(value).unwrap_or_default();
        Self { x: exact(point.x), y: exact(point.y) }
    }
}
