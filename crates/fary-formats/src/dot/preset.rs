//! What Graphviz's command line says about reading a file.

use std::borrow::Cow;

use super::attributes::{Assignment, Target};

/// How `fary dot` reads DOT.
#[derive(Clone, Debug, Default)]
pub struct GraphvizReading {
    /// Whether the engine is dot, unless the file names another. To dot, an edge that names a cluster makes a node.
    pub is_for_dot_engine: bool,
    /// The attributes of `-G`, `-N` and `-E`, as if the file began with them.
    pub presets: [Vec<(String, String)>; 3],
}

impl GraphvizReading {
    pub(super) fn assignments(&self) -> impl Iterator<Item = (Target, Vec<Assignment<'static>>)> {
        let assignment = |(name, value): &(String, String)| {
            Assignment::outside_file(Cow::Owned(name.clone()), Cow::Owned(value.clone()))
        };
        let lists = self.presets.iter().map(move |list| list.iter().map(assignment).collect());
        [Target::Graph, Target::Node, Target::Edge].into_iter().zip(lists)
    }
}
