//! Polylines that run down through the rows.

use crate::Point;

/// Where a polyline that runs downwards passes this height.
pub(super) fn x_at(line: &[Point], y: f64) -> Option<f64> {
    let pair = line.windows(2).find(|pair| pair[0].y < y && y <= pair[1].y)?;
    Some(pair[0].towards(pair[1], (y - pair[0].y) / (pair[1].y - pair[0].y)).x)
}
