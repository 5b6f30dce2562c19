//! A document as plain attributes, for formats that have no other place for its groups and its drawing.

use std::borrow::Cow;

use super::json_text::{box_text, id_list};
use super::{Document, Element, Kind, RANKS, Type, Value};
use crate::Format;
use crate::document::PATH_MARKS;

pub(crate) struct Export<'a> {
    pub document: &'a Document,
    group_names: Vec<String>,
    /// The text of `clusters`, if there are groups.
    clusters: Option<String>,
    /// The text of `ranks`, if there are any.
    ranks: Option<String>,
    reserves_axes: bool,
}

/// An attribute that a typed format must declare.
pub(crate) struct Column<'a> {
    pub name: &'a str,
    pub kind: Type,
}

/// A part of the drawing, as an attribute.
pub(crate) struct Mark {
    pub name: &'static str,
    json: Cow<'static, str>,
}

impl Mark {
    pub fn value(&self) -> Value<'_> {
        Value::Json(&self.json)
    }
}

impl<'a> Export<'a> {
    /// For a file that is written anew.
    pub fn new(document: &'a Document) -> Self {
        let group_names = document.distinct_group_names(str::to_owned);
        let has_other_parent = |node| {
            let own = document.attribute(Element::Node(node), "parent").map(Value::text);
            let group = document.group_of(node).map(|group| group_names[group].as_str());
            own.is_some() && own != group && (group.is_some() || document.grouping.replaced)
        };
        let with_nodes =
            !group_names.is_empty() && (0..document.node_count()).any(has_other_parent);
        Self::with(document, group_names, with_nodes)
    }

    /// For a copy of the file's own text, whose nodes stay in the groups that they were in.
    pub fn in_place(document: &'a Document) -> Self {
        let names = document.distinct_group_names(str::to_owned);
        Self::with(document, names, document.grouping.replaced)
    }

    fn with(document: &'a Document, group_names: Vec<String>, with_nodes: bool) -> Self {
        let clusters =
            (!group_names.is_empty()).then(|| document.cluster_list(&group_names, with_nodes));
        let ranks = (!document.ranks.is_empty()).then(|| document.rank_list(&group_names));
        Self { document, group_names, clusters, ranks, reserves_axes: false }
    }

    /// For a format in which a node's `x` and `y` are its position. Attributes of these names gain an underscore.
    pub fn reserving_axes(self) -> Self {
        Self { reserves_axes: true, ..self }
    }

    pub fn group_id(&self, group: usize) -> Value<'_> {
        self.document.group_id(group, &self.group_names)
    }

    pub fn clusters(&self) -> Option<Value<'_>> {
        self.clusters.as_deref().map(Value::Json)
    }

    /// The graph attributes that a run adds.
    pub fn results(&self) -> Vec<(&str, Value<'_>)> {
        let mut results = self.document.drawing.results.row(0);
        results.extend(self.clusters().map(|clusters| ("clusters", clusters)));
        results.extend(self.ranks.as_deref().map(|ranks| (RANKS, Value::Json(ranks))));
        results.extend(self.document.side_label_mark());
        results
    }

    /// An element's attributes, without those that its [marks](Document::marks) replace.
    pub fn attributes(&self, element: Element) -> Vec<(&str, Value<'_>)> {
        let document = self.document;
        let mut attributes = document.attributes(element);
        match element {
            Element::Graph => {
                for (name, _) in &mut attributes {
                    if *name == "clusters" && self.clusters.is_some() {
                        *name = "clusters_";
                    } else if *name == RANKS && self.ranks.is_some() {
                        *name = "ranks_";
                    }
                }
                attributes.extend(self.results());
            }
            Element::Node(node) => {
                for (name, _) in attributes.iter_mut().filter(|_| self.reserves_axes) {
                    *name = match *name {
                        "x" => "x_",
                        "y" => "y_",
                        other => other,
                    };
                }
                let lacks = |name| document.attribute(element, name).is_none();
                if let Some(group) = document.group_of(node).filter(|_| lacks("parent")) {
                    attributes.push(("parent", self.group_id(group)));
                }
                // Outside DOT, a `color` alone would be the fill.
                if document.format == Some(Format::Dot) && !attributes.is_empty() {
                    let style = document.style(element);
                    let outline = style.stroke.filter(|_| style.fill.is_none() && lacks("outline"));
                    attributes.extend(outline.map(|colour| ("outline", Value::Text(colour))));
                }
            }
            Element::Edge(_) if attributes.is_empty() => {}
            Element::Edge(_) => {
                let marks = document.marks(element);
                attributes.retain(|(name, _)| marks.iter().all(|mark| mark.name != *name));
            }
        }
        attributes
    }

    /// The attributes that some of the elements have, in order of first use. Nulls count as absent.
    pub fn columns(&self, elements: impl Iterator<Item = Element>) -> Vec<Column<'_>> {
        let (mut columns, mut places) = (Vec::<Column>::new(), foldhash::HashMap::default());
        for (name, value) in elements
            .flat_map(|element| self.attributes(element))
            .filter(|(_, value)| !value.is_null())
        {
            let place = *places.entry(name).or_insert(columns.len());
            match columns.get_mut(place) {
                Some(column) => column.kind = column.kind.widened(Type::of(value)),
                None => columns.push(Column { name, kind: Type::of(value) }),
            }
        }
        columns
    }
}

