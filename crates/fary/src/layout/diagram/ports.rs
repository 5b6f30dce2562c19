//! Links that end on the border of a box, and not at its centre.

use std::collections::{BTreeMap, BTreeSet};

use crate::Point;
use crate::geometry::Vector;
use crate::graph::{Graph, Vertex};

/// One end of a link.
#[derive(Clone)]
pub(super) struct Port {
    pub(super) link: usize,
    pub(super) vertex: usize,
    pub(super) far_end: usize,
    /// The points to choose from, and the half extents of the vertex.
    pub(super) offsets: Vec<Vector>,
    pub(super) half: Vector,
}

impl Port {
    pub(super) fn middle(&self) -> Vector {
        let sum = self.offsets.iter().fold(Vector::default(), |sum, &offset| sum + offset);
        sum * (self.offsets.len() as f64).recip()
    }

    /// The offset that best faces the far end, and the way that it faces.
    pub(super) fn exit(&self, points: &[Point]) -> (Vector, Vector) {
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

/// The edges as they are seen: a graph with one more vertex at each exit, its positions, and for
/// each of its vertices the one that it belongs to.
pub(super) fn lines(
    graph: &Graph,
    ports: &[Port],
    points: &[Point],
) -> (Graph, Vec<Point>, Vec<usize>) {
    let (mut all, mut owners) = (points.to_vec(), (0..points.len()).collect::<Vec<_>>());
    let (mut links, mut replaced) = (BTreeMap::new(), BTreeSet::new());
    for port in ports {
        let ends = links.entry(port.link).or_insert([port.vertex, port.far_end]);
        ends[usize::from(ends[0] != port.vertex)] = all.len();
        all.push(points[port.vertex].moved(port.exit(points).0));
        owners.push(port.vertex);
        replaced.extend([(port.vertex, port.far_end), (port.far_end, port.vertex)]);
    }
    let plain = graph.edges().filter(|ends| !replaced.contains(ends)).map(<[usize; 2]>::from);
    let edges = plain.chain(links.into_values()).map(|ends| ends.map(Vertex::new));
    (Graph::from_edges(all.len(), edges), all, owners)
}
