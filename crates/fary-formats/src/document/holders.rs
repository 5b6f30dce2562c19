//! Nodes of a file that stand for groups, and so are no vertices.

use foldhash::{HashMap, HashSet};

use super::groups::{FRAME_ENDS, outermost_first};
use super::{Document, Element, Value};
use crate::error::Result;

/// How many of a group's members are tried as the end of an edge to its frame.
const CANDIDATES: usize = 64;

/// What became of a node of the file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum FileNode {
    Vertex(usize),
    Group(usize),
    /// It stood for a group that has been replaced.
    Gone,
}

#[derive(Debug, Clone, Default)]
pub(super) struct FileNodes {
    /// Empty as long as every node is a vertex.
    roles: Vec<FileNode>,
    holders: usize,
    /// The id of the node that stood for each group.
    ids: HashMap<usize, String>,
    /// The group that the file names for an end of an edge.
    ends: HashMap<(usize, usize), usize>,
}

impl FileNodes {
    pub fn forget_edges(&mut self) {
        self.ends.clear();
    }

    pub fn forget_groups(&mut self) {
        let groups = self.roles.iter_mut().filter(|role| matches!(role, FileNode::Group(_)));
        groups.for_each(|role| *role = FileNode::Gone);
        (self.ids, self.ends) = Default::default();
    }
}

impl Document {
    /// How many nodes a GraphML, GEXF or GML file declares that hold other nodes.
    /// They are among the [groups](Self::groups), and [`node_count`](Self::node_count) leaves them out.
    pub fn group_node_count(&self) -> usize {
        self.file_nodes.holders
    }

    /// What became of the node that had this number while the file was read.
    pub(crate) fn file_node(&self, node: usize) -> FileNode {
        self.file_nodes.roles.get(node).copied().unwrap_or(FileNode::Vertex(node))
    }

    pub(crate) fn file_vertex(&self, node: usize) -> Option<usize> {
        if let FileNode::Vertex(vertex) = self.file_node(node) { Some(vertex) } else { None }
    }

    /// The id of the node that stood for a group, or else its name.
    pub(crate) fn holder_id(&self, group: usize) -> &str {
        self.file_nodes.ids.get(&group).unwrap_or(&self.groups()[group].name)
    }

    /// The group that the file names as the tail (0) or the head (1) of an edge.
    pub(crate) fn named_group(&self, edge: usize, end: usize) -> Option<usize> {
        self.file_nodes.ends.get(&(edge, end)).copied()
    }

    /// Turns each node that holds others into a group, from pairs of a node and its holder.
    pub(crate) fn nest_declared_nodes(&mut self, pairs: &[(usize, usize)]) -> Result<()> {
        // A stored drawing that lists no clusters was made with the holders as vertices, and needs them.
        let has = |name| self.attribute(Element::Graph, name).is_some();
        let has_marks = ["exact", "clockwise"].iter().any(|key| self.node_attributes.has_key(key));
        if (has("crossings") || has("outcome") || has_marks) && !has("clusters") {
            self.name_parents(pairs);
            return Ok(());
        }
        let declared = self.node_count();
        self.nest(pairs)?;
        self.file_nodes.holders = declared - self.node_count();
        Ok(())
    }

    /// Gives nodes the attribute `parent`, from pairs of a node and its parent. Both stay vertices.
    pub(crate) fn name_parents(&mut self, pairs: &[(usize, usize)]) {
        for &(node, parent) in pairs {
            let (kind, id) = (self.id(parent).kind(), self.id(parent).text().to_owned());
            self.node_attributes.set(node, "parent", kind.with(&id));
        }
    }

    pub(crate) fn nest(&mut self, pairs: &[(usize, usize)]) -> Result<()> {
        let mut holders: Vec<usize> = pairs.iter().map(|&(_, holder)| holder).collect();
        holders.sort_unstable();
        holders.dedup();
        let place = |node| holders.binary_search(&node).ok();
        let mut parents = vec![None; holders.len()];
        for &(node, holder) in pairs {
            if let Some(inner) = place(node) {
                parents[inner] = place(holder);
            }
        }
        let mut groups = vec![0; holders.len()];
        for index in outermost_first(&parents)? {
            groups[index] = self.group_from_node(holders[index], parents[index].map(|p| groups[p]));
        }
        for &(node, holder) in pairs {
            self.set_group(node, place(holder).map_or(0, |index| groups[index]));
        }
        self.dissolve(&holders.iter().copied().zip(groups).collect::<Vec<_>>());
        Ok(())
    }

