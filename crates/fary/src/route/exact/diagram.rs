//! Functions from the sides of some vertices to a cost, as edge-valued decision diagrams.
//!
//! A table over `w` vertices has 2ʷ entries, but a sum of one term per vertex takes `w` nodes here.
//! That is what keeps independent conflicts from multiplying. The operations recurse once per
//! variable, and [`Memory`](super::memory::Memory) bounds how many there are at a time.

use crate::route::Side;
use crate::route::budget::{Budget, Spent};
use crate::route::weight::Weight;

const FEWEST_NODES_TO_COLLECT: usize = 1 << 17;
const MAX_RESULTS: usize = 1 << 20;
const FIRST_TABLE_SIZE: usize = 1 << 6;

/// A variable is the side of one vertex. Smaller variables are tested first.
pub(super) type Variable = u32;

/// A function: its least value, plus the excess that a node's diagram gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cost<W> {
    pub(super) least: W,
    node: u32,
}

/// The node of the constant functions.
const FLAT: u32 = 0;

impl<W: Weight> Cost<W> {
    pub(super) const fn constant(least: W) -> Self {
        Self { least, node: FLAT }
    }

    pub(super) fn plus(self, more: W) -> Self {
        Self { least: self.least + more, ..self }
    }
}

/// A demand that some variables have given sides: a function that is 0 just where it is met.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Condition(u32);

impl Condition {
    pub(super) const ALWAYS: Self = Self(FLAT);
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Node<W> {
    variable: Variable,
    children: [u32; 2],
    /// The least value with the variable on the right, minus that with it on the left.
    tilt: W,
    /// The greatest excess.
    spread: W,
    /// The last level at which the window of a variable in this diagram opens.
    opens: i32,
}

impl<W: Weight> Node<W> {
    #[inline]
    fn branches(&self, least: W) -> [Cost<W>; 2] {
        let excesses = self.tilt.excesses();
        [0, 1].map(|side| Cost { least: least + excesses[side], node: self.children[side] })
    }

    #[inline]
    fn key(&self) -> Key<W> {
        ([self.variable, self.children[0], self.children[1]], self.tilt)
    }
}

/// The levels at which a variable is remembered, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Window {
    pub(super) opens: i32,
    pub(super) closes: i32,
}

impl Window {
    pub(super) fn contains(self, level: i32) -> bool {
        (self.opens..=self.closes).contains(&level)
    }
}

type Key<W> = ([u32; 3], W);

/// Tags for the keys of results; no node has these numbers.
const FORGET: u32 = u32::MAX;
const LEAST: u32 = u32::MAX - 1;

#[inline]
fn slot<W: Weight>(([a, b, c], d): Key<W>, table_size: usize) -> usize {
    let pair = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
    let mixed =
        pair(a, b).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29) ^ pair(c, d.digest());
    (mixed.wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 32) as usize & (table_size - 1)
}

/// The store of all nodes. Equal functions share a node, so comparing two takes constant time.
pub(super) struct Diagrams<'a, 'c, W> {
    /// By variable, in the order of closing.
    windows: &'a [Window],
    pub(super) budget: &'a mut Budget<'c>,
    /// Children come before their parents.
    nodes: Vec<Node<W>>,
    /// An open-addressed set of all nodes, where `FLAT` marks a free slot.
    unique: Vec<u32>,
    /// Recent results. The all-zero key is never asked for.
    results: Vec<(Key<W>, Cost<W>)>,
    collect_at: usize,
    queries: u32,
}

impl<'a, 'c, W: Weight> Diagrams<'a, 'c, W> {
    /// With the tables, this many nodes take about 650 MB.
    const MAX_NODES: usize = (1 << 24) / size_of::<Node<W>>() * size_of::<Node<u32>>();

    pub(super) fn new(windows: &'a [Window], budget: &'a mut Budget<'c>) -> Self {
        let flat = Node {
            variable: u32::MAX,
            children: [FLAT; 2],
            tilt: W::ZERO,
            spread: W::ZERO,
            opens: i32::MIN,
        };
        Self {
            windows,
            budget,
            nodes: vec![flat],
            unique: vec![FLAT; FIRST_TABLE_SIZE],
            results: vec![Default::default(); FIRST_TABLE_SIZE],
            collect_at: FEWEST_NODES_TO_COLLECT,
            queries: 0,
        }
    }

