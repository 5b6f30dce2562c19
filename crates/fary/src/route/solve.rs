//! Runs the method that was asked for.

use super::budget::Budget;
use super::color_coding::{self, Findings, Labellings};
use super::dual::Dual;
use super::exact::Bounds;
use super::two_sat::{self, Verdict};
use super::{Method, Outcome, Route, RouteAnswer, RouteOptions};
use super::{approx, bounded_degree, shortest};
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
    let job = Job {
        dual: Dual { plane, source, target },
        curve: shortest(plane, source, target),
        below: options.max_crossings.map_or(usize::MAX, |most| most.saturating_add(1)),
        control,
    };
    match options.method {
        Method::Auto => job.auto(),
        Method::Exact => job.exact(job.first_bounds()),
        Method::BoundedDegree => job.bounded_degree(),
        Method::Approx => job.answer(Method::Approx, job.first_bounds()),
        Method::TwoSat => job.two_sat(),
        Method::ColorCoding => {
            let RouteOptions { failure_probability, seed, .. } = *options;
            job.color_coding(Method::ColorCoding, Labellings::Random { failure_probability, seed })
        }
        Method::Derandomized => job.color_coding(Method::Derandomized, Labellings::Universal),
    }
}

struct Job<'a> {
    dual: Dual<'a>,
    /// A shortest route, consistent or not.
    curve: Vec<Dart>,
    /// Only a route with fewer crossings counts.
    below: usize,
    control: &'a Control,
}

impl Job<'_> {
    /// Tries the linear-time proofs before the exact search.
    fn auto(&self) -> RouteAnswer {
        if self.dual.is_consistent(&self.curve) {
            return self.answer(Method::Exact, self.curve_and(self.curve.clone()));
        }
        if self.dual.plane.max_degree() <= bounded_degree::MAX_DEGREE {
            return self.bounded_degree();
        }
        let mut bounds = self.first_bounds();
        if bounds.meet() {
            return self.answer(Method::Approx, bounds);
        }
        match two_sat::decide(self.dual, self.curve.len()) {
            Verdict::Found(route) => return self.answer(Method::TwoSat, self.curve_and(route)),
            Verdict::NoneConsistent => bounds.lower += 1,
            Verdict::NoCommonFace => {}
        }
        if bounds.meet() { self.answer(Method::Approx, bounds) } else { self.exact(bounds) }
    }

    fn first_bounds(&self) -> Bounds {
        if self.dual.is_consistent(&self.curve) {
            self.curve_and(self.curve.clone())
        } else {
            self.curve_and(approx::reroute(self.dual, &self.curve))
        }
    }

    fn exact(&self, mut bounds: Bounds) -> RouteAnswer {
        bounds.close(self.dual, |_| true, self.below, &mut Budget::new(self.control));
        self.answer(Method::Exact, bounds)
    }

    fn bounded_degree(&self) -> RouteAnswer {
        let (method, most) = (Method::BoundedDegree, bounded_degree::MAX_DEGREE);
        let degree = self.dual.plane.max_degree();
        if degree > most {
            let reason =
                format!("the maximum degree is {degree}, and the method needs {most} or less");
            return self.refusal(method, Outcome::NotApplicable, self.curve.len(), reason);
        }
        self.answer(method, self.curve_and(bounded_degree::reroute(self.dual.plane, &self.curve)))
    }

    fn two_sat(&self) -> RouteAnswer {
        let (method, curved) = (Method::TwoSat, self.curve.len());
        match two_sat::decide(self.dual, curved) {
            Verdict::Found(route) => self.answer(method, self.curve_and(route)),
            Verdict::NoneConsistent => {
                let reason =
                    format!("no straight edge does as well as a curve, with {curved} crossings");
                self.refusal(method, Outcome::None, curved + 1, reason)
            }
            Verdict::NoCommonFace => {
                let reason = "the two ends share no face of the union of all shortest routes";
                self.refusal(method, Outcome::NotApplicable, curved, reason.to_owned())
            }
        }
    }

    fn color_coding(&self, method: Method, labellings: Labellings) -> RouteAnswer {
        let budget = &mut Budget::new(self.control);
        let Findings { route, searched_below, lower_bound, tried } =
            color_coding::search(self.dual, self.curve.len(), self.below, labellings, budget);
        if route.is_some() || lower_bound >= self.below {
            return self.answer(method, Bounds { best: route, lower: lower_bound });
        }
        let reason = match labellings {
            Labellings::Random { failure_probability, .. } if searched_below >= self.below => {
                format!(
                    "none of {tried} labellings has a route with at most {} crossings; they would miss \
                 one with probability {failure_probability} or less",
                    self.below - 1
                )
            }
            _ => format!(
                "gave up after {tried} labellings, in the search for {searched_below} crossings; \
                 the exact method reaches much further"
            ),
        };
        self.refusal(method, Outcome::None, lower_bound, reason)
    }

    /// A route, with the curve as the lower bound.
    fn curve_and(&self, route: Vec<Dart>) -> Bounds {
        Bounds { best: Some(route), lower: self.curve.len() }
    }

    fn answer(&self, method: Method, Bounds { best, lower }: Bounds) -> RouteAnswer {
        let Dual { plane, source, target } = self.dual;
        let Some(best) = best.filter(|best| best.len() < self.below) else {
            let most = self.below - 1;
            let reason = if lower > most {
                format!("every straight edge has at least {lower} crossings, more than {most}")
            } else {
                format!("no route with at most {most} crossings was found, but one may exist")
            };
            return self.refusal(method, Outcome::None, lower, reason);
        };
        let Some(route) = Route::new(plane, source, target, best) else {
            let reason = "internal error, please report it: the route failed its check";
            return self.refusal(method, Outcome::None, self.curve.len(), reason.to_owned());
        };
        let (outcome, curved) = (Outcome::Found, self.curve.len());
        RouteAnswer {
            outcome,
            route: Some(route),
            lower_bound: lower,
            curved,
            method,
            reason: None,
        }
    }

    fn refusal(
        &self,
        method: Method,
        outcome: Outcome,
        lower_bound: usize,
        reason: String,
    ) -> RouteAnswer {
        let curved = self.curve.len();
        RouteAnswer { outcome, route: None, lower_bound, curved, method, reason: Some(reason) }
    }
}
