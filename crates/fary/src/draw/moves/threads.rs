//! Routes as threads through a given drawing: cheapest first, and among those the one that leaves
//! the least on the wrong side of the straight segment.
//!
//! The faces are cut into triangles, so a path across triangles also says on which side it passes
//! each vertex within a face, and is a polyline. Nothing here is proven; results are checked later.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet};

use spade::handles::{FixedDirectedEdgeHandle, FixedVertexHandle};
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::scene::Scene;
use crate::geometry::{Bounds, Planarization, Point, Vector, scaled};
use crate::graph::{Dart, Graph, Vertex};
use crate::route::{Costs, Price, Side};

/// A vertex nearer to the segment than this share of its scale is likely to move.
const IN_THE_WAY: f64 = 0.15;
/// The strain of a vertex that cannot get to its side, so that the new edge has to move instead.
const STUCK: f64 = 4.0;
/// The strain of each step, and of each unit by which it lies off the segment.
const STEP: f64 = 0.01;
const DETOUR: f64 = 0.2;
/// A bead lies at most this far from a vertex, so it does not stray into wide open space.
const HUG: f64 = 0.6;

/// A vertex of the planarization, on one side of a thread.
pub(super) type Bank = (Vertex, Side);

/// A polyline between the ends of the new edge.
#[derive(Clone)]
pub(super) struct Thread {
    /// Its inner points.
    pub(super) beads: Vec<Point>,
    /// The darts of the graph that it crosses, and their price.
    pub(super) crossed: Vec<Dart>,
    pub(super) price: Price,
    /// The vertices that the segment does not have well on their side.
    pub(super) wrong: Vec<Bank>,
    /// How far they are from their sides, in their scales: at most, and in all. The sum is about
    /// the number of vertices between the thread and the segment.
    pub(super) deepest: f64,
    pub(super) area: f64,
}

impl Thread {
    /// A wrong bank whose vertex the thread also has on its other side, which no line can.
    pub(super) fn torn_bank(&self, graph: &Graph) -> Option<Bank> {
        let left: HashSet<_> = self.crossed.iter().map(|&dart| graph.tail(dart)).collect();
        let mut right = self.crossed.iter().map(|&dart| graph.head(dart));
        let torn = right.find(|vertex| left.contains(vertex))?;
        self.wrong.iter().copied().find(|&(vertex, _)| vertex == torn)
    }
}

/// What earlier threads have taught.
#[derive(Clone, Default)]
pub(super) struct Penalties {
    /// A strain to add for a bank, or infinity to avoid it.
    pub(super) strains: HashMap<Bank, f64>,
    /// No bank may be further than this from its side, in its scale.
    pub(super) deepest: Option<f64>,
}

struct Corner {
    at: Point2<f64>,
    /// None for a corner of the frame round the drawing.
    vertex: Option<Vertex>,
}

impl HasPosition for Corner {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.at
    }
}

/// A side of a triangle, crossed from its right to its left.
type Portal = FixedDirectedEdgeHandle;

pub(super) struct Threads<'a> {
    scene: &'a Scene<'a>,
    planarization: &'a Planarization,
    costs: &'a Costs,
    mesh: ConstrainedDelaunayTriangulation<Corner>,
    ends: [FixedVertexHandle; 2],
}

impl<'a> Threads<'a> {
    pub(super) fn new(
        scene: &'a Scene,
        planarization: &'a Planarization,
        costs: &'a Costs,
    ) -> Option<Self> {
        let points = scaled(&planarization.at.rounded(), scene.unit.recip());
        let (mut corners, mut places) = (Vec::new(), HashMap::new());
        // Crossing points that round to one place become one corner.
        let mut corner = |point: Point, vertex| {
            let at = spade::mitigate_underflow(Point2::new(point.x + 0.0, point.y + 0.0));
            *places.entry([at.x, at.y].map(f64::to_bits)).or_insert_with(|| {
                corners.push(Corner { at, vertex });
                corners.len() - 1
            })
        };
        let plane = &planarization.plane;
        let numbers: Vec<_> = plane.vertices().map(|v| corner(points[v], Some(v))).collect();
        let bounds = Bounds::of(points.iter().copied());
        let Bounds { low, high } = bounds.grown(bounds.diagonal());
        for point in [low, high, Point::new(low.x, high.y), Point::new(high.x, low.y)] {
            corner(point, None);
        }
        let sides = plane.edges().map(|(a, b)| [numbers[a], numbers[b]]).filter(|[a, b]| a != b);
        let mesh =
            ConstrainedDelaunayTriangulation::try_bulk_load_cdt(corners, sides.collect(), drop)
                .ok()?;
        let find =
            |end| mesh.vertices().find(|own| own.data().vertex == Some(end)).map(|v| v.fix());
        let ends = [find(scene.ends[0])?, find(scene.ends[1])?];
        Some(Self { scene, planarization, costs, mesh, ends })
    }

