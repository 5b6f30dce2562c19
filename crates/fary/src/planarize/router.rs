//! Inserts edges and stars into a map along consistent routes through its faces.
//!
//! A route is a shortest one unless those that are met have a vertex on both sides. A chain of
//! edges can bend, so it may take any route, and may be crossed at whichever link suits.

use fastrand::Rng;

use super::detour;
use super::map::{Map, Piece};
use crate::graph::{Dart, Vertex};

const UNSEEN: u32 = u32::MAX;
/// The work of a detour, for each piece of the map.
const WORK_OF_DETOUR: u64 = 20;

/// The dual graph of a map and the buffers of searches in it, kept from one insertion to the next.
#[derive(Default)]
pub(super) struct Router {
    /// For each edge, whether it stands for a chain. May be empty.
    bends: Vec<bool>,
    /// The pieces round each face, face by face, and the face beyond each.
    boundaries: Vec<Piece>,
    beyond: Vec<u32>,
    starts: Vec<u32>,
    /// For each edge being inserted, a row with the distance from its head to each face.
    distances: Vec<u32>,
    costs: Vec<u32>,
    queue: Vec<u32>,
    /// The faces of a depth-first search: the piece by which each was entered, and from which.
    trail: Vec<(Piece, Option<usize>)>,
    open: Vec<usize>,
    walked: Vec<bool>,
    crossed: Vec<Piece>,
    one_side: Vec<Vertex>,
    /// Pieces looked at so far, as a measure of work.
    pub(super) work: u64,
}

impl Router {
    pub(super) fn new(bends: Vec<bool>) -> Self {
        Self { bends, ..Self::default() }
    }

    /// Draws a missing edge between two drawn vertices.
    pub(super) fn insert_edge(&mut self, map: &mut Map, dart: Dart, rng: &mut Rng) {
        self.number_faces(map);
        self.measure_from(map, map.graph.head(dart));
        self.route(map, dart, 0, None, rng);
    }

    /// Takes `vertex` out and puts it back into a random face. Each crossing more makes a face
    /// less likely by the factor `odds`. The rest of the map must stay connected.
    pub(super) fn reinsert_star(
        &mut self,
        map: &mut Map,
        vertex: Vertex,
        odds: f32,
        rng: &mut Rng,
    ) {
        let graph = map.graph;
        let darts = graph.darts_from(vertex);
        darts.iter().for_each(|&dart| map.erase(dart));
        self.number_faces(map);
        darts.iter().for_each(|&dart| self.measure_from(map, graph.head(dart)));
        let face = self.choose_face(odds, rng);
        let mut inside = Some(self.boundaries[self.starts[face] as usize]);
        let turn = rng.usize(..darts.len());
        for row in (turn..darts.len()).chain(0..turn) {
            self.route(map, darts[row], row, inside.take(), rng);
        }
    }

    fn face_count(&self) -> usize {
        self.starts.len() - 1
    }

    fn number_faces(&mut self, map: &mut Map) {
        map.face.fill(UNSEEN);
        self.boundaries.clear();
        self.distances.clear();
        self.starts.clear();
        self.starts.push(0);
        for mut piece in (0..map.slots()).map(Piece::new) {
            if map.face[piece] != UNSEEN || map.part_of(piece).is_none() {
                continue;
            }
            while map.face[piece] == UNSEEN {
                map.face[piece] = self.face_count() as u32;
                self.boundaries.push(piece);
                piece = map.next(piece);
            }
            self.starts.push(self.boundaries.len() as u32);
        }
        self.beyond.clear();
        self.beyond.extend(self.boundaries.iter().map(|piece| map.face[piece.twin()]));
        self.work += 2 * self.beyond.len() as u64;
    }

    /// Adds a row of distances, by a breadth-first search from the faces round `source`.
    fn measure_from(&mut self, map: &Map, source: Vertex) {
        let (row, faces) = (self.distances.len(), self.face_count());
        self.distances.resize(row + faces, UNSEEN);
        self.queue.resize(faces + 1, 0);
        let (distances, queue) = (&mut self.distances[row..], &mut self.queue[..]);
        let (mut next, mut end) = (0, 0);
        for face in map.corners(source).map(|corner| map.face[corner]) {
            queue[end] = face;
            end += usize::from(std::mem::take(&mut distances[face as usize]) == UNSEEN);
        }
        while next < end && end < faces {
            let face = queue[next] as usize;
            let step = distances[face] + 1;
            for &other in &self.beyond[self.starts[face] as usize..self.starts[face + 1] as usize] {
                // Without a branch, which would be mispredicted half of the time.
                let known = distances[other as usize];
                distances[other as usize] = known.min(step);
                queue[end] = other;
                end += usize::from(known == UNSEEN);
            }
            next += 1;
        }
        self.work += self.beyond.len() as u64;
    }

