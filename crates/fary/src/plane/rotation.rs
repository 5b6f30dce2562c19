//! A rotation system in the form that is easy to change.

use super::{Face, PlaneGraph};
use crate::Error;
use crate::graph::{Dart, Edge, Graph};

/// For each dart, the next one clockwise round its tail. Nothing is checked until
/// [`into_plane`](Self::into_plane).
#[derive(Clone, Debug)]
pub(crate) struct Rotation(Vec<Dart>);

impl Rotation {
    /// Each dart on its own.
    pub(crate) fn new(edge_count: usize) -> Self {
        Self((0..2 * edge_count).map(Dart::new).collect())
    }

    /// The order of `graph.darts_from`.
    pub(crate) fn of(graph: &Graph) -> Self {
        let mut rotation = Self::new(graph.edge_count());
        graph
            .vertices()
            .for_each(|vertex| rotation.set_cycle(graph.darts_from(vertex).iter().copied()));
        rotation
    }

    /// Puts the darts of `graph` in this order.
    pub(crate) fn into_plane(self, mut graph: Graph) -> Result<PlaneGraph, Error> {
        for vertex in graph.vertices() {
            let darts = graph.darts_from_mut(vertex);
            for at in 1..darts.len() {
                darts[at] = self.clockwise(darts[at - 1]);
            }
        }
        drop(self);
        PlaneGraph::new(graph)
    }

    /// Drops the last edges, or adds some whose order is yet to be set.
    pub(crate) fn resize(&mut self, edge_count: usize) {
        self.0.resize(2 * edge_count, Dart(0));
    }

    #[inline]
    pub(crate) fn clockwise(&self, dart: Dart) -> Dart {
        self.0[dart]
    }

    #[inline]
    pub(crate) fn set_clockwise(&mut self, dart: Dart, next: Dart) {
        self.0[dart] = next;
    }

    /// Makes `darts` the whole clockwise order round their tail.
    pub(crate) fn set_cycle(&mut self, mut darts: impl Iterator<Item = Dart>) {
        let Some(first) = darts.next() else { return };
        let last = darts.fold(first, |dart, next| {
            self.0[dart] = next;
            next
        });
        self.0[last] = first;
    }

    /// Joins two cycles of darts by opening one after `a` and the other after `b`.
    pub(crate) fn splice(&mut self, a: Dart, b: Dart) {
        self.0.swap(a.index(), b.index());
    }

    /// Takes `dart` out of its cycle, in time linear in the degree.
    pub(crate) fn detach(&mut self, dart: Dart) {
        self.splice(self.anticlockwise(dart), dart);
    }

    /// Reverses the order among `edges`, which must be all the edges of their component.
    pub(crate) fn mirror(&mut self, edges: &[Edge]) {
        let darts = edges.iter().flat_map(|edge| [edge.dart(), edge.dart().twin()]);
        let pairs: Vec<_> = darts.map(|dart| (dart, self.0[dart])).collect();
        pairs.into_iter().for_each(|(dart, next)| self.0[next] = dart);
    }

    /// The dart before `dart` round its tail, in time linear in the degree.
    pub(crate) fn anticlockwise(&self, dart: Dart) -> Dart {
        let mut before = dart;
        while self.0[before] != dart {
            before = self.0[before];
        }
        before
    }

    /// The darts of the face on the left of `first`, in walking order from it.
    pub(crate) fn boundary(&self, first: Dart) -> impl Iterator<Item = Dart> + '_ {
        std::iter::successors(Some(first), move |d| Some(self.0[d.twin()]).filter(|&d| d != first))
    }

    /// The face on the left of each dart, and the number of faces.
    pub(crate) fn faces(&self) -> (Vec<Face>, usize) {
        let unvisited = Face(u32::MAX);
        let mut left = vec![unvisited; self.0.len()];
        let mut count = 0;
        for first in (0..self.0.len()).map(Dart::new) {
            if left[first] == unvisited {
                self.boundary(first).for_each(|dart| left[dart] = Face::new(count));
                count += 1;
            }
        }
        (left, count)
    }
}
