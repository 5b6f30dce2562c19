//! Subgraphs, and the clusters and ranks that they make.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashSet;

use super::Parser;
use crate::document::{FRAME_ENDS, List, Rank, RankKind, Value, check_group_count};
use crate::dot::attributes::{Assignment, Defaults};
use crate::dot::lexer::Token;
use crate::dot::{Slot, label};
use crate::error::Result;
use crate::{limits, number};

/// The attributes that a cluster takes from the graphs round it, as they were when it was opened.
const INHERITED: [&str; 15] = [
    "label",
    "labeljust",
    "labelloc",
    "style",
    "color",
    "fillcolor",
    "bgcolor",
    "pencolor",
    "penwidth",
    "peripheries",
    "fontsize",
    "fontcolor",
    "fontname",
    "colorscheme",
    "gradientangle",
];

#[derive(Clone, Copy, Default)]
pub(super) struct Scope {
    /// For nodes, then for edges.
    pub defaults: [Defaults; 2],
    /// What a new subgraph inherits.
    inherited: Defaults,
    pub subgraph: Option<usize>,
    depth: usize,
}

#[derive(Default)]
pub(super) struct Subgraph<'a> {
    name: Option<Cow<'a, str>>,
    parent: Option<usize>,
    pub mentions: Vec<Range<usize>>,
    /// Its defaults, if it set any. They hold again when it is reopened.
    defaults: Option<[Defaults; 2]>,
    inherited: Defaults,
    /// A list in the table of the groups' attributes.
    attributes: List,
    is_cluster: bool,
    rank: Option<RankKind>,
    frame: Option<[f64; 4]>,
    /// Where the text names it, or could.
    headers: Vec<Range<usize>>,
    /// Where its last closing brace is.
    end: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn subgraph(&mut self) -> Result<usize> {
        let (outer, start) = (self.scope, self.lexer.start);
        limits::check_nesting(outer.depth + 1, start)?;
        let introduced = self.lexer.take(Token::Subgraph)?;
        let name =
            if introduced && self.lexer.at_id() { Some(self.lexer.id("a name")?) } else { None };
        let bodiless = name.is_some() && self.lexer.token != Token::Mark(b'{');
        if !bodiless && self.lexer.token != Token::Mark(b'{') {
            return Err(self.lexer.expected("a node or a subgraph"));
        }
        let index = self.find_subgraph(name);
        self.openings += 1;
        check_group_count(self.openings).map_err(|error| error.or_at(start))?;
        self.subgraphs[index].headers.push(start..self.lexer.previous_end.max(start));
        if bodiless {
            return Ok(index);
        }
        let Subgraph { defaults, inherited, .. } = self.subgraphs[index];
        let defaults = defaults.unwrap_or(outer.defaults);
        self.scope = Scope { defaults, inherited, subgraph: Some(index), depth: outer.depth + 1 };
        let first = self.mentions.len();
        self.body()?;
        let subgraph = &mut self.subgraphs[index];
        (subgraph.end, subgraph.inherited) = (self.lexer.start, self.scope.inherited);
        subgraph.mentions.push(first..self.mentions.len());
        subgraph.defaults = Some(self.scope.defaults).filter(|&own| own != outer.defaults);
        self.lexer.advance()?;
        self.scope = outer;
        Ok(index)
    }

    fn find_subgraph(&mut self, name: Option<Cow<'a, str>>) -> usize {
        let (new, Scope { subgraph: parent, inherited, .. }) = (self.subgraphs.len(), self.scope);
        let index =
            name.clone().map_or(new, |name| *self.named.entry((parent, name)).or_insert(new));
        if index == new {
            let is_cluster = name.as_deref().is_some_and(is_cluster_name);
            let attributes = inherited.list;
            let subgraph =
                Subgraph { name, parent, inherited, attributes, is_cluster, ..Default::default() };
            self.subgraphs.push(subgraph);
        }
        index
    }

    /// Takes an attribute of the current graph or subgraph for the clusters. Returns the work that it took.
    pub(super) fn assign_to_clusters(&mut self, assignment: &Assignment) -> Result<usize> {
        let (name, value) = (&*assignment.name, assignment.value());
        let table = &mut self.document.group_attributes;
        if let Some(subgraph) = self.scope.subgraph.map(|index| &mut self.subgraphs[index]) {
            match name {
                "cluster" => subgraph.is_cluster |= value.is_true(),
                "rank" => subgraph.rank = RankKind::named(value.text()),
                "bb" => subgraph.frame = number::four(value.text()).and_then(frame_of_corners),
                _ if assignment.is_layout() => {}
                _ => subgraph.attributes = table.extended(subgraph.attributes, name, Some(value)),
            }
        }
        if INHERITED.contains(&name) {
            self.scope.inherited.set(table, assignment, Some(assignment.value()))
        } else {
            Ok(0)
        }
    }

    /// The nodes anywhere in a subgraph, in ascending order.
    pub(super) fn members(&mut self, subgraph: usize) -> Result<Vec<usize>> {
        let ranges = &self.subgraphs[subgraph].mentions;
        let mentions = ranges.iter().flat_map(|range| &self.mentions[range.clone()]);
        let mut nodes: Vec<usize> = mentions.map(|&[node, _]| node as usize).collect();
        self.charge(nodes.len() + ranges.len())?;
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    fn make_ranks(&mut self, clusters: &[Option<usize>]) -> Result<()> {
        let is_new = self.document.graph_attributes.get(0, "newrank").is_some_and(Value::is_true);
        for (subgraph, &group) in clusters.iter().enumerate() {
            if let Some(kind) = self.subgraphs[subgraph].rank {
                let members = self.members(subgraph)?;
                self.document.ranks.extend((!members.is_empty()).then_some(Rank {
                    kind,
                    members,
                    group,
                    is_idle_in_dot: self.subgraphs[subgraph].is_cluster && !is_new,
                }));
            }
        }
        // A drawing in rows was made without them.
        if self.document.graph_attributes.has_key("edge_shape") {
            self.document.drop_idle_ranks();
        }
        Ok(())
    }

    /// The bytes that labels add are taken from `room`.
    pub(super) fn make_clusters_and_ranks(&mut self, room: &mut usize) -> Result<()> {
        // The innermost cluster that each subgraph is, or is in.
        let mut clusters: Vec<Option<usize>> = Vec::with_capacity(self.subgraphs.len());
        let (document, template) = (&mut self.document, &mut self.source.template);
        let is_empty = |subgraph: &Subgraph| subgraph.mentions.iter().all(Range::is_empty);
        let filled = self.subgraphs.iter().filter(|own| own.is_cluster && !is_empty(own));
        let shown_names: HashSet<_> = filled.filter_map(|own| own.name.as_deref()).collect();
        for subgraph in &self.subgraphs {
            let parent = subgraph.parent.and_then(|parent| clusters[parent]);
            if !subgraph.is_cluster {
                clusters.push(parent);
                continue;
            }
            let group = document.groups().len();
            let name = subgraph.name.clone().unwrap_or_else(|| format!("cluster_{group}").into());
            document.group_attributes.set_list(group, subgraph.attributes);
            let title = label::interpret_title(&mut document.group_attributes, group, &name, room)?;
            // Ids must differ, and a cluster that shows has the better claim to its name.
            let gives_way = is_empty(subgraph) && shown_names.contains(&*name);
            let name = if gives_way { format!("{name}_empty").into() } else { name };
            document.add_group(&name, title.as_deref(), parent);
            document.drawing.frames.extend(subgraph.frame.map(|frame| (group, frame)));
            if !subgraph.name.as_deref().is_some_and(|name| name.starts_with("cluster")) {
                let headers = subgraph.headers.iter();
                headers.for_each(|span| template.mark(span.clone(), Slot::Header(group as u32)));
            }
            if subgraph.end > 0 {
                template.mark(subgraph.end..subgraph.end, Slot::Frame(group as u32));
            }
            clusters.push(Some(group));
        }
        self.source.has_clusters = !document.groups().is_empty();
        // As in Graphviz, a node stays in the first of two clusters that lie side by side.
        for index in 0..self.mentions.len() {
            let [node, subgraph] = self.mentions[index].map(|number| number as usize);
            let (document, cluster) = (&mut self.document, clusters[subgraph]);
            let home = document.group_of(node);
            let Some(cluster) = cluster.filter(|_| cluster > home) else { continue };
            let steps = document
                .enclosing(home.and(Some(cluster)))
                .take_while(|&outer| Some(outer) >= home);
            let (work, last) = steps.fold((0, None), |(work, _), outer| (work + 1, Some(outer)));
            if last == home {
                document.set_group(node, cluster);
            }
            self.charge(work / 8)?;
        }
        self.make_ranks(&clusters)
    }

    /// As in fdp, an edge may name a cluster. A node that the file describes, or puts in that cluster, is a node.
    pub(super) fn end_edges_at_clusters(&mut self, is_for_dot_engine: bool) {
        let document = &mut self.document;
        let is_compound = document.graph_attributes.get(0, "compound").is_some_and(Value::is_true);
        if !is_compound && FRAME_ENDS.iter().any(|name| document.edge_attributes.has_key(name)) {
            FRAME_ENDS.iter().for_each(|name| document.edge_attributes.remove_all(name));
            document.warn("lhead and ltail have no effect without compound=true");
        }
        let engine = document.graph_attributes.get(0, "layout").map_or("", Value::text);
        if is_for_dot_engine && matches!(engine, "" | "dot") {
            return;
        }
        let named = document.groups().iter().enumerate().filter_map(|(group, own)| {
            // `Cluster1` is written as `cluster_Cluster1`, while its edges keep their text.
            let names = [Some(&*own.name), own.name.strip_prefix("cluster_")].into_iter().flatten();
            let node =
                names.filter(|name| is_cluster_name(name)).find_map(|name| document.find(name))?;
            (!self.is_described[node] && !document.is_inside(node, group)).then_some((node, group))
        });
        let holders: Vec<_> = named.rev().collect();
        document.dissolve(&holders);
    }
}

fn is_cluster_name(name: &str) -> bool {
    name.as_bytes().get(..7).is_some_and(|start| start.eq_ignore_ascii_case(b"cluster"))
}

fn frame_of_corners([left, bottom, right, top]: [f64; 4]) -> Option<[f64; 4]> {
    let frame = [left.midpoint(right), bottom.midpoint(top), right - left, top - bottom];
    (left < right && bottom < top && frame.iter().all(|part| part.is_finite())).then_some(frame)
}
