//! From a planarization to straight edges that keep most of its crossings and add few.
//!
//! The planarization is drawn by Tutte's method, with helpers in its faces and a ring of them on a
//! circle outside. Any positive weights keep such a drawing plane, so the weights are adjusted in
//! rounds: each edge becomes a string that slides through its crossings, and is pulled the harder
//! the longer and the more bent it is. Then the crossings are forgotten.

use std::cmp::Reverse;

use super::insertion::Planarization;
use super::tune;
use crate::geometry::Vector;
use crate::graph::{Graph, Groups, Vertex};
use crate::plane::{self, Face, PlaneGraph};
use crate::{Control, Point};

/// A planarization with an embedding.
pub(super) struct Curves {
    pub(super) crossings: usize,
    paths: Groups<Vertex>,
    pub(super) plane: PlaneGraph,
}

impl Curves {
    pub(super) fn new(vertex_count: usize, found: Planarization) -> Option<Self> {
        let Planarization { crossings, paths } = found;
        let plane = plane::embed(&Graph::simplified(vertex_count + crossings, pieces(&paths)))?;
        Some(Self { crossings, paths, plane })
    }

    /// The faces, longest first.
    pub(super) fn faces_by_size(&self) -> Vec<Face> {
        let mut faces: Vec<_> = self.plane.faces().collect();
        faces.sort_by_key(|&face| Reverse(self.plane.boundary(face).len()));
        faces
    }

    /// Points for the graph's own vertices, with `outer` outside, at an arbitrary scale.
    pub(super) fn straightened(&self, outer: Face, control: &Control) -> Vec<Point> {
        let mut web = Web::new(self, outer);
        let mut tensions = vec![1.0; self.paths.count()];
        let sweeps = (web.points.len().isqrt() as f32 * tune("sweeps", 0.7)) as usize;
        web.relax(3 * sweeps);
        for _ in (0..tune("rounds", 0.) as usize).take_while(|_| !control.should_stop()) {
            self.tighten(&mut web, &mut tensions);
            web.relax(sweeps);
        }
        web.points.truncate(self.plane.vertex_count() - self.crossings);
        web.points
    }

    fn tighten(&self, web: &mut Web, tensions: &mut [f64]) {
        let Web { points, weights, springs, .. } = web;
        let lengths: Vec<_> =
            springs.edges().map(|(a, b)| points[a].distance(points[b]) + 1e-9).collect();
        let pieces = self.paths.items().len() - self.paths.count();
        let mean = lengths[..pieces].iter().sum::<f64>() / tensions.len() as f64;
        let (even, bend) = (tune("even", 0.3) as f64, tune("bend", 2.0) as f64);
        let mut first = 0;
        for (edge, tension) in tensions.iter_mut().enumerate() {
            let path = &self.paths[edge];
            let span = first..first + path.len() - 1;
            first = span.end;
            let length: f64 = lengths[span.clone()].iter().sum();
            let slack = 1.0 - points[path[0]].distance(points[path[path.len() - 1]]) / length;
            let ideal = mean * (0.6 + 0.4 * span.len() as f64).sqrt();
            let stretch = (length - ideal) / (length + ideal);
            *tension *= (1.0 + even * stretch) * (1.0 + bend * slack.max(0.0).sqrt());
            *tension = tension.clamp(0.02, 200.0);
            let least = tune("least", 0.2) as f64 * length / span.len() as f64;
            for piece in span {
                weights[piece] = *tension * length / lengths[piece].max(least);
            }
        }
    }
}

fn pieces(paths: &Groups<Vertex>) -> impl Iterator<Item = [Vertex; 2]> + '_ {
    (0..paths.count()).flat_map(|edge| paths[edge].windows(2).map(|ends| [ends[0], ends[1]]))
}

/// Springs of no length, whose last points are nailed down.
struct Web {
    /// The pieces of the paths come first, in order.
    springs: Graph,
    weights: Vec<f64>,
    points: Vec<Point>,
    loose: usize,
}

impl Web {
    fn new(curves: &Curves, outer: Face) -> Self {
        let plane = &curves.plane;
        let mut springs: Vec<_> = pieces(&curves.paths).map(|ends| (ends, 1.0)).collect();
        let mut count = plane.vertex_count();
        let mut helper = || {
            count += 1;
            Vertex::new(count - 1)
        };
        let corners = |face| plane.boundary(face).iter().map(|&dart| plane.tail(dart));
        let mut last_met = vec![None; plane.vertex_count()];
        let weak = tune("weak", 0.3) as f64;
        for face in plane.faces().filter(|&face| face != outer && plane.boundary(face).len() > 3) {
            let (centre, weight) = (helper(), weak / corners(face).len() as f64);
            if corners(face).all(|corner| last_met[corner].replace(face) != Some(face)) {
                springs.extend(corners(face).map(|corner| ([corner, centre], weight)));
                continue;
            }
            // A block that hangs into the face would fall onto the line to the centre.
            let ring: Vec<_> = corners(face).map(|_| helper()).collect();
            for (at, corner) in corners(face).enumerate() {
                let others = [corner, centre, ring[(at + 1) % ring.len()]];
                springs.extend(others.map(|other| ([ring[at], other], weak)));
            }
        }
        let nails = tune("nails", 1.0) as f64;
        springs.extend(corners(outer).map(|corner| ([corner, helper()], nails)));
        let loose = count - corners(outer).len();
        let mut points = vec![Point::default(); loose];
        points.extend(round_a_circle(count - loose));
        let (ends, weights): (Vec<_>, _) = springs.into_iter().unzip();
        Self { springs: Graph::from_edges(count, ends), weights, points, loose }
    }

    /// Successive over-relaxation.
    fn relax(&mut self, sweeps: usize) {
        let Self { springs, weights, points, loose } = self;
        let mut pulls = Groups::new();
        for vertex in springs.vertices().take(*loose) {
            let darts = springs.darts_from(vertex).iter();
            let total: f64 = darts.clone().map(|dart| weights[dart.edge()]).sum();
            pulls.push(darts.map(|&dart| (springs.head(dart), 1.6 * weights[dart.edge()] / total)));
        }
        for vertex in (0..sweeps).flat_map(|_| 0..*loose) {
            let here = points[vertex];
            let pull = |&(other, share): &(Vertex, f64)| here.to(points[other]) * share;
            let step = pulls[vertex].iter().map(pull).fold(Vector::default(), |sum, one| sum + one);
            points[vertex] = here.moved(step);
        }
    }
}

/// Points of the unit circle in order, almost evenly spaced. They need no sine, which would
/// differ by platform.
pub(super) fn round_a_circle(count: usize) -> impl Iterator<Item = Point> {
    (0..count).map(move |at| {
        let quarters = 4.0 * at as f64 / count as f64;
        let slope = quarters.fract() * (0.8 + 0.2 * quarters.fract());
        let [x, y] = [1.0 - slope * slope, 2.0 * slope].map(|side| side / (1.0 + slope * slope));
        (0..quarters as usize).fold(Point::new(x, y), |point, _| Point::new(-point.y, point.x))
    })
}
