//! Finds the crossings of polylines exactly.
//!
//! The sweep of the straight-line check names the few segments that meet another at all. Two
//! segments that meet inside both are a crossing. Any other meeting is at a corner. There the two
//! paths are followed for as long as they run together, and they cross if the second one leaves
//! on the other side of the first than it came from.

use std::cmp::Ordering;
use std::collections::HashMap;

use super::{Path, PathCrossing};
use crate::geometry::{Bounds, Coordinates, Index, Point, suspect_edges, turn};
use crate::graph::{Graph, Vertex};
use crate::parallel::*;
use crate::sort::SortOn;

pub(super) fn count(paths: &[Path]) -> usize {
    let segments = Segments::of(paths);
    let count_at = |&segment: &usize| {
        let mut count = 0;
        segments.visit_crossings(segment, &mut |_| count += 1);
        count
    };
    segments.suspects.par_iter().map(count_at).sum()
}

pub(super) fn list(paths: &[Path]) -> Vec<PathCrossing> {
    let (segments, mut found) = (Segments::of(paths), Vec::new());
    for &segment in &segments.suspects {
        segments.visit_crossings(segment, &mut |[one, two]| {
            let paths = [one, two].map(|at| segments.all[at].path as usize);
            let point = segments.meeting_point(one, two);
            found.push(PathCrossing { paths, point });
        });
    }
    found.sort_on(|crossing| (crossing.paths[0] as u32, crossing.paths[1] as u32));
    found
}

#[derive(Clone, Copy)]
struct Segment {
    path: u32,
    ends: [Point; 2],
}

/// The segments of all paths in their order. None has length zero.
struct Segments {
    all: Vec<Segment>,
    /// Of two segments that meet, other than at the ends of both paths, at least one is a suspect.
    suspects: Vec<usize>,
    is_suspect: Vec<bool>,
    index: Index,
}

/// A point of a path. It lies on this segment, but not at the segment's end.
#[derive(Clone, Copy)]
struct Place {
    segment: usize,
    point: Point,
}

