//! The extended dual: the faces, joined across edges, with the new edge's ends joined to theirs.
//!
//! It is never built. A step is a dart, crossed from the face on its right to the face on its left,
//! which leaves the dart's tail on the left of the route and its head on the right.

use super::meeting::Meeting;
use crate::graph::{Components, Dart, Vertex};
use crate::plane::{Face, PlaneGraph};

/// A plane graph and the two ends of the edge to insert.
#[derive(Clone, Copy)]
pub(crate) struct Dual<'a> {
    pub(crate) plane: &'a PlaneGraph,
    pub(crate) source: Vertex,
    pub(crate) target: Vertex,
}

impl<'a> Dual<'a> {
    /// The steps out of `face`.
    #[inline]
    pub(crate) fn exits(self, face: Face) -> impl Iterator<Item = Dart> + 'a {
        self.plane.boundary(face).iter().map(|dart| dart.twin())
    }

    /// A shortest path over the `allowed` steps, if there is one. O(n).
    pub(crate) fn search(self, allowed: impl Fn(Dart) -> bool) -> Option<Vec<Dart>> {
        Meeting::search(self, allowed)
    }

    /// Whether no vertex is on both sides of `path`. O(n).
    pub(crate) fn is_consistent(self, path: &[Dart]) -> bool {
        let mut is_left = vec![false; self.plane.vertex_count()];
        path.iter().for_each(|&step| is_left[self.plane.tail(step)] = true);
        !path.iter().any(|&step| is_left[self.plane.head(step)])
    }

    /// Whether `steps` lead from the source to the target. None do if those share a face or lie in
    /// different components.
    pub(super) fn is_walk(self, steps: &[Dart]) -> bool {
        let plane = self.plane;
        let touches = |end, face| plane.faces_at(end).any(|own| own == face);
        let (Some(&first), Some(&last)) = (steps.first(), steps.last()) else {
            let mut at_source = vec![false; plane.face_count()];
            plane.faces_at(self.source).for_each(|face| at_source[face] = true);
            return plane.faces_at(self.target).any(|face| at_source[face]) || {
                let components = Components::of(plane);
                components.containing(self.source) != components.containing(self.target)
            };
        };
        touches(self.source, plane.right(first))
            && steps.windows(2).all(|pair| plane.left(pair[0]) == plane.right(pair[1]))
            && touches(self.target, plane.left(last))
    }

    /// Whether `steps` are a walk that enters no face twice and crosses no edge at its own ends.
    pub(super) fn is_path(self, steps: &[Dart]) -> bool {
        let plane = self.plane;
        let mut left_behind = vec![false; plane.face_count()];
        let is_end = |vertex| vertex == self.source || vertex == self.target;
        self.is_walk(steps)
            && steps.iter().all(|&step| {
                left_behind[plane.right(step)] = true;
                !left_behind[plane.left(step)] && !plane.ends(step.edge()).into_iter().any(is_end)
            })
    }
}

/// The edges that a curve from `source` to `target` crosses at best, as in [`Route::new`].
///
/// [`Route::new`]: super::Route::new
pub(crate) fn shortest(plane: &PlaneGraph, source: Vertex, target: Vertex) -> Vec<Dart> {
    Dual { plane, source, target }.search(|_| true).unwrap_or_default()
}
