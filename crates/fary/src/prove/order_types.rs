//! The question "is there an abstract order type with at most k crossings?" as a formula.
//!
//! A variable says of each triple of vertices whether it turns left. Points in general position obey
//! Knuth's axioms for such turns, and the turns decide which edges cross. So a refutation bounds every
//! straight-line drawing. A model need not be a drawing, as some order types have no points.
//!
//! Three kinds of clause only spare the solver work: those on obstructions, on parity and on twins.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::solver::{Budget, Lit, Solver, Verdict};
use crate::graph::{Graph, Vertex};
use crate::plane::Kuratowski;

/// Up to so many vertices the transitivity axiom is stated at once. Beyond, its clauses are so many
/// that it pays to add only those that a model breaks.
const MOST_VERTICES_WITH_ALL_AXIOMS: usize = 9;
/// Obstructions are sampled this often for each crossing that is to be refuted.
const OBSTRUCTIONS_PER_CROSSING: usize = 50;
const MOST_OBSTRUCTIONS: usize = 1000;
/// Checking a model against the axioms counts as so many conflicts of the budget.
const CONFLICTS_PER_MODEL: u64 = 500;

type Ends = [usize; 2];

pub(super) struct Formula<'a> {
    graph: &'a Graph,
    solver: Solver,
    /// For each ordered triple of distinct vertices, that it turns left.
    left_turns: Vec<Lit>,
    /// For each pair of edges without a common end, that they cross.
    crossings: BTreeMap<[Ends; 2], Lit>,
    /// Entry `k` holds if there are more than `k` crossings.
    more_than: Vec<Lit>,
}

impl<'a> Formula<'a> {
    /// The formula for any number of crossings below `limit`. It is easiest if the vertices of the
    /// densest part of the graph come first.
    pub(super) fn new(graph: &'a Graph, limit: usize, budget: Budget) -> Self {
        let (solver, crossings) = (Solver::new(budget), BTreeMap::new());
        let mut formula =
            Self { graph, solver, left_turns: Vec::new(), crossings, more_than: Vec::new() };
        formula.declare_turns();
        formula.require_interiority();
        if graph.vertex_count() <= MOST_VERTICES_WITH_ALL_AXIOMS {
            formula.require_transitivity(|_, _| true);
        }
        let crossed_sets = formula.declare_crossings();
        formula.require_odd_cliques(&crossed_sets);
        formula
            .require_crossed_obstructions(MOST_OBSTRUCTIONS.min(OBSTRUCTIONS_PER_CROSSING * limit));
        formula.break_symmetry();
        formula.more_than = formula.solver.count(crossed_sets.into_values(), limit);
        formula
    }

    /// Whether some order type has at most so many crossings.
    pub(super) fn solve(&mut self, crossings: usize) -> Verdict {
        let Some(&too_many) = self.more_than.get(crossings) else { return Verdict::OutOfBudget };
        loop {
            let verdict = self.solver.solve(!too_many);
            let is_broken =
                |solver: &Solver, clause: &[Lit]| !clause.iter().any(|&l| solver.holds(l));
            if !matches!(verdict, Verdict::Satisfied) || self.require_transitivity(is_broken) == 0 {
                return verdict;
            }
            let budget = self.solver.budget();
            budget.conflicts = budget.conflicts.saturating_sub(CONFLICTS_PER_MODEL);
        }
    }

    pub(super) fn conflicts_left(&mut self) -> u64 {
        self.solver.budget().conflicts
    }

    /// Triples that turn left in the model. Points that agree with them cross no other edges than it does.
    pub(super) fn deciding_turns(&self) -> BTreeSet<[usize; 3]> {
        let turns_left = |[a, b, c]: [usize; 3]| self.solver.holds(self.left(a, b, c));
        let mut turns = BTreeSet::new();
        for &[one, two] in self.crossings.keys() {
            let lies_to_one_side =
                |&[[a, b], [c, d]]: &[Ends; 2]| turns_left([a, b, c]) == turns_left([a, b, d]);
            if let Some([[a, b], others]) =
                [[one, two], [two, one]].into_iter().find(lies_to_one_side)
            {
                turns.extend(
                    others.map(|c| if turns_left([a, b, c]) { [a, b, c] } else { [b, a, c] }),
                );
            }
        }
        turns
    }

    fn left(&self, a: usize, b: usize, c: usize) -> Lit {
        let n = self.graph.vertex_count();
        self.left_turns[(a * n + b) * n + c]
    }

