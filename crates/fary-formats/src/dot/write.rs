//! Writes DOT for `neato -n`: into the file's own text if it was DOT, and else anew.

use std::io::{self, Write};

use foldhash::{HashMap, HashSet};

use super::diagram::Diagram;
use super::edge_list::{edge_attributes, edge_marks};
use super::list::{Ends, List, common_attributes, drawing_attributes, node_attributes, position};
use super::look::{BOXES, DOTS, GRAPHVIZ, has_box};
use super::quote::Id;
use super::spline::spelled_point;
use super::types::{TEXT_ATTRIBUTES, text_attributes};
use super::{ADDED_EDGE, Edges, Slot, Source};
use crate::document::{Document, Element, FRAME_ENDS, FileNode, SIDE_LABEL_MARK, Value};
use crate::out::Out;

/// Settings under which `neato -n` would move nodes or bend edges: the name, a harmless value, and others.
const SETTINGS: [(&str, &str, &[&str]); 9] = [
    ("splines", "line", &["false", "no", "0", "none", ""]),
    ("overlap", "true", &["yes", "1", ""]),
    ("layout", "neato", &["nop", "nop1", "nop2"]),
    ("normalize", "false", &["no", ""]),
    ("scale", "1", &[""]),
    ("pack", "false", &["no"]),
    ("packmode", "", &[]),
    ("ratio", "", &["auto"]),
    ("inputscale", "72", &["0", ""]),
];

pub(crate) fn write(document: &Document, out: &mut Out) -> io::Result<()> {
    let diagram = Diagram::new(document);
    // Clusters that have been replaced cannot be cut out of the text.
    match document
        .origin::<Source>()
        .filter(|own| !(own.has_clusters && document.grouping.replaced))
    {
        Some(source) => {
            let mut split = HashMap::default();
            source
                .template
                .write(document, out, |&slot, out| fill(&diagram, source, slot, &mut split, out))
        }
        None => write_anew(&diagram, out),
    }
}

/// `split` remembers which statements are taken apart, by their first edge.
fn fill(
    diagram: &Diagram,
    source: &Source,
    slot: Slot,
    split: &mut HashMap<u32, bool>,
    out: &mut Out,
) -> io::Result<bool> {
    let (document, moved) = (diagram.document, diagram.document.drawing.moved);
    let mut is_split = |[first, end]: Edges| {
        *split.entry(first).or_insert_with(|| {
            (first as usize..end as usize).any(|edge| !edge_marks(diagram, edge).0.is_empty())
        })
    };
    match slot {
        Slot::Position(node) if moved => {
            let position = match document.file_node(node as usize) {
                FileNode::Vertex(node) => position(document, node),
                FileNode::Group(group) => diagram.meeting_point(group),
                FileNode::Gone => None,
            };
            write!(out, "pos=\"{}\"", position.unwrap_or_default())?;
        }
        Slot::Edge(edge) => write!(out, "{}", edge_marks(diagram, edge as usize))?,
        Slot::Operator(edges) if is_split(edges) => out.write_all(b";")?,
        Slot::SharedAttributes(edges) if is_split(edges) => {
            for edge in edges[0] as usize..edges[1] as usize {
                let mut list = edge_attributes(diagram, edge);
                for end in (0..2).filter(|&end| document.named_group(edge, end).is_some()) {
                    list.0.retain(|(name, _)| name != FRAME_ENDS[end]);
                }
                write!(out, "; {}{list}", diagram.ends_in_file(edge))?;
            }
        }
        Slot::Header(group) if document.frame(group as usize).is_some() => {
            write!(out, " subgraph {} ", diagram.name(group as usize))?;
        }
        Slot::Frame(group) if moved => diagram.write_frame(group as usize, out)?,
        Slot::End => write_additions(diagram, source, out)?,
        _ => return Ok(false),
    }
    Ok(true)
}

