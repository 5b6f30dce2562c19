//! Directed graphs: orders, cycles and reachability.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::Groups;

/// A directed graph, perhaps with parallel arcs.
pub(crate) struct Digraph {
    pub(crate) successors: Groups<usize>,
}

impl Digraph {
    pub(crate) fn new(count: usize, arcs: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        Self { successors: Groups::sorted(count, arcs) }
    }

    fn count(&self) -> usize {
        self.successors.count()
    }

    fn transposed(&self) -> Self {
        let into = |tail| self.successors[tail].iter().map(move |&head| (head, tail));
        Self::new(self.count(), (0..self.count()).flat_map(into))
    }

    /// The topological order that takes small keys first, or a cycle.
    pub(crate) fn sorted(&self, key: impl Fn(usize) -> usize) -> Result<Vec<usize>, Vec<usize>> {
        let mut waiting = vec![0; self.count()];
        self.successors.items().iter().for_each(|&head| waiting[head] += 1);
        let entry = |vertex| Reverse((key(vertex), vertex));
        let mut ready: BinaryHeap<_> =
            (0..self.count()).filter(|&vertex| waiting[vertex] == 0).map(entry).collect();
        let mut order = Vec::with_capacity(self.count());
        while let Some(Reverse((_, vertex))) = ready.pop() {
            order.push(vertex);
            for &head in &self.successors[vertex] {
                waiting[head] -= 1;
                ready.extend((waiting[head] == 0).then(|| entry(head)));
            }
        }
        let Some(mut vertex) = waiting.iter().position(|&left| left > 0) else { return Ok(order) };
        let (back, mut walk, mut seen) = (self.transposed(), Vec::new(), vec![None; self.count()]);
        while seen[vertex].is_none() {
            seen[vertex] = Some(walk.len());
            walk.push(vertex);
            vertex = *back.successors[vertex].iter().find(|&&v| waiting[v] > 0).unwrap_or(&vertex);
        }
        Err(walk.drain(seen[vertex].unwrap_or(0)..).rev().collect())
    }

    /// Calls `finish` with each vertex and its root, in the postorder of a depth-first search.
    fn search(&self, roots: impl Iterator<Item = usize>, mut finish: impl FnMut(usize, usize)) {
        let (mut seen, mut stack) = (vec![false; self.count()], Vec::new());
        let mut is_new = |vertex: usize| !std::mem::replace(&mut seen[vertex], true);
        for root in roots {
            stack.extend(is_new(root).then(|| (root, self.successors[root].iter())));
            while let Some((vertex, heads)) = stack.last_mut() {
                if let Some(&head) = heads.find(|&&head| is_new(head)) {
                    stack.push((head, self.successors[head].iter()));
                } else {
                    finish(*vertex, root);
                    stack.pop();
                }
            }
        }
    }

    /// An order in which only the back arcs of a depth-first search run back. The search starts
    /// from each vertex in turn.
    pub(crate) fn depth_first_order(&self) -> Vec<usize> {
        let mut order = Vec::with_capacity(self.count());
        self.search(0..self.count(), |vertex, _| order.push(vertex));
        order.reverse();
        order
    }

    /// For each vertex, the first of its strong component in the depth-first order (Kosaraju).
    pub(crate) fn strong_components(&self) -> Vec<usize> {
        let mut component = vec![0; self.count()];
        let roots = self.depth_first_order().into_iter();
        self.transposed().search(roots, |vertex, root| component[vertex] = root);
        component
    }

    /// An order in which few arcs run back. Each strong component begins with the vertex at which
    /// a depth-first search enters it, and arcs that run forward lead from there to all the others.
    pub(crate) fn rooted_greedy_order(&self) -> Vec<usize> {
        // Each component is named after that vertex, its root.
        let root = &self.strong_components();
        let inner_arcs = |tail: usize| {
            let is_inner = move |&head: &usize| root[head] == root[tail] && root[head] != head;
            self.successors[tail].iter().copied().filter(is_inner).map(move |head| (tail, head))
        };
        let inner = Self::new(self.count(), (0..self.count()).flat_map(inner_arcs));
        let wanted = places(&inner.greedy_order());
        let (mut order, mut seen) = (Vec::with_capacity(self.count()), vec![false; self.count()]);
        for first in self.depth_first_order().into_iter().filter(|&vertex| root[vertex] == vertex) {
            let mut reached = BinaryHeap::from([Reverse((wanted[first], first))]);
            while let Some(Reverse((_, vertex))) = reached.pop() {
                order.push(vertex);
                for &head in &inner.successors[vertex] {
                    if !std::mem::replace(&mut seen[head], true) {
                        reached.push(Reverse((wanted[head], head)));
                    }
                }
            }
        }
        order
    }

    /// An order in which few arcs run back (Eades, Lin and Smyth). O(m log m).
    fn greedy_order(&self) -> Vec<usize> {
        let back = self.transposed();
        let mut degrees: Vec<_> = (0..self.count())
            .map(|vertex| [self, &back].map(|graph| graph.successors[vertex].len() as isize))
            .collect();
        let entry = |vertex: usize, [out, into]: [isize; 2]| {
            (if out == 0 || into == 0 { isize::MAX } else { out - into }, Reverse(vertex))
        };
        let mut heap: BinaryHeap<_> = (0..self.count()).map(|v| entry(v, degrees[v])).collect();
        let (mut first, mut last, mut placed) = (Vec::new(), Vec::new(), vec![false; self.count()]);
        while let Some(top @ (_, Reverse(vertex))) = heap.pop() {
            if top != entry(vertex, degrees[vertex]) || std::mem::replace(&mut placed[vertex], true)
            {
                continue;
            }
            if degrees[vertex][0] == 0 { &mut last } else { &mut first }.push(vertex);
            for (side, graph) in [&back, self].into_iter().enumerate() {
                for &other in graph.successors[vertex].iter().filter(|&&other| !placed[other]) {
                    degrees[other][side] -= 1;
                    heap.push(entry(other, degrees[other]));
                }
            }
        }
        first.extend(last.into_iter().rev());
        first
    }

    /// For each arc, whether it would close a cycle. `order` is topological. O(m) for 128 arcs.
    pub(crate) fn closes_cycle(&self, order: &[usize], arcs: &[(usize, usize)]) -> Vec<bool> {
        let answer = |batch: &[(usize, usize)]| {
            let mut reached = vec![0_u128; self.count()];
            batch.iter().enumerate().for_each(|(bit, &(_, head))| reached[head] |= 1 << bit);
            for &vertex in order {
                let from = reached[vertex];
                if from != 0 {
                    self.successors[vertex].iter().for_each(|&head| reached[head] |= from);
                }
            }
            let is_reached =
                |(bit, &(tail, _)): (usize, &(usize, _))| reached[tail] >> bit & 1 == 1;
            batch.iter().enumerate().map(is_reached).collect::<Vec<_>>()
        };
        arcs.chunks(128).flat_map(answer).collect()
    }
}

/// The inverse of a permutation.
pub(crate) fn places(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &vertex)| places[vertex] = place);
    places
}
