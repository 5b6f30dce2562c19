//! `fary layout`.

use std::str::FromStr;
use std::time::Duration;

use fary::{Direction, EdgeShape, Embedding, Goal, Graph, Layout, LayoutOptions, Point};
use fary_formats::picture::showing::Manner;
use fary_formats::{Document, picture};
use serde::Deserialize;
use web_time::Instant;

use crate::diagram::Described;
use crate::options::{self, EmbeddingChoice};
use crate::previous::Matched;
use crate::{
    Answer, Body, Failure, Job, Previous, counted, diagram, given, looks, paths, routed, rows,
    table,
};

/// Each pin is compared with so many of the next ones from left to right.
const PINS_COMPARED: usize = 64;
/// With more edges, `path_crossings` is left to `check`, as it would slow the layout down.
const MOST_PATHS_COUNTED: usize = 20_000;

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
    /// An earlier output, whose drawing is to change little.
    pub previous: Option<Previous>,
    /// The vertices of the face of a planar graph that is to lie outside.
    #[serde(deserialize_with = "options::vertices")]
    pub outer_face: Vec<String>,
    /// Vertices to leave at their positions, besides those that the file pins.
    #[serde(deserialize_with = "options::vertices")]
    pub pin: Vec<String>,
    /// Leave every vertex at its position, and only route the edges.
    pub pin_all: bool,
    /// Also bound the crossings from below.
    pub prove: bool,
    /// Make every face of a 3-connected planar graph strictly convex.
    pub convex: bool,
    /// Treat vertices as points, whatever their sizes and labels.
    pub no_boxes: bool,
    /// The way that edges run. By default it is the file's.
    #[serde(deserialize_with = "options::named_if_given")]
    pub direction: Option<DirectionChoice>,
    /// How edges are drawn. By default they are straight.
    #[serde(deserialize_with = "options::named_if_given")]
    pub edges: Option<Edges>,
    /// The vertex attribute whose values make the clusters, in place of the file's.
    pub cluster_by: Option<String>,
    /// Ignore the file's clusters.
    pub no_clusters: bool,
    /// The edge attribute that holds wanted lengths. By default it is DOT's `len`.
    pub length: Option<String>,
    /// The edge attribute that holds weights. Heavier edges are shorter.
    pub weight: Option<String>,
    /// The vertex attribute that gives colours, or `degree`.
    pub color_by: Option<String>,
    /// Show whole numbers on a scale, and not as categories.
    pub color_scale: bool,
    /// The vertex attribute that gives sizes, or `degree`.
    pub size_by: Option<String>,
    /// The edge attribute that gives widths, or `degree`.
    pub width_by: Option<String>,
    /// Whether pictures say what those colours, sizes and widths mean.
    pub legend: bool,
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
            previous: None,
            outer_face: Vec::new(),
            pin: Vec::new(),
            pin_all: false,
            prove: false,
            convex: false,
            no_boxes: false,
            direction: None,
            edges: None,
            cluster_by: None,
            no_clusters: false,
            length: None,
            weight: None,
            color_by: None,
            color_scale: false,
            size_by: None,
            width_by: None,
            legend: true,
            seed: 0,
            time_limit: None,
        }
    }
}

impl Options {
    /// The direction that is asked for, or else the document's.
    pub(crate) fn direction_for(&self, document: &Document) -> Option<Direction> {
        self.direction.map_or(diagram::stated_direction(document), |choice| choice.0)
    }

    /// The first option that is set and that rows cannot honour.
    pub(crate) fn flag_for_straight_edges(&self) -> Option<&'static str> {
        let pins = [("--pin", !self.pin.is_empty()), ("--pin-all", self.pin_all)];
        pins.into_iter()
            .find(|&(_, is_set)| is_set)
            .map(|(flag, _)| flag)
            .or(self.flag_for_placing())
    }

    /// The first option that is set and that says how to place vertices for straight edges.
    pub(crate) fn flag_for_placing(&self) -> Option<&'static str> {
        let flags = [
            ("--start", self.start.is_some()),
            ("--embedding keep", self.embedding == Some(EmbeddingChoice::Keep)),
            ("--outer-face", !self.outer_face.is_empty()),
            ("--goal crossings", self.goal != Goal::Readable),
            ("--length", self.length.is_some()),
            ("--no-boxes", self.no_boxes),
            ("--prove", self.prove),
            ("--convex", self.convex),
        ];
        flags.into_iter().find(|&(_, is_set)| is_set).map(|(flag, _)| flag)
    }
}

/// Where the search starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Start {
    /// From the file's positions.
    Given,
}

/// A direction, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DirectionChoice(pub Option<Direction>);

