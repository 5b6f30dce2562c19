//! `fary layout` with a direction and edges that bend: the document goes to `fary::rows`, and takes its result.

use std::time::Duration;

use fary::{Direction, EdgeShape, RowOptions, Rows, Violation};
use fary_formats::Document;
use fary_formats::picture::showing::Manner;
use web_time::Instant;

use crate::diagram::{self, InRows};
use crate::layout_options::Options;
use crate::previous::Matched;
use crate::summary::{note_on_unmet, summary};
use crate::{Answer, Failure, Job, fans, given, looks, stretch};

pub(crate) fn solve(
    mut document: Document,
    job: &Job,
    args: &Options,
    shape: EdgeShape,
    direction: Direction,
    previous: Option<&Matched>,
) -> Result<Answer, Failure> {
    let started = Instant::now();
    if let Some(flag) = args.flag_for_straight_edges() {
        return Err(Failure::new(format!(
            "{flag} is for straight edges, not for the rows of --edges {shape}; `--direction none` draws without rows"
        )));
    }
    let mut notes = Vec::new();
    if (0..document.node_count()).any(|node| document.is_pinned(node)) {
        notes.push(
            "rows do not honour the file's pins; `--edges straight` and `--direction none` do"
                .into(),
        );
    }
    looks::apply(&mut document, args, &mut notes)?;
    let mut options = RowOptions::default();
    (options.edge_shape, options.effort, options.seed) = (shape, args.effort, args.seed);
    let request = InRows::requested(&mut document, args, direction, &mut options, &mut notes)?;
    options.diagram = request.described.diagram.clone();
    options.previous =
        previous.map(|own| own.lowered(&document, &request.described)).unwrap_or_default();
    let rows = job.search(args.time_limit, |control| {
        options.control = control;
        let rows = fary::rows(&request.bodies, &options)?;
        let Some(factors) = stretch::of_rows(&document, &request.bodies, &rows) else {
            return fans::fitted_to_page(&document, &request.bodies, &options, rows);
        };
        options.stretch = factors;
        fary::rows(&request.bodies, &options)
    });
    let mut rows = rows.map_err(|error| given::explain(&document, &error))?;
    // A client of Graphviz shows every warning, so it gets only those about what its file asked for.
    if document.showing.manner == Manner::Graphviz {
        use Violation::{ArrivesOutOfOrder, OffRank, OutOfOrder};
        rows.unmet.retain(|own| matches!(own, OffRank(..) | OutOfOrder(_) | ArrivesOutOfOrder(_)));
    }
    notes.extend(note_on_unmet(&request.described.in_words(&document, &rows.unmet)));

    let marks = job.marks_with_earlier(&document);
    let summary = summary(document.node_count(), document.edge_count(), rows.crossings);
    store(&mut document, &request, shape, rows);
    job.set_timings(&mut document, Duration::ZERO, started.elapsed());
    Ok(Answer::graph(document, marks, summary, notes))
}

fn store(document: &mut Document, request: &InRows, shape: EdgeShape, rows: Rows) {
    document.clear_results();
    document.set_positions(rows.positions.iter().map(|point| [point.x, point.y]));
    let sizes = request.bodies.iter().map(|body| body.rect.size);
    document.set_boxes(sizes.map(|size| [size.width, size.height]));
    diagram::set_direction(document, request.direction());
    request.described.store_with_paths(document, &rows.placement, shape, rows.paths);
    document.set_result("crossings", rows.crossings);
}
