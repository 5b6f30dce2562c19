//! What a direction and rank sets demand of the vertices, and which links must run against it.

use super::digraph::{Digraph, places};
use super::{Diagram, Direction, Link, Nesting, Rank};
use crate::graph::{Components, Graph, Vertex};
use crate::{Error, Point, Size};

/// The most steps to spend on looking for fewer reversed links than a depth-first search leaves.
const MOST_WORK: usize = 100_000_000;

impl Direction {
    /// The point in coordinates where links run along y, and ordered ones fan out along x.
    pub(crate) fn to_flow(self, Point { x, y }: Point) -> Point {
        match self {
            Self::Down => Point::new(x, -y),
            Self::Up => Point::new(x, y),
            Self::Right => Point::new(-y, x),
            Self::Left => Point::new(-y, -x),
        }
    }

    /// The inverse of [`to_flow`](Self::to_flow).
    pub(crate) fn to_page(self, point: Point) -> Point {
        if self == Self::Right { Point::new(point.y, -point.x) } else { self.to_flow(point) }
    }

    /// A size in the other of the two coordinate systems.
    pub(crate) fn turn(self, size: Size) -> Size {
        if matches!(self, Self::Down | Self::Up) {
            size
        } else {
            Size::new(size.height, size.width)
        }
    }
}

/// One vertex comes before another along the direction.
#[derive(Clone, Copy)]
pub(crate) struct Precedence {
    pub(crate) before: usize,
    pub(crate) after: usize,
    /// Whether their boxes lie wholly apart. Otherwise the centres may be level.
    pub(crate) is_strict: bool,
}

/// The demands of a diagram's direction and ranks.
pub(crate) struct Flow<'a> {
    diagram: &'a Diagram,
    /// For each vertex, the first of those that are level with it.
    pub(crate) level: Vec<usize>,
    /// What the first and last ranks demand. Between levels, these have no cycle.
    pub(crate) extremes: Vec<Precedence>,
    /// The other demands of those ranks, which contradict `extremes`. Only the check heeds them.
    pub(crate) overruled: Vec<Precedence>,
}

impl<'a> Flow<'a> {
    pub(crate) fn new(diagram: &'a Diagram, nesting: &Nesting) -> Self {
        let mut ends = std::collections::BTreeMap::new();
        let mut ties = Vec::new();
        for set in diagram.ranks.iter().filter(|set| !set.members.is_empty()) {
            let mut first = set.members[0];
            if set.rank != Rank::Same {
                let is_last = matches!(set.rank, Rank::Max | Rank::Sink);
                let end = ends.entry((set.within, is_last)).or_insert((first, false));
                end.1 |= matches!(set.rank, Rank::Source | Rank::Sink);
                first = end.0;
            }
            ties.extend(set.members.iter().map(|&member| [first, member].map(Vertex::new)));
        }
        let ties = Graph::simplified(nesting.home.len(), ties);
        let tied = Components::of(&ties);
        let level: Vec<_> = ties
            .vertices()
            .map(|vertex| tied.members(tied.containing(vertex))[0].index())
            .collect();
        let contents = nesting.contents();
        let mut demands = Vec::new();
        for (rank, ((within, is_last), (first, is_strict))) in ends.into_iter().enumerate() {
            let others = contents[within.unwrap_or(nesting.root())].iter();
            for &other in others.filter(|&&other| level[other] != level[first]) {
                let (before, after) = if is_last { (other, first) } else { (first, other) };
                demands.push((rank, Precedence { before, after, is_strict }));
            }
        }
        let [extremes, overruled] = settle(&demands, &level);
        Self { diagram, level, extremes, overruled }
    }

    /// Whether a link has to follow the direction or be reversed.
    pub(crate) fn binds(&self, link: &Link) -> bool {
        let is_directed = link.directed && self.diagram.direction.is_some();
        is_directed && self.level[link.tail] != self.level[link.head]
    }

    /// For each link, whether it is bound and lies on a cycle of links and ranks.
    pub(crate) fn on_cycles(&self) -> Vec<bool> {
        let strong = self.digraph().strong_components();
        let is_on_cycle = |link: &Link| {
            self.binds(link) && strong[self.level[link.tail]] == strong[self.level[link.head]]
        };
        self.diagram.links.iter().map(is_on_cycle).collect()
    }

    /// The arcs between levels of all bound links and of the ranks.
    fn digraph(&self) -> Digraph {
        let arcs = self.arcs(&vec![false; self.diagram.links.len()]);
        Digraph::new(self.level.len(), arcs.into_iter())
    }

    pub(crate) fn arc(&self, link: usize) -> (usize, usize) {
        let Link { tail, head, .. } = self.diagram.links[link];
        (self.level[tail], self.level[head])
    }

    /// The arcs between levels that the ranks and all bound links but those `left_out` give.
    pub(crate) fn arcs(&self, left_out: &[bool]) -> Vec<(usize, usize)> {
        let links = self.diagram.links.iter().enumerate();
        let kept = links.filter(|&(at, link)| !left_out[at] && self.binds(link));
        let extremes = self.extremes.iter().map(|p| (self.level[p.before], self.level[p.after]));
        kept.map(|(at, _)| self.arc(at)).chain(extremes).collect()
    }

    /// For each two links that leave an ordered vertex in a row: it and their heads.
    pub(crate) fn fans(&self, reversed: &[bool]) -> Vec<[usize; 3]> {
        let mut is_ordered = vec![false; self.level.len()];
        self.diagram.ordered.iter().for_each(|&vertex| is_ordered[vertex] = true);
        let (mut last, mut seen) = (vec![None; self.level.len()], std::collections::HashSet::new());
        let links = self.diagram.links.iter().zip(reversed);
        links
            .filter(|&(link, &reversed)| is_ordered[link.tail] && !reversed && self.binds(link))
            .filter(|(link, _)| seen.insert((link.tail, link.head)))
            .filter_map(|(l, _)| Some([l.tail, last[l.tail].replace(l.head)?, l.head]))
            .collect()
    }

