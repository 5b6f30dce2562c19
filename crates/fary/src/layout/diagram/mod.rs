//! Diagrams: a direction, clusters, ports and edge labels, as constraints of the one annealer.
//!
//! `parts` splits a diagram, and `constraints` lowers each part. A tree is drawn `tidy`. Any other
//! part goes to the `search`, whose starts are `layers` or of low stress, and whose runs (`cooling`)
//! end by `project`ing into the rules. Last, `labels` get their places.

mod constraints;
mod cooling;
mod finish;
mod flat;
mod labels;
mod layers;
mod parts;
mod ports;
mod project;
mod search;
mod separation;
#[cfg(test)]
mod tests;
mod tidy;
mod tuning;
mod wishes;

use std::borrow::Cow;

use constraints::Constraints;
use cooling::Cooling;
use finish::Drawn;

use super::finish::Draft;
use super::task::Task;
use crate::diagram::overlapping_boxes;
use crate::geometry::{Coordinates, Estimate, survey};
use crate::graph::{Components, Graph};
use crate::{Error, LayoutOptions, Point, Violation};

/// A planar graph with labels or ports and at most so many edges tries the search for diagrams.
const MOST_EDGES_SEARCHED: usize = 120;
/// The share of a time limit that is left for making room for labels.
const LABELS_SHARE: f64 = 0.25;
/// Round a vertex with more edges, labels need a wider circle, and single moves only make it ragged.
const LARGEST_DEGREE_COOLED: usize = 64;

/// Draws a graph with its diagram. `plain` draws it with no regard to rules and labels.
pub(super) fn draw(
    graph: &Graph,
    options: &LayoutOptions,
    plain: impl Fn(&Graph, &LayoutOptions) -> Result<Draft, Error>,
) -> Result<Draft, Error> {
    let own = effective(graph, options);
    let mut links = options.diagram.links.iter();
    let is_bare = links.all(|link| link.label.is_none() && link.ports.iter().all(Vec::is_empty));
    if own.diagram.is_constrained() {
        return Ok(constrained(graph, options, &own)?.into_draft(options));
    }
    if is_bare {
        return plain(graph, &own);
    }
    if let Some(drawn) = uncrossed(graph, &own) {
        return Ok(drawn.into_draft(options));
    }
    let control = own.control.with_share_of_time(1.0 - LABELS_SHARE);
    let mut draft = plain(graph, &LayoutOptions { control, ..own.as_ref().clone() })?;
    // A drawing that needs exact coordinates has no room for labels at any scale.
    if let Coordinates::Doubles(points) = &mut draft.drawn.coordinates {
        let labelled = with_labels(graph, &own, points)?;
        (*points, draft.placement) = (labelled.points, labelled.placement);
    }
    Ok(draft)
}

/// Gives the labels of a drawing their boxes, and at most scales it.
pub(super) fn label_unbent(
    graph: &Graph,
    options: &LayoutOptions,
    mut draft: Draft,
) -> Result<Draft, Error> {
    let has_labels = options.diagram.links.iter().any(|link| link.label.is_some());
    if let (Coordinates::Doubles(points), true) = (&mut draft.drawn.coordinates, has_labels) {
        let start = Some(points.iter().copied().map(Some).collect());
        let labelled = with_labels(graph, &LayoutOptions { start, ..options.clone() }, points)?;
        (*points, draft.placement) = (labelled.points, labelled.placement);
    }
    Ok(draft)
}

/// A direction that binds no link is dropped, except that a forest follows it as it is written.
fn effective<'a>(graph: &Graph, options: &'a LayoutOptions) -> Cow<'a, LayoutOptions> {
    let diagram = &options.diagram;
    let binds = diagram.links.iter().any(|link| link.directed && link.tail != link.head);
    if binds || diagram.direction.is_none() || !diagram.ranks.is_empty() {
        return Cow::Borrowed(options);
    }
    let mut own = options.clone();
    let is_forest = graph.edge_count() + Components::of(graph).count() == graph.vertex_count();
    if is_forest && diagram.links.len() == graph.edge_count() && options.pins.is_empty() {
        own.diagram.links.iter_mut().for_each(|link| link.directed = true);
    } else {
        (own.diagram.direction, own.diagram.ordered) = (None, Vec::new());
    }
    Cow::Owned(own)
}

/// Keeps the rules, or names the pins that forbid it. Ranks and orders give way to straight edges.
fn constrained(
    graph: &Graph,
    asked: &LayoutOptions,
    options: &LayoutOptions,
) -> Result<Drawn, Error> {
    let start = options.start.iter().flatten().enumerate();
    let placed: Vec<_> = start.filter_map(|(vertex, &at)| Some((vertex, at?))).collect();
    // A start with gaps stays as it is, if the rules allow that.
    if (1..graph.vertex_count()).contains(&placed.len()) {
        let pins = placed.iter().chain(&options.pins).copied().collect();
        let control = options.control.with_share_of_time(0.5);
        if let Ok(drawn) = constrained(
            graph,
            asked,
            &LayoutOptions { pins, start: None, control, ..options.clone() },
        ) {
            return Ok(drawn);
        }
    }
    let mut drawn = parts::draw(graph, options, part)?;
    drawn.make_valid(graph, options)?;
    let broken = |drawn: &Drawn| -> Result<Option<Violation>, Error> {
        let found =
            asked.diagram.check(&drawn.points, options.sizes.as_deref(), &drawn.placement)?;
        Ok(found
            .into_iter()
            .find(|found| !matches!(found, Violation::OffRank(..) | Violation::OutOfOrder(_))))
    };
    // A whole start that keeps the rules is never traded for more crossings.
    if placed.len() == graph.vertex_count() && !placed.is_empty() {
        let kept = Drawn::as_given(&Constraints::new(graph, options)?.with_labels());
        let [before, after] = [&kept, &drawn].map(|drawn| crate::check(graph, &drawn.points));
        let (before, after) = (before?, after?);
        if before.faults().is_empty()
            && before.crossings() < after.crossings()
            && broken(&kept)?.is_none()
        {
            return Ok(kept);
        }
    }
    match broken(&drawn)? {
        Some(violation) => Err(drawn.blame(options, violation)),
        None => Ok(drawn),
    }
}

