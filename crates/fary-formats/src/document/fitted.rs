//! Drawings whose paths a layout fitted to the boxes. They have the graph attribute `edge_shape`.

use fary::{EdgeShape, Path};

use super::{Course, Document, Value};

pub(super) const EDGE_SHAPE: &str = "edge_shape";

impl Document {
    /// How the edges bend, if their [paths](Self::path) are a layout's: `curved`, `polyline` or
    /// `orthogonal`. It goes when [`set_positions`](Self::set_positions) is called.
    pub fn edge_shape(&self) -> Option<&str> {
        self.drawing.edge_shape
    }

    /// Gives each edge its path, from outline to outline. That of a hidden edge is empty. Call it
    /// after [`set_positions`](Self::set_positions).
    pub fn set_paths(&mut self, shape: EdgeShape, paths: impl IntoIterator<Item = Path>) {
        let courses = paths.into_iter().map(Course::Whole);
        self.drawing.courses = (0..self.edge_count()).zip(courses).collect();
        self.drawing.edge_shape = Some(shape.name());
        self.graph_attributes.remove_all(EDGE_SHAPE);
        self.drawing.results.set(0, EDGE_SHAPE, Value::Text(shape.name()));
        (self.drawing.moved, self.drawing.changed) = (true, true);
    }

    /// The places of the labels at an edge's tail and head, each as a [label box](Self::label_box).
    pub fn end_label_boxes(&self, edge: usize) -> [Option<[f64; 4]>; 2] {
        self.drawing.end_label_boxes.each_ref().map(|boxes| boxes.get(&edge).copied())
    }

    /// Gives an edge its [end label boxes](Self::end_label_boxes). Call it after
    /// [`set_paths`](Self::set_paths).
    pub fn set_end_label_boxes(&mut self, edge: usize, places: [Option<[f64; 4]>; 2]) {
        assert!(edge < self.edge_count(), "a label needs an edge of the document");
        for (boxes, place) in self.drawing.end_label_boxes.iter_mut().zip(places) {
            boxes.extend(place.map(|place| (edge, place)));
        }
    }
}
