//! Drawings whose faces are all strictly convex.

use std::cmp::Ordering;

use super::finish::{self, Draft, Drawn};
use super::pipeline::input;
use super::problem::Problem;
use super::search::boxes::Boxes;
use super::task::Task;
use super::{Layout, LayoutOptions, diagram};
use crate::draw::{self, PlanarOptions, convex::is_strictly_convex};
use crate::geometry::{Coordinates, round_a_circle, scaled, turn};
use crate::graph::{Components, Graph, Vertex};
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
        || options.edge_lengths(graph).is_some()
    {
        let why =
            "a convex drawing cannot also keep a start, a direction, clusters or lengths of edges";
        return Err(Error::InvalidOption(why.into()));
    }
    let mut plane = match &options.embedding {
        Some(embedding) => embedding.plane(graph)?,
        None => plane::embed_or_refute(graph)?,
    };
    if let Some(separator) = plane::separator(graph) {
        return Err(Error::NotTriconnected(separator.into_iter().map(Vertex::index).collect()));
    }
    let problem = input::problem(graph, options)?;
    let outer_face = wanted_outside(&plane, &problem, options)?;
    if !options.pins.is_empty() {
        plane = turned_to_pins(plane, &problem, options)?;
    }

    let task = Task::of(options);
    let planar = PlanarOptions { outer_face, ..task.planar_options() };
    let spread = draw::planar(&plane, &planar, &task.control.with_share_of_time(0.6))?;
    let outside = draw::nesting(&plane, &spread).outsides[0].dart;
    let outer = plane.left(outside.ok_or_else(|| Error::Internal("no outer face".into()))?);
    let coordinates = with_convex_faces(&plane, outer, &problem, spread, &task)?;
    let draft = Draft::unlabelled(&problem, Drawn::within(&problem, coordinates, 0), options);
    let layout = finish::verify(graph, options, diagram::label_unbent(graph, options, draft)?)?;
    match is_strictly_convex(&plane, outer, layout.drawing.coordinates()) {
        true => Ok(layout),
        false => Err(too_tight()),
    }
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
    outer: Face,
    problem: &Problem,
    spread: Coordinates,
    task: &Task,
) -> Result<Coordinates, Error> {
    let pinned = pinned_polygon(plane, outer, problem);
    // Any drawing of a triangulation is convex, and this one may have more digits than doubles.
    let drawn = if pinned.is_none() && is_strictly_convex(plane, outer, &spread) {
        spread
    } else {
        let regular = round_a_circle(plane.boundary(outer).len()).map(|at| Point::new(at.y, at.x));
        let polygon = pinned.clone().unwrap_or_else(|| regular.collect());
        let points =
            draw::convex::within_polygon(plane, outer, &polygon, &spread.rounded(), &task.control)?;
        let points = Coordinates::Doubles(points.ok_or_else(too_tight)?);
        if pinned.is_some() {
            return Ok(points);
        }
        draw::side_by_side(plane, &Components::of(plane), vec![in_search_order(plane, &points)])
    };
    Ok(match drawn {
        Coordinates::Doubles(points) if problem.has_boxes => {
            Coordinates::Doubles(scaled(&points, Boxes::of(problem).scale_for_all(&points)))
        }
        unboxed => unboxed,
    })
}

/// The places in the order in which `Components` lists the vertices of a connected graph.
fn in_search_order(graph: &Graph, at: &Coordinates) -> Coordinates {
    let points = at.rounded();
    Coordinates::Doubles(
        Components::of(graph).members(0).iter().map(|&vertex| points[vertex]).collect(),
    )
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