fn part(graph: &Graph, options: &LayoutOptions) -> Result<Drawn, Error> {
    let bare = Constraints::new(graph, options)?;
    let labelled = bare.with_labels();
    let is_alone =
        bare.count() < 2 && bare.problem.vertices.iter().all(|data| data.position.is_none());
    let simple =
        if is_alone { Some(vec![Point::default(); bare.count()]) } else { tidy::draw(&bare) };
    let points = match simple {
        Some(mut points) => {
            labels::add(&labelled, &mut points);
            points
        }
        None => {
            let share = if labels::are_many(&labelled) { 1.0 - LABELS_SHARE } else { 1.0 };
            search::best(&bare, &labelled, &Task::of(options).with_share_of_time(share))
        }
    };
    Ok(Drawn::within_rules(&labelled, points, graph.vertex_count()))
}

/// What the search for diagrams finds for a small graph, if that keeps all promises of `layout`.
fn uncrossed(graph: &Graph, options: &LayoutOptions) -> Option<Drawn> {
    let is_free = options.pins.is_empty() && options.start.is_none() && options.embedding.is_none();
    let is_plain = is_free && options.outer_face.is_none() && options.edge_lengths(graph).is_none();
    (is_plain && graph.edge_count() <= MOST_EDGES_SEARCHED && graph.is_planar()).then_some(())?;
    let own = LayoutOptions { control: options.control.with_share_of_time(0.5), ..options.clone() };
    let drawn = constrained(graph, &own, &own).ok()?;
    (crate::check(graph, &drawn.points).ok()?.crossings() == 0).then_some(drawn)
}

/// Makes room for the labels in a finished drawing, whose crossings and embedding stay.
fn with_labels(graph: &Graph, options: &LayoutOptions, given: &[Point]) -> Result<Drawn, Error> {
    let bare = Constraints::new(graph, options)?;
    let labelled = bare.with_labels();
    let start = options.start.as_deref().unwrap_or_default();
    let is_held = !options.pins.is_empty() || start.contains(&None);
    let mut points = given.to_vec();
    labels::add(&labelled, &mut points);
    let in_place = Drawn::as_placed(&labelled, &points, given.len());
    if is_held {
        return without_misplaced_labels(options, in_place);
    }
    let has_hub = graph.vertices().any(|vertex| graph.degree(vertex) > LARGEST_DEGREE_COOLED);
    if start.is_empty() && !labelled.problem.has_lengths && !has_hub {
        points = cooled(graph, options, &bare, &labelled, points);
    }
    let enlarged = Drawn::enlarged(&labelled, points, given.len());
    // Scaling rounds, which can spoil a very tight drawing.
    let [before, after] =
        [given, &enlarged.points].map(|at| survey(graph, &Coordinates::Doubles(at.to_vec())));
    let is_kept = after.faults.is_empty() && after.crossings <= before.crossings;
    without_misplaced_labels(options, if is_kept { enlarged } else { in_place })
}

/// The vertices and labels after they have made room for each other, if that spoils nothing.
fn cooled(
    graph: &Graph,
    options: &LayoutOptions,
    bare: &Constraints,
    labelled: &Constraints,
    points: Vec<Point>,
) -> Vec<Point> {
    let cooling = Cooling {
        constraints: labelled,
        goal: options.goal,
        has_labels: true,
        keeps_topology: true,
        from: tuning::TUNING.labels_from,
        budget: search::allowance(bare).times(0.1 * options.effort.min(10.0)),
        control: &options.control.with_grace(),
    };
    let mut moved = points.clone();
    cooling.run(&mut moved, &mut fastrand::Rng::with_seed(options.seed));
    let [before, after] = [&points, &moved].map(|all| &all[..graph.vertex_count()]);
    let sizes = options.sizes.as_deref();
    let is_sound = crate::check(graph, after).is_ok_and(|report| report.faults().is_empty())
        && !sizes.is_some_and(|sizes| overlapping_boxes(after, sizes, |_| true))
        && Estimate::of(graph, before).count() == Estimate::of(graph, after).count();
    if is_sound { moved } else { points }
}

/// Where pins leave no room, a label has no box, and pictures set it as they can.
fn without_misplaced_labels(options: &LayoutOptions, mut drawn: Drawn) -> Result<Drawn, Error> {
    loop {
        let found =
            options.diagram.check(&drawn.points, options.sizes.as_deref(), &drawn.placement)?;
        let ends = |found: Violation| match found {
            Violation::LabelCoversVertex(ends, _)
            | Violation::LabelsOverlap(_, ends)
            | Violation::LabelFarAway(ends) => Some(ends),
            _ => None,
        };
        let misplaced: std::collections::BTreeSet<_> = found.into_iter().filter_map(ends).collect();
        if misplaced.is_empty() {
            return Ok(drawn);
        }
        let labels = options.diagram.links.iter().zip(&mut drawn.placement.labels);
        labels
            .filter(|(link, _)| misplaced.contains(&link.ends()))
            .for_each(|(_, label)| *label = None);
    }
}
