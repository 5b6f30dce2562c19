//! `place` under the caller's conditions: pins, a drawing to start from, an embedding to keep.
//!
//! The given positions, with their gaps filled, and a drawing made afresh and bent to meet the pins,
//! are the starts of the usual search.

use crate::draw::{self, ImproveOptions, PlanarOptions};
use crate::geometry::{Coordinates, is_plane, nudge_apart, survey};
use crate::layout::problem::{Problem, Protection};
use crate::layout::stages::{Draft, Part};
use crate::layout::start::given::Setting;
use crate::layout::task::Task;
use crate::layout::{Concession, LayoutOptions, search};
use crate::plane::{self, Corner, PlaneGraph};
use crate::{Error, Link, Point};

/// For a part in which each component has some position.
pub(super) fn from_positions(part: &Part, task: &Task) -> Result<Draft, Error> {
    let (problem, graph) = (&part.problem, &part.problem.graph);
    let (setting, start) = (Setting::new(problem, task), problem.complete_start());
    let (pins, is_planar) = (problem.fixed_count(), graph.is_planar());
    let afresh = |task: &Task| {
        let Task { goal, effort, seed, control } = task.clone();
        let mut free = LayoutOptions { goal, effort, seed, control, ..LayoutOptions::default() };
        free.diagram.links = part
            .options
            .diagram
            .links
            .iter()
            .map(|link| Link { label: None, ..link.clone() })
            .collect();
        crate::layout::stages::draw(graph, &free, super::without_direction)
            .map(|draft| setting.fitted(&draft.coordinates, true))
    };
    let mut candidates = Vec::new();
    if start.is_none() && pins <= 2 && setting.is_connected() {
        // Any drawing can be moved onto two points.
        candidates.push(afresh(task)?);
    } else {
        let mut starts = vec![setting.filled()];
        // A large, complete start is only annealed, unless a fresh drawing would have no crossings.
        if (search::is_small(graph) || is_planar || start.is_none())
            && 2 * pins <= graph.vertex_count()
        {
            starts.push(afresh(&task.with_share_of_time(0.5))?);
        }
        let mut problem = setting.problem.clone();
        for data in &mut problem.edges {
            data.protection = if is_planar { Protection::Planar } else { Protection::None };
        }
        candidates = search::from_starts(&problem, &setting.low_stress, &starts, task);
        candidates.extend(starts.into_iter().skip(1));
    }
    let candidates = candidates.iter().map(|points| {
        let mut points = setting.outward(points);
        nudge_apart(graph, &mut points, &problem.fixed());
        Draft::rough(points)
    });
    Ok(first_as_good_as_start(problem, candidates.collect(), is_planar && pins == 0))
}

/// The first candidate with no more crossings than the start has, or with none if it `must_be_plane`.
fn first_as_good_as_start(
    problem: &Problem,
    mut candidates: Vec<Draft>,
    must_be_plane: bool,
) -> Draft {
    let graph = &problem.graph;
    let crossings = |draft: &Draft| survey(graph, &draft.coordinates).crossings;
    let start = problem.complete_start().map(Draft::rough);
    let before = start.as_ref().map(|start| survey(graph, &start.coordinates));
    let most = if must_be_plane { Some(0) } else { before.as_ref().map(|found| found.crossings) };
    if before.is_some_and(|found| found.faults.is_empty()) {
        candidates.extend(start);
    }
    let best = candidates.iter().position(|draft| most.is_none_or(|most| crossings(draft) <= most));
    let mut draft = candidates.swap_remove(best.unwrap_or(0));
    match (best, most.unwrap_or(0)) {
        (Some(_), most) if crossings(&draft) <= most => draft = draft.within(graph, most),
        (None, _) if must_be_plane => draft.concede(Concession::CrossingsAdded),
        _ => {}
    }
    draft
}

/// A drawing without crossings that has the embedding and the outer face asked for.
pub(super) fn embedded(part: &Part, task: &Task) -> Result<Draft, Error> {
    let (problem, graph, options) = (&part.problem, &part.problem.graph, part.options);
    let plane = match &options.embedding {
        Some(embedding) => embedding.plane(graph)?,
        None => plane::embed_or_refute(graph)?,
    };
    let improved = |mut points: Vec<Point>| {
        let improving = ImproveOptions { fixed: &problem.fixed(), effort: task.effort };
        draw::improve(graph, &mut points, &improving, &task.control);
        Ok(Draft::new(Coordinates::Doubles(points)).within(graph, 0))
    };
    if let Some(start) = problem.complete_start()
        && options.outer_face.is_none()
        && draw::draws(&plane, &start)
    {
        return improved(start);
    }
    let outer_face =
        options.outer_face.as_ref().map(|face| face.iter().map(|&at| graph.vertex(at)).collect());
    let (keep_embedding, outer_face) = (options.embedding.is_some(), outer_face.transpose()?);
    let planar = PlanarOptions { keep_embedding, outer_face, ..task.planar_options() };
    let mut draft = Draft::new(draw::planar(&plane, &planar, &task.control)?).within(graph, 0);
    if !options.has_positions() {
        return Ok(draft);
    }
    if let Some(points) = onto_positions(problem, &draft.coordinates, keep_embedding, task)? {
        return improved(points);
    }
    if !options.pins.is_empty() {
        let why = "found no drawing with these pins in the embedding or with the outer face asked for; \
                   free the embedding, or give a start that has both";
        return Err(Error::InvalidOption(why.into()));
    }
    draft.concessions.push(Concession::StartMoved);
    Ok(draft)
}

/// A plane drawing bent onto the given positions, or else stretched over pins that hold its outer
/// face. Pins may run either way round, unless the embedding says which.
fn onto_positions(
    problem: &Problem,
    drawn: &Coordinates,
    keeps_embedding: bool,
    task: &Task,
) -> Result<Option<Vec<Point>>, Error> {
    let (setting, spread) = (Setting::new(problem, task), drawn.rounded());
    let plane = PlaneGraph::new(drawn.ordered(&problem.graph))?;
    let mirrored =
        |points: &[Point]| Vec::from_iter(points.iter().map(|at| Point::new(-at.x, at.y)));
    let is_as_drawn = |points: &[Point]| {
        let at = Coordinates::Doubles(points.to_vec());
        is_plane(&plane, &at)
            && at.ordered(&plane).has_rotations_of(&plane)
            && draw::nest_alike(&plane, drawn, &at)
    };
    let is_good = |points: &Vec<Point>| {
        is_as_drawn(points) || (!keeps_embedding && is_as_drawn(&mirrored(points)))
    };
    for image in [drawn, &Coordinates::Doubles(mirrored(&spread))] {
        let bent = setting.outward(&setting.fitted(image, false));
        if is_good(&bent) {
            return Ok(Some(bent));
        }
    }
    let [Corner { dart: Some(outside), .. }] = draw::nesting(&plane, drawn).outsides[..] else {
        return Ok(None);
    };
    let outer = plane.left(outside);
    if !plane.boundary(outer).iter().all(|&dart| problem.vertices[plane.tail(dart)].is_fixed) {
        return Ok(None);
    }
    let stretched =
        draw::convex::stretched_over(&plane, outer, &problem.pins(), &spread, &task.control)?;
    Ok(Some(stretched).filter(is_good))
}
