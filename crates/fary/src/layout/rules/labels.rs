//! Places for the labels of edges, which here are the last of the vertices.

use super::Rules;
use crate::Point;
use crate::geometry::Bounds;
use crate::labels::{self, Field, Frame, ON_EDGE};
use crate::layout::tuning;

impl Rules {
    /// Whether placing the labels well takes a share of the time.
    pub(in crate::layout) fn has_many_labels(&self) -> bool {
        self.labels.len() > tuning::MOST_LABELS_AT_ONCE
    }

    /// Whether that time is spent. Labels then keep the rules, but may lie on edges.
    pub(in crate::layout) fn is_hurried(&self) -> bool {
        self.has_many_labels() && self.control.should_stop()
    }

    /// Appends the labels to the positions of the other vertices.
    pub(in crate::layout) fn add_labels(&self, points: &mut Vec<Point>) {
        points.resize(self.count(), Point::default());
        self.place_labels(points, &[]);
    }

    /// Moves each label to its cheapest place, among the clusters' `frames`. Returns the flaw of each
    /// place, where lying on an edge is 1.
    pub(in crate::layout) fn place_labels(
        &self,
        points: &mut [Point],
        frames: &[Bounds],
    ) -> Vec<f64> {
        if self.labels.is_empty() {
            return Vec::new();
        }
        let (vertices, centres) = points.split_at_mut(self.count() - self.labels.len());
        let mut with_titles = Vec::new();
        for (&outer, margin) in frames.iter().zip(&self.margins) {
            let [low, high] = margin.strips;
            let inner = Bounds { low: outer.low.moved(low), high: outer.high.moved(-high) };
            with_titles.push(Frame { outer, inner });
        }
        let halves = (0..vertices.len()).map(|vertex| self.half(vertex)).collect();
        let edges = self.problem.graph.edges().take(if self.is_hurried() { 0 } else { usize::MAX });
        let field = Field::new(vertices, halves, edges, with_titles);
        labels::place(&field, &self.labels, centres)
            .into_iter()
            .map(|price| price / ON_EDGE)
            .collect()
    }
}
