//! Bending a given drawing as little as will let the new edge follow its route.
//!
//! The drawing is an elastic sheet, at rest as given. Vertices on the wrong side of the segment
//! are shoved across it, harder each round, while the barrier keeps the plane graph plane.

use super::contacts::{Contacts, Reach};
use super::descent::{Descent, Energy};
use super::rooms::Rooms;
use super::terms::{Anchor, Brace, Shove};
use super::{TOLERANCE, crossing_terms, scaled};
use crate::Control;
use crate::draw::{median, straight};
use crate::geometry::{Gaps, Point, power_of_two_below, turn};
use crate::graph::{Components, Edge, Graph, Vertex};
use crate::plane::PlaneGraph;
use crate::route::{Route, Side};

/// The force of the shoves in each round, beside an edge's hold on its length and direction.
const FORCES: [f64; 7] = [0.3, 1.0, 3.0, 8.0, 20.0, 50.0, 120.0];
/// Shoving is given up if more vertices must cross than this for each step of a round, or if
/// they are more than a few and their number stops falling.
const DEBTORS_PER_STEP: usize = 40;
const FEW_DEBTORS: usize = 60;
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

    /// A drawing in which the segment crosses the route's edges and no others, if one is in reach.
    pub(in crate::draw) fn shoved(&self, control: &Control) -> Option<Vec<Point>> {
        let rooms = if self.is_connected {
            Rooms::faces(self.plane, None)
        } else {
            Rooms::open(self.plane)
        };
        let banks = self.route.sides(self.plane);
        let mut sides = banks.clone();
        let (mut energy, mut points) = (self.elasticity(), self.given.clone());
        let mut most_debtors = DEBTORS_PER_STEP * self.steps();
        for force in FORCES.into_iter().take_while(|_| !control.should_stop()) {
            let debts = straight::debts(self.plane, self.route, &points);
            let debtors = debts.iter().filter(|&&debt| debt != 0).count();
            if debtors > most_debtors {
                return None;
            }
            most_debtors = most_debtors.min(debtors * 9 / 10 + FEW_DEBTORS);
            for vertex in self.plane.vertices().filter(|v| !self.ends.contains(v)) {
                let urge = self.urge(vertex, debts[vertex], &points);
                sides[vertex] = banks[vertex].or(urge.unwrap_or(sides[vertex]));
            }
            let shoves =
                self.plane.vertices().filter_map(|v| Some(self.shove(v, sides[v]?, force)));
            energy.shoves = shoves.collect();
            points = self.relax(&energy, &rooms, points, control);
            if straight::follows(self.plane, self.route, &points)
                && Gaps::of(&self.whole, &points).are_sturdy()
            {
                return Some(scaled(&points, self.unit));
            }
        }
        None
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

    /// The side to shove a vertex to from now on, or `None` to go on as before.
    fn urge(&self, vertex: Vertex, debt: i32, points: &[Point]) -> Option<Option<Side>> {
        let ([source, target], at) = (self.ends.map(|end| points[end]), points[vertex]);
        let along = source.to(target);
        let side = |is_right| Some(Some(if is_right { Side::Right } else { Side::Left }));
        if along.dot(source.to(at)) < 0.0 || along.dot(target.to(at)) > 0.0 {
            // Beyond the ends, crossing the line pays no debt.
            Some(None)
        } else if debt != 0 {
            side(debt > 0)
        } else if at.distance(at.nearest_on(source, target)) < ROOM * self.scales[vertex] {
            side(turn(source, target, at).is_lt())
        } else {
            None
        }
    }

    fn shove(&self, vertex: Vertex, side: Side, force: f64) -> Shove {
        let ([source, target], scale) = (self.ends, self.scales[vertex]);
        let vertices =
            if side == Side::Left { [vertex, source, target] } else { [vertex, target, source] };
        Shove { vertices, margin: ROOM * scale, weight: force / (scale * scale) }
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
