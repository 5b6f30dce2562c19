//! Geometric edge insertion from end to end: embedding, route, drawing, exact check.

mod cost;
mod options;
mod realise;
mod result;
mod scale;
mod search;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub use cost::Cost;
pub use options::InsertOptions;
pub use result::{CostBounds, Insertion};
use web_time::Instant;

use crate::geometry::{Coordinates, Drawing};
use crate::graph::{Dart, Graph, Vertex};
use crate::plane::{self, PlaneGraph};
use crate::route::{self, Route};
use crate::{Embedding, Error, Point, draw};
use scale::Scale;
use search::{Problem, Solution, Start};

/// Under a time limit, the rest is left for the drawing.
const ROUTE_SHARE_OF_TIME: f64 = 0.8;

/// Draws a planar graph with straight edges so that the segment from `source` to `target`
/// crosses the fewest of them. If the graph has that edge already, it is taken out first.
///
/// Most graphs take linear time to route. Where a proof needs more than a fixed amount of work,
/// the result is the best route found, with a lower bound.
///
/// ```
/// // The octahedron: 0 and 1 are opposite, and the cycle 2, 3, 4, 5 lies between them.
/// let cycle = [(2, 3), (3, 4), (4, 5), (5, 2)];
/// let spokes = (2..6).flat_map(|vertex| [(0, vertex), (1, vertex)]);
/// let octahedron = fary::Graph::new(6, spokes.chain(cycle))?;
///
/// let insertion = fary::insert(&octahedron, 0, 1, &Default::default())?;
/// assert_eq!(insertion.crossings(), Some(1));
/// assert!(insertion.is_optimal());
/// if let Some(drawing) = &insertion.drawing {
///     println!("{:?}", drawing.positions());
/// }
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// If the ends are not two vertices of the graph, the graph is not planar, or the given embedding,
/// positions, outer face or costs do not fit it.
pub fn insert(
    graph: &Graph,
    source: usize,
    target: usize,
    options: &InsertOptions,
) -> Result<Insertion, Error> {
    let ends = [graph.vertex(source)?, graph.vertex(target)?];
    if source == target {
        return Err(Error::SameEnds(source));
    }
    let route_options = options.for_route()?;
    let graph = without_edge(graph, ends);
    let given = given_embedding(&graph, ends, options)?;
    let outer_face = options.outer_face.iter().flatten().map(|&vertex| graph.vertex(vertex));
    let outer_face = &outer_face.collect::<Result<Vec<_>, _>>()?;

    let started = Instant::now();
    let (scale, costs) = Scale::of(&graph, ends, options)?;
    let start = start(&graph, given.as_deref(), options)?;
    let embedding_kept = !matches!(start, Start::Free { .. });
    let share = if options.draw { ROUTE_SHARE_OF_TIME } else { 1.0 };
    let control = &options.control.with_share_of_time(share);
    let problem = Problem { ends, costs: &costs, outer_face, options: &route_options, control };
    let mut solution = problem.solve(start)?;
    let route_time = started.elapsed();

    let positions = options.positions.as_deref().filter(|_| options.draw);
    if let Some(nearer) = positions.and_then(|given| nearer_route(&problem, &solution, given)) {
        solution.answer.route = Some(nearer);
    }
    let (plane, host, answer) = (&solution.plane, solution.host(), &solution.answer);
    let (embedding, route) = (Embedding::of(plane), answer.route.as_ref());
    let drawn_route = route.filter(|_| options.draw);
    let drawing = drawn_route.map(|route| realise::realise(&solution, &embedding, route, options));
    let drawing = drawing.transpose()?;
    let [outer_face_changed, nesting_changed] = changes(plane, positions, drawing.as_ref());
    let partner = route.map(|route| {
        let missing = || Error::Internal("the route has no partner".into());
        route::close_partner(host, route).ok_or_else(missing)
    });
    let curve = drawn_route.and_then(|_| problem.dual(host).curve());
    let curve = curve.filter(|curve| costs.of_path(curve) < problem.price(route));
    let [total, lower_bound, curved] =
        [problem.price(route), answer.lower_bound, answer.curved].map(|price| scale.worth(price));
    let whole = |cost: &Option<Cost>| cost.as_ref().map_or(usize::MAX, Cost::floor);
    Ok(Insertion {
        outcome: answer.outcome,
        reason: answer.reason.clone(),
        method: answer.method,
        crossed: edge_ends(plane, route.map_or(&[], Route::crossed)),
        lower_bound: whole(&lower_bound),
        curved: whole(&curved),
        cost: options.costs.is_some().then_some(CostBounds { total, lower_bound, curved }),
        partner: partner.transpose()?.map(|partner| edge_ends(plane, &partner)),
        curve: curve.map(|curve| edge_ends(plane, &curve)),
        embedding,
        embedding_kept,
        outer_face_changed,
        nesting_changed,
        drawing,
        route_time,
        draw_time: started.elapsed() - route_time,
    })
}

