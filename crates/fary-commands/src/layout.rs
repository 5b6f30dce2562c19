//! `fary layout`.

use std::time::Duration;

use fary::{Embedding, Goal, Graph, LayoutOptions, Point, Size};
use fary_formats::{Document, Element, Format, picture};
use serde::Deserialize;
use web_time::Instant;

use crate::options::{self, EmbeddingChoice};
use crate::{Answer, Failure, Job, counted, given};

/// Points added to each box where edges have labels, of which the library knows nothing.
const ROOM_FOR_EDGE_LABELS: f64 = 20.0;
/// Each pin is compared with so many of the next ones from left to right.
const PINS_COMPARED: usize = 64;

/// The options of `layout`.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    /// What to value most.
    #[serde(deserialize_with = "options::named")]
    pub goal: Goal,
    /// A factor on the work of the search.
    pub effort: f64,
    /// Keep the file's embedding, or choose one. By default it is kept if there is one.
    pub embedding: Option<EmbeddingChoice>,
    /// Where the search starts.
    pub start: Option<Start>,
    /// The vertices of the face of a planar graph that is to lie outside.
    #[serde(deserialize_with = "options::vertices")]
    pub outer_face: Vec<String>,
    /// Vertices to leave at their positions, besides those that the file pins.
    #[serde(deserialize_with = "options::vertices")]
    pub pin: Vec<String>,
    /// Treat vertices as points, whatever their sizes and labels.
    pub no_boxes: bool,
    /// The same seed gives the same output.
    pub seed: u64,
    /// Search for this long, instead of for a fixed amount of work.
    #[serde(deserialize_with = "options::seconds")]
    pub time_limit: Option<Duration>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            goal: Goal::Readable,
            effort: 1.0,
            embedding: None,
            start: None,
            outer_face: Vec::new(),
            pin: Vec::new(),
            no_boxes: false,
            seed: 0,
            time_limit: None,
        }
    }
}

/// Where the search starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Start {
    /// From the file's positions.
    Given,
}

/// Draws the document's graph with few crossings.
pub fn solve(mut document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    let started = Instant::now();
    let graph = given::graph(&document)?;
    let mut notes = Vec::new();
    let mut options = library_options(&document, &graph, args, &mut notes)?;
    let layout = job.search(args.time_limit, |control| {
        options.control = control;
        fary::layout(&graph, &options)
    });
    let drawing = layout.map_err(|error| given::explain(&document, &error))?.drawing;

    let marks = job.marks_with_earlier(&document);
    let lists = match options.embedding {
        _ if !job.needs_embedding() && !document.has_clockwise() => None,
        None => Embedding::drawn(&graph, drawing.positions()).map_err(Failure::new)?,
        kept => kept,
    };
    document.clear_results();
    given::set_drawing(&mut document, &drawing);
    if let Some(lists) = lists {
        given::set_embedding(&mut document, &lists);
    }
    document.set_result("crossings", drawing.crossings());
    job.set_timings(&mut document, Duration::ZERO, started.elapsed());
    let counts = [
        (graph.vertex_count(), "vertex"),
        (graph.edge_count(), "edge"),
        (drawing.crossings(), "crossing"),
    ];
    let summary = counts.map(|(count, noun)| counted(count, noun)).join(", ");
    Ok(Answer::graph(document, marks, summary, notes))
}

fn library_options(
    document: &Document,
    graph: &Graph,
    args: &Options,
    notes: &mut Vec<String>,
) -> Result<LayoutOptions, Failure> {
    let nodes = || 0..document.node_count();
    let mut options = LayoutOptions::default();
    options.goal = args.goal;
    options.effort = args.effort;
    options.seed = args.seed;
    options.pins = pins(document, args)?;
    if args.start.is_some() {
        if document.placed_count() == 0 && document.node_count() > 0 {
            return Err(Failure::new("--start given needs coordinates, and no vertex has any"));
        }
        options.start = Some(nodes().map(|node| given::position(document, node)).collect());
    }
    if !args.outer_face.is_empty() {
        let face = args.outer_face.iter().map(|name| given::vertex(document, name));
        options.outer_face = Some(face.collect::<Result<_, _>>()?);
    }
    options.sizes = if args.no_boxes { None } else { sizes(document) };
    if let Some(pair) = overlapping_pins(document, &options.pins) {
        let [one, two] = pair.map(|node| given::name(document, node));
        notes.push(format!(
            "the pinned boxes of {one} and {two} overlap; positions are in points, 72 to an inch"
        ));
    }
    // Pins can contradict an embedding and a start brings its own, so then it takes a request.
    let wants_kept = args.embedding == Some(EmbeddingChoice::Keep);
    if wants_kept || (args.embedding.is_none() && options.pins.is_empty() && args.start.is_none()) {
        options.embedding = match (given::embedding(document, None), given::positions(document)) {
            (None, Some(positions)) => Embedding::drawn(graph, &positions).map_err(Failure::new)?,
            (listed, _) => listed,
        };
    }
    if wants_kept && options.embedding.is_none() {
        notes.push("the input has no clockwise lists or crossing-free coordinates, so no embedding was kept".into());
    }
    Ok(options)
}

fn pins(document: &Document, args: &Options) -> Result<Vec<(usize, Point)>, Failure> {
    let mut pinned: Vec<_> =
        args.pin.iter().map(|name| given::vertex(document, name)).collect::<Result<_, _>>()?;
    // In DOT, `pin` is often a default for all nodes, and binds only those with a position.
    let is_dot = document.format() == Some(Format::Dot);
    let is_bound =
        |&node: &usize| document.is_pinned(node) && (!is_dot || document.position(node).is_some());
    pinned.extend((0..document.node_count()).filter(is_bound));
    pinned.sort_unstable();
    pinned.dedup();
    let pin = |node| match given::position(document, node) {
        Some(point) => Ok((node, point)),
        None => Err(Failure::new(format!(
            "vertex {} is pinned but has no position",
            given::name(document, node)
        ))),
    };
    pinned.into_iter().map(pin).collect()
}

/// The boxes to keep apart, unless every vertex is a small mark.
fn sizes(document: &Document) -> Option<Vec<Size>> {
    let boxes: Vec<_> =
        (0..document.node_count()).map(|node| picture::node_box(document, node)).collect();
    let is_labelled =
        |edge| document.label(Element::Edge(edge)).is_some_and(|label| !label.is_empty());
    let room = if (0..document.edge_count()).any(is_labelled) { ROOM_FOR_EDGE_LABELS } else { 0.0 };
    let size = |found: &Option<[f64; 2]>| {
        found.map_or(Size::default(), |[width, height]| Size::new(width + room, height + room))
    };
    boxes.iter().any(Option::is_some).then(|| boxes.iter().map(size).collect())
}

/// A sign that the file meant another unit, as DOT written by hand for `neato` does.
fn overlapping_pins(document: &Document, pins: &[(usize, Point)]) -> Option<[usize; 2]> {
    let with_box =
        |&(node, at): &(usize, Point)| Some((node, at, picture::node_box(document, node)?));
    let mut boxes: Vec<_> = pins.iter().filter_map(with_box).collect();
    boxes.sort_by(|one, two| one.1.x.total_cmp(&two.1.x));
    boxes.iter().enumerate().find_map(|(place, &(node, at, [width, height]))| {
        let overlaps = |(_, other, size): &&(usize, Point, [f64; 2])| {
            2.0 * (other.x - at.x) < width + size[0]
                && 2.0 * (other.y - at.y).abs() < height + size[1]
        };
        boxes[place + 1..].iter().take(PINS_COMPARED).find(overlaps).map(|other| [node, other.0])
    })
}