    /// The condition that holds where all `needs` are met. They must be in descending order.
    pub(super) fn condition(
        &mut self,
        needs: impl IntoIterator<Item = (Variable, Side)>,
    ) -> Result<Condition, Spent> {
        let mut met = Cost::constant(W::ZERO);
        for (variable, side) in needs {
            let mut branches = [Cost::constant(W::ONE); 2];
            branches[side as usize] = met;
            met = self.branch(variable, branches)?;
        }
        Ok(Condition(met.node))
    }

    /// `old`, but the smaller of `old` and `new` where `condition` holds.
    pub(super) fn lower(
        &mut self,
        old: Cost<W>,
        new: Cost<W>,
        condition: Condition,
    ) -> Result<Cost<W>, Spent> {
        let node = |id: u32| &self.nodes[id as usize];
        if new.least >= old.least + node(old.node).spread
            || (new.node == old.node && new.least >= old.least)
        {
            return Ok(old);
        }
        if condition == Condition::ALWAYS
            && (new.node == old.node || old.least >= new.least + node(new.node).spread)
        {
            return Ok(new);
        }
        let floor = old.least.min(new.least);
        let key = ([old.node, new.node, condition.0], old.least.minus(new.least));
        if let Some(known) = self.recall(key) {
            return Ok(known.plus(floor));
        }
        self.budget.spend(1)?;
        let [a, b, c] = [old.node, new.node, condition.0].map(|id| node(id).variable);
        let variable = a.min(b).min(c);
        let mut branches = self.split(old, variable);
        let offers = self.split(new, variable);
        let conditions = self.split(Cost { least: W::ZERO, node: condition.0 }, variable);
        for side in 0..2 {
            if conditions[side].least == W::ZERO {
                let rest = Condition(conditions[side].node);
                branches[side] = self.lower(branches[side], offers[side], rest)?;
            }
        }
        let result = self.branch(variable, branches)?;
        self.record(key, Cost { least: result.least - floor, ..result });
        Ok(result)
    }

    /// `cost` with the best side taken for each variable that is not remembered at `level`.
    pub(super) fn forget(&mut self, cost: Cost<W>, level: i32) -> Result<Cost<W>, Spent> {
        if cost.node == FLAT {
            return Ok(cost);
        }
        let node = self.nodes[cost.node as usize];
        let window = self.windows[node.variable as usize];
        if node.opens <= level && level <= window.closes {
            return Ok(cost);
        }
        let key = ([FORGET, cost.node, level as u32], W::ZERO);
        if let Some(known) = self.recall(key) {
            return Ok(known.plus(cost.least));
        }
        self.budget.spend(1)?;
        let [left, right] = node.branches(W::ZERO);
        let result = if window.contains(level) {
            let branches = [self.forget(left, level)?, self.forget(right, level)?];
            self.branch(node.variable, branches)?
        } else {
            let either = self.lower(left, right, Condition::ALWAYS)?;
            self.forget(either, level)?
        };
        self.record(key, result);
        Ok(result.plus(cost.least))
    }

    /// Whether `cost` is at most `limit` for some choice of the sides that `fixed` leaves open.
    pub(super) fn reaches(
        &mut self,
        cost: Cost<W>,
        limit: W,
        fixed: &[Option<Side>],
    ) -> Result<bool, Spent> {
        self.queries += 1;
        self.descend(cost, limit, fixed)
    }

    fn descend(&mut self, cost: Cost<W>, limit: W, fixed: &[Option<Side>]) -> Result<bool, Spent> {
        if limit < cost.least {
            return Ok(false);
        }
        let (slack, node) = (limit - cost.least, self.nodes[cost.node as usize]);
        if node.spread <= slack {
            return Ok(true);
        }
        let key = ([LEAST, cost.node, self.queries], slack);
        if self.recall(key).is_some() {
            return Ok(false);
        }
        self.budget.spend(1)?;
        for (side, branch) in [Side::Left, Side::Right].into_iter().zip(node.branches(W::ZERO)) {
            if fixed[node.variable as usize].is_none_or(|fixed| fixed == side)
                && self.descend(branch, slack, fixed)?
            {
                return Ok(true);
            }
        }
        self.record(key, cost);
        Ok(false)
    }

