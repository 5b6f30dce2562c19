//! The branches that are drawn anew, as planar graphs in which each knot is one edge.
//!
//! That edge leads from the knot's anchor to the vertex that carries the most. So a chain of knots
//! lies in one sheet, and only lighter branches start sheets of their own, a level further in.

use std::collections::HashMap;

use rayon::prelude::*;

use super::shape::{self, Shape};
use super::tree::Tree;
use crate::draw::{self, EDGE_LENGTH, PlanarOptions};
use crate::graph::{Block, Graph, Vertex};
use crate::layout::knots::Knots;
use crate::layout::nearly_planar;
use crate::layout::task::Task;
use crate::{Point, plane};

/// How many edges at its anchor a nearly planar block tries to put on its outline.
const MOST_OUTLINES: usize = 8;
/// The effort for the drawing of a sheet that will be bent out of shape anyway.
const HANGING_EFFORT: f64 = 0.2;

/// A connected planar graph that hangs from its first vertex.
pub(super) struct Sheet {
    /// How many sheets lie between it and what is kept.
    pub(super) level: usize,
    /// The number of edges in its blocks and in all that hangs from them.
    pub(super) weight: usize,
    /// What its vertices are called in the whole graph.
    pub(super) vertices: Vec<Vertex>,
    edges: Vec<[Vertex; 2]>,
    pub(super) knots: Vec<Knot>,
}

/// A block that is not planar, drawn to take the place of an edge.
pub(super) struct Knot {
    pub(super) block: Block,
    pub(super) shape: Shape,
    /// Whether it may have more crossings than it is promised.
    pub(super) is_stubborn: bool,
}

/// The sheets of the `cut` blocks. A knot keeps the look that it has in `found` if it may.
pub(super) fn of(tree: &Tree, cut: &[bool], found: &[Point], task: &Task) -> Option<Vec<Sheet>> {
    let blocks = &tree.blocks;
    let cut: Vec<_> = blocks.ids().filter(|&block| cut[block]).collect();
    let knot = |&block: &Block| match tree.rank(block) {
        Knots::PLANAR => Some(None),
        _ => drawn_knot(tree, block, found, task).map(Some),
    };
    let knots: Vec<_> = cut.par_iter().map(knot).collect::<Option<_>>()?;

    let mut sheets: Vec<Sheet> = Vec::new();
    // The sheet of each vertex that is in one with its name there, and the level of each block.
    let (mut places, mut levels) = (HashMap::new(), HashMap::new());
    let is_all_cut = cut.len() == blocks.count();
    for (block, knot) in cut.into_iter().zip(knots) {
        let (anchor, members) = (blocks.anchor(block), blocks.vertices(block));
        let (number, root) = places.get(&anchor).copied().unwrap_or_else(|| {
            let level =
                blocks.home(anchor).and_then(|home| levels.get(&home)).map_or(0, |outer| outer + 1);
            sheets.push(Sheet {
                level,
                weight: 0,
                vertices: vec![anchor],
                edges: Vec::new(),
                knots: Vec::new(),
            });
            (sheets.len() - 1, Vertex(0))
        });
        if is_all_cut && blocks.home(anchor).is_none() {
            places.insert(anchor, (number, root));
        }
        let sheet = &mut sheets[number];
        levels.insert(block, sheet.level);
        sheet.weight += if root == Vertex(0) { tree.weight(block) } else { 0 };
        let ends: Vec<_> = match &knot {
            Some(knot) => vec![[anchor, members[knot.shape.far]]],
            None => blocks.edges(block).iter().map(|&edge| tree.graph.ends(edge)).collect(),
        };
        let mut name = |vertex: Vertex| {
            let add = || {
                sheet.vertices.push(vertex);
                (number, Vertex::new(sheet.vertices.len() - 1))
            };
            if vertex == anchor { root } else { places.entry(vertex).or_insert_with(add).1 }
        };
        sheet.edges.extend(ends.into_iter().map(|ends| ends.map(&mut name)));
        sheet.knots.extend(knot);
    }
    Some(sheets)
}

impl Sheet {
    /// A drawing for a sheet that hangs from nothing, in edge lengths.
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
            let options =
                PlanarOptions { outer_face, effort: HANGING_EFFORT, ..task.planar_options() };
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
        Some(drawn.rounded()[..count].iter().map(in_edge_lengths).collect())
    }
}

pub(super) fn in_edge_lengths(point: &Point) -> Point {
    Point::new(point.x / EDGE_LENGTH, point.y / EDGE_LENGTH)
}

/// A knot between its anchor and, if it may, the vertex that carries the most.
fn drawn_knot(tree: &Tree, block: Block, found: &[Point], task: &Task) -> Option<Knot> {
    let (part, members) = (tree.blocks.subgraph(tree.graph, block), tree.blocks.vertices(block));
    let load = |&vertex: &Vertex| tree.loads[members[vertex]];
    let heaviest = part.vertices().skip(1).filter(|vertex| load(vertex) > 0).max_by_key(load);
    let Some(insertion) = tree.insertion(block) else {
        let shape =
            Shape::pulled_out(&part, members.iter().map(|&v| found[v]).collect(), heaviest)?;
        return Some(Knot { block, shape, is_stubborn: false });
    };
    let (misfits, most) = (tree.misfits(block), insertion.crossings());
    let between = |far: Vertex| {
        let points = nearly_planar::framed(&part, &misfits, [Vertex(0), far], most, &task.control)?;
        Shape::between_corners(&points, Some(far))
    };
    let mut ends = heaviest.into_iter().chain(part.neighbours(Vertex(0)).take(MOST_OUTLINES));
    if let Some(shape) = ends.find_map(between) {
        return Some(Knot { block, shape, is_stubborn: false });
    }
    let drawn = insertion.draw(task.seed, &task.control).ok()?;
    let shape = Shape::pulled_out(&part, drawn.rounded().into_owned(), None)?;
    Some(Knot { block, shape, is_stubborn: true })
}
