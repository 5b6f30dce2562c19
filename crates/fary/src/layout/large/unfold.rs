//! Flattens a coarse drawing with springs and charges.
//!
//! Stress trusts shortest paths, so a few long edges, such as ferries in a road map, fold its
//! drawing over. Springs only yield to them as far as they outnumber the other edges.

use fastrand::Rng;
use rayon::prelude::*;

use super::count::Count;
use super::levels::Level;
use super::recipe::spread_of;
use crate::geometry::Vector;
use crate::{Control, Point};

const TRIES: usize = 6;
const ROUNDS: usize = 240;

/// Of several balanced drawings of the size of `start`, the one with the fewest crossings. O(n²).
pub(super) fn unfolded(
    level: &Level,
    start: &[Point],
    rng: &mut Rng,
    control: &Control,
) -> Vec<Point> {
    let spread = spread_of(start);
    let mut starts = vec![start.to_vec(); TRIES];
    starts[1..].iter_mut().for_each(|start| rng.shuffle(start));
    let tried = starts.into_par_iter().map(|start| {
        let points = balanced(level, start, spread, control);
        (Count::of(&level.graph, &level.weights, &points).crossings, points)
    });
    tried.collect::<Vec<_>>().into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1
}

fn balanced(level: &Level, mut points: Vec<Point>, spread: f64, control: &Control) -> Vec<Point> {
    let mut step = 0.3 * spread.sqrt();
    for _ in (0..ROUNDS).take_while(|_| !control.should_stop()) {
        let (pulls, pushes) = (pulls(level, &points), pushes(level, &points));
        // Charges are as strong as it takes to hold the springs at this size.
        let outwards = |forces: &[Vector]| -> f64 {
            forces.iter().zip(&points).map(|(force, &point)| force.dot(points[0].to(point))).sum()
        };
        let charge =
            -outwards(&pulls) / outwards(&pushes).max(1e-9) * spread / spread_of(&points).max(1e-9);
        for (point, (&pull, &push)) in points.iter_mut().zip(pulls.iter().zip(&pushes)) {
            let force = pull + push * charge;
            *point = point.moved(force * (step / force.length().max(1e-9)));
        }
        step *= 0.98;
    }
    points
}

/// Each edge pulls with the square of its length.
fn pulls(level: &Level, points: &[Point]) -> Vec<Vector> {
    let mut forces = vec![Vector::default(); points.len()];
    for ((a, b), &weight) in level.graph.edges().zip(&level.weights) {
        let along = points[a].to(points[b]);
        let force = along * (along.length() * f64::from(weight));
        forces[a] += force;
        forces[b] += -force;
    }
    forces
}

/// Each two vertices push with the inverse of their distance.
fn pushes(level: &Level, points: &[Point]) -> Vec<Vector> {
    let mut forces = vec![Vector::default(); points.len()];
    for (a, (&point, &mass)) in points.iter().zip(&level.masses).enumerate() {
        let mut sum = Vector::default();
        for ((&other, &other_mass), force) in points[..a].iter().zip(&level.masses).zip(&mut forces)
        {
            let away = point.to(other);
            let push = away * (f64::from(mass * other_mass) / (away.dot(away) + 1e-9));
            *force += push;
            sum += -push;
        }
        forces[a] = sum;
    }
    forces
}
