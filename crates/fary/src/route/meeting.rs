//! A breadth-first search of the extended dual from both ends at once.

use crate::graph::{Dart, Vertex};
use crate::plane::{Face, PlaneGraph};

/// Marks that hold, in their lowest bit, which end's search has reached a face. Zero means neither,
/// so that the memory for the faces that are never reached is never touched.
const UNSEEN: u32 = 0;
const AT_AN_END: u32 = 2;
/// Higher marks also hold the step by which the face was reached.
const FIRST_STEP: u32 = 4;

/// Looking up the neighbours of this many faces before using any lets the cache misses overlap.
const FACES_PER_BATCH: usize = 64;

pub(super) struct Meeting<'a> {
    plane: &'a PlaneGraph,
    marks: Vec<u32>,
    /// The outermost faces of the searches from the source and from the target.
    fronts: [Vec<Face>; 2],
    spare: Vec<Face>,
    neighbours: Vec<(Dart, Face)>,
}

impl<'a> Meeting<'a> {
    pub(super) fn search(
        plane: &'a PlaneGraph,
        ends: [Vertex; 2],
        allowed: impl Fn(Dart) -> bool,
    ) -> Option<Vec<Dart>> {
        let mut marks = vec![UNSEEN; plane.face_count()];
        let mut fronts = [Vec::new(), Vec::new()];
        for (end, vertex) in ends.into_iter().enumerate() {
            let own = AT_AN_END | end as u32;
            for face in plane.faces_at(vertex) {
                match std::mem::replace(&mut marks[face], own) {
                    UNSEEN => fronts[end].push(face),
                    mark if mark != own => return Some(Vec::new()),
                    _ => {}
                }
            }
        }
        let mut meeting = Self { plane, marks, fronts, spare: Vec::new(), neighbours: Vec::new() };
        while meeting.fronts.iter().all(|front| !front.is_empty()) {
            let end = usize::from(meeting.fronts[1].len() < meeting.fronts[0].len());
            if let Some(step) = meeting.advance(end, &allowed) {
                return Some(meeting.path_through(step));
            }
        }
        None
    }

    /// Moves one front a step further. Returns the step at which it meets the other, if it does.
    fn advance(&mut self, end: usize, allowed: impl Fn(Dart) -> bool) -> Option<Dart> {
        let plane = self.plane;
        std::mem::swap(&mut self.spare, &mut self.fronts[end]);
        self.fronts[end].clear();
        for batch in self.spare.chunks(FACES_PER_BATCH) {
            self.neighbours.clear();
            for &face in batch {
                let border = plane.boundary(face).iter();
                self.neighbours.extend(border.map(|&dart| (dart, plane.right(dart))));
            }
            for &(dart, beyond) in &self.neighbours {
                let (mark, step) = (self.marks[beyond], if end == 0 { dart.twin() } else { dart });
                if mark == UNSEEN && allowed(step) {
                    self.marks[beyond] = FIRST_STEP + (step.0 << 1 | end as u32);
                    self.fronts[end].push(beyond);
                } else if mark != UNSEEN && mark & 1 != end as u32 && allowed(step) {
                    return Some(step);
                }
            }
        }
        None
    }

    fn path_through(&self, middle: Dart) -> Vec<Dart> {
        let plane = self.plane;
        let entry = |face: Face| self.marks[face].checked_sub(FIRST_STEP).map(|at| Dart(at >> 1));
        let mut path: Vec<_> =
            std::iter::successors(Some(middle), |&step| entry(plane.right(step))).collect();
        path.reverse();
        path.extend(std::iter::successors(Some(middle), |&step| entry(plane.left(step))).skip(1));
        path
    }
}
