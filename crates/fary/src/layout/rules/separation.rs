//! Separation constraints along one axis, and values near given ones that keep them.

use crate::diagram::{Digraph, places};
use crate::sort::SortOn;

/// The shares of their slack, and then of their least distance, that separations keep when they
/// do not fit between fixed variables. Marks and padding make even the least distance generous.
const SQUEEZES: [[f64; 2]; 6] =
    [[0.6, 1.0], [0.3, 1.0], [0.1, 1.0], [0.001, 1.0], [0.0, 0.5], [0.0, 0.01]];

/// One variable is to exceed another by `least`, and where there is room by `slack` more.
#[derive(Clone, Copy)]
pub(in crate::layout) struct Separation {
    pub(in crate::layout) before: usize,
    pub(in crate::layout) after: usize,
    pub(in crate::layout) least: f64,
    pub(in crate::layout) slack: f64,
}

impl Separation {
    pub(in crate::layout) fn distance(self) -> f64 {
        self.least + self.slack
    }
}

/// Moves the values that are not fixed so that the separations hold, which must have no cycle.
/// Returns the variables of those that got less than their least distance.
///
/// Pushing values up until all separations hold is a solution, and so is pushing them down. Their
/// mean is the solution whose largest move is smallest, if none is fixed. O(m log m).
pub(in crate::layout) fn separate(
    values: &mut [f64],
    is_fixed: &[bool],
    mut all: Vec<Separation>,
) -> Vec<usize> {
    all.retain(|s| !(is_fixed[s.before] && is_fixed[s.after]));
    let graph = Digraph::new(values.len(), all.iter().map(|s| (s.before, s.after)));
    let place = match graph.sorted(|_| 0) {
        Ok(order) => places(&order),
        Err(cycle) => return cycle,
    };
    all.sort_on(|separation| place[separation.before]);
    let mut distances: Vec<_> = all.iter().map(|separation| separation.distance()).collect();
    let push = |[mut up, mut down]: [Vec<f64>; 2], distances: &[f64]| {
        for (s, distance) in all.iter().zip(distances).filter(|(s, _)| !is_fixed[s.after]) {
            up[s.after] = up[s.after].max(up[s.before] + distance);
        }
        for (s, distance) in all.iter().zip(distances).rev().filter(|(s, _)| !is_fixed[s.before]) {
            down[s.before] = down[s.before].min(down[s.after] - distance);
        }
        [up, down]
    };
    let mut jammed = Vec::new();
    if is_fixed.contains(&true) {
        let unbounded = [f64::NEG_INFINITY, f64::INFINITY].map(|far| {
            (0..values.len()).map(|v| if is_fixed[v] { values[v] } else { far }).collect()
        });
        let [mut low, mut high] = push(unbounded.clone(), &distances);
        for [of_slack, of_least] in SQUEEZES {
            for (s, distance) in all.iter().zip(&mut distances) {
                if low[s.before] + *distance > high[s.after] {
                    *distance = s.slack * of_slack + s.least * of_least;
                    jammed.extend([s.before, s.after].into_iter().filter(|_| of_least < 1.0));
                }
            }
            [low, high] = push(unbounded.clone(), &distances);
        }
        values
            .iter_mut()
            .enumerate()
            .for_each(|(v, value)| *value = value.max(low[v]).min(high[v]));
    }
    let [up, down] = push([values.to_vec(), values.to_vec()], &distances);
    values.iter_mut().enumerate().for_each(|(v, value)| *value = 0.5 * up[v] + 0.5 * down[v]);
    jammed
}
