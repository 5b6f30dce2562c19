//! Grows the cut branches back, level by level: first a stub for each sheet, then the sheet along
//! its stub, and then each knot along its edge of the sheet.

use fastrand::Rng;
use rayon::prelude::*;

use super::room::Walls;
use super::shape::Shape;
use super::sheets::{self, Sheet};
use super::tree::Tree;
use crate::Point;
use crate::draw::{self, ImproveOptions};
use crate::graph::{Block, Vertex};
use crate::layout::knots::Knots;
use crate::layout::rays::Segment;
use crate::layout::task::Task;

/// Each level costs a run of the improver, and so branches that are nested deeper are given up.
const MOST_LEVELS: usize = 64;
/// A branch of up to this many edges finds room without the improver.
const MOST_FOR_ANNEALING: usize = 40;

/// A drawing in which the `cut` blocks cross no other, and the rest has the crossings of `found`.
/// Both are in edge lengths. With it come the blocks that were stubborn.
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
    if cut[tree.trunk] && tree.rank(tree.trunk) != Knots::PLANAR {
        let drawn = tree.insertion(tree.trunk)?.draw(task.seed, &task.control).ok()?;
        growth.place(
            blocks.vertices(tree.trunk),
            drawn.rounded().iter().map(sheets::in_edge_lengths),
        );
        cut[tree.trunk] = false;
    }
    let mut sheets = sheets::of(tree, &cut, found, task)?;
    sheets.sort_by_key(|sheet| {
        (sheet.level, sheet.vertices[0], std::cmp::Reverse(sheet.vertices.len()))
    });
    if sheets.last().is_some_and(|deepest| deepest.level >= MOST_LEVELS) {
        return None;
    }
    for level in sheets.chunk_by(|one, other| one.level == other.level) {
        match level {
            [root] if growth.places[root.vertices[0]].is_none() => {
                growth.place(&root.vertices, root.free(task)?.into_iter());
            }
            _ => growth.hang(level)?,
        }
        growth.tie_knots(level)?;
        if level.iter().any(|sheet| sheet.weight > MOST_FOR_ANNEALING) {
            growth.spread();
        }
    }
    let stubborn = sheets.iter().flat_map(|sheet| &sheet.knots).filter(|knot| knot.is_stubborn);
    Some((
        growth.places.into_iter().collect::<Option<_>>()?,
        stubborn.map(|knot| knot.block).collect(),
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

    fn walls(&self, more: &[Segment]) -> Walls {
        let drawn =
            self.tree.graph.edges().filter_map(|(a, b)| Some([self.places[a]?, self.places[b]?]));
        Walls::new(drawn.chain(more.iter().copied()).collect())
    }

    fn hang(&mut self, sheets: &[Sheet]) -> Option<()> {
        let task = self.task;
        let shapes: Vec<_> =
            sheets.par_iter().map(|sheet| sheet.hanging(task)).collect::<Option<_>>()?;
        let wish = |(sheet, shape): (&Sheet, &Shape)| {
            let length = shape.span.max((0.5 * sheet.weight as f64).sqrt());
            Some((self.places[sheet.vertices[0]]?, length))
        };
        let wishes: Vec<_> = sheets.iter().zip(&shapes).map(wish).collect::<Option<_>>()?;
        let stubs = self.walls(&[]).stubs(&wishes, &mut self.rng);
        self.fill(&stubs, sheets.iter().map(|sheet| &sheet.vertices[..]).zip(&shapes));
        Some(())
    }

    fn tie_knots(&mut self, sheets: &[Sheet]) -> Option<()> {
        let blocks = &self.tree.blocks;
        let knots = sheets.iter().flat_map(|sheet| &sheet.knots);
        let knots = knots.map(|knot| (blocks.vertices(knot.block), &knot.shape));
        let edge = |(members, shape): (&[Vertex], &Shape)| {
            Some([self.places[members[0]]?, self.places[members[shape.far]]?])
        };
        let edges: Vec<_> = knots.clone().map(edge).collect::<Option<_>>()?;
        self.fill(&edges, knots);
        Some(())
    }

    /// Puts a drawing of some vertices in the place of each segment.
    fn fill<'a>(
        &mut self,
        segments: &[Segment],
        parts: impl Iterator<Item = (&'a [Vertex], &'a Shape)>,
    ) {
        let walls = self.walls(segments);
        for (&segment, (vertices, shape)) in segments.iter().zip(parts) {
            let slope = if vertices.len() > 2 { walls.slope_round(segment) } else { 0.0 };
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
