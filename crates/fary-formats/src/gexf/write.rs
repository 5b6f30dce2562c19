//! Writes GEXF: into the file's own text if it was GEXF, and else anew.

use std::io::{self, Write};

use foldhash::{HashMap, HashSet};

use super::{Item, NETWORKX_KEY, Slot, Source};
use crate::document::{Document, Element, Export, Origin, Type, Value};
use crate::number::Decimal;
use crate::output::Out;
use crate::xml::{self, Declarations, Escaped};

/// Version 1.2 is the newest that both Gephi and every NetworkX read.
const HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<gexf xmlns=\"http://www.gexf.net/1.2draft\" \
    xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" version=\"1.2\">\n";

pub(crate) fn write(document: &Document, out: &mut Out) -> io::Result<()> {
    match &document.origin {
        Origin::Gexf(source) => write_into(document, source, out),
        _ => write_anew(document, out),
    }
}

/// Declares attributes and writes their values.
struct Writer<'a> {
    document: &'a Document,
    prefix: &'a str,
    viz: &'a str,
    known: Declarations,
    ids: HashMap<(&'static str, &'a str), String>,
    /// New declarations for nodes, and for edges.
    new: [String; 2],
}

impl<'a> Writer<'a> {
    fn new(document: &'a Document, prefix: &'a str, viz: &'a str, known: Declarations) -> Self {
        let mut writer =
            Self { document, prefix, viz, known, ids: HashMap::default(), new: Default::default() };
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
        let (id, is_new) = self.known.id(class, name, kind, "");
        if is_new {
            let title = Escaped(if (class, name) == ("edge", "key") { NETWORKX_KEY } else { name });
            let (prefix, kind) = (self.prefix, kind.name());
            self.new[usize::from(class == "edge")] += &format!(
                "\n      <{prefix}attribute id=\"{id}\" title=\"{title}\" type=\"{kind}\"/>"
            );
        }
        self.ids.insert((class, name), id);
    }

    fn declarations(&self) -> String {
        let prefix = self.prefix;
        let classes =
            ["node", "edge"].into_iter().zip(&self.new).filter(|(_, new)| !new.is_empty());
        classes
            .map(|(class, new)| {
                format!(
                    "<{prefix}attributes class=\"{class}\">{new}\n    </{prefix}attributes>\n    "
                )
            })
            .collect()
    }

    fn value(&self, class: &'static str, name: &str, text: &str) -> String {
        format!(
            "<{}attvalue for=\"{}\" value=\"{}\"/>",
            self.prefix,
            Escaped(&self.ids[&(class, name)]),
            Escaped(text)
        )
    }

    fn drawing_values(&self, item: Item) -> String {
        match item.element() {
            Element::Node(node) => self
                .document
                .drawing_attributes(node)
                .map(|(name, text)| self.value("node", name, &text))
                .collect(),
            Element::Edge(edge) if self.document.is_inserted(edge) => {
                self.value("edge", "inserted", "true")
            }
            _ => String::new(),
        }
    }

    fn wrapped(&self, name: &str, children: String) -> String {
        if children.is_empty() {
            children
        } else {
            format!("<{0}{name}>{children}</{0}{name}>", self.prefix)
        }
    }

    fn position(&self, item: Item) -> String {
        let Item::Node(node) = item else { return String::new() };
        let position = self.document.position(node as usize).map(|position| position.map(Decimal));
        position
            .map(|[x, y]| format!("<{}:position x=\"{x}\" y=\"{y}\" z=\"0.0\"/>", self.viz))
            .unwrap_or_default()
    }

    /// An edge's start tag, still open.
    fn edge_tag(&self, edge: usize, id: &str) -> String {
        let document = self.document;
        let [source, target] = document.edge(edge).map(|node| Escaped(document.id(node).text()));
        let kind = document
            .directions
            .get(&edge)
            .map(|&directed| format!(" type=\"{}\"", direction(directed)));
        format!(
            "\n      <{}edge id=\"{}\" source=\"{source}\" target=\"{target}\"{}",
            self.prefix,
            Escaped(id),
            kind.unwrap_or_default()
        )
    }

