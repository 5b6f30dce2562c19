//! Runs the method that was asked for, in one embedding and with any face outside.

use super::budget::Budget;
use super::color_coding::{self, Findings, Labellings};
use super::costs::{NEVER, Price};
use super::dual::Dual;
use super::exact::Bounds;
use super::network::Network;
use super::two_sat::{self, Verdict};
use super::{Method, Outcome, Route, RouteAnswer, RouteOptions};
use super::{approx, bounded_degree};
use crate::Control;
use crate::graph::{Dart, Vertex};
use crate::plane::PlaneGraph;

/// A route from `source` to `target`, which must differ, in the embedding of `plane`.
///
/// Without `max_crossings`, the methods `Auto`, `Exact` and `Approx` always give a route, even if
/// `control` has stopped them.
pub(crate) fn solve(
    plane: &PlaneGraph,
    source: Vertex,
    target: Vertex,
    options: &RouteOptions,
    control: &Control,
) -> RouteAnswer {
    cheapest(Dual::new(plane, source, target), options, control)
}

/// As [`solve`], for the costs of `dual`. `max_crossings` limits the price.
pub(crate) fn cheapest(dual: Dual, options: &RouteOptions, control: &Control) -> RouteAnswer {
    cheapest_below(dual, options.below(), options, control)
}

/// As [`cheapest`], with `below` in place of `max_crossings`: only a cheaper route counts.
pub(crate) fn cheapest_below(
    dual: Dual,
    below: Price,
    options: &RouteOptions,
    control: &Control,
) -> RouteAnswer {
    let method = if options.method == Method::Auto { Method::Exact } else { options.method };
    let Some(curve) = dual.curve() else { return RouteAnswer::walled_off(method) };
    let job = Job { dual, curved: dual.price_of(&curve), curve, below, control };
    if let Some(reason) = job.unmet_premise(method) {
        return job.refusal(method, Outcome::NotApplicable, job.curved, reason);
    }
    match options.method {
        Method::Auto => job.auto(),
        Method::Exact => job.exact(job.first_bounds()),
        Method::BoundedDegree => job.bounded_degree(),
        Method::Approx => job.answer(method, job.first_bounds()),
        Method::TwoSat => job.two_sat(),
        Method::ColorCoding => {
            let RouteOptions { failure_probability, seed, .. } = *options;
            job.color_coding(method, Labellings::Random { failure_probability, seed })
        }
        Method::Derandomized => job.color_coding(method, Labellings::Universal),
    }
}

struct Job<'a> {
    dual: Dual<'a>,
    /// A cheapest route, consistent or not, and its price.
    curve: Vec<Dart>,
    curved: Price,
    /// Only a cheaper route counts.
    below: Price,
    control: &'a Control,
}

