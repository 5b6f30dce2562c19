//! A drawing in single precision, laid out for vector loads.

use super::LANES;
use crate::geometry::Point;
use crate::graph::{Edge, Graph, Vertex};

/// Where the lanes past the last vertex or edge lie: beyond every query, yet with a finite square.
const NOWHERE: f32 = 1e15;

/// Sixteen points.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Spots {
    pub(super) x: [f32; LANES],
    pub(super) y: [f32; LANES],
}

/// The bounding boxes of sixteen edges.
#[derive(Clone, Copy)]
pub(super) struct Boxes {
    pub(super) low: Spots,
    pub(super) high: Spots,
}

impl Spots {
    const NOWHERE: Self = Self { x: [NOWHERE; LANES], y: [NOWHERE; LANES] };

    #[inline(always)]
    fn set(&mut self, lane: usize, [x, y]: [f32; 2]) {
        (self.x[lane], self.y[lane]) = (x, y);
    }
}

/// The coordinates of a drawing, by vertex and again by edge.
pub(super) struct Scene {
    pub(super) vertices: Vec<Spots>,
    /// Four chunks, and so 64 edges, to a group.
    pub(super) boxes: Vec<[Boxes; 4]>,
    pub(super) segments: Vec<[[f32; 2]; 2]>,
}

impl Scene {
    pub(super) fn new(graph: &Graph, points: &[Point]) -> Self {
        let empty = Boxes { low: Spots::NOWHERE, high: Spots::NOWHERE };
        let mut scene = Self {
            vertices: vec![Spots::NOWHERE; graph.vertex_count().div_ceil(LANES)],
            boxes: vec![[empty; 4]; graph.edge_count().div_ceil(4 * LANES)],
            segments: vec![[[0.0; 2]; 2]; graph.edge_count()],
        };
        for (vertex, point) in graph.vertices().zip(points) {
            scene.place(graph, vertex, [point.x as f32, point.y as f32]);
        }
        scene
    }

    #[inline(always)]
    pub(super) fn at(&self, vertex: Vertex) -> [f32; 2] {
        let (spots, lane) = (&self.vertices[vertex.index() / LANES], vertex.index() % LANES);
        [spots.x[lane], spots.y[lane]]
    }

    pub(super) fn point(&self, vertex: Vertex) -> Point {
        let [x, y] = self.at(vertex);
        Point::new(x.into(), y.into())
    }

    #[inline(always)]
    pub(super) fn place(&mut self, graph: &Graph, vertex: Vertex, spot: [f32; 2]) {
        self.vertices[vertex.index() / LANES].set(vertex.index() % LANES, spot);
        for &dart in graph.darts_from(vertex) {
            self.set_edge(dart.edge(), spot, self.at(graph.head(dart)));
        }
    }

    #[inline(always)]
    fn set_edge(&mut self, edge: Edge, a: [f32; 2], b: [f32; 2]) {
        self.segments[edge] = [a, b];
        let boxes = &mut self.boxes.as_flattened_mut()[edge.index() / LANES];
        boxes.low.set(edge.index() % LANES, [a[0].min(b[0]), a[1].min(b[1])]);
        boxes.high.set(edge.index() % LANES, [a[0].max(b[0]), a[1].max(b[1])]);
    }
}
