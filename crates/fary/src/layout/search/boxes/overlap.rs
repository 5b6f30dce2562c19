//! Measures how far boxes are from each other and from edges.

use crate::Point;
use crate::geometry::{Bounds, Index, Vector};
use crate::graph::{Edge, Graph, Vertex};
use crate::layout::problem::Problem;

/// A graph, and half the sides of each vertex's box.
pub(in crate::layout) struct Boxes<'a> {
    pub(super) graph: &'a Graph,
    pub(super) half_extents: Vec<Vector>,
}

impl<'a> Boxes<'a> {
    pub(in crate::layout) fn of(problem: &'a Problem) -> Self {
        let half_extents = problem.vertices.iter().map(|data| data.half_extents).collect();
        Self { graph: &problem.graph, half_extents }
    }

    pub(super) fn all_fit(&self, points: &[Point]) -> bool {
        self.crowding(points).into_iter().chain(self.piercing(points)).all(|need| need == 1.0)
    }

    /// The same boxes with `margin` more on every side.
    pub(super) fn padded(&self, margin: f64) -> Self {
        Self {
            graph: self.graph,
            half_extents: self
                .half_extents
                .iter()
                .map(|half| *half + Vector::new(margin, margin))
                .collect(),
        }
    }

    pub(super) fn at(&self, vertex: Vertex, point: Point) -> Bounds {
        Bounds::round(point, self.half_extents[vertex])
    }

    /// The rectangle round all boxes.
    pub(in crate::layout) fn bounds(&self, points: &[Point]) -> Bounds {
        self.graph
            .vertices()
            .map(|v| self.at(v, points[v]))
            .reduce(Bounds::union)
            .unwrap_or_default()
    }

    /// For each vertex, the factor by which the drawing must grow to free its box from the others,
    /// or 1. Of a heap of boxes only some are looked at, so the factor may be too small, but not 1.
    pub(super) fn crowding(&self, points: &[Point]) -> Vec<f64> {
        let index = Index::of(self.graph.vertices().map(|v| self.at(v, points[v])));
        let of = |vertex: Vertex| {
            let others = index
                .some_meeting(self.at(vertex, points[vertex]), 32)
                .filter(|&other| other != vertex.index());
            let needs = others.map(|other| {
                let ([a, b], apart) = (
                    [self.half_extents[vertex], self.half_extents[other]],
                    points[vertex].to(points[other]),
                );
                ((a.x + b.x) / apart.x.abs()).min((a.y + b.y) / apart.y.abs())
            });
            needs.fold(1.0, f64::max)
        };
        self.graph.vertices().map(of).collect()
    }

    /// The least factor, from 1 up, by which the drawing must grow so that no boxes overlap.
    pub(in crate::layout) fn scale_apart(&self, points: &[Point]) -> f64 {
        // Growing the drawing would round its points; shrinking the boxes is the same, and does not.
        let mut shrunk = self.padded(0.0);
        let mut scale = 1.0;
        loop {
            let step = shrunk.crowding(points).into_iter().fold(1.0, f64::max);
            if step == 1.0 || !(scale * step).is_finite() {
                return scale;
            }
            let step = step * (1.0 + 1e-9);
            scale *= step;
            shrunk.half_extents.iter_mut().for_each(|half| *half = *half * step.recip());
        }
    }

    /// The least factor, from 1 up, by which the drawing must grow so that no box meets another, or
    /// an edge not its own.
    pub(in crate::layout) fn scale_for_all(&self, points: &[Point]) -> f64 {
        self.piercing(points).into_iter().fold(self.scale_apart(points), f64::max)
    }

    /// The least factor, from 1 up, by which the drawing must grow so that each edge shows `stem`.
    pub(super) fn scale_for_stems(&self, points: &[Point], stem: f64) -> f64 {
        let need = |(a, b): (usize, usize)| {
            let along = points[a].to(points[b]);
            let hidden = |half: Vector| (half.x / along.x.abs()).min(half.y / along.y.abs());
            stem / along.length() + hidden(self.half_extents[a]) + hidden(self.half_extents[b])
        };
        self.graph.edges().map(need).filter(|need| need.is_finite()).fold(1.0, f64::max)
    }

    /// For each vertex, the factor by which the drawing must grow to free its box from the edges
    /// of others, or 1. In a huge tangle some edges are overlooked.
    pub(super) fn piercing(&self, points: &[Point]) -> Vec<f64> {
        let ends = |edge| self.graph.ends(edge).map(|end| points[end]);
        let index = Index::of(self.graph.edge_ids().map(|edge| Bounds::of(ends(edge))));
        let most = 64 + 4_000_000 / points.len().max(1);
        let of = |vertex: Vertex| {
            let near = index.some_meeting(self.at(vertex, points[vertex]), most).map(Edge::new);
            let others = near.filter(|&edge| !self.graph.ends(edge).contains(&vertex));
            others
                .map(|edge| room(points[vertex], self.half_extents[vertex], ends(edge)).recip())
                .fold(1.0, f64::max)
        };
        self.graph.vertices().map(of).collect()
    }
}

/// The factor by which a box can grow until it touches a segment.
fn room(centre: Point, Vector { x: wide, y: high }: Vector, [a, b]: [Point; 2]) -> f64 {
    let arm = a.to(b) * 0.5;
    let off = a.moved(arm).to(centre);
    let sideways = arm.cross(off).abs() / (wide * arm.y.abs() + high * arm.x.abs());
    sideways.max((off.x.abs() - arm.x.abs()) / wide).max((off.y.abs() - arm.y.abs()) / high)
}