    fn choose_face(&mut self, odds: f32, rng: &mut Rng) -> usize {
        let faces = self.face_count();
        self.costs.clear();
        self.costs.resize(faces, 0);
        for row in self.distances.chunks_exact(faces) {
            self.costs.iter_mut().zip(row).for_each(|(cost, distance)| *cost += distance);
        }
        let least = self.costs.iter().copied().min().unwrap_or(0);
        let chances = [1.0, odds, odds * odds, odds * odds * odds, 0.0];
        let chance = |cost: &u32| chances[(cost - least).min(4) as usize];
        let mut left = rng.f32() * self.costs.iter().map(chance).sum::<f32>();
        let drawn = self.costs.iter().position(|cost| {
            left -= chance(cost);
            left < 0.0
        });
        drawn.or_else(|| self.costs.iter().position(|&cost| cost == least)).unwrap_or(0)
    }

    /// Draws `dart` from its tail, or else from the face of `inside`.
    fn route(
        &mut self,
        map: &mut Map,
        dart: Dart,
        row: usize,
        inside: Option<Piece>,
        rng: &mut Rng,
    ) {
        if let Some([start, end]) = self.descend(map, dart, row, inside, rng) {
            map.draw(dart, inside.is_none().then_some(start), &self.crossed, end);
        } else {
            detour::draw(map, dart, inside)
                .expect("a connected plane graph has a consistent route");
            self.work += WORK_OF_DETOUR * map.slots() as u64;
        }
    }

    /// Looks for a consistent route down the distances in `row`. It leaves the route in `crossed`,
    /// and returns the corners at its ends.
    ///
    /// Earlier edges of the same star have cut faces since they were measured, so this searches
    /// with backtracking. A shortest route that meets such an edge can follow it from the tail.
    fn descend(
        &mut self,
        map: &Map,
        dart: Dart,
        row: usize,
        inside: Option<Piece>,
        rng: &mut Rng,
    ) -> Option<[Piece; 2]> {
        let row = row * self.face_count();
        let distances = &self.distances[row..];
        let distance = |piece: Piece| distances[map.face[piece] as usize];
        let corners = map.corners(map.graph.tail(dart)).chain(inside);
        let least = corners.clone().map(distance).min();
        self.trail.clear();
        self.trail.extend(corners.filter(|&at| Some(distance(at)) == least).map(|at| (at, None)));
        self.open.clear();
        self.open.extend(0..self.trail.len());
        self.walked.clear();
        self.walked.resize(map.slots(), false);
        let mut fresh = 0;
        while !self.open.is_empty() {
            let pick = rng.usize(fresh.min(self.open.len() - 1)..self.open.len());
            let step = self.open.swap_remove(pick);
            fresh = self.open.len();
            let mut piece = self.trail[step].0;
            let here = distance(piece);
            while !std::mem::replace(&mut self.walked[piece], true) {
                if here == 0 && map.tail(piece) == Some(map.graph.head(dart)) {
                    let start = retrace(&self.trail, step, &mut self.crossed);
                    self.work += 40 + 25 * self.crossed.len() as u64;
                    let bends = |dart: Dart| self.bends.get(dart.edge().index()) == Some(&true);
                    if bends(dart) || is_consistent(map, &self.crossed, bends, &mut self.one_side) {
                        return Some([start, piece]);
                    }
                }
                if distance(piece.twin()) < here {
                    self.open.push(self.trail.len());
                    self.trail.push((piece.twin(), Some(step)));
                }
                piece = map.next(piece);
            }
        }
        None
    }
}

/// Lists the pieces crossed on the way to `step`, and returns the corner where it began.
fn retrace(trail: &[(Piece, Option<usize>)], mut step: usize, crossed: &mut Vec<Piece>) -> Piece {
    crossed.clear();
    while let (entry, Some(previous)) = trail[step] {
        crossed.push(entry.twin());
        step = previous;
    }
    crossed.reverse();
    trail[step].0
}

/// Whether no vertex lies on both sides of a shortest route. A crossing cannot, as its four faces
/// are too near each other.
fn is_consistent(
    map: &Map,
    crossed: &[Piece],
    bends: impl Fn(Dart) -> bool,
    one_side: &mut Vec<Vertex>,
) -> bool {
    let straight = || crossed.iter().filter(|&&piece| !map.part_of(piece).is_some_and(&bends));
    one_side.clear();
    one_side.extend(straight().filter_map(|&piece| map.tail(piece)));
    !straight().filter_map(|piece| map.tail(piece.twin())).any(|vertex| one_side.contains(&vertex))
}
