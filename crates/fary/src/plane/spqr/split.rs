//! Splits a block into triangles, triple edges and triconnected graphs.
//!
//! This is the path search of Hopcroft and Tarjan, *Dividing a Graph into Triconnected Components*,
//! as mended by Gutwenger and Mutzel, *A Linear Time Implementation of SPQR-Trees*. Whatever is
//! split off leaves a virtual edge between its two poles behind.

use super::Kind;
use super::palm::{Arc, PalmTree, Site};
use crate::graph::{Edge, Graph, Vertex};

/// The split components, each before the one that holds its virtual edge.
pub(super) struct Split {
    pub(super) components: Vec<(Kind, [Vertex; 2])>,
    /// The component of each edge of the graph, and then of each component's virtual edge.
    pub(super) holder: Vec<u32>,
}

impl Split {
    pub(super) fn of(graph: &Graph) -> Self {
        let PalmTree { sites, arcs } = PalmTree::of(graph);
        let mut search = Search::new(graph, sites);
        // Each open vertex, and how many of its arcs were taken.
        let mut stack = vec![(0, 0)];
        while let Some(&mut (vertex, ref mut taken)) = stack.last_mut() {
            if let Some(&arc) = arcs[vertex].get(*taken) {
                *taken += 1;
                search.take(arc, vertex == 0 || *taken > 1);
                if arc.head > arc.tail {
                    stack.push((arc.head as usize, 0));
                }
                continue;
            }
            stack.pop();
            if let Some(&(parent, taken)) = stack.last() {
                let last = taken == arcs[parent].len();
                search.retreat(arcs[parent][taken - 1], parent == 0 || taken > 1, last);
            }
        }
        search.split_off_while(|_| true, [0, 0]);
        search.split
    }
}

/// Two vertices that may cut off the numbers from `top` to `highest`; `top` is the ancestor.
#[derive(Clone, Copy, PartialEq)]
struct Candidate {
    top: u32,
    bottom: u32,
    highest: u32,
}

impl Candidate {
    /// Fences off the candidates of earlier paths. No test that drops a candidate holds for it.
    const FENCE: Self = Self { top: 0, bottom: 0, highest: u32::MAX };
}

/// What changes about a vertex as components are split off.
#[derive(Clone, Copy)]
struct State {
    degree: u32,
    parent_edge: Edge,
    /// The highest tail of a passed frond into it.
    highest_frond: u32,
}

struct Search {
    sites: Vec<Site>,
    states: Vec<State>,
    candidates: Vec<Candidate>,
    /// The arcs passed and not yet split off, each with its head's `highest_frond` before it.
    passed: Vec<(Arc, u32)>,
    split: Split,
}

impl Search {
    fn new(graph: &Graph, sites: Vec<Site>) -> Self {
        let state = |site: &Site| State {
            degree: graph.degree(site.vertex) as u32,
            parent_edge: Edge(0),
            highest_frond: 0,
        };
        Self {
            states: sites.iter().map(state).collect(),
            sites,
            candidates: vec![Candidate::FENCE],
            passed: Vec::new(),
            split: Split { components: Vec::new(), holder: vec![0; graph.edge_count()] },
        }
    }

    /// Passes a frond, or goes down a tree arc.
    fn take(&mut self, arc: Arc, starts_path: bool) {
        if arc.head < arc.tail {
            if starts_path {
                self.propose(arc.head, arc.tail, arc.tail);
            }
            self.push(arc);
        } else {
            self.state(arc.head).parent_edge = arc.edge;
            if starts_path {
                let child = self.site(arc.head);
                self.propose(child.low[0], arc.tail, arc.head + child.size - 1);
                self.candidates.push(Candidate::FENCE);
            }
        }
    }

    /// A path from `bottom` to `top` is a candidate, and swallows those whose tops it jumps.
    fn propose(&mut self, top: u32, bottom: u32, highest: u32) {
        let mut new = Candidate { top, bottom, highest };
        while let Some(old) = self.candidates.pop_if(|old| old.top > top) {
            new = Candidate { top, bottom: old.bottom, highest: new.highest.max(old.highest) };
        }
        self.candidates.push(new);
    }

    /// Comes back up a tree arc, and splits off whatever has its tail as a pole.
    fn retreat(&mut self, arc: Arc, started_path: bool, last_arc: bool) {
        let (vertex, mut child) = (arc.tail, arc.head);
        let edge = self.state(child).parent_edge;
        self.push(Arc { edge, ..arc });
        while let Some(next_child) = self.split_along_tree(vertex, child) {
            child = next_child;
        }
        // Below the root, the last subtree would leave only a single edge behind.
        if self.site(vertex).parent != 0 || !last_arc {
            self.split_subtree(vertex, child);
        }
        if started_path {
            while self.candidates.pop().is_some_and(|candidate| candidate != Candidate::FENCE) {}
        }
        let frond = self.state(vertex).highest_frond;
        let jumped = |c: &mut Candidate| c.top != vertex && c.bottom != vertex && frond > c.highest;
        while self.candidates.pop_if(jumped).is_some() {}
    }

