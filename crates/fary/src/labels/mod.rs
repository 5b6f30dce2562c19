//! Chooses a box for each label of an edge, among boxes and lines that stay where they are.
//!
//! `places` lists where a label could stand, and `field` prices what it would meet there. Both are for
//! straight edges; `along` does the same for routed ones.

mod along;
mod field;
mod places;

pub(crate) use along::place_along;
pub(crate) use field::{Field, Frame, ON_EDGE, covers_a_box};
pub(crate) use places::Label;

use crate::Point;
use field::Placed;

/// From a label to its edge, in points.
pub(crate) const LABEL_GAP: f64 = 3.0;

/// Moves each label to its cheapest place, and returns the price of each.
///
/// In the first round a label sees only those before it, so a second round lets it choose again.
pub(crate) fn place(field: &Field, labels: &[Label], centres: &mut [Point]) -> Vec<f64> {
    let mut placed = Placed::new(labels);
    let mut prices = vec![0.0; labels.len()];
    for _ in 0..2 {
        for (at, label) in labels.iter().enumerate() {
            placed.remove(at, centres[at]);
            let places = label.places(field);
            let lines = field.lines_near(label, &places);
            let mut best = (f64::INFINITY, centres[at]);
            for (dislike, centre) in places {
                if dislike >= best.0 {
                    break;
                }
                let price = dislike + field.price(label, centre, &placed, &lines);
                if price < best.0 {
                    best = (price, centre);
                }
            }
            (prices[at], centres[at]) = best;
            placed.insert(at, centres[at], label.half);
        }
    }
    prices
}
