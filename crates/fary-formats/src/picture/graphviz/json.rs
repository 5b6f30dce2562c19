//! Writes where a picture shows each thing, in the JSON of Graphviz's `-Tjson0`, and with drawing
//! operations in that of `-Tjson`.
//!
//! `objects` holds the clusters, then the rank groups, then the nodes, and each one's `_gvid` is its
//! place there. Every attribute is a string, spelled as in DOT.

use std::borrow::Cow;
use std::fmt::Display;

use fary_pictures::{Part, Places};

use super::{geometry, xdot};
use crate::document::FRAME_ENDS;
use crate::dot::{cluster_name, label};
use crate::{Document, Element, Value};

/// A file's attributes of these names would pass for structure or geometry.
const OWN_KEYS: [&str; 17] = [
    "name",
    "directed",
    "strict",
    "_subgraph_cnt",
    "_gvid",
    "objects",
    "nodes",
    "edges",
    "subgraphs",
    "tail",
    "head",
    "pos",
    "bb",
    "lp",
    "xlp",
    "tail_lp",
    "head_lp",
];

/// The forms in which a document keeps a label beside its plain text.
const LABEL_FORMS: [&str; 5] =
    ["label", "html_label", "record_label", "label_align", "label_lines"];

pub(in crate::picture) fn write(document: &Document, places: &Places) -> Vec<u8> {
    let names = Vec::from_iter(document.groups().iter().map(|group| cluster_name(&group.name)));
    let subgraphs = subgraphs(document, places, &names);
    let first_node = subgraphs.len();
    let mut graph = Object::default();
    graph.text("name", document.attribute(Element::Graph, "name").map_or("", Value::text));
    graph.json("directed", document.is_directed());
    graph.json("strict", document.is_strict);
    graph.json("_subgraph_cnt", first_node);
    graph.add_places(places, Part::Graph);
    if let Some(direction) = document.direction() {
        graph.text("rankdir", direction.rankdir());
    }
    if document.has_frame_ends() {
        graph.text("compound", "true");
    }
    graph.add_element(document, Element::Graph);
    let nodes = (0..document.node_count()).map(|at| node(document, places, at));
    graph.list("objects", subgraphs.into_iter().chain(nodes));
    let edges = (0..document.edge_count()).map(|at| edge(document, places, &names, at, first_node));
    graph.list("edges", edges);
    (graph.finish() + "\n").into_bytes()
}

/// The clusters that have a frame, and the rank groups.
fn subgraphs<'a>(document: &'a Document, places: &Places, names: &[String]) -> Vec<Object<'a>> {
    let groups = document.groups();
    let framed = Vec::from_iter((0..groups.len()).filter(|&at| places.clusters[at].is_some()));
    let first_node = framed.len() + document.ranks().len();
    let ids = |nodes: &[usize]| Vec::from_iter(nodes.iter().map(|node| first_node + node));
    let number = |group: usize| framed.binary_search(&group).ok();
    let holder = |group: Option<usize>| document.enclosing(group).find_map(number);
    // As in Graphviz, a cluster also lists the nodes of those inside it.
    let (mut members, mut inner) = (vec![Vec::new(); framed.len()], vec![Vec::new(); framed.len()]);
    for node in 0..document.node_count() {
        for cluster in document.enclosing(document.group_of(node)).filter_map(number) {
            members[cluster].push(node);
        }
    }
    let mut edges = vec![Vec::new(); framed.len()];
    for (edge, [tail, head]) in document.edges().enumerate() {
        let around = document.enclosing(document.group_of(tail)).filter_map(number);
        for cluster in around.filter(|&cluster| members[cluster].binary_search(&head).is_ok()) {
            edges[cluster].push(edge);
        }
    }
    let parents = framed.iter().map(|&group| groups[group].parent);
    for (id, parent) in parents.chain(document.ranks().iter().map(|rank| rank.group)).enumerate() {
        if let Some(parent) = holder(parent) {
            inner[parent].push(id);
        }
    }

    let mut objects = Vec::new();
    for (cluster, &group) in framed.iter().enumerate() {
        let mut object = Object::default();
        object.text("name", &names[group]);
        object.add_places(places, Part::Cluster(group));
        object.json("nodes", format_args!("{:?}", ids(&members[cluster])));
        if !edges[cluster].is_empty() {
            object.json("edges", format_args!("{:?}", edges[cluster]));
        }
        if !inner[cluster].is_empty() {
            object.json("subgraphs", format_args!("{:?}", inner[cluster]));
        }
        object.add_attributes(document.group_attributes(group), groups[group].label.as_deref());
        objects.push(object);
    }
    for (at, rank) in document.ranks().iter().enumerate() {
        let mut object = Object::default();
        object.text("name", format!("%{at}"));
        object.text("rank", rank.kind.name());
        object.json("nodes", format_args!("{:?}", ids(&rank.members)));
        objects.push(object);
    }
    objects
}

