//! The levels of a sparse graph: fewer leaves and shorter chains.
//!
//! Trees and chains are limp, and local steps take long to unfurl them. So a large sparse graph is
//! drawn without them first, and they grow back level by level.

use std::collections::HashSet;
use std::f64::consts::TAU;

use crate::Error;
use crate::geometry::{Disc, DiscTree, Point, Vector};
use crate::graph::{Dart, Edge, Graph, Vertex};
use crate::plane::{Face, PlaneGraph};
use crate::route::Route;

/// A level is worth its work if it keeps at most this share of the vertices.
const MOST_KEPT: f64 = 0.87;
/// The leaves of a vertex of higher degree stay, as they would find no room to come back.
const MOST_SIBLINGS: usize = 6;
/// Leaves sprout within this share of the free room round their parent. Below a half, two
/// parents cannot claim the same place.
const SPROUT: f64 = 0.45;

/// A connected plane graph without its leaves, and without every other vertex of its chains.
pub(super) struct Pruned {
    pub(super) plane: PlaneGraph,
    /// What the vertices and darts of the full graph are called here, if they are left.
    vertices: Vec<Option<Vertex>>,
    darts: Vec<Option<Dart>>,
}

impl Pruned {
    /// The next level, if it is much smaller. The route's vertices all stay.
    pub(super) fn of(full: &PlaneGraph, route: Option<&Route>) -> Result<Option<Self>, Error> {
        let stays = staying(full, route);
        let count = stays.iter().filter(|&&stays| stays).count();
        if count as f64 > MOST_KEPT * stays.len() as f64 {
            return Ok(None);
        }
        let mut names = (0..count).map(Vertex::new);
        let vertices: Vec<_> =
            stays.iter().map(|&stays| if stays { names.next() } else { None }).collect();
        let mut darts = vec![None; 2 * full.edge_count()];
        let mut edges = Vec::new();
        for first in full.darts() {
            let last = if stays[full.head(first)] { first } else { full.next(first) };
            let ends = vertices[full.tail(first)].zip(vertices[full.head(last)]);
            if let Some((tail, head)) = ends.filter(|(tail, head)| tail < head) {
                let dart = Edge::new(edges.len()).dart();
                (darts[first], darts[last.twin()]) = (Some(dart), Some(dart.twin()));
                edges.push([tail, head]);
            }
        }
        let mut graph = Graph::from_edges(count, edges);
        for (old, new) in full.vertices().filter_map(|old| Some((old, vertices[old]?))) {
            let order = full.darts_from(old).iter().filter_map(|&dart| darts[dart]);
            graph.darts_from_mut(new).iter_mut().zip(order).for_each(|(slot, dart)| *slot = dart);
        }
        Ok(Some(Self { plane: PlaneGraph::new(graph)?, vertices, darts }))
    }

    pub(super) fn route(&self, route: &Route) -> Option<Route> {
        let crossed = route.crossed().iter().filter_map(|&dart| self.darts[dart]).collect();
        Route::new(
            &self.plane,
            self.vertices[route.source()]?,
            self.vertices[route.target()]?,
            crossed,
        )
    }

    pub(super) fn face(&self, full: &PlaneGraph, face: Face) -> Option<Face> {
        full.boundary(face)
            .iter()
            .find_map(|&dart| self.darts[dart])
            .map(|dart| self.plane.left(dart))
    }

    /// A drawing of the full graph from one of this level. `whole` has the new edge too.
    pub(super) fn regrown(&self, full: &PlaneGraph, whole: &Graph, coarse: &[Point]) -> Vec<Point> {
        let place = |vertex: Vertex| self.vertices[vertex].map(|name| coarse[name]);
        // A vertex of a chain comes back in the middle of its edge, and a leaf on its parent.
        let middle = |vertex| {
            let places = || full.neighbours(vertex).filter_map(place);
            let (a, b) = places().next().zip(places().last()).unwrap_or_default();
            a.moved(a.to(b) * 0.5)
        };
        let mut points: Vec<_> =
            full.vertices().map(|v| place(v).unwrap_or_else(|| middle(v))).collect();
        let is_bud: Vec<_> =
            full.vertices().map(|v| place(v).is_none() && full.degree(v) == 1).collect();
        for (parent, room) in free_room(whole, &points, &is_bud) {
            sprout(full, parent, SPROUT * room, &is_bud, &mut points);
        }
        points
    }
}

