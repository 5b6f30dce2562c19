//! What a drawing shows beyond its rotations: the outer faces, and which component lies where.

use super::{Face, PlaneGraph};
use crate::Error;
use crate::graph::{Components, Dart, Edge, Graph, Groups, Vertex};

/// The angle at a vertex on the left of a dart from it, or all round an isolated vertex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub(crate) vertex: Vertex,
    pub(crate) dart: Option<Dart>,
}

impl Corner {
    pub(crate) fn left_of(graph: &Graph, dart: Dart) -> Self {
        Self { vertex: graph.tail(dart), dart: Some(dart) }
    }
}

/// Where each component of a plane graph lies. The vectors go by component.
pub(crate) struct Nesting {
    pub(crate) components: Components,
    /// A corner in its outer face.
    pub(crate) outsides: Vec<Corner>,
    /// The innermost face of another component that lies round it.
    pub(crate) hosts: Vec<Option<Face>>,
    /// A corner of another component that it can see. These join all within each face.
    pub(crate) neighbours: Vec<Option<Corner>>,
}

/// A plane graph with paths of two edges that join some of its components. Their middle vertices
/// and their edges come last. A route need not cross one, and is not hindered by it.
pub(crate) struct Linked {
    pub(crate) plane: PlaneGraph,
    /// The outer face of all that is joined to the ends of the new edge.
    pub(crate) outer: Face,
    links: Vec<[Corner; 2]>,
    /// The outermost of the joined components.
    top: usize,
}

impl Nesting {
    /// Whether `face` is the outer face of its component.
    pub(crate) fn is_outer(&self, plane: &PlaneGraph, face: Face) -> bool {
        self.outsides.iter().any(|corner| corner.dart.is_some_and(|dart| plane.left(dart) == face))
    }

    /// Whether each component has the same outer face as in `other`.
    pub(crate) fn has_outer_faces_of(&self, other: &Self, plane: &PlaneGraph) -> bool {
        let face = |corner: &Corner| corner.dart.map(|dart| plane.left(dart));
        self.outsides.iter().map(face).eq(other.outsides.iter().map(face))
    }

    /// The plane graph with `ends` joined through all the components that part them.
    pub(crate) fn linking(&self, plane: &PlaneGraph, ends: [Vertex; 2]) -> Result<Linked, Error> {
        let [mut one, mut two] = ends.map(|end| {
            let own = Some(self.components.containing(end));
            std::iter::successors(own, |&inner| self.around(plane, inner)).collect::<Vec<_>>()
        });
        let mut top = one[0];
        while let Some(common) = one.pop_if(|last| Some(&*last) == two.last()) {
            top = common;
            two.pop();
        }
        let mut links = Vec::new();
        if let (Some(&a), Some(&b)) = (one.last(), two.last())
            && self.hosts[a] == self.hosts[b]
        {
            links.push([self.outsides[a], self.outsides[b]]);
            (top, _, _) = (a, one.pop(), two.pop());
        }
        let to_host = |&inner: &usize| Some([self.outsides[inner], self.in_host(plane, inner)?]);
        links.extend(one.iter().chain(&two).filter_map(to_host));
        let linked = linked(plane, &links)?;
        let outer = linked.left(outer_dart(&linked, self.outsides[top]));
        Ok(Linked { plane: linked, outer, links, top })
    }

    /// All components joined, and a dart of the outer face. `linked` is joined to the face round it
    /// at `exit`, a dart of its outer face.
    pub(crate) fn linking_all(
        &self,
        plane: &PlaneGraph,
        linked: &Linked,
        exit: Dart,
    ) -> Result<(PlaneGraph, Dart), Error> {
        let mut leaders: Vec<_> = (0..self.components.count()).collect();
        let mut joins = |ends: [Vertex; 2]| {
            let [a, b] = ends.map(|end| {
                let mut at = self.components.containing(end);
                while leaders[at] != at {
                    leaders[at] = leaders[leaders[at]];
                    at = leaders[at];
                }
                at
            });
            leaders[a] = b;
            a != b
        };
        linked.links.iter().for_each(|link| _ = joins(link.map(|corner| corner.vertex)));
        let mut links = Vec::new();
        if let Some(host) = self.in_host(plane, linked.top) {
            joins([self.outsides[linked.top].vertex, host.vertex]);
            links.push([Corner::left_of(&linked.plane, exit), host]);
        }
        // A vertex that was isolated may have links by now.
        let renewed = |corner: Corner| Corner {
            dart: corner.dart.or(linked.plane.darts_from(corner.vertex).first().copied()),
            ..corner
        };
        let others = self.outsides.iter().zip(&self.neighbours);
        let others = others.filter_map(|(&own, &other)| Some([own, other?].map(renewed)));
        links.extend(others.filter(|link| joins(link.map(|corner| corner.vertex))));
        let whole = self::linked(&linked.plane, &links)?;
        let root = self.hosts.iter().position(Option::is_none).unwrap_or_default();
        let outer = outer_dart(&whole, self.outsides[root]);
        Ok((whole, outer))
    }

    /// The component whose face lies round `inner`.
    fn around(&self, plane: &PlaneGraph, inner: usize) -> Option<usize> {
        Some(self.components.containing(plane.tail(plane.boundary(self.hosts[inner]?)[0])))
    }

    /// A corner of the face round `inner`.
    fn in_host(&self, plane: &PlaneGraph, inner: usize) -> Option<Corner> {
        let host = self.hosts[inner]?;
        let seen = self.neighbours[inner].and_then(|corner| corner.dart);
        let dart = seen.filter(|&dart| plane.left(dart) == host).unwrap_or(plane.boundary(host)[0]);
        Some(Corner::left_of(plane, dart))
    }
}

/// The dart of a corner whose vertex is not isolated in `linked`.
fn outer_dart(linked: &PlaneGraph, corner: Corner) -> Dart {
    corner.dart.unwrap_or_else(|| linked.darts_from(corner.vertex)[0])
}

/// `plane` with a path of two edges between each pair of corners. They must close no cycle.
fn linked(plane: &PlaneGraph, links: &[[Corner; 2]]) -> Result<PlaneGraph, Error> {
    if links.is_empty() {
        return Ok(plane.clone());
    }
    let (vertex_count, edge_count) = (plane.vertex_count(), plane.edge_count());
    let corners = || links.iter().flatten().zip(0..);
    let halves = corners().map(|(corner, at)| [corner.vertex, Vertex::new(vertex_count + at / 2)]);
    let edges = plane.edge_ids().map(|edge| plane.ends(edge)).chain(halves);
    let mut graph = Graph::from_edges(vertex_count + links.len(), edges);
    let placed = corners()
        .filter_map(|(corner, at)| Some((corner.dart?.index(), Edge::new(edge_count + at).dart())));
    let before = Groups::sorted(2 * edge_count, placed);
    for vertex in plane.vertices() {
        let order =
            plane.darts_from(vertex).iter().flat_map(|d| before[d.index()].iter().chain([d]));
        graph.darts_from_mut(vertex).iter_mut().zip(order).for_each(|(slot, &dart)| *slot = dart);
    }
    PlaneGraph::new(graph)
}
