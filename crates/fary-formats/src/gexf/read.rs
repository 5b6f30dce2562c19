//! Reads a GEXF file.

use foldhash::HashMap;

use super::{GRAPH_ATTRIBUTES, Item, NETWORKX_KEY, Slot, Source};
use crate::document::{Deferred, Document, Element, List, Type, Value, graphviz_shape};
use crate::error::{Result, quoted};
use crate::limits;
use crate::template::with_indent;
use crate::xml::{Escaped, Tag, Xml};

pub(crate) fn read(text: &str) -> Result<Document> {
    let (document, source, classes, deferred, holders) = Default::default();
    let mut reader =
        GraphReader { xml: Xml::new(text), document, source, classes, deferred, holders };
    reader.root()?;
    let GraphReader { mut document, mut source, deferred, holders, .. } = reader;
    deferred.resolve(&mut document)?;
    let nested: Vec<_> =
        holders.iter().filter_map(|(node, id)| Some((*node, document.find(id)?))).collect();
    for &(_, holder) in &nested {
        // A label that repeats the id was left out, but a group shows no id in its place.
        if document.label(Element::Node(holder)).is_none() {
            let id = document.id(holder).text().to_owned();
            document.node_attributes.set(holder, "label", Value::Text(&id));
        }
    }
    document.nest_declared_nodes(&nested)?;
    document.lift_drawing_attributes()?;
    document.lift_clusters_and_ranks()?;
    source.template.finish(text, &document);
    document.keep_source(source);
    Ok(document)
}

struct GraphReader<'a> {
    xml: Xml<'a>,
    document: Document,
    source: Source,
    /// The attributes of nodes and of edges.
    classes: [Class; 2],
    deferred: Deferred,
    /// Each nested node with the id of the node that holds it.
    holders: Vec<(usize, String)>,
}

#[derive(Default)]
struct Class {
    by_id: HashMap<String, (String, Type)>,
    defaults: List,
    default_count: usize,
}

