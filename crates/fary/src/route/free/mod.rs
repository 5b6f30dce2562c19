//! The best route over all embeddings. docs/embeddings.md has the argument.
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
use super::{Method, Outcome, Route, RouteAnswer, RouteOptions};
use crate::graph::{Block, Blocks, Dart, Vertex};
use crate::plane::{Assembly, PlaneGraph};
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
    let blocks = Blocks::rooted_at(given, source);
    let mut journey = Journey::curved(given, &blocks, source, target);
    let curved = journey.lower();
    let solve_in = |plane: &PlaneGraph, control: &Control| {
        super::solve(plane, source, target, options, control)
    };
    if journey.is_rigid() {
        let (plane, _) = journey.finish();
        let answer = solve_in(&plane, control);
        return (plane, answer);
    }
    if !matches!(options.method, Method::Auto | Method::Exact) {
        let (plane, _) = journey.finish();
        let answer = solve_in(&plane, &with_bound(control, curved));
        return (plane, of_one_embedding(answer, curved));
    }
    let most = options.max_crossings.unwrap_or(usize::MAX);
    journey.straighten(most, &control.with_share_of_time(SHARE_OF_TIME));
    let lower = journey.lower();
    let (mut plane, crossed) = journey.finish();
    let mut route = Route::new(&plane, source, target, crossed);
    let length =
        |route: &Option<Route>| route.as_ref().map_or(usize::MAX, |route| route.crossed().len());
    if lower <= most && length(&route) > lower {
        let kept = solve_in(given, &with_bound(control, lower)).route;
        if length(&kept) < length(&route) {
            (plane, route) = (given.clone(), kept);
        }
    }
    (plane, answer(route, lower, curved, most))
}

/// The control for a search in one embedding, whose own lower bound would mislead.
fn with_bound(control: &Control, bound: usize) -> Control {
    let (outer, lower_bound) = (control.clone(), Some(bound));
    control.clone().on_progress(move |progress| outer.report(Progress { lower_bound, ..progress }))
}

/// Takes back what a method proved for its embedding alone.
fn of_one_embedding(answer: RouteAnswer, curved: usize) -> RouteAnswer {
    let reason =
        answer.reason.map(|reason| format!("in an embedding that is best for a curve, {reason}"));
    RouteAnswer { lower_bound: curved, reason, ..answer }
}

fn answer(route: Option<Route>, lower_bound: usize, curved: usize, most: usize) -> RouteAnswer {
    let route = route.filter(|route| route.crossed().len() <= most);
    let reason = route.is_none().then(|| {
        if lower_bound > most {
            format!("every embedding needs at least {lower_bound} crossings, more than {most}")
        } else {
            format!("no embedding with at most {most} crossings was found, but one may exist")
        }
    });
    let outcome = if route.is_some() { Outcome::Found } else { Outcome::None };
    RouteAnswer { outcome, route, lower_bound, curved, method: Method::Exact, reason }
}

/// The blocks from the source to the target, with all other blocks already embedded.
struct Journey<'a> {
    blocks: &'a Blocks,
    assembly: Assembly<'a>,
    /// Each block on the way, and its leg unless it is a bridge.
    stops: Vec<(Block, Option<Leg>)>,
}

impl<'a> Journey<'a> {
    /// A curve with the fewest crossings. `blocks` must be rooted at `source`.
    fn curved(plane: &'a PlaneGraph, blocks: &'a Blocks, source: Vertex, target: Vertex) -> Self {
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
                stops.push((block, embedded.map(|embedded| Leg::curved(embedded, ends))));
            } else if let Some(embedded) = embedded {
                assembly.put(block, &embedded.rotation);
            }
        }
        Self { blocks, assembly, stops }
    }

    fn lower(&self) -> usize {
        self.stops.iter().filter_map(|(_, leg)| leg.as_ref()).map(|leg| leg.lower).sum()
    }

    /// Whether all embeddings offer the same routes, so that what holds for one holds for all.
    fn is_rigid(&self) -> bool {
        matches!(self.stops.as_slice(), [(_, Some(leg))] if leg.is_rigid())
    }

    /// Makes every leg consistent, unless it turns out that more than `most` crossings are needed.
    fn straighten(&mut self, most: usize, control: &Control) {
        let mut lower = self.lower();
        let silent = control.silent();
        let mut budget = Budget::new(&silent);
        let legs = self.stops.iter_mut().filter_map(|(_, leg)| leg.as_mut());
        let mut bent: Vec<_> = legs.filter(|leg| !leg.is_consistent()).collect();
        // Short legs go first, so that a long and hard one does not take their budget.
        bent.sort_by_key(|leg| leg.lower);
        let count = bent.len() as f64;
        for (at, leg) in bent.into_iter().enumerate() {
            if lower > most {
                return;
            }
            let (lower_bound, done) = (Some(lower), Some(at as f64 / count));
            control.report(Progress { lower_bound, done, ..Progress::of(Stage::Route) });
            lower -= leg.lower;
            leg.straighten(&mut budget);
            lower += leg.lower;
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
