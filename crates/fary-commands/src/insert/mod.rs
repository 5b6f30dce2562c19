//! `fary insert`.

mod all_pairs;
mod crossing_costs;
mod diagram;
mod notes;
mod record;
mod summary;

use std::time::Duration;

use fary::{Error, InsertOptions, Method};
use fary_formats::{Document, Element};
use serde::Deserialize;

use self::diagram::Kept;
use self::summary::summary;
use crate::{Answer, Body, Failure, Job, Target, given, options, table};

/// How much to keep of the embedding that a file gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum EmbeddingChoice {
    /// The order of the edges round each vertex.
    Keep,
    /// Nothing.
    Free,
    /// All that the coordinates show: those orders, the outer face and the nesting of components.
    Drawn,
}

/// Which vertices of a given drawing may move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum MoveChoice {
    /// As few as possible, and no pinned one.
    Few,
}

/// The options of `insert`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    /// One end of the new edge, by id or label. By default, the graph attribute `s`.
    #[serde(deserialize_with = "options::vertex")]
    pub source: Option<String>,
    /// The other end. By default, the graph attribute `t`.
    #[serde(deserialize_with = "options::vertex")]
    pub target: Option<String>,
    /// How to find the route.
    #[serde(deserialize_with = "options::named")]
    pub method: Method,
    /// Keep the file's embedding or all that is drawn, or search all. By default it is kept if there is one.
    pub embedding: Option<EmbeddingChoice>,
    /// The vertices of the face that is to lie outside.
    #[serde(deserialize_with = "options::vertices")]
    pub outer_face: Vec<String>,
    /// Keep the file's drawing, which may have crossings, and move few of its vertices.
    #[serde(rename = "move")]
    pub moves: Option<MoveChoice>,
    /// Vertices that stay, besides those that the file pins. Implies `moves`.
    #[serde(deserialize_with = "options::vertices")]
    pub pin: Vec<String>,
    /// The furthest that a vertex may go, in the drawing's units. Implies `moves`.
    pub max_move: Option<f64>,
    /// The edge attribute that says what a crossing costs.
    pub cost: Option<String>,
    /// Accept no route with more crossings.
    pub max_crossings: Option<usize>,
    /// The chance that colour coding may miss a route.
    pub failure_probability: Option<f64>,
    /// Give only the route, without coordinates.
    pub no_drawing: bool,
    /// In a picture, colour the two sides, and show the partner path and a curve that would do better.
    pub explain: bool,
    /// With `explain`, draw the extended dual too.
    pub dual: bool,
    /// With `explain`, leave out the legend.
    pub no_legend: bool,
    /// With `explain`, leave out the partner path.
    pub no_partner: bool,
    /// Report the optimum and the curved bound of every non-adjacent pair.
    pub all_pairs: bool,
    /// The same seed gives the same output.
    pub seed: u64,
    /// Search for this long, instead of for a fixed amount of work.
    #[serde(deserialize_with = "options::seconds")]
    pub time_limit: Option<Duration>,
}

impl Options {
    fn moves_few(&self) -> bool {
        self.moves.is_some() || !self.pin.is_empty() || self.max_move.is_some()
    }

    /// Refuses options that contradict each other, and an output that cannot show the answer. That
    /// needs no graph, so it can come first.
    pub fn check(&self, target: Target) -> Result<(), Failure> {
        let few = "--move few, --pin and --max-move";
        if self.moves_few() && self.embedding.is_some_and(|own| own != EmbeddingChoice::Drawn) {
            return Err(Failure::new(format!(
                "{few} keep the drawn embedding; leave out --embedding"
            )));
        }
        if self.moves_few() && self.all_pairs {
            return Err(Failure::new(format!("{few} are for one edge, not for --all-pairs")));
        }
        if self.all_pairs && !target.is_json() && target != Target::Table {
            return Err(Failure::new("--all-pairs writes JSON or a table in CSV"));
        }
        if self.no_drawing && target.is_picture() {
            return Err(Failure::new("a picture needs a drawing; leave out --no-drawing"));
        }
        if (self.dual || self.no_legend || self.no_partner) && !self.explain {
            return Err(Failure::new("--dual, --no-legend and --no-partner need --explain"));
        }
        if self.explain && !target.is_picture() {
            return Err(Failure::new("--explain is for pictures; add -o FILE.svg"));
        }
        Ok(())
    }
}

/// Inserts an edge into the document's graph, or tries every pair.
pub fn solve(document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    args.check(job.target)?;
    if args.all_pairs {
        all_pairs::solve(document, job, args)
    } else {
        insert_one(document, job, args)
    }
}