impl Document {
    /// A node's `exact`, and its `clockwise` where no position shows it; an edge's `inserted`, `reversed`,
    /// `label_box` and the marks of its path.
    pub(crate) fn marks(&self, element: Element) -> Vec<Mark> {
        let mut marks = Vec::new();
        let mut add = |name, json: Option<Cow<'static, str>>| {
            marks.extend(json.map(|json| Mark { name, json }));
        };
        match element {
            Element::Graph => {}
            Element::Node(node) => {
                add(
                    "exact",
                    self.exact(node).map(|pair| serde_json::json!(pair).to_string().into()),
                );
                let clockwise = self.clockwise(node).filter(|_| self.position(node).is_none());
                add("clockwise", clockwise.map(|neighbours| id_list(self, neighbours).into()));
            }
            Element::Edge(edge) => {
                add("inserted", self.is_inserted(edge).then_some("true".into()));
                add("reversed", self.drawing.reversed.contains(&edge).then_some("true".into()));
                add("label_box", self.label_box(edge).map(|place| box_text(place).into()));
                for (name, json) in PATH_MARKS.into_iter().zip(self.path_marks(edge)) {
                    add(name, json.map(Cow::from));
                }
            }
        }
        marks
    }

    /// The marks that some node has, and those that some edge has.
    pub(crate) fn mark_columns(&self) -> [Vec<Column<'static>>; 2] {
        let unplaced = |node| self.clockwise(node).is_some() && self.position(node).is_none();
        let drawing = &self.drawing;
        let of_nodes = [
            ("exact", Type::String, self.has_exact()),
            ("clockwise", Type::String, (0..self.node_count()).any(unplaced)),
        ];
        let mut of_edges = vec![
            ("inserted", Type::Boolean, !drawing.inserted.is_empty()),
            ("reversed", Type::Boolean, !drawing.reversed.is_empty()),
            ("label_box", Type::String, !drawing.label_boxes.is_empty()),
        ];
        let of_paths = PATH_MARKS.into_iter().zip(self.has_path_marks());
        of_edges.extend(of_paths.map(|(name, is_used)| (name, Type::String, is_used)));
        [&of_nodes[..], &of_edges[..]].map(|marks| {
            marks
                .iter()
                .filter(|mark| mark.2)
                .map(|&(name, kind, _)| Column { name, kind })
                .collect()
        })
    }

    /// A copy in which no two parallel edges have the same `key`, if two have it here.
    pub(crate) fn with_distinct_keys(&self) -> Option<Document> {
        let keyed = || {
            self.edges().enumerate().filter_map(|(edge, [u, v])| {
                let ends = if self.directed { [u, v] } else { [u.min(v), u.max(v)] };
                Some((edge, ends, self.edge_attributes.get(edge, "key")?))
            })
        };
        let mut taken = foldhash::HashSet::default();
        let is_repeat =
            |&(_, ends, key): &(usize, _, Value)| !taken.insert((ends, key.text().to_owned()));
        let repeats: Vec<_> =
            self.edge_attributes.has_key("key").then(keyed)?.filter(is_repeat).collect();
        let mut copy = (!repeats.is_empty()).then(|| self.clone())?;
        let mut counts = foldhash::HashMap::default();
        for (edge, ends, key) in repeats {
            let count = counts.entry(ends).or_insert(0);
            let fresh = loop {
                *count += 1;
                let fresh = match key {
                    Value::Number(_) => count.to_string(),
                    _ => format!("{}_{count}", key.text()),
                };
                if taken.insert((ends, fresh.clone())) {
                    break fresh;
                }
            };
            copy.edge_attributes.set(edge, "key", Value::untyped(&fresh));
            copy.edge_attributes.set(edge, "key_", key);
        }
        Some(copy)
    }

    /// Whether an id or an attribute has such a character.
    pub(crate) fn contains(&self, test: fn(char) -> bool) -> bool {
        let tables = [&self.graph_attributes, &self.node_attributes, &self.edge_attributes];
        self.ids.contains(test) || tables.iter().any(|table| table.contains(test))
    }

    /// Makes the ids the numbers from 0, unless they are already. An old id stays as the label.
    pub(crate) fn number_nodes(&mut self) {
        let nodes = self.node_count();
        let is_index = |id: Value| {
            id.kind() == Kind::Number && id.text().parse().is_ok_and(|index: usize| index < nodes)
        };
        if (0..nodes).all(|node| is_index(self.id(node))) {
            return;
        }
        for node in 0..nodes {
            if self.label(Element::Node(node)).is_none() {
                self.node_attributes.set(node, "label", Value::Text(self.ids.get(node)));
            }
        }
        self.take_ids(Document::numbered(nodes));
        if !self.crossed().is_empty() {
            self.set_crossed(self.crossed().to_vec());
        }
        if !self.drawing.partner.is_empty() {
            self.set_partner(self.drawing.partner.clone());
        }
    }
}
