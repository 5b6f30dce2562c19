//! The trees that hang from a graph: stripped before the search, and grown back without crossings.

use fastrand::Rng;

use super::straighten::round_a_circle;
use crate::Point;
use crate::geometry::Vector;
use crate::graph::{Graph, Vertex};

/// How many directions a twig tries.
const DIRECTIONS: usize = 23;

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
        let drawn = |(a, b): (usize, usize)| placed[a].zip(placed[b]);
        let mut segments: Vec<_> = graph.edges().filter_map(drawn).collect();
        for twig in &self.twigs {
            let root = placed[twig.parent].unwrap_or_default();
            let tip = best_tip(root, centre, twig.height.into(), &segments, rng);
            placed[twig.vertex] = Some(tip);
            segments.push((root, tip));
        }
        placed.into_iter().map(Option::unwrap_or_default).collect()
    }
}

/// Where an edge from `root` has the most room, and leads away from `centre` and its siblings.
fn best_tip(
    root: Point,
    centre: Point,
    height: f64,
    segments: &[(Point, Point)],
    rng: &mut Rng,
) -> Point {
    let wanted = height.min(4.0) + 0.5;
    let near = segments.iter().filter(|&&(a, b)| root.distance(root.nearest_on(a, b)) < wanted);
    let (own, walls): (Vec<_>, Vec<_>) = near
        .map(|&(a, b)| [root.to(a), root.to(b)])
        .partition(|ends| ends.contains(&Vector::default()));
    let unit = |vector: Vector| vector * (1.0 / vector.length().max(1e-12));
    let siblings: Vec<_> = own.iter().map(|&[a, b]| unit(a + b)).collect();
    let rate = |direction: Vector| {
        let room = walls.iter().map(|&wall| distance_to(wall, direction)).fold(wanted, f64::min);
        let gap = siblings.iter().map(|&other| (other - direction).length()).fold(1.0, f64::min);
        let outward = direction.dot(unit(centre.to(root)));
        let merit = room / wanted * gap.sqrt() * (1.0 + 0.3 * outward);
        (merit, root.moved(direction * (room / wanted)))
    };
    let mut shake = || Vector::new(rng.f64() - 0.5, rng.f64() - 0.5) * 0.2;
    let directions = round_a_circle(DIRECTIONS).map(|tip| unit(Point::default().to(tip) + shake()));
    directions.map(rate).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(root, |(_, tip)| tip)
}

/// How far a ray from the origin goes before it meets the segment.
fn distance_to([a, b]: [Vector; 2], direction: Vector) -> f64 {
    let distance = a.cross(b) / direction.cross(b - a);
    let meets = direction.cross(a) * direction.cross(b) <= 0.0 && distance >= 0.0;
    if meets { distance } else { f64::INFINITY }
}
