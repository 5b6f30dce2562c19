//! Closes the gap between a bound and a drawing from both sides, with the SAT solver.

use std::collections::BTreeSet;

use super::order_types::Formula;
use super::solver::{Budget, Verdict};
use super::{Part, Proof, realise};
use crate::geometry::{Coordinates, survey};
use crate::graph::{Graph, Vertex};
use crate::{Error, Goal, LayoutOptions, Point, Progress, Stage, layout};

/// The formula has a clause for each four vertices, and checking a model looks at each five.
const MOST_VERTICES: usize = 32;
/// The solver is of no use from so many crossings on, and the formula grows with their number.
const MOST_CROSSINGS: usize = 40;
/// The solver's budget for one graph at effort 1, unless there is a time limit.
const CONFLICTS: f64 = 300_000.0;

struct Prover<'a> {
    graph: &'a Graph,
    options: &'a LayoutOptions,
    proof: Proof,
    conflicts_left: u64,
}

/// Raises the bound block by block, and then for the blocks together.
pub(super) fn with_solver(
    graph: &Graph,
    options: &LayoutOptions,
    mut blocks: Vec<Part>,
    proof: Proof,
) -> Result<Proof, Error> {
    let is_timed = options.control.time_left().is_some();
    let conflicts_left = if is_timed { u64::MAX } else { (CONFLICTS * options.effort) as u64 };
    let mut prover = Prover { graph, options, proof, conflicts_left };
    let is_small = |part: &Part| part.members.len() <= MOST_VERTICES;
    if blocks.iter().all(is_small) && options.goal != Goal::Crossings {
        prover.search(options.start.clone())?;
    }
    let is_alone = blocks.len() == 1;
    blocks.retain(is_small);
    blocks.sort_by_key(|block| block.lower_bound);
    for block in &blocks {
        prover.refute(block, is_alone)?;
    }
    // Two blocks need not both be at their best when they share a vertex.
    let members = two_core(graph);
    let is_new = blocks.iter().all(|block| block.members.len() < members.len());
    if is_new && members.len() <= MOST_VERTICES {
        let lower_bound = prover.proof.lower_bound;
        prover.refute(&Part { graph: graph.induced(&members), members, lower_bound }, true)?;
    }
    Ok(prover.proof)
}

impl Prover<'_> {
    fn is_over(&self) -> bool {
        self.proof.is_optimal() || self.options.control.should_stop()
    }

    /// Raises the bound of a part until an order type meets it. If the part `decides` the crossings of
    /// the whole graph, such an order type is drawn.
    fn refute(&mut self, part: &Part, decides: bool) -> Result<(), Error> {
        let drawn = self.crossings_within(part).min(MOST_CROSSINGS);
        if self.is_over() || part.lower_bound >= drawn || self.conflicts_left == 0 {
            return Ok(());
        }
        let order = densest_first(&part.graph);
        let ordered = part.graph.induced(&order);
        let budget =
            Budget { conflicts: self.conflicts_left, control: self.options.control.clone() };
        let mut formula = Formula::new(&ordered, drawn, budget);
        for crossings in part.lower_bound..drawn {
            self.report();
            match formula.solve(crossings) {
                Verdict::Refuted => self.proof.lower_bound += 1,
                Verdict::Satisfied if decides => {
                    let members: Vec<_> = order.iter().map(|&local| part.members[local]).collect();
                    self.draw(&formula.deciding_turns(), &members)?;
                    break;
                }
                Verdict::Satisfied | Verdict::OutOfBudget => break,
            }
        }
        self.conflicts_left = formula.conflicts_left();
        Ok(())
    }

    fn crossings_within(&self, part: &Part) -> usize {
        let whole = self.proof.layout.drawing.coordinates();
        let own = part.members.iter().map(|&vertex| whole.exact(vertex)).collect();
        survey(&part.graph, &Coordinates::Exact(own)).crossings
    }

    /// Tries to draw the graph so that its `members` have these turns.
    fn draw(&mut self, turns: &BTreeSet<[usize; 3]>, members: &[Vertex]) -> Result<(), Error> {
        // The places of a start with gaps are to stay.
        if self.options.start.as_ref().is_some_and(|start| start.contains(&None)) {
            return Ok(());
        }
        let Some(points) = realise::points_with(turns, members.len(), &self.options.control) else {
            return Ok(());
        };
        let mut start = vec![None; self.graph.vertex_count()];
        for (&member, point) in members.iter().zip(points) {
            start[member] = Some(point);
        }
        if start.contains(&None) {
            let control = self.options.control.as_cap().silent();
            let plain = LayoutOptions { start: Some(start), control, ..LayoutOptions::default() };
            let filled = layout(self.graph, &LayoutOptions { goal: Goal::Crossings, ..plain })?;
            start = filled.drawing.positions().iter().copied().map(Some).collect();
        }
        self.search(Some(start))
    }

    /// Searches for the fewest crossings under the caller's other options, and keeps the better drawing.
    fn search(&mut self, start: Option<Vec<Option<Point>>>) -> Result<(), Error> {
        if self.is_over() {
            return Ok(());
        }
        let control = self.options.control.as_cap().with_share_of_time(0.5).silent();
        let options =
            LayoutOptions { goal: Goal::Crossings, start, control, ..self.options.clone() };
        let found = layout(self.graph, &options)?;
        if found.drawing.crossings() < self.proof.layout.drawing.crossings() {
            self.proof.layout = found;
        }
        Ok(())
    }

    fn report(&self) {
        self.options.control.report(Progress {
            crossings: Some(self.proof.layout.drawing.crossings()),
            lower_bound: Some(self.proof.lower_bound),
            ..Progress::of(Stage::Search)
        });
    }
}

/// The vertices that remain when leaves are taken off again and again. A leaf never needs a crossing.
fn two_core(graph: &Graph) -> Vec<Vertex> {
    let mut degrees: Vec<_> = graph.vertices().map(|vertex| graph.degree(vertex)).collect();
    let mut leaves: Vec<_> = graph.vertices().filter(|&vertex| degrees[vertex] == 1).collect();
    while let Some(leaf) = leaves.pop() {
        for other in graph.neighbours(leaf) {
            degrees[other] = degrees[other].saturating_sub(1);
            if degrees[other] == 1 {
                leaves.push(other);
            }
        }
    }
    graph.vertices().filter(|&vertex| degrees[vertex] >= 2).collect()
}

/// The reverse of the order in which taking a vertex of least degree empties the graph.
fn densest_first(graph: &Graph) -> Vec<Vertex> {
    let mut order: Vec<_> = graph.vertices().collect();
    for end in (1..=order.len()).rev() {
        let rest = &order[..end];
        let degree = |&at: &usize| graph.neighbours(rest[at]).filter(|v| rest.contains(v)).count();
        let sparsest = (0..end).min_by_key(degree).unwrap_or_default();
        order.swap(sparsest, end - 1);
    }
    order
}
