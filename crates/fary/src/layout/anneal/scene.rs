//! One tile and what surrounds it, copied to single precision and annealed on its own.

use fastrand::Rng;
use fearless_simd::{f32x16, prelude::*};

use super::moves::{Moves, NOISE};
use super::tiles::{Surroundings, Tile};
use crate::Point;
use crate::geometry::Vector;
use crate::graph::{Groups, Vertex};
use crate::layout::energy::{
    self, Anchor, Distances, Frames, HalfPlane, Link, Mover, Obstacles, Weights,
};
use crate::layout::problem::{EdgeData, Problem};
use crate::layout::tuning;

/// A problem with the data that its energy terms need.
#[derive(Clone, Copy)]
pub(in crate::layout) struct Model<'a> {
    pub(in crate::layout) problem: &'a Problem,
    /// For stress. With them the whole graph is one tile.
    pub(in crate::layout) distances: Option<&'a Distances>,
    /// One for each vertex, or none.
    pub(in crate::layout) anchors: &'a [Anchor],
    pub(in crate::layout) frames: Option<&'a Frames<'a>>,
    /// A list for each vertex.
    pub(in crate::layout) half_planes: Option<&'a Groups<HalfPlane>>,
}

impl<'a> Model<'a> {
    pub(in crate::layout) fn of(problem: &'a Problem) -> Self {
        Self { problem, distances: None, anchors: &[], frames: None, half_planes: None }
    }
}

impl EdgeData {
    /// A crossing costs the product of two of these.
    pub(in crate::layout) fn price(&self, guard: f32) -> f32 {
        self.multiplicity * (1.0 + guard * f32::from(self.protection as u8))
    }
}

struct Member {
    vertex: Vertex,
    start: [f32; 2],
    anchor: [f32; 3],
    /// How far it may go from its start along each axis; 0 if it is fixed.
    leash: f32,
}

/// Member `i` has row `i` of the vertices and list `i` of the links.
pub(super) struct Scene<'a> {
    origin: Point,
    /// Distances below this may be rounding errors.
    rounding: f32,
    model: Model<'a>,
    weights: Weights,
    members: Vec<Member>,
    /// Each with twice its edge's row, plus 1 if the member is the second end.
    links: Groups<(usize, Link)>,
    all: Obstacles,
    near: Obstacles,
    /// The cycles spent so far.
    pub(super) work: usize,
}

impl<'a> Scene<'a> {
    pub(super) fn new(
        model @ Model { problem, anchors, .. }: Model<'a>,
        points: &[Point],
        weights: Weights,
        tile: &Tile,
        around: &Surroundings,
    ) -> Self {
        let (graph, origin) = (&problem.graph, points[tile.members[0]]);
        let local = |point: Point| [(point.x - origin.x) as f32, (point.y - origin.y) as f32];
        let counts =
            [tile.members.len() + around.vertices.len(), tile.edges.len() + around.edges.len()];
        let [mut all, near] = [(); 2].map(|()| Obstacles::with_capacity(counts[0], counts[1]));
        for (edges, factor) in [(&tile.edges, 1.0), (&around.edges, around.stands_for)] {
            for &edge in edges {
                let [[ax, ay], [bx, by]] = graph.ends(edge).map(|end| local(points[end]));
                let price = problem.edges[edge].price(weights.guard) * factor;
                all.edges.push_if(true, [ax, ay, bx, by, price]);
            }
        }
        for &vertex in tile.members.iter().chain(&around.vertices) {
            let ([x, y], half) = (local(points[vertex]), problem.vertices[vertex].half_extents);
            all.vertices.push_if(true, [x, y, half.x as f32, half.y as f32]);
        }
        all.ends = vec![[u32::MAX; 2]; tile.edges.len()];
        let (mut members, mut links) = (Vec::new(), Groups::new());
        for (row, (&vertex, &leash)) in tile.members.iter().zip(&tile.leashes).enumerate() {
            let anchor = anchors.get(vertex.index()).map_or([0.0; 3], |anchor| {
                let [x, y] = local(anchor.point);
                [x, y, anchor.stiffness]
            });
            let stays =
                problem.vertices[vertex].is_fixed || graph.degree(vertex) > tuning::MOST_LINKS;
            let leash = if stays { 0.0 } else { leash };
            members.push(Member { vertex, start: local(points[vertex]), anchor, leash });
            links.push(graph.darts_from(vertex).iter().map(|&dart| {
                let (edge, end) = (dart.edge(), usize::from(dart != dart.edge().dart()));
                let place = tile.edges.partition_point(|&other| other < edge);
                all.ends[place][end] = row as u32;
                let data @ EdgeData { length, multiplicity, lead, .. } = problem.edges[edge];
                let price = data.price(weights.guard);
                let [a, b] = graph.ends(edge).map(|end| problem.vertices[end].half_extents);
                let both_half_extents = [(a.x + b.x) as f32, (a.y + b.y) as f32];
                let lead = if end == 0 { lead } else { -lead };
                (
                    2 * place + end,
                    Link {
                        far_end: [0.0; 2],
                        price,
                        length,
                        multiplicity,
                        both_half_extents,
                        lead,
                    },
                )
            }));
        }
        let rounding = 8.0 * f32::EPSILON * tile.bounds.diagonal() as f32;
        let work = 60 * (counts[0] + counts[1]) + 200 * tile.members.len();
        Self { origin, rounding, model, weights, members, links, all, near, work }
    }