    fn is_edge(&self, a: usize, b: usize) -> bool {
        self.graph.dart_between(Vertex::new(a), Vertex::new(b)).is_some()
    }

    fn declare_turns(&mut self) {
        let n = self.graph.vertex_count();
        self.left_turns = vec![Lit::UNDEF; n * n * n];
        for [a, b, c] in subsets(n) {
            let turn = self.solver.variable();
            for [p, q, r] in [[a, b, c], [b, c, a], [c, a, b]] {
                self.left_turns[(p * n + q) * n + r] = turn;
                self.left_turns[(q * n + p) * n + r] = !turn;
            }
        }
    }

    /// A point to the left of all three sides of a triangle makes that triangle turn left.
    fn require_interiority(&mut self) {
        for [a, b, c, d] in subsets(self.graph.vertex_count()) {
            let clause =
                [self.left(a, b, c), !self.left(a, b, d), !self.left(b, c, d), !self.left(c, a, d)];
            self.solver.require(clause);
            self.solver.require(clause.map(|literal| !literal));
        }
    }

    /// Points on one side of a line through `t` have a linear order round `t`. Adds the clauses of
    /// this axiom that `is_wanted` takes, and says how many those are.
    fn require_transitivity(&mut self, is_wanted: impl Fn(&Solver, &[Lit]) -> bool) -> usize {
        let n = self.graph.vertex_count();
        let mut clauses = Vec::new();
        for triple @ [p, q, r] in subsets(n) {
            let others = || (0..n).filter(|vertex| !triple.contains(vertex));
            for t in others() {
                let cycle = [self.left(t, p, q), self.left(t, q, r), self.left(t, r, p)];
                for s in others().filter(|&s| s != t) {
                    let [a, b, c] = triple.map(|vertex| !self.left(t, s, vertex));
                    for [x, y, z] in [cycle, cycle.map(|literal| !literal)] {
                        if is_wanted(&self.solver, &[a, b, c, x, y, z]) {
                            clauses.push([a, b, c, x, y, z]);
                        }
                    }
                }
            }
        }
        for &clause in &clauses {
            self.solver.require(clause);
        }
        clauses.len()
    }

    /// Four points have at most one crossing among them. Returns, for each set of four that can have
    /// one, the variable that says so. The sets are in descending order within, so that those of the
    /// first vertices are neighbours in the sum, and the solver can learn bounds on that subgraph.
    fn declare_crossings(&mut self) -> BTreeMap<[usize; 4], Lit> {
        let mut crossed_sets = BTreeMap::new();
        for [a, b, c, d] in subsets(self.graph.vertex_count()) {
            let mut ways = Vec::new();
            for pair @ [[p, q], [r, s]] in [[[a, b], [c, d]], [[a, c], [b, d]], [[a, d], [b, c]]] {
                if self.is_edge(p, q) && self.is_edge(r, s) {
                    let crossing = self.declare_crossing(pair);
                    self.crossings.insert(pair, crossing);
                    ways.push(crossing);
                }
            }
            if ways.is_empty() {
                continue;
            }
            let any = self.solver.variable();
            for &way in &ways {
                self.solver.require([!way, any]);
            }
            self.solver.require(ways.into_iter().chain([!any]));
            crossed_sets.insert([d, c, b, a], any);
        }
        crossed_sets
    }

    /// Two edges cross exactly if the quadrilateral of their ends turns the same way at each corner.
    fn declare_crossing(&mut self, [[a, b], [c, d]]: [Ends; 2]) -> Lit {
        let crossing = self.solver.variable();
        let corners =
            [self.left(a, c, b), self.left(c, b, d), self.left(b, d, a), self.left(d, a, c)];
        self.solver.require(corners.into_iter().chain([crossing]));
        self.solver.require(corners.map(|corner| !corner).into_iter().chain([crossing]));
        for [i, j] in subsets(4) {
            self.solver.require([!crossing, corners[i], !corners[j]]);
            self.solver.require([!crossing, !corners[i], corners[j]]);
        }
        crossing
    }

