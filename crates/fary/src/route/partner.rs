//! Lemma 1: a route is consistent exactly if it has a partner, a second path between the same ends
//! that crosses none of the same edges and does not cross the route.

use super::cells::Cells;
use super::dual::Dual;
use super::{Route, Side};
use crate::graph::{Dart, Vertex};
use crate::plane::PlaneGraph;
use crate::{Embedding, Error, Graph};

/// A shortest partner of a route, or `None` if the route has a vertex on both its sides. O(n).
///
/// Both are given by the edges that they cross from `source` to `target`, each as
/// `(left end, right end)`. In a drawing, the rest of the line through the two ends is a partner.
///
/// ```
/// use fary::{Embedding, Graph, Side, partner_path, sides_between};
///
/// // A triangle, with 3 hanging inside it and 4 outside.
/// let graph = Graph::new(5, [(0, 1), (1, 2), (2, 0), (0, 3), (0, 4)])?;
/// let lists = [vec![1, 3, 2, 4], vec![0, 2], vec![0, 1], vec![0], vec![0]];
/// let embedding: Embedding = lists.into_iter().collect();
/// let route = [(1, 2)];
/// let partner = partner_path(&graph, &embedding, 3, 4, &route)?.expect("it is consistent");
/// let sides = sides_between(&graph, &embedding, 3, 4, &route, &partner)?;
/// assert_eq!((sides[1], sides[2]), (Some(Side::Left), Some(Side::Right)));
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// If `embedding` is not a planar embedding of `graph`, or `route` does not lead from `source` to
/// `target`, enters a face twice or crosses an edge at one of its own ends.
pub fn partner_path(
    graph: &Graph,
    embedding: &Embedding,
    source: usize,
    target: usize,
    route: &[(usize, usize)],
) -> Result<Option<Vec<(usize, usize)>>, Error> {
    let plane = &embedding.plane(graph)?;
    let dual = Dual::new(plane, graph.vertex(source)?, graph.vertex(target)?);
    let ends = |step| (plane.tail(step).index(), plane.head(step).index());
    Ok(partner(dual, &route_steps(dual, route)?).map(|path| path.into_iter().map(ends).collect()))
}

/// Sides for the vertices that fit `route`, read off the closed curve that it forms with its
/// `partner`. Both are given as for [`partner_path`]. O(n).
///
/// The two ends have no side, and neither have vertices that only they, or nothing, join to a
/// crossed edge.
///
/// # Errors
/// As for [`partner_path`]; and if `partner` does not lead from `source` to `target`, crosses an
/// edge that `route` crosses, or crosses `route` so that no sides fit both.
pub fn sides_between(
    graph: &Graph,
    embedding: &Embedding,
    source: usize,
    target: usize,
    route: &[(usize, usize)],
    partner: &[(usize, usize)],
) -> Result<Vec<Option<Side>>, Error> {
    let plane = &embedding.plane(graph)?;
    let dual = Dual::new(plane, graph.vertex(source)?, graph.vertex(target)?);
    let (route, partner) = (route_steps(dual, route)?, steps(dual, partner)?);
    if !dual.is_walk(&partner) {
        return Err(Error::InvalidOption("the partner does not lead from end to end".to_owned()));
    }
    sides(dual, &route, &partner).ok_or_else(|| {
        Error::InvalidOption("the partner crosses the route or shares an edge with it".to_owned())
    })
}

fn steps(dual: Dual, crossed: &[(usize, usize)]) -> Result<Vec<Dart>, Error> {
    let step = |&(left, right): &(usize, usize)| {
        let dart = dual.plane.dart_between(dual.plane.vertex(left)?, dual.plane.vertex(right)?);
        dart.ok_or_else(|| Error::InvalidOption(format!("the graph has no edge {left}–{right}")))
    };
    crossed.iter().map(step).collect()
}

