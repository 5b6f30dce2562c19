//! Writes DOT for `neato -n`: into the file's own text if it was DOT, and else anew.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::io::{self, Write};

use super::quote::{Id, Quoted, is_balanced};
use super::{ADDED_EDGE, Edges, POINTS_PER_INCH, Slot, Source, label};
use crate::Format;
use crate::document::{Document, Element, Origin, Value};
use crate::number::Decimal;
use crate::output::Out;

/// Settings under which `neato -n` would move nodes or bend edges: the name, a harmless value, and others.
const SETTINGS: [(&str, &str, &[&str]); 7] = [
    ("splines", "line", &["false", "no", "0", "none", ""]),
    ("overlap", "true", &["yes", "1", ""]),
    ("layout", "neato", &["nop", "nop1", "nop2"]),
    ("normalize", "false", &["no", ""]),
    ("scale", "1", &[""]),
    ("pack", "false", &["no"]),
    ("packmode", "", &[]),
];

/// An id of up to this many characters fits inside a small circle.
const SHORT_ID: usize = 3;
const BOXES: &str =
    r#"shape=box, style=rounded, width=0, height=0, margin="0.07,0.04", fontsize=12"#;
const CIRCLES: &str = "shape=circle, width=0.28, fixedsize=shape, margin=0, fontsize=9";
const DOTS: &str = r#"shape=point, width=0.1, xlabel="\N", fontsize=10"#;

pub(crate) fn write(document: &Document, out: &mut Out) -> io::Result<()> {
    match &document.origin {
        Origin::Dot(source) => {
            source.template.write(document, out, |&slot, out| fill(document, source, slot, out))
        }
        _ => write_anew(document, out),
    }
}

fn fill(document: &Document, source: &Source, slot: Slot, out: &mut Out) -> io::Result<bool> {
    let is_split = |[first, end]: Edges| {
        document.drawing.inserted.range(first as usize..end as usize).next().is_some()
    };
    match slot {
        Slot::Position(node) if document.drawing.moved => {
            write!(out, "pos=\"{}\"", position(document, node as usize).unwrap_or_default())?;
        }
        Slot::Edge(edge) if document.is_inserted(edge as usize) => {
            out.write_all(b" [inserted=true]")?
        }
        Slot::Operator(edges) if is_split(edges) => out.write_all(b";")?,
        Slot::SharedAttributes(edges) if is_split(edges) => {
            for edge in edges[0] as usize..edges[1] as usize {
                write!(out, "; {}{}", Ends(document, edge), edge_attributes(document, edge))?;
            }
        }
        Slot::End => write_additions(document, source, out)?,
        _ => return Ok(false),
    }
    Ok(true)
}

fn write_additions(document: &Document, source: &Source, out: &mut Out) -> io::Result<()> {
    let text = source.template.text().trim_end().trim_end_matches('}');
    if !text.ends_with('\n') {
        out.write_all(b"\n")?;
    }
    write_results(document, out)?;
    if document.drawing.moved {
        write_overrides(document, out)?;
    }
    for node in 0..document.node_count() {
        let list = drawing_attributes(
            document,
            node,
            document.drawing.moved && !source.has_position[node],
        );
        if !list.0.is_empty() {
            writeln!(out, "\t{}{list};", Id(document.id(node).text()))?;
        }
    }
    let new_edges = source.template.new_edges(document);
    for edge in document.inserted_edges().filter(|edge| source.strict && !new_edges.contains(edge))
    {
        writeln!(out, "\t{} [inserted=true];", Ends(document, edge))?;
    }
    for edge in new_edges {
        writeln!(
            out,
            "\t{}{};",
            Ends(document, edge),
            if document.is_inserted(edge) { ADDED_EDGE } else { "" }
        )?;
    }
    Ok(())
}

fn write_results(document: &Document, out: &mut Out) -> io::Result<()> {
    let results = document.drawing.results.row(0);
    results
        .into_iter()
        .try_for_each(|(name, value)| writeln!(out, "\t{}={};", Id(name), Id(value.text())))
}

