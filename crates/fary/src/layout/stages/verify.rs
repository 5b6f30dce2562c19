//! The last check, in exact arithmetic, of all that a layout promises. Nothing moves after it.

use super::Draft;
use crate::diagram::overlapping_boxes;
use crate::graph::Graph;
use crate::layout::Concession;
use crate::{Drawing, Error, Layout, LayoutOptions, Point, Violation};

pub(super) fn verify(
    graph: &Graph,
    options: &LayoutOptions,
    pins: &[(usize, Point)],
    mut draft: Draft,
) -> Result<Layout, Error> {
    let drawing = Drawing::checked(graph, draft.coordinates.clone())?;
    let (points, sizes) = (drawing.positions(), options.sizes.as_deref());
    let broken = |what: &str| Err(Error::Internal(what.into()));
    let mut is_pinned = vec![false; points.len()];
    for &(vertex, pin) in pins {
        if points[vertex] != pin {
            return broken("a pinned vertex has moved");
        }
        is_pinned[vertex] = true;
    }
    let is_plainly_kept = draft
        .promise
        .as_ref()
        .is_none_or(|own| own.edges.is_empty() || drawing.crossings() <= own.most);
    if !is_plainly_kept && !draft.keeps_promise(graph) {
        return broken("a later stage has added a crossing");
    }
    let is_constrained = options.diagram.is_constrained();
    if !draft.concessions.contains(&Concession::NoRoomForBoxes) {
        if is_constrained || draft.placement.labels.iter().any(Option::is_some) {
            // Without a direction or clusters, pins may overlap, and may leave a label no room.
            let is_excused =
                |found| matches!(found, Violation::BoxesOverlap(..) | Violation::NoRoomForLabel(_));
            let mut violations =
                options.diagram.check(points, sizes, &draft.placement)?.into_iter();
            if let Some(found) =
                violations.find(|&found| !is_wish(found) && (is_constrained || !is_excused(found)))
            {
                return Err(blame(options, &is_pinned, &draft.jammed, found));
            }
        }
        if sizes.is_some_and(|sizes| overlapping_boxes(points, sizes, |vertex| !is_pinned[vertex]))
        {
            return broken("two boxes overlap");
        }
    }
    draft.concessions.sort_unstable();
    draft.concessions.dedup();
    Ok(Layout { drawing, placement: draft.placement, concessions: draft.concessions })
}

/// Ranks and orders give way to straight edges.
pub(super) fn is_wish(violation: Violation) -> bool {
    matches!(violation, Violation::OffRank(..) | Violation::OutOfOrder(_))
}

/// The error for a rule that could not be kept, which names the pins that are in the way.
fn blame(
    options: &LayoutOptions,
    is_pinned: &[bool],
    jammed: &[usize],
    violation: Violation,
) -> Error {
    let pins: Vec<_> = (0..is_pinned.len()).filter(|&vertex| is_pinned[vertex]).collect();
    let (Ok(nesting), false) = (options.diagram.validate(is_pinned.len()), pins.is_empty()) else {
        return Error::Internal(format!("a rule is broken: {violation:?}"));
    };
    let (vertices, clusters) = violation.involved();
    let blames_jam = !clusters.is_empty() || !vertices.iter().all(|&vertex| is_pinned[vertex]);
    let mut named = pins.clone();
    named.retain(|pin| {
        let is_in_cluster = nesting.around(*pin).any(|cluster| clusters.contains(&cluster));
        vertices.contains(pin) || is_in_cluster || (blames_jam && jammed.contains(pin))
    });
    let why = match violation {
        Violation::BoxesOverlap(..) => "these pins leave no room for the boxes to stay apart",
        Violation::AgainstDirection(_) | Violation::NeedlesslyReversed(_) => {
            "these pins contradict the direction"
        }
        _ if clusters.is_empty() => "these pins leave no room for the labels",
        _ => "these pins contradict the clusters",
    };
    Error::Contradiction { why, vertices: if named.is_empty() { pins } else { named } }
}
