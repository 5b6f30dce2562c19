//! Where `insert` did less, or other, than the user may have expected.

use fary::Insertion;
use fary_formats::Document;

use super::summary::listed;
use super::{EmbeddingChoice, Options, crossing_costs};
use crate::given;

pub(super) fn on_result(
    document: &Document,
    insertion: &Insertion,
    ends: [usize; 2],
    args: &Options,
) -> Vec<String> {
    let named = [&args.source, &args.target].into_iter().flatten().chain(&args.pin);
    let mut notes: Vec<_> = named.filter_map(|text| given::ambiguity(document, text)).collect();
    notes.extend(on_options(document, insertion.embedding_kept, args));
    let follows_drawing = args.embedding == Some(EmbeddingChoice::Drawn) || args.moves_few();
    if follows_drawing && lists_differ(document, insertion, ends) {
        notes.push("the clockwise lists disagree with the coordinates, which were followed".into());
    }
    if !insertion.in_the_way.is_empty() {
        let vertices = listed(document, &insertion.in_the_way);
        notes.push(format!("the new edge could not be kept clear of {vertices}"));
    }
    if insertion.moves.as_ref().is_some_and(|moves| is_far(document, moves.longest))
        && args.max_move.is_none()
    {
        notes.push(
            "the best route is far from the straight one; --max-move keeps the picture closer"
                .into(),
        );
    }
    if args.explain && insertion.crossings().is_some() && insertion.partner.is_none() {
        notes.push("no partner path is shown, as the drawing has other crossings or parts".into());
    }
    if let Some(drawing) = insertion.drawing.as_ref().filter(|_| !args.moves_few()) {
        let mut pins: Vec<_> =
            (0..document.node_count()).filter(|&node| document.is_pinned(node)).collect();
        if !pins.is_empty() {
            pins.retain(|&node| given::position(document, node) != Some(drawing.positions()[node]));
            notes.push(match pins[..] {
                [] => "the file's pins bind only with --move few, but none had to move".to_owned(),
                _ => format!(
                    "the file's pins were not kept: {} moved; --move few keeps them",
                    listed(document, &pins)
                ),
            });
        }
    }
    notes
}

/// Whether a move is more than twice as long as most edges.
fn is_far(document: &Document, distance: f64) -> bool {
    let is_short = |&[a, b]: &[usize; 2]| {
        let ends = document.position(a).zip(document.position(b));
        ends.is_some_and(|(a, b)| 2.0 * (a[0] - b[0]).hypot(a[1] - b[1]) < distance)
    };
    2 * document.edges().filter(is_short).count() > document.edge_count()
}

/// Where the integer program states less than the search did.
pub(super) fn on_program(insertion: &Insertion, args: &Options) -> Vec<String> {
    let mut notes = Vec::new();
    if !insertion.embedding_kept {
        notes.push("the program is for the one embedding that the route runs in".to_owned());
    }
    if args.max_crossings.is_some() || args.moves_few() {
        notes.push("the program has no pins, and no limit on crossings or moves".to_owned());
    }
    notes
}

/// Whether some vertex's neighbours are listed in another cyclic order than that of `insertion`.
fn lists_differ(document: &Document, insertion: &Insertion, ends: [usize; 2]) -> bool {
    (0..document.node_count()).any(|node| {
        let drawn: Vec<_> = insertion.embedding.clockwise(node).collect();
        let is_new = |other| [node, other] == ends || [other, node] == ends;
        let listed = document.clockwise(node).into_iter().flatten();
        let mut listed: Vec<_> = listed.filter(|&other| !is_new(other)).collect();
        let first = listed.iter().position(|other| Some(other) == drawn.first());
        listed.rotate_left(first.unwrap_or_default());
        listed.len() == drawn.len() && listed != drawn
    })
}

pub(super) fn on_options(document: &Document, was_kept: bool, args: &Options) -> Vec<String> {
    let on_costs = args.cost.iter().flat_map(|name| crossing_costs::notes(document, name));
    why_not_kept(document, was_kept, args).into_iter().chain(on_costs).collect()
}

/// Why all embeddings were searched, where the user may have expected one to be kept.
fn why_not_kept(document: &Document, was_kept: bool, args: &Options) -> Option<String> {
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
