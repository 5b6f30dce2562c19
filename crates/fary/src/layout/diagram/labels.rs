//! Between a diagram's constraints and `labels`. Here the labels are the last of the vertices.

use super::constraints::{Constraints, Margin};
use crate::Point;
use crate::geometry::Bounds;
use crate::labels::{self, Field, Frame, ON_EDGE, covers_a_box};

/// Up to so many labels are placed well in a moment.
const MOST_PLACED_AT_ONCE: usize = 100;

/// Whether placing the labels well takes a share of the time.
pub(super) fn are_many(constraints: &Constraints) -> bool {
    constraints.labels.len() > MOST_PLACED_AT_ONCE
}

/// Whether that time is spent. Labels then keep the rules, but may lie on edges.
pub(super) fn are_hurried(constraints: &Constraints) -> bool {
    are_many(constraints) && constraints.control.should_stop()
}

/// Appends the labels to the positions of the other vertices.
pub(super) fn add(constraints: &Constraints, points: &mut Vec<Point>) {
    points.resize(constraints.count(), Point::default());
    place(constraints, points, &[]);
}

/// The mean flaw of the labels' best places, unless one covers a box.
pub(super) fn fit(
    constraints: &Constraints,
    points: &mut [Point],
    frames: &[Bounds],
) -> Option<f64> {
    let flaws = place(constraints, points, frames);
    let has_room = !flaws.iter().any(|&flaw| covers_a_box(flaw * ON_EDGE));
    has_room.then(|| flaws.iter().sum::<f64>() / flaws.len().max(1) as f64)
}

/// Moves each label to its cheapest place. `frames` holds those of the clusters. Returns the flaw
/// of each place, where lying on an edge is 1.
pub(super) fn place(
    constraints: &Constraints,
    points: &mut [Point],
    frames: &[Bounds],
) -> Vec<f64> {
    if constraints.labels.is_empty() {
        return Vec::new();
    }
    let (vertices, centres) = points.split_at_mut(constraints.count() - constraints.labels.len());
    let frame = |(&outer, margin): (&Bounds, &Margin)| {
        let [low, high] = margin.strips;
        Frame { outer, inner: Bounds { low: outer.low.moved(low), high: outer.high.moved(-high) } }
    };
    let edges_avoided = if are_hurried(constraints) { 0 } else { usize::MAX };
    let field = Field::new(
        vertices,
        (0..vertices.len()).map(|vertex| constraints.half(vertex)).collect(),
        constraints.problem.graph.edges().take(edges_avoided),
        frames.iter().zip(&constraints.margins).map(frame).collect(),
    );
    let prices = labels::place(&field, &constraints.labels, centres);
    prices.into_iter().map(|price| price / ON_EDGE).collect()
}
