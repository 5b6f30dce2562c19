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
    let Some(corners) = route.corners() else { return exits(plane, ends, outer).next() };
    let cells = Cells::new(plane, corners, route.crossed()).ok()?;
    Flow::from_outside(plane, &cells, ends, outer).map(|(exit, _)| exit)
}

/// A partner of `route` that leads from its source to its target by way of `outer`, if there is one.
/// With the route it forms a simple closed curve.
pub(crate) fn way_back(plane: &PlaneGraph, route: &Route, outer: Face) -> Option<Vec<Dart>> {
    let ends = [route.source(), route.target()];
    let in_a_shared_face = || {
        let mut stops = vec![None; plane.face_count()];
        for &dart in plane.darts_from(ends[1]) {
            stops[plane.left(dart)] = Some(dart);
        }
        plane.darts_from(ends[0]).iter().find_map(|&start| Some([start, stops[plane.left(start)]?]))
    };
    let cells =
        Cells::new(plane, route.corners().or_else(in_a_shared_face)?, route.crossed()).ok()?;
    let (exit, flow) = Flow::from_outside(plane, &cells, ends, outer)?;
    let mut paths = [Vec::new(), Vec::new()];
    for first in flow.doors(cells.of(exit)) {
        let (end, path) = flow.follow(first)?;
        paths[end] = path;
    }
    let [to_source, to_target] = paths;
    Some(to_source.into_iter().rev().map(Dart::twin).chain(to_target).collect())
}

fn exits(plane: &PlaneGraph, ends: [Vertex; 2], outer: Face) -> impl Iterator<Item = Dart> {
    plane.boundary(outer).iter().copied().filter(move |&dart| !ends.contains(&plane.tail(dart)))
}

/// Two paths from one cell, one to each end. They cross no edge at an end, and none both.
struct Flow<'a> {
    plane: &'a PlaneGraph,
    cells: &'a Cells<'a>,
    ends: [Vertex; 2],
    /// The steps of the paths.
    is_taken: Vec<bool>,
    /// The cells in which they meet the source and the target.
    arrivals: [usize; 2],
}

/// Where a path passes the border of a cell.
#[derive(Clone, Copy, PartialEq)]
enum Door {
    In(Dart),
    Out(Dart),
    /// To the source (0) or the target (1).
    End(usize),
}

/// The cell that a path comes from, and its step. Without a step, it leaps by way of the source.
type Entry = (usize, Option<Dart>);

impl<'a> Flow<'a> {
    /// The flow from some cell of `outer`, and a dart beside that cell.
    fn from_outside(
        plane: &'a PlaneGraph,
        cells: &'a Cells,
        ends: [Vertex; 2],
        outer: Face,
    ) -> Option<(Dart, Self)> {
        let mut tried = Vec::new();
        for exit in exits(plane, ends, outer).filter(|&dart| !cells.is_crossed(dart)) {
            if !tried.contains(&cells.of(exit)) {
                tried.push(cells.of(exit));
                if let Some(flow) = Self::from_cell(plane, cells, ends, cells.of(exit)) {
                    return Some((exit, flow));
                }
            }
        }
        None
    }

    fn from_cell(
        plane: &'a PlaneGraph,
        cells: &'a Cells,
        ends: [Vertex; 2],
        from: usize,
    ) -> Option<Self> {
        let is_taken = vec![false; 2 * plane.edge_count()];
        let mut flow = Self { plane, cells, ends, is_taken, arrivals: [from; 2] };
        let [at_source, at_target] = ends.map(|end| {
            let mut touches = vec![false; cells.count()];
            cells.at(end).for_each(|cell| touches[cell] = true);
            touches
        });
        let stop = flow.augment(from, &at_source, |_| None)?;
        flow.arrivals[0] = stop;
        // A second path that meets the source may stop there, and let the first go on instead.
        flow.arrivals[1] =
            flow.augment(from, &at_target, |cell| at_source[cell].then_some(stop))?;
        Some(flow)
    }

    /// Adds a path to the nearest goal, which it returns. It may undo steps of an earlier path.
    fn augment(
        &mut self,
        from: usize,
        is_goal: &[bool],
        leap: impl Fn(usize) -> Option<usize>,
    ) -> Option<usize> {
        let is_open = |&step: &Dart| {
            !self.is_taken[step]
                && !self.plane.ends(step.edge()).iter().any(|end| self.ends.contains(end))
        };
        let mut entries: Vec<Option<Entry>> = vec![None; is_goal.len()];
        let mut queue = VecDeque::from([from]);
        let goal = loop {
            let cell = queue.pop_front()?;
            if is_goal[cell] {
                break cell;
            }
            let steps = self.cells.exits(cell).filter(is_open);
            let moves = steps.map(|step| (self.cells.of(step), Some(step)));
            for (beyond, step) in moves.chain(leap(cell).map(|beyond| (beyond, None))) {
                if beyond != from && entries[beyond].is_none() {
                    entries[beyond] = Some((cell, step));
                    queue.push_back(beyond);
                }
            }
        };
        for (before, step) in std::iter::successors(entries[goal], |&(cell, _)| entries[cell]) {
            match step {
                Some(step) if self.is_taken[step.twin()] => self.is_taken[step.twin()] = false,
                Some(step) => self.is_taken[step] = true,
                None => self.arrivals[0] = before,
            }
        }
        Some(goal)
    }

    /// The doors of a cell, in their order round it.
    fn doors(&self, cell: usize) -> Vec<Door> {
        let mut doors = Vec::new();
        for dart in self.cells.exits(cell).map(Dart::twin) {
            doors.extend(self.is_taken[dart].then_some(Door::In(dart)));
            doors.extend(self.is_taken[dart.twin()].then_some(Door::Out(dart.twin())));
            for end in 0..2 {
                let is_beside = self.plane.ends(dart.edge()).contains(&self.ends[end]);
                if is_beside && self.arrivals[end] == cell && !doors.contains(&Door::End(end)) {
                    doors.push(Door::End(end));
                }
            }
        }
        doors
    }

    /// The end that the path through `door` leads to, and its steps. Where both paths pass a cell,
    /// each leaves by a door next to its entry, so they do not cross.
    fn follow(&self, mut door: Door) -> Option<(usize, Vec<Dart>)> {
        let mut steps = Vec::new();
        while let Door::Out(step) = door {
            steps.push(step);
            let doors = self.doors(self.cells.of(step));
            let entry = doors.iter().position(|&own| own == Door::In(step))?;
            door = match doors[(entry + 1) % doors.len()] {
                Door::In(_) => doors[(entry + doors.len() - 1) % doors.len()],
                next => next,
            };
        }
        if let Door::End(end) = door { Some((end, steps)) } else { None }
    }
}
