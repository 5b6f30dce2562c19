//! Pulling one thread straight, with few vertices giving way.
//!
//! ```text
//!        _ v _
//!      /       \            the thread presses v across,       S ─────────── T
//!    S           T          and v presses on what it meets            v
//! ```
//!
//! Every vertex is fixed until it is pressed below a floor. Once the straight segment does as well
//! as the thread, it takes its place, and clears its own way in the same manner. Last, each vertex
//! that can goes home.

use super::board::{Board, FRICTION, LEAST_ROOM, safe_share};
use super::limit::Limit;
use super::scene::Scene;
use super::threads::Thread;
use crate::geometry::{Point, Vector};
use crate::graph::{Dart, Vertex};
use crate::route::{Budget, Spent};

/// The tension at first, the factor by which it rises, and where the thread counts as stuck.
const TENSIONS: [f64; 3] = [1.0, 3.0, 1e5];
/// From this tension on, the ends of the new edge give way too.
const ENDS_YIELD: f64 = 500.0;
/// The tension stays while a round takes at least this share off the bends.
const PROGRESS: f64 = 0.15;
const STEPS_PER_ROUND: usize = 4;
const MOST_ROUNDS: usize = 400;
/// For so many rounds, a drawing that breaks no limit may still spring back.
const SETTLING_ROUNDS: usize = 10;
/// Where free vertices stay pressed, friction falls to this share before they count as stuck.
const LEAST_FRICTION: f64 = 1e-3;
/// The shares of their room that limits are tried with.
const ROOMS: [f64; 7] = [1.0, 0.7, 0.45, 0.3, 0.2, 0.1, LEAST_ROOM];
/// A vertex must bear this share of a limit's force to be freed for it.
const LEAST_PART: f64 = 0.03;
/// Only a vertex within this many scales of home tries to go there.
const HOMING: f64 = 1.5;

/// What a trial may do.
#[derive(Clone, Default)]
pub(super) struct Terms {
    /// Whether the source and the target are free from the start.
    pub(super) loose_ends: [bool; 2],
    /// Vertices that stay besides the pins.
    pub(super) held: Vec<Vertex>,
}

/// A drawing with a straight new edge, in the unit of the scene.
pub(super) struct Pulled {
    pub(super) moves: Vec<(Vertex, Point)>,
    pub(super) crossed: Vec<Dart>,
    /// The vertices that could not get out of the new edge's way.
    pub(super) in_the_way: Vec<Vertex>,
    /// The share of their room that the limits have kept.
    pub(super) room: f64,
}

pub(super) struct Pull<'a> {
    pub(super) board: Board<'a>,
    terms: &'a Terms,
}

impl<'a> Pull<'a> {
    /// Without a thread, the segment stays in the faces that it is in.
    pub(super) fn new(scene: &'a Scene, thread: Option<&Thread>, terms: &'a Terms) -> Self {
        let mut pull = Self { board: Board::new(scene, thread), terms };
        for (end, is_loose) in scene.ends.into_iter().zip(terms.loose_ends) {
            if is_loose && pull.may_be_freed(end) {
                pull.board.set_free(end);
            }
        }
        pull
    }

