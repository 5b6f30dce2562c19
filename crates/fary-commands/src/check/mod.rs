//! `fary check`.

mod planarity;
mod report;

use fary::{Embedding, Fault, Graph, Paths, Point, Quality, Report, Violation};
use fary_formats::Document;
use fary_formats::picture::{self, Marks};
use serde::Deserialize;

use self::report::as_report;
use crate::diagram::{self, Described, InRows};
use crate::{Answer, Failure, Job, Target, counted, given, paths};

const MOST_CROSSINGS_LISTED: usize = 2_000_000;
/// More marks would hide the drawing.
const MOST_CROSSINGS_MARKED: usize = 50_000;

/// The options of `check`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    /// List each crossing with its edges and its point.
    pub list_crossings: bool,
    /// List the faces of a planar graph.
    pub list_faces: bool,
    /// Give the proof that a graph is not planar.
    pub witness: bool,
    /// Write a table to read, whatever the target.
    #[serde(skip)]
    pub is_for_a_person: bool,
}

impl Options {
    fn wants_report(&self, job: &Job) -> bool {
        self.is_for_a_person || job.target.is_json() || job.target == Target::Table
    }

    fn check_listing(&self, crossings: usize) -> Result<(), Failure> {
        if self.list_crossings && crossings > MOST_CROSSINGS_LISTED {
            let why = format!("--list-crossings lists at most {MOST_CROSSINGS_LISTED} crossings");
            return Err(Failure::new(why));
        }
        Ok(())
    }
}

/// What was found in a drawing.
struct Findings {
    crossings: usize,
    /// Those of the paths, if these are more than the segments between centres.
    path_crossings: Option<usize>,
    /// Everything that makes the drawing invalid, in words.
    faults: Vec<String>,
    /// The rules of a diagram that it breaks, in words. They do not make it invalid.
    broken_rules: Vec<String>,
    /// Its figures speak of straight edges.
    quality: Option<Quality>,
    listed: Vec<Crossing>,
}

/// The ends of two edges, and where they cross.
type Crossing = ([(usize, usize); 2], Point);

/// Describes the document's graph, and checks its drawing exactly.
pub fn solve(mut document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    if (args.list_faces || args.witness) && !args.wants_report(job) {
        return Err(Failure::new(
            "--list-faces and --witness are for a report; write json or a table",
        ));
    }
    let graph = given::graph(&document)?;
    let explain = |error| given::explain(&document, &error);
    let lists = checked_lists(&document, &graph).map_err(explain)?;
    let positions = given::positions(&document).filter(|points| !points.is_empty());
    if let Some(points) = positions.as_deref().filter(|_| document.edge_shape().is_some()) {
        return solve_with_paths(document, &graph, points, job, args);
    }
    let report = positions
        .as_ref()
        .map(|points| given::report(&document, &graph, points))
        .transpose()
        .map_err(explain)?;
    let mut notes = Vec::from_iter(note_on_bends(&document).filter(|_| report.is_some()));
    let mut marks = report.as_ref().map(|report| marks(&document, report)).unwrap_or_default();
    let lines = picture::lines(&document).map(Paths::distinct);
    let crossings = lines.as_ref().map(Paths::crossings).or(report.as_ref().map(Report::crossings));
    let is_report = args.wants_report(job);
    let has_paths = report.is_some() && paths::differ_from_segments(&document, &graph);
    let paths = match has_paths && (is_report || job.target.is_picture()) {
        true => paths::shown(&document, &marks, &mut notes),
        false => None,
    };
    let path_crossings = paths.as_ref().map(Paths::crossings);

    if !is_report {
        let mut summary = Vec::new();
        if let Some((report, crossings)) = report.as_ref().zip(crossings) {
            if job.target.is_picture()
                && path_crossings.unwrap_or(crossings) <= MOST_CROSSINGS_MARKED
            {
                let found = list_crossings(&document, report, paths.as_ref());
                marks.crossings = found.iter().map(|(_, point)| [point.x, point.y]).collect();
            }
            summary.push(counted(crossings, "crossing"));
            summary.extend(path_crossings.map(|count| format!("{count} along the paths")));
            summary.push(counted(faults(&document, report, lists.as_ref()).len(), "fault"));
        }
        if let (None, Some(points), true) = (&lists, &positions, job.needs_embedding())
            && let Some(drawn) = Embedding::drawn(&graph, points).map_err(Failure::new)?
        {
            given::set_embedding(&mut document, &drawn);
        }
        return Ok(Answer::graph(document, marks, summary.join(", "), notes));
    }
    args.check_listing(crossings.unwrap_or_default())?;
    let findings = report.zip(crossings).map(|(report, crossings)| Findings {
        crossings,
        path_crossings,
        broken_rules: broken_rules(&document, positions.as_deref().unwrap_or_default()),
        faults: faults(&document, &report, lists.as_ref()),
        quality: Some(report.quality()),
        listed: match args.list_crossings {
            true => list_crossings(&document, &report, lines.as_ref()),
            false => Vec::new(),
        },
    });
    let claimed = document.result("crossings").and_then(|value| value.number());
    if let (Some(claimed), Some(seen)) = (claimed, lines.and(crossings))
        && claimed != seen as f64
    {
        notes.push(format!("the file reports {claimed} crossings; with edges ending at ports and frames there are {seen}"));
    }
    as_report(&document, &graph, findings.as_ref(), job, args, &notes)
}

