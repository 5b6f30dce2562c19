//! The last check, in exact arithmetic, of all that a layout promises. Nothing moves after it.

use crate::diagram::overlapping_boxes;
use crate::geometry::{Coordinates, crossing_pairs_where};
use crate::graph::{Edge, Graph};
use crate::layout::problem::Problem;
use crate::{Drawing, Error, Layout, LayoutOptions, Placement, Point, Violation};

/// Some edges have at most `most` crossings between them, with each other or with any edge.
#[derive(Clone, Default)]
pub(in crate::layout) struct Promise {
    pub(in crate::layout) edges: Vec<Edge>,
    pub(in crate::layout) most: usize,
}

/// A valid drawing, and what later stages must keep of it.
pub(in crate::layout) struct Drawn {
    pub(in crate::layout) coordinates: Coordinates,
    pub(in crate::layout) promise: Promise,
}

impl Drawn {
    pub(in crate::layout) fn unpromised(points: Vec<Point>) -> Self {
        Self { coordinates: Coordinates::Doubles(points), promise: Promise::default() }
    }

    /// With at most `most` crossings in all.
    pub(in crate::layout) fn within(
        problem: &Problem,
        coordinates: Coordinates,
        most: usize,
    ) -> Self {
        Self { coordinates, promise: Promise { edges: problem.graph.edge_ids().collect(), most } }
    }
}

/// A whole drawing with its frames and labels, which has yet to be checked.
pub(in crate::layout) struct Draft {
    pub(in crate::layout) drawn: Drawn,
    pub(in crate::layout) placement: Placement,
    /// For each vertex, the position that it had to keep.
    pub(in crate::layout) fixed: Vec<Option<Point>>,
}

impl Draft {
    pub(in crate::layout) fn unlabelled(
        problem: &Problem,
        drawn: Drawn,
        options: &LayoutOptions,
    ) -> Self {
        let links = options.diagram.links.len();
        let placement = Placement {
            reversed: vec![false; links],
            labels: vec![None; links],
            ..Placement::default()
        };
        let fixed = problem.vertices.iter().map(|data| data.position.filter(|_| data.is_fixed));
        Self { drawn, placement, fixed: fixed.collect() }
    }
}

pub(in crate::layout) fn verify(
    graph: &Graph,
    options: &LayoutOptions,
    Draft { drawn: Drawn { coordinates, promise }, placement, fixed }: Draft,
) -> Result<Layout, Error> {
    let drawing = Drawing::checked(graph, coordinates)?;
    let (points, broken) = (drawing.positions(), |what: &str| Err(Error::Internal(what.into())));
    if fixed.iter().zip(points).any(|(wanted, &point)| wanted.is_some_and(|at| at != point)) {
        return broken("a fixed vertex has moved");
    }
    if !keeps(graph, &drawing, &promise) {
        return broken("a later stage has added a crossing");
    }
    // A drawing that needs exact coordinates has no room for boxes at any scale.
    if matches!(drawing.coordinates(), Coordinates::Doubles(_)) {
        let sizes = options.sizes.as_deref();
        let is_free = |vertex: usize| fixed[vertex].is_none();
        if sizes.is_some_and(|sizes| overlapping_boxes(points, sizes, is_free)) {
            return broken("two boxes overlap");
        }
        if options.diagram.is_constrained() || placement.labels.iter().any(Option::is_some) {
            let found = options.diagram.check(points, sizes, &placement)?;
            if let Some(violation) = found.into_iter().find(|&found| is_forbidden(found)) {
                return broken(&format!("a rule is broken: {violation:?}"));
            }
        }
    }
    Ok(Layout { drawing, placement })
}

fn keeps(graph: &Graph, drawing: &Drawing, promise: &Promise) -> bool {
    if drawing.crossings() <= promise.most || promise.edges.is_empty() {
        return true;
    }
    let mut is_promised = vec![false; graph.edge_count()];
    for &edge in &promise.edges {
        is_promised[edge] = true;
    }
    let counts = |[a, b]: [Edge; 2]| is_promised[a] || is_promised[b];
    crossing_pairs_where(graph, drawing.coordinates(), counts).len() <= promise.most
}

/// Ranks and orders give way to straight edges. Pins may overlap, and may leave a label no room.
fn is_forbidden(violation: Violation) -> bool {
    use Violation::{BoxesOverlap, NoRoomForLabel, OffRank, OutOfOrder};
    !matches!(violation, OffRank(..) | OutOfOrder(_) | BoxesOverlap(..) | NoRoomForLabel(_))
}
