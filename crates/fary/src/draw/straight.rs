//! The straight segment between two vertices, as it lies in a drawing.

use crate::geometry::{Coordinates, ExactPoint};
use crate::graph::{Dart, Graph, Vertex};

/// The edges that cross the segment between `ends`, each from its left end, in ascending order.
/// A vertex on the segment counts as left of it.
pub(crate) fn segment_crossings(
    graph: &Graph,
    [source, target]: [Vertex; 2],
    at: &Coordinates,
) -> Vec<Dart> {
    let is_right: Vec<_> = graph.vertices().map(|v| at.turn(source, target, v).is_lt()).collect();
    let crosses = |&dart: &Dart| {
        let (left, right) = (graph.tail(dart), graph.head(dart));
        let side_of = |end| at.turn(left, right, end);
        !is_right[left] && is_right[right] && side_of(source).is_lt() && side_of(target).is_gt()
    };
    graph.darts().filter(crosses).collect()
}

/// Puts the [`segment_crossings`] in their order from the source to the target.
pub(crate) fn sort_along(graph: &Graph, ends: [Vertex; 2], at: &Coordinates, crossed: &mut [Dart]) {
    crossed.sort_by_cached_key(|&dart| {
        let corners = [ends[0], ends[1], graph.tail(dart), graph.head(dart)];
        ExactPoint::meet(corners.map(|corner| at.exact(corner)).each_ref())
    });
    if at.compare(ends[0], ends[1]).is_gt() {
        crossed.reverse();
    }
}

/// Whether some other vertex lies on the segment between `ends`.
pub(crate) fn runs_through_a_vertex(
    graph: &Graph,
    [source, target]: [Vertex; 2],
    at: &Coordinates,
) -> bool {
    let is_between = |vertex| at.compare(source, vertex) == at.compare(vertex, target);
    graph.vertices().any(|vertex| is_between(vertex) && at.turn(source, target, vertex).is_eq())
}