/// For a drawing with an `edge_shape`, whose rules take the place of those for straight edges.
fn solve_with_paths(
    document: Document,
    graph: &Graph,
    positions: &[Point],
    job: &Job,
    args: &Options,
) -> Result<Answer, Failure> {
    let mut marks = Marks::default();
    let paths = picture::paths(&document, &marks)?;
    let (InRows { described, bodies }, placement) = InRows::drawn(&document, positions)?;
    let broken = described.diagram.check_paths(&bodies, &placement, &paths);
    let broken = broken.map_err(|error| given::explain(&document, &error))?;
    let (mut grave, mut others) = (Vec::new(), Vec::new());
    for violation in broken {
        match violation {
            Violation::Detached(edge) => marks.faulty_edges.push(edge),
            Violation::ThroughVertex(edge, vertex) => {
                marks.faulty_edges.push(edge);
                marks.faulty_vertices.push(vertex);
            }
            _ => {
                others.push(violation);
                continue;
            }
        }
        grave.push(violation);
    }
    let (crossings, mut faults) = (paths.crossings(), described.in_words(&document, &grave));
    faults.extend(false_claim(document.result("crossings"), crossings));

    if !args.wants_report(job) {
        if job.target.is_picture() && crossings <= MOST_CROSSINGS_MARKED {
            let found = paths.list_crossings();
            marks.crossings = found.iter().map(|found| [found.point.x, found.point.y]).collect();
        }
        let summary = [counted(crossings, "crossing"), counted(faults.len(), "fault")].join(", ");
        return Ok(Answer::graph(document, marks, summary, Vec::new()));
    }
    args.check_listing(crossings)?;
    let findings = Findings {
        crossings,
        path_crossings: None,
        faults,
        broken_rules: described.in_words(&document, &others),
        quality: None,
        listed: if args.list_crossings { along_paths(&document, &paths) } else { Vec::new() },
    };
    as_report(&document, graph, Some(&findings), job, args, &[])
}

fn note_on_bends(document: &Document) -> Option<String> {
    let edges = counted(Some(document.bent_count()).filter(|&count| count > 0)?, "edge");
    Some(format!(
        "the file has bends in {edges}; crossings and valid speak of straight edges, and path_crossings of the bent ones"
    ))
}

/// Those of the paths if there are any, and else those of the segments between centres.
fn list_crossings(document: &Document, report: &Report, paths: Option<&Paths>) -> Vec<Crossing> {
    let Some(paths) = paths else {
        return report
            .list_crossings()
            .into_iter()
            .map(|found| (found.edges, found.point))
            .collect();
    };
    along_paths(document, paths)
}

fn along_paths(document: &Document, paths: &Paths) -> Vec<Crossing> {
    let found = paths.list_crossings().into_iter();
    found.map(|found| (found.paths.map(|edge| document.edge(edge).into()), found.point)).collect()
}

/// The clockwise lists, which must embed the graph, with or without its inserted edges.
fn checked_lists(document: &Document, graph: &Graph) -> Result<Option<Embedding>, fary::Error> {
    let Some(lists) = given::lists(document) else { return Ok(None) };
    if lists.validate(graph).is_err() {
        let listed = document.edges().enumerate().filter(|&(edge, _)| !document.is_inserted(edge));
        lists.validate(&Graph::new(graph.vertex_count(), listed.map(|(_, ends)| ends.into()))?)?;
    }
    Ok(Some(lists))
}

fn faults(document: &Document, report: &Report, lists: Option<&Embedding>) -> Vec<String> {
    let describe = |fault: &Fault| fault.describe(|node| given::name(document, node));
    let mut faults: Vec<_> = report.faults().iter().map(describe).collect();
    if faults.is_empty() && lists.is_some_and(|lists| !report.follows(lists)) {
        faults.push("the drawn order of the edges differs from the clockwise lists".into());
    }
    let claimed = document.result("centre_crossings").or(document.result("crossings"));
    faults.extend(false_claim(claimed, report.crossings()));
    faults
}

fn false_claim(claimed: Option<fary_formats::Value>, crossings: usize) -> Option<String> {
    let claimed = claimed?.number().filter(|&claimed| claimed != crossings as f64)?;
    Some(format!("the file reports {claimed} crossings, but has {crossings}"))
}

fn broken_rules(document: &Document, positions: &[Point]) -> Vec<String> {
    let ((described, placement), sizes) = (Described::drawn(document), diagram::sizes(document));
    let broken = described.broken_rules(document, positions, sizes.as_deref(), &placement);
    broken.unwrap_or_else(|error| vec![error.describe(|node| given::name(document, node))])
}

/// All but the crossings.
fn marks(document: &Document, report: &Report) -> Marks {
    let mut marks = Marks::default();
    marks.inserted_earlier = given::inserted(document);
    marks.inserted = marks.inserted_earlier.pop();
    for fault in report.faults() {
        match *fault {
            Fault::SharedPoint(one, two) => marks.faulty_vertices.extend([one, two]),
            Fault::VertexOnEdge { vertex, edge } => {
                marks.faulty_vertices.push(vertex);
                marks.faulty_edges.push(edge.into());
            }
            _ => {}
        }
    }
    marks
}
