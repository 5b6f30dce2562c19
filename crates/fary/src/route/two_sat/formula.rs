//! Satisfiability of clauses with two literals.

use std::ops::Not;

use crate::graph::Groups;

/// A variable or its negation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Literal(u32);

impl Literal {
    pub(super) fn of(variable: usize) -> Self {
        Self(2 * variable as u32)
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Values for the variables that make a literal of each clause true, if there are any. Linear time.
///
/// The method is that of Aspvall, Plass and Tarjan. A clause is two implications. Literals that
/// imply each other share a value, and of a literal and its negation the one further down is true.
pub(super) fn satisfy(variables: usize, clauses: &[[Literal; 2]]) -> Option<Vec<bool>> {
    let implications = clauses.iter().flat_map(|&[a, b]| [((!a).index(), b), ((!b).index(), a)]);
    let implied = Groups::sorted(2 * variables, implications);
    let mut component = vec![None; 2 * variables];
    let mut stack = Vec::new();
    for (number, root) in (0_u32..).zip(finishing_order(&implied).into_iter().rev()) {
        stack.push(root);
        while let Some(literal) = stack.pop() {
            if component[literal.index()].is_none() {
                component[literal.index()] = Some(number);
                // By contraposition, these are the literals that imply this one.
                stack.extend(implied[(!literal).index()].iter().map(|&other| !other));
            }
        }
    }
    component.chunks_exact(2).map(|pair| (pair[0] != pair[1]).then(|| pair[0] > pair[1])).collect()
}

/// The literals in the order in which a depth-first search leaves them.
fn finishing_order(implied: &Groups<Literal>) -> Vec<Literal> {
    let mut seen = vec![false; implied.count()];
    let mut order = Vec::with_capacity(implied.count());
    let mut stack = Vec::new();
    for root in (0..implied.count() as u32).map(Literal) {
        if !std::mem::replace(&mut seen[root.index()], true) {
            stack.push((root, implied[root.index()].iter()));
        }
        while let Some((literal, rest)) = stack.last_mut() {
            match rest.find(|next| !std::mem::replace(&mut seen[next.index()], true)) {
                Some(&next) => stack.push((next, implied[next.index()].iter())),
                None => {
                    order.push(*literal);
                    stack.pop();
                }
            }
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trying_every_assignment() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut satisfiable = 0;
        for _ in 0..2000 {
            let clauses: Vec<_> =
                (0..rng.usize(..20)).map(|_| [(); 2].map(|()| Literal(rng.u32(..12)))).collect();
            let hold = |values: &[bool]| {
                let is_true =
                    |literal: &Literal| values[literal.index() / 2] ^ (literal.0 & 1 == 1);
                clauses.iter().all(|clause| clause.iter().any(is_true))
            };
            let any = (0..64).any(|bits| hold(&[0, 1, 2, 3, 4, 5].map(|at| bits >> at & 1 == 1)));
            assert_eq!(satisfy(6, &clauses).map(|values| hold(&values)), any.then_some(true));
            satisfiable += usize::from(any);
        }
        assert!((500..1800).contains(&satisfiable), "{satisfiable}");
    }
}
