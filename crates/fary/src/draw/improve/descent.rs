//! Lowering the energy by quasi-Newton steps (L-BFGS) in which no vertex passes through an edge.

use std::collections::VecDeque;

use super::contacts::Contacts;
use super::load::{self, Load};
use super::stiffness::{Link, Stiffness};
use super::stress::Stress;
use super::terms::{Anchor, Brace, Crossing};
use crate::Control;
use crate::geometry::{Point, Vector};

/// Progress is judged after this many steps.
pub(super) const STRETCH: usize = 10;
const MEMORIES: usize = 6;
/// The stiffness is factored again after this many steps, or after one that overshot.
const FRESH_STEPS: usize = 3;

/// All terms of the energy but the contacts.
#[derive(Default)]
pub(super) struct Energy {
    pub(super) stress: Stress,
    pub(super) crossings: Vec<Crossing>,
    pub(super) anchors: Vec<Anchor>,
    pub(super) braces: Vec<Brace>,
}

/// A drawing with its energy and loads.
#[derive(Clone)]
struct State {
    points: Vec<Point>,
    loads: Vec<Load>,
    energy: f64,
}

/// A past step and the change of the gradient over it.
#[derive(Default)]
struct Memory {
    step: Vec<Vector>,
    change: Vec<Vector>,
    curvature: f64,
}

pub(super) struct Descent<'a> {
    energy: &'a Energy,
    contacts: Contacts<'a>,
    fixed: &'a [bool],
    now: State,
    next: State,
    memories: VecDeque<Memory>,
    stiffness: Stiffness,
    /// The steps until `stiffness` is out of date.
    freshness: usize,
    /// How far a vertex may follow its own force in one step.
    trust: f64,
}

impl<'a> Descent<'a> {
    /// Vertices past the end of `fixed` are free.
    pub(super) fn new(
        energy: &'a Energy,
        contacts: Contacts<'a>,
        fixed: &'a [bool],
        points: Vec<Point>,
    ) -> Self {
        let now = State { loads: vec![Load::default(); points.len()], points, energy: 0.0 };
        let stiffness = Stiffness::new(now.points.len());
        let mut descent = Self {
            energy,
            contacts,
            fixed,
            next: now.clone(),
            now,
            memories: VecDeque::new(),
            stiffness,
            freshness: 0,
            trust: 0.5,
        };
        descent.measure_afresh();
        descent
    }

    pub(super) fn points(&self) -> &[Point] {
        &self.now.points
    }

    pub(super) fn energy(&self) -> f64 {
        self.now.energy
    }

    /// Takes at most `steps` steps, until the energy falls by less than `tolerance` of itself.
    /// Returns whether more steps are worth taking.
    pub(super) fn run(&mut self, steps: usize, tolerance: f64, control: &Control) -> bool {
        let mut before = self.now.energy;
        for count in 1..=steps {
            if control.should_stop() {
                return false;
            }
            let has_moved = self.step() || {
                self.forget();
                self.step()
            };
            if has_moved && count % STRETCH != 0 {
                continue;
            }
            if self.contacts.caution < 1.0 || !has_moved {
                let caution = self.contacts.caution;
                self.contacts.restart(&self.now.points);
                if self.contacts.caution != caution {
                    self.measure_afresh();
                    before = f64::INFINITY;
                }
            }
            if before - self.now.energy <= tolerance * self.now.energy {
                return false;
            }
            before = self.now.energy;
        }
        true
    }

    fn measure_afresh(&mut self) {
        self.next.points.clone_from(&self.now.points);
        self.measure_next();
        std::mem::swap(&mut self.now, &mut self.next);
        self.forget();
    }

    fn forget(&mut self) {
        self.memories.clear();
        self.freshness = 0;
    }

    fn measure_next(&mut self) {
        let State { points, loads, energy } = &mut self.next;
        loads.fill(Load::default());
        *energy = self.energy.stress.add(points, loads)
            + load::add(&self.contacts.list, points, loads)
            + load::add(&self.energy.crossings, points, loads)
            + load::add(&self.energy.anchors, points, loads)
            + load::add(&self.energy.braces, points, loads);
        for (load, _) in loads.iter_mut().zip(self.fixed).filter(|(_, is_fixed)| **is_fixed) {
            load.gradient = Vector::default();
        }
    }

