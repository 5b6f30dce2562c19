//! Cuts a drawing into tiles, and finds those that can be annealed at the same time.

use fastrand::Rng;

use super::{Model, Rules};
use crate::Point;
use crate::geometry::Bounds;
use crate::graph::{Edge, Graph, Vertex};
use crate::layout::large::index::Index;

/// A tile has at most this many vertices that move, and at most this many edge ends on them.
const MOST_MEMBERS: usize = 128;
const MOST_DARTS: usize = 1024;
/// The most rounds in a pass, unless tiles must not meet at all.
const MOST_ROUNDS: usize = 9;
/// Where edges are sampled, so are boxes, but at least this many are kept.
const FEWEST_BOXES: f32 = 2048.0;

/// Vertices that lie together.
pub(super) struct Tile {
    pub(super) number: usize,
    pub(super) members: Vec<Vertex>,
    /// Holds the members' boxes and edges, wherever they go in this pass.
    pub(super) bounds: Bounds,
}

/// The plan for one pass over a drawing.
pub(super) struct Tiling {
    /// The tiles of one round run at the same time, each blind to the others' moves.
    pub(super) rounds: Vec<Vec<Tile>>,
    pub(super) tile_of: Vec<Option<u32>>,
    /// How far each vertex may go along each axis in this pass.
    pub(super) leashes: Vec<f32>,
    vertices: Sample<Vertex>,
    edges: Sample<Edge>,
}

impl Tiling {
    pub(super) fn of(model: &Model, points: &[Point], rules: &Rules, rng: &mut Rng) -> Self {
        let graph = model.graph;
        let leashes: Vec<_> = graph.vertices().map(|v| leash(model, points, v)).collect();
        let range = |v: Vertex| Bounds::round(points[v], [leashes[v]; 2]);
        let box_range = |v: Vertex| {
            Bounds::round(points[v], model.halves[v].map(|half| half + rules.gap + leashes[v]))
        };
        let mut tile_of = vec![None; graph.vertex_count()];
        let mut tiles = Vec::new();
        let movers = graph.vertices().filter(|&v| model.moves(v)).collect();
        for (number, members) in split(graph, points, movers, rng).into_iter().enumerate() {
            members.iter().for_each(|&member| tile_of[member] = Some(number as u32));
            let ends = members.iter().flat_map(|&member| graph.neighbours(member)).map(range);
            let bounds = members.iter().copied().map(box_range).chain(ends).reduce(Bounds::union);
            tiles.extend(bounds.map(|bounds| Tile { number, members, bounds }));
        }
        let edge_range = |edge| range(graph.ends(edge)[0]).union(range(graph.ends(edge)[1]));
        let seed = rng.u64(..);
        let box_share = if rules.sample < 1.0 {
            rules.sample.max(FEWEST_BOXES / points.len() as f32)
        } else {
            1.0
        };
        let (vertices, edges) = rayon::join(
            || Sample::of(graph.vertices(), box_share, seed, box_range),
            || Sample::of(graph.edge_ids(), rules.sample, seed, edge_range),
        );
        let few = rules.keeps_topology || tiles.len() < super::FEWEST_PARALLEL_TILES;
        let most_rounds = if few { tiles.len() } else { MOST_ROUNDS.min(tiles.len() / 4) };
        Self { rounds: into_rounds(tiles, most_rounds), tile_of, leashes, vertices, edges }
    }

    /// The vertices whose boxes, and the edges that, can reach into a tile's bounds in this pass.
    pub(super) fn near(&self, tile: &Tile) -> (Vec<Vertex>, Vec<Edge>) {
        (self.vertices.meeting(tile.bounds), self.edges.meeting(tile.bounds))
    }
}

/// Some vertices or edges, indexed by the rectangles that they stay in.
struct Sample<T> {
    items: Vec<T>,
    index: Index,
}

impl<T: Copy> Sample<T> {
    fn of(
        all: impl Iterator<Item = T>,
        share: f32,
        seed: u64,
        range: impl Fn(T) -> Bounds,
    ) -> Self {
        let mut rng = Rng::with_seed(seed);
        let items: Vec<_> = all.filter(|_| rng.f32() < share).collect();
        Self { index: Index::of(items.iter().copied().map(range)), items }
    }

    fn meeting(&self, bounds: Bounds) -> Vec<T> {
        self.index.meeting(bounds).into_iter().map(|place| self.items[place]).collect()
    }
}

/// A lower bound on the number of tiles that a graph is cut into.
pub(super) fn fewest_tiles(graph: &Graph) -> usize {
    (graph.vertex_count() / MOST_MEMBERS).max(2 * graph.edge_count() / MOST_DARTS)
}

/// Twice the mean length of a vertex's edges, as drawn or as wished, or twice its own size.
fn leash(model: &Model, points: &[Point], vertex: Vertex) -> f32 {
    if !model.moves(vertex) {
        return 0.0;
    }
    let darts = model.graph.darts_from(vertex);
    let length = |&dart| {
        (points[vertex].distance(points[model.graph.head(dart)]) as f32)
            .max(model.lengths[dart.edge()])
    };
    let [wide, high] = model.halves[vertex];
    2.0 * (darts.iter().map(length).sum::<f32>() / darts.len().max(1) as f32)
        .max(2.0 * wide.max(high))
}

/// Cuts across the longer side until the parts are small. The cuts differ from pass to pass.
fn split(graph: &Graph, points: &[Point], mut all: Vec<Vertex>, rng: &mut Rng) -> Vec<Vec<Vertex>> {
    let mut done = Vec::new();
    let mut open = vec![&mut all[..]];
    while let Some(part) = open.pop() {
        let bounds = Bounds::of(part.iter().map(|&vertex| points[vertex]));
        let darts = || part.iter().map(|&v| graph.degree(v)).sum::<usize>();
        if part.len() < 4 || (part.len() <= MOST_MEMBERS && darts() <= MOST_DARTS) {
            part.sort_unstable();
            done.push(part.to_vec());
            continue;
        }
        let key =
            |v: Vertex| if bounds.width() > bounds.height() { points[v].x } else { points[v].y };
        let cut = rng.usize(part.len() * 2 / 5..=part.len() * 3 / 5);
        part.select_nth_unstable_by(cut, |&a, &b| key(a).total_cmp(&key(b)).then(a.cmp(&b)));
        let (one, two) = part.split_at_mut(cut);
        open.extend([one, two]);
    }
    done
}

/// Puts each tile in the first round where it meets the fewest others.
fn into_rounds(tiles: Vec<Tile>, most_rounds: usize) -> Vec<Vec<Tile>> {
    let index = Index::of(tiles.iter().map(|tile| tile.bounds));
    let mut rounds: Vec<Vec<Tile>> = Vec::new();
    let mut round_of: Vec<usize> = Vec::new();
    for tile in tiles {
        let mut met = vec![0; most_rounds.min(rounds.len() + 1)];
        let earlier =
            index.meeting(tile.bounds).into_iter().filter_map(|other| round_of.get(other));
        earlier.for_each(|&round| met[round] += 1);
        let round = (0..met.len()).min_by_key(|&round| met[round]).unwrap_or(0);
        rounds.resize_with(rounds.len().max(round + 1), Vec::new);
        rounds[round].push(tile);
        round_of.push(round);
    }
    rounds
}
