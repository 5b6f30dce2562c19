//! Links that end on the border of a box, and not at its centre.

use std::collections::{BTreeMap, BTreeSet};

use super::Rules;
use crate::Point;
use crate::geometry::Vector;
use crate::graph::{Graph, Vertex};

/// One end of a link.
#[derive(Clone)]
pub(in crate::layout) struct Port {
    pub(in crate::layout) link: usize,
    pub(in crate::layout) vertex: usize,
    pub(in crate::layout) far_end: usize,
    /// The points to choose from, and the half extents of the vertex.
    pub(in crate::layout) offsets: Vec<Vector>,
    pub(in crate::layout) half: Vector,
}

impl Port {
    pub(in crate::layout) fn middle(&self) -> Vector {
        let sum = self.offsets.iter().fold(Vector::default(), |sum, &offset| sum + offset);
        sum * (self.offsets.len() as f64).recip()
    }

    /// The offset that best faces the far end, and the way that it faces.
    pub(in crate::layout) fn exit(&self, points: &[Point]) -> (Vector, Vector) {
        let way = points[self.vertex].to(points[self.far_end]);
        let outwards = |&offset: &Vector| {
            let shares = [offset.x / self.half.x, offset.y / self.half.y];
            let [x, y] = shares.map(|share| (0..3).fold(share, |power, _| power * power * power));
            (offset, Vector::new(x, y).unit())
        };
        let facing = |&(offset, normal): &(Vector, Vector)| (way - offset).dot(normal);
        let exits = self.offsets.iter().map(outwards);
        exits.max_by(|one, two| facing(one).total_cmp(&facing(two))).unwrap_or_default()
    }
}

/// The edges as they are seen, with one more vertex at each port.
pub(in crate::layout) struct Lines {
    pub(in crate::layout) graph: Graph,
    pub(in crate::layout) ends: Vec<Point>,
    /// For each of its vertices, the one that it belongs to.
    pub(in crate::layout) owners: Vec<usize>,
}

impl Rules {
    pub(in crate::layout) fn lines(&self, points: &[Point]) -> Lines {
        let (mut ends, mut owners) = (points.to_vec(), Vec::from_iter(0..points.len()));
        let (mut links, mut replaced) = (BTreeMap::new(), BTreeSet::new());
        for port in &self.ports {
            let link = links.entry(port.link).or_insert([port.vertex, port.far_end]);
            link[usize::from(link[0] != port.vertex)] = ends.len();
            ends.push(points[port.vertex].moved(port.exit(points).0));
            owners.push(port.vertex);
            replaced.extend([(port.vertex, port.far_end), (port.far_end, port.vertex)]);
        }
        let plain = self
            .problem
            .graph
            .edges()
            .filter(|edge| !replaced.contains(edge))
            .map(<[usize; 2]>::from);
        let edges = plain.chain(links.into_values()).map(|edge| edge.map(Vertex::new));
        Lines { graph: Graph::from_edges(ends.len(), edges), ends, owners }
    }
}
