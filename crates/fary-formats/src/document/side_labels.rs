//! Whether the labels beside an element are plain text, or hold DOT's escapes.
//!
//! They are kept as their file spells them, so a file that is written in another format says which they are.

use super::{Document, Element, Value};
use crate::{Format, entities};

const SIDE_LABELS: [&str; 3] = ["xlabel", "headlabel", "taillabel"];

/// The attribute that says `text` or `escaped`. A table has it on its first edge.
pub(crate) const SIDE_LABEL_MARK: &str = "side_labels";

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum SideLabels {
    Text,
    Escaped,
}

impl Document {
    pub(crate) fn has_escaped_side_labels(&self) -> bool {
        self.side_labels == Some(SideLabels::Escaped)
    }

    pub(super) fn side_labels_as_read(&self) -> SideLabels {
        let is_escaped = match self.stated_side_labels() {
            _ if self.format == Some(Format::Dot) => true,
            Some(stated) => stated == "escaped",
            // Releases converted DOT's escapes as they were, without a mark.
            None => self.looks_converted(),
        };
        if is_escaped { SideLabels::Escaped } else { SideLabels::Text }
    }

    fn stated_side_labels(&self) -> Option<&str> {
        let tables = [&self.graph_attributes, &self.edge_attributes];
        tables.into_iter().find_map(|table| table.get(0, SIDE_LABEL_MARK)).map(Value::text)
    }

    fn looks_converted(&self) -> bool {
        let stores_no_results =
            matches!(self.format, Some(Format::Gexf | Format::Csv | Format::Tsv));
        let is_of_dot =
            |key| self.node_attributes.has_key(key) || self.edge_attributes.has_key(key);
        self.has_old_results()
            || (stores_no_results && self.placed_count() > 0)
            || ["record_label", "html_label", "label_align"].into_iter().any(is_of_dot)
    }

    /// The mark that a file needs, if it has none and the two readings differ.
    pub(crate) fn side_label_mark(&self) -> Option<(&'static str, Value<'static>)> {
        let nodes = (0..self.node_count()).map(Element::Node);
        let elements = nodes.chain((0..self.edge_count()).map(Element::Edge));
        let is_ambiguous = |name: &str| {
            let mut labels = elements.clone().filter_map(|element| self.attribute(element, name));
            (self.node_attributes.has_key(name) || self.edge_attributes.has_key(name))
                && labels.any(|label| {
                    label.text().contains('\\') || entities::decode(label.text()) != label.text()
                })
        };
        let reading = if self.has_escaped_side_labels() { "escaped" } else { "text" };
        (self.stated_side_labels().is_none() && SIDE_LABELS.into_iter().any(is_ambiguous))
            .then_some((SIDE_LABEL_MARK, Value::Text(reading)))
    }
}
