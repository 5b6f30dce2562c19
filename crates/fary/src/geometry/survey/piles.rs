//! Edges that lie on top of one another on one line. Each is near all the others and crosses none of them.

use crate::geometry::{Coordinates, Point};
use crate::graph::{Edge, Graph, Vertex};
use crate::sort::SortOn;

/// Fewer edges are not worth treating together.
const LEAST_PILE: usize = 32;

pub(super) struct Pile {
    pub edges: Vec<Edge>,
    /// The first and the last vertex of the stretch that they cover.
    pub ends: [Vertex; 2],
}

/// Finds piles among edges of some length. Rounding only brings the candidates together; a pile is exact.
pub(super) fn find(
    graph: &Graph,
    at: &Coordinates,
    rounded: &[Point],
    mut edges: Vec<Edge>,
) -> Vec<Pile> {
    let ends = |edge| match graph.ends(edge) {
        [a, b] if at.compare(a, b).is_gt() => [b, a],
        ordered => ordered,
    };
    let points = |edge| ends(edge).map(|end| rounded[end.index()]);
    let coarse = |value: f64| f64::from(value as f32) + 0.0;
    let slope = |edge: &Edge| {
        let [a, b] = points(*edge);
        coarse((b.y - a.y) / (b.x - a.x))
    };
    let offset = |edge: &Edge| {
        let [a, b] = points(*edge);
        coarse(if a.x == b.x { a.x } else { a.y - a.x * ((b.y - a.y) / (b.x - a.x)) })
    };
    edges.sort_on(slope);
    let mut piles = Vec::new();
    for parallel in edges.chunk_by_mut(|one, two| slope(one) == slope(two)) {
        if parallel.len() < LEAST_PILE {
            continue;
        }
        parallel.sort_on(|&edge| points(edge)[0].y);
        parallel.sort_on(|&edge| points(edge)[0].x);
        parallel.sort_on(offset);
        let mut rest = &parallel[..];
        while let Some(&first) = rest.first() {
            let [start, mut end] = ends(first);
            let overlapping = rest.iter().take_while(|&&edge| {
                let [a, b] = ends(edge);
                let is_on_it = [a, b].iter().all(|&vertex| at.turn(start, end, vertex).is_eq())
                    && at.compare(start, a).is_le()
                    && at.compare(a, end).is_lt();
                if is_on_it && at.compare(end, b).is_lt() {
                    end = b;
                }
                is_on_it
            });
            let (pile, after) = rest.split_at(overlapping.count().max(1));
            if pile.len() >= LEAST_PILE {
                piles.push(Pile { edges: pile.to_vec(), ends: [start, end] });
            }
            rest = after;
        }
    }
    piles
}
