//! Theorem 3: rerouting round each vertex in conflict, in linear time.

use super::Side;
use crate::graph::{Dart, Vertex};
use crate::plane::PlaneGraph;

/// Makes a curve consistent. Each of its steps gives way to at most Δ − 2 new ones. The curve may
/// be any path on which only the first face touches the source, and only the last the target.
///
/// The curve is copied step by step. When a step has a vertex on the other side than the copy so
/// far, the copy goes back to its last step at that vertex and circles the vertex from there until
/// it meets the rest of the curve. The part cut out fences in the detour and that rest, so the
/// detour is in conflict with no earlier step, and no stretch round a vertex is circled twice.
pub(super) fn reroute(plane: &PlaneGraph, target: Vertex, curve: &[Dart]) -> Vec<Dart> {
    let mut counterclockwise = vec![Dart(0); 2 * plane.edge_count()];
    plane.darts().for_each(|dart| counterclockwise[plane.clockwise(dart)] = dart);
    // For each face that the curve enters, the number of the step that leaves it.
    let mut onward = vec![0_u32; plane.face_count()];
    curve.iter().zip(1..).for_each(|(&step, next)| onward[plane.left(step)] = next);
    plane.faces_at(target).for_each(|face| onward[face] = curve.len() as u32);
    let mut route = Prefix::new(plane);
    let mut next = 0;
    while let Some(&step) = curve.get(next) {
        next += 1;
        let Some((side, mut last)) = route.back_to_conflict(step) else {
            route.push(step);
            continue;
        };
        while (onward[plane.left(last)] as usize) < next {
            last = match side {
                Side::Left => counterclockwise[last],
                Side::Right => plane.next(last).twin(),
            };
            route.push(last);
        }
        next = onward[plane.left(last)] as usize;
    }
    route.steps
}

/// A consistent path that grows and shrinks at its end.
struct Prefix<'a> {
    plane: &'a PlaneGraph,
    steps: Vec<Dart>,
    /// By vertex, how many steps have it on the right, less how many have it on the left.
    balance: Vec<i32>,
    entered: Vec<bool>,
}

impl<'a> Prefix<'a> {
    fn new(plane: &'a PlaneGraph) -> Self {
        let balance = vec![0; plane.vertex_count()];
        Self { plane, steps: Vec::new(), balance, entered: vec![false; plane.face_count()] }
    }

    /// Takes `step`, or cuts out the loop that it would close.
    fn push(&mut self, step: Dart) {
        let (plane, face) = (self.plane, self.plane.left(step));
        if self.entered[face] {
            self.back_to(|last| plane.left(last) == face);
        } else {
            self.steps.push(step);
            self.count(step, 1);
        }
    }

    /// If the path has an end of `step` on the other side, goes back to its last step there, and
    /// returns that side and that step.
    fn back_to_conflict(&mut self, step: Dart) -> Option<(Side, Dart)> {
        let plane = self.plane;
        let (left, right): (Vertex, Vertex) = (plane.tail(step), plane.head(step));
        if self.balance[left] > 0 {
            Some((Side::Right, self.back_to(|last| plane.head(last) == left)?))
        } else if self.balance[right] < 0 {
            Some((Side::Left, self.back_to(|last| plane.tail(last) == right)?))
        } else {
            None
        }
    }

    fn back_to(&mut self, wanted: impl Fn(Dart) -> bool) -> Option<Dart> {
        loop {
            let last = *self.steps.last()?;
            if wanted(last) {
                return Some(last);
            }
            self.steps.pop();
            self.count(last, -1);
        }
    }

    fn count(&mut self, step: Dart, change: i32) {
        self.balance[self.plane.tail(step)] -= change;
        self.balance[self.plane.head(step)] += change;
        self.entered[self.plane.left(step)] = change > 0;
    }
}
