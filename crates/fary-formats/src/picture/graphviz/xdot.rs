//! Drawing operations in the two spellings that Graphviz has: xdot's strings, and JSON.

use fary::{Point, Rect};
use fary_pictures::{Operation, Part, Places};
use serde_json::{Value, json};

use super::geometry::{self, short};

/// A part's places, and its drawing operations if there are any.
pub(super) fn attributes(places: &Places, part: Part) -> Vec<(&'static str, String)> {
    let mut attributes = geometry::attributes(places, part);
    for (&name, operations) in places.operations.get(&part).into_iter().flatten() {
        attributes.push((name, operations.iter().map(as_text).collect()));
    }
    attributes
}

fn letter(operation: &Operation) -> &'static str {
    let either = |letters: [&'static str; 2], is_filled: &bool| letters[usize::from(*is_filled)];
    match operation {
        Operation::PenColor(_) => "c",
        Operation::FillColor(_) => "C",
        Operation::Style(_) => "S",
        Operation::Font(..) => "F",
        Operation::FontFlags(_) => "t",
        Operation::Ellipse(_, is_filled) => either(["e", "E"], is_filled),
        Operation::Polygon(_, is_filled) => either(["p", "P"], is_filled),
        Operation::Polyline(_) => "L",
        Operation::Curve(_, is_filled) => either(["B", "b"], is_filled),
        Operation::Text { .. } => "T",
        Operation::Image(..) => "I",
    }
}

/// The centre and the radii.
fn ellipse(Rect { centre, size }: Rect) -> [f64; 4] {
    [centre.x, centre.y, size.width / 2.0, size.height / 2.0]
}

/// The lower left corner and the size.
fn image(Rect { centre, size }: Rect) -> [f64; 4] {
    [centre.x - size.width / 2.0, centre.y - size.height / 2.0, size.width, size.height]
}

/// Every field ends in a space. A text follows its length in bytes, so it can hold anything.
fn as_text(operation: &Operation) -> String {
    let numbers =
        |numbers: &[f64]| String::from_iter(numbers.iter().map(|&own| format!("{} ", short(own))));
    let counted = |text: &str| {
        // A DOT string cannot hold a backslash before a quote, so a space comes between them.
        let text = text.replace("\\\"", "\\ \"");
        format!("{} -{text} ", text.len())
    };
    let fields = match operation {
        Operation::PenColor(text) | Operation::FillColor(text) | Operation::Style(text) => {
            counted(text)
        }
        Operation::Font(size, name) => numbers(&[*size]) + &counted(name),
        Operation::FontFlags(flags) => format!("{flags} "),
        Operation::Ellipse(frame, _) => numbers(&ellipse(*frame)),
        Operation::Polygon(points, _)
        | Operation::Polyline(points)
        | Operation::Curve(points, _) => {
            let all = String::from_iter(points.iter().map(|at| numbers(&[at.x, at.y])));
            format!("{} {all}", points.len())
        }
        Operation::Text { origin, side, width, content } => {
            numbers(&[origin.x, origin.y, f64::from(*side), *width]) + &counted(content)
        }
        Operation::Image(frame, name) => numbers(&image(*frame)) + &counted(name),
    };
    format!("{} {fields}", letter(operation))
}

pub(super) fn as_json(operation: &Operation) -> Value {
    let pair = |at: &Point| [at.x, at.y].map(|own| short(own).0);
    let mut object = match operation {
        Operation::PenColor(color) | Operation::FillColor(color) => {
            json!({"grad": "none", "color": color})
        }
        Operation::Style(style) => json!({"style": style}),
        Operation::Font(size, name) => json!({"size": short(*size).0, "face": name}),
        Operation::FontFlags(flags) => json!({"fontchar": flags}),
        Operation::Ellipse(frame, _) => json!({"rect": ellipse(*frame).map(|own| short(own).0)}),
        Operation::Polygon(points, _)
        | Operation::Polyline(points)
        | Operation::Curve(points, _) => {
            json!({"points": Vec::from_iter(points.iter().map(pair))})
        }
        Operation::Text { origin, side, width, content } => {
            let align = ["l", "c", "r"][(side + 1) as usize];
            json!({"pt": pair(origin), "align": align, "width": short(*width).0, "text": content})
        }
        Operation::Image(frame, name) => {
            json!({"rect": image(*frame).map(|own| short(own).0), "name": name})
        }
    };
    // In Graphviz's JSON the two letters of a curve have changed places.
    object["op"] = match letter(operation) {
        "B" => "b",
        "b" => "B",
        other => other,
    }
    .into();
    object
}
