//! The part of a network that paths of a given price can reach.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Side;
use super::costs::Price;
use super::network::{End, Network};
use super::weight::Weight;
use crate::graph::{Dart, Groups, Vertex, typed_index};
use crate::plane::Face;

typed_index! {
    /// A face within a corridor. Rooms are numbered by their distance from the source.
    Room
}

/// The crossing of one edge in one direction.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Step<W = u32> {
    pub(super) dart: Dart,
    pub(super) from: Room,
    pub(super) to: Room,
    pub(super) left: Vertex,
    pub(super) right: Vertex,
    pub(super) price: W,
}

impl<W> Step<W> {
    /// The sides that the step needs its edge's ends to have.
    #[inline]
    pub(super) fn needs(&self) -> [(Vertex, Side); 2] {
        [(self.left, Side::Left), (self.right, Side::Right)]
    }
}

/// The steps that lie on a path of at most some price, and their faces.
///
/// It leaves out what a best route never does: step from a face into itself, return to a face of
/// the source, or leave a face of the target.
pub(super) struct Corridor<W = u32> {
    pub(super) vertex_count: usize,
    pub(super) from_source: Vec<W>,
    pub(super) to_target: Vec<W>,
    exits: Groups<Step<W>>,
}

impl<W: Weight> Corridor<W> {
    /// The corridor for paths that cost 1 to `most`. O(n) if all prices are 1, else O(n log n).
    pub(super) fn new(network: &impl Network, most: Price) -> Self {
        let most = W::of(most.min(network.dearest()));
        let (to_target, _) = distances(network, End::Target, |_, _, far| far <= most);
        let fits =
            |from: Face, to: Face, far: W| to_target[from] > W::ZERO && far + to_target[to] <= most;
        let (from_source, mut faces) = distances(network, End::Source, fits);
        faces.retain(|&face| to_target[face] <= most);
        let mut rooms = vec![Room(0); network.face_count()];
        faces.iter().enumerate().for_each(|(room, &face)| rooms[face] = Room::new(room));
        let (mut exits, mut steps) = (Groups::new(), Vec::new());
        for &face in &faces {
            network.spread(End::Source, face, |dart, beyond| {
                if beyond != face
                    && from_source[beyond] > W::ZERO
                    && let Some(price) = network.price(dart).map(W::of)
                    && fits(face, beyond, from_source[face] + price)
                {
                    let ([left, right], from, to) =
                        (network.banks(dart), rooms[face], rooms[beyond]);
                    steps.push(Step { dart, from, to, left, right, price });
                }
            });
            exits.push(steps.drain(..));
        }
        Self {
            vertex_count: network.vertex_count(),
            from_source: faces.iter().map(|&face| from_source[face]).collect(),
            to_target: faces.iter().map(|&face| to_target[face]).collect(),
            exits,
        }
    }

    pub(super) fn room_count(&self) -> usize {
        self.from_source.len()
    }

    pub(super) fn rooms(&self) -> impl Iterator<Item = Room> + Clone + use<W> {
        (0..self.room_count() as u32).map(Room)
    }

    /// The faces of the source.
    pub(super) fn starts(&self) -> impl Iterator<Item = Room> + '_ {
        self.rooms().take_while(|&room| self.from_source[room] == W::ZERO)
    }

    pub(super) fn is_goal(&self, room: Room) -> bool {
        self.to_target[room] == W::ZERO
    }

    /// All steps, in the order of the rooms that they leave.
    pub(super) fn steps(&self) -> &[Step<W>] {
        self.exits.items()
    }

    #[inline]
    pub(super) fn exits(&self, room: Room) -> &[Step<W>] {
        &self.exits[room.index()]
    }
}

/// Each face's distance from `end`, and the faces reached, nearest first. `passable` is asked about
/// a face, the one beyond a step, and the distance that the step would give it.
fn distances<W: Weight>(
    network: &impl Network,
    end: End,
    passable: impl Fn(Face, Face, W) -> bool,
) -> (Vec<W>, Vec<Face>) {
    let mut distance = vec![W::FAR; network.face_count()];
    let unseen = |&face: &Face| std::mem::replace(&mut distance[face], W::ZERO) == W::FAR;
    let mut reached: Vec<Face> = network.faces_at(end).filter(unseen).collect();
    // Where all prices are 1, faces are found in their order, and the heap stays empty.
    let (mut waiting, is_uniform) = (BinaryHeap::new(), network.is_uniform());
    for next in 0.. {
        while next == reached.len()
            && let Some(Reverse((far, face))) = waiting.pop()
        {
            reached.extend((far == distance[face]).then_some(face));
        }
        let Some(&face) = reached.get(next) else { break };
        let near = distance[face];
        network.spread(end, face, |step, beyond| {
            if distance[beyond] > near + W::ONE
                && let Some(far) = network.price(step).map(|price| near + W::of(price))
                && far < distance[beyond]
                && passable(face, beyond, far)
            {
                distance[beyond] = far;
                if is_uniform { reached.push(beyond) } else { waiting.push(Reverse((far, beyond))) }
            }
        });
    }
    (distance, reached)
}
