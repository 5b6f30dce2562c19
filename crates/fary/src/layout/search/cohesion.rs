//! Edge lengths that show groups: short where both ends have the same neighbours, long elsewhere.

use crate::graph::{Graph, Vertex};
use crate::layout::problem::Problem;
use crate::layout::tuning::{self, TUNING};

/// Changes the lengths and keeps their mean, unless they are the caller's.
pub(super) fn with_groups_compact(problem: &Problem) -> Problem {
    let mut problem = problem.clone();
    if problem.has_lengths {
        return problem;
    }
    let before: f32 = problem.edges.iter().map(|data| data.length).sum();
    for (data, [shared, others]) in problem.edges.iter_mut().zip(neighbours(&problem.graph)) {
        data.length *= (1.0 - TUNING.cohesion * similarity([shared, others]).sqrt())
            * libm::powf(1.0 + others, TUNING.hub_room);
    }
    let scale = before / problem.edges.iter().map(|data| data.length).sum::<f32>();
    problem.edges.iter_mut().for_each(|data| data.length *= scale);
    problem
}

pub(super) fn mean_similarity(graph: &Graph) -> f32 {
    neighbours(graph).into_iter().map(similarity).sum::<f32>() / graph.edge_count().max(1) as f32
}

/// Jaccard's index.
fn similarity([shared, others]: [f32; 2]) -> f32 {
    shared / (shared + others).max(1.0)
}

/// For each edge, how many other vertices are adjacent to both of its ends, and how many to one.
fn neighbours(graph: &Graph) -> Vec<[f32; 2]> {
    let rank = |vertex: Vertex| (graph.degree(vertex), vertex);
    let lesser = |edge| graph.ends(edge).map(|end| graph.degree(end)).into_iter().min();
    if graph.edge_ids().filter_map(lesser).sum::<usize>() > tuning::MOST_VISITS {
        return Vec::new();
    }
    let (mut counts, mut marks) =
        (vec![[0.0; 2]; graph.edge_count()], vec![None; graph.vertex_count()]);
    for vertex in graph.vertices() {
        graph.neighbours(vertex).for_each(|other| marks[other] = Some(vertex));
        for &dart in
            graph.darts_from(vertex).iter().filter(|&&d| rank(graph.head(d)) < rank(vertex))
        {
            let around = graph.neighbours(graph.head(dart));
            let shared = around.clone().filter(|&other| marks[other] == Some(vertex)).count();
            let others = graph.degree(vertex) + around.len() - 2 - 2 * shared;
            counts[dart.edge()] = [shared as f32, others as f32];
        }
    }
    counts
}
