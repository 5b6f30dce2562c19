//! An embedding that is likely to draw well: a large outer face, and little nesting.
//!
//! Within a block, a vertex *weighs* as much as it and all that hangs from it outside the block.
//! A face weighs as much as its vertices. Each block is embedded to have as heavy a face as it can,
//! and blocks meet in their heaviest faces, which puts trees and small blocks outside.

mod flips;

use super::{PlaneGraph, Rotation, SpqrTree};
use crate::graph::{Block, Blocks, Dart, Graph, Vertex};
use crate::sort::SortOn;

/// Another embedding of `plane`, with the same ids, chosen to draw well. O(n log n).
pub(crate) fn roomy(plane: &PlaneGraph) -> PlaneGraph {
    roomy_shunning(plane, plane.vertex_count())
}

/// As [`roomy`], but blocks meet if they can in faces without the vertices from `first_shunned` on.
pub(crate) fn roomy_shunning(plane: &PlaneGraph, first_shunned: usize) -> PlaneGraph {
    let blocks = Blocks::of(plane);
    let mut assembly = Assembly { first_shunned, ..Assembly::new(plane, &blocks) };
    for block in blocks.ids() {
        if let Some(EmbeddedBlock { rotation, .. }) = assembly.embed(block) {
            assembly.put(block, &rotation);
        }
    }
    assembly.join(&[])
}

/// A block that is not a bridge, under the names of [`Blocks::subgraph`].
pub(crate) struct EmbeddedBlock {
    pub(crate) graph: Graph,
    pub(crate) tree: SpqrTree,
    pub(crate) rotation: Rotation,
}

/// An embedding in the making: each block is embedded and put in, and then all are joined.
pub(crate) struct Assembly<'a> {
    plane: &'a PlaneGraph,
    blocks: &'a Blocks,
    /// The order round each vertex, block by block.
    rotation: Rotation,
    /// The weight of each vertex in its home.
    weight_at_home: Vec<u32>,
    anchor_weight: Vec<u32>,
    first_shunned: usize,
}

impl<'a> Assembly<'a> {
    pub(crate) fn new(plane: &'a PlaneGraph, blocks: &'a Blocks) -> Self {
        let mut weight_at_home = vec![1; plane.vertex_count()];
        let mut below_anchor = vec![0; blocks.count()];
        for block in blocks.ids().rev() {
            let others = &blocks.vertices(block)[1..];
            below_anchor[block] = others.iter().map(|&vertex| weight_at_home[vertex]).sum();
            weight_at_home[blocks.anchor(block)] += below_anchor[block];
        }
        let mut anchor_weight = vec![0; blocks.count()];
        for block in blocks.ids() {
            let anchor = blocks.anchor(block);
            let whole = |home| anchor_weight[home] + below_anchor[home];
            let component = blocks.home(anchor).map_or(weight_at_home[anchor], whole);
            anchor_weight[block] = component - below_anchor[block];
        }
        let rotation = Rotation::new(plane.edge_count());
        Self {
            plane,
            blocks,
            rotation,
            weight_at_home,
            anchor_weight,
            first_shunned: plane.vertex_count(),
        }
    }

    /// A roomy embedding of `block`. A bridge has none, and need not be put in.
    pub(crate) fn embed(&self, block: Block) -> Option<EmbeddedBlock> {
        let vertices = self.blocks.vertices(block);
        if vertices.len() == 2 {
            return None;
        }
        let graph = self.blocks.subgraph(self.plane, block);
        let tree = SpqrTree::of(&graph);
        let weight = |vertex: Vertex| self.weight(block, vertices[vertex]);
        let rotation = flips::choose(&graph, &tree, weight);
        Some(EmbeddedBlock { graph, tree, rotation })
    }

    /// Takes a planar `rotation` of the subgraph of `block` as its embedding.
    pub(crate) fn put(&mut self, block: Block, rotation: &Rotation) {
        let global = |dart| self.blocks.global(block, dart);
        for dart in (0..2 * self.blocks.edges(block).len()).map(Dart::new) {
            self.rotation.set_clockwise(global(dart), global(rotation.clockwise(dart)));
        }
    }

    /// Joins the blocks at each cut vertex in one face. A block opens to it on the right of its
    /// dart among `openings`, if it has one there, and else in its heaviest face.
    pub(crate) fn join(mut self, openings: &[Dart]) -> PlaneGraph {
        let (plane, blocks) = (self.plane, self.blocks);
        let mut cuts = plane.vertices().filter(|&vertex| blocks.is_cut(vertex)).peekable();
        if cuts.peek().is_some() {
            let room = self.room_on_the_right(openings);
            let block_of = |dart: &Dart| blocks.containing(dart.edge());
            let mut darts = Vec::new();
            for vertex in cuts {
                darts.clear();
                darts.extend_from_slice(plane.darts_from(vertex));
                darts.sort_on(|&dart| u64::MAX - room[dart]);
                darts.sort_on(|dart| block_of(dart).index());
                darts.dedup_by_key(|dart| block_of(dart));
                // The given openings come first and in order, so all else lies on one side of them.
                darts.sort_on(|&dart| room[dart]);
                for &dart in darts.iter().rev().skip(1) {
                    self.rotation.splice(darts[darts.len() - 1], dart);
                }
            }
        }
        self.rotation.into_plane(plane.graph().clone()).expect("plane blocks join to a plane graph")
    }

    /// The weight of the face on the right of each dart. The `openings` top all, the earliest most.
    fn room_on_the_right(&self, openings: &[Dart]) -> Vec<u64> {
        let (left, face_count) = self.rotation.faces();
        // The low half breaks ties, so that all vertices of a cycle agree on its outside.
        let mut weights: Vec<_> = (0..face_count as u64).collect();
        for dart in self.plane.darts() {
            let block = self.blocks.containing(dart.edge());
            weights[left[dart]] += self.weight(block, self.plane.tail(dart)) << 32;
        }
        for dart in self.plane.darts().filter(|&d| self.plane.tail(d).index() >= self.first_shunned)
        {
            weights[left[dart]] &= u64::from(u32::MAX);
        }
        let mut room: Vec<_> = self.plane.darts().map(|dart| weights[left[dart.twin()]]).collect();
        openings.iter().zip(0..).for_each(|(&dart, rank)| room[dart] = u64::MAX - rank);
        room
    }

    fn weight(&self, block: Block, vertex: Vertex) -> u64 {
        let at_home = self.blocks.home(vertex) == Some(block);
        u64::from(if at_home { self.weight_at_home[vertex] } else { self.anchor_weight[block] })
    }
}
