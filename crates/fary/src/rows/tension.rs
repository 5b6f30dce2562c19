//! Places points on a line at the least cost, where each term of the cost speaks of the distance
//! between two points. Ranks and the coordinates across the rows are both problems of this kind
//! (Gansner, Koutsofios, North and Vo).
//!
//! Think of a term as a spring with a constant force. The best places are those at which all forces
//! balance, and balanced forces are a flow. So this is the network simplex method for a cheapest
//! flow, whose potentials are the places. All numbers are whole, and the optimum is exact.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::Groups;

/// The force of a term that must hold.
const RIGID: i64 = 1 << 60;
const NONE: usize = usize::MAX;

/// A cost on the distance from one point to another.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) ends: [usize; 2],
    /// The distance that costs nothing.
    pub(super) rest: i64,
    /// The price of each unit by which it is shorter, and by which it is longer.
    push: i64,
    pull: i64,
}

impl Term {
    /// The distance is at least `rest`.
    pub(super) fn apart(ends: [usize; 2], rest: i64, pull: i64) -> Self {
        Self { ends, rest, push: RIGID, pull }
    }

    /// The distance should be `rest`.
    pub(super) fn spring(ends: [usize; 2], rest: i64, force: i64) -> Self {
        Self { ends, rest, push: force, pull: force }
    }

    /// The distance should be at least `rest`.
    pub(super) fn buffer(ends: [usize; 2], rest: i64, push: i64) -> Self {
        Self { ends, rest, push, pull: 0 }
    }

    pub(super) fn is_rigid(self) -> bool {
        self.push == RIGID
    }

    fn capacity(self) -> i64 {
        self.push + self.pull
    }
}

/// A flow and a spanning tree of terms that are at rest. Off the tree, each term is empty or full.
pub(super) struct Tension {
    /// The caller's terms, and then one from each point to the root of the tree.
    terms: Vec<Term>,
    own_count: usize,
    flows: Vec<i64>,
    places: Vec<i64>,
    tree: Vec<Branch>,
}

#[derive(Clone, Copy)]
struct Branch {
    parent: usize,
    /// The term that joins it to its parent.
    term: usize,
    depth: u32,
    first_child: usize,
    siblings: [usize; 2],
}

impl Tension {
    /// The rigid terms must not contradict each other. `None` if `goes_on` refuses a count of steps.
    pub(super) fn solve(
        count: usize,
        terms: Vec<Term>,
        goes_on: &dyn Fn(usize) -> bool,
    ) -> Option<Self> {
        let mut tension = Self::star(count, terms);
        let (mut next, mut steps, mut pivots) = (0, 0, 0_usize);
        while let Some(entering) = tension.most_strained(&mut next) {
            steps += tension.pivot(entering);
            pivots += 1;
            if pivots.is_multiple_of(1024) && !goes_on(steps) {
                return None;
            }
        }
        Some(tension)
    }

    /// Of the best places, those farthest back (`way` 0) or ahead (1), measured from `anchor`.
    /// Rigid terms must keep every point from passing the anchor that way.
    pub(super) fn extreme(&self, anchor: usize, way: usize) -> Vec<i64> {
        let (count, mut holds) = (self.places.len() - 1, Vec::new());
        for (index, &term) in self.terms[..self.own_count].iter().enumerate() {
            let (stretch, [from, to]) = (self.stretch(index), [term.ends[way], term.ends[1 - way]]);
            if self.flows[index] < term.capacity() {
                holds.push((from, (to, stretch)));
            }
            if self.flows[index] > 0 {
                holds.push((to, (from, -stretch)));
            }
        }
        // A point can move as far as the shortest chain of terms that holds it to the anchor.
        let holds = Groups::sorted(count, holds.iter().copied());
        let (mut moves, mut queue) = (vec![None; count], BinaryHeap::from([Reverse((0, anchor))]));
        while let Some(Reverse((distance, point))) = queue.pop() {
            if moves[point].is_some() {
                continue;
            }
            moves[point] = Some(distance);
            for &(other, slack) in holds[point].iter().filter(|hold| moves[hold.0].is_none()) {
                queue.push(Reverse((distance + slack, other)));
            }
        }
        let sign = [-1, 1][way];
        let place =
            |at: usize| self.places[at] - self.places[anchor] + sign * moves[at].unwrap_or(0);
        (0..count).map(place).collect()
    }

    /// All flow runs through the root, over terms so dear that none is used in the end.
    fn star(count: usize, mut terms: Vec<Term>) -> Self {
        let (own_count, mut supplies) = (terms.len(), vec![0; count]);
        for term in &terms {
            supplies[term.ends[0]] += term.pull;
            supplies[term.ends[1]] -= term.pull;
        }
        let far = 1 + terms.iter().map(|term| term.rest.abs()).sum::<i64>();
        let (mut flows, mut places) = (vec![0; own_count], Vec::new());
        for (point, supply) in supplies.into_iter().enumerate() {
            let ends = if supply >= 0 { [point, count] } else { [count, point] };
            terms.push(Term::apart(ends, -far, 0));
            flows.push(supply.abs());
            places.push(if supply >= 0 { far } else { -far });
        }
        places.push(0);
        let root =
            Branch { parent: NONE, term: NONE, depth: 0, first_child: NONE, siblings: [NONE; 2] };
        let tree = vec![Branch { depth: 1, ..root }; count].into_iter().chain([root]).collect();
        let mut tension = Self { terms, own_count, flows, places, tree };
        for point in 0..count {
            tension.attach(point, count, own_count + point);
        }
        tension
    }

    /// By how much a term is longer than at rest.
    fn stretch(&self, term: usize) -> i64 {
        let Term { ends: [from, to], rest, .. } = self.terms[term];
        self.places[to] - self.places[from] - rest
    }

