//! A route that a straight edge can follow.

use super::dual::Dual;
use crate::graph::{Dart, Vertex};
use crate::plane::PlaneGraph;

/// A side of the new edge, seen when going from its source to its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The left side, with y pointing up.
    Left,
    /// The right side.
    Right,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// A consistent route: no vertex lies on both its left and its right.
///
/// It enters no face twice and crosses no edge at its own ends. Without crossings, its ends share
/// a face or lie in different components.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Route {
    source: Vertex,
    target: Vertex,
    crossed: Vec<Dart>,
}

impl Route {
    /// The route across these darts, or `None` if they do not form one. O(n).
    ///
    /// Each dart leads from the left end of its edge to the right end, so the route passes from
    /// the face on the dart's right to the face on its left.
    pub(crate) fn new(
        plane: &PlaneGraph,
        source: Vertex,
        target: Vertex,
        crossed: Vec<Dart>,
    ) -> Option<Self> {
        let dual = Dual { plane, source, target };
        let is_route = dual.is_path(&crossed) && dual.is_consistent(&crossed);
        is_route.then_some(Self { source, target, crossed })
    }

    pub(crate) fn source(&self) -> Vertex {
        self.source
    }

    pub(crate) fn target(&self) -> Vertex {
        self.target
    }

    /// The crossed edges from source to target, each from its left end to its right end.
    pub(crate) fn crossed(&self) -> &[Dart] {
        &self.crossed
    }

    /// The side of each vertex that is an end of a crossed edge.
    pub(crate) fn sides(&self, plane: &PlaneGraph) -> Vec<Option<Side>> {
        let mut sides = vec![None; plane.vertex_count()];
        for &dart in &self.crossed {
            sides[plane.tail(dart)] = Some(Side::Left);
            sides[plane.head(dart)] = Some(Side::Right);
        }
        sides
    }
}
