//! Whether a route can go on from both its ends to the outer face, as a line goes on to infinity.

use std::collections::VecDeque;

use crate::graph::{Dart, Vertex};
use crate::plane::{Face, PlaneGraph};
use crate::route::Route;
use crate::route::cells::Cells;

/// A dart of `outer` beside which infinity can lie while `route` is straight, if there is one. The
/// dart is not crossed and leaves neither end. O(n) for each part of `outer` that the route makes.
pub(crate) fn escape(plane: &PlaneGraph, route: &Route, outer: Face) -> Option<Dart> {
    let ends = [route.source(), route.target()];
    let darts = plane.boundary(outer).iter().copied();
    let mut darts = darts.filter(|&dart| !ends.contains(&plane.tail(dart)));
    let Some(corners) = route.corners() else { return darts.next() };
    let cells = Cells::new(plane, corners, route.crossed()).ok()?;
    let mut tried = Vec::new();
    darts.filter(|&dart| !cells.is_crossed(dart)).find(|&dart| {
        let cell = cells.of(dart);
        !tried.contains(&cell) && {
            tried.push(cell);
            Flow::reaches_both(plane, &cells, ends, cell)
        }
    })
}

/// Paths between cells, no two of which cross the same edge, and none an edge at either end.
struct Flow<'a> {
    plane: &'a PlaneGraph,
    cells: &'a Cells<'a>,
    ends: [Vertex; 2],
    /// The steps of the path to the source. A second path may undo them.
    is_taken: Vec<bool>,
}

impl<'a> Flow<'a> {
    fn reaches_both(
        plane: &'a PlaneGraph,
        cells: &'a Cells,
        ends: [Vertex; 2],
        from: usize,
    ) -> bool {
        let mut flow = Self { plane, cells, ends, is_taken: vec![false; 2 * plane.edge_count()] };
        let [at_source, at_target] = ends.map(|end| {
            let mut touches = vec![false; cells.count()];
            cells.at(end).for_each(|cell| touches[cell] = true);
            touches
        });
        let Some((stop, entries)) = flow.search(from, &at_source, |_| None) else { return false };
        let back = std::iter::successors(entries[stop], |step| entries[cells.of(step.twin())]);
        back.for_each(|step| flow.is_taken[step] = true);
        // A second path that meets the source may stop there, and let the first go on instead.
        flow.search(from, &at_target, |cell| at_source[cell].then_some(stop)).is_some()
    }

    /// The nearest goal, and the step into each cell reached.
    fn search(
        &self,
        from: usize,
        is_goal: &[bool],
        leap: impl Fn(usize) -> Option<usize>,
    ) -> Option<(usize, Vec<Option<Dart>>)> {
        let is_open = |&step: &Dart| {
            !self.is_taken[step]
                && !self.plane.ends(step.edge()).iter().any(|end| self.ends.contains(end))
        };
        let (mut seen, mut entries) = (vec![false; is_goal.len()], vec![None; is_goal.len()]);
        let mut queue = VecDeque::from([from]);
        seen[from] = true;
        while let Some(cell) = queue.pop_front() {
            if is_goal[cell] {
                return Some((cell, entries));
            }
            let steps = self.cells.exits(cell).filter(is_open);
            let moves = steps.map(|step| (self.cells.of(step), Some(step)));
            for (beyond, step) in moves.chain(leap(cell).map(|beyond| (beyond, None))) {
                if !std::mem::replace(&mut seen[beyond], true) {
                    entries[beyond] = step;
                    queue.push_back(beyond);
                }
            }
        }
        None
    }
}
