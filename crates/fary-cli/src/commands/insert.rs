//! `fary insert`.

use fary::{InsertOptions, Insertion};
use fary_formats::{Document, Element};

use super::{Answer, Job, all_pairs};
use crate::args::{EmbeddingChoice, InsertArgs};
use crate::console::counted;
use crate::failure::{Failure, Status};
use crate::given;
use crate::stream::Output;
use crate::target::Target;

pub fn run(args: &InsertArgs) -> Result<Status, Failure> {
    let output = Output::open(&args.output, &args.run)?;
    let target = output.target.unwrap_or(Target::JSON);
    if args.all_pairs && !target.is_json() {
        return Err(Failure::new("--all-pairs writes JSON only"));
    }
    if args.no_drawing && target.is_picture() {
        return Err(Failure::new("a picture needs a drawing; leave out --no-drawing"));
    }
    if args.explain && !target.is_picture() {
        return Err(Failure::new("--explain is for pictures; add -o FILE.svg"));
    }
    let solve = if args.all_pairs { all_pairs::solve } else { solve };
    output.process(&args.input, &|document, job| solve(document, job, args))
}

pub(super) fn options(
    document: &Document,
    new: Option<[usize; 2]>,
    args: &InsertArgs,
) -> InsertOptions {
    let mut options = InsertOptions::default();
    options.method = args.method;
    options.embedding = given::embedding(document, new);
    options.positions = given::positions(document);
    options.keep_embedding = args.embedding != Some(EmbeddingChoice::Free);
    options.max_crossings = args.max_crossings;
    options.failure_probability = args.failure_probability.unwrap_or(options.failure_probability);
    options.draw = !args.no_drawing && !args.all_pairs;
    options.seed = args.search.seed;
    options
}

fn solve(mut document: Document, job: &Job, args: &InsertArgs) -> Result<Answer, Failure> {
    let ends @ [source, target] = ends(&document, args)?;
    let edge = given::edge_name(&document, (source, target));
    let insertion = {
        let graph = given::graph(&document)?;
        let mut options = options(&document, Some(ends), args);
        job.search(&args.search, |control| {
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
    let status = if insertion.crossings().is_some() { Status::Done } else { Status::NoRoute };
    Ok(Answer { status, ..Answer::graph(document, marks, summary(&edge, &insertion), notes) })
}

fn ends(document: &Document, args: &InsertArgs) -> Result<[usize; 2], Failure> {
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
pub(super) fn why_not_kept(
    document: &Document,
    was_kept: bool,
    args: &InsertArgs,
) -> Option<String> {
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
