//! The paths that a file gives its edges: Graphviz's splines, and the bends of yEd, GML and JSON.

use fary::{Path, Point};

use super::{Cursor, Document, Value};
use crate::number;

/// Edge attributes that hold bends if they are arrays. A number of `points` is a score.
pub(super) const BENDS: [&str; 2] = ["bends", "points"];
/// A path that strays no further from its chord is straight, in points. Files round their numbers.
const STRAIGHT: f64 = 1.0;

/// The course of an edge in a file.
#[derive(Debug, Clone)]
pub(crate) enum Course {
    /// From outline to outline.
    Whole(Path),
    /// The corners between the ends, and where each end lies as seen from its node's centre.
    Bends { corners: Vec<Point>, offsets: [Point; 2] },
}

impl Course {
    pub fn through(corners: Vec<Point>) -> Self {
        Self::Bends { corners, offsets: [Point::default(); 2] }
    }

    /// The same with x and y multiplied.
    pub(super) fn scale(&mut self, [wide, high]: [f64; 2]) {
        let scaled = |point: Point| Point::new(point.x * wide, point.y * high);
        match self {
            Self::Whole(path) => *path = std::mem::take(path).mapped(scaled),
            Self::Bends { corners, offsets } => {
                corners.iter_mut().chain(offsets).for_each(|point| *point = scaled(*point));
            }
        }
    }
}

impl Document {
    /// The path that the file gives an edge, from its source to its target. Bends alone are joined
    /// to the positions of the ends. It goes when [`set_positions`](Self::set_positions) is called.
    pub fn path(&self, edge: usize) -> Option<Path> {
        let (corners, offsets) = match self.drawing.courses.get(&edge)? {
            Course::Whole(path) => return Some(path.clone()),
            Course::Bends { corners, offsets } => (corners, offsets),
        };
        let end = |side: usize| {
            let [x, y] = self.position(self.edge(edge)[side])?;
            Some([Point::new(x + offsets[side].x, y + offsets[side].y)])
        };
        Some(Path::polyline([&end(0)?, &corners[..], &end(1)?].concat()))
    }

    /// Whether the file gives any edge a [path](Self::path).
    pub fn has_paths(&self) -> bool {
        !self.drawing.courses.is_empty()
    }

    /// How many of those paths are not straight.
    #[doc(hidden)]
    pub fn bent_count(&self) -> usize {
        let is_bent = |path: &Path| {
            let (points, [from, to]) = (path.points(), path.ends().unwrap_or_default());
            let (run, rise) = (to.x - from.x, to.y - from.y);
            let aside = |at: &Point| (run * (at.y - from.y) - rise * (at.x - from.x)).abs();
            from == to || points.iter().any(|at| aside(at) > STRAIGHT * run.hypot(rise))
        };
        self.drawing.courses.keys().filter_map(|&edge| self.path(edge)).filter(is_bent).count()
    }

    /// Reads the paths that edges hold as attributes, which stay as they are.
    pub(super) fn lift_paths(&mut self) {
        self.lift_fitted_paths();
        let table = &self.edge_attributes;
        let may_have_paths = BENDS.iter().chain(&["pos"]).any(|name| table.has_key(name));
        if !may_have_paths || self.edge_shape().is_some() {
            return;
        }
        // The splines in fary's own straight drawings are only there to hold Graphviz to them.
        let is_own = self.result("layout") == Some(Value::Text("nop2"))
            && self.has_old_results()
            && !self.drawing.owns_path_marks;
        let mut unread = 0;
        for edge in 0..self.edge_count() {
            let bends = BENDS.iter().find_map(|name| corners(table.get(edge, name)?.text()));
            let spline = table.get(edge, "pos").map(Value::text).filter(|text| text.contains(' '));
            let course = match (bends, spline) {
                (Some(corners), _) => Some(Course::through(corners)),
                (None, Some(text)) if !is_own => {
                    let path = read_spline(text);
                    unread += usize::from(path.is_none());
                    path.map(Course::Whole)
                }
                _ => None,
            };
            self.drawing.courses.extend(course.map(|course| (edge, course)));
        }
        if unread > 0 {
            self.warn(format!(
                "the pos of {unread} of the edges is no spline, so these are straight"
            ));
        }
    }
}

/// Reads a JSON array of points, each `[x, y]` or an object with `x` and `y`, unless it is empty.
pub(super) fn corners(text: &str) -> Option<Vec<Point>> {
    let mut corners = Some(Vec::new()).filter(|_| text.starts_with('['))?;
    let read = Cursor::new(text, 0).array("points", |cursor| {
        let (mut parts, mut next) = ([None; 2], 0);
        let mut take = |cursor: &mut Cursor, axis: usize| {
            let value = cursor.token()?.value().number();
            parts.iter_mut().skip(axis).take(1).for_each(|part| *part = value);
            Ok(())
        };
        if cursor.peek() == Some(b'[') {
            cursor.array("a point", |cursor| {
                next += 1;
                take(cursor, next - 1)
            })?;
        } else {
            let axis = |key: &str| ["x", "y"].iter().position(|&name| name == key).unwrap_or(2);
            cursor.object("a point", |cursor, key| take(cursor, axis(key)))?;
        }
        let [Some(x), Some(y)] = parts else { return Err(cursor.expected("a point")) };
        corners.push(Point::new(x, y));
        Ok(())
    });
    (read.is_ok() && !corners.is_empty()).then_some(corners)
}

/// Reads Graphviz's `pos` of an edge: the tips of its arrowheads after `s,` and `e,`, and control
/// points. The stretch of an arrowhead becomes a straight piece. Of several splines, the first counts.
pub(super) fn read_spline(text: &str) -> Option<Path> {
    let point = |word: &str| {
        let mut parts =
            word.split(',').map(|part| number::lenient(part).filter(|part| part.is_finite()));
        Some(Point::new(parts.next()??, parts.next()??))
    };
    let (mut tips, mut controls) = ([None; 2], Vec::new());
    for word in text.trim_matches('"').split(';').next()?.split_whitespace() {
        match word.split_once(',') {
            Some(("s", tip)) => tips[0] = Some(point(tip)?),
            Some(("e", tip)) => tips[1] = Some(point(tip)?),
            _ => controls.push(point(word)?),
        }
    }
    for tip in tips.into_iter().rev() {
        if let (Some(tip), Some(&last)) = (tip, controls.last()) {
            controls.extend([last, tip, tip]);
        }
        controls.reverse();
    }
    Path::from_curve(controls)
}
