//! Looks for points with given turns. No fast method is known, so this may fail where such points exist.
//!
//! From random points, each triple that turns wrongly or too little is pushed just far enough to
//! turn rightly, again and again. That is the relaxation method for a system of inequalities.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::draw::EDGE_LENGTH;
use crate::geometry::{Vector, centroid, scaled, spread};
use crate::{Control, Point};

const TRIES: i32 = 60;
const SWEEPS: usize = 400;
/// Twice the area that each triangle should have at the first try, among points of spread 1.
const FIRST_AREA: f64 = 0.1;
/// Each later try is content with this share of the area before.
const AREA_DECAY: f64 = 0.9;
/// A push goes this many times as far as needed, which speeds the method up.
const OVERSHOOT: f64 = 1.8;

/// Places for `count` vertices, in points, at which all the triples turn left.
pub(super) fn points_with(
    turns: &BTreeSet<[usize; 3]>,
    count: usize,
    control: &Control,
) -> Option<Vec<Point>> {
    let mut rng = Rng::with_seed(0);
    let mut turns: Vec<_> = turns.iter().copied().collect();
    let mut area = FIRST_AREA;
    for _ in 0..TRIES {
        if control.should_stop() {
            break;
        }
        let mut points: Vec<_> =
            (0..count).map(|_| Point::default().moved(Vector::random(&mut rng))).collect();
        for _ in 0..SWEEPS {
            points = normalised(&points);
            if turns.iter().all(|&triple| double_area(&points, triple) > area / 2.0) {
                return Some(scaled(&points, EDGE_LENGTH * (count as f64).sqrt()));
            }
            rng.shuffle(&mut turns);
            for &triple in &turns {
                push_open(&mut points, triple, area);
            }
        }
        area *= AREA_DECAY;
    }
    None
}

fn normalised(points: &[Point]) -> Vec<Point> {
    let (centre, scale) = (centroid(points), spread(points).sqrt().recip());
    points.iter().map(|&point| Point::default().moved(centre.to(point) * scale)).collect()
}

fn double_area(points: &[Point], [a, b, c]: [usize; 3]) -> f64 {
    points[a].to(points[b]).cross(points[a].to(points[c]))
}

fn push_open(points: &mut [Point], triple @ [a, b, c]: [usize; 3], area: f64) {
    let lack = area - double_area(points, triple);
    if lack <= 0.0 {
        return;
    }
    let gradient = [[b, c], [c, a], [a, b]].map(|[from, to]| points[from].to(points[to]).left());
    let square: f64 = gradient.iter().map(|part| part.dot(*part)).sum();
    for (vertex, part) in triple.into_iter().zip(gradient) {
        points[vertex] = points[vertex].moved(part * (OVERSHOOT * lack / (square + area)));
    }
}
