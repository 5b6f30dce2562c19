//! Cuts a drawing into tiles, and finds those that can be annealed at the same time.
//!
//! Each pass cuts anew. A tile is copied with the edges round it, so a move costs the same in a graph
//! of any size.

use fastrand::Rng;

use crate::Point;
use crate::geometry::{Bounds, Index, Vector};
use crate::graph::{Edge, Graph, Vertex};
use crate::layout::energy::Weights;
use crate::layout::problem::Problem;
use crate::layout::tuning;
use crate::parallel::*;

/// Vertices that lie together.
pub(super) struct Tile {
    pub(super) members: Vec<Vertex>,
    /// How far each may go along each axis in this pass.
    pub(super) leashes: Vec<f32>,
    /// The members' edges, in order.
    pub(super) edges: Vec<Edge>,
    /// Holds the members' boxes and edges, wherever they go in this pass.
    pub(super) bounds: Bounds,
}

/// What else reaches into a tile's bounds.
#[derive(Default)]
pub(super) struct Surroundings {
    pub(super) vertices: Vec<Vertex>,
    pub(super) edges: Vec<Edge>,
    /// How many edges each of these stands for.
    pub(super) stands_for: f32,
}

impl Tile {
    /// The whole drawing, in which vertices go where they like.
    pub(super) fn whole(graph: &Graph, points: &[Point]) -> Self {
        let (members, edges) = (graph.vertices().collect(), graph.edge_ids().collect());
        let bounds = Bounds::of(points.iter().copied());
        Self { members, leashes: vec![f32::MAX; points.len()], edges, bounds }
    }
}

/// The plan for one pass over a drawing.
pub(super) struct Tiling {
    pub(super) tiles: Vec<Tile>,
    /// The tiles of one round run at the same time, each blind to the others' moves.
    pub(super) rounds: Vec<Vec<usize>>,
    tile_of: Vec<u32>,
    index: Index,
}

impl Tiling {
    /// Whether a graph is worth cutting up.
    pub(super) fn suits(graph: &Graph) -> bool {
        size(graph) > 6 * tuning::TILE_SIZES[0]
    }

    pub(super) fn of(
        problem: &Problem,
        points: &[Point],
        weights: &Weights,
        rng: &mut Rng,
    ) -> Self {
        let graph = &problem.graph;
        let leashes: Vec<_> = graph.vertices().map(|v| leash(problem, points, v)).collect();
        let range = f64::from(weights.spacing.range.max(weights.clearance.range));
        let reach = |vertex: Vertex| {
            let margin = f64::from(leashes[vertex]) + range;
            let half = problem.vertices[vertex].half_extents + Vector::new(margin, margin);
            Bounds::round(points[vertex], half)
        };
        let tile = |mut members: Vec<Vertex>| {
            members.sort_unstable();
            let ends = members.iter().flat_map(|&member| graph.neighbours(member).chain([member]));
            let bounds = ends.map(reach).reduce(Bounds::union).unwrap_or_default();
            let leashes = members.iter().map(|&member| leashes[member]).collect();
            Tile { edges: graph.edges_at(&members), members, leashes, bounds }
        };
        let tiles: Vec<_> = split(graph, points, rng).into_par_iter().map(tile).collect();
        let mut tile_of = vec![0; graph.vertex_count()];
        for (tile, number) in tiles.iter().zip(0..) {
            tile.members.iter().for_each(|&member| tile_of[member] = number);
        }
        let index = Index::of(tiles.iter().map(|tile| tile.bounds));
        let rounds = (tiles.len() / tuning::TILES_PER_ROUND).clamp(2, tuning::MOST_TILE_ROUNDS);
        let rounds =
            into_rounds(&tiles, &index, if weights.keeps_topology { tiles.len() } else { rounds });
        Self { tiles, rounds, tile_of, index }
    }

