//! Distances in the drawing that differ from those in the graph.

use fearless_simd::{f32x8, prelude::*};

use super::table::BLOCK;
use super::trial::{Obstacles, TINY, Trial};
use crate::Point;
use crate::graph::Vertex;
use crate::layout::problem::Problem;
use crate::layout::tuning;

/// The distances of all pairs of vertices. Takes O(n·m) time and O(n²) memory.
pub(in crate::layout) struct Distances {
    /// For each vertex a row of 1 / distance, with 0 for itself, its neighbours and other
    /// components, and that row's sum of squares.
    rows: Vec<(Vec<[f32; BLOCK]>, f32)>,
}

impl Distances {
    pub(in crate::layout) fn of(problem: &Problem) -> Self {
        let (graph, range) = (&problem.graph, problem.length_range());
        let row = |source: Vertex| {
            let mut row = vec![[0.0; BLOCK]; graph.vertex_count().div_ceil(BLOCK)];
            let flat = row.as_flattened_mut();
            for (near, far) in flat.iter_mut().zip(problem.distances_from(source, range)) {
                *near = if far > 0.0 { far.recip() } else { 0.0 };
            }
            graph.neighbours(source).for_each(|other| flat[other] = 0.0);
            let squares = flat.iter().map(|near| near * near).sum();
            (row, squares)
        };
        Self { rows: graph.vertices().map(row).collect() }
    }

    #[inline(always)]
    pub(in crate::layout) fn row(&self, vertex: usize) -> (&[[f32; BLOCK]], f32) {
        (&self.rows[vertex].0, self.rows[vertex].1)
    }

    /// The sum of squared relative errors over connected pairs at the best scale, and that scale.
    pub(in crate::layout) fn stress(&self, problem: &Problem, points: &[Point]) -> (f64, f64) {
        let edges = problem.graph.edges().zip(&problem.edges);
        let others = self.rows.iter().enumerate().flat_map(|(a, (row, _))| {
            row.as_flattened()[..a].iter().enumerate().map(move |(b, &near)| ((a, b), near))
        });
        let pairs = edges.map(|(ends, data)| (ends, data.length.recip())).chain(others);
        let (mut count, mut sum, mut squares) = (0.0, 0.0, 0.0);
        pairs.filter(|&(_, near)| near > 0.0).for_each(|((a, b), near)| {
            let ratio = points[a].distance(points[b]) * f64::from(near);
            (count, sum, squares) = (count + 1.0, sum + ratio, squares + ratio * ratio);
        });
        let scale = if squares > 0.0 { sum / squares } else { 1.0 };
        (count - scale * sum, scale)
    }
}

/// The change in stress, to second order round the present place. `all` holds every vertex.
#[inline(always)]
pub(super) fn add<S: Simd>(trial: &mut Trial<S>, all: &Obstacles) {
    let (simd, [x, y], (row, squares)) = (trial.simd, trial.mover.at, trial.mover.closeness);
    let (mut slope_x, mut slope_y) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, 0.0));
    for ([xs, ys, ..], near) in all.vertices.blocks().zip(row) {
        let (dx, dy) = (f32x8::load_array_ref(simd, xs) - x, f32x8::load_array_ref(simd, ys) - y);
        let near = f32x8::load_array_ref(simd, near);
        let push = near / (dx * dx + dy * dy + TINY).sqrt() - near * near;
        slope_x += push * dx;
        slope_y += push * dy;
    }
    let (dx, dy, stiffness) = (trial.x - x, trial.y - y, tuning::FAR_STIFFNESS * squares);
    let change = dx * (dx * stiffness + 2.0 * slope_x.reduce_sum())
        + dy * (dy * stiffness + 2.0 * slope_y.reduce_sum());
    trial.energy += change * trial.weights.stress;
    trial.work += 30 + 9 * row.len();
}
