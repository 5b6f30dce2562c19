//! Puts each free vertex at a weighted mean of its neighbours, by Gaussian elimination.
//!
//! To eliminate a vertex is to share its pull on each neighbour among its other neighbours. That never
//! subtracts, so the result is accurate however unlike the weights are (Grassmann, Taksar and Heyman).
//! Vertices go in order of least degree, which keeps the rows short.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::geometry::{Point, Vector};
use crate::graph::{Graph, Vertex};
use crate::{Control, Error};

/// What pulls on a free vertex.
#[derive(Clone, Default)]
struct Row {
    free: Vec<(Vertex, f64)>,
    /// The sum of the weights of fixed vertices, and of their places times their weights.
    fixed_weight: f64,
    fixed_moment: Vector,
}

/// `weights` has the pull of each dart's head on its tail. Each component needs a fixed vertex.
pub(super) fn solve(
    graph: &Graph,
    weights: &[f64],
    fixed: &[Option<Point>],
    control: &Control,
) -> Result<Vec<Point>, Error> {
    let origin = Point::default();
    let mut rows = vec![Row::default(); fixed.len()];
    for dart in graph.darts().filter(|&dart| fixed[graph.tail(dart)].is_none()) {
        let row = &mut rows[graph.tail(dart)];
        match fixed[graph.head(dart)] {
            Some(place) => {
                row.fixed_weight += weights[dart];
                row.fixed_moment += origin.to(place) * weights[dart];
            }
            None => row.free.push((graph.head(dart), weights[dart])),
        }
    }
    let order = eliminate(&mut rows, fixed, control)?;
    let mut points: Vec<_> = fixed.iter().map(|place| place.unwrap_or_default()).collect();
    for &vertex in order.iter().rev() {
        let mut mean = rows[vertex].fixed_moment;
        for &(other, share) in &rows[vertex].free {
            mean += origin.to(points[other]) * share;
        }
        points[vertex] = origin.moved(mean);
    }
    Ok(points)
}

/// Returns the order. Each row then sums to 1, and names only vertices that come later.
fn eliminate(
    rows: &mut [Row],
    fixed: &[Option<Point>],
    control: &Control,
) -> Result<Vec<Vertex>, Error> {
    let mut is_done: Vec<_> = fixed.iter().map(Option::is_some).collect();
    let entry = |vertex: Vertex, row: &Row| Reverse((row.free.len(), vertex));
    let mut queue: BinaryHeap<_> =
        rows.iter().enumerate().map(|(at, row)| entry(Vertex::new(at), row)).collect();
    let (mut order, mut slots) = (Vec::new(), vec![usize::MAX; rows.len()]);
    while let Some(Reverse((length, vertex))) = queue.pop() {
        if is_done[vertex] || length != rows[vertex].free.len() {
            continue;
        }
        if control.is_stopped() {
            return Err(Error::Stopped);
        }
        let pivot = std::mem::take(&mut rows[vertex]).normalised();
        for &(other, _) in &pivot.free {
            rows[other].substitute(other, vertex, &pivot, &mut slots);
            queue.push(entry(other, &rows[other]));
        }
        rows[vertex] = pivot;
        is_done[vertex] = true;
        order.push(vertex);
    }
    Ok(order)
}

impl Row {
    fn normalised(mut self) -> Self {
        let total = self.fixed_weight + self.free.iter().map(|&(_, weight)| weight).sum::<f64>();
        for (_, weight) in &mut self.free {
            *weight /= total;
        }
        self.fixed_weight /= total;
        self.fixed_moment = self.fixed_moment * total.recip();
        self
    }

    /// Replaces the pull of `gone` on `owner` by those in its row. `slots` is room to work in.
    fn substitute(&mut self, owner: Vertex, gone: Vertex, pivot: &Self, slots: &mut [usize]) {
        let Some(place) = self.free.iter().position(|&(other, _)| other == gone) else { return };
        let (_, weight) = self.free.swap_remove(place);
        self.fixed_weight += weight * pivot.fixed_weight;
        self.fixed_moment += pivot.fixed_moment * weight;
        for (slot, &(other, _)) in self.free.iter().enumerate() {
            slots[other] = slot;
        }
        for &(other, share) in pivot.free.iter().filter(|&&(other, _)| other != owner) {
            match self.free.get_mut(slots[other]) {
                Some((listed, sum)) if *listed == other => *sum += weight * share,
                _ => self.free.push((other, weight * share)),
            }
        }
    }
}
