//! Spreading a valid drawing without changing what crosses what, or any rotation.
//!
//! Neither can change unless a vertex passes through an edge. So the improver lowers an energy,
//! stress and a barrier between vertices and edges, by steps that are cut short of any touch.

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

pub(super) use bend::Sheet;
use rayon::prelude::*;
pub(super) use rooms::Rooms;

use self::contacts::Contacts;
use self::descent::{Descent, Energy};
use self::distances::Metric;
use self::stress::Stress;
use self::terms::Crossing;
use super::tune;
use crate::geometry::{self, Coordinates, Gaps, Point};
use crate::graph::{Edge, Graph};
use crate::{Control, Progress, Stage};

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
    if graph.vertex_count() < 3 || !Gaps::of(graph, points).are_sturdy() {
        return;
    }
    let crossings = geometry::crossing_pairs(graph, &Coordinates::Doubles(points.to_vec()));
    let improver = Improver::new(graph, &crossings, Rooms::open(graph));
    let scale = improver.fitting_scale(points);
    let mut descent = improver.start(points, options.fixed);
    improver.finish(&mut descent, options.effort, control);
    for (at, (point, new)) in points.iter_mut().zip(descent.points()).enumerate() {
        if options.fixed.get(at) != Some(&true) {
            *point = Point::new(new.x / scale, new.y / scale);
        }
    }
}

/// The energy of all drawings of a graph that have the same crossings.
pub(super) struct Improver<'a> {
    graph: &'a Graph,
    energy: Energy,
    rooms: Rooms,
    reach: f64,
}

impl<'a> Improver<'a> {
    pub(super) fn new(graph: &'a Graph, crossings: &[[Edge; 2]], rooms: Rooms) -> Self {
        let stress = Stress::new(&Metric::new(graph, crossings));
        let energy =
            Energy { stress, crossings: crossing_terms(graph, crossings), ..Energy::default() };
        Self { graph, energy, rooms, reach: tune().reach }
    }

    /// Improves the most promising of some sturdy drawings, and drops the others on the way.
    pub(super) fn best_of(
        &self,
        starts: &[Vec<Point>],
        effort: f64,
        control: &Control,
    ) -> Option<Vec<Point>> {
        let mut rivals: Vec<_> = starts.par_iter().map(|start| self.start(start, &[])).collect();
        let mut steps = tune().first as usize;
        while rivals.len() > 1 {
            rivals.par_iter_mut().for_each(|rival| rival.run(steps, 1e-3, control));
            rivals.sort_by(|a, b| a.energy().total_cmp(&b.energy()));
            rivals.truncate(rivals.len().div_ceil(3));
            steps *= 2;
        }
        let mut best = rivals.pop()?;
        self.finish(&mut best, effort, control);
        Some(best.points()[..self.graph.vertex_count()].to_vec())
    }

    fn fitting_scale(&self, points: &[Point]) -> f64 {
        self.energy.stress.fitting_scale(points).unwrap_or(1.0)
    }

    fn start<'b>(&'b self, points: &[Point], fixed: &'b [bool]) -> Descent<'b> {
        let scale = self.fitting_scale(points);
        let mut points: Vec<_> =
            points.iter().map(|p| Point::new(p.x * scale, p.y * scale)).collect();
        points.extend(self.energy.stress.landmarks(&points));
        let contacts = Contacts::new(&self.rooms, &self.reach, &points);
        let mut descent = Descent::new(&self.energy, contacts, fixed, points);
        if !fixed.contains(&true) && tune().grow > 0.0 {
            descent.grow();
        }
        descent
    }

    fn finish(&self, descent: &mut Descent, effort: f64, control: &Control) {
        let size = self.graph.vertex_count() as f64;
        let steps = (effort * tune().steps * (6e6 / size).clamp(20.0, 500.0)) as usize;
        control.report(Progress::of(Stage::Draw));
        descent.run(steps, tune().tol / effort, control);
    }
}

/// Of very many crossings, a sample stands for all.
fn crossing_terms(graph: &Graph, crossings: &[[Edge; 2]]) -> Vec<Crossing> {
    let stride = crossings.len().div_ceil(4 * graph.edge_count() + 1000).max(1);
    let terms = crossings.iter().step_by(stride).map(|&[one, two]| {
        let ([a, b], [c, d]) = (graph.ends(one), graph.ends(two));
        Crossing { ends: [a, b, c, d], weight: tune().cross }
    });
    terms.collect()
}
