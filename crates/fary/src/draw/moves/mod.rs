//! Making room for a new edge in a given drawing, by moving few vertices a little.
//!
//! A cheapest route is laid through the drawing as a thread (`threads`), and pulled straight
//! (`pull`). Many routes are equally cheap, so several are tried, and the drawing that has changed
//! least wins. If a thread gets stuck, as on a pin, the next one passes that vertex on its other
//! side, and may cost more.

mod board;
mod fences;
mod limit;
mod pull;
mod scene;
mod sight;
mod threads;

use std::collections::HashSet;

pub(crate) use sight::{box_factor, in_the_way};

use self::pull::{Pull, Pulled, Terms};
use self::scene::Scene;
use self::threads::{Bank, Penalties, Thread, Threads};
use crate::geometry::{Planarization, Point};
use crate::graph::{Dart, Graph, Vertex};
use crate::route::{Budget, Costs, Price, Spent};
use crate::sort::SortOn;
use crate::{Control, Diagram, Placement, Size};

/// The work for finding a drawing at all. Once one is on target, the work for finding one that has
/// changed less: at least so much, or so many times what that one took.
struct Effort {
    search: u64,
    polish: u64,
    polish_trials: u64,
}

const USUAL: Effort = Effort { search: 6_000_000, polish: 100_000, polish_trials: 0 };
const UTMOST: Effort = Effort { search: 40_000_000, polish: 1_000_000, polish_trials: 2 };
/// A small drawing is soon exhausted: its search takes at most so much, and so much for each vertex.
const WORK_FOR_SIZE: [u64; 2] = [4_000_000, 20_000];
/// A trial takes about this much work, times the power 1.5 of its thread's area.
const WORK_FOR_AREA: f64 = 400.0;
/// After a thread deeper than this has failed, the next may have only this share of its depth.
const DEEP: f64 = 2.0;
const SHALLOWER: f64 = 0.7;
/// One trial may take this share of the work that is left, and none starts with less than this.
const TRIAL_SHARE: f64 = 0.7;
const LEAST_WORK: u64 = 20_000;
/// How often the search starts again from the cheapest routes.
const ROUNDS: usize = 8;
/// The strain that a vertex gains each time that a thread has it on the wrong side.
const WEARINESS: f64 = 0.7;
/// A move of this many scales counts as much as moving one more vertex.
const LONG_MOVE: f64 = 1.5;

/// What limits the moves.
#[derive(Clone, Copy, Default)]
pub(crate) struct Freedom<'a> {
    pub(crate) pins: &'a [Vertex],
    pub(crate) max_move: Option<f64>,
    pub(crate) sizes: Option<&'a [Size]>,
    /// A diagram whose frames stay, and whose links keep to the direction.
    pub(crate) diagram: Option<(&'a Diagram, &'a Placement)>,
}

/// A valid drawing, and the edge that it is to make room for.
pub(crate) struct Request<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) drawn: &'a Planarization,
    pub(crate) ends: [Vertex; 2],
    pub(crate) costs: &'a Costs,
    /// The pieces that the best known route crosses.
    pub(crate) route: &'a [Dart],
    /// Whether no other route will do.
    pub(crate) is_route_binding: bool,
    /// The price to aim for, and the highest to accept.
    pub(crate) prices: [Price; 2],
    pub(crate) max_crossings: Option<usize>,
    /// Whether the user has asked for few moves, so that a new drawing would be a poor answer.
    pub(crate) must_succeed: bool,
    pub(crate) freedom: Freedom<'a>,
    /// The caller's own test of a drawing.
    pub(crate) accepts: &'a dyn Fn(&[Point]) -> bool,
}

/// Each vertex that has moved, with its new place. The drawing still needs the exact check.
pub(crate) type Moved = Vec<(Vertex, Point)>;

/// The best drawing that was found, if any.
pub(crate) fn make_room(request: &Request, control: &Control) -> Option<Moved> {
    let given = request.drawn.at.rounded();
    let given = &given[..request.graph.vertex_count()];
    let scene = &Scene::new(request.graph, request.ends, given, &request.freedom)?;
    let effort = if request.must_succeed { &UTMOST } else { &USUAL };
    let work = effort.search.min(WORK_FOR_SIZE[0] + WORK_FOR_SIZE[1] * given.len() as u64);
    let mut search = Search { request, scene, given, control, effort, best: None, work };
    // Running out of work or time leaves the best drawing so far.
    search.run().unwrap_or(());
    Some(in_given_unit(scene, &search.best?.pulled.moves))
}

