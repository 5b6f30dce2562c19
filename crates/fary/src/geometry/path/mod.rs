//! The course of an edge, and the exact count of the crossings between such courses.

mod crossings;
mod cubic;
mod stretches;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::collections::HashSet;

pub(crate) use cubic::Cubic;
pub(crate) use stretches::runs;

use super::Point;
use crate::Error;

/// Halvings of a piece in the search for a point on it. They find it to a millionth of the piece.
const HALVINGS: usize = 20;

/// The course of one edge from its source to its target: a polyline, or a chain of cubic Bézier
/// curves. It is empty for an edge that is not shown.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    /// The corners of a polyline, or the control points of a curve.
    knots: Vec<Point>,
    is_curve: bool,
}

impl Path {
    /// The polyline through these points.
    pub fn polyline(mut points: Vec<Point>) -> Self {
        if points.len() > 2 {
            points.dedup();
        }
        if let [only] = points[..] {
            points.push(only);
        }
        Self { knots: points, is_curve: false }
    }

    /// The curve with these control points. `None` unless there are 3n + 1 of them, with n ≥ 1.
    pub fn from_curve(controls: Vec<Point>) -> Option<Self> {
        let is_whole = controls.len() > 1 && controls.len() % 3 == 1;
        is_whole.then_some(Self { knots: controls, is_curve: true })
    }

    pub(crate) fn of_pieces(pieces: &[Cubic]) -> Self {
        let mut knots = Vec::from_iter(pieces.first().map(|piece| piece.0[0]));
        for piece in pieces {
            knots.extend(&piece.0[1..]);
        }
        Self { knots, is_curve: !pieces.is_empty() }
    }

    /// The path as a polyline, which follows a curve within a quarter of a point. Crossings are
    /// those of these points.
    pub fn points(&self) -> Cow<'_, [Point]> {
        if !self.is_curve {
            return Cow::Borrowed(&self.knots);
        }
        let mut points = vec![self.knots[0]];
        for index in 0..self.piece_count() {
            self.cubic(index).flatten(&mut points);
        }
        Cow::Owned(Self::polyline(points).knots)
    }

    /// The 3n + 1 control points, if the path is a curve.
    pub fn curve(&self) -> Option<&[Point]> {
        self.is_curve.then_some(&self.knots)
    }

    /// The control points, with each segment of a polyline as a straight cubic piece.
    pub fn controls(&self) -> Vec<Point> {
        if self.is_curve {
            return self.knots.clone();
        }
        let pieces = self.knots.windows(2).map(|ends| Cubic::straight(ends[0], ends[1]));
        Self::of_pieces(&Vec::from_iter(pieces)).knots
    }

    /// The first and the last point, unless the path is empty.
    pub fn ends(&self) -> Option<[Point; 2]> {
        Some([*self.knots.first()?, *self.knots.last()?])
    }

    /// The path with each corner or control point replaced.
    #[must_use]
    pub fn mapped(mut self, map: impl Fn(Point) -> Point) -> Self {
        for knot in &mut self.knots {
            *knot = map(*knot);
        }
        self
    }

    pub(crate) fn reversed(mut self) -> Self {
        self.knots.reverse();
        self
    }

    /// The path without what lies within `distances[0]` of its start and within `distances[1]` of
    /// its end. This leaves room for arrowheads. A path that is too short for that stays whole.
    #[must_use]
    pub fn shortened(&self, distances: [f64; 2]) -> Self {
        let Some(ends) = self.ends() else { return Self::default() };
        self.outside(&|side, point| point.distance(ends[side]) < distances[side])
    }

    /// The stretch from where the path leaves the region round its start (side 0) to where it
    /// enters the region round its end (side 1). If nothing would be left, the path stays whole.
    pub(crate) fn outside(&self, is_inside: &dyn Fn(usize, Point) -> bool) -> Self {
        let length = self.piece_count() as f64;
        let from = self.first_outside(&|at| is_inside(0, self.at(at)));
        let to = length - self.first_outside(&|at| is_inside(1, self.at(length - at)));
        if from < to { self.between(from, to) } else { self.clone() }
    }

    /// The least parameter that `is_inside` refuses. Each piece adds 1 to the parameter.
    fn first_outside(&self, is_inside: &dyn Fn(f64) -> bool) -> f64 {
        if self.knots.is_empty() || !is_inside(0.0) {
            return 0.0;
        }
        // A loop of one piece ends inside again, so the middles of the pieces are looked at too.
        let mut halves = (1..=2 * self.piece_count()).map(|half| 0.5 * half as f64);
        let Some(mut outside) = halves.find(|&at| !is_inside(at)) else { return f64::INFINITY };
        let mut inside = outside - 0.5;
        for _ in 1..HALVINGS {
            let middle = 0.5 * (inside + outside);
            if is_inside(middle) { inside = middle } else { outside = middle }
        }
        outside
    }

    fn between(&self, from: f64, to: f64) -> Self {
        let (first, last) = (from.floor() as usize, to.ceil() as usize - 1);
        if !self.is_curve {
            let corners = &self.knots[first + 1..=last];
            return Self::polyline([&[self.at(from)], corners, &[self.at(to)]].concat());
        }
        let part = |index: usize| {
            let [from, to] = [from, to].map(|at| (at - index as f64).clamp(0.0, 1.0));
            self.cubic(index).part(from, to)
        };
        Self::of_pieces(&Vec::from_iter((first..=last).map(part)))
    }

    fn at(&self, parameter: f64) -> Point {
        let index = (parameter as usize).min(self.piece_count() - 1);
        let share = parameter - index as f64;
        match self.is_curve {
            true => self.cubic(index).at(share),
            false => self.knots[index].towards(self.knots[index + 1], share),
        }
    }

    fn piece_count(&self) -> usize {
        self.knots.len().saturating_sub(1) / if self.is_curve { 3 } else { 1 }
    }

    fn cubic(&self, index: usize) -> Cubic {
        Cubic(std::array::from_fn(|step| self.knots[3 * index + step]))
    }

    pub(crate) fn knots(&self) -> &[Point] {
        &self.knots
    }
}

