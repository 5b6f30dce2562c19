//! A drawing in which a few vertices are free, with the new edge as a thread under tension.
//!
//! The energy has three parts: the thread's bends, a friction that draws each free vertex to its
//! given place, and the barriers of all [`Limit`]s. Newton steps lower it. Each is cut short so that
//! no vertex passes through an edge or the thread, so what crosses what never changes (Li et al.,
//! *Incremental Potential Contact*). All work is local to the thread and the free vertices.

use super::limit::{Limit, Reading, Shape};
use super::scene::Scene;
use super::threads::Thread;
use crate::draw::improve::{Block, Link, Stiffness, clear_share};
use crate::geometry::{Bounds, Disc, DiscTree, Point, Vector, turn};
use crate::graph::{Dart, Edge, Vertex};
use crate::route::{Budget, Spent};

/// The force that draws a free vertex home. A limit at its floor pushes with about 3.
pub(super) const FRICTION: f64 = 0.3;
/// It doubles at this many scales from home, so that many short moves beat a very long one.
const DOUBLING: f64 = 1.0;
/// Within this share of its scale from home, friction fades to nothing.
const FADE: f64 = 0.1;
/// The least share of their room that limits keep.
pub(super) const LEAST_ROOM: f64 = 0.02;
/// The longest step, in scales.
const STRIDE: f64 = 1.0;
/// All is at rest if no step is this share of a scale, and the energy falls by less than this share.
const REST: f64 = 0.01;
/// A thread has a bead at least this often, so that it can bend round any vertex.
const BEAD_SPACING: f64 = 0.7;
const MOST_BEADS_IN_A_SPAN: f64 = 16.0;
/// Below this share of its bare distance, a limit is modelled as if it were at that.
const TOUCHING: f64 = 0.02;
/// A step is planned again at most this often, to allow for the limits that it would run into.
const PLANS: usize = 4;
/// The stiffness is factored exactly while its rows are no longer than this.
const LONGEST_ROW: usize = 80;
/// So many limits are looked at for one unit of a [`Budget`].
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

    /// Lists all limits that can matter while each free vertex goes no further than its `steps`,
    /// which may be empty.
    pub(super) fn gather(&mut self, steps: &[Vector], budget: &mut Budget) -> Result<(), Spent> {
        let (scene, at, graph) = (self.scene, &self.at, self.scene.graph);
        let travel = |vertex: Vertex| {
            let step = self.slots[vertex].and_then(|slot| steps.get(slot.index()));
            step.map_or(0.0, |step| step.length())
        };
        let movers = self.real_free();
        let disc = |v: Vertex| Disc { centre: at[v], radius: scene.radius(v) + travel(v) };
        let mover_tree = DiscTree::new(movers.iter().map(|&vertex| (vertex, disc(vertex))));
        // The vertices near a segment, whose own box or way is `width` wide.
        let near = |[a, b]: [Vertex; 2], width: f64| {
            let (segment, mut found) = ([at[a], at[b]], Vec::new());
            scene.vertices.near_segment(segment, width, |vertex| found.push(vertex));
            found.retain(|&vertex| !self.is_free(vertex));
            mover_tree.near_segment(segment, width, |vertex| found.push(vertex));
            found.retain(|&vertex| vertex != a && vertex != b);
            found
        };
        let mut limits = Vec::with_capacity(self.limits.len());
        let is_pinned = |vertex: &Vertex| scene.is_pinned.get(vertex.index()) == Some(&true);
        let mut add = |limit: Limit| {
            let [vertex, a, b] = limit.vertices;
            // Among pins alone nothing can be gained.
            let room = if limit.vertices.iter().all(is_pinned) { LEAST_ROOM } else { self.room };
            let limit = limit.lowered(room);
            if limit.below(at, limit.wanted + travel(vertex) + travel(a).max(travel(b))).is_some() {
                limits.push(limit);
            }
        };

        for span in self.thread.windows(2) {
            let found = near([span[0], span[1]], travel(span[0]).max(travel(span[1])));
            budget.spend(1 + found.len() / LIMITS_PER_WORK)?;
            for vertex in found.into_iter().filter(|vertex| !scene.ends.contains(vertex)) {
                let is_excused = self.excused.binary_search(&vertex).is_ok();
                add(Limit::new(scene, at, [vertex, span[0], span[1]], is_excused));
            }
        }
        for [a, b] in self.crossed.iter().map(|&edge| graph.ends(edge)) {
            for end in scene.ends.into_iter().filter(|end| !self.excused.contains(end)) {
                add(Limit::crossing(scene, at, [end, a, b]));
            }
        }
        for [a, b] in graph.edges_at(&movers).into_iter().map(|edge| graph.ends(edge)) {
            let found = near([a, b], travel(a).max(travel(b)));
            budget.spend(1 + found.len() / LIMITS_PER_WORK)?;
            for vertex in found {
                add(Limit::old(scene, at, [vertex, a, b]));
            }
        }
        for &vertex in &movers {
            let Disc { centre, radius } = disc(vertex);
            let edges = scene.edges.meeting(Bounds::round(centre, Vector::new(radius, radius)));
            budget.spend(2 + edges.len() / LIMITS_PER_WORK)?;
            for [a, b] in edges.into_iter().map(|edge| graph.ends(Edge::new(edge))) {
                if !self.is_free(a) && !self.is_free(b) {
                    add(Limit::old(scene, at, [vertex, a, b]));
                }
            }
            for other in near([vertex; 2], scene.halves[vertex].length() + travel(vertex)) {
                if !self.is_free(other) || other < vertex {
                    add(Limit::old(scene, at, [vertex, other, other]));
                }
            }
            let fences = scene.fences.near(vertex, scene.halves[vertex], at, radius);
            for limit in fences.into_iter().filter_map(|fence| Limit::fence(scene, at, fence)) {
                add(limit);
            }
            if let Some(most) = scene.max_move {
                add(Limit::leash(scene, vertex, most));
            }
        }
        self.limits = limits;
        Ok(())
    }

    /// Takes up to `count` steps. Returns whether all came to rest.
    pub(super) fn relax(&mut self, count: usize, budget: &mut Budget) -> Result<bool, Spent> {
        self.gather(&[], budget)?;
        for _ in 0..count {
            let steps = self.newton_steps(budget)?;
            let paces =
                self.free.iter().zip(&steps).map(|(&v, s)| s.length() / self.scene.scale(v));
            let pace = paces.fold(0.0, f64::max);
            if !(pace > 0.0 && pace.is_finite()) {
                return Ok(true);
            }
            let steps: Vec<_> = steps.iter().map(|&step| step * (STRIDE / pace).min(1.0)).collect();
            self.gather(&steps, budget)?;
            budget.spend(self.limits.len() / LIMITS_PER_WORK)?;
            let energy = self.energy();
            let has_moved = self.advance(&steps, energy);
            if !has_moved || (pace < REST && self.energy() > (1.0 - REST) * energy) {
                self.gather(&[], budget)?;
                return Ok(true);
            }
        }
        self.gather(&[], budget)?;
        Ok(false)
    }

    /// Goes as far along `steps` as is safe and lowers the energy. Returns whether anything moved.
    fn advance(&mut self, steps: &[Vector], energy: f64) -> bool {
        let step =
            |vertex: Vertex| self.slots[vertex].map_or(Vector::default(), |slot| steps[slot]);
        let mut share = safe_share(&self.limits, &self.at, step);
        let before: Vec<_> = self.free.iter().map(|&vertex| self.at[vertex]).collect();
        for _ in 0..8 {
            for ((&vertex, from), &step) in self.free.iter().zip(&before).zip(steps) {
                self.at[vertex] = from.moved(step * share);
            }
            if self.energy() < energy {
                return true;
            }
            share *= 0.4;
        }
        for (&vertex, &from) in self.free.iter().zip(&before) {
            self.at[vertex] = from;
        }
        false
    }

    fn energy(&self) -> f64 {
        let mut energy = self.tension * self.bend();
        for &vertex in self.free.iter().filter(|&&vertex| self.scene.is_real(vertex)) {
            energy += self.homing(vertex).0;
        }
        for limit in &self.limits {
            if let Some(reading) = limit.below(&self.at, limit.wanted) {
                energy += limit.barrier(reading.distance)[0];
            }
        }
        energy
    }

    /// The energy of the friction on a free vertex, its slope, and a stiffness for it.
    fn homing(&self, vertex: Vertex) -> (f64, Vector, f64) {
        let (way, scale) =
            (self.scene.given[vertex].to(self.at[vertex]), self.scene.scales[vertex]);
        let distance = (way.dot(way) + (FADE * scale).powi(2)).sqrt();
        let spring = (DOUBLING * scale).recip();
        let stiffness = self.friction * (distance.recip() + spring);
        (self.friction * distance * (1.0 + 0.5 * spring * distance), way * stiffness, stiffness)
    }

    /// For each span, its ends, its first length, and how its stretch differs from the segment's.
    fn kinks(&self) -> impl Iterator<Item = ([Vertex; 2], f64, Vector)> {
        let [source, target] = self.scene.ends.map(|end| self.at[end]);
        let even = source.to(target) * self.spans.iter().sum::<f64>().recip();
        self.thread.windows(2).zip(&self.spans).map(move |(span, &length)| {
            let stretch = self.at[span[0]].to(self.at[span[1]]) * length.recip();
            ([span[0], span[1]], length, stretch - even)
        })
    }

    /// The thread's energy at unit tension. It is 0 if the thread is straight, so it does not pull
    /// the ends together.
    pub(super) fn bend(&self) -> f64 {
        self.kinks().map(|(_, length, kink)| 0.5 * length * kink.dot(kink)).sum()
    }

    /// The steps of the free vertices that a quadratic model of the energy asks for.
    fn newton_steps(&self, budget: &mut Budget) -> Result<Vec<Vector>, Spent> {
        let mut smooth = Model::new(&self.slots, self.free.len());
        for ([a, b], length, kink) in self.kinks() {
            let stiffness = Block::even(self.tension / length);
            smooth.add([a, b, b], [-1.0, 1.0, 0.0], kink * self.tension, stiffness);
        }
        for &vertex in self.free.iter().filter(|&&vertex| self.scene.is_real(vertex)) {
            let (_, slope, stiffness) = self.homing(vertex);
            smooth.add([vertex; 3], [1.0, 0.0, 0.0], slope, Block::even(stiffness));
        }
        let mut idle = Vec::new();
        for limit in &self.limits {
            let Some(reading) = limit.below(&self.at, f64::MAX) else { continue };
            if reading.distance < limit.wanted {
                // From next to no distance, true Newton steps would be next to nothing too.
                let distance = reading.distance.max(TOUCHING * limit.bare);
                let [_, slope, curvature] = limit.barrier(distance);
                let stiffness = Block::along(reading.way, curvature);
                smooth.add(limit.vertices, reading.parts, reading.way * slope, stiffness);
            } else {
                idle.push((limit, reading));
            }
        }
        // An idle limit that the step would overrun would cut all of it short. So it joins the
        // model, as a spring that lets the distance shrink to the wanted one.
        let mut steps = Vec::new();
        for _ in 0..PLANS {
            budget.spend((smooth.links.len() + 8 * self.free.len()) / LIMITS_PER_WORK)?;
            steps = smooth.solve();
            let count = idle.len();
            idle.retain(|(limit, Reading { distance, way, parts })| {
                let moves =
                    limit.vertices.iter().zip(parts).filter_map(|(&vertex, part)| {
                        Some(part * way.dot(steps[self.slots[vertex]?]))
                    });
                let is_overrun = distance + moves.sum::<f64>() < limit.floor;
                if is_overrun {
                    let curvature = limit.barrier(limit.floor)[2];
                    let slope = *way * (curvature * (distance - limit.wanted));
                    smooth.add(limit.vertices, *parts, slope, Block::along(*way, curvature));
                }
                !is_overrun
            });
            if idle.len() == count {
                break;
            }
        }
        Ok(steps)
    }
}

