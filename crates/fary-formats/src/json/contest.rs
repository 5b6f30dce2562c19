//! The Graph Drawing Contest wants nodes numbered from 0, at whole coordinates within `width` and `height`.

use super::Dialect;
use crate::document::{Document, Value};
use crate::number::Decimal;

/// The side of the grid for a file that names none.
const DEFAULT_SIDE: f64 = 1_000_000.0;

/// A copy of the document that keeps the contest's rules.
pub(crate) fn on_grid(document: &Document, warnings: &mut Vec<String>) -> Document {
    let mut copy = document.clone();
    let others = document.origin::<Dialect>().map(|dialect| dialect.others.clone());
    let mut dialect = Dialect { others: others.unwrap_or_default(), ..Default::default() };
    let sides = ["width", "height"].map(|key| {
        let side = dialect.others.get(0, key).and_then(Value::number).filter(|&side| side >= 1.0);
        let side = side.map_or(DEFAULT_SIDE, f64::floor);
        dialect.others.set(0, key, Value::Number(&Decimal(side).to_string()));
        side
    });
    copy.number_nodes();
    let points: Vec<[f64; 2]> =
        (0..copy.node_count()).map(|node| copy.position(node).unwrap_or_default()).collect();
    let fits = |point: &[f64; 2]| {
        (0..2).all(|axis| point[axis].fract() == 0.0 && (0.0..=sides[axis]).contains(&point[axis]))
    };
    if points.iter().all(fits) && !copy.has_exact() && copy.edge_shape().is_none() {
        copy.set_positions(points);
    } else {
        copy.clear_results();
        copy.set_positions(stretched(points, sides));
        let [width, height] = sides;
        warnings.push(format!(
            "positions are rounded to the contest's {width} × {height} grid, which may change the crossings; \
             `fary check` counts them again"
        ));
    }
    copy.keep_dialect(dialect);
    copy
}

/// Stretching each axis on its own keeps the crossings and leaves the most room for rounding.
fn stretched(mut points: Vec<[f64; 2]>, sides: [f64; 2]) -> Vec<[f64; 2]> {
    for axis in 0..2 {
        // Halves cannot overflow when subtracted.
        let halves = points.iter().map(|point| point[axis] / 2.0);
        let (low, high) =
            (halves.clone().fold(f64::MAX, f64::min), halves.fold(f64::MIN, f64::max));
        for point in &mut points {
            let share = if high > low { (point[axis] / 2.0 - low) / (high - low) } else { 0.0 };
            point[axis] = (share * sides[axis]).round();
        }
    }
    points
}
