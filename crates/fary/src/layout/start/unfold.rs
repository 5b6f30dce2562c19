//! Flattens a coarse drawing with springs and charges.
//!
//! Stress trusts shortest paths, so a few long edges, such as ferries in a road map, fold its
//! drawing over. Springs only yield to them as far as they outnumber the other edges.

use fastrand::Rng;

use crate::geometry::{Estimate, Vector, spread};
use crate::layout::problem::Problem;
use crate::layout::tuning;
use crate::parallel::*;
use crate::{Control, Point};

/// Of several balanced drawings of the size of `start`, the one with the fewest crossings, if
/// it has under half of those of `start`. O(n²).
pub(in crate::layout) fn unfolded(
    level: &Problem,
    start: &[Point],
    rng: &mut Rng,
    control: &Control,
) -> Option<Vec<Point>> {
    let crossings = |points: &[Point]| {
        Estimate::priced(&level.graph, points, |edge| level.edges[edge].multiplicity).price
    };
    let size = spread(start);
    let mut starts = vec![start.to_vec(); tuning::UNFOLDING_TRIES];
    starts[1..].iter_mut().for_each(|start| rng.shuffle(start));
    let tried = starts.into_par_iter().map(|start| {
        let points = balanced(level, start, size, control);
        (crossings(&points), points)
    });
    let (fewest, points) =
        tried.collect::<Vec<_>>().into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
    (fewest < 0.5 * crossings(start)).then_some(points)
}

fn balanced(level: &Problem, mut points: Vec<Point>, size: f64, control: &Control) -> Vec<Point> {
    let mut step = 0.3 * size.sqrt();
    for _ in (0..tuning::UNFOLDING_ROUNDS).take_while(|_| !control.should_stop()) {
        let (pulls, pushes) = (pulls(level, &points), pushes(level, &points));
        // Charges are as strong as it takes to hold the springs at this size.
        let outwards = |forces: &[Vector]| -> f64 {
            forces.iter().zip(&points).map(|(force, &point)| force.dot(points[0].to(point))).sum()
        };
        let charge =
            -outwards(&pulls) / outwards(&pushes).max(1e-9) * size / spread(&points).max(1e-9);
        for (point, (&pull, &push)) in points.iter_mut().zip(pulls.iter().zip(&pushes)) {
            let force = pull + push * charge;
            *point = point.moved(force * (step / force.length().max(1e-9)));
        }
        step *= 0.98;
    }
    points
}

/// Each edge pulls with the square of its length.
fn pulls(level: &Problem, points: &[Point]) -> Vec<Vector> {
    let mut forces = vec![Vector::default(); points.len()];
    for ((a, b), data) in level.graph.edges().zip(&level.edges) {
        let along = points[a].to(points[b]);
        let force = along * (along.length() * f64::from(data.multiplicity));
        forces[a] += force;
        forces[b] += -force;
    }
    forces
}

/// Each two vertices push with the inverse of their distance.
fn pushes(level: &Problem, points: &[Point]) -> Vec<Vector> {
    let mut forces = vec![Vector::default(); points.len()];
    let masses: Vec<_> = level.vertices.iter().map(|data| data.mass).collect();
    for (a, (&point, &mass)) in points.iter().zip(&masses).enumerate() {
        let mut sum = Vector::default();
        for ((&other, &other_mass), force) in points[..a].iter().zip(&masses).zip(&mut forces) {
            let away = point.to(other);
            let push = away * (f64::from(mass * other_mass) / (away.dot(away) + 1e-9));
            *force += push;
            sum += -push;
        }
        forces[a] = sum;
    }
    forces
}