fn staying(plane: &PlaneGraph, route: Option<&Route>) -> Vec<bool> {
    let mut is_held = vec![false; plane.vertex_count()];
    if let Some(route) = route {
        let banks = route.crossed().iter().flat_map(|dart| plane.ends(dart.edge()));
        banks.chain([route.source(), route.target()]).for_each(|vertex| is_held[vertex] = true);
    }
    let is_loose = |v| {
        plane.degree(v) == 1
            && plane.neighbours(v).all(|parent| plane.degree(parent) <= MOST_SIBLINGS)
    };
    let mut stays: Vec<_> = plane.vertices().map(|v| is_held[v] || !is_loose(v)).collect();
    let mut shortcuts = HashSet::new();
    for vertex in plane.vertices().filter(|&vertex| !is_held[vertex]) {
        if let &[one, two] = plane.darts_from(vertex) {
            let (a, b) = (plane.head(one), plane.head(two));
            let can_go = stays[a] && stays[b] && shortcuts.insert((a.min(b), a.max(b)));
            stays[vertex] = !can_go || plane.dart_between(a, b).is_some();
        }
    }
    stays
}

/// Each parent of buds, with its distance to the nearest other vertex or edge.
fn free_room(graph: &Graph, points: &[Point], is_bud: &[bool]) -> Vec<(Vertex, f64)> {
    let is_parent = |&vertex: &Vertex| graph.neighbours(vertex).any(|other| is_bud[other]);
    let parents: Vec<_> = graph.vertices().filter(is_parent).collect();
    let mut rooms = vec![0.0; points.len()];
    for &parent in &parents {
        let grown = graph.neighbours(parent).filter(|&other| !is_bud[other]);
        rooms[parent] =
            grown.map(|v| points[parent].distance(points[v])).reduce(f64::min).unwrap_or(1.0);
    }
    let tree =
        DiscTree::new(parents.iter().map(|&v| (v, Disc { centre: points[v], radius: rooms[v] })));
    for [a, b] in
        graph.edge_ids().map(|edge| graph.ends(edge)).filter(|&[a, b]| !is_bud[a] && !is_bud[b])
    {
        tree.near_segment([points[a], points[b]], 0.0, |vertex| {
            if vertex != a && vertex != b {
                let at = points[vertex];
                rooms[vertex] = rooms[vertex].min(at.distance(at.nearest_on(points[a], points[b])));
            }
        });
    }
    parents.into_iter().map(|parent| (parent, rooms[parent])).collect()
}

/// Spreads the buds of `parent` evenly over the angles between its other edges.
fn sprout(plane: &PlaneGraph, parent: Vertex, length: f64, is_bud: &[bool], points: &mut [Point]) {
    let centre = points[parent];
    let mut around: Vec<_> = plane.neighbours(parent).collect();
    let first = around.iter().position(|&vertex| !is_bud[vertex]).unwrap_or(0);
    around.rotate_left(first);
    // The sines of `libm` are the same on every machine.
    let bearing = |way: Vector| libm::atan2(way.y, way.x);
    let fans: Vec<_> = around.chunk_by(|_, &next| is_bud[next]).collect();
    for (fan, next) in fans.iter().zip(fans.iter().cycle().skip(1)) {
        let [from, to] = [fan[0], next[0]].map(|vertex| bearing(centre.to(points[vertex])));
        let opening = if from > to { from - to } else { from - to + TAU };
        for (at, &bud) in fan.iter().enumerate().skip(1) {
            // The slight twist keeps a leaf off the new edge when that runs along an axis.
            let (sine, cosine) =
                libm::sincos(from - opening * (at as f64 + 0.01) / fan.len() as f64);
            points[bud] = centre.moved(Vector::new(cosine, sine) * length);
        }
    }
}
