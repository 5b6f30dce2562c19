//! Spreading a valid drawing without changing what crosses what, or any rotation.
//!
//! Neither can change unless a vertex passes through an edge. So the improver lowers an energy,
//! stress and a barrier between vertices and edges, by steps that are cut short of any touch.
//!
//! A third term keeps crossings from being flat. An edge is meant to be longer if it ends at a hub, is
//! crossed often, or lies on a short cycle round many vertices.

mod bend;
mod block;
mod contacts;
mod descent;
mod distances;
mod load;
mod rooms;
mod stiffness;
mod stress;
mod terms;
mod widen;

pub(super) use bend::Sheet;
pub(super) use rooms::Rooms;
pub(crate) use widen::widen;
pub(super) use {
    block::Block, contacts::clear_share, stiffness::Link, stiffness::Stiffness, terms::Gap,
};

use self::contacts::Contacts;
use self::descent::{Descent, Energy, STRETCH};
use self::distances::Metric;
use self::stress::Stress;
use self::terms::{Anchor, Crossing};
use super::SCAFFOLD_SHARE;
use crate::geometry::{self, Coordinates, Gaps, Point};
use crate::graph::{Components, Edge, Graph, Vertex};
use crate::parallel::*;
use crate::sort::SortOn;
use crate::{Control, Progress, Stage};

/// The barrier between a vertex and an edge begins at this share of an edge's length.
const REACH: f64 = 0.9;
/// At a gap below this share of an edge, the barrier would drown all other forces.
const NARROW: f64 = 0.01;
const CROSSING_WEIGHT: f64 = 2.0;
const DRIFT_WEIGHT: f64 = 0.02;
/// The descent ends when a stretch of steps takes less than this share off the energy.
const TOLERANCE: f64 = 1e-3;

/// How [`improve`] may work.
#[derive(Clone, Copy)]
pub(crate) struct ImproveOptions<'a> {
    /// For each vertex, whether it must stay. May be empty.
    pub(crate) fixed: &'a [bool],
    /// A factor on the usual amount of work.
    pub(crate) effort: f64,
}

impl Default for ImproveOptions<'_> {
    fn default() -> Self {
        Self { fixed: &[], effort: 1.0 }
    }
}

/// Spreads a valid drawing, at about the scale that it has. All pairs of edges that cross go on
/// doing so, and no others. A drawing too tight to move safely in doubles is left alone.
pub(crate) fn improve(
    graph: &Graph,
    points: &mut [Point],
    options: &ImproveOptions,
    control: &Control,
) {
    let gaps = Gaps::of(graph, points);
    if graph.vertex_count() < 3 || !gaps.are_sturdy() {
        return;
    }
    let lengths = graph.edges().map(|(a, b)| points[a].distance(points[b]));
    if super::median(lengths.collect()).is_some_and(|usual| gaps.least < NARROW * usual) {
        widen(graph, points, options, control);
    }
    let at = Coordinates::Doubles(points.to_vec());
    let crossings = geometry::crossing_pairs(graph, &at);
    let is_connected = Components::of(graph).count() == 1;
    let rooms = if is_connected {
        Rooms::regions(&at.ordered(graph), &crossings)
    } else {
        Rooms::open(graph)
    };
    let mut improver = Improver::new(graph, &crossings, &rooms, &[]);
    let scale = improver.fitting_scale(points);
    if !is_connected {
        // Nothing else holds components together, and one that is pushed would drift away.
        let places = graph.vertices().zip(scaled(points, scale));
        let anchors = places.map(|(vertex, place)| Anchor { vertex, place, weight: DRIFT_WEIGHT });
        improver.energy.anchors = anchors.collect();
    }
    let improved = improver.finish(points, options.fixed, options.effort, control);
    for (at, (point, new)) in points.iter_mut().zip(improved).enumerate() {
        if options.fixed.get(at) != Some(&true) {
            *point = Point::new(new.x / scale, new.y / scale);
        }
    }
}

