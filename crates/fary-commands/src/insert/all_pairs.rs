//! `fary insert --all-pairs`.

use std::collections::HashSet;
use std::time::Duration;

use fary::{Cost, Embedding, Error, Graph, InsertOptions};
use fary_formats::Document;
use fary_formats::picture::Marks;
use rayon::prelude::*;
use serde_json::json;
use web_time::Instant;

use super::{Options, notes, record};
use crate::{Answer, Failure, Job, counted, given};

const MAX_VERTICES: usize = 1500;

struct Pair {
    ends: (usize, usize),
    crossings: Option<usize>,
    is_optimal: bool,
    /// As from [`record::figures`].
    figures: [Option<Cost>; 3],
}

pub(super) fn solve(mut document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    if document.node_count() > MAX_VERTICES {
        return Err(Failure::new(format!("--all-pairs takes at most {MAX_VERTICES} vertices")));
    }
    let started = Instant::now();
    let graph = given::graph(&document)?;
    let mut options = super::library_options(&document, None, args)?;
    let pairs = job.search(args.time_limit, |control| {
        // The progress of one pair among many would mislead.
        options.control = control.on_progress(drop);
        settle_embedding(&graph, &mut options)?;
        route_all(&graph, &options)
    });
    let pairs = pairs.map_err(|error| given::explain(&document, &error))?;

    let is_kept = options.keep_embedding && options.embedding.is_some();
    let notes = notes::on_options(&document, is_kept, args);
    document.clear_results();
    if let Some(embedding) = &options.embedding {
        given::set_embedding(&mut document, embedding);
    }
    let describe = |pair: &Pair| {
        let [total, lower_bound, curved] =
            pair.figures.each_ref().map(|figure| figure.as_ref().map(number));
        let mut described = json!({
            "source": given::id(&document, pair.ends.0),
            "target": given::id(&document, pair.ends.1),
            "crossings": pair.crossings,
            "lower_bound": lower_bound,
            "optimal": pair.is_optimal,
            "curved": curved,
        });
        if args.cost.is_some() {
            described["cost"] = total.into();
        }
        described
    };
    let described: Vec<_> = pairs.iter().map(describe).collect();
    let rows = match job.wants_rows() {
        true => described.iter().filter_map(|pair| pair.as_object().cloned()).collect(),
        false => Vec::new(),
    };
    record::record_terms(&mut document, is_kept, args);
    document.set_result("pairs", described);
    job.set_timings(&mut document, started.elapsed(), Duration::ZERO);

    let summary = summary(&pairs, args);
    let lacks_route = pairs.iter().any(|pair| pair.crossings.is_none());
    Ok(Answer { lacks_route, rows, ..Answer::graph(document, Marks::default(), summary, notes) })
}

/// Counts a pair for a gap between line and curve only if that is proven.
fn summary(pairs: &[Pair], args: &Options) -> String {
    let (mut proven, mut open) = (0, 0);
    for Pair { figures: [total, lower_bound, curved], .. } in pairs {
        if lower_bound != curved {
            proven += 1;
        } else if total != curved {
            open += 1;
        }
    }
    let measure = if args.cost.is_some() { "costs more" } else { "needs more crossings" };
    let count = counted(pairs.len(), "pair");
    match (proven, open) {
        (_, 0) => format!("{count}; for {proven}, a line {measure} than a curve"),
        (0, _) => {
            format!("{count}; for {open}, it is not settled whether a line {measure} than a curve")
        }
        _ => format!(
            "{count}; for {proven}, a line {measure} than a curve; for {open} more, that is not settled"
        ),
    }
}

/// A whole number if it fits 64 bits, else the nearest double.
fn number(cost: &Cost) -> serde_json::Value {
    cost.to_string().parse::<u64>().map_or_else(|_| cost.to_f64().into(), Into::into)
}

/// Reads the embedding off the positions once, not for each pair, and refuses a bad graph even if
/// it has no pair to insert.
fn settle_embedding(graph: &Graph, options: &mut InsertOptions) -> Result<(), Error> {
    if options.keep_drawn {
        options.embedding =
            Embedding::drawn(graph, options.positions.as_deref().unwrap_or_default())?;
    } else if let (None, Some(positions)) = (&options.embedding, options.positions.take()) {
        options.embedding = Embedding::drawn(graph, &positions)?;
    }
    match &options.embedding {
        Some(embedding) => embedding.validate(graph),
        None => Embedding::find(graph).map(drop),
    }
}

fn route_all(graph: &Graph, options: &InsertOptions) -> Result<Vec<Pair>, Error> {
    let edges: HashSet<_> = graph.edges().map(|(a, b)| (a.min(b), a.max(b))).collect();
    let count = graph.vertex_count();
    let all = (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b)));
    let route = |ends @ (source, target)| {
        if options.control.is_stopped() {
            return Err(Error::Stopped);
        }
        let found = fary::insert(graph, source, target, options)?;
        Ok(Pair {
            ends,
            crossings: found.crossings(),
            is_optimal: found.is_optimal(),
            figures: record::figures(&found),
        })
    };
    all.filter(|pair| !edges.contains(pair))
        .collect::<Vec<_>>()
        .into_par_iter()
        .map(route)
        .collect()
}
