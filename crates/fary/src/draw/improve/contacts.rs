//! The vertex-edge pairs that are near enough to matter, and the steps that keep them apart.

use rayon::prelude::*;

use super::load::BATCH;
use super::rooms::Rooms;
use super::terms::{Contact, Gap};
use crate::draw::tune;
use crate::geometry::{Disc, DiscTree, Point, Vector};
use crate::graph::Vertex;

/// The share of a gap that one step may close.
const BOLDNESS: f64 = 0.6;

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
    pub(super) gathers: usize,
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
        let mut contacts =
            Self { rooms, reach, list: list.collect(), leashed, leashes, caution: 1.0, gathers: 0 };
        contacts.restart(points);
        contacts
    }

    /// Gathers the pairs with as little caution as will do. This may change the energy.
    pub(super) fn restart(&mut self, points: &[Point]) {
        let rest = vec![Vector::default(); points.len()];
        self.caution = (4.0 * self.caution).min(1.0);
        while !self.gather(
            points,
            &rest,
            0.0,
            if self.caution < 1e-9 { usize::MAX } else { self.most() / 2 },
        ) {
            self.caution /= 4.0;
        }
    }

    /// The most pairs to keep for the large rooms.
    fn most(&self) -> usize {
        100_000 + 24 * self.rooms.edges.items().len()
    }

    /// The share of `step`, at most all, that is sure to let no vertex touch an edge.
    pub(super) fn safe_share(&mut self, points: &[Point], step: &[Vector]) -> f64 {
        let mut share = self.clear_share(points, step, 1.0);
        if self.stays_leashed(points, step, share) {
            return share;
        }
        let longest = self.leashed.iter().map(|&v| step[v].length()).fold(0.0, f64::max);
        share = share.min(tune().stride / longest);
        for _ in 0..4 {
            if self.gather(points, step, share, self.most()) {
                return self.clear_share(points, step, share);
            }
            share /= 4.0;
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

    /// The share of `step`, up to `most`, after which a line still parts each listed pair.
    fn clear_share(&self, points: &[Point], step: &[Vector], most: f64) -> f64 {
        let of_batch = |batch: &[Contact]| {
            let mut share = most;
            for &Contact { vertices: [v, a, b], .. } in batch {
                let (from_a, from_b) = (step[v] - step[a], step[v] - step[b]);
                let travel = from_a.dot(from_a).max(from_b.dot(from_b)).sqrt() * share;
                let Some(gap) = Gap::below([points[v], points[a], points[b]], travel / BOLDNESS)
                else {
                    continue;
                };
                for (end, motion) in [(a, from_a), (b, from_b)] {
                    let room = BOLDNESS * gap.away.dot(points[end].to(points[v]));
                    let closing = -gap.away.dot(motion);
                    if closing * share > room {
                        share = (room / closing).max(0.0);
                    }
                }
            }
            share
        };
        if self.list.len() < 2 * BATCH {
            return of_batch(&self.list);
        }
        self.list.par_chunks(BATCH).map(of_batch).reduce(|| most, f64::min)
    }

    /// Lists the pairs for leashes that hold `share` of `step`, unless there are more than `most`.
    fn gather(&mut self, points: &[Point], step: &[Vector], share: f64, most: usize) -> bool {
        self.gathers += 1;
        let mut leashes = self.leashes.clone();
        for &vertex in &self.leashed {
            let way = step[vertex] * share;
            let slack = tune().slack * self.caution * self.reach.of_vertex(vertex);
            leashes[vertex] =
                Disc { centre: points[vertex].moved(way), radius: way.length() + slack };
        }
        let mut found = Vec::new();
        for room in 0..self.rooms.vertices.count() {
            let vertices = &self.rooms.vertices[room];
            let tree = DiscTree::new(vertices.iter().map(|&vertex| {
                let Disc { centre, radius } = leashes[vertex];
                (
                    vertex,
                    Disc { centre, radius: radius + self.caution * self.reach.of_vertex(vertex) },
                )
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

    /// The narrowest gap among the listed pairs, or `limit` if none is narrower.
    pub(super) fn narrowest(&self, points: &[Point], limit: f64) -> f64 {
        self.list.iter().fold(limit, |least, contact| {
            Gap::below(contact.vertices.map(|v| points[v]), least).map_or(least, |gap| gap.width)
        })
    }
}
