//! What stands in for each of Graphviz's engines.

use fary_formats::picture::showing::{self, Manner};
use fary_formats::picture::{self, Marks};
use fary_formats::{Document, Element, Format};

use crate::layout::{DirectionChoice, Edges, Options};
use crate::tool::{self, Flows};
use crate::{Answer, Body, Failure, Job, Previous, given, routed};

/// A way to lay a graph out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    /// Rows, for `dot`.
    Rows,
    /// The layout of networks, for `neato`, `fdp` and `sfdp`.
    Network,
    /// The file's positions, for `-n`.
    GivenPositions,
    /// Its paths too, for `-n2`.
    GivenPaths,
}

impl Engine {
    /// Each name that `-K` and `layout` may have.
    pub const NAMED: [(&str, Self); 7] = [
        ("dot", Self::Rows),
        ("fdp", Self::Network),
        ("neato", Self::Network),
        ("nop", Self::GivenPositions),
        ("nop1", Self::GivenPositions),
        ("nop2", Self::GivenPaths),
        ("sfdp", Self::Network),
    ];

    /// `None` for an engine that fary lacks.
    pub fn named(name: &str) -> Option<Self> {
        let found = Self::NAMED.into_iter().find(|(own, _)| own.eq_ignore_ascii_case(name));
        found.map(|(_, engine)| engine)
    }

    /// The engine for a document, whose `layout` has the last word unless positions are given.
    ///
    /// # Errors
    /// With the name of an engine that fary lacks.
    pub fn for_document(self, document: &Document) -> Result<Self, String> {
        let stated = document.attribute(Element::Graph, "layout").map(|name| name.text().trim());
        match stated.filter(|name| !name.is_empty() && document.format() == Some(Format::Dot)) {
            Some(name) if matches!(self, Self::Rows | Self::Network) => {
                Self::named(name).ok_or_else(|| name.into())
            }
            _ => Ok(self),
        }
    }
}

/// Draws the document for a client of Graphviz. The drawing has a path for each edge.
pub fn solve(
    mut document: Document,
    job: &Job,
    engine: Engine,
    previous: Option<&Previous>,
) -> Result<Answer, Failure> {
    picture::check_size(&document)?;
    document.showing.manner = Manner::Graphviz;
    // A drawing that fary wrote says `nop2`, and only `engine` may decide now.
    if matches!(engine, Engine::Rows | Engine::Network)
        && Engine::Rows.for_document(&document) != Ok(engine)
    {
        document.remove_attribute(Element::Graph, "layout");
    }
    let options = Options { previous: previous.cloned(), ..Options::default() };
    let mut answer = match engine {
        Engine::Rows => tool::solve(document, job, &options, Flows::All)?,
        Engine::Network => {
            let direction =
                (document.format() == Some(Format::Dot)).then_some(DirectionChoice(None));
            tool::solve(document, job, &Options { direction, ..options }, Flows::None)?
        }
        Engine::GivenPositions | Engine::GivenPaths => {
            let mut answer = as_given(document, job, engine)?;
            let note = "the file's own positions are kept, so --previous has no effect";
            answer.notes.extend(previous.map(|_| note.to_owned()));
            answer
        }
    };
    if let Body::Graph(document, _) = &mut answer.body
        && document.edge_shape().is_none()
    {
        showing::fit_paths(document)?;
    }
    Ok(answer)
}

fn as_given(mut document: Document, job: &Job, engine: Engine) -> Result<Answer, Failure> {
    if let Some(node) = (0..document.node_count()).find(|&node| document.position(node).is_none()) {
        let name = given::name(&document, node);
        return Err(Failure::new(format!("node {name} has no position, which -n requires")));
    }
    if engine == Engine::GivenPositions {
        document.clear_paths();
    }
    let splines = tool::graphviz_setting(&document, "splines");
    let is_straight = ["", "false", "no", "0", "line"].contains(&splines.as_str());
    if let Some(Edges::Bent(shape)) = Edges::of_splines(&splines).filter(|_| !document.has_paths())
    {
        return routed::solve_in_place(document, job, &Options::default(), shape);
    }
    let lacks_path = (0..document.edge_count()).any(|edge| document.path(edge).is_none());
    let note =
        (lacks_path && !is_straight).then(|| "the layout does not honour splines".to_owned());
    Ok(Answer::graph(document, Marks::default(), String::new(), Vec::from_iter(note)))
}
