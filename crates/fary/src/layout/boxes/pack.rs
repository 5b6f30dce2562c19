//! Puts components side by side.

use crate::Point;
use crate::geometry::{Bounds, Vector};

/// How to move each rectangle so that they stand in rows, `gap` apart, the tallest at the top.
pub(super) fn shelve(all: &[Bounds], gap: f64) -> Vec<Vector> {
    let area: f64 = all.iter().map(|one| (one.width() + gap) * (one.height() + gap)).sum();
    let page = all.iter().map(|one| one.width()).fold((1.5 * area).sqrt(), f64::max);
    let mut order: Vec<_> = all.iter().zip(0..).collect();
    order.sort_by(|a, b| a.0.height().round().total_cmp(&b.0.height().round()).reverse());
    let mut shifts = vec![Vector::default(); all.len()];
    let (mut corner, mut floor) = (Point::default(), 0.0_f64);
    for (one, place) in order {
        if corner.x > 0.0 && corner.x + one.width() > page {
            corner = Point::new(0.0, floor - gap);
        }
        shifts[place] = Point::new(one.low.x, one.high.y).to(corner);
        floor = floor.min(corner.y - one.height());
        corner.x += one.width() + gap;
    }
    shifts.into_iter().map(|shift| shift - Vector::new(0.0, floor)).collect()
}

/// Rounds to five decimals.
pub(super) fn tidy(Point { x, y }: Point) -> Point {
    Point::new((x * 1e5).round() / 1e5 + 0.0, (y * 1e5).round() / 1e5 + 0.0)
}
