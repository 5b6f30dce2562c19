//! Bending a given drawing as little as will let the new edge follow its route.
//!
//! The drawing is an elastic sheet, at rest as given. Vertices on the wrong side of the segment
//! are shoved across it, harder each round, while the barrier keeps the plane graph plane.

use super::contacts::{Contacts, Reach};
use super::descent::{Descent, Energy};
use super::rooms::Rooms;
use super::terms::{Anchor, Brace, Shove};
use crate::Control;
use crate::draw::walls::{Passage, passages};
use crate::draw::{median, straight, tune};
use crate::geometry::{Gaps, Point, power_of_two_below, turn};
use crate::graph::{Components, Dart, Edge, Vertex};
use crate::plane::PlaneGraph;
use crate::route::{Route, Side};

const ROUNDS: usize = 12;
/// The room wanted beside the new edge, and at most elsewhere, over the length of nearby edges.
const ROOM: f64 = 0.35;
/// A pair may lose this share of its given distance before the barrier resists.
const GIVE: f64 = 0.3;
/// How firmly a vertex holds to its place, beside an edge's hold on its length and direction.
const ANCHORING: f64 = 0.02;

/// A drawing near `given`, a sturdy drawing of the plane graph, that realises the route.
pub(in crate::draw) fn bend(
    plane: &PlaneGraph,
    route: &Route,
    given: &[Point],
    control: &Control,
) -> Option<Vec<Point>> {
    let lengths = plane.edges().map(|(a, b)| given[a].distance(given[b]));
    let unit = power_of_two_below(median(lengths.collect())?);
    let given: Vec<_> =
        given.iter().map(|point| Point::new(point.x / unit, point.y / unit)).collect();
    let sheet = Sheet::new(plane, route, &given);
    let points = sheet.settle(sheet.shove(control)?, control);
    Some(points.into_iter().map(|point| Point::new(point.x * unit, point.y * unit)).collect())
}

struct Sheet<'a> {
    plane: &'a PlaneGraph,
    route: &'a Route,
    ends: [Vertex; 2],
    given: &'a [Point],
    /// The length of the edges near each vertex.
    scales: Vec<f64>,
    is_connected: bool,
}

impl Reach for Sheet<'_> {
    fn of_vertex(&self, vertex: Vertex) -> f64 {
        ROOM * self.scales[vertex]
    }

    fn of_pair(&self, [vertex, a, b]: [Vertex; 3]) -> f64 {
        let at = self.given[vertex];
        let gap = at.distance(at.nearest_on(self.given[a], self.given[b]));
        self.of_vertex(vertex).min(if [a, b] == self.ends {
            f64::INFINITY
        } else {
            (1.0 - GIVE) * gap
        })
    }
}

impl<'a> Sheet<'a> {
    fn new(plane: &'a PlaneGraph, route: &'a Route, given: &'a [Point]) -> Self {
        let scale = |vertex: Vertex| {
            let lengths =
                plane.neighbours(vertex).map(|other| given[vertex].distance(given[other]));
            median(lengths.collect()).unwrap_or(1.0)
        };
        let (ends, scales) =
            ([route.source(), route.target()], plane.vertices().map(scale).collect());
        Self { plane, route, ends, given, scales, is_connected: Components::of(plane).count() == 1 }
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
                weight: along.dot(along).max(0.25 * self.scales[a] * self.scales[b]).recip(),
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
        let mut descent = Descent::new(energy, Contacts::new(rooms, self, &points), &[], points);
        descent.run((4_000_000 / self.given.len()).clamp(30, 150), 1e-3, control);
        descent.points().to_vec()
    }

