//! The second pass: putting each back edge on the left or the right of the tree.

use super::orientation::{Fans, Orientation, Step};
use crate::graph::{Dart, Edge, Graph, Vertex};

/// For each edge, whether it goes on the left; `None` if the graph is not planar.
pub(super) fn split(graph: &Graph, tree: &Orientation) -> Option<Vec<bool>> {
    let fans = tree.fans(graph);
    let mut state = Partition {
        graph,
        tree,
        fans: &fans,
        conflicts: Vec::new(),
        follows: vec![None; graph.edge_count()],
        is_flipped: vec![false; graph.edge_count()],
        lowest_return: graph.edge_ids().collect(),
    };
    let mut floors = Vec::new();
    tree.walk(graph, &fans, |step| match step {
        Step::Up(_) => {
            floors.push(state.conflicts.len());
            Some(())
        }
        Step::Down(dart) => {
            state.leave(dart);
            state.integrate(dart, floors.pop()?)
        }
        Step::Back(dart) => {
            let run = Run { lowest: dart.edge(), highest: dart.edge() };
            state.conflicts.push(Conflict { left: None, right: Some(run) });
            state.integrate(dart, state.conflicts.len() - 1)
        }
    })?;
    Some(state.into_sides())
}

/// Back edges that must share a side, chained from the highest return to the lowest.
#[derive(Clone, Copy)]
struct Run {
    lowest: Edge,
    highest: Edge,
}

/// Two runs that must lie on opposite sides.
#[derive(Clone, Copy, Default)]
struct Conflict {
    left: Option<Run>,
    right: Option<Run>,
}

impl Conflict {
    fn swapped(self) -> Self {
        Self { left: self.right, right: self.left }
    }
}

struct Partition<'a> {
    graph: &'a Graph,
    tree: &'a Orientation,
    fans: &'a Fans,
    conflicts: Vec<Conflict>,
    /// The edge from which each takes its side: the same, or the other one if it is flipped.
    follows: Vec<Option<Edge>>,
    is_flipped: Vec<bool>,
    /// The back edge by which each edge reaches its low point.
    lowest_return: Vec<Edge>,
}

impl Partition<'_> {
    /// Joins the returns of `dart`, the conflicts above `floor`, to those of its elder siblings.
    fn integrate(&mut self, dart: Dart, floor: usize) -> Option<()> {
        let (tail, edge) = (self.graph.tail(dart), dart.edge());
        if self.tree.low[edge] >= self.tree.height[tail] {
            return Some(());
        }
        let below = self.tree.parent_edge(tail)?;
        if self.fans.at(tail)[0] == dart {
            self.lowest_return[below] = self.lowest_return[edge];
            return Some(());
        }
        let mut merged = Conflict { left: None, right: self.merge_own_returns(below, floor)? };
        while let Some(&top) = self.conflicts.last() {
            let top = match (self.obstructs(top.left, edge), self.obstructs(top.right, edge)) {
                (false, false) => break,
                (true, true) => return None,
                (true, false) => top,
                (false, true) => top.swapped(),
            };
            self.conflicts.pop();
            merged.left = self.chain(merged.left, top.left);
            merged.right = self.chain(merged.right, top.right);
        }
        if merged.left.is_some() || merged.right.is_some() {
            self.conflicts.push(merged);
        }
        Some(())
    }

    /// All returns of a younger sibling must fit on one side.
    fn merge_own_returns(&mut self, below: Edge, floor: usize) -> Option<Option<Run>> {
        let mut merged = None;
        while self.conflicts.len() > floor {
            let Conflict { left, right } = self.conflicts.pop()?;
            let run = left.xor(right)?;
            if self.tree.low[run.lowest] > self.tree.low[below] {
                merged = self.chain(merged, Some(run));
            } else {
                self.follows[run.lowest] = Some(self.lowest_return[below]);
            }
        }
        Some(merged)
    }

    fn obstructs(&self, run: Option<Run>, edge: Edge) -> bool {
        run.is_some_and(|run| self.tree.low[run.highest] > self.tree.low[edge])
    }

    fn chain(&mut self, upper: Option<Run>, lower: Option<Run>) -> Option<Run> {
        let (Some(upper), Some(lower)) = (upper, lower) else { return upper.or(lower) };
        self.follows[upper.lowest] = Some(lower.highest);
        Some(Run { lowest: lower.lowest, highest: upper.highest })
    }

    /// Going down a tree edge: it takes the side of its highest return that is still open.
    fn leave(&mut self, dart: Dart) {
        let tail = self.graph.tail(dart);
        self.close_returns_to(tail);
        if let Some(top) = self.conflicts.last()
            && self.tree.low[dart.edge()] < self.tree.height[tail]
        {
            let highest = [top.left, top.right].into_iter().flatten().map(|run| run.highest);
            self.follows[dart.edge()] = highest.max_by_key(|&edge| self.tree.low[edge]);
        }
    }

    fn close_returns_to(&mut self, vertex: Vertex) {
        let height = self.tree.height[vertex];
        while let Some(Conflict { left, right }) = self.conflicts.pop() {
            if [left, right].iter().flatten().all(|run| self.tree.low[run.lowest] == height) {
                if let Some(run) = left {
                    self.is_flipped[run.lowest] = true;
                }
                continue;
            }
            let left = self.trim(left, right, height);
            let right = self.trim(right, left, height);
            self.conflicts.push(Conflict { left, right });
            return;
        }
    }

    /// What remains of `run` without its returns to `height`.
    fn trim(&mut self, run: Option<Run>, opposite: Option<Run>, height: u32) -> Option<Run> {
        let Run { lowest, mut highest } = run?;
        if self.tree.low[lowest] == height {
            self.follows[lowest] = opposite.map(|run| run.lowest);
            self.is_flipped[lowest] = true;
            return None;
        }
        while self.tree.low[highest] == height {
            highest = self.follows[highest]?;
        }
        Some(Run { lowest, highest })
    }

    /// Turns sides relative to other edges into absolute ones.
    fn into_sides(mut self) -> Vec<bool> {
        let mut pending = Vec::new();
        for mut edge in self.graph.edge_ids() {
            while let Some(leader) = self.follows[edge].take() {
                pending.push((edge, leader));
                edge = leader;
            }
            while let Some((edge, leader)) = pending.pop() {
                self.is_flipped[edge] ^= self.is_flipped[leader];
            }
        }
        self.is_flipped
    }
}
