//! The trees that hang from a graph: stripped before the search, and grown back without crossings.

use fastrand::Rng;

use super::rays;
use crate::Point;
use crate::geometry::Vector;
use crate::graph::{Graph, Vertex};

/// A connected graph with a cycle, split into its 2-core and the rest.
pub(super) struct Trees {
    /// What each vertex of the core is called in the whole graph.
    core: Vec<Vertex>,
    /// The other vertices, each after its parent.
    twigs: Vec<Twig>,
}

#[derive(Clone, Copy)]
struct Twig {
    parent: Vertex,
    vertex: Vertex,
    /// The most edges on a path from the parent through the vertex to a leaf.
    height: u32,
}

impl Trees {
    /// The split, and the core as a graph.
    pub(super) fn strip(graph: &Graph) -> (Self, Graph) {
        let mut degrees: Vec<_> = graph.vertices().map(|vertex| graph.degree(vertex)).collect();
        let mut heights = vec![1; graph.vertex_count()];
        let mut leaves: Vec<_> = graph.vertices().filter(|&vertex| degrees[vertex] == 1).collect();
        let mut twigs = Vec::new();
        while let Some(vertex) = leaves.pop() {
            degrees[vertex] = 0;
            let Some(parent) = graph.neighbours(vertex).find(|&v| degrees[v] > 0) else { continue };
            twigs.push(Twig { parent, vertex, height: heights[vertex] });
            heights[parent] = heights[parent].max(heights[vertex] + 1);
            degrees[parent] -= 1;
            if degrees[parent] == 1 {
                leaves.push(parent);
            }
        }
        // A parent is higher than its children, and high twigs need the room most.
        twigs.sort_by_key(|twig| std::cmp::Reverse(twig.height));
        let core: Vec<_> = graph.vertices().filter(|&vertex| degrees[vertex] > 0).collect();
        let core_graph = graph.induced(&core);
        (Self { core, twigs }, core_graph)
    }

    /// The entries of a list by edge of the whole graph that belong to the core, in its order.
    pub(super) fn on_core<T: Copy>(&self, graph: &Graph, by_edge: &[T]) -> Vec<T> {
        let is_core =
            |edge| graph.ends(edge).iter().all(|end| self.core.binary_search(end).is_ok());
        graph.edge_ids().filter(|&edge| is_core(edge)).map(|edge| by_edge[edge]).collect()
    }

    /// A drawing of the whole graph that extends one of the core, with edges of at most length 1.
    pub(super) fn grow(&self, graph: &Graph, core_points: &[Point], rng: &mut Rng) -> Vec<Point> {
        let mut placed = vec![None; graph.vertex_count()];
        let mut sum = Vector::default();
        for (&vertex, &point) in self.core.iter().zip(core_points) {
            placed[vertex] = Some(point);
            sum += Point::default().to(point);
        }
        let centre = Point::default().moved(sum * (1.0 / self.core.len() as f64));
        let drawn = |(a, b): (usize, usize)| Some([placed[a]?, placed[b]?]);
        let mut segments: Vec<_> = graph.edges().filter_map(drawn).collect();
        for twig in &self.twigs {
            let root = placed[twig.parent].unwrap_or_default();
            let wanted = f64::from(twig.height.min(4)) + 0.5;
            let way = rays::freest_way(root, centre, wanted, segments.iter().copied(), rng);
            let tip = root.moved(way * wanted.recip());
            placed[twig.vertex] = Some(tip);
            segments.push([root, tip]);
        }
        placed.into_iter().map(Option::unwrap_or_default).collect()
    }
}
