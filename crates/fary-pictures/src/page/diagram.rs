//! Describes what only diagrams have: frames and placed labels.

use kurbo::Rect;
use serde_json::{Value, json};

use super::sprite::{pair, sprite};
use crate::compose::Canvas;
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

/// An edge's label, seen from halfway between its vertices, if a layout placed it.
pub(super) fn label(canvas: &Canvas, edge: usize) -> Option<Value> {
    let (look, mut items) = (&canvas.figure.edges[edge], Vec::new());
    let (label, middle) = (look.main_label()?, canvas.stage.line(look.ends).midpoint());
    let centre = canvas.label_box(edge)?.center();
    let place = Rect::from_center_size(centre, label.size());
    canvas.draw_backed(label, place, canvas.backdrop(look.ends, place), &mut items);
    Some(json!({ "sprite": sprite(items, centre), "offset": pair(centre - middle) }))
}