impl GraphReader<'_> {
    fn root(&mut self) -> Result<()> {
        let root = self.xml.root("gexf", &mut self.source.template)?;
        let source = &mut self.source;
        source.prefix = root.prefix().to_owned();
        source.namespace = root.get("xmlns").unwrap_or("http://www.gexf.net/1.2draft").to_owned();
        let viz = root.attributes().find(|&(name, uri)| {
            name == "xmlns:viz" || (name.starts_with("xmlns:") && uri.ends_with("/viz"))
        });
        source.viz_prefix = viz.map(|(name, _)| name["xmlns:".len()..].to_owned());
        source.template.mark(root.span.end - 1..root.span.end - 1, Slot::Root);
        let mut found = false;
        while let Some(tag) = self.xml.child(&root)? {
            match tag.name {
                "graph" if found => {
                    return Err(tag.error("a GEXF file holds one graph, and this is a second"));
                }
                "graph" => self.graph(&tag)?,
                _ => self.xml.skip(&tag)?,
            }
            found |= tag.name == "graph";
        }
        if found { Ok(()) } else { Err(root.error("the file has no <graph> element")) }
    }

    fn graph(&mut self, tag: &Tag) -> Result<()> {
        self.document.directed = tag.get("defaultedgetype") == Some("directed");
        self.source.graph_tag = format!("<{}graph", tag.prefix());
        for (name, value) in tag.attributes() {
            if !GRAPH_ATTRIBUTES.contains(&name) {
                self.source.graph_tag += &format!(" {name}=\"{}\"", Escaped(value));
            } else if !value.is_empty() {
                self.document.graph_attributes.set(0, name, Value::Text(value));
            }
        }
        let end = tag.span.end - 1 - usize::from(tag.empty);
        self.source.template.mark(tag.span.start..end, Slot::Graph);
        let (mut declared, mut has_edges) = (false, false);
        while let Some(child) = self.xml.child(tag)? {
            if matches!(child.name, "nodes" | "edges") && !std::mem::replace(&mut declared, true) {
                self.source.template.mark(child.span.start..child.span.start, Slot::Declarations);
            }
            match child.name {
                "attributes" => self.declarations(&child)?,
                "nodes" | "edges" => self.items(&child, None)?,
                _ => self.xml.skip(&child)?,
            }
            if child.name == "edges" && !std::mem::replace(&mut has_edges, true) {
                self.source
                    .template
                    .mark(self.xml.tail(&child), Slot::Edges { empty: child.empty });
            }
        }
        if !has_edges && !tag.empty {
            self.source.template.mark(self.xml.tail(tag), Slot::NoEdges);
        }
        Ok(())
    }

    fn declarations(&mut self, tag: &Tag) -> Result<()> {
        let item = if tag.get("class") == Some("edge") { Item::Edge(0) } else { Item::Node(0) };
        while let Some(attribute) = self.xml.child(tag)? {
            let id = attribute.require("id")?;
            let (name, kind) = (
                attribute.get("title").unwrap_or(id),
                Type::named(attribute.get("type").unwrap_or_default()),
            );
            self.source.attributes.insert(item.class(), name, kind, id);
            let name = if name == NETWORKX_KEY { "key" } else { name };
            let class = &mut self.classes[index(item)];
            let earlier = class.by_id.insert(id.to_owned(), (name.to_owned(), kind));
            limits::check_counts(0, 0, 0, class.by_id.len())
                .map_err(|error| error.or_at(attribute.span.start))?;
            if earlier.is_some_and(|(earlier, _)| earlier != name) {
                return Err(
                    attribute.error(format!("two different attributes have the id {}", quoted(id)))
                );
            }
            while let Some(child) = self.xml.child(&attribute)? {
                let text = self.xml.text_of(&child)?;
                if child.name == "default" {
                    let table = self.document.table_mut(item.element()).0;
                    class.defaults =
                        table.extended(class.defaults, name, Some(kind.read(&text).value()));
                    class.default_count += 1;
                }
                if class.default_count > limits::DEFAULTS {
                    return Err(child.error(format!(
                        "more than the limit of {} attributes have a default",
                        limits::DEFAULTS
                    )));
                }
            }
        }
        Ok(())
    }

    fn items(&mut self, tag: &Tag, holder: Option<&str>) -> Result<()> {
        while let Some(child) = self.xml.child(tag)? {
            let item = match child.name {
                "node" => self.node(&child, holder)?,
                "edge" => self.edge(&child)?,
                _ => {
                    self.xml.skip(&child)?;
                    continue;
                }
            };
            self.contents(&child, item)?;
            self.document.check_size().map_err(|error| error.or_at(child.span.start))?;
        }
        Ok(())
    }

    fn node(&mut self, tag: &Tag, holder: Option<&str>) -> Result<Item> {
        let id = tag.require("id")?;
        let node =
            self.document.add_node(Value::Text(id)).map_err(|error| error.or_at(tag.span.start))?;
        self.holders.extend(
            tag.get("pid")
                .or(holder)
                .filter(|&holder| holder != id)
                .map(|holder| (node, holder.to_owned())),
        );
        let table = &mut self.document.node_attributes;
        table.set_list(node, self.classes[0].defaults);
        for (name, value) in tag.attributes().filter(|&(name, value)| {
            !matches!(name, "id" | "pid") && (name, value) != ("label", id)
        }) {
            table.set(node, name, Value::Text(value));
        }
        Ok(Item::Node(node as u32))
    }

    fn edge(&mut self, tag: &Tag) -> Result<Item> {
        let ends = [tag.require("source")?, tag.require("target")?];
        let edge = self.deferred.add_edge(&mut self.document, ends, tag.span.start);
        self.document.edge_attributes.set_list(edge, self.classes[1].defaults);
        for (name, value) in tag.attributes() {
            match name {
                "source" | "target" => {}
                "type" => self.document.set_edge_directed(edge, value == "directed"),
                "weight" => {
                    self.document.edge_attributes.set(edge, name, Type::Double.read(value).value())
                }
                _ => self.document.edge_attributes.set(edge, name, Value::Text(value)),
            }
        }
        Ok(Item::Edge(edge as u32))
    }

    fn contents(&mut self, tag: &Tag, item: Item) -> Result<()> {
        let mut has_values = false;
        while let Some(child) = self.xml.child(tag)? {
            match (child.name, item) {
                ("attvalues", _) => {
                    self.values(&child, item)?;
                    if !std::mem::replace(&mut has_values, true) {
                        self.source
                            .template
                            .mark(self.xml.tail(&child), Slot::Values { item, empty: child.empty });
                    }
                }
                ("nodes" | "edges", _) => self.items(&child, tag.get("id"))?,
                ("position", Item::Node(node)) => {
                    let parts = [child.coordinate("x")?, child.coordinate("y")?];
                    self.document
                        .place_parts(node as usize, parts)
                        .map_err(|error| error.or_at(child.span.start))?;
                    self.xml.skip(&child)?;
                    self.source.template.mark_layout(with_indent(
                        self.xml.text,
                        child.span.start..self.xml.position(),
                    ));
                }
                _ => {
                    self.look(&child, item.element());
                    self.xml.skip(&child)?;
                }
            }
        }
        self.source
            .template
            .mark(self.xml.tail(tag), Slot::Element { item, empty: tag.empty, has_values });
        Ok(())
    }

    fn values(&mut self, tag: &Tag, item: Item) -> Result<()> {
        while let Some(child) = self.xml.child(tag)? {
            self.xml.skip(&child)?;
            let id = child.get("id").map_or_else(|| child.require("for"), Ok)?;
            let declared = self.classes[index(item)].by_id.get(id);
            if declared.is_none() {
                self.source.attributes.reserve(id);
            }
            let (name, kind) = declared.map_or((id, Type::String), |(name, kind)| (name, *kind));
            let typed = kind.read(child.require("value")?);
            let value = typed.value();
            let (table, row) = self.document.table_mut(item.element());
            table.set(row, name, value);
            table.check_size().map_err(|error| error.or_at(child.span.start))?;
            let span = with_indent(self.xml.text, child.span.start..self.xml.position());
            self.source.template.mark_attribute(span, item.element(), name, value);
        }
        Ok(())
    }

    /// An element of the `viz` namespace.
    fn look(&mut self, tag: &Tag, element: Element) {
        let is_node = matches!(element, Element::Node(_));
        let (name, value) = match tag.name {
            "color" => (if is_node { "fillcolor" } else { "color" }, colour(tag)),
            "size" => ("size", tag.get("value").map(str::to_owned)),
            "thickness" => ("penwidth", tag.get("value").map(str::to_owned)),
            "shape" => (
                if is_node { "shape" } else { "style" },
                tag.get("value").map(|shape| graphviz_shape(shape).to_owned()),
            ),
            _ => return,
        };
        let (table, row) = self.document.table_mut(element);
        if let Some(value) = value.filter(|_| table.get(row, name).is_none()) {
            table.set(row, name, Value::untyped(&value));
        }
    }
}

fn index(item: Item) -> usize {
    usize::from(matches!(item, Item::Edge(_)))
}

fn colour(tag: &Tag) -> Option<String> {
    match ["r", "g", "b"].map(|name| tag.get(name)?.parse::<u8>().ok()) {
        [Some(r), Some(g), Some(b)] => Some(format!("#{r:02x}{g:02x}{b:02x}")),
        _ => tag.get("hex").map(str::to_owned),
    }
}
