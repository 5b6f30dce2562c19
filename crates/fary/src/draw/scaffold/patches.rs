//! The faces of a connected plane graph, cut up so that the route runs through triangles.

use std::collections::HashMap;
use std::ops::Range;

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
        let mut bypasses = Vec::new();
        for chord in route.iter().flat_map(|route| route.chords()) {
            on_route[plane.left(chord[0])] = true;
            bypasses.extend(patches.cut(plane, chord));
        }
        bypasses.retain(|bypass| !bypass.helpers.is_empty());
        patches.add_parts(plane, &bypasses);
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

    /// Fills a chord of a face with the route's triangles, and returns the bypass on either side.
    fn cut(&mut self, plane: &PlaneGraph, chord: [Dart; 2]) -> [Bypass; 2] {
        let [right, left] = [chord, [chord[1], chord[0]]].map(|[before, until]| {
            let from = if self.is_corner(plane, before) { before } else { plane.next(before) };
            let darts = std::iter::successors(Some(from), |&d| (d != until).then(|| plane.next(d)));
            let walk: Vec<_> = darts.map(|dart| plane.tail(dart)).collect();
            (walk, Bypass { from, until, helpers: 0..0 })
        });
        // Every new edge must end at a helper, or it might repeat an edge of the graph. The
        // triangles therefore fan out from the helpers of one side.
        let need = |walk: &[Vertex]| (walk.len() > 1 && walk.first() == walk.last(), walk.len());
        let [((pivot, mut first), side), ((other, mut second), _)] =
            if need(&right.0) >= need(&left.0) {
                [(right, Side::Right), (left, Side::Left)]
            } else {
                [(left, Side::Left), (right, Side::Right)]
            };
        let pivot = self.shortcut(&pivot, side, &mut first);
        let other =
            if other.len() > 2 { self.shortcut(&other, side.other(), &mut second) } else { other };
        let (hub, end) = (pivot[pivot.len() - 2], pivot[pivot.len() - 1]);
        let before = pivot[..pivot.len() - 1].windows(2);
        let triangles = (before.map(|pair| [other[other.len() - 1], pair[0], pair[1]]))
            .chain([[hub, end, other[0]]])
            .chain(other.windows(2).map(|pair| [hub, pair[0], pair[1]]));
        // In the first and last face the two sides meet, and a triangle vanishes.
        self.strip.extend(triangles.filter(|[a, b, c]| a != b && b != c));
        [first, second]
    }

    /// Joins the ends of `walk` through new helpers.
    fn shortcut(&mut self, walk: &[Vertex], side: Side, bypass: &mut Bypass) -> Vec<Vertex> {
        let (first, last) = (walk[0], walk[walk.len() - 1]);
        let old_count = self.sides.len();
        self.sides.resize(old_count + if first == last { 2 } else { 1 }, Some(side));
        bypass.helpers = old_count..self.sides.len();
        [first].into_iter().chain(bypass.helpers.clone().map(Vertex::new)).chain([last]).collect()
    }

    /// Makes a patch of each part that the bypasses cut off. A part between two chords has several.
    fn add_parts(&mut self, plane: &PlaneGraph, bypasses: &[Bypass]) {
        let ending_at: HashMap<_, _> =
            bypasses.iter().zip(0..).map(|(b, at)| (b.until, at)).collect();
        let mut is_done = vec![false; bypasses.len()];
        for first in 0..bypasses.len() {
            let (mut outline, mut at) = (Vec::new(), first);
            while !is_done[first] {
                let mut dart = bypasses[at].from;
                // A walk that starts in a corner does not also stop there.
                if self.is_corner(plane, dart) {
                    outline.push(plane.tail(dart));
                    dart = plane.next(dart);
                }
                at = loop {
                    outline.push(plane.tail(dart));
                    match ending_at.get(&dart) {
                        Some(&next) => break next,
                        None => dart = plane.next(dart),
                    }
                };
                outline.extend(bypasses[at].helpers.clone().rev().map(Vertex::new));
                is_done[at] = true;
            }
            if !outline.is_empty() {
                self.add(plane.left(bypasses[first].from), outline);
            }
        }
    }

    /// Whether a dart of a chord stands for the corner at its tail.
    fn is_corner(&self, plane: &PlaneGraph, dart: Dart) -> bool {
        self.ends.is_some_and(|ends| ends.contains(&plane.tail(dart)))
    }
}

/// Helpers that lead past the part of a face's border from one dart's tail to another's.
struct Bypass {
    from: Dart,
    until: Dart,
    helpers: Range<usize>,
}
