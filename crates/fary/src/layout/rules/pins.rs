//! Brings the free vertices of a diagram to where its pins leave room for them.

use fastrand::Rng;

use super::{Projection, Rules};
use crate::Point;
use crate::geometry::{Bounds, Vector};
use crate::layout::tuning;

impl Rules {
    /// Moves a drawing as a whole onto the given positions, and then puts those vertices on theirs.
    pub(in crate::layout) fn pull_to_positions(&self, points: &mut [Point]) {
        let positions = self.problem.positions();
        let known = positions.iter().flatten().count();
        if known == 0 {
            return;
        }
        let mut shift = Vector::default();
        for (point, position) in points.iter().zip(&positions) {
            shift += position.map_or(Vector::default(), |at| point.to(at) * (known as f64).recip());
        }
        for (point, position) in points.iter_mut().zip(positions) {
            *point = position.unwrap_or(point.moved(shift));
        }
        self.gather_at_pins(points);
    }

    /// Projects into the rules. Vertices that are jammed between pins are sent further and further off.
    pub(in crate::layout) fn project_round_pins(&self, points: &mut [Point]) -> Projection {
        let (mut rng, mut found) = (Rng::with_seed(0), self.project(points));
        for round in 1..=tuning::MOST_EVICTIONS {
            if found.jammed.iter().all(|&vertex| self.pin(vertex).is_some()) {
                break;
            }
            for &vertex in found.jammed.iter().filter(|&&vertex| self.pin(vertex).is_none()) {
                let reach = self.half(vertex).length() * (round * round) as f64;
                points[vertex] = points[vertex].moved(Vector::random(&mut rng) * reach);
            }
            self.gather_at_pins(points);
            found = self.project(points);
        }
        found
    }

    /// Moves the free members of each cluster in among its pins, if it has any.
    fn gather_at_pins(&self, points: &mut [Point]) {
        let mut round_pins = vec![None::<Bounds>; self.nesting.root()];
        for vertex in 0..points.len() {
            let Some(pin) = self.pin(vertex).map(|pin| Bounds::of([pin])) else { continue };
            for cluster in self.nesting.around(vertex) {
                round_pins[cluster] =
                    Some(round_pins[cluster].map_or(pin, |known| known.union(pin)));
            }
        }
        for (vertex, point) in points.iter_mut().enumerate() {
            let bounds = self.nesting.around(vertex).find_map(|cluster| round_pins[cluster]);
            if let Some(bounds) = bounds.filter(|_| self.pin(vertex).is_none()) {
                *point = bounds.nearest(*point).towards(*point, tuning::SPREAD_AT_PINS);
            }
        }
    }
}
