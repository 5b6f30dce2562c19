//! The first pass: a depth-first forest, with tree edges pointing up and back edges down.

use crate::graph::{Dart, Edge, Graph, Vertex};

const UNSEEN: u32 = u32::MAX;

pub(super) struct Orientation {
    pub(super) height: Vec<u32>,
    /// The tree dart that leads to each vertex.
    parent: Vec<Option<Dart>>,
    /// The lowest height that each edge leads back to.
    pub(super) low: Vec<u32>,
    /// Orders the edges out of a vertex from the outermost to the innermost.
    pub(super) nesting: Vec<u32>,
    /// Every edge once, as its oriented dart.
    darts: Vec<Dart>,
}

/// A step of a depth-first walk over the oriented darts.
pub(super) enum Step {
    /// Going up a tree edge.
    Up(Dart),
    /// Coming back down it, with everything above done.
    Down(Dart),
    /// Passing a back edge.
    Back(Dart),
}

/// The oriented darts out of each vertex, in a chosen order.
pub(super) struct Fans {
    starts: Vec<u32>,
    darts: Vec<Dart>,
}

impl Fans {
    pub(super) fn at(&self, vertex: Vertex) -> &[Dart] {
        &self.darts[self.starts[vertex] as usize..self.starts[vertex.index() + 1] as usize]
    }
}

impl Orientation {
    pub(super) fn of(graph: &Graph) -> Self {
        let mut this = Self {
            height: vec![UNSEEN; graph.vertex_count()],
            parent: vec![None; graph.vertex_count()],
            low: vec![UNSEEN; graph.edge_count()],
            nesting: vec![0; graph.edge_count()],
            darts: Vec::with_capacity(graph.edge_count()),
        };
        let mut second_low = vec![0; graph.edge_count()];
        let mut path = Vec::new();
        for root in graph.vertices() {
            if this.height[root] != UNSEEN {
                continue;
            }
            this.height[root] = 0;
            path.push((root, graph.darts_from(root).iter()));
            while let Some((vertex, darts)) = path.last_mut() {
                let vertex = *vertex;
                let Some(&dart) = darts.find(|dart| this.low[dart.edge()] == UNSEEN) else {
                    path.pop();
                    if let Some(dart) = this.parent[vertex] {
                        this.finish(graph.tail(dart), dart.edge(), &mut second_low);
                    }
                    continue;
                };
                let (edge, head) = (dart.edge(), graph.head(dart));
                this.darts.push(dart);
                second_low[edge] = this.height[vertex];
                this.low[edge] = this.height[vertex].min(this.height[head]);
                if this.height[head] == UNSEEN {
                    this.height[head] = this.height[vertex] + 1;
                    this.parent[head] = Some(dart);
                    path.push((head, graph.darts_from(head).iter()));
                } else {
                    this.finish(vertex, edge, &mut second_low);
                }
            }
        }
        this
    }

    /// Fixes the nesting of an edge out of `tail`, and hands its low points down the tree.
    fn finish(&mut self, tail: Vertex, edge: Edge, second_low: &mut [u32]) {
        let is_chordal = second_low[edge] < self.height[tail];
        self.nesting[edge] = 2 * self.low[edge] + u32::from(is_chordal);
        let Some(below) = self.parent_edge(tail) else { return };
        let (mine, theirs) = (self.low[edge], self.low[below]);
        let higher = if mine == theirs { UNSEEN } else { mine.max(theirs) };
        second_low[below] = second_low[below].min(second_low[edge]).min(higher);
        self.low[below] = mine.min(theirs);
    }

    pub(super) fn parent(&self, vertex: Vertex) -> Option<Dart> {
        self.parent[vertex]
    }

    pub(super) fn parent_edge(&self, vertex: Vertex) -> Option<Edge> {
        self.parent[vertex].map(Dart::edge)
    }

    /// The darts out of each vertex, by rising nesting.
    pub(super) fn fans(&self, graph: &Graph) -> Fans {
        let depths = self.nesting.iter().max().map_or(0, |&deepest| deepest as usize + 1);
        let by_nesting = bucket_sort(&self.darts, depths, |d| self.nesting[d.edge()] as usize);
        bucket_sort(&by_nesting.darts, graph.vertex_count(), |dart| graph.tail(dart).index())
    }

    /// Walks the forest in the order of `fans`, until `visit` returns `None`.
    pub(super) fn walk(
        &self,
        graph: &Graph,
        fans: &Fans,
        mut visit: impl FnMut(Step) -> Option<()>,
    ) -> Option<()> {
        let mut path = Vec::new();
        for root in graph.vertices().filter(|&vertex| self.parent[vertex].is_none()) {
            path.push((None, fans.at(root).iter()));
            while let Some((entry, darts)) = path.last_mut() {
                match darts.next() {
                    Some(&dart) if self.parent[graph.head(dart)] == Some(dart) => {
                        visit(Step::Up(dart))?;
                        path.push((Some(dart), fans.at(graph.head(dart)).iter()));
                    }
                    Some(&dart) => visit(Step::Back(dart))?,
                    None => {
                        if let Some(dart) = *entry {
                            visit(Step::Down(dart))?;
                        }
                        path.pop();
                    }
                }
            }
        }
        Some(())
    }
}

/// A stable sort by a key below `buckets`.
fn bucket_sort(darts: &[Dart], buckets: usize, key: impl Fn(Dart) -> usize) -> Fans {
    let mut starts = vec![0_u32; buckets + 1];
    for &dart in darts {
        starts[key(dart)] += 1;
    }
    for bucket in 0..buckets {
        starts[bucket + 1] += starts[bucket];
    }
    let mut sorted = darts.to_vec();
    for &dart in darts.iter().rev() {
        let start = &mut starts[key(dart)];
        *start -= 1;
        sorted[*start as usize] = dart;
    }
    Fans { starts, darts: sorted }
}
