//! Writes GraphML: into the file's own text if it was GraphML, and else anew.

use std::io::{self, Write};

use super::{Slot, Source, yed};
use crate::document::{Document, Element, Export, Type, Value};
use crate::number::Decimal;
use crate::out::Out;
use crate::xml::{self, Class, Declarations, Escaped, Key, Schema};

pub(crate) const HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
pub(crate) const FOOTER: &str = "</graphml>\n";

const AXES: [&str; 2] = ["x", "y"];

/// In a collection, a graph has a `number` and no header.
pub(crate) fn write(document: &Document, number: Option<usize>, out: &mut Out) -> io::Result<()> {
    match (document.origin(), number) {
        (_, Some(number)) => write_anew(document, &format!("g{number}d"), out),
        (Some(source), None) => write_into(document, source, out),
        (None, None) => {
            out.write_all(HEADER.as_bytes())?;
            write_anew(document, "d", out)?;
            out.write_all(FOOTER.as_bytes())
        }
    }
}

/// A key's start tag, still open.
pub(super) fn key_tag(prefix: &str, Key { class, id, name, kind }: &Key) -> String {
    let (id, class, name, kind) = (Escaped(id), class.name(), Escaped(name), kind.name());
    format!("<{prefix}key id=\"{id}\" for=\"{class}\" attr.name=\"{name}\" attr.type=\"{kind}\"")
}

struct Writer<'a> {
    document: &'a Document,
    prefix: &'a str,
    schema: Schema<'a>,
}

impl Writer<'_> {
    fn new_keys(&self) -> String {
        self.schema.new_keys.iter().map(|key| key_tag(self.prefix, key) + "/>\n  ").collect()
    }

    /// Some attributes of an element, and then its marks.
    fn data(&self, element: Element, attributes: &[(&str, Value)]) -> String {
        let (prefix, indent) = (self.prefix, if element == Element::Graph { "\n    " } else { "" });
        self.schema.values(element, attributes, |id, text| {
            format!("{indent}<{prefix}data key=\"{id}\">{text}</{prefix}data>")
        })
    }

    fn node_data(&self, node: usize, with_position: bool, attributes: &[(&str, Value)]) -> String {
        let position = self.document.position(node).filter(|_| with_position);
        let digits = position.map(|position| position.map(|part| Decimal(part).to_string()));
        let position =
            AXES.into_iter().zip(digits.iter().flatten().map(|part| Value::Number(part)));
        self.data(
            Element::Node(node),
            &position.chain(attributes.iter().copied()).collect::<Vec<_>>(),
        )
    }

    fn edge(&self, edge: usize, attributes: &[(&str, Value)]) -> String {
        let (document, prefix) = (self.document, self.prefix);
        let directed = document.directions.get(&edge).map(|flag| format!(" directed=\"{flag}\""));
        let (ends, directed) = (xml::edge_ends(document, edge), directed.unwrap_or_default());
        match self.data(Element::Edge(edge), attributes).as_str() {
            "" => format!("\n    <{prefix}edge {ends}{directed}/>"),
            data => format!("\n    <{prefix}edge {ends}{directed}>{data}</{prefix}edge>"),
        }
    }
}

fn write_into(document: &Document, source: &Source, out: &mut Out) -> io::Result<()> {
    let (moved, prefix, export) =
        (document.drawing.moved, &source.prefix, Export::in_place(document));
    let (results, mut schema) = (export.results(), Schema::new(document, source.keys.clone(), "d"));
    if moved && source.needs_coordinates {
        for (name, id) in AXES.into_iter().zip(&source.coordinate_keys) {
            match id {
                Some(id) => schema.adopt(Class::Node, name, id.clone()),
                None => schema.declare(Class::Node, name, Type::Double),
            }
        }
    }
    results.iter().for_each(|&(name, value)| schema.declare(Class::Graph, name, Type::of(value)));
    let writer = Writer { document, prefix, schema };
    source.template.write(document, out, |&slot, out| {
        match slot {
            Slot::Keys => out.write_all(writer.new_keys().as_bytes())?,
            Slot::NarrowKey { axis, empty } if moved => {
                let id = source.coordinate_keys[usize::from(axis)].clone().unwrap_or_default();
                let name = AXES[usize::from(axis)];
                let tag =
                    key_tag(prefix, &Key { class: Class::Node, id, name, kind: Type::Double });
                write!(out, "{tag}{}", if empty { "/>" } else { ">" })?;
            }
            Slot::LoneKey { axis, kind, empty } if moved && source.needs_coordinates => {
                let (id, name) = (source.lone_key.clone(), ["x_", "y_"][usize::from(axis)]);
                let tag = key_tag(prefix, &Key { class: Class::Node, id, name, kind });
                write!(out, "{tag}{}", if empty { "/>" } else { ">" })?;
            }
            Slot::Node { node, empty, coordinates } => {
                let Some(node) = document.file_vertex(node as usize) else { return Ok(false) };
                let data = writer.node_data(node, moved && coordinates, &[]);
                return xml::append(&data, prefix, "node", empty, out);
            }
            Slot::Edge { edge, empty } => {
                let data = writer.data(Element::Edge(edge as usize), &[]);
                return xml::append(&data, prefix, "edge", empty, out);
            }
            Slot::Graph { empty } => {
                let edges = source.template.new_edges(document).map(|edge| writer.edge(edge, &[]));
                let children = edges.collect::<String>() + &writer.data(Element::Graph, &results);
                return xml::append(&children, prefix, "graph", empty, out);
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

fn write_anew(document: &Document, stem: &str, out: &mut Out) -> io::Result<()> {
    let export = Export::new(document).reserving_axes();
    let mut schema = Schema::new(document, Declarations::default(), stem);
    if document.placed_count() > 0 {
        AXES.into_iter().for_each(|name| schema.declare(Class::Node, name, Type::Double));
    }
    Class::ALL.into_iter().for_each(|class| schema.declare_all(&export, class, |_, _| true));
    let writer = Writer { document, prefix: "", schema };
    let direction = if document.directed { "directed" } else { "undirected" };
    write!(out, "  {}<graph edgedefault=\"{direction}\">", writer.new_keys())?;
    out.write_all(writer.data(Element::Graph, &export.attributes(Element::Graph)).as_bytes())?;
    for node in 0..document.node_count() {
        let attributes = export.attributes(Element::Node(node));
        write!(out, "\n    <node id=\"{}\"", Escaped(document.id(node).text()))?;
        if !xml::append(&writer.node_data(node, true, &attributes), "", "node", true, out)? {
            out.write_all(b"/>")?;
        }
    }
    for edge in 0..document.edge_count() {
        out.write_all(writer.edge(edge, &export.attributes(Element::Edge(edge))).as_bytes())?;
    }
    out.write_all(b"\n  </graph>\n")
}
