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

/// The labels of an edge that a layout placed, seen from halfway between its vertices.
pub(super) fn labels(canvas: &Canvas, edge: usize) -> Option<Value> {
    let (look, mut items, mut first) = (&canvas.figure.edges[edge], Vec::new(), None);
    for (spot, label) in look.labels() {
        let Some(given) = canvas.given_place(edge, *spot) else { continue };
        let place = Rect::from_center_size(given.center(), label.size());
        canvas.draw_backed(label, place, canvas.backdrop(look.ends, place), &mut items);
        first.get_or_insert(given.center());
    }
    let (centre, middle) = (first?, canvas.stage.line(look.ends).midpoint());
    Some(json!({ "sprite": sprite(items, centre), "offset": pair(centre - middle) }))
}
