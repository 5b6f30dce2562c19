//! The tree of a graph's blocks, and which of its branches a drawing spoils.

use crate::geometry::{Coordinates, crossing_pairs_where};
use crate::graph::{Block, Blocks, Edge, Graph, Vertex};
use crate::layout::blocks::BlockPlanarity;
use crate::layout::problem::Protection;
use crate::layout::start::nearly_planar::Insertion;
use crate::layout::tuning;
use crate::{Control, Point};

/// The blocks of a connected graph, rooted in a *trunk*.
pub(super) struct Tree<'a> {
    pub(super) graph: &'a Graph,
    pub(super) planarity: &'a BlockPlanarity,
    control: &'a Control,
    pub(super) blocks: Blocks,
    pub(super) trunk: Block,
    /// For each vertex, the number of edges that hang from it.
    pub(super) loads: Vec<usize>,
    /// The count of each nearly planar block's exact insertion, once it is needed.
    caps: Vec<Option<usize>>,
    /// Nearly planar blocks for which no drawing with that count has its anchor as a corner, as far
    /// as was found. They are excused from the count.
    pub(super) exempt: Vec<Block>,
}

impl<'a> Tree<'a> {
    /// The tree in which no more than half of the edges hang from the trunk by any one block.
    pub(super) fn balanced(
        graph: &'a Graph,
        planarity: &'a BlockPlanarity,
        control: &'a Control,
    ) -> Self {
        let first = Blocks::of(graph);
        let loads_at_first = loads(graph, &first);
        let is_most =
            |&block: &Block| 2 * weight(&first, &loads_at_first, block) > graph.edge_count();
        let edge = first.edges(first.ids().rfind(is_most).unwrap_or_default())[0];
        Self::with_trunk_at(edge, graph, planarity, control)
    }

    pub(super) fn rooted_in_exempt_block(&self) -> Option<Self> {
        let edge = self.blocks.edges(*self.exempt.first()?)[0];
        Some(Self::with_trunk_at(edge, self.graph, self.planarity, self.control))
    }

    fn with_trunk_at(
        edge: Edge,
        graph: &'a Graph,
        planarity: &'a BlockPlanarity,
        control: &'a Control,
    ) -> Self {
        let blocks = Blocks::rooted_at(graph, graph.ends(edge)[0]);
        let (trunk, loads) = (blocks.containing(edge), loads(graph, &blocks));
        let caps = vec![None; blocks.count()];
        Self { graph, planarity, control, blocks, trunk, loads, caps, exempt: Vec::new() }
    }

    pub(super) fn protection(&self, block: Block) -> Protection {
        self.planarity.protection[self.blocks.edges(block)[0]]
    }

    /// The number of edges in a block and in all that hangs from it.
    pub(super) fn weight(&self, block: Block) -> usize {
        weight(&self.blocks, &self.loads, block)
    }

    /// Under their names in the block's subgraph.
    pub(super) fn planarizing_edges(&self, block: Block) -> Vec<Edge> {
        self.planarity.planarizing_among(self.blocks.edges(block).iter().copied())
    }

    pub(super) fn insertion(&self, block: Block) -> Option<Insertion> {
        let part = self.blocks.subgraph(self.graph, block);
        Insertion::best(&part, &self.planarizing_edges(block), self.control)
    }

    /// The most crossings that a nearly planar block may have.
    fn cap(&mut self, block: Block) -> usize {
        let find = || self.insertion(block).map_or(usize::MAX, |found| found.crossings());
        let cap = self.caps[block].unwrap_or_else(find);
        *self.caps[block].insert(cap)
    }

    /// For each block, whether it must be drawn anew: it breaks a promise, or hangs from one that
    /// does. Of two blocks that must not cross, the one that carries less gives way. With that
    /// comes the number of crossings on protected edges.
    pub(super) fn spoilt_branches(&mut self, points: &[Point]) -> (Vec<bool>, usize) {
        let (at, protection) = (Coordinates::Doubles(points.to_vec()), &self.planarity.protection);
        let pairs = crossing_pairs_where(self.graph, &at, |[a, b]| {
            protection[a].max(protection[b]) > Protection::None
        });
        let mut cut = vec![false; self.blocks.count()];
        let mut own = vec![0; self.blocks.count()];
        let importance = |block| (block == self.trunk, self.weight(block));
        for [one, other] in pairs.iter().map(|pair| pair.map(|edge| self.blocks.containing(edge))) {
            if one == other {
                own[one] += 1;
            } else {
                cut[std::cmp::min_by_key(one, other, |&block| importance(block))] = true;
            }
        }
        for block in self.blocks.ids() {
            cut[block] = cut[block]
                || self.blocks.home(self.blocks.anchor(block)).is_some_and(|parent| cut[parent])
                || (own[block] > 0 && self.protection(block) == Protection::Planar)
                || (own[block] > 1
                    && !self.exempt.contains(&block)
                    && own[block] > self.cap(block));
        }
        if cut[self.trunk] {
            cut.fill(true);
        }
        (cut, pairs.len())
    }

    /// For each vertex, whether it is near enough to the `cut` blocks to be in their way.
    pub(super) fn near(&self, cut: &[bool]) -> Vec<bool> {
        let is_cut = |&vertex: &Vertex| self.blocks.home(vertex).is_some_and(|home| cut[home]);
        let mut is_near = vec![false; self.graph.vertex_count()];
        for (vertex, hops) in self.graph.hops_from(self.graph.vertices().filter(is_cut)) {
            is_near[vertex] = hops <= tuning::NEIGHBOURHOOD;
        }
        is_near
    }
}

fn loads(graph: &Graph, blocks: &Blocks) -> Vec<usize> {
    let mut loads = vec![0; graph.vertex_count()];
    for block in blocks.ids().rev() {
        loads[blocks.anchor(block)] += weight(blocks, &loads, block);
    }
    loads
}

fn weight(blocks: &Blocks, loads: &[usize], block: Block) -> usize {
    let hanging: usize = blocks.vertices(block)[1..].iter().map(|&vertex| loads[vertex]).sum();
    blocks.edges(block).len() + hanging
}
