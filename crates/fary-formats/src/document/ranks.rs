//! The graph attribute `ranks`: DOT's rank sets as a JSON array, which any format can hold as text.
//!
//! A set has a `rank`, its `nodes`, and perhaps the `cluster` in which it is stated.

use foldhash::HashMap;

use super::cursor::Cursor;
use super::json_text::{Json, id_list};
use super::{Document, Element, Rank, RankKind};
use crate::error::{Error, Result, quoted};

pub(crate) const RANKS: &str = "ranks";

impl Document {
    /// Makes ranks of the attribute, unless that is something else of the same name.
    pub(super) fn lift_ranks(&mut self) {
        let Some(text) = self.attribute(Element::Graph, RANKS) else { return };
        let (groups, mut ranks, mut unknown) = (self.groups_by_name(), Vec::new(), None);
        let read = Cursor::new(text.text(), 0).array(RANKS, |cursor| {
            ranks.push(self.read_rank(cursor, &groups, &mut unknown)?);
            Ok(())
        });
        if read.is_err() || ranks.is_empty() {
            return;
        }
        self.graph_attributes.remove_all(RANKS);
        self.ranks = ranks;
        if let Some(name) = unknown {
            self.warn(format!("the ranks name {name}, which the graph lacks"));
        }
    }

    /// Leaves in `unknown` a name that is no node or cluster.
    fn read_rank(
        &self,
        cursor: &mut Cursor,
        groups: &HashMap<String, usize>,
        unknown: &mut Option<String>,
    ) -> Result<Rank> {
        let (mut kind, mut members, mut group) = (None, Vec::new(), None);
        cursor.object("a rank", |cursor, key| {
            if key == "nodes" {
                return cursor.array("an array of nodes", |cursor| {
                    let id = cursor.token()?;
                    match self.find_typed(id.value()) {
                        Some(node) => members.push(node),
                        None => *unknown = Some(quoted(id.value().text())),
                    }
                    Ok(())
                });
            }
            let token = cursor.token()?;
            let text = token.value().text();
            match (key, groups.get(text)) {
                ("rank", _) => kind = RankKind::named(text),
                ("cluster", Some(&named)) => group = Some(named),
                ("cluster", None) => *unknown = Some(quoted(text)),
                _ => return Err(cursor.expected("a rank")),
            }
            Ok(())
        })?;
        members.sort_unstable();
        members.dedup();
        let kind = kind.ok_or_else(|| Error::new("a rank has no kind"))?;
        Ok(Rank { kind, members, group, is_idle_in_dot: false })
    }

    /// The attribute's text, given the distinct names of the groups.
    pub(super) fn rank_list(&self, group_names: &[String]) -> String {
        let mut sets = Vec::new();
        for rank in &self.ranks {
            let nodes = id_list(self, rank.members.iter().copied());
            let mut set = format!("{{\"rank\":\"{}\",\"nodes\":{nodes}", rank.kind.name());
            if let Some(group) = rank.group {
                set += &format!(",\"cluster\":{}", Json(self.group_id(group, group_names)));
            }
            sets.push(set + "}");
        }
        format!("[{}]", sets.join(","))
    }
}
