//! The last resort between pins: boxes that overlap are moved to free places.

use fastrand::Rng;

use super::overlap::Boxes;
use crate::Point;
use crate::geometry::{Bounds, Index, Vector};
use crate::sort::SortOn;

/// Moves vertices that are not fixed until none of their boxes overlaps another. Ignores the edges.
pub(super) fn evict(boxes: &Boxes, points: &mut [Point], fixed: &[bool], rng: &mut Rng) {
    let crowding = boxes.crowding(points);
    let (mut loose, settled): (Vec<_>, Vec<_>) =
        boxes.graph.vertices().partition(|&v| !fixed[v] && crowding[v] > 1.0);
    let mut taken = Taken::default();
    taken.add(settled.iter().map(|&vertex| boxes.at(vertex, points[vertex])).collect());
    // Large boxes first, as small ones fit into the gaps.
    let area = |vertex: usize| boxes.half_extents[vertex].x * boxes.half_extents[vertex].y;
    loose.sort_on(|vertex| -area(vertex.index()));
    for vertex in loose {
        let (from, Vector { x: wide, y: high }) = (points[vertex], boxes.half_extents[vertex]);
        let mut reach = 0.1;
        while taken.meets(boxes.at(vertex, points[vertex])) && reach < f64::MAX {
            let step = Vector::new((rng.f64() - 0.5) * wide, (rng.f64() - 0.5) * high);
            points[vertex] = from.moved(step * reach);
            reach *= 1.03;
        }
        taken.add(vec![boxes.at(vertex, points[vertex])]);
    }
}

/// A growing set of rectangles, as static indexes that each have under half the size of the last.
#[derive(Default)]
struct Taken(Vec<(Vec<Bounds>, Index)>);

impl Taken {
    fn add(&mut self, mut new: Vec<Bounds>) {
        while let Some((old, _)) = self.0.pop_if(|(old, _)| old.len() <= 2 * new.len()) {
            new.extend(old);
        }
        let index = Index::of(new.iter().copied());
        self.0.push((new, index));
    }

    fn meets(&self, bounds: Bounds) -> bool {
        self.0.iter().any(|(_, index)| index.some_meeting(bounds, 1).next().is_some())
    }
}