impl DirectionChoice {
    /// Every choice.
    pub const ALL: &[Self] = &[
        Self(Some(Direction::Down)),
        Self(Some(Direction::Up)),
        Self(Some(Direction::Right)),
        Self(Some(Direction::Left)),
        Self(None),
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.0.map_or("none", Direction::name)
    }
}

impl FromStr for DirectionChoice {
    type Err = fary::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().copied().find(|choice| choice.name() == name);
        let why = || format!("the direction must be down, up, right, left or none, not {name:?}");
        found.ok_or_else(|| fary::Error::InvalidOption(why()))
    }
}

/// How edges are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edges {
    /// As segments.
    Straight,
    /// Round the boxes. With a direction, the vertices are in rows.
    Bent(EdgeShape),
}

impl Edges {
    /// Every choice.
    pub const ALL: &[Self] = &[
        Self::Straight,
        Self::Bent(EdgeShape::Curved),
        Self::Bent(EdgeShape::Polyline),
        Self::Bent(EdgeShape::Orthogonal),
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Straight => "straight",
            Self::Bent(shape) => shape.name(),
        }
    }

    /// What this value of DOT's `splines` asks for, if fary has it.
    pub(crate) fn of_splines(value: &str) -> Option<Self> {
        match value.trim().to_ascii_lowercase().as_str() {
            "false" | "no" | "0" | "line" => Some(Self::Straight),
            "true" | "yes" | "1" | "spline" | "curved" => Some(Self::Bent(EdgeShape::Curved)),
            "polyline" => Some(Self::Bent(EdgeShape::Polyline)),
            "ortho" => Some(Self::Bent(EdgeShape::Orthogonal)),
            _ => None,
        }
    }
}

impl FromStr for Edges {
    type Err = fary::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().copied().find(|choice| choice.name() == name);
        let why = || {
            format!("fary draws straight, curved, polyline or orthogonal edges, not {name:?} ones")
        };
        found.ok_or_else(|| fary::Error::InvalidOption(why()))
    }
}

/// Draws the document's graph with few crossings.
pub fn solve(document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    let mut notes = Vec::new();
    let previous = matched(&document, args, &mut notes)?;
    let previous = previous.as_ref();
    let mut answer = match args.edges {
        Some(Edges::Bent(shape)) => solve_bent(document, job, args, shape, previous)?,
        _ => solve_straight(
            document,
            job,
            args,
            looks::apply,
            |document, described, graph, options| match previous {
                Some(previous) => {
                    Ok((previous.relayout(document, described, graph, options)?, None))
                }
                None => method(args)(graph, options),
            },
        )?,
    };
    answer.notes.splice(..0, notes);
    if let (Some(previous), Body::Graph(document, _)) = (previous, &mut answer.body) {
        answer.summary += &format!("; {} moved", counted(previous.count_moved(document), "vertex"));
    }
    if let Body::Graph(document, _) = &answer.body {
        let columns = ["crossings", "lower_bound", "optimal"];
        answer.rows =
            table::rows_of(document, job, if args.prove { &columns } else { &columns[..1] });
    }
    if args.prove && cfg!(target_family = "wasm") {
        answer
            .notes
            .push("this build has no SAT solver, so the bound is only the cheap one".into());
    }
    Ok(answer)
}

/// The previous drawing, if there is one that can be followed.
fn matched(
    document: &Document,
    args: &Options,
    notes: &mut Vec<String>,
) -> Result<Option<Matched>, Failure> {
    let Some(previous) = &args.previous else { return Ok(None) };
    let rivals = [
        ("--start", args.start.is_some()),
        ("--embedding keep", args.embedding == Some(EmbeddingChoice::Keep)),
        ("--outer-face", !args.outer_face.is_empty()),
        ("--pin-all", args.pin_all),
        ("--prove", args.prove),
        ("--convex", args.convex),
    ];
    if let Some((flag, _)) = rivals.into_iter().find(|&(_, is_set)| is_set) {
        return Err(Failure::new(format!(
            "--previous and {flag} both say where vertices go; give one of them"
        )));
    }
    let matched = previous.matched(document, notes)?;
    let is_bent = matches!(args.edges, Some(Edges::Bent(_)));
    let binds = is_bent || (0..document.edge_count()).any(|edge| document.is_edge_directed(edge));
    let direction = args.direction_for(document).filter(|_| binds);
    Ok(matched.filter(|matched| direction.is_none_or(|way| matched.runs(way, notes))))
}

/// A function of the library that draws with straight edges, and perhaps gives a lower bound.
type Method = fn(&Graph, &LayoutOptions) -> Found;
type Found = Result<(Layout, Option<usize>), fary::Error>;

const PLAIN: Method = |graph, options| Ok((fary::layout(graph, options)?, None));