    /// The members that have moved, and where to. The others' places are known more precisely.
    pub(super) fn moved(&self, tile: &Tile) -> Vec<(Vertex, Point)> {
        let moved = self.members.iter().enumerate().filter_map(|(row, member)| {
            let [x, y, ..] = self.all.vertices.row(row);
            let point = self.origin.moved(Vector::new(x.into(), y.into()));
            ([x, y] != member.start).then_some((tile.members[row], point))
        });
        moved.collect()
    }

    /// Offers each member a move.
    #[inline(always)]
    pub(super) fn sweep<S: Simd>(
        &mut self,
        simd: S,
        moves: Moves,
        temperature: f32,
        rng: &mut Rng,
    ) {
        let (noise, mut links) = (&*NOISE, Vec::new());
        for row in 0..self.members.len() {
            let Member { start, leash, .. } = self.members[row];
            self.work += 1;
            if leash == 0.0 {
                continue;
            }
            let (mover, random) = (self.mover(row, &mut links), rng.u64(..));
            let mut places = noise.places(simd, &mover, moves, random);
            if self.weights.flow.pitch[1] > 0.0 {
                energy::onto_grid(simd, &mover, self.weights.flow.pitch, &mut places);
            }
            let [x, y] = places;
            let (energy, work) =
                energy::energy(simd, &mover, &places, &self.weights, &self.all, &mut self.near);
            self.work += work;
            let is_within = (x - start[0]).abs().max((y - start[1]).abs()).simd_le(leash);
            let energy = energy - noise.gumbel(simd, random) * temperature;
            // The comparison also rules out a place whose energy has overflowed.
            let energy = (is_within & energy.simd_lt(f32::MAX))
                .select(energy, f32x16::splat(simd, f32::MAX));
            let lane = energy.simd_eq(energy.reduce_min()).to_bitmask().trailing_zeros() as usize;
            let to = [x[lane], y[lane]];
            let is_vetoed = lane == 0
                || (self.weights.keeps_topology
                    && !energy::keeps_topology(simd, &mover, to, &self.near, self.rounding));
            if !is_vetoed {
                self.all.vertices.set(row, 0, to);
                for &(end, _) in &self.links[row] {
                    self.all.edges.set(end / 2, 2 * (end % 2), to);
                }
            }
        }
    }

    /// The sum of the members' energies where they are.
    #[inline(always)]
    pub(super) fn energy<S: Simd>(&mut self, simd: S) -> f64 {
        let (mut total, mut links) = (0.0, Vec::new());
        for row in 0..self.members.len() {
            let mover = self.mover(row, &mut links);
            let places = [f32x16::splat(simd, mover.at[0]), f32x16::splat(simd, mover.at[1])];
            let (energy, _) =
                energy::energy(simd, &mover, &places, &self.weights, &self.all, &mut self.near);
            total += f64::from(energy[0]);
        }
        total
    }

    #[inline(always)]
    fn mover<'b>(&self, row: usize, links: &'b mut Vec<Link>) -> Mover<'b>
    where
        'a: 'b,
    {
        links.clear();
        links.extend(self.links[row].iter().map(|&(end, link)| {
            let [ax, ay, bx, by, _] = self.all.edges.row(end / 2);
            Link { far_end: if end % 2 == 0 { [bx, by] } else { [ax, ay] }, ..link }
        }));
        let [x, y, wide, tall] = self.all.vertices.row(row);
        let closeness = self.model.distances.map_or((&[][..], 0.0), |distances| distances.row(row));
        let Member { vertex, anchor, .. } = self.members[row];
        let (origin, frames) = ([self.origin.x as f32, self.origin.y as f32], self.model.frames);
        let half_planes = self.model.half_planes.map_or(&[][..], |all| &all[vertex.index()]);
        Mover {
            vertex,
            origin,
            frames,
            half_planes,
            row,
            at: [x, y],
            half_extents: [wide, tall],
            links,
            anchor,
            closeness,
        }
    }
}
