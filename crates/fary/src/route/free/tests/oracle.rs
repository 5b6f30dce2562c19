//! Every embedding and the best route in each, by means that know nothing of SPQR trees.

use crate::graph::{Dart, Graph, Vertex};
use crate::plane::PlaneGraph;
use crate::route::dual::Dual;

/// Each vertex's neighbours, clockwise.
pub(super) type Lists = Vec<Vec<usize>>;

pub(super) fn plane_of(lists: &Lists) -> PlaneGraph {
    let darts = lists.iter().enumerate().flat_map(|(a, list)| list.iter().map(move |&b| [a, b]));
    let edges = darts.filter(|[a, b]| a < b).map(|ends| ends.map(Vertex::new));
    let mut graph = Graph::from_edges(lists.len(), edges);
    let mut place = vec![0; lists.len()];
    for vertex in graph.vertices() {
        lists[vertex].iter().enumerate().for_each(|(at, &other)| place[other] = at);
        let mut darts = graph.darts_from(vertex).to_vec();
        darts.sort_by_key(|&dart| place[graph.head(dart)]);
        graph.darts_from_mut(vertex).copy_from_slice(&darts);
    }
    PlaneGraph::new(graph).unwrap()
}

/// All planar rotation systems of a connected graph, or `None` if over `limit` turn up on the way.
/// It adds one edge at a time, in every way that stays inside one face.
pub(super) fn embeddings(graph: &Graph, limit: usize) -> Option<Vec<Lists>> {
    let mut all = vec![vec![Vec::new(); graph.vertex_count()]];
    let mut placed = vec![false; graph.vertex_count()];
    for _ in graph.vertices() {
        let earlier = |vertex| graph.neighbours(vertex).filter(|&other| placed[other]);
        let vertex = graph
            .vertices()
            .filter(|&v| !placed[v])
            .min_by_key(|&v| usize::MAX - earlier(v).count())?;
        for other in earlier(vertex) {
            all = all
                .iter()
                .flat_map(|lists| with_edge(lists, vertex.index(), other.index()))
                .collect();
            if all.len() > limit {
                return None;
            }
        }
        placed[vertex] = true;
    }
    Some(all)
}

fn with_edge(lists: &Lists, a: usize, b: usize) -> Vec<Lists> {
    let corners = |vertex: usize| 0..lists[vertex].len().max(1);
    let pairs = corners(a).flat_map(|at_a| corners(b).map(move |at_b| (at_a, at_b)));
    let planar = pairs
        .filter(|&(at_a, at_b)| lists[a].is_empty() || share_face(lists, (a, at_a), (b, at_b)));
    let extended = planar.map(|(at_a, at_b)| {
        let mut lists = lists.clone();
        lists[a].insert(at_a, b);
        lists[b].insert(at_b, a);
        lists
    });
    extended.collect()
}

/// A corner is a vertex and the place in its list that the corner comes before.
fn share_face(lists: &Lists, first: (usize, usize), second: (usize, usize)) -> bool {
    let mut corner = first;
    loop {
        let next = lists[corner.0][corner.1];
        let back = lists[next].iter().position(|&other| other == corner.0).unwrap();
        corner = (next, (back + 1) % lists[next].len());
        if corner == first || corner == second {
            return corner == second;
        }
    }
}

/// The fewest crossings of a line if that is less than `best`, else `best`, by plain branching.
pub(super) fn straight(dual: Dual, best: usize) -> usize {
    branch(dual, &mut vec![None; dual.plane.vertex_count()], best)
}

fn branch(dual: Dual, is_left: &mut [Option<bool>], mut best: usize) -> usize {
    let plane = dual.plane;
    let allowed = |step: Dart| {
        is_left[plane.tail(step)] != Some(false) && is_left[plane.head(step)] != Some(true)
    };
    let Some(path) = dual.search(allowed).filter(|path| path.len() < best) else { return best };
    let mut lefts = path.iter().map(|&step| plane.tail(step));
    let Some(torn) = lefts.find(|&left| path.iter().any(|&step| plane.head(step) == left)) else {
        return path.len();
    };
    for side in [true, false] {
        is_left[torn] = Some(side);
        best = branch(dual, is_left, best);
    }
    is_left[torn] = None;
    best
}

#[test]
fn the_enumeration_meets_known_counts() {
    let count = |n, edges: &[(usize, usize)]| {
        embeddings(&Graph::new(n, edges.to_vec()).unwrap(), 999).unwrap().len()
    };
    assert_eq!(count(4, &[(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]), 2);
    assert_eq!(count(6, &[(0, 1), (0, 2), (0, 3), (0, 4), (0, 5)]), 24);
    assert_eq!(count(6, &[(0, 2), (0, 3), (0, 4), (0, 5), (1, 2), (1, 3), (1, 4), (1, 5)]), 6);
    assert_eq!(count(5, &[(0, 1), (1, 2), (2, 0), (0, 3), (3, 4), (4, 0)]), 4);
}
