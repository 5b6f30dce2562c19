//! Sets the parts of a diagram side by side in their written order, and wraps them like words where
//! that makes the drawing clearly smaller on a screen.

use super::chart::on_grid;
use super::tuning::{PART_GAP, SCREEN_SHAPE};
use crate::geometry::{Bounds, Vector};
use crate::{Direction, Size};

/// A drawing that fits a screen of this height is not wrapped.
const SMALL: f64 = 500.0;
/// Each width that is tried is this share of the one before.
const NARROWING: f64 = 0.9;
/// Narrower lines are taken if the size falls to this share.
const CLEAR_GAIN: f64 = 0.95;

/// How far to move each part. `gap` is the least distance between two.
pub(super) fn shifts(parts: &[Bounds], direction: Direction, gap: f64) -> Vec<Vector> {
    let gap = gap.max(PART_GAP);
    let size = |extent: Size| size_on_screen(extent, direction);
    let widest = parts.iter().map(|part| part.width()).fold(1.0, f64::max);
    let mut best = in_lines(parts, f64::INFINITY, gap);
    let mut width = best.1.width;
    while width > widest {
        width = (NARROWING * width).max(widest);
        let wrapped = in_lines(parts, width, gap);
        if size(wrapped.1) < CLEAR_GAIN * size(best.1) {
            best = wrapped;
        }
    }
    best.0
}

/// The height of the smallest screen that shows so much.
pub(super) fn size_on_screen(extent: Size, direction: Direction) -> f64 {
    let Size { width, height } = direction.turn(extent);
    height.max(width / SCREEN_SHAPE).max(SMALL)
}

/// Also returns the room that all take.
fn in_lines(parts: &[Bounds], width: f64, gap: f64) -> (Vec<Vector>, Size) {
    let (mut shifts, mut extent) = (Vec::new(), Size::default());
    let (mut left, mut top) = (0.0, 0.0);
    for part in parts {
        if left > 0.0 && left + part.width() > width {
            (left, top) = (0.0, extent.height + gap);
        }
        shifts.push(Vector::new(on_grid(left - part.low.x), on_grid(top - part.low.y)));
        extent = Size::new(
            extent.width.max(left + part.width()),
            extent.height.max(top + part.height()),
        );
        left += part.width() + gap;
    }
    (shifts, extent)
}