fn library_options(
    document: &Document,
    new: Option<[usize; 2]>,
    args: &Options,
) -> Result<InsertOptions, Failure> {
    let mut options = InsertOptions::default();
    options.method = args.method;
    options.embedding = given::embedding(document, new);
    options.positions = given::positions(document);
    options.keep_embedding = args.embedding != Some(EmbeddingChoice::Free);
    options.max_crossings = args.max_crossings;
    options.failure_probability = args.failure_probability.unwrap_or(options.failure_probability);
    options.draw = !args.no_drawing && !args.all_pairs;
    options.seed = args.seed;
    options.keep_drawn = args.embedding == Some(EmbeddingChoice::Drawn);
    options.move_few = args.moves_few();
    options.max_move = args.max_move;
    if (options.keep_drawn || options.move_few) && options.positions.is_none() {
        let unplaced = (0..document.node_count()).find(|&node| document.position(node).is_none());
        let vertex = given::name(document, unplaced.unwrap_or_default());
        let option = if options.move_few { "--move few" } else { "--embedding drawn" };
        return Err(Failure::new(format!("{option} needs coordinates, but {vertex} has none")));
    }
    if options.move_few {
        options.pins = given::pins(document, &args.pin)?.into_iter().map(|pin| pin.0).collect();
    }
    if document.has_exact() {
        let fractions = |node| document.exact(node).map(|both| both.map(str::to_owned));
        options.exact_positions = Some((0..document.node_count()).map(fractions).collect());
    }
    if options.draw || options.move_few {
        options.sizes = crate::diagram::sizes(document);
    }
    if !args.outer_face.is_empty() {
        let face = args.outer_face.iter().map(|name| given::vertex(document, name));
        options.outer_face = Some(face.collect::<Result<_, _>>()?);
    }
    options.costs =
        args.cost.as_deref().map(|name| crossing_costs::costs(document, name)).transpose()?;
    options.uncrossable = crossing_costs::uncrossable(document)?;
    Ok(options)
}

fn insert_one(mut document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    let ends @ [source, target] = ends(&document, args)?;
    let kept = if args.moves_few() { Kept::of(&document) } else { None };
    let mut options = library_options(&document, Some(ends), args)?;
    options.diagram =
        kept.as_ref().map(|kept| (kept.described.diagram.clone(), kept.placement.clone()));
    options.program = job.target == Target::Program;
    options.draw &= !options.program;
    let insertion = {
        let graph = given::graph(&document)?;
        job.search(args.time_limit, |control| {
            options.control = control;
            fary::insert(&graph, source, target, &options)
        })
    };
    let mut insertion = insertion.map_err(|error| explain(&document, &error))?;

    let edge = given::edge_name(&document, (source, target));
    let was_edge = document.edges().any(|[a, b]| [a, b] == ends || [b, a] == ends);
    let summary = summary(&document, &edge, &insertion, args);
    let mut notes = notes::on_result(&document, &insertion, ends, args);
    if was_edge {
        notes.push(format!("{edge} is already an edge; it was taken out and inserted anew"));
    }
    if let Some(program) = insertion.program.take() {
        notes.extend(notes::on_program(&insertion, args));
        let notes = document.warnings().iter().cloned().chain(notes).collect();
        return Ok(Answer::of(Body::Text(program), summary, notes));
    }
    let pairs = |edges: &[(usize, usize)]| edges.iter().copied().map(<[_; 2]>::from).collect();
    let mut marks = job.marks_with_earlier(&document);
    marks.inserted = Some(ends);
    if args.moves_few() {
        marks.inserted_earlier = given::inserted(&document);
    }
    marks.crossed = pairs(&insertion.crossed);
    marks.curve = pairs(insertion.curve.as_deref().unwrap_or_default());
    marks.partner = insertion.partner.as_deref().filter(|_| !args.no_partner).map(pairs);
    (marks.explain, marks.dual, marks.hides_legend) = (args.explain, args.dual, args.no_legend);

    record::record(&mut document, &insertion, ends, was_edge, args.moves_few());
    record::record_terms(&mut document, insertion.embedding_kept, args);
    let placement = insertion.moves.take().and_then(|moves| moves.placement);
    if let (Some(kept), Some(placement), Some(drawing)) = (kept, placement, &insertion.drawing) {
        let stored =
            kept.store(&mut document, placement, drawing.positions(), options.sizes.as_deref());
        if stored.map_err(|error| given::explain(&document, &error))? {
            notes.push(format!(
                "{edge} does not follow the direction; `fary layout` would draw it so"
            ));
        }
    }
    job.set_timings(&mut document, insertion.route_time, insertion.draw_time);
    let lacks_route = insertion.crossings().is_none();
    let mut columns = vec!["outcome", "crossings", "lower_bound", "optimal", "curved", "method"];
    columns.extend(args.cost.as_ref().map(|_| "cost"));
    columns.extend(args.moves_few().then_some("moved"));
    let rows = table::rows_of(&document, job, &columns);
    Ok(Answer { lacks_route, rows, ..Answer::graph(document, marks, summary, notes) })
}

/// The error, and the option that gets round it if there is one.
fn explain(document: &Document, error: &Error) -> Failure {
    let failure = given::explain(document, error);
    if matches!(error, Error::TooDeep { .. }) {
        return Failure::new(format!("{failure}\n`--no-drawing` gives the route alone."));
    }
    let is_drawn = document.placed_count() == document.node_count();
    if is_drawn && matches!(error, Error::NotPlanar(_) | Error::EdgesCross(_)) {
        return Failure::new(format!(
            "{failure}\n`--move few` adds an edge to a drawing with crossings."
        ));
    }
    failure
}

fn ends(document: &Document, args: &Options) -> Result<[usize; 2], Failure> {
    let in_file = |name| document.attribute(Element::Graph, name).map(|value| value.text());
    match args
        .source
        .as_deref()
        .zip(args.target.as_deref())
        .or_else(|| in_file("s").zip(in_file("t")))
    {
        Some((source, target)) => {
            Ok([given::vertex(document, source)?, given::vertex(document, target)?])
        }
        None => Err(Failure::new("name the ends of the new edge, as in `fary insert INPUT S T`")),
    }
}
