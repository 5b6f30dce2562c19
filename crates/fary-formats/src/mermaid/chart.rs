//! What the statements of a flowchart say, and how that becomes a document.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::label::Label;
use super::link::{Link, Stroke};
use super::look::Look;
use super::shape::{BOX, Shape};
use crate::document::{Document, List, Value};
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::lists::MOST_NOTES;

pub(super) fn direction(word: &str) -> Option<&'static str> {
    match word.to_ascii_uppercase().as_str() {
        "TB" | "TD" => Some("down"),
        "BT" => Some("up"),
        "LR" => Some("right"),
        "RL" => Some("left"),
        _ => None,
    }
}

/// A subgraph is a node too until the end, since links and styles name both alike.
#[derive(Default)]
pub(super) struct Chart<'a> {
    pub document: Document,
    pub shapes: HashMap<usize, Shape>,
    pub classes: HashMap<&'a str, Look<'a>>,
    pub memberships: Vec<(usize, &'a str)>,
    pub styles: HashMap<usize, Look<'a>>,
    /// The first edge of each link that has an id.
    pub link_ids: HashMap<&'a str, usize>,
    pub link_memberships: Vec<(usize, &'a str)>,
    pub link_styles: BTreeMap<usize, Look<'a>>,
    pub default_link_style: Option<Look<'a>>,
    /// The title of each subgraph.
    subgraphs: BTreeMap<usize, Label>,
    /// The direction of each subgraph that states one.
    directions: HashMap<usize, String>,
    /// The subgraphs that are not closed, each with where it starts and the nodes named in it.
    open: Vec<(usize, usize, Vec<u32>)>,
    /// The subgraph that holds a node: the first to close of those that name it.
    homes: HashMap<usize, usize>,
}

impl<'a> Chart<'a> {
    pub fn note(&mut self, note: impl FnOnce() -> String) {
        if self.document.warnings().len() < MOST_NOTES {
            self.document.warn(note());
        }
    }

    /// The node with this id, as a statement of links names it.
    pub fn mention(&mut self, id: &str) -> Result<usize> {
        let node = self.document.intern(Value::Text(id));
        if let Some((.., members)) = self.open.last_mut() {
            members.push(node as u32);
        }
        self.document.check_size().map(|()| node)
    }

    pub fn set_label(&mut self, node: usize, text: &str) {
        self.label(text).apply(&mut self.document.node_attributes, node);
    }

    fn label(&mut self, text: &str) -> Label {
        let label = Label::parse(text);
        if label.had_image {
            self.note(|| "the icons and images in labels are not shown".to_owned());
        }
        label
    }

    pub fn open_subgraph(&mut self, id: &str, title: &str, offset: usize) -> Result<usize> {
        limits::check_nesting(self.open.len() + 1, offset)?;
        let node = self.mention(id)?;
        let title = self.label(title);
        self.subgraphs.insert(node, title);
        self.open.push((node, offset, Vec::new()));
        Ok(node)
    }

    /// Returns whether one was open.
    pub fn close_subgraph(&mut self) -> bool {
        let Some((subgraph, _, members)) = self.open.pop() else { return false };
        // A link to a subgraph from inside it does not turn the nesting round.
        let is_around = |node| node == subgraph || self.open.iter().any(|&(open, ..)| open == node);
        for member in members.into_iter().map(|member| member as usize) {
            if !(self.subgraphs.contains_key(&member) && is_around(member)) {
                self.homes.entry(member).or_insert(subgraph);
            }
        }
        true
    }

    pub fn set_direction(&mut self, direction: &str) {
        let Some(&(subgraph, ..)) = self.open.last() else {
            return self.document.graph_attributes.set(0, "direction", Value::Text(direction));
        };
        self.directions.insert(subgraph, direction.to_owned());
    }

    /// Joins each source to each target.
    pub fn link(&mut self, sources: &[usize], link: &Link, targets: &[usize]) -> Result<()> {
        let (label, length) = (self.label(link.label), link.length.to_string());
        let text = |name, text: Option<&'static str>| text.map(|text| (name, Value::Text(text)));
        let [tail, head] = link.marks;
        let attributes = [
            (!label.text.is_empty()).then_some(("label", Value::Text(&label.text))),
            label.wrap_width().map(|width| ("wrap_width", width)),
            label.markup.as_deref().map(|markup| ("html_label", Value::Text(markup))),
            match link.stroke {
                Stroke::Normal => None,
                Stroke::Thick => Some(("penwidth", Value::Number("3"))),
                Stroke::Dotted => text("style", Some("dashed")),
                Stroke::Invisible => text("style", Some("invis")),
            },
            // Mermaid shows a first mark only beside a last one.
            text("dir", if head.is_none() { Some("none") } else { tail.map(|_| "both") }),
            text("arrowhead", head.filter(|&mark| mark != "normal")),
            text("arrowtail", tail.filter(|&mark| mark != "normal" && head.is_some())),
            (link.length > 1).then_some(("minlen", Value::Number(&length))),
        ];
        let table = &mut self.document.edge_attributes;
        let shared = attributes
            .into_iter()
            .flatten()
            .fold(List::default(), |list, (name, value)| table.extended(list, name, Some(value)));
        for &source in sources {
            for &target in targets {
                let edge = self.document.add_edge(source, target);
                self.document.edge_attributes.set_list(edge, shared);
                self.document.check_size()?;
            }
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Document> {
        if let Some(&(_, offset, _)) = self.open.last() {
            return Err(Error::at(offset, "this subgraph has no \"end\""));
        }
        self.document.directed = true;
        let groups = self.add_groups()?;
        self.style_nodes(&groups)?;
        self.style_links()?;
        let holders: Vec<(usize, usize)> = groups.into_iter().collect();
        self.document.dissolve(&holders);
        Ok(self.document)
    }

    /// Makes a group of each subgraph that holds anything, outer ones first. Returns them by their nodes.
    fn add_groups(&mut self) -> Result<BTreeMap<usize, usize>> {
        let mut members = BTreeMap::<usize, Vec<usize>>::new();
        self.homes.iter().for_each(|(&node, &home)| members.entry(home).or_default().push(node));
        let roots = members.keys().rev().filter(|node| !self.homes.contains_key(node));
        let mut stack: Vec<_> = roots.map(|&node| (node, None, 0)).collect();
        let mut groups = BTreeMap::new();
        while let Some((node, parent, depth)) = stack.pop() {
            let Some(mut inside) = members.remove(&node) else {
                parent.into_iter().for_each(|group| self.document.set_group(node, group));
                continue;
            };
            limits::check_nesting(depth + 1, 0)?;
            let (name, title) = (
                self.document.id(node).text().to_owned(),
                self.subgraphs.remove(&node).unwrap_or_default(),
            );
            let text = Some(&*title.text).filter(|text| !text.is_empty());
            let group = self.document.add_group(&name, text, parent);
            if let Some(markup) = &title.markup {
                self.document.group_attributes.set(group, "html_label", Value::Text(markup));
            }
            if let Some(direction) = self.directions.get(&node) {
                self.document.group_attributes.set(group, "direction", Value::Text(direction));
            }
            self.document.check_size()?;
            groups.insert(node, group);
            inside.sort_unstable();
            stack.extend(inside.into_iter().rev().map(|member| (member, Some(group), depth + 1)));
        }
        if let Some(&node) = members.keys().next() {
            let id = quoted(self.document.id(node).text());
            return Err(Error::new(format!("the subgraphs round {id} hold one another")));
        }
        // Mermaid draws an empty subgraph as a vertex.
        for (node, title) in std::mem::take(&mut self.subgraphs) {
            title.apply(&mut self.document.node_attributes, node);
        }
        Ok(groups)
    }

    /// The look that each member has from its classes.
    fn looks_by_class(&self, memberships: &[(usize, &str)]) -> HashMap<usize, Look<'a>> {
        let mut looks = HashMap::<usize, Look>::default();
        for (member, class) in memberships {
            if let Some(class) = self.classes.get(class) {
                looks.entry(*member).and_modify(|look| *look = class.over(*look)).or_insert(*class);
            }
        }
        looks
    }

    fn style_nodes(&mut self, groups: &BTreeMap<usize, usize>) -> Result<()> {
        let by_class = self.looks_by_class(&self.memberships);
        let default = self.classes.get("default").copied().unwrap_or_default();
        for node in 0..self.document.node_count() {
            let [own, of_class] = [&self.styles, &by_class]
                .map(|looks| looks.get(&node).copied().unwrap_or_default());
            let look = own.over(of_class);
            if let Some(&group) = groups.get(&node) {
                look.apply(&mut self.document.group_attributes, group, None);
                continue;
            }
            if self.document.node_attributes.get(node, "label").is_none() {
                let id = self.document.id(node).text().to_owned();
                self.document.node_attributes.set(node, "label", Value::Text(&id));
            }
            let Shape(shape, is_round) = self.shapes.get(&node).copied().unwrap_or(BOX);
            self.document.node_attributes.set(node, "shape", Value::Text(shape));
            let look = look.over(default);
            if let Some(color) = look.lone_outline() {
                self.document.node_attributes.set(node, "stroke", Value::Text(color));
            }
            look.apply(&mut self.document.node_attributes, node, is_round.then_some("rounded"));
            self.document.check_size()?;
        }
        Ok(())
    }

    fn style_links(&mut self) -> Result<()> {
        let count = self.document.edge_count();
        if let Some(&index) = self.link_styles.keys().next_back().filter(|&&index| index >= count) {
            self.note(|| {
                format!("linkStyle names link {index}, but the chart has {count}, counted from 0")
            });
        }
        let (default, by_class) =
            (self.default_link_style, self.looks_by_class(&self.link_memberships));
        for edge in 0..count {
            let looks =
                [self.link_styles.get(&edge).copied(), by_class.get(&edge).copied(), default];
            let Some(look) = looks.into_iter().flatten().reduce(Look::over) else { continue };
            let table = &mut self.document.edge_attributes;
            let style = table.get(edge, "style").map(|style| style.text().to_owned());
            look.of_line().apply(table, edge, style.as_deref());
            self.document.check_size()?;
        }
        Ok(())
    }
}
