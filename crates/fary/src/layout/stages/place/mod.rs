//! The first valid drawing of a part, by the method that suits it.

mod given;

use super::lower::Method;
use super::{Draft, Part};
use crate::draw::{self, PlanarOptions};
use crate::geometry::{Coordinates, crossing_pairs, is_plane, nudge_apart};
use crate::graph::Edge;
use crate::layout::blocks::BlockPlanarity;
use crate::layout::problem::Protection;
use crate::layout::rules::Rules;
use crate::layout::start::nearly_planar::Insertion;
use crate::layout::start::stress;
use crate::layout::task::Task;
use crate::layout::{search, start, tuning};
use crate::plane::PlaneGraph;
use crate::{Error, Point};

pub(in crate::layout) fn place(part: &Part) -> Result<Draft, Error> {
    match (&part.method, &part.rules) {
        (Method::Diagram, Some(rules)) if rules.direction.is_some() => Ok(flow(part, rules)),
        _ => without_direction(part),
    }
}

pub(in crate::layout) fn without_direction(part: &Part) -> Result<Draft, Error> {
    let task = &part.searching();
    match (&part.method, &part.rules) {
        (Method::Diagram, Some(rules)) => Ok(on_page(rules, search::diagram(rules, None, task))),
        (Method::Embedded, _) => given::embedded(part, task),
        (Method::Given | Method::Diagram, _) => given::from_positions(part, task),
        (Method::Planar(plane), _) => planar(part, plane, task),
        (Method::Nonplanar(blocks), _) => nonplanar(part, blocks, task),
    }
}

fn flow(part: &Part, rules: &Rules) -> Draft {
    let task = &part.searching();
    if let Some(mut points) = start::tidy_tree(rules) {
        rules.with_labels().add_labels(&mut points);
        return on_page(rules, points);
    }
    let in_rows = match rules.problem.complete_start() {
        Some(_) => None,
        None => start::in_rows(rules, part.options, task.seed, &task.control),
    };
    on_page(rules, search::diagram(rules, in_rows, task))
}

/// The draft of a diagram whose points are in the axes of its flow.
fn on_page(rules: &Rules, points: Vec<Point>) -> Draft {
    let turned = points.into_iter().map(|at| rules.way().to_page(at)).collect();
    let mut draft = Draft::rough(Vec::new());
    draft.set_points(turned, rules.given_count);
    draft
}

fn planar(part: &Part, plane: &PlaneGraph, task: &Task) -> Result<Draft, Error> {
    // Wanted lengths are best met at low stress, if that happens to have no crossings.
    if part.problem.has_lengths {
        let draft = Draft::rough(stress::layout(&part.problem, task.seed, &task.control));
        if is_plane(plane, &draft.coordinates) {
            return Ok(draft.within(plane, 0));
        }
    }
    let options = PlanarOptions { keep_embedding: false, ..task.planar_options() };
    Ok(Draft::new(draw::planar(plane, &options, &task.control)?).within(plane, 0))
}

fn nonplanar(part: &Part, blocks: &BlockPlanarity, task: &Task) -> Result<Draft, Error> {
    let graph = &part.problem.graph;
    let searched = |task: &Task| -> Vec<Point> {
        let mut points = search::afresh(&part.problem, blocks, task);
        nudge_apart(graph, &mut points, &[]);
        points
    };
    let planarizing =
        if blocks.nonplanar == 1 { blocks.planarizing_among(graph.edge_ids()) } else { Vec::new() };
    let early = task.control.with_share_of_time(tuning::START_SHARE).silent();
    let Some(insertion) = Insertion::best(graph, &planarizing, &early) else {
        return Ok(Draft::rough(searched(task)));
    };
    // The search's drawing is easier to read, if it keeps all that the insertion promises.
    if search::is_small(graph) {
        let draft = Draft::rough(searched(&task.with_share_of_time(tuning::SHARE_BEFORE_FINISH)));
        let pairs = crossing_pairs(graph, &draft.coordinates);
        let may_cross = |&edge: &Edge| blocks.protection[edge] != Protection::Planar;
        if pairs.len() <= insertion.crossings() && pairs.iter().flatten().all(may_cross) {
            return Ok(draft.within(graph, insertion.crossings()));
        }
    }
    let drawn: Coordinates = insertion.draw(task.seed, &task.control)?;
    Ok(Draft::new(drawn).within(graph, insertion.crossings()))
}
