//! Which sides the relaxed search remembers, and where.

use super::diagram::{Variable, Window};
use crate::graph::Vertex;
use crate::route::Side;
use crate::route::corridor::{Corridor, Room, Step};
use crate::route::costs::Price;
use crate::route::weight::{self, Weight};
use crate::sort::SortOn;

/// The most vertices remembered at one level. It bounds the depth of recursion in the diagrams.
const MAX_WIDTH: usize = 1000;
/// In steps of the usual price.
const FIRST_FINE: Price = 4;

/// Defines a relaxation. A walk must keep a vertex on one side only while it stays within that
/// vertex's window of levels. It may also forget all sides at once: by paying a fine, or in a room
/// so remote that the way there costs as much.
pub(super) struct Memory<'a, W> {
    corridor: &'a Corridor<W>,
    levels: Vec<i32>,
    /// For each vertex, at least the levels of the steps that pass it.
    reach: Vec<Window>,
    variables: Vec<Option<Variable>>,
    /// The vertices that have been in conflict, by variable.
    remembered: Vec<Vertex>,
    windows: Vec<Window>,
    pub(super) fine: W,
    /// The price of a cheapest path.
    curved: W,
    /// The mean price of a step that leads straight to the target.
    pub(super) usual_price: Price,
}

impl<'a, W: Weight> Memory<'a, W> {
    pub(super) fn new(corridor: &'a Corridor<W>) -> Self {
        let start = corridor.starts().min_by_key(|&start| corridor.to_target[start]);
        let curved = start.map_or(W::ZERO, |start| corridor.to_target[start]);
        let onward = |&room: &Room| {
            let rest = |step: &&Step<W>| step.price + corridor.to_target[step.to];
            corridor.exits(room).iter().min_by_key(rest).map(|step| step.to)
        };
        let rooms = std::iter::successors(start, onward).take(corridor.room_count()).count();
        let usual_price = (curved.price() / (rooms.max(2) - 1) as Price).max(1);
        let mut memory = Self {
            corridor,
            levels: levels(corridor),
            reach: vec![Window { opens: i32::MAX, closes: i32::MIN }; corridor.vertex_count],
            variables: vec![None; corridor.vertex_count],
            remembered: Vec::new(),
            windows: Vec::new(),
            fine: W::of(FIRST_FINE * usual_price),
            curved,
            usual_price,
        };
        for step in corridor.steps() {
            memory.widen(step.left, step);
            memory.widen(step.right, step);
        }
        memory
    }

    /// How far along a room is. It stays the same on the way into a dead end, so that a walk cannot
    /// forget a side by stepping aside.
    #[inline]
    pub(super) fn level(&self, room: Room) -> i32 {
        self.levels[room]
    }

    #[inline]
    pub(super) fn is_remote(&self, room: Room) -> bool {
        self.corridor.from_source[room] + self.corridor.to_target[room] >= self.curved + self.fine
    }

    pub(super) fn variable(&self, vertex: Vertex) -> Option<Variable> {
        self.variables[vertex]
    }

    /// The window of each variable.
    pub(super) fn windows(&self) -> &[Window] {
        &self.windows
    }

    /// What a step needs of the remembered vertices, the greater variable first.
    #[inline]
    pub(super) fn needs(&self, step: &Step<W>) -> impl Iterator<Item = (Variable, Side)> + use<W> {
        let [a, b] = step.needs().map(|(vertex, side)| Some((self.variable(vertex)?, side)));
        [a.max(b), a.min(b)].into_iter().take(if self.is_remote(step.to) { 0 } else { 2 }).flatten()
    }

    /// Remembers each vertex that `walk` has on both sides, all the way from one side to the other.
    /// Returns whether there was any.
    pub(super) fn learn(&mut self, walk: &[Step<W>]) -> bool {
        let mut last_met = vec![None; self.corridor.vertex_count];
        let mut conflicts = false;
        for (now, step) in walk.iter().enumerate() {
            for (vertex, side) in step.needs() {
                let Some((then, other)) = last_met[vertex].replace((now, side)) else { continue };
                if other != side {
                    conflicts = true;
                    walk[then..now].iter().for_each(|between| self.widen(vertex, between));
                    if self.variables[vertex].replace(0).is_none() {
                        self.remembered.push(vertex);
                    }
                }
            }
        }
        self.remembered.sort_on(|&vertex| f64::from(self.reach[vertex].closes));
        self.windows = self.remembered.iter().map(|&vertex| self.reach[vertex]).collect();
        for (variable, &vertex) in self.remembered.iter().enumerate() {
            self.variables[vertex] = Some(variable as Variable);
        }
        conflicts
    }

    pub(super) fn is_too_wide(&self) -> bool {
        let mut openings: Vec<_> = self.windows.iter().map(|window| window.opens).collect();
        openings.sort_on(|&opens| f64::from(opens));
        let later = openings.iter().skip(MAX_WIDTH);
        later.zip(&self.windows).any(|(&opens, earlier)| opens <= earlier.closes)
    }

    fn widen(&mut self, vertex: Vertex, step: &Step<W>) {
        for level in [self.level(step.from), self.level(step.to)] {
            let window = &mut self.reach[vertex];
            *window = Window { opens: window.opens.min(level), closes: window.closes.max(level) };
        }
    }
}

/// Numbers in the order of each room's distance from the source minus that from the target.
fn levels<W: Weight>(corridor: &Corridor<W>) -> Vec<i32> {
    let distances = || corridor.from_source.iter().zip(&corridor.to_target);
    if distances().all(|(&from, &to)| weight::is_narrow((from + to).price())) {
        return distances().map(|(from, to)| from.price() as i32 - to.price() as i32).collect();
    }
    let differences = || distances().map(|(&from, &to)| from + (W::FAR - to));
    let mut sorted: Vec<_> = differences().collect();
    sorted.sort_unstable();
    differences().map(|own| sorted.partition_point(|&other| other < own) as i32).collect()
}
