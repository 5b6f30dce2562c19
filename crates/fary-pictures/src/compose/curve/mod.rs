//! Draws the curve that crosses given edges, and otherwise stays inside the faces.
//!
//! The faces, the outer one included, are cut into triangles. A thread through the right strip of
//! them is pulled taut, clear of the walls, and then its corners are rounded.

mod corridor;
mod dual;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use kurbo::{
    BezPath, Circle, Line, ParamCurve, ParamCurveNearest, Point, QuadBez, Rect, Shape as _,
    Triangle,
};

use super::Canvas;
use super::emphasis::unordered;
use super::grid::{Grid, square};
use corridor::Triangles;

/// The distance the curve keeps from edges and vertices, where it can.
const CLEARANCE: f64 = 18.0;

/// A side of a triangle, and the part of it that the thread may pass.
struct Gate {
    line: Line,
    open: RangeInclusive<f64>,
}

impl Canvas<'_> {
    /// The curve of the marks, or `None` if there is none or the drawing admits none.
    pub fn curve(&self) -> Option<BezPath> {
        self.thread(Some(self.marks.curve).filter(|crossed| !crossed.is_empty())?, &[])
    }

    /// Likewise the partner path, which also keeps off the inserted edge.
    pub fn partner(&self) -> Option<BezPath> {
        self.thread(self.marks.partner?, self.marks.crossed)
    }

    /// A curve across `crossed`. If the inserted edge crosses the edges `route`, it is a wall too.
    fn thread(&self, crossed: &[[usize; 2]], route: &[[usize; 2]]) -> Option<BezPath> {
        let ends = self.marks.inserted?;
        let mut walls = self.walls(ends);
        let (mut positions, mut points) = self.corners();
        if !route.is_empty() {
            let first = points.len();
            cut_along(&mut walls, ends, route, first);
            points.extend(self.route_points());
            positions
                .extend(points[first..].iter().map(|&point| self.stage.projection.undo(point)));
        }
        let line = |[a, b]: [usize; 2]| Line::new(points[a], points[b]);

        let mut nearby = Grid::new(self.stage.bounds(), 2.0 * CLEARANCE);
        walls.iter().for_each(|&wall| nearby.insert_line(line(wall), (wall, line(wall))));
        let cost = |from, to| {
            line(from).midpoint().distance(line(to).midpoint())
                + CLEARANCE.powi(2) / line(to).length()
        };
        let sides = Triangles::new(&positions, walls)?.corridor(ends, crossed, cost)?;
        let mut gates = Vec::new();
        for (index, &side) in sides.iter().enumerate() {
            gates.push(self.gate(side, line(side), &nearby));
            let between = sides.get(index + 1).and_then(|&next| bisector(side, next, &points));
            gates.extend(between.map(|(ends, line)| self.gate(ends, line, &nearby)));
        }
        let post =
            |&corner: &usize| Circle::new(points[corner], self.radius(corner) + CLEARANCE / 2.0);
        let posts: Vec<Circle> = sides.iter().flatten().map(post).collect();
        Some(rounded(&taut(ends.map(|end| points[end]), &gates), &posts))
    }

    /// The edges of the simple graph without the inserted one.
    fn walls(&self, inserted: [usize; 2]) -> Vec<[usize; 2]> {
        let mut walls: Vec<_> = self.figure.edges.iter().map(|edge| unordered(edge.ends)).collect();
        walls.retain(|&wall| wall[0] != wall[1] && wall != unordered(inserted));
        walls.sort_unstable();
        walls.dedup();
        walls
    }

    /// The vertices and a frame round them, in the file's coordinates and on the page. Scaling rounds,
    /// so only the first are sure to be free of crossings.
    fn corners(&self) -> (Vec<Point>, Vec<Point>) {
        let frame = frame(self.stage.bounds().inset(3.0 * CLEARANCE));
        let mut positions = self.stage.positions.clone();
        positions.extend(frame.iter().map(|&point| self.stage.projection.undo(point)));
        (positions, self.stage.bodies.iter().map(|body| body.frame.center()).chain(frame).collect())
    }

    /// Zero for what is no vertex.
    fn radius(&self, corner: usize) -> f64 {
        self.stage.bodies.get(corner).map_or(0.0, |body| body.frame.size().max_side() / 2.0)
    }

    /// Opens the part of a side that is clear of walls and vertices, or else its clearest part.
    fn gate(&self, side: [usize; 2], line: Line, walls: &Grid<([usize; 2], Line)>) -> Gate {
        let clearance = |share: f64| {
            let point = line.eval(share);
            let others =
                walls.near(square(point, CLEARANCE)).filter(|&(wall, _)| wall != unordered(side));
            let to_walls = others.map(|(_, wall)| wall.nearest(point, 0.0).distance_sq.sqrt());
            let to_ends = [(side[0], line.p0), (side[1], line.p1)]
                .map(|(end, centre)| point.distance(centre) / (1.0 + self.radius(end) / CLEARANCE));
            to_walls.chain(to_ends).fold(CLEARANCE, f64::min)
        };
        let count = (line.length() / 3.0).clamp(8.0, 200.0) as u32;
        let shares = (1..count).map(|step| f64::from(step) / f64::from(count));
        let samples: Vec<(f64, f64)> = shares.map(|share| (share, clearance(share))).collect();
        let enough = 0.8 * samples.iter().map(|sample| sample.1).fold(0.0, f64::max);
        let stretches =
            samples.split(|sample| sample.1 < enough).filter(|stretch| !stretch.is_empty());
        let open = stretches
            .max_by_key(|stretch| stretch.len())
            .map(|open| open[0].0..=open[open.len() - 1].0);
        Gate { line, open: open.unwrap_or(0.5..=0.5) }
    }
}

