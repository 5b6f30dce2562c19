//! A left-to-right sweep that sets edges aside until the rest is plane.
//!
//! Two edges become neighbours on the sweep line before it reaches their crossing. Removing one of
//! them at that moment keeps the line's order valid, so no crossing point is ever computed.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Bound::{Excluded, Unbounded};

use super::pairs::cross;
use crate::geometry::Coordinates;
use crate::graph::{Dart, Edge, Graph, Vertex};

/// An edge for which this many others were set aside goes itself, so one long edge costs few.
const MOST_BLAME: u8 = 3;

pub(super) struct Swept {
    /// For each edge, whether it was removed. The others cross nothing but removed edges, and
    /// have no vertex on them.
    pub(super) set_aside: Vec<bool>,
    pub(super) shared_points: Vec<[Vertex; 2]>,
}

pub(super) fn run(graph: &Graph, at: &Coordinates) -> Swept {
    let mut order: Vec<_> = graph.vertices().collect();
    at.sort(&mut order);
    let mut rank = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&vertex, place)| rank[vertex] = place);
    let mut line = Line {
        graph,
        at,
        rank: &rank,
        active: BTreeSet::new(),
        set_aside: vec![false; graph.edge_count()],
        blame: vec![0; graph.edge_count()],
    };
    let mut shared_points = Vec::new();
    for pile in order.chunk_by(|&a, &b| at.compare(a, b).is_eq()).filter(|pile| pile.len() > 1) {
        shared_points.extend(pile[1..].iter().map(|&other| [pile[0], other]));
        let darts = pile.iter().flat_map(|&vertex| graph.darts_from(vertex));
        darts.for_each(|dart| line.set_aside[dart.edge()] = true);
    }
    order.into_iter().for_each(|vertex| line.pass(vertex));
    Swept { set_aside: line.set_aside, shared_points }
}

/// An edge on the sweep line, or with equal ends a probe for a vertex.
#[derive(Clone, Copy)]
struct Segment<'a> {
    at: &'a Coordinates,
    start: Vertex,
    end: Vertex,
    start_rank: u32,
    edge: Edge,
}

impl Ord for Segment<'_> {
    /// From bottom to top, judged where the later of the two starts.
    fn cmp(&self, other: &Self) -> Ordering {
        match self.start_rank.cmp(&other.start_rank) {
            Ordering::Greater => self.at.turn(other.start, other.end, self.start),
            Ordering::Less => self.at.turn(self.start, self.end, other.start).reverse(),
            Ordering::Equal => self.at.turn(other.start, other.end, self.end),
        }
    }
}

impl PartialOrd for Segment<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Segment<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Segment<'_> {}

struct Line<'a> {
    graph: &'a Graph,
    at: &'a Coordinates,
    rank: &'a [u32],
    active: BTreeSet<Segment<'a>>,
    set_aside: Vec<bool>,
    /// For each edge, how many others were set aside for crossing it.
    blame: Vec<u8>,
}

impl<'a> Line<'a> {
    fn pass(&mut self, vertex: Vertex) {
        let darts = self.graph.darts_from(vertex);
        for &dart in darts {
            if let Some(ending) = self.rightward(dart.twin()) {
                self.active.remove(&ending);
            }
        }
        let probe = self.segment(vertex, vertex, Edge(0));
        while let Some(through) = self.active.take(&probe) {
            self.set_aside[through.edge] = true;
        }
        self.close_gap(probe);
        for &dart in darts {
            if let Some(starting) = self.rightward(dart) {
                self.admit(starting);
            }
        }
    }

    fn segment(&self, start: Vertex, end: Vertex, edge: Edge) -> Segment<'a> {
        Segment { at: self.at, start, end, start_rank: self.rank[start], edge }
    }

    /// The segment of `dart`, if that points in the sweep's direction and is still in play.
    fn rightward(&self, dart: Dart) -> Option<Segment<'a>> {
        let (start, end) = (self.graph.tail(dart), self.graph.head(dart));
        (self.rank[start] < self.rank[end] && !self.set_aside[dart.edge()])
            .then(|| self.segment(start, end, dart.edge()))
    }

    fn neighbours(&self, of: Segment<'a>) -> [Option<Segment<'a>>; 2] {
        let below = self.active.range(..of).next_back();
        let above = self.active.range((Excluded(of), Unbounded)).next();
        [below.copied(), above.copied()]
    }

    fn cross(&self, one: Segment<'_>, two: Segment<'_>) -> bool {
        cross(self.at, [one.start, one.end], [two.start, two.end])
    }

    /// Separates the edges that have just become neighbours at `probe`.
    fn close_gap(&mut self, probe: Segment<'a>) {
        while let [Some(below), Some(above)] = self.neighbours(probe)
            && self.cross(below, above)
        {
            // The one that reaches further is likelier to cross more.
            let [near, far] = if self.rank[below.end] > self.rank[above.end] {
                [above, below]
            } else {
                [below, above]
            };
            let removed = if self.is_to_blame(near) { near } else { far };
            self.active.remove(&removed);
            self.set_aside[removed.edge] = true;
        }
    }

    /// Counts one more crossing against `segment`, and tells whether it has had too many.
    fn is_to_blame(&mut self, segment: Segment<'_>) -> bool {
        self.blame[segment.edge] += 1;
        self.blame[segment.edge] > MOST_BLAME
    }

    fn admit(&mut self, new: Segment<'a>) {
        while let Some(old) =
            self.neighbours(new).into_iter().flatten().find(|&old| self.cross(old, new))
        {
            if !self.is_to_blame(old) {
                self.set_aside[new.edge] = true;
                return;
            }
            self.active.remove(&old);
            self.set_aside[old.edge] = true;
            self.close_gap(old);
        }
        // The line refuses an edge that runs along another from the same start.
        self.set_aside[new.edge] = !self.active.insert(new);
    }
}
