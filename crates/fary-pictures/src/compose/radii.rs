//! Gephi's sizes and those from data: discs in proportion to them, as large as they can be without overlap.

use kurbo::Point;

use super::grid::{Grid, bounds, square};
use crate::look::Figure;

/// What the largest disc may grow to, unless the file's own size is larger.
const LARGEST_RADIUS: f64 = 30.0;

/// By what the radii are multiplied. `zoom` is that of the coordinates.
pub(super) fn factor(figure: &Figure, points: &[Point], zoom: f64) -> f64 {
    let radii =
        figure.vertices.iter().zip(points).filter_map(|(look, &at)| Some((at, look.radius?)));
    let discs: Vec<(Point, f64)> = radii.collect();
    let largest = discs.iter().map(|disc| disc.1).fold(0.0, f64::max);
    let most = (LARGEST_RADIUS / largest).max(1.0).min(zoom.max(8.0 / largest));
    let mut grid = Grid::new(bounds(points), 16.0);
    let frame = |(centre, radius): (Point, f64)| square(centre, most * radius);
    discs.iter().enumerate().for_each(|(index, &disc)| grid.insert(frame(disc), index));
    let touching = |(index, &(centre, radius)): (usize, &(Point, f64))| {
        let others = grid.near(frame((centre, radius))).filter(|&other| other != index);
        let at = |other: usize| 0.95 * centre.distance(discs[other].0) / (radius + discs[other].1);
        others.map(at).fold(most, f64::min)
    };
    let apart = discs.iter().enumerate().map(touching).fold(most, f64::min);
    // Vertices that all but coincide are no reason to make the others invisible.
    apart.max(zoom.min(most) / 2.0).max(2.0 / largest)
}
