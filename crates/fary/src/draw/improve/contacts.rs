//! The vertex-edge pairs that are near enough to matter, and the steps that keep them apart.

use super::load::BATCH;
use super::rooms::Rooms;
use super::terms::{Contact, Gap};
use crate::geometry::{Disc, DiscTree, Point, Vector};
use crate::graph::Vertex;
use crate::parallel::*;

/// The share of a gap that one step may close.
const BOLDNESS: f64 = 0.6;
/// A leash is longer than the step at hand by this share of the reach.
const SLACK: f64 = 0.4;
/// A gap below this share of the reach is next to none.
const CRAMPED: f64 = 0.08;

/// From which distance on a vertex and an edge leave each other alone.
pub(super) trait Reach: Sync {
    /// At least the reach of every pair with this vertex.
    fn of_vertex(&self, vertex: Vertex) -> f64;

    fn of_pair(&self, pair: [Vertex; 3]) -> f64 {
        self.of_vertex(pair[0])
    }
}

impl Reach for f64 {
    fn of_vertex(&self, _: Vertex) -> f64 {
        *self
    }
}

/// Every pair that can come within its reach while all vertices stay on their leashes.
pub(super) struct Contacts<'a> {
    rooms: &'a Rooms,
    reach: &'a dyn Reach,
    pub(super) list: Vec<Contact>,
    /// The vertices of the large rooms, and for every vertex the disc that it must stay in.
    leashed: Vec<Vertex>,
    leashes: Vec<Disc>,
    /// Scales down reach and leashes while the drawing is too crowded for the full ones.
    pub(super) caution: f64,
    /// The longest step for which pairs are gathered. It adapts so that they stay few.
    stride: f64,
}

impl<'a> Contacts<'a> {
    pub(super) fn new(rooms: &'a Rooms, reach: &'a dyn Reach, points: &[Point]) -> Self {
        let list = rooms
            .pairs
            .iter()
            .map(|&vertices| Contact { vertices, reach: reach.of_pair(vertices) as f32 });
        let mut leashed = [rooms.vertices.items(), rooms.edges.items().as_flattened()].concat();
        leashed.sort_unstable();
        leashed.dedup();
        let leashes = vec![Disc::default(); points.len()];
        let mut contacts = Self {
            rooms,
            reach,
            list: list.collect(),
            leashed,
            leashes,
            caution: 1.0,
            stride: 1.0,
        };
        contacts.restart(points);
        contacts
    }

    /// Gathers the pairs with as little caution as will do. This may change the energy.
    pub(super) fn restart(&mut self, points: &[Point]) {
        let rest = vec![Vector::default(); points.len()];
        self.caution = (4.0 * self.caution).min(1.0);
        let most = self.most() / 2;
        while !self.gather(points, &rest, 0.0, if self.caution < 1e-9 { usize::MAX } else { most })
        {
            self.caution /= 4.0;
        }
    }

    /// The most pairs to keep for the large rooms.
    fn most(&self) -> usize {
        20_000 + 64 * self.rooms.edges.items().len()
    }

    /// The share of `step`, at most all, that is sure to let no vertex touch an edge.
    pub(super) fn safe_share(&mut self, points: &[Point], step: &[Vector]) -> f64 {
        let mut share = self.clear_share(points, step, 1.0);
        if self.stays_leashed(points, step, share) {
            return share;
        }
        let longest = self.leashed.iter().map(|&v| step[v].length()).fold(0.0, f64::max);
        for _ in 0..8 {
            share = share.min(self.stride / longest);
            if self.gather(points, step, share, self.most()) {
                let is_few = self.list.len() - self.rooms.pairs.len() < self.most() / 6;
                let taken = share * longest;
                self.stride = if is_few {
                    self.stride.max(2.0 * taken)
                } else {
                    (0.7 * taken).max(self.caution)
                };
                return self.clear_share(points, step, share);
            }
            self.stride = share * longest / 4.0;
        }
        0.0
    }

    fn stays_leashed(&self, points: &[Point], step: &[Vector], share: f64) -> bool {
        self.leashed.iter().all(|&vertex| {
            let Disc { centre, radius } = self.leashes[vertex];
            let offset = centre.to(points[vertex].moved(step[vertex] * share));
            offset.dot(offset) <= radius * radius
        })
    }

