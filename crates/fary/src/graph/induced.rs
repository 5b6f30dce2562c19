//! Induced subgraphs.

use super::{Graph, Vertex};

impl Graph {
    /// The graph of `members` and the edges between them. Its vertex `i` is member `i`, and
    /// its edges keep their order.
    pub(crate) fn induced(&self, members: &[Vertex]) -> Self {
        let mut names = vec![None; self.vertex_count()];
        for (name, &member) in members.iter().enumerate() {
            names[member] = Some(Vertex::new(name));
        }
        let inner = self.edges().filter_map(|(a, b)| Some([names[a]?, names[b]?]));
        Self::from_edges(members.len(), inner)
    }
}
