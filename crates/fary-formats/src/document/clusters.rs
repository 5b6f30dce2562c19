//! The graph attribute `clusters`: the groups as a JSON array, which any format can hold as text.
//!
//! A cluster has an `id`, and perhaps a `label`, a `parent`, a frame and other attributes. Nodes name their cluster as
//! their `parent`. Where they cannot, each cluster lists its `nodes`.

use std::fmt::Write as _;

use foldhash::{HashMap, HashSet};

use super::cursor::{Cursor, Token};
use super::groups::{check_group_count, outermost_first};
use super::json_text::{Json, id_list};
use super::{Document, Element, Kind, Value};
use crate::error::{Error, Result, quoted};
use crate::number::Decimal;

const FRAME: [&str; 4] = ["x", "y", "width", "height"];
const OWN_KEYS: [&str; 8] = ["id", "label", "parent", "nodes", "x", "y", "width", "height"];

/// A cluster with more members than this counts as several against the limit.
const MEMBERS_PER_CLUSTER: usize = 16;

/// One object of the array.
struct Entry<'a>(Vec<(String, Token<'a>)>);

impl Entry<'_> {
    fn get(&self, key: &str) -> Option<Value<'_>> {
        let member = self.0.iter().rev().find(|(name, _)| name == key);
        member.map(|(_, token)| token.value()).filter(|value| !value.is_null())
    }

    fn frame(&self) -> Option<[f64; 4]> {
        let [x, y, width, height] = FRAME.map(|key| self.get(key)?.number());
        Some([x?, y?, width.filter(|&w| w >= 0.0)?, height.filter(|&h| h >= 0.0)?])
    }
}

/// The entries, or none if the attribute is something else of the same name.
fn entries(text: &str) -> Result<Vec<Entry<'_>>> {
    let (mut entries, mut values, mut limit) = (Vec::new(), 0, Ok(()));
    let read = Cursor::new(text, 0).array("clusters", |cursor| {
        let mut members = Vec::new();
        cursor.object("a cluster", |cursor, key| {
            members.push((key.to_owned(), cursor.token()?));
            values += 1;
            limit = check_group_count(entries.len().max(values / MEMBERS_PER_CLUSTER));
            if limit.is_ok() { Ok(()) } else { Err(cursor.expected("the end")) }
        })?;
        let entry = Entry(members);
        entry.get("id").ok_or_else(|| cursor.expected("an id"))?;
        entries.push(entry);
        Ok(())
    });
    limit.map(|()| if read.is_ok() { entries } else { Vec::new() })
}

impl Document {
    /// Reads the clusters, and then the ranks, which may name them.
    pub(crate) fn lift_clusters_and_ranks(&mut self) -> Result<()> {
        self.lift_clusters()?;
        self.lift_ranks();
        Ok(())
    }

    /// Makes groups of the attributes `clusters` and `parent`. To groups that the file's structure gave, they add
    /// the frames.
    fn lift_clusters(&mut self) -> Result<()> {
        let text = self.attribute(Element::Graph, "clusters").map(|value| value.text().to_owned());
        let entries = entries(text.as_deref().unwrap_or_default())?;
        let lists_nodes = entries.iter().any(|entry| entry.get("nodes").is_some());
        if !entries.is_empty() {
            self.graph_attributes.remove_all("clusters");
        }
        if lists_nodes {
            if !self.groups().is_empty() {
                self.clear_groups();
            }
            self.grouping.replaced = true;
        } else if !self.groups().is_empty() {
            let groups = self.groups_by_name();
            let frames = entries
                .iter()
                .filter_map(|entry| Some((*groups.get(entry.get("id")?.text())?, entry.frame()?)));
            self.drawing.frames.extend(frames);
            return Ok(());
        }
        self.add_clusters(&entries)?;
        if !lists_nodes && self.node_attributes.has_key("parent") {
            self.group_by_parent()?;
        }
        Ok(())
    }

    fn add_clusters(&mut self, entries: &[Entry]) -> Result<()> {
        let ids: Vec<Value> = entries.iter().filter_map(|entry| entry.get("id")).collect();
        let mut places = HashMap::default();
        if let Some((_, id)) =
            ids.iter().enumerate().find(|&(place, id)| places.insert(id.text(), place).is_some())
        {
            return Err(Error::new(format!("two clusters have the id {}", quoted(id.text()))));
        }
        let parent = |entry: &Entry| {
            let name = entry.get("parent").map(Value::text).filter(|name| !name.is_empty());
            let unknown =
                |name| Error::new(format!("a cluster's parent {} is not a cluster", quoted(name)));
            name.map(|name| places.get(name).copied().ok_or_else(|| unknown(name))).transpose()
        };
        let parents = entries.iter().map(parent).collect::<Result<Vec<_>>>()?;
        let mut order = outermost_first(&parents)?;
        if parents.iter().enumerate().all(|(place, &parent)| parent < Some(place)) {
            order.sort_unstable();
        }
        let mut groups = vec![0; entries.len()];
        for place in order {
            let (entry, parent) = (&entries[place], parents[place].map(|parent| groups[parent]));
            let label = entry.get("label").map(Value::text);
            groups[place] = self.add_typed_group(ids[place], label, parent);
            self.fill_cluster(groups[place], entry)?;
        }
        Ok(())
    }

