//! The best route over all embeddings. docs/theory/embeddings.md has the argument.
//!
//! The route has a *leg* in each block between its ends, and legs are independent. A leg has a
//! *passage* in each *segment*: a node on the path through the block's SPQR tree, with all that
//! hangs from it. Neighbouring passages depend on each other only through two poles.

mod leg;
mod program;
mod segment;
mod table;
#[cfg(test)]
mod tests;

use super::budget::Budget;
use super::costs::{Costs, NEVER, Price};
use super::dual::Dual;
use super::{Method, Route, RouteAnswer, RouteOptions};
use crate::graph::{Block, Blocks, Dart, Vertex};
use crate::plane::{Assembly, PlaneGraph};
use crate::sort::SortOn;
use crate::{Control, Progress, Stage};
use leg::Leg;

/// Of a time limit, the rest is kept for the given embedding, should the search not finish.
const SHARE_OF_TIME: f64 = 0.75;

/// An embedding of the graph of `given`, with the same ids, and a route in it between two different
/// vertices. The answer's bounds hold over all embeddings.
///
/// `Auto` and `Exact` search all embeddings. Any other method runs on one that is best for a curve.
pub(crate) fn solve(
    given: &PlaneGraph,
    source: Vertex,
    target: Vertex,
    options: &RouteOptions,
    control: &Control,
) -> (PlaneGraph, RouteAnswer) {
    cheapest(Dual::new(given, source, target), options, control)
}

/// As [`solve`], for the costs of `given`. `max_crossings` limits the price.
pub(crate) fn cheapest(
    given: Dual,
    options: &RouteOptions,
    control: &Control,
) -> (PlaneGraph, RouteAnswer) {
    let Dual { source, target, costs, .. } = given;
    let blocks = Blocks::rooted_at(given.plane, source);
    let is_exact = matches!(options.method, Method::Auto | Method::Exact);
    let method = if is_exact { Method::Exact } else { options.method };
    let Some(mut journey) = Journey::curved(given, &blocks) else {
        return (given.plane.clone(), RouteAnswer::walled_off(method));
    };
    let curved = journey.lower();
    let solve_in = |plane: &PlaneGraph, control: &Control| {
        super::cheapest(Dual { plane, ..given }, options, control)
    };
    if journey.is_rigid() {
        let (plane, _) = journey.finish();
        let answer = solve_in(&plane, control);
        return (plane, answer);
    }
    if !is_exact {
        let (plane, _) = journey.finish();
        let answer = solve_in(&plane, &with_bound(control, costs, curved));
        return (plane, of_one_embedding(answer, curved));
    }
    let below = options.below();
    journey.straighten(below, &control.with_share_of_time(SHARE_OF_TIME));
    let lower = journey.lower();
    let (mut plane, crossed) = journey.finish();
    let mut route = Route::new(&plane, source, target, crossed);
    let price =
        |route: &Option<Route>| route.as_ref().map_or(NEVER, |own| costs.of_path(own.crossed()));
    if lower < below && price(&route) > lower {
        let kept = solve_in(given.plane, &with_bound(control, costs, lower)).route;
        if price(&kept) < price(&route) {
            (plane, route) = (given.plane.clone(), kept);
        }
    }
    let is_wanted = price(&route) < below;
    let answer = match route.filter(|_| is_wanted) {
        Some(route) => RouteAnswer::found(method, route, lower, curved),
        None => {
            let reason = RouteAnswer::why_none("a straight edge in any embedding", lower, below);
            RouteAnswer::none(method, lower, curved, reason)
        }
    };
    (plane, answer)
}

/// A bound as the progress reports give it, if it counts crossings.
fn reported(costs: &Costs, bound: Price) -> Option<usize> {
    usize::try_from(bound).ok().filter(|_| costs.are_uniform())
}

/// The control for a search in one embedding, whose own lower bound would mislead.
fn with_bound(control: &Control, costs: &Costs, bound: Price) -> Control {
    let (outer, lower_bound) = (control.clone(), reported(costs, bound));
    control.clone().on_progress(move |progress| outer.report(Progress { lower_bound, ..progress }))
}

