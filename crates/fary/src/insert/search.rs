//! Chooses the search for what the drawing must keep: nothing, the rotations, an outer face, or all.

use crate::draw;
use crate::geometry::Coordinates;
use crate::graph::{Dart, Graph, Vertex};
use crate::plane::{Face, Linked, Nesting, PlaneGraph};
use crate::route::{self, Costs, Dual, NEVER, Price, Route, RouteAnswer, RouteOptions};
use crate::{Control, Error, Method};

/// What the search starts from.
#[derive(Clone)]
pub(super) enum Start {
    /// Any embedding will do. This one is preferred among equals if it was given.
    Free {
        plane: PlaneGraph,
        is_given: bool,
    },
    Kept(PlaneGraph),
    /// Its outer faces and nesting in this crossing-free drawing are kept too.
    Drawn(PlaneGraph, Coordinates),
}

#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub(super) ends: [Vertex; 2],
    pub(super) costs: &'a Costs,
    /// Vertices that name the outer face. There may be none.
    pub(super) outer_face: &'a [Vertex],
    pub(super) options: &'a RouteOptions,
    pub(super) control: &'a Control,
    /// Whether a drawing follows, which chooses among the routes that are equally good.
    pub(super) is_to_be_drawn: bool,
}

/// An embedding, what else its drawing must keep, and the route.
pub(super) struct Solution {
    pub(super) plane: PlaneGraph,
    pub(super) nested: Option<(Nesting, Linked)>,
    /// The face of the [`host`](Self::host) that must be outside.
    pub(super) outer: Option<Face>,
    pub(super) answer: RouteAnswer,
}

impl Solution {
    /// The plane graph in which the route runs.
    pub(super) fn host(&self) -> &PlaneGraph {
        self.nested.as_ref().map_or(&self.plane, |(_, linked)| &linked.plane)
    }

    /// The extended dual in which the route runs.
    pub(super) fn dual<'a>(&'a self, problem: &'a Problem) -> Dual<'a> {
        Dual { real_edges: self.plane.edge_count(), ..problem.dual(self.host()) }
    }

    /// The partner that shows that `route` can be drawn, with the outer face if that is kept.
    pub(super) fn partner(&self, route: &Route) -> Option<Vec<Dart>> {
        let way_back =
            self.outer.and_then(|outer| route::outer::way_back(self.host(), route, outer));
        // The outer face may be that of another component.
        way_back.or_else(|| route::close_partner(self.host(), route))
    }
}

