//! Writes GML: into the file's own text if it was GML, and else anew.

use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};

use foldhash::HashSet;

use super::{LABELS_ARE_IDS, Slot, Source};
use crate::document::{Document, Element, Export, FileNode, Value};
use crate::number::Decimal;
use crate::out::Out;

pub(crate) fn write(document: &Document, out: &mut Out) -> io::Result<()> {
    match document.origin::<Source>() {
        Some(source) => {
            source.template.write(document, out, |&slot, out| fill(document, source, slot, out))
        }
        None => write_anew(document, out),
    }
}

fn fill(document: &Document, source: &Source, slot: Slot, out: &mut Out) -> io::Result<bool> {
    let moved = document.drawing.moved;
    let vertex = |node: u32| document.file_vertex(node as usize);
    let position = |node| document.position(vertex(node)?).filter(|_| moved);
    let frame = |node: u32| match document.file_node(node as usize) {
        FileNode::Group(group) if moved => document.frame(group),
        _ => None,
    };
    match slot {
        Slot::Side { node } => return Ok(frame(node).is_some()),
        Slot::Graphics(node) => match (position(node), frame(node)) {
            (Some([x, y]), _) => write!(out, " x {} y {}", Real(x), Real(-y)),
            (_, Some([x, y, w, h])) => {
                write!(out, " x {} y {} w {} h {}", Real(x), Real(-y), Real(w), Real(h))
            }
            _ => Ok(()),
        },
        Slot::Node { node, has_graphics, has_coordinates } => {
            if let Some([x, y]) = position(node) {
                if has_coordinates {
                    write!(out, "\n    x {}\n    y {}", Real(x), Real(y))?;
                } else if !has_graphics {
                    write!(out, "\n    graphics [ x {} y {} ]", Real(x), Real(-y))?;
                }
            }
            vertex(node).map_or(Ok(()), |node| write_marks(document, Element::Node(node), out))
        }
        Slot::Edge(edge) => write_marks(document, Element::Edge(edge as usize), out),
        Slot::Graph => {
            for edge in source.template.new_edges(document) {
                let spans = document.edge(edge).map(|node| &source.ids[node]);
                let [from, to] = spans
                    .map(|span| &source.template.text()[span.start as usize..span.end as usize]);
                write!(out, "\n  edge [\n    source {from}\n    target {to}")?;
                write_marks(document, Element::Edge(edge), out)?;
                out.write_all(b"\n  ]")?;
            }
            if !source.has_multigraph_flag {
                write_multigraph_flag(document, out)?;
            }
            write_pairs(Export::in_place(document).results(), "  ", &[], out)
        }
    }?;
    Ok(true)
}

/// NetworkX refuses parallel edges without it.
fn write_multigraph_flag(document: &Document, out: &mut Out) -> io::Result<()> {
    out.write_all(if document.has_parallel_edges() { b"\n  multigraph 1" } else { b"" })
}

fn write_marks(document: &Document, element: Element, out: &mut Out) -> io::Result<()> {
    let marks = document.marks(element);
    write_pairs(marks.iter().map(|mark| (mark.name, mark.value())).collect(), "    ", &[], out)
}

fn write_anew(document: &Document, out: &mut Out) -> io::Result<()> {
    let export = Export::new(document);
    let nodes = 0..document.node_count();
    let keeps_ids = nodes.clone().all(|node| {
        document
            .id(node)
            .text()
            .parse::<i32>()
            .is_ok_and(|id| id.to_string() == document.id(node).text())
    });
    let id = |node: usize| {
        if keeps_ids { document.id(node).text().to_owned() } else { node.to_string() }
    };
    // NetworkX names nodes by their labels, so every node needs one of its own.
    let mut labels = HashSet::default();
    let keeps_labels = keeps_ids
        && nodes.clone().all(|node| {
            labels.insert(document.label(Element::Node(node)).unwrap_or(document.id(node).text()))
        });
    write!(out, "graph [\n  directed {}", u8::from(document.directed))?;
    write_multigraph_flag(document, out)?;
    if !keeps_ids {
        write!(out, "\n  {LABELS_ARE_IDS} 1")?;
    }
    write_pairs(
        export.attributes(Element::Graph),
        "  ",
        &["directed", "multigraph", "node", "edge", LABELS_ARE_IDS],
        out,
    )?;
    for node in nodes {
        write!(out, "\n  node [\n    id {}", id(node))?;
        write_node(&export, node, keeps_labels, out)?;
    }
    for (edge, [source, target]) in document.edges().enumerate() {
        write!(out, "\n  edge [\n    source {}\n    target {}", id(source), id(target))?;
        write_edge(&export, edge, out)?;
    }
    out.write_all(b"\n]\n")
}

