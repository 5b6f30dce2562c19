//! What a search for a route answers.

use super::costs::{NEVER, Price};
use super::{Method, Outcome, Route};

#[derive(Clone, Debug)]
pub(crate) struct RouteAnswer {
    pub(crate) outcome: Outcome,
    /// Present exactly if the outcome is `Found`.
    pub(crate) route: Option<Route>,
    /// No consistent route costs less. A route that meets it is optimal.
    pub(crate) lower_bound: Price,
    /// The least price of a curve.
    pub(crate) curved: Price,
    /// The method that ran; never `Auto`.
    pub(crate) method: Method,
    /// Why there is no route.
    pub(crate) reason: Option<String>,
    /// Whether the reason is a bug in the search, which then proves nothing.
    pub(crate) has_failed: bool,
}

impl RouteAnswer {
    pub(crate) fn found(method: Method, route: Route, lower_bound: Price, curved: Price) -> Self {
        let (outcome, route) = (Outcome::Found, Some(route));
        Self { outcome, route, lower_bound, curved, method, reason: None, has_failed: false }
    }

    pub(crate) fn none(method: Method, lower_bound: Price, curved: Price, reason: String) -> Self {
        let (outcome, reason) = (Outcome::None, Some(reason));
        Self { outcome, route: None, lower_bound, curved, method, reason, has_failed: false }
    }

    /// Not even a curve gets through.
    pub(super) fn walled_off(method: Method) -> Self {
        let reason = "a cycle of uncrossable edges separates the two ends";
        Self::none(method, NEVER, NEVER, reason.to_owned())
    }

    pub(super) fn failed(method: Method, why: &str) -> Self {
        Self { has_failed: true, ..Self::none(method, 0, 0, why.to_owned()) }
    }

    /// Why none of `all` was found with fewer crossings than `below`.
    pub(super) fn why_none(all: &str, lower: Price, below: Price) -> String {
        match (lower, below) {
            (NEVER, _) => format!("a curve can avoid the uncrossable edges, but {all} crosses one"),
            (_, NEVER) => "the search ended before it found a route, but one may exist".to_owned(),
            _ if lower >= below => {
                format!("{all} has at least {lower} crossings, more than {}", below - 1)
            }
            _ => {
                let most = below - 1;
                format!("no route with at most {most} crossings was found, but one may exist")
            }
        }
    }
}
