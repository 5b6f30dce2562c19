//! The stages that make a valid draft fit to be read: `fit`, `mend` and `widen`.

use super::draft::Promise;
use super::lower::Method;
use super::{Draft, Part};
use crate::Point;
use crate::draw::{self, ImproveOptions};
use crate::geometry::{
    Bounds, Coordinates, Gaps, is_plane, nudge_apart, power_of_two_below, scaled, survey,
};
use crate::graph::Graph;
use crate::layout::mend::mended;
use crate::layout::problem::Protection;
use crate::layout::rules::Rules;
use crate::layout::search::{self, Latitude};
use crate::layout::{Concession, tuning};

/// Gives a draft its wanted lengths, and room for its boxes and labels.
pub(super) fn fit(part: &Part, draft: &mut Draft) {
    let (graph, task) = (&part.problem.graph, &part.task.finishing());
    let Coordinates::Doubles(points) = &mut draft.coordinates else { return };
    if part.problem.has_lengths && !draft.is_rough && !part.options.has_positions() {
        let reshaped = search::towards_lengths(&part.problem, points, task);
        if has_same_topology(graph, points, &reshaped) {
            (*points, draft.is_rough) = (reshaped, true);
        }
    }
    if let Some(rules) = part.rules.as_ref().filter(|rules| !rules.is_constrained()) {
        fit_boxes(part, rules, draft);
    }
}

fn fit_boxes(part: &Part, rules: &Rules, draft: &mut Draft) {
    let (graph, count) = (&part.problem.graph, rules.given_count);
    let latitude = match part.problem.fixed_count() {
        0 if !part.options.has_positions() => Latitude::Free,
        0 | 1 => Latitude::InPlace,
        _ => Latitude::BetweenPins,
    };
    if latitude == Latitude::Free {
        draft.coordinates = draw::side_by_side(graph, &draft.coordinates);
    }
    let Coordinates::Doubles(before) = draft.coordinates.clone() else { return };
    let keeps_topology = draft.promise.is_some() || latitude == Latitude::InPlace;
    let mut after = match (draft.is_rigid, latitude) {
        (true, Latitude::BetweenPins) => before.clone(),
        (true, _) => scaled(&before, rules.scale_for_all(&before, 0.0)),
        (false, _) => {
            search::fitted(rules, &before, latitude, keeps_topology, &part.task.finishing())
        }
    };
    nudge_apart(graph, &mut after[..count], &part.problem.fixed());
    if draft.promise.is_some() && !has_same_topology(graph, &before, &after[..count]) {
        if latitude == Latitude::BetweenPins {
            draft.concede(Concession::CrossingsAdded);
        } else {
            // Rounding has spoilt a very tight drawing. A power of two rounds nothing.
            let factor = 2.0 * power_of_two_below(rules.scale_apart(&before, tuning::LEAST_GAP));
            after = scaled(&before, factor);
        }
    }
    draft.set_points(after, count);
}

/// Redraws the blocks that the search has crossed, and promises that they stay so.
pub(super) fn mend(part: &Part, draft: &mut Draft) {
    let (Method::Nonplanar(blocks), None) = (&part.method, &draft.promise) else { return };
    let found = draft.coordinates.rounded().into_owned();
    let Some(mended) = mended(&part.problem, blocks, &found, &part.task.finishing()) else {
        return draft.concede(Concession::BlocksCrossed);
    };
    let is_protected = |&edge: &_| blocks.protection[edge] > Protection::None;
    let edges = part.problem.graph.edge_ids().filter(is_protected).collect();
    draft.promise = Some(Promise { edges, most: mended.crossings });
    if mended.has_exempt_blocks {
        draft.concessions.push(Concession::BlocksCrossed);
    }
    let Some(points) = mended.redrawn else { return };
    let mut redrawn = Draft {
        promise: draft.promise.clone(),
        concessions: draft.concessions.clone(),
        ..Draft::rough(points)
    };
    fit(part, &mut redrawn);
    let size = |points: &[Point]| Bounds::of(points.iter().copied()).diagonal();
    if part.rules.is_some()
        && size(&redrawn.coordinates.rounded()) > tuning::MOST_GROWTH_FOR_BLOCKS * size(&found)
    {
        draft.concede(Concession::BlocksCrossed);
    } else {
        *draft = redrawn;
    }
}

pub(super) fn widen(part: &Part, draft: &mut Draft) {
    if let (Coordinates::Doubles(points), None, true) =
        (&mut draft.coordinates, &part.rules, draft.is_rough)
    {
        let options = ImproveOptions { fixed: &part.problem.fixed(), effort: part.task.effort };
        draw::widen(&part.problem.graph, points, &options, &part.task.control.with_grace());
    }
}

/// Whether `after` is valid, has no more crossings, and without any has the same embedding.
pub(super) fn has_same_topology(graph: &Graph, before: &[Point], after: &[Point]) -> bool {
    if before == after || !after.iter().all(|point| point.is_finite()) {
        return before == after;
    }
    let is_sturdy = Gaps::of(graph, after).are_sturdy();
    let [before, after] = [before, after].map(|points| Coordinates::Doubles(points.to_vec()));
    match survey(graph, &before).crossings {
        0 => {
            is_plane(graph, &after) && before.ordered(graph).has_rotations_of(&after.ordered(graph))
        }
        crossings => is_sturdy && survey(graph, &after).crossings <= crossings,
    }
}
