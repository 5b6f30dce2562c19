//! Springs whose lengths are distances in the graph.

use fastrand::Rng;

use crate::Point;
use crate::graph::{Edge, Vertex};
use crate::layout::problem::Problem;

/// Two vertices and the length of a shortest path between them.
#[derive(Clone, Copy)]
pub(super) struct Spring {
    ends: [Vertex; 2],
    distance: f32,
}

impl Spring {
    pub(super) fn length(&self) -> f64 {
        self.distance.into()
    }
}

/// Lets each spring in turn make up `step` / length² of its error, and at most all of it.
pub(super) fn relax(springs: &[Spring], points: &mut [Point], step: f64) {
    for spring in springs {
        let ([a, b], length) = (spring.ends, spring.length());
        let along = points[a].to(points[b]);
        let drawn = along.length().max(1e-9);
        let squared = length * length;
        let pull = along * (0.5 * step.min(squared) * (drawn - length) / (drawn * squared));
        points[a] = points[a].moved(pull);
        points[b] = points[b].moved(-pull);
    }
}

/// A spring for every two vertices.
pub(super) fn between_all(problem: &Problem) -> Vec<Spring> {
    let (graph, range) = (&problem.graph, problem.length_range());
    let mut springs = Vec::new();
    for a in graph.vertices() {
        let earlier = graph.vertices().zip(problem.distances_from(a, range)).take(a.index());
        springs.extend(earlier.map(|(b, distance)| Spring { ends: [a, b], distance }));
    }
    springs
}

/// A spring for each edge, and from each vertex to up to `count` of the next nearest, shuffled.
pub(super) fn between_near(problem: &Problem, count: usize, rng: &mut Rng) -> Vec<Spring> {
    let (graph, length) = (&problem.graph, |edge: Edge| problem.edges[edge].length);
    let mut springs: Vec<_> = graph
        .edge_ids()
        .map(|edge| Spring { ends: graph.ends(edge), distance: length(edge) })
        .collect();
    let mut seen_from = vec![None; graph.vertex_count()];
    let mut queue = Vec::new();
    for source in graph.vertices() {
        queue.clear();
        queue.extend(
            graph.darts_from(source).iter().map(|&dart| (graph.head(dart), length(dart.edge()))),
        );
        rng.shuffle(&mut queue);
        graph.neighbours(source).chain([source]).for_each(|v| seen_from[v] = Some(source));
        let (mut next, full) = (0, queue.len() + count);
        while next < queue.len() && queue.len() < full {
            let (vertex, distance) = queue[next];
            next += 1;
            // A random first dart, so that a hub's leaves do not all meet the same few others.
            let (front, back) =
                graph.darts_from(vertex).split_at(rng.usize(..graph.degree(vertex)));
            for &dart in back.iter().chain(front).take(2 * count) {
                let other = graph.head(dart);
                if queue.len() < full && seen_from[other].replace(source) != Some(source) {
                    let distance = distance + length(dart.edge());
                    queue.push((other, distance));
                    springs.push(Spring { ends: [source, other], distance });
                }
            }
        }
    }
    rng.shuffle(&mut springs);
    springs
}
