//! The exact check, offered for anyone's drawing.

use crate::geometry::{self, Coordinates, Fault, Planarization, Point, Quality, Survey};
use crate::graph::{Graph, Vertex};
use crate::plane::PlaneGraph;
use crate::{Drawing, Embedding, Error, Faces, draw};

/// What [`check`] found in a drawing.
#[derive(Debug)]
pub struct Report<'a> {
    graph: &'a Graph,
    at: Coordinates,
    survey: Survey,
}

/// Two edges that cross.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crossing {
    /// The ends of each edge.
    pub edges: [(usize, usize); 2],
    /// Where they cross, rounded.
    pub point: Point,
}

/// A drawing with a new vertex at each point where edges cross.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Planarized {
    /// The old vertices where they were, and then the new ones. It has no crossings. A new vertex is
    /// rounded to doubles unless that would change the embedding.
    pub drawing: Drawing,
    /// For each edge of the graph, the vertices along it from its first end to its second.
    pub chains: Vec<Vec<usize>>,
}

/// Counts the crossings of a straight-line drawing and finds its faults, in exact arithmetic.
///
/// O(m log m) if there are few crossings, O(m²) at worst.
///
/// ```
/// use fary::{Graph, Point};
///
/// let diagonals = Graph::new(4, [(0, 2), (1, 3)])?;
/// let square = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|(x, y)| Point::new(x, y));
/// let report = fary::check(&diagonals, &square)?;
/// assert_eq!(report.crossings(), 1);
/// assert!(report.faults().is_empty());
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// Unless there is one finite position for each vertex.
pub fn check<'a>(graph: &'a Graph, positions: &[Point]) -> Result<Report<'a>, Error> {
    Ok(Report::of(graph, Coordinates::given(graph, positions)?))
}

/// As [`check`], where `exact` may give a vertex's x and y as fractions `"p/q"` instead.
///
/// # Errors
/// As [`check`], or if a fraction is malformed or has more than a million digits.
pub fn check_exact<'a, 'text>(
    graph: &'a Graph,
    positions: &[Point],
    exact: impl Fn(usize) -> Option<[&'text str; 2]>,
) -> Result<Report<'a>, Error> {
    Ok(Report::of(graph, Coordinates::given_exactly(graph, positions, exact)?))
}

impl<'a> Report<'a> {
    fn of(graph: &'a Graph, at: Coordinates) -> Self {
        Self { survey: geometry::survey(graph, &at), graph, at }
    }

    /// The number of pairs of edges that cross in a point inside both.
    pub fn crossings(&self) -> usize {
        self.survey.crossings
    }

    /// What makes the drawing invalid. At most eight vertices are listed as lying on one edge.
    pub fn faults(&self) -> &[Fault] {
        &self.survey.faults
    }

    /// Every crossing, in the order of the graph's edges.
    pub fn list_crossings(&self) -> Vec<Crossing> {
        let crossing = |pair: [_; 2]| {
            let ends = pair.map(|edge| self.graph.ends(edge));
            let edges = ends.map(|[a, b]| (a.index(), b.index()));
            Crossing { edges, point: self.at.crossing_point(ends) }
        };
        geometry::crossing_pairs(self.graph, &self.at).into_iter().map(crossing).collect()
    }

    /// The faces as drawn, or None if the drawing has crossings or faults. O(m log m).
    pub fn faces(&self) -> Option<Faces> {
        if self.crossings() > 0 || !self.faults().is_empty() {
            return None;
        }
        let plane = PlaneGraph::new(self.at.ordered(self.graph)).ok()?;
        let nesting = draw::nesting(&plane, &self.at);
        Some(Faces::drawn(plane, &nesting))
    }

    /// Makes a vertex of each point where edges cross. Edges through one point share one, which is
    /// decided exactly.
    ///
    /// # Errors
    /// If the drawing has faults.
    pub fn planarized(&self) -> Result<Planarized, Error> {
        if let Some(&fault) = self.faults().first() {
            return Err(Error::InvalidDrawing(fault));
        }
        let crossings = geometry::crossing_pairs(self.graph, &self.at);
        let Planarization { plane, at, owners } =
            Planarization::of(&self.at.ordered(self.graph), &self.at, &crossings)?;
        let mut chains: Vec<_> = self.graph.edges().map(|(tail, _)| vec![tail]).collect();
        for ((_, head), owner) in plane.edges().zip(owners) {
            chains[owner].push(head);
        }
        let may_round =
            matches!(self.at, Coordinates::Doubles(_)) && draw::draws(&plane, &at.rounded());
        let at = if may_round { Coordinates::Doubles(at.rounded().into_owned()) } else { at };
        Ok(Planarized { drawing: Drawing::checked(&plane, at)?, chains })
    }

    /// Figures for how readable the drawing is.
    pub fn quality(&self) -> Quality {
        Quality::of(self.graph, &self.at.rounded())
    }

    /// Whether the drawing is valid and has the neighbours that `embedding` lists in its order.
    pub fn follows(&self, embedding: &Embedding) -> bool {
        self.faults().is_empty() && embedding.agrees_with(&self.at.ordered(self.graph))
    }
}

impl Embedding {
    /// The embedding that a drawing shows, or `None` if it has crossings or faults. O(m log m).
    ///
    /// # Errors
    /// Unless there is one finite position for each vertex.
    pub fn drawn(graph: &Graph, positions: &[Point]) -> Result<Option<Self>, Error> {
        let at = Coordinates::given(graph, positions)?;
        Ok(geometry::is_plane(graph, &at).then(|| Self::of(&at.ordered(graph))))
    }

    /// Whether the listed neighbours come in the same cyclic order as in `ordered`.
    pub(crate) fn agrees_with(&self, ordered: &Graph) -> bool {
        let mut place = vec![None; ordered.vertex_count()];
        let mut listed = Vec::new();
        ordered.vertices().all(|vertex| {
            for (position, neighbour) in ordered.neighbours(vertex).enumerate() {
                place[neighbour] = Some((vertex, position));
            }
            let take = |other: usize| {
                place.get_mut(other)?.take_if(|(owner, _): &mut (Vertex, _)| *owner == vertex)
            };
            listed.clear();
            listed.extend(self.clockwise(vertex.index()).filter_map(take));
            let following = listed.iter().cycle().skip(1);
            listed.iter().zip(following).filter(|(one, next)| next < one).count() <= 1
        })
    }
}
