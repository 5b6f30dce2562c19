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

pub(super) mod formula;

use super::corridor::{Corridor, Step};
use super::dual::Dual;
use crate::graph::{Components, Dart, Graph, Vertex};
use formula::{Literal, satisfy};

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// A consistent shortest route.
    Found(Vec<Dart>),
    /// Every shortest route is inconsistent.
    NoneConsistent,
    NoCommonFace,
}

/// Decides in linear time. `curved` is the length of a shortest route.
pub(super) fn decide(dual: Dual, curved: usize) -> Verdict {
    if curved == 0 {
        return Verdict::Found(Vec::new());
    }
    let Some(union) = Union::with_common_face(dual, curved) else { return Verdict::NoCommonFace };
    let clauses: Vec<_> = union.corridor.steps().iter().flat_map(|s| union.clauses(s)).collect();
    let route = satisfy(union.variable_count(), &clauses).and_then(|is_left| {
        // Between the regions on the left and those on the right runs exactly one route.
        let lies = |vertex, left| union.interior(vertex).is_none_or(|at| is_left[at] == left);
        dual.search(|step| {
            union.steps[step.edge()] == Some(step)
                && lies(dual.plane.tail(step), true)
                && lies(dual.plane.head(step), false)
        })
    });
    route.map_or(Verdict::NoneConsistent, Verdict::Found)
}

/// The union of all shortest routes, and its faces.
pub(super) struct Union {
    pub(super) corridor: Corridor,
    /// By edge, the direction in which shortest routes cross it.
    steps: Vec<Option<Dart>>,
    regions: Components,
    outer: usize,
}

impl Union {
    pub(super) fn with_common_face(dual: Dual, curved: usize) -> Option<Self> {
        let Dual { plane, source, target } = dual;
        let corridor = Corridor::new(dual, |_| true, curved);
        let mut steps = vec![None; plane.edge_count()];
        corridor.steps().iter().for_each(|step| steps[step.dart.edge()] = Some(step.dart));
        let uncrossed = plane.edge_ids().filter(|&e| steps[e].is_none()).map(|e| plane.ends(e));
        let inner = uncrossed.filter(|ends| !ends.contains(&source) && !ends.contains(&target));
        let regions = Components::of(&Graph::from_edges(plane.vertex_count(), inner));
        let mut at_source = vec![false; regions.count()];
        plane.neighbours(source).for_each(|next| at_source[regions.containing(next)] = true);
        let mut at_target = plane.neighbours(target).map(|next| regions.containing(next));
        let outer = at_target.find(|&region| at_source[region])?;
        Some(Self { corridor, steps, regions, outer })
    }

    pub(super) fn variable_count(&self) -> usize {
        self.regions.count() + self.regions.members(self.outer).len()
    }

    /// The variable of the region that holds `vertex`, unless that is the outer one.
    pub(super) fn interior(&self, vertex: Vertex) -> Option<usize> {
        Some(self.regions.containing(vertex)).filter(|&region| region != self.outer)
    }

    fn exterior(&self, vertex: Vertex) -> usize {
        self.regions.count() + self.regions.local(vertex).index()
    }

    /// What one edge of the union says about the faces beside it.
    pub(super) fn clauses(&self, step: &Step) -> impl Iterator<Item = [Literal; 2]> + use<> {
        let [left, right] = [step.left, step.right].map(|end| self.interior(end).map(Literal::of));
        let [upper, lower] = [step.left, step.right].map(|end| Literal::of(self.exterior(end)));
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