/// A path for each edge, all of whose coordinates are finite.
///
/// Two paths cross where one passes from one side of the other to its other side. That may happen
/// at a corner, or after the two have run together. Paths that touch, or of which one ends on the
/// other, do not cross. Each such decision is exact.
///
/// ```
/// use fary::{Path, Paths, Point};
///
/// let line = |points: &[(f64, f64)]| {
///     Path::polyline(points.iter().map(|&(x, y)| Point::new(x, y)).collect())
/// };
/// let level = line(&[(0.0, 0.0), (9.0, 0.0)]);
/// let zigzag = line(&[(1.0, 1.0), (2.0, -1.0), (3.0, 0.0), (4.0, 1.0), (5.0, 0.0), (6.0, 1.0)]);
/// assert_eq!(Paths::new(vec![level, zigzag])?.crossings(), 2);
/// # Ok::<(), fary::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Paths(Vec<Path>);

/// A place where two paths cross.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PathCrossing {
    /// The numbers of the paths, the smaller first.
    pub paths: [usize; 2],
    /// Where they cross, rounded.
    pub point: Point,
}

impl Paths {
    /// Takes anyone's paths.
    ///
    /// # Errors
    /// If a coordinate is not finite.
    pub fn new(paths: Vec<Path>) -> Result<Self, Error> {
        match paths.iter().position(|path| !path.knots.iter().all(|knot| knot.is_finite())) {
            Some(at) => Err(Error::InvalidOption(format!("the path of edge {at} is not finite"))),
            None => Ok(Self(paths)),
        }
    }

    /// The path of each edge.
    pub fn all(&self) -> &[Path] {
        &self.0
    }

    /// Gives the paths up.
    pub fn into_all(self) -> Vec<Path> {
        self.0
    }

    /// The same, but of several segments between the same two points only the first is left.
    #[must_use]
    pub fn distinct(mut self) -> Self {
        let mut seen = HashSet::new();
        for path in &mut self.0 {
            if let [from, to] = path.knots[..] {
                let [from, to] = [from, to].map(|at| [at.x, at.y].map(f64::to_bits));
                if !seen.insert([from.min(to), from.max(to)]) {
                    *path = Path::default();
                }
            }
        }
        self
    }

    /// Counts how often two paths cross. O(s log s) for s segments if they seldom do.
    pub fn crossings(&self) -> usize {
        crossings::count(&self.0)
    }

    /// Every crossing, in the order of the paths.
    pub fn list_crossings(&self) -> Vec<PathCrossing> {
        crossings::list(&self.0)
    }
}
