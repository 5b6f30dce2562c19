//! Grows the cut branches back, level by level: first a stub for each branch, then the branch along
//! its stub, and then each non-planar block along its edge of the branch.

use fastrand::Rng;

use super::branches::{self, PlanarBranch};
use super::room::Segments;
use super::shape::Shape;
use super::tree::Tree;
use crate::Point;
use crate::draw::{self, EDGE_LENGTH, ImproveOptions};
use crate::geometry::scaled;
use crate::graph::{Block, Vertex};
use crate::layout::problem::Protection;
use crate::layout::start::rays::Segment;
use crate::layout::task::Task;
use crate::layout::tuning;
use crate::parallel::*;
use crate::sort::SortOn;

/// A drawing in which the `cut` blocks cross no other, and the rest has the crossings of `found`.
/// Both are in edge lengths. With it come the blocks that were exempt.
pub(super) fn regrown(
    tree: &Tree,
    cut: &[bool],
    found: &[Point],
    task: &Task,
) -> Option<(Vec<Point>, Vec<Block>)> {
    let (graph, blocks) = (tree.graph, &tree.blocks);
    let is_kept = |vertex| !cut[blocks.home(vertex).unwrap_or(tree.trunk)];
    let places = graph.vertices().map(|vertex| is_kept(vertex).then_some(found[vertex])).collect();
    let mut growth = Growth { tree, places, rng: Rng::with_seed(task.seed), task };
    let mut cut = cut.to_vec();
    if cut[tree.trunk] && tree.protection(tree.trunk) != Protection::Planar {
        let drawn = tree.insertion(tree.trunk)?.draw(task.seed, &task.control).ok()?;
        growth.place(
            blocks.vertices(tree.trunk),
            scaled(&drawn.rounded(), EDGE_LENGTH.recip()).into_iter(),
        );
        cut[tree.trunk] = false;
    }
    let mut branches = branches::of(tree, &cut, found, task)?;
    branches.sort_on(|branch| std::cmp::Reverse(branch.vertices.len()));
    branches.sort_on(|branch| (branch.level as u32, branch.vertices[0].0));
    if branches.last().is_some_and(|deepest| deepest.level >= tuning::MOST_BRANCH_LEVELS) {
        return None;
    }
    for level in branches.chunk_by(|one, other| one.level == other.level) {
        match level {
            [root] if growth.places[root.vertices[0]].is_none() => {
                growth.place(&root.vertices, root.free(task)?.into_iter());
            }
            _ => growth.hang(level)?,
        }
        growth.place_nonplanar(level)?;
        if level.iter().any(|branch| branch.weight > tuning::MOST_FOR_ANNEALING) {
            growth.spread();
        }
    }
    let exempt =
        branches.iter().flat_map(|branch| &branch.nonplanar).filter(|block| block.is_exempt);
    Some((
        growth.places.into_iter().collect::<Option<_>>()?,
        exempt.map(|block| block.block).collect(),
    ))
}

/// A drawing of a connected part of the graph.
struct Growth<'a> {
    tree: &'a Tree<'a>,
    places: Vec<Option<Point>>,
    rng: Rng,
    task: &'a Task,
}

impl Growth<'_> {
    /// Vertices that have a place keep it, to the last bit.
    fn place(&mut self, vertices: &[Vertex], points: impl Iterator<Item = Point>) {
        for (&vertex, point) in vertices.iter().zip(points) {
            self.places[vertex].get_or_insert(point);
        }
    }

    fn segments_with(&self, more: &[Segment]) -> Segments {
        let drawn =
            self.tree.graph.edges().filter_map(|(a, b)| Some([self.places[a]?, self.places[b]?]));
        Segments::new(drawn.chain(more.iter().copied()).collect())
    }

    fn hang(&mut self, branches: &[PlanarBranch]) -> Option<()> {
        let task = self.task;
        let shapes: Vec<_> =
            branches.par_iter().map(|branch| branch.hanging(task)).collect::<Option<_>>()?;
        let wish = |(branch, shape): (&PlanarBranch, &Shape)| {
            let length = shape.span.max((0.5 * branch.weight as f64).sqrt());
            Some((self.places[branch.vertices[0]]?, length))
        };
        let wishes: Vec<_> = branches.iter().zip(&shapes).map(wish).collect::<Option<_>>()?;
        let stubs = self.segments_with(&[]).stubs(&wishes, &mut self.rng);
        self.fill(&stubs, branches.iter().map(|branch| &branch.vertices[..]).zip(&shapes));
        Some(())
    }

    fn place_nonplanar(&mut self, branches: &[PlanarBranch]) -> Option<()> {
        let blocks = &self.tree.blocks;
        let nonplanar = branches.iter().flat_map(|branch| &branch.nonplanar);
        let nonplanar = nonplanar.map(|block| (blocks.vertices(block.block), &block.shape));
        let edge = |(members, shape): (&[Vertex], &Shape)| {
            Some([self.places[members[0]]?, self.places[members[shape.far]]?])
        };
        let edges: Vec<_> = nonplanar.clone().map(edge).collect::<Option<_>>()?;
        self.fill(&edges, nonplanar);
        Some(())
    }

    /// Puts a drawing of some vertices in the place of each segment.
    fn fill<'a>(
        &mut self,
        segments: &[Segment],
        parts: impl Iterator<Item = (&'a [Vertex], &'a Shape)>,
    ) {
        let drawn = self.segments_with(segments);
        for (&segment, (vertices, shape)) in segments.iter().zip(parts) {
            let slope = if vertices.len() > 2 { drawn.slope_round(segment) } else { 0.0 };
            self.place(vertices, shape.along(segment, slope));
        }
    }

    fn spread(&mut self) {
        let graph = self.tree.graph;
        let (members, mut points): (Vec<_>, Vec<_>) =
            graph.vertices().filter_map(|vertex| Some((vertex, self.places[vertex]?))).unzip();
        draw::improve(
            &graph.induced(&members),
            &mut points,
            &ImproveOptions::default(),
            &self.task.control,
        );
        members
            .into_iter()
            .zip(points)
            .for_each(|(vertex, point)| self.places[vertex] = Some(point));
    }
}