impl Job<'_> {
    /// Why `method` has no guarantee here, if that shows without running it.
    fn unmet_premise(&self, method: Method) -> Option<String> {
        let costs = self.dual.costs;
        match method {
            Method::BoundedDegree | Method::Approx if !costs.are_unit() => {
                Some("its guarantee needs every edge to be crossable, at the same cost".to_owned())
            }
            Method::ColorCoding | Method::Derandomized if !costs.are_uniform() => {
                Some("it counts crossings, so all of them must cost the same".to_owned())
            }
            Method::BoundedDegree => {
                let (degree, most) = (self.dual.max_degree(), bounded_degree::MAX_DEGREE);
                (degree > most).then(|| {
                    format!("the maximum degree is {degree}, and the method needs {most} or less")
                })
            }
            _ => None,
        }
    }

    /// Tries the quick proofs before the exact search.
    fn auto(&self) -> RouteAnswer {
        if self.dual.is_consistent(&self.curve) {
            return self.answer(Method::Exact, self.curve_and(self.curve.clone()));
        }
        if self.unmet_premise(Method::BoundedDegree).is_none() {
            return self.bounded_degree();
        }
        let mut bounds = self.first_bounds();
        let repaired = if self.dual.costs.are_unit() { Method::Approx } else { Method::Exact };
        if bounds.meet() {
            return self.answer(repaired, bounds);
        }
        match two_sat::decide(self.dual, self.curved) {
            Verdict::Found(route) => return self.answer(Method::TwoSat, self.curve_and(route)),
            Verdict::NoneConsistent => bounds.lower += 1,
            Verdict::NoCommonFace | Verdict::Failed => {}
        }
        if bounds.meet() { self.answer(repaired, bounds) } else { self.exact(bounds) }
    }

    fn first_bounds(&self) -> Bounds {
        if self.dual.is_consistent(&self.curve) {
            self.curve_and(self.curve.clone())
        } else {
            self.curve_and(approx::reroute(self.dual.plane, self.dual.target, &self.curve))
        }
    }

    fn exact(&self, mut bounds: Bounds) -> RouteAnswer {
        bounds.close(&self.dual, self.below, &mut Budget::new(self.control));
        self.answer(Method::Exact, bounds)
    }

    fn bounded_degree(&self) -> RouteAnswer {
        let route = bounded_degree::reroute(self.dual.plane, &self.curve);
        self.answer(Method::BoundedDegree, self.curve_and(route))
    }

    fn two_sat(&self) -> RouteAnswer {
        let (method, curved) = (Method::TwoSat, self.curved);
        match two_sat::decide(self.dual, curved) {
            Verdict::Found(route) => self.answer(method, self.curve_and(route)),
            Verdict::NoneConsistent => {
                let mut reason = "no straight edge does as well as a curve".to_owned();
                if self.dual.costs.are_uniform() {
                    reason += &format!(", with {curved} crossings");
                }
                self.refusal(method, Outcome::None, curved + 1, reason)
            }
            Verdict::NoCommonFace => {
                let reason = "the two ends share no face of the union of all shortest routes";
                self.refusal(method, Outcome::NotApplicable, curved, reason.to_owned())
            }
            Verdict::Failed => RouteAnswer::failed(method, "a solved formula gave no route"),
        }
    }

    fn color_coding(&self, method: Method, labellings: Labellings) -> RouteAnswer {
        let budget = &mut Budget::new(self.control);
        // A best route enters no face twice.
        let below = self.below.min(self.dual.face_count().max(1) as Price) as usize;
        let Some(Findings { route, searched_below, lower_bound, tried }) =
            color_coding::search(self.dual, self.curve.len(), below, labellings, budget)
        else {
            return RouteAnswer::failed(method, "a labelling lost its route");
        };
        let lower = lower_bound as Price;
        if route.is_some() || lower >= self.below {
            return self.answer(method, Bounds::new(&self.dual, route, lower));
        } else if lower_bound >= below {
            return self.answer(method, Bounds::new(&self.dual, None, NEVER));
        }
        let reason = match labellings {
            Labellings::Random { failure_probability, .. } if searched_below >= below => {
                format!(
                    "none of {tried} labellings has a route with at most {} crossings; they would miss \
                 one with probability {failure_probability} or less",
                    below - 1
                )
            }
            _ => format!(
                "gave up after {tried} labellings, in the search for {searched_below} crossings; \
                 the exact method reaches much further"
            ),
        };
        self.refusal(method, Outcome::None, lower, reason)
    }

    /// A route, with the curve as the lower bound.
    fn curve_and(&self, route: Vec<Dart>) -> Bounds {
        Bounds::new(&self.dual, Some(route), self.curved)
    }

    fn answer(&self, method: Method, Bounds { best, upper, lower }: Bounds) -> RouteAnswer {
        let Dual { plane, source, target, .. } = self.dual;
        let Some(best) = best.filter(|_| upper < self.below) else {
            let reason = RouteAnswer::why_none("every straight edge", lower, self.below);
            return self.refusal(method, Outcome::None, lower, reason);
        };
        match Route::new(plane, source, target, best) {
            Some(route) => RouteAnswer::found(method, route, lower, self.curved),
            None => RouteAnswer::failed(method, "the route failed its check"),
        }
    }

    fn refusal(
        &self,
        method: Method,
        outcome: Outcome,
        lower_bound: Price,
        reason: String,
    ) -> RouteAnswer {
        RouteAnswer { outcome, ..RouteAnswer::none(method, lower_bound, self.curved, reason) }
    }
}
