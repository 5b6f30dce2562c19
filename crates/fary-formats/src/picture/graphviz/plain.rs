//! Graphviz's `-Tplain`: a line for the graph and for each node and edge, in inches.

use fary::Point;
use fary_pictures::Places;

use super::geometry::inches;
use super::json::label_in_dot;
use crate::dot::Id;
use crate::dot::spline::controls;
use crate::number::Decimal;
use crate::{Document, Element, Value};

pub(super) fn write(document: &Document, places: &Places, has_ports: bool) -> String {
    let pair = |Point { x, y }: Point| format!("{} {}", inches(x), inches(y));
    let word = |text: &str| Id(&text.replace('\r', "").replace('\n', "\\n")).to_string();
    let text = |element, name| {
        document.attribute(element, name).map(Value::text).filter(|text| !text.is_empty())
    };
    // Graphviz writes these without quotes. Readers split at spaces, so the spaces go.
    let look = |value: Option<&str>, usual: &str| {
        let value = value.unwrap_or(usual).replace(", ", ",");
        if value.contains(|letter: char| letter.is_whitespace() || letter == '"') {
            word(&value)
        } else {
            value
        }
    };
    let label = |element| label_in_dot(&document.attributes(element), document.label(element));

    let scale = Decimal((places.zoom * 1e5).round() / 1e5);
    let mut lines =
        vec![format!("graph {scale} {}", pair(Point::new(places.size.width, places.size.height)))];
    for (node, (frame, _)) in places.vertices.iter().enumerate() {
        let (element, name) = (Element::Node(node), document.id(node).text());
        let color = text(element, "color");
        let fields = [
            word(name),
            pair(frame.centre),
            pair(Point::new(frame.size.width, frame.size.height)),
            word(label(element).as_deref().unwrap_or(name)),
            look(text(element, "style"), "solid"),
            look(
                text(element, "shape"),
                if document.has_graphviz_looks() { "ellipse" } else { "box" },
            ),
            look(color, "black"),
            look(text(element, "fillcolor").or(color), "lightgrey"),
        ];
        lines.push(format!("node {}", fields.join(" ")));
    }
    for (edge, own) in places.edges.iter().enumerate() {
        let (element, mut fields) = (Element::Edge(edge), Vec::new());
        for (node, port) in document.edge(edge).into_iter().zip(["tailport", "headport"]) {
            let port =
                text(element, port).filter(|_| has_ports).map(|port| format!(":{}", word(port)));
            fields.push(word(document.id(node).text()) + &port.unwrap_or_default());
        }
        let points = controls(&own.path, own.arrows);
        if points.is_empty() {
            continue;
        }
        fields.push(points.len().to_string());
        fields.extend(points.into_iter().map(pair));
        if let (Some(label), Some(place)) = (label(element), own.labels[0]) {
            fields.extend([word(&label), pair(place)]);
        }
        fields
            .extend([look(text(element, "style"), "solid"), look(text(element, "color"), "black")]);
        lines.push(format!("edge {}", fields.join(" ")));
    }
    lines.join("\n") + "\nstop\n"
}
