//! A drawing in which a few vertices are free, with the new edge as a thread under tension. All work
//! on it is local to the thread and the free vertices.

mod descent;
mod gather;

pub(super) use descent::safe_share;

use super::limit::{Limit, Reading};
use super::scene::Scene;
use super::threads::Thread;
use crate::geometry::{Bounds, Point, turn};
use crate::graph::{Dart, Edge, Vertex};

/// The force that draws a free vertex home. A limit at its floor pushes with about 3.
pub(super) const FRICTION: f64 = 0.3;
/// The least share of their room that limits keep.
pub(super) const LEAST_ROOM: f64 = 0.02;
/// A thread has a bead at least this often, so that it can bend round any vertex.
const BEAD_SPACING: f64 = 0.7;
const MOST_BEADS_IN_A_SPAN: f64 = 16.0;
/// So many limits are looked at for one unit of work.
const LIMITS_PER_WORK: usize = 4;

pub(super) struct Board<'a> {
    pub(super) scene: &'a Scene<'a>,
    /// The vertices, and then the beads.
    pub(super) at: Vec<Point>,
    /// What may move, and for each vertex or bead its place in that list.
    pub(super) free: Vec<Vertex>,
    slots: Vec<Option<Vertex>>,
    /// The new edge from source to target, and the length at which each span began.
    thread: Vec<Vertex>,
    spans: Vec<f64>,
    pub(super) tension: f64,
    pub(super) friction: f64,
    /// The share of their room that limits keep, as in [`Limit::lowered`].
    pub(super) room: f64,
    /// The edges that the new edge crosses, once it is straight.
    crossed: Vec<Edge>,
    /// The vertices that the new edge need not keep clear of.
    pub(super) excused: Vec<Vertex>,
    pub(super) limits: Vec<Limit>,
}

impl<'a> Board<'a> {
    /// The given drawing with a thread through it, of which the beads are free.
    pub(super) fn new(scene: &'a Scene, thread: Option<&Thread>) -> Self {
        let [source, target] = scene.ends;
        let mut board = Self {
            scene,
            at: scene.given.clone(),
            free: Vec::new(),
            slots: vec![None; scene.given.len()],
            thread: vec![source],
            spans: Vec::new(),
            tension: 0.0,
            friction: FRICTION,
            room: 1.0,
            crossed: Vec::new(),
            excused: Vec::new(),
            limits: Vec::new(),
        };
        let mut last = scene.given[source];
        let beads = thread.map_or(&[][..], |thread| &thread.beads);
        for &next in beads.iter().chain(beads.last().map(|_| &scene.given[target])) {
            let count =
                (last.distance(next) / BEAD_SPACING).ceil().clamp(1.0, MOST_BEADS_IN_A_SPAN);
            for part in 1..=count as usize {
                board.at.push(last.moved(last.to(next) * (part as f64 / count)));
                board.spans.push((last.distance(next) / count).max(0.1 * BEAD_SPACING));
            }
            last = next;
        }
        // The last of those points is the target itself.
        board.at.truncate(scene.given.len() + board.spans.len().saturating_sub(1));
        board.slots.resize(board.at.len(), None);
        for bead in (scene.given.len()..board.at.len()).map(Vertex::new) {
            board.thread.push(bead);
            board.set_free(bead);
        }
        board.thread.push(target);
        board
    }

    pub(super) fn has_beads(&self) -> bool {
        self.thread.len() > 2
    }

    pub(super) fn is_free(&self, vertex: Vertex) -> bool {
        self.slots[vertex].is_some()
    }

    pub(super) fn set_free(&mut self, vertex: Vertex) {
        if !self.is_free(vertex) {
            self.slots[vertex] = Some(Vertex::new(self.free.len()));
            self.free.push(vertex);
        }
    }

    /// Fixes the beads and vertices that `stays_free` refuses, where they are.
    pub(super) fn keep_free(&mut self, stays_free: impl Fn(Vertex) -> bool) {
        for vertex in std::mem::take(&mut self.free) {
            self.slots[vertex] = None;
            if stays_free(vertex) {
                self.set_free(vertex);
            }
        }
    }

    /// Puts the straight segment in place of the thread. It crosses these darts.
    pub(super) fn straighten(&mut self, crossed: &[Dart]) {
        let scene = self.scene;
        self.keep_free(|vertex| scene.is_real(vertex));
        (self.thread, self.spans) = (scene.ends.to_vec(), Vec::new());
        self.crossed = crossed.iter().map(|dart| dart.edge()).collect();
    }

    /// The darts that the straight segment crosses, unless it runs through a vertex.
    pub(super) fn across_segment(&self) -> Option<Vec<Dart>> {
        let (scene, at) = (self.scene, &self.at);
        let [source, target] = scene.ends.map(|end| at[end]);
        let mut near = self.real_free();
        scene.vertices.near_segment([source, target], 0.0, |vertex| near.push(vertex));
        let is_on_segment = |&vertex: &Vertex| {
            let gap = at[vertex].distance(at[vertex].nearest_on(source, target));
            !scene.ends.contains(&vertex) && gap < 1e-9 * scene.scales[vertex]
        };
        if near.iter().any(is_on_segment) {
            return None;
        }
        let mut edges = scene.graph.edges_at(&self.real_free());
        edges.extend(scene.edges.meeting(Bounds::of([source, target])).into_iter().map(Edge::new));
        edges.sort_unstable();
        edges.dedup();
        let crosses = |&dart: &Dart| {
            let [left, right] = [scene.graph.tail(dart), scene.graph.head(dart)].map(|v| at[v]);
            turn(source, target, left).is_gt()
                && turn(source, target, right).is_lt()
                && turn(left, right, source).is_lt()
                && turn(left, right, target).is_gt()
        };
        Some(edges.iter().flat_map(|e| [e.dart(), e.dart().twin()]).filter(crosses).collect())
    }

    pub(super) fn real_free(&self) -> Vec<Vertex> {
        self.free.iter().copied().filter(|&vertex| self.scene.is_real(vertex)).collect()
    }

    /// The limits that are below their floors.
    pub(super) fn broken(&self) -> impl Iterator<Item = (&Limit, Reading)> {
        self.limits.iter().filter_map(|limit| Some((limit, limit.below(&self.at, limit.floor)?)))
    }

    /// For each of the free vertices, the limits that it takes part in.
    pub(super) fn limits_by_free_vertex(&self) -> Vec<Vec<Limit>> {
        let mut lists = vec![Vec::new(); self.free.len()];
        for limit in &self.limits {
            for slot in limit.vertices.iter().filter_map(|&vertex| self.slots[vertex]) {
                lists[slot].push(*limit);
            }
        }
        lists
    }
}
