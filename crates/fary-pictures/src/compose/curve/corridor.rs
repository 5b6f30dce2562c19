//! Cuts the faces of a plane drawing into triangles, and finds ways through them.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{BinaryHeap, HashMap, VecDeque};

use kurbo::Point;
use spade::handles::{FaceHandle, FixedDirectedEdgeHandle, FixedVertexHandle, InnerTag};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation as _};

use crate::compose::emphasis::unordered;

/// A triangulation that has the drawing's edges among its own, so each triangle lies in one face.
pub(super) struct Triangles(ConstrainedDelaunayTriangulation<Point2<f64>>);

/// A side that the curve has just passed, into the triangle on its left, and how many of the
/// drawing's edges it has crossed by then.
type State = (FixedDirectedEdgeHandle, usize);

/// The triangles of one face, as a tree.
pub(super) struct FaceTree {
    /// The corners of the triangle at its root.
    pub root: [usize; 3],
    /// The sides at which the tree ends, counter-clockwise and with the tree on their left. With each
    /// comes whether it is an edge of the drawing, and the sides that lead to it from the root.
    pub outline: Vec<([usize; 2], bool, Vec<[usize; 2]>)>,
}

impl Triangles {
    /// The faces, each rooted at its triangle of the greatest `roominess`.
    pub fn faces(&self, roominess: impl Fn([usize; 3]) -> f64) -> Vec<FaceTree> {
        let corners = |triangle: &FaceHandle<InnerTag, _, _, _, _>| {
            triangle.vertices().map(|corner| corner.index())
        };
        let mut roots: Vec<_> = self.0.inner_faces().collect();
        roots.sort_by(|a, b| roominess(corners(b)).total_cmp(&roominess(corners(a))));
        let mut is_reached = vec![false; self.0.num_all_faces()];
        let mut is_door = vec![false; self.0.num_directed_edges()];
        let mut faces = Vec::new();
        for root in roots {
            if std::mem::replace(&mut is_reached[root.index()], true) {
                continue;
            }
            let mut queue = VecDeque::from(root.adjacent_edges());
            while let Some(side) = queue.pop_front() {
                let beyond = side.rev();
                let is_open = !side.is_constraint_edge() && !beyond.is_outer_edge();
                if is_open && !std::mem::replace(&mut is_reached[beyond.face().index()], true) {
                    is_door[side.index()] = true;
                    queue.extend([beyond.next(), beyond.prev()]);
                }
            }
            let (mut outline, mut way) = (Vec::new(), Vec::new());
            let mut stack =
                Vec::from_iter(root.adjacent_edges().into_iter().rev().map(|side| (side, 0)));
            while let Some((side, depth)) = stack.pop() {
                way.truncate(depth);
                if is_door[side.index()] {
                    way.push(self.ends(side.rev().fix()));
                    stack.extend([(side.rev().prev(), depth + 1), (side.rev().next(), depth + 1)]);
                } else {
                    outline.push((self.ends(side.fix()), side.is_constraint_edge(), way.clone()));
                }
            }
            faces.push(FaceTree { root: corners(&root), outline });
        }
        faces
    }

    /// `None` if points coincide or edges cross, as they may after rounding exact coordinates.
    pub fn new(points: &[Point], edges: Vec<[usize; 2]>) -> Option<Self> {
        let corners =
            points.iter().map(|point| spade::mitigate_underflow(Point2::new(point.x, point.y)));
        let mut is_plane = true;
        let triangles =
            ConstrainedDelaunayTriangulation::try_bulk_load_cdt(corners.collect(), edges, |_| {
                is_plane = false
            });
        triangles
            .ok()
            .filter(|triangles| is_plane && triangles.num_vertices() == points.len())
            .map(Self)
    }

    /// The sides of triangles that a curve passes on the cheapest way between `ends` which
    /// crosses just the edges `crossed`, in order. `cost` prices the step between two sides.
    pub fn corridor(
        &self,
        [source, target]: [usize; 2],
        crossed: &[[usize; 2]],
        cost: impl Fn([usize; 2], [usize; 2]) -> f64,
    ) -> Option<Vec<[usize; 2]>> {
        let mut queue = BinaryHeap::new();
        for edge in self.0.vertex(FixedVertexHandle::from_index(source)).out_edges() {
            queue.push((Reverse(0), (edge.fix(), 0), None));
        }
        let mut parents: HashMap<State, Option<State>> = HashMap::new();
        while let Some((Reverse(so_far), state @ (side, count), parent)) = queue.pop() {
            let Entry::Vacant(entry) = parents.entry(state) else { continue };
            entry.insert(parent);
            let edge = self.0.directed_edge(side);
            let Some(apex) = edge.opposite_vertex() else { continue };
            if count == crossed.len()
                && (apex.index() == target || self.ends(side).contains(&target))
            {
                let states = std::iter::successors(Some(state), |state| parents[state]);
                let mut sides: Vec<_> = states.map(|(side, _)| self.ends(side)).collect();
                // The first side only named the triangle to start in.
                sides.pop();
                sides.reverse();
                return Some(sides);
            }
            let here = if parent.is_some() { self.ends(side) } else { [source; 2] };
            for exit in [edge.next().rev(), edge.prev().rev()] {
                let ends = self.ends(exit.fix());
                let is_wall = exit.is_constraint_edge();
                if !is_wall
                    || crossed.get(count).is_some_and(|&next| unordered(next) == unordered(ends))
                {
                    let total = so_far + 1 + (16.0 * cost(here, ends)).min(1e9) as u64;
                    queue.push((
                        Reverse(total),
                        (exit.fix(), count + usize::from(is_wall)),
                        Some(state),
                    ));
                }
            }
        }
        None
    }

    fn ends(&self, side: FixedDirectedEdgeHandle) -> [usize; 2] {
        self.0.directed_edge(side).vertices().map(|vertex| vertex.index())
    }
}
