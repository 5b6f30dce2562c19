//! Opening the narrowest gaps of a drawing, which otherwise stays as it is.
//!
//! Edges hold to their lengths and directions while the barrier pushes. Its reach grows round by
//! round, as the full force on a very narrow gap would fling other vertices away.

use super::contacts::{Contacts, Reach};
use super::descent::{Descent, Energy, STRETCH};
use super::rooms::Rooms;
use super::terms::{Anchor, Brace};
use super::{ImproveOptions, TOLERANCE, scaled};
use crate::Control;
use crate::geometry::{Bounds, Gaps, Point};
use crate::graph::{Graph, Vertex};

/// The gaps are measured at about this many vertices.
const SAMPLE: usize = 100;
/// The gap aimed for is this many times the median one, within these shares of diagonal / √n.
const OVER_USUAL_GAP: f64 = 2.0;
const SHARES_OF_SPACING: [f64; 2] = [0.02, 0.33];
/// The barrier reaches this many times as far as the gap at the start of a round.
const GROWTH: f64 = 4.0;
/// The rounds end when one widens the narrowest gap by less than this factor.
const LEAST_GAIN: f64 = 1.02;
const MOST_ROUNDS: f64 = 12.0;
const EDGES_IN_ALL_ROUNDS: f64 = 1e5;
/// How firmly a vertex holds to its place, and an edge to its length and direction.
const ANCHORING: f64 = 0.15;
const BRACING: f64 = 12.0;

/// Widens a valid drawing. The same pairs of edges go on crossing. A drawing too tight to move
/// safely in doubles is left alone.
pub(crate) fn widen(
    graph: &Graph,
    points: &mut [Point],
    options: &ImproveOptions,
    control: &Control,
) {
    let ImproveOptions { fixed, effort } = *options;
    let mut gaps = Gaps::of(graph, points);
    let Some(unit) = wanted_gap(graph, points).filter(|unit| unit.is_normal() && gaps.are_sturdy())
    else {
        return;
    };
    let given = scaled(points, unit.recip());
    let (energy, rooms, mut now) = (elasticity(graph, &given), Rooms::open(graph), given.clone());
    let rounds =
        effort.min(2.0) * (EDGES_IN_ALL_ROUNDS / graph.edge_count() as f64).clamp(1.0, MOST_ROUNDS);
    for _ in (0..rounds.ceil() as usize).take_while(|_| !control.should_stop()) {
        let reach = Growing(&now);
        let mut descent =
            Descent::new(&energy, Contacts::new(&rooms, &reach, &now), fixed, now.clone());
        descent.run(STRETCH, TOLERANCE, control);
        now = descent.points().to_vec();
        // A vertex that has not moved keeps its last bit.
        let place = |v: Vertex| {
            if now[v] == given[v] {
                points[v]
            } else {
                Point::new(now[v].x * unit, now[v].y * unit)
            }
        };
        let widened: Vec<_> = graph.vertices().map(place).collect();
        let before = std::mem::replace(&mut gaps, Gaps::of(graph, &widened));
        if !gaps.are_sturdy() {
            return;
        }
        points.copy_from_slice(&widened);
        if gaps.least < LEAST_GAIN * before.least {
            return;
        }
    }
}

/// A few times the gap in the given points, and at most 1.
struct Growing<'a>(&'a [Point]);

impl Reach for Growing<'_> {
    fn of_vertex(&self, _: Vertex) -> f64 {
        1.0
    }

    fn of_pair(&self, pair: [Vertex; 3]) -> f64 {
        (GROWTH * gap(pair.map(|vertex| self.0[vertex]))).min(1.0)
    }
}

fn gap([at, a, b]: [Point; 3]) -> f64 {
    at.distance(at.nearest_on(a, b))
}

/// As much room as most vertices can hope for.
fn wanted_gap(graph: &Graph, points: &[Point]) -> Option<f64> {
    let least_gap = |vertex: Vertex| {
        let others =
            graph.edge_ids().map(|edge| graph.ends(edge)).filter(|ends| !ends.contains(&vertex));
        others.map(|[a, b]| gap([vertex, a, b].map(|at| points[at]))).reduce(f64::min)
    };
    let sample = graph.vertices().step_by(1 + graph.vertex_count() / SAMPLE);
    let usual = crate::draw::median(sample.filter_map(least_gap).collect())?;
    let spacing = Bounds::of(points.iter().copied()).diagonal() / (points.len() as f64).sqrt();
    Some(
        (OVER_USUAL_GAP * usual)
            .clamp(SHARES_OF_SPACING[0] * spacing, SHARES_OF_SPACING[1] * spacing),
    )
}

fn elasticity(graph: &Graph, given: &[Point]) -> Energy {
    let anchors =
        graph.vertices().map(|vertex| Anchor { vertex, place: given[vertex], weight: ANCHORING });
    let braces = graph.edge_ids().map(|edge| {
        let ends @ [a, b] = graph.ends(edge);
        let along = given[a].to(given[b]);
        Brace { ends, along, weight: BRACING / along.dot(along).max(1.0) }
    });
    Energy { anchors: anchors.collect(), braces: braces.collect(), ..Energy::default() }
}
