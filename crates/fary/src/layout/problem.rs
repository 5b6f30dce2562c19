//! A graph with all that is asked of its drawing. Parts and contractions carry all of it along.

use crate::geometry::{Point, Vector};
use crate::graph::{Components, Edge, Graph, Vertex};
use crate::sort::SortOn;

/// What is promised about the crossings of an edge, by the block that it lies in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Protection {
    #[default]
    None,
    /// The block is planar but for one edge, and has no more crossings than that edge's insertion.
    NearlyPlanar,
    /// The block is planar, and is not crossed.
    Planar,
}

#[derive(Clone, Copy, Default)]
pub(super) struct VertexData {
    /// Half the width and height of its box.
    pub(super) half_extents: Vector,
    /// Its pin, or its place in the start.
    pub(super) position: Option<Point>,
    /// Whether it must not move. Fixed positions are valid among themselves.
    pub(super) is_fixed: bool,
    /// How many of the caller's vertices it stands for.
    pub(super) mass: f32,
}

#[derive(Clone, Copy)]
pub(super) struct EdgeData {
    /// Its best length. The usual one is 1.
    pub(super) length: f32,
    /// How many edges it stands for. A crossing costs the product of two of these.
    pub(super) multiplicity: f32,
    pub(super) protection: Protection,
    /// How far its second end must lie beyond its first along y, or before it if negative.
    pub(super) lead: f32,
}

#[derive(Clone)]
pub(super) struct Problem {
    pub(super) graph: Graph,
    pub(super) vertices: Vec<VertexData>,
    pub(super) edges: Vec<EdgeData>,
    /// Whether the lengths are the caller's wish, and not the search's own choice.
    pub(super) has_lengths: bool,
}

impl Problem {
    /// A graph of which nothing is asked.
    pub(super) fn plain(graph: Graph) -> Self {
        let vertex = VertexData { mass: 1.0, ..VertexData::default() };
        let edge =
            EdgeData { length: 1.0, multiplicity: 1.0, protection: Protection::None, lead: 0.0 };
        let (vertices, edges) =
            (vec![vertex; graph.vertex_count()], vec![edge; graph.edge_count()]);
        Self { graph, vertices, edges, has_lengths: false }
    }

    /// The problem of `members` alone. Its vertex `i` is member `i`, and edges keep their order.
    pub(super) fn restricted(&self, members: &[Vertex]) -> Self {
        let mut names = vec![None; self.vertices.len()];
        members.iter().zip(0..).for_each(|(&member, name)| names[member] = Some(Vertex(name)));
        self.renamed(members, self.graph.edge_ids(), |vertex| names[vertex])
    }

    /// As [`restricted`](Self::restricted), in time that does not depend on the other components.
    pub(super) fn component(&self, components: &Components, number: usize) -> Self {
        let members = components.members(number);
        let edges = self.graph.edges_at(members);
        self.renamed(members, edges.into_iter(), |vertex| Some(components.local(vertex)))
    }

    fn renamed(
        &self,
        members: &[Vertex],
        edges: impl Iterator<Item = Edge>,
        name: impl Fn(Vertex) -> Option<Vertex>,
    ) -> Self {
        let inner = edges.filter_map(|edge| {
            let [a, b] = self.graph.ends(edge);
            Some(([name(a)?, name(b)?], self.edges[edge]))
        });
        self.with(members.iter().map(|&member| self.vertices[member]).collect(), inner.collect())
    }

