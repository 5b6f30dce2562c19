//! The search when vertices name the outer face: among the faces that they fit, and among embeddings.

use fastrand::Rng;

use super::search::{Problem, Solution};
use crate::draw::{self, PlanarOptions};
use crate::graph::{Blocks, Graph, Vertex};
use crate::plane::{self, Choices, Face, Odometer, PlaneGraph, SpqrTree};
use crate::route::{self, Dual, NEVER, Price, RouteAnswer};
use crate::{Control, Error};

/// All embeddings are gone through if they have at most about this many edges together.
const LISTED_EDGES: usize = 4_000_000;
/// Otherwise, as many are drawn at random as have this many.
const SAMPLED_EDGES: usize = 200_000;

impl Problem<'_> {
    /// The best route in `plane` with one of `faces` outside, or with any if there are none.
    pub(super) fn with_one_outside(
        &self,
        plane: PlaneGraph,
        faces: &[Face],
    ) -> Result<Solution, Error> {
        let mut faces = faces.to_vec();
        faces.sort_by_cached_key(|&face| draw::corners(&plane, face));
        let dual = self.dual(&plane);
        let mut least = 0;
        if faces.len() != 1 {
            let share = if faces.is_empty() { 1.0 } else { 0.5 };
            let answer =
                route::cheapest(dual, self.options, &self.control.with_share_of_time(share));
            let allows = |&face: &Face| {
                answer
                    .route
                    .as_ref()
                    .is_none_or(|route| route::outer::escape(&plane, route, face).is_some())
            };
            let outer = faces.iter().copied().find(allows);
            if outer.is_some() || faces.is_empty() {
                return Ok(Solution { plane, nested: None, outer, answer });
            }
            least = answer.lower_bound;
        }
        let (mut best, mut lower_bound): (Option<(Face, RouteAnswer)>, _) = (None, NEVER);
        let price = |answer: &RouteAnswer| self.price(answer.route.as_ref());
        for (done, &face) in faces.iter().enumerate() {
            if best
                .as_ref()
                .is_some_and(|(_, best)| price(best) <= least || self.control.should_stop())
            {
                lower_bound = least;
                break;
            }
            let control = &self.control.with_share_of_time(1.0 / (faces.len() - done) as f64);
            let answer = Problem { control, ..*self }.with_outside(&plane, face)?;
            lower_bound = lower_bound.min(answer.lower_bound);
            if best
                .as_ref()
                .is_none_or(|(_, best)| answer.has_failed || price(&answer) < price(best))
            {
                best = Some((face, answer));
            }
        }
        let (outer, answer) = best.ok_or_else(|| Error::Internal("no face was tried".into()))?;
        let answer = RouteAnswer { lower_bound, ..answer };
        Ok(Solution { plane, nested: None, outer: Some(outer), answer })
    }

    /// A search that ran out without a route takes that of the segment in some drawing.
    fn with_outside(&self, plane: &PlaneGraph, outer: Face) -> Result<RouteAnswer, Error> {
        let dual = self.dual(plane);
        let mut answer = route::outer::cheapest(dual, outer, self.options, self.control);
        if answer.route.is_none() && self.is_unsettled(&answer) {
            let outer_face = Some(plane.boundary(outer).iter().map(|&d| plane.tail(d)).collect());
            let plain = PlanarOptions { outer_face, effort: 0.0, ..Default::default() };
            let at = draw::planar(plane, &plain, &Control::default())?;
            self.offer_segment(plane, dual, outer, &at, &mut answer);
        }
        Ok(answer)
    }

    /// The best route in `plane` with any face outside that holds the vertices.
    fn with_any_holder_outside(&self, plane: PlaneGraph) -> Result<Solution, Error> {
        let faces = draw::faces_holding(&plane, self.outer_face)?;
        self.with_one_outside(plane, &faces)
    }

    /// The best route over the embeddings in which a face holds the vertices. Those are the
    /// embeddings of the graph with a hub joined to them.
    pub(super) fn free_with_outer_face(
        &self,
        plane: PlaneGraph,
        is_given: bool,
    ) -> Result<Solution, Error> {
        let with_hub = plane::with_hub(&plane, self.outer_face).ok_or_else(|| {
            Error::InvalidOption("no face can hold all the vertices of the outer face".into())
        })?;
        let fits = |plane: &PlaneGraph| draw::faces_holding(plane, self.outer_face).is_ok();
        if with_hub.edge_count() >= plane.edge_count() + 3 && is_rigid(&with_hub) {
            let only = if is_given && fits(&plane) {
                plane
            } else {
                plane::without_hub(&plane, &with_hub)?
            };
            return self.with_any_holder_outside(only);
        }
        let share = |share| self.control.with_share_of_time(share).silent();
        let (chosen, free) =
            Problem { control: &share(0.25), ..*self }.free(plane.clone(), is_given);
        let costs = &self.costs.with_edges(plane.edge_count(), with_hub.edge_count());
        let round_hub = Dual { costs, ..self.dual(&with_hub) };
        let (with_hub, _) = route::free::cheapest(round_hub, &Default::default(), &share(0.25));
        let likely = [chosen, plane::without_hub(&plane, &with_hub)?];

        let mut best: Option<Solution> = None;
        for plane in is_given.then(|| plane.clone()).into_iter().chain(likely).filter(fits) {
            let solution =
                Problem { control: &share(0.5), ..*self }.with_any_holder_outside(plane)?;
            if best.as_ref().is_none_or(|best| self.paid(&solution) < self.paid(best)) {
                best = Some(solution);
            }
            if best.as_ref().is_some_and(|best| self.paid(best) <= free.lower_bound) {
                break;
            }
        }
        let missing =
            || Error::InvalidOption("no face can hold all the vertices of the outer face".into());
        let mut best = best.ok_or_else(missing)?;
        let mut lower_bound = free.lower_bound;
        let is_open = lower_bound < self.paid(&best).min(self.options.below());
        if is_open && self.takes_any_route() && !self.is_unsettled(&best.answer) {
            let others = Problem { control: &self.control.silent(), ..*self };
            lower_bound = others.try_embeddings(&plane, &with_hub, lower_bound, &mut best)?;
        }
        let answer = &mut best.answer;
        (answer.lower_bound, answer.curved) = (lower_bound, free.curved);
        answer.has_failed |= free.has_failed;
        answer.reason = match answer.reason.take() {
            _ if free.has_failed || free.lower_bound >= self.options.below() => free.reason,
            reason if lower_bound >= self.options.below() => reason,
            reason => reason.map(|reason| format!("in the embeddings that were tried, {reason}")),
        };
        Ok(best)
    }

    fn paid(&self, solution: &Solution) -> Price {
        self.price(solution.answer.route.as_ref())
    }

    /// Looks for a better solution in all embeddings, or else in some. Returns the lower bound,
    /// which stays at `least` unless all were searched to the end.
    fn try_embeddings(
        &self,
        graph: &Graph,
        with_hub: &PlaneGraph,
        least: Price,
        best: &mut Solution,
    ) -> Result<Price, Error> {
        let hub = Vertex::new(graph.vertex_count());
        let choices = Choices::new(with_hub, &[self.ends[0], self.ends[1], hub]);
        let (mut odometer, mut rng) = (Odometer::default(), Rng::with_seed(self.options.seed));
        let mut next = choices.embedding(&mut |count| odometer.pick(count))?;
        let lists_all = odometer.estimate() <= LISTED_EDGES / with_hub.edge_count();
        let edges = if lists_all { LISTED_EDGES } else { SAMPLED_EDGES };
        for _ in 0..edges / with_hub.edge_count() {
            let plane = plane::without_hub(graph, &next)?;
            let below = self.paid(best).min(self.options.below());
            if self.dual(&plane).curve().is_some_and(|curve| self.costs.of_path(&curve) < below) {
                let solution = self.with_any_holder_outside(plane)?;
                let is_settled = !self.is_unsettled(&solution.answer);
                if solution.answer.has_failed || self.paid(&solution) < self.paid(best) {
                    *best = solution;
                }
                if !is_settled || best.answer.has_failed || self.paid(best) <= least {
                    break;
                }
            }
            if self.control.should_stop() {
                break;
            } else if !lists_all {
                next = choices.embedding(&mut |count| rng.usize(..count))?;
            } else if odometer.advance() {
                next = choices.embedding(&mut |count| odometer.pick(count))?;
            } else {
                return Ok(self.paid(best).min(self.options.below()));
            }
        }
        Ok(least)
    }
}

/// Whether a planar graph has only one embedding and its mirror image, as it is 3-connected.
fn is_rigid(graph: &Graph) -> bool {
    let blocks = Blocks::of(graph);
    blocks.count() == 1
        && blocks.ids().all(|block| SpqrTree::of(&blocks.subgraph(graph, block)).node_count() == 1)
}
