//! The last resort between pins, which may overlap each other: boxes are moved to free places.

use fastrand::Rng;

use super::Rules;
use crate::Point;
use crate::geometry::{Bounds, Index, Vector};
use crate::layout::tuning;
use crate::sort::SortOn;

impl Rules {
    /// Moves vertices that are not pinned until none of their boxes overlaps another. Ignores the edges.
    pub(in crate::layout) fn evict(&self, points: &mut [Point]) {
        let own_box = |vertex: usize, at: Point| {
            Bounds::round(at, self.half(vertex)).grown(tuning::LEAST_GAP / 2.0)
        };
        let crowding = self.crowding(points, tuning::LEAST_GAP);
        let is_loose = |&vertex: &usize| self.pin(vertex).is_none() && crowding[vertex] > 1.0;
        let (mut loose, settled): (Vec<_>, Vec<_>) = (0..points.len()).partition(is_loose);
        let (mut taken, mut rng) = (Taken::default(), Rng::with_seed(0));
        taken.add(settled.iter().map(|&vertex| own_box(vertex, points[vertex])).collect());
        // Large boxes first, as small ones fit into the gaps.
        loose.sort_on(|&vertex| -self.half(vertex).x * self.half(vertex).y);
        for vertex in loose {
            let (from, mut reach) = (points[vertex], tuning::FIRST_EVICTION_STEP);
            while taken.meets(own_box(vertex, points[vertex])) && reach < f64::MAX {
                points[vertex] = from.moved(Vector::random(&mut rng) * reach);
                reach *= tuning::EVICTION_GROWTH;
            }
            taken.add(vec![own_box(vertex, points[vertex])]);
        }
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
