//! The extended dual: the faces, joined across edges, with the new edge's ends joined to theirs.
//!
//! It is never built. A step is a dart, crossed from the face on its right to the face on its left,
//! which leaves the dart's tail on the left of the route and its head on the right.

use crate::graph::{Dart, Vertex};
use crate::plane::{Face, PlaneGraph};

/// A plane graph and the two ends of the edge to insert.
#[derive(Clone, Copy)]
pub(crate) struct Dual<'a> {
    pub(crate) plane: &'a PlaneGraph,
    pub(crate) source: Vertex,
    pub(crate) target: Vertex,
}

/// How a search first reached a face.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Entry(Dart);

impl Entry {
    const UNSEEN: Self = Self(Dart(u32::MAX));
    const UNSEEN_GOAL: Self = Self(Dart(u32::MAX - 1));
    const START: Self = Self(Dart(u32::MAX - 2));
}

impl<'a> Dual<'a> {
    /// The steps out of `face`.
    #[inline]
    pub(crate) fn exits(self, face: Face) -> impl Iterator<Item = Dart> + 'a {
        self.plane.boundary(face).iter().map(|dart| dart.twin())
    }

    /// A shortest path over the `allowed` steps, if there is one. O(n).
    pub(crate) fn search(self, allowed: impl Fn(Dart) -> bool) -> Option<Vec<Dart>> {
        let plane = self.plane;
        let mut entries = vec![Entry::UNSEEN; plane.face_count()];
        plane.faces_at(self.target).for_each(|face| entries[face] = Entry::UNSEEN_GOAL);
        let mut queue = Vec::with_capacity(plane.face_count());
        for face in plane.faces_at(self.source) {
            match std::mem::replace(&mut entries[face], Entry::START) {
                Entry::UNSEEN_GOAL => return Some(Vec::new()),
                Entry::UNSEEN => queue.push(face),
                _ => {}
            }
        }
        let mut next = 0;
        while let Some(&face) = queue.get(next) {
            next += 1;
            for step in self.exits(face) {
                let beyond = plane.left(step);
                let entry = entries[beyond];
                if (entry == Entry::UNSEEN || entry == Entry::UNSEEN_GOAL) && allowed(step) {
                    if entry == Entry::UNSEEN_GOAL {
                        return Some(self.trace(&entries, step));
                    }
                    entries[beyond] = Entry(step);
                    queue.push(beyond);
                }
            }
        }
        None
    }

    fn trace(self, entries: &[Entry], last: Dart) -> Vec<Dart> {
        let before = |&step: &Dart| {
            let entry = entries[self.plane.right(step)];
            (entry != Entry::START).then_some(entry.0)
        };
        let mut path: Vec<_> = std::iter::successors(Some(last), before).collect();
        path.reverse();
        path
    }
}

/// The edges that a curve from `source` to `target` crosses at best, as in [`Route::new`].
///
/// [`Route::new`]: super::Route::new
pub(crate) fn shortest(plane: &PlaneGraph, source: Vertex, target: Vertex) -> Vec<Dart> {
    Dual { plane, source, target }.search(|_| true).unwrap_or_default()
}
