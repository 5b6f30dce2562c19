//! Measures how far boxes are from each other and from edges.

use super::Size;
use crate::Point;
use crate::geometry::Bounds;
use crate::graph::{Edge, Graph, Vertex};
use crate::layout::large::index::Index;

/// The side of a vertex's box is at least this, in points.
const LEAST_SIDE: f64 = 8.0;
/// Added round each box, so that boxes that are apart do not touch.
const BORDER: f64 = 1.0;

/// A graph, and half the sides of each vertex's box.
pub(super) struct Boxes<'a> {
    pub(super) graph: &'a Graph,
    pub(super) halves: Vec<[f64; 2]>,
}

impl<'a> Boxes<'a> {
    pub(super) fn new(graph: &'a Graph, sizes: impl Iterator<Item = Size>) -> Self {
        let half = |side: f64| side.max(LEAST_SIDE) / 2.0 + BORDER;
        Self { graph, halves: sizes.map(|size| [half(size.width), half(size.height)]).collect() }
    }

    /// The same boxes with `margin` more on every side.
    pub(super) fn padded(&self, margin: f64) -> Self {
        Self {
            graph: self.graph,
            halves: self.halves.iter().map(|half| half.map(|half| half + margin)).collect(),
        }
    }

    pub(super) fn at(&self, vertex: Vertex, point: Point) -> Bounds {
        Bounds::round(point, self.halves[vertex])
    }

    /// The rectangle round all boxes.
    pub(super) fn bounds(&self, points: &[Point]) -> Bounds {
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
                let ([a, b], apart) =
                    ([self.halves[vertex], self.halves[other]], points[vertex].to(points[other]));
                ((a[0] + b[0]) / apart.x.abs()).min((a[1] + b[1]) / apart.y.abs())
            });
            needs.fold(1.0, f64::max)
        };
        self.graph.vertices().map(of).collect()
    }

    /// The least factor, from 1 up, by which the drawing must grow so that no boxes overlap.
    pub(super) fn scale_apart(&self, points: &[Point]) -> f64 {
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
            shrunk.halves.iter_mut().for_each(|half| *half = half.map(|half| half / step));
        }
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
                .map(|edge| room(points[vertex], self.halves[vertex], ends(edge)).recip())
                .fold(1.0, f64::max)
        };
        self.graph.vertices().map(of).collect()
    }
}

/// The factor by which a box can grow until it touches a segment.
fn room(centre: Point, [wide, high]: [f64; 2], [a, b]: [Point; 2]) -> f64 {
    let arm = a.to(b) * 0.5;
    let off = a.moved(arm).to(centre);
    let sideways = arm.cross(off).abs() / (wide * arm.y.abs() + high * arm.x.abs());
    sideways.max((off.x.abs() - arm.x.abs()) / wide).max((off.y.abs() - arm.y.abs()) / high)
}
