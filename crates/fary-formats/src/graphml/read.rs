//! Reads the graphs of a GraphML file.

use foldhash::HashMap;

use super::{Slot, Source, yed};
use crate::document::{Deferred, Document, Element, List, Type, Value};
use crate::error::{Error, Result, quoted};
use crate::grammar::Grammar;
use crate::template::with_indent;
use crate::xml::{Class, Tag, Xml};
use crate::{limits, number};

#[derive(Default)]
pub(crate) struct Graphs {
    /// The name of the root element, once the text starts inside it.
    root: Option<String>,
    /// The keys of the file's head. Those between two graphs serve the next one only.
    keys: Keys,
    ended: bool,
}

#[derive(Clone, Default)]
struct Keys {
    by_id: HashMap<String, Key>,
    /// The kind of element, the key's id and the value.
    defaults: Vec<(String, String, String)>,
    /// Whether nodes have a key `x`, and a key `y`.
    has_axis: [bool; 2],
}

impl Keys {
    /// The coordinate that a node's attribute is. An `x` or a `y` that is declared alone is none.
    fn axis(&self, name: &str) -> Option<usize> {
        axis(name).filter(|_| self.has_axis[0] == self.has_axis[1])
    }
}

#[derive(Clone)]
struct Key {
    name: String,
    kind: Type,
}

impl Grammar for Graphs {
    fn parse(&mut self, text: &str, is_last: bool) -> Result<Option<(Document, usize)>> {
        if self.ended {
            return Ok(None);
        }
        let inside = self.root.clone();
        let mut reader = GraphReader::new(
            text,
            if inside.is_some() { self.keys.clone() } else { Keys::default() },
        );
        let root = match &inside {
            Some(name) => Tag::opened(name),
            None => reader.xml.root("graphml", &mut reader.source.template)?,
        };
        reader.source.prefix = root.prefix().to_owned();
        let Some(graph) = reader.head(&root)? else {
            return if inside.is_some() {
                Ok(None)
            } else {
                Err(root.error("the file has no <graph> element"))
            };
        };
        if inside.is_none() {
            self.keys = reader.keys.clone();
        }
        reader.outermost_graph(&graph)?;
        let end = reader.xml.position();
        let is_final = reader.is_final(&root)?;
        if is_final && !is_last && inside.is_none() {
            return Err(Error::incomplete());
        }
        let document = reader.finish(is_final && inside.is_none())?;
        (self.root, self.ended) = (Some(format!("{}graphml", root.prefix())), is_final);
        Ok(Some((document, if is_final { text.len() } else { end })))
    }

    fn may_end(&self, text: &str) -> bool {
        memchr::memmem::find(text.as_bytes(), b"graph>").is_some()
    }

    /// Goes on after the end tag that balances the first `<graph`.
    fn resume(&mut self, text: &str) -> Option<usize> {
        let mut depth = 0usize;
        let end = text.match_indices('<').find_map(|(at, _)| {
            let rest = &text[at + 1..];
            depth += usize::from(rest.starts_with("graph ") || rest.starts_with("graph>"));
            depth -= usize::from(rest.starts_with("/graph>") && depth > 0);
            (rest.starts_with("/graph>") && depth == 0).then_some(at + "</graph>".len())
        })?;
        self.root = Some("graphml".to_owned());
        text[end..].contains("<graph ").then_some(end)
    }
}

struct GraphReader<'a> {
    xml: Xml<'a>,
    document: Document,
    source: Source,
    keys: Keys,
    /// The defaults of nodes and of edges.
    defaults: [List; 2],
    deferred: Deferred,
    /// Each nested node with the node that holds it.
    nested: Vec<(usize, usize)>,
    axis_keys: Vec<AxisKey>,
}

/// The first key of nodes that is called `x`, or `y`.
struct AxisKey {
    axis: usize,
    kind: Type,
    is_narrow: bool,
    span: std::ops::Range<usize>,
    empty: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Nesting {
    Outermost,
    InNode(usize),
    InEdge,
}

/// What a node's data says of its position.
#[derive(Default)]
struct Placement {
    coordinates: [Option<f64>; 2],
    has_coordinates: bool,
}

impl<'a> GraphReader<'a> {
    fn new(text: &'a str, keys: Keys) -> Self {
        let (document, source, defaults, deferred, nested, axis_keys) = Default::default();
        Self { xml: Xml::new(text), document, source, keys, defaults, deferred, nested, axis_keys }
    }

    /// Reads keys up to the next graph.
    fn head(&mut self, root: &Tag) -> Result<Option<Tag<'a>>> {
        let mut names = HashMap::default();
        while let Some(tag) = self.xml.child(root)? {
            match tag.name {
                "graph" => return Ok(Some(tag)),
                "key" => self.key(&tag, &mut names)?,
                _ => self.xml.skip(&tag)?,
            }
        }
        Ok(None)
    }