    /// Pulls until the segment crosses darts that `will_do`. `None` if it gets stuck.
    pub(super) fn run(
        &mut self,
        will_do: impl Fn(&[Dart]) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<Pulled>, Spent> {
        let Some(crossed) = self.straighten(will_do, budget)? else { return Ok(None) };
        self.board.straighten(&crossed);
        if !self.clear_or_squeeze(budget)? {
            let pressed = self.board.broken().filter(|(limit, _)| limit.is_new);
            let mut excused: Vec<_> = pressed.map(|(limit, _)| limit.vertices[0]).collect();
            excused.sort_unstable();
            excused.dedup();
            self.board.excused = excused;
            if self.board.excused.is_empty() || !self.clear_or_squeeze(budget)? {
                return Ok(None);
            }
        }
        self.send_home(budget)?;
        let moves = self.board.free.iter().map(|&vertex| (vertex, self.board.at[vertex])).collect();
        Ok(Some(Pulled {
            moves,
            crossed,
            in_the_way: self.board.excused.clone(),
            room: self.board.room,
        }))
    }

    fn straighten(
        &mut self,
        will_do: impl Fn(&[Dart]) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Dart>>, Spent> {
        let [first, rise, most] = TENSIONS;
        self.board.tension = first;
        for _ in 0..MOST_ROUNDS {
            if let Some(crossed) = self.board.across_segment().filter(|darts| will_do(darts)) {
                return Ok(Some(crossed));
            } else if self.board.tension > most || !self.board.has_beads() {
                break;
            }
            let bend = self.board.bend();
            self.board.relax(STEPS_PER_ROUND, budget)?;
            if !self.free_pressed() && self.board.bend() >= (1.0 - PROGRESS) * bend {
                self.board.tension *= rise;
            }
            if self.board.tension > ENDS_YIELD {
                self.free_ends();
            }
        }
        Ok(None)
    }

    /// As [`clear`](Self::clear), with as much room as can be had.
    fn clear_or_squeeze(&mut self, budget: &mut Budget) -> Result<bool, Spent> {
        for room in ROOMS {
            self.board.room = room;
            if self.clear(budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Relaxes until no limit is broken. Returns whether that came about.
    fn clear(&mut self, budget: &mut Budget) -> Result<bool, Spent> {
        self.board.friction = FRICTION;
        for round in 0..MOST_ROUNDS {
            let is_at_rest = self.board.relax(3 * STEPS_PER_ROUND, budget)?;
            if self.board.broken().next().is_none() {
                if is_at_rest || round >= SETTLING_ROUNDS {
                    return Ok(true);
                }
            } else if !self.free_pressed() {
                self.board.friction *= if is_at_rest { 0.3 } else { 0.7 };
            }
            if self.board.friction < LEAST_FRICTION * FRICTION {
                break;
            }
        }
        Ok(false)
    }

    fn may_be_freed(&self, vertex: Vertex) -> bool {
        !self.board.is_free(vertex)
            && !self.board.scene.is_pinned[vertex]
            && !self.terms.held.contains(&vertex)
    }

    fn free_ends(&mut self) {
        for end in self.board.scene.ends {
            if self.may_be_freed(end) {
                self.board.set_free(end);
            }
        }
    }

    /// Frees, for each broken limit, the fixed vertex that bears the most. Returns whether any.
    fn free_pressed(&mut self) -> bool {
        let mut chosen = Vec::new();
        for (limit, reading) in self.board.broken() {
            // The new edge's ends move only if what presses on it cannot, and that has been tried.
            let is_eased = self.board.friction < FRICTION;
            let bearers = if limit.is_new && !is_eased { 1 } else { 3 };
            let loads = limit.vertices.into_iter().zip(reading.parts.map(f64::abs)).take(bearers);
            let able = loads.filter(|&(v, part)| part > LEAST_PART && self.may_be_freed(v));
            chosen.extend(able.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(vertex, _)| vertex));
        }
        for &vertex in &chosen {
            self.board.set_free(vertex);
        }
        !chosen.is_empty()
    }

    /// Puts back each vertex that can get home past the others, and breaks no limit there.
    fn send_home(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        let (scene, board) = (self.board.scene, &mut self.board);
        loop {
            let (free, before) = (board.free.clone(), board.at.clone());
            let way_home = |&vertex: &Vertex| {
                let way = before[vertex].to(scene.given[vertex]);
                if way.length() < HOMING * scene.scales[vertex] { way } else { Vector::default() }
            };
            let ways: Vec<_> = free.iter().map(way_home).collect();
            board.gather(&ways, budget)?;
            let limits = board.limits_by_free_vertex();
            for (slot, &vertex) in free.iter().enumerate() {
                if ways[slot] != Vector::default()
                    && !walk_home(&mut board.at, vertex, scene, &limits[slot])
                {
                    board.at[vertex] = before[vertex];
                }
            }
            let at = board.at.clone();
            board.keep_free(|vertex| at[vertex] != scene.given[vertex]);
            // The floors beside boxes depend on the direction, so they are measured again.
            board.gather(&[], budget)?;
            if board.broken().next().is_some() {
                board.at = before;
                free.into_iter().for_each(|vertex| board.set_free(vertex));
                return board.gather(&[], budget);
            } else if board.free.len() == free.len() {
                return Ok(());
            }
        }
    }
}

/// Moves one vertex towards its given place. Returns whether it got there, within its limits.
fn walk_home(at: &mut [Point], vertex: Vertex, scene: &Scene, limits: &[Limit]) -> bool {
    let home = scene.given[vertex];
    for _ in 0..16 {
        let way = at[vertex].to(home);
        let share =
            safe_share(limits, at, |own| if own == vertex { way } else { Vector::default() });
        if share == 1.0 {
            at[vertex] = home;
            return limits.iter().all(|limit| limit.below(at, limit.floor).is_none());
        }
        at[vertex] = at[vertex].moved(way * share);
    }
    false
}