    /// About one in `stride` of the edges round a tile, or else all of them if `stride` is `None`.
    pub(super) fn around(
        &self,
        number: usize,
        problem: &Problem,
        points: &[Point],
        stride: Option<usize>,
        rng: &mut Rng,
    ) -> Surroundings {
        let bounds = self.tiles[number].bounds;
        let mut others = self.index.meeting(bounds);
        others.retain(|&other| other != number);
        let stride_for = |count: fn(&Tile) -> usize| {
            let all: usize = others.iter().map(|&other| count(&self.tiles[other])).sum();
            stride.map_or(1, |_| all.div_ceil(tuning::MOST_SCANNED).max(1))
        };
        let vertex_stride = stride_for(|tile| tile.members.len());
        let edge_stride = stride_for(|tile| tile.edges.len()).max(stride.unwrap_or(1));
        let mut around = Surroundings { stands_for: edge_stride as f32, ..Surroundings::default() };
        for &other in &others {
            let Tile { members, edges, .. } = &self.tiles[other];
            let members = members.iter().skip(rng.usize(..vertex_stride)).step_by(vertex_stride);
            around.vertices.extend(members.filter(|&&vertex| {
                Bounds::round(points[vertex], problem.vertices[vertex].half_extents)
                    .overlaps(bounds)
            }));
            let edges = edges.iter().skip(rng.usize(..edge_stride)).step_by(edge_stride);
            around.edges.extend(edges.filter(|&&edge| {
                // An edge between two tiles is taken from that of its first end.
                let [a, b] = problem.graph.ends(edge);
                self.tile_of[a] as usize == other
                    && self.tile_of[b] as usize != number
                    && Bounds::of([points[a], points[b]]).overlaps(bounds)
            }));
        }
        around
    }
}

fn size(graph: &Graph) -> usize {
    tuning::VERTEX_SIZE * graph.vertex_count() + 2 * graph.edge_count()
}

/// Twice the mean length of a vertex's edges, as drawn or as wished, or twice its own size.
fn leash(problem: &Problem, points: &[Point], vertex: Vertex) -> f32 {
    let (darts, data) = (problem.graph.darts_from(vertex), problem.vertices[vertex]);
    let length = |&dart| {
        let drawn = points[vertex].distance(points[problem.graph.head(dart)]);
        (drawn as f32).max(problem.edges[dart.edge()].length)
    };
    let mean = darts.iter().map(length).sum::<f32>() / darts.len().max(1) as f32;
    let side = 2.0 * data.half_extents.x.max(data.half_extents.y) as f32;
    if data.is_fixed { 0.0 } else { 2.0 * mean.max(side) }
}

/// Cuts across the longer side until the parts are small. The cuts differ from pass to pass.
fn split(graph: &Graph, points: &[Point], rng: &mut Rng) -> Vec<Vec<Vertex>> {
    let most =
        (size(graph) / tuning::FEWEST_TILES).clamp(tuning::TILE_SIZES[0], tuning::TILE_SIZES[1]);
    let (mut all, mut done) = (graph.vertices().collect::<Vec<_>>(), Vec::new());
    let mut open = vec![&mut all[..]];
    while let Some(part) = open.pop() {
        let size =
            || part.iter().map(|&vertex| tuning::VERTEX_SIZE + graph.degree(vertex)).sum::<usize>();
        if part.len() < 4 || (part.len() <= most / tuning::VERTEX_SIZE && size() <= most) {
            done.push(part.to_vec());
            continue;
        }
        let bounds = Bounds::of(part.iter().map(|&vertex| points[vertex]));
        let is_wide = bounds.width() > bounds.height();
        let key = |vertex: Vertex| if is_wide { points[vertex].x } else { points[vertex].y };
        let cut = rng.usize(part.len() * 2 / 5..=part.len() * 3 / 5);
        part.select_nth_unstable_by(cut, |&a, &b| key(a).total_cmp(&key(b)).then(a.cmp(&b)));
        let (one, two) = part.split_at_mut(cut);
        open.extend([one, two]);
    }
    done
}

/// Puts each tile in the first round where it meets the fewest others.
fn into_rounds(tiles: &[Tile], index: &Index, most_rounds: usize) -> Vec<Vec<usize>> {
    let (mut rounds, mut round_of) = (Vec::<Vec<usize>>::new(), Vec::<usize>::new());
    for (number, tile) in tiles.iter().enumerate() {
        let mut met = vec![0; most_rounds.min(rounds.len() + 1)];
        let earlier =
            index.meeting(tile.bounds).into_iter().filter_map(|other| round_of.get(other));
        earlier.for_each(|&round| met[round] += 1);
        let round = (0..met.len()).min_by_key(|&round| met[round]).unwrap_or(0);
        rounds.resize_with(rounds.len().max(round + 1), Vec::new);
        rounds[round].push(number);
        round_of.push(round);
    }
    rounds
}
