//! Turns wanted lengths and weights of any range into lengths that can be drawn.

use super::{Diagram, Link};
use crate::graph::{Graph, Vertex};
use crate::sort::SortOn;

/// Up to this ratio of the longest edge to the shortest, lengths are kept as they are.
const FAITHFUL_RATIO: f64 = 16.0;
/// Beyond it, they keep their order, within this factor of the median.
const TAMED_FACTOR: f64 = 6.0;

impl Diagram {
    /// The wanted length of each edge, with a geometric mean of 1, unless all are equal.
    /// Of parallel links the shortest length counts, and the sum of the weights.
    pub(crate) fn edge_lengths(&self, graph: &Graph) -> Option<Vec<f64>> {
        let lengths = self.logarithms(graph, |link| link.length, f64::min);
        let weights = self.logarithms(graph, |link| link.weight, |a, b| (a + b).min(f64::MAX));
        let mut logs: Vec<_> = lengths.iter().zip(weights).map(|(l, w)| l - 0.5 * w).collect();
        let mut sorted = logs.clone();
        sorted.sort_on(|&value| value);
        let range = sorted.last()? - sorted.first()?;
        if range > libm::log(FAITHFUL_RATIO) {
            let (median, most) = (sorted[sorted.len() / 2], libm::log(TAMED_FACTOR));
            let tamed = |from_median: f64| from_median / (1.0 + from_median.abs() / most);
            logs.iter_mut().for_each(|log| *log = tamed(*log - median));
        }
        let mean = logs.iter().sum::<f64>() / logs.len() as f64;
        (range > 0.0).then(|| logs.iter().map(|log| libm::exp(log - mean)).collect())
    }

    /// By edge; all zero without values. A value of 0 counts as half the least other one.
    fn logarithms(
        &self,
        graph: &Graph,
        value: impl Fn(&Link) -> Option<f64>,
        join: impl Fn(f64, f64) -> f64,
    ) -> Vec<f64> {
        let mut by_edge = vec![None; graph.edge_count()];
        for (link, value) in self.links.iter().filter_map(|link| Some((link, value(link)?))) {
            if let Some(dart) = graph.dart_between(Vertex::new(link.tail), Vertex::new(link.head)) {
                let known: &mut Option<f64> = &mut by_edge[dart.edge()];
                *known = Some(known.map_or(value, |known| join(known, value)));
            }
        }
        let mut sorted: Vec<_> = by_edge.iter().flatten().copied().collect();
        sorted.sort_on(|&value| value);
        let Some(&least) = sorted.iter().find(|&&value| value > 0.0) else {
            return vec![0.0; by_edge.len()];
        };
        let (median, floor) = (sorted[sorted.len() / 2], libm::log(least) - std::f64::consts::LN_2);
        by_edge.iter().map(|value| libm::log(value.unwrap_or(median)).max(floor)).collect()
    }
}