impl Segments {
    fn of(paths: &[Path]) -> Self {
        let (mut all, mut corners, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        // Paths that end in one point share a vertex, or the sweep would suspect all at a hub.
        let mut tips = HashMap::new();
        for (number, path) in paths.iter().enumerate() {
            let (points, mut before) = (path.points(), None);
            for (index, &point) in points.iter().enumerate() {
                let mut vertex = corners.len();
                if index == 0 || index + 1 == points.len() {
                    let place = [point.x + 0.0, point.y + 0.0].map(f64::to_bits);
                    vertex = *tips.entry(place).or_insert(vertex);
                }
                if vertex == corners.len() {
                    corners.push(point);
                }
                if let Some(from) = before.replace(vertex).filter(|&from| corners[from] != point) {
                    edges.push([from, vertex].map(Vertex::new));
                    all.push(Segment { path: number as u32, ends: [corners[from], point] });
                }
            }
        }
        let graph = Graph::from_edges(corners.len(), edges);
        let is_suspect = suspect_edges(&graph, &Coordinates::Doubles(corners));
        let suspects = Vec::from_iter((0..all.len()).filter(|&segment| is_suspect[segment]));
        let indexed = if suspects.is_empty() { &[] } else { &all[..] };
        let index = Index::of(indexed.iter().map(|segment| Bounds::of(segment.ends)));
        Self { all, suspects, is_suspect, index }
    }

    /// Visits the crossings of a suspect, each as two segments in order. Two suspects meet once.
    fn visit_crossings(&self, suspect: usize, visit: &mut dyn FnMut([usize; 2])) {
        let Segment { path, ends } = self.all[suspect];
        for other in self.index.some_meeting(Bounds::of(ends), usize::MAX) {
            let is_new = other > suspect || !self.is_suspect[other];
            let pair = [suspect.min(other), suspect.max(other)];
            if is_new && self.all[other].path != path && self.crosses(pair) {
                visit(pair);
            }
        }
    }

    /// Whether a crossing begins on these segments. The end of a segment belongs to the next one.
    fn crosses(&self, [one, two]: [usize; 2]) -> bool {
        let ([a, b], [c, d]) = (self.all[one].ends, self.all[two].ends);
        if a == c {
            return self.crosses_from([one, two], a);
        }
        let (of_c, of_d) = (turn(a, b, c), turn(a, b, d));
        if of_c == of_d && of_c.is_ne() {
            return false;
        }
        let (of_a, of_b) = (turn(c, d, a), turn(c, d, b));
        if [of_a, of_b, of_c, of_d].iter().all(|side| side.is_ne()) {
            return of_a != of_b;
        }
        (of_c.is_eq() && is_between(a, c, b) && self.crosses_from([one, two], c))
            || (of_a.is_eq() && is_between(c, a, d) && self.crosses_from([one, two], a))
    }

    /// Whether the second path arrives at `point` from one side of the first, and leaves to the other.
    fn crosses_from(&self, segments: [usize; 2], point: Point) -> bool {
        let [mut first, mut second] = segments.map(|segment| Place { segment, point });
        let (Some(wedge), Some([came_from, _])) = (self.around(first), self.around(second)) else {
            return false;
        };
        let Ok(arrival) = side(wedge, point, came_from) else { return false };
        while let (Some(wedge), Some([_, goal])) = (self.around(first), self.around(second)) {
            let arm = match side(wedge, first.point, goal) {
                Ok(departure) => return departure != arrival,
                Err(arm) => arm,
            };
            let next = if is_between(first.point, goal, wedge[arm]) { goal } else { wedge[arm] };
            match (self.stepped(first, arm, next), self.stepped(second, 1, next)) {
                (Some(one), Some(two)) => (first, second) = (one, two),
                _ => break,
            }
        }
        false
    }

    /// The corners before and after a place. `None` at the start of a path.
    fn around(&self, Place { segment, point }: Place) -> Option<[Point; 2]> {
        let [from, to] = self.all[segment].ends;
        if point != from {
            return Some([from, to]);
        }
        Some([self.all[self.neighbour(segment, 0)?].ends[0], to])
    }

    /// The place at `next`, backwards (0) or forwards (1) up to one corner. `None` at a path's end.
    fn stepped(
        &self,
        Place { mut segment, point }: Place,
        way: usize,
        next: Point,
    ) -> Option<Place> {
        let passes_corner = [point, next][way] == self.all[segment].ends[way];
        if passes_corner {
            segment = self.neighbour(segment, way)?;
        }
        Some(Place { segment, point: next })
    }

    /// The segment before (0) or after (1) on the same path.
    fn neighbour(&self, segment: usize, way: usize) -> Option<usize> {
        let other = (segment + 2 * way).checked_sub(1)?;
        (self.all.get(other)?.path == self.all[segment].path).then_some(other)
    }

    fn meeting_point(&self, one: usize, two: usize) -> Point {
        let ([a, b], [c, d]) = (self.all[one].ends, self.all[two].ends);
        if turn(a, b, c).is_eq() && (c == a || is_between(a, c, b)) {
            return c;
        }
        if turn(c, d, a).is_eq() {
            return a;
        }
        let ends = [[0, 1], [2, 3]].map(|ends| ends.map(Vertex::new));
        Coordinates::Doubles(vec![a, b, c, d]).crossing_point(ends)
    }
}

/// Whether `point` lies left of the path from `before` over `corner` to `after`. If it lies on the
/// ray back (0) or on the ray ahead (1), the error says so.
fn side([before, after]: [Point; 2], corner: Point, point: Point) -> Result<bool, usize> {
    let turns = [turn(before, corner, point), turn(corner, after, point)];
    for (arm, end) in [before, after].into_iter().enumerate() {
        if turns[arm].is_eq() && order(corner, end) == order(corner, point) {
            return Err(arm);
        }
    }
    let is_left = turns.map(Ordering::is_gt);
    Ok(match turn(before, corner, after) {
        Ordering::Greater => is_left[0] && is_left[1],
        _ => is_left[0] || is_left[1],
    })
}

/// Of three points on a line, whether the second lies strictly between the others.
fn is_between(one: Point, middle: Point, two: Point) -> bool {
    one != middle && order(one, middle) == order(middle, two)
}

/// By x and then by y, which is also the order along any line.
fn order(a: Point, b: Point) -> Option<Ordering> {
    (a.x, a.y).partial_cmp(&(b.x, b.y))
}