/// The energy of all drawings of a graph that have the same crossings.
pub(super) struct Improver<'a> {
    graph: &'a Graph,
    energy: Energy,
    rooms: &'a Rooms,
}

impl<'a> Improver<'a> {
    /// The `outline` holds the vertices of the outer face, if that is settled.
    pub(super) fn new(
        graph: &'a Graph,
        crossings: &[[Edge; 2]],
        rooms: &'a Rooms,
        outline: &[Vertex],
    ) -> Self {
        let stress = Stress::new(&Metric::new(graph, crossings, outline));
        let energy =
            Energy { stress, crossings: crossing_terms(graph, crossings), ..Energy::default() };
        Self { graph, energy, rooms }
    }

    /// The most promising of some sturdy drawings. They race, and two in three drop out each lap.
    pub(super) fn best_of(&self, starts: &[Vec<Point>], control: &Control) -> Option<Vec<Point>> {
        let mut rivals: Vec<_> = starts.par_iter().map(|start| self.start(start, &[])).collect();
        let mut steps = 2 * STRETCH;
        while rivals.len() > 1 {
            rivals.par_iter_mut().for_each(|rival| {
                rival.run(steps, TOLERANCE, control);
            });
            rivals.sort_on(|rival| rival.energy());
            rivals.truncate(rivals.len().div_ceil(3));
            steps *= 2;
        }
        rivals.first().map(|best| best.points()[..self.graph.vertex_count()].to_vec())
    }

    fn fitting_scale(&self, points: &[Point]) -> f64 {
        self.energy.stress.fitting_scale(points).unwrap_or(1.0)
    }

    fn start<'b>(&'b self, points: &[Point], fixed: &'b [bool]) -> Descent<'b> {
        let mut points = scaled(points, self.fitting_scale(points));
        points.extend(self.energy.stress.landmarks(&points));
        let contacts = Contacts::new(self.rooms, &REACH, &points);
        let mut descent = Descent::new(&self.energy, contacts, fixed, points);
        if !fixed.contains(&true) {
            descent.grow();
        }
        descent
    }

    /// Improves a sturdy drawing. The result has edges of about unit length.
    pub(super) fn finish(
        &self,
        points: &[Point],
        fixed: &[bool],
        effort: f64,
        control: &Control,
    ) -> Vec<Point> {
        let mut descent = self.start(points, fixed);
        let steps = effort * (17_000.0 / (points.len() as f64).sqrt()).clamp(20.0, 500.0);
        let laps = (steps / STRETCH as f64).ceil() as usize;
        for lap in 0..laps {
            let done = SCAFFOLD_SHARE + (1.0 - SCAFFOLD_SHARE) * lap as f64 / laps as f64;
            control.report(Progress { done: Some(done), ..Progress::of(Stage::Draw) });
            if !descent.run(STRETCH, TOLERANCE / effort, control) {
                break;
            }
        }
        // Steps are proven safe only while gaps are far above the rounding error.
        let improved = &descent.points()[..points.len()];
        if Gaps::of(self.graph, improved).are_sturdy() {
            improved.to_vec()
        } else {
            scaled(points, self.fitting_scale(points))
        }
    }
}

/// Of very many crossings, a sample stands for all.
fn crossing_terms(graph: &Graph, crossings: &[[Edge; 2]]) -> Vec<Crossing> {
    let stride = crossings.len().div_ceil(4 * graph.edge_count() + 1000).max(1);
    let terms = crossings.iter().step_by(stride).map(|&[one, two]| {
        let ([a, b], [c, d]) = (graph.ends(one), graph.ends(two));
        Crossing { ends: [a, b, c, d], weight: CROSSING_WEIGHT }
    });
    terms.collect()
}

fn scaled(points: &[Point], factor: f64) -> Vec<Point> {
    points.iter().map(|point| Point::new(point.x * factor, point.y * factor)).collect()
}
