//! One tile and what surrounds it, copied to single precision and annealed on its own.

use fastrand::Rng;
use fearless_simd::{f32x16, prelude::*};

use super::dice::DICE;
use super::energy::{Candidates, Judge, Mover, Obstacles, Spoke};
use super::tiles::{Tile, Tiling};
use super::{BATCHES, Model, Rules};
use crate::Point;
use crate::geometry::{Bounds, Vector};
use crate::graph::{Edge, Groups, Vertex};

/// Of more foreign edges or boxes than this, a sample is taken.
const MOST_OBSTACLES: usize = 8192;
/// Where the vertex that moves is put meanwhile, so that it is no obstacle to itself.
const AWAY: f32 = 1e9;

/// An edge as seen from a member: its row, and the first column of the member's end.
#[derive(Clone, Copy, Default)]
struct Link {
    row: usize,
    column: usize,
    length: f32,
    stiffness: f32,
}

struct Member {
    start: [f32; 2],
    home: [f32; 2],
    leash: f32,
}

/// Member `i` has box `i` and list `i` of the links.
pub(super) struct Scene {
    origin: Point,
    /// Distances below this may be rounding errors.
    doubt: f32,
    members: Vec<Member>,
    links: Groups<Link>,
    obstacles: Obstacles,
    /// What it took to set up.
    work: usize,
}

impl Scene {
    pub(super) fn of(
        model: &Model,
        points: &[Point],
        rules: &Rules,
        tiling: &Tiling,
        tile: &Tile,
        rng: &mut Rng,
    ) -> Self {
        let graph = model.graph;
        let origin = points[tile.members[0]];
        let local = |point: Point| [(point.x - origin.x) as f32, (point.y - origin.y) as f32];
        let is_foreign = |vertex: Vertex| tiling.tile_of[vertex] != Some(tile.number as u32);

        let darts = tile.members.iter().flat_map(|&member| graph.darts_from(member));
        let mut own: Vec<_> = darts.map(|dart| dart.edge()).collect();
        own.sort_unstable();
        own.dedup();
        let is_obstacle = |&edge: &Edge| {
            let [a, b] = graph.ends(edge);
            let bounds = Bounds::of([points[a], points[b]]);
            is_foreign(a) && is_foreign(b) && bounds.overlaps(tile.bounds)
        };
        let (mut vertices, mut edges) = tiling.near(tile);
        let work = 10 * (vertices.len() + edges.len() + own.len());
        edges.retain(is_obstacle);
        let in_way = |&v: &Vertex| {
            is_foreign(v) && Bounds::round(points[v], model.halves[v]).overlaps(tile.bounds)
        };
        vertices.retain(in_way);
        let mut stands_for = rules.sample.recip();
        if !rules.keeps_topology {
            stands_for *= thin_out(&mut edges, rng);
            thin_out(&mut vertices, rng);
        }

        let mut obstacles =
            Obstacles::with_capacity(own.len() + edges.len(), tile.members.len() + vertices.len());
        for (edges, factor) in [(&own, 1.0), (&edges, stands_for)] {
            for &edge in edges {
                let [[ax, ay], [bx, by]] = graph.ends(edge).map(|end| local(points[end]));
                obstacles.edges.push([ax, ay, bx, by, model.price(edge, rules) * factor]);
            }
        }
        for &vertex in tile.members.iter().chain(&vertices) {
            let ([x, y], [wide, high]) = (local(points[vertex]), model.halves[vertex]);
            obstacles.boxes.push([x, y, wide, high]);
        }
        let (mut members, mut links) = (Vec::new(), Groups::new());
        for &vertex in &tile.members {
            let (start, home) = (local(points[vertex]), local(model.homes[vertex]));
            members.push(Member { start, home, leash: tiling.leashes[vertex] });
            links.push(graph.darts_from(vertex).iter().map(|&dart| Link {
                row: own.partition_point(|&edge| edge < dart.edge()),
                column: if dart == dart.edge().dart() { 0 } else { 2 },
                length: model.lengths[dart.edge()],
                stiffness: model.weights[dart.edge()],
            }));
        }
        let doubt = 8.0 * f32::EPSILON * tile.bounds.diagonal() as f32;
        Self { origin, doubt, members, links, obstacles, work }
    }

    /// Where each member is now, unless it is still at its start, which is known more precisely.
    pub(super) fn positions(&self) -> impl Iterator<Item = Option<Point>> {
        self.members.iter().zip(self.obstacles.boxes.rows()).map(|(member, [x, y, ..])| {
            ([x, y] != member.start).then(|| self.origin.moved(Vector::new(x.into(), y.into())))
        })
    }