    /// Now and then, drops the nodes that no function in `kept` uses. Other functions become void.
    pub(super) fn tidy(&mut self, kept: &mut [Cost<W>]) -> Result<(), Spent> {
        if self.nodes.len() < self.collect_at {
            return Ok(());
        }
        self.budget.spend(self.nodes.len() / 4)?;
        let mut moved_to = vec![FLAT; self.nodes.len()];
        let in_use = u32::MAX;
        kept.iter().for_each(|cost| moved_to[cost.node as usize] = in_use);
        for (id, node) in self.nodes.iter().enumerate().rev() {
            if moved_to[id] == in_use {
                node.children.iter().for_each(|&child| moved_to[child as usize] = in_use);
            }
        }
        moved_to[FLAT as usize] = FLAT;
        let mut count = 1;
        for id in 1..self.nodes.len() {
            if moved_to[id] == in_use {
                let children = self.nodes[id].children.map(|child| moved_to[child as usize]);
                self.nodes[count] = Node { children, ..self.nodes[id] };
                moved_to[id] = count as u32;
                count += 1;
            }
        }
        self.nodes.truncate(count);
        kept.iter_mut().for_each(|cost| cost.node = moved_to[cost.node as usize]);
        self.rebuild_tables(self.unique.len());
        self.collect_at = self.collect_at.max(2 * count).min(Self::MAX_NODES / 8 * 7);
        if count > Self::MAX_NODES / 4 * 3 { Err(Spent) } else { Ok(()) }
    }

    /// The function with `variable` on the left, and on the right.
    #[inline]
    fn split(&self, cost: Cost<W>, variable: Variable) -> [Cost<W>; 2] {
        let node = &self.nodes[cost.node as usize];
        if node.variable == variable { node.branches(cost.least) } else { [cost; 2] }
    }

    /// The function that tests `variable` and goes on with one of two functions of later ones.
    fn branch(
        &mut self,
        variable: Variable,
        [left, right]: [Cost<W>; 2],
    ) -> Result<Cost<W>, Spent> {
        if left == right {
            return Ok(left);
        }
        let least = left.least.min(right.least);
        let [a, b] = [left, right].map(|cost| &self.nodes[cost.node as usize]);
        let node = Node {
            variable,
            children: [left.node, right.node],
            tilt: right.least.minus(left.least),
            spread: (left.least + a.spread).max(right.least + b.spread) - least,
            opens: self.windows[variable as usize].opens.max(a.opens).max(b.opens),
        };
        let mut at = slot(node.key(), self.unique.len());
        while self.unique[at] != FLAT {
            if self.nodes[self.unique[at] as usize] == node {
                return Ok(Cost { least, node: self.unique[at] });
            }
            at = (at + 1) & (self.unique.len() - 1);
        }
        if self.nodes.len() == Self::MAX_NODES {
            return Err(Spent);
        }
        let id = self.nodes.len() as u32;
        self.unique[at] = id;
        self.nodes.push(node);
        if 2 * self.nodes.len() > self.unique.len() {
            self.rebuild_tables(2 * self.unique.len());
        }
        Ok(Cost { least, node: id })
    }

    fn rebuild_tables(&mut self, size: usize) {
        self.unique.clear();
        self.unique.resize(size, FLAT);
        for (id, node) in self.nodes.iter().enumerate().skip(1) {
            let mut at = slot(node.key(), size);
            while self.unique[at] != FLAT {
                at = (at + 1) & (size - 1);
            }
            self.unique[at] = id as u32;
        }
        self.results.clear();
        self.results.resize((size / 16).clamp(FIRST_TABLE_SIZE, MAX_RESULTS), Default::default());
    }

    #[inline]
    fn recall(&self, key: Key<W>) -> Option<Cost<W>> {
        let (known, result) = self.results[slot(key, self.results.len())];
        (known == key).then_some(result)
    }

    #[inline]
    fn record(&mut self, key: Key<W>, result: Cost<W>) {
        let at = slot(key, self.results.len());
        self.results[at] = (key, result);
    }
}
