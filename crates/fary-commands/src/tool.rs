//! `layout` with the defaults of the tool that a file was written for, as `fary draw` and `fary dot` run it.

use fary::{Direction, EdgeShape};
use fary_formats::picture::showing::Manner;
use fary_formats::{Document, Element, Format, Value};

use crate::layout::{self, DirectionChoice, Edges, Options};
use crate::{Answer, Body, Failure, Job, stretch};

/// Which graphs are flows, unless they name an engine themselves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flows {
    /// A DOT `digraph` without pins, and a Mermaid chart.
    ByFile,
    /// Any graph, as under Graphviz's engine `dot`.
    All,
    /// Only a Mermaid chart, as under its other engines.
    None,
}

/// Lays the document out. What `args` leaves open is as the file's own tool has it.
pub fn solve(
    mut document: Document,
    job: &Job,
    args: &Options,
    flows: Flows,
) -> Result<Answer, Failure> {
    if document.showing.manner == Manner::Plain {
        document.showing.manner = Manner::Authored;
    }
    let mut answer = lay_out(document, job, args, flows)?;
    if let Body::Graph(document, _) = &mut answer.body
        && document.edge_shape().is_none()
    {
        stretch::straight_drawing(document);
    }
    Ok(answer)
}

fn lay_out(document: Document, job: &Job, args: &Options, flows: Flows) -> Result<Answer, Failure> {
    let wants_no_rows =
        args.flag_for_straight_edges().is_some() || args.direction == Some(DirectionChoice(None));
    let (mut own, splines) =
        (args.clone(), Edges::of_splines(&graphviz_setting(&document, "splines")));
    if wants_no_rows || !is_flow(&document, flows) {
        // Bent edges would put a graph with a direction in rows after all.
        let direction = args.direction_for(&document);
        let may_bend = args.pin_all || (direction.is_none() && !args.no_boxes);
        let usual = args.pin_all.then_some(Edges::Bent(EdgeShape::Curved));
        own.edges = args.edges.or(splines.filter(|_| may_bend)).or(usual);
        return layout::solve(document, job, &own);
    }
    if args.direction.is_none() && document.direction().is_none() {
        own.direction = Some(DirectionChoice(Some(Direction::Down)));
    }
    own.edges = args.edges.or(splines).or(Some(Edges::Bent(EdgeShape::Curved)));
    if args.edges.is_none() && own.edges == Some(Edges::Straight) {
        // Straight edges cannot keep every set of ranks, and the file must be drawn all the same.
        if let Ok(answer) = layout::solve(document.clone(), job, &own) {
            return Ok(answer);
        }
        own.edges = Some(Edges::Bent(EdgeShape::Polyline));
    }
    layout::solve(document, job, &own)
}

fn is_flow(document: &Document, flows: Flows) -> bool {
    match (document.format(), graphviz_setting(document, "layout").as_str()) {
        (_, "dot") | (Some(Format::Mermaid), _) => true,
        // fary's own output names this engine so that Graphviz keeps its paths.
        (_, "nop2") if document.edge_shape().is_some() => document.direction().is_some(),
        (_, engine) if !engine.is_empty() => false,
        _ if flows != Flows::ByFile => flows == Flows::All,
        (Some(Format::Dot), _) => {
            let has_pins = (0..document.node_count()).any(|node| document.is_pinned(node));
            document.is_directed() && !has_pins
        }
        _ => false,
    }
}

/// A graph attribute of a DOT file, in lower case. Empty if there is none.
pub(crate) fn graphviz_setting(document: &Document, name: &str) -> String {
    let value = document.attribute(Element::Graph, name);
    let value = value.filter(|_| document.format() == Some(Format::Dot));
    value.map_or("", Value::text).trim().to_ascii_lowercase()
}
