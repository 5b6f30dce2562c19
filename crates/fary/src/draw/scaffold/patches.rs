//! The faces of a connected plane graph, cut up so that the route runs through triangles.

use crate::graph::{Dart, Groups, Vertex};
use crate::plane::{Face, PlaneGraph};
use crate::route::{Route, Side};

/// A cover of the sphere by the route's triangles and by patches: whole faces, and the parts of
/// the route's faces that lie beside it. All run counter-clockwise.
///
/// ```text
///   l ~~~~~~~~~ l'      l--r and l'--r' are crossed edges. A helper h cuts off each side
///   | `-- h --' |       of the face between them (~) as a patch. The triangles fill the
///   | .-- h --. |       strip in the middle, and every corner of theirs has a side.
///   r ~~~~~~~~~ r'
/// ```
pub(in crate::draw) struct Patches {
    /// The route's source and target, which lie on the x axis.
    pub(super) ends: Option<[Vertex; 2]>,
    /// The side that the route asks of each vertex of the graph, then of each helper.
    pub(super) sides: Vec<Option<Side>>,
    pub(super) strip: Vec<[Vertex; 3]>,
    pub(super) outlines: Groups<Vertex>,
    /// The face that each patch is part of.
    faces: Vec<Face>,
}

impl Patches {
    /// A route must cross at least one edge. Without one, patch `i` is face `i`.
    pub(in crate::draw) fn new(plane: &PlaneGraph, route: Option<&Route>) -> Self {
        let mut patches = Self {
            ends: route.map(|route| [route.source(), route.target()]),
            sides: route.map_or(vec![None; plane.vertex_count()], |route| route.sides(plane)),
            strip: Vec::new(),
            outlines: Groups::new(),
            faces: Vec::new(),
        };
        let mut on_route = vec![false; plane.face_count()];
        for passage in route.iter().flat_map(|route| passages(plane, route)) {
            on_route[passage.face] = true;
            patches.cut(passage);
        }
        for face in plane.faces().filter(|&face| !on_route[face]) {
            patches.add(face, plane.boundary(face).iter().map(|&dart| plane.tail(dart)));
        }
        patches
    }

    pub(in crate::draw) fn count(&self) -> usize {
        self.faces.len()
    }

    pub(in crate::draw) fn face(&self, patch: usize) -> Face {
        self.faces[patch]
    }

    /// The corners of a patch. Those past the graph's own vertices are helpers.
    pub(in crate::draw) fn outline(&self, patch: usize) -> &[Vertex] {
        &self.outlines[patch]
    }

    fn add(&mut self, face: Face, outline: impl IntoIterator<Item = Vertex>) {
        self.outlines.push(outline);
        self.faces.push(face);
    }

    /// Splits a face into the route's triangles and a patch on either side.
    fn cut(&mut self, Passage { face, right, left }: Passage) {
        // Every new edge must end at a helper, or it might repeat an edge of the graph. The
        // triangles therefore fan out from the helpers of one side.
        let need = |walk: &[Vertex]| (walk.len() > 1 && walk.first() == walk.last(), walk.len());
        let (pivot, other) = if need(&right) >= need(&left) {
            ((right, Side::Right), (left, Side::Left))
        } else {
            ((left, Side::Left), (right, Side::Right))
        };
        let pivot = self.shortcut(face, &pivot.0, pivot.1);
        let other = match other {
            (walk, side) if walk.len() > 2 => self.shortcut(face, &walk, side),
            (walk, _) => walk,
        };
        let (hub, end) = (pivot[pivot.len() - 2], pivot[pivot.len() - 1]);
        let before = pivot[..pivot.len() - 1].windows(2);
        let triangles = (before.map(|pair| [other[other.len() - 1], pair[0], pair[1]]))
            .chain([[hub, end, other[0]]])
            .chain(other.windows(2).map(|pair| [hub, pair[0], pair[1]]));
        // In the first and last face the two sides meet, and a triangle vanishes.
        self.strip.extend(triangles.filter(|[a, b, c]| a != b && b != c));
    }

    /// Joins the ends of `walk` through helpers, and makes what they cut off a patch.
    fn shortcut(&mut self, face: Face, walk: &[Vertex], side: Side) -> Vec<Vertex> {
        let (first, last) = (walk[0], walk[walk.len() - 1]);
        let old_count = self.sides.len();
        self.sides.resize(old_count + if first == last { 2 } else { 1 }, Some(side));
        let helpers = (old_count..self.sides.len()).map(Vertex::new);
        self.add(face, walk.iter().copied().chain(helpers.clone().rev()));
        [first].into_iter().chain(helpers).chain([last]).collect()
    }
}

/// One of a route's faces, with the vertices along either side of the route, counter-clockwise.
struct Passage {
    face: Face,
    right: Vec<Vertex>,
    left: Vec<Vertex>,
}

/// The faces of a route that crosses at least one edge, in order.
fn passages(plane: &PlaneGraph, route: &Route) -> Vec<Passage> {
    let (crossed, source, target) = (route.crossed(), route.source(), route.target());
    let walk = |from: Dart, until: Dart| {
        let darts = std::iter::successors(Some(from), |&d| (d != until).then(|| plane.next(d)));
        darts.map(|dart| plane.tail(dart)).collect()
    };
    let passage = |step: usize| {
        let entry = step.checked_sub(1).map(|previous| crossed[previous]);
        let exit = crossed.get(step).map(|dart| dart.twin());
        let face = plane.left(entry.or(exit)?);
        let corner = |end| plane.darts_from(end).iter().copied().find(|&d| plane.left(d) == face);
        let stop = |dart: Option<Dart>, end: Vertex| match dart {
            Some(dart) => Some((dart, plane.next(dart))),
            None => corner(end).map(|dart| (dart, dart)),
        };
        let (entry, after_entry) = stop(entry, source)?;
        let (exit, after_exit) = stop(exit, target)?;
        Some(Passage { face, right: walk(after_entry, exit), left: walk(after_exit, entry) })
    };
    (0..=crossed.len()).filter_map(passage).collect()
}
