//! The third pass: from the sides of the edges to their order round each vertex.

use super::orientation::{Orientation, Step};
use crate::graph::{Dart, Graph};

/// The graph with its darts in a planar clockwise order.
pub(super) fn arrange(graph: &Graph, mut tree: Orientation, is_left: &[bool]) -> Graph {
    // Clockwise from the tree edge below: the left edges inside out, then the right outside in.
    let deepest = tree.nesting.iter().copied().max().unwrap_or(0);
    for (nesting, &is_left) in tree.nesting.iter_mut().zip(is_left) {
        *nesting = if is_left { deepest - *nesting } else { deepest + *nesting };
    }
    let fans = tree.fans(graph);
    let mut rings = Rings { next: graph.darts().collect(), previous: graph.darts().collect() };
    for vertex in graph.vertices() {
        let mut darts = fans.at(vertex).iter().copied().chain(tree.parent(vertex).map(Dart::twin));
        if let Some(first) = darts.next() {
            darts.for_each(|dart| rings.insert_before(first, dart));
        }
    }
    // Back edges arrive on either side of the tree edge that the walk last went up.
    let mut climbed = vec![Dart(0); graph.vertex_count()];
    let mut leftmost = climbed.clone();
    tree.walk(graph, &fans, |step| {
        match step {
            Step::Up(dart) => {
                climbed[graph.tail(dart)] = dart;
                leftmost[graph.tail(dart)] = dart;
            }
            Step::Back(dart) if is_left[dart.edge()] => {
                let neighbour = std::mem::replace(&mut leftmost[graph.head(dart)], dart.twin());
                rings.insert_before(neighbour, dart.twin());
            }
            Step::Back(dart) => {
                rings.insert_before(rings.next[climbed[graph.head(dart)]], dart.twin());
            }
            Step::Down(_) => {}
        }
        Some(())
    });
    let mut arranged = graph.clone();
    for vertex in graph.vertices() {
        let darts = arranged.darts_from_mut(vertex);
        for position in 1..darts.len() {
            darts[position] = rings.next[darts[position - 1]];
        }
    }
    arranged
}

/// Cyclic doubly linked lists of darts.
struct Rings {
    next: Vec<Dart>,
    previous: Vec<Dart>,
}

impl Rings {
    fn insert_before(&mut self, member: Dart, dart: Dart) {
        let before = std::mem::replace(&mut self.previous[member], dart);
        self.next[before] = dart;
        self.previous[dart] = before;
        self.next[dart] = member;
    }
}
