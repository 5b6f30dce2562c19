//! Describes what only diagrams have: frames and placed labels.

use kurbo::{Point, Rect};
use serde_json::{Value, json};

use super::sprite::{pair, sprite};
use crate::compose::Canvas;
use crate::look::Label;
use crate::scene::Item;

/// Whether things were fitted to one another, so that zooming must enlarge all alike.
pub(super) fn is_rigid(canvas: &Canvas) -> bool {
    let is_fitted = (0..canvas.paths.len()).any(|edge| canvas.is_attached(edge))
        || !canvas.stage.label_boxes.is_empty()
        || canvas.framed().next().is_some();
    canvas.stage.has_boxes && is_fitted
}

/// The titles of the frames.
pub(super) fn titles(canvas: &Canvas) -> Vec<Item> {
    let mut items = Vec::new();
    for (_, title, place, backdrop) in canvas.title_places() {
        canvas.draw_backed(title, place, backdrop, &mut items);
    }
    items
}

/// The label that a layout placed on an edge, seen from halfway between its vertices.
pub(super) fn label(canvas: &Canvas, edge: usize) -> Option<Value> {
    let look = &canvas.figure.edges[edge];
    let middle = canvas.stage.line(look.ends).midpoint();
    Some(placed(canvas, edge, look.main_label()?, canvas.label_box(edge)?.center(), middle))
}

/// A label of an edge round `centre`, which follows the point `anchor`.
pub(super) fn placed(
    canvas: &Canvas,
    edge: usize,
    label: &Label,
    centre: Point,
    anchor: Point,
) -> Value {
    let (place, mut items) = (Rect::from_center_size(centre, label.size()), Vec::new());
    let backdrop = canvas.backdrop(canvas.figure.edges[edge].ends, place);
    canvas.draw_backed(label, place, backdrop, &mut items);
    json!({
        "sprite": sprite(items, centre),
        "offset": pair(centre - anchor),
        "half": pair(label.size().to_vec2() / 2.0),
    })
}
