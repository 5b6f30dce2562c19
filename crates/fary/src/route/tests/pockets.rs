//! Theorem 2 of docs/theory/outer-face.md, on every short route of small graphs and with every face outside.

use std::collections::HashSet;

use fastrand::Rng;

use super::outer::small;
use super::samples::Sample;
use crate::generate::Rotations;
use crate::graph::{Dart, Vertex};
use crate::plane::PlaneGraph;
use crate::route::{self, Route};

const LONGEST_ROUTE: usize = 4;

/// All consistent routes that do not cross themselves, also those that enter a face twice.
fn routes(sample: &Sample) -> Vec<Route> {
    let (plane, [source, target]) = (&sample.plane, sample.ends);
    let mut walks: Vec<_> = plane.darts_from(source).iter().map(|&start| vec![start]).collect();
    let mut found = Vec::new();
    while let Some(walk) = walks.pop() {
        for &dart in plane.boundary(plane.left(walk[walk.len() - 1])) {
            if plane.tail(dart) == target {
                found.extend(Route::between(plane, [walk[0], dart], walk[1..].to_vec()));
            }
            let is_free = !plane.ends(dart.edge()).iter().any(|end| sample.ends.contains(end));
            if is_free
                && walk.len() <= LONGEST_ROUTE
                && walk.iter().all(|d| d.edge() != dart.edge())
            {
                walks.push([&walk[..], &[dart.twin()]].concat());
            }
        }
    }
    found
}

/// The plane graph with the route drawn in, and the route's vertices in that.
fn with_route(sample: &Sample, route: &Route) -> (PlaneGraph, Vec<usize>) {
    let plane = &sample.plane;
    let mut lists: Vec<Vec<_>> =
        plane.vertices().map(|v| plane.neighbours(v).map(Vertex::index).collect()).collect();
    let [source, target] = sample.ends.map(Vertex::index);
    let crossings = lists.len()..lists.len() + route.crossed().len();
    let path: Vec<_> = [source].into_iter().chain(crossings).chain([target]).collect();
    let ends = |dart: Dart| [plane.tail(dart).index(), plane.head(dart).index()];
    let place = |list: &[usize], vertex| list.iter().position(|&own| own == vertex).unwrap();
    for (&dart, near) in route.crossed().iter().zip(path.windows(3)) {
        let [left, right] = ends(dart);
        for (own, other) in [(left, right), (right, left)] {
            let at = place(&lists[own], other);
            lists[own][at] = near[1];
        }
        lists.push(vec![near[0], left, near[2], right]);
    }
    for (corner, next) in route.corners().unwrap().into_iter().zip([path[1], path[path.len() - 2]])
    {
        let [end, other] = ends(corner);
        let at = place(&lists[end], other);
        lists[end].insert(at, next);
    }
    (Sample::new(&Rotations(lists), [source, target]).plane, path)
}

/// For each face of `drawn`, whether it lies inside some pocket. With `any_neighbour`, a pocket may
/// also leave the source or the target towards a vertex that is the end of no crossed edge.
fn in_pockets(
    sample: &Sample,
    route: &Route,
    drawn: &PlaneGraph,
    path: &[usize],
    any_neighbour: bool,
) -> Vec<bool> {
    let dart = |a, b| drawn.dart_between(Vertex::new(a), Vertex::new(b));
    let mut is_inside = vec![false; drawn.face_count()];
    for is_left in [true, false] {
        let bank = |&d: &Dart| sample.plane.tail(if is_left { d } else { d.twin() }).index();
        let banks: Vec<_> = route.crossed().iter().map(bank).collect();
        let is_loose =
            |v| !route.crossed().iter().any(|d| sample.plane.ends(d.edge()).contains(&v));
        // Each way off the route on this side: where it leaves, and the vertex that it leads to.
        let mut ways: Vec<_> = (1..).zip(banks.iter().copied()).collect();
        for (at, end) in [0, path.len() - 1].into_iter().zip(sample.ends) {
            let counts = |&v: &Vertex| banks.contains(&v.index()) || (any_neighbour && is_loose(v));
            ways.extend(sample.plane.neighbours(end).filter(counts).map(|v| (at, v.index())));
        }
        for (&(from, v), &(to, w)) in ways.iter().flat_map(|a| ways.iter().map(move |b| (a, b))) {
            if from >= to || (v != w && dart(v, w).is_none()) {
                continue;
            }
            let cycle = [&path[from..=to], &[w, v, path[from]]].concat();
            let walls: HashSet<_> =
                cycle.windows(2).filter_map(|e| dart(e[0], e[1])).map(Dart::edge).collect();
            let first = dart(path[from], path[from + 1]).unwrap();
            let mut pending = vec![if is_left { drawn.left(first) } else { drawn.right(first) }];
            let mut seen = HashSet::new();
            while let Some(face) = pending.pop() {
                if seen.insert(face) {
                    is_inside[face] = true;
                    let open = drawn.boundary(face).iter().filter(|d| !walls.contains(&d.edge()));
                    pending.extend(open.map(|&d| drawn.right(d)));
                }
            }
        }
    }
    is_inside
}

#[test]
fn a_route_can_be_drawn_exactly_if_no_pocket_holds_infinity() {
    let (mut drawable, mut pocketed, mut beyond_wider_pockets) = (0, 0, 0);
    for seed in 0..300 {
        let sample = small(&mut Rng::with_seed(seed));
        let plane = &sample.plane;
        for route in routes(&sample) {
            let (drawn, path) = with_route(&sample, &route);
            // The faces that have a part outside all pockets.
            let open_faces = |any_neighbour| {
                let is_inside = in_pockets(&sample, &route, &drawn, &path, any_neighbour);
                let mut is_open = vec![false; plane.face_count()];
                for dart in plane.darts() {
                    let crossed = route.crossed().iter().position(|d| d.edge() == dart.edge());
                    let (tail, head) = (plane.tail(dart), plane.head(dart));
                    let parts = match crossed.map(|at| Vertex::new(path[at + 1])) {
                        Some(crossing) => vec![(tail, crossing), (crossing, head)],
                        None => vec![(tail, head)],
                    };
                    for (a, b) in parts {
                        is_open[plane.left(dart)] |=
                            !is_inside[drawn.left(drawn.dart_between(a, b).unwrap())];
                    }
                }
                is_open
            };
            let (is_open, is_open_if_wider) = (open_faces(false), open_faces(true));
            for face in plane.faces() {
                let can_be_drawn = route::outer::escape(plane, &route, face).is_some();
                assert_eq!(can_be_drawn, is_open[face], "{seed} {route:?} {face:?}");
                drawable += usize::from(can_be_drawn);
                pocketed += usize::from(!can_be_drawn);
                beyond_wider_pockets += usize::from(can_be_drawn && !is_open_if_wider[face]);
            }
        }
    }
    println!("{drawable} {pocketed} {beyond_wider_pockets}");
    // The last shows that a pocket's vertices must be ends of crossed edges.
    assert!(drawable > 5000 && pocketed > 5000 && beyond_wider_pockets > 100);
}
