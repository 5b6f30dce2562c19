//! A graph for tests, whose attributes are JSON objects.

use std::borrow::Cow;

use serde_json::Value;

use crate::{Cluster, Dialect, Part, Port, Source};

#[derive(Default)]
pub struct Sketch {
    pub vertices: Vec<Value>,
    pub edges: Vec<([usize; 2], Value)>,
    pub positions: Vec<[f64; 2]>,
    pub directed: bool,
}

impl Sketch {
    /// Vertices named 0, 1 and so on, in a row.
    pub fn numbered(count: usize) -> Self {
        Self {
            vertices: (0..count).map(|id| serde_json::json!({ "id": id.to_string() })).collect(),
            positions: (0..count).map(|id| [id as f64, 0.0]).collect(),
            ..Self::default()
        }
    }

    pub fn add_edge(&mut self, source: usize, target: usize) {
        self.edges.push(([source, target], Value::Null));
    }

    fn value(&self, part: Part, name: &str) -> &Value {
        match part {
            Part::Vertex(vertex) => &self.vertices[vertex][name],
            Part::Edge(edge) => &self.edges[edge].1[name],
            _ => &Value::Null,
        }
    }
}

impl Source for Sketch {
    fn dialect(&self) -> Dialect {
        Dialect::Plain
    }

    fn vertex_count(&self) -> usize {
        self.vertices.len()
    }

    fn edge_count(&self) -> usize {
        self.edges.len()
    }

    fn cluster_count(&self) -> usize {
        0
    }

    fn name(&self, vertex: usize) -> &str {
        self.text(Part::Vertex(vertex), "id").unwrap()
    }

    fn ends(&self, edge: usize) -> [usize; 2] {
        self.edges[edge].0
    }

    fn is_directed(&self, _: usize) -> bool {
        self.directed
    }

    fn ports(&self, edge: usize) -> [Port<'_>; 2] {
        ["tailport", "headport"]
            .map(|name| Port { cell: self.text(Part::Edge(edge), name), compass: None })
    }

    fn end_frames(&self, _: usize) -> [Option<usize>; 2] {
        [None; 2]
    }

    fn label_box(&self, edge: usize) -> Option<[f64; 4]> {
        serde_json::from_value(self.value(Part::Edge(edge), "label_box").clone()).ok()
    }

    fn cluster(&self, _: usize) -> Cluster<'_> {
        unreachable!("a sketch has no clusters")
    }

    fn label(&self, part: Part) -> Option<&str> {
        self.text(part, "label")
    }

    fn colors(&self, part: Part) -> [Option<&str>; 2] {
        ["fillcolor", "color"].map(|name| self.text(part, name))
    }

    fn text(&self, part: Part, name: &str) -> Option<&str> {
        self.value(part, name).as_str()
    }

    fn number(&self, part: Part, name: &str) -> Option<f64> {
        self.value(part, name).as_f64()
    }

    fn is_true(&self, part: Part, name: &str) -> bool {
        self.value(part, name) == true
    }

    fn decode<'a>(&self, text: &'a str) -> Cow<'a, str> {
        text.into()
    }
}
