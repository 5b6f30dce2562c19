//! DOT has no types, so a code such as `2310E5` would come back as a number. A graph attribute lists the
//! attributes that hold such text.

use std::collections::BTreeMap;

use crate::document::{Document, Element, Value};
use crate::number::is_number;

pub(super) const TEXT_ATTRIBUTES: &str = "text_attributes";

/// The attributes that are numbers to Graphviz or to fary, whether in quotes or not.
const NUMERIC: &str = "arrowsize cost distortion fontsize height labelangle labeldistance labelfontsize len margin \
    nodesep orientation pad penwidth ranksep ratio scale sep size skew weight width";

/// A list such as `["edge.code"]`, of the attributes with text that looks like a number, and with no number.
pub(super) fn text_attributes(document: &Document) -> Option<String> {
    let mut is_text = BTreeMap::new();
    let nodes = (0..document.node_count()).map(|node| ("node", Element::Node(node)));
    for (kind, element) in
        nodes.chain((0..document.edge_count()).map(|edge| ("edge", Element::Edge(edge))))
    {
        for (name, value) in document.attributes(element) {
            if name != "label" && is_number(value.text()) {
                *is_text.entry((kind, name)).or_insert(true) &= matches!(value, Value::Text(_));
            }
        }
    }
    let listed = is_text.into_iter().filter(|&(_, is_text)| is_text);
    let names: Vec<String> = listed.map(|((kind, name), _)| format!("{kind}.{name}")).collect();
    (!names.is_empty()).then(|| serde_json::json!(names).to_string())
}

/// Makes text of the values of the attributes that the graph lists.
pub(super) fn restore_text(document: &mut Document) {
    let listed = document.graph_attributes.get(0, TEXT_ATTRIBUTES).map_or("", Value::text);
    let Ok(names) = serde_json::from_str::<foldhash::HashSet<String>>(listed) else { return };
    document.graph_attributes.remove_all(TEXT_ATTRIBUTES);
    document.node_attributes.retype_as_text(|name| names.contains(&format!("node.{name}")));
    document.edge_attributes.retype_as_text(|name| names.contains(&format!("edge.{name}")));
}

/// Whether a value in quotes is spelled as a code is and a number is not: `1.10` or `2310E5`.
pub(super) fn is_code(name: &str, text: &str) -> bool {
    let is_version = text.contains('.')
        && text.ends_with('0')
        && !text.ends_with(".0")
        && !text.contains(['e', 'E']);
    let is_serial = text.contains('E') && !text.contains(['.', '+', '-']);
    (is_version || is_serial) && !NUMERIC.split(' ').any(|numeric| numeric == name)
}
