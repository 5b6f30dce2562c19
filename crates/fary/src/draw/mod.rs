//! From a plane graph, and perhaps a route, to coordinates that people can read.
//!
//! Each component gets a valid first drawing from a `scaffold` for each of a few outer faces. The
//! best of them is spread by `improve`, and `arrange` turns, scales and packs the results. A
//! drawing that the user already has is changed by `moves` instead, where that can reach the route.

mod arrange;
mod connected;
pub(crate) mod convex;
mod given;
mod improve;
mod join;
pub(crate) mod moves;
mod nesting;
mod outside;
mod prune;
mod scaffold;
mod straight;
#[cfg(test)]
mod tests;

pub(crate) use arrange::{EDGE_LENGTH, shelve, side_by_side, tidy};
pub(crate) use given::{draws, smoothed};
pub(crate) use improve::{ImproveOptions, improve, widen};
pub(crate) use nesting::{nest_alike, nesting};
pub(crate) use outside::{corners, faces_holding, faces_named};
pub(crate) use straight::{runs_through_a_vertex, segment_crossings, sort_along};

use self::connected::Job;
use crate::geometry::{Coordinates, Point};
use crate::graph::{Components, Dart, Vertex};
use crate::parallel::*;
use crate::plane::{Face, PlaneGraph};
use crate::route::Route;
use crate::{Control, Error};

/// The part of the reported progress that the first drawing stands for.
const SCAFFOLD_SHARE: f64 = 0.4;

/// How [`planar`] may work.
#[derive(Clone)]
pub(crate) struct PlanarOptions {
    /// Whether the rotations are binding. If not, a roomier embedding is looked for.
    pub(crate) keep_embedding: bool,
    /// Vertices that must all lie on the outer face of their component.
    pub(crate) outer_face: Option<Vec<Vertex>>,
    pub(crate) seed: u64,
    /// A factor on the usual amount of work. At 0 the drawing is valid but not improved.
    pub(crate) effort: f64,
}

impl Default for PlanarOptions {
    fn default() -> Self {
        Self { keep_embedding: true, outer_face: None, seed: 0, effort: 1.0 }
    }
}

/// Draws a plane graph without crossings, in points.
pub(crate) fn planar(
    plane: &PlaneGraph,
    options: &PlanarOptions,
    control: &Control,
) -> Result<Coordinates, Error> {
    let wanted = options.outer_face.as_deref().unwrap_or_default();
    let chosen =
        (!options.keep_embedding).then(|| outside::embedding_for(plane, wanted)).transpose()?;
    let plane = chosen.as_ref().unwrap_or(plane);
    let PlanarOptions { seed, effort, .. } = *options;
    let outer = faces_named(plane, wanted)?.into_iter().min_by_key(|&face| corners(plane, face));
    draw_components(&Job {
        plane,
        route: None,
        outer,
        is_outer_binding: false,
        seed,
        effort,
        control,
    })
}

/// Draws a plane graph so that the segment between the route's ends crosses the route's edges,
/// and nothing else meets.
pub(crate) fn with_route(
    plane: &PlaneGraph,
    route: &Route,
    seed: u64,
    control: &Control,
) -> Result<Coordinates, Error> {
    with_route_in(plane, &Setting { host: plane, outer: None }, route, None, seed, control)
}

/// What a drawing must keep besides the rotations.
pub(crate) struct Setting<'a> {
    /// The plane graph, perhaps with more vertices and edges that hold components in their faces.
    pub(crate) host: &'a PlaneGraph,
    /// A dart that must have the outer face of its component on its left.
    pub(crate) outer: Option<Dart>,
}

/// As [`with_route`], for a route in the host of `setting` that allows its outer face. The
/// drawing is made afresh, and then brought near to `given`.
pub(crate) fn with_route_in(
    plane: &PlaneGraph,
    setting: &Setting,
    route: &Route,
    given: Option<&[Point]>,
    seed: u64,
    control: &Control,
) -> Result<Coordinates, Error> {
    let ends = [route.source(), route.target()];
    let given = given.filter(|given| given::draws(plane, given));
    let host = setting.host;
    let joined = route.crossed().is_empty().then(|| join::joined(host, ends)).transpose()?;
    let (host, crossing) = joined.as_ref().map_or((host, Some(route)), |joined| (joined, None));
    let outer = setting.outer.or_else(|| given::outer_dart(plane, given?, ends[0]));
    let (outer, is_outer_binding) = (outer.map(|d| host.left(d)), setting.outer.is_some());
    let job =
        Job { plane: host, route: crossing, outer, is_outer_binding, seed, effort: 1.0, control };
    let mut coordinates = draw_components(&job)?;
    match &mut coordinates {
        Coordinates::Doubles(points) => points.truncate(plane.vertex_count()),
        Coordinates::Exact(points) => points.truncate(plane.vertex_count()),
    }
    if let (Coordinates::Doubles(points), Some(given)) = (&mut coordinates, given) {
        given::approach(plane, route, points, given, control);
    }
    Ok(coordinates)
}

/// As [`with_route`] for a connected graph and a route that crosses an edge, at any scale and
/// with `outer` outside. None if the route does not allow that, or doubles cannot hold it.
pub(crate) fn with_route_within(
    plane: &PlaneGraph,
    route: &Route,
    outer: Face,
    control: &Control,
) -> Option<Vec<Point>> {
    let (route, outer) = (Some(route), Some(outer));
    Job { plane, route, outer, is_outer_binding: true, seed: 0, effort: 0.2, control }
        .strictly_within()
}

/// Draws each component alone and packs them.
fn draw_components(job: &Job) -> Result<Coordinates, Error> {
    let Job { plane, route, outer, .. } = *job;
    let (outer, silent) = (outer.map(|face| plane.boundary(face)[0]), job.control.silent());
    let components = Components::of(plane);
    let pieces = (0..components.count()).into_par_iter().map(|component| {
        let part = PlaneGraph::new(components.subgraph(plane, component))?;
        let is_here = |vertex| components.containing(vertex) == component;
        let local = |dart: Dart| {
            let [tail, head] =
                [plane.tail(dart), plane.head(dart)].map(|end| components.local(end));
            part.dart_between(tail, head)
        };
        let route = route.filter(|route| is_here(route.source()));
        let route = route.and_then(|route| route.renamed(&part, local));
        let outer = outer.filter(|&dart| is_here(plane.tail(dart))).and_then(local);
        let outer = outer.map(|dart| part.left(dart));
        let is_most = 2 * part.vertex_count() > plane.vertex_count();
        let control = if is_most { job.control } else { &silent };
        Job { plane: &part, route: route.as_ref(), outer, control, ..*job }.draw()
    });
    Ok(arrange::pack(&components, pieces.collect::<Result<_, _>>()?))
}

/// One list by vertex from a list for each component.
fn per_component<T: Clone>(components: &Components, parts: &[Vec<T>]) -> Vec<T> {
    let vertices = (0..parts.iter().map(Vec::len).sum()).map(Vertex::new);
    vertices.map(|v| parts[components.containing(v)][components.local(v)].clone()).collect()
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}
