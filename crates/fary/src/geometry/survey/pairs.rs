//! Testing the edges that the sweep set aside against everything near them.

use std::borrow::Cow;

use rayon::prelude::*;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::geometry::{Coordinates, Point};
use crate::graph::{Edge, Graph, Vertex};

/// Whether two segments cross in a point inside both.
#[inline]
pub(crate) fn cross(at: &Coordinates, [a, b]: [Vertex; 2], [c, d]: [Vertex; 2]) -> bool {
    let separates = |p, q, r, s| at.turn(p, q, r) as i8 * (at.turn(p, q, s) as i8) < 0;
    a != c && a != d && b != c && b != d && separates(a, b, c, d) && separates(c, d, a, b)
}

pub(super) enum Meeting {
    Crossing(Edge),
    Vertex(Vertex),
}

pub(super) struct Suspects<'a> {
    graph: &'a Graph,
    at: &'a Coordinates,
    rounded: Cow<'a, [Point]>,
    set_aside: Vec<bool>,
    /// The boxes of all edges and then of all vertices, if there are suspects enough to repay it.
    index: Option<StaticAABB2DIndex<f64>>,
}

impl<'a> Suspects<'a> {
    const WORTH_AN_INDEX: usize = 24;

    pub(super) fn new(graph: &'a Graph, at: &'a Coordinates, set_aside: Vec<bool>) -> Self {
        let mut this = Self { graph, at, rounded: at.rounded(), set_aside, index: None };
        if this.set_aside.iter().filter(|&&aside| aside).count() >= Self::WORTH_AN_INDEX {
            let mut builder = StaticAABB2DIndexBuilder::new(this.item_count());
            let points = graph.vertices().map(|vertex| [vertex; 2]);
            for ends in graph.edge_ids().map(|edge| graph.ends(edge)).chain(points) {
                let [low, high] = this.corners(ends);
                builder.add(low.x, low.y, high.x, high.y);
            }
            // Without the index every item is tested, which is slower but as right.
            this.index = builder.build().ok();
        }
        this
    }

    pub(super) fn edges(&self) -> impl ParallelIterator<Item = Edge> + '_ {
        let edges = (0..self.graph.edge_count()).into_par_iter().with_min_len(512);
        edges.map(Edge::new).filter(|&edge| self.set_aside[edge])
    }

    /// Reports the vertices on a suspect and the edges across it. Two suspects meet only once.
    pub(super) fn meetings(&self, edge: Edge, mut report: impl FnMut(Meeting)) {
        let ends @ [a, b] = self.graph.ends(edge);
        // A file without a real drawing often has every vertex at the origin.
        if self.at.compare(a, b).is_eq() {
            return;
        }
        let mut test = |item: usize| match item.checked_sub(self.graph.edge_count()) {
            None => {
                let other = Edge::new(item);
                if (other > edge || !self.set_aside[other])
                    && cross(self.at, ends, self.graph.ends(other))
                {
                    report(Meeting::Crossing(other));
                }
            }
            Some(vertex) => {
                let vertex = Vertex::new(vertex);
                let is_between =
                    self.at.compare(a, vertex) as i8 * self.at.compare(vertex, b) as i8 > 0;
                if is_between && self.at.turn(a, b, vertex).is_eq() {
                    report(Meeting::Vertex(vertex));
                }
            }
        };
        let [low, high] = self.corners(ends);
        match &self.index {
            Some(index) => index.visit_query(low.x, low.y, high.x, high.y, &mut test),
            None => (0..self.item_count()).for_each(test),
        }
    }

    fn item_count(&self) -> usize {
        self.graph.edge_count() + self.graph.vertex_count()
    }

    fn corners(&self, ends: [Vertex; 2]) -> [Point; 2] {
        let [a, b] = ends.map(|end| self.rounded[end.index()]);
        [Point::new(a.x.min(b.x), a.y.min(b.y)), Point::new(a.x.max(b.x), a.y.max(b.y))]
    }
}
