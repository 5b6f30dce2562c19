//! The positions of all vertices, in doubles or as rationals.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::{ExactPoint, Point, turn};
use crate::Error;
use crate::graph::{Graph, Vertex};

/// A position for each vertex. All coordinates are finite, also when rounded.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Coordinates {
    Doubles(Vec<Point>),
    Exact(Vec<ExactPoint>),
}

impl Coordinates {
    /// A caller's positions, if there is a finite one for each vertex.
    pub(crate) fn given(graph: &Graph, points: &[Point]) -> Result<Self, Error> {
        let (given, needed) = (points.len(), graph.vertex_count());
        if given != needed {
            let why = format!("there are {given} positions, but the graph has {needed} vertices");
            return Err(Error::InvalidOption(why));
        }
        match points.iter().position(|point| !point.is_finite()) {
            Some(vertex) => Err(Error::NotFinite(vertex)),
            None => Ok(Self::Doubles(points.to_vec())),
        }
    }

    /// As [`given`](Self::given), where `exact` may give a vertex's x and y as fractions instead.
    pub(crate) fn given_exactly<'text>(
        graph: &Graph,
        points: &[Point],
        exact: impl Fn(usize) -> Option<[&'text str; 2]>,
    ) -> Result<Self, Error> {
        Self::given(graph, points)?;
        let points = points.iter().enumerate().map(|(vertex, &point)| match exact(vertex) {
            Some(fractions) => ExactPoint::parse(fractions).ok_or(Error::NotFinite(vertex)),
            None => Ok(point.into()),
        });
        Ok(Self::Exact(points.collect::<Result<_, _>>()?))
    }

    pub(crate) fn count(&self) -> usize {
        match self {
            Self::Doubles(points) => points.len(),
            Self::Exact(points) => points.len(),
        }
    }

    pub(crate) fn exact(&self, vertex: Vertex) -> ExactPoint {
        match self {
            Self::Doubles(points) => points[vertex].into(),
            Self::Exact(points) => points[vertex].clone(),
        }
    }

    /// A copy in which some vertices have new, finite places.
    pub(crate) fn with_moves(&self, moves: &[(Vertex, Point)]) -> Self {
        let mut moved = self.clone();
        for &(vertex, place) in moves {
            match &mut moved {
                Self::Doubles(points) => points[vertex] = place,
                Self::Exact(points) => points[vertex] = place.into(),
            }
        }
        moved
    }

    /// The nearest doubles. Rounding never reverses the order of two coordinates.
    pub(crate) fn rounded(&self) -> Cow<'_, [Point]> {
        match self {
            Self::Doubles(points) => Cow::Borrowed(points),
            Self::Exact(points) => points.iter().map(ExactPoint::rounded).collect(),
        }
    }

    /// `Greater` if `c` lies left of the line from `a` to `b`, `Less` if right. Exact.
    #[inline]
    pub(crate) fn turn(&self, a: Vertex, b: Vertex, c: Vertex) -> Ordering {
        match self {
            _ if a == c || b == c => Ordering::Equal,
            Self::Doubles(at) => turn(at[a], at[b], at[c]),
            Self::Exact(at) => ExactPoint::turn(&at[a], &at[b], &at[c]),
        }
    }

    /// The order by x and then by y, which is also the order along any line.
    #[inline]
    pub(crate) fn compare(&self, a: Vertex, b: Vertex) -> Ordering {
        match self {
            Self::Doubles(at) => {
                (at[a].x, at[a].y).partial_cmp(&(at[b].x, at[b].y)).unwrap_or(Ordering::Equal)
            }
            Self::Exact(at) => at[a].cmp(&at[b]),
        }
    }

    /// Into the order of [`Self::compare`]. Vertices on one point go by their numbers.
    pub(crate) fn sort(&self, vertices: &mut [Vertex]) {
        vertices.sort_unstable_by(|&a, &b| self.compare(a, b).then(a.cmp(&b)));
    }

    /// Where two crossing segments meet, rounded.
    pub(crate) fn crossing_point(&self, [[a, b], [c, d]]: [[Vertex; 2]; 2]) -> Point {
        match self {
            Self::Exact(at) => ExactPoint::meet([&at[a], &at[b], &at[c], &at[d]]).rounded(),
            Self::Doubles(at) => {
                let (along, other) = (at[a].to(at[b]), at[c].to(at[d]));
                let share = at[a].to(at[c]).cross(other) / along.cross(other);
                let point = at[a].moved(along * share);
                if (0.0..=1.0).contains(&share)
                    && along.cross(other).is_normal()
                    && point.is_finite()
                {
                    return point;
                }
                ExactPoint::meet([a, b, c, d].map(|end| at[end].into()).each_ref()).rounded()
            }
        }
    }

    /// `graph` with its darts in the drawn clockwise order. No edge may have length zero.
    pub(crate) fn ordered(&self, graph: &Graph) -> Graph {
        let mut ordered = graph.clone();
        for centre in graph.vertices() {
            self.order_round(&mut ordered, centre);
        }
        ordered
    }

    /// Puts the darts of one vertex in the drawn clockwise order.
    pub(crate) fn order_round(&self, graph: &mut Graph, centre: Vertex) {
        let darts = graph.darts_from(centre).iter();
        let mut darts: Vec<_> = darts.map(|&dart| (graph.head(dart), dart)).collect();
        darts.sort_unstable_by(|&(a, _), &(b, _)| {
            let halves = self.compare(a, centre).cmp(&self.compare(b, centre));
            halves.then_with(|| self.turn(centre, a, b))
        });
        for (slot, (_, dart)) in graph.darts_from_mut(centre).iter_mut().zip(darts) {
            *slot = dart;
        }
    }
}