    /// Chooses few links to reverse, none of which could be turned back. Links give way to ranks,
    /// and a cycle begins where a search in the order of writing enters it. Where it can, it keeps
    /// the vertices of `given` in that order. A `seed` asks for a random choice.
    pub(crate) fn break_cycles(
        &self,
        given: &[usize],
        seed: Option<u64>,
    ) -> Result<Vec<bool>, Error> {
        let on_cycles = self.on_cycles();
        if !on_cycles.contains(&true) {
            return Ok(on_cycles);
        }
        let sort = |arcs: &[(usize, usize)], wanted: &[usize]| {
            let graph = Digraph::new(self.level.len(), arcs.iter().copied());
            graph.sorted(|vertex| wanted[vertex]).ok()
        };
        let (all, mut firm) = (self.digraph(), self.arcs(&on_cycles));
        let mut natural = places(&all.depth_first_order());
        if let Some(seed) = seed {
            fastrand::Rng::with_seed(seed).shuffle(&mut natural);
        }
        let mut order = sort(&firm, &natural)
            .ok_or_else(|| Error::Internal("the ranks that were kept have a cycle".into()))?;
        let mut greedy = None;
        if given.len() < 2 {
            greedy = sort(&firm, &places(&all.rooted_greedy_order()));
        } else {
            let chain = given.windows(2).map(|pair| (self.level[pair[0]], self.level[pair[1]]));
            firm.extend(chain.filter(|(one, two)| one != two));
            order = sort(&firm, &natural).unwrap_or(order);
        }
        let first = self.reversed_by(&order, usize::MAX);
        let second = greedy.and_then(|order| self.reversed_by(&order, MOST_WORK));
        let count = |reversed: &Vec<bool>| reversed.iter().filter(|&&is| is).count();
        Ok(first.into_iter().chain(second).min_by_key(count).unwrap_or(on_cycles))
    }

    /// The same, so that the levels on each cycle keep the order in which `wanted` lists them.
    pub(crate) fn break_cycles_along(&self, wanted: &[usize]) -> Result<Vec<bool>, Error> {
        let on_cycles = self.on_cycles();
        if !on_cycles.contains(&true) {
            return Ok(on_cycles);
        }
        let (all, count) = (self.digraph(), self.level.len());
        let (strong, natural) = (all.strong_components(), places(&all.depth_first_order()));
        let (mut firm, mut last) = (self.arcs(&on_cycles), vec![None; count]);
        for &level in wanted {
            firm.extend(last[strong[level]].replace(level).map(|before| (before, level)));
        }
        let order = Digraph::new(count, firm.into_iter()).sorted(|vertex| natural[vertex]);
        let reversed = order.ok().and_then(|order| self.reversed_by(&order, usize::MAX));
        reversed.map_or_else(|| self.break_cycles(&[], None), Ok)
    }

    /// The links that run back in `order` and cannot be turned, unless that takes too much work.
    fn reversed_by(&self, order: &[usize], most_work: usize) -> Option<Vec<bool>> {
        let (place, links) = (places(order), &self.diagram.links);
        let runs_back =
            |at| self.binds(&links[at]) && place[self.arc(at).0] > place[self.arc(at).1];
        let mut reversed: Vec<_> = (0..links.len()).map(runs_back).collect();
        let forward = Digraph::new(order.len(), self.arcs(&reversed).into_iter());
        let back: Vec<_> = (0..links.len()).filter(|&at| reversed[at]).collect();
        let arcs: Vec<_> = back.iter().map(|&at| self.arc(at)).collect();
        let closing = back.into_iter().zip(forward.closes_cycle(order, &arcs));
        let doubtful: Vec<_> = closing.filter(|&(_, closes)| !closes).map(|(at, _)| at).collect();
        if doubtful.len().saturating_mul(links.len()) > most_work {
            return None;
        }
        let (mut turned, mut seen) = (vec![Vec::new(); order.len()], vec![usize::MAX; order.len()]);
        for link in doubtful {
            let (tail, head) = self.arc(link);
            let mut stack = vec![head];
            while let Some(vertex) = stack.pop().filter(|_| seen[tail] != link) {
                let next = forward.successors[vertex].iter().chain(&turned[vertex]);
                stack.extend(next.filter(|&&v| std::mem::replace(&mut seen[v], link) != link));
            }
            reversed[link] = seen[tail] == link;
            turned[tail].extend((!reversed[link]).then_some(head));
        }
        Some(reversed)
    }
}

/// Parts the demands of numbered ranks into those to keep and those to overrule.
///
/// The demands of one rank all begin or all end at its level, so they have no cycle. Where those
/// of several form cycles, the rank that is listed first wins.
fn settle(demands: &[(usize, Precedence)], level: &[usize]) -> [Vec<Precedence>; 2] {
    let arc = |rule: Precedence| (level[rule.before], level[rule.after]);
    let arcs = demands.iter().map(|&(_, rule)| arc(rule));
    let strong = Digraph::new(level.len(), arcs).strong_components();
    let mut winners = vec![None; level.len()];
    let (mut kept, mut overruled) = (Vec::new(), Vec::new());
    for &(rank, rule) in demands {
        let (before, after) = arc(rule);
        let is_contested = strong[before] == strong[after];
        if is_contested && *winners[strong[before]].get_or_insert(rank) != rank {
            overruled.push(rule);
        } else {
            kept.push(rule);
        }
    }
    [kept, overruled]
}
