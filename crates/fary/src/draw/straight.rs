//! Routes as they lie in a given drawing.

use std::cmp::Ordering;

use super::median;
use crate::geometry::{Point, turn};
use crate::graph::{Dart, Graph, Vertex};
use crate::plane::{Face, PlaneGraph};
use crate::route::Route;
use crate::sort::SortOn;

/// A route that `is_as_good` accepts and that needs less change to `given`, a drawing of the plane
/// graph, than `route`: that of the straight segment, or else a shortest one near the segment.
pub(crate) fn nearest_route(
    plane: &PlaneGraph,
    route: &Route,
    given: &[Point],
    is_as_good: impl Fn(&Route) -> bool,
) -> Option<Route> {
    if follows(plane, route, given) {
        return None;
    }
    let ends = [route.source(), route.target()];
    let checked = |darts| Route::new(plane, ends[0], ends[1], darts).filter(&is_as_good);
    checked(in_face_order(plane, ends[0], &crossed(plane, ends, given)))
        .or_else(|| checked(shortest_near(plane, ends, given)?))
}

/// Whether the segment between the route's ends crosses the route's edges and no others.
pub(super) fn follows(graph: &Graph, route: &Route, points: &[Point]) -> bool {
    let mut wanted = route.crossed().to_vec();
    wanted.sort_on(|dart| dart.0);
    crossed(graph, [route.source(), route.target()], points) == wanted
}

/// How often each vertex must cross the segment to the right, for it to follow the route.
///
/// This is the winding number of the loop that segment and route form, taken so that most
/// vertices stay. The route's ends are passed over, since the loop runs through them.
pub(super) fn debts(graph: &Graph, route: &Route, points: &[Point]) -> Vec<i32> {
    let ends = [route.source(), route.target()];
    let mut jumps = vec![0; 2 * graph.edge_count()];
    for (darts, jump) in [(route.crossed(), 1), (&crossed(graph, ends, points), -1)] {
        for &dart in darts {
            jumps[dart] += jump;
            jumps[dart.twin()] -= jump;
        }
    }
    let mut debts = vec![0; graph.vertex_count()];
    let mut seen: Vec<_> = graph.vertices().map(|vertex| ends.contains(&vertex)).collect();
    for root in graph.vertices() {
        let mut reached =
            Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
        let mut next = 0;
        while let Some(&vertex) = reached.get(next) {
            for &dart in graph.darts_from(vertex) {
                if !std::mem::replace(&mut seen[graph.head(dart)], true) {
                    debts[graph.head(dart)] = debts[vertex] + jumps[dart];
                    reached.push(graph.head(dart));
                }
            }
            next += 1;
        }
        let usual = median(reached.iter().map(|&vertex| f64::from(debts[vertex])).collect());
        reached.iter().for_each(|&vertex| debts[vertex] -= usual.unwrap_or_default() as i32);
    }
    debts
}

/// The edges that cross the segment between `ends`, each from its left end, in ascending order.
/// A vertex on the segment counts as left of it.
pub(crate) fn segment_crossings(
    graph: &Graph,
    [source, target]: [Vertex; 2],
    turn: impl Fn(Vertex, Vertex, Vertex) -> Ordering,
) -> Vec<Dart> {
    let is_right: Vec<_> = graph.vertices().map(|at| turn(source, target, at).is_lt()).collect();
    let crosses = |&dart: &Dart| {
        let (left, right) = (graph.tail(dart), graph.head(dart));
        let side_of = |end| turn(left, right, end);
        !is_right[left] && is_right[right] && side_of(source).is_lt() && side_of(target).is_gt()
    };
    graph.darts().filter(crosses).collect()
}

fn crossed(graph: &Graph, ends: [Vertex; 2], points: &[Point]) -> Vec<Dart> {
    segment_crossings(graph, ends, |a, b, c| turn(points[a], points[b], points[c]))
}

/// Chains darts from face to face. Empty unless they form one path that starts at `source`.
fn in_face_order(plane: &PlaneGraph, source: Vertex, darts: &[Dart]) -> Vec<Dart> {
    let mut exits = vec![None; plane.face_count()];
    darts.iter().for_each(|&dart| exits[plane.right(dart)] = Some(dart));
    let first = plane.faces_at(source).find_map(|face| exits[face]);
    let chain = std::iter::successors(first, |&dart| exits[plane.left(dart)]);
    Some(chain.take(darts.len() + 1).collect::<Vec<_>>())
        .filter(|chain| chain.len() == darts.len())
        .unwrap_or_default()
}

/// Of the routes with the fewest crossings, the one whose edges are nearest to lying across the segment.
fn shortest_near(plane: &PlaneGraph, ends: [Vertex; 2], points: &[Point]) -> Option<Vec<Dart>> {
    let [source, target] = ends.map(|end| points[end]);
    let along = source.to(target);
    let strain = |dart: Dart| {
        let [left, right] = [plane.tail(dart), plane.head(dart)].map(|end| source.to(points[end]));
        let ahead = along.dot(left + right) / 2.0;
        let beyond = (-ahead).max(ahead - along.dot(along)).max(0.0);
        (-along.cross(left)).max(0.0) + along.cross(right).max(0.0) + beyond
    };
    // For each face: its crossings, the least strain with as few, and the dart that leads there.
    let mut best: Vec<Option<(u32, f64, Option<Dart>)>> = vec![None; plane.face_count()];
    let is_new = |&face: &Face| best[face].replace((0, 0.0, None)).is_none();
    let mut queue: Vec<_> = plane.faces_at(ends[0]).filter(is_new).collect();
    let mut next = 0;
    while let Some(&face) = queue.get(next) {
        next += 1;
        let (count, sum, _) = best[face]?;
        for dart in plane.boundary(face).iter().map(|dart| dart.twin()) {
            let (beyond, offer) = (plane.left(dart), (count + 1, sum + strain(dart)));
            if best[beyond].is_none() {
                queue.push(beyond);
            }
            if best[beyond].is_none_or(|(count, sum, _)| offer < (count, sum)) {
                best[beyond] = Some((offer.0, offer.1, Some(dart)));
            }
        }
    }
    let arrivals = plane.faces_at(ends[1]).filter_map(|face| best[face]);
    let last = arrivals.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))?.2;
    let mut darts: Vec<_> =
        std::iter::successors(last, |&dart| best[plane.right(dart)]?.2).collect();
    darts.reverse();
    Some(darts)
}