fn without_edge(graph: &Graph, [a, b]: [Vertex; 2]) -> Cow<'_, Graph> {
    let Some(dart) = graph.dart_between(a, b) else { return Cow::Borrowed(graph) };
    let others = graph.edge_ids().filter(|&edge| edge != dart.edge());
    Cow::Owned(Graph::from_edges(graph.vertex_count(), others.map(|edge| graph.ends(edge))))
}

fn given_embedding<'a>(
    graph: &Graph,
    ends: [Vertex; 2],
    options: &'a InsertOptions,
) -> Result<Option<Cow<'a, Embedding>>, Error> {
    match (options.embedding.as_ref().filter(|_| !options.keep_drawn), &options.positions) {
        (Some(embedding), positions) => {
            positions.as_ref().map(|points| Coordinates::given(graph, points)).transpose()?;
            Ok(Some(embedding.without_edge(ends)))
        }
        (None, Some(positions)) => Ok(Embedding::drawn(graph, positions)?.map(Cow::Owned)),
        (None, None) => Ok(None),
    }
}

fn start(
    graph: &Graph,
    given: Option<&Embedding>,
    options: &InsertOptions,
) -> Result<Start, Error> {
    let given = given.map(|embedding| embedding.plane(graph)).transpose()?;
    Ok(match (given, options.positions.as_deref()) {
        (Some(plane), Some(points)) if options.keep_drawn => {
            Start::Drawn(plane, Coordinates::given(graph, points)?)
        }
        _ if options.keep_drawn => {
            let why = "to keep the drawing, every vertex needs coordinates in which no edges cross or touch";
            return Err(Error::InvalidOption(why.into()));
        }
        (Some(plane), _) if options.keep_embedding => Start::Kept(plane),
        (Some(plane), _) => Start::Free { plane, is_given: true },
        (None, _) => Start::Free { plane: plane::embed_or_refute(graph)?, is_given: false },
    })
}

/// A route that is as good, and needs less change to the `given` drawing.
fn nearer_route(problem: &Problem, solution: &Solution, given: &[Point]) -> Option<Route> {
    let (plane, route) = (&solution.plane, solution.answer.route.as_ref()?);
    if !problem.takes_any_route() || solution.host().edge_count() > plane.edge_count() {
        return None;
    }
    draw::nearest_route(plane, route, given, |new| {
        problem.price(Some(new)) == problem.price(Some(route))
            && new.crossed().len() <= problem.options.max_crossings.unwrap_or(usize::MAX)
            && solution.outer.is_none_or(|face| route::outer::escape(plane, new, face).is_some())
    })
}

/// Whether an outer face differs from that in a given drawing of `plane`, and whether the nesting.
fn changes(plane: &PlaneGraph, given: Option<&[Point]>, drawing: Option<&Drawing>) -> [bool; 2] {
    let Some((given, drawing)) = given.zip(drawing) else { return [false; 2] };
    if drawing.positions() == given || !draw::draws(plane, given) {
        return [false; 2];
    }
    let old = draw::nesting(plane, &Coordinates::Doubles(given.to_vec()));
    let new = draw::nesting(plane, drawing.coordinates());
    [!new.has_outer_faces_of(&old, plane), new.hosts != old.hosts]
}

/// The ends of those darts that are the graph's own.
fn edge_ends(graph: &Graph, darts: &[Dart]) -> Vec<(usize, usize)> {
    let own = darts.iter().filter(|dart| dart.edge().index() < graph.edge_count());
    own.map(|&dart| (graph.tail(dart).index(), graph.head(dart).index())).collect()
}
