//! Runs the method that was asked for.

use super::dual::Dual;
use super::{Method, Outcome, Route, RouteAnswer, RouteOptions, Side, shortest};
use crate::Control;
use crate::graph::{Dart, Vertex};
use crate::plane::PlaneGraph;

/// A route from `source` to `target`, which must differ, in the embedding of `plane`.
pub(crate) fn solve(
    plane: &PlaneGraph,
    source: Vertex,
    target: Vertex,
    options: &RouteOptions,
    control: &Control,
) -> RouteAnswer {
    let dual = Dual { plane, source, target };
    let curve = shortest(plane, source, target);
    let curved = curve.len();
    let (route, lower_bound) = match Route::new(plane, source, target, curve) {
        Some(route) => (Some(route), curved),
        None => {
            let (best, lower_bound) = branch(dual, curved, control);
            (Route::new(plane, source, target, best), lower_bound)
        }
    };
    let route = route.filter(|r| options.max_crossings.is_none_or(|k| r.crossed().len() <= k));
    let outcome = if route.is_some() { Outcome::Found } else { Outcome::None };
    let reason = route.is_none().then(|| "no route has so few crossings".to_owned());
    RouteAnswer { outcome, route, lower_bound, curved, method: Method::Exact, reason }
}

fn branch(dual: Dual, curved: usize, control: &Control) -> (Vec<Dart>, usize) {
    let plane = dual.plane;
    let mut best = beside_a_path(dual);
    let mut open = std::collections::BinaryHeap::new();
    open.push((std::cmp::Reverse(curved), 0, Vec::<(Vertex, Side)>::new()));
    let mut searches = 0;
    while let Some((std::cmp::Reverse(bound), depth, fixed)) = open.pop() {
        searches += 1;
        if bound >= best.len() || searches > 2000 || control.should_stop() {
            let bound = bound.min(best.len());
            return (best, bound);
        }
        let mut sides = vec![None; plane.vertex_count()];
        fixed.iter().for_each(|&(vertex, side)| sides[vertex] = Some(side));
        let Some(path) = dual.search(|step| {
            sides[plane.tail(step)] != Some(Side::Right)
                && sides[plane.head(step)] != Some(Side::Left)
        }) else {
            continue;
        };
        path.iter().for_each(|&step| sides[plane.tail(step)] = Some(Side::Left));
        match path.iter().map(|&step| plane.head(step)).find(|&v| sides[v] == Some(Side::Left)) {
            None if path.len() < best.len() => best = path,
            None => {}
            Some(vertex) => {
                for side in [Side::Left, Side::Right] {
                    let fixed = fixed.iter().copied().chain([(vertex, side)]).collect();
                    open.push((std::cmp::Reverse(path.len()), depth + 1, fixed));
                }
            }
        }
    }
    let bound = best.len();
    (best, bound)
}

/// A shortest path of the graph has no chord, so a route can keep just that path on its left.
fn beside_a_path(dual: Dual) -> Vec<Dart> {
    let plane = dual.plane;
    let mut parent = vec![None; plane.vertex_count()];
    let mut queue = std::collections::VecDeque::from([dual.source]);
    while let Some(vertex) = queue.pop_front() {
        for other in plane.neighbours(vertex) {
            if other != dual.source && parent[other].is_none() {
                parent[other] = Some(vertex);
                queue.push_back(other);
            }
        }
    }
    let mut on_path = vec![false; plane.vertex_count()];
    std::iter::successors(Some(dual.target), |&v| parent[v]).for_each(|v| on_path[v] = true);
    dual.search(|step| on_path[plane.tail(step)] && !on_path[plane.head(step)]).unwrap_or_default()
}
