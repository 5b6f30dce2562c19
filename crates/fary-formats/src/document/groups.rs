//! Groups of nodes, which a diagram draws as clusters.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::{Document, Element, Kind, RankKind, Value};
use crate::error::{Error, Result, quoted};
use crate::limits;

/// The edge attributes that name the group at whose frame the tail, or the head, ends.
pub(crate) const FRAME_ENDS: [&str; 2] = ["ltail", "lhead"];

/// Clusters in one graph, and subgraphs in one of DOT.
const MOST_GROUPS: usize = 1 << 20;

/// A cluster: a DOT or Mermaid subgraph, or a node of the file that holds other nodes.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// The cluster's name or the node's id.
    pub name: String,
    /// The cluster's label.
    pub label: Option<String>,
    /// The group that holds this one. It comes earlier in [`Document::groups`].
    pub parent: Option<usize>,
    /// The nodes directly in the group.
    pub members: Vec<usize>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Grouping {
    pub(super) groups: Vec<Group>,
    /// The type of each group's name.
    pub(super) kinds: Vec<Kind>,
    /// Each node's innermost group. It may be shorter than the list of nodes.
    pub(super) homes: Vec<Option<u32>>,
    pub(super) edge_frames: BTreeMap<usize, [Option<usize>; 2]>,
    /// Whether the nodes' attribute `parent` says the same as `homes`.
    pub(super) by_parent: bool,
    /// Whether the groups are not those that the structure of the file shows.
    pub replaced: bool,
}

impl Document {
    /// The groups, each after its parent.
    pub fn groups(&self) -> &[Group] {
        &self.grouping.groups
    }

    /// The innermost group that holds a node.
    pub fn group_of(&self, node: usize) -> Option<usize> {
        self.grouping.homes.get(node).copied().flatten().map(|group| group as usize)
    }

