//! Section 4: whether some shortest route is consistent, if both ends lie on one face of the union
//! of all shortest routes.
//!
//! That union is a plane acyclic graph. Its faces, called regions here, are the components of what
//! is left of the graph without the two ends and the edges that a shortest route crosses. The
//! *outer* region touches both ends.
//!
//! - A route passes each other region along its upper or its lower border: the *interior partners*.
//!   The region's variable says that it lies left of the route.
//! - Each vertex of the outer region is a face of the graph of exterior edges, and the partner path
//!   of Lemma 1 passes it on one of two sides: the *exterior partners*. The vertex's variable says
//!   that it lies left of the route.
//!
//! The paper's contractions only shrink the formula, so they are left out.

mod formula;

use super::corridor::Corridor;
use super::costs::Price;
use super::dual::Dual;
use super::network::Network;
use super::weight::{self, Weight};
use crate::graph::{Components, Dart, Graph, Vertex};
use formula::{Literal, satisfy};

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// A consistent shortest route.
    Found(Vec<Dart>),
    /// Every shortest route is inconsistent.
    NoneConsistent,
    NoCommonFace,
    /// The formula has a solution, but that gave no route. This is a bug, and proves nothing.
    Failed,
}

/// Decides in the time of a search for a shortest route, whose price is `curved`.
pub(super) fn decide(dual: Dual, curved: Price) -> Verdict {
    if curved == 0 {
        return Verdict::Found(Vec::new());
    }
    let Some(union) = Union::with_common_face(dual, curved) else { return Verdict::NoCommonFace };
    let clauses: Vec<_> = union.steps.iter().flat_map(|&s| union.clauses(dual.banks(s))).collect();
    match satisfy(union.variable_count(), &clauses) {
        Some(is_left) => union.route(dual, &is_left),
        None => Verdict::NoneConsistent,
    }
}

/// The union of all shortest routes, and its faces.
pub(super) struct Union {
    steps: Vec<Dart>,
    /// By edge, the direction in which shortest routes cross it.
    directions: Vec<Option<Dart>>,
    regions: Components,
    outer: usize,
}

impl Union {
    pub(super) fn with_common_face(dual: Dual, curved: Price) -> Option<Self> {
        fn steps<W: Weight>(dual: Dual, curved: Price) -> Vec<Dart> {
            Corridor::<W>::new(&dual, curved).steps().iter().map(|step| step.dart).collect()
        }
        let Dual { plane, source, target, .. } = dual;
        let steps =
            if weight::is_narrow(curved) { steps::<u32> } else { steps::<Price> }(dual, curved);
        let mut directions = vec![None; plane.edge_count()];
        steps.iter().for_each(|&step| directions[step.edge()] = Some(step));
        let uncrossed =
            plane.edge_ids().filter(|&e| directions[e].is_none()).map(|e| plane.ends(e));
        let inner = uncrossed.filter(|ends| !ends.contains(&source) && !ends.contains(&target));
        let regions = Components::of(&Graph::from_edges(plane.vertex_count(), inner));
        let mut at_source = vec![false; regions.count()];
        plane.neighbours(source).for_each(|next| at_source[regions.containing(next)] = true);
        let mut at_target = plane.neighbours(target).map(|next| regions.containing(next));
        let outer = at_target.find(|&region| at_source[region])?;
        Some(Self { steps, directions, regions, outer })
    }

    /// The one route that runs between the regions on the left and those on the right.
    pub(super) fn route(&self, dual: Dual, is_left: &[bool]) -> Verdict {
        let lies = |vertex, left| self.interior(vertex).is_none_or(|at| is_left[at] == left);
        let route = dual.search(|step| {
            self.directions[step.edge()] == Some(step)
                && lies(dual.plane.tail(step), true)
                && lies(dual.plane.head(step), false)
        });
        route.filter(|route| dual.is_consistent(route)).map_or(Verdict::Failed, Verdict::Found)
    }

    pub(super) fn variable_count(&self) -> usize {
        self.regions.count() + self.regions.members(self.outer).len()
    }

    /// The variable of the region that holds `vertex`, unless that is the outer one.
    fn interior(&self, vertex: Vertex) -> Option<usize> {
        Some(self.regions.containing(vertex)).filter(|&region| region != self.outer)
    }

    fn exterior(&self, vertex: Vertex) -> usize {
        self.regions.count() + self.regions.local(vertex).index()
    }

    /// What one edge of the union, with these ends on its left and right, says about the faces beside it.
    fn clauses(&self, banks: [Vertex; 2]) -> impl Iterator<Item = [Literal; 2]> + use<> {
        let [left, right] = banks.map(|end| self.interior(end).map(Literal::of));
        let [upper, lower] = banks.map(|end| Literal::of(self.exterior(end)));
        let clauses = match (left, right) {
            // A chord: what lies left of a region on the left is on the left too.
            (Some(left), Some(right)) => [Some([left, !right]), None],
            // On the border, the route and its partner may not both take the edge.
            (None, Some(right)) => [Some([right, upper]), None],
            (Some(left), None) => [Some([!left, !lower]), None],
            // A bridge of the union, which every route takes.
            (None, None) => [Some([upper; 2]), Some([!lower; 2])],
        };
        clauses.into_iter().flatten()
    }
}
