//! The sizes of vertices, whose areas grow with their values, and the widths of edges.

use fary_formats::{Document, Element, Format, Value};
use serde_json::json;

use super::Legend;
use super::numbers::Range;
use super::values::Values;
use crate::Failure;

/// The diameters for zero and for the largest value, in points.
const DIAMETERS: [f64; 2] = [8.0, 44.0];
/// Likewise the widths, in those of a plain edge.
const WIDTHS: [f64; 2] = [0.5, 6.0];

pub(super) fn apply_sizes(
    document: &mut Document,
    values: &Values,
    notes: &mut Vec<String>,
) -> Result<Legend, Failure> {
    let numbers = values.numbers(document, "a size")?;
    let range = Range::of(numbers);
    let [least, most] = DIAMETERS.map(|diameter| diameter * diameter);
    let diameter =
        |number| rounded((least + (most - least) * range.down_to_zero().share(number)).sqrt());
    for (node, number) in numbers.iter().enumerate() {
        let (node, size) = (Element::Node(node), number.map_or(DIAMETERS[0], diameter).to_string());
        document.set_attribute(node, "width", Value::Number(&size));
        document.set_attribute(node, "height", Value::Number(&size));
        if document.style(node).shape.is_none() {
            document.set_attribute(node, "shape", Value::Text("circle"));
        }
        // Graphviz would otherwise grow the shape to hold its label.
        if document.format() == Some(Format::Dot) {
            document.set_attribute(node, "fixedsize", Value::Text("shape"));
        }
    }
    document.set_attribute(Element::Graph, "size_by", Value::Text(&values.name));
    notes.extend(values.note_on_gaps("the least size"));
    let entry = |(number, label)| json!({ "label": label, "size": diameter(number) });
    Ok(Legend { entries: range.ticks(5).into_iter().map(entry).collect(), ramp: &[] })
}

pub(super) fn apply_widths(
    document: &mut Document,
    values: &Values,
    notes: &mut Vec<String>,
) -> Result<Legend, Failure> {
    let numbers = values.numbers(document, "a width")?;
    let (range, [least, most]) = (Range::of(numbers), WIDTHS);
    let width = |number| rounded(least + (most - least) * range.down_to_zero().share(number));
    for (edge, number) in numbers.iter().enumerate() {
        let width = number.map_or(least, width).to_string();
        document.set_attribute(Element::Edge(edge), "penwidth", Value::Number(&width));
    }
    notes.extend(values.note_on_gaps("the least width"));
    let entry = |(number, label)| json!({ "label": label, "penwidth": width(number) });
    Ok(Legend { entries: range.ticks(5).into_iter().map(entry).collect(), ramp: &[] })
}

fn rounded(length: f64) -> f64 {
    (100.0 * length).round() / 100.0
}
