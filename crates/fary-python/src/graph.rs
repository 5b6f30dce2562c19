//! Graphs and points as Python hands them over.

use fary::Point;
use pyo3::prelude::*;

pub type Pair = (f64, f64);

pub fn point((x, y): Pair) -> Point {
    Point::new(x, y)
}

pub fn points(pairs: Vec<Pair>) -> Vec<Point> {
    pairs.into_iter().map(point).collect()
}

pub fn pairs(points: &[Point]) -> Vec<Pair> {
    points.iter().map(|point| (point.x, point.y)).collect()
}

#[derive(FromPyObject)]
pub struct IndexedGraph<'py> {
    pub count: usize,
    pub edges: Vec<(usize, usize)>,
    /// From an index to the node's name in a message.
    pub describe: Bound<'py, PyAny>,
}

impl IndexedGraph<'_> {
    pub fn name(&self, vertex: usize) -> String {
        self.describe.call1((vertex,)).map_or_else(|_| vertex.to_string(), |name| name.to_string())
    }
}