    /// The problem in which each vertex has merged into `kept[merged_into[vertex]]`, which makes
    /// its edges longer by its `detour`. Edges with the same ends become one.
    pub(super) fn contracted(
        &self,
        kept: &[Vertex],
        merged_into: &[Vertex],
        detour: impl Fn(Vertex) -> f32,
    ) -> Self {
        let mut vertices: Vec<_> = kept.iter().map(|&vertex| self.vertices[vertex]).collect();
        for vertex in self.graph.vertices().filter(|&vertex| kept[merged_into[vertex]] != vertex) {
            vertices[merged_into[vertex]].mass += self.vertices[vertex].mass;
        }
        let merged = self.graph.edge_ids().zip(&self.edges).filter_map(|(edge, &data)| {
            let ends = self.graph.ends(edge);
            let [a, b] = ends.map(|end| merged_into[end]);
            let length = data.length + detour(ends[0]) + detour(ends[1]);
            let lead = if a < b { data.lead } else { -data.lead };
            (a != b).then_some(([a.min(b), a.max(b)], EdgeData { length, lead, ..data }))
        });
        let mut edges: Vec<_> = merged.collect();
        edges.sort_on(|&([a, b], _)| (a.0, b.0));
        edges.dedup_by(|(ends, data), (first_ends, first)| {
            if ends == first_ends {
                first.multiplicity += data.multiplicity;
                first.length = first.length.min(data.length);
            }
            ends == first_ends
        });
        self.with(vertices, edges)
    }

    fn with(&self, vertices: Vec<VertexData>, edges: Vec<([Vertex; 2], EdgeData)>) -> Self {
        let graph = Graph::from_edges(vertices.len(), edges.iter().map(|&(ends, _)| ends));
        Self { graph, vertices, edges: edges.iter().map(|&(_, data)| data).collect(), ..*self }
    }

    /// The same problem with more vertices, which have no edges.
    pub(super) fn with_vertex_count(&self, count: usize) -> Self {
        let graph =
            Graph::from_edges(count, self.graph.edge_ids().map(|edge| self.graph.ends(edge)));
        let mut vertices = self.vertices.clone();
        vertices.resize(count, VertexData::default());
        Self { graph, vertices, edges: self.edges.clone(), ..*self }
    }

    pub(super) fn positions(&self) -> Vec<Option<Point>> {
        self.vertices.iter().map(|data| data.position).collect()
    }

    /// The position of each vertex that must not move.
    pub(super) fn pins(&self) -> Vec<Option<Point>> {
        self.vertices.iter().map(|data| data.position.filter(|_| data.is_fixed)).collect()
    }

    pub(super) fn fixed(&self) -> Vec<bool> {
        self.vertices.iter().map(|data| data.is_fixed).collect()
    }

    pub(super) fn fixed_count(&self) -> usize {
        self.vertices.iter().filter(|data| data.is_fixed).count()
    }

    /// The start, if every vertex has a place in it.
    pub(super) fn complete_start(&self) -> Option<Vec<Point>> {
        self.vertices.iter().map(|data| data.position).collect()
    }

    /// The length of a shortest path from `source` to each vertex, and 0 where there is none.
    /// Dial's method: buckets as wide as the shortest edge need no order within them.
    pub(super) fn distances_from(&self, source: Vertex, [least, most]: [f32; 2]) -> Vec<f32> {
        let mut distances = vec![f32::INFINITY; self.vertices.len()];
        let count = ((most / least) as usize + 3).next_power_of_two();
        let (mut buckets, mut batch) = (vec![Vec::new(); count], vec![(source, 0.0)]);
        let (mut now, mut waiting, per_width) = (0, 1, least.recip());
        distances[source] = 0.0;
        while waiting > 0 {
            waiting -= batch.len();
            for (vertex, distance) in batch.drain(..) {
                let is_current = distance == distances[vertex];
                for &dart in self.graph.darts_from(vertex).iter().filter(|_| is_current) {
                    let (other, far) =
                        (self.graph.head(dart), distance + self.edges[dart.edge()].length);
                    if far < distances[other] {
                        distances[other] = far;
                        let bucket = ((far * per_width) as usize).max(now + 1);
                        buckets[bucket & (count - 1)].push((other, far));
                        waiting += 1;
                    }
                }
            }
            now += 1;
            std::mem::swap(&mut batch, &mut buckets[now & (count - 1)]);
        }
        distances.iter().map(|&far| if far.is_finite() { far } else { 0.0 }).collect()
    }

    /// The least and the greatest length of an edge, for [`distances_from`](Self::distances_from).
    pub(super) fn length_range(&self) -> [f32; 2] {
        let lengths = self.edges.iter().map(|data| [data.length; 2]);
        let [least, most] =
            lengths.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or([1.0; 2]);
        // Wider buckets cost some repeated visits, and bound their number.
        [least.max(most / 256.0), most]
    }
}
