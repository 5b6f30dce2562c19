//! Testing the edges that the sweep set aside against everything near them.

use std::borrow::Cow;

use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use super::FAULTS_PER_EDGE;
use super::piles::{self, Pile};
use crate::geometry::{Coordinates, Point};
use crate::graph::{Edge, Graph, Vertex};
use crate::parallel::*;

/// Whether two segments cross in a point inside both.
#[inline]
pub(crate) fn cross(at: &Coordinates, [a, b]: [Vertex; 2], [c, d]: [Vertex; 2]) -> bool {
    let separates = |p, q, r, s| at.turn(p, q, r) as i8 * (at.turn(p, q, s) as i8) < 0;
    a != c && a != d && b != c && b != d && separates(a, b, c, d) && separates(c, d, a, b)
}

#[derive(Clone, Copy)]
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
    surroundings: Vec<Surroundings>,
    /// For each edge in a pile, the place of its surroundings.
    pile_of: Vec<Option<u32>>,
}

/// All that the edges of a pile can meet.
struct Surroundings {
    /// The edges with an end on either side of its line.
    across: Vec<Edge>,
    /// The vertices on its line, in order.
    along: Vec<Vertex>,
}

impl<'a> Suspects<'a> {
    const WORTH_AN_INDEX: usize = 24;

    pub(super) fn new(graph: &'a Graph, at: &'a Coordinates, set_aside: Vec<bool>) -> Self {
        let mut this = Self {
            graph,
            at,
            rounded: at.rounded(),
            set_aside,
            index: None,
            surroundings: Vec::new(),
            pile_of: Vec::new(),
        };
        if this.set_aside.iter().filter(|&&aside| aside).count() >= Self::WORTH_AN_INDEX {
            let mut builder = StaticAABB2DIndexBuilder::new(this.item_count());
            let points = graph.vertices().map(|vertex| [vertex; 2]);
            for ends in graph.edge_ids().map(|edge| graph.ends(edge)).chain(points) {
                let [low, high] = this.corners(ends);
                builder.add(low.x, low.y, high.x, high.y);
            }
            // Without the index every item is tested, which is slower but as right.
            this.index = builder.build().ok();
            this.gather_piles();
        }
        this
    }

    fn gather_piles(&mut self) {
        let has_length = |&edge: &Edge| {
            let [a, b] = self.graph.ends(edge);
            self.set_aside[edge] && self.at.compare(a, b).is_ne()
        };
        let suspects = self.graph.edge_ids().filter(has_length).collect();
        for pile in piles::find(self.graph, self.at, &self.rounded, suspects) {
            let found = self.surroundings_of(&pile);
            // Keeping more could take quadratic memory.
            if found.across.len() + found.along.len() <= 64 * pile.edges.len() {
                self.pile_of.resize(self.graph.edge_count(), None);
                for edge in pile.edges {
                    self.pile_of[edge.index()] = Some(self.surroundings.len() as u32);
                }
                self.surroundings.push(found);
            }
        }
    }

    fn surroundings_of(&self, pile: &Pile) -> Surroundings {
        let side = |vertex| self.at.turn(pile.ends[0], pile.ends[1], vertex) as i8;
        let (mut across, mut along) = (Vec::new(), Vec::new());
        self.visit_near(pile.ends, &mut |near| match near {
            Meeting::Crossing(edge) => {
                let [c, d] = self.graph.ends(edge);
                across.extend((side(c) * side(d) < 0).then_some(edge));
            }
            Meeting::Vertex(vertex) => along.extend((side(vertex) == 0).then_some(vertex)),
        });
        self.at.sort(&mut along);
        Surroundings { across, along }
    }

    pub(super) fn edges(&self) -> impl ParallelIterator<Item = Edge> + '_ {
        let edges = (0..self.graph.edge_count()).into_par_iter().with_min_len(512);
        edges.map(Edge::new).filter(|&edge| self.set_aside[edge])
    }

    /// Reports the edges across a suspect and the vertices on it: all, or else [`FAULTS_PER_EDGE`] of them.
    /// Two suspects meet only once.
    pub(super) fn meetings(&self, edge: Edge, mut report: impl FnMut(Meeting)) {
        let ends @ [a, b] = self.graph.ends(edge);
        // A file without a real drawing often has every vertex at the origin.
        if self.at.compare(a, b).is_eq() {
            return;
        }
        let mut test = |near: Meeting| {
            let meets = match near {
                Meeting::Crossing(other) => {
                    (other > edge || !self.set_aside[other])
                        && cross(self.at, ends, self.graph.ends(other))
                }
                Meeting::Vertex(vertex) => {
                    self.at.compare(a, vertex) as i8 * self.at.compare(vertex, b) as i8 > 0
                        && self.at.turn(a, b, vertex).is_eq()
                }
            };
            if meets {
                report(near);
            }
        };
        let Some(&Some(pile)) = self.pile_of.get(edge.index()) else {
            return self.visit_near(ends, &mut test);
        };
        let Surroundings { across, along } = &self.surroundings[pile as usize];
        across.iter().for_each(|&other| test(Meeting::Crossing(other)));
        let start = if self.at.compare(a, b).is_lt() { a } else { b };
        let passed = along.partition_point(|&vertex| self.at.compare(vertex, start).is_le());
        along[passed..]
            .iter()
            .take(FAULTS_PER_EDGE)
            .for_each(|&vertex| test(Meeting::Vertex(vertex)));
    }

    /// Visits what a segment may meet: everything whose box meets its own.
    fn visit_near(&self, ends: [Vertex; 2], visit: &mut impl FnMut(Meeting)) {
        let mut visit_item = |item: usize| match item.checked_sub(self.graph.edge_count()) {
            None => visit(Meeting::Crossing(Edge::new(item))),
            Some(vertex) => visit(Meeting::Vertex(Vertex::new(vertex))),
        };
        let [low, high] = self.corners(ends);
        match &self.index {
            Some(index) => index.visit_query(low.x, low.y, high.x, high.y, &mut visit_item),
            None => (0..self.item_count()).for_each(visit_item),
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
