//! One node of the path through the SPQR tree, with all that hangs from it, as a plane graph.

use crate::graph::{Dart, Edge, Graph, Vertex};
use crate::plane::{Face, Node, PlaneGraph, Rotation, Skeletons};
use crate::route::costs::{Costs, Price};
use crate::route::dual::Dual;

/// Where a route passes from one segment to the next: between two poles, through either of the two
/// faces that they share. It is a hub on the virtual edge, with a leaf in each face.
///
/// ```text
///          pole 0
///            |
///   door 1 - hub - door 0      leaving the hub for door 0 has pole 0 on the left
///            |
///          pole 1
/// ```
#[derive(Clone, Copy)]
pub(super) struct Gate {
    pub(super) poles: [Vertex; 2],
    /// By the pole that is on the route's left as it passes.
    pub(super) doors: [Vertex; 2],
}

/// A route's part in one segment.
#[derive(Clone, Debug)]
pub(super) struct Passage {
    /// The darts of the block that it crosses.
    pub(super) crossed: Vec<Dart>,
    pub(super) price: Price,
    /// Which pole is on its left as it enters, and as it leaves.
    pub(super) left_poles: [usize; 2],
}

pub(super) struct Segment<'a> {
    pub(super) plane: PlaneGraph,
    /// The hubs, or the route's own ends in the first and last segment.
    pub(super) ends: [Vertex; 2],
    pub(super) gates: [Option<Gate>; 2],
    /// The edges of the block that the first edges of `plane` stand for.
    real: &'a [Edge],
    pub(super) costs: Costs,
}

impl Segment<'_> {
    /// The routes that enter and leave through any faces.
    pub(super) fn dual(&self) -> Dual<'_> {
        Dual { costs: &self.costs, ..Dual::new(&self.plane, self.ends[0], self.ends[1]) }
    }

    /// The routes that enter and leave with these poles on their left.
    pub(super) fn dual_through(&self, left_poles: [usize; 2]) -> Dual<'_> {
        let end =
            |at: usize| self.gates[at].map_or(self.ends[at], |gate| gate.doors[left_poles[at]]);
        Dual { source: end(0), target: end(1), ..self.dual() }
    }

    pub(super) fn is_real(&self, step: Dart) -> bool {
        step.edge().index() < self.real.len()
    }

    /// The poles on the left of a route of [`dual`](Self::dual).
    pub(super) fn left_poles(&self, steps: &[Dart]) -> [usize; 2] {
        let plane = &self.plane;
        let touches = |vertex, face: Face| plane.faces_at(vertex).any(|other| other == face);
        let faces = match (steps.first(), steps.last()) {
            (Some(&first), Some(&last)) => [Some(plane.right(first)), Some(plane.left(last))],
            _ => {
                let [hub, other] = if self.gates[0].is_some() { [0, 1] } else { [1, 0] };
                [plane.faces_at(self.ends[hub]).find(|&face| touches(self.ends[other], face)); 2]
            }
        };
        [0, 1].map(|at| {
            let second = self.gates[at].zip(faces[at]);
            usize::from(second.is_some_and(|(gate, face)| touches(gate.doors[1], face)))
        })
    }

    pub(super) fn passage(&self, steps: &[Dart], left_poles: [usize; 2]) -> Passage {
        let crossed = steps.iter().map(|&step| step.on(self.real[step.edge()])).collect();
        Passage { crossed, price: self.costs.of_path(steps), left_poles }
    }
}

/// Builds the segments of a path, each in time linear in its own size.
pub(super) struct Segments<'a> {
    skeletons: &'a Skeletons<'a>,
    costs: &'a Costs,
    ends: [Vertex; 2],
    /// The names in the segment being built. Those of other segments are left over, not cleared.
    local_vertex: Vec<Vertex>,
    local_dart: Vec<Dart>,
    vertices: Vec<Vertex>,
}

impl<'a> Segments<'a> {
    pub(super) fn new(skeletons: &'a Skeletons<'a>, costs: &'a Costs, ends: [Vertex; 2]) -> Self {
        Self {
            skeletons,
            costs,
            ends,
            local_vertex: vec![Vertex(0); skeletons.block().vertex_count()],
            local_dart: vec![Dart(0); 2 * skeletons.edge_count()],
            vertices: Vec::new(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.skeletons.tree.node_count()
    }

    /// The number of edges in a segment.
    pub(super) fn size(&self, at: usize) -> usize {
        self.skeletons.edges(Node::new(at)).len()
    }

    pub(super) fn build(&mut self, at: usize) -> Segment<'a> {
        let skeletons = self.skeletons;
        let all = skeletons.edges(Node::new(at));
        let links = [
            (at > 0).then(|| skeletons.upward(Node::new(at))),
            (at + 1 < self.count()).then(|| skeletons.downward(Node::new(at + 1))),
        ];
        let link_count = links.iter().flatten().count();
        let real = &all[..all.len() - link_count];
        self.vertices.clear();
        let mut edges = Vec::with_capacity(real.len() + 4 * link_count);
        for &edge in real {
            let local = Edge::new(edges.len());
            self.name_darts(edge, [local.dart(), local.dart().twin()]);
            edges.push(skeletons.ends(edge).map(|end| self.name(end)));
        }
        let poles =
            links.map(|link| link.map(|link| skeletons.ends(link).map(|end| self.name(end))));
        let mut vertex_count = self.vertices.len();
        let mut rotation = Rotation::new(real.len() + 4 * link_count);
        let (mut ends, mut gates) = (self.ends.map(|end| self.local_vertex[end]), [None; 2]);
        for side in 0..2 {
            let Some((link, poles)) = links[side].zip(poles[side]) else { continue };
            let [hub, first, second] = [0, 1, 2].map(|i| Vertex::new(vertex_count + i));
            let spokes = [0, 1, 2, 3].map(|i| Edge::new(edges.len() + i).dart());
            vertex_count += 3;
            edges.extend([poles[0], first, poles[1], second].map(|end| [hub, end]));
            rotation.set_cycle(spokes.into_iter());
            self.name_darts(link, [spokes[0].twin(), spokes[2].twin()]);
            // A route leaves the first hub, but arrives at the second.
            let doors = if side == 0 { [first, second] } else { [second, first] };
            (ends[side], gates[side]) = (hub, Some(Gate { poles, doors }));
        }
        for dart in all.iter().flat_map(|edge| [edge.dart(), edge.dart().twin()]) {
            let next = skeletons.rotation.clockwise(dart);
            rotation.set_clockwise(self.local_dart[dart], self.local_dart[next]);
        }
        let plane = rotation.into_plane(Graph::from_edges(vertex_count, edges));
        let plane = plane.expect("a skeleton of a plane block is plane");
        Segment { plane, ends, gates, real, costs: self.costs.within(real.iter().copied()) }
    }

    fn name(&mut self, vertex: Vertex) -> Vertex {
        if self.vertices.get(self.local_vertex[vertex].index()) != Some(&vertex) {
            self.local_vertex[vertex] = Vertex::new(self.vertices.len());
            self.vertices.push(vertex);
        }
        self.local_vertex[vertex]
    }

    fn name_darts(&mut self, edge: Edge, [forward, backward]: [Dart; 2]) {
        self.local_dart[edge.dart()] = forward;
        self.local_dart[edge.dart().twin()] = backward;
    }
}
