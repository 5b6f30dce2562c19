//! Takes away crossings that an edit has brought, where few vertices have to move for it.

use super::sketch::Sketch;
use crate::diagram::overlapping_boxes;
use crate::geometry::seem_to_cross;
use crate::graph::Graph;
use crate::{InsertOptions, Point, insert};

/// How many crossings the move of an old vertex must save, and each further one that moves with it.
const FIRST_MOVED: f64 = 0.6;
const NEXT_MOVED: f64 = 0.3;
/// So many vertices are tried for each crossed new edge, in so many rounds. None is a hub.
const NEAR_VERTICES: usize = 12;
const MOST_TRIED: usize = 120;
const ROUNDS: usize = 2;
const HUB_DEGREE: usize = 12;
/// The exact insertion is tried for at most so many new edges, in a graph of at most so many.
const MOST_EXACT: [usize; 2] = [8, 400];

type Ends = (usize, usize);

impl Sketch<'_> {
    /// Every vertex has a place. Those that are `new` got it one by one, so they choose again.
    pub(super) fn mend(&mut self, new: &[usize]) {
        for &vertex in new.iter().filter(|_| new.len() > 1) {
            self.try_to_move(&[vertex]);
        }
        let mut edges = self.new_edges(new);
        edges.retain(|&edge| !self.crossed_by(edge).is_empty());
        if edges.len() <= MOST_EXACT[0] && self.graph.edge_count() <= MOST_EXACT[1] {
            edges.iter().for_each(|&edge| self.insert_exactly(edge));
        }
        for round in 0..ROUNDS {
            edges.retain(|&edge| !self.crossed_by(edge).is_empty());
            for vertex in self.near(&edges) {
                if !self.options.control.should_stop() {
                    self.try_to_move(&self.group(vertex, round + 1));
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

    /// The ends of the edges, those of the edges that they cross, and then their neighbours.
    fn near(&self, edges: &[Ends]) -> Vec<usize> {
        let most = MOST_TRIED.min(NEAR_VERTICES * edges.len());
        let crossed = edges.iter().flat_map(|&edge| self.crossed_by(edge));
        let ends =
            Vec::from_iter(edges.iter().copied().chain(crossed).flat_map(<[usize; 2]>::from));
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

    fn has_stayed(&self, vertex: usize) -> bool {
        self.points[vertex].is_some() && self.points[vertex] == self.previous.centre(vertex)
    }

    fn try_to_move(&mut self, group: &[usize]) {
        if group.iter().any(|&vertex| self.is_pinned[vertex]) {
            return;
        }
        let price =
            price_of_moving(group.iter().filter(|&&vertex| self.has_stayed(vertex)).count());
        let before = self.crossings_at(group);
        let (places, old_cost) = self.lift(group);
        let gain = old_cost - self.insert(group);
        // An old vertex moves for fewer crossings, and not for a nicer place alone.
        if gain <= price || (price > 0.0 && self.crossings_at(group) >= before) {
            group.iter().zip(places).for_each(|(&vertex, place)| self.points[vertex] = place);
        }
    }

    fn crossings_at(&self, group: &[usize]) -> usize {
        let edges =
            self.graph.edges().filter(|(one, two)| group.contains(one) || group.contains(two));
        edges.map(|edge| self.crossed_by(edge).len()).sum()
    }

    /// Lets the vertices beside an edge make way for it, as `move_few` does.
    fn insert_exactly(&mut self, edge: Ends) {
        if !self.options.diagram.is_constrained()
            && let Some((points, crossings, moved)) = self.with_way_for(edge)
        {
            let stayed = moved.iter().filter(|&&vertex| self.has_stayed(vertex)).count();
            let gain = self.crossed_by(edge).len() as f64 - crossings as f64;
            let sizes = self.options.sizes.as_deref();
            if gain > price_of_moving(stayed)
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

fn price_of_moving(count: usize) -> f64 {
    count.checked_sub(1).map_or(0.0, |more| FIRST_MOVED + NEXT_MOVED * more as f64)
}
