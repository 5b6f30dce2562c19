//! Writes GraphML: into the file's own text if it was GraphML, and else anew.

use std::io::{self, Write};

use foldhash::HashMap;

use super::{Slot, Source, yed};
use crate::document::{Document, Element, Export, Origin, Type, Value};
use crate::number::Decimal;
use crate::output::Out;
use crate::xml::{self, Declarations, Escaped};

pub(crate) const HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
pub(crate) const FOOTER: &str = "</graphml>\n";

/// In a collection, a graph has a `number` and no header.
pub(crate) fn write(document: &Document, number: Option<usize>, out: &mut Out) -> io::Result<()> {
    match (&document.origin, number) {
        (_, Some(number)) => write_anew(document, &format!("g{number}d"), out),
        (Origin::GraphMl(source), None) => write_into(document, source, out),
        _ => {
            out.write_all(HEADER.as_bytes())?;
            write_anew(document, "d", out)?;
            out.write_all(FOOTER.as_bytes())
        }
    }
}

/// Declares keys and writes data.
struct Writer<'a> {
    document: &'a Document,
    prefix: &'a str,
    /// New ids are this and a number.
    stem: &'a str,
    known: Declarations,
    ids: HashMap<(&'static str, &'a str), String>,
    new_keys: String,
}

impl<'a> Writer<'a> {
    fn new(document: &'a Document, prefix: &'a str, stem: &'a str, known: Declarations) -> Self {
        let mut writer = Self {
            document,
            prefix,
            stem,
            known,
            ids: HashMap::default(),
            new_keys: String::new(),
        };
        document
            .drawing_attribute_names()
            .for_each(|name| writer.declare("node", name, Type::String));
        if document.inserted_edges().next().is_some() {
            writer.declare("edge", "inserted", Type::Boolean);
        }
        writer
    }

    fn declare(&mut self, class: &'static str, name: &'a str, kind: Type) {
        if self.ids.contains_key(&(class, name)) {
            return;
        }
        let (id, is_new) = self.known.id(class, name, kind, self.stem);
        if is_new {
            self.new_keys += &format!("{}/>\n  ", self.key_tag(&id, class, name, kind));
        }
        self.ids.insert((class, name), id);
    }

    /// A key's start tag, still open.
    fn key_tag(&self, id: &str, class: &str, name: &str, kind: Type) -> String {
        let (prefix, id, name, kind) = (self.prefix, Escaped(id), Escaped(name), kind.name());
        format!(
            "<{prefix}key id=\"{id}\" for=\"{class}\" attr.name=\"{name}\" attr.type=\"{kind}\""
        )
    }

    fn data(&self, class: &'static str, name: &str, text: &str) -> String {
        let (prefix, id) = (self.prefix, Escaped(&self.ids[&(class, name)]));
        format!("<{prefix}data key=\"{id}\">{}</{prefix}data>", Escaped(text))
    }

    fn all_data(&self, class: &'static str, attributes: Vec<(&str, Value)>) -> String {
        attributes
            .iter()
            .filter(|(_, value)| !value.is_null())
            .map(|(name, value)| self.data(class, name, value.text()))
            .collect()
    }

    fn drawing_data(&self, node: usize, with_position: bool) -> String {
        let position = self.document.position(node).filter(|_| with_position).into_iter().flatten();
        let position =
            ["x", "y"].into_iter().zip(position.map(|coordinate| Decimal(coordinate).to_string()));
        position
            .chain(self.document.drawing_attributes(node))
            .map(|(name, text)| self.data("node", name, &text))
            .collect()
    }

    fn mark(&self, edge: usize) -> String {
        if self.document.is_inserted(edge) {
            self.data("edge", "inserted", "true")
        } else {
            String::new()
        }
    }

    fn edge(&self, edge: usize, data: &str) -> String {
        let (document, prefix) = (self.document, self.prefix);
        let [source, target] = document.edge(edge).map(|node| Escaped(document.id(node).text()));
        let directed = document
            .directions
            .get(&edge)
            .map(|flag| format!(" directed=\"{flag}\""))
            .unwrap_or_default();
        let start =
            format!("\n    <{prefix}edge source=\"{source}\" target=\"{target}\"{directed}");
        match format!("{data}{}", self.mark(edge)).as_str() {
            "" => start + "/>",
            data => format!("{start}>{data}</{prefix}edge>"),
        }
    }
}