    /// Moves vertices until the segment crosses the route's edges and no others.
    fn shove(&self, control: &Control) -> Option<Vec<Point>> {
        let rooms = if self.is_connected {
            Rooms::faces(self.plane, None)
        } else {
            Rooms::open(self.plane)
        };
        let whole = self.plane.with_edge(self.ends);
        let mut wanted = self.route.crossed().to_vec();
        wanted.sort_unstable();
        let banks = self.banks();
        let mut shoved = self.route.sides(self.plane);
        let (mut energy, mut points) = (self.elasticity(), self.given.to_vec());
        let mut force = tune().force;
        for round in 0..=ROUNDS {
            let crossed = straight::crossed(self.plane, self.ends, &points);
            if crossed == wanted && Gaps::of(&whole, &points).are_sturdy() {
                return Some(points);
            } else if round == ROUNDS || control.should_stop() {
                break;
            }
            let strays = crossed.into_iter().filter(|dart| wanted.binary_search(dart).is_err());
            for vertex in
                strays.flat_map(|dart| self.plane.ends(dart.edge())).chain(self.grazed(&points))
            {
                shoved[vertex] = shoved[vertex].or(banks[vertex]);
            }
            let shoves =
                self.plane.vertices().filter_map(|v| Some(self.shove_to(shoved[v]?, v, force)));
            energy.shoves = shoves.collect();
            points = self.relax(&energy, &rooms, points, control);
            force *= 2.5;
        }
        None
    }

    fn shove_to(&self, side: Side, vertex: Vertex, force: f64) -> Shove {
        let [source, target] = self.ends;
        let vertices =
            if side == Side::Left { [vertex, source, target] } else { [vertex, target, source] };
        Shove {
            vertices,
            margin: self.of_vertex(vertex),
            weight: force / self.scales[vertex].powi(2),
        }
    }

    /// The vertices that lie on the segment, or nearly.
    fn grazed(&self, points: &[Point]) -> impl Iterator<Item = Vertex> {
        let [source, target] = self.ends.map(|end| points[end]);
        self.plane.vertices().filter(move |vertex| {
            let gap = points[*vertex].distance(points[*vertex].nearest_on(source, target));
            !self.ends.contains(vertex) && gap < 1e-3 * self.scales[*vertex]
        })
    }

    /// The side on which each vertex should pass the segment, if it comes to meet it: that of the
    /// nearest wall of the route's faces. Other components keep together on one side.
    fn banks(&self) -> Vec<Option<Side>> {
        let mut sides = self.route.sides(self.plane);
        for Passage { right, left, .. } in passages(self.plane, self.route, Some(self.given)) {
            for (wall, side) in [(right, Side::Right), (left, Side::Left)] {
                wall.into_iter().for_each(|vertex| sides[vertex] = sides[vertex].or(Some(side)));
            }
        }
        self.ends.iter().for_each(|&end| sides[end] = None);
        let seeds: Vec<_> =
            self.plane.vertices().filter(|&vertex| sides[vertex].is_some()).collect();
        for (vertex, _) in self.plane.hops_from(seeds) {
            sides[vertex] =
                sides[vertex].or(self.plane.neighbours(vertex).find_map(|other| sides[other]));
        }
        let components = Components::of(self.plane);
        let [source, target] = self.ends.map(|end| self.given[end]);
        for members in (0..components.count()).map(|component| components.members(component)) {
            let votes: i64 =
                members.iter().map(|&v| turn(source, target, self.given[v]) as i64).sum();
            let side = if votes < 0 { Side::Right } else { Side::Left };
            members.iter().for_each(|&vertex| sides[vertex] = sides[vertex].or(Some(side)));
        }
        self.ends.iter().for_each(|&end| sides[end] = None);
        sides
    }

    /// Lets the sheet spring back, now that the new edge is an obstacle like the others.
    fn settle(&self, points: Vec<Point>, control: &Control) -> Vec<Point> {
        let whole = self.plane.with_edge(self.ends);
        let rooms = if self.is_connected && !self.route.crossed().is_empty() {
            Rooms::faces(self.plane, Some(self.route))
        } else {
            Rooms::open(&whole)
        };
        let mut energy = self.elasticity();
        let pair = |dart: &Dart| [dart.edge(), Edge::new(self.plane.edge_count())];
        energy.crossings = super::crossing_terms(
            &whole,
            &self.route.crossed().iter().map(pair).collect::<Vec<_>>(),
        );
        self.relax(&energy, &rooms, points, control)
    }
}
