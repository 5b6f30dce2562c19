//! Cubic Bézier curves. Only sums, products and square roots occur, which are the same on every machine.

use crate::geometry::Point;

/// How far the polyline of a curve may stray from it, in points.
const TOLERANCE: f64 = 0.125;
/// These are enough for a piece that bulges by 30,000 points.
const MOST_STEPS: f64 = 512.0;

/// The four control points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cubic(pub(crate) [Point; 4]);

impl Cubic {
    pub(crate) fn straight(from: Point, to: Point) -> Self {
        Self([from, from.towards(to, 1.0 / 3.0), from.towards(to, 2.0 / 3.0), to])
    }

    /// The quadratic curve with these three control points.
    pub(crate) fn quadratic(from: Point, control: Point, to: Point) -> Self {
        Self([from, from.towards(control, 2.0 / 3.0), to.towards(control, 2.0 / 3.0), to])
    }

    pub(crate) fn at(self, share: f64) -> Point {
        self.blossom([share; 3])
    }

    /// The stretch between two shares.
    pub(crate) fn part(self, from: f64, to: f64) -> Self {
        Self([[from; 3], [from, from, to], [from, to, to], [to; 3]].map(|at| self.blossom(at)))
    }

    /// De Casteljau's construction, with a share of its own in each round.
    fn blossom(self, shares: [f64; 3]) -> Point {
        let mut points = self.0;
        for (round, share) in shares.into_iter().enumerate() {
            for index in 0..3 - round {
                points[index] = points[index].towards(points[index + 1], share);
            }
        }
        points[0]
    }

    /// Appends points along the curve, without its start.
    ///
    /// In n equal steps a curve strays from its chords by at most an eighth of its second
    /// derivative over n², and that derivative is at most six times a second difference.
    pub(crate) fn flatten(self, points: &mut Vec<Point>) {
        let [a, b, c, d] = self.0;
        let bend = (b.to(a) + b.to(c)).length().max((c.to(b) + c.to(d)).length());
        let is_flat = [b, c].iter().all(|at| at.distance(at.nearest_on(a, d)) <= TOLERANCE);
        let steps = if is_flat { 1.0 } else { (0.75 * bend / TOLERANCE).sqrt().ceil() };
        let steps = steps.min(MOST_STEPS);
        points.extend((1..steps as usize).map(|step| self.at(step as f64 / steps)));
        points.push(d);
    }
}