/// Moves what it can out of the way of the segment between `ends`, and changes no crossing.
pub(crate) fn clear(
    graph: &Graph,
    ends: [Vertex; 2],
    given: &[Point],
    sizes: Option<&[Size]>,
    control: &Control,
) -> Moved {
    let Some(scene) = Scene::new(graph, ends, given, &Freedom { sizes, ..Freedom::default() })
    else {
        return Moved::new();
    };
    let budget = &mut Budget::of(UTMOST.polish, control);
    match Pull::new(&scene, None, &Terms::default()).run(|_| true, budget) {
        Ok(Some(pulled)) => in_given_unit(&scene, &pulled.moves),
        _ => Moved::new(),
    }
}

fn in_given_unit(scene: &Scene, moves: &[(Vertex, Point)]) -> Moved {
    let scaled = |at: Point| Point::new(at.x * scene.unit, at.y * scene.unit);
    moves.iter().map(|&(vertex, at)| (vertex, scaled(at))).collect()
}

/// What makes one drawing better than another, the weightiest first. Less is better.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Grade {
    is_hidden: bool,
    price: Price,
    in_the_way: usize,
    /// The share of their room that the limits have lost.
    squeeze: f64,
    change: f64,
}

struct Best {
    grade: Grade,
    pulled: Pulled,
    thread: Option<Thread>,
    terms: Terms,
}

struct Search<'a> {
    request: &'a Request<'a>,
    scene: &'a Scene<'a>,
    given: &'a [Point],
    control: &'a Control,
    effort: &'a Effort,
    best: Option<Best>,
    /// What is left.
    work: u64,
}