/// Adds the inserted edge to the walls, with a corner on each edge of its route, numbered from `first`.
fn cut_along(
    walls: &mut Vec<[usize; 2]>,
    [source, target]: [usize; 2],
    route: &[[usize; 2]],
    first: usize,
) {
    let cut: BTreeSet<[usize; 2]> = route.iter().copied().map(unordered).collect();
    walls.retain(|wall| !cut.contains(wall));
    let mut last = source;
    for (corner, &[left, right]) in (first..).zip(route) {
        walls.extend([[last, corner], [left, corner], [right, corner]]);
        last = corner;
    }
    walls.push([target, last]);
}

/// A line that halves the angle between two sides of a triangle, if that is so wide that a thread
/// straight from one to the other could graze the corner. Its far end is no vertex.
fn bisector(side: [usize; 2], next: [usize; 2], points: &[Point]) -> Option<([usize; 2], Line)> {
    let shared = usize::from(side[1] == next[1]);
    let [pivot, one, other] =
        [side[shared], side[1 - shared], next[1 - shared]].map(|corner| points[corner]);
    let (near, far) = (one - pivot, other - pivot);
    let (mut ends, mut tips) =
        ([usize::MAX; 2], [one.lerp(other, near.length() / (near.length() + far.length())); 2]);
    (ends[shared], tips[shared]) = (side[shared], pivot);
    (near.dot(far) < 0.3 * near.length() * far.length())
        .then_some((ends, Line::new(tips[0], tips[1])))
}

/// Points round the drawing, which bound the triangles of the outer face.
fn frame(bounds: Rect) -> [Point; 8] {
    let (Rect { x0, y0, x1, y1 }, Point { x, y }) = (bounds, bounds.center());
    [(x0, y0), (x, y0), (x1, y0), (x1, y), (x1, y1), (x, y1), (x0, y1), (x0, y)].map(Point::from)
}

/// The corners of the shortest thread between the ends that passes each gate's open part.
fn taut([source, target]: [Point; 2], gates: &[Gate]) -> Vec<Point> {
    // Each gate runs from the thread's left to its right, as seen with y up.
    let openings = gates
        .iter()
        .map(|gate| [gate.open.start(), gate.open.end()].map(|&share| gate.line.eval(share)));
    let openings: Vec<[Point; 2]> = openings.chain([[target; 2]]).collect();
    let mut corners = vec![source];
    let mut next = 0;
    while next < openings.len() {
        let apex = corners[corners.len() - 1];
        let (index, side) = next_corner(apex, &openings[next..]);
        corners.push(openings[next + index][side]);
        next += index + 1;
    }
    corners.dedup();
    corners
}

/// Narrows the funnel from `apex` gate by gate, until the thread must bend round one of its
/// sides. Returns that gate and side.
fn next_corner(apex: Point, openings: &[[Point; 2]]) -> (usize, usize) {
    let mut tightest = [0, 0];
    for (index, opening) in openings.iter().enumerate().skip(1) {
        for (side, inward) in [(0, 1.0), (1, -1.0)] {
            let turn = |bound: Point| inward * (bound - apex).cross(opening[side] - apex);
            if turn(openings[tightest[side]][side]) >= 0.0 {
                if turn(openings[tightest[1 - side]][1 - side]) > 0.0 {
                    return (tightest[1 - side], 1 - side);
                }
                tightest[side] = index;
            }
        }
    }
    (openings.len() - 1, 0)
}

/// Rounds each corner as widely as it can without sweeping over a post, which keeps the curve
/// between the same vertices and so across the same edges.
fn rounded(corners: &[Point], posts: &[Circle]) -> BezPath {
    let mut path = BezPath::new();
    path.move_to(corners[0]);
    for bend in corners.windows(3) {
        let cuts = (0..24).map(|step| 0.5 * 0.8_f64.powi(step));
        let mut cuts = cuts.map(|cut| {
            Triangle::new(bend[1].lerp(bend[0], cut), bend[1], bend[1].lerp(bend[2], cut))
        });
        match cuts.find(|cut| posts.iter().all(|&post| spares(cut, post))) {
            Some(Triangle { a, b, c }) => {
                path.line_to(a);
                path.quad_to(b, c);
            }
            None => path.line_to(bend[1]),
        }
    }
    path.line_to(corners[corners.len() - 1]);
    path
}

/// Whether rounding the corner `b` keeps out of the post, or at least comes little closer to it.
fn spares(cut: &Triangle, Circle { center, radius }: Circle) -> bool {
    if !cut.bounding_box().inset(radius).contains(center) {
        return true;
    }
    let legs = [cut.a, cut.c].map(|end| Line::new(cut.b, end).nearest(center, 0.0).distance_sq);
    let wanted = radius.min(0.8 * legs[0].min(legs[1]).sqrt());
    !cut.contains(center)
        && QuadBez::new(cut.a, cut.b, cut.c).nearest(center, 0.01).distance_sq.sqrt() >= wanted
}
