//! Letting a fresh drawing spring back towards a given one.
//!
//! The drawing is an elastic sheet, at rest as given. The barrier keeps what crosses what.

use super::contacts::{Contacts, Reach};
use super::descent::{Descent, Energy};
use super::rooms::Rooms;
use super::terms::{Anchor, Brace};
use super::{TOLERANCE, crossing_terms, scaled};
use crate::Control;
use crate::draw::median;
use crate::geometry::{Point, power_of_two_below};
use crate::graph::{Components, Edge, Graph, Vertex};
use crate::plane::PlaneGraph;
use crate::route::Route;

/// The room wanted beside the new edge, and at most elsewhere, over the length of nearby edges.
const ROOM: f64 = 0.35;
/// A pair may lose this share of its given distance before the barrier resists.
const GIVE: f64 = 0.3;
/// How firmly a vertex holds to its place.
const ANCHORING: f64 = 0.02;

/// A sturdy drawing of a plane graph, and the route that the new edge must take in it.
pub(in crate::draw) struct Sheet<'a> {
    plane: &'a PlaneGraph,
    route: &'a Route,
    ends: [Vertex; 2],
    whole: Graph,
    is_connected: bool,
    /// About the length of an edge. The sheet works in this unit.
    unit: f64,
    given: Vec<Point>,
    /// The length of the edges near each vertex.
    scales: Vec<f64>,
}

impl<'a> Sheet<'a> {
    pub(in crate::draw) fn new(plane: &'a PlaneGraph, route: &'a Route, given: &[Point]) -> Self {
        let ends = [route.source(), route.target()];
        let whole = plane.with_edge(ends);
        let lengths = whole.edges().map(|(a, b)| given[a].distance(given[b]));
        let unit = median(lengths.collect()).map_or(1.0, power_of_two_below);
        let given = scaled(given, unit.recip());
        let scale = |vertex: Vertex| {
            let lengths =
                plane.neighbours(vertex).map(|other| given[vertex].distance(given[other]));
            median(lengths.collect()).unwrap_or(1.0)
        };
        let scales = plane.vertices().map(scale).collect();
        let is_connected = Components::of(plane).count() == 1;
        Self { plane, route, ends, whole, is_connected, unit, given, scales }
    }

    /// Lets a sturdy drawing that realises the route spring back towards the given one.
    pub(in crate::draw) fn settled(&self, points: &[Point], control: &Control) -> Vec<Point> {
        let rooms = if self.is_connected && !self.route.crossed().is_empty() {
            Rooms::faces(self.plane, Some(self.route))
        } else {
            Rooms::open(&self.whole)
        };
        let new_edge = Edge::new(self.plane.edge_count());
        let crossings: Vec<_> = self.route.crossed().iter().map(|d| [d.edge(), new_edge]).collect();
        let energy =
            Energy { crossings: crossing_terms(&self.whole, &crossings), ..self.elasticity() };
        let start = scaled(points, self.unit.recip());
        let rounds = 0..(self.steps() / 10).clamp(1, 3);
        scaled(
            &rounds.fold(start, |points, _| self.relax(&energy, &rooms, points, control)),
            self.unit,
        )
    }

    /// The steps in one round.
    fn steps(&self) -> usize {
        (400_000 / self.given.len()).clamp(8, 150)
    }

    fn elasticity(&self) -> Energy {
        let anchors = self.plane.vertices().map(|vertex| Anchor {
            vertex,
            place: self.given[vertex],
            weight: ANCHORING / self.scales[vertex].powi(2),
        });
        let braces = self.plane.edge_ids().map(|edge| {
            let ends @ [a, b] = self.plane.ends(edge);
            let along = self.given[a].to(self.given[b]);
            Brace {
                ends,
                along,
                weight: along.dot(along).max(self.scales[a] * self.scales[b]).recip(),
            }
        });
        Energy { anchors: anchors.collect(), braces: braces.collect(), ..Energy::default() }
    }

    fn relax(
        &self,
        energy: &Energy,
        rooms: &Rooms,
        points: Vec<Point>,
        control: &Control,
    ) -> Vec<Point> {
        let reach = Strain { sheet: self, points: &points };
        let mut descent =
            Descent::new(energy, Contacts::new(rooms, &reach, &points), &[], points.clone());
        descent.run(self.steps(), TOLERANCE, control);
        descent.points().to_vec()
    }
}

/// Pairs may stay as tight as they were given, but get room where the sheet has moved anyway.
struct Strain<'a> {
    sheet: &'a Sheet<'a>,
    points: &'a [Point],
}

impl Reach for Strain<'_> {
    fn of_vertex(&self, vertex: Vertex) -> f64 {
        ROOM * self.sheet.scales[vertex]
    }

    fn of_pair(&self, [vertex, a, b]: [Vertex; 3]) -> f64 {
        let (given, most) = (&self.sheet.given, self.of_vertex(vertex));
        if [a, b] == self.sheet.ends {
            return most;
        }
        let gap = given[vertex].distance(given[vertex].nearest_on(given[a], given[b]));
        ((1.0 - GIVE) * gap).max(ROOM * given[vertex].distance(self.points[vertex])).min(most)
    }
}