/// Takes back what a method proved for its embedding alone.
fn of_one_embedding(answer: RouteAnswer, curved: Price) -> RouteAnswer {
    let reason =
        answer.reason.map(|reason| format!("in an embedding that is best for a curve, {reason}"));
    RouteAnswer { lower_bound: curved, reason, ..answer }
}

/// The blocks from the source to the target, with all other blocks already embedded.
struct Journey<'a> {
    blocks: &'a Blocks,
    costs: &'a Costs,
    assembly: Assembly<'a>,
    /// Each block on the way, and its leg unless it is a bridge.
    stops: Vec<(Block, Option<Leg>)>,
}

impl<'a> Journey<'a> {
    /// A cheapest curve, if there is a curve. `blocks` must be rooted at the source.
    fn curved(
        Dual { plane, source, target, costs, .. }: Dual<'a>,
        blocks: &'a Blocks,
    ) -> Option<Self> {
        let mut exits = vec![None; blocks.count()];
        let mut vertex = target;
        while let Some(block) = blocks.home(vertex) {
            exits[block] = Some(vertex);
            vertex = blocks.anchor(block);
        }
        let connected = vertex == source;
        let mut assembly = Assembly::new(plane, blocks);
        let mut stops = Vec::new();
        for block in blocks.ids() {
            let embedded = assembly.embed(block);
            if let Some(exit) = exits[block].filter(|_| connected) {
                let ends = [blocks.anchor(block), exit].map(|end| blocks.local(block, end));
                let own = costs.within(blocks.edges(block).iter().copied());
                let leg = match embedded {
                    Some(embedded) => Some(Leg::curved(embedded, own, ends)?),
                    None => None,
                };
                stops.push((block, leg));
            } else if let Some(embedded) = embedded {
                assembly.put(block, &embedded.rotation);
            }
        }
        Some(Self { blocks, costs, assembly, stops })
    }

    fn lower(&self) -> Price {
        let legs = self.stops.iter().filter_map(|(_, leg)| leg.as_ref());
        legs.fold(0, |sum, leg| sum.saturating_add(leg.lower))
    }

    /// Whether all embeddings offer the same routes, so that what holds for one holds for all.
    fn is_rigid(&self) -> bool {
        matches!(self.stops.as_slice(), [(_, Some(leg))] if leg.is_rigid())
    }

    /// Makes every leg consistent, unless it turns out that no route is cheaper than `below`.
    fn straighten(&mut self, below: Price, control: &Control) {
        let mut lower = self.lower();
        let silent = control.silent();
        let mut budget = Budget::new(&silent);
        let legs = self.stops.iter_mut().filter_map(|(_, leg)| leg.as_mut());
        let mut bent: Vec<_> = legs.filter(|leg| !leg.is_consistent()).collect();
        // Short legs go first, so that a long and hard one does not take their budget.
        bent.sort_on(|leg| leg.lower as f64);
        let count = bent.len() as f64;
        for (at, leg) in bent.into_iter().enumerate() {
            if lower >= below {
                return;
            }
            let (lower_bound, done) = (reported(self.costs, lower), Some(at as f64 / count));
            control.report(Progress { lower_bound, done, ..Progress::of(Stage::Route) });
            lower -= leg.lower;
            leg.straighten(&mut budget);
            lower = lower.saturating_add(leg.lower);
        }
    }

    /// The embedding in which each leg starts in the face where the one before ends, and the darts
    /// that they cross.
    fn finish(mut self) -> (PlaneGraph, Vec<Dart>) {
        let (mut openings, mut crossed) = (Vec::new(), Vec::new());
        for (block, leg) in self.stops {
            let global = |dart| self.blocks.global(block, dart);
            if let Some(leg) = leg {
                self.assembly.put(block, &leg.rotation);
                openings.extend(leg.openings().into_iter().flatten().map(global));
                crossed.extend(leg.crossed.into_iter().map(global));
            } else {
                let bridge = global(Dart(0));
                openings.extend([bridge, bridge.twin()]);
            }
        }
        (self.assembly.join(&openings), crossed)
    }
}
