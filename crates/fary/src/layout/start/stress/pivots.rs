//! A few vertices, far apart, that stand in for all the others.

use fastrand::Rng;

use crate::geometry::Vector;
use crate::graph::{Graph, Vertex};
use crate::layout::problem::Problem;
use crate::layout::tuning;
use crate::parallel::*;
use crate::{Control, Point};

struct Pivot {
    vertex: Vertex,
    hops: Vec<f32>,
    /// For each distance, how many of the vertices that have this as their nearest pivot are within it.
    region: Vec<f32>,
}

pub(super) struct Pivots(Vec<Pivot>);

impl Pivots {
    /// Each pivot is as far as can be from those before it.
    pub(super) fn choose(problem: &Problem, rng: &mut Rng, control: &Control) -> Self {
        let (graph, range) = (&problem.graph, problem.length_range());
        let count = (tuning::PIVOT_DISTANCES / graph.vertex_count())
            .clamp(tuning::FEWEST_PIVOTS, tuning::MOST_PIVOTS);
        let mut nearest = vec![(f32::INFINITY, 0); graph.vertex_count()];
        let mut pivots = Vec::new();
        let mut vertex = Vertex::new(rng.usize(..graph.vertex_count()));
        while pivots.len() < 4 || (pivots.len() < count && !control.should_stop()) {
            let hops = problem.distances_from(vertex, range);
            for (nearest, &hops) in nearest.iter_mut().zip(&hops) {
                if hops < nearest.0 {
                    *nearest = (hops, pivots.len());
                }
            }
            pivots.push(Pivot { vertex, hops, region: Vec::new() });
            vertex = graph.vertices().max_by_key(|&v| nearest[v].0.to_bits()).unwrap_or(vertex);
        }
        for &(hops, pivot) in &nearest {
            let region = &mut pivots[pivot].region;
            region.resize(region.len().max(hops as usize + 1), 0.0);
            region[hops as usize] += 1.0;
        }
        for Pivot { region, .. } in &mut pivots {
            (1..region.len()).for_each(|hops| region[hops] += region[hops - 1]);
        }
        Self(pivots)
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    /// Moves every point towards its distance from one pivot.
    pub(super) fn relax(&self, pivot: usize, points: &mut [Point], step: f64) {
        let Pivot { vertex, hops, region } = &self.0[pivot];
        let centre = points[*vertex];
        points.par_iter_mut().zip(hops).with_min_len(1 << 15).for_each(|(point, &hops)| {
            let stands_for = region.get(hops as usize / 2).or(region.last()).map_or(1.0, |&n| n);
            let length = f64::from(hops);
            let squared = (length * length).max(1.0);
            let along = point.to(centre);
            let drawn = along.length().max(1e-9);
            let share = (0.5 * step * f64::from(stands_for)).min(squared);
            *point = point.moved(along * (share * (drawn - length) / (drawn * squared)));
        });
    }

    /// Adds the classical scaling of the pivots' distances (Brandes and Pich) to the points.
    pub(super) fn add_projection(&self, graph: &Graph, points: &mut [Point], rng: &mut Rng) {
        let means: Vec<f64> = (self.0.iter())
            .map(|pivot| pivot.hops.iter().map(|&h| square(h)).sum::<f64>() / points.len() as f64)
            .collect();
        let centred = |vertex: Vertex| {
            let mut row: Vec<_> =
                self.0.iter().zip(&means).map(|(p, m)| square(p.hops[vertex]) - m).collect();
            let mean = row.iter().sum::<f64>() / row.len() as f64;
            row.iter_mut().for_each(|entry| *entry -= mean);
            row
        };
        let sample: Vec<_> =
            (0..1000).map(|_| centred(Vertex::new(rng.usize(..points.len())))).collect();
        let first = principal_axis(&sample, &vec![0.0; self.count()], rng);
        let second = principal_axis(&sample, &first, rng);
        let project = |row: Vec<f64>| Vector::new(dot(&row, &first), dot(&row, &second));
        let projected: Vec<_> = graph.vertices().map(|vertex| project(centred(vertex))).collect();

        let Pivot { vertex: from, hops, .. } = &self.0[0];
        let drawn: f64 = projected.iter().map(|&to| (to - projected[*from]).length()).sum();
        let scale = hops.iter().map(|&hops| f64::from(hops)).sum::<f64>() / drawn.max(1.0);
        for (point, &by) in points.iter_mut().zip(&projected) {
            *point = point.moved(by * scale);
        }
    }
}

/// The unit vector square to `other` along which the rows vary most, by power iteration.
fn principal_axis(rows: &[Vec<f64>], other: &[f64], rng: &mut Rng) -> Vec<f64> {
    let add = |sum: &mut [f64], row: &[f64], factor: f64| {
        sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += factor * entry);
    };
    let mut axis: Vec<_> = other.iter().map(|_| rng.f64() - 0.5).collect();
    for _ in 0..20 {
        let mut next = vec![0.0; axis.len()];
        rows.iter().for_each(|row| add(&mut next, row, dot(row, &axis)));
        let overlap = dot(&next, other);
        add(&mut next, other, -overlap);
        let length = dot(&next, &next).sqrt().max(1e-9);
        axis = next.iter().map(|entry| entry / length).collect();
    }
    axis
}

fn dot(one: &[f64], two: &[f64]) -> f64 {
    one.iter().zip(two).map(|(a, b)| a * b).sum()
}

fn square(hops: f32) -> f64 {
    f64::from(hops) * f64::from(hops)
}
