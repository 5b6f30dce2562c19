//! The arrowheads that vis.js, React Flow and Cytoscape give an edge, as its direction.

use serde_json::Value as Json;

use crate::document::{Attributes, Document, Value};
use crate::error::quoted;

/// Whether an edge has a head at its source, and at its target.
type Heads = [bool; 2];

/// Further rules about arrows are not applied, since each is tried on every edge.
const MOST_SELECTORS: usize = 64;

/// In vis.js, `arrows` is a text such as `"to, from"`, or an object with a member for each head.
/// The network's `options` hold the default.
pub(super) fn follow_vis(document: &mut Document, options: Option<Value>) {
    let heads_of = |arrows: &Json| {
        let is_on = |head: &Json| *head == true || head.is_object() && head["enabled"] != false;
        ["from", "to"]
            .map(|end| arrows.as_str().map_or(is_on(&arrows[end]), |list| list.contains(end)))
    };
    let parsed = |value: Value| match value {
        Value::Json(text) => serde_json::from_str(text).unwrap_or_default(),
        other => Json::from(other.text()),
    };
    let usual = heads_of(&options.map(parsed).unwrap_or_default()["edges"]["arrows"]);
    let heads = |edge| {
        document.edge_attributes.get(edge, "arrows").map_or(usual, |own| heads_of(&parsed(own)))
    };
    let heads = (0..document.edge_count()).map(heads).collect();
    direct(document, heads);
}

/// In React Flow an edge has a head where it has a marker.
pub(super) fn follow_markers(document: &mut Document) {
    let has =
        |edge, key| document.edge_attributes.get(edge, key).is_some_and(|marker| !marker.is_null());
    let heads = (0..document.edge_count())
        .map(|edge| ["markerStart", "markerEnd"].map(|key| has(edge, key)));
    let heads = heads.collect();
    direct(document, heads);
}

/// In Cytoscape the last rule of the style sheet that selects an edge gives its heads.
/// `outer` has what the edges hold beside their data.
pub(super) fn follow_style(document: &mut Document, style_sheet: &str, outer: &Attributes) {
    let rules: Vec<Json> = serde_json::from_str(style_sheet).unwrap_or_default();
    let (mut heads, mut tried) = (vec![[false; 2]; document.edge_count()], 0);
    for rule in &rules {
        let style = rule.get("style").unwrap_or(&rule["css"]);
        let shapes = ["source-arrow-shape", "target-arrow-shape"].map(|name| style[name].as_str());
        let selectors = rule["selector"].as_str().filter(|_| shapes != [None; 2]);
        for text in selectors.into_iter().flat_map(|list| list.split(',')) {
            tried += 1;
            let Some(selector) = Selector::parse(text.trim()).filter(|_| tried <= MOST_SELECTORS)
            else {
                document.warn(format!(
                    "the arrows that the style gives {} are not read",
                    quoted(text.trim())
                ));
                if tried > MOST_SELECTORS {
                    return direct(document, heads);
                }
                continue;
            };
            let data = &document.edge_attributes;
            for edge in (0..heads.len()).filter(|&edge| selector.matches(edge, data, outer)) {
                for (head, shape) in heads[edge].iter_mut().zip(shapes) {
                    *head = shape.map_or(*head, |shape| is_head(shape, edge, data));
                }
            }
        }
    }
    direct(document, heads);
}

fn is_head(shape: &str, edge: usize, data: &Attributes) -> bool {
    let mapped = shape.strip_prefix("data(").and_then(|rest| rest.strip_suffix(')'));
    mapped
        .map_or(Some(shape), |name| data.get(edge, name).map(Value::text))
        .is_some_and(|shape| shape != "none")
}

/// The simple selectors, such as `edge`, `.class`, `#id` and `edge[kind = "call"]`.
enum Selector<'a> {
    All,
    Nothing,
    Class(&'a str),
    Has(&'a str),
    IsTrue(&'a str),
    Equals(&'a str, &'a str),
}

impl<'a> Selector<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
        let name = |text: &'a str| Some(text.trim()).filter(|name| is_name(name));
        let rest = text.strip_prefix("edge").unwrap_or(text);
        if let Some(test) = rest.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            return match (test.split_once('='), test.strip_prefix('?')) {
                _ if test.contains(']') => None,
                (Some((key, value)), _) => {
                    Some(Self::Equals(name(key)?, value.trim().trim_matches(['"', '\''])))
                }
                (None, Some(key)) => name(key).map(Self::IsTrue),
                (None, None) => name(test).map(Self::Has),
            };
        }
        match rest.split_at_checked(1) {
            None | Some(("*", "")) => Some(Self::All),
            Some((".", class)) => name(class).map(Self::Class),
            Some(("#", id)) => Some(Self::Equals("id", name(id)?)),
            Some((":", "selected" | "active")) => Some(Self::Nothing),
            _ => (rest == "node").then_some(Self::Nothing),
        }
    }

    fn matches(&self, edge: usize, data: &Attributes, outer: &Attributes) -> bool {
        match *self {
            Self::All => true,
            Self::Nothing => false,
            Self::Class(class) => outer.get(edge, "classes").is_some_and(|classes| {
                classes.text().split([' ', '"', ',']).any(|own| own == class)
            }),
            Self::Has(key) => data.get(edge, key).is_some(),
            Self::IsTrue(key) => data.get(edge, key).is_some_and(Value::is_true),
            Self::Equals(key, value) => data.get(edge, key).is_some_and(|own| own.text() == value),
        }
    }
}

/// Makes the graph directed if any edge has a head.
fn direct(document: &mut Document, heads: Vec<Heads>) {
    if !heads.iter().flatten().any(|&head| head) {
        return;
    }
    document.directed = true;
    for (edge, [at_source, at_target]) in heads.into_iter().enumerate() {
        document.set_edge_directed(edge, at_source || at_target);
        if at_source && document.edge_attributes.get(edge, "dir").is_none() {
            document.edge_attributes.set(
                edge,
                "dir",
                Value::Text(if at_target { "both" } else { "back" }),
            );
        }
    }
}