/// The share of a step, at most all, in which no vertex touches what `limits` keep it from.
pub(super) fn safe_share(limits: &[Limit], at: &[Point], step: impl Fn(Vertex) -> Vector) -> f64 {
    let mut share = 1.0;
    for limit in limits.iter().filter(|limit| matches!(limit.shape, Shape::Contact)) {
        let [vertex, a, b] = limit.vertices;
        let motions = [step(vertex) - step(a), step(vertex) - step(b)];
        share = clear_share([at[vertex], at[a], at[b]], motions, share).min(share);
    }
    share
}

/// A quadratic function of the free vertices' steps.
struct Model<'a> {
    slots: &'a [Option<Vertex>],
    forces: Vec<Vector>,
    diagonal: Vec<Block>,
    links: Vec<Link>,
}

impl<'a> Model<'a> {
    fn new(slots: &'a [Option<Vertex>], count: usize) -> Self {
        let (forces, diagonal) = (vec![Vector::default(); count], vec![Block::even(1e-9); count]);
        Self { slots, forces, diagonal, links: Vec::new() }
    }

    /// Adds a term in the sum of the vertices' steps, each times its part.
    fn add(&mut self, vertices: [Vertex; 3], parts: [f64; 3], slope: Vector, block: Block) {
        let mut link = Link { vertices: [Vertex(0); 3], parts: [0.0; 3], block };
        let mut count = 0;
        for (vertex, part) in vertices.into_iter().zip(parts) {
            if let Some(slot) = self.slots[vertex].filter(|_| part != 0.0) {
                self.forces[slot] += slope * -part;
                self.diagonal[slot] += block * (part * part);
                link.vertices[count..].fill(slot);
                link.parts[count] = part;
                count += 1;
            }
        }
        if count > 1 {
            self.links.push(link);
        }
    }

    fn solve(&self) -> Vec<Vector> {
        let mut stiffness = Stiffness::with_rows_up_to(self.forces.len(), LONGEST_ROW);
        stiffness.factor(self.diagonal.iter().copied(), &self.links, &[]);
        let mut steps = self.forces.clone();
        stiffness.solve(&mut steps);
        steps
    }
}
