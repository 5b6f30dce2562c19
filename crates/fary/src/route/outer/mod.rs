//! The best route with a given face outside. docs/theory/outer-face.md has the argument.
//!
//! A route allows an outer face unless it closes a *pocket* round it: a cycle along the route and
//! back through one vertex or edge on its side. On two [`Sheets`] such a pocket shows as an edge
//! that the route meets on both. The search runs the exact method there, and branches on the sheet
//! of an edge in conflict.

mod cover;
mod escape;
mod sheets;

use std::collections::BTreeMap;

pub(crate) use escape::{escape, way_back};

use super::budget::Budget;
use super::cells::Cells;
use super::exact::{self, Bounds};
use super::{Dual, Method, NEVER, Outcome, Price, Route, RouteAnswer, RouteOptions};
use crate::Control;
use crate::graph::Dart;
use crate::plane::Face;
use cover::{Branch, CORNER_PRICES, Cover};
use sheets::{Lift, Rule, Sheets};

/// Of a time limit, the search with any face outside may take this share.
const SHARE_OF_TIME: f64 = 0.5;

/// As [`cheapest`](super::cheapest), over the drawings in which `outer` is the outer face of its
/// component. A search that runs out may have no route.
pub(crate) fn cheapest(
    dual: Dual,
    outer: Face,
    options: &RouteOptions,
    control: &Control,
) -> RouteAnswer {
    let anywhere = super::cheapest(dual, options, &control.with_share_of_time(SHARE_OF_TIME));
    let RouteAnswer { method, lower_bound, curved, .. } = anywhere;
    let Some(route) = anywhere.route.as_ref().filter(|route| !route.crossed().is_empty()) else {
        return anywhere;
    };
    if escape(dual.plane, route, outer).is_some() {
        return anywhere;
    }
    let Some(sheets) = Sheets::new(dual, outer) else { return anywhere };
    if !matches!(options.method, Method::Auto | Method::Exact) {
        let reason = "its route needs another outer face, and so does its guarantee".to_owned();
        let refusal = RouteAnswer::none(method, lower_bound, curved, reason);
        return RouteAnswer { outcome: Outcome::NotApplicable, ..refusal };
    }
    let (method, below, silent) = (Method::Exact, options.below(), control.silent());
    let mut search = Search { sheets, open: BTreeMap::new(), made: 0, best: None, below };
    // The search may run out before its first route, so it starts with a quick one if that will do.
    let quick = RouteOptions { method: Method::Approx, ..*options };
    let quick = super::cheapest(dual, &quick, &silent).route;
    if let Some(route) = quick.filter(|route| escape(dual.plane, route, outer).is_some()) {
        (search.below, search.best) = (dual.costs.of_path(route.crossed()), Some(route));
    }
    search.push(lower_bound, Branch::default());
    match (search.run(&mut Budget::new(&silent)), search.best) {
        (None, _) => RouteAnswer::failed(method, "a route without a pocket cannot escape"),
        (Some(lower), Some(route)) => RouteAnswer::found(method, route, lower, curved),
        (Some(lower), None) => {
            let all = "every straight edge with that face outside";
            RouteAnswer::none(method, lower, curved, RouteAnswer::why_none(all, lower, below))
        }
    }
}

struct Search<'a> {
    sheets: Sheets<'a>,
    /// By lower bound, and among equals the latest first.
    open: BTreeMap<(Price, isize), Branch>,
    made: isize,
    best: Option<Route>,
    /// Only a cheaper route is of interest.
    below: Price,
}

impl Search<'_> {
    fn push(&mut self, lower: Price, branch: Branch) {
        self.made += 1;
        self.open.insert((lower, -self.made), branch);
    }

    /// Works off the branches while `budget` lasts, and returns the lower bound. `None` is a bug.
    fn run(&mut self, budget: &mut Budget) -> Option<Price> {
        while let Some(((lower, _), branch)) = self.open.pop_first() {
            if lower >= self.below {
                break;
            } else if budget.spend(1 + self.sheets.dual.plane.edge_count() / 2).is_err() {
                return Some(lower);
            }
            let cover = Cover::new(&self.sheets, &branch);
            let below = self.below.saturating_add(CORNER_PRICES);
            let Bounds { best, upper, lower: proven } = exact::search(&cover, below, budget);
            if proven >= below {
                continue;
            }
            let lower = lower.max(proven - CORNER_PRICES);
            let path: Vec<_> = best.into_iter().flatten().map(Lift::of).collect();
            let route = self.drawable(&path);
            let is_drawable = route.is_some();
            if is_drawable {
                (self.best, self.below) = (route, upper - CORNER_PRICES);
            }
            if proven < upper {
                let others = self.open.first_key_value().map_or(NEVER, |(key, _)| key.0);
                return Some(lower.min(others).min(self.below));
            } else if !is_drawable {
                self.split(&branch, &path)?.into_iter().for_each(|part| self.push(lower, part));
            }
        }
        Some(self.below)
    }

    fn drawable(&self, path: &[Lift]) -> Option<Route> {
        let (plane, (corners, crossed)) = (self.sheets.dual.plane, projected(path)?);
        Route::between(plane, corners, crossed)
            .filter(|route| escape(plane, route, self.sheets.outer).is_some())
    }

    /// Two branches that hold every drawable route of `branch`, but not `path`.
    fn split(&self, branch: &Branch, path: &[Lift]) -> Option<[Branch; 2]> {
        let mut parts = [branch.clone(), branch.clone()];
        if let Some((edge, side)) = self.sheets.conflict(path) {
            for (part, sheet) in parts.iter_mut().zip([false, true]) {
                part.rules.push(Rule { edge, side, sheet });
            }
        } else {
            let (corners, crossed) = projected(path)?;
            let chords = Cells::new(self.sheets.dual.plane, corners, &crossed).err()?;
            parts.iter_mut().zip(chords).for_each(|(part, chord)| part.banned.push(chord));
        }
        Some(parts)
    }
}

/// The corners and the crossed darts of a path in the cover.
fn projected(path: &[Lift]) -> Option<([Dart; 2], Vec<Dart>)> {
    let [start, crossed @ .., stop] = path else { return None };
    Some(([start.dart, stop.dart], crossed.iter().map(|lift| lift.dart).collect()))
}
