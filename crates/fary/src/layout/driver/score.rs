//! The one score by which drawings are compared.
//!
//! `score = ln(1 + flaws) + looks`
//!
//! *Flaws* are in crossings: the crossings themselves, and stress, crowding and pierced boxes at their
//! prices. So one more counts the less, the more there are. *Looks* are those of a drawing with boxes,
//! such as its size. They are logarithms or shares, and so weigh the same in a drawing of any size.

use crate::Point;
use crate::geometry::{Bounds, Estimate, Index};
use crate::graph::Edge;
use crate::layout::Goal;
use crate::layout::anneal::Model;
use crate::layout::energy::Weights;
use crate::layout::problem::Problem;
use crate::layout::rules::{Lines, Rules};
use crate::layout::tuning::{self, TUNING};
use crate::sort::SortOn;

/// A drawing and its score.
#[derive(Clone)]
pub(in crate::layout) struct Candidate {
    pub(in crate::layout) points: Vec<Point>,
    pub(in crate::layout) crossings: usize,
    /// Whether no box is pierced, no label misplaced and no wish denied.
    pub(in crate::layout) is_clear: bool,
    /// Whether pins leave some vertex no room within the rules.
    pub(in crate::layout) is_jammed: bool,
    flaws: f64,
    looks: f64,
}

/// The best `count` candidates, the best first. Crossings past `allowed` are dearer than the others.
pub(in crate::layout) fn best_of(
    mut all: Vec<Candidate>,
    count: usize,
    allowed: usize,
) -> Vec<Candidate> {
    all.sort_on(|candidate| {
        let excess = candidate.crossings.saturating_sub(allowed) as f64;
        libm::log(1.0 + candidate.flaws + TUNING.excess_price * excess) + candidate.looks
    });
    all.truncate(count);
    all
}

/// The prices of one search.
pub(in crate::layout) struct Judge<'a> {
    model: Model<'a>,
    weights: Weights,
    /// Those of a drawing with boxes, and the factor on its looks.
    rules: Option<(&'a Rules, f64)>,
}

impl<'a> Judge<'a> {
    pub(in crate::layout) fn new(model: Model<'a>, weights: Weights) -> Self {
        Self { model, weights, rules: None }
    }

    pub(in crate::layout) fn of_crossings(problem: &'a Problem) -> Self {
        Self::new(Model::of(problem), Weights { crossing: 1.0, ..Weights::default() })
    }

    pub(in crate::layout) fn of_boxes(rules: &'a Rules, goal: Goal) -> Self {
        let factor = if goal == Goal::Crossings { TUNING.fewest_box_looks } else { 1.0 };
        Self { rules: Some((rules, factor)), ..Self::of_crossings(&rules.problem) }
    }

    /// A diagram is first projected into its rules, and labels go to their best places.
    pub(in crate::layout) fn score(&self, points: Vec<Point>) -> Candidate {
        let (model, weights) = (self.model, &self.weights);
        if let Some((rules, factor)) = self.rules {
            return with_boxes(rules, factor, points);
        }
        let price = |edge: Edge| model.problem.edges[edge].price(weights.guard);
        let estimate = Estimate::priced(&model.problem.graph, &points, price);
        let mut flaws = f64::from(weights.crossing) * estimate.price;
        if let Some(distances) = model.distances {
            flaws += f64::from(weights.stress) * distances.stress(model.problem, &points).0;
            flaws += model.crowding(&points, weights);
        }
        for (point, anchor) in points.iter().zip(model.anchors) {
            flaws += f64::from(weights.anchor) * point.distance(anchor.point).powi(2);
        }
        Candidate {
            points,
            crossings: estimate.count(),
            is_clear: true,
            is_jammed: false,
            flaws,
            looks: 0.0,
        }
    }
}

/// The terms that a drawing with boxes has in the score.
fn with_boxes(rules: &Rules, factor: f64, mut points: Vec<Point>) -> Candidate {
    let mut jammed = 0;
    if rules.is_constrained() {
        jammed = rules.project(&mut points).jammed.len();
    }
    let label_flaws = rules.place_labels(&mut points, &[]);
    let misplaced: f64 = label_flaws.iter().map(|flaw| flaw.min(tuning::WORST_LABEL)).sum();
    let denied = rules.denied_wishes(&points);
    let (lines, boxes) = (rules.lines(&points), rules.boxes(&points));
    let estimate = Estimate::of(&lines.graph, &lines.ends);
    let vertices = points.len() - rules.labels.len();
    let pierced = pierced_count(&lines, &boxes[..vertices]) as f64;

    let size = rules.size(&boxes);
    let ink: f64 = lines.graph.edges().map(|(a, b)| lines.ends[a].distance(lines.ends[b])).sum();
    let mut slant = 0.0;
    for arc in &rules.along_edges {
        let sine = points[arc.before].to(points[arc.after]).unit().x;
        slant += sine * sine / lines.graph.edge_count() as f64;
    }
    let optional = TUNING.pierced_cost * pierced / vertices as f64
        + TUNING.size_cost * libm::log(size)
        + TUNING.oversize_cost * libm::log((size / rules.readable_size()).max(1.0))
        + TUNING.ink_cost * libm::log(1.0 + ink)
        + TUNING.slant_cost * slant;
    let looks = factor * optional
        + TUNING.misplaced_cost * misplaced / (label_flaws.len() + 2) as f64
        + TUNING.denied_cost * denied
        + TUNING.jammed_cost * jammed as f64;
    let is_clear = pierced == 0.0 && denied == 0.0 && jammed == 0 && misplaced < 1.0;
    let flaws = estimate.crossings + TUNING.pierced_price * pierced;
    Candidate { points, crossings: estimate.count(), is_clear, is_jammed: jammed > 0, flaws, looks }
}

/// How many boxes have the edge of other vertices running through them.
fn pierced_count(lines: &Lines, boxes: &[Bounds]) -> usize {
    let edges: Vec<_> = lines.graph.edges().map(<[usize; 2]>::from).collect();
    let segment = |edge: usize| edges[edge].map(|end| lines.ends[end]);
    let index = Index::of((0..edges.len()).map(|edge| Bounds::of(segment(edge))));
    let mut count = 0;
    for (vertex, &own) in boxes.iter().enumerate() {
        let is_foreign = |&edge: &usize| edges[edge].iter().all(|&end| lines.owners[end] != vertex);
        let mut near = index.some_meeting(own, tuning::MOST_PIERCING_EDGES).filter(is_foreign);
        count += usize::from(near.any(|edge| own.is_met_by(segment(edge))));
    }
    count
}
