//! The trees that hang from a graph: stripped before the search, and grown back without crossings.

use fastrand::Rng;

use super::rays;
use crate::Point;
use crate::geometry::centroid;
use crate::graph::{Graph, Vertex};
use crate::layout::problem::Problem;
use crate::sort::SortOn;

/// A connected graph with a cycle, split into its 2-core and the rest.
pub(in crate::layout) struct Trees {
    /// What each vertex of the core is called in the whole graph.
    core: Vec<Vertex>,
    /// The other vertices, each after its parent.
    edges: Vec<TreeEdge>,
}

#[derive(Clone, Copy)]
struct TreeEdge {
    parent: Vertex,
    vertex: Vertex,
    /// The most edges on a path from the parent through the vertex to a leaf.
    height: u32,
}

impl Trees {
    /// The split, and the core.
    pub(in crate::layout) fn strip(problem: &Problem) -> (Self, Problem) {
        let graph = &problem.graph;
        let mut degrees: Vec<_> = graph.vertices().map(|vertex| graph.degree(vertex)).collect();
        let mut heights = vec![1; graph.vertex_count()];
        let mut leaves: Vec<_> = graph.vertices().filter(|&vertex| degrees[vertex] == 1).collect();
        let mut edges = Vec::new();
        while let Some(vertex) = leaves.pop() {
            degrees[vertex] = 0;
            let Some(parent) = graph.neighbours(vertex).find(|&v| degrees[v] > 0) else { continue };
            edges.push(TreeEdge { parent, vertex, height: heights[vertex] });
            heights[parent] = heights[parent].max(heights[vertex] + 1);
            degrees[parent] -= 1;
            if degrees[parent] == 1 {
                leaves.push(parent);
            }
        }
        // A parent is higher than its children, and high subtrees need the room most.
        edges.sort_on(|edge| std::cmp::Reverse(edge.height));
        let core: Vec<_> = graph.vertices().filter(|&vertex| degrees[vertex] > 0).collect();
        let restricted = problem.restricted(&core);
        (Self { core, edges }, restricted)
    }

    /// A drawing of the whole graph that extends one of the core, with edges of at most length 1.
    pub(in crate::layout) fn grow(
        &self,
        graph: &Graph,
        core_points: &[Point],
        rng: &mut Rng,
    ) -> Vec<Point> {
        let mut placed = vec![None; graph.vertex_count()];
        for (&vertex, &point) in self.core.iter().zip(core_points) {
            placed[vertex] = Some(point);
        }
        let centre = centroid(core_points);
        let drawn = |(a, b): (usize, usize)| Some([placed[a]?, placed[b]?]);
        let mut segments: Vec<_> = graph.edges().filter_map(drawn).collect();
        for edge in &self.edges {
            let root = placed[edge.parent].unwrap_or_default();
            let wanted = f64::from(edge.height.min(4)) + 0.5;
            let way = rays::freest_way(root, centre, wanted, segments.iter().copied(), rng);
            let tip = root.moved(way * wanted.recip());
            placed[edge.vertex] = Some(tip);
            segments.push([root, tip]);
        }
        placed.into_iter().map(Option::unwrap_or_default).collect()
    }
}
