//! By how much a drawing must grow until its boxes fit. Each factor is at least 1.

use super::Rules;
use crate::Point;
use crate::geometry::{Bounds, Index, Vector, centroid};
use crate::graph::{Edge, Vertex};
use crate::layout::tuning;

/// A factor is raised by this share, so that rounding cannot leave two boxes touching.
const ROUNDING_ROOM: f64 = 1e-9;

impl Rules {
    /// The point about which a drawing grows.
    pub(in crate::layout) fn centre(&self, points: &[Point]) -> Point {
        (0..self.count()).find_map(|vertex| self.pin(vertex)).unwrap_or_else(|| centroid(points))
    }

    /// For each vertex, the factor that puts `gap` between its box and the others. Of a heap of boxes
    /// only some are looked at, so the factor may be too small, but not 1.
    pub(in crate::layout) fn crowding(&self, points: &[Point], gap: f64) -> Vec<f64> {
        crowding(points, &self.halves(gap / 2.0))
    }

    /// The factor that puts `gap` between all boxes.
    pub(in crate::layout) fn scale_apart(&self, points: &[Point], gap: f64) -> f64 {
        // Growing the drawing would round its points; shrinking the boxes is the same, and does not.
        let (mut halves, mut scale) = (self.halves(gap / 2.0), 1.0_f64);
        loop {
            let step = crowding(points, &halves).into_iter().fold(1.0, f64::max);
            if step == 1.0 || !(scale * step).is_finite() {
                return scale;
            }
            let step = step * (1.0 + ROUNDING_ROOM);
            scale *= step;
            for half in &mut halves {
                *half = *half * step.recip();
            }
        }
    }

    /// The factor that also puts `gap` between each box and the edges of others. In a huge tangle
    /// some edges are overlooked.
    pub(in crate::layout) fn scale_for_all(&self, points: &[Point], gap: f64) -> f64 {
        let graph = &self.problem.graph;
        let ends = |edge| graph.ends(edge).map(|end| points[end]);
        let index = Index::of(graph.edge_ids().map(|edge| Bounds::of(ends(edge))));
        let mut scale = self.scale_apart(points, tuning::LEAST_GAP);
        for (vertex, (&centre, half)) in points.iter().zip(self.halves(gap)).enumerate() {
            for edge in index
                .some_meeting(Bounds::round(centre, half), tuning::MOST_PIERCING_EDGES)
                .map(Edge::new)
            {
                let need = room(centre, half, ends(edge)).recip();
                if need.is_finite() && !graph.ends(edge).contains(&Vertex::new(vertex)) {
                    scale = scale.max(need);
                }
            }
        }
        scale
    }

    /// The factor at which enough shows of each edge for an arrowhead.
    pub(in crate::layout) fn scale_for_stems(&self, points: &[Point]) -> f64 {
        let mut scale: f64 = 1.0;
        for (a, b) in self.problem.graph.edges() {
            let along = points[a].to(points[b]);
            let hidden = |half: Vector| (half.x / along.x.abs()).min(half.y / along.y.abs());
            scale = scale.max(
                tuning::LINK_GAP / along.length() + hidden(self.half(a)) + hidden(self.half(b)),
            );
        }
        scale
    }

    fn halves(&self, margin: f64) -> Vec<Vector> {
        (0..self.count()).map(|vertex| self.half(vertex) + Vector::new(margin, margin)).collect()
    }
}

fn crowding(points: &[Point], halves: &[Vector]) -> Vec<f64> {
    let own_box = |vertex: usize| Bounds::round(points[vertex], halves[vertex]);
    let index = Index::of((0..points.len()).map(own_box));
    let mut needs = vec![1.0_f64; points.len()];
    for (vertex, need) in needs.iter_mut().enumerate() {
        for other in index
            .some_meeting(own_box(vertex), tuning::MOST_BOXES_MET)
            .filter(|&other| other != vertex)
        {
            let (both, apart) = (halves[vertex] + halves[other], points[vertex].to(points[other]));
            *need = need.max((both.x / apart.x.abs()).min(both.y / apart.y.abs()));
        }
    }
    needs
}

/// The factor by which a box can grow until it touches a segment.
fn room(centre: Point, Vector { x: wide, y: high }: Vector, [a, b]: [Point; 2]) -> f64 {
    let arm = a.to(b) * 0.5;
    let off = a.moved(arm).to(centre);
    let sideways = arm.cross(off).abs() / (wide * arm.y.abs() + high * arm.x.abs());
    sideways.max((off.x.abs() - arm.x.abs()) / wide).max((off.y.abs() - arm.y.abs()) / high)
}
