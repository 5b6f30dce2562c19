//! The JSON of React Flow: node-link, with a `position` and `data` on each node.

use serde_json::Value as Json;

use crate::document::{Document, Element, Value};
use crate::error::Result;
use crate::limits;

/// The size of a node that states none.
const USUAL_SIZE: [f64; 2] = [150.0, 40.0];

pub(super) fn is_shown(document: &Document) -> bool {
    document.node_count() > 0
        && document.placed_count() == 0
        && object(document, 0, "position").get("x").is_some()
        && ["data", "parentId"].iter().any(|key| document.node_attributes.has_key(key))
}

/// Gives the nodes their labels, clusters and places.
pub(super) fn interpret(document: &mut Document) -> Result<()> {
    let parent = |node| {
        let id = ["parentId", "parentNode"]
            .iter()
            .find_map(|key| document.node_attributes.get(node, key));
        document.find_typed(id?)
    };
    let parents: Vec<Option<usize>> = (0..document.node_count()).map(parent).collect();
    let corners: Vec<_> = (0..document.node_count()).map(|node| corner(document, node)).collect();
    for node in 0..document.node_count() {
        if let Some(label) = object(document, node, "data")["label"].as_str()
            && document.label(Element::Node(node)).is_none()
        {
            document.node_attributes.set(node, "label", Value::Text(label));
        }
        if corners[node].is_some() {
            // A position is that of the upper left corner, from the parent's, with y pointing down.
            let holders = std::iter::successors(Some(node), |&inner| parents[inner]);
            let offsets = holders.take(limits::NESTING).filter_map(|holder| corners[holder]);
            let [width, height] = size(document, node);
            let [x, y] = offsets
                .fold([width / 2.0, height / 2.0], |[x, y], [right, down]| [x + right, y + down]);
            if x.is_finite() && y.is_finite() {
                document.place(node, [x, 0.0 - y]);
            }
        }
    }
    let nested: Vec<_> =
        parents.iter().enumerate().filter_map(|(node, &parent)| Some((node, parent?))).collect();
    document.is_partial |= !nested.is_empty();
    document
        .warn("the file is read as React Flow's; new places go into x and y, not into position");
    document.nest(&nested)
}

fn object(document: &Document, node: usize, key: &str) -> Json {
    let text = document.node_attributes.get(node, key).map_or("", Value::text);
    serde_json::from_str(text).unwrap_or_default()
}

fn corner(document: &Document, node: usize) -> Option<[f64; 2]> {
    let position = object(document, node, "position");
    let part = |axis| position[axis].as_f64().or_else(|| position[axis].as_str()?.parse().ok());
    Some([part("x")?, part("y")?])
}

fn size(document: &Document, node: usize) -> [f64; 2] {
    let holders = ["measured", "style"].map(|key| object(document, node, key));
    let side = |name| {
        let own = document.node_attributes.get(node, name).and_then(Value::number);
        own.or_else(|| holders.iter().find_map(|holder| holder[name].as_f64()))
    };
    [side("width").unwrap_or(USUAL_SIZE[0]), side("height").unwrap_or(USUAL_SIZE[1])]
}