fn write_overrides(document: &Document, out: &mut Out) -> io::Result<()> {
    for (name, harmless, others) in SETTINGS {
        let value = document.attribute(Element::Graph, name).map_or(harmless, Value::text);
        if !others.iter().chain([&harmless]).any(|known| known.eq_ignore_ascii_case(value)) {
            writeln!(out, "\t{name}={};", Id(harmless))?;
        }
    }
    Ok(())
}

fn write_anew(document: &Document, out: &mut Out) -> io::Result<()> {
    out.write_all(if document.directed { b"digraph " } else { b"graph " })?;
    if let Some(name) = document.attribute(Element::Graph, "name") {
        write!(out, "{} ", Id(name.text()))?;
    }
    out.write_all(b"{\n")?;
    let is_ours = document.drawing.moved && document.format != Some(Format::Dot);
    let look = is_ours.then(|| default_look(document));
    if let Some(look) = look {
        writeln!(out, "\tnode [{look}, fontname=Helvetica];")?;
    }
    for node in 0..document.node_count() {
        let mut list = node_attributes(document, node);
        // A dot shows only its outer label, so an id that needs escapes goes there.
        for (name, _) in list.0.iter_mut().filter(|(name, _)| look == Some(DOTS) && name == "label")
        {
            *name = "xlabel".into();
        }
        writeln!(out, "\t{}{list};", Id(document.id(node).text()))?;
    }
    write_clusters(document, out)?;
    for edge in 0..document.edge_count() {
        let list = edge_attributes(document, edge);
        if document.is_inserted(edge) && list.0.len() == 1 {
            writeln!(out, "\t{}{ADDED_EDGE};", Ends(document, edge))?;
        } else {
            writeln!(out, "\t{}{list};", Ends(document, edge))?;
        }
    }
    // These come last, or else the clusters would inherit them.
    let list = common_attributes(document, Element::Graph, &["name", "charset", "bb"]);
    for (name, value) in &list.0 {
        writeln!(out, "\t{}={value};", Id(name))?;
    }
    write_results(document, out)?;
    write_overrides(document, out)?;
    out.write_all(b"}\n")
}

/// Marks of the size that a drawing leaves room for. Graphviz's own ellipses would overlap.
fn default_look(document: &Document) -> &'static str {
    let mut nodes = 0..document.node_count();
    let has_box = |node| {
        document.label(Element::Node(node)).is_some()
            || document.width(node).or(document.height(node)).is_some()
    };
    if nodes.clone().any(has_box) {
        BOXES
    } else if nodes.all(|node| document.id(node).text().chars().count() <= SHORT_ID) {
        CIRCLES
    } else {
        DOTS
    }
}

fn write_clusters(document: &Document, out: &mut Out) -> io::Result<()> {
    let groups = document.groups();
    let mut children = vec![Vec::new(); groups.len() + 1];
    for (index, group) in groups.iter().enumerate().rev() {
        children[group.parent.map_or(0, |parent| parent + 1)].push(index);
    }
    let mut path = vec![0];
    while let Some(&open) = path.last() {
        let Some(index) = children[open].pop() else {
            path.pop();
            out.write_all(if path.is_empty() { b"" } else { b"\t}\n" })?;
            continue;
        };
        let group = &groups[index];
        let prefix = if group.name.starts_with("cluster") { "" } else { "cluster_" };
        write!(out, "\tsubgraph {} {{", Id(&format!("{prefix}{}", group.name)))?;
        if let Some(text) = &group.label {
            write!(out, " label={};", Quoted(&label::escaped(text, false)))?;
        }
        group
            .members
            .iter()
            .try_for_each(|&node| write!(out, " {};", Id(document.id(node).text())))?;
        out.write_all(b"\n")?;
        path.push(index + 1);
    }
    Ok(())
}

/// Names with their values as DOT spells them. It displays as ` [name=value, …]`.
#[derive(Default)]
struct List<'a>(Vec<(Cow<'a, str>, String)>);

