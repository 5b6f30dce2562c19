//! A SAT solver that stops when its budget or its time is spent.

pub(super) use batsat::Lit;
use batsat::{Callbacks, ClauseKind, SolverInterface, SolverOpts, lbool};

use crate::Control;

/// What the solver may still spend.
#[derive(Clone)]
pub(super) struct Budget {
    pub(super) conflicts: u64,
    pub(super) control: Control,
}

impl Callbacks for Budget {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if kind == ClauseKind::Learnt {
            self.conflicts = self.conflicts.saturating_sub(1);
        }
    }

    fn stop(&self) -> bool {
        self.conflicts == 0 || self.control.should_stop()
    }
}

pub(super) enum Verdict {
    Satisfied,
    Refuted,
    OutOfBudget,
}

pub(super) struct Solver(batsat::Solver<Budget>);

impl Solver {
    pub(super) fn new(budget: Budget) -> Self {
        Self(batsat::Solver::new(SolverOpts::default(), budget))
    }

    pub(super) fn budget(&mut self) -> &mut Budget {
        self.0.cb_mut()
    }

    pub(super) fn variable(&mut self) -> Lit {
        Lit::new(self.0.new_var_default(), true)
    }

    /// At least one of the literals must hold.
    pub(super) fn require(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.0.add_clause_reuse(&mut clause.into_iter().collect());
    }

    pub(super) fn solve(&mut self, assumption: Lit) -> Verdict {
        let verdict = self.0.solve_limited(&[assumption]);
        if verdict == lbool::TRUE {
            Verdict::Satisfied
        } else if verdict == lbool::FALSE {
            Verdict::Refuted
        } else {
            Verdict::OutOfBudget
        }
    }

    /// The value of a literal, after [`Verdict::Satisfied`].
    pub(super) fn holds(&self, literal: Lit) -> bool {
        self.0.value_lit(literal) == lbool::TRUE
    }

    /// A totalizer: entry `i` of the result holds if more than `i` of the inputs do, for `i` below
    /// `limit`. Neighbours among the inputs are added first.
    pub(super) fn count(&mut self, inputs: impl Iterator<Item = Lit>, limit: usize) -> Vec<Lit> {
        let mut sums: Vec<Vec<Lit>> = inputs.map(|input| vec![input]).collect();
        while sums.len() > 1 {
            let mut merged = Vec::new();
            for pair in sums.chunks(2) {
                merged.push(match pair {
                    [one, two] => self.add(one, two, limit),
                    _ => pair[0].clone(),
                });
            }
            sums = merged;
        }
        sums.pop().unwrap_or_default()
    }

    /// The sum of two numbers in unary.
    fn add(&mut self, one: &[Lit], two: &[Lit], limit: usize) -> Vec<Lit> {
        let sum: Vec<_> = (0..limit.min(one.len() + two.len())).map(|_| self.variable()).collect();
        for i in 0..=one.len() {
            for j in 0..=two.len() {
                if !(1..=sum.len()).contains(&(i + j)) {
                    continue;
                }
                let fewer_in_one = i.checked_sub(1).map(|digit| !one[digit]);
                let fewer_in_two = j.checked_sub(1).map(|digit| !two[digit]);
                self.require(
                    [fewer_in_one, fewer_in_two, Some(sum[i + j - 1])].into_iter().flatten(),
                );
            }
        }
        sum
    }
}