    /// K5 has 1, 3 or 5 crossings.
    fn require_odd_cliques(&mut self, crossed_sets: &BTreeMap<[usize; 4], Lit>) {
        let pairs = subsets(5);
        for clique in subsets::<5>(self.graph.vertex_count()) {
            if !pairs.iter().all(|&[i, j]| self.is_edge(clique[i], clique[j])) {
                continue;
            }
            let set = |[a, b, c, d]: [usize; 4]| crossed_sets[&[d, c, b, a].map(|at| clique[at])];
            let sets: Vec<_> = subsets(5).into_iter().map(set).collect();
            for even in (0..32_u32).filter(|pattern| pattern.count_ones() % 2 == 0) {
                let differs =
                    |(bit, &set): (usize, &Lit)| if even >> bit & 1 == 1 { !set } else { set };
                self.solver.require(sets.iter().enumerate().map(differs));
            }
        }
    }

    /// In each subdivision of K5 or K3,3, two paths without a common end cross (Hanani and Tutte).
    fn require_crossed_obstructions(&mut self, samples: usize) {
        let (mut rng, mut clauses) = (Rng::with_seed(0), BTreeSet::new());
        for _ in 0..samples {
            if self.solver.budget().control.should_stop() {
                break;
            }
            let Some(paths) = random_obstruction(self.graph, &mut rng) else { continue };
            let mut clause = BTreeSet::new();
            for [i, j] in subsets(paths.len()) {
                if paths[i].iter().any(|vertex| paths[j].contains(vertex)) {
                    continue;
                }
                for one in edges_along(&paths[i]) {
                    for two in edges_along(&paths[j]) {
                        clause.insert(self.crossings[&[one.min(two), one.max(two)]]);
                    }
                }
            }
            clauses.insert(clause);
        }
        for clause in clauses {
            self.solver.require(clause);
        }
    }

    /// Twins have the same neighbours but for each other, so they may swap places. Then some corner of
    /// the hull is the first of its twins, and sees all other twins in the order of their numbers.
    /// A graph without twins is only kept from being mirrored.
    fn break_symmetry(&mut self) {
        let n = self.graph.vertex_count();
        let are_twins =
            |a, b| (0..n).all(|c| c == a || c == b || self.is_edge(a, c) == self.is_edge(b, c));
        let firsts: Vec<_> =
            (0..n).map(|b| (0..b).find(|&a| are_twins(a, b)).unwrap_or(b)).collect();
        let corners: Vec<_> = (0..n).filter(|&vertex| firsts[vertex] == vertex).collect();
        if corners.len() == n {
            self.solver.require([self.left(0, 1, 2)]);
            return;
        }
        let mut choices = Vec::new();
        for corner in corners {
            let is_chosen = self.solver.variable();
            choices.push(is_chosen);
            for pair @ [a, b] in subsets(n) {
                if firsts[a] == firsts[b] && !pair.contains(&corner) {
                    self.solver.require([!is_chosen, self.left(corner, a, b)]);
                }
            }
            for [a, b, c] in subsets(n).into_iter().filter(|triple| !triple.contains(&corner)) {
                let [x, y, z] = [[a, b], [b, c], [c, a]].map(|[p, q]| self.left(corner, p, q));
                self.solver.require([!is_chosen, x, y, z]);
                self.solver.require([!is_chosen, !x, !y, !z]);
            }
        }
        self.solver.require(choices);
    }
}

/// The paths of a subdivision of K5 or K3,3, found after shuffling the vertices and edges.
fn random_obstruction(graph: &Graph, rng: &mut Rng) -> Option<Vec<Vec<usize>>> {
    let mut originals: Vec<_> = graph.vertices().collect();
    rng.shuffle(&mut originals);
    let renamed = graph.induced(&originals);
    let mut edges: Vec<_> = renamed.edge_ids().map(|edge| renamed.ends(edge)).collect();
    rng.shuffle(&mut edges);
    let found = Kuratowski::within(&Graph::from_edges(originals.len(), edges))?;
    let restored = |path: &Vec<usize>| path.iter().map(|&at| originals[at].index()).collect();
    Some(found.paths().iter().map(restored).collect())
}

fn edges_along(path: &[usize]) -> impl Iterator<Item = Ends> {
    path.windows(2).map(|step| [step[0].min(step[1]), step[0].max(step[1])])
}

/// All sets of `K` numbers below `count`, each in ascending order.
fn subsets<const K: usize>(count: usize) -> Vec<[usize; K]> {
    let mut sets = vec![[0; K]];
    for place in 0..K {
        let mut longer = Vec::new();
        for mut set in sets {
            let least = if place == 0 { 0 } else { set[place - 1] + 1 };
            for number in least..count {
                set[place] = number;
                longer.push(set);
            }
        }
        sets = longer;
    }
    sets
}