    /// Offers each member a move, `sweeps` times. Returns the work done.
    #[inline(always)]
    pub(super) fn anneal<S: Simd>(
        &mut self,
        simd: S,
        rules: &Rules,
        sweeps: usize,
        rng: &mut Rng,
    ) -> usize {
        let mut judge = Judge::for_obstacles(&self.obstacles);
        let mut spokes = Vec::new();
        for index in (0..self.members.len()).cycle().take(sweeps * self.members.len()) {
            let [x, y, wide, high] = self.obstacles.boxes.row(index);
            self.lift(index, &mut spokes);
            let member = &self.members[index];
            // Windows of all sizes: large ones to escape, small ones to settle.
            let [least, most] = rules.halvings;
            let halvings = rng.u32(least..=most).max(rng.u32(least..=most + 1).min(least + 1));
            let reach = member.leash * (1.0 + rng.f32()) / (2 << halvings) as f32;
            let mover =
                Mover { at: [x, y], half: [wide, high], home: member.home, reach, spokes: &spokes };
            let mut candidates = member.candidates(simd, &mover, rules.temperature, rng);
            judge.add_energy(simd, &self.obstacles, &mover, rules, &mut candidates);
            let mut to = best(&candidates).unwrap_or(mover.at);
            if rules.keeps_topology
                && to != mover.at
                && !judge.is_free_way(simd, &mover, to, self.doubt)
            {
                to = mover.at;
            }
            self.put_down(index, to, &spokes);
        }
        judge.work + self.work
    }

    /// Takes a member and its edges out of the obstacles.
    #[inline(always)]
    fn lift(&mut self, index: usize, spokes: &mut Vec<Spoke>) {
        self.obstacles.boxes.set(index, 0, [AWAY; 2]);
        spokes.clear();
        for &Link { row, column, length, stiffness } in &self.links[index] {
            let [ax, ay, bx, by, weight] = self.obstacles.edges.row(row);
            spokes.push(Spoke {
                far_end: if column == 0 { [bx, by] } else { [ax, ay] },
                weight,
                length,
                stiffness,
            });
            self.obstacles.edges.set(row, 0, [AWAY; 4]);
        }
    }

    #[inline(always)]
    fn put_down(&mut self, index: usize, at: [f32; 2], spokes: &[Spoke]) {
        self.obstacles.boxes.set(index, 0, at);
        for (link, spoke) in self.links[index].iter().zip(spokes) {
            self.obstacles.edges.set(link.row, link.column, at);
            self.obstacles.edges.set(link.row, 2 - link.column, spoke.far_end);
        }
    }
}

impl Member {
    /// The present position and random ones in the window, each with thermal noise as its energy.
    #[inline(always)]
    fn candidates<S: Simd>(
        &self,
        simd: S,
        mover: &Mover,
        temperature: f32,
        rng: &mut Rng,
    ) -> [Candidates<S>; BATCHES] {
        let (x, y) = (f32x16::splat(simd, mover.at[0]), f32x16::splat(simd, mover.at[1]));
        let mut candidates = [Candidates { x, y, energy: x }; BATCHES];
        let (dice, moves) = (&*DICE, f32x16::from_fn(simd, |lane| lane.min(1) as f32));
        let mut reach = moves * mover.reach;
        for batch in &mut candidates {
            batch.x += dice.offsets(simd, rng) * reach;
            batch.y += dice.offsets(simd, rng) * reach;
            let strayed = (batch.x - self.start[0]).abs().max((batch.y - self.start[1]).abs());
            let noise = dice.noise(simd, rng) * temperature;
            batch.energy =
                strayed.simd_le(self.leash).select(noise, f32x16::splat(simd, f32::INFINITY));
            reach = f32x16::splat(simd, mover.reach);
        }
        candidates
    }
}

/// The first candidate of least energy, if any energy is finite.
#[inline(always)]
fn best<S: Simd>(candidates: &[Candidates<S>; BATCHES]) -> Option<[f32; 2]> {
    let (mut best, mut least) = (None, f32::INFINITY);
    for Candidates { x, y, energy } in candidates {
        let low = energy.reduce_min();
        let lanes = energy.simd_eq(low).to_bitmask();
        if low < least && lanes != 0 {
            let lane = lanes.trailing_zeros() as usize;
            (best, least) = (Some([x[lane], y[lane]]), low);
        }
    }
    best
}

/// Keeps a random sample of too many items. Returns how many each one left stands for.
fn thin_out<T>(items: &mut Vec<T>, rng: &mut Rng) -> f32 {
    let count = items.len();
    let kept = MOST_OBSTACLES.min(count);
    if count == kept {
        return 1.0;
    }
    (0..kept).for_each(|place| items.swap(place, rng.usize(place..count)));
    items.truncate(kept);
    count as f32 / kept as f32
}
