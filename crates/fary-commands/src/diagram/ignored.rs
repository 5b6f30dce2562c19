//! The note on the layout attributes of a DOT file that have no effect.

use fary::Direction;
use fary_formats::picture::showing::Manner;
use fary_formats::{Document, Element, Format};

use super::ordered;
use crate::layout_options::{Edges, Options};

/// Graphviz's attributes that steer a layout there, and not here.
const IGNORED_ON_GRAPHS: &[&str] = &[
    "clusterrank",
    "concentrate",
    "K",
    "layout",
    "mclimit",
    "mindist",
    "mode",
    "model",
    "nodesep",
    "normalize",
    "oneblock",
    "overlap",
    "pack",
    "packmode",
    "quantum",
    "ranksep",
    "ratio",
    "root",
    "rotate",
    "rotation",
    "scale",
    "sep",
    "splines",
    "start",
    "TBbalance",
];
const IGNORED_ON_NODES: &[&str] = &["group", "root", "sortv"];
const IGNORED_ON_EDGES: &[&str] = &["minlen", "samehead", "sametail", "weight"];
/// Those of the above that rows honour.
const HONOURED_IN_ROWS: &[&str] = &["clusterrank", "nodesep", "ranksep", "group", "minlen"];

/// One note for all of them.
pub(super) fn ignored(
    document: &Document,
    args: &Options,
    direction: Option<Direction>,
) -> Option<String> {
    (document.format() == Some(Format::Dot)).then_some(())?;
    let edges = args.edges.unwrap_or(Edges::Straight);
    let in_rows = edges != Edges::Straight && direction.is_some();
    let is_authored = document.showing.manner != Manner::Plain;
    let mut nodes = (0..document.node_count()).map(Element::Node);
    let all_edges = (0..document.edge_count()).map(Element::Edge);
    let value = |element, name| document.attribute(element, name).map_or("", |value| value.text());
    let is_set = |element, name| match (name, value(element, name)) {
        (_, "")
        | ("layout", "nop" | "nop2")
        | ("overlap" | "concentrate", "false")
        | ("minlen", "1") => false,
        ("layout", "neato") => in_rows,
        ("layout", "fdp" | "sfdp") | ("ratio", _) if is_authored => in_rows && name == "layout",
        ("layout", "dot") => !in_rows,
        ("splines", kind) => Edges::of_splines(kind) != Some(edges),
        ("weight", _) if in_rows => args.weight.as_ref().is_some_and(|used| used != name),
        _ if in_rows && HONOURED_IN_ROWS.contains(&name) => false,
        _ => ![&args.weight, &args.length].iter().any(|used| used.as_deref() == Some(name)),
    };
    let mut names: Vec<_> =
        IGNORED_ON_GRAPHS.iter().copied().filter(|name| is_set(Element::Graph, name)).collect();
    names.extend(
        IGNORED_ON_NODES.iter().filter(|name| nodes.clone().any(|node| is_set(node, name))),
    );
    names.extend(
        IGNORED_ON_EDGES.iter().filter(|name| all_edges.clone().any(|edge| is_set(edge, name))),
    );
    if in_rows {
        names.extend(all_edges.clone().any(|edge| is_set(edge, "len")).then_some("len"));
    } else {
        let is_ordered = |element| value(element, "ordering") == "in";
        names
            .extend((is_ordered(Element::Graph) || nodes.any(is_ordered)).then_some("ordering=in"));
    }
    if direction.is_none() && args.direction.is_none() {
        names.extend((!document.ranks().is_empty()).then_some("rank (it needs a direction)"));
        names.extend(ordered(document, "out").next().map(|_| "ordering (it needs a direction)"));
    }
    let advice = match names.contains(&"weight") && !in_rows {
        true => "; `--weight weight` makes heavier edges shorter",
        false => "",
    };
    (!names.is_empty()).then(|| format!("the layout does not honour {}{advice}", names.join(", ")))
}
