//! What the searches need to know of the graph that they run in.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::costs::{NEVER, Price};
use super::weight::Weight;
use crate::graph::{Dart, Vertex};
use crate::plane::Face;

/// An end of the new edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Source,
    Target,
}

/// Faces joined by steps, each of which has a price and a vertex on either side.
pub(super) trait Network {
    fn face_count(&self) -> usize;

    fn vertex_count(&self) -> usize;

    /// The faces in which a path may start, or stop. Some may come twice.
    fn faces_at(&self, end: End) -> impl Iterator<Item = Face>;

    /// Visits each step by which a search from `end` goes on from `face`, and the face beyond.
    fn spread(&self, end: End, face: Face, visit: impl FnMut(Dart, Face));

    /// The price of a step, if it may be taken.
    fn price(&self, step: Dart) -> Option<Price>;

    /// The vertices on the left and on the right of a step.
    fn banks(&self, step: Dart) -> [Vertex; 2];

    /// Whether every price is 1.
    fn is_uniform(&self) -> bool;

    /// No path that enters no face twice costs more.
    fn dearest(&self) -> Price;

    /// A cheapest path, consistent or not, if there is a path.
    fn cheapest(&self) -> Option<Vec<Dart>> {
        dijkstra(self)
    }

    /// A consistent path near `path`, if one is easy to find. It may take forbidden steps.
    fn repair(&self, path: Vec<Dart>) -> Option<Vec<Dart>> {
        self.is_consistent(&path).then_some(path)
    }

    /// Whether no vertex is on both sides of `path`. O(n).
    fn is_consistent(&self, path: &[Dart]) -> bool {
        let mut is_left = vec![false; self.vertex_count()];
        path.iter().for_each(|&step| is_left[self.banks(step)[0]] = true);
        !path.iter().any(|&step| is_left[self.banks(step)[1]])
    }

    /// [`NEVER`] if a step may not be taken.
    fn price_of(&self, path: &[Dart]) -> Price {
        path.iter().map(|&step| self.price(step)).sum::<Option<Price>>().unwrap_or(NEVER)
    }
}

/// A face that a search has reached, and how.
struct Visit<W> {
    distance: W,
    /// The last step, and the visit before it.
    entry: Option<(Dart, u32)>,
}

/// One half of a search from both ends.
struct Front<W> {
    /// By face, the number of its best visit plus 1. Memory that stays zero is never touched.
    best: Vec<u32>,
    visits: Vec<Visit<W>>,
    queue: BinaryHeap<Reverse<(W, Face)>>,
}

impl<W: Weight> Front<W> {
    #[inline]
    fn visit(&self, face: Face) -> Option<(u32, W)> {
        let at = self.best[face].checked_sub(1)?;
        Some((at, self.visits[at as usize].distance))
    }

    /// Whether that is the best way to `face` so far.
    #[inline]
    fn reach(&mut self, face: Face, distance: W, entry: Option<(Dart, u32)>) -> bool {
        match self.visit(face) {
            Some((_, known)) if known <= distance => return false,
            Some((at, _)) => self.visits[at as usize] = Visit { distance, entry },
            None => {
                self.visits.push(Visit { distance, entry });
                self.best[face] = self.visits.len() as u32;
            }
        }
        self.queue.push(Reverse((distance, face)));
        true
    }

    fn radius(&self) -> W {
        self.queue.peek().map_or(W::FAR, |&Reverse((distance, _))| distance)
    }

    /// The steps from `face` back to the end.
    fn trail(&self, face: Face) -> impl Iterator<Item = Dart> {
        let entry = |at: u32| self.visits[at as usize].entry;
        let last = self.visit(face).and_then(|(at, _)| entry(at));
        std::iter::successors(last, move |&(_, before)| entry(before)).map(|(step, _)| step)
    }
}

/// Dijkstra's search from both ends at once. O(n log n).
pub(super) fn dijkstra(network: &(impl Network + ?Sized)) -> Option<Vec<Dart>> {
    if network.dearest() < u64::FAR.price() / 4 {
        meet::<u64>(network)
    } else {
        meet::<Price>(network)
    }
}

fn meet<W: Weight>(network: &(impl Network + ?Sized)) -> Option<Vec<Dart>> {
    let [mut forward, mut backward] = [End::Source, End::Target].map(|end| {
        let best = vec![0; network.face_count()];
        let mut front = Front { best, visits: Vec::new(), queue: BinaryHeap::new() };
        network.faces_at(end).for_each(|face| _ = front.reach(face, W::ZERO, None));
        front
    });
    if network.faces_at(End::Source).any(|face| backward.visit(face).is_some()) {
        return Some(Vec::new());
    }
    let (mut least, mut middle) = (W::FAR, None);
    while forward.radius() + backward.radius() < least {
        let (end, front, other) = if forward.queue.len() <= backward.queue.len() {
            (End::Source, &mut forward, &backward)
        } else {
            (End::Target, &mut backward, &forward)
        };
        let Reverse((distance, face)) = front.queue.pop()?;
        let Some((at, _)) = front.visit(face).filter(|&(_, best)| best == distance) else {
            continue;
        };
        network.spread(end, face, |step, beyond| {
            if let Some(price) = network.price(step).map(W::of)
                && front.reach(beyond, distance + price, Some((step, at)))
                && let Some((_, rest)) = other.visit(beyond)
                && distance + price + rest < least
            {
                (least, middle) = (distance + price + rest, Some(beyond));
            }
        });
    }
    let mut path: Vec<_> = forward.trail(middle?).collect();
    path.reverse();
    path.extend(backward.trail(middle?));
    Some(path)
}