    /// Whether a step lowered the energy.
    fn step(&mut self) -> bool {
        if self.freshness == 0 {
            self.refactor();
        }
        self.freshness -= 1;
        let step = self.direction();
        if !dot(&step, &step).is_finite() {
            return false;
        }
        let mut share = self.contacts.safe_share(&self.now.points, &step);
        for _ in 0..4 {
            for ((next, now), &way) in self.next.points.iter_mut().zip(&self.now.points).zip(&step)
            {
                *next = now.moved(way * share);
            }
            self.measure_next();
            if self.next.energy < self.now.energy {
                self.remember();
                std::mem::swap(&mut self.now, &mut self.next);
                return true;
            }
            share *= 0.3;
            self.freshness = 0;
        }
        false
    }

    fn refactor(&mut self) {
        let contacts =
            self.contacts.list.iter().filter_map(|contact| contact.link(&self.now.points));
        let braces =
            self.energy.braces.iter().map(|brace| Link::between(brace.ends, 2.0 * brace.weight));
        let links: Vec<_> = contacts.chain(braces).collect();
        let diagonal = self.now.loads.iter().map(|load| load.stiffness(self.trust));
        self.stiffness.factor(diagonal, &links, self.fixed);
        self.freshness = FRESH_STEPS;
    }

    /// Enlarges the drawing while it is cramped throughout. Steps would take long to do that.
    pub(super) fn grow(&mut self) {
        while self.contacts.are_cramped(&self.now.points) {
            self.now.points = super::scaled(&self.now.points, 2.0);
            self.trust *= 2.0;
            self.contacts.restart(&self.now.points);
        }
        self.measure_afresh();
    }

    fn remember(&mut self) {
        let is_full = self.memories.len() >= MEMORIES;
        let oldest = if is_full { self.memories.pop_front() } else { None };
        let mut memory = oldest.unwrap_or_default();
        let (now, next) = (&self.now, &self.next);
        memory.step.clear();
        memory.step.extend(now.points.iter().zip(&next.points).map(|(a, &b)| a.to(b)));
        memory.change.clear();
        memory
            .change
            .extend(now.loads.iter().zip(&next.loads).map(|(a, b)| b.gradient - a.gradient));
        memory.curvature = dot(&memory.step, &memory.change);
        if memory.curvature > 0.0 {
            self.memories.push_back(memory);
        }
    }

    /// The two-loop recursion, which starts from the factored stiffness.
    fn direction(&self) -> Vec<Vector> {
        let loads = &self.now.loads;
        let mut way: Vec<_> = loads.iter().map(|load| -load.gradient).collect();
        let mut parts = Vec::with_capacity(self.memories.len());
        for memory in self.memories.iter().rev() {
            let part = dot(&memory.step, &way) / memory.curvature;
            add_multiple(&mut way, &memory.change, -part);
            parts.push(part);
        }
        self.stiffness.solve(&mut way);
        let scale = self.memories.back().map_or(0.7, |memory| {
            let mut motion = memory.change.clone();
            self.stiffness.solve(&mut motion);
            memory.curvature / dot(&motion, &memory.change)
        });
        way.iter_mut().for_each(|way| *way = *way * scale);
        for (memory, part) in self.memories.iter().zip(parts.into_iter().rev()) {
            let excess = dot(&memory.change, &way) / memory.curvature;
            add_multiple(&mut way, &memory.step, part - excess);
        }
        way
    }
}

fn dot(one: &[Vector], two: &[Vector]) -> f64 {
    let sums = one.iter().zip(two).fold([0.0; 2], |[x, y], (a, b)| [x + a.x * b.x, y + a.y * b.y]);
    sums[0] + sums[1]
}

fn add_multiple(sum: &mut [Vector], other: &[Vector], factor: f64) {
    sum.iter_mut().zip(other).for_each(|(sum, &other)| *sum += other * factor);
}
