//! The lengths that edges should have, and the distances that follow from them.

use crate::graph::{Edge, Graph, Vertex};

/// Lengths are whole multiples of this, so that a search needs no heap.
const TICK: f32 = 0.25;
const LONGEST: f32 = 4096.0;
/// The edges that fit round a vertex at unit length.
const HUB_DEGREE: f32 = 7.0;
/// The length of a cycle round n vertices, over √n. It is drawn tight, to keep the page small.
const GIRTH: f32 = 2.4;

/// A graph whose edges have lengths, 1 as a rule.
pub(super) struct Metric<'a> {
    pub(super) graph: &'a Graph,
    ticks: Vec<u32>,
}

impl<'a> Metric<'a> {
    /// Edges need more length if they are crossed often, end at a hub, or enclose many vertices
    /// within the `outline` of the outer face.
    pub(super) fn new(graph: &'a Graph, crossings: &[[Edge; 2]], outline: &[Vertex]) -> Self {
        let mut crossed = vec![0u32; graph.edge_count()];
        crossings.as_flattened().iter().for_each(|&edge| crossed[edge] += 1);
        let girths = girths(graph, outline);
        let ticks = graph.edge_ids().map(|edge| {
            let degree =
                graph.ends(edge).map(|end| graph.degree(end)).into_iter().fold(0, usize::max);
            let for_hub = degree as f32 / HUB_DEGREE;
            let [a, b] = graph.ends(edge).map(|end| girths[end]);
            let length = for_hub
                .max(a.midpoint(b))
                .max(0.6 * (crossed[edge] + 1) as f32)
                .clamp(1.0, LONGEST);
            (length / TICK) as u32
        });
        Self { graph, ticks: ticks.collect() }
    }

    pub(super) fn length(&self, edge: Edge) -> f32 {
        self.ticks[edge] as f32 * TICK
    }
}

/// For each vertex, how long the edges must be in its layer, counted from the `outline`, for the
/// layer to go round all deeper vertices.
fn girths(graph: &Graph, outline: &[Vertex]) -> Vec<f32> {
    let mut girths = vec![0.0; graph.vertex_count()];
    let mut deeper = graph.vertex_count();
    for layer in graph.hops_from(outline.iter().copied()).chunk_by(|a, b| a.1 == b.1) {
        deeper -= layer.len();
        let girth = GIRTH * (deeper as f32).sqrt() / layer.len() as f32;
        layer.iter().for_each(|&(vertex, _)| girths[vertex] = girth);
    }
    girths
}

/// Dial's shortest-path search, with buffers that are kept between runs.
pub(super) struct Search<'a> {
    metric: &'a Metric<'a>,
    reached: Vec<u32>,
    touched: Vec<Vertex>,
    /// A ring of queues, one for each distance within the longest edge.
    queues: Vec<Vec<Vertex>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(metric: &'a Metric<'a>) -> Self {
        let longest = metric.ticks.iter().copied().max().unwrap_or(0) as usize;
        let queues = vec![Vec::new(); (longest + 1).next_power_of_two()];
        Self {
            metric,
            reached: vec![u32::MAX; metric.graph.vertex_count()],
            touched: Vec::new(),
            queues,
        }
    }

    /// Visits the vertices by their distance from `source`. It goes on from those for which
    /// `visit` is true.
    pub(super) fn run(&mut self, source: Vertex, mut visit: impl FnMut(Vertex, f32) -> bool) {
        let (graph, mask) = (self.metric.graph, self.queues.len() - 1);
        self.reached[source] = 0;
        self.touched.push(source);
        self.queues[0].push(source);
        let (mut now, mut waiting) = (0u32, 1);
        while waiting > 0 {
            while let Some(vertex) = self.queues[now as usize & mask].pop() {
                waiting -= 1;
                if self.reached[vertex] != now || !visit(vertex, now as f32 * TICK) {
                    continue;
                }
                for &dart in graph.darts_from(vertex) {
                    let (head, then) =
                        (graph.head(dart), now.saturating_add(self.metric.ticks[dart.edge()]));
                    if then < self.reached[head] {
                        self.reached[head] = then;
                        self.touched.push(head);
                        self.queues[then as usize & mask].push(head);
                        waiting += 1;
                    }
                }
            }
            now = now.saturating_add(1);
        }
        self.touched.drain(..).for_each(|vertex| self.reached[vertex] = u32::MAX);
    }
}