    /// Whether the root ends before another graph starts.
    fn is_final(&mut self, root: &Tag) -> Result<bool> {
        while let Some(tag) = self.xml.child(root)? {
            if tag.name == "graph" {
                return Ok(false);
            }
            self.xml.skip(&tag)?;
        }
        Ok(true)
    }

    /// `names` holds the name of each id declared since the last graph.
    fn key(&mut self, tag: &Tag, names: &mut HashMap<String, String>) -> Result<()> {
        let id = tag.require("id")?;
        let (name, class) = (tag.get("attr.name").unwrap_or(id), tag.get("for").unwrap_or("all"));
        if names.insert(id.to_owned(), name.to_owned()).is_some_and(|earlier| earlier != name) {
            return Err(tag.error(format!("two different keys have the id {}", quoted(id))));
        }
        let declared = tag.get("attr.type").unwrap_or("string");
        let kind = Type::named(declared);
        self.source.keys.reserve(id);
        let axis = axis(name).filter(|_| matches!(class, "node" | "all"));
        for known in Class::ALL.into_iter().filter(|own| own.name() == class || class == "all") {
            if axis.is_none() {
                self.source.keys.insert(known, name, kind, id);
            }
        }
        if let Some(axis) = axis.filter(|&axis| self.source.coordinate_keys[axis].is_none()) {
            self.keys.has_axis[axis] = true;
            self.source.coordinate_keys[axis] = Some(id.to_owned());
            let is_narrow = !matches!(declared, "double" | "string");
            self.axis_keys.push(AxisKey {
                axis,
                kind,
                is_narrow,
                span: tag.span.clone(),
                empty: tag.empty,
            });
        }
        limits::check_counts(0, 0, 0, self.keys.by_id.len() / Class::ALL.len())?;
        while let Some(child) = self.xml.child(tag)? {
            let text = self.xml.text_of(&child)?;
            let default = (class.to_owned(), id.to_owned(), text.into_owned());
            if child.name == "default"
                && !default.2.trim().is_empty()
                && !self.keys.defaults.contains(&default)
            {
                self.keys.defaults.push(default);
            }
            if self.keys.defaults.len() > limits::DEFAULTS {
                return Err(tag.error(format!(
                    "more than the limit of {} keys have a default",
                    limits::DEFAULTS
                )));
            }
        }
        self.keys.by_id.insert(id.to_owned(), Key { name: name.to_owned(), kind });
        Ok(())
    }

    fn mark_axis_keys(&mut self) {
        let (source, is_lone) = (&mut self.source, self.axis_keys.len() == 1);
        for AxisKey { axis, kind, is_narrow, span, empty } in self.axis_keys.drain(..) {
            if is_lone {
                source.lone_key = source.coordinate_keys[axis].take().unwrap_or_default();
                source.template.mark(span, Slot::LoneKey { axis: axis as u8, kind, empty });
            } else if is_narrow {
                source.template.mark(span, Slot::NarrowKey { axis: axis as u8, empty });
            }
        }
    }

    fn outermost_graph(&mut self, tag: &Tag) -> Result<()> {
        self.mark_axis_keys();
        let document = &mut self.document;
        for (class, id, text) in &self.keys.defaults {
            let Some(Key { name, kind }) = self.keys.by_id.get(id) else { continue };
            let tables =
                [("node", &mut document.node_attributes), ("edge", &mut document.edge_attributes)];
            for ((own, table), list) in tables.into_iter().zip(&mut self.defaults) {
                if (class == own || class == "all")
                    && !(own == "node" && self.keys.axis(name).is_some())
                {
                    *list = table.extended(*list, name, Some(kind.read(text).value()));
                }
            }
        }
        document.directed = tag.get("edgedefault") == Some("directed");
        self.source.template.mark(tag.span.start..tag.span.start, Slot::Keys);
        self.graph(tag, Nesting::Outermost)?;
        self.source.template.mark(self.xml.tail(tag), Slot::Graph { empty: tag.empty });
        Ok(())
    }

    fn graph(&mut self, tag: &Tag, nesting: Nesting) -> Result<()> {
        let directed =
            tag.get("edgedefault").map_or(self.document.directed, |default| default == "directed");
        while let Some(child) = self.xml.child(tag)? {
            match child.name {
                "node" => self.node(&child, nesting)?,
                "edge" => self.edge(&child, directed)?,
                "data" if nesting == Nesting::Outermost => {
                    self.data(&child, Element::Graph, &mut Placement::default())?
                }
                name => {
                    if name == "hyperedge" {
                        self.document.warn_of_skip("hyperedges are not drawn");
                    }
                    self.xml.skip(&child)?;
                }
            }
            self.document.check_size().map_err(|error| error.or_at(child.span.start))?;
        }
        Ok(())
    }

