//! Diagrams: what a caller may ask of one, what follows from that, and the exact check of its rules.

mod check;
mod digraph;
mod exact;
mod flow;
mod lengths;
mod model;
mod nesting;
mod path_check;
mod violation;

pub(crate) use check::{LABEL_REACH, overlapping_boxes};
pub(crate) use digraph::{Digraph, places};
pub(crate) use flow::Flow;
pub use model::{Cluster, Diagram, Direction, Link, Placement, Rank, RankSet, Rect, RowLink};
pub(crate) use nesting::Nesting;
pub use violation::Violation;

use crate::{Error, Size};

/// The largest side of a title or label, and the farthest port, in points.
const MAX_SIDE: f64 = 1e9;

impl Diagram {
    /// Whether it limits where vertices may lie.
    pub(crate) fn is_constrained(&self) -> bool {
        self.direction.is_some() || !self.clusters.is_empty()
    }

    /// The way that a link is to run: that of the innermost cluster with a direction round both ends.
    pub(crate) fn direction_of(&self, link: &Link, nesting: &Nesting) -> Option<Direction> {
        let mut round_both =
            nesting.around(link.tail).filter(|&at| nesting.holds(at, nesting.home[link.head]));
        let outermost = self.direction?;
        round_both.find_map(|cluster| self.clusters[cluster].direction).or(Some(outermost))
    }

    /// Checks all indices and numbers.
    pub(crate) fn validate(&self, vertex_count: usize) -> Result<Nesting, Error> {
        let invalid = |why: String| Err(Error::InvalidOption(why));
        let links = || self.links.iter();
        let ranked = self.ranks.iter().flat_map(|set| &set.members).chain(&self.ordered).copied();
        if let Some(v) = links().flat_map(Link::ends).chain(ranked).find(|&v| v >= vertex_count) {
            return Err(Error::UnknownVertex(v));
        }
        let clusters = links().flat_map(|link| link.frames);
        let mut clusters = clusters.chain(self.ranks.iter().map(|set| set.within)).flatten();
        if let Some(cluster) = clusters.find(|&cluster| cluster >= self.clusters.len()) {
            return invalid(format!("there is no cluster {cluster}"));
        }
        let mut values = links().flat_map(|link| [link.length, link.weight]).flatten();
        if let Some(value) = values.find(|value| !(0.0..=f64::MAX).contains(value)) {
            return invalid(format!(
                "a length or weight must be finite and at least 0, not {value}"
            ));
        }
        let ports = links().flat_map(|link| &link.ports).flatten();
        let sizes =
            links().filter_map(|link| link.label).chain(self.clusters.iter().map(|c| c.title));
        let sizes = sizes.chain(ports.map(|port| Size::new(port.x.abs(), port.y.abs())));
        let mut sides = sizes.flat_map(|size| [size.width, size.height]);
        if let Some(side) = sides.find(|side| !(0.0..=MAX_SIDE).contains(side)) {
            return invalid(format!("a label or title must measure 0 to {MAX_SIDE}, not {side}"));
        }
        if self.direction.is_none() && !(self.ranks.is_empty() && self.ordered.is_empty()) {
            return invalid("ranks and ordered vertices need a direction".into());
        }
        Nesting::new(vertex_count, &self.clusters)
    }
}
