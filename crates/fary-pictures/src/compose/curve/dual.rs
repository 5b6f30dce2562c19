//! Draws the extended dual over a plane drawing: a square in each face, a line across each edge, and
//! lines from the ends of the inserted edge to their faces.
//!
//! The triangles of a face form a tree round the one that holds its square. Each line follows that
//! tree, and has a share of its own of every side that it passes, so that no two lines cross.

use kurbo::{BezPath, Circle, Line, Point, Rect, Shape as _, Triangle};

use super::corridor::{FaceTree, Triangles};
use super::{CLEARANCE, Gate, rounded, taut};
use crate::compose::Canvas;
use crate::compose::emphasis::unordered;
use crate::compose::grid::square;

/// With more edges, the dual would only hide the graph.
const MOST_EDGES: usize = 5000;
/// Half the side of a face's square, in points.
const SQUARE: f64 = 2.5;
/// The share of a side, at each of its ends, that no line passes.
const MARGIN: f64 = 0.15;

/// A line from the square of a face to the middle of an edge, or to a vertex.
struct Spoke {
    /// The edge's ends, or the vertex twice.
    goal: [usize; 2],
    /// The sides of triangles on its way, from the square on.
    sides: Vec<[usize; 2]>,
}

impl Canvas<'_> {
    /// The extended dual, or `None` if it is not asked for or the drawing admits none.
    pub fn dual(&self) -> Option<BezPath> {
        let ends = self
            .marks
            .inserted
            .filter(|_| self.marks.dual && self.figure.edges.len() <= MOST_EDGES)?;
        let (positions, points) = self.corners();
        let triangles = Triangles::new(&positions, self.walls(ends))?;
        let roominess = |corners: [usize; 3]| incircle(corners.map(|corner| points[corner])).radius;
        let mut path = BezPath::new();
        let mut halves = Vec::new();
        for face in triangles.faces(roominess) {
            let spokes = spokes(&face, ends);
            let (centre, lines) = lines_of(&face, &spokes, &points);
            let mark: Rect = square(centre, SQUARE * self.stage.prominence);
            path.extend(
                mark.path_elements(0.0).chain(mark.inset(-mark.width() / 4.0).path_elements(0.0)),
            );
            halves.extend(spokes.into_iter().zip(lines));
        }
        halves.sort_by_key(|(spoke, _)| unordered(spoke.goal));
        let crosses_one_edge = |one: &(Spoke, _), two: &(Spoke, _)| {
            one.0.goal[0] != one.0.goal[1] && unordered(one.0.goal) == unordered(two.0.goal)
        };
        for whole in halves.chunk_by(crosses_one_edge) {
            let mut corners = whole[0].1.clone();
            if let [_, (_, back)] = whole {
                corners.extend(back.iter().rev().skip(1));
            }
            let near = whole.iter().flat_map(|(spoke, _)| spoke.sides.iter().chain([&spoke.goal]));
            let post = |&corner: &usize| {
                Circle::new(points[corner], self.radius(corner) + CLEARANCE / 2.0)
            };
            path.extend(rounded(&corners, &Vec::from_iter(near.flatten().map(post))));
        }
        Some(path)
    }
}

/// The spokes of a face, in their order round its square.
fn spokes(face: &FaceTree, ends: [usize; 2]) -> Vec<Spoke> {
    let (mut spokes, mut unlinked) = (Vec::new(), ends.to_vec());
    for (side, is_wall, way) in &face.outline {
        if let Some(end) = unlinked.iter().position(|&end| end == side[0]) {
            // A side that ends at the vertex need not be passed to reach it.
            let sides = way.iter().copied().take_while(|passed| !passed.contains(&side[0]));
            spokes.push(Spoke { goal: [unlinked.swap_remove(end); 2], sides: sides.collect() });
        }
        if *is_wall {
            spokes.push(Spoke { goal: *side, sides: way.clone() });
        }
    }
    spokes
}

/// The place of the square, and the corners of each spoke. A face that is seen whole from the mean
/// of its corners gets straight spokes from there.
fn lines_of(face: &FaceTree, spokes: &[Spoke], points: &[Point]) -> (Point, Vec<Vec<Point>>) {
    let line = |[a, b]: [usize; 2]| Line::new(points[a], points[b]);
    let root = incircle(face.root.map(|corner| points[corner]));
    let sum =
        face.outline.iter().fold(Point::ZERO, |sum, (side, ..)| sum + points[side[0]].to_vec2());
    let mean = (sum.to_vec2() / face.outline.len() as f64).to_point();
    let faces_mean = |&(side, is_wall, _): &([usize; 2], bool, _)| {
        let Line { p0, p1 } = line(side);
        is_wall && (mean - p0).cross(p1 - p0) > 0.3 * root.radius * p0.distance(p1)
    };
    if face.outline.iter().all(faces_mean) {
        return (
            mean,
            spokes.iter().map(|spoke| vec![mean, line(spoke.goal).midpoint()]).collect(),
        );
    }
    let mut lines = Vec::new();
    for (number, spoke) in spokes.iter().enumerate() {
        let mut gates = Vec::new();
        for (depth, &side) in spoke.sides.iter().enumerate() {
            let passes = |other: &&Spoke| other.sides.get(depth) == Some(&side);
            let before = spokes[..number].iter().rev().take_while(passes).count();
            let count = before + spokes[number..].iter().take_while(passes).count();
            let share = |slot: f64| 1.0 - MARGIN - (1.0 - 2.0 * MARGIN) * slot / count as f64;
            gates.push(Gate {
                line: line(side),
                open: share(before as f64 + 0.8)..=share(before as f64 + 0.2),
            });
        }
        lines.push(taut([root.center, line(spoke.goal).midpoint()], &gates));
    }
    (root.center, lines)
}

fn incircle([a, b, c]: [Point; 3]) -> Circle {
    let (sides, area) =
        ([b.distance(c), c.distance(a), a.distance(b)], Triangle::new(a, b, c).area().abs());
    let perimeter: f64 = sides.iter().sum();
    let centre =
        (a.to_vec2() * sides[0] + b.to_vec2() * sides[1] + c.to_vec2() * sides[2]) / perimeter;
    Circle::new(centre.to_point(), 2.0 * area / perimeter)
}
