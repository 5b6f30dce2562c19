//! Describes what only diagrams have: frames, placed labels, and edges with ports.

use std::collections::HashMap;

use kurbo::{Point, Rect};
use serde_json::{Value, json};

use super::sprite::{pair, sprite};
use crate::compose::{Canvas, Way};
use crate::scene::Item;

/// Whether things were fitted to one another, so that zooming must enlarge all alike.
pub(super) fn is_rigid(canvas: &Canvas) -> bool {
    let stage = canvas.stage;
    stage.has_boxes
        && !(canvas.ways.is_empty()
            && stage.label_boxes.is_empty()
            && canvas.framed().next().is_none())
}

/// The titles of the frames.
pub(super) fn titles(canvas: &Canvas) -> Vec<Item> {
    let mut items = Vec::new();
    for (cluster, place, backdrop) in canvas.title_places() {
        cluster
            .title
            .iter()
            .for_each(|title| canvas.draw_backed(&title.label, place, backdrop, &mut items));
    }
    items
}

/// An edge's label, seen from halfway between its vertices, if a layout placed it.
pub(super) fn label(canvas: &Canvas, edge: usize) -> Option<Value> {
    let (look, mut items) = (&canvas.figure.edges[edge], Vec::new());
    let (label, middle) = (look.main_label()?, canvas.stage.line(look.ends).midpoint());
    let centre = canvas.label_box(edge)?.center();
    let place = Rect::from_center_size(centre, label.size());
    canvas.draw_backed(label, place, canvas.backdrop(look.ends, place), &mut items);
    Some(json!({ "sprite": sprite(items, centre), "offset": pair(centre - middle) }))
}

/// The corners of edges that are no centre of a vertex. Each moves with a vertex, and they are
/// numbered after the vertices.
#[derive(Default)]
pub(super) struct Joints {
    numbers: HashMap<(usize, [u64; 2]), usize>,
    /// The vertex, and the offset from it in the file's coordinates.
    pub values: Vec<Value>,
}

impl Joints {
    /// The numbers of the way's points.
    pub fn of(&mut self, canvas: &Canvas, way: &Way, ends: [usize; 2]) -> Vec<usize> {
        let (stage, last) = (canvas.stage, way.points.len() - 1);
        // The longest segment is the one that stretches when a vertex moves.
        let length = |&index: &usize| way.points[index].distance(way.points[index + 1]);
        let longest = (0..last).max_by(|a, b| length(a).total_cmp(&length(b))).unwrap_or(0);
        let number = |(index, point): (usize, Point)| {
            let vertex = ends[usize::from(index > longest)];
            let offset = point - stage.positions[vertex];
            if point == stage.positions[vertex] {
                return vertex;
            }
            *self.numbers.entry((vertex, [offset.x, offset.y].map(f64::to_bits))).or_insert_with(
                || {
                    self.values.push(json!([vertex, offset.x, offset.y]));
                    stage.positions.len() + self.values.len() - 1
                },
            )
        };
        way.in_file(stage, ends).into_iter().enumerate().map(number).collect()
    }
}
