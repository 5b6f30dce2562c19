//! Springs whose lengths are distances in the graph.

use fastrand::Rng;

use crate::Point;
use crate::graph::{Graph, Vertex};

/// Two vertices and the number of edges on a shortest path between them.
#[derive(Clone, Copy)]
pub(super) struct Spring {
    ends: [Vertex; 2],
    hops: f32,
}

impl Spring {
    pub(super) fn length(&self) -> f64 {
        self.hops.into()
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
pub(super) fn between_all(graph: &Graph) -> Vec<Spring> {
    let mut springs = Vec::new();
    for a in graph.vertices() {
        let earlier = graph.vertices().zip(hops_from(graph, a)).take(a.index());
        springs.extend(earlier.map(|(b, hops)| Spring { ends: [a, b], hops }));
    }
    springs
}

/// A spring for each edge, and from each vertex to up to `count` of the next nearest, shuffled.
pub(super) fn between_near(graph: &Graph, count: usize, rng: &mut Rng) -> Vec<Spring> {
    let mut springs: Vec<_> =
        graph.edge_ids().map(|edge| Spring { ends: graph.ends(edge), hops: 1.0 }).collect();
    let mut seen_from = vec![None; graph.vertex_count()];
    let mut queue = Vec::new();
    for source in graph.vertices() {
        queue.clear();
        queue.extend(graph.neighbours(source).map(|other| (other, 1.0)));
        rng.shuffle(&mut queue);
        graph.neighbours(source).chain([source]).for_each(|v| seen_from[v] = Some(source));
        let (mut next, full) = (0, queue.len() + count);
        while next < queue.len() && queue.len() < full {
            let (vertex, hops) = queue[next];
            next += 1;
            // A random first dart, so that a hub's leaves do not all meet the same few others.
            let (front, back) =
                graph.darts_from(vertex).split_at(rng.usize(..graph.degree(vertex)));
            for &dart in back.iter().chain(front).take(2 * count) {
                let other = graph.head(dart);
                if queue.len() < full && seen_from[other].replace(source) != Some(source) {
                    queue.push((other, hops + 1.0));
                    springs.push(Spring { ends: [source, other], hops: hops + 1.0 });
                }
            }
        }
    }
    rng.shuffle(&mut springs);
    springs
}

/// Each vertex's distance from `source`; 0 for those out of reach.
pub(super) fn hops_from(graph: &Graph, source: Vertex) -> Vec<f32> {
    let mut hops = vec![0.0; graph.vertex_count()];
    let mut queue = Vec::with_capacity(graph.vertex_count());
    queue.push(source);
    let mut next = 0;
    while let Some(&vertex) = queue.get(next) {
        next += 1;
        for other in graph.neighbours(vertex) {
            if hops[other] == 0.0 && other != source {
                hops[other] = hops[vertex] + 1.0;
                queue.push(other);
            }
        }
    }
    hops
}
