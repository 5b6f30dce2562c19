//! A drawing as the playground shows it: with the user's drags, and marks on the inserted edges.
//! The page and the SVG both come from here, so that they agree.

use fary_commands::{Answer, Body, Failure, Job, draw};
use fary_formats::Document;
use fary_formats::picture::Marks;
use fary_formats::picture::showing::Manner;
use serde::Deserialize;
use serde_json::json;

use super::lines::counted_lines;
use super::{drag, vertex};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Options {
    /// Vertices by id, each with its new position.
    places: Vec<(String, [f64; 2])>,
    /// The ends of each inserted edge, and whether it is proven optimal.
    insertions: Vec<([String; 2], bool)>,
    /// Whether a still picture has a dot on each crossing.
    mark_crossings: bool,
}

pub(super) fn solve(mut document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    document.showing.manner = Manner::Authored;
    let place = |(id, at): &(String, [f64; 2])| Ok((vertex(&document, id)?, *at));
    let mut places = args.places.iter().map(place).collect::<Result<Vec<_>, Failure>>()?;
    places.retain(|&(node, at)| document.position(node) != Some(at));
    let mut notes = Vec::new();
    if !places.is_empty() {
        document = drag::moved(&document, &places, job, &mut notes)?;
    }
    let mut answer = draw::solve(document, job, json!({ "layout": false }))?;
    answer.notes = notes;
    if let Body::Graph(document, own) = &mut answer.body {
        **own = marks(document, args)?;
    }
    Ok(answer)
}

fn marks(document: &Document, args: &Options) -> Result<Marks, Failure> {
    let mut marks = Marks::default();
    for ([source, target], is_proven) in &args.insertions {
        let ends = [vertex(document, source)?, vertex(document, target)?];
        marks.inserted_earlier.push(ends);
        if !is_proven {
            marks.unproven.push(ends);
        }
    }
    if !args.mark_crossings {
        return Ok(marks);
    }
    let is_inserted = |&[a, b]: &[usize; 2]| {
        marks.inserted_earlier.contains(&[a, b]) || marks.inserted_earlier.contains(&[b, a])
    };
    for crossing in counted_lines(document)?.list_crossings() {
        let edges = crossing.paths.map(|edge| document.edge(edge));
        if edges.iter().any(is_inserted) {
            marks.crossed.extend(edges.into_iter().filter(|ends| !is_inserted(ends)));
        } else {
            marks.crossings.push([crossing.point.x, crossing.point.y]);
        }
    }
    Ok(marks)
}