    /// The best thread that crosses only `allowed` pieces, and the work that it took.
    pub(super) fn best(
        &self,
        penalties: &Penalties,
        allowed: &dyn Fn(Dart) -> bool,
    ) -> (Option<Thread>, usize) {
        let [source, target] = self.ends;
        let mut before: HashMap<Portal, Option<Portal>> = HashMap::new();
        let mut queue = BinaryHeap::new();
        // The bits of doubles that are not negative are in their order.
        let offer = |queue: &mut BinaryHeap<_>, portal, from, price: Price, strain: f64| {
            if let Some(toll) = self.toll(portal, allowed).filter(|_| strain.is_finite()) {
                let strain = strain + self.detour(portal);
                queue.push(Reverse((price + toll, strain.to_bits(), portal, from)));
            }
        };
        for spoke in self.mesh.vertex(source).out_edges() {
            if spoke.to().fix() == target {
                return (Some(self.thread(&[], 0)), 1);
            }
            let portal = spoke.next().rev();
            let strain = self.strain(portal.from().fix(), Side::Left, penalties)
                + self.strain(portal.to().fix(), Side::Right, penalties);
            offer(&mut queue, portal.fix(), None, 0, strain);
        }
        while let Some(Reverse((price, strain, portal, from))) = queue.pop() {
            let entry = self.mesh.directed_edge(portal);
            if before.contains_key(&portal) || entry.face().is_outer() {
                continue;
            }
            before.insert(portal, from);
            let apex = entry.next().to().fix();
            if apex == target {
                let mut portals: Vec<_> =
                    std::iter::successors(Some(portal), |portal| before[portal]).collect();
                portals.reverse();
                return (Some(self.thread(&portals, price)), before.len());
            } else if apex == source {
                continue;
            }
            for (exit, side) in [(entry.next(), Side::Left), (entry.prev(), Side::Right)] {
                let strain = f64::from_bits(strain) + self.strain(apex, side, penalties);
                offer(&mut queue, exit.rev().fix(), Some(portal), price, strain);
            }
        }
        (None, before.len())
    }

    fn point(&self, corner: FixedVertexHandle) -> Point {
        let Point2 { x, y } = self.mesh.vertex(corner).position();
        Point::new(x, y)
    }

    /// The corners on the left and on the right of one who passes through.
    fn posts(&self, portal: Portal) -> [FixedVertexHandle; 2] {
        self.mesh.directed_edge(portal).vertices().map(|corner| corner.fix())
    }

    fn vertex(&self, corner: FixedVertexHandle) -> Option<Vertex> {
        self.mesh.vertex(corner).data().vertex
    }

    /// The piece of an edge that lies in the portal.
    fn piece(&self, portal: Portal) -> Option<Dart> {
        let [left, right] = self.posts(portal).map(|corner| self.vertex(corner));
        self.planarization.plane.dart_between(left?, right?)
    }

    /// The price of passing, if that is allowed.
    fn toll(&self, portal: Portal, allowed: &dyn Fn(Dart) -> bool) -> Option<Price> {
        let Some(piece) = self.piece(portal) else { return Some(0) };
        let edge = self.planarization.owners[piece.edge()];
        let is_at_end = self.scene.graph.ends(edge).iter().any(|end| self.scene.ends.contains(end));
        self.costs.of(edge).filter(|_| !is_at_end && allowed(piece))
    }

    /// How far a corner has to move to lie well on `side` of the segment, in its scale.
    fn depth(&self, corner: FixedVertexHandle, side: Side) -> f64 {
        let Some(vertex) = self.vertex(corner) else { return 0.0 };
        let [source, target] = self.ends.map(|end| self.point(end));
        let along = source.to(target).unit();
        let height = along.cross(source.to(self.point(corner)));
        let half = self.scene.halves.get(vertex.index()).copied().unwrap_or_default();
        let solid = along.y.abs() * half.x + along.x.abs() * half.y;
        let lack = solid + if side == Side::Left { -height } else { height };
        IN_THE_WAY + lack / self.scene.scale(vertex)
    }

