//! The part of the extended dual that paths of a given length can reach.

use super::Side;
use super::dual::Dual;
use crate::graph::{Dart, Groups, Vertex, typed_index};
use crate::plane::Face;

typed_index! {
    /// A face within a corridor. Rooms are numbered by their distance from the source.
    Room
}

/// The crossing of one edge in one direction.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Step {
    pub(super) dart: Dart,
    pub(super) from: Room,
    pub(super) to: Room,
    pub(super) left: Vertex,
    pub(super) right: Vertex,
}

impl Step {
    /// The sides that the step needs its edge's ends to have.
    #[inline]
    pub(super) fn needs(&self) -> [(Vertex, Side); 2] {
        [(self.left, Side::Left), (self.right, Side::Right)]
    }
}

/// The steps that lie on a path with at most so many crossings, and their faces.
///
/// It leaves out what a best route never does: cross a bridge, return to a face of the source, or
/// leave a face of the target.
pub(super) struct Corridor {
    pub(super) vertex_count: usize,
    pub(super) from_source: Vec<u32>,
    pub(super) to_target: Vec<u32>,
    exits: Groups<Step>,
}

const FAR: u32 = u32::MAX / 4;

impl Corridor {
    /// The corridor for paths of 1 to `most` crossings over the `allowed` steps. O(n).
    pub(super) fn new(dual: Dual, allowed: impl Fn(Dart) -> bool, most: usize) -> Self {
        let plane = dual.plane;
        let most = most.min(plane.face_count()) as u32;
        let (to_target, _) =
            distances(dual, dual.target, |exit, far| far <= most && allowed(exit.twin()));
        let fits = |step: Dart, far: u32| {
            to_target[plane.right(step)] > 0
                && far + to_target[plane.left(step)] <= most
                && allowed(step)
        };
        let (from_source, mut faces) = distances(dual, dual.source, fits);
        faces.retain(|&face| to_target[face] <= most);
        let mut rooms = vec![Room(0); plane.face_count()];
        faces.iter().enumerate().for_each(|(room, &face)| rooms[face] = Room::new(room));
        let mut exits = Groups::new();
        for &face in &faces {
            let useful = |&dart: &Dart| {
                let beyond = plane.left(dart);
                beyond != face && from_source[beyond] > 0 && fits(dart, from_source[face] + 1)
            };
            exits.push(dual.exits(face).filter(useful).map(|dart| Step {
                dart,
                from: rooms[face],
                to: rooms[plane.left(dart)],
                left: plane.tail(dart),
                right: plane.head(dart),
            }));
        }
        Self {
            vertex_count: plane.vertex_count(),
            from_source: faces.iter().map(|&face| from_source[face]).collect(),
            to_target: faces.iter().map(|&face| to_target[face]).collect(),
            exits,
        }
    }

    pub(super) fn room_count(&self) -> usize {
        self.from_source.len()
    }

    pub(super) fn rooms(&self) -> impl Iterator<Item = Room> + Clone + use<> {
        (0..self.room_count() as u32).map(Room)
    }

    /// The faces of the source.
    pub(super) fn starts(&self) -> impl Iterator<Item = Room> + '_ {
        self.rooms().take_while(|&room| self.from_source[room] == 0)
    }

    pub(super) fn is_goal(&self, room: Room) -> bool {
        self.to_target[room] == 0
    }

    /// All steps, in the order of the rooms that they leave.
    pub(super) fn steps(&self) -> &[Step] {
        self.exits.items()
    }

    #[inline]
    pub(super) fn exits(&self, room: Room) -> &[Step] {
        &self.exits[room.index()]
    }
}

/// Each face's distance from the faces of `vertex`, and the faces reached, nearest first. `passable`
/// is asked about a step and the distance that it would lead to.
fn distances(
    dual: Dual,
    vertex: Vertex,
    passable: impl Fn(Dart, u32) -> bool,
) -> (Vec<u32>, Vec<Face>) {
    let mut distance = vec![FAR; dual.plane.face_count()];
    let unseen = |&face: &Face| std::mem::replace(&mut distance[face], 0) == FAR;
    let mut reached: Vec<Face> = dual.plane.faces_at(vertex).filter(unseen).collect();
    let mut next = 0;
    while let Some(&face) = reached.get(next) {
        next += 1;
        let far = distance[face] + 1;
        for step in dual.exits(face) {
            let beyond = dual.plane.left(step);
            if distance[beyond] == FAR && passable(step, far) {
                distance[beyond] = far;
                reached.push(beyond);
            }
        }
    }
    (distance, reached)
}
