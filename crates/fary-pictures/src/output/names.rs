//! The id and the title that Graphviz gives each part, in an SVG and in an image map.

use std::fmt::{self, Display, Formatter};

use super::escaped::Escaped;
use crate::look::Figure;
use crate::{Dialect, Part, Source};

/// The part's own id, or else its kind and number, after the graph's id if that has one. It is escaped.
pub(super) struct Id<'a>(pub &'a Figure, pub Part);

impl Display for Id<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let own = |part| self.0.markup.get(&part)?.id.as_deref();
        if let Some(id) = own(self.1) {
            return Escaped(id).fmt(out);
        }
        if let Some(prefix) = own(Part::Graph) {
            write!(out, "{}_", Escaped(prefix))?;
        }
        match self.1 {
            Part::Graph => write!(out, "graph0"),
            Part::Vertex(vertex) => write!(out, "node{}", vertex + 1),
            Part::Edge(edge) => write!(out, "edge{}", edge + 1),
            Part::Cluster(cluster) => write!(out, "clust{}", cluster + 1),
        }
    }
}

pub(super) fn title(source: &dyn Source, part: Part) -> String {
    let title: String = match part {
        Part::Graph => source.text(part, "name").unwrap_or_default().into(),
        Part::Vertex(vertex) => source.name(vertex).into(),
        Part::Cluster(cluster) => source.cluster(cluster).name.into(),
        Part::Edge(edge) => {
            let end = |side: usize| {
                let name = source.name(source.ends(edge)[side]);
                let port = source.text(part, ["tailport", "headport"][side]).unwrap_or_default();
                // Of a cell and a compass point, Graphviz names only the second.
                match port.split_once(':').map_or(port, |(_, compass)| compass) {
                    "" => name.to_owned(),
                    port => format!("{name}:{port}"),
                }
            };
            [end(0), end(1)].join(if source.is_directed(edge) { "->" } else { "--" })
        }
    };
    if source.dialect() == Dialect::Graphviz && title.contains('&') {
        return source.decode(&title).into_owned();
    }
    title
}
