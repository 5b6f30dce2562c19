//! The route's part in one block, and the embedding of that block.

use super::program;
use super::segment::{Passage, Segments};
use crate::graph::{Dart, Graph, Vertex};
use crate::plane::{EmbeddedBlock, Kind, Node, Rotation, Skeletons, SpqrTree};
use crate::route::approx;
use crate::route::budget::Budget;
use crate::route::costs::{Costs, NEVER, Price};
use crate::route::dual::Dual;
use crate::route::network::Network;

/// A way through a block, under the names of its subgraph.
pub(super) struct Leg {
    graph: Graph,
    costs: Costs,
    ends: [Vertex; 2],
    path: SpqrTree,
    pub(super) rotation: Rotation,
    pub(super) crossed: Vec<Dart>,
    /// No line costs less in any embedding.
    pub(super) lower: Price,
}

impl Leg {
    /// A cheapest curve over all embeddings, if there is a curve.
    pub(super) fn curved(
        EmbeddedBlock { graph, tree, rotation }: EmbeddedBlock,
        costs: Costs,
        ends: [Vertex; 2],
    ) -> Option<Self> {
        let path = tree.path(&graph, ends[0], ends[1]);
        drop(tree);
        let mut leg = Self { graph, costs, ends, path, rotation, crossed: Vec::new(), lower: 0 };
        if leg.common_face().is_none() {
            leg.reroute(|segments| {
                (0..segments.count()).map(|at| cheapest_passage(segments, at)).collect()
            })?;
            leg.lower = leg.costs.of_path(&leg.crossed);
        }
        Some(leg)
    }

    /// Whether all embeddings of the block offer the same routes.
    pub(super) fn is_rigid(&self) -> bool {
        self.path.node_count() == 1
    }

    pub(super) fn is_consistent(&self) -> bool {
        let mut is_left = vec![false; self.graph.vertex_count()];
        self.crossed.iter().for_each(|&step| is_left[self.graph.tail(step)] = true);
        !self.crossed.iter().any(|&step| is_left[self.graph.head(step)])
    }

    /// Makes the way consistent, and as cheap as can be in any embedding if `budget` lasts.
    pub(super) fn straighten(&mut self, budget: &mut Budget) {
        let mut lower = self.lower;
        self.reroute(|segments| {
            let (passages, bound) = program::best_passages(segments, budget);
            lower = lower.max(bound);
            Some(passages)
        });
        self.lower = lower;
        if lower != NEVER && (self.costs.of_path(&self.crossed) != lower || !self.is_consistent()) {
            self.mend();
        }
    }

    /// Passages that are not the best may close loops together, or disagree on a pole.
    fn mend(&mut self) {
        let plane = self.rotation.clone().into_plane(self.graph.clone());
        let plane = plane.expect("plane skeletons glue to a plane block");
        let dual = Dual::new(&plane, self.ends[0], self.ends[1]);
        let mut on_walk = vec![false; 2 * plane.edge_count()];
        self.crossed.iter().for_each(|&step| on_walk[step] = true);
        self.crossed = approx::reroute(
            &plane,
            dual.target,
            &dual.search(|step| on_walk[step]).unwrap_or_default(),
        );
    }

    /// At each end, the dart that has the route's face on its right.
    pub(super) fn openings(&self) -> Option<[Dart; 2]> {
        let faces = match (self.crossed.first(), self.crossed.last()) {
            (Some(first), Some(&last)) => [first.twin(), last],
            _ => [self.common_face()?; 2],
        };
        let arrival = |at: usize| {
            self.rotation.boundary(faces[at]).find(|&dart| self.graph.head(dart) == self.ends[at])
        };
        Some([arrival(0)?.twin(), arrival(1)?.twin()])
    }

    /// A dart on the largest face that has both ends.
    fn common_face(&self) -> Option<Dart> {
        let [source, target] = self.ends;
        let boundary = |dart| self.rotation.boundary(dart);
        let faces = self.graph.darts_from(source).iter().copied();
        let common =
            faces.filter(|&face| boundary(face).any(|dart| self.graph.tail(dart) == target));
        common.max_by_key(|&face| boundary(face).count())
    }

    /// Cuts the block into segments, and glues them again so that the chosen passages join up.
    fn reroute(
        &mut self,
        choose: impl FnOnce(&mut Segments) -> Option<Vec<Passage>>,
    ) -> Option<()> {
        let rotation = std::mem::replace(&mut self.rotation, Rotation::new(0));
        let mut skeletons = Skeletons::new(&self.graph, &self.path, rotation);
        for node in self.path.nodes().filter(|&node| self.path.kind(node) == Kind::Parallel) {
            clear_the_way(&mut skeletons, node);
        }
        let passages = choose(&mut Segments::new(&skeletons, &self.costs, self.ends))?;
        self.crossed.clear();
        for (node, mirrored) in self.path.nodes().zip(mirrorings(&self.path, &passages)) {
            let steps = passages[node].crossed.iter();
            self.crossed.extend(steps.map(|&step| if mirrored { step.twin() } else { step }));
            if mirrored {
                skeletons.mirror(node);
            }
        }
        self.rotation = skeletons.glue();
        Some(())
    }
}

fn cheapest_passage(segments: &mut Segments, at: usize) -> Option<Passage> {
    let segment = segments.build(at);
    let steps = segment.dual().cheapest()?;
    Some(segment.passage(&steps, segment.left_poles(&steps)))
}

/// Puts the two virtual edges of a bundle side by side. A bundle at an end of the path has both of
/// the route's ends as its poles, and never comes here.
fn clear_the_way(skeletons: &mut Skeletons, node: Node) {
    let enter = skeletons.upward(node).dart();
    let leave = skeletons.dart_at(skeletons.downward(Node(node.0 + 1)), skeletons.tail(enter));
    let rotation = &mut skeletons.rotation;
    if rotation.clockwise(enter) != leave && rotation.clockwise(leave) != enter {
        rotation.detach(leave);
        rotation.splice(enter, leave);
        rotation.detach(leave.twin());
        rotation.splice(rotation.anticlockwise(enter.twin()), leave.twin());
    }
}

/// Which segments to mirror, so that each passage starts in the face where the one before ends.
fn mirrorings(path: &SpqrTree, passages: &[Passage]) -> Vec<bool> {
    let mut mirrored = vec![false; passages.len()];
    for at in 1..passages.len() {
        let differ = passages[at - 1].left_poles[1] != passages[at].left_poles[0];
        mirrored[at] = mirrored[at - 1] != differ;
    }
    // A cycle that is not crossed serves either way round. Turning it with its neighbour keeps more
    // of the embedding, which was chosen to draw well.
    for node in path
        .nodes()
        .filter(|&node| path.kind(node) == Kind::Series && passages[node].crossed.is_empty())
    {
        let neighbour = node.index().checked_sub(1).unwrap_or(1);
        mirrored[node] = mirrored.get(neighbour) == Some(&true);
    }
    mirrored
}