fn method(args: &Options) -> Method {
    match (args.convex, args.prove) {
        (true, true) => |graph, options| Ok((fary::convex(graph, options)?, Some(0))),
        (true, false) => |graph, options| Ok((fary::convex(graph, options)?, None)),
        (false, true) => |graph, options| {
            fary::prove(graph, options).map(|proof| (proof.layout, Some(proof.lower_bound)))
        },
        (false, false) => PLAIN,
    }
}

fn solve_bent(
    document: Document,
    job: &Job,
    args: &Options,
    shape: EdgeShape,
    previous: Option<&Matched>,
) -> Result<Answer, Failure> {
    if args.prove || args.convex {
        return Err(Failure::new("--prove and --convex are for straight edges only"));
    }
    let direction = args.direction_for(&document);
    // Graphviz's dot makes rows whatever is pinned.
    let heeds_pins = direction.is_none() || document.showing.manner != Manner::Graphviz;
    let pinned =
        if heeds_pins { given::pins(&document, &args.pin).map_or(0, |pins| pins.len()) } else { 0 };
    match direction {
        _ if args.pin_all || (pinned > 0 && pinned == document.node_count()) => {
            routed::solve_in_place(document, job, args, shape)
        }
        Some(direction) => rows::solve(document, job, args, shape, direction, previous),
        None => routed::solve(document, job, args, shape, previous),
    }
}

/// The same with straight edges and without looks from data, proofs, convex faces or a previous
/// drawing, whatever the options say. A program that calls only this links none of them.
pub fn solve_plain(document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    solve_straight(
        document,
        job,
        args,
        |_, _, _| Ok(()),
        |_, _, graph, options| PLAIN(graph, options),
    )
}

fn solve_straight(
    mut document: Document,
    job: &Job,
    args: &Options,
    apply_looks: impl Fn(&mut Document, &Options, &mut Vec<String>) -> Result<(), Failure>,
    method: impl Fn(&Document, &Described, &Graph, &LayoutOptions) -> Found,
) -> Result<Answer, Failure> {
    if args.pin_all {
        return Err(Failure::new(
            "--pin-all leaves only the edges to draw, so it needs --edges curved, polyline or orthogonal",
        ));
    }
    let started = Instant::now();
    let graph = given::graph(&document)?;
    let mut notes = Vec::from_iter(document.convert_positions_to_points());
    apply_looks(&mut document, args, &mut notes)?;
    let described = diagram::requested(&mut document, args, &mut notes)?;
    let mut options = LayoutOptions::default();
    options.diagram = described.diagram.clone();
    complete(&mut options, &document, &graph, args, &mut notes)?;
    keep_room_for_names(&mut options, &document, args);
    let layout = job.search(args.time_limit, |control| {
        options.control = control;
        method(&document, &described, &graph, &options)
    });
    let explain = |error| match error {
        fary::Error::Contradiction { .. } => Failure::new(format!(
            "{}\n`--direction none --no-clusters` draws it without these rules.",
            error.describe(|node| given::name(&document, node))
        )),
        other => given::explain(&document, &other),
    };
    let (Layout { drawing, placement, concessions, .. }, lower_bound) = layout.map_err(explain)?;
    notes.extend(concessions.iter().map(ToString::to_string));
    if is_constrained(&options) || options.diagram.links.iter().any(|link| link.label.is_some()) {
        // The library keeps the rules, and ranks and orders as far as straight edges allow.
        let sizes = options.sizes.as_deref().filter(|_| is_constrained(&options));
        let unmet = described
            .broken_rules(&document, drawing.positions(), sizes, &placement)
            .map_err(explain)?;
        notes.extend(note_on_unmet(&unmet));
    }

    let marks = job.marks_with_earlier(&document);
    let lists = match options.embedding.take() {
        _ if !job.needs_embedding() && !document.has_clockwise() => None,
        None => Embedding::drawn(&graph, drawing.positions()).map_err(Failure::new)?,
        kept => kept,
    };
    // The direction that was asked for is a result, and would go with the old ones.
    let direction = document.direction();
    document.clear_results();
    given::set_drawing(&mut document, &drawing);
    if let Some(lists) = lists {
        given::set_embedding(&mut document, &lists);
    }
    described.store(&mut document, &placement);
    if is_constrained(&options) || placement.labels.iter().any(Option::is_some) {
        document.set_boxes(options.sizes.iter().flatten().map(|size| [size.width, size.height]));
    }
    if options.diagram.direction.is_some() || direction != document.direction() {
        document.set_direction(direction);
    }
    let crossings = picture::lines(&document).map(|lines| lines.distinct().crossings());
    document.set_result("crossings", crossings.unwrap_or(drawing.crossings()));
    if crossings.is_some() {
        document.set_result("centre_crossings", drawing.crossings());
    }
    if document.edge_count() <= MOST_PATHS_COUNTED
        && paths::differ_from_segments(&document, &graph)
        && let Some(paths) = paths::shown(&document, &marks, &mut notes)
    {
        document.set_result("path_crossings", paths.crossings());
    }
    job.set_timings(&mut document, Duration::ZERO, started.elapsed());
    let crossings = crossings.unwrap_or(drawing.crossings());
    let mut summary = summary(graph.vertex_count(), graph.edge_count(), crossings);
    if let Some(bound) = lower_bound {
        let is_optimal = bound == drawing.crossings() && bound == crossings;
        document.set_result("lower_bound", bound);
        document.set_result("optimal", is_optimal);
        summary += &match is_optimal {
            true => "; proven optimal".to_owned(),
            false => format!("; straight edges between centres have at least {bound}"),
        };
    }
    Ok(Answer::graph(document, marks, summary, notes))
}