    /// The share of `step`, up to `most`, in which no listed pair touches.
    fn clear_share(&self, points: &[Point], step: &[Vector], most: f64) -> f64 {
        let of_batch = |batch: &[Contact]| {
            let limits = batch.iter().map(|&Contact { vertices: [v, a, b], .. }| {
                let motions = [step[v] - step[a], step[v] - step[b]];
                clear_share([points[v], points[a], points[b]], motions, most)
            });
            limits.fold(most, f64::min)
        };
        if self.list.len() < 2 * BATCH {
            return of_batch(&self.list);
        }
        self.list.par_chunks(BATCH).map(of_batch).reduce_with(f64::min).unwrap_or(most)
    }

    /// Lists the pairs for leashes that hold `share` of `step`, unless there are more than `most`.
    fn gather(&mut self, points: &[Point], step: &[Vector], share: f64, most: usize) -> bool {
        let mut leashes = self.leashes.clone();
        for &vertex in &self.leashed {
            let way = step[vertex] * share;
            let slack = SLACK * self.caution * self.reach.of_vertex(vertex);
            leashes[vertex] =
                Disc { centre: points[vertex].moved(way), radius: way.length() + slack };
        }
        let mut found = Vec::new();
        for room in 0..self.rooms.vertices.count() {
            let vertices = &self.rooms.vertices[room];
            let tree = DiscTree::new(vertices.iter().map(|&vertex| {
                let Disc { centre, radius } = leashes[vertex];
                let radius = radius + self.caution * self.reach.of_vertex(vertex);
                (vertex, Disc { centre, radius })
            }));
            for &[a, b] in &self.rooms.edges[room] {
                let width = leashes[a].radius.max(leashes[b].radius);
                tree.near_segment([leashes[a].centre, leashes[b].centre], width, |vertex| {
                    if vertex != a && vertex != b {
                        let reach = self.caution * self.reach.of_pair([vertex, a, b]);
                        found.push(Contact { vertices: [vertex, a, b], reach: reach as f32 });
                    }
                });
                if found.len() > most {
                    return false;
                }
            }
        }
        self.leashes = leashes;
        self.list.truncate(self.rooms.pairs.len());
        self.list.append(&mut found);
        true
    }

    /// Whether many vertices, and not just a few, have next to no room.
    pub(super) fn are_cramped(&self, points: &[Point]) -> bool {
        let mut is_cramped = vec![false; points.len()];
        for &Contact { vertices, reach } in &self.list {
            let gap = Gap::below(vertices.map(|v| points[v]), CRAMPED * f64::from(reach));
            is_cramped[vertices[0]] |= gap.is_some();
        }
        is_cramped.into_iter().filter(|&is_cramped| is_cramped).count() > points.len() / 3
    }
}

/// The share of a step, up to `most`, that keeps a vertex off an edge. The `motions` are those of
/// the vertex relative to either end.
#[inline]
pub(in crate::draw) fn clear_share(
    at @ [vertex, a, b]: [Point; 3],
    [from_a, from_b]: [Vector; 2],
    most: f64,
) -> f64 {
    let travel = from_a.dot(from_a).max(from_b.dot(from_b)).sqrt() * most;
    let Some(gap) = Gap::below(at, travel / BOLDNESS) else { return most };
    // The two cannot touch while a line across their gap still parts them.
    let parted = |end: Point, motion: Vector| {
        let (room, closing) = (BOLDNESS * gap.away.dot(end.to(vertex)), -gap.away.dot(motion));
        if closing * most > room { (room / closing).max(0.0) } else { most }
    };
    let share = parted(a, from_a).min(parted(b, from_b));
    let (along, offset, turning) = (a.to(b), a.to(vertex), from_a - from_b);
    let area = along.cross(offset);
    if share == most || area.abs() < 0.01 * gap.width * along.length() {
        return share;
    }
    // Nor can they while their triangle keeps some area, which is quadratic in the share.
    let linear = (along.cross(from_a) + turning.cross(offset)) / area;
    let discriminant = linear * linear - 4.0 * BOLDNESS * turning.cross(from_a) / area;
    let pace = if discriminant < 0.0 { 0.0 } else { discriminant.sqrt() - linear };
    if pace * most <= 2.0 * BOLDNESS { most } else { share.max(2.0 * BOLDNESS / pace) }
}
