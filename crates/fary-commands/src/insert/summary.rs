//! The line that tells a person what `insert` did and proved.

use fary::{Insertion, Moves};
use fary_formats::Document;

use super::record::figures;
use super::{EmbeddingChoice, Options};
use crate::{counted, given};

/// So many vertices are named in a list.
const LONGEST_LIST: usize = 12;

pub(super) fn summary(
    document: &Document,
    edge: &str,
    insertion: &Insertion,
    args: &Options,
) -> String {
    let (Some(crossings), [Some(total), Some(lower_bound), Some(curved)]) =
        (insertion.crossings(), figures(insertion))
    else {
        let reason = insertion.reason.as_deref().unwrap_or_default();
        return format!("{} has no route for {edge}: {reason}", insertion.method);
    };
    let mut summary = format!("{edge} crosses {}", counted(crossings, "edge"));
    if insertion.cost.is_some() {
        summary += &format!(" at a cost of {total}");
    }
    match insertion.moves.as_ref().map(|moves| moves.as_drawn) {
        Some(Some(as_drawn)) => summary += &format!(" ({as_drawn} as drawn)"),
        Some(None) => summary += " (as drawn, it would run through a vertex)",
        None => {}
    }
    let scope = scope(insertion, args);
    let pause = if scope.ends_with("free") { "," } else { "" };
    summary += &match insertion.is_optimal() {
        true => format!("; proven optimal {scope}"),
        false => format!("; the optimum {scope}{pause} is at least {lower_bound}"),
    };
    if !insertion.is_optimal() && insertion.moves.is_some() {
        summary += " if any vertex may go anywhere";
    }
    if curved < lower_bound || (curved < total && insertion.moves.is_none()) {
        let verb = if insertion.cost.is_some() { "cost" } else { "cross" };
        summary += &format!("; a curve would {verb} {curved}");
    }
    if let Some(face) = &insertion.outer_face {
        summary += &format!("; the outer face is {}", listed(document, face));
    }
    if let Some(moves) = &insertion.moves {
        summary += &what_moved(moves, crossings);
    }
    let moved_outside = insertion.outer_face_changed && args.outer_face.is_empty();
    let changed = match (moved_outside, insertion.nesting_changed) {
        (true, true) => "the outer face and the nesting",
        (true, false) => "the outer face",
        (false, true) => "the nesting",
        (false, false) => return summary,
    };
    format!("{summary}; {changed} changed, which --embedding drawn prevents")
}

/// The drawings that the bound speaks of.
fn scope(insertion: &Insertion, args: &Options) -> &'static str {
    match (insertion.embedding_kept, args.outer_face.is_empty()) {
        _ if insertion.moves.as_ref().is_some_and(|moves| moves.old_crossings > 0) => {
            "with the drawn rotations, outer face, nesting and order of crossings along each old edge"
        }
        _ if args.embedding == Some(EmbeddingChoice::Drawn) || args.moves_few() => {
            "with the drawn rotations, outer face and nesting"
        }
        (true, true) => "in the given embedding, with the outer face and nesting free",
        (true, false) => "in the given embedding with that outer face, and the nesting free",
        (false, true) => "over all embeddings",
        (false, false) => "over all embeddings with that outer face",
    }
}

fn what_moved(moves: &Moves, crossings: usize) -> String {
    let mut text = match moves.moved.len() {
        0 => "; nothing moved".to_owned(),
        1 => format!("; 1 vertex moved, by {}", rounded(moves.longest)),
        count => format!("; {count} vertices moved, by at most {}", rounded(moves.longest)),
    };
    if moves.old_crossings > 0 {
        text += &format!("; {} in all", counted(moves.old_crossings + crossings, "crossing"));
    }
    text
}

/// A length in any unit, to three digits.
fn rounded(length: f64) -> f64 {
    format!("{length:.2e}").parse().unwrap_or(length)
}

/// The first few of some vertices, by name.
pub(super) fn listed(document: &Document, vertices: &[usize]) -> String {
    let names: Vec<_> =
        vertices.iter().take(LONGEST_LIST).map(|&node| given::name(document, node)).collect();
    match vertices.len() - names.len() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}
