//! Rotation systems as callers give and receive them.

use std::borrow::Cow;

use super::{PlaneGraph, parallel};
use crate::Error;
use crate::graph::{Dart, Graph, Groups, Vertex};

/// A rotation system: the neighbours of each vertex in clockwise order, with y pointing up.
///
/// Collect one from a list of neighbours per vertex. It is checked against a graph where it is
/// used. Loops are passed over and one of parallel edges is kept, as by [`Graph::new`].
///
/// ```
/// let star: fary::Embedding = [vec![1, 3, 2], vec![0], vec![0], vec![0]].into_iter().collect();
/// assert!(star.clockwise(0).eq([1, 3, 2]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding {
    starts: Vec<usize>,
    neighbours: Vec<Vertex>,
}

impl<List: IntoIterator<Item = usize>> FromIterator<List> for Embedding {
    fn from_iter<Lists: IntoIterator<Item = List>>(lists: Lists) -> Self {
        let mut embedding = Self { starts: vec![0], neighbours: Vec::new() };
        // An index too large for a vertex must stay too large, to be refused later.
        let saturated = |index| Vertex(u32::try_from(index).unwrap_or(u32::MAX));
        for list in lists {
            embedding.neighbours.extend(list.into_iter().map(saturated));
            embedding.starts.push(embedding.neighbours.len());
        }
        embedding
    }
}

impl Embedding {
    /// The neighbours of `vertex` in clockwise order; none for a vertex without a list.
    pub fn clockwise(&self, vertex: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.list(vertex).iter().map(|neighbour| neighbour.index())
    }

    /// Checks that this is a planar embedding of `graph`. O(n + m).
    ///
    /// # Errors
    /// If a list disagrees with the edges, or the lists together are not planar.
    pub fn validate(&self, graph: &Graph) -> Result<(), Error> {
        self.plane(graph).map(drop)
    }

    pub(crate) fn without_edge(&self, [a, b]: [Vertex; 2]) -> Cow<'_, Self> {
        if !self.list(a.index()).contains(&b) && !self.list(b.index()).contains(&a) {
            return Cow::Borrowed(self);
        }
        let (a, b) = (a.index(), b.index());
        let list = |v| self.clockwise(v).filter(move |&u| (u, v) != (a, b) && (u, v) != (b, a));
        Cow::Owned((0..self.starts.len() - 1).map(list).collect())
    }

    fn list(&self, vertex: usize) -> &[Vertex] {
        match self.starts.get(vertex..) {
            Some(&[start, end, ..]) => &self.neighbours[start..end],
            _ => &[],
        }
    }

    /// The order in which `graph` holds its darts.
    pub(crate) fn of(graph: &Graph) -> Self {
        graph.vertices().map(|vertex| graph.neighbours(vertex).map(Vertex::index)).collect()
    }

    /// `graph` in this embedding. O(n + m).
    pub(crate) fn plane(&self, graph: &Graph) -> Result<PlaneGraph, Error> {
        let ordered = self.ordered(graph)?;
        if self.neighbours.len() == 2 * graph.edge_count() {
            return PlaneGraph::new(ordered);
        }
        PlaneGraph::new(ordered)
            .or_else(|_| PlaneGraph::new(parallel::thinned(graph, &self.darts(graph))))
    }

    /// The lists as darts of `graph`, which they must agree with. Parallel edges repeat a dart.
    fn darts(&self, graph: &Graph) -> Groups<Dart> {
        let (mut lists, mut leading_to) = (Groups::new(), vec![Dart(0); graph.vertex_count()]);
        for vertex in graph.vertices() {
            graph.darts_from(vertex).iter().for_each(|&dart| leading_to[graph.head(dart)] = dart);
            let others = self.list(vertex.index()).iter().filter(|&&other| other != vertex);
            lists.push(others.map(|&other| leading_to[other]));
        }
        lists
    }

    /// `graph` with its darts in this order, planar or not.
    fn ordered(&self, graph: &Graph) -> Result<Graph, Error> {
        if self.starts.len() > graph.vertex_count() + 1 {
            return Err(Error::UnknownVertex(graph.vertex_count()));
        }
        let mut ordered = graph.clone();
        // For each neighbour of the current vertex: that vertex, and the dart until it is placed.
        let mut waiting = vec![(Vertex(u32::MAX), None); graph.vertex_count()];
        for vertex in graph.vertices() {
            for &dart in graph.darts_from(vertex) {
                waiting[graph.head(dart)] = (vertex, Some(dart));
            }
            let mut slots = ordered.darts_from_mut(vertex).iter_mut();
            for &neighbour in self.list(vertex.index()).iter().filter(|&&other| other != vertex) {
                let (owner, dart) = &mut waiting[graph.vertex(neighbour.index())?];
                if *owner != vertex {
                    let (vertex, listed) = (vertex.index(), neighbour.index());
                    return Err(Error::NotANeighbour { vertex, listed });
                }
                if let Some(dart) = dart.take()
                    && let Some(slot) = slots.next()
                {
                    *slot = dart;
                }
            }
            if slots.len() > 0
                && let Some(missing) = graph.neighbours(vertex).find(|&v| waiting[v].1.is_some())
            {
                let (vertex, missing) = (vertex.index(), missing.index());
                return Err(Error::MissingNeighbour { vertex, missing });
            }
        }
        Ok(ordered)
    }
}
