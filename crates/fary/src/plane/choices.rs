//! Every embedding of a planar graph, as the outcome of a series of choices.
//!
//! A rotation system is planar exactly if that of each block is, and no two blocks alternate round
//! a cut vertex. A block's embeddings are the orders of its bundles and the mirror images of its
//! rigid parts. So no choice leads to a dead end, and no embedding comes twice.

use super::{Kind, PlaneGraph, Rotation, Skeletons, SpqrTree};
use crate::Error;
use crate::graph::{Block, Blocks, Dart, Graph, Vertex};
use crate::sort::SortOn;

/// The embeddings that differ in the blocks between some vertices. Whatever else hangs from those
/// blocks can be drawn tiny, so it is put just anywhere.
pub(crate) struct Choices<'a> {
    plane: &'a PlaneGraph,
    blocks: Blocks,
    matters: Vec<bool>,
    /// Each block that is more than a bridge, in the embedding of `plane`.
    parts: Vec<(Block, Graph, SpqrTree)>,
}

impl<'a> Choices<'a> {
    pub(crate) fn new(plane: &'a PlaneGraph, between: &[Vertex]) -> Self {
        let blocks = Blocks::of(plane);
        let mut matters = vec![false; blocks.count()];
        for &vertex in between {
            let above = |&block: &Block| blocks.home(blocks.anchor(block));
            for block in std::iter::successors(blocks.home(vertex), above) {
                matters[block] = true;
            }
        }
        let parts = blocks.ids().filter(|&block| blocks.vertices(block).len() > 2).map(|block| {
            let graph = blocks.subgraph(plane, block);
            let tree = SpqrTree::of(&graph);
            (block, graph, tree)
        });
        Self { plane, parts: parts.collect(), blocks, matters }
    }

    /// The embedding in which each choice among `count` falls on `pick(count)`. O(n + m), but
    /// quadratic in the edges of a bundle and the blocks at a vertex.
    pub(crate) fn embedding(
        &self,
        pick: &mut dyn FnMut(usize) -> usize,
    ) -> Result<PlaneGraph, Error> {
        let mut rotation = Rotation::new(self.plane.edge_count());
        for (block, graph, tree) in &self.parts {
            let mut own = Rotation::of(graph);
            if self.matters[*block] {
                own = rearranged(Skeletons::new(graph, tree, own), pick);
            }
            let global = |dart| self.blocks.global(*block, dart);
            for dart in graph.darts() {
                rotation.set_clockwise(global(dart), global(own.clockwise(dart)));
            }
        }
        for vertex in self.plane.vertices().filter(|&vertex| self.blocks.is_cut(vertex)) {
            let order = self.merged(vertex, &rotation, pick);
            rotation.set_cycle(order.into_iter());
        }
        rotation.into_plane(self.plane.graph().clone())
    }

    /// The darts of a cut vertex. After each, either the innermost open block goes on, or another
    /// opens at one of its darts.
    fn merged(
        &self,
        vertex: Vertex,
        rotation: &Rotation,
        pick: &mut dyn FnMut(usize) -> usize,
    ) -> Vec<Dart> {
        let block_of = |dart: &Dart| self.blocks.containing(dart.edge());
        // The darts that follow `first` in its block, the next one last.
        let after = |first: Dart| {
            let onward = |&dart: &Dart| Some(rotation.clockwise(dart)).filter(|&d| d != first);
            let mut darts: Vec<_> = std::iter::successors(onward(&first), onward).collect();
            darts.reverse();
            darts
        };
        let (mut unopened, mut idle): (Vec<Dart>, Vec<Dart>) =
            self.plane.darts_from(vertex).iter().partition(|dart| self.matters[block_of(dart)]);
        let (mut order, mut pending) = (Vec::new(), Vec::new());
        while !unopened.is_empty() {
            let count = unopened.len() + usize::from(!pending.is_empty());
            match unopened.get(if order.is_empty() { 0 } else { pick(count) }) {
                Some(&first) => {
                    order.push(first);
                    pending.extend(after(first));
                    unopened.retain(|dart| block_of(dart) != block_of(&first));
                }
                None => order.extend(pending.pop()),
            }
        }
        order.extend(pending.into_iter().rev());
        idle.sort_on(|dart| block_of(dart).index());
        idle.dedup_by_key(|dart| block_of(dart));
        for first in idle {
            order.push(first);
            order.extend(after(first).into_iter().rev());
        }
        order
    }
}

fn rearranged(mut skeletons: Skeletons, pick: &mut dyn FnMut(usize) -> usize) -> Rotation {
    for node in skeletons.tree.nodes() {
        match skeletons.tree.kind(node) {
            Kind::Rigid if pick(2) == 1 => skeletons.mirror(node),
            Kind::Rigid | Kind::Series => {}
            Kind::Parallel => {
                let mut edges = skeletons.edges(node).to_vec();
                for place in 1..edges.len() - 1 {
                    let chosen = place + pick(edges.len() - place);
                    edges.swap(place, chosen);
                }
                let pole = skeletons.ends(edges[0])[0];
                let darts: Vec<_> = edges.iter().map(|&e| skeletons.dart_at(e, pole)).collect();
                skeletons.rotation.set_cycle(darts.iter().copied());
                skeletons.rotation.set_cycle(darts.iter().rev().map(|dart| dart.twin()));
            }
        }
    }
    skeletons.glue()
}

/// Goes through all series of choices, as an odometer does.
#[derive(Default)]
pub(crate) struct Odometer {
    /// Each choice of the current series, and among how many it was made.
    wheels: Vec<[usize; 2]>,
    read: usize,
}

impl Odometer {
    pub(crate) fn pick(&mut self, count: usize) -> usize {
        if self.read == self.wheels.len() {
            self.wheels.push([0, count]);
        }
        self.read += 1;
        self.wheels[self.read - 1][0]
    }

    /// About how many series there are, once one has been read.
    pub(crate) fn estimate(&self) -> usize {
        self.wheels.iter().fold(1, |product, wheel| product.saturating_mul(wheel[1]))
    }

    /// Turns to the next series. Returns whether there is one.
    pub(crate) fn advance(&mut self) -> bool {
        self.read = 0;
        while let Some([choice, count]) = self.wheels.pop() {
            if choice + 1 < count {
                self.wheels.push([choice + 1, count]);
                return true;
            }
        }
        false
    }
}
