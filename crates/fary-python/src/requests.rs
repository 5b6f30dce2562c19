//! What Python hands over, and the library's options that it stands for.

use fary::{Control, Embedding, Error, InsertOptions, LayoutOptions, Point, Size};
use fary_formats::picture::Marks;
use pyo3::prelude::*;

pub type Pair = (f64, f64);

fn point((x, y): Pair) -> Point {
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

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct LayoutRequest {
    goal: String,
    effort: f64,
    seed: u64,
    embedding: Option<Vec<Vec<usize>>>,
    outer_face: Option<Vec<usize>>,
    start: Option<Vec<Option<Pair>>>,
    pins: Vec<(usize, Pair)>,
    sizes: Option<Vec<Pair>>,
}

impl LayoutRequest {
    pub fn options(self, control: Control) -> Result<LayoutOptions, Error> {
        let size = |(width, height)| Size::new(width, height);
        let mut options = LayoutOptions::default();
        options.goal = self.goal.parse()?;
        options.effort = self.effort;
        options.seed = self.seed;
        options.embedding = self.embedding.map(Embedding::from_iter);
        options.outer_face = self.outer_face;
        options.start = self.start.map(|start| start.into_iter().map(|at| at.map(point)).collect());
        options.pins = self.pins.into_iter().map(|(vertex, at)| (vertex, point(at))).collect();
        options.sizes = self.sizes.map(|sizes| sizes.into_iter().map(size).collect());
        options.control = control;
        Ok(options)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct InsertRequest {
    pub ends: (usize, usize),
    method: String,
    embedding: Option<Vec<Vec<usize>>>,
    positions: Option<Vec<Pair>>,
    keep_embedding: bool,
    max_crossings: Option<usize>,
    failure_probability: f64,
    draw: bool,
    seed: u64,
}

impl InsertRequest {
    pub fn options(self, control: Control) -> Result<InsertOptions, Error> {
        let mut options = InsertOptions::default();
        options.method = self.method.parse()?;
        options.embedding = self.embedding.map(Embedding::from_iter);
        options.positions = self.positions.map(points);
        options.keep_embedding = self.keep_embedding;
        options.max_crossings = self.max_crossings;
        options.failure_probability = self.failure_probability;
        options.draw = self.draw;
        options.seed = self.seed;
        options.control = control;
        Ok(options)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Highlights {
    inserted: [usize; 2],
    crossed: Vec<[usize; 2]>,
    curve: Vec<[usize; 2]>,
    explain: bool,
}

impl From<Highlights> for Marks {
    fn from(highlights: Highlights) -> Self {
        let mut marks = Self::default();
        marks.inserted = Some(highlights.inserted);
        marks.crossed = highlights.crossed;
        marks.curve = highlights.curve;
        marks.explain = highlights.explain;
        marks
    }
}
