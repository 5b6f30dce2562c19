//! The walls of the faces that a route passes through.

use crate::geometry::Point;
use crate::graph::{Dart, Vertex};
use crate::plane::{Face, PlaneGraph};
use crate::route::Route;

/// One of a route's faces, with the vertices along either side of the route, counter-clockwise.
pub(super) struct Passage {
    pub(super) face: Face,
    pub(super) right: Vec<Vertex>,
    pub(super) left: Vec<Vertex>,
}

/// The route's faces in order. There are none if its ends lie in different components.
///
/// Where an end has several corners in its face, a `given` drawing picks the one that faces the
/// way the route goes on.
pub(super) fn passages(plane: &PlaneGraph, route: &Route, given: Option<&[Point]>) -> Vec<Passage> {
    let (crossed, source, target) = (route.crossed(), route.source(), route.target());
    let walk = |from: Dart, until: Dart| {
        let darts = std::iter::successors(Some(from), |&d| (d != until).then(|| plane.next(d)));
        darts.map(|dart| plane.tail(dart)).collect()
    };
    let passage = |step: usize| {
        let entry = step.checked_sub(1).map(|previous| crossed[previous]);
        let exit = crossed.get(step).map(|dart| dart.twin());
        let face = entry
            .or(exit)
            .map(|dart| plane.left(dart))
            .or_else(|| shared_face(plane, [source, target]))?;
        let stop = |dart: Option<Dart>, end: Vertex, other: Vertex| match dart {
            Some(dart) => Some((dart, plane.next(dart))),
            None => corner(plane, face, [end, other], given).map(|dart| (dart, dart)),
        };
        let (entry, after_entry) = stop(entry, source, target)?;
        let (exit, after_exit) = stop(exit, target, source)?;
        Some(Passage { face, right: walk(after_entry, exit), left: walk(after_exit, entry) })
    };
    (0..=crossed.len()).filter_map(passage).collect()
}

/// The largest face at both vertices.
pub(super) fn shared_face(plane: &PlaneGraph, [one, two]: [Vertex; 2]) -> Option<Face> {
    let mut is_at_two = vec![false; plane.face_count()];
    plane.faces_at(two).for_each(|face| is_at_two[face] = true);
    plane
        .faces_at(one)
        .filter(|&face| is_at_two[face])
        .max_by_key(|&face| plane.boundary(face).len())
}

/// The dart from `end` that has `face` on its left, and points most nearly just right of `other`.
fn corner(
    plane: &PlaneGraph,
    face: Face,
    [end, other]: [Vertex; 2],
    given: Option<&[Point]>,
) -> Option<Dart> {
    let darts = plane.darts_from(end).iter().copied().filter(|&dart| plane.left(dart) == face);
    // Grows from -1 to 3 with the angle from the dart, counter-clockwise, to `other`.
    let turning = |dart: Dart| {
        given.map_or(0.0, |at| {
            let (edge, way) = (at[end].to(at[plane.head(dart)]), at[end].to(at[other]));
            let cosine = edge.dot(way) / (edge.length() * way.length());
            if edge.cross(way) >= 0.0 { -cosine } else { 2.0 + cosine }
        })
    };
    darts.min_by(|&a, &b| turning(a).total_cmp(&turning(b)))
}
