//! `fary layout`.

use std::time::Duration;

use fary::{EdgeShape, Embedding, Graph, Layout, LayoutOptions};
use fary_formats::picture::showing::Manner;
use fary_formats::{Document, picture};
use web_time::Instant;

use crate::diagram::Described;
pub use crate::layout_options::{DirectionChoice, Edges, Options, Start};
use crate::options::EmbeddingChoice;
use crate::placing::{complete, is_constrained, keep_room_for_names};
use crate::previous::Matched;
use crate::summary::{note_on_unmet, summary};
use crate::{
    Answer, Body, Failure, Job, counted, diagram, given, looks, paths, routed, rows, table,
};

/// With more edges, `path_crossings` is left to `check`, as it would slow the layout down.
const MOST_PATHS_COUNTED: usize = 20_000;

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

fn method(args: &Options) -> Method {
    match (args.convex, args.prove) {
        (true, true) => |graph, options| Ok((fary::convex(graph, options)?, Some(0))),
        (true, false) => |graph, options| Ok((fary::convex(graph, options)?, None)),
        (false, true) => |graph, options| {
            fary::prove(graph, options).map(|proof| (proof.layout, Some(proof.lower_bound)))
        },
        (false, false) => |graph, options| Ok((fary::layout(graph, options)?, None)),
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
/// drawing, whatever the options say. It refuses a direction. A program that calls only this links none of them.
pub fn solve_plain(document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    solve_straight(
        document,
        job,
        args,
        |_, _, _| Ok(()),
        |_, _, graph, options| Ok((fary::layout_without_direction(graph, options)?, None)),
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