pub(crate) fn summary(vertices: usize, edges: usize, crossings: usize) -> String {
    let counts = [(vertices, "vertex"), (edges, "edge"), (crossings, "crossing")];
    counts.map(|(count, noun)| counted(count, noun)).join(", ")
}

/// One note for all the rules that had to give way.
pub(crate) fn note_on_unmet(unmet: &[String]) -> Option<String> {
    let (first, others) = unmet.split_first()?;
    Some(match others.len() {
        0 => first.clone(),
        count => format!("{first}, and {count} more wishes are not met; `fary check` lists them"),
    })
}

fn is_constrained(options: &LayoutOptions) -> bool {
    options.diagram.direction.is_some() || !options.diagram.clusters.is_empty()
}

/// Fills in all but the diagram.
pub(crate) fn complete(
    options: &mut LayoutOptions,
    document: &Document,
    graph: &Graph,
    args: &Options,
    notes: &mut Vec<String>,
) -> Result<(), Failure> {
    let nodes = || 0..document.node_count();
    options.goal = args.goal;
    options.effort = args.effort;
    options.seed = args.seed;
    options.pins = given::pins(document, &args.pin)?;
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
    options.sizes = if args.no_boxes { None } else { diagram::sizes(document) };
    if let Some(pair) = overlapping_pins(document, &options.pins) {
        let [one, two] = pair.map(|node| given::name(document, node));
        notes.push(format!(
            "the pinned boxes of {one} and {two} overlap; positions are in points, 72 to an inch"
        ));
    }
    // Pins can contradict an embedding and a start brings its own, so then it takes a request.
    let wants_kept = args.embedding == Some(EmbeddingChoice::Keep);
    let has_start = args.start.is_some() || args.previous.is_some();
    let is_open = options.pins.is_empty() && !has_start && !is_constrained(options);
    if wants_kept || (args.embedding.is_none() && is_open) {
        options.embedding = match (given::embedding(document, None), given::positions(document)) {
            (None, Some(positions)) => Embedding::drawn(graph, &positions).map_err(Failure::new)?,
            (listed, _) => listed,
        };
    }
    if wants_kept && options.embedding.is_none() {
        notes.push("the input has no clockwise lists or crossing-free coordinates, so no embedding was kept".into());
    }
    Ok(())
}

/// Spreads the dots of a picture so that their names fit on a small page, if nothing else is asked.
fn keep_room_for_names(options: &mut LayoutOptions, document: &Document, args: &Options) {
    let has_labels = options.diagram.links.iter().any(|link| link.label.is_some());
    let has_places = !options.pins.is_empty() || options.start.is_some() || args.previous.is_some();
    let has_wishes = args.no_boxes || args.convex || args.prove || args.goal != Goal::Readable;
    let is_free = !has_labels && !has_places && !has_wishes && !is_constrained(options);
    if is_free && options.sizes.is_none() && document.showing.manner != Manner::Plain {
        let size = |[width, height]: [f64; 2]| fary::Size::new(width, height);
        let names = picture::crowding_names(document);
        options.sizes = names.map(|names| names.into_iter().map(size).collect());
    }
}

/// A sign that the file meant another unit, as DOT written by hand for `neato` does.
fn overlapping_pins(document: &Document, pins: &[(usize, Point)]) -> Option<[usize; 2]> {
    let with_box =
        |&(node, at): &(usize, Point)| Some((node, at, picture::node_box(document, node)?));
    let mut boxes: Vec<_> = pins.iter().filter_map(with_box).collect();
    boxes.sort_unstable_by(|one, two| one.1.x.total_cmp(&two.1.x).then(one.0.cmp(&two.0)));
    boxes.iter().enumerate().find_map(|(place, &(node, at, [width, height]))| {
        let overlaps = |(_, other, size): &&(usize, Point, [f64; 2])| {
            2.0 * (other.x - at.x) < width + size[0]
                && 2.0 * (other.y - at.y).abs() < height + size[1]
        };
        boxes[place + 1..].iter().take(PINS_COMPARED).find(overlaps).map(|other| [node, other.0])
    })
}