impl Search<'_> {
    fn run(&mut self) -> Result<(), Spent> {
        let Request { drawn, costs, route, is_route_binding, .. } = *self.request;
        self.attempt(None, &Terms::default())?;
        // If one vertex has to move as it is, no other route moves fewer.
        if self.is_on_target() && self.best.as_ref().is_some_and(|b| b.pulled.moves.len() <= 1) {
            return Ok(());
        }
        let Some(threads) = Threads::new(self.scene, drawn, costs) else { return Ok(()) };
        let on_route: HashSet<_> = route.iter().copied().collect();
        let is_on_route = |piece| on_route.contains(&piece);
        let (mut weariness, mut tried) = (Penalties::default(), Vec::new());
        for round in 0..ROUNDS {
            // The proven route can be drawn, where others that cost as little may not.
            if is_route_binding || (round == 1 && !self.is_on_target()) {
                self.dive(&threads, &is_on_route, &mut weariness, &mut tried)?;
            }
            if !is_route_binding {
                self.dive(&threads, &|_| true, &mut weariness, &mut tried)?;
            }
        }
        self.polish()
    }

    fn is_on_target(&self) -> bool {
        let on_target = |grade: Grade| !grade.is_hidden && grade.price <= self.request.prices[0];
        self.best.as_ref().is_some_and(|best| on_target(best.grade))
    }

    /// The highest price at which a drawing may still be the best.
    fn ceiling(&self) -> Price {
        match &self.best {
            Some(Best { grade, .. }) if !grade.is_hidden => grade.price,
            _ => self.request.prices[1],
        }
    }

    /// Tries threads, each past the vertex on which the last got stuck, until one comes straight.
    /// `tried` holds the wrong banks of all earlier threads, with the bank that each got stuck on.
    fn dive(
        &mut self,
        threads: &Threads,
        allowed: &dyn Fn(Dart) -> bool,
        weariness: &mut Penalties,
        tried: &mut Vec<(Vec<Bank>, Option<Bank>)>,
    ) -> Result<(), Spent> {
        let mut penalties = weariness.clone();
        loop {
            let (thread, work) = threads.best(&penalties, allowed);
            self.spend(work as u64)?;
            let Some(thread) = thread.filter(|thread| thread.price <= self.ceiling()) else {
                return Ok(());
            };
            for &bank in &thread.wrong {
                *weariness.strains.entry(bank).or_default() += WEARINESS;
            }
            let deepest = thread.deepest;
            let snag = match tried.iter().find(|(wrong, _)| *wrong == thread.wrong) {
                Some(&(_, snag)) => snag,
                None => {
                    let snag = self.try_thread(threads, &thread)?;
                    tried.push((thread.wrong, snag));
                    snag
                }
            };
            let Some(snag) = snag else { return Ok(()) };
            if deepest > DEEP {
                penalties.deepest = Some(SHALLOWER * deepest);
            } else {
                penalties.strains.insert(snag, f64::INFINITY);
            }
        }
    }

    /// Pulls a thread with its ends fixed, and then loose. Returns the bank that it gets stuck on.
    fn try_thread(&mut self, threads: &Threads, thread: &Thread) -> Result<Option<Bank>, Spent> {
        if let Some(torn) = thread.torn_bank(self.scene.graph) {
            return Ok(Some(torn));
        } else if WORK_FOR_AREA * thread.area * thread.area.sqrt() > TRIAL_SHARE * self.work as f64
        {
            return Ok(threads.worst(thread, &self.scene.given));
        }
        let terms = |loose_ends| Terms { loose_ends, ..Terms::default() };
        if let Some(stuck) = self.attempt(Some(thread), &terms([false; 2]))? {
            return Ok(threads.worst(thread, &stuck));
        }
        for loose_ends in [[true, true], [true, false], [false, true]] {
            let mut ends = self.scene.ends.into_iter().zip(loose_ends);
            if !ends.any(|(end, is_loose)| is_loose && self.scene.is_pinned[end]) {
                self.attempt(Some(thread), &terms(loose_ends))?;
            }
        }
        Ok(None)
    }

    /// Tries the best thread again, with each of the vertices that it moved held in turn.
    fn polish(&mut self) -> Result<(), Spent> {
        let mut tried = Vec::new();
        while let Some(Best { pulled, thread, terms, .. }) = &self.best {
            let mut moves = pulled.moves.clone();
            moves.sort_on(|&(vertex, at)| at.distance(self.scene.given[vertex]));
            let Some(&(vertex, _)) = moves.iter().find(|(vertex, _)| !tried.contains(vertex))
            else {
                break;
            };
            tried.push(vertex);
            let terms = Terms { held: [&terms.held[..], &[vertex]].concat(), ..*terms };
            self.attempt(thread.clone().as_ref(), &terms)?;
        }
        Ok(())
    }

    /// One trial, whose result is kept if it is the best. Unless it ends with a clear new edge, it
    /// returns the places at which it got stuck.
    fn attempt(
        &mut self,
        thread: Option<&Thread>,
        terms: &Terms,
    ) -> Result<Option<Vec<Point>>, Spent> {
        let ceiling = thread.map_or(self.ceiling(), |thread| thread.price);
        let was_on_target = self.is_on_target();
        let mut pull = Pull::new(self.scene, thread, terms);
        let mut budget = Budget::of((TRIAL_SHARE * self.work as f64) as u64, self.control);
        let will_do = |crossed: &[Dart]| self.will_do(crossed, ceiling);
        let pulled = pull.run(will_do, &mut budget).unwrap_or(None);
        let pulled = pulled.filter(|pulled| self.is_accepted(pulled));
        let is_clear = pulled.as_ref().is_some_and(|pulled| pulled.in_the_way.is_empty());
        if let Some(pulled) = pulled {
            let grade = self.grade(&pulled);
            if self.best.as_ref().is_none_or(|best| grade < best.grade) {
                let (thread, terms) = (thread.cloned(), terms.clone());
                self.best = Some(Best { grade, pulled, thread, terms });
            }
        }
        self.spend(budget.used() + self.given.len() as u64 / 32)?;
        if self.is_on_target() && !was_on_target {
            self.work =
                self.work.min(self.effort.polish.max(self.effort.polish_trials * budget.used()));
        }
        Ok((!is_clear).then_some(pull.board.at))
    }

    fn spend(&mut self, work: u64) -> Result<(), Spent> {
        self.work = self.work.saturating_sub(work);
        let is_spent = self.work < LEAST_WORK || self.control.should_stop();
        if is_spent { Err(Spent) } else { Ok(()) }
    }

    fn will_do(&self, crossed: &[Dart], ceiling: Price) -> bool {
        let Request { drawn, costs, route, is_route_binding, max_crossings, .. } = *self.request;
        let follows_route = || {
            let wanted: HashSet<_> = route.iter().map(|&piece| drawn.whole(piece)).collect();
            crossed.len() == route.len() && crossed.iter().all(|dart| wanted.contains(dart))
        };
        costs.of_path(crossed) <= ceiling
            && crossed.len() <= max_crossings.unwrap_or(usize::MAX)
            && (!is_route_binding || follows_route())
    }

    fn is_accepted(&self, pulled: &Pulled) -> bool {
        let mut points = self.given.to_vec();
        for (vertex, at) in in_given_unit(self.scene, &pulled.moves) {
            points[vertex] = at;
        }
        (self.request.accepts)(&points)
    }

    fn grade(&self, pulled: &Pulled) -> Grade {
        let change = |&(vertex, at): &(Vertex, Point)| {
            let distance = at.distance(self.scene.given[vertex]) / self.scene.scales[vertex];
            1.0 + (distance / LONG_MOVE).powi(2)
        };
        Grade {
            is_hidden: !pulled.in_the_way.is_empty(),
            price: self.request.costs.of_path(&pulled.crossed),
            in_the_way: pulled.in_the_way.len(),
            squeeze: 1.0 - pulled.room,
            change: pulled.moves.iter().map(change).sum(),
        }
    }
}
