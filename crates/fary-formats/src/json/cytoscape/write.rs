//! Writes a graph back in the shape in which Cytoscape's JSON held it.

use std::io::{self, Write};

use super::Dialect;
use crate::document::{Document, Element, FRAME_ENDS, FileNode, Value};
use crate::json::write::{write_array, write_attributes, write_member};
use crate::number::Decimal;
use crate::out::Out;

#[derive(Clone, Copy)]
enum Item {
    /// With its number in the file, if it was there.
    Vertex(usize, Option<usize>),
    Group(usize, Option<usize>),
    Edge(usize),
}

struct Writer<'a> {
    document: &'a Document,
    dialect: &'a Dialect,
    group_names: Vec<String>,
}

pub(in crate::json) fn write(
    document: &Document,
    dialect: &Dialect,
    out: &mut Out,
) -> io::Result<()> {
    // Groups and vertices share their ids here.
    let group_names = document.distinct_group_names(|name| {
        let mut name = name.to_owned();
        while document.grouping.replaced && document.find(&name).is_some() {
            name.insert_str(0, "cluster_");
        }
        name
    });
    let writer = Writer { document, dialect, group_names };
    let is_object = dialect.is_wrapped || !dialect.is_flat;
    if is_object {
        out.write_all(b"{")?;
        for (key, value) in dialect.others.row(0).into_iter().filter(|&(key, _)| key != "data") {
            write_member(key, value, out)?;
            out.write_all(b",")?;
        }
    }
    // Without `elements`, this is what Cytoscape takes as its elements, and has no place for the graph's data.
    if dialect.is_wrapped {
        out.write_all(b"\"data\":{")?;
        let data =
            document.drawing.results.row(0).into_iter().chain(document.attributes(Element::Graph));
        for (index, (key, value)) in data.enumerate() {
            out.write_all(if index > 0 { b"," } else { b"" })?;
            write_member(key, value, out)?;
        }
        out.write_all(if dialect.is_flat { b"},\"elements\":" } else { b"},\"elements\":{" })?;
    }
    let (nodes, edges) = (writer.nodes(), (0..document.edge_count()).map(Item::Edge));
    if dialect.is_flat {
        write_array(nodes.into_iter().chain(edges), out, |item, out| writer.item(item, out))?;
    } else {
        out.write_all(b"\"nodes\":")?;
        write_array(nodes, out, |item, out| writer.item(item, out))?;
        out.write_all(b",\"edges\":")?;
        write_array(edges, out, |item, out| writer.item(item, out))?;
        out.write_all(if dialect.is_wrapped { b"}" } else { b"" })?;
    }
    out.write_all(if is_object { b"}\n" } else { b"\n" })
}

impl Writer<'_> {
    /// New groups, the file's nodes in their order, and new vertices.
    fn nodes(&self) -> Vec<Item> {
        let (document, mut vertices) = (self.document, 0);
        let new_groups = if document.grouping.replaced { document.groups().len() } else { 0 };
        let mut items: Vec<_> = (0..new_groups).map(|group| Item::Group(group, None)).collect();
        for index in 0..self.dialect.nodes {
            match document.file_node(index) {
                FileNode::Vertex(node) => {
                    items.push(Item::Vertex(node, Some(index)));
                    vertices += 1;
                }
                FileNode::Group(group) => items.push(Item::Group(group, Some(index))),
                FileNode::Gone => {}
            }
        }
        items.extend((vertices..document.node_count()).map(|node| Item::Vertex(node, None)));
        items
    }

    fn group_id(&self, group: usize) -> Value<'_> {
        self.document.group_id(group, &self.group_names)
    }

    fn item(&self, item: Item, out: &mut Out) -> io::Result<()> {
        out.write_all(b"{\"data\":{")?;
        let (position, outer) = match item {
            Item::Vertex(node, index) => {
                self.vertex_data(node, out)?;
                (self.document.position(node), index.map(|index| (0, index)))
            }
            Item::Group(group, index) => {
                self.group_data(group, out)?;
                (self.document.frame(group).map(|[x, y, ..]| [x, y]), index.map(|index| (0, index)))
            }
            Item::Edge(edge) => {
                self.edge_data(edge, out)?;
                (None, Some((1, edge)))
            }
        };
        out.write_all(b"}")?;
        if let Some([x, y]) = position {
            write!(out, ",\"position\":{{\"x\":{},\"y\":{}}}", Decimal(x), Decimal(-y))?;
        }
        let mut members =
            outer.map_or(Vec::new(), |(table, row)| self.dialect.outer[table].row(row));
        members.retain(|&(key, _)| key != "renderedPosition" || !self.document.drawing.moved);
        write_attributes(members, &[], out)?;
        out.write_all(b"}")
    }

    fn vertex_data(&self, node: usize, out: &mut Out) -> io::Result<()> {
        let (document, element) = (self.document, Element::Node(node));
        write_member("id", document.id(node), out)?;
        self.parent(document.group_of(node), out)?;
        let (marks, mut data) = (document.marks(element), document.attributes(element));
        let is_locked = |&(name, value): &(&str, Value)| name == "pinned" && value == Value::TRUE;
        data.retain(|attribute| !is_locked(attribute) || !self.dialect.outer[0].has_key("locked"));
        data.extend(marks.iter().map(|mark| (mark.name, mark.value())));
        let is_held = document.group_of(node).is_some();
        write_attributes(data, if is_held { &["id", "parent"] } else { &["id"] }, out)
    }

    fn group_data(&self, group: usize, out: &mut Out) -> io::Result<()> {
        let (document, own) = (self.document, &self.document.groups()[group]);
        write_member("id", self.group_id(group), out)?;
        self.parent(own.parent, out)?;
        let name = document.group_attribute(group, "name").map(Value::text);
        let label = own.label.as_deref().filter(|&label| name != Some(label));
        let sides =
            document.frame(group).map(|[.., w, h]| [w, h].map(|side| Decimal(side).to_string()));
        let mut data = Vec::from_iter(label.map(|label| ("label", Value::Text(label))));
        data.extend(
            ["width", "height"].into_iter().zip(sides.iter().flatten().map(|s| Value::Number(s))),
        );
        data.extend(document.group_attributes(group));
        write_attributes(data, &["id"], out)
    }

    fn parent(&self, group: Option<usize>, out: &mut Out) -> io::Result<()> {
        write_attributes(
            Vec::from_iter(group.map(|group| ("parent", self.group_id(group)))),
            &[],
            out,
        )
    }

    fn edge_data(&self, edge: usize, out: &mut Out) -> io::Result<()> {
        let (document, element) = (self.document, Element::Edge(edge));
        let (marks, mut data) = (document.marks(element), document.attributes(element));
        for (end, key) in ["source", "target"].into_iter().enumerate() {
            let group = document.named_group(edge, end);
            data.retain(|&(name, _)| group.is_none() || name != FRAME_ENDS[end]);
            out.write_all(if end > 0 { b"," } else { b"" })?;
            let id =
                group.map_or(document.id(document.edge(edge)[end]), |group| self.group_id(group));
            write_member(key, id, out)?;
        }
        data.retain(|(name, _)| marks.iter().all(|mark| mark.name != *name));
        data.extend(marks.iter().map(|mark| (mark.name, mark.value())));
        write_attributes(data, &["source", "target"], out)
    }
}
