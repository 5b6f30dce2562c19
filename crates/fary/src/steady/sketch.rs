//! A drawing under change.

use fastrand::Rng;

use crate::diagram::{Flow, Nesting};
use crate::draw::EDGE_LENGTH;
use crate::geometry::{Bounds, Vector};
use crate::graph::{Graph, Groups};
use crate::sort::SortOn;
use crate::{Error, LayoutOptions, Point, Previous, Rect};

pub(super) struct Sketch<'a> {
    pub(super) graph: &'a Graph,
    pub(super) options: &'a LayoutOptions,
    pub(super) previous: &'a Previous,
    pub(super) nesting: Nesting,
    pub(super) flow: Flow<'a>,
    /// For each link, whether it runs against the direction.
    pub(super) reversed: Vec<bool>,
    /// For each vertex, those that must come before it and those that must come after it.
    pub(super) flow_neighbours: [Groups<usize>; 2],
    /// An ordered vertex, and the heads of two links that leave it one after the other.
    pub(super) fans: Vec<[usize; 3]>,
    /// For each vertex, its neighbours with the wanted lengths of the edges to them, in units.
    pub(super) spokes: Groups<(usize, f64)>,
    /// The usual length of an edge.
    pub(super) unit: f64,
    pub(super) is_pinned: Vec<bool>,
    /// `None` while a vertex is new or lifted.
    pub(super) points: Vec<Option<Point>>,
    /// `None` while a cluster is new.
    pub(super) frames: Vec<Option<Rect>>,
    pub(super) rng: Rng,
}

impl<'a> Sketch<'a> {
    pub(super) fn new(
        graph: &'a Graph,
        options: &'a LayoutOptions,
        previous: &'a Previous,
    ) -> Result<Self, Error> {
        let (count, diagram) = (graph.vertex_count(), &options.diagram);
        let nesting = diagram.validate(count)?;
        let flow = Flow::new(diagram, &nesting);
        let reversed = previous.reversed_links(diagram, &flow)?;
        let bound =
            diagram.links.iter().zip(&reversed).filter(|&(link, &own)| !own && flow.binds(link));
        let flow_neighbours = [
            Groups::sorted(count, bound.clone().map(|(link, _)| (link.head, link.tail))),
            Groups::sorted(count, bound.map(|(link, _)| (link.tail, link.head))),
        ];
        let (mut points, mut is_pinned) = (previous.centres.clone(), vec![false; count]);
        for vertex in previous.rewired(diagram, &nesting) {
            points[vertex] = None;
        }
        for &(vertex, point) in &options.pins {
            (points[vertex], is_pinned[vertex]) = (Some(point), true);
        }
        let lengths = diagram.edge_lengths(graph).unwrap_or(vec![1.0; graph.edge_count()]);
        let unit = unit(graph, options, &points, &lengths);
        let mut spokes = Vec::new();
        for ((one, two), length) in graph.edges().zip(lengths) {
            spokes.extend([(one, (two, length)), (two, (one, length))]);
        }
        Ok(Self {
            graph,
            options,
            previous,
            nesting,
            fans: flow.fans(&reversed),
            flow,
            reversed,
            flow_neighbours,
            spokes: Groups::sorted(count, spokes.iter().copied()),
            unit,
            is_pinned,
            points,
            frames: (0..diagram.clusters.len()).map(|at| previous.frame(at)).collect(),
            rng: Rng::with_seed(options.seed),
        })
    }

    pub(super) fn positions(&self) -> Vec<Point> {
        self.points.iter().map(|point| point.unwrap_or_default()).collect()
    }

    pub(super) fn half(&self, vertex: usize) -> Vector {
        let size = self.options.sizes.as_ref().map(|sizes| sizes[vertex]).unwrap_or_default();
        Vector::new(size.width / 2.0, size.height / 2.0)
    }

    pub(super) fn bounds(&self, vertex: usize) -> Option<Bounds> {
        Some(Bounds::round(self.points[vertex]?, self.half(vertex)))
    }

    pub(super) fn neighbours(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.spokes[vertex].iter().map(|spoke| spoke.0)
    }

    /// Places the vertices, which have no place. The one with the most placed neighbours is next.
    /// Returns what their places cost.
    pub(super) fn insert(&mut self, vertices: &[usize]) -> f64 {
        let (mut waiting, mut cost) = (vertices.to_vec(), 0.0);
        while !waiting.is_empty() {
            let placed = |at: &usize| {
                self.neighbours(waiting[*at]).filter(|&other| self.points[other].is_some()).count()
            };
            let next = (0..waiting.len()).rev().max_by_key(placed).unwrap_or(0);
            let vertex = waiting.remove(next);
            let (point, own) = self.cheapest_place(vertex);
            self.points[vertex] = Some(point);
            cost += own;
        }
        cost
    }

    /// Takes the vertices out, and returns their places and what these cost.
    pub(super) fn lift(&mut self, vertices: &[usize]) -> (Vec<Option<Point>>, f64) {
        let (mut places, mut cost) = (Vec::new(), 0.0);
        for &vertex in vertices {
            let place = self.points[vertex].take();
            cost += place.map_or(0.0, |at| self.cost_at(vertex, at));
            places.push(place);
        }
        (places, cost)
    }

    /// Of each set of vertices that break a rule together, moves the one that is least tied down.
    /// Returns whether there was any to move.
    pub(super) fn move_one_of_each(&mut self, sets: &[Vec<usize>]) -> bool {
        let mut is_moved = vec![false; self.points.len()];
        for set in sets.iter().filter(|_| sets.len() <= super::MOST_INSERTED) {
            if set.iter().any(|&vertex| is_moved[vertex]) {
                continue;
            }
            let ties = |&vertex: &usize| {
                (self.points[vertex] == self.previous.centre(vertex), self.spokes[vertex].len())
            };
            let free = set.iter().copied().filter(|&vertex| !self.is_pinned[vertex]);
            if let Some(vertex) = free.min_by_key(ties) {
                self.points[vertex] = None;
                self.insert(&[vertex]);
                is_moved[vertex] = true;
            }
        }
        is_moved.contains(&true)
    }
}

/// A usual length of the old edges, each over its wanted one. It is a little below the median, as new
/// edges come out rather too long, and would make it grow from edit to edit.
fn unit(graph: &Graph, options: &LayoutOptions, points: &[Option<Point>], wanted: &[f64]) -> f64 {
    let length = |((one, two), wanted): ((usize, usize), &f64)| {
        Some(points[one]?.distance(points[two]?) / wanted).filter(|length| length.is_normal())
    };
    let mut lengths = Vec::from_iter(graph.edges().zip(wanted).filter_map(length));
    lengths.sort_on(|&length| length);
    let extent = Bounds::of(points.iter().flatten().copied()).diagonal();
    let spacing = Some(extent / (points.len() as f64).sqrt()).filter(|own| own.is_normal());
    let usual = lengths.get(2 * lengths.len() / 5).copied().or(spacing).unwrap_or(EDGE_LENGTH);
    let least_side = options.sizes.iter().flatten().map(|size| size.width.min(size.height));
    usual.max(least_side.reduce(f64::min).unwrap_or(0.0))
}
