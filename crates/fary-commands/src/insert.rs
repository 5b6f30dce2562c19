//! `fary insert`.

use std::time::Duration;

use fary::{InsertOptions, Insertion, Method};
use fary_formats::{Document, Element};
use serde::Deserialize;

use crate::options::{self, EmbeddingChoice};
use crate::{Answer, Failure, Job, Target, all_pairs, counted, given};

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
    /// Keep the file's embedding, or search all. By default it is kept if there is one.
    pub embedding: Option<EmbeddingChoice>,
    /// Accept no route with more crossings.
    pub max_crossings: Option<usize>,
    /// The chance that colour coding may miss a route.
    pub failure_probability: Option<f64>,
    /// Give only the route, without coordinates.
    pub no_drawing: bool,
    /// In a picture, colour the two sides, and show a curve that would do better.
    pub explain: bool,
    /// Report the optimum and the curved bound of every non-adjacent pair.
    pub all_pairs: bool,
    /// The same seed gives the same output.
    pub seed: u64,
    /// Search for this long, instead of for a fixed amount of work.
    #[serde(deserialize_with = "options::seconds")]
    pub time_limit: Option<Duration>,
}

impl Options {
    /// Refuses an output that cannot show the answer. That needs no graph, so it can come first.
    pub fn check_target(&self, target: Target) -> Result<(), Failure> {
        if self.all_pairs && !target.is_json() {
            return Err(Failure::new("--all-pairs writes JSON only"));
        }
        if self.no_drawing && target.is_picture() {
            return Err(Failure::new("a picture needs a drawing; leave out --no-drawing"));
        }
        if self.explain && !target.is_picture() {
            return Err(Failure::new("--explain is for pictures; add -o FILE.svg"));
        }
        Ok(())
    }
}

/// Inserts an edge into the document's graph, or tries every pair.
pub fn solve(document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    args.check_target(job.target)?;
    if args.all_pairs {
        all_pairs::solve(document, job, args)
    } else {
        insert_one(document, job, args)
    }
}

pub(crate) fn library_options(
    document: &Document,
    new: Option<[usize; 2]>,
    args: &Options,
) -> InsertOptions {
    let mut options = InsertOptions::default();
    options.method = args.method;
    options.embedding = given::embedding(document, new);
    options.positions = given::positions(document);
    options.keep_embedding = args.embedding != Some(EmbeddingChoice::Free);
    options.max_crossings = args.max_crossings;
    options.failure_probability = args.failure_probability.unwrap_or(options.failure_probability);
    options.draw = !args.no_drawing && !args.all_pairs;
    options.seed = args.seed;
    options
}

fn insert_one(mut document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    let ends @ [source, target] = ends(&document, args)?;
    let edge = given::edge_name(&document, (source, target));
    let insertion = {
        let graph = given::graph(&document)?;
        let mut options = library_options(&document, Some(ends), args);
        job.search(args.time_limit, |control| {
            options.control = control;
            fary::insert(&graph, source, target, &options)
        })
    };
    let insertion = insertion.map_err(|error| given::explain(&document, &error))?;

    let mut notes = Vec::new();
    let was_edge = document.edges().any(|[a, b]| [a, b] == ends || [b, a] == ends);
    if was_edge {
        notes.push(format!("{edge} is already an edge; it was taken out and inserted anew"));
    }
    notes.extend(why_not_kept(&document, insertion.embedding_kept, args));
    let pairs = |edges: &[(usize, usize)]| edges.iter().copied().map(<[_; 2]>::from).collect();
    let mut marks = job.marks_with_earlier(&document);
    marks.inserted = Some(ends);
    marks.crossed = pairs(&insertion.crossed);
    marks.curve = pairs(insertion.curve.as_deref().unwrap_or_default());
    marks.explain = args.explain;

    record(&mut document, &insertion, ends, was_edge);
    job.set_timings(&mut document, insertion.route_time, insertion.draw_time);
    let lacks_route = insertion.crossings().is_none();
    Ok(Answer { lacks_route, ..Answer::graph(document, marks, summary(&edge, &insertion), notes) })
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

/// Why all embeddings were searched, where the user may have expected one to be kept.
pub(crate) fn why_not_kept(document: &Document, was_kept: bool, args: &Options) -> Option<String> {
    let cause = match (document.placed_count(), args.embedding) {
        _ if was_kept => return None,
        (_, Some(EmbeddingChoice::Free)) | (0, None) => return None,
        (0, _) => "the input gives no embedding to keep",
        (placed, _) if placed < document.node_count() => {
            "some vertices have no coordinates, so these give no embedding"
        }
        _ => "edges cross or touch in the given coordinates, so these give no embedding",
    };
    Some(format!("{cause}; all embeddings were searched"))
}

fn record(
    document: &mut Document,
    insertion: &Insertion,
    [source, target]: [usize; 2],
    was_edge: bool,
) {
    document.clear_results();
    document.set_result("outcome", insertion.outcome.to_string());
    if let Some(crossings) = insertion.crossings() {
        document.set_result("crossings", crossings);
    }
    if let Some(reason) = &insertion.reason {
        document.set_result("reason", reason.as_str());
    }
    document.set_result("lower_bound", insertion.lower_bound);
    document.set_result("optimal", insertion.is_optimal());
    document.set_result("curved", insertion.curved);
    document.set_result("method", insertion.method.name());
    document.set_result("embedding", if insertion.embedding_kept { "kept" } else { "free" });
    given::set_embedding(document, &insertion.embedding);
    // An edge of the file stays in it, and the lists leave it out, even without a route.
    if insertion.crossings().is_some() || was_edge {
        document.insert_edge(source, target);
    }
    if insertion.crossings().is_some() {
        document.set_crossed(insertion.crossed.iter().copied().map(<[_; 2]>::from));
        match &insertion.drawing {
            Some(drawing) => given::set_drawing(document, drawing),
            // The old coordinates would not show the reported crossings.
            None => document.clear_positions(),
        }
    }
}

fn summary(edge: &str, insertion: &Insertion) -> String {
    let Insertion { method, lower_bound, curved, .. } = insertion;
    let Some(crossings) = insertion.crossings() else {
        let reason = insertion.reason.as_deref().unwrap_or_default();
        return format!("{method} has no route for {edge}: {reason}");
    };
    let scope =
        if insertion.embedding_kept { "in the given embedding" } else { "over all embeddings" };
    let proof = if insertion.is_optimal() {
        format!("proven optimal {scope}")
    } else {
        format!("the optimum {scope} is at least {lower_bound}")
    };
    let curve = (*curved < crossings).then(|| format!("; a curve would cross {curved}"));
    format!("{edge} crosses {}; {proof}{}", counted(crossings, "edge"), curve.unwrap_or_default())
}