fn node<'a>(document: &'a Document, places: &Places, node: usize) -> Object<'a> {
    let mut object = Object::default();
    object.text("name", document.id(node).text());
    object.add_places(places, Part::Vertex(node));
    object.add_element(document, Element::Node(node));
    object.text("label", "\\N");
    // Graphviz's readers take a node without a shape for an ellipse.
    if document.format() != Some(crate::Format::Dot) {
        object.text("shape", "box");
    }
    object
}

fn edge<'a>(
    document: &'a Document,
    places: &Places,
    names: &[String],
    edge: usize,
    first_node: usize,
) -> Object<'a> {
    let mut object = Object::default();
    for (key, end) in ["tail", "head"].into_iter().zip(document.edge(edge)) {
        object.json(key, first_node + end);
    }
    object.add_places(places, Part::Edge(edge));
    for (key, group) in FRAME_ENDS.into_iter().zip(document.edge_frames(edge)) {
        if let Some(group) = group {
            object.text(key, &names[group]);
        }
    }
    object.add_element(document, Element::Edge(edge));
    object
}

/// The label as DOT spells it, but without the brackets round HTML. `plain` is its plain text.
pub(super) fn label_in_dot<'a>(
    attributes: &[(&str, Value<'a>)],
    plain: Option<&str>,
) -> Option<Cow<'a, str>> {
    let text = |name| attributes.iter().find(|(own, _)| *own == name).map(|own| own.1.text());
    let sides = text("label_lines").or(text("label_align").and_then(|side| side.get(..1)));
    let escaped = || Some(label::escaped(plain?, false, sides.unwrap_or("n")).into());
    text("html_label").or(text("record_label")).map(Cow::from).or_else(escaped)
}

/// Keys with their values as JSON. Of two values for one key, the first counts.
#[derive(Default)]
struct Object<'a> {
    members: Vec<(&'a str, String)>,
}

impl<'a> Object<'a> {
    fn json(&mut self, key: &'a str, json: impl Display) {
        if self.members.iter().all(|(other, _)| *other != key) {
            self.members.push((key, json.to_string()));
        }
    }

    fn text(&mut self, key: &'a str, text: impl AsRef<str>) {
        self.json(key, quoted(text.as_ref()));
    }

    fn add_places(&mut self, places: &Places, part: Part) {
        for (key, value) in geometry::attributes(places, part) {
            self.text(key, value);
        }
        for (key, operations) in places.operations.get(&part).into_iter().flatten() {
            self.json(key, serde_json::Value::from_iter(operations.iter().map(xdot::as_json)));
        }
    }

    /// An array of objects, each on a line and with its place as its `_gvid`.
    fn list(&mut self, key: &'a str, objects: impl Iterator<Item = Self>) {
        let mut json = String::from("[");
        for (id, mut object) in objects.enumerate() {
            object.members.insert(0, ("_gvid", id.to_string()));
            json.extend([if id == 0 { "\n" } else { ",\n" }, &object.finish()]);
        }
        self.members.push((key, json + "\n]"));
    }

    fn add_element(&mut self, document: &'a Document, element: Element) {
        self.add_attributes(document.attributes(element), document.label(element));
    }

    /// `label` is the plain text of the label.
    fn add_attributes(&mut self, attributes: Vec<(&'a str, Value)>, label: Option<&str>) {
        if let Some(label) = label_in_dot(&attributes, label) {
            self.text("label", label);
        }
        let own = self.members.len();
        for (name, value) in attributes {
            let is_taken = OWN_KEYS.contains(&name)
                || LABEL_FORMS.contains(&name)
                || self.members[..own].iter().any(|(key, _)| *key == name);
            if !is_taken && !value.is_null() {
                self.members.push((name, quoted(value.text())));
            }
        }
    }

    fn finish(self) -> String {
        let mut json = String::from("{");
        for (index, (key, value)) in self.members.iter().enumerate() {
            json.extend([if index == 0 { "" } else { ", " }, &quoted(key), ": ", value]);
        }
        json + "}"
    }
}

fn quoted(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}
