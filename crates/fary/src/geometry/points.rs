//! Measuring, scaling and making lists of points.

use fastrand::Rng;

use super::{Point, Vector};
use crate::graph::Graph;

impl Vector {
    /// Uniform in the unit square round the origin.
    pub(crate) fn random(rng: &mut Rng) -> Self {
        Self::new(rng.f64() - 0.5, rng.f64() - 0.5)
    }
}

pub(crate) fn scaled(points: &[Point], factor: f64) -> Vec<Point> {
    points.iter().map(|point| Point::new(point.x * factor, point.y * factor)).collect()
}

/// Each point moved at random within a square of side `width`.
pub(crate) fn jittered(points: &[Point], width: f64, rng: &mut Rng) -> Vec<Point> {
    points.iter().map(|point| point.moved(Vector::random(rng) * width)).collect()
}

/// The finite value that this share of them is below, or 1.
pub(crate) fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut values: Vec<_> = values.into_iter().filter(|value| value.is_finite()).collect();
    let Some(last) = values.len().checked_sub(1) else { return 1.0 };
    let place = last.min((values.len() as f64 * share) as usize);
    *values.select_nth_unstable_by(place, f64::total_cmp).1
}

fn median_length(graph: &Graph, points: &[Point]) -> f64 {
    let lengths = graph.edges().map(|(a, b)| points[a].distance(points[b]));
    quantile(lengths.filter(|length| length.is_normal()), 0.5)
}

/// The drawing at the scale at which its median edge has length 1.
pub(crate) fn in_edge_lengths(graph: &Graph, points: &[Point]) -> Vec<Point> {
    scaled(points, median_length(graph, points).recip())
}

/// The mean. That of equal points is exactly their place.
pub(crate) fn centroid(points: &[Point]) -> Point {
    let first = points.first().copied().unwrap_or_default();
    let sum = points.iter().fold(Vector::default(), |sum, &point| sum + first.to(point));
    first.moved(sum * (points.len().max(1) as f64).recip())
}

/// The mean squared distance from the centroid.
pub(crate) fn spread(points: &[Point]) -> f64 {
    let centre = centroid(points);
    let squares = points.iter().map(|&point| centre.to(point).dot(centre.to(point)));
    squares.sum::<f64>() / points.len().max(1) as f64
}

/// Points of the unit circle in order, evenly spaced, and the same on every platform.
pub(crate) fn round_a_circle(count: usize) -> impl Iterator<Item = Point> {
    (0..count).map(move |at| {
        let (y, x) = libm::sincos(std::f64::consts::TAU * at as f64 / count as f64);
        Point::new(x, y)
    })
}
