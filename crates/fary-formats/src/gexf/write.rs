//! Writes GEXF: into the file's own text if it was GEXF, and else anew.

use std::io::{self, Write};

use foldhash::HashSet;

use super::{GRAPH_ATTRIBUTES, Item, NETWORKX_KEY, Slot, Source};
use crate::Format;
use crate::document::{Document, Element, Export, Type, Value};
use crate::number::Decimal;
use crate::out::Out;
use crate::xml::{self, Class, Declarations, Escaped, Key, Schema};

/// Version 1.2 is the newest that both Gephi and every NetworkX read.
const HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<gexf xmlns=\"http://www.gexf.net/1.2draft\" \
    xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" version=\"1.2\">\n";

pub(crate) fn write(document: &Document, out: &mut Out) -> io::Result<()> {
    match document.origin() {
        Some(source) => write_into(document, source, out),
        None => write_anew(document, out),
    }
}

struct Writer<'a> {
    document: &'a Document,
    prefix: &'a str,
    viz: &'a str,
    schema: Schema<'a>,
}

impl<'a> Writer<'a> {
    fn new(document: &'a Document, prefix: &'a str, viz: &'a str, known: Declarations) -> Self {
        Self { document, prefix, viz, schema: Schema::new(document, known, "") }
    }

    fn declarations(&self) -> String {
        let prefix = self.prefix;
        let declaration = |Key { class, id, name, kind }: &Key| {
            let title = if (*class, *name) == (Class::Edge, "key") { NETWORKX_KEY } else { name };
            let (title, kind) = (Escaped(title), kind.name());
            format!("\n      <{prefix}attribute id=\"{id}\" title=\"{title}\" type=\"{kind}\"/>")
        };
        let mut text = String::new();
        for class in [Class::Node, Class::Edge] {
            let keys = self.schema.new_keys.iter().filter(|key| key.class == class);
            let (new, class) = (keys.map(declaration).collect::<String>(), class.name());
            if !new.is_empty() {
                text += &format!(
                    "<{prefix}attributes class=\"{class}\">{new}\n    </{prefix}attributes>\n    "
                );
            }
        }
        text
    }

    /// Some attributes of an element, and then its marks.
    fn values(&self, element: Element, attributes: &[(&str, Value)]) -> String {
        let prefix = self.prefix;
        self.schema.values(element, attributes, |id, text| {
            format!("<{prefix}attvalue for=\"{id}\" value=\"{text}\"/>")
        })
    }

    fn wrapped(&self, name: &str, children: String) -> String {
        if children.is_empty() {
            children
        } else {
            format!("<{0}{name}>{children}</{0}{name}>", self.prefix)
        }
    }

    fn position(&self, element: Element) -> String {
        let Element::Node(node) = element else { return String::new() };
        let position = self.document.position(node).map(|position| position.map(Decimal));
        position
            .map(|[x, y]| format!("<{}:position x=\"{x}\" y=\"{y}\" z=\"0.0\"/>", self.viz))
            .unwrap_or_default()
    }

    /// An edge's start tag, still open.
    fn edge_tag(&self, edge: usize, id: &str) -> String {
        let document = self.document;
        let kind = document
            .directions
            .get(&edge)
            .map(|&directed| format!(" type=\"{}\"", direction(directed)));
        format!(
            "\n      <{}edge id=\"{}\" {}{}",
            self.prefix,
            Escaped(id),
            xml::edge_ends(document, edge),
            kind.unwrap_or_default()
        )
    }

    fn new_edges(&self, edges: std::ops::Range<usize>) -> String {
        let edge = |(edge, id): (usize, String)| {
            let values = self.wrapped("attvalues", self.values(Element::Edge(edge), &[]));
            format!("{}>{values}</{}edge>", self.edge_tag(edge, &id), self.prefix)
        };
        if edges.is_empty() {
            String::new()
        } else {
            edges.clone().zip(edge_ids(self.document).skip(edges.start)).map(edge).collect()
        }
    }
}

fn direction(directed: bool) -> &'static str {
    if directed { "directed" } else { "undirected" }
}

/// The attributes that go into the graph's start tag.
fn graph_attributes(export: &Export) -> String {
    let attributes = export.attributes(Element::Graph).into_iter();
    let kept = attributes.filter(|(name, _)| GRAPH_ATTRIBUTES.contains(name));
    kept.map(|(name, value)| format!(" {name}=\"{}\"", Escaped(value.text()))).collect()
}

/// A distinct id for each edge: its own, or else a number.
fn edge_ids(document: &Document) -> impl Iterator<Item = String> {
    let own = |edge| document.attribute(Element::Edge(edge), "id").map(Value::text);
    let taken: HashSet<&str> = (0..document.edge_count()).filter_map(own).collect();
    let mut unused = taken.clone();
    let mut numbers =
        (0usize..).map(|number| number.to_string()).filter(move |id| !taken.contains(id.as_str()));
    (0..document.edge_count()).filter_map(move |edge| {
        own(edge).filter(|id| unused.remove(id)).map(str::to_owned).or_else(|| numbers.next())
    })
}