impl Problem<'_> {
    pub(super) fn solve(&self, start: Start) -> Result<Solution, Error> {
        let Some(most) = self.options.max_crossings.filter(|_| !self.costs.are_uniform()) else {
            return self.cheapest(start);
        };
        // A limit on crossings is none on cost. If the cheapest route breaks it, the fewest decide.
        let unlimited = &RouteOptions { max_crossings: None, ..*self.options };
        let control = &self.control.with_share_of_time(0.5);
        let cheapest = Problem { options: unlimited, control, ..*self }.cheapest(start.clone())?;
        if cheapest.answer.route.as_ref().is_none_or(|route| route.crossed().len() <= most) {
            return Ok(cheapest);
        }
        let costs = &self.costs.map(cheapest.plane.edge_count(), |_, _| 1);
        let mut fewest = Problem { costs, ..*self }.cheapest(start)?;
        fewest.answer.lower_bound = cheapest.answer.lower_bound;
        fewest.answer.curved = cheapest.answer.curved;
        Ok(fewest)
    }

    pub(super) fn dual<'a>(&'a self, plane: &'a PlaneGraph) -> Dual<'a> {
        Dual { costs: self.costs, ..Dual::new(plane, self.ends[0], self.ends[1]) }
    }

    /// Whether any route of the least price will do. A named method's own is part of its answer.
    pub(super) fn takes_any_route(&self) -> bool {
        matches!(self.options.method, Method::Auto | Method::Exact)
    }

    pub(super) fn price(&self, route: Option<&Route>) -> Price {
        route.map_or(NEVER, |route| self.costs.of_path(route.crossed()))
    }

    fn cheapest(&self, start: Start) -> Result<Solution, Error> {
        let solution = match start {
            Start::Drawn(plane, at) => self.as_drawn(plane, &at)?,
            Start::Kept(plane) => {
                let faces = draw::faces_named(&plane, self.outer_face)?;
                self.with_one_outside(plane, &faces)?
            }
            Start::Free { plane, is_given } if self.outer_face.is_empty() => {
                let (plane, answer) = self.free(plane, is_given);
                Solution { plane, nested: None, outer: None, answer }
            }
            Start::Free { plane, is_given } => self.free_with_outer_face(plane, is_given)?,
        };
        let RouteAnswer { route, lower_bound, reason, has_failed, .. } = &solution.answer;
        if *has_failed {
            return Err(Error::Internal(reason.clone().unwrap_or_default()));
        } else if self.price(route.as_ref()) < *lower_bound {
            return Err(Error::Internal("a route beats its lower bound".into()));
        }
        Ok(solution)
    }

    fn as_drawn(&self, plane: PlaneGraph, at: &Coordinates) -> Result<Solution, Error> {
        let nesting = draw::nesting(&plane, at);
        let named = draw::faces_named(&plane, self.outer_face)?;
        if !named.is_empty() && !named.iter().any(|&face| nesting.is_outer(&plane, face)) {
            let why = "the outer face that was named is not the drawn one; keep only one of them";
            return Err(Error::InvalidOption(why.into()));
        }
        let linked = nesting.linking(&plane, self.ends)?;
        let dual = Dual { real_edges: plane.edge_count(), ..self.dual(&linked.plane) };
        let mut answer = route::outer::cheapest(dual, linked.outer, self.options, self.control);
        let may_tie = self.takes_any_route() && answer.route.is_some() && !self.is_to_be_drawn;
        if may_tie || self.is_unsettled(&answer) {
            self.offer_segment(&plane, dual, linked.outer, at, &mut answer);
        }
        Ok(Solution { plane, outer: Some(linked.outer), nested: Some((nesting, linked)), answer })
    }

    /// Whether an exact search ran out before it had a proof.
    pub(super) fn is_unsettled(&self, answer: &RouteAnswer) -> bool {
        let ceiling = self.price(answer.route.as_ref()).min(self.options.below());
        self.takes_any_route() && !answer.has_failed && answer.lower_bound < ceiling
    }

    /// Takes a route across only edges that the segment crosses in the drawing `at`, unless it is
    /// dearer. It needs the least change to that drawing.
    pub(super) fn offer_segment(
        &self,
        graph: &Graph,
        dual: Dual,
        outer: Face,
        at: &Coordinates,
        answer: &mut RouteAnswer,
    ) {
        let crossed = draw::segment_crossings(graph, self.ends, at);
        let price = self.price(answer.route.as_ref());
        let mut is_crossed = vec![false; graph.edge_count()];
        crossed.iter().for_each(|dart| is_crossed[dart.edge()] = true);
        let costs =
            &self.costs.map(is_crossed.len(), |edge, own| own * Price::from(is_crossed[edge]));
        let along = route::outer::cheapest(
            Dual { costs, ..dual },
            outer,
            self.options,
            &Control::default(),
        );
        if let Some(route) = along.route.filter(|route| self.price(Some(route)) <= price) {
            *answer = RouteAnswer::found(answer.method, route, answer.lower_bound, answer.curved);
        }
    }

    /// Searches all embeddings, but stays in a given one unless another is better.
    pub(super) fn free(&self, plane: PlaneGraph, is_given: bool) -> (PlaneGraph, RouteAnswer) {
        let dual = self.dual(&plane);
        if !is_given {
            return route::free::cheapest(dual, self.options, self.control);
        }
        let (chosen, free) =
            route::free::cheapest(dual, self.options, &self.control.with_share_of_time(0.5));
        if free.has_failed || free.lower_bound == NEVER {
            return (chosen, free);
        }
        let below = self.price(free.route.as_ref()).saturating_add(1).min(self.options.below());
        match route::cheapest_below(dual, below, self.options, &self.control.silent()) {
            RouteAnswer { route: None, .. } => (chosen, free),
            kept => {
                (plane, RouteAnswer { lower_bound: free.lower_bound, curved: free.curved, ..kept })
            }
        }
    }
}