    fn fill_cluster(&mut self, group: usize, entry: &Entry) -> Result<()> {
        self.drawing.frames.extend(entry.frame().map(|frame| (group, frame)));
        for (key, token) in entry.0.iter().filter(|(key, _)| !OWN_KEYS.contains(&key.as_str())) {
            self.group_attributes.set(group, key, token.value());
        }
        let Some(nodes) = entry.get("nodes") else { return Ok(()) };
        let listed = Cursor::new(nodes.text(), 0).array("an array of nodes", |cursor| {
            let id = cursor.token()?;
            let unknown = || Error::new(format!("{} is not a node", quoted(id.value().text())));
            self.set_group(self.find_typed(id.value()).ok_or_else(unknown)?, group);
            Ok(())
        });
        listed.map_err(|error| {
            let name = quoted(&self.groups()[group].name);
            Error::new(format!("in the nodes of the cluster {name}: {}", error.cause()))
        })
    }

    /// A `parent` that is not listed makes a cluster too, unless any names a vertex: then they tell of a tree.
    fn group_by_parent(&mut self) -> Result<()> {
        let parents: Vec<(usize, Kind, String)> = (0..self.node_count())
            .filter_map(|node| Some((node, self.node_attributes.get(node, "parent")?)))
            .filter(|(_, parent)| parent.kind() != Kind::Json && !parent.text().is_empty())
            .map(|(node, parent)| (node, parent.kind(), parent.text().to_owned()))
            .collect();
        let mut groups = self.groups_by_name();
        let is_tree = parents.iter().any(|(_, kind, name)| {
            !groups.contains_key(name) && self.find_typed(kind.with(name)).is_some()
        });
        for (node, kind, name) in parents {
            if !is_tree && !groups.contains_key(&name) {
                check_group_count(groups.len() + 1)?;
                groups.insert(name.clone(), self.add_typed_group(kind.with(&name), None, None));
            }
            if let Some(&group) = groups.get(&name) {
                self.set_group(node, group);
            }
        }
        self.grouping.by_parent = !is_tree;
        Ok(())
    }

    /// A distinct name for each group. In DOT, clusters in different places may share one.
    pub(crate) fn distinct_group_names(&self, name: impl Fn(&str) -> String) -> Vec<String> {
        let mut names: Vec<String> = self.groups().iter().map(|group| name(&group.name)).collect();
        let (given, mut used) = (HashSet::from_iter(names.clone()), HashSet::default());
        for (group, name) in names.iter_mut().enumerate() {
            if !used.insert(name.clone()) {
                while given.contains(name) || !used.insert(name.clone()) {
                    *name += &format!("_{group}");
                }
            }
        }
        names
    }

    /// A group's id, given its name among the [distinct ones](Self::distinct_group_names).
    pub(crate) fn group_id<'a>(&self, group: usize, names: &'a [String]) -> Value<'a> {
        let is_own = names[group] == self.groups()[group].name;
        if is_own { self.grouping.kinds[group] } else { Kind::Text }.with(&names[group])
    }

    /// The attribute's text.
    pub(super) fn cluster_list(&self, names: &[String], with_nodes: bool) -> String {
        let cluster = |group: usize| {
            let own = &self.groups()[group];
            let mut text = format!("{{\"id\":{}", Json(self.group_id(group, names)));
            let mut add = |key: &str, value: Value| {
                let _ = write!(text, ",{}:{}", Json(Value::Text(key)), Json(value));
            };
            own.label.iter().for_each(|label| add("label", Value::Text(label)));
            own.parent.iter().for_each(|&parent| add("parent", self.group_id(parent, names)));
            for (key, number) in FRAME.into_iter().zip(self.frame(group).into_iter().flatten()) {
                add(key, Value::Number(&Decimal(number).to_string()));
            }
            if with_nodes {
                add("nodes", Value::Json(&id_list(self, own.members.iter().copied())));
            }
            for (key, value) in self.group_attributes(group) {
                add(&if OWN_KEYS.contains(&key) { format!("{key}_") } else { key.into() }, value);
            }
            text + "}"
        };
        format!("[{}]", (0..self.groups().len()).map(cluster).collect::<Vec<_>>().join(","))
    }
}