    /// One attribute of a group. Its label and its frame are not among them.
    pub fn group_attribute(&self, group: usize, name: &str) -> Option<Value<'_>> {
        self.group_attributes.get(group, name)
    }

    /// All attributes of a group, in the order of the file.
    pub fn group_attributes(&self, group: usize) -> Vec<(&str, Value<'_>)> {
        self.group_attributes.row(group)
    }

    /// The groups at whose frames an edge's tail and head end.
    ///
    /// Such an end of [`edge`](Self::edge) is a node somewhere in the group, and the other end lies outside it.
    pub fn edge_frames(&self, edge: usize) -> [Option<usize>; 2] {
        self.grouping.edge_frames.get(&edge).copied().unwrap_or_default()
    }

    /// Replaces the groups by one for each value of a node attribute. Nodes without a value are in none.
    ///
    /// # Errors
    /// If no node has a value.
    pub fn group_by(&mut self, attribute: &str) -> Result<()> {
        let (mut values, mut numbers, mut homes) = (Vec::new(), HashMap::default(), Vec::new());
        for node in 0..self.node_count() {
            let value = self.node_attributes.get(node, attribute);
            if let Some(value) = value.filter(|value| !value.is_null() && !value.text().is_empty())
            {
                let group = *numbers.entry(value.text()).or_insert(values.len());
                if group == values.len() {
                    let kind = if value.kind() == Kind::Number { Kind::Number } else { Kind::Text };
                    values.push((kind, value.text().to_owned()));
                }
                homes.push((node, group));
            }
        }
        if values.is_empty() {
            return Err(Error::new(format!("no vertex has the attribute {}", quoted(attribute))));
        }
        if self.grouping.by_parent && attribute != "parent" {
            self.node_attributes.remove_all("parent");
        }
        self.clear_groups();
        for (kind, name) in values {
            self.add_typed_group(kind.with(&name), Some(&name), None);
        }
        homes.into_iter().for_each(|(node, group)| self.set_group(node, group));
        self.list_members();
        self.drawing.changed = true;
        Ok(())
    }

    pub(crate) fn has_frame_ends(&self) -> bool {
        !self.grouping.edge_frames.is_empty()
    }

    /// Adds a group inside an earlier one, and returns its number.
    pub(crate) fn add_group(
        &mut self,
        name: &str,
        label: Option<&str>,
        parent: Option<usize>,
    ) -> usize {
        self.add_typed_group(Value::Text(name), label, parent)
    }

    pub(super) fn add_typed_group(
        &mut self,
        name: Value,
        label: Option<&str>,
        parent: Option<usize>,
    ) -> usize {
        let Grouping { groups, kinds, .. } = &mut self.grouping;
        kinds.push(name.kind());
        let (name, label) = (name.text().to_owned(), label.map(str::to_owned));
        groups.push(Group { name, label, parent, members: Vec::new() });
        groups.len() - 1
    }

    /// Makes a group a node's innermost. [`Group::members`] follows when reading is finished.
    pub(crate) fn set_group(&mut self, node: usize, group: usize) {
        let homes = &mut self.grouping.homes;
        homes.resize(homes.len().max(node + 1), None);
        homes[node] = Some(group as u32);
    }

    /// A group and those round it, innermost first. Readers bound their number.
    pub(crate) fn enclosing(&self, group: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(group, |&inner| self.groups()[inner].parent)
    }

    pub(crate) fn is_inside(&self, node: usize, group: usize) -> bool {
        self.enclosing(self.group_of(node)).any(|outer| outer == group)
    }

    pub(super) fn clear_groups(&mut self) {
        self.grouping = Grouping { replaced: true, ..Default::default() };
        self.group_attributes = Default::default();
        self.drawing.frames.clear();
        FRAME_ENDS.iter().for_each(|name| self.edge_attributes.remove_all(name));
        self.file_nodes.forget_groups();
        for rank in self.ranks.iter_mut().filter(|rank| rank.group.is_some()) {
            (rank.kind, rank.group) = (RankKind::Same, None);
        }
    }

    pub(super) fn list_members(&mut self) {
        let Grouping { groups, homes, .. } = &mut self.grouping;
        groups.iter_mut().for_each(|group| group.members.clear());
        for (node, home) in homes.iter().enumerate() {
            if let Some(home) = home {
                groups[*home as usize].members.push(node);
            }
        }
    }

    /// The first group of each name.
    pub(crate) fn groups_by_name(&self) -> HashMap<String, usize> {
        let named = self.groups().iter().enumerate().rev();
        named.map(|(index, group)| (group.name.clone(), index)).collect()
    }

    /// Finds the groups that `ltail` and `lhead` name.
    pub(super) fn find_edge_frames(&mut self) {
        if !FRAME_ENDS.iter().any(|name| self.edge_attributes.has_key(name)) {
            return;
        }
        let (groups, mut is_misplaced) = (self.groups_by_name(), false);
        for edge in 0..self.edge_count() {
            let ends = self.edge(edge);
            let frames = [0, 1].map(|end| {
                let name = self.attribute(Element::Edge(edge), FRAME_ENDS[end])?.text();
                // A cluster gains this prefix when it is written for Graphviz.
                let group = groups.get(name).or_else(|| groups.get(&format!("cluster_{name}")));
                let group = group.copied().filter(|&group| {
                    self.is_inside(ends[end], group) && !self.is_inside(ends[1 - end], group)
                });
                is_misplaced |= group.is_none() && !name.is_empty();
                group
            });
            if frames != [None; 2] {
                self.grouping.edge_frames.insert(edge, frames);
            }
        }
        if is_misplaced {
            self.warn(
                "an edge can end at a cluster's frame only if it leads from outside that cluster to a vertex \
                 in it; the others end at a vertex",
            );
        }
    }
}

pub(crate) fn check_group_count(count: usize) -> Result<()> {
    if count > MOST_GROUPS {
        let cause =
            format!("the graph has more than the limit of {MOST_GROUPS} clusters or subgraphs");
        return Err(Error::new(cause));
    }
    Ok(())
}

/// Orders things that each may have a parent so that parents come first. What lies on or under a cycle is refused.
pub(super) fn outermost_first(parents: &[Option<usize>]) -> Result<Vec<usize>> {
    check_group_count(parents.len())?;
    let mut children = vec![Vec::new(); parents.len() + 1];
    for (index, parent) in parents.iter().enumerate().rev() {
        children[parent.unwrap_or(parents.len())].push(index);
    }
    let mut stack: Vec<_> = children[parents.len()].iter().map(|&index| (index, 1)).collect();
    let mut order = Vec::new();
    while let Some((index, depth)) = stack.pop() {
        if depth > limits::NESTING {
            let cause =
                format!("clusters nest deeper than the limit of {} levels", limits::NESTING);
            return Err(Error::new(cause));
        }
        order.push(index);
        stack.extend(children[index].iter().map(|&child| (child, depth + 1)));
    }
    if order.len() < parents.len() {
        return Err(Error::new("a cluster lies inside itself: its parents form a cycle"));
    }
    Ok(order)
}
