//! What the steps of a maze cost, in points of length.

use super::maze::Maze;
use super::{End, axis_of};
use crate::Point;
use crate::geometry::Bounds;
use crate::paths::Site;
use crate::paths::ground::{Obstacle, Solid};

pub(super) const CROSSING: f64 = 160.0;
/// A way that costs so much more than its length may have run through something.
pub(super) const GRAVE: f64 = 1000.0;
/// For each side that is passed: of a vertex, a frame, a title and a label.
pub(super) const VERTEX_SIDE: f64 = 100_000.0;
const FRAME_SIDE: f64 = 2000.0;
const TITLE_SIDE: f64 = 700.0;
const LABEL_SIDE: f64 = 70.0;
/// Each is a distance, and the price for each point of length within that distance of a box.
const BY_BOXES: [(f64, f64); 3] = [(7.0, 1.0), (2.5, 8.0), (0.2, 40.0)];
/// The same along the side of a frame, and along another edge.
const BY_LINES: [(f64, f64); 3] = [(4.0, 0.3), (1.6, 1.5), (0.15, 10.0)];
/// For each point of length inside one of the edge's own ends.
const INSIDE: f64 = 500.0;

pub(super) fn charge_for_obstacle(
    maze: &mut Maze,
    edge: usize,
    ends: &[End; 2],
    Obstacle { bounds, solid }: Obstacle,
) {
    let is_end = ends.iter().any(|end| end.solid == solid);
    match solid {
        _ if is_end => {
            charge_beside(maze, bounds);
            (0..2).for_each(|axis| maze.charge_within(bounds, axis, INSIDE));
        }
        Solid::Vertex(_) => {
            charge_beside(maze, bounds);
            charge_for_sides(maze, bounds.grown(0.1), VERTEX_SIDE);
        }
        Solid::Frame(_) => {
            charge_for_sides(maze, bounds, FRAME_SIDE);
            let corners = bounds.corners();
            (0..4).for_each(|at| charge_alongside(maze, [corners[at], corners[(at + 1) % 4]], 3.0));
        }
        Solid::Title => charge_for_sides(maze, bounds.grown(0.5), TITLE_SIDE),
        Solid::Label(owner) if owner == edge => {}
        Solid::Label(_) => charge_for_sides(maze, bounds.grown(0.5), LABEL_SIDE),
    }
}

/// What the edge must pay for the frames between its ends.
pub(super) fn for_own_frames(site: &Site, edge: usize) -> f64 {
    let [tail, head] = site.diagram.links[edge].ends();
    let to_leave =
        |own, other| site.nesting.around(own).filter(|&at| !site.holds(at, other)).count();
    FRAME_SIDE * (to_leave(tail, head) + to_leave(head, tail)) as f64
}

pub(super) fn charge_for_line(maze: &mut Maze, segment: [Point; 2]) {
    let along = axis_of(segment);
    let span = Bounds::of(segment).on(along);
    maze.charge_across(1 - along, segment[0].on(1 - along), span, CROSSING);
    charge_alongside(maze, segment, 1.0);
}

/// Charges the steps beside a box, and not those that head straight for it.
fn charge_beside(maze: &mut Maze, bounds: Bounds) {
    for (distance, price) in BY_BOXES {
        (0..2).for_each(|axis| maze.charge_within(widened(bounds, axis, distance), axis, price));
    }
}

fn charge_alongside(maze: &mut Maze, segment: [Point; 2], factor: f64) {
    let (axis, bounds) = (axis_of(segment), Bounds::of(segment).grown(0.1));
    for (distance, price) in BY_LINES {
        maze.charge_within(widened(bounds, axis, distance), axis, factor * price);
    }
}

fn charge_for_sides(maze: &mut Maze, bounds: Bounds, price: f64) {
    for axis in 0..2 {
        for side in bounds.on(axis) {
            maze.charge_across(axis, side, bounds.on(1 - axis), price);
        }
    }
}

/// Grown across the axis only.
fn widened(bounds: Bounds, axis: usize, by: f64) -> Bounds {
    let [low, high] = bounds.on(1 - axis);
    Bounds { low: bounds.low.with(1 - axis, low - by), high: bounds.high.with(1 - axis, high + by) }
}
