//! Embeddings with some vertices on one face, as those of the graph with a hub joined to them.

use super::{PlaneGraph, embed};
use crate::Error;
use crate::graph::{Graph, Vertex};

/// An embedding of `graph` and one more vertex joined to all of `rim`, if there is one. The new
/// vertex and edges come last.
pub(crate) fn with_hub(graph: &Graph, rim: &[Vertex]) -> Option<PlaneGraph> {
    let hub = Vertex::new(graph.vertex_count());
    let edges = graph.edge_ids().map(|edge| graph.ends(edge));
    embed(&Graph::simplified(hub.index() + 1, edges.chain(rim.iter().map(|&v| [hub, v]))))
}

/// `graph` in the embedding that it has in `with_hub`.
pub(crate) fn without_hub(graph: &Graph, with_hub: &PlaneGraph) -> Result<PlaneGraph, Error> {
    let (hub, mut ordered) = (Vertex::new(graph.vertex_count()), graph.clone());
    for vertex in graph.vertices() {
        let order = with_hub.darts_from(vertex).iter().filter(|&&dart| with_hub.head(dart) != hub);
        ordered.darts_from_mut(vertex).iter_mut().zip(order).for_each(|(slot, &dart)| *slot = dart);
    }
    PlaneGraph::new(ordered)
}
