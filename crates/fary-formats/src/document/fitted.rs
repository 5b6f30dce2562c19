//! Drawings whose paths a layout fitted to the boxes. They have the graph attribute `edge_shape`.

use std::fmt::Write as _;

use fary::{EdgeShape, Path, Point};

use super::bends::{corners, read_spline};
use super::json_text::{box_text, read_box};
use super::{Course, Document, Element, Value};
use crate::number::Decimal;

pub(crate) const EDGE_SHAPE: &str = "edge_shape";
/// The attributes of an edge in such a drawing.
pub(crate) const PATH_MARKS: [&str; 4] = ["points", "curve", "tail_label_box", "head_label_box"];
const SHAPES: [&str; 3] = ["curved", "polyline", "orthogonal"];
/// How far a tip in DOT's `pos`, which is rounded, may lie from that of the path, in points.
const SAME_TIP: f64 = 1.0;

impl Document {
    /// How the edges bend, if their [paths](Self::path) are a layout's: `curved`, `polyline` or
    /// `orthogonal`. It goes when [`set_positions`](Self::set_positions) is called.
    pub fn edge_shape(&self) -> Option<&str> {
        self.drawing.edge_shape
    }

    /// Gives each edge its path, from outline to outline. That of a hidden edge is empty. Call it
    /// after [`set_positions`](Self::set_positions).
    pub fn set_paths(&mut self, shape: EdgeShape, paths: impl IntoIterator<Item = Path>) {
        self.claim_path_marks();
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

    /// The user's attributes make way for the [`PATH_MARKS`].
    fn claim_path_marks(&mut self) {
        self.drawing.owns_path_marks = true;
        for name in PATH_MARKS {
            if self.edge_attributes.rename(name, &format!("{name}_")) {
                self.forget_source();
                self.warn(format!("the edges' {name:?} now tells of their paths; the file's own values become \"{name}_\""));
            }
        }
    }

    /// The values of an edge's [`PATH_MARKS`], as JSON.
    pub(super) fn path_marks(&self, edge: usize) -> [Option<String>; 4] {
        let (Some(_), Some(Course::Whole(path))) =
            (self.edge_shape(), self.drawing.courses.get(&edge))
        else {
            return Default::default();
        };
        let [tail, head] = self.end_label_boxes(edge).map(|place| place.map(box_text));
        let has_curve = self.is_curved() && path.ends().is_some();
        let curve = has_curve.then(|| point_list(&path.controls()));
        [Some(point_list(&path.points())), curve, tail, head]
    }

    /// For each of the [`PATH_MARKS`], whether an edge may have it.
    pub(super) fn has_path_marks(&self) -> [bool; 4] {
        let [tails, heads] = self.drawing.end_label_boxes.each_ref().map(|own| !own.is_empty());
        [self.edge_shape().is_some(), self.is_curved(), tails, heads]
    }

    fn is_curved(&self) -> bool {
        self.edge_shape() == Some(SHAPES[0])
    }

    /// Turns the [`PATH_MARKS`] into the drawing, if the file has an `edge_shape`. They are dropped
    /// if Graphviz has drawn the graph anew since.
    pub(super) fn lift_fitted_paths(&mut self) {
        let stated = self.attribute(Element::Graph, EDGE_SHAPE).map(Value::text);
        let Some(shape) = SHAPES.into_iter().find(|&shape| Some(shape) == stated) else { return };
        let mut is_current = self.placed_count() == self.node_count();
        for edge in 0..self.edge_count() {
            let text = |name| self.edge_attributes.get(edge, name).map_or("", Value::text);
            let [points, curve, tail, head] = PATH_MARKS.map(text);
            let (path, end_labels) = (read_path(points, curve), [tail, head].map(read_box));
            if let (Some(path), Some(spline)) = (&path, read_spline(text("pos"))) {
                is_current &= have_same_tips(path, &spline);
            }
            self.drawing.courses.extend(path.map(|path| (edge, Course::Whole(path))));
            self.set_end_label_boxes(edge, end_labels);
        }
        PATH_MARKS.iter().for_each(|name| self.edge_attributes.remove_all(name));
        self.drawing.owns_path_marks = true;
        if is_current {
            self.drawing.edge_shape = Some(shape);
        } else {
            (self.drawing.courses, self.drawing.end_label_boxes) = Default::default();
            self.graph_attributes.remove_all(EDGE_SHAPE);
            self.warn(
                "the vertices have moved since edge_shape was written, so its paths are left out",
            );
        }
    }
}

/// Crossings are those of the points, so the curve counts only if it has the same.
fn read_path(points: &str, curve: &str) -> Option<Path> {
    // A straight edge is stored as a curve too, but is painted as a line.
    let simplest = |curve: Path| match curve.points()[..] {
        [start, end] if curve.controls().len() == 4 => Path::polyline(vec![start, end]),
        _ => curve,
    };
    match (corners(points), corners(curve).and_then(Path::from_curve).map(simplest)) {
        (Some(points), Some(curve)) if *curve.points() == points => Some(curve),
        (Some(points), _) => Some(Path::polyline(points)),
        (None, curve) => curve.or((points == "[]").then(Path::default)),
    }
}

fn have_same_tips(one: &Path, two: &Path) -> bool {
    let is_same = |(a, b): (Point, Point)| (a.x - b.x).abs().max((a.y - b.y).abs()) <= SAME_TIP;
    one.ends().into_iter().flatten().zip(two.ends().into_iter().flatten()).all(is_same)
}

fn point_list(points: &[Point]) -> String {
    let mut text = String::from("[");
    for (index, point) in points.iter().enumerate() {
        let comma = if index > 0 { "," } else { "" };
        let _ = write!(text, "{comma}[{},{}]", Decimal(point.x), Decimal(point.y));
    }
    text + "]"
}