    /// Splits off what lies between `vertex` and a descendant, which becomes its child and is
    /// returned. These are the papers' pairs of type 2.
    fn split_along_tree(&mut self, vertex: u32, child: u32) -> Option<u32> {
        if vertex == 0 {
            return None;
        }
        let sites = &self.sites;
        let empty =
            |c: &mut Candidate| c.top == vertex && sites[c.bottom as usize].parent == vertex;
        while self.candidates.pop_if(empty).is_some() {}
        let (bottom, edge) = match self.sole_grandchild(child) {
            Some(bottom) => {
                self.pop_into_component();
                self.pop_into_component();
                let edge = self.close(Kind::Series, [vertex, bottom]);
                (bottom, self.bundle_with_top(edge, [vertex, bottom]))
            }
            None => {
                let candidate = self.candidates.pop_if(|candidate| candidate.top == vertex)?;
                (candidate.bottom, self.split_candidate(candidate))
            }
        };
        self.sites[bottom as usize].parent = vertex;
        self.push_virtual(Arc { tail: vertex, head: bottom, edge });
        Some(bottom)
    }

    /// Where the path goes on, if `child` has nothing but its parent and one child left.
    fn sole_grandchild(&self, child: u32) -> Option<u32> {
        let &[.., (below, _), _] = self.passed.as_slice() else { return None };
        let bare = self.states[child as usize].degree == 2;
        (bare && below.tail == child && below.head > child).then_some(below.head)
    }

    fn split_candidate(&mut self, Candidate { top, bottom, highest }: Candidate) -> Edge {
        let inside = |arc: Arc| arc.tail.min(arc.head) >= top && arc.tail.max(arc.head) <= highest;
        let mut direct = None;
        let mut size = 0;
        while let Some(arc) = self.pop_if(inside) {
            if joins(arc, [top, bottom]) {
                direct = Some(arc.edge);
            } else {
                self.hold(arc.edge);
                size += 1;
            }
        }
        let edge = self.close(Kind::of_size(size), [top, bottom]);
        direct.map_or(edge, |direct| self.bundle([edge, direct], [top, bottom]))
    }

    /// Splits off the subtree of `child` if it reaches just one ancestor of `vertex` (type 1).
    fn split_subtree(&mut self, vertex: u32, child: u32) {
        let Site { low: [ancestor, second], size, .. } = self.site(child);
        if ancestor >= vertex || second < vertex {
            return;
        }
        let poles = [ancestor, vertex];
        let subtree = child..child + size;
        let touches = |arc: Arc| subtree.contains(&arc.tail) || subtree.contains(&arc.head);
        let edge = self.split_off_while(touches, poles);
        let edge = self.bundle_with_top(edge, poles);
        if ancestor == self.site(vertex).parent {
            let tree_edge = self.state(vertex).parent_edge;
            self.state(vertex).parent_edge = self.bundle([edge, tree_edge], poles);
        } else {
            self.push_virtual(Arc { tail: vertex, head: ancestor, edge });
        }
    }

    fn split_off_while(&mut self, belongs: impl Fn(Arc) -> bool, poles: [u32; 2]) -> Edge {
        let mut size = 0;
        while let Some(arc) = self.pop_if(&belongs) {
            self.hold(arc.edge);
            size += 1;
        }
        self.close(Kind::of_size(size), poles)
    }

    fn bundle_with_top(&mut self, edge: Edge, poles: [u32; 2]) -> Edge {
        self.pop_if(|arc| joins(arc, poles))
            .map_or(edge, |arc| self.bundle([edge, arc.edge], poles))
    }

    fn bundle(&mut self, parallel: [Edge; 2], poles: [u32; 2]) -> Edge {
        parallel.into_iter().for_each(|edge| self.hold(edge));
        self.close(Kind::Parallel, poles)
    }

    /// Puts `edge` into the component that will be closed next.
    fn hold(&mut self, edge: Edge) {
        self.split.holder[edge] = self.split.components.len() as u32;
    }

    /// Ends a component, and returns its virtual edge.
    fn close(&mut self, kind: Kind, poles: [u32; 2]) -> Edge {
        self.split.components.push((kind, poles.map(|pole| self.site(pole).vertex)));
        self.split.holder.push(0);
        Edge::new(self.split.holder.len() - 1)
    }

    fn push(&mut self, arc: Arc) {
        let before = self.state(arc.head).highest_frond;
        if arc.head < arc.tail {
            self.state(arc.head).highest_frond = before.max(arc.tail);
        }
        self.passed.push((arc, before));
    }

    fn push_virtual(&mut self, arc: Arc) {
        self.state(arc.tail).degree += 1;
        self.state(arc.head).degree += 1;
        self.push(arc);
    }

    fn pop_if(&mut self, wanted: impl Fn(Arc) -> bool) -> Option<Arc> {
        let (arc, before) = self.passed.pop_if(|&mut (arc, _)| wanted(arc))?;
        self.state(arc.head).highest_frond = before;
        self.state(arc.tail).degree -= 1;
        self.state(arc.head).degree -= 1;
        Some(arc)
    }

    fn pop_into_component(&mut self) {
        if let Some(arc) = self.pop_if(|_| true) {
            self.hold(arc.edge);
        }
    }

    fn site(&self, number: u32) -> Site {
        self.sites[number as usize]
    }

    fn state(&mut self, number: u32) -> &mut State {
        &mut self.states[number as usize]
    }
}

impl Kind {
    /// The kind of a simple split component of `size` edges, with or without its virtual edge.
    fn of_size(size: usize) -> Self {
        if size <= 3 { Self::Series } else { Self::Rigid }
    }
}

fn joins(arc: Arc, [a, b]: [u32; 2]) -> bool {
    (arc.tail, arc.head) == (a, b) || (arc.tail, arc.head) == (b, a)
}