fn write_into(document: &Document, source: &Source, out: &mut Out) -> io::Result<()> {
    let (moved, prefix) = (document.drawing.moved, &source.prefix);
    let writer = Writer::new(
        document,
        prefix,
        source.viz_prefix.as_deref().unwrap_or("viz"),
        source.attributes.clone(),
    );
    let new_edges = || writer.new_edges(source.template.new_edges(document));
    // A node that stands for a group takes nothing.
    let element = |item| match item {
        Item::Node(node) => document.file_vertex(node as usize).map(Element::Node),
        Item::Edge(_) => Some(item.element()),
    };
    let marks = |item| element(item).map(|own| writer.values(own, &[])).unwrap_or_default();
    source.template.write(document, out, |&slot, out| {
        match slot {
            Slot::Root if moved && source.viz_prefix.is_none() => {
                write!(out, " xmlns:viz=\"{}/viz\"", Escaped(&source.namespace))?;
            }
            Slot::Root => {}
            Slot::Graph => {
                write!(
                    out,
                    "{}{}",
                    source.graph_tag,
                    graph_attributes(&Export::in_place(document))
                )?;
            }
            Slot::Declarations => out.write_all(writer.declarations().as_bytes())?,
            Slot::Values { item, empty } => {
                return xml::append(&marks(item), prefix, "attvalues", empty, out);
            }
            Slot::Element { item, empty, has_values } => {
                let values = if has_values {
                    String::new()
                } else {
                    writer.wrapped("attvalues", marks(item))
                };
                let position = element(item).filter(|_| moved).map(|own| writer.position(own));
                let position = position.unwrap_or_default();
                return xml::append(&(values + &position), prefix, item.class().name(), empty, out);
            }
            Slot::Edges { empty } => return xml::append(&new_edges(), prefix, "edges", empty, out),
            Slot::NoEdges => out.write_all(writer.wrapped("edges", new_edges()).as_bytes())?,
        }
        Ok(true)
    })
}

/// Whether an attribute of this type has a place in the element's start tag.
fn is_built_in(class: Class, name: &str, kind: Type) -> bool {
    let is_weight = name == "weight" && matches!(kind, Type::Long | Type::Double);
    name == "label" || (class == Class::Edge && (name == "id" || is_weight))
}

fn write_anew(document: &Document, out: &mut Out) -> io::Result<()> {
    let export = Export::new(document);
    let mut writer = Writer::new(document, "", "viz", Declarations::default());
    let nodes = (0..document.node_count() as u32).map(Item::Node);
    let edges = (0..document.edge_count() as u32).map(Item::Edge);
    for class in [Class::Node, Class::Edge] {
        writer.schema.declare_all(&export, class, |name, kind| !is_built_in(class, name, kind));
    }
    let (kind, attributes) = (direction(document.directed), graph_attributes(&export));
    write!(out, "{HEADER}  <graph defaultedgetype=\"{kind}\"{attributes}")?;
    write!(out, ">\n    {}<nodes>", writer.declarations())?;
    for (node, item) in nodes.enumerate() {
        let id = document.id(node).text();
        let label = document.label(item.element()).unwrap_or(id);
        write!(out, "\n      <node id=\"{}\" label=\"{}\"", Escaped(id), Escaped(label))?;
        write_contents(&writer, &export, item, out)?;
    }
    out.write_all(b"\n    </nodes>\n    <edges>")?;
    for ((edge, item), id) in edges.enumerate().zip(edge_ids(document)) {
        out.write_all(writer.edge_tag(edge, &id).as_bytes())?;
        for name in ["label", "weight"] {
            let value = document.attribute(item.element(), name).filter(|&value| {
                !value.is_null() && is_built_in(Class::Edge, name, Type::of(value))
            });
            value.map_or(Ok(()), |value| write!(out, " {name}=\"{}\"", Escaped(value.text())))?;
        }
        write_contents(&writer, &export, item, out)?;
    }
    out.write_all(b"\n    </edges>\n  </graph>\n</gexf>\n")
}

/// Closes a start tag, and writes what the element holds.
fn write_contents(writer: &Writer, export: &Export, item: Item, out: &mut Out) -> io::Result<()> {
    let mut attributes = export.attributes(item.element());
    attributes.retain(|&(name, value)| !is_built_in(item.class(), name, Type::of(value)));
    let values = writer.values(item.element(), &attributes);
    let mut children = writer.wrapped("attvalues", values) + &writer.position(item.element());
    let style = writer.document.style(item.element());
    let colour = if let Item::Node(_) = item { style.fill } else { style.stroke };
    let hex = colour.and_then(|colour| colour.strip_prefix('#')).filter(|hex| hex.len() == 6);
    if let Some([_, r, g, b]) =
        hex.and_then(|hex| u32::from_str_radix(hex, 16).ok()).map(u32::to_be_bytes)
    {
        children += &format!("<viz:color r=\"{r}\" g=\"{g}\" b=\"{b}\"/>");
    }
    let is_gephis = item.class() == Class::Node
        && matches!(writer.document.format, Some(Format::Gexf | Format::GraphMl));
    let size = writer.document.attribute(item.element(), "size").and_then(Value::number);
    if let Some(size) = size.filter(|&size| size > 0.0 && is_gephis) {
        children += &format!("<viz:size value=\"{}\"/>", Decimal(size));
    }
    if xml::append(&children, "", item.class().name(), true, out)? {
        Ok(())
    } else {
        out.write_all(b"/>")
    }
}