    fn new_edges(&self, edges: std::ops::Range<usize>) -> String {
        let edge = |(edge, id): (usize, String)| {
            let values = self.wrapped("attvalues", self.drawing_values(Item::Edge(edge as u32)));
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
    source.template.write(document, out, |&slot, out| {
        match slot {
            Slot::Root if moved && source.viz_prefix.is_none() => {
                write!(out, " xmlns:viz=\"{}/viz\"", Escaped(&source.namespace))?;
            }
            Slot::Root => {}
            Slot::Declarations => out.write_all(writer.declarations().as_bytes())?,
            Slot::Values { item, empty } => {
                return xml::append(&writer.drawing_values(item), prefix, "attvalues", empty, out);
            }
            Slot::Element { item, empty, has_values } => {
                let values = if has_values {
                    String::new()
                } else {
                    writer.wrapped("attvalues", writer.drawing_values(item))
                };
                let position = if moved { writer.position(item) } else { String::new() };
                return xml::append(&(values + &position), prefix, item.class(), empty, out);
            }
            Slot::Edges { empty } => return xml::append(&new_edges(), prefix, "edges", empty, out),
            Slot::NoEdges => out.write_all(writer.wrapped("edges", new_edges()).as_bytes())?,
        }
        Ok(true)
    })
}

/// Whether an attribute has a place in the element's start tag.
fn is_built_in(item: Item, name: &str, value: Value) -> bool {
    let is_edge = matches!(item, Item::Edge(_));
    value.is_null()
        || name == "label"
        || (is_edge && (name == "id" || (name == "weight" && matches!(value, Value::Number(_)))))
}

fn write_anew(document: &Document, out: &mut Out) -> io::Result<()> {
    let export = Export::new(document);
    let mut writer = Writer::new(document, "", "viz", Declarations::default());
    let nodes = (0..document.node_count() as u32).map(Item::Node);
    let edges = (0..document.edge_count() as u32).map(Item::Edge);
    for column in export
        .columns(nodes.clone().map(Item::element))
        .iter()
        .filter(|column| column.name != "label")
    {
        writer.declare("node", column.name, column.kind);
    }
    for column in export.columns(edges.clone().map(Item::element)) {
        let sample = if matches!(column.kind, Type::Long | Type::Double) {
            Value::Number("0")
        } else {
            Value::Text("")
        };
        if !is_built_in(Item::Edge(0), column.name, sample) {
            writer.declare("edge", column.name, column.kind);
        }
    }
    write!(out, "{HEADER}  <graph defaultedgetype=\"{}\"", direction(document.directed))?;
    if let Some(name) = document.attribute(Element::Graph, "name") {
        write!(out, " name=\"{}\"", Escaped(name.text()))?;
    }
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
            let value = document
                .attribute(item.element(), name)
                .filter(|&value| !value.is_null() && is_built_in(item, name, value));
            value.map_or(Ok(()), |value| write!(out, " {name}=\"{}\"", Escaped(value.text())))?;
        }
        write_contents(&writer, &export, item, out)?;
    }
    out.write_all(b"\n    </edges>\n  </graph>\n</gexf>\n")
}

/// Closes a start tag, and writes what the element holds.
fn write_contents(writer: &Writer, export: &Export, item: Item, out: &mut Out) -> io::Result<()> {
    let attributes = export
        .attributes(item.element())
        .into_iter()
        .filter(|&(name, value)| !is_built_in(item, name, value));
    let values: String =
        attributes.map(|(name, value)| writer.value(item.class(), name, value.text())).collect();
    let mut children =
        writer.wrapped("attvalues", values + &writer.drawing_values(item)) + &writer.position(item);
    let style = writer.document.style(item.element());
    let colour = if let Item::Node(_) = item { style.fill } else { style.stroke };
    let hex = colour.and_then(|colour| colour.strip_prefix('#')).filter(|hex| hex.len() == 6);
    if let Some([_, r, g, b]) =
        hex.and_then(|hex| u32::from_str_radix(hex, 16).ok()).map(u32::to_be_bytes)
    {
        children += &format!("<viz:color r=\"{r}\" g=\"{g}\" b=\"{b}\"/>");
    }
    if xml::append(&children, "", item.class(), true, out)? { Ok(()) } else { out.write_all(b"/>") }
}
