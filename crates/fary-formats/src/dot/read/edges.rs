//! The edges that a statement makes.

use std::ops::Range;

use super::{Operand, Parser, weight};
use crate::document::{List, Value};
use crate::dot::attributes::{Assignment, Target};
use crate::dot::{ADDED_EDGE, Slot};
use crate::error::Result;

impl Parser<'_> {
    /// Joins each operand from `first_operand` on to the next. `lists` spans the statement's attribute lists.
    pub(super) fn edges(&mut self, first_operand: usize, lists: Range<usize>) -> Result<()> {
        let mut assignments = std::mem::take(&mut self.assignments);
        if &self.text[lists.clone()] == ADDED_EDGE {
            self.source.template.mark_result(lists.clone());
            assignments.truncate(1);
        }
        assignments.retain(|assignment| assignment.admit(Target::Edge, &mut self.source.template));
        let table = &mut self.document.edge_attributes;
        let shared = assignments.iter().fold(self.scope.defaults[1].list, |list, a| {
            table.extended(list, &a.name, Some(a.value()))
        });
        let first = self.document.edge_count();
        let mut tails = self.operand_ends(first_operand)?;
        for operand in first_operand + 1..self.operands.len() {
            let heads = self.operand_ends(operand)?;
            // Each of these edges will be searched through the shared attributes.
            let weight = 1 + assignments.len() / 16;
            self.charge(tails.len().saturating_mul(heads.len()).saturating_mul(weight))?;
            for (tail, head) in tails.flat_map(|tail| heads.clone().map(move |head| (tail, head))) {
                self.edge([tail, head], shared, &assignments)?;
            }
            tails = heads;
        }
        self.assignments = assignments;
        self.mark_edges(first_operand, first, lists);
        Ok(())
    }

    /// An operand's nodes as a range of `ends`.
    fn operand_ends(&mut self, operand: usize) -> Result<Range<usize>> {
        self.operands[operand].nodes.clone().or_else(|subgraph| {
            let nodes = self.members(subgraph)?;
            let first = self.ends.len();
            self.ends.extend(nodes.into_iter().map(|node| (node, None)));
            Ok(first..self.ends.len())
        })
    }

    #[inline]
    fn edge(&mut self, ends: [usize; 2], shared: List, assignments: &[Assignment]) -> Result<()> {
        let ([tail, head], new) = (ends.map(|end| self.ends[end].0), self.document.edge_count());
        let key =
            if self.document.directed { [tail, head] } else { [tail.min(head), tail.max(head)] };
        let edge = match assignments.iter().rfind(|assignment| assignment.name == "key") {
            _ if self.source.strict => *self.simple.entry(key).or_insert(new),
            Some(name) => *self.keyed.entry((key, name.value().text().to_owned())).or_insert(new),
            None => new,
        };
        let table = &mut self.document.edge_attributes;
        let is_turned = edge != new && self.document.edges[edge][0] as usize != tail;
        let names = if is_turned { ["headport", "tailport"] } else { ["tailport", "headport"] };
        let ports = names.into_iter().zip(ends);
        let ports =
            ports.filter_map(|(name, end)| Some((name, Value::Text(self.ends[end].1.as_deref()?))));
        let repeated = if edge == new { &[] } else { assignments };
        if edge == new {
            table.set_list(edge, shared);
            self.document.edges.push([tail as u32, head as u32]);
        }
        let mut work = 0;
        for (name, value) in
            ports.chain(repeated.iter().map(|assignment| (&*assignment.name, assignment.value())))
        {
            table.set(edge, name, value);
            work += weight(value);
        }
        self.charge(work)
    }

    fn mark_edges(&mut self, first_operand: usize, first: usize, lists: Range<usize>) {
        let is_keyed = self.assignments.iter().any(|assignment| assignment.name == "key");
        let (template, edges) =
            (&mut self.source.template, [first as u32, self.document.edge_count() as u32]);
        match edges[1] - edges[0] {
            // A strict graph merges a statement at the end into the edge, so it needs no slots.
            _ if self.source.strict => {}
            0 => {}
            // Attributes in this statement would reach the older edges with its key too.
            _ if is_keyed => self.source.keyed.extend(first..edges[1] as usize),
            1 => template.mark(lists.end..lists.end, Slot::Edge(edges[0])),
            _ => {
                for &Operand { operator, .. } in &self.operands[first_operand + 1..] {
                    template.mark(operator..operator + 2, Slot::Operator(edges));
                }
                template.mark(lists, Slot::SharedAttributes(edges));
            }
        }
    }
}
