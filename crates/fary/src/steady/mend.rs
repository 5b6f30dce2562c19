//! Takes away crossings and pierced vertices that an edit has brought, where few vertices have to move for it.

use super::sketch::Sketch;
use crate::diagram::overlapping_boxes;
use crate::geometry::{Bounds, seem_to_cross};
use crate::graph::Graph;
use crate::{InsertOptions, Point, insert};

/// How many crossings the move of an old vertex must save, and each further one that moves with it.
const FIRST_MOVED: f64 = 0.5;
const NEXT_MOVED: f64 = 0.15;
/// Mending moves at most one in so many vertices, or else the second number.
const MOST_MOVED: [usize; 2] = [10, 2];
/// The least and the most vertices that are tried for each flawed new edge. In between, the third is
/// their number times the edges.
const NEAR_VERTICES: [usize; 3] = [4, 12, 6000];
/// So many are tried in all, and none is a hub.
const MOST_TRIED: usize = 120;
const HUB_DEGREE: usize = 12;
/// The least and the most rounds of such tries. In between, the third is the rounds times the edges.
const ROUNDS: [usize; 3] = [2, 10, 2000];
const MOST_IN_GROUP: usize = 8;
/// The exact insertion is tried for at most so many new edges, in a graph of at most so many.
const MOST_EXACT: [usize; 2] = [8, 400];
/// An edge seems to touch a vertex within so many usual lengths.
const TOUCHING: f64 = 0.02;

type Ends = (usize, usize);