fn route_steps(dual: Dual, crossed: &[(usize, usize)]) -> Result<Vec<Dart>, Error> {
    let route = steps(dual, crossed)?;
    if dual.source != dual.target && dual.is_path(&route) {
        Ok(route)
    } else {
        let why = "the route must lead from one end to the other, enter no face twice and cross no \
                   edge at either end";
        Err(Error::InvalidOption(why.to_owned()))
    }
}

/// A shortest partner of a path. Only a vertex on both its sides can close a ring round an end.
pub(super) fn partner(dual: Dual, route: &[Dart]) -> Option<Vec<Dart>> {
    search(dual.plane, dual.corners(route), route, |_| true)
}

/// A shortest partner among those that cross only edges with an end beside the route. There is one,
/// as the edges that leave the left bank close the route to a curve. It looks no further than that.
pub(crate) fn close_partner(plane: &PlaneGraph, route: &Route) -> Option<Vec<Dart>> {
    let mut is_beside = vec![false; plane.vertex_count()];
    let banks = route.crossed().iter().flat_map(|step| plane.ends(step.edge()));
    banks.for_each(|vertex| is_beside[vertex] = true);
    let is_close = |step: Dart| is_beside[plane.tail(step)] || is_beside[plane.head(step)];
    search(plane, route.corners(), route.crossed(), is_close)
}

/// Searches the dual with the route's edges closed and its faces cut along it.
fn search(
    plane: &PlaneGraph,
    corners: Option<[Dart; 2]>,
    route: &[Dart],
    allowed: impl Fn(Dart) -> bool,
) -> Option<Vec<Dart>> {
    let Some(corners) = corners else { return Some(Vec::new()) };
    let cells = Cells::new(plane, corners, route).ok()?;
    let [source, target] = corners.map(|corner| plane.tail(corner));
    let (mut seen, mut is_goal) = (vec![false; cells.count()], vec![false; cells.count()]);
    cells.at(target).for_each(|cell| is_goal[cell] = true);
    // Each cell reached, with the step into it and the place of the cell before.
    let starts = cells.at(source).filter(|&cell| !std::mem::replace(&mut seen[cell], true));
    let mut reached: Vec<(usize, Option<(Dart, usize)>)> =
        starts.map(|cell| (cell, None)).collect();
    for next in 0.. {
        let &(cell, entry) = reached.get(next)?;
        if is_goal[cell] {
            let back = std::iter::successors(entry, |&(_, before)| reached[before].1);
            let mut path: Vec<_> = back.map(|(step, _)| step).collect();
            path.reverse();
            return Some(path);
        }
        for step in cells.exits(cell).filter(|&step| allowed(step)) {
            if !std::mem::replace(&mut seen[cells.of(step)], true) {
                reached.push((cells.of(step), Some((step, next))));
            }
        }
    }
    None
}

/// Spreads the sides from the crossed edges over all others, unless they contradict each other.
pub(super) fn sides(dual: Dual, route: &[Dart], partner: &[Dart]) -> Option<Vec<Option<Side>>> {
    let plane = dual.plane;
    let mut crossed = vec![false; plane.edge_count()];
    let mut pending: Vec<(Vertex, Side)> = Vec::new();
    // The closed curve runs along the partner backwards.
    for step in route.iter().copied().chain(partner.iter().map(|step| step.twin())) {
        if std::mem::replace(&mut crossed[step.edge()], true) {
            return None;
        }
        pending.extend([(plane.tail(step), Side::Left), (plane.head(step), Side::Right)]);
    }
    let mut sides = vec![None; plane.vertex_count()];
    while let Some((vertex, side)) = pending.pop() {
        if vertex == dual.source || vertex == dual.target {
            continue;
        }
        match sides[vertex].replace(side) {
            Some(earlier) if earlier != side => return None,
            Some(_) => {}
            None => {
                let uncrossed =
                    plane.darts_from(vertex).iter().filter(|dart| !crossed[dart.edge()]);
                pending.extend(uncrossed.map(|&dart| (plane.head(dart), side)));
            }
        }
    }
    Some(sides)
}