impl List<'_> {
    fn set(&mut self, name: &'static str, value: impl Display) {
        self.0.retain(|(other, _)| other != name);
        self.0.push((name.into(), value.to_string()));
    }
}

impl Display for List<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (name, value)) in self.0.iter().enumerate() {
            write!(f, "{}{}={value}", if index == 0 { " [" } else { ", " }, Id(name))?;
        }
        f.write_str(if self.0.is_empty() { "" } else { "]" })
    }
}

fn position(document: &Document, node: usize) -> Option<String> {
    let [x, y] = document.position(node)?.map(Decimal);
    Some(format!("{x},{y}{}", if document.is_pinned(node) { "!" } else { "" }))
}

fn drawing_attributes(document: &Document, node: usize, with_position: bool) -> List<'static> {
    let position =
        position(document, node).filter(|_| with_position).map(|position| ("pos", position));
    let all = position.into_iter().chain(document.drawing_attributes(node));
    List(all.map(|(name, text)| (name.into(), Quoted(&text).to_string())).collect())
}

/// The element's attributes but those in `skipped`, with its label in Graphviz's manner.
fn common_attributes<'a>(document: &'a Document, element: Element, skipped: &[&str]) -> List<'a> {
    let is_label = |name| matches!(name, "label" | "html_label" | "record_label");
    let attributes = document.attributes(element).into_iter();
    let kept = attributes
        .filter(|&(name, value)| !value.is_null() && !is_label(name) && !skipped.contains(&name));
    let mut list =
        List(kept.map(|(name, value)| (name.into(), Id(value.text()).to_string())).collect());
    let text = |name| document.attribute(element, name).map(Value::text);
    let in_record = text("shape").is_some_and(label::is_record);
    let id = if let Element::Node(node) = element { document.id(node).text() } else { "" };
    if let Some(markup) = text("html_label").filter(|markup| is_balanced(markup)) {
        list.set("label", format_args!("<{markup}>"));
    } else if let Some(fields) = text("record_label").filter(|_| in_record) {
        list.set("label", Quoted(fields));
    } else if let Some(text) =
        document.label(element).or(Some(id).filter(|id| label::escaped(id, in_record) != *id))
    {
        list.set("label", Quoted(&label::escaped(text, in_record)));
    }
    list
}

fn node_attributes(document: &Document, node: usize) -> List<'_> {
    let element = Element::Node(node);
    let mut list = common_attributes(document, element, &["pos", "pinned"]);
    for (name, points) in [("width", document.width(node)), ("height", document.height(node))] {
        if let Some(points) = points {
            list.set(name, Id(&Decimal(points / POINTS_PER_INCH).to_string()));
        }
    }
    let style = document.style(element);
    if let Some(fill) =
        style.fill.filter(|_| document.format != Some(Format::Dot) && style.line_style.is_none())
    {
        list.set("style", "filled");
        list.set("fillcolor", Id(fill));
    }
    if let Some(stroke) = style.stroke {
        list.set("color", Id(stroke));
    }
    if document.is_pinned(node) && document.position(node).is_none() {
        list.set("pin", "true");
    }
    list.0.extend(drawing_attributes(document, node, true).0);
    list
}

fn edge_attributes(document: &Document, edge: usize) -> List<'_> {
    let mut list = common_attributes(document, Element::Edge(edge), &["pos"]);
    if let Some(&directed) = document.directions.get(&edge) {
        list.set("directed", directed);
        list.set("dir", if directed { "forward" } else { "none" });
    }
    if document.is_inserted(edge) {
        list.set("inserted", "true");
    }
    list
}

/// Displays as `a -- b`.
struct Ends<'a>(&'a Document, usize);

impl Display for Ends<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [tail, head] = self.0.edge(self.1).map(|node| Id(self.0.id(node).text()));
        write!(f, "{tail} {} {head}", if self.0.directed { "->" } else { "--" })
    }
}
