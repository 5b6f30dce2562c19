//! `fary subgraph`.

use std::collections::HashSet;
use std::time::Duration;

use fary_formats::picture::Marks;
use fary_formats::{Document, Element, Value};

use crate::faces::Ids;
use crate::{Answer, Failure, Job, counted, given, layout, table};

/// The options of `subgraph`.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// After so long, the edges that have not been tried are left out.
    pub time_limit: Option<Duration>,
}

/// A maximal planar subgraph, which lists the edges that it leaves out. A picture of it is laid out afresh.
pub fn solve(mut document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    let graph = given::graph(&document)?;
    let found = job.search(args.time_limit, |control| graph.planar_subgraph(&control));
    let gone: HashSet<_> = found.left_out.iter().flat_map(|&(a, b)| [[a, b], [b, a]]).collect();
    let (left_out, kept): (Vec<_>, Vec<_>) =
        document.edges().enumerate().partition(|(_, ends)| gone.contains(ends));

    let listed = Ids::of(&document).lists(left_out.iter().map(|(_, ends)| ends));
    let lists = given::embedding(&document, None).filter(|_| left_out.is_empty());
    document.clear_results();
    if let Some(lists) = lists {
        given::set_embedding(&mut document, &lists);
    }
    document.replace_edges(&kept);
    document.set_attribute(Element::Graph, "left_out", Value::Json(&listed));
    document.set_attribute(Element::Graph, "maximal", Value::Json(&found.is_maximal.to_string()));

    let mut summary = format!("{} kept, {} left out", counted(kept.len(), "edge"), left_out.len());
    if !found.is_maximal {
        summary += "; it was stopped early, so more edges may fit";
    }
    let mut rows = table::rows_of(&document, job, &["maximal"]);
    if let Some(row) = rows.first_mut() {
        row.insert("left_out".into(), left_out.len().into());
    }
    let answer = match job.target.is_picture() || job.needs_embedding() {
        true => layout::solve(document, job, &layout::Options::default())?,
        false => Answer::graph(document, Marks::default(), String::new(), Vec::new()),
    };
    Ok(Answer { summary, rows, is_another_graph: true, ..answer })
}
