//! The search for a diagram with a direction or clusters. Its best runs are reheated again and again.
//!
//! A flow starts from the order that `rows` finds, and that start also competes as it is. Clusters
//! without a direction start from low stress. Each run is cooled with rules that harden, and is then
//! projected into them.

use fastrand::Rng;

use crate::Point;
use crate::geometry::scaled;
use crate::layout::anneal::Budget;
use crate::layout::driver::{self, Candidate, Judge, Round, best_of};
use crate::layout::rules::Rules;
use crate::layout::schedule::Hardening;
use crate::layout::start;
use crate::layout::task::Task;
use crate::layout::tuning::{self, TUNING};

/// The places of the vertices of `rules`, and then of its labels. A flow has a start `in_rows`.
pub(in crate::layout) fn best(
    rules: &Rules,
    in_rows: Option<Vec<Point>>,
    task: &Task,
) -> Vec<Point> {
    let labelled = rules.with_labels();
    let search = Search { bare: rules, labelled: &labelled, in_rows, task };
    driver::in_rounds(task, 1, 0, &mut |round, champion| search.round(round, champion)).points
}

/// The sweeps that an effort of 1 buys, and the most work for them.
fn allowance(rules: &Rules) -> Budget {
    let graph = &rules.problem.graph;
    let (vertices, edges) = (graph.vertex_count() as f64, graph.edge_count() as f64);
    let pairs = edges * edges.min(TUNING.most_edges_met);
    let per_sweep = TUNING.work_per_move * vertices + TUNING.work_per_pair * pairs;
    let affordable =
        (TUNING.diagram_work + TUNING.work_by_edges * libm::pow(edges, 0.75)) / per_sweep;
    let useful = TUNING.sweeps_per_box * (vertices + rules.labels.len() as f64);
    let sweeps = affordable.max(TUNING.least_sweeps).min(TUNING.most_sweeps).min(useful);
    Budget { sweeps, work: TUNING.diagram_overrun * per_sweep * sweeps }
}

struct Search<'a> {
    bare: &'a Rules,
    labelled: &'a Rules,
    in_rows: Option<Vec<Point>>,
    task: &'a Task,
}

impl Search<'_> {
    fn round(&self, round: &mut Round, champion: Option<Candidate>) -> Candidate {
        let judge = Judge::of_boxes(self.labelled, self.task.goal);
        let all = allowance(self.bare).times(round.effort);
        // More effort buys both more runs and longer ones, and a larger diagram needs longer ones.
        let largeness = (self.bare.count() as f64 / TUNING.small_diagram).max(1.0);
        let sweeps_per_run = TUNING.sweeps_per_run * (round.effort.max(1.0) * largeness).sqrt();
        let runs = ((all.sweeps / sweeps_per_run) as usize).max(1);
        let budget = all.times((runs as f64).recip());

        let mut field = Vec::from_iter(champion);
        let (mut done, mut allowed) = (0, usize::MAX);
        let given = self.bare.problem.complete_start();
        // Rows know nothing of wanted lengths, so with those they are only a start.
        if let Some(mut points) = self.in_rows.clone().filter(|_| !self.bare.problem.has_lengths) {
            // Annealing folds a wide row to save room, which must not be bought with crossings.
            self.labelled.add_labels(&mut points);
            field.push(judge.score(points));
            allowed = field[field.len() - 1].crossings;
        }
        while done < runs {
            let count = TUNING.runs_per_heat.min(runs - done);
            let is_fresh =
                done == 0 || (given.is_none() && (done as f64) < TUNING.fresh_share * runs as f64);
            let run = |number: usize, rng: &mut Rng| match (&given, &self.in_rows) {
                _ if !is_fresh => self.reheated(&field[number % field.len()], budget, rng),
                (Some(points), _) => self.cooled(points.clone(), TUNING.given_from, budget, rng),
                (None, Some(points)) => {
                    let from = TUNING.rows_start_from + TUNING.reheating_range * rng.f64();
                    let mut tight = scaled(points, TUNING.rows_scale);
                    self.bare.pull_to_positions(&mut tight);
                    self.cooled(tight, from, budget, rng)
                }
                _ => self.round_hubs(budget, rng),
            };
            let mut found = round.race(&judge, count, count as f64 / runs as f64, &run);
            found.append(&mut field);
            field = best_of(found, count, allowed);
            done += count;
            if round.may_stop(&field[0]) {
                break;
            }
        }
        // The rows know nothing of pins, so other starts may find room where theirs did not.
        for _ in 0..tuning::MOST_HEATS_FOR_PINS {
            if !field[0].is_jammed || round.may_stop(&field[0]) {
                break;
            }
            let run = |_, rng: &mut Rng| self.round_hubs(budget, rng);
            field.extend(round.race(&judge, TUNING.runs_per_heat, 0.0, &run));
            field = best_of(field, 1, allowed);
        }
        field.swap_remove(0)
    }

    fn round_hubs(&self, budget: Budget, rng: &mut Rng) -> Vec<Point> {
        let start = start::round_hubs(self.bare, rng, &self.task.control);
        self.cooled(start, TUNING.hubs_from, budget, rng)
    }

    /// Labels join late, as they would hold their edges where they are.
    fn cooled(
        &self,
        mut points: Vec<Point>,
        from: f64,
        budget: Budget,
        rng: &mut Rng,
    ) -> Vec<Point> {
        Hardening::new(self.bare, self.task, from, false).cool(&mut points, budget, rng);
        if !self.bare.labels.is_empty() {
            self.bare.project(&mut points);
            self.labelled.add_labels(&mut points);
            let hardening = Hardening::new(self.labelled, self.task, TUNING.labels_from, false);
            hardening.cool(&mut points, budget.times(TUNING.labels_share), rng);
        }
        points
    }

    fn reheated(&self, candidate: &Candidate, budget: Budget, rng: &mut Rng) -> Vec<Point> {
        let mut from = TUNING.reheated_from + TUNING.reheating_range * rng.f64();
        if self.bare.problem.complete_start().is_some() {
            from = from.max(TUNING.given_from);
        }
        self.cooled(candidate.points[..self.bare.count()].to_vec(), from, budget, rng)
    }
}