    fn group_from_node(&mut self, node: usize, parent: Option<usize>) -> usize {
        let (kind, id) = (self.id(node).kind(), self.id(node).text().to_owned());
        let label = self.label(Element::Node(node)).map(str::to_owned);
        let group = self.add_typed_group(kind.with(&id), label.as_deref(), parent);
        for (name, value) in self.node_attributes.row(node) {
            if !matches!(name, "label" | "width" | "height" | "parent") {
                self.group_attributes.set(group, name, value);
            }
        }
        if let (Some([x, y]), Some(width), Some(height)) =
            (self.position(node), self.width(node), self.height(node))
        {
            self.drawing.frames.insert(group, [x, y, width, height]);
        }
        group
    }

    /// Removes nodes that stand for groups, and renumbers the others. Their edges then end at the groups' frames.
    /// A node whose group holds no vertex stays. Call it once, before clockwise lists are set.
    pub(crate) fn dissolve(&mut self, holders: &[(usize, usize)]) {
        if holders.is_empty() {
            return;
        }
        let mut holders: HashMap<usize, usize> = holders.iter().copied().collect();
        let mut inside = vec![Vec::new(); self.groups().len()];
        for node in (0..self.node_count()).filter(|node| !holders.contains_key(node)) {
            for group in self.enclosing(self.group_of(node)) {
                if inside[group].len() == CANDIDATES {
                    break;
                }
                inside[group].push(node as u32);
            }
        }
        holders.retain(|_, group| !inside[*group].is_empty());
        self.file_nodes.ids =
            holders.iter().map(|(&node, &group)| (group, self.id(node).to_string())).collect();
        self.end_edges_inside(&holders, &inside);
        let kept: Vec<usize> =
            (0..self.node_count()).filter(|node| !holders.contains_key(node)).collect();
        let mut roles = vec![FileNode::Gone; self.node_count()];
        holders.iter().for_each(|(&node, &group)| roles[node] = FileNode::Group(group));
        kept.iter().enumerate().for_each(|(new, &old)| roles[old] = FileNode::Vertex(new));
        self.file_nodes.roles = roles;
        self.keep_nodes(&kept);
    }

    /// Gives each edge of a holder a vertex to end at: if possible one that makes no parallel edge, and where the
    /// flow enters or leaves the group. Only earlier edges count, so that adding an edge changes no choice.
    fn end_edges_inside(&mut self, holders: &HashMap<usize, usize>, inside: &[Vec<u32>]) {
        let mut joined = HashSet::default();
        // Whether a node is the tail, or the head, of an edge within its group.
        let mut is_inner_end = vec![[false; 2]; self.node_count()];
        for edge in 0..self.edge_count() {
            let mut ends = self.edges[edge];
            let groups = ends.map(|node| holders.get(&(node as usize)).copied());
            for (end, group) in [0, 1].into_iter().filter_map(|end| Some((end, groups[end]?))) {
                let other = ends[1 - end];
                let flaws = |&node: &u32| {
                    let is_parallel = joined.contains(&[node.min(other), node.max(other)]);
                    (node == other, is_parallel, is_inner_end[node as usize][end])
                };
                ends[end] = inside[group].iter().copied().min_by_key(flaws).unwrap_or(ends[end]);
                let name = Value::Text(&self.grouping.groups[group].name);
                self.edge_attributes.set(edge, FRAME_ENDS[end], name);
                self.file_nodes.ends.insert((edge, end), group);
            }
            let [tail, head] = ends.map(|node| node as usize);
            if self.group_of(tail) == self.group_of(head) {
                (is_inner_end[tail][0], is_inner_end[head][1]) = (true, true);
            }
            joined.insert([ends[0].min(ends[1]), ends[0].max(ends[1])]);
            self.edges[edge] = ends;
        }
    }

    /// Renumbers all that speaks of nodes. `file_nodes` already has the new numbers.
    fn keep_nodes(&mut self, kept: &[usize]) {
        let mut renamed = Document::new();
        for &node in kept {
            // These ids were distinct before.
            let _ = renamed.add_node(self.id(node));
        }
        self.take_ids(renamed);
        let numbers: Vec<_> =
            (0..self.file_nodes.roles.len()).map(|node| self.file_vertex(node)).collect();
        for end in self.edges.iter_mut().flatten() {
            *end = numbers[*end as usize].unwrap_or_default() as u32;
        }
        for rank in &mut self.ranks {
            rank.members = rank.members.iter().filter_map(|&node| numbers[node]).collect();
        }
        self.grouping.homes =
            kept.iter().map(|&node| self.group_of(node).map(|group| group as u32)).collect();
        self.node_attributes.keep_rows(kept);
        self.drawing.keep_nodes(kept);
    }
}
