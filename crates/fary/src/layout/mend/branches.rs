//! The parts that are drawn anew, as planar graphs in which each non-planar block is one edge.
//!
//! That edge leads from the block's anchor to the vertex that carries the most. So a chain of such
//! blocks lies in one branch, and only lighter parts start branches of their own, a level further in.

use std::collections::HashMap;

use super::shape::{self, Shape};
use super::tree::Tree;
use crate::draw::{self, EDGE_LENGTH, PlanarOptions};
use crate::geometry::scaled;
use crate::graph::{Block, Graph, Vertex};
use crate::layout::problem::Protection;
use crate::layout::start::nearly_planar;
use crate::layout::task::Task;
use crate::layout::tuning;
use crate::parallel::*;
use crate::{Point, plane};

/// A connected planar graph that hangs from its first vertex.
pub(super) struct PlanarBranch {
    /// How many branches lie between it and what is kept.
    pub(super) level: usize,
    /// The number of edges in its blocks and in all that hangs from them.
    pub(super) weight: usize,
    /// What its vertices are called in the whole graph.
    pub(super) vertices: Vec<Vertex>,
    edges: Vec<[Vertex; 2]>,
    pub(super) nonplanar: Vec<NonplanarBlock>,
}

/// A block that is not planar, drawn to take the place of an edge.
pub(super) struct NonplanarBlock {
    pub(super) block: Block,
    pub(super) shape: Shape,
    /// Whether it may have more crossings than it is promised.
    pub(super) is_exempt: bool,
}

/// The branches of the `cut` blocks. A non-planar block keeps the look that it has in `found` if it may.
pub(super) fn of(
    tree: &Tree,
    cut: &[bool],
    found: &[Point],
    task: &Task,
) -> Option<Vec<PlanarBranch>> {
    let blocks = &tree.blocks;
    let cut: Vec<_> = blocks.ids().filter(|&block| cut[block]).collect();
    let drawn_block = |&block: &Block| match tree.protection(block) {
        Protection::Planar => Some(None),
        _ => drawn_nonplanar(tree, block, found, task).map(Some),
    };
    let nonplanar: Vec<_> = cut.par_iter().map(drawn_block).collect::<Option<_>>()?;

    let mut branches: Vec<PlanarBranch> = Vec::new();
    // The branch of each vertex that is in one with its name there, and the level of each block.
    let (mut places, mut levels) = (HashMap::new(), HashMap::new());
    let is_all_cut = cut.len() == blocks.count();
    for (block, drawn_block) in cut.into_iter().zip(nonplanar) {
        let (anchor, members) = (blocks.anchor(block), blocks.vertices(block));
        let (number, root) = places.get(&anchor).copied().unwrap_or_else(|| {
            let level =
                blocks.home(anchor).and_then(|home| levels.get(&home)).map_or(0, |outer| outer + 1);
            branches.push(PlanarBranch {
                level,
                weight: 0,
                vertices: vec![anchor],
                edges: Vec::new(),
                nonplanar: Vec::new(),
            });
            (branches.len() - 1, Vertex(0))
        });
        if is_all_cut && blocks.home(anchor).is_none() {
            places.insert(anchor, (number, root));
        }
        let branch = &mut branches[number];
        levels.insert(block, branch.level);
        branch.weight += if root == Vertex(0) { tree.weight(block) } else { 0 };
        let ends: Vec<_> = match &drawn_block {
            Some(drawn_block) => vec![[anchor, members[drawn_block.shape.far]]],
            None => blocks.edges(block).iter().map(|&edge| tree.graph.ends(edge)).collect(),
        };
        let mut name = |vertex: Vertex| {
            let add = || {
                branch.vertices.push(vertex);
                (number, Vertex::new(branch.vertices.len() - 1))
            };
            if vertex == anchor { root } else { places.entry(vertex).or_insert_with(add).1 }
        };
        branch.edges.extend(ends.into_iter().map(|ends| ends.map(&mut name)));
        branch.nonplanar.extend(drawn_block);
    }
    Some(branches)
}

impl PlanarBranch {
    /// A drawing for a branch that hangs from nothing, in edge lengths.
    pub(super) fn free(&self, task: &Task) -> Option<Vec<Point>> {
        self.drawn(&[], task.planar_options(), task)
    }

    /// A drawing with the first vertex as a corner, if need be of a triangle that is drawn round it.
    pub(super) fn hanging(&self, task: &Task) -> Option<Shape> {
        if self.vertices.len() == 2 {
            return Shape::between_corners(&[Point::default(), Point::new(1.0, 0.0)], None);
        }
        let [root, a, b] = [0, self.vertices.len(), self.vertices.len() + 1].map(Vertex::new);
        let within = |frame: &[[Vertex; 2]], outer_face| {
            let options = PlanarOptions {
                outer_face,
                effort: tuning::HANGING_EFFORT,
                ..task.planar_options()
            };
            self.drawn(frame, options, task)
        };
        let points = within(&[], Some(vec![root]))
            .filter(|points| shape::is_corner(points, root))
            .or_else(|| within(&[[root, a], [a, b], [b, root]], Some(vec![root, a, b])))?;
        Shape::between_corners(&points, None)
    }

    fn drawn(
        &self,
        frame: &[[Vertex; 2]],
        options: PlanarOptions,
        task: &Task,
    ) -> Option<Vec<Point>> {
        let count = self.vertices.len();
        let edges = self.edges.iter().chain(frame).copied();
        let plane = plane::embed(&Graph::from_edges(count + frame.len().saturating_sub(1), edges))?;
        let options = PlanarOptions { keep_embedding: false, ..options };
        let drawn = draw::planar(&plane, &options, &task.control).ok()?;
        Some(scaled(&drawn.rounded()[..count], EDGE_LENGTH.recip()))
    }
}

/// A non-planar block between its anchor and, if it may, the vertex that carries the most.
fn drawn_nonplanar(
    tree: &Tree,
    block: Block,
    found: &[Point],
    task: &Task,
) -> Option<NonplanarBlock> {
    let (part, members) = (tree.blocks.subgraph(tree.graph, block), tree.blocks.vertices(block));
    let load = |&vertex: &Vertex| tree.loads[members[vertex]];
    let heaviest = part.vertices().skip(1).filter(|vertex| load(vertex) > 0).max_by_key(load);
    let Some(insertion) = tree.insertion(block) else {
        let shape =
            Shape::pulled_out(&part, members.iter().map(|&v| found[v]).collect(), heaviest)?;
        return Some(NonplanarBlock { block, shape, is_exempt: false });
    };
    let (planarizing, most) = (tree.planarizing_edges(block), insertion.crossings());
    let between = |far: Vertex| {
        let points =
            nearly_planar::framed(&part, &planarizing, [Vertex(0), far], most, &task.control)?;
        Shape::between_corners(&points, Some(far))
    };
    let mut ends =
        heaviest.into_iter().chain(part.neighbours(Vertex(0)).take(tuning::MOST_OUTLINES));
    if let Some(shape) = ends.find_map(between) {
        return Some(NonplanarBlock { block, shape, is_exempt: false });
    }
    let drawn = insertion.draw(task.seed, &task.control).ok()?;
    let shape = Shape::pulled_out(&part, drawn.rounded().into_owned(), None)?;
    Some(NonplanarBlock { block, shape, is_exempt: true })
}