impl Sketch<'_> {
    /// Every vertex has a place. Those that are `new` got it one by one, so they choose again.
    pub(super) fn mend(&mut self, new: &[usize]) {
        for &vertex in new.iter().filter(|_| new.len() > 1) {
            self.try_to_move(&[vertex]);
        }
        let mut edges = self.new_edges(new);
        edges.retain(|&edge| !self.in_the_way(edge).is_empty());
        if edges.len() <= MOST_EXACT[0] && self.graph.edge_count() <= MOST_EXACT[1] {
            edges.iter().for_each(|&edge| self.insert_exactly(edge));
        }
        for round in 0..(ROUNDS[2] / self.graph.edge_count().max(1)).clamp(ROUNDS[0], ROUNDS[1]) {
            edges.retain(|&edge| !self.in_the_way(edge).is_empty());
            for vertex in self.near(&edges) {
                if !self.options.control.should_stop() {
                    let group = match round {
                        0 | 1 => self.group(vertex, round + 1),
                        _ => self.random_group(vertex),
                    };
                    self.try_to_move(&group);
                }
            }
        }
    }

    fn new_edges(&self, new: &[usize]) -> Vec<Ends> {
        let mut edges = Vec::new();
        for &vertex in new {
            edges.extend(
                self.neighbours(vertex).map(|other| (vertex.min(other), vertex.max(other))),
            );
        }
        for (number, link) in self.options.diagram.links.iter().enumerate() {
            if link.tail != link.head && self.previous.lacks_link(number, link.ends()) {
                edges.push((link.tail.min(link.head), link.tail.max(link.head)));
            }
        }
        edges.sort_unstable();
        edges.dedup();
        edges.truncate(MOST_TRIED);
        edges
    }

    fn crossed_by(&self, edge: Ends) -> Vec<Ends> {
        let line = |(one, two): Ends| [one, two].map(|end| self.points[end].unwrap_or_default());
        self.graph.edges().filter(|&other| seem_to_cross(line(edge), line(other))).collect()
    }

    /// Whether the edge runs through the vertex, or so near that it seems to.
    fn pierces(&self, (one, two): Ends, vertex: usize) -> bool {
        let line = [one, two].map(|end| self.points[end].unwrap_or_default());
        let is_met = |own: Bounds| own.overlaps(Bounds::of(line)) && own.is_met_by(line);
        let around = self.bounds(vertex).map(|own| own.grown(TOUCHING * self.unit));
        vertex != one && vertex != two && around.is_some_and(is_met)
    }

    /// The vertices that an edge pierces, and the ends of the edges that it crosses.
    fn in_the_way(&self, edge: Ends) -> Vec<usize> {
        let pierced = (0..self.points.len()).filter(|&vertex| self.pierces(edge, vertex));
        pierced.chain(self.crossed_by(edge).into_iter().flat_map(<[usize; 2]>::from)).collect()
    }

    /// The ends of the edges, what is in their way, and then the neighbours of those.
    fn near(&self, edges: &[Ends]) -> Vec<usize> {
        let [fewest, usual, work] = NEAR_VERTICES;
        let for_each = (work / self.graph.edge_count().max(1)).clamp(fewest, usual);
        let most = MOST_TRIED.min(for_each * edges.len());
        let mut ends = Vec::from_iter(edges.iter().copied().flat_map(<[usize; 2]>::from));
        ends.extend(edges.iter().flat_map(|&edge| self.in_the_way(edge)));
        let mut near = Vec::new();
        for vertex in ends.iter().copied().chain(ends.iter().flat_map(|&end| self.neighbours(end)))
        {
            if near.len() < most
                && self.spokes[vertex].len() <= HUB_DEGREE
                && !near.contains(&vertex)
            {
                near.push(vertex);
            }
        }
        near
    }

    /// A vertex with its neighbours of at most this degree.
    fn group(&self, vertex: usize, degree: usize) -> Vec<usize> {
        let light = self.neighbours(vertex).filter(|&other| self.spokes[other].len() <= degree);
        [vertex].into_iter().chain(light).collect()
    }

    /// A few vertices that hang together, with their leaves.
    fn random_group(&mut self, vertex: usize) -> Vec<usize> {
        let mut group = vec![vertex];
        for _ in 0..self.rng.usize(1..=MOST_IN_GROUP) {
            let spokes = &self.spokes[group[self.rng.usize(..group.len())]];
            let next = spokes.get(self.rng.usize(..spokes.len().max(1))).map(|spoke| spoke.0);
            group.extend(
                next.filter(|&at| !group.contains(&at) && self.spokes[at].len() <= HUB_DEGREE),
            );
        }
        let mut all = Vec::from_iter(group.iter().flat_map(|&member| self.group(member, 1)));
        all.sort_unstable();
        all.dedup();
        all
    }

    fn has_stayed(&self, vertex: usize) -> bool {
        self.points[vertex].is_some() && self.points[vertex] == self.previous.centre(vertex)
    }

    /// Those that are new or have moved already are free to move.
    fn price_of_moving(&self, vertices: &[usize]) -> f64 {
        let count = vertices.iter().filter(|&&vertex| self.has_stayed(vertex)).count();
        let Some(further) = count.checked_sub(1) else { return 0.0 };
        let old = (0..self.points.len()).filter(|&vertex| self.previous.centre(vertex).is_some());
        let moved = old.clone().filter(|&vertex| !self.has_stayed(vertex)).count();
        if moved + count > MOST_MOVED[1].max(old.count() / MOST_MOVED[0]) {
            return f64::INFINITY;
        }
        FIRST_MOVED + NEXT_MOVED * further as f64
    }

    fn try_to_move(&mut self, group: &[usize]) {
        if group.iter().any(|&vertex| self.is_pinned[vertex]) {
            return;
        }
        let price = self.price_of_moving(group);
        if price.is_infinite() {
            return;
        }
        let before = self.flaws_at(group);
        if price > before as f64 {
            return;
        }
        let (places, old_cost) = self.lift(group);
        let gain = old_cost - self.insert(group);
        // An old vertex moves for fewer flaws, and not for a nicer place alone.
        if gain <= price || (price > 0.0 && self.flaws_at(group) >= before) {
            group.iter().zip(places).for_each(|(&vertex, place)| self.points[vertex] = place);
        }
    }

    /// The crossings and the pierced vertices in which the group has a part.
    fn flaws_at(&self, group: &[usize]) -> usize {
        let mut count = 0;
        for edge in self.graph.edges() {
            if group.contains(&edge.0) || group.contains(&edge.1) {
                count += self.crossed_by(edge).len();
                count +=
                    (0..self.points.len()).filter(|&vertex| self.pierces(edge, vertex)).count();
            } else {
                count += group.iter().filter(|&&vertex| self.pierces(edge, vertex)).count();
            }
        }
        count
    }

    /// Lets the vertices beside an edge make way for it, as `move_few` does.
    fn insert_exactly(&mut self, edge: Ends) {
        if !self.options.diagram.is_constrained()
            && let Some((points, crossings, moved)) = self.with_way_for(edge)
        {
            let gain = self.crossed_by(edge).len() as f64 - crossings as f64;
            let sizes = self.options.sizes.as_deref();
            if gain > self.price_of_moving(&moved)
                && !sizes.is_some_and(|sizes| {
                    overlapping_boxes(&points, sizes, |at| moved.contains(&at))
                })
            {
                self.points = points.into_iter().map(Some).collect();
            }
        }
    }

    /// The new positions, the crossings of the edge, and the vertices that have moved.
    fn with_way_for(&self, (one, two): Ends) -> Option<(Vec<Point>, usize, Vec<usize>)> {
        let others = self.graph.edges().filter(|&own| own != (one, two) && own != (two, one));
        let rest = Graph::new(self.points.len(), others).ok()?;
        let options = InsertOptions {
            positions: Some(self.positions()),
            sizes: self.options.sizes.clone(),
            move_few: true,
            max_move: Some(2.0 * self.unit),
            pins: self.options.pins.iter().map(|pin| pin.0).collect(),
            seed: self.options.seed,
            control: self.options.control.clone(),
            ..InsertOptions::default()
        };
        // A drawing that is not valid as yet is refused, and left to the other moves.
        let found = insert(&rest, one, two, &options).ok()?;
        let crossings = found.crossings()?;
        let drawing = found.drawing.filter(|drawing| drawing.exact().is_none())?;
        Some((drawing.positions().to_vec(), crossings, found.moves?.moved))
    }
}
