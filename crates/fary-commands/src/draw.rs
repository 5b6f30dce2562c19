//! Python's `draw` and JavaScript's `render`: a picture of any graph, laid out unless it is already.

use fary_formats::picture::showing::Manner;
use fary_formats::picture::{self, Marks};
use fary_formats::{Document, Format};
use serde::Deserialize;
use serde_json::{Map, Value};

use crate::graphviz::Engine;
use crate::options::from_json;
use crate::tool::{self, Flows};
use crate::{Answer, Failure, Job, Target, given, layout, looks};

#[derive(Deserialize)]
struct Options {
    /// Whether to lay the graph out. By default, unless it is a result of fary and no option is
    /// given that would move its vertices.
    layout: Option<bool>,
    /// The engine of Graphviz that the graph's object names.
    engine: Option<String>,
    #[serde(flatten)]
    others: Map<String, Value>,
}

/// Takes the options of `fary draw` as JSON, and `layout`.
pub fn solve(mut document: Document, job: &Job, options: Value) -> Result<Answer, Failure> {
    let Options { layout, engine, others } = from_json(options)?;
    picture::check_size(&document)?;
    document.showing.manner = Manner::Authored;
    let is_drawn =
        document.result("crossings").is_some() && document.placed_count() == document.node_count();
    let mut for_layout =
        others.keys().filter(|name| !looks::PAINT_OPTIONS.contains(&name.as_str()));
    if layout.unwrap_or(!is_drawn || for_layout.clone().next().is_some()) {
        // Only straight edges have a goal, so to name even the usual one asks for them.
        let names_goal = others.contains_key("goal") && !others.contains_key("edges");
        let options = from_json(others.into())?;
        let flows = match engine.as_deref().map(|name| (name, Engine::named(name))) {
            None => Flows::ByFile,
            Some((_, Some(Engine::Rows))) => Flows::All,
            Some((_, Some(Engine::Network))) => Flows::None,
            Some((name, _)) => {
                return Err(Failure::new(format!(
                    "fary has the engines dot, neato, fdp and sfdp, not {name:?}"
                )));
            }
        };
        return match names_goal {
            true => layout::solve(document, job, &options),
            false => tool::solve(document, job, &options, flows),
        };
    }
    if others.get("edges").is_some_and(|edges| edges != "straight") {
        let options = layout::Options { pin_all: true, ..from_json(others.into())? };
        return layout::solve(document, job, &options);
    }
    if let Some(name) = for_layout.find(|&name| name != "size_by" && name != "edges") {
        return Err(Failure::new(format!("option {name} has no use without a layout")));
    }
    if let Some(node) = (0..document.node_count()).find(|&node| document.position(node).is_none()) {
        return Err(Failure::new(format!(
            "vertex {} has no position",
            given::name(&document, node)
        )));
    }
    let mut notes = Vec::new();
    looks::apply(&mut document, &from_json(others.into())?, &mut notes)?;
    let mut marks = Marks::default();
    marks.inserted = document.inserted_edges().next().map(|edge| document.edge(edge));
    marks.crossed = document.crossed().to_vec();
    Ok(Answer::graph(document, marks, String::new(), notes))
}

/// The vertices' ids, as a JSON array.
pub fn ids(document: &Document) -> Value {
    (0..document.node_count()).map(|node| given::id(document, node)).collect()
}

/// The format from which a document is read back with its look, which its own format may imply:
/// in DOT, a vertex without attributes is an ellipse around its name.
pub fn portable_format(document: &Document) -> Target {
    match document.format() {
        Some(format @ (Format::Dot | Format::GraphMl | Format::Gexf | Format::Gml)) => {
            Target::Graph(format)
        }
        _ => Target::JSON,
    }
}
