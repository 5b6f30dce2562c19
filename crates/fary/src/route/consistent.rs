//! A route that a straight edge can follow.

use crate::graph::{Dart, Vertex};
use crate::plane::PlaneGraph;

/// A side of the new edge, seen when going from its source to its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Side {
    Left,
    Right,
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
        let route = Self { source, target, crossed };
        (route.leads_to_target(plane) && route.is_consistent(plane)).then_some(route)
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

    fn is_consistent(&self, plane: &PlaneGraph) -> bool {
        let sides = self.sides(plane);
        sides[self.source].is_none()
            && sides[self.target].is_none()
            && self.crossed.iter().all(|&dart| {
                sides[plane.tail(dart)] == Some(Side::Left)
                    && sides[plane.head(dart)] == Some(Side::Right)
            })
    }

    fn leads_to_target(&self, plane: &PlaneGraph) -> bool {
        let mut marked = vec![false; plane.face_count()];
        let Some(&first) = self.crossed.first() else {
            plane.faces_at(self.source).for_each(|face| marked[face] = true);
            return plane.faces_at(self.target).any(|face| marked[face]) || {
                let components = crate::graph::Components::of(plane);
                components.containing(self.source) != components.containing(self.target)
            };
        };
        let mut here = plane.right(first);
        if !plane.faces_at(self.source).any(|face| face == here) {
            return false;
        }
        for &dart in &self.crossed {
            marked[here] = true;
            if plane.right(dart) != here || marked[plane.left(dart)] {
                return false;
            }
            here = plane.left(dart);
        }
        plane.faces_at(self.target).any(|face| face == here)
    }
}
