//! The depth-first tree, numbered and ordered as the search for separation pairs needs it.

use crate::graph::{Edge, Graph, Groups, Vertex};

/// A vertex of the palm tree. Vertices are named by their numbers in the tree.
#[derive(Clone, Copy, Default)]
pub(super) struct Site {
    pub(super) vertex: Vertex,
    pub(super) parent: u32,
    /// The two lowest of the vertex itself and those that fronds from its subtree reach.
    pub(super) low: [u32; 2],
    /// Its subtree holds the numbers from its own up to, but without, its own plus this.
    pub(super) size: u32,
}

impl Site {
    fn reach(&mut self, number: u32) {
        if number < self.low[0] {
            self.low = [number, self.low[0]];
        } else if number > self.low[0] {
            self.low[1] = self.low[1].min(number);
        }
    }
}

/// A tree arc if it leads to a higher number, else a frond, which leads back to an ancestor.
#[derive(Clone, Copy, Default)]
pub(super) struct Arc {
    pub(super) tail: u32,
    pub(super) head: u32,
    pub(super) edge: Edge,
}

/// The root is 0. A vertex's arcs are sorted by how low they reach, and the subtree of an earlier
/// child holds higher numbers.
pub(super) struct PalmTree {
    pub(super) sites: Vec<Site>,
    pub(super) arcs: Groups<Arc>,
}

impl PalmTree {
    pub(super) fn of(graph: &Graph) -> Self {
        let (preorder, arcs) = explore(graph);
        let by_reach = arcs.iter().map(|&arc| (reach_rank(&preorder, arc), arc));
        let by_reach = Groups::sorted(3 * preorder.len(), by_reach);
        drop(arcs);
        let numbers = renumber(&preorder, by_reach.items());
        let number = |old: u32| numbers[old as usize];
        let mut sites = vec![Site::default(); preorder.len()];
        for (site, &at) in preorder.iter().zip(&numbers) {
            sites[at as usize] =
                Site { parent: number(site.parent), low: site.low.map(number), ..*site };
        }
        let renamed = by_reach.items().iter().map(|arc| {
            let (tail, head) = (number(arc.tail), number(arc.head));
            (tail as usize, Arc { tail, head, edge: arc.edge })
        });
        Self { arcs: Groups::sorted(sites.len(), renamed), sites }
    }
}

/// The sites and arcs of a depth-first search, numbered in the order of discovery.
fn explore(graph: &Graph) -> (Vec<Site>, Vec<Arc>) {
    const UNSEEN: u32 = u32::MAX;
    let mut numbers = vec![UNSEEN; graph.vertex_count()];
    let mut sites = Vec::with_capacity(graph.vertex_count());
    let mut arcs = Vec::with_capacity(graph.edge_count());
    numbers[0] = 0;
    sites.push(Site { size: 1, ..Site::default() });
    let mut stack = vec![(0, graph.darts_from(Vertex(0)).iter())];
    while let Some(&mut (tail, ref mut darts)) = stack.last_mut() {
        let site = sites[tail as usize];
        let Some(&dart) = darts.next() else {
            stack.pop();
            if tail != 0 {
                let parent = &mut sites[site.parent as usize];
                site.low.into_iter().for_each(|low| parent.reach(low));
                parent.size += site.size;
            }
            continue;
        };
        let vertex = graph.head(dart);
        let head = numbers[vertex];
        if head == UNSEEN {
            let head = sites.len() as u32;
            numbers[vertex] = head;
            sites.push(Site { vertex, parent: tail, low: [head; 2], size: 1 });
            arcs.push(Arc { tail, head, edge: dart.edge() });
            stack.push((head, graph.darts_from(vertex).iter()));
        } else if head < site.parent {
            sites[tail as usize].reach(head);
            arcs.push(Arc { tail, head, edge: dart.edge() });
        }
    }
    (sites, arcs)
}

/// Of the arcs that reach equally low, a frond goes after the subtrees that reach a second
/// ancestor, and before those that do not.
fn reach_rank(sites: &[Site], arc: Arc) -> usize {
    if arc.head < arc.tail {
        return 3 * arc.head as usize + 1;
    }
    let [lowest, second] = sites[arc.head as usize].low;
    3 * lowest as usize + if second < arc.tail { 0 } else { 2 }
}

/// Gives each child in turn the top of what is left of its parent's range of numbers.
fn renumber(preorder: &[Site], sorted_arcs: &[Arc]) -> Vec<u32> {
    let mut left: Vec<u32> = preorder.iter().map(|site| site.size).collect();
    let mut numbers = vec![0; preorder.len()];
    for arc in sorted_arcs.iter().filter(|arc| arc.head > arc.tail) {
        left[arc.tail as usize] -= preorder[arc.head as usize].size;
        numbers[arc.head as usize] = left[arc.tail as usize];
    }
    for (child, site) in preorder.iter().enumerate().skip(1) {
        numbers[child] += numbers[site.parent as usize];
    }
    numbers
}