    /// The term whose force fits its length least, in the first block from `next` that has any.
    fn most_strained(&self, next: &mut usize) -> Option<usize> {
        let block = (self.own_count.isqrt() / 2).max(16);
        let (mut worst, mut found) = (0, None);
        for seen in 1..=self.own_count {
            let term = *next;
            *next = if term + 1 == self.own_count { 0 } else { term + 1 };
            let stretch = self.stretch(term);
            let strain = if self.flows[term] == 0 { -stretch } else { stretch };
            if strain > worst && self.terms[term].capacity() > 0 {
                (worst, found) = (strain, Some(term));
            }
            if found.is_some() && seen.is_multiple_of(block) {
                break;
            }
        }
        found
    }

    /// Sends flow round the cycle that `entering` closes in the tree, until a term is empty or full.
    /// That one leaves the tree. Returns the number of steps.
    fn pivot(&mut self, entering: usize) -> usize {
        let is_rising = self.flows[entering] == 0;
        let [from, to] = self.terms[entering].ends;
        // The flow comes down from the join to the first end, and goes up from the second.
        let ends = if is_rising { [from, to] } else { [to, from] };
        let join = self.join(ends);
        let (mut amount, mut leaving) = (self.terms[entering].capacity(), None);
        for (side, mut point) in ends.into_iter().enumerate() {
            while point != join {
                let Branch { parent, term, .. } = self.tree[point];
                let room = match self.terms[term].ends[1 - side] == point {
                    true => self.terms[term].capacity() - self.flows[term],
                    false => self.flows[term],
                };
                // Taking the last of equals round the cycle keeps the method from going in circles.
                if room < amount || (room == amount && side == 1) {
                    (amount, leaving) = (room, Some((side, point)));
                }
                point = parent;
            }
        }
        self.flows[entering] += if is_rising { amount } else { -amount };
        for (side, mut point) in ends.into_iter().enumerate().filter(|_| amount > 0) {
            while point != join {
                let Branch { parent, term, .. } = self.tree[point];
                let is_along = self.terms[term].ends[1 - side] == point;
                self.flows[term] += if is_along { amount } else { -amount };
                point = parent;
            }
        }
        let Some((side, cut)) = leaving else { return 1 };
        let shift = if ends[side] == to { -self.stretch(entering) } else { self.stretch(entering) };
        self.rehang(ends[side], ends[1 - side], entering, cut);
        self.shift_subtree(ends[side], shift)
    }

    fn join(&self, [mut one, mut two]: [usize; 2]) -> usize {
        while one != two {
            if self.tree[one].depth > self.tree[two].depth {
                one = self.tree[one].parent;
            } else {
                two = self.tree[two].parent;
            }
        }
        one
    }

    /// Cuts the tree above `cut`, and hangs that subtree by its `point` from `parent`.
    fn rehang(&mut self, mut point: usize, mut parent: usize, mut term: usize, cut: usize) {
        loop {
            let old = self.tree[point];
            match old.siblings[0] {
                NONE => self.tree[old.parent].first_child = old.siblings[1],
                before => self.tree[before].siblings[1] = old.siblings[1],
            }
            if old.siblings[1] != NONE {
                self.tree[old.siblings[1]].siblings[0] = old.siblings[0];
            }
            self.attach(point, parent, term);
            if point == cut {
                return;
            }
            (point, parent, term) = (old.parent, point, old.term);
        }
    }

    fn attach(&mut self, point: usize, parent: usize, term: usize) {
        let next = std::mem::replace(&mut self.tree[parent].first_child, point);
        if next != NONE {
            self.tree[next].siblings[0] = point;
        }
        self.tree[point] = Branch { parent, term, siblings: [NONE, next], ..self.tree[point] };
    }

    /// Also renews the depths. Returns the size of the subtree.
    fn shift_subtree(&mut self, top: usize, shift: i64) -> usize {
        let (mut point, mut size) = (top, 0);
        loop {
            self.places[point] += shift;
            self.tree[point].depth = self.tree[self.tree[point].parent].depth + 1;
            size += 1;
            if self.tree[point].first_child != NONE {
                point = self.tree[point].first_child;
                continue;
            }
            while point != top && self.tree[point].siblings[1] == NONE {
                point = self.tree[point].parent;
            }
            if point == top {
                return size;
            }
            point = self.tree[point].siblings[1];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cost(terms: &[Term], places: &[i64]) -> Option<i64> {
        let of_term = |term: &Term| {
            let stretch = places[term.ends[1]] - places[term.ends[0]] - term.rest;
            let price = if stretch < 0 { -term.push } else { term.pull };
            (stretch >= 0 || !term.is_rigid()).then(|| price * stretch)
        };
        terms.iter().map(of_term).sum()
    }

    #[test]
    fn the_earliest_optimum_is_that_of_brute_force() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut terms = Vec::from_iter((1..5).map(|point| Term::apart([0, point], 0, 0)));
            for _ in 0..7 {
                let from = rng.usize(0..4);
                let ends = [from, rng.usize(from + 1..5)];
                let kind = if rng.bool() { Term::apart } else { Term::spring };
                terms.push(kind(ends, rng.i64(0..3), rng.i64(0..4)));
            }
            let all = (0..9_i64.pow(4)).map(|n| [0, n % 9, n / 9 % 9, n / 81 % 9, n / 729]);
            let ranked = |at: [i64; 5]| Some((cost(&terms, &at)?, at.iter().sum::<i64>(), at));
            let (.., expected) = all.filter_map(ranked).min().unwrap();
            let found = Tension::solve(5, terms, &|_| true).unwrap();
            assert_eq!(found.extreme(0, 0), expected);
        }
    }
}