    /// About what it takes to get a corner to `side`: one for moving at all, and its way.
    fn strain(&self, corner: FixedVertexHandle, side: Side, penalties: &Penalties) -> f64 {
        let depth = self.depth(corner, side);
        let Some(vertex) = self.vertex(corner) else { return 0.0 };
        let penalty = penalties.strains.get(&(vertex, side)).copied().unwrap_or(0.0);
        if depth <= 0.0 {
            return penalty;
        }
        let is_pinned = self.scene.is_pinned.get(vertex.index()) == Some(&true);
        let way = (depth - IN_THE_WAY) * self.scene.scale(vertex);
        // The segment can come to meet it, but no further than its ends may go.
        let is_out_of_reach = self.scene.max_move.is_some_and(|most| way > 2.0 * most);
        if is_out_of_reach || penalties.deepest.is_some_and(|deepest| depth > deepest) {
            return f64::INFINITY;
        }
        let is_stuck = is_pinned || self.scene.max_move.is_some_and(|most| way > most);
        1.0 + depth + penalty + if is_stuck { STUCK } else { 0.0 }
    }

    fn detour(&self, portal: Portal) -> f64 {
        let [source, target] = self.ends.map(|end| self.point(end));
        let bead = self.bead(portal);
        STEP + DETOUR * bead.distance(bead.nearest_on(source, target))
    }

    /// The point of a portal by which a thread passes: the nearest to the line that is not too near
    /// its ends.
    fn bead(&self, portal: Portal) -> Point {
        let [source, target] = self.ends.map(|end| self.point(end));
        let [left, right] = self.posts(portal).map(|corner| self.point(corner));
        let [above, below] = [left, right].map(|post| source.to(target).cross(source.to(post)));
        let margin = (HUG / left.distance(right)).min(0.4);
        let [is_left_real, is_right_real] = self.posts(portal).map(|c| self.vertex(c).is_some());
        let share = match (is_left_real, is_right_real) {
            (true, false) => margin,
            (false, true) => 1.0 - margin,
            _ if above == below => 0.5,
            _ => (above / (above - below)).clamp(margin, 1.0 - margin),
        };
        left.moved(left.to(right) * share)
    }

    fn thread(&self, portals: &[Portal], price: Price) -> Thread {
        let pieces = portals.iter().filter_map(|&portal| self.piece(portal));
        let crossed = pieces.map(|piece| self.planarization.whole(piece)).collect();
        let mut depths = BTreeMap::new();
        for &portal in portals {
            for (corner, side) in self.posts(portal).into_iter().zip([Side::Left, Side::Right]) {
                let depth = self.depth(corner, side);
                if let Some(vertex) = self.vertex(corner).filter(|_| depth > 0.0) {
                    depths.insert((vertex, side), depth);
                }
            }
        }
        Thread {
            beads: portals.iter().map(|&portal| self.bead(portal)).collect(),
            crossed,
            price,
            deepest: depths.values().copied().fold(0.0, f64::max),
            area: depths.values().sum(),
            wrong: depths.into_keys().collect(),
        }
    }

    /// Of a thread's wrong banks, the one that is furthest from its side in the drawing `at`.
    pub(super) fn worst(&self, thread: &Thread, at: &[Point]) -> Option<Bank> {
        let [source, target] = self.scene.ends.map(|end| at[end]);
        let depth = |&(vertex, side): &Bank| {
            let height = source.to(target).cross(source.to(self.place(vertex, at)));
            if side == Side::Left { -height } else { height }
        };
        thread.wrong.iter().copied().max_by(|a, b| depth(a).total_cmp(&depth(b)))
    }

    /// Where a vertex of the planarization is, once the graph's own have moved.
    fn place(&self, vertex: Vertex, at: &[Point]) -> Point {
        if self.scene.is_real(vertex) {
            return at[vertex];
        }
        // Two darts in a row belong to different edges.
        let darts = self.planarization.plane.darts_from(vertex);
        let [[a, b], [c, d]] = [darts[0], darts[1]]
            .map(|dart| self.scene.graph.ends(self.planarization.owners[dart.edge()]))
            .map(|ends| ends.map(|end| at[end]));
        let (along, other): (Vector, Vector) = (a.to(b), c.to(d));
        a.moved(along * (a.to(c).cross(other) / along.cross(other)))
    }
}
