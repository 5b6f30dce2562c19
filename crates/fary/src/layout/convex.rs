//! Drawings whose faces are all strictly convex.

use std::cmp::Ordering;

use super::problem::Problem;
use super::stages::{self, Draft, Part};
use super::task::Task;
use super::{Layout, LayoutOptions};
use crate::draw::{self, PlanarOptions, convex::is_strictly_convex};
use crate::geometry::{Coordinates, round_a_circle, turn};
use crate::graph::{Graph, Vertex};
use crate::plane::{self, Face, PlaneGraph, Rotation};
use crate::{Error, Point};

/// Draws a 3-connected planar graph with straight edges so that every face is strictly convex.
///
/// Of the options, `outer_face` or `pins` choose the outer face. Pins must be all the vertices of one
/// face, on a strictly convex polygon. Without them the drawing grows until its boxes are apart.
///
/// ```
/// let k4 = fary::Graph::new(4, (0..4).flat_map(|a| (0..a).map(move |b| (a, b))))?;
/// assert_eq!(fary::convex(&k4, &fary::LayoutOptions::default())?.drawing.crossings(), 0);
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// If the graph is not planar or not 3-connected, if the pins are not as above, with a start, a
/// direction, clusters or wanted lengths, or if doubles cannot hold the drawing.
pub fn convex(graph: &Graph, options: &LayoutOptions) -> Result<Layout, Error> {
    options.check(graph)?;
    if options.start.is_some()
        || options.diagram.is_constrained()
        || options.diagram.edge_lengths(graph).is_some()
    {
        let why =
            "a convex drawing cannot also keep a start, a direction, clusters or lengths of edges";
        return Err(Error::InvalidOption(why.into()));
    }
    if let Some(separator) = plane::separator(graph) {
        return Err(Error::NotTriconnected(separator.into_iter().map(Vertex::index).collect()));
    }
    let layout = stages::run(graph, options, place)?;
    let at = layout.drawing.coordinates();
    let plane = PlaneGraph::new(at.ordered(graph))?;
    if is_strictly_convex(&plane, outer_face(&plane, at), at) {
        Ok(layout)
    } else {
        Err(too_tight())
    }
}

fn place(part: &Part) -> Result<Draft, Error> {
    let (problem, options, task) = (&part.problem, part.options, &part.task);
    let mut plane = match &options.embedding {
        Some(embedding) => embedding.plane(&problem.graph)?,
        None => plane::embed_or_refute(&problem.graph)?,
    };
    let planar = PlanarOptions {
        outer_face: wanted_outside(&plane, problem, options)?,
        ..task.planar_options()
    };
    if !options.pins.is_empty() {
        plane = turned_to_pins(plane, problem, options)?;
    }
    let spread = draw::planar(&plane, &planar, &task.control.with_share_of_time(0.5))?;
    let mut draft = Draft::new(with_convex_faces(&plane, problem, spread, task)?).within(&plane, 0);
    draft.is_rigid = true;
    Ok(draft)
}

/// For a drawing of a connected graph with edges.
fn outer_face(plane: &PlaneGraph, at: &Coordinates) -> Face {
    plane.left(draw::nesting(plane, at).outsides[0].dart.unwrap_or_default())
}

/// The vertices of the face that is named or pinned.
fn wanted_outside(
    plane: &PlaneGraph,
    problem: &Problem,
    options: &LayoutOptions,
) -> Result<Option<Vec<Vertex>>, Error> {
    let named = options.outer_face.iter().flatten().map(|&vertex| plane.vertex(vertex));
    let named: Vec<_> = named.collect::<Result<_, _>>()?;
    if options.pins.is_empty() {
        return Ok(Some(named));
    }
    let pinned: Vec<_> =
        plane.vertices().filter(|&vertex| problem.vertices[vertex].is_fixed).collect();
    match named.iter().all(|vertex| pinned.contains(vertex)) {
        true => Ok(Some(pinned)),
        false => Err(misplaced_pins()),
    }
}

/// The embedding or its mirror image, whichever has the pinned face running clockwise.
fn turned_to_pins(
    plane: PlaneGraph,
    problem: &Problem,
    options: &LayoutOptions,
) -> Result<PlaneGraph, Error> {
    let is_pinned = |&face: &Face| {
        pinned_polygon(&plane, face, problem)
            .is_some_and(|corners| corners.len() == problem.fixed_count())
    };
    let face = plane.faces().find(is_pinned).ok_or_else(misplaced_pins)?;
    let corners = pinned_polygon(&plane, face, problem).unwrap_or_default();
    let corner = |at: usize| corners[at % corners.len()];
    // The first check alone would pass a star that winds round twice.
    let all_turn = |way: Ordering| {
        (0..corners.len()).all(|at| turn(corner(at), corner(at + 1), corner(at + 2)) == way)
            && (2..corners.len()).all(|at| turn(corner(0), corner(1), corner(at)) == way)
    };
    if all_turn(Ordering::Less) {
        return Ok(plane);
    }
    if !all_turn(Ordering::Greater) {
        return Err(misplaced_pins());
    }
    if options.embedding.is_some() {
        return Err(Error::InvalidOption(
            "the pins run the other way round than the embedding".into(),
        ));
    }
    let mut rotation = Rotation::of(&plane);
    rotation.mirror(&plane.edge_ids().collect::<Vec<_>>());
    rotation.into_plane(plane.graph().clone())
}

/// The places of a face's vertices in walking order, if all are pinned.
fn pinned_polygon(plane: &PlaneGraph, face: Face, problem: &Problem) -> Option<Vec<Point>> {
    plane.boundary(face).iter().map(|&dart| problem.vertices[plane.tail(dart)].position).collect()
}

fn with_convex_faces(
    plane: &PlaneGraph,
    problem: &Problem,
    spread: Coordinates,
    task: &Task,
) -> Result<Coordinates, Error> {
    let outer = outer_face(plane, &spread);
    let pinned = pinned_polygon(plane, outer, problem);
    // Any drawing of a triangulation is convex, and this one may have more digits than doubles.
    if pinned.is_none() && is_strictly_convex(plane, outer, &spread) {
        return Ok(spread);
    }
    let regular = round_a_circle(plane.boundary(outer).len()).map(|at| Point::new(at.y, at.x));
    let polygon = pinned.clone().unwrap_or_else(|| regular.collect());
    let points =
        draw::convex::within_polygon(plane, outer, &polygon, &spread.rounded(), &task.control)?;
    let drawn = Coordinates::Doubles(points.ok_or_else(too_tight)?);
    Ok(if pinned.is_some() { drawn } else { draw::side_by_side(plane, &drawn) })
}

fn misplaced_pins() -> Error {
    let why = "in a convex drawing the pins must be all the vertices of the outer face, on a strictly convex polygon";
    Error::InvalidOption(why.into())
}

fn too_tight() -> Error {
    Error::InvalidOption(
        "the graph is nested too deeply for a convex drawing in double precision".into(),
    )
}