fn write_additions(diagram: &Diagram, source: &Source, out: &mut Out) -> io::Result<()> {
    let document = diagram.document;
    let text = source.template.text().trim_end().trim_end_matches('}');
    if !text.ends_with('\n') {
        out.write_all(b"\n")?;
    }
    write_results(document, out)?;
    if document.drawing.moved {
        write_overrides(diagram, out)?;
    }
    for (index, &has_position) in source.has_position.iter().enumerate() {
        let needs_position = document.drawing.moved && !has_position;
        match document.file_node(index) {
            FileNode::Vertex(node) => {
                let list = drawing_attributes(document, node, needs_position);
                if !list.0.is_empty() {
                    writeln!(out, "\t{}{list};", Id(document.id(node).text()))?;
                }
            }
            FileNode::Group(group) if needs_position => diagram.write_frame_end(group, out)?,
            _ => {}
        }
    }
    if document.grouping.replaced {
        diagram.write_clusters(out)?;
    }
    let new_edges = source.template.new_edges(document);
    // A later statement adds to an edge if the graph is strict or the edge has a key.
    let keyed = |edge| {
        source.keyed.binary_search(&edge).ok().and(document.attribute(Element::Edge(edge), "key"))
    };
    for edge in (0..new_edges.start).filter(|&edge| source.strict || keyed(edge).is_some()) {
        let mut list = edge_marks(diagram, edge);
        if !list.0.is_empty() {
            keyed(edge).into_iter().for_each(|key| list.set("key", Id(key.text())));
            writeln!(out, "\t{}{list};", diagram.ends_in_file(edge))?;
        }
    }
    // An added edge keeps the file's arrows, but no look or label that was meant for others.
    let inherited =
        source.edge_defaults.iter().filter(|name| *name != "dir" && !name.starts_with("arrow"));
    let resets = List(inherited.map(|name| (name.into(), Id("").to_string())).collect());
    if !new_edges.is_empty() && !resets.0.is_empty() {
        writeln!(out, "\tedge{resets};")?;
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
        .filter(|(_, value)| !value.is_null())
        .try_for_each(|(name, value)| writeln!(out, "\t{}={};", Id(name), Id(value.text())))
}

fn write_overrides(diagram: &Diagram, out: &mut Out) -> io::Result<()> {
    let document = diagram.document;
    for (name, harmless, others) in SETTINGS {
        // The engine below keeps these paths, and the next layout is to bend them again.
        if matches!(name, "splines" | "layout")
            && document.edge_shape().is_some()
            && !diagram.splines.is_empty()
        {
            continue;
        }
        let value = document.attribute(Element::Graph, name).map_or(harmless, Value::text);
        if !others.iter().chain([&harmless]).any(|known| known.eq_ignore_ascii_case(value)) {
            writeln!(out, "\t{name}={};", Id(harmless))?;
        }
    }
    if let Some([low, high]) = diagram.shown.corners.map(|corners| corners.map(spelled_point)) {
        writeln!(out, "\tbb=\"{low},{high}\";")?;
    }
    // Only this engine, which `neato -n2` also runs, keeps the splines and the labels of edges.
    if !diagram.splines.is_empty() && document.result("layout") != Some(Value::Text("nop2")) {
        out.write_all(b"\tlayout=nop2;\n")?;
    }
    Ok(())
}

pub(super) fn write_anew(diagram: &Diagram, out: &mut Out) -> io::Result<()> {
    let document = diagram.document;
    if document.is_strict && diagram.annotations.is_some() {
        out.write_all(b"strict ")?;
    }
    out.write_all(if document.directed { b"digraph " } else { b"graph " })?;
    if let Some(name) = document.attribute(Element::Graph, "name") {
        write!(out, "{} ", Id(name.text()))?;
    }
    out.write_all(b"{\n")?;
    // Viewers of xdot need the size of the whole before anything else.
    let mut whole = List::default();
    diagram.annotate(Element::Graph, &mut whole);
    if !whole.0.is_empty() {
        writeln!(out, "\tgraph{whole};")?;
    }
    if diagram.look != GRAPHVIZ {
        writeln!(out, "\tnode [{}, fontname=Helvetica];", diagram.look.attributes)?;
        // The labels between paths have room for fary's text, which is smaller than Graphviz's.
        if document.edge_shape().is_some() {
            out.write_all(b"\tedge [fontname=Helvetica, fontsize=11];\n")?;
        }
    }
    for node in 0..document.node_count() {
        let mut list = node_attributes(document, node);
        let is_lone_dot = diagram.look == BOXES && !has_box(document, node);
        // A dot shows only its outer label, so an id that needs escapes goes there.
        for (name, _) in list
            .0
            .iter_mut()
            .filter(|(name, _)| (diagram.look == DOTS || is_lone_dot) && name == "label")
        {
            *name = "xlabel".into();
        }
        #[cfg(feature = "pictures")]
        if diagram.look == BOXES && !is_lone_dot {
            list.fix_size(document, node);
        }
        if is_lone_dot {
            let dot = [
                ("shape", "point"),
                ("width", "0.1"),
                ("height", "0.1"),
                ("xlabel", r#""\N""#),
                ("fontsize", "10"),
            ];
            if document.style(Element::Node(node)).shape.is_some() {
                list.set("label", Id(""));
            }
            dot.into_iter().for_each(|(name, value)| list.set_unless_given(name, value));
        }
        diagram.annotate(Element::Node(node), &mut list);
        writeln!(out, "\t{}{list};", Id(document.id(node).text()))?;
    }
    diagram.write_clusters(out)?;
    diagram.write_ranks(None, out)?;
    let mut keys = HashSet::default();
    for edge in 0..document.edge_count() {
        let mut list = edge_attributes(diagram, edge);
        diagram.annotate(Element::Edge(edge), &mut list);
        // Edges with equal ends and keys would become one.
        let [tail, head] = document.edge(edge);
        let ends = if document.directed { [tail, head] } else { [tail.min(head), tail.max(head)] };
        for (name, key) in list.0.iter_mut().filter(|(name, _)| name == "key") {
            if !keys.insert((ends, key.clone())) {
                *name = "key_".into();
            }
        }
        if document.is_inserted(edge) && list.0.len() == 1 {
            writeln!(out, "\t{}{ADDED_EDGE};", Ends(document, edge))?;
        } else {
            writeln!(out, "\t{}{list};", Ends(document, edge))?;
        }
    }
    // These come last, or else the clusters would inherit them.
    let mut list =
        common_attributes(document, Element::Graph, &["name", "charset", "bb", SIDE_LABEL_MARK]);
    if let Some(names) = text_attributes(document).filter(|_| diagram.annotations.is_none()) {
        list.set(TEXT_ATTRIBUTES, Id(&names));
    }
    if document.has_frame_ends() {
        list.set("compound", "true");
    }
    if let Some(direction) = document.direction().filter(|_| document.result("rankdir").is_none()) {
        list.set("rankdir", direction.rankdir());
    }
    for (name, value) in &list.0 {
        writeln!(out, "\t{}={value};", Id(name))?;
    }
    write_results(document, out)?;
    if diagram.annotations.is_none() {
        write_overrides(diagram, out)?;
    }
    out.write_all(b"}\n")
}