fn write_into(document: &Document, source: &Source, out: &mut Out) -> io::Result<()> {
    let (moved, prefix, results) =
        (document.drawing.moved, &source.prefix, document.drawing.results.row(0));
    let mut writer = Writer::new(document, prefix, "d", source.keys.clone());
    for (name, id) in ["x", "y"]
        .into_iter()
        .zip(&source.coordinate_keys)
        .filter(|_| moved && source.needs_coordinates)
    {
        match id {
            Some(id) => drop(writer.ids.insert(("node", name), id.clone())),
            None => writer.declare("node", name, Type::Double),
        }
    }
    results.iter().for_each(|&(name, value)| writer.declare("graph", name, Type::of(value)));
    source.template.write(document, out, |&slot, out| {
        match slot {
            Slot::Keys => out.write_all(writer.new_keys.as_bytes())?,
            Slot::NarrowKey { axis, empty } if moved => {
                let id = source.coordinate_keys[usize::from(axis)].as_deref().unwrap_or_default();
                let tag = writer.key_tag(id, "node", ["x", "y"][usize::from(axis)], Type::Double);
                write!(out, "{tag}{}", if empty { "/>" } else { ">" })?;
            }
            Slot::Node { node, empty, coordinates } => {
                return xml::append(
                    &writer.drawing_data(node as usize, moved && coordinates),
                    prefix,
                    "node",
                    empty,
                    out,
                );
            }
            Slot::Edge { edge, empty } => {
                return xml::append(&writer.mark(edge as usize), prefix, "edge", empty, out);
            }
            Slot::Graph { empty } => {
                let edges: String =
                    source.template.new_edges(document).map(|edge| writer.edge(edge, "")).collect();
                return xml::append(
                    &(edges + &lines(&writer, &results)),
                    prefix,
                    "graph",
                    empty,
                    out,
                );
            }
            Slot::Geometry(index) if moved => {
                yed::write_geometry(document, source, index as usize, out)?
            }
            Slot::Path if moved => write!(
                out,
                "<{}Path sx=\"0.0\" sy=\"0.0\" tx=\"0.0\" ty=\"0.0\"/>",
                source.yed_prefix
            )?,
            _ => return Ok(false),
        }
        Ok(true)
    })
}

/// The graph's attributes, each on a line.
fn lines(writer: &Writer, attributes: &[(&str, Value)]) -> String {
    let present = attributes.iter().filter(|(_, value)| !value.is_null());
    present
        .map(|(name, value)| format!("\n    {}", writer.data("graph", name, value.text())))
        .collect()
}

fn write_anew(document: &Document, stem: &str, out: &mut Out) -> io::Result<()> {
    let export = Export::new(document);
    let mut writer = Writer::new(document, "", stem, Declarations::default());
    if document.placed_count() > 0 {
        ["x", "y"].into_iter().for_each(|name| writer.declare("node", name, Type::Double));
    }
    let columns = [
        ("graph", export.columns([Element::Graph].into_iter())),
        ("node", export.columns((0..document.node_count()).map(Element::Node))),
        ("edge", export.columns((0..document.edge_count()).map(Element::Edge))),
    ];
    for (class, columns) in columns {
        columns.iter().for_each(|column| writer.declare(class, column.name, column.kind));
    }
    let direction = if document.directed { "directed" } else { "undirected" };
    write!(out, "  {}<graph edgedefault=\"{direction}\">", writer.new_keys)?;
    out.write_all(lines(&writer, &export.attributes(Element::Graph)).as_bytes())?;
    for node in 0..document.node_count() {
        let mut attributes = export.attributes(Element::Node(node));
        attributes.retain(|(name, _)| !matches!(*name, "x" | "y"));
        let data = writer.drawing_data(node, true) + &writer.all_data("node", attributes);
        write!(out, "\n    <node id=\"{}\"", Escaped(document.id(node).text()))?;
        if !xml::append(&data, "", "node", true, out)? {
            out.write_all(b"/>")?;
        }
    }
    for edge in 0..document.edge_count() {
        let data = writer.all_data("edge", export.attributes(Element::Edge(edge)));
        out.write_all(writer.edge(edge, &data).as_bytes())?;
    }
    out.write_all(b"\n  </graph>\n")
}
