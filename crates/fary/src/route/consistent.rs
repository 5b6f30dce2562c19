//! A route that a straight edge can follow.

use super::cells::{self, Cells};
use super::dual::Dual;
use super::network::Network;
use crate::graph::{Dart, Vertex};
use crate::plane::PlaneGraph;

/// A side of the new edge, seen when going from its source to its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The left side, with y pointing up.
    Left,
    /// The right side.
    Right,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// A consistent route: no vertex lies on both its left and its right.
///
/// It crosses neither itself nor an edge at its own ends. Without crossings, its ends share a face
/// or lie in different components. Only for a given outer face can it pay to enter a face twice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Route {
    source: Vertex,
    target: Vertex,
    crossed: Vec<Dart>,
    corners: Option<[Dart; 2]>,
}

impl Route {
    /// The route across these darts, or `None` if they do not form one that enters no face twice.
    ///
    /// Each dart leads from the left end of its edge to the right end, so the route passes from
    /// the face on the dart's right to the face on its left.
    pub(crate) fn new(
        plane: &PlaneGraph,
        source: Vertex,
        target: Vertex,
        crossed: Vec<Dart>,
    ) -> Option<Self> {
        let dual = Dual::new(plane, source, target);
        let is_route = dual.is_path(&crossed) && dual.is_consistent(&crossed);
        is_route.then(|| Self { source, target, corners: dual.corners(&crossed), crossed })
    }

    /// The route from the corner on the left of one dart, at its tail, to that of another. It must
    /// cross an edge, and may enter a face more than once.
    pub(crate) fn between(
        plane: &PlaneGraph,
        corners: [Dart; 2],
        crossed: Vec<Dart>,
    ) -> Option<Self> {
        let ends @ [source, target] = corners.map(|corner| plane.tail(corner));
        let mut is_crossed = vec![false; plane.edge_count()];
        let is_free = |step: &Dart| {
            !std::mem::replace(&mut is_crossed[step.edge()], true)
                && !plane.ends(step.edge()).iter().any(|end| ends.contains(end))
        };
        let is_route = !crossed.is_empty()
            && crossed.iter().all(is_free)
            && cells::chords(corners, &crossed).all(|[a, b]| plane.left(a) == plane.left(b))
            && Dual::new(plane, source, target).is_consistent(&crossed)
            && Cells::new(plane, corners, &crossed).is_ok();
        is_route.then_some(Self { source, target, crossed, corners: Some(corners) })
    }

    /// The same route in another plane graph, if it crosses an edge and `rename` keeps its darts.
    pub(crate) fn renamed(
        &self,
        plane: &PlaneGraph,
        rename: impl Fn(Dart) -> Option<Dart>,
    ) -> Option<Self> {
        let [start, stop] = self.corners?.map(&rename);
        let crossed = self.crossed.iter().map(|&dart| rename(dart)).collect::<Option<_>>()?;
        Self::between(plane, [start?, stop?], crossed)
    }

    /// At each end, the dart on whose left the route leaves it. None if it crosses nothing.
    pub(crate) fn corners(&self) -> Option<[Dart; 2]> {
        self.corners
    }

    /// In each face on the way, the darts by which the route enters and leaves. At an end, that is
    /// the dart of its corner.
    pub(crate) fn chords(&self) -> impl Iterator<Item = [Dart; 2]> {
        self.corners.into_iter().flat_map(|corners| cells::chords(corners, &self.crossed))
    }

    pub(crate) fn source(&self) -> Vertex {
        self.source
    }

    pub(crate) fn target(&self) -> Vertex {
        self.target
    }

    /// The crossed edges from source to target, each from its left end to its right end.
    pub(crate) fn crossed(&self) -> &[Dart] {
        &self.crossed
    }

    /// The side of each vertex that is an end of a crossed edge.
    pub(crate) fn sides(&self, plane: &PlaneGraph) -> Vec<Option<Side>> {
        let mut sides = vec![None; plane.vertex_count()];
        for &dart in &self.crossed {
            sides[plane.tail(dart)] = Some(Side::Left);
            sides[plane.head(dart)] = Some(Side::Right);
        }
        sides
    }
}