fn write_node(export: &Export, node: usize, keeps_labels: bool, out: &mut Out) -> io::Result<()> {
    let (document, element) = (export.document, Element::Node(node));
    let label = document.label(element);
    write!(
        out,
        "\n    label {}",
        Quoted(label.filter(|_| keeps_labels).unwrap_or(document.id(node).text()))
    )?;
    if let Some(label) = label.filter(|_| !keeps_labels) {
        write!(out, "\n    LabelGraphics [ text {} ]", Quoted(label))?;
    }
    let mut attributes = export.attributes(element);
    attributes.retain(|&(name, _)| name != "label");
    write_pairs(attributes, "    ", &["id", "x", "y", "gid", "graphics", "LabelGraphics"], out)?;
    let [x, y] = document.position(node).map_or([None; 2], |[x, y]| [Some(x), Some(-y)]);
    let numbers = [("x", x), ("y", y), ("w", document.width(node)), ("h", document.height(node))];
    let mut graphics: String = numbers
        .iter()
        .filter_map(|&(key, value)| Some(format!(" {key} {}", Real(value?))))
        .collect();
    if let Some(fill) = document.style(element).fill.filter(|fill| fill.starts_with('#')) {
        graphics += &format!(" fill {}", Quoted(fill));
    }
    if !graphics.is_empty() {
        write!(out, "\n    graphics [{graphics} ]")?;
    }
    write_marks(document, element, out)?;
    out.write_all(b"\n  ]")
}

fn write_edge(export: &Export, edge: usize, out: &mut Out) -> io::Result<()> {
    let document = export.document;
    let mut attributes = export.attributes(Element::Edge(edge));
    if let Some(&directed) = document.directions.get(&edge) {
        attributes.retain(|&(name, _)| name != "directed");
        attributes.push(("directed", Value::Number(if directed { "1" } else { "0" })));
    }
    write_pairs(attributes, "    ", &["source", "target", "edgeAnchor"], out)?;
    write_marks(document, Element::Edge(edge), out)?;
    out.write_all(b"\n  ]")
}

/// Names are changed as far as GML needs: to ASCII letters, digits and underscores, and away from `reserved` ones.
fn write_pairs(
    attributes: Vec<(&str, Value)>,
    indent: &str,
    reserved: &[&str],
    out: &mut Out,
) -> io::Result<()> {
    let mut used = HashSet::default();
    for (index, (name, value)) in
        attributes.into_iter().filter(|(_, value)| !value.is_null()).enumerate()
    {
        let mut key: String =
            name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
        if !key.starts_with(|c: char| c.is_ascii_alphabetic()) {
            key.insert(0, 'a');
        }
        if reserved.contains(&key.as_str()) {
            key.push('_');
        }
        while !used.insert(key.clone()) {
            key += &index.to_string();
        }
        write!(out, "\n{indent}{key} ")?;
        match value {
            Value::Json(flag @ ("true" | "false")) => write!(out, "{}", u8::from(flag == "true"))?,
            Value::Number(digits) => {
                out.write_all(with_point_before_exponent(digits).as_bytes())?
            }
            _ => write!(out, "{}", Quoted(value.text()))?,
        }
    }
    Ok(())
}

fn with_point_before_exponent(digits: &str) -> String {
    if digits.contains('.') { digits.to_owned() } else { digits.replacen(['e', 'E'], ".0e", 1) }
}

/// Displays a double with the point by which GML knows a real.
struct Real(f64);

impl Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = with_point_before_exponent(&Decimal(self.0).to_string());
        write!(f, "{digits}{}", if digits.contains('.') { "" } else { ".0" })
    }
}

/// Displays a string in printable ASCII, with entities for the rest.
struct Quoted<'a>(&'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' => f.write_str("&quot;")?,
                '&' => f.write_str("&amp;")?,
                ' '..='~' if character != '\\' => f.write_char(character)?,
                _ => write!(f, "&#{};", u32::from(character))?,
            }
        }
        f.write_char('"')
    }
}