    fn node(&mut self, tag: &Tag, nesting: Nesting) -> Result<()> {
        let node = self
            .document
            .add_node(Value::Text(tag.require("id")?))
            .map_err(|error| error.or_at(tag.span.start))?;
        self.document.node_attributes.set_list(node, self.defaults[0]);
        if let Nesting::InNode(holder) = nesting {
            self.nested.push((node, holder));
        }
        let (mut placement, mut tail, mut has_box) = (Placement::default(), None, false);
        while let Some(child) = self.xml.child(tag)? {
            let boxes = self.source.boxes.len();
            match child.name {
                "data" => {
                    self.data(&child, Element::Node(node), &mut placement)?;
                    has_box |= self.source.boxes.len() > boxes;
                }
                "graph" => {
                    // Data must come before the nested graph.
                    tail.get_or_insert(child.span.start..child.span.start);
                    self.graph(&child, Nesting::InNode(node))?;
                }
                _ => self.xml.skip(&child)?,
            }
        }
        if self.document.position(node).is_none() {
            self.document
                .place_parts(node, placement.coordinates)
                .map_err(|error| error.or_at(tag.span.start))?;
        }
        let coordinates = placement.has_coordinates || !has_box;
        self.source.needs_coordinates |= coordinates;
        let slot = Slot::Node { node: node as u32, empty: tag.empty, coordinates };
        self.source.template.mark(tail.unwrap_or_else(|| self.xml.tail(tag)), slot);
        Ok(())
    }

    fn edge(&mut self, tag: &Tag, directed: bool) -> Result<()> {
        let ends = [tag.require("source")?, tag.require("target")?];
        let edge = self.deferred.add_edge(&mut self.document, ends, tag.span.start);
        self.document.edge_attributes.set_list(edge, self.defaults[1]);
        self.document.set_edge_directed(
            edge,
            tag.get("directed").map_or(directed, |flag| Value::Text(flag).is_true()),
        );
        for (name, value) in
            tag.attributes().filter(|(name, _)| !matches!(*name, "source" | "target" | "directed"))
        {
            self.document.edge_attributes.set(edge, name, Value::Text(value));
        }
        while let Some(child) = self.xml.child(tag)? {
            match child.name {
                "data" => self.data(&child, Element::Edge(edge), &mut Placement::default())?,
                "graph" => self.graph(&child, Nesting::InEdge)?,
                _ => self.xml.skip(&child)?,
            }
        }
        self.source
            .template
            .mark(self.xml.tail(tag), Slot::Edge { edge: edge as u32, empty: tag.empty });
        Ok(())
    }

    fn data(&mut self, tag: &Tag, element: Element, placement: &mut Placement) -> Result<()> {
        let (document, source, mut is_markup) = (&mut self.document, &mut self.source, false);
        let text = self.xml.text_with(tag, |xml, child| {
            is_markup = true;
            yed::read(xml, &child, element, document, source)
        })?;
        if is_markup {
            return Ok(());
        }
        let id = tag.require("key")?;
        let declared = self.keys.by_id.get(id);
        if declared.is_none() {
            source.keys.reserve(id);
        }
        let (name, kind) = declared.map_or((id, Type::String), |key| (&key.name, key.kind));
        let span = with_indent(self.xml.text, tag.span.start..self.xml.position());
        if let (Element::Node(_), Some(axis)) = (element, self.keys.axis(name)) {
            if !text.trim().is_empty() {
                placement.coordinates[axis] =
                    Some(number::coordinate(&text).map_err(|error| error.or_at(tag.span.start))?);
            }
            placement.has_coordinates = true;
            source.template.mark_layout(span);
        } else if !tag.empty {
            let (table, row) = document.table_mut(element);
            let typed = kind.read(&text);
            table.set(row, name, typed.value());
            table.check_size().map_err(|error| error.or_at(tag.span.start))?;
            source.template.mark_attribute(span, element, name, typed.value());
        }
        Ok(())
    }

    /// With `whole`, the text is a file of this one graph, and can be written back.
    fn finish(self, whole: bool) -> Result<Document> {
        let GraphReader { xml, mut document, mut source, deferred, nested, .. } = self;
        deferred.resolve(&mut document)?;
        colour_as_gephi_does(&mut document);
        document.nest_declared_nodes(&nested)?;
        document.lift_drawing_attributes()?;
        document.lift_clusters_and_ranks()?;
        if whole {
            source.template.finish(xml.text, &document);
            document.keep_source(source);
        }
        Ok(document)
    }
}

fn axis(name: &str) -> Option<usize> {
    ["x", "y"].iter().position(|&axis| axis == name)
}

fn colour_as_gephi_does(document: &mut Document) {
    for node in 0..document.node_count() {
        let table = &mut document.node_attributes;
        if let [Some(r), Some(g), Some(b)] =
            ["r", "g", "b"].map(|key| table.get(node, key)?.text().parse::<u8>().ok())
            && table.get(node, "fillcolor").is_none()
        {
            table.set(node, "fillcolor", Value::Text(&format!("#{r:02x}{g:02x}{b:02x}")));
        }
    }
}
