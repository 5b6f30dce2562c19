//! Graphs from other libraries.

use petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};

use super::Graph;
use crate::Error;

impl Graph {
    /// The simple undirected graph of any petgraph graph. Vertex `i` is the node with index `i`,
    /// so a node removed from a `StableGraph` leaves an isolated vertex. O(n + m).
    ///
    /// ```
    /// let network = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0)]);
    /// let layout = fary::layout(&fary::Graph::from_petgraph(&network)?, &Default::default())?;
    /// for node in network.node_indices() {
    ///     println!("{node:?} is at {:?}", layout.drawing.positions()[node.index()]);
    /// }
    /// assert_eq!(layout.drawing.crossings(), 0);
    /// # Ok::<(), fary::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the graph is past the limits of [`Graph::new`].
    pub fn from_petgraph<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> Result<Self, Error> {
        let ends =
            |edge: G::EdgeRef| (graph.to_index(edge.source()), graph.to_index(edge.target()));
        Self::new(graph.node_bound(), graph.edge_references().map(ends))
    }
}
